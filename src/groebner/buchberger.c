/* Buchberger's algorithm, as in the textbook. F4 must give the same basis. */
#include "groebner/groebner.h"

#include "groebner/observer.h"
#include "groebner/pairs.h"

typedef struct {
    lr_pool *pool;
    lr_polys elements; /* the generators, then the monic elements of the basis */
    lr_table table;
    lr_pairs pairs;
    lr_exp *multiplier;
    size_t generators;
    const lr_event_observer *observer;
} buchberger_run;

static size_t number_in_basis(const buchberger_run *run, size_t element)
{
    return element - run->generators + 1;
}

/* The multiple of a monic g whose leading term is c * m, and the term that g is multiplied by. */
static lr_status multiple_led_by(lr_pool *pool, lr_poly *out, lr_poly *term, buchberger_run *run,
                                 const void *c, const lr_exp *m, uint32_t g)
{
    const lr_poly *element = &run->elements.items[g];
    lr_monomial_div(&element->ring, run->multiplier, m, element->monomials);
    LR_TRY(lr_poly_term(pool, term, &element->ring, c, run->multiplier));
    return lr_poly_mul_term(pool, out, c, run->multiplier, element);
}

static lr_status s_polynomial(lr_pool *pool, lr_poly *out, buchberger_run *run, const lr_pair *pair)
{
    if (pair->second == LR_ABSENT) {
        LR_TRY(lr_poly_copy(pool, out, &run->elements.items[pair->first]));
        return lr_tell(run->observer,
                       (lr_event){LR_EVENT_GENERATOR, {(size_t)pair->first + 1}, 1, out});
    }
    const lr_exp *lcm = lr_table_monomial(&run->table, pair->lcm);
    const size_t i = number_in_basis(run, pair->first), j = number_in_basis(run, pair->second);
    lr_poly first, second, shown[3];
    LR_TRY(multiple_led_by(pool, &first, shown + 1, run, NULL, lcm, pair->first));
    LR_TRY(multiple_led_by(pool, &second, shown + 2, run, NULL, lcm, pair->second));
    LR_TRY(lr_poly_sub(pool, out, &first, &second));
    shown[0] = *out;
    return lr_tell(run->observer, (lr_event){LR_EVENT_PAIR, {i, j}, 3, shown});
}

/* Division with remainder, in place, of the terms of f from `term` on. */
static lr_status divide_by_basis(lr_pool *pool, lr_poly *f, buchberger_run *run, size_t term)
{
    while (term < f->length) {
        const lr_exp *m = lr_poly_monomial(f, term);
        const lr_lead *divisor = lr_leads_divisor(&run->pairs.leads, m);
        if (!divisor) {
            term++;
            continue;
        }
        lr_poly multiple, multiplier, old = *f;
        LR_TRY(multiple_led_by(pool, &multiple, &multiplier, run, lr_poly_coefficient(f, term), m,
                               divisor->element));
        LR_TRY(lr_poly_sub(pool, f, &old, &multiple));
        LR_TRY(lr_tell(run->observer, (lr_event){LR_EVENT_DIVISION,
                                                 {number_in_basis(run, divisor->element)},
                                                 2,
                                                 (lr_poly[]){*f, multiplier}}));
        lr_poly_free(&multiplier);
        lr_poly_free(&multiple);
        lr_poly_free(&old);
    }
    return LR_OK;
}

/* If the next S-polynomial leaves a remainder, that joins the basis. */
static lr_status buchberger_step(buchberger_run *run)
{
    LR_SCRATCH(scratch, run->pool);
    size_t count;
    const lr_pair pair = *lr_pairs_take(&run->pairs, &count, 1);
    lr_poly f;
    LR_TRY(s_polynomial(scratch, &f, run, &pair));
    LR_TRY(divide_by_basis(scratch, &f, run, 0));
    if (f.length > 0) {
        uint32_t lead;
        LR_TRY(lr_poly_monic(run->pool, &f, &f));
        LR_TRY(lr_tell(
            run->observer,
            (lr_event){LR_EVENT_ELEMENT, {number_in_basis(run, run->elements.count)}, 1, &f}));
        LR_TRY(lr_polys_push(run->pool, &run->elements, &f));
        LR_TRY(lr_table_insert(&run->table, &lead, f.monomials));
        LR_TRY(lr_pairs_update(&run->pairs, lead, LR_MAX(pair.degree, lr_poly_degree(&f))));
    }
    return lr_pool_end(scratch);
}

lr_status lr_buchberger_observed(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                 const lr_event_observer *observer)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring ring = generators->ring;
    buchberger_run run = {.pool = scratch, .generators = generators->count, .observer = observer};
    LR_NEW(run.multiplier, scratch, lr_ring_width(&ring));
    LR_TRY(lr_polys_convert(scratch, &run.elements, &ring, generators));
    LR_TRY(lr_table_init(scratch, &run.table, &ring));
    LR_TRY(lr_pairs_init(&run.pairs, &run.table, generators));
    while (run.pairs.count > 0)
        LR_TRY(buchberger_step(&run));

    /* The elements with minimal leads suffice, and reducing their tails makes them unique. */
    uint32_t *order;
    LR_TRY(lr_leads_sorted(scratch, &order, &run.pairs.leads));
    *out = (lr_polys){.ring = ring};
    for (size_t i = 0; i < run.pairs.leads.count; i++) {
        lr_poly f;
        LR_TRY(lr_poly_copy(pool, &f, &run.elements.items[order[i]]));
        LR_TRY(
            lr_tell(observer, (lr_event){LR_EVENT_TAIL, {number_in_basis(&run, order[i])}, 1, &f}));
        LR_TRY(divide_by_basis(pool, &f, &run, 1));
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    return lr_pool_end(scratch);
}

lr_status lr_buchberger(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    return lr_buchberger_observed(pool, out, generators, NULL);
}
