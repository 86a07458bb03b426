#include "primdec/iteration.h"

#include "core/parallel.h"
#include "core/sort.h"

enum { PACKED_ENTRIES = 8192, PACKED_STEPS = 32 };

/* Sixteen outputs, which depend on the inputs from `first` to before `end`. */
typedef struct {
    uint32_t first, end;
    size_t offset;
} packed_block;

/* The rows that are not copies. On functionals they are the outputs and the columns the inputs, and
 * on elements the other way round. */
struct lr_packed {
    size_t lanes, size; /* the number of primes, and the entries for each */
    const lr_field *primes[LR_LANES];
    const uint32_t *inputs, *outputs;
    size_t input_count, output_count;
    packed_block *blocks;
    size_t copy_count;
    uint32_t *copies; /* the other rows, each followed by its one column */
    lr_lanes *entries;
};

/* ---- Packing */

static int earlier_stretch_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_multiplier *u = data;
    if (u->starts[a] != u->starts[b])
        return u->starts[a] < u->starts[b] ? -1 : 1;
    return (u->rows[a].length > u->rows[b].length) - (u->rows[a].length < u->rows[b].length);
}

typedef struct {
    uint32_t input, output;
} packed_place;

static packed_place place_of_entry(const lr_iteration *it, uint32_t rank, uint32_t column)
{
    const uint32_t place = it->u->places[column];
    return it->action == LR_ON_ELEMENTS ? (packed_place){rank, place} : (packed_place){place, rank};
}

static void cover_row(lr_packed *p, const lr_iteration *it, const lr_sparse *row, uint32_t rank)
{
    for (size_t j = 0; j < row->length; j++) {
        const packed_place at = place_of_entry(it, rank, row->at[j]);
        packed_block *block = p->blocks + at.output / LR_LANES;
        block->first = block->end ? LR_MIN(block->first, at.input) : at.input;
        block->end = LR_MAX(block->end, at.input + 1);
    }
}

/* Copies the entries of a row from number `first` on, as many as there are lanes. */
static void pack_stretch(const lr_packed *p, const lr_iteration *it, const lr_sparse *row,
                         uint32_t rank, size_t first)
{
    const size_t lanes = p->lanes, size = p->size;
    const uint32_t *values = row->values;
    for (size_t j = first; j < LR_MIN(first + LR_LANES, row->length); j++) {
        const packed_place at = place_of_entry(it, rank, row->at[j]);
        const packed_block *block = p->blocks + at.output / LR_LANES;
        lr_lanes *entry = p->entries + block->offset + at.input - block->first;
        for (size_t l = 0; l < lanes; l++)
            entry[l * size].lane[at.output % LR_LANES] = values[j * lanes + l];
    }
}

typedef struct {
    const lr_iteration *it;
    const uint32_t *rows;
    size_t count;
} packing_job;

/* Goes through bands of sixteen rows in squares, so that what it writes stays in the cache. */
static lr_status pack_bands(lr_pool *pool, size_t first, size_t end, void *data)
{
    const packing_job *job = data;
    const lr_multiplier *u = job->it->u;
    for (size_t top = first * LR_LANES; top < end * LR_LANES; top += LR_LANES)
        for (size_t j = 0; j < u->dimension; j += LR_LANES)
            for (size_t i = top; i < LR_MIN(top + LR_LANES, job->count); i++)
                pack_stretch(job->it->packed, job->it, u->rows + job->rows[i], (uint32_t)i, j);
    return lr_checkpoint(pool);
}

static lr_status separate_copies(lr_pool *pool, uint32_t **rows, size_t *count, lr_packed *p,
                                 const lr_multiplier *u)
{
    LR_NEW(*rows, pool, u->dimension);
    LR_NEW(p->copies, pool, 2 * u->dimension);
    *count = 0;
    for (uint32_t b = 0; b < u->dimension; b++) {
        if (u->is_standard[b]) {
            p->copies[2 * p->copy_count] = b;
            p->copies[2 * p->copy_count++ + 1] = u->rows[b].at[0];
        } else {
            (*rows)[(*count)++] = b;
        }
    }
    return lr_sort(pool, *rows, *count, earlier_stretch_first, u);
}

/* Leaves it unpacked if the blocks would be mostly zeros. */
static lr_status pack_multiplier(lr_pool *pool, lr_iteration *it, lr_packed *p)
{
    const lr_multiplier *u = it->u;
    const bool on_elements = it->action == LR_ON_ELEMENTS;
    uint32_t *rows;
    size_t count;
    LR_TRY(separate_copies(pool, &rows, &count, p, u));
    p->inputs = on_elements ? rows : u->columns;
    p->outputs = on_elements ? u->columns : rows;
    p->input_count = on_elements ? count : u->dimension;
    p->output_count = on_elements ? u->dimension : count;
    LR_NEW(p->blocks, pool, p->output_count / LR_LANES + 1);
    for (uint32_t i = 0; i < count; i++)
        cover_row(p, it, u->rows + rows[i], i);
    for (packed_block *block = p->blocks; block <= p->blocks + p->output_count / LR_LANES;
         block++) {
        block->offset = p->size;
        p->size += block->end - block->first;
    }
    if (p->size * LR_LANES > 2 * u->entries)
        return LR_OK;
    p->size |= 1; /* or the primes would fight for the same places in the cache */
    LR_NEW(p->entries, pool, p->lanes * p->size);
    for (size_t l = 0; l < p->lanes; l++)
        LR_TRY(lr_prime_field(pool, p->primes + l, u->field->moduli.p.lane[l]));
    it->packed = p;
    it->batch = 2 * (size_t)PACKED_STEPS;
    return lr_parallel_ranges(pool, (count + LR_LANES - 1) / LR_LANES, p->lanes > 1 ? 2 : 32,
                              pack_bands, &(packing_job){it, rows, count});
}

lr_status lr_iteration_init(lr_pool *pool, lr_iteration *out, const lr_multiplier *u,
                            lr_action action)
{
    const lr_field *k = u->field;
    lr_packed *p;
    *out = (lr_iteration){u, action, NULL, 1};
    if (!lr_is_field_of_primes(k) || u->entries < PACKED_ENTRIES)
        return LR_OK;
    LR_NEW(p, pool, 1);
    p->lanes = k->size / sizeof(uint32_t);
    return pack_multiplier(pool, out, p);
}

/* ---- One product */

static void apply_copies(const lr_iteration *it, uint32_t *out, const uint32_t *v, uint32_t prime)
{
    const uint32_t *copy = it->packed->copies, *end = copy + 2 * it->packed->copy_count;
    for (; it->action == LR_ON_FUNCTIONALS && copy < end; copy += 2)
        out[copy[0]] = v[copy[1]];
    for (; copy < end; copy += 2) {
        const uint32_t sum = out[copy[1]] + v[copy[0]];
        out[copy[1]] = LR_MIN(sum, sum - prime);
    }
}

/* Every other product goes `backwards`, and so starts with the blocks that are still cached. */
static void apply_packed(const lr_iteration *it, size_t lane, uint32_t *out, const uint32_t *v,
                         uint32_t *gathered, bool backwards)
{
    const lr_packed *p = it->packed;
    const lr_field *k = p->primes[lane];
    for (size_t i = 0; i < p->input_count; i++)
        gathered[i] = v[p->inputs[i]];
    for (size_t i = 0, blocks = (p->output_count + LR_LANES - 1) / LR_LANES; i < blocks; i++) {
        const size_t done = (backwards ? blocks - 1 - i : i) * LR_LANES;
        const packed_block *block = p->blocks + done / LR_LANES;
        lr_lanes sums = {{0}};
        k->kernels->combine_alike(&k->moduli, &sums, gathered + block->first,
                                  (const uint32_t *)(p->entries + lane * p->size + block->offset),
                                  block->end - block->first, LR_LANES, 1);
        for (size_t l = 0; l < LR_MIN(p->output_count - done, (size_t)LR_LANES); l++)
            out[p->outputs[done + l]] = sums.lane[l];
    }
    apply_copies(it, out, v, k->moduli.p.lane[0]);
}

/* ---- Many */

/* Each step records v, multiplies it by u, and adds a combination of the rows of w. Those go by the
 * `length` coefficients c, the last ones first. */
typedef struct {
    size_t steps, length;
    void *v, *record; /* the second may be NULL */
    const void *c;
    lr_matrix w; /* over the field of all these */
} iteration_job;

static lr_status run_steps(lr_pool *pool, const lr_iteration *it, size_t lane,
                           const iteration_job *job)
{
    const lr_field *k = job->w.field;
    const size_t n = it->u->dimension, r = job->w.rows;
    void *next;
    uint32_t *gathered = NULL;
    LR_NEW_VECTOR(next, pool, k, n);
    if (it->packed)
        LR_NEW(gathered, pool, it->packed->input_count);
    for (size_t step = 0; step < job->steps; step++) {
        const size_t first = (job->steps - 1 - step) * r;
        if (job->record)
            lr_vector_copy(k, lr_at(k, job->record, step * n), job->v, n);
        if (it->packed)
            apply_packed(it, lane, next, job->v, gathered, step % 2);
        else
            lr_multiplier_apply(it->u, next, job->v, it->action);
        if (r)
            k->combine(k, next, lr_get(k, job->c, first), job->w.entries,
                       LR_MIN(r, job->length - first), job->w.columns, job->w.columns);
        lr_vector_copy(k, job->v, next, n);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(next);
    lr_free(gathered);
    return LR_OK;
}

/* From n entries of `lanes` words each to one vector for each lane, and back. */
static lr_status split_lanes(lr_pool *pool, uint32_t **out, const uint32_t *v, size_t n,
                             size_t lanes)
{
    LR_NEW(*out, pool, n * lanes);
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < lanes; l++)
            (*out)[l * n + j] = v[j * lanes + l];
    return LR_OK;
}

static void join_lanes(uint32_t *out, const uint32_t *v, size_t n, size_t apart, size_t lanes)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < lanes; l++)
            out[j * lanes + l] = v[l * apart + j];
}

typedef struct {
    const lr_iteration *it;
    iteration_job jobs[LR_LANES];
} prime_turns;

static lr_status take_prime_turn(lr_pool *pool, size_t lane, void *data)
{
    const prime_turns *turns = data;
    return run_steps(pool, turns->it, lane, turns->jobs + lane);
}

static lr_status run_iteration(lr_pool *pool, const lr_iteration *it, const iteration_job *job)
{
    if (!it->packed)
        return run_steps(pool, it, 0, job);
    const size_t lanes = it->packed->lanes, n = it->u->dimension;
    const size_t added = job->w.rows * job->w.columns, recorded = job->record ? job->steps * n : 0;
    /* Vectors a power of two apart would fight for the same places in the cache. */
    const size_t apart = recorded + LR_LANES;
    uint32_t *v, *c, *w, *record;
    LR_SCRATCH(scratch, pool);
    LR_TRY(split_lanes(scratch, &v, job->v, n, lanes));
    LR_TRY(split_lanes(scratch, &c, job->c, job->length, lanes));
    LR_TRY(split_lanes(scratch, &w, job->w.entries, added, lanes));
    LR_NEW(record, scratch, apart * lanes);
    prime_turns turns = {.it = it};
    for (size_t l = 0; l < lanes; l++)
        turns.jobs[l] =
            (iteration_job){job->steps,
                            job->length,
                            v + l * n,
                            recorded ? record + l * apart : NULL,
                            c + l * job->length,
                            {it->packed->primes[l], job->w.rows, job->w.columns, w + l * added}};
    LR_TRY(lr_parallel_share(scratch, lanes, take_prime_turn, &turns));
    join_lanes(job->v, v, n, n, lanes);
    join_lanes(job->record, record, recorded, apart, lanes);
    return lr_pool_end(scratch);
}

lr_status lr_iteration_powers(lr_pool *pool, void *rows, void *v, const lr_iteration *it,
                              size_t count)
{
    return run_iteration(
        pool, it,
        &(iteration_job){.steps = count, .v = v, .record = rows, .w.field = it->u->field});
}

lr_status lr_multiplier_combine(lr_pool *pool, void *out, const lr_multiplier *u, const void *c,
                                size_t length, const lr_matrix *w, lr_action action)
{
    const size_t steps = (length + w->rows - 1) / w->rows;
    LR_SCRATCH(scratch, pool);
    lr_iteration it = {u, action, NULL, 1};
    if (steps >= PACKED_STEPS)
        LR_TRY(lr_iteration_init(scratch, &it, u, action));
    lr_vector_zero(u->field, out, u->dimension);
    LR_TRY(run_iteration(scratch, &it, &(iteration_job){steps, length, out, NULL, c, *w}));
    return lr_pool_end(scratch);
}

lr_status lr_multiplier_horner(lr_pool *pool, void *v, const lr_multiplier *u, const void *c,
                               size_t length, lr_action action)
{
    const lr_field *k = u->field;
    lr_matrix start;
    size_t used = u->dimension;
    while (used > 0 && lr_vector_is_zero(k, lr_get(k, v, used - 1), 1))
        used--;
    LR_TRY(lr_matrix_new(pool, &start, k, 1, used));
    lr_vector_swap(k, start.entries, v, used);
    LR_TRY(lr_multiplier_combine(pool, v, u, c, length, &start, action));
    lr_free(start.entries);
    return LR_OK;
}
