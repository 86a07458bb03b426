/* Residues as numbers at every zero. */
#include "api/residues.h"
#include "solve/digits.h"

static lr_status map_near_point(locres_ctx *ctx, locres_map **out, const locres_map *map,
                                const locres_exprs *point)
{
    size_t component;
    lr_question q = lr_question_on_map(ctx, map);
    lr_map_report part;
    LR_TRY(lr_take_part(ctx, &q.at, point, &map->ring));
    LR_TRY(lr_check_place(ctx->pool, &q));
    if (!lr_place_is_point(&q))
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "the coordinates of an approximate point are numbers");
    if (map->report.answer.count == 0)
        return LR_FAIL(ctx->pool, LR_UNDEFINED,
                       "there are no zeros, so none is nearest to the point");
    LR_TRY(lr_nearest_component(ctx->scratch, &component, &map->report, &map->ring.frame,
                                &point->list));
    LR_TRY(lr_map_part(ctx->pool, &part, &map->report, component));
    LR_TRY(lr_map_handle(ctx, out, &map->ring, &part));
    (*out)->near = point->list;
    return lr_call_keep(ctx, map->store);
}

locres_status locres_map_near(locres_ctx *ctx, locres_map **out, const locres_map *map,
                              const locres_exprs *point)
{
    return LR_MAKE(ctx, out, map && point, map_near_point(ctx, out, map, point));
}

static lr_status approximate_residues(locres_ctx *ctx, locres_residues **out,
                                      const locres_residues *residues, size_t digits)
{
    const lr_residues_report *exact = residues->answer.residues;
    const locres_map *map = residues->map;
    bool known = !exact->totals_only || exact->kind != LR_LOCAL_RESIDUES;
    LR_TRY(lr_check_limit(ctx, digits, LR_MAX_DIGITS, "the digits pass"));
    for (size_t i = 0; i < exact->count; i++)
        known &= exact->results[i].exact.residues || exact->results[i].exact.total;
    if (digits == 0 || !known)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "numbers need at least one digit, and exact residues on each component");
    LR_TRY(lr_share_residues(ctx, out, residues));
    lr_residues_report *report = (*out)->answer.residues;
    LR_NEW(report->results, ctx->pool, exact->count);
    for (size_t i = 0; i < exact->count; i++)
        report->results[i] = exact->results[i];
    return lr_approximate_results(ctx->pool, report, &residues->ring.frame, (uint32_t)digits,
                                  map && map->near.count > 0 ? &map->near : NULL);
}

locres_status locres_residues_approximate(locres_ctx *ctx, locres_residues **out,
                                          const locres_residues *residues, size_t digits)
{
    return LR_MAKE(ctx, out, residues, approximate_residues(ctx, out, residues, digits));
}

size_t locres_residues_zero_count(const locres_residues *residues)
{
    const bool has_zeros = locres_residues_count(residues) > 0 && residues->map &&
                           residues->answer.residues->results[0].numeric;
    return has_zeros ? residues->answer.residues->results[0].numeric->count : 0;
}

static locres_complex public_complex(const lr_digits *number)
{
    return (locres_complex){number->re_double, number->im_double, number->re,
                            number->im || !number->re ? number->im : "0"};
}

static lr_status read_zero(locres_ctx *ctx, size_t *component, locres_complex *point,
                           const locres_residues *residues, size_t zero)
{
    LR_TRY(lr_check_index(ctx, zero, locres_residues_zero_count(residues), "zero"));
    const lr_zero_digits *found = &residues->answer.residues->results[0].numeric->zeros[zero];
    *component = found->component;
    for (uint32_t var = 0; var < residues->ring.frame.symbols.nvars; var++)
        point[var] = public_complex(&found->point[var]);
    return LR_OK;
}

locres_status locres_residues_zero(locres_ctx *ctx, size_t *component, locres_complex *point,
                                   const locres_residues *residues, size_t zero)
{
    return LR_CALL(ctx, component && point && residues,
                   read_zero(ctx, component, point, residues, zero));
}

/* With no zero, the total. */
static lr_status read_number(locres_ctx *ctx, locres_complex *out, const locres_residues *residues,
                             size_t result, const size_t *zero)
{
    LR_TRY(lr_check_index(ctx, result, residues->answer.residues->count, "result"));
    const lr_digits_answer *numbers = residues->answer.residues->results[result].numeric;
    if (!numbers)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "these residues are exact; locres_residues_approximate gives numbers");
    if (zero)
        LR_TRY(lr_check_index(ctx, *zero, locres_residues_zero_count(residues), "zero"));
    *out = public_complex(zero ? &numbers->zeros[*zero].residue : &numbers->total);
    return LR_OK;
}

locres_status locres_residues_numeric_value(locres_ctx *ctx, locres_complex *out,
                                            const locres_residues *residues, size_t result,
                                            size_t zero)
{
    return LR_CALL(ctx, out && residues, read_number(ctx, out, residues, result, &zero));
}

locres_status locres_residues_numeric_total(locres_ctx *ctx, locres_complex *out,
                                            const locres_residues *residues, size_t result)
{
    return LR_CALL(ctx, out && residues, read_number(ctx, out, residues, result, NULL));
}
