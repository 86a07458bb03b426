/* An annihilator of order r is a syzygy of the classes d^a sigma with |a| <= r. The paper solves
 * for it in two parts, and the normal form of a class (cohomology.h) shows both: the main part P
 * has its commutators [P, f_k] in the annihilator when the entries c > 0 of P sigma vanish, and the
 * constant term is then minus entry 0.
 *
 * Modulo J that is a linear dependence among the finitely many x^b d^a sigma. They are taken in
 * ascending order, and multiples of a leading term that was found before are left out. */
#include "residue/dmodule/algorithms.h"

#include "groebner/groebner.h"

/* A variable of a monomial other than 1, and the number of what it leaves. */
static uint32_t annihilator_divisor(lr_table *table, uint32_t id, uint32_t *var)
{
    for (*var = table->ring.nvars - 1; lr_table_monomial(table, id)[*var] == 0;)
        --*var;
    return lr_table_find_step(table, id, *var, -1);
}

/* Tries each x^b d^a as the leading term of an annihilator, for one a. */
static lr_status annihilators_led_by(lr_annihilator_search *search, uint32_t a)
{
    LR_SCRATCH(scratch, search->pool);
    lr_expansion *e = &search->cohomology.expansion;
    lr_poly *classes;
    LR_NEW(classes, scratch, e->dimension);
    classes[0] = search->derivatives.items[a];
    for (uint32_t b = 0, var; b < e->dimension; b++) {
        lr_weyl term, annihilator;
        bool dependent;
        LR_TRY(lr_poly_term(scratch, &term, &e->ring, NULL, lr_table_monomial(&e->monomials, b)));
        LR_TRY(lr_weyl_term(scratch, &term, &term, lr_table_monomial(&e->exponents, a)));
        if (lr_polys_lead_divides(&search->found, term.monomials))
            continue;
        if (b > 0) {
            const lr_poly *before = &classes[annihilator_divisor(&e->monomials, b, &var)];
            LR_TRY(lr_class_times(scratch, &classes[b], &search->cohomology, before, var));
        }
        LR_TRY(
            lr_span_add(search->pool, &dependent, &annihilator, &search->span, &classes[b], &term));
        if (dependent)
            LR_TRY(lr_polys_push(search->pool, &search->found, &annihilator));
    }
    return lr_pool_end(scratch);
}

lr_status lr_annihilator_search_init(lr_pool *pool, lr_annihilator_search *out, const lr_polys *f,
                                     const lr_polys *basis)
{
    const lr_ring *ring = &basis->ring;
    lr_poly sigma;
    *out = (lr_annihilator_search){
        .pool = pool, .derivatives = {.ring = *ring}, .found = {.ring = lr_weyl_ring(ring)}};
    LR_TRY(lr_cohomology_init(pool, &out->cohomology, f, basis));
    LR_TRY(lr_span_init(pool, &out->span, ring, &out->found.ring));
    LR_TRY(lr_poly_int(pool, &sigma, ring, 1));
    LR_TRY(lr_polys_push(pool, &out->derivatives, &sigma));
    return annihilators_led_by(out, 0);
}

/* Algorithms 4 and 5. */
lr_status lr_annihilator_search_next(lr_polys *fresh, lr_annihilator_search *search)
{
    lr_table *exponents = &search->cohomology.expansion.exponents;
    const size_t before = search->found.count;
    LR_TRY(lr_cohomology_deepen(&search->cohomology));
    for (uint32_t a = (uint32_t)search->derivatives.count, var; a < exponents->count; a++) {
        const lr_poly *lower = &search->derivatives.items[annihilator_divisor(exponents, a, &var)];
        lr_poly derivative;
        LR_TRY(lr_progress(search->pool, "annihilators", a, exponents->count));
        LR_TRY(lr_class_derivative(search->pool, &derivative, &search->cohomology, lower, var));
        LR_TRY(lr_polys_push(search->pool, &search->derivatives, &derivative));
        LR_TRY(annihilators_led_by(search, a));
    }
    *fresh = (lr_polys){.ring = search->found.ring, .count = search->found.count - before};
    fresh->items = fresh->count > 0 ? search->found.items + before : NULL;
    return LR_OK;
}

lr_status lr_annihilators(lr_pool *pool, lr_polys *out, const lr_polys *f, uint32_t order)
{
    LR_SCRATCH(scratch, pool);
    lr_polys basis, fresh;
    lr_annihilator_search search;
    const lr_ring ring = lr_weyl_ring(&f->ring);
    LR_TRY(lr_polys_new(pool, out, &ring, f->count));
    for (size_t k = 0; k < f->count; k++)
        LR_TRY(lr_weyl_term(pool, out->items + k, f->items + k, NULL));
    LR_TRY(lr_groebner(scratch, &basis, f));
    if (basis.count == 1 && lr_poly_is_constant(basis.items))
        return lr_pool_end(scratch);
    LR_TRY(lr_annihilator_search_init(scratch, &search, f, &basis));
    for (uint32_t r = 0; r < order; r++) {
        LR_TRY(lr_annihilator_search_next(&fresh, &search));
        LR_TRY(lr_polys_convert(pool, &fresh, &out->ring, &fresh));
        LR_TRY(lr_polys_append(pool, out, &fresh));
    }
    return lr_pool_end(scratch);
}
