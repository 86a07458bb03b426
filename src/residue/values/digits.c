/* The zeros to list, in their order, and the numbers at each. */
#include "residue/values/digits.h"

#include "core/sort.h"
#include "exact/enclose.h"
#include "numeric/decimal.h"
#include "residue/values/approximation.h"

#include <math.h>

typedef struct {
    lr_zero_digits digits;
    size_t index; /* in its lr_complex_zeros */
} listed_zero;

typedef struct {
    size_t count;
    listed_zero *items;
} zero_list;

/* ---- The zeros nearest to a point */

/* The point has values for the variables from `first` on. */
static lr_status squared_distance(lr_approximation *a, lr_ball *out, const listed_zero *zero,
                                  const lr_exprs *point, uint32_t first)
{
    lr_ball *gap = a->work, *mirror = a->work + 1;
    lr_ball_set_int(out, 0, 0);
    for (uint32_t i = 0; i < point->count; i++) {
        const lr_expr variable = {.kind = LR_EXPR_SYMBOL, .symbol = first + i};
        LR_TRY(lr_enclose_at_zero(a, gap, &variable, zero->digits.component, zero->index));
        LR_TRY(lr_enclose_at_zero(a, mirror, point->items[i], 0, 0));
        lr_ball_sub(&a->balls, gap, gap, mirror);
        lr_ball_copy(mirror, gap);
        lr_ball_conjugate(mirror);
        lr_ball_mul(&a->balls, gap, gap, mirror);
        lr_ball_add(&a->balls, out, out, gap);
    }
    return LR_OK;
}

/* Drops the zeros that the present precision shows to be farther than another. */
static lr_status drop_farther(lr_approximation *a, zero_list *zeros, const lr_exprs *point,
                              uint32_t first)
{
    lr_ball *distances, *gap = a->work;
    size_t best = 0, kept = 0;
    LR_TRY(lr_ball_vector(a->scratch, &distances, zeros->count));
    for (size_t i = 0; i < zeros->count; i++) {
        LR_TRY(squared_distance(a, distances + i, zeros->items + i, point, first));
        lr_ball_sub(&a->balls, gap, distances + i, distances + best);
        best = mpz_sgn(gap->re) < 0 ? i : best;
    }
    for (size_t i = 0; i < zeros->count; i++) {
        lr_ball_sub(&a->balls, gap, distances + i, distances + best);
        if (!lr_ball_lower(gap).mantissa || mpz_sgn(gap->re) < 0)
            zeros->items[kept++] = zeros->items[i];
    }
    zeros->count = kept;
    return LR_OK;
}

/* Keeps more than are wanted if those seem equally near. */
static lr_status keep_nearest(lr_approximation *a, zero_list *zeros, size_t wanted,
                              const lr_exprs *point, uint32_t first)
{
    const size_t most = 4 * (a->start + a->isolation + LR_PART_PATIENCE);
    for (a->balls.precision = a->start; zeros->count > wanted && a->balls.precision < most;
         a->balls.precision *= 2)
        LR_TRY(drop_farther(a, zeros, point, first));
    return LR_OK;
}

/* ---- The zeros of one component, in order */

typedef struct {
    lr_approximation *a;
    const lr_ball *points;
} zero_ranking;

static bool is_real_point(const zero_ranking *r, size_t i)
{
    for (uint32_t var = 0; var < r->a->nvars - r->a->generators; var++)
        if (!r->points[i * r->a->nvars + var].real)
            return false;
    return true;
}

/* Parts that the balls cannot tell apart count as equal. */
static int compare_zeros(const void *data, uint32_t i, uint32_t j)
{
    const zero_ranking *r = data;
    const uint32_t nvars = r->a->nvars;
    lr_ball *gap = r->a->work;
    if (is_real_point(r, i) != is_real_point(r, j))
        return is_real_point(r, i) ? -1 : 1;
    for (uint32_t var = 0; var < nvars; var++) {
        lr_ball_sub(&r->a->balls, gap, r->points + i * nvars + var, r->points + j * nvars + var);
        if (lr_bound_less(gap->radius, lr_bound_of(gap->re, gap->exponent, LR_DOWN)))
            return mpz_sgn(gap->re);
        if (lr_bound_less(gap->radius, lr_bound_of(gap->im, gap->exponent, LR_DOWN)))
            return mpz_sgn(gap->im);
    }
    return 0;
}

/* The zeros of a component at which the generators take the values meant. */
static lr_status choose_zeros(lr_approximation *a, zero_list *out, size_t component,
                              const lr_exprs *generators, size_t field_degree)
{
    const size_t degree = a->evaluator->map->components[component].degree;
    bool *ignored = a->memos[component].ignored;
    lr_complex_zeros *zeros;
    LR_TRY(lr_component_cache_zeros(&zeros, a->evaluator->caches + component));
    a->isolation = LR_MAX(a->isolation, lr_complex_zeros_isolation(zeros));
    a->start = lr_bits_for_digits(a->digits) + 64 + lr_complex_zeros_isolation(zeros);
    LR_NEW(out->items, a->scratch, degree);
    for (out->count = 0; out->count < degree; out->count++) {
        out->items[out->count] = (listed_zero){{.component = component}, out->count};
        ignored[out->count] = true;
    }
    LR_TRY(keep_nearest(a, out, degree / field_degree, generators, a->nvars - a->generators));
    if (out->count != degree / field_degree)
        return LR_FAIL(a->pool, LR_ARGUMENT,
                       "the approximate value of a constant is equally near to two roots");
    for (size_t i = 0; i < out->count; i++)
        ignored[out->items[i].index] = false;
    return LR_OK;
}

/* Appends them with their coordinates. */
static lr_status append_in_order(lr_approximation *a, zero_list *out, const zero_list *chosen)
{
    lr_digits *digits;
    lr_ball *points;
    uint32_t *order;
    LR_NEW(digits, a->pool, chosen->count * a->nvars);
    LR_TRY(lr_ball_vector(a->scratch, &points, chosen->count * a->nvars));
    for (size_t i = 0; i < chosen->count * a->nvars; i++) {
        const lr_expr variable = {.kind = LR_EXPR_SYMBOL, .symbol = (uint32_t)(i % a->nvars)};
        const listed_zero *zero = chosen->items + i / a->nvars;
        LR_TRY(lr_progress(a->pool, "zeros", i / a->nvars, chosen->count));
        LR_TRY(
            lr_find_digits(a, digits + i, points + i,
                           &(lr_quantity){&variable, zero->digits.component, zero->index, NULL}));
    }
    LR_TRY(lr_sort_range(a->scratch, &order, chosen->count, compare_zeros,
                         &(zero_ranking){a, points}));
    for (size_t i = 0; i < chosen->count; i++) {
        out->items[out->count] = chosen->items[order[i]];
        out->items[out->count++].digits.point = digits + order[i] * a->nvars;
    }
    return LR_OK;
}

static lr_status list_zeros(lr_approximation *a, zero_list *out, const lr_exprs *generators,
                            size_t field_degree)
{
    const lr_map *map = a->evaluator->map;
    size_t total = 0;
    a->generators = (uint32_t)generators->count;
    for (size_t i = 0; i < map->count; i++)
        total += map->components[i].degree;
    out->count = 0;
    LR_NEW(out->items, a->scratch, total);
    for (size_t i = 0; i < map->count; i++) {
        zero_list chosen;
        LR_TRY(choose_zeros(a, &chosen, i, generators, field_degree));
        LR_TRY(append_in_order(a, out, &chosen));
    }
    return LR_OK;
}

/* ---- The answers */

static lr_status require_numbers(lr_pool *pool, const lr_expr *const *trees, size_t count,
                                 uint32_t nvars)
{
    for (size_t i = 0; i < count; i++)
        if (lr_expr_has_symbols(trees[i], nvars, UINT32_MAX - nvars))
            return LR_FAIL(pool, LR_ARGUMENT,
                           "digits need numbers in place of parameters and declared constants");
    return LR_OK;
}

/* A closed total is used where its ball can show that a part of it is 0. */
static lr_status total_digits(lr_approximation *a, lr_digits *out, const lr_residue_answer *values,
                              const zero_list *zeros)
{
    const lr_expr *total = values->total;
    const bool closed = total && (a->generators || lr_expr_commutes_with_conjugation(total));
    lr_quantity q = {closed ? total : NULL, .values = values};
    if (zeros->count > 0)
        q.zero = zeros->items[0].index;
    return lr_find_digits(a, out, a->work, &q);
}

lr_status lr_evaluate_digits(lr_pool *pool, lr_digits_answer *out, lr_evaluator *evaluator,
                             const lr_residue_answer *values, uint32_t digits, const lr_exprs *near,
                             const lr_exprs *generators, size_t field_degree)
{
    lr_approximation a;
    zero_list zeros;
    LR_TRY(lr_approximation_init(pool, &a, evaluator, digits));
    LR_TRY(require_numbers(pool, values->residues, evaluator->map->count, a.nvars));
    LR_TRY(require_numbers(pool, near ? near->items : NULL, near ? near->count : 0, 0));
    for (size_t i = 0; i < evaluator->map->count; i++)
        a.memos[i].residue = values->residues[i];
    LR_TRY(list_zeros(&a, &zeros, generators, field_degree));
    if (near)
        LR_TRY(keep_nearest(&a, &zeros, 1, near, 0));
    if (near && zeros.count != 1)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "two zeros are equally near to the point; give one that is nearer to the "
                       "zero you want");
    out->count = zeros.count;
    LR_NEW(out->zeros, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        const listed_zero *zero = zeros.items + i;
        const size_t component = zero->digits.component;
        out->zeros[i] = zero->digits;
        LR_TRY(lr_progress(pool, "digits", i, out->count));
        LR_TRY(lr_find_digits(
            &a, &out->zeros[i].residue, a.work,
            &(lr_quantity){values->residues[component], component, zero->index, NULL}));
    }
    if (near)
        out->total = out->zeros[0].residue;
    else
        LR_TRY(total_digits(&a, &out->total, values, &zeros));
    return lr_pool_end(a.scratch);
}

lr_status lr_constant_digits(lr_pool *pool, lr_digits *out, const lr_expr *constant,
                             uint32_t digits)
{
    lr_approximation a;
    if (constant->kind == LR_EXPR_INFINITY) {
        *out = (lr_digits){.re = "inf", .re_double = HUGE_VAL};
        return LR_OK;
    }
    LR_TRY(require_numbers(pool, &constant, 1, 0));
    LR_TRY(lr_approximation_init(pool, &a, NULL, digits));
    LR_TRY(lr_find_digits(&a, out, a.work, &(lr_quantity){.tree = constant}));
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

static lr_status numeric_residue(lr_approximation *a, lr_digits *out, const listed_zero *zero,
                                 lr_numeric_source source, void *data)
{
    lr_component_cache *cache = a->evaluator->caches + zero->digits.component;
    double *point;
    LR_TRY(lr_component_cache_open(cache));
    const lr_component *component = cache->component;
    LR_NEW(point, a->scratch, 2 * (size_t)a->nvars);
    for (size_t var = 0; var < a->nvars; var++) {
        point[2 * var] = zero->digits.point[var].re_double;
        point[2 * var + 1] = zero->digits.point[var].im_double;
    }
    for (size_t i = 0; i < component->op.length; i++) {
        const lr_expr coefficient = {.kind = LR_EXPR_POLY, .poly = component->op.coefficients + i};
        double derivative[2] = {0, 0};
        lr_digits c;
        LR_TRY(lr_find_digits(
            a, &c, a->work,
            &(lr_quantity){&coefficient, zero->digits.component, zero->index, NULL}));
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
    lr_approximation a;
    zero_list zeros;
    *out = (lr_digits_answer){0};
    LR_TRY(lr_approximation_init(pool, &a, evaluator, DIGITS_OF_A_DOUBLE));
    LR_TRY(list_zeros(&a, &zeros, &(lr_exprs){0}, 1));
    out->count = zeros.count;
    LR_NEW(out->zeros, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        out->zeros[i] = zeros.items[i].digits;
        LR_TRY(numeric_residue(&a, &out->zeros[i].residue, zeros.items + i, source, data));
        out->total.re_double += out->zeros[i].residue.re_double;
        out->total.im_double += out->zeros[i].residue.im_double;
    }
    return lr_pool_end(a.scratch);
}
