#include "residue/values/approximation.h"

#include "exact/enclose.h"
#include "numeric/decimal.h"

enum {
    WHOLE_PATIENCE = 10000, /* as LR_PART_PATIENCE, for a whole number */
    GAP_PATIENCE = 1 << 14, /* the deepest that we look to prove a part 0 */
    FINITE_PRECISION = 1 << 21,
    UNBOUNDED_PRECISION = 1 << 15
};

lr_status lr_approximation_init(lr_pool *pool, lr_approximation *out, lr_evaluator *evaluator,
                                uint32_t digits)
{
    const size_t count = evaluator ? evaluator->map->count : 0;
    *out = (lr_approximation){pool, .evaluator = evaluator,
                              .nvars = evaluator ? evaluator->map->system.ring.nvars : 0,
                              .digits = digits, .start = lr_bits_for_digits(digits) + 64};
    LR_GET(out->scratch, pool, lr_pool_child(pool));
    LR_TRY(lr_balls_init(out->scratch, &out->balls, 0));
    LR_NEW(out->memos, out->scratch, count);
    for (size_t i = 0; i < count; i++) {
        const size_t degree = evaluator->map->components[i].degree;
        LR_TRY(lr_ball_vector(out->scratch, &out->memos[i].values, degree));
        LR_NEW(out->memos[i].precisions, out->scratch, degree);
        LR_NEW(out->memos[i].ignored, out->scratch, degree);
    }
    return lr_ball_vector(out->scratch, &out->work, 3);
}

lr_status lr_enclose_at_zero(lr_approximation *a, lr_ball *out, const lr_expr *tree,
                             size_t component, size_t zero)
{
    if (!lr_expr_has_symbols(tree, 0, a->nvars))
        return lr_expr_enclose(a->scratch, out, &(lr_enclosure){.balls = &a->balls}, tree);
    lr_complex_zeros *zeros = a->evaluator->caches[component].zeros;
    const lr_zero_memo *memo = a->memos + component;
    if (memo->residue != tree)
        return lr_value_at_zero(a->scratch, out, &a->balls, zeros, zero, tree);
    if (memo->precisions[zero] < a->balls.precision) {
        const size_t mirror =
            lr_expr_commutes_with_conjugation(tree) ? lr_zero_mirror(zeros, zero) : zero;
        LR_TRY(lr_value_at_zero(a->scratch, out, &a->balls, zeros, zero, tree));
        lr_ball_copy(memo->values + mirror, out);
        lr_ball_conjugate(memo->values + mirror);
        lr_ball_copy(memo->values + zero, out);
        memo->precisions[zero] = memo->precisions[mirror] = a->balls.precision;
    }
    lr_ball_copy(out, memo->values + zero);
    return LR_OK;
}

static lr_status enclose_total(lr_approximation *a, lr_ball *out, const lr_residue_answer *values)
{
    const lr_map *map = a->evaluator->map;
    lr_ball *term = a->work + 1, *sum = a->work + 2;
    lr_ball_set_int(out, 0, 0);
    for (size_t i = 0; i < map->count; i++) {
        const lr_expr *closed = a->generators ? NULL : values->sums[i];
        lr_ball_set_int(sum, 0, 0);
        if (closed)
            LR_TRY(lr_enclose_at_zero(a, sum, closed, i, 0));
        for (size_t zero = 0; !closed && zero < map->components[i].degree; zero++)
            if (!a->memos[i].ignored[zero]) {
                LR_TRY(lr_enclose_at_zero(a, term, values->residues[i], i, zero));
                lr_ball_add(&a->balls, sum, sum, term);
            }
        if (!a->generators && lr_expr_commutes_with_conjugation(values->residues[i]))
            lr_ball_keep_real(sum);
        lr_ball_add(&a->balls, out, out, sum);
    }
    return LR_OK;
}

/* ---- Deciding a number */

static bool is_resolved(const lr_approximation *a, const lr_ball *value, mpz_srcptr part)
{
    const lr_bound wanted = lr_bound_shift(value->radius, (int64_t)lr_bits_for_digits(a->digits));
    return lr_bound_less(wanted, lr_bound_of(part, value->exponent, LR_DOWN));
}

static lr_bound part_bound(const lr_ball *value, mpz_srcptr part)
{
    return lr_bound_add(lr_bound_of(part, value->exponent, LR_UP), value->radius, LR_UP);
}

/* Whether we have looked long enough at a part whose ball still holds 0. */
static bool is_tiny(const lr_approximation *a, const lr_ball *value, mpz_srcptr part, int64_t gap)
{
    const int64_t bits = (int64_t)lr_bits_for_digits(a->digits),
                  reach = -lr_bound_log(part_bound(value, part));
    const lr_bound size = lr_ball_lower(value);
    if (lr_bound_less(value->radius, lr_bound_of(part, value->exponent, LR_DOWN)))
        return false;
    if (!size.mantissa) /* a polynomial in normal form is not 0 */
        return gap == INT64_MAX && reach > bits + WHOLE_PATIENCE;
    return gap > GAP_PATIENCE && reach > bits + LR_PART_PATIENCE + LR_MAX(-lr_bound_log(size), 0);
}

static lr_status refuse_undecided(lr_pool *pool, size_t precision)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "a value is still undecided at the limit of %zu bits: it may be on a branch "
                   "cut, or far too large or small",
                   precision);
}

/* The gap of residue/values/zeros.h. It is worth narrowing once a number shows but a part does not.
 */
static lr_status find_gap(lr_approximation *a, int64_t *out, const lr_ball *value,
                          const lr_quantity *q)
{
    *out = INT64_MAX;
    if (!q->tree || !lr_expr_has_symbols(q->tree, 0, a->nvars))
        return LR_OK;
    const lr_complex_zeros *zeros = a->evaluator->caches[q->component].zeros;
    *out = lr_complex_zeros_gap(zeros, q->tree);
    return *out > GAP_PATIENCE && lr_ball_lower(value).mantissa
               ? lr_narrow_gap(a->scratch, out, zeros, q->tree)
               : LR_OK;
}

static lr_status decide(lr_approximation *a, lr_ball *out, const lr_quantity *q)
{
    const size_t bits = lr_bits_for_digits(a->digits);
    const bool algebraic = q->tree && lr_expr_has_symbols(q->tree, 0, a->nvars);
    int64_t gap = -1;
    /* Most often only a few bits are lost, so it is the spare ones that are multiplied. */
    for (a->balls.precision = a->start;;
         a->balls.precision += LR_MIN(a->balls.precision, 7 * (a->balls.precision - bits))) {
        LR_TRY(q->tree ? lr_enclose_at_zero(a, out, q->tree, q->component, q->zero)
                       : enclose_total(a, out, q->values));
        if (gap > 0 && gap <= GAP_PATIENCE)
            lr_snap_to_axes(out, gap);
        const bool re = out->imaginary || is_resolved(a, out, out->re),
                   im = out->real || is_resolved(a, out, out->im);
        if (re && im) {
            a->start = algebraic && !out->real && !out->imaginary ? a->balls.precision : a->start;
            return LR_OK;
        }
        if (gap < 0)
            LR_TRY(find_gap(a, &gap, out, q));
        if ((re || is_tiny(a, out, out->re, gap)) && (im || is_tiny(a, out, out->im, gap)))
            return LR_OK;
        const size_t patience =
            lr_bound_is_finite(out->radius) ? FINITE_PRECISION : UNBOUNDED_PRECISION;
        if (a->balls.precision > patience + 4 * bits + 8 * a->isolation)
            return refuse_undecided(a->pool, a->balls.precision);
    }
}

static lr_status write_part(lr_approximation *a, const char **text, double *rough,
                            const lr_ball *value, mpz_srcptr part)
{
    *rough = 0;
    if (!is_resolved(a, value, part))
        return lr_decimal_of_tiny(a->pool, text, part_bound(value, part));
    *rough = lr_scaled_to_double(&a->balls, part, value->exponent);
    return lr_decimal(a->pool, text, part, value->exponent, a->digits);
}

lr_status lr_find_digits(lr_approximation *a, lr_digits *out, lr_ball *value, const lr_quantity *q)
{
    LR_TRY(decide(a, value, q));
    *out = (lr_digits){.re = "0"};
    if (!value->imaginary && (mpz_sgn(value->re) || value->radius.mantissa))
        LR_TRY(write_part(a, &out->re, &out->re_double, value, value->re));
    if (!value->real && (mpz_sgn(value->im) || value->radius.mantissa))
        LR_TRY(write_part(a, &out->im, &out->im_double, value, value->im));
    return LR_OK;
}
