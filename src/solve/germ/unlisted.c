/* The singularities of a numerator that a list of the denominators' zeros leaves out. */
#include "arith/univariate/zpoly.h"
#include "core/limits.h"
#include "core/random.h"
#include "expr/expand.h"
#include "primdec/univariate.h"
#include "series/singular.h"
#include "solve/germ/germ.h"

/* Gives I, pi, the other constants and the parameters values that are special in no way. */
static lr_status make_rational(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    lr_exprs *met = data;
    if (e->kind == LR_EXPR_POLY) {
        LR_TRY(lr_expr_spell_out(pool, &e, e->poly));
        return lr_expr_rewrite(pool, out, e, make_rational, met);
    }
    if (e->number || e->kind == LR_EXPR_SUM || lr_expr_is_product(e) ||
        lr_expr_has_symbols(e, 0, 1))
        return LR_OK;
    size_t i;
    LR_TRY(lr_exprs_number(pool, met, &i, e));
    return lr_expr_ratio(pool, out, (int32_t)(lr_scramble(i + 1) >> 34) + 2, 1);
}

static lr_status as_dense(lr_pool *pool, lr_zpoly *out, const lr_poly *f)
{
    mpq_ptr coefficients;
    LR_TRY(lr_poly_to_coefficients(pool, &coefficients, f));
    return lr_zpoly_from_rationals(pool, out, coefficients, (size_t)lr_poly_degree(f) + 1);
}

/* Whether f vanishes at every zero of g, in one variable: its factors then take all of g away. */
static lr_status covers_zeros(lr_pool *pool, bool *out, const lr_expr *f, const lr_expr *g)
{
    const lr_ring ring = {&lr_rationals, 1, LR_GREVLEX, 0};
    LR_SCRATCH(scratch, pool);
    lr_product typed;
    lr_exprs met = {0};
    lr_poly divisor;
    lr_zpoly rest, base;
    LR_TRY(lr_expr_rewrite(scratch, &f, f, make_rational, &met));
    LR_TRY(lr_expr_rewrite(scratch, &g, g, make_rational, &met));
    if (lr_expr_classify(f) != LR_CLASS_POLYNOMIAL) { /* its zeros are those of its top */
        lr_poly top, bottom;
        LR_TRY(lr_expr_expand_fraction(scratch, &top, &bottom, &ring, f));
        LR_TRY(lr_expr_poly(scratch, &f, &top));
    }
    LR_TRY(lr_expr_expand_factored(scratch, &typed, &ring, f));
    LR_TRY(lr_expr_expand(scratch, &divisor, &ring, g));
    if (lr_poly_degree(&divisor) > LR_MAX_DIMENSION || divisor.length == 0)
        return lr_pool_end(scratch);
    LR_TRY(as_dense(scratch, &rest, &divisor));
    for (size_t i = 0; i < typed.bases.count && rest.length > 1;) {
        lr_zpoly_common common;
        LR_TRY(as_dense(scratch, &base, typed.bases.items + i));
        LR_TRY(lr_zpoly_gcd(scratch, &common, &rest, &base));
        rest = common.left;
        i += common.gcd.length == 1;
    }
    *out = rest.length == 1;
    return lr_pool_end(scratch);
}

lr_status lr_unlisted_singularities(lr_pool *pool, lr_exprs *out, const lr_expr *numerator,
                                    const lr_question *q)
{
    lr_singular_parts found;
    *out = (lr_exprs){0};
    LR_TRY(lr_find_singular_parts(pool, &found, numerator, q->frame.symbols.nvars));
    for (size_t i = 0, index; i < found.parts.count; i++) {
        bool covered = false;
        if (found.divisors.items[i] && q->frame.symbols.nvars == 1)
            LR_TRY(covers_zeros(pool, &covered, q->denominators.items[0], found.divisors.items[i]));
        if (!covered)
            LR_TRY(lr_exprs_number(pool, out, &index, found.parts.items[i]));
    }
    return LR_OK;
}
