/* Closed sums over K(a, b, ...) at two conjugate zeros, which differ in the sign of a square root.
 * A sum does not care which root is which, so squares may be taken out from under it. */
#include "expr/expand.h"
#include "interpolate/irreducible.h"
#include "solve/solvers.h"

static lr_status push_coordinate(lr_pool *pool, lr_polys *out, const void *a, size_t index)
{
    return lr_polys_push_constant(pool, out, lr_get(out->ring.field, a, index));
}

/* In the field of the zeros, the second basis element less half its trace is a root r of a number
 * of the base. Gives that number, and then for each variable the c and s with x = c + s*r. */
static lr_status quadratic_zeros_at(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    (void)learning;
    const lr_field *k = at->ring.field;
    lr_point point;
    void *u, *square, *shift;
    LR_TRY(lr_branch_point(pool, &point, data, at));
    LR_NEW_VECTOR(u, pool, point.field, 1);
    LR_NEW_VECTOR(square, pool, point.field, 1);
    LR_NEW_VECTOR(shift, pool, k, 1);
    k->set_int(k, lr_at(k, u, 1), 1);
    lr_vector_addmul(point.field, square, u, u, 1);
    k->set_int(k, shift, 2);
    LR_TRY(k->invert(pool, k, shift, shift));
    k->scale(k, shift, lr_get(k, square, 1), 1);
    lr_vector_addmul(k, square, shift, shift, 1);
    LR_TRY(push_coordinate(pool, out, square, 0));
    for (uint32_t var = 0; var < at->ring.nvars; var++) {
        void *x = lr_at(point.field, point.coordinates, var);
        lr_vector_addmul(k, x, shift, lr_get(k, x, 1), 1);
        LR_TRY(push_coordinate(pool, out, x, 0));
        LR_TRY(push_coordinate(pool, out, x, 1));
    }
    return LR_OK;
}

/* Multiplies outside^2 * inside by f, or divides it by f. */
static lr_status take_out_squares(lr_pool *pool, const lr_expr **outside, lr_poly *inside,
                                  const lr_poly *f, bool divides)
{
    lr_factorisation parts;
    LR_TRY(lr_factor_multivariate(pool, &parts, f));
    if (divides)
        mpq_inv(parts.unit, parts.unit);
    LR_TRY(lr_poly_mul_term(pool, inside, parts.unit, NULL, inside));
    for (size_t i = 0; i < parts.factors.count; i++) {
        const int32_t half = (int32_t)(parts.exponents[i] + divides) / 2;
        const lr_expr *power;
        if (parts.exponents[i] % 2)
            LR_TRY(lr_poly_mul(pool, inside, inside, parts.factors.items + i));
        LR_TRY(lr_expr_poly(pool, &power, parts.factors.items + i));
        LR_TRY(lr_expr_power(pool, &power, power, divides ? -half : half, 1));
        LR_TRY(lr_expr_binary(pool, outside, LR_EXPR_PRODUCT, *outside, power));
    }
    return LR_OK;
}

/* One of the square roots, such as I*a for -a^2. */
static lr_status some_square_root(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                  const lr_expr *e)
{
    lr_poly top, bottom, inside;
    LR_TRY(lr_domain_rewrite(pool, &e, domain, e));
    LR_TRY(lr_expr_expand_fraction(pool, &top, &bottom, &domain->ring, e));
    LR_TRY(lr_expr_ratio(pool, out, 1, 1));
    LR_TRY(lr_poly_int(pool, &inside, &domain->ring, 1));
    LR_TRY(take_out_squares(pool, out, &inside, &top, false));
    LR_TRY(take_out_squares(pool, out, &inside, &bottom, true));
    if (mpq_sgn((mpq_srcptr)inside.coefficients) < 0) {
        LR_TRY(lr_poly_negate(pool, &inside, &inside));
        LR_TRY(lr_expr_binary(pool, out, LR_EXPR_PRODUCT, &lr_expr_i, *out));
    }
    LR_TRY(lr_expr_poly(pool, &e, &inside));
    LR_TRY(lr_expr_power(pool, &e, e, 1, 2));
    LR_TRY(lr_expr_binary(pool, out, LR_EXPR_PRODUCT, *out, e));
    return lr_expr_substitute(pool, out, *out, domain->meanings, domain->ring.nvars);
}

lr_status lr_branch_two_zeros(lr_pool *pool, lr_two_zeros *out, lr_branch *branch)
{
    const lr_domain *domain = &branch->family->domain;
    lr_exprs found;
    LR_TRY(lr_rebuild_checked(pool, &found, domain, "zeros", quadratic_zeros_at, branch));
    *out = (lr_two_zeros){.nvars = domain->symbols.nvars, .coordinates = found.items + 1};
    return some_square_root(pool, &out->root, domain, found.items[0]);
}
