/* How many zeros an ideal has: the dimension of their set, and their number if that is finite. */
#include "groebner/groebner.h"

#include "arith/lifting/lift.h"
#include "core/context.h"
#include "core/limits.h"
#include "groebner/f4.h"
#include "groebner/quotient.h"

#include <string.h>

/* The leads have the same dimension of zeros as the ideal. Their zeros are coordinate spaces, so we
 * search for the fewest variables that must vanish to kill every lead. */
typedef enum { VARIABLE_OPEN, VARIABLE_ZERO, VARIABLE_FREE } variable_choice;

typedef struct {
    const lr_polys *basis;
    variable_choice *choices;
    bool *claimed;
    uint32_t branch; /* an open variable of the live lead that has fewest, or LR_ABSENT */
} cover_search;

/* A lower bound on how many more variables must vanish: the size of a set of live leads that share
 * no open variable. More than there are variables if some lead cannot be killed. */
static uint64_t survey_leads(cover_search *search)
{
    const uint32_t nvars = search->basis->ring.nvars;
    uint32_t needed = 0, fewest = UINT32_MAX;
    search->branch = LR_ABSENT;
    memset(search->claimed, 0, nvars * sizeof *search->claimed);
    for (size_t i = 0; i < search->basis->count; i++) {
        const lr_exp *lead = search->basis->items[i].monomials;
        uint32_t open = 0, last = 0;
        bool live = true, apart = true;
        for (uint32_t var = 0; var < nvars && live; var++) {
            live = !lead[var] || search->choices[var] != VARIABLE_ZERO;
            if (lead[var] && search->choices[var] == VARIABLE_OPEN) {
                open++;
                last = var;
                apart = apart && !search->claimed[var];
            }
        }
        if (!live)
            continue;
        if (open == 0)
            return (uint64_t)nvars + 1;
        if (open < fewest) {
            fewest = open;
            search->branch = last;
        }
        needed += apart;
        for (uint32_t var = 0; var < nvars && apart; var++)
            search->claimed[var] = search->claimed[var] || lead[var];
    }
    return needed;
}

lr_status lr_krull_dimension(lr_pool *pool, int64_t *out, const lr_polys *basis)
{
    const uint32_t nvars = basis->ring.nvars;
    LR_SCRATCH(scratch, pool);
    cover_search search = {.basis = basis};
    uint32_t *decided;
    LR_NEW(search.choices, scratch, nvars);
    LR_NEW(search.claimed, scratch, nvars);
    LR_NEW(decided, scratch, nvars);
    uint64_t best = (uint64_t)nvars + 1;
    for (uint32_t depth = 0, zeros = 0;;) {
        LR_TRY(lr_checkpoint(pool));
        const bool promising = zeros + survey_leads(&search) < best;
        if (promising && search.branch != LR_ABSENT) {
            decided[depth++] = search.branch;
            search.choices[search.branch] = VARIABLE_ZERO;
            zeros++;
            continue;
        }
        if (promising)
            best = zeros;
        while (depth > 0 && search.choices[decided[depth - 1]] == VARIABLE_FREE)
            search.choices[decided[--depth]] = VARIABLE_OPEN;
        if (depth == 0)
            break;
        search.choices[decided[depth - 1]] = VARIABLE_FREE;
        zeros--;
    }
    *out = (int64_t)nvars - (int64_t)best;
    return lr_pool_end(scratch);
}

#define INFINITELY_MANY UINT32_MAX

static lr_status count_standard(lr_pool *pool, uint32_t *out, const lr_polys *basis)
{
    *out = INFINITELY_MANY;
    if (!lr_is_zero_dimensional(basis))
        return LR_OK;
    lr_table standard;
    LR_TRY(lr_standard_monomials(pool, &standard, basis, LR_MAX_DEGREE));
    *out = (uint32_t)standard.count;
    return LR_OK;
}

typedef struct {
    const lr_polys *generators;
    uint32_t count;
} zero_census;

static lr_status count_over(lr_pool *pool, const lr_field *k, void *data)
{
    zero_census *census = data;
    const lr_ring ring = {.field = k, .nvars = census->generators->ring.nvars};
    LR_SCRATCH(scratch, pool);
    lr_polys basis;
    LR_TRY(lr_polys_convert(scratch, &basis, &ring, census->generators));
    LR_TRY(lr_f4(scratch, &basis, &basis, NULL));
    LR_TRY(count_standard(scratch, &census->count, &basis));
    return lr_pool_end(scratch);
}

/* The count is all shape and no values, so the first pass that sixteen primes agree on ends it. */
static lr_status census_image(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                              void *data)
{
    (void)learning;
    zero_census census = *(const zero_census *)data;
    LR_TRY(count_over(pool, primes, &census));
    *out = (lr_image){.shape_length = 1};
    LR_NEW(out->shape, pool, 1);
    out->shape[0] = census.count;
    return LR_OK;
}

static lr_status confirm_census(lr_pool *pool, const lr_image *candidate, void *data)
{
    const zero_census *census = data;
    LR_TRY(lr_at_random_prime(pool, count_over, data));
    if (census->count != candidate->shape[0])
        return LR_FAIL(pool, LR_UNLUCKY, "the number of zeros differed between primes");
    return LR_OK;
}

static lr_status report_count(lr_pool *pool, size_t *out, uint32_t count)
{
    if (count == INFINITELY_MANY)
        return LR_FAIL(pool, LR_UNDEFINED, "the polynomials have infinitely many common zeros");
    *out = count;
    return LR_OK;
}

/* If n polynomials in n variables have no common zero at infinity, they have as many as their
 * leading forms have at the origin: the product of the degrees. One prime can prove it, since a
 * resultant that is not zero modulo p is not zero. */
static lr_status count_by_bezout(lr_pool *pool, uint32_t *out, const lr_polys *graded)
{
    *out = INFINITELY_MANY;
    if (graded->count != graded->ring.nvars)
        return LR_OK;
    lr_polys forms = {.ring = graded->ring};
    uint64_t product = 1;
    for (size_t i = 0; i < graded->count; i++) {
        lr_poly top = graded->items[i];
        const lr_exp degree = lr_poly_degree(&top);
        while (top.length > 0 &&
               LR_DEGREE(&top.ring, lr_poly_monomial(&top, top.length - 1)) < degree)
            top.length--;
        LR_TRY(lr_polys_push(pool, &forms, &top));
        product = LR_MIN(product * degree, (uint64_t)INFINITELY_MANY);
    }
    zero_census census = {.generators = &forms};
    LR_TRY(lr_at_random_prime(pool, count_over, &census));
    if (product > 0 && census.count == product)
        *out = census.count;
    return LR_OK;
}

lr_status lr_count_zeros_proved(lr_pool *pool, size_t *out, const lr_polys *generators)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring ring = {.field = &lr_rationals, .nvars = generators->ring.nvars};
    lr_polys list;
    uint32_t count;
    lr_polys_absorb(pool, generators);
    LR_TRY(lr_polys_convert(scratch, &list, &ring, generators));
    LR_TRY(count_by_bezout(scratch, &count, &list));
    if (count == INFINITELY_MANY) {
        LR_TRY(lr_groebner_proved(scratch, &list, &list));
        LR_TRY(count_standard(scratch, &count, &list));
    }
    lr_pool_free(scratch);
    return report_count(pool, out, count);
}

lr_status lr_count_zeros(lr_pool *pool, size_t *out, const lr_polys *generators)
{
    if (lr_settings_of(pool)->certify)
        return lr_count_zeros_proved(pool, out, generators);
    LR_SCRATCH(scratch, pool);
    lr_polys_absorb(pool, generators);
    zero_census census = {.generators = generators};
    LR_TRY(lr_lift(scratch,
                   &(lr_lift_problem){census_image, confirm_census, "counting zeros", &census}));
    lr_pool_free(scratch);
    return report_count(pool, out, census.count);
}
