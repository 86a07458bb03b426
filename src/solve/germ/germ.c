/* Who answers a question at a point. */
#include "solve/germ/germ.h"

#include "core/context.h"
#include "expr/expand.h"
#include "notation/notation.h"
#include "series/singular.h"
#include "solve/germ/centre.h"
#include "solve/solvers.h"

static bool all_polynomials(const lr_exprs *list, uint32_t nvars)
{
    return lr_exprs_classify_in(list, nvars) == LR_CLASS_POLYNOMIAL;
}

static bool needs_germs(const lr_question *q)
{
    return !all_polynomials(&q->denominators, q->frame.symbols.nvars) ||
           !lr_is_over_domain(q->at, &q->denominators);
}

/* Whether the point or the denominators hold more than symbols, pi, I and roots of rationals. */
static bool has_rare_constants(const lr_question *q)
{
    for (size_t i = 0; i < q->denominators.count; i++)
        if (!lr_is_parametric_fraction(q->at->items[i]) ||
            !lr_is_parametric_fraction(q->denominators.items[i]))
            return true;
    return false;
}

/* In one variable series need no field for the constants. They also keep the factors that were
 * typed, which interpolation multiplies out. */
static bool prefers_series(const lr_pool *pool, const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    if (symbols->nvars > 1 || q->method != LR_METHOD_AUTO || q->known)
        return false;
    return has_rare_constants(q) ||
           (lr_settings_of(pool)->factored &&
            (lr_exprs_have_symbols(q->at, 1, symbols->nparams) ||
             lr_exprs_have_symbols(&q->denominators, 1, symbols->nparams)));
}

/* The first singular part of the numerators, or NULL. */
static lr_status find_singular_numerator(lr_pool *pool, const lr_expr **out, const lr_question *q)
{
    lr_singular_parts found = {{0}, {0}};
    for (size_t i = 0; i < q->numerators.count && found.parts.count == 0; i++)
        LR_TRY(
            lr_find_singular_parts(pool, &found, q->numerators.items[i], q->frame.symbols.nvars));
    *out = found.parts.count ? found.parts.items[0] : NULL;
    return LR_OK;
}

/* A part is holomorphic at the zeros of a prime if its exponential has residues there. */
static lr_status require_regular_part(lr_pool *pool, const lr_question *q, const lr_expr *part,
                                      lr_solver ordinary)
{
    const lr_symbols *symbols = &q->frame.symbols;
    lr_question probe = {.frame = q->frame, .denominators = *q->at, .at = q->at};
    lr_answer answer = {.frame = q->frame};
    const lr_expr *numerator;
    const char *text;
    lr_status status = LR_UNDEFINED;
    LR_TRY(lr_expr_unary(pool, &numerator, LR_EXPR_EXP, part));
    probe.numerators = (lr_exprs){1, 1, &numerator};
    if (!lr_is_parametric(symbols, q->at) &&
        !lr_expr_has_symbols(part, symbols->nvars + symbols->nparams, symbols->nconstants)) {
        lr_polys prime;
        size_t degree;
        LR_TRY(lr_place_prime(pool, &prime, &degree, q));
        status = lr_taylor_coefficients(pool, NULL, &prime, part, NULL, 0);
    } else if (q->at->count == symbols->nvars) {
        status = ordinary(pool, &answer, &probe);
    }
    if (status != LR_UNDEFINED)
        return status;
    LR_TRY(lr_quote(pool, &text, symbols, &(lr_exprs){1, 1, &part}));
    return LR_FAIL(pool, status,
                   "the numerator cannot be shown to be holomorphic at the zeros of the prime, "
                   "because of %s; give the coordinates of one zero",
                   text);
}

static lr_status require_regular_at_prime(lr_pool *pool, const lr_question *q, lr_solver ordinary)
{
    LR_SCRATCH(scratch, pool);
    lr_singular_parts found;
    for (size_t i = 0; i < q->numerators.count; i++) {
        LR_TRY(lr_find_singular_parts(scratch, &found, q->numerators.items[i],
                                      q->frame.symbols.nvars));
        for (size_t j = 0; j < found.parts.count; j++)
            LR_TRY(lr_name_numerator(
                pool, require_regular_part(scratch, q, found.parts.items[j], ordinary), q, i));
    }
    return lr_pool_end(scratch);
}

/* Where the denominators have no zero, the residue is 0 only if the numerator is holomorphic. */
static lr_status confirm_no_zero(lr_pool *pool, lr_answer *out, const lr_question *q,
                                 lr_solver ordinary)
{
    const lr_expr *part;
    lr_answer answer = *out;
    LR_TRY(find_singular_numerator(pool, &part, q));
    if (!part)
        return LR_OK;
    if (!lr_place_is_point(q))
        return require_regular_at_prime(pool, q, ordinary);
    LR_TRY(lr_residues_of_germ(pool, &answer, q, ordinary));
    if (answer.residues->map.answer.count)
        *out = answer;
    return LR_OK;
}

/* A map that was made at a point, and has forgotten which, has no zero to show that a numerator is
 * holomorphic there. */
static lr_status refuse_on_empty_map(lr_pool *pool, const lr_question *q)
{
    const lr_expr *part;
    const char *text;
    LR_TRY(find_singular_numerator(pool, &part, q));
    if (!part)
        return LR_OK;
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &(lr_exprs){1, 1, &part}));
    return LR_FAIL(pool, LR_UNDEFINED,
                   "the map was made at a point that is no zero, where the numerator may be "
                   "singular because of %s; give the point again",
                   text);
}

/* The place of a question, or else that of the map which it applies. */
static const lr_exprs *place_in_question(const lr_question *q)
{
    const lr_map_answer *known = q->known ? &q->known->answer : NULL;
    if (q->at || !known || known->complete)
        return q->at;
    if (q->known->at.count)
        return &q->known->at;
    return known->count == 1 && known->components->point.count ? &known->components->point : NULL;
}

/* Whether series may answer where the polynomial solvers failed. */
static bool has_hope(const lr_question *q, lr_status status)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    if (!lr_place_is_point(q) ||
        (status != LR_ARGUMENT && status != LR_UNDEFINED && status != LR_LIMIT))
        return false;
    return has_rare_constants(q) ||
           (status == LR_UNDEFINED && !all_polynomials(&q->numerators, nvars)) ||
           (status == LR_LIMIT && nvars == 1 && !lr_is_over_q(q));
}

static lr_status check_germ_question(lr_pool *pool, const lr_question *q)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    if (!lr_place_is_point(q) && !all_polynomials(&q->denominators, nvars))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "denominators that are not polynomials need the coordinates of a point, "
                       "such as I for a zero of x^2 + 1");
    return lr_check_square(pool, nvars, q->denominators.count);
}

lr_status lr_solve_germ(lr_pool *pool, lr_answer *out, const lr_question *q, lr_solver ordinary)
{
    lr_question local = *q;
    local.at = place_in_question(q);
    if (!local.at && q->known && !q->known->answer.complete && q->known->answer.count == 0)
        LR_TRY(refuse_on_empty_map(pool, q));
    if (!local.at)
        return ordinary(pool, out, q);
    LR_TRY(check_germ_question(pool, &local));
    if (lr_place_is_point(&local) && (needs_germs(&local) || prefers_series(pool, &local)))
        return lr_residues_of_germ(pool, out, &local, ordinary);
    const lr_status status = ordinary(pool, out, q);
    if (status == LR_OK)
        return out->residues->map.answer.count ? LR_OK
                                               : confirm_no_zero(pool, out, &local, ordinary);
    return has_hope(&local, status) ? lr_residues_of_germ(pool, out, &local, ordinary) : status;
}

lr_status lr_solve_germ_map(lr_pool *pool, lr_answer *out, const lr_question *q, lr_solver ordinary)
{
    if (!q->at)
        return ordinary(pool, out, q);
    LR_TRY(check_germ_question(pool, q));
    if (lr_place_is_point(q) && needs_germs(q))
        return lr_map_of_germ(pool, out, q);
    const lr_status status = ordinary(pool, out, q);
    return has_hope(q, status) ? lr_map_of_germ(pool, out, q) : status;
}
