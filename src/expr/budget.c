#include "expr/budget.h"

#include "poly/dense.h"

/* Sizes saturate here, low enough that a few of them can still be added. */
#define HUGE_SIZE (UINT64_C(1) << 60)

static uint64_t size_times(uint64_t a, uint64_t b)
{
    return a != 0 && b > HUGE_SIZE / a ? HUGE_SIZE : a * b;
}

/* The number of monomials of degree at most d in n variables. */
static uint64_t monomials_up_to(uint64_t d, uint64_t n)
{
    const uint64_t small = LR_MIN(d, n), large = LR_MAX(d, n);
    uint64_t count = 1;
    for (uint64_t i = 1; i <= small; i++) {
        count = size_times(count, large + i);
        if (count == HUGE_SIZE)
            break;
        count /= i;
    }
    return count;
}

lr_budget lr_budget_for(uint64_t written_bytes)
{
    return (lr_budget){LR_MAX_EXPANSION_STEPS + written_bytes / 8,
                       LR_MAX_EXPANSION_BYTES + written_bytes};
}

uint64_t lr_budget_bytes(const lr_ring *ring, uint64_t terms, uint64_t bits)
{
    /* A term is held twice while it is collected, with a header for each of its integers. */
    return size_times(terms, 192 + 8 * lr_ring_width(ring) + bits / 8);
}

lr_status lr_budget_spend(lr_pool *pool, lr_budget *budget, uint64_t steps, uint64_t bytes)
{
    if (bytes > budget->bytes)
        return LR_FAIL(pool, LR_LIMIT,
                       "multiplying out would pass the limit of %d MB on the size of an expansion",
                       LR_MAX_EXPANSION_BYTES / 1000000);
    if (steps > budget->steps)
        return LR_FAIL(
            pool, LR_LIMIT,
            "multiplying out would pass the limit of %d products of terms in an expansion",
            LR_MAX_EXPANSION_STEPS);
    budget->steps -= steps;
    return LR_OK;
}

/* ---- Bounds on a product */

typedef struct {
    uint64_t terms, bits;
    uint64_t lowest, highest; /* total degrees */
    uint64_t *degrees;        /* in each variable */
} product_bound;

/* About log2 of the largest numerator times its denominator. */
static uint64_t coefficient_bits(const lr_poly *f)
{
    return f->length ? lr_poly_bits(f) - 2 : 0;
}

static void bound_times_power(product_bound *bound, const lr_poly *f, uint32_t exponent)
{
    uint64_t lowest = lr_poly_degree(f), bits = coefficient_bits(f);
    for (size_t t = 0; t < f->length; t++)
        lowest = LR_MIN(lowest, LR_DEGREE(&f->ring, lr_poly_monomial(f, t)));
    for (size_t reach = 1; reach < f->length; reach *= 2)
        bits++;
    bound->terms =
        size_times(bound->terms, f->length ? monomials_up_to(exponent, f->length - 1) : 0);
    bound->bits = LR_MIN(HUGE_SIZE, bound->bits + size_times(bits, exponent));
    bound->lowest = LR_MIN(HUGE_SIZE, bound->lowest + lowest * exponent);
    bound->highest = LR_MIN(HUGE_SIZE, bound->highest + (uint64_t)lr_poly_degree(f) * exponent);
    for (uint32_t v = 0; v < f->ring.nvars; v++)
        bound->degrees[v] =
            LR_MIN(HUGE_SIZE, bound->degrees[v] + (uint64_t)lr_poly_degree_in(f, v) * exponent);
}

/* The terms are no more than the ways to choose them, the monomials in the box of the degrees, or
 * those between the lowest and the highest total degree. */
static uint64_t bound_terms(const product_bound *bound, uint32_t nvars)
{
    uint64_t box = 1, occurring = 0;
    for (uint32_t v = 0; v < nvars; v++) {
        box = size_times(box, bound->degrees[v] + 1);
        occurring += bound->degrees[v] > 0;
    }
    if (occurring == 0)
        return 1;
    const uint64_t simplex = monomials_up_to(bound->highest, occurring);
    const uint64_t shell = size_times(monomials_up_to(bound->highest, occurring - 1),
                                      bound->highest - bound->lowest + 1);
    return LR_MIN(LR_MIN(bound->terms, box), LR_MIN(simplex, shell));
}

lr_status lr_budget_bound(lr_pool *pool, uint64_t *bytes, const lr_polys *bases,
                          const uint32_t *exponents)
{
    product_bound bound = {.terms = 1};
    LR_NEW(bound.degrees, pool, bases->ring.nvars);
    for (size_t i = 0; i < bases->count; i++)
        bound_times_power(&bound, &bases->items[i], exponents[i]);
    *bytes = lr_budget_bytes(&bases->ring, bound_terms(&bound, bases->ring.nvars), bound.bits);
    lr_free(bound.degrees);
    return LR_OK;
}

/* ---- Arithmetic */

/* The steps of f * g. Long coefficients and many variables each make a product of terms dearer. */
static uint64_t product_steps(const lr_poly *f, const lr_poly *g)
{
    const uint64_t a = coefficient_bits(f) / 64 + 1, b = coefficient_bits(g) / 64 + 1;
    uint32_t var, other;
    if (LR_MIN(f->length, g->length) > 64 && lr_poly_is_dense(f, &var) &&
        lr_poly_is_dense(g, &other) && var == other)
        return size_times(f->length + g->length, a + b);
    const uint64_t words = LR_MAX(a, b) * (LR_MIN(LR_MIN(a, b), 256) + 2);
    return size_times(size_times(f->length, g->length), 1 + words / 64 + f->ring.nvars / 32);
}

lr_status lr_budget_mul(lr_pool *pool, lr_poly *out, lr_budget *budget, const lr_poly *f,
                        const lr_poly *g)
{
    lr_poly pair[] = {*f, *g};
    const uint32_t once[] = {1, 1};
    uint64_t bytes;
    LR_TRY(lr_budget_bound(pool, &bytes, &(lr_polys){f->ring, 2, 2, pair}, once));
    LR_TRY(lr_budget_spend(pool, budget, product_steps(f, g), bytes));
    return lr_poly_mul(pool, out, f, g);
}

lr_status lr_budget_pow(lr_pool *pool, lr_poly *out, lr_budget *budget, const lr_poly *f,
                        uint32_t exponent)
{
    lr_poly power = *f;
    uint64_t bytes;
    LR_TRY(lr_budget_bound(pool, &bytes, &(lr_polys){f->ring, 1, 1, &power}, &exponent));
    LR_TRY(lr_budget_spend(pool, budget, size_times(bytes / 256, f->length), bytes));
    return lr_poly_pow(pool, out, f, exponent);
}
