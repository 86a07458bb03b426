/* Zeros over K(a, b, ...) in closed form, for sums over them: two that differ in the sign of a
 * square root, and in one variable also their k-th roots. A sum does not care which root is which,
 * so powers may be taken out from under it. */
#include "expr/expand.h"
#include "interpolate/irreducible.h"
#include "solve/solvers.h"

/* A sum has a term for each zero. */
enum { MOST_CLOSED_ZEROS = 8 };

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

/* Multiplies outside^k * inside by f, or divides it by f. */
static lr_status take_out_powers(lr_pool *pool, const lr_expr **outside, lr_poly *inside,
                                 const lr_poly *f, uint32_t k, bool divides)
{
    lr_factorisation parts;
    LR_TRY(lr_factor_multivariate(pool, &parts, f));
    if (divides)
        mpq_inv(parts.unit, parts.unit);
    LR_TRY(lr_poly_mul_term(pool, inside, parts.unit, NULL, inside));
    for (size_t i = 0; i < parts.factors.count; i++) {
        const uint32_t e = parts.exponents[i], whole = (divides ? e + k - 1 : e) / k;
        const lr_expr *power;
        lr_poly rest;
        LR_TRY(lr_poly_pow(pool, &rest, parts.factors.items + i, divides ? whole * k - e : e % k));
        LR_TRY(lr_poly_mul(pool, inside, inside, &rest));
        LR_TRY(lr_expr_poly(pool, &power, parts.factors.items + i));
        LR_TRY(lr_expr_power(pool, &power, power, divides ? -(int32_t)whole : (int32_t)whole, 1));
        LR_TRY(lr_expr_binary(pool, outside, LR_EXPR_PRODUCT, *outside, power));
    }
    return LR_OK;
}

/* e times exp(I*pi*top/bottom). */
static lr_status rotate_by(lr_pool *pool, const lr_expr **e, uint32_t top, uint32_t bottom)
{
    const lr_expr *factors[] = {NULL, &lr_expr_i, &lr_expr_pi}, *turn;
    LR_TRY(lr_expr_ratio(pool, factors, (int32_t)top, bottom));
    LR_TRY(lr_expr_nary(pool, &turn, LR_EXPR_PRODUCT, factors, LR_COUNT(factors)));
    LR_TRY(lr_expr_unary(pool, &turn, LR_EXPR_EXP, turn));
    return lr_expr_binary(pool, e, LR_EXPR_PRODUCT, turn, *e);
}

/* One of the k-th roots, such as I*a for the square root of -a^2. */
static lr_status some_root(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                           const lr_expr *e, uint32_t k)
{
    lr_poly top, bottom, inside;
    LR_TRY(lr_domain_rewrite(pool, &e, domain, e));
    LR_TRY(lr_expr_expand_fraction(pool, &top, &bottom, &domain->ring, e));
    LR_TRY(lr_expr_ratio(pool, out, 1, 1));
    LR_TRY(lr_poly_int(pool, &inside, &domain->ring, 1));
    LR_TRY(take_out_powers(pool, out, &inside, &top, k, false));
    LR_TRY(take_out_powers(pool, out, &inside, &bottom, k, true));
    if (mpq_sgn((mpq_srcptr)inside.coefficients) < 0) {
        LR_TRY(lr_poly_negate(pool, &inside, &inside));
        LR_TRY(rotate_by(pool, out, 1, k));
    }
    LR_TRY(lr_expr_poly(pool, &e, &inside));
    LR_TRY(lr_expr_power(pool, &e, e, 1, k));
    LR_TRY(lr_expr_binary(pool, out, LR_EXPR_PRODUCT, *out, e));
    return lr_expr_substitute(pool, out, *out, domain->meanings, domain->ring.nvars);
}

lr_status lr_branch_two_zeros(lr_pool *pool, lr_two_zeros *out, lr_branch *branch)
{
    const lr_domain *domain = &branch->family->domain;
    lr_exprs found;
    LR_TRY(lr_rebuild_checked(pool, &found, domain, "zeros", quadratic_zeros_at, branch));
    *out = (lr_two_zeros){.nvars = domain->symbols.nvars, .coordinates = found.items + 1};
    return some_root(pool, &out->root, domain, found.items[0], 2);
}

/* ---- A prime g(x^k) in one variable, where g has degree 1 or 2 */

typedef struct {
    const lr_branch *branch;
    uint32_t k; /* 0 if the prime has no such form */
} deflation;

/* Gives g, or minus its root if it is linear. */
static lr_status deflated_prime_at(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    deflation *d = data;
    const lr_exp degree = (lr_exp)d->branch->degree;
    lr_polys prime;
    LR_TRY(lr_formulas_at(pool, &prime, &d->branch->prime, at));
    lr_poly g = prime.items[0];
    const lr_exp k = g.length == 2                                               ? degree
                     : g.length == 3 && 2 * lr_poly_monomial(&g, 1)[0] == degree ? degree / 2
                                                                                 : 0;
    if (learning)
        d->k = k;
    if (k == 0 || k == degree)
        return lr_polys_push_constant(pool, out, lr_poly_coefficient(&g, k > 0));
    LR_TRY(lr_poly_copy(pool, &g, &g));
    for (size_t t = 0; t < g.length; t++)
        LR_DEGREE(&g.ring, lr_poly_slot(&g, t)) = lr_poly_slot(&g, t)[0] /= k;
    return lr_polys_push(pool, out, &g);
}

/* A k-th root of each root of g. */
static lr_status roots_of_deflated(lr_pool *pool, lr_exprs *out, const lr_branch *branch,
                                   lr_exprs *g, uint32_t k)
{
    const lr_expr *root;
    lr_branch quadratic;
    lr_two_zeros zeros;
    if (k == branch->degree) {
        LR_TRY(lr_expr_unary(pool, &root, LR_EXPR_NEGATION, g->items[0]));
        LR_TRY(some_root(pool, &root, &branch->family->domain, root, k));
        return lr_exprs_push(pool, out, root);
    }
    LR_TRY(lr_branch_init(pool, &quadratic, branch->family,
                          &(lr_component_answer){.prime = *g, .degree = 2}));
    LR_TRY(lr_branch_two_zeros(pool, &zeros, &quadratic));
    for (int sign = 1; sign >= -1; sign -= 2) {
        lr_exprs point;
        LR_TRY(lr_one_of_two_zeros(pool, &point, &zeros, sign));
        LR_TRY(lr_expr_power(pool, &root, point.items[0], 1, k));
        LR_TRY(lr_exprs_push(pool, out, root));
    }
    return LR_OK;
}

lr_status lr_sum_over_roots(lr_pool *pool, const lr_expr **out, const lr_branch *branch,
                            const lr_expr *tree)
{
    const lr_domain *domain = &branch->family->domain;
    deflation d = {branch, 0};
    lr_exprs g, roots = {0}, values = {0};
    *out = NULL;
    if (domain->symbols.nvars > 1 || domain->nparams == 0 || branch->degree > MOST_CLOSED_ZEROS)
        return LR_OK;
    LR_TRY(lr_rebuild_checked(pool, &g, domain, "zeros", deflated_prime_at, &d));
    if (d.k == 0)
        return LR_OK;
    LR_TRY(roots_of_deflated(pool, &roots, branch, &g, d.k));
    for (uint32_t i = 0; i < branch->degree; i++) {
        const lr_expr *zero = roots.items[i / d.k], *value;
        LR_TRY(rotate_by(pool, &zero, 2 * (i % d.k), d.k));
        LR_TRY(lr_simplify(pool, &zero, zero));
        LR_TRY(lr_expr_substitute(pool, &value, tree, &zero, 1));
        LR_TRY(lr_exprs_push(pool, &values, value));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, values.items, values.count);
}
