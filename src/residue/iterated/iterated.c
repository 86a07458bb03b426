#include "residue/iterated/iterated.h"

#include "core/limits.h"
#include "residue/iterated/units.h"

enum { ITERATED_REPEATS = 3 }; /* a power up to this one is that many products or quotients */

typedef struct {
    lr_units units;
    lr_box_series table, next, power;
} iterated_product;

/* How far a unit can raise the degree in its first variable. */
static uint64_t iterated_reach(const lr_box *box, const lr_unit *unit)
{
    const uint64_t *last = lr_box_key(box, &unit->series, unit->series.length - 1);
    return LR_MIN((uint64_t)unit->exponent * lr_box_exponent(box, last, unit->var), LR_MAX_DEGREE);
}

static void iterated_swap(lr_box_series *a, lr_box_series *b)
{
    const lr_box_series old = *a;
    *a = *b;
    *b = old;
}

/* Multiplies the table by a polynomial in u - 1, by Horner's rule. */
static lr_status iterated_compose(lr_pool *pool, iterated_product *p, const lr_unit *unit)
{
    const lr_poly *outer = unit->outer;
    const lr_box_series none = {0};
    size_t t = 0;
    p->power.length = 0;
    for (lr_exp degree = lr_poly_degree(outer) + 1; degree-- > 0;) {
        const bool occurs = LR_DEGREE(&outer->ring, lr_poly_monomial(outer, t)) == degree;
        LR_TRY(lr_box_horner(pool, &p->next, &p->units.box, lr_poly_coefficient(outer, t),
                             occurs ? &p->table : &none, &p->power, &unit->series));
        iterated_swap(&p->power, &p->next);
        t += occurs;
    }
    iterated_swap(&p->table, &p->power);
    return LR_OK;
}

/* Multiplies the table by a unit. Those still to come can raise the degree by `reach`. */
static lr_status iterated_apply(lr_pool *pool, iterated_product *p, const lr_unit *unit,
                                uint64_t reach)
{
    const lr_box *box = &p->units.box;
    const uint32_t limit = box->sides[unit->var].limit;
    lr_unit step = *unit;
    if (unit->outer)
        return iterated_compose(pool, p, unit);
    if (lr_exponent_size(unit->exponent) > ITERATED_REPEATS) {
        LR_TRY(lr_box_power(pool, &p->power, box, &unit->series, (int32_t)unit->exponent));
        if (p->power.length <= lr_exponent_size(unit->exponent) * (uint64_t)unit->series.length ||
            p->table.length <= lr_exponent_size(unit->exponent) * (uint64_t)unit->series.length ||
            reach == 0)
            step = (lr_unit){p->power, 1, NULL, unit->var};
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
        iterated_swap(&p->table, &p->next);
    }
    return LR_OK;
}

/* Quotients come first, so that the products can drop the terms that will fall short. */
static lr_status iterated_eliminate(lr_pool *pool, iterated_product *p, uint32_t var)
{
    const lr_unit *end = p->units.items + p->units.count;
    uint64_t reach = 0;
    for (const lr_unit *unit = p->units.items; unit < end; unit++)
        if (unit->var == var && unit->exponent != 0)
            reach += unit->exponent > 0 ? iterated_reach(&p->units.box, unit) : LR_MAX_DEGREE;
    for (const lr_unit *unit = p->units.items; unit < end; unit++)
        if (unit->var == var && unit->exponent < 0)
            LR_TRY(iterated_apply(pool, p, unit, reach -= LR_MAX_DEGREE));
    for (const lr_unit *unit = p->units.items; unit < end; unit++)
        if (unit->var == var && unit->exponent > 0)
            LR_TRY(iterated_apply(pool, p, unit, reach -= iterated_reach(&p->units.box, unit)));
    lr_box_take_top(&p->table, &p->units.box, var);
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
    const lr_box *box = &p.units.box;
    LR_TRY(lr_torus_init(scratch, &torus, f));
    if (torus.vanishes)
        return lr_pool_end(scratch);
    LR_TRY(lr_units_init(scratch, &p.units, &torus, f));
    LR_TRY(lr_box_new(scratch, &p.table, box, 1));
    LR_TRY(lr_box_new(scratch, &p.next, box, 1));
    LR_TRY(lr_box_new(scratch, &p.power, box, 1));
    p.table.length = 1;
    k->set_int(k, p.table.values, 1);
    for (uint32_t var = 0; var < box->nvars && p.table.length > 0; var++) {
        LR_TRY(lr_progress(scratch, "taking iterated residues", var, box->nvars));
        LR_TRY(iterated_eliminate(scratch, &p, var));
    }
    lr_vector_addmul(k, sum, p.units.scalar, p.table.values, p.table.length);
    return lr_pool_end(scratch);
}
