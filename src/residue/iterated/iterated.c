#include "residue/iterated/iterated.h"

#include "arith/power.h"
#include "core/limits.h"
#include "core/sort.h"
#include "residue/iterated/box.h"

enum {
    ITERATED_REPEATS = 3,   /* a power up to this one is that many products or quotients */
    ITERATED_WIDE_POWER = 4 /* from this exponent and this many variables, a power is split up */
};

typedef struct {
    lr_box_series series;
    int64_t exponent;
    uint32_t var; /* the first that occurs */
} iterated_unit;

typedef struct {
    lr_box box;
    size_t count, capacity;
    iterated_unit *units;
    void *top, *bottom, *work; /* the dominant terms give the factor top / bottom */
    lr_box_series table, next, power;
} iterated_product;

static uint32_t iterated_size(int64_t exponent)
{
    return (uint32_t)(exponent < 0 ? -exponent : exponent);
}

/* ---- The units */

static uint32_t iterated_first_variable(const lr_box *box, const uint64_t *key)
{
    uint32_t var = 0;
    while (lr_box_exponent(box, key, var) == 0)
        var++;
    return var;
}

static bool iterated_same_unit(const lr_box *box, const lr_box_series *u, const lr_box_series *v)
{
    for (size_t t = 0; u->length == v->length && t < u->length; t++)
        if (lr_box_compare(box, lr_box_key(box, u, t), lr_box_key(box, v, t)) != 0)
            return false;
    return u->length == v->length && lr_vector_equal(box->field, u->values, v->values, u->length);
}

/* Equal units are joined, as those of x - y and y - x are. */
static lr_status iterated_push(lr_pool *pool, iterated_product *p, const lr_box_series *u,
                               int64_t exponent)
{
    if (u->length == 1)
        return LR_OK;
    for (size_t i = 0; i < p->count; i++)
        if (iterated_size(p->units[i].exponent + exponent) <= LR_MAX_DEGREE &&
            iterated_same_unit(&p->box, &p->units[i].series, u)) {
            p->units[i].exponent += exponent;
            return LR_OK;
        }
    LR_RESERVE(p->units, pool, p->capacity, p->count + 1);
    p->units[p->count++] = (iterated_unit){
        *u, exponent, iterated_first_variable(&p->box, lr_box_key(&p->box, u, u->length - 1))};
    return LR_OK;
}

typedef struct {
    const int64_t *rows;
    uint32_t nvars;
} iterated_terms;

static int iterated_compare_terms(const void *data, uint32_t a, uint32_t b)
{
    const iterated_terms *terms = data;
    const int64_t *x = terms->rows + (size_t)a * terms->nvars,
                  *y = terms->rows + (size_t)b * terms->nvars;
    for (uint32_t var = 0; var < terms->nvars; var++)
        if (x[var] != y[var])
            return x[var] < y[var] ? -1 : 1;
    return 0;
}

static bool iterated_is_needed(const lr_torus *torus, const int64_t *power)
{
    for (uint32_t var = 0; var < torus->nvars; var++)
        if (power[var] > torus->order[var])
            return false;
    return true;
}

/* Takes in base i, as its dominant coefficient and its unit. */
static lr_status iterated_take(lr_pool *pool, iterated_product *p, const lr_torus *torus,
                               const lr_powers *f, size_t i)
{
    const lr_field *k = p->box.field;
    const lr_poly *base = &f->bases.items[i];
    const void *lead = lr_poly_coefficient(base, torus->leads[i]);
    const iterated_terms terms = {torus->powers[i], torus->nvars};
    LR_TRY(lr_times_power(pool, k, f->exponents[i] > 0 ? p->top : p->bottom, lead,
                          iterated_size(f->exponents[i]), p->work));
    size_t needed = 0;
    for (size_t t = 0; t < base->length; t++)
        needed += iterated_is_needed(torus, terms.rows + t * terms.nvars);
    if (needed == 1)
        return LR_OK;
    uint32_t *sorted;
    lr_box_series u;
    LR_TRY(lr_sort_range(pool, &sorted, base->length, iterated_compare_terms, &terms));
    LR_TRY(lr_box_new(pool, &u, &p->box, needed));
    for (size_t t = 0; t < base->length; t++) {
        const int64_t *power = terms.rows + (size_t)sorted[t] * terms.nvars;
        if (!iterated_is_needed(torus, power))
            continue;
        for (uint32_t var = 0; var < terms.nvars; var++)
            lr_box_raise(&p->box, lr_box_key(&p->box, &u, u.length), var, (uint32_t)power[var]);
        lr_vector_copy(k, lr_at(k, u.values, u.length++), lr_poly_coefficient(base, sorted[t]), 1);
    }
    LR_TRY(k->invert(pool, k, p->work, lead));
    k->scale(k, u.values, p->work, u.length);
    return iterated_push(pool, p, &u, f->exponents[i]);
}

/* ---- A high power of a long sum, such as the (x_1 + ... + x_n)^d of a volume, would fill the
 * whole box at the first step. One more variable s, the last, lets each term wait for its own step:
 * (1 + sum of u_i)^e is the sum over k of e (e - 1) ... (e - k + 1) [s^k] prod exp(s u_i). */

static iterated_unit *iterated_widest_power(const iterated_product *p)
{
    iterated_unit *widest = NULL;
    for (iterated_unit *unit = p->units; unit < p->units + p->count; unit++) {
        size_t steps = 0;
        for (size_t t = 1, last = p->box.nvars; t < unit->series.length; t++) {
            const uint32_t var =
                iterated_first_variable(&p->box, lr_box_key(&p->box, &unit->series, t));
            steps += var != last;
            last = var;
        }
        if (steps >= ITERATED_WIDE_POWER && unit->series.length <= 2 * steps &&
            unit->exponent >= (widest ? widest->exponent + 1 : ITERATED_WIDE_POWER) &&
            unit->exponent <= p->box.sides[p->box.nvars - 1].limit)
            widest = unit;
    }
    return widest;
}

/* The factor exp(s c t^key). */
static lr_status iterated_push_exponential(lr_pool *pool, iterated_product *p, uint64_t *key,
                                           const void *c)
{
    const lr_box *box = &p->box;
    const lr_field *k = box->field;
    lr_box_series u;
    LR_TRY(lr_box_new(pool, &u, box, 1));
    lr_box_raise(box, key, box->nvars - 1, 1);
    k->set_int(k, u.values, 1);
    for (u.length = 1;;) {
        const size_t t = u.length;
        LR_TRY(lr_box_append(pool, &u, box));
        if (!lr_box_add(box, lr_box_key(box, &u, t), lr_box_key(box, &u, t - 1), key))
            break;
        void *value = lr_at(k, u.values, t);
        k->set_int(k, value, (int32_t)t);
        LR_TRY(k->invert(pool, k, value, value));
        k->scale(k, value, c, 1);
        k->scale(k, value, lr_get(k, u.values, t - 1), 1);
    }
    u.length--;
    return iterated_push(pool, p, &u, 1);
}

static lr_status iterated_split_power(lr_pool *pool, iterated_product *p)
{
    const lr_field *k = p->box.field;
    iterated_unit *widest = iterated_widest_power(p);
    lr_box_side *side = &p->box.sides[p->box.nvars - 1];
    const uint32_t e = widest ? (uint32_t)widest->exponent : 0;
    p->box.bias[side->word] += (uint64_t)(side->limit - e) << side->shift;
    side->limit = e;
    if (!widest)
        return LR_OK;
    const lr_box_series u = widest->series;
    widest->exponent = 0;
    for (size_t t = 1; t < u.length; t++)
        LR_TRY(
            iterated_push_exponential(pool, p, lr_box_key(&p->box, &u, t), lr_get(k, u.values, t)));
    /* The sum over k is e! times the coefficient of s^e in the product with exp(s). */
    for (uint32_t i = 2; i <= e; i++) {
        k->set_int(k, p->work, (int32_t)i);
        k->scale(k, p->top, p->work, 1);
    }
    return iterated_push_exponential(pool, p, u.keys, u.values);
}

/* ---- One variable at a time */

/* How far a unit can raise the degree in its first variable. */
static uint64_t iterated_reach(const lr_box *box, const iterated_unit *unit)
{
    const uint64_t *last = lr_box_key(box, &unit->series, unit->series.length - 1);
    return LR_MIN((uint64_t)unit->exponent * lr_box_exponent(box, last, unit->var), LR_MAX_DEGREE);
}

/* Multiplies the table by a unit. Those still to come can raise the degree by `reach`. */
static lr_status iterated_apply(lr_pool *pool, iterated_product *p, const iterated_unit *unit,
                                uint64_t reach)
{
    const lr_box *box = &p->box;
    const uint32_t limit = box->sides[unit->var].limit;
    iterated_unit step = *unit;
    if (iterated_size(unit->exponent) > ITERATED_REPEATS) {
        LR_TRY(lr_box_power(pool, &p->power, box, &unit->series, (int32_t)unit->exponent));
        if (p->power.length <= iterated_size(unit->exponent) * (uint64_t)unit->series.length ||
            p->table.length <= iterated_size(unit->exponent) * (uint64_t)unit->series.length ||
            reach == 0)
            step = (iterated_unit){p->power, 1, unit->var};
    }
    while (step.exponent != 0) {
        if (step.exponent < 0) {
            step.exponent++;
            LR_TRY(lr_box_divide(pool, &p->next, box, &p->table, &step.series));
        } else {
            step.exponent--;
            const uint64_t later = reach + iterated_reach(box, &step);
            LR_TRY(lr_box_multiply(pool, &p->next, box, &p->table, &step.series, step.var,
                                   limit - (uint32_t)LR_MIN(later, limit)));
        }
        const lr_box_series old = p->table;
        p->table = p->next;
        p->next = old;
    }
    return LR_OK;
}

/* Quotients come first, so that the products can drop the terms that will fall short. */
static lr_status iterated_eliminate(lr_pool *pool, iterated_product *p, uint32_t var)
{
    const iterated_unit *end = p->units + p->count;
    uint64_t reach = 0;
    for (const iterated_unit *unit = p->units; unit < end; unit++)
        if (unit->var == var && unit->exponent != 0)
            reach += unit->exponent > 0 ? iterated_reach(&p->box, unit) : LR_MAX_DEGREE;
    for (const iterated_unit *unit = p->units; unit < end; unit++)
        if (unit->var == var && unit->exponent < 0)
            LR_TRY(iterated_apply(pool, p, unit, reach -= LR_MAX_DEGREE));
    for (const iterated_unit *unit = p->units; unit < end; unit++)
        if (unit->var == var && unit->exponent > 0)
            LR_TRY(iterated_apply(pool, p, unit, reach -= iterated_reach(&p->box, unit)));
    lr_box_take_top(&p->table, &p->box, var);
    return LR_OK;
}

static lr_status iterated_start(lr_pool *pool, iterated_product *out, const lr_torus *torus,
                                const lr_powers *f)
{
    const lr_field *k = f->bases.ring.field;
    int64_t *limits, degree = 0, highest = 0;
    *out = (iterated_product){0};
    LR_NEW(limits, pool, (size_t)torus->nvars + 1);
    for (uint32_t var = 0; var < torus->nvars; var++)
        degree += limits[var] = torus->order[var];
    for (size_t i = 0; i < f->bases.count; i++)
        if (f->exponents[i] <= degree && degree + f->exponents[i] <= LR_MAX_DEGREE)
            highest = LR_MAX(highest, f->exponents[i]);
    limits[torus->nvars] = highest;
    LR_TRY(lr_box_init(pool, &out->box, k, limits, torus->nvars + 1));
    LR_TRY(lr_box_new(pool, &out->table, &out->box, 1));
    LR_TRY(lr_box_new(pool, &out->next, &out->box, 1));
    LR_TRY(lr_box_new(pool, &out->power, &out->box, 1));
    LR_NEW_VECTOR(out->top, pool, k, 4);
    out->bottom = lr_at(k, out->top, 1);
    out->work = lr_at(k, out->top, 2);
    out->table.length = 1;
    k->set_int(k, out->table.values, 1);
    k->set_int(k, out->top, 1);
    k->set_int(k, out->bottom, 1);
    return LR_OK;
}

lr_status lr_iterated_residue(lr_pool *pool, void *sum, const lr_powers *f)
{
    const lr_field *k = f->bases.ring.field;
    for (size_t i = 0; i < f->bases.count; i++)
        if (f->bases.items[i].length == 0)
            return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_torus torus;
    iterated_product p;
    LR_TRY(lr_torus_init(scratch, &torus, f));
    if (torus.vanishes)
        return lr_pool_end(scratch);
    LR_TRY(iterated_start(scratch, &p, &torus, f));
    for (size_t i = 0; i < f->bases.count; i++)
        LR_TRY(iterated_take(scratch, &p, &torus, f, i));
    LR_TRY(iterated_split_power(scratch, &p));
    for (uint32_t var = 0; var <= torus.nvars && p.table.length > 0; var++) {
        LR_TRY(lr_progress(scratch, "taking iterated residues", var, torus.nvars));
        LR_TRY(iterated_eliminate(scratch, &p, var));
    }
    LR_TRY(k->invert(pool, k, p.bottom, p.bottom));
    k->scale(k, p.top, p.bottom, 1);
    lr_vector_addmul(k, sum, p.top, p.table.values, p.table.length);
    return lr_pool_end(scratch);
}
