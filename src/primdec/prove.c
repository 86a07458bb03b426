#include "primdec/prove.h"

#include "core/limits.h"
#include "groebner/groebner.h"
#include "primdec/krylov.h"
#include "primdec/univariate.h"

static lr_status quotient_dimension(lr_pool *pool, size_t *out, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_table standard;
    LR_TRY(lr_standard_monomials(scratch, &standard, basis, LR_MAX_DEGREE));
    *out = standard.count;
    return lr_pool_end(scratch);
}

/* ---- Bases and primes */

static lr_status has_reduced_terms(lr_pool *pool, bool *out, const lr_polys *list, size_t i)
{
    const lr_poly *g = &list->items[i];
    for (size_t j = 0; *out && j < i; j++) {
        for (size_t term = 0; *out && term < g->length; term++)
            *out =
                !lr_monomial_divides(&g->ring, list->items[j].monomials, lr_poly_monomial(g, term));
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* The number of zeros, if the list is the reduced monic basis of an ideal with finitely many, by
 * ascending leading monomial. Otherwise 0. */
static lr_status zeros_of_basis(lr_pool *pool, size_t *out, const lr_polys *list)
{
    bool good = true;
    for (size_t i = 0; good && i < list->count; i++) {
        const lr_poly *g = &list->items[i];
        good = g->length > 0 && mpq_cmp_ui((mpq_srcptr)g->coefficients, 1, 1) == 0 &&
               LR_POSITION(&g->ring, lr_poly_monomial(g, g->length - 1)) == 0 &&
               (i == 0 || lr_monomial_compare(&g->ring, g->monomials, g[-1].monomials) > 0);
        LR_TRY(has_reduced_terms(pool, &good, list, i));
    }
    *out = 0;
    if (!good || !lr_is_zero_dimensional(list))
        return LR_OK;
    LR_TRY(lr_is_groebner(pool, &good, list, NULL));
    return good ? quotient_dimension(pool, out, list) : LR_OK;
}

/* A reducible minimal polynomial shows a zero divisor, and an irreducible one of full degree shows
 * a field. A general linear form has one or the other. */
static lr_status is_field(lr_pool *pool, bool *out, const lr_polys *basis, size_t dimension)
{
    size_t degree = 1;
    *out = true;
    for (uint32_t attempt = 0; *out && degree < dimension; attempt++) {
        LR_SCRATCH(scratch, pool);
        int32_t *form;
        mpq_ptr minimal;
        lr_factorisation factors;
        LR_NEW(form, scratch, basis->ring.nvars);
        lr_draw_form(scratch, form, basis->ring.nvars, attempt);
        LR_TRY(lr_minimal_polynomial(scratch, &minimal, &degree, basis, form));
        LR_TRY(lr_factor_coefficients(scratch, &factors, minimal, degree));
        *out = factors.factors.count == 1 && factors.exponents[0] == 1;
        lr_pool_free(scratch);
    }
    return LR_OK;
}

lr_status lr_is_prime_ideal(lr_pool *pool, bool *out, size_t *degree, const lr_polys *list)
{
    *out = false;
    LR_TRY(zeros_of_basis(pool, degree, list));
    if (*degree > 0)
        LR_TRY(is_field(pool, out, list, *degree));
    if (!*out)
        *degree = 0;
    return LR_OK;
}

/* ---- Decompositions */

static lr_status require_claim(lr_pool *pool, bool holds)
{
    if (holds)
        return LR_OK;
    return LR_FAIL(pool, LR_UNLUCKY, "a decomposition found modulo primes failed its proof");
}

static lr_status require_inclusion(lr_pool *pool, const lr_polys *basis, const lr_polys *list)
{
    bool contains;
    LR_TRY(lr_contains(pool, &contains, basis, list));
    return require_claim(pool, contains);
}

/* The primary has the right number of zeros, and a power of the prime lies in it. */
static lr_status prove_primary(lr_pool *pool, const lr_primary *c, const lr_polys *generators)
{
    size_t zeros;
    LR_TRY(zeros_of_basis(pool, &zeros, &c->primary));
    LR_TRY(require_claim(pool, zeros == c->degree * c->multiplicity));
    LR_TRY(require_inclusion(pool, &c->primary, generators));
    LR_SCRATCH(scratch, pool);
    lr_polys powers;
    LR_TRY(lr_polys_convert(scratch, &powers, &c->prime.ring, &c->prime));
    for (size_t exponent = 1; exponent < c->multiplicity; exponent *= 2) {
        LR_TRY(lr_normal_forms(scratch, &powers, &powers, &c->primary));
        for (size_t i = 0; i < powers.count; i++)
            LR_TRY(lr_poly_mul(scratch, &powers.items[i], &powers.items[i], &powers.items[i]));
    }
    LR_TRY(require_inclusion(scratch, &c->primary, &powers));
    return lr_pool_end(scratch);
}

/* The ideal lies in the intersection of the components, and the two have equally many zeros. */
lr_status lr_prove_decomposition(lr_pool *pool, const lr_decomposition *claim,
                                 const lr_polys *generators)
{
    size_t counted = 0, dimension;
    for (size_t i = 0; i < claim->count; i++) {
        const lr_primary *c = &claim->items[i];
        bool prime;
        size_t degree;
        LR_TRY(lr_progress(pool, "proving the components", i, claim->count));
        LR_TRY(lr_is_prime_ideal(pool, &prime, &degree, &c->prime));
        LR_TRY(require_claim(pool, prime && degree == c->degree));
        for (size_t j = 0; j < i; j++)
            LR_TRY(require_claim(pool, !lr_polys_equal(&c->prime, &claim->items[j].prime)));
        LR_TRY(require_inclusion(pool, &c->prime, generators));
        if (c->multiplicity > 1 && c->primary.count > 0)
            LR_TRY(prove_primary(pool, c, generators));
        counted += c->degree * c->multiplicity;
    }
    LR_TRY(lr_count_zeros_proved(pool, &dimension, generators));
    return require_claim(pool, counted == dimension);
}

/* A list inside every prime, with no more standard monomials than they have zeros. */
lr_status lr_prove_radical(lr_pool *pool, const lr_polys *claim, const lr_decomposition *components)
{
    size_t zeros = 0, standard;
    for (size_t i = 0; i < components->count; i++) {
        LR_TRY(require_inclusion(pool, &components->items[i].prime, claim));
        zeros += components->items[i].degree;
    }
    LR_TRY(require_claim(pool, lr_is_zero_dimensional(claim)));
    LR_TRY(quotient_dimension(pool, &standard, claim));
    return require_claim(pool, standard == zeros);
}
