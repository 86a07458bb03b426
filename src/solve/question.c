#include "solve/question.h"

#include "expr/expand.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"

lr_status lr_check_square(lr_pool *pool, size_t nvars, size_t count)
{
    if (count != nvars)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "there must be as many denominators as variables, and there are %zu for %zu",
                       count, nvars);
    return nvars ? LR_OK : LR_FAIL(pool, LR_ARGUMENT, "there must be at least one variable");
}

lr_parametric_system lr_parametric_system_of(const lr_question *q)
{
    return (lr_parametric_system){q->frame.symbols, q->frame.minimal, q->denominators};
}

lr_status lr_check_denominators(lr_pool *pool, const lr_question *q)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    const uint32_t nvars = system.symbols.nvars;
    LR_TRY(lr_check_square(pool, nvars, q->denominators.count));
    if (lr_exprs_classify_in(&q->denominators, nvars) != LR_CLASS_POLYNOMIAL)
        return LR_FAIL(pool, LR_ARGUMENT, "%s, so it needs a point: give one with --at",
                       nvars == 1
                           ? "the form has singularities that are not the zeros of a polynomial"
                           : "a denominator is not a polynomial in the variables");
    if (q->frame.order == LR_BLOCK)
        return LR_FAIL(pool, LR_ARGUMENT, "residue maps are stated in grevlex or lex");
    return system.symbols.nconstants > 0 ? lr_parametric_check(pool, &system) : LR_OK;
}

lr_status lr_system_of(lr_pool *pool, lr_system *out, const lr_question *q)
{
    out->ring = (lr_ring){&lr_rationals, q->frame.symbols.nvars, LR_GREVLEX, 0};
    LR_NEW(out->denominators, pool, q->denominators.count);
    for (size_t i = 0; i < q->denominators.count; i++)
        LR_TRY(lr_expr_expand_factored(pool, out->denominators + i, &out->ring,
                                       q->denominators.items[i]));
    return LR_OK;
}

bool lr_is_over_q(const lr_question *q)
{
    return !lr_is_parametric(&q->frame.symbols, &q->denominators) &&
           !(q->at && lr_is_parametric(&q->frame.symbols, q->at));
}

bool lr_place_is_point(const lr_question *q)
{
    return !lr_exprs_have_symbols(q->at, 0, q->frame.symbols.nvars);
}

bool lr_reaches_infinity(const lr_question *q)
{
    for (size_t i = 0; q->at && i < q->at->count; i++)
        if (q->at->items[i]->kind == LR_EXPR_INFINITY)
            return true;
    return false;
}

lr_status lr_check_place(lr_pool *pool, const lr_question *q)
{
    const size_t nvars = q->frame.symbols.nvars;
    if (!q->at || !lr_place_is_point(q) || q->at->count == nvars)
        return LR_OK;
    return LR_FAIL(pool, LR_ARGUMENT,
                   "the point needs %zu coordinate%s, one for each variable, and has %zu", nvars,
                   nvars == 1 ? "" : "s", q->at->count);
}

/* x_n - b_n, ..., x_1 - b_1 */
lr_status lr_place_generators(lr_pool *pool, lr_exprs *out, const lr_question *q)
{
    *out = lr_place_is_point(q) ? (lr_exprs){0} : *q->at;
    for (uint32_t var = out->count ? 0 : (uint32_t)q->at->count; var-- > 0;) {
        const lr_expr *x, *minus;
        LR_TRY(lr_expr_symbol(pool, &x, var));
        LR_TRY(lr_expr_unary(pool, &minus, LR_EXPR_NEGATION, q->at->items[var]));
        LR_TRY(lr_expr_binary(pool, &x, LR_EXPR_SUM, x, minus));
        LR_TRY(lr_exprs_push(pool, out, x));
    }
    return LR_OK;
}

lr_status lr_place_is_no_prime(lr_pool *pool)
{
    return LR_FAIL(pool, LR_ARGUMENT,
                   "the polynomials given for the point do not generate a prime ideal with "
                   "finitely many zeros");
}

lr_status lr_place_prime(lr_pool *pool, lr_polys *out, size_t *degree, const lr_question *q)
{
    const lr_ring ring = {&lr_rationals, q->frame.symbols.nvars, LR_GREVLEX, 0};
    lr_exprs generators;
    bool is_prime;
    LR_TRY(lr_check_place(pool, q));
    if (lr_is_parametric(&q->frame.symbols, q->at))
        return LR_FAIL(
            pool, LR_ARGUMENT,
            "here the point must be rational, or be given by a prime over Q such as x^2 + 1");
    LR_TRY(lr_place_generators(pool, &generators, q));
    LR_TRY(lr_exprs_expand(pool, out, &ring, &generators, 0));
    *degree = 1;
    if (lr_place_is_point(q))
        return LR_OK;
    const lr_polys given = *out;
    LR_TRY(lr_groebner_proved(pool, out, &given));
    LR_TRY(lr_is_prime_ideal(pool, &is_prime, degree, out));
    return is_prime ? LR_OK : lr_place_is_no_prime(pool);
}
