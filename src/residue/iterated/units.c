#include "residue/iterated/units.h"

#include "arith/power.h"
#include "core/limits.h"
#include "core/sort.h"

static uint32_t units_first_variable(const lr_box *box, const uint64_t *key)
{
    uint32_t var = 0;
    while (lr_box_exponent(box, key, var) == 0)
        var++;
    return var;
}

static bool units_same_unit(const lr_box *box, const lr_box_series *u, const lr_box_series *v)
{
    for (size_t t = 0; u->length == v->length && t < u->length; t++)
        if (lr_box_compare(box, lr_box_key(box, u, t), lr_box_key(box, v, t)) != 0)
            return false;
    return u->length == v->length && lr_vector_equal(box->field, u->values, v->values, u->length);
}

/* Equal units are joined, as those of x - y and y - x are. */
static lr_status units_push(lr_pool *pool, lr_units *p, const lr_box_series *u, int64_t exponent)
{
    if (u->length == 1)
        return LR_OK;
    for (size_t i = 0; i < p->count; i++)
        if (!p->items[i].outer &&
            lr_exponent_size(p->items[i].exponent + exponent) <= LR_MAX_DEGREE &&
            units_same_unit(&p->box, &p->items[i].series, u)) {
            p->items[i].exponent += exponent;
            return LR_OK;
        }
    LR_RESERVE(p->items, pool, p->capacity, p->count + 1);
    p->items[p->count++] = (lr_unit){
        *u, exponent, NULL, units_first_variable(&p->box, lr_box_key(&p->box, u, u->length - 1))};
    return LR_OK;
}

typedef struct {
    const int64_t *rows;
    uint32_t nvars;
} units_terms;

static int units_compare_terms(const void *data, uint32_t a, uint32_t b)
{
    const units_terms *terms = data;
    const int64_t *x = terms->rows + (size_t)a * terms->nvars,
                  *y = terms->rows + (size_t)b * terms->nvars;
    for (uint32_t var = 0; var < terms->nvars; var++)
        if (x[var] != y[var])
            return x[var] < y[var] ? -1 : 1;
    return 0;
}

static bool units_is_needed(const lr_torus *torus, const int64_t *power)
{
    for (uint32_t var = 0; var < torus->nvars; var++)
        if (power[var] > torus->order[var])
            return false;
    return true;
}

/* Base i over its dominant term. */
static lr_status units_series(lr_pool *pool, lr_box_series *u, const lr_box *box,
                              const lr_torus *torus, const lr_poly *base, size_t i)
{
    const lr_field *k = box->field;
    const units_terms terms = {torus->powers[i], torus->nvars};
    uint32_t *sorted;
    LR_TRY(lr_sort_range(pool, &sorted, base->length, units_compare_terms, &terms));
    LR_TRY(lr_box_new(pool, u, box, base->length));
    for (size_t t = 0; t < base->length; t++) {
        const int64_t *power = terms.rows + (size_t)sorted[t] * terms.nvars;
        if (!units_is_needed(torus, power))
            continue;
        for (uint32_t var = 0; var < terms.nvars; var++)
            lr_box_raise(box, lr_box_key(box, u, u->length), var, (uint32_t)power[var]);
        lr_vector_copy(k, lr_at(k, u->values, u->length++), lr_poly_coefficient(base, sorted[t]),
                       1);
    }
    LR_TRY(k->invert(pool, k, u->values, u->values));
    k->scale(k, lr_at(k, u->values, 1), u->values, u->length - 1);
    k->set_int(k, u->values, 1);
    return LR_OK;
}

static bool units_is_trivial(const lr_torus *torus, const lr_poly *base, size_t i)
{
    for (size_t t = 0; t < base->length; t++)
        if (t != torus->leads[i] && units_is_needed(torus, torus->powers[i] + t * torus->nvars))
            return false;
    return true;
}

/* ---- A power of a long sum, such as the (x_1 + ... + x_n)^d of a volume, would fill the whole box
 * at the first step. One more variable s lets each term wait for its own step: (1 + sum of u_i)^e
 * is the sum over k of e (e - 1) ... (e - k + 1) [s^k] prod exp(s u_i). But s makes every table
 * longer, so that pays only for one high power, or for sums that are very long. */

enum { UNITS_LONG = 4, UNITS_HIGH = 4, UNITS_VERY_LONG = 8, UNITS_MOST_SPLITS = 4 };

/* The number of steps in which the terms of base i would come in, or 0 if too many come at once. */
static size_t units_steps(const lr_torus *torus, const lr_powers *f, size_t i)
{
    const size_t length = f->bases.items[i].length, n = torus->nvars;
    size_t steps = 0;
    for (size_t var = 0; length > UNITS_LONG && length <= 2 * n && var < n; var++) {
        bool starts = false;
        for (const int64_t *row = torus->powers[i]; !starts && row < torus->powers[i] + length * n;
             row += n) {
            size_t first = 0;
            while (first <= var && row[first] == 0)
                first++;
            starts = first == var && units_is_needed(torus, row);
        }
        steps += starts;
    }
    return length <= 2 * steps ? steps : 0;
}

/* Appends to the limits the highest k for each base that is split, and gives it that variable. */
static uint32_t units_choose_splits(uint32_t *variables, int64_t *limits, const lr_torus *torus,
                                    const lr_powers *f)
{
    uint32_t count = torus->nvars;
    size_t highest = SIZE_MAX;
    for (size_t i = 0; i < f->bases.count; i++)
        if (f->exponents[i] >= (highest == SIZE_MAX ? UNITS_HIGH : f->exponents[highest] + 1) &&
            units_steps(torus, f, i) >= UNITS_LONG)
            highest = i;
    for (size_t i = 0; i < f->bases.count; i++) {
        const int32_t e = f->exponents[i];
        if (i != highest && (count - torus->nvars >= UNITS_MOST_SPLITS ||
                             units_steps(torus, f, i) < UNITS_VERY_LONG))
            continue;
        limits[count] = LR_MIN(lr_torus_highest_power(torus, f, i), e >= 0 ? e : INT32_MAX);
        if (limits[count] >= UNITS_HIGH && limits[count] <= LR_MAX_DIMENSION)
            variables[i] = count++;
    }
    return count;
}

/* The factor with the terms (c t^key)^j / ((offset + 1) ... (offset + j)). */
static lr_status units_push_exponential(lr_pool *pool, lr_units *p, const uint64_t *key,
                                        const void *c, int32_t offset)
{
    const lr_box *box = &p->box;
    const lr_field *k = box->field;
    lr_box_series u;
    LR_TRY(lr_box_new(pool, &u, box, 1));
    k->set_int(k, u.values, 1);
    for (u.length = 1;;) {
        const size_t t = u.length;
        LR_TRY(lr_box_append(pool, &u, box));
        if (!lr_box_add(box, lr_box_key(box, &u, t), lr_box_key(box, &u, t - 1), key))
            break;
        void *value = lr_at(k, u.values, t);
        k->set_int(k, value, offset + (int32_t)t);
        LR_TRY(k->invert(pool, k, value, value));
        k->scale(k, value, c, 1);
        k->scale(k, value, lr_get(k, u.values, t - 1), 1);
    }
    u.length--;
    return units_push(pool, p, &u, 1);
}

/* The sum over k is the last coefficient of a product with one more series in s. */
static lr_status units_split(lr_pool *pool, lr_units *p, const lr_box_series *u, int32_t e,
                             uint32_t s, void *work)
{
    const lr_field *k = p->box.field;
    const int32_t offset = e - (int32_t)p->box.sides[s].limit;
    for (int32_t factor = e; factor > offset; factor--) {
        k->set_int(k, work, factor);
        k->scale(k, p->scalar, work, 1);
    }
    for (size_t t = 0; t < u->length; t++) {
        lr_box_raise(&p->box, lr_box_key(&p->box, u, t), s, 1);
        LR_TRY(units_push_exponential(pool, p, lr_box_key(&p->box, u, t), lr_get(k, u->values, t),
                                      t ? 0 : offset));
    }
    return LR_OK;
}

/* ---- All of them */

static lr_status units_push_composite(lr_pool *pool, lr_units *p, const lr_box_series *u,
                                      const lr_poly *outer)
{
    LR_RESERVE(p->items, pool, p->capacity, p->count + 1);
    p->items[p->count++] = (lr_unit){
        *u, -1, outer, units_first_variable(&p->box, lr_box_key(&p->box, u, u->length - 1))};
    return LR_OK;
}

/* The scalar is followed by its denominator, and by work space. */
static lr_status units_take(lr_pool *pool, lr_units *p, const lr_torus *torus, const lr_powers *f,
                            size_t i, uint32_t split)
{
    const lr_field *k = p->box.field;
    const lr_poly *base = &f->bases.items[i],
                  *outer = i < f->outers.count ? &f->outers.items[i] : NULL;
    const int32_t e = f->exponents[i];
    void *work = lr_at(k, p->scalar, 2);
    lr_box_series u;
    LR_TRY(lr_times_power(pool, k, lr_at(k, p->scalar, e < 0),
                          lr_poly_coefficient(base, torus->leads[i]), lr_exponent_size(e), work));
    if (units_is_trivial(torus, base, i)) {
        if (outer)
            k->scale(k, p->scalar, lr_poly_coefficient(outer, outer->length - 1), 1);
        return LR_OK;
    }
    LR_TRY(units_series(pool, &u, &p->box, torus, base, i));
    if (outer)
        return units_push_composite(pool, p, &u, outer);
    return split ? units_split(pool, p, &u, e, split, work) : units_push(pool, p, &u, e);
}

lr_status lr_units_init(lr_pool *pool, lr_units *out, const lr_torus *torus, const lr_powers *f)
{
    const lr_field *k = f->bases.ring.field;
    int64_t *limits;
    uint32_t *splits;
    *out = (lr_units){0};
    LR_NEW(limits, pool, (size_t)torus->nvars + UNITS_MOST_SPLITS + 1);
    LR_NEW(splits, pool, f->bases.count);
    for (uint32_t var = 0; var < torus->nvars; var++)
        limits[var] = torus->order[var];
    LR_TRY(lr_box_init(pool, &out->box, k, limits, units_choose_splits(splits, limits, torus, f)));
    LR_NEW_VECTOR(out->scalar, pool, k, 4);
    void *bottom = lr_at(k, out->scalar, 1);
    k->set_int(k, out->scalar, 1);
    k->set_int(k, bottom, 1);
    for (size_t i = 0; i < f->bases.count; i++)
        LR_TRY(units_take(pool, out, torus, f, i, splits[i]));
    LR_TRY(k->invert(pool, k, bottom, bottom));
    k->scale(k, out->scalar, bottom, 1);
    return LR_OK;
}
