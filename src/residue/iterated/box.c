#include "residue/iterated/box.h"

#include <string.h>

enum { BOX_CHECKPOINT_STEPS = 2048 };

lr_status lr_box_init(lr_pool *pool, lr_box *out, const lr_field *field, const int64_t *limits,
                      uint32_t nvars)
{
    *out = (lr_box){.field = field, .nvars = nvars, .words = 1};
    LR_NEW(out->sides, pool, nvars);
    LR_NEW(out->bias, pool, 2 * ((size_t)nvars + 1));
    out->guard = out->bias + nvars + 1;
    for (uint32_t var = 0, room = 64; var < nvars; var++) {
        const uint32_t bits = (uint32_t)lr_bit_length((uint64_t)limits[var]);
        if (room <= bits) {
            out->words++;
            room = 64;
        }
        room -= bits + 1;
        const lr_box_side side = {(uint32_t)limits[var], (uint32_t)out->words - 1, room,
                                  (UINT64_C(1) << bits) - 1};
        out->bias[side.word] |= (side.mask - side.limit) << room;
        out->guard[side.word] |= (side.mask + 1) << room;
        out->sides[var] = side;
    }
    return LR_OK;
}

lr_status lr_box_new(lr_pool *pool, lr_box_series *out, const lr_box *box, size_t capacity)
{
    *out = (lr_box_series){.capacity = capacity};
    LR_NEW(out->keys, pool, capacity * box->words);
    LR_NEW_VECTOR(out->values, pool, box->field, capacity);
    return LR_OK;
}

static lr_status box_grow(lr_pool *pool, lr_box_series *f, const lr_box *box)
{
    f->capacity += f->capacity / 2 + 8;
    LR_GET(f->keys, pool, lr_resize(f->keys, f->capacity, box->words * sizeof *f->keys));
    LR_GET(f->values, pool, lr_resize(f->values, f->capacity, box->field->size));
    return LR_OK;
}

lr_status lr_box_append(lr_pool *pool, lr_box_series *f, const lr_box *box)
{
    if (f->length == f->capacity)
        LR_TRY(box_grow(pool, f, box));
    f->length++;
    return LR_OK;
}

/* The first term whose degree in `var` is at least `floor`. */
static size_t box_first_reaching(const lr_box *box, const lr_box_series *f, uint32_t var,
                                 int64_t floor)
{
    size_t low = 0, high = floor > 0 ? f->length : 0;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (lr_box_exponent(box, lr_box_key(box, f, middle), var) < floor)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void lr_box_take_top(lr_box_series *f, const lr_box *box, uint32_t var)
{
    const lr_box_side *side = &box->sides[var];
    const size_t first = box_first_reaching(box, f, var, side->limit);
    f->length -= first;
    memmove(f->keys, lr_box_key(box, f, first), f->length * box->words * sizeof *f->keys);
    lr_vector_copy(box->field, f->values, lr_get(box->field, f->values, first), f->length);
    for (size_t t = 0; t < f->length; t++)
        lr_box_key(box, f, t)[side->word] -= (uint64_t)side->limit << side->shift;
}

/* ---- Merging. Stream 0 runs through `plain`. Stream i runs through `source`, times term i of the
 * unit. In a quotient the source is the result itself, so a stream can catch up, and then waits. */

typedef struct {
    uint64_t word;
    uint32_t stream;
} merge_entry;

typedef struct {
    const lr_box *box;
    const lr_box_series *unit, *plain, *source;
    void *by;     /* the coefficient of each stream: that of the unit, negated in a quotient */
    bool *is_one; /* as most are */
    size_t *cursors;
    uint64_t *heads; /* the next key of each stream, if keys have several words */
    merge_entry *heap;
    uint32_t *waiting;
    size_t live, nwaiting, steps;
} box_merge;

static lr_status merge_init(lr_pool *pool, box_merge *out, const lr_box *box,
                            const lr_box_series *unit, const lr_box_series *plain,
                            const lr_box_series *source, bool negates)
{
    const lr_field *k = box->field;
    *out = (box_merge){.box = box, .unit = unit, .plain = plain, .source = source};
    LR_NEW(out->cursors, pool, unit->length);
    LR_NEW(out->heads, pool, unit->length * box->words);
    LR_NEW(out->heap, pool, unit->length);
    LR_NEW(out->waiting, pool, unit->length);
    LR_NEW(out->is_one, pool, unit->length);
    LR_NEW_VECTOR(out->by, pool, k, unit->length);
    lr_vector_copy(k, out->by, unit->values, unit->length);
    if (negates)
        k->negate(k, lr_at(k, out->by, 1), unit->length - 1);
    for (size_t i = 0; i < unit->length; i++)
        out->is_one[i] = lr_vector_equal(k, lr_get(k, out->by, i), out->by, 1);
    return LR_OK;
}

static uint64_t *merge_head(const box_merge *m, uint32_t stream)
{
    return m->heads + stream * m->box->words;
}

/* The first word nearly always decides, and is kept in the heap. */
static inline bool merge_before(const box_merge *m, merge_entry a, merge_entry b)
{
    if (a.word != b.word || m->box->words == 1)
        return a.word < b.word;
    return lr_box_compare(m->box, merge_head(m, a.stream), merge_head(m, b.stream)) < 0;
}

/* Moves a stream on to its next term inside the box, if it has one yet. */
static inline bool merge_seek(box_merge *m, merge_entry *entry)
{
    const lr_box *box = m->box;
    const lr_box_series *from = entry->stream ? m->source : m->plain;
    const uint64_t *shift = lr_box_key(box, m->unit, entry->stream);
    const uint64_t bias = shift[0] + box->bias[0], guard = box->guard[0];
    const size_t words = box->words, end = from->length;
    size_t at = m->cursors[entry->stream];
    while (at < end && ((from->keys[at * words] + bias) & guard ||
                        (words > 1 && !lr_box_add(box, merge_head(m, entry->stream),
                                                  from->keys + at * words, shift))))
        at++;
    m->cursors[entry->stream] = at;
    if (at < end)
        entry->word = from->keys[at * words] + shift[0];
    return at < end;
}

/* Makes a stream live, or lets it wait. */
static void merge_enter(box_merge *m, uint32_t stream)
{
    merge_entry entry = {.stream = stream};
    if (!merge_seek(m, &entry)) {
        m->waiting[m->nwaiting++] = stream;
        return;
    }
    size_t at = m->live++;
    for (; at > 0 && merge_before(m, entry, m->heap[(at - 1) / 2]); at = (at - 1) / 2)
        m->heap[at] = m->heap[(at - 1) / 2];
    m->heap[at] = entry;
}

static void merge_wake(box_merge *m)
{
    const size_t count = m->nwaiting;
    m->nwaiting = 0;
    for (size_t i = 0; i < count; i++)
        merge_enter(m, m->waiting[i]);
}

/* Passes the least head. */
static void merge_advance(box_merge *m)
{
    merge_entry *heap = m->heap, entry = heap[0];
    m->cursors[entry.stream]++;
    if (!merge_seek(m, &entry)) {
        m->waiting[m->nwaiting] = entry.stream;
        m->nwaiting += entry.stream > 0;
        entry = heap[--m->live];
    }
    const size_t live = m->live;
    size_t at = 0;
    for (size_t child = 1; child < live; at = child, child = 2 * at + 1) {
        child += child + 1 < live && merge_before(m, heap[child + 1], heap[child]);
        if (!merge_before(m, heap[child], entry))
            break;
        heap[at] = heap[child];
    }
    heap[at] = entry;
}

static inline bool merge_is_at(const box_merge *m, const uint64_t *key)
{
    return m->live && m->heap[0].word == key[0] &&
           (m->box->words == 1 ||
            lr_box_compare(m->box, merge_head(m, m->heap[0].stream), key) == 0);
}

/* Writes, after the last term, the sum over the streams that are at the least key. `also` may take
 * a second such sum, with other coefficients. */
static lr_status merge_term(lr_pool *pool, lr_box_series *out, box_merge *m, void *also,
                            const void *also_by)
{
    const lr_box *box = m->box;
    const lr_field *k = box->field;
    if (m->steps > BOX_CHECKPOINT_STEPS) {
        m->steps = 0;
        LR_TRY(lr_checkpoint(pool));
    }
    if (out->length == out->capacity)
        LR_TRY(box_grow(pool, out, box));
    uint64_t *key = lr_box_key(box, out, out->length);
    void *value = lr_at(k, out->values, out->length);
    bool is_first = true;
    key[0] = m->heap[0].word;
    for (size_t w = 1; w < box->words; w++)
        key[w] = merge_head(m, m->heap[0].stream)[w];
    do {
        const uint32_t stream = m->heap[0].stream;
        const void *term = lr_get(k, (stream ? m->source : m->plain)->values, m->cursors[stream]);
        if (is_first && m->is_one[stream]) {
            lr_vector_copy(k, value, term, 1);
        } else if (m->is_one[stream]) {
            k->add(k, value, term, 1);
        } else {
            lr_vector_zero(k, value, is_first);
            lr_vector_addmul(k, value, lr_get(k, m->by, stream), term, 1);
        }
        is_first = false;
        if (also)
            lr_vector_addmul(k, also, lr_get(k, also_by, stream), term, 1);
        merge_advance(m);
        m->steps++;
    } while (merge_is_at(m, key));
    return LR_OK;
}

/* Keeps the term that was written, unless it is zero. */
static void merge_keep(lr_box_series *out, box_merge *m)
{
    const lr_field *k = m->box->field;
    out->length += !lr_vector_is_zero(k, lr_get(k, out->values, out->length), 1);
    if (m->source == out)
        merge_wake(m);
}

static lr_status merge_all(lr_pool *pool, lr_box_series *out, box_merge *m)
{
    out->length = 0;
    for (uint32_t stream = 0; stream < m->unit->length; stream++)
        merge_enter(m, stream);
    while (m->live) {
        LR_TRY(merge_term(pool, out, m, NULL, NULL));
        merge_keep(out, m);
    }
    return LR_OK;
}

lr_status lr_box_multiply(lr_pool *pool, lr_box_series *out, const lr_box *box,
                          const lr_box_series *f, const lr_box_series *u, uint32_t var,
                          uint32_t floor)
{
    LR_SCRATCH(scratch, pool);
    box_merge m;
    LR_TRY(merge_init(scratch, &m, box, u, f, f, false));
    for (size_t i = 0; i < u->length; i++)
        m.cursors[i] = box_first_reaching(
            box, f, var, (int64_t)floor - lr_box_exponent(box, lr_box_key(box, u, i), var));
    LR_TRY(merge_all(scratch, out, &m));
    return lr_pool_end(scratch);
}

lr_status lr_box_horner(lr_pool *pool, lr_box_series *out, const lr_box *box, const void *c,
                        const lr_box_series *f, const lr_box_series *g, const lr_box_series *u)
{
    LR_SCRATCH(scratch, pool);
    box_merge m;
    LR_TRY(merge_init(scratch, &m, box, u, f, g, false));
    lr_vector_copy(box->field, m.by, c, 1);
    m.is_one[0] = false;
    LR_TRY(merge_all(scratch, out, &m));
    return lr_pool_end(scratch);
}

/* g = f - (u - 1) g */
lr_status lr_box_divide(lr_pool *pool, lr_box_series *out, const lr_box *box,
                        const lr_box_series *f, const lr_box_series *u)
{
    LR_SCRATCH(scratch, pool);
    box_merge m;
    LR_TRY(merge_init(scratch, &m, box, u, f, out, true));
    LR_TRY(merge_all(scratch, out, &m));
    return lr_pool_end(scratch);
}

static void box_degree(void *out, const lr_box *box, const uint64_t *key)
{
    uint32_t degree = 0;
    for (uint32_t var = 0; var < box->nvars; var++)
        degree += lr_box_exponent(box, key, var);
    box->field->set_int(box->field, out, (int32_t)degree);
}

/* With D the Euler operator, g = u^e has u Dg = e g Du. So the coefficient of degree d is the sum
 * over the terms u_i of ((e + 1) deg(u_i) / d - 1) u_i g_(d - i), which is Miller's recurrence. */
lr_status lr_box_power(lr_pool *pool, lr_box_series *out, const lr_box *box, const lr_box_series *u,
                       int32_t exponent)
{
    const lr_field *k = box->field;
    const lr_box_series none = {0};
    LR_SCRATCH(scratch, pool);
    box_merge m;
    void *weighted, *sum;
    LR_TRY(merge_init(scratch, &m, box, u, &none, out, true));
    LR_NEW_VECTOR(weighted, scratch, k, u->length);
    LR_NEW_VECTOR(sum, scratch, k, 2);
    void *scalar = lr_at(k, sum, 1);
    for (size_t i = 0; i < u->length; i++) {
        box_degree(scalar, box, lr_box_key(box, u, i));
        lr_vector_addmul(k, lr_at(k, weighted, i), scalar, lr_get(k, u->values, i), 1);
    }
    k->set_int(k, scalar, exponent + 1);
    k->scale(k, weighted, scalar, u->length);
    out->length = 1;
    memset(out->keys, 0, box->words * sizeof *out->keys);
    k->set_int(k, out->values, 1);
    for (uint32_t stream = 1; stream < u->length; stream++)
        merge_enter(&m, stream);
    while (m.live) {
        lr_vector_zero(k, sum, 1);
        LR_TRY(merge_term(scratch, out, &m, sum, weighted));
        box_degree(scalar, box, lr_box_key(box, out, out->length));
        LR_TRY(k->invert(pool, k, scalar, scalar));
        lr_vector_addmul(k, lr_at(k, out->values, out->length), scalar, sum, 1);
        merge_keep(out, &m);
    }
    return lr_pool_end(scratch);
}
