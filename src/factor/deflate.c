/* If f(x) = g(x^q), then g is factored first, and each of its factors is inflated on its own. */
#include "factor/steps.h"

static lr_status lift_and_recombine(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f,
                                    const lr_local_factors *local)
{
    lr_lifted_factors lifted = {.field = local->items->field, .count = local->count};
    LR_TRY(lr_zpoly_copy(pool, &lifted.f, f));
    LR_NEW(lifted.items, pool, local->count);
    for (size_t i = 0; i < local->count; i++)
        LR_TRY(lr_modpoly_to_integers(pool, lifted.items + i, local->items + i));
    LR_TRY(lr_recombine_subsets(pool, out, &lifted));
    return lifted.count ? lr_factor_by_knapsack(pool, out, &lifted) : LR_OK;
}

static lr_status factor_by_lifting(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f, size_t step)
{
    LR_SCRATCH(scratch, pool);
    lr_local_factors local;
    lr_zpolys factors = {0};
    LR_TRY(lr_progress(pool, "factorisation", 0, 0));
    LR_TRY(lr_factor_locally(scratch, &local, f, step));
    LR_TRY(local.count ? lift_and_recombine(scratch, &factors, f, &local)
                       : lr_zpolys_push(pool, out, f));
    for (size_t i = 0; i < factors.count; i++)
        LR_TRY(lr_zpolys_push(pool, out, factors.items + i));
    return lr_pool_end(scratch);
}

/* The greatest q for which f is a polynomial in x^q. */
static size_t exponent_gcd(const lr_zpoly *f)
{
    size_t common = 0;
    for (size_t i = 1; i < f->length && common != 1; i++)
        for (size_t other = mpz_sgn(f->c + i) ? i : 0; other;) {
            const size_t remainder = common % other;
            common = other;
            other = remainder;
        }
    return common;
}

static size_t least_prime_factor(size_t n)
{
    for (size_t q = 2; q <= n / q; q++)
        if (n % q == 0)
            return q;
    return n;
}

/* f(x^(up / down)) */
static lr_status rescale_exponents(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, size_t up,
                                   size_t down)
{
    lr_zpoly g;
    LR_TRY(lr_zpoly_new(pool, &g, (f->length - 1) / down * up + 1));
    for (size_t i = 0; i * down < f->length; i++)
        mpz_set(g.c + i * up, f->c + i * down);
    *out = g;
    return LR_OK;
}

/* Capelli: for g irreducible and q prime, g(x^q) factors only if a root of g is a q-th power in its
 * field. Then so is its norm. */
static lr_status norm_is_power(lr_pool *pool, bool *out, const lr_zpoly *g, size_t q)
{
    mpz_ptr root;
    LR_NEW_INTEGERS(root, pool, 1);
    const bool negative = (mpz_sgn(g->c) < 0) == (g->length % 2 == 1);
    mpz_gcd(root, g->c, lr_zpoly_lead(g));
    lr_zpoly ends;
    LR_TRY(lr_zpoly_new(pool, &ends, 2));
    mpz_divexact(ends.c, g->c, root);
    mpz_abs(ends.c, ends.c);
    mpz_divexact(ends.c + 1, lr_zpoly_lead(g), root);
    *out = !(negative && q == 2) && mpz_root(root, ends.c, (uint32_t)q) &&
           mpz_root(root, ends.c + 1, (uint32_t)q);
    return LR_OK;
}

/* With a the root of a factor g of x^n - 1, a^q is a root of g again unless q divides the order of
 * a. In that case g(x^q) is irreducible; otherwise it is g times one other cyclotomic polynomial.
 */
static lr_status inflate_cyclotomic(lr_pool *pool, lr_zpolys *out, const lr_zpoly *inflated,
                                    const lr_zpoly *g)
{
    lr_zpoly other = *inflated;
    bool divides;
    LR_TRY(lr_zpoly_divide(pool, &divides, &other, inflated, g));
    if (divides)
        LR_TRY(lr_zpolys_push(pool, out, g));
    return lr_zpolys_push(pool, out, &other);
}

static bool is_unit_binomial(const lr_zpoly *f, size_t exponent)
{
    return exponent == f->length - 1 && mpz_cmpabs_ui(f->c, 1) == 0 &&
           mpz_cmp_ui(lr_zpoly_lead(f), 1) == 0;
}

/* The roots of a x^2 + b x + c are (-b +- sqrt(b^2 - 4 a c)) / (2 a). */
static lr_status factor_quadratic(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f)
{
    mpz_ptr root;
    lr_zpoly linear;
    LR_NEW_INTEGERS(root, pool, 1);
    mpz_mul(root, f->c, f->c + 2);
    mpz_mul_si(root, root, -4);
    mpz_addmul(root, f->c + 1, f->c + 1);
    if (!mpz_perfect_square_p(root))
        return lr_zpolys_push(pool, out, f);
    mpz_sqrt(root, root);
    LR_TRY(lr_zpoly_new(pool, &linear, 2));
    for (int side = 0; side < 2; side++) {
        mpz_neg(root, root);
        mpz_add(linear.c, f->c + 1, root);
        mpz_mul_2exp(linear.c + 1, f->c + 2, 1);
        LR_TRY(lr_zpoly_make_primitive(pool, &linear));
        LR_TRY(lr_zpolys_push(pool, out, &linear));
    }
    return LR_OK;
}

static lr_status factor_directly(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f, size_t step)
{
    if (f->length == 2)
        return lr_zpolys_push(pool, out, f);
    return f->length == 3 ? factor_quadratic(pool, out, f) : factor_by_lifting(pool, out, f, step);
}

/* The factors of g(x^q), for g irreducible and q prime. The field of a root contains that of a root
 * of g, so their degrees are multiples of the degree of g. */
static lr_status inflate_factor(lr_pool *pool, lr_zpolys *out, const lr_zpoly *g, size_t q,
                                bool cyclotomic)
{
    lr_zpoly inflated;
    bool may_split;
    LR_TRY(rescale_exponents(pool, &inflated, g, q, 1));
    if (cyclotomic)
        return inflate_cyclotomic(pool, out, &inflated, g);
    LR_TRY(norm_is_power(pool, &may_split, g, q));
    return may_split ? factor_directly(pool, out, &inflated, g->length - 1)
                     : lr_zpolys_push(pool, out, &inflated);
}

lr_status lr_factor_deflating(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f)
{
    const size_t exponent = exponent_gcd(f);
    if (exponent == 1)
        return factor_directly(pool, out, f, 1);
    const size_t q = least_prime_factor(exponent);
    LR_SCRATCH(scratch, pool);
    lr_zpoly g;
    lr_zpolys factors = {0};
    LR_TRY(rescale_exponents(scratch, &g, f, 1, q));
    LR_TRY(lr_factor_deflating(scratch, &factors, &g));
    for (size_t i = 0; i < factors.count; i++)
        LR_TRY(inflate_factor(pool, out, factors.items + i, q, is_unit_binomial(f, exponent)));
    return lr_pool_end(scratch);
}
