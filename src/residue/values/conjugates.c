/* Sums of a value over conjugate zeros. Where only its coefficients differ between the zeros, they
 * are replaced by their traces. Otherwise only two zeros have a closed form, in a square root. */
#include "residue/values/conjugates.h"

#include "exact/enclose.h"
#include "residue/values/evaluator.h"

/* Each level of functions multiplies the terms of a real and an imaginary part. */
enum { DEEPEST_IN_PARTS = 2, SHORT_SUM = 200 };

/* lr_simplify, with exp(I*a) written as cos(a) + I*sin(a) if `cartesian`. */
static lr_status simplify_as(lr_pool *pool, const lr_expr **out, const lr_expr *e, bool cartesian)
{
    const lr_component nowhere = {.prime.ring = {&lr_rationals, 0, LR_GREVLEX, 0}, .degree = 1};
    LR_SCRATCH(scratch, pool);
    lr_component_cache cache = {.pool = scratch, .component = &nowhere};
    lr_atoms atoms;
    lr_jet jet;
    LR_TRY(lr_component_cache_open(&cache));
    LR_TRY(lr_atoms_init(scratch, &atoms, &cache.place));
    atoms.cartesian = cartesian;
    LR_TRY(lr_jet_of_tree(scratch, &jet, &(lr_jets){&atoms, &cache.orders}, e));
    LR_TRY(lr_exact_tree(&atoms, &e, jet.terms));
    LR_TRY(lr_expr_copy(pool, out, e));
    return lr_pool_end(scratch);
}

lr_status lr_simplify(lr_pool *pool, const lr_expr **out, const lr_expr *e)
{
    return simplify_as(pool, out, e, false);
}

static lr_status sum_by_traces(lr_pool *pool, const lr_expr **out, lr_component_cache *cache,
                               lr_atoms *atoms, const lr_exact *value)
{
    lr_exact sum = *value;
    LR_NEW_VECTOR(sum.values, atoms->pool, atoms->field, sum.length);
    for (size_t t = 0; t < sum.length; t++)
        LR_TRY(lr_component_cache_trace(lr_exact_coordinates(atoms, &sum, t), cache,
                                        lr_exact_coordinates(atoms, value, t)));
    LR_TRY(lr_exact_mul(atoms, &sum, &atoms->one, &sum));
    LR_TRY(lr_exact_tree(atoms, out, &sum));
    return lr_expr_copy(pool, out, *out);
}

/* The second basis element u has u^2 = t u + n, and so is t/2 plus a root of t^2/4 + n. */
static lr_status two_zeros_over_q(lr_pool *pool, lr_two_zeros *out, const lr_point *point,
                                  uint32_t nvars)
{
    mpq_ptr q;
    LR_NEW_RATIONALS(q, pool, 4);
    LR_NEW(out->coordinates, pool, 2 * (size_t)nvars);
    out->nvars = nvars;
    mpq_set_ui(q + 1, 1, 1);
    lr_vector_addmul(point->field, q + 2, q, q, 1);
    mpq_div_2exp(q + 3, q + 3, 1);
    for (size_t var = 0; var < nvars; var++) {
        mpq_srcptr x = lr_get(point->field, point->coordinates, var);
        mpq_mul(q, x + 1, q + 3);
        mpq_add(q, q, x);
        LR_TRY(lr_expr_number(pool, out->coordinates + 2 * var, q));
        LR_TRY(lr_expr_number(pool, out->coordinates + 2 * var + 1, x + 1));
    }
    mpq_mul(q, q + 3, q + 3);
    mpq_add(q, q, q + 2);
    LR_TRY(lr_expr_number(pool, &out->root, q));
    return lr_expr_power(pool, &out->root, out->root, 1, 2);
}

lr_status lr_one_of_two_zeros(lr_pool *pool, lr_exprs *out, const lr_two_zeros *zeros, int sign)
{
    *out = (lr_exprs){0};
    for (size_t var = 0; var < zeros->nvars; var++) {
        const lr_expr *x;
        LR_TRY(lr_expr_binary(pool, &x, LR_EXPR_PRODUCT, zeros->coordinates[2 * var + 1],
                              zeros->root));
        if (sign < 0)
            LR_TRY(lr_expr_unary(pool, &x, LR_EXPR_NEGATION, x));
        LR_TRY(lr_expr_binary(pool, &x, LR_EXPR_SUM, zeros->coordinates[2 * var], x));
        LR_TRY(lr_simplify(pool, &x, x));
        LR_TRY(lr_exprs_push(pool, out, x));
    }
    return LR_OK;
}

/* How deep functions and roots of the variables lie within each other. */
static uint32_t nesting_of_functions(const lr_expr *e, uint32_t nvars)
{
    const bool function = e->kind > LR_EXPR_NEGATION ||
                          (e->kind == LR_EXPR_POWER && !lr_expr_is_integer(e->operands[1]));
    uint32_t deepest = 0;
    for (size_t i = 0; i < e->count; i++) {
        const uint32_t below = nesting_of_functions(e->operands[i], nvars);
        deepest = LR_MAX(deepest, below);
    }
    return deepest + (function && (deepest > 0 || lr_expr_has_symbols(e, 0, nvars)));
}

static size_t leaves_of_tree(const lr_expr *e)
{
    size_t count = e->kind == LR_EXPR_POLY ? e->poly->length : e->count == 0;
    for (size_t i = 0; i < e->count; i++)
        count += leaves_of_tree(e->operands[i]);
    return count;
}

lr_status lr_sum_at_two_zeros(lr_pool *pool, const lr_expr **out, bool *simplified,
                              const lr_two_zeros *zeros, const lr_expr *tree)
{
    LR_SCRATCH(scratch, pool);
    const lr_expr *values[2], *plain, *simple = NULL;
    for (size_t i = 0; i < 2; i++) {
        lr_exprs point;
        LR_TRY(lr_one_of_two_zeros(scratch, &point, zeros, i ? -1 : 1));
        LR_TRY(lr_expr_substitute(scratch, values + i, tree, point.items, zeros->nvars));
    }
    LR_TRY(lr_expr_nary(scratch, &plain, LR_EXPR_SUM, values, 2));
    const uint32_t deepest = leaves_of_tree(plain) <= SHORT_SUM ? DEEPEST_IN_PARTS : 1;
    if (nesting_of_functions(tree, zeros->nvars) <= deepest) {
        /* With parameters, real and imaginary parts pay only if the latter cancel. */
        const bool in_parts =
            !lr_expr_has_symbols(plain, 0, UINT32_MAX) || lr_expr_commutes_with_conjugation(tree);
        const lr_status status = simplify_as(scratch, &simple, plain, in_parts);
        LR_TRY(status == LR_LIMIT ? lr_checkpoint(pool) : status);
    }
    *simplified = simple && leaves_of_tree(simple) <= LR_MAX(SHORT_SUM, 2 * leaves_of_tree(plain));
    LR_TRY(lr_expr_copy(pool, out, *simplified ? simple : plain));
    return lr_pool_end(scratch);
}

lr_status lr_sum_of_conjugates(lr_pool *pool, const lr_expr **out, lr_component_cache *cache,
                               lr_atoms *atoms, const lr_exact *value, const lr_expr *tree)
{
    lr_two_zeros zeros;
    bool simplified;
    *out = cache->component->degree == 1 ? tree : NULL;
    if (*out)
        return LR_OK;
    if (!lr_exact_atoms_conjugate(atoms, value))
        return sum_by_traces(pool, out, cache, atoms, value);
    if (cache->component->degree > 2)
        return LR_OK;
    LR_TRY(two_zeros_over_q(atoms->pool, &zeros, &cache->point, cache->place.ring.nvars));
    return lr_sum_at_two_zeros(pool, out, &simplified, &zeros, tree);
}
