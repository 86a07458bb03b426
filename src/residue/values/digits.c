/* Each number is evaluated in ball arithmetic, with the precision doubled until it is decided. */
#include "residue/values/digits.h"

#include "core/sort.h"
#include "exact/enclose.h"
#include "numeric/decimal.h"
#include "residue/values/evaluator.h"

#include <math.h>

enum {
    /* How far below the digits asked for we look before we call a part, or a whole number, tiny. */
    PART_PATIENCE = 700,
    WHOLE_PATIENCE = 10000,
    GAP_PATIENCE = 1 << 14, /* the deepest that we look to prove a part 0 */
    FINITE_PRECISION = 1 << 21,
    UNBOUNDED_PRECISION = 1 << 15
};

/* The residue at each zero of a component, kept for its conjugate and for the total. */
struct residue_memo {
    const lr_expr *tree;
    lr_ball *values;
    size_t *precisions;
};

typedef struct {
    lr_pool *pool, *scratch;
    lr_evaluator *evaluator;
    uint32_t nvars, digits;
    lr_balls balls;
    lr_ball *work;
    size_t start;               /* the precision that sufficed last */
    struct residue_memo *memos; /* for each component */
    size_t isolation;           /* the most that any component needed */
} approximation;

/* A tree at one zero, or with no tree, the total of all residues. */
typedef struct {
    const lr_expr *tree;
    size_t component, zero;
    const lr_residue_answer *values;
} quantity;

static lr_status enclose_tree(approximation *a, lr_ball *out, const lr_expr *tree, size_t component,
                              size_t zero)
{
    if (!lr_expr_has_symbols(tree, 0, a->nvars))
        return lr_expr_enclose(a->scratch, out, &(lr_enclosure){.balls = &a->balls}, tree);
    lr_complex_zeros *zeros = a->evaluator->caches[component].zeros;
    const struct residue_memo *memo = a->memos ? a->memos + component : NULL;
    if (!memo || memo->tree != tree)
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

static lr_status enclose_total(approximation *a, lr_ball *out, const lr_residue_answer *values)
{
    const lr_map *map = a->evaluator->map;
    lr_ball *term = a->work + 1, *sum = a->work + 2;
    lr_ball_set_int(out, 0, 0);
    for (size_t i = 0; i < map->count; i++) {
        const lr_expr *tree = values->sums[i] ? values->sums[i] : values->residues[i];
        lr_ball_set_int(sum, 0, 0);
        for (size_t zero = 0; zero < (values->sums[i] ? 1 : map->components[i].degree); zero++) {
            LR_TRY(enclose_tree(a, term, tree, i, zero));
            lr_ball_add(&a->balls, sum, sum, term);
        }
        if (lr_expr_commutes_with_conjugation(values->residues[i]))
            lr_ball_keep_real(sum);
        lr_ball_add(&a->balls, out, out, sum);
    }
    return LR_OK;
}

/* ---- Deciding a number */

static bool is_resolved(const approximation *a, const lr_ball *value, mpz_srcptr part)
{
    const lr_bound wanted = lr_bound_shift(value->radius, (int64_t)lr_bits_for_digits(a->digits));
    return lr_bound_less(wanted, lr_bound_of(part, value->exponent, LR_DOWN));
}

static lr_bound part_bound(const lr_ball *value, mpz_srcptr part)
{
    return lr_bound_add(lr_bound_of(part, value->exponent, LR_UP), value->radius, LR_UP);
}

/* Whether we have looked long enough at a part whose ball still holds 0. */
static bool is_tiny(const approximation *a, const lr_ball *value, mpz_srcptr part, int64_t gap)
{
    const int64_t bits = (int64_t)lr_bits_for_digits(a->digits),
                  reach = -lr_bound_log(part_bound(value, part));
    const lr_bound size = lr_ball_lower(value);
    if (lr_bound_less(value->radius, lr_bound_of(part, value->exponent, LR_DOWN)))
        return false;
    if (!size.mantissa) /* a polynomial in normal form is not 0 */
        return gap == INT64_MAX && reach > bits + WHOLE_PATIENCE;
    return gap > GAP_PATIENCE && reach > bits + PART_PATIENCE + LR_MAX(-lr_bound_log(size), 0);
}

static lr_status refuse_undecided(lr_pool *pool, size_t precision)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "a value is still undecided at the limit of %zu bits: it may be on a branch "
                   "cut, or far too large or small",
                   precision);
}

static lr_status decide(approximation *a, lr_ball *out, const quantity *q)
{
    const size_t bits = lr_bits_for_digits(a->digits);
    const bool algebraic = q->tree && lr_expr_has_symbols(q->tree, 0, a->nvars);
    int64_t gap = -1;
    /* Most often only a few bits are lost, so it is the spare ones that are multiplied. */
    for (a->balls.precision = a->start;;
         a->balls.precision += LR_MIN(a->balls.precision, 7 * (a->balls.precision - bits))) {
        LR_TRY(q->tree ? enclose_tree(a, out, q->tree, q->component, q->zero)
                       : enclose_total(a, out, q->values));
        const bool re = out->imaginary || is_resolved(a, out, out->re),
                   im = out->real || is_resolved(a, out, out->im);
        if (re && im) {
            a->start = algebraic && !out->real && !out->imaginary ? a->balls.precision : a->start;
            return LR_OK;
        }
        if (gap < 0)
            gap = algebraic
                      ? lr_complex_zeros_gap(a->evaluator->caches[q->component].zeros, q->tree)
                      : INT64_MAX;
        if ((re || is_tiny(a, out, out->re, gap)) && (im || is_tiny(a, out, out->im, gap)))
            return LR_OK;
        const size_t patience =
            lr_bound_is_finite(out->radius) ? FINITE_PRECISION : UNBOUNDED_PRECISION;
        if (a->balls.precision > patience + 4 * bits + 8 * a->isolation)
            return refuse_undecided(a->pool, a->balls.precision);
    }
}

static lr_status write_part(approximation *a, const char **text, double *rough,
                            const lr_ball *value, mpz_srcptr part)
{
    *rough = 0;
    if (!is_resolved(a, value, part))
        return lr_decimal_of_tiny(a->pool, text, part_bound(value, part));
    *rough = lr_scaled_to_double(&a->balls, part, value->exponent);
    return lr_decimal(a->pool, text, part, value->exponent, a->digits);
}

static lr_status find_digits(approximation *a, lr_digits *out, lr_ball *value, const quantity *q)
{
    LR_TRY(decide(a, value, q));
    *out = (lr_digits){.re = "0"};
    if (!value->imaginary && (mpz_sgn(value->re) || value->radius.mantissa))
        LR_TRY(write_part(a, &out->re, &out->re_double, value, value->re));
    if (!value->real && (mpz_sgn(value->im) || value->radius.mantissa))
        LR_TRY(write_part(a, &out->im, &out->im_double, value, value->im));
    return LR_OK;
}

/* ---- The zeros of one component, in order */

typedef struct {
    approximation *a;
    const lr_complex_zeros *zeros;
    const lr_ball *points;
} zero_ranking;

/* Parts that the balls cannot tell apart count as equal. */
static int compare_zeros(const void *data, uint32_t i, uint32_t j)
{
    const zero_ranking *r = data;
    const uint32_t nvars = r->a->nvars;
    lr_ball *gap = r->a->work;
    if (lr_zero_is_real(r->zeros, i) != lr_zero_is_real(r->zeros, j))
        return lr_zero_is_real(r->zeros, i) ? -1 : 1;
    for (uint32_t var = 0; var < nvars; var++) {
        lr_ball_sub(&r->a->balls, gap, r->points + i * nvars + var, r->points + j * nvars + var);
        if (lr_bound_less(gap->radius, lr_bound_of(gap->re, gap->exponent, LR_DOWN)))
            return mpz_sgn(gap->re);
        if (lr_bound_less(gap->radius, lr_bound_of(gap->im, gap->exponent, LR_DOWN)))
            return mpz_sgn(gap->im);
    }
    return 0;
}

typedef struct {
    lr_zero_digits digits;
    size_t index; /* in its lr_complex_zeros */
} listed_zero;

static lr_status list_component(approximation *a, listed_zero *out, size_t component)
{
    const size_t degree = a->evaluator->map->components[component].degree;
    lr_complex_zeros *zeros;
    lr_digits *digits;
    lr_ball *points;
    uint32_t *order;
    LR_TRY(lr_component_cache_zeros(&zeros, a->evaluator->caches + component));
    a->isolation = LR_MAX(a->isolation, lr_complex_zeros_isolation(zeros));
    a->start = lr_bits_for_digits(a->digits) + 64 + lr_complex_zeros_isolation(zeros);
    LR_NEW(digits, a->pool, degree * a->nvars);
    LR_TRY(lr_ball_vector(a->scratch, &points, degree * a->nvars));
    for (size_t i = 0; i < degree * a->nvars; i++) {
        const lr_expr variable = {.kind = LR_EXPR_SYMBOL, .symbol = (uint32_t)(i % a->nvars)};
        LR_TRY(lr_progress(a->pool, "zeros", i / a->nvars, degree));
        LR_TRY(find_digits(a, digits + i, points + i,
                           &(quantity){&variable, component, i / a->nvars, NULL}));
    }
    LR_TRY(lr_sort_range(a->scratch, &order, degree, compare_zeros,
                         &(zero_ranking){a, zeros, points}));
    for (size_t i = 0; i < degree; i++)
        out[i] = (listed_zero){{component, digits + order[i] * a->nvars, {0}}, order[i]};
    return LR_OK;
}

static lr_status list_zeros(approximation *a, listed_zero **out, size_t *count)
{
    const lr_map *map = a->evaluator->map;
    *count = 0;
    for (size_t i = 0; i < map->count; i++)
        *count += map->components[i].degree;
    LR_NEW(*out, a->scratch, *count);
    for (size_t i = 0, next = 0; i < map->count; next += map->components[i++].degree)
        LR_TRY(list_component(a, *out + next, i));
    return LR_OK;
}

/* ---- The zero nearest to a point */

static lr_status squared_distance(approximation *a, lr_ball *out, const listed_zero *zero,
                                  const lr_exprs *point)
{
    lr_ball *gap = a->work, *mirror = a->work + 1;
    lr_ball_set_int(out, 0, 0);
    for (uint32_t var = 0; var < a->nvars; var++) {
        const lr_expr variable = {.kind = LR_EXPR_SYMBOL, .symbol = var};
        LR_TRY(enclose_tree(a, gap, &variable, zero->digits.component, zero->index));
        LR_TRY(enclose_tree(a, mirror, point->items[var], 0, 0));
        lr_ball_sub(&a->balls, gap, gap, mirror);
        lr_ball_copy(mirror, gap);
        lr_ball_conjugate(mirror);
        lr_ball_mul(&a->balls, gap, gap, mirror);
        lr_ball_add(&a->balls, out, out, gap);
    }
    return LR_OK;
}

/* Sets `*out` to the count if the nearest cannot be told at this precision. */
static lr_status nearest_at_precision(approximation *a, size_t *out, const listed_zero *zeros,
                                      size_t count, const lr_exprs *point)
{
    lr_ball *distances, *gap = a->work;
    size_t best = 0;
    LR_TRY(lr_ball_vector(a->scratch, &distances, count));
    for (size_t i = 0; i < count; i++) {
        LR_TRY(squared_distance(a, distances + i, zeros + i, point));
        lr_ball_sub(&a->balls, gap, distances + i, distances + best);
        best = mpz_sgn(gap->re) < 0 ? i : best;
    }
    *out = best;
    for (size_t i = 0; i < count; i++) {
        lr_ball_sub(&a->balls, gap, distances + i, distances + best);
        if (i != best && !lr_ball_lower(gap).mantissa)
            *out = count;
    }
    return LR_OK;
}

static lr_status keep_nearest(approximation *a, listed_zero **zeros, size_t *count,
                              const lr_exprs *point)
{
    for (a->balls.precision = a->start;
         a->balls.precision < 4 * (a->start + a->isolation + PART_PATIENCE);
         a->balls.precision *= 2) {
        size_t nearest;
        LR_TRY(nearest_at_precision(a, &nearest, *zeros, *count, point));
        if (nearest < *count) {
            *zeros += nearest;
            *count = 1;
            return LR_OK;
        }
    }
    return LR_FAIL(
        a->pool, LR_ARGUMENT,
        "two zeros are equally near to the point; give one that is nearer to the zero you want");
}

/* ---- The answers */

static lr_status start_approximation(lr_pool *pool, approximation *out, lr_evaluator *evaluator,
                                     uint32_t digits)
{
    *out = (approximation){pool, .evaluator = evaluator,
                           .nvars = evaluator ? evaluator->map->system.ring.nvars : 0,
                           .digits = digits, .start = lr_bits_for_digits(digits) + 64};
    LR_GET(out->scratch, pool, lr_pool_child(pool));
    LR_TRY(lr_balls_init(out->scratch, &out->balls, 0));
    return lr_ball_vector(out->scratch, &out->work, 3);
}

static lr_status start_memos(approximation *a, const lr_residue_answer *values)
{
    const lr_map *map = a->evaluator->map;
    LR_NEW(a->memos, a->scratch, map->count);
    for (size_t i = 0; i < map->count; i++) {
        a->memos[i].tree = values->residues[i];
        LR_TRY(lr_ball_vector(a->scratch, &a->memos[i].values, map->components[i].degree));
        LR_NEW(a->memos[i].precisions, a->scratch, map->components[i].degree);
    }
    return LR_OK;
}

static lr_status require_numbers(lr_pool *pool, const lr_expr *const *trees, size_t count,
                                 uint32_t nvars)
{
    for (size_t i = 0; i < count; i++)
        if (lr_expr_has_symbols(trees[i], nvars, UINT32_MAX - nvars))
            return LR_FAIL(pool, LR_ARGUMENT,
                           "digits need numbers in place of parameters and declared constants");
    return LR_OK;
}

lr_status lr_evaluate_digits(lr_pool *pool, lr_digits_answer *out, lr_evaluator *evaluator,
                             const lr_residue_answer *values, uint32_t digits, const lr_exprs *near)
{
    approximation a;
    listed_zero *zeros;
    LR_TRY(start_approximation(pool, &a, evaluator, digits));
    LR_TRY(require_numbers(pool, values->residues, evaluator->map->count, a.nvars));
    LR_TRY(require_numbers(pool, near ? near->items : NULL, near ? near->count : 0, 0));
    LR_TRY(start_memos(&a, values));
    LR_TRY(list_zeros(&a, &zeros, &out->count));
    if (near)
        LR_TRY(keep_nearest(&a, &zeros, &out->count, near));
    LR_NEW(out->zeros, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        const size_t component = zeros[i].digits.component;
        out->zeros[i] = zeros[i].digits;
        LR_TRY(lr_progress(pool, "digits", i, out->count));
        LR_TRY(
            find_digits(&a, &out->zeros[i].residue, a.work,
                        &(quantity){values->residues[component], component, zeros[i].index, NULL}));
    }
    const bool closed_is_real = values->total && lr_expr_commutes_with_conjugation(values->total);
    if (near)
        out->total = out->zeros[0].residue;
    else
        LR_TRY(find_digits(
            &a, &out->total, a.work,
            &(quantity){.tree = closed_is_real ? values->total : NULL, .values = values}));
    return lr_pool_end(a.scratch);
}

lr_status lr_constant_digits(lr_pool *pool, lr_digits *out, const lr_expr *constant,
                             uint32_t digits)
{
    approximation a;
    if (constant->kind == LR_EXPR_INFINITY) {
        *out = (lr_digits){.re = "inf", .re_double = HUGE_VAL};
        return LR_OK;
    }
    LR_TRY(require_numbers(pool, &constant, 1, 0));
    LR_TRY(start_approximation(pool, &a, NULL, digits));
    LR_TRY(find_digits(&a, out, a.work, &(quantity){.tree = constant}));
    return lr_pool_end(a.scratch);
}

lr_status lr_digits_at_points(lr_pool *pool, lr_digits_answer *out, const lr_map_answer *points,
                              const lr_residue_answer *values, uint32_t digits)
{
    const lr_expr *total = values->total;
    out->count = points->count;
    LR_NEW(out->zeros, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        const lr_exprs *point = &points->components[i].point;
        lr_zero_digits *zero = out->zeros + i;
        zero->component = i;
        LR_TRY(lr_progress(pool, "digits", i, out->count));
        LR_NEW(zero->point, pool, point->count);
        for (size_t var = 0; var < point->count; var++)
            LR_TRY(lr_constant_digits(pool, zero->point + var, point->items[var], digits));
        LR_TRY(lr_constant_digits(pool, &zero->residue, values->residues[i], digits));
    }
    if (!total)
        LR_TRY(lr_expr_nary(pool, &total, LR_EXPR_SUM, values->residues, out->count));
    if (out->count != 1 || lr_expr_compare(total, values->residues[0]) != 0)
        return lr_constant_digits(pool, &out->total, total, digits);
    out->total = out->zeros[0].residue;
    return LR_OK;
}

static lr_status numeric_residue(approximation *a, lr_digits *out, const listed_zero *zero,
                                 lr_numeric_source source, void *data)
{
    const lr_component *component = a->evaluator->map->components + zero->digits.component;
    double *point;
    LR_NEW(point, a->scratch, 2 * (size_t)a->nvars);
    for (size_t var = 0; var < a->nvars; var++) {
        point[2 * var] = zero->digits.point[var].re_double;
        point[2 * var + 1] = zero->digits.point[var].im_double;
    }
    for (size_t i = 0; i < component->op.length; i++) {
        const lr_expr coefficient = {.kind = LR_EXPR_POLY, .poly = component->op.coefficients + i};
        double derivative[2] = {0, 0};
        lr_digits c;
        LR_TRY(find_digits(a, &c, a->work,
                           &(quantity){&coefficient, zero->digits.component, zero->index, NULL}));
        LR_TRY(
            source(a->scratch, derivative, point, component->op.orders + i * (a->nvars + 2), data));
        out->re_double += c.re_double * derivative[0] - c.im_double * derivative[1];
        out->im_double += c.re_double * derivative[1] + c.im_double * derivative[0];
    }
    return LR_OK;
}

lr_status lr_evaluate_numeric(lr_pool *pool, lr_digits_answer *out, lr_evaluator *evaluator,
                              lr_numeric_source source, void *data)
{
    enum { DIGITS_OF_A_DOUBLE = 17 };
    approximation a;
    listed_zero *zeros;
    *out = (lr_digits_answer){0};
    LR_TRY(start_approximation(pool, &a, evaluator, DIGITS_OF_A_DOUBLE));
    LR_TRY(list_zeros(&a, &zeros, &out->count));
    LR_NEW(out->zeros, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        out->zeros[i] = zeros[i].digits;
        LR_TRY(numeric_residue(&a, &out->zeros[i].residue, zeros + i, source, data));
        out->total.re_double += out->zeros[i].residue.re_double;
        out->total.im_double += out->zeros[i].residue.im_double;
    }
    return lr_pool_end(a.scratch);
}
