/* Sums of a value over conjugate zeros. Where only its coefficients differ between the zeros, they
 * are replaced by their traces. Otherwise only two zeros have a closed form, in a square root. */
#include "residue/values/evaluator.h"

lr_status lr_simplify_as(lr_pool *pool, const lr_expr **out, const lr_expr *e, bool cartesian)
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
    return lr_simplify_as(pool, out, e, false);
}

static bool has_conjugating_atom(const lr_atoms *atoms, const lr_exact *value)
{
    for (size_t t = 0; t < value->length; t++)
        for (uint32_t p = value->at[t]; p; p = lr_atoms_factor(atoms, p).rest)
            if (atoms->atoms[lr_atoms_factor(atoms, p).atom].conjugates)
                return true;
    return false;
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

/* The root (t + sign sqrt(t^2 + 4 n))/2 of u^2 = t u + n, where u is the second basis element. */
static lr_status quadratic_root(lr_pool *pool, const lr_expr **out, const lr_field *k, int32_t sign)
{
    mpq_ptr q;
    const lr_expr *middle;
    LR_NEW_RATIONALS(q, pool, 4);
    mpq_set_ui(q + 1, 1, 1);
    lr_vector_addmul(k, q + 2, q, q, 1);
    mpq_div_2exp(q + 3, q + 3, 1);
    mpq_mul(q, q + 3, q + 3);
    mpq_add(q, q, q + 2);
    LR_TRY(lr_expr_number(pool, &middle, q + 3));
    LR_TRY(lr_expr_number(pool, out, q));
    LR_TRY(lr_expr_power(pool, out, *out, 1, 2));
    if (sign < 0)
        LR_TRY(lr_expr_unary(pool, out, LR_EXPR_NEGATION, *out));
    return lr_expr_binary(pool, out, LR_EXPR_SUM, middle, *out);
}

static lr_status value_at_quadratic_zero(lr_pool *pool, const lr_expr **out,
                                         const lr_component_cache *cache, const lr_expr *tree,
                                         int32_t sign)
{
    const uint32_t nvars = cache->place.ring.nvars;
    const lr_expr **point, *root, *constant, *slope;
    LR_NEW(point, pool, nvars);
    LR_TRY(quadratic_root(pool, &root, cache->point.field, sign));
    for (uint32_t var = 0; var < nvars; var++) {
        mpq_srcptr coordinate = lr_get(cache->point.field, cache->point.coordinates, var);
        LR_TRY(lr_expr_number(pool, &constant, coordinate));
        LR_TRY(lr_expr_number(pool, &slope, coordinate + 1));
        LR_TRY(lr_expr_binary(pool, &slope, LR_EXPR_PRODUCT, slope, root));
        LR_TRY(lr_expr_binary(pool, point + var, LR_EXPR_SUM, constant, slope));
    }
    return lr_expr_substitute(pool, out, tree, point, nvars);
}

lr_status lr_sum_of_conjugates(lr_pool *pool, const lr_expr **out, lr_component_cache *cache,
                               lr_atoms *atoms, const lr_exact *value, const lr_expr *tree)
{
    const lr_expr *first, *second;
    *out = cache->component->degree == 1 ? tree : NULL;
    if (*out)
        return LR_OK;
    if (!has_conjugating_atom(atoms, value))
        return sum_by_traces(pool, out, cache, atoms, value);
    if (cache->component->degree > 2)
        return LR_OK;
    LR_TRY(value_at_quadratic_zero(atoms->pool, &first, cache, tree, 1));
    LR_TRY(value_at_quadratic_zero(atoms->pool, &second, cache, tree, -1));
    LR_TRY(lr_expr_binary(atoms->pool, &first, LR_EXPR_SUM, first, second));
    return lr_simplify_as(pool, out, first, true);
}
