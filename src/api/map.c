/* Residue maps: the choice of an engine, and the parts of a finished map. */
#include "api/map.h"

#include "api/place.h"
#include "expr/expand.h"
#include "groebner/groebner.h"

lr_parametric_system lr_parametric_system_of(const locres_ring *ring, const lr_exprs *denominators)
{
    return (lr_parametric_system){ring->frame.symbols, ring->frame.minimal, *denominators};
}

lr_status lr_check_denominators(locres_ctx *ctx, const locres_ring *ring,
                                const lr_exprs *denominators)
{
    const lr_parametric_system system = lr_parametric_system_of(ring, denominators);
    const uint32_t nvars = system.symbols.nvars;
    LR_TRY(lr_check_square(ctx, ring, denominators->count));
    for (size_t i = 0; i < nvars; i++)
        if (lr_expr_classify_in(denominators->items[i], nvars) != LR_CLASS_POLYNOMIAL)
            return LR_FAIL(ctx->pool, LR_ARGUMENT,
                           "denominator %zu is not a polynomial in the variables", i + 1);
    if (ring->frame.order == LR_BLOCK)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "residue maps are stated in grevlex or lex");
    return system.symbols.nconstants > 0 ? lr_parametric_check(ctx->scratch, &system) : LR_OK;
}

lr_status lr_system_of(locres_ctx *ctx, lr_system *out, const locres_ring *ring,
                       const lr_exprs *denominators)
{
    out->ring = lr_grevlex_ring_of(ring);
    LR_NEW(out->denominators, ctx->pool, denominators->count);
    for (size_t i = 0; i < denominators->count; i++) {
        lr_product *f = &out->denominators[i];
        LR_TRY(lr_expr_expand_factored(ctx->pool, &f->bases, &f->exponents, &out->ring,
                                       denominators->items[i]));
    }
    return LR_OK;
}

static lr_method method_of(const locres_ctx *ctx)
{
    return ctx->method == LOCRES_DMODULE   ? LR_METHOD_DMODULE
           : ctx->method == LOCRES_DUALITY ? LR_METHOD_DUALITY
                                           : LR_METHOD_AUTO;
}

static lr_status fill_rational_map(locres_ctx *ctx, locres_map *map, const locres_exprs *at)
{
    lr_system system;
    lr_map *rational;
    lr_polys prime;
    size_t degree;
    LR_NEW(rational, ctx->pool, 1);
    LR_TRY(lr_system_of(ctx, &system, &map->ring, &map->report.denominators));
    if (at)
        LR_TRY(lr_place_prime(ctx, &prime, &degree, at, &map->ring));
    LR_TRY(at ? lr_map_compute_at(ctx->pool, rational, &system, &prime, method_of(ctx))
              : lr_map_compute(ctx->pool, rational, &system, method_of(ctx)));
    if (map->ring.frame.order != LR_GREVLEX) {
        lr_component *reordered;
        LR_TRY(lr_map_reorder(ctx->pool, &reordered, rational, map->ring.frame.order));
        rational->components = reordered;
    }
    map->rational = rational;
    return lr_answer_of_map(ctx->pool, &map->report.answer, rational);
}

static lr_status fill_parametric_map(locres_ctx *ctx, locres_map *map, const locres_exprs *at,
                                     bool without_operators)
{
    const lr_parametric_system system =
        lr_parametric_system_of(&map->ring, &map->report.denominators);
    lr_parametric_request request = {.method = method_of(ctx),
                                     .without_operators = without_operators};
    if (at) {
        *(lr_place_is_point(at) ? &request.point : &request.prime) = &at->list;
        LR_TRY(lr_call_keep(ctx, at->store));
    }
    map->without_operators = without_operators;
    LR_TRY(lr_parametric_map(ctx->pool, &map->report.answer, &system, &request));
    /* A point, or a prime in one variable, has the same basis in every order. */
    for (size_t i = 0; i < map->report.answer.count; i++)
        if (map->ring.frame.order != LR_GREVLEX && system.symbols.nvars > 1 &&
            map->report.answer.components[i].degree > 1)
            return LR_FAIL(ctx->pool, LR_ARGUMENT,
                           "with parameters or constants, primes are stated in grevlex only");
    return LR_OK;
}

lr_status lr_map_handle(locres_ctx *ctx, locres_map **out, const locres_exprs *denominators,
                        const locres_exprs *at, bool without_operators)
{
    const lr_symbols *symbols = &denominators->ring.frame.symbols;
    LR_TRY(lr_check_denominators(ctx, &denominators->ring, &denominators->list));
    if (at)
        LR_TRY(lr_place_check(ctx, at, &denominators->ring));
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_map){
        .store = ctx->store, .ring = denominators->ring, .report.denominators = denominators->list};
    LR_TRY(lr_call_keep(ctx, denominators->store));
    if (lr_is_parametric(symbols, &denominators->list) ||
        (at && lr_is_parametric(symbols, &at->list)))
        return fill_parametric_map(ctx, *out, at, without_operators);
    return fill_rational_map(ctx, *out, at);
}

locres_status locres_map_compute(locres_ctx *ctx, locres_map **out,
                                 const locres_exprs *denominators, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, denominators, lr_map_handle(ctx, out, denominators, at, false));
}

lr_status lr_map_part(locres_ctx *ctx, locres_map **out, const locres_map *map, size_t component)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = *map;
    (*out)->store = ctx->store;
    (*out)->near = (lr_exprs){0};
    (*out)->report.answer = (lr_map_answer){.count = 1,
                                            .components = map->report.answer.components + component,
                                            .proved = map->report.answer.proved};
    if (map->rational) {
        lr_map *part;
        LR_NEW(part, ctx->pool, 1);
        *part = (lr_map){.system = map->rational->system,
                         .count = 1,
                         .components = map->rational->components + component,
                         .proved = map->rational->proved};
        (*out)->rational = part;
    }
    return lr_call_keep(ctx, map->store);
}

/* The component of a map over Q that has this prime, or else the number of components. */
static lr_status find_component_at(locres_ctx *ctx, size_t *out, const locres_map *map,
                                   const locres_exprs *at)
{
    const lr_ring inner = lr_ring_of(&map->ring);
    lr_polys grevlex, prime;
    size_t degree;
    LR_TRY(lr_place_prime(ctx, &grevlex, &degree, at, &map->ring));
    prime = grevlex;
    if (inner.order != LR_GREVLEX)
        LR_TRY(lr_change_order(ctx->scratch, &prime, &inner, &grevlex));
    for (*out = 0; *out < map->rational->count; ++*out)
        if (lr_polys_equal(&map->rational->components[*out].prime, &prime))
            break;
    return LR_OK;
}

/* What the map does not hold is computed, so a zero that it leaves out never passes for none. */
static lr_status restrict_map(locres_ctx *ctx, locres_map **out, const locres_map *map,
                              const locres_exprs *at)
{
    const locres_exprs denominators = {map->store, map->ring, map->report.denominators};
    size_t component = map->report.answer.count;
    LR_TRY(lr_place_check(ctx, at, &map->ring));
    if (map->rational && !lr_is_parametric(&map->ring.frame.symbols, &at->list))
        LR_TRY(find_component_at(ctx, &component, map, at));
    if (component < map->report.answer.count)
        return lr_map_part(ctx, out, map, component);
    return lr_map_handle(ctx, out, &denominators, at, false);
}

locres_status locres_map_at(locres_ctx *ctx, locres_map **out, const locres_map *map,
                            const locres_exprs *at)
{
    return LR_MAKE(ctx, out, map && at, restrict_map(ctx, out, map, at));
}

void locres_map_free(locres_map *map)
{
    if (map)
        lr_store_release(map->store);
}

const locres_ring *locres_map_ring(const locres_map *map)
{
    return map ? &map->ring : NULL;
}

locres_guarantee locres_map_guarantee(const locres_map *map)
{
    return map && map->report.answer.proved ? LOCRES_PROVED : LOCRES_CHECKED;
}

size_t locres_map_count(const locres_map *map)
{
    return map ? map->report.answer.count : 0;
}

/* An empty one if the index is out of range. */
static const lr_component_answer *answer_at(const locres_map *map, size_t component)
{
    static const lr_component_answer none = {0};
    return component < locres_map_count(map) ? &map->report.answer.components[component] : &none;
}

size_t locres_map_degree(const locres_map *map, size_t component)
{
    return answer_at(map, component)->degree;
}

size_t locres_map_multiplicity(const locres_map *map, size_t component)
{
    return answer_at(map, component)->multiplicity;
}

size_t locres_map_length(const locres_map *map, size_t component)
{
    return answer_at(map, component)->coefficients.count;
}

const uint32_t *locres_map_order(const locres_map *map, size_t component, size_t term)
{
    if (term >= locres_map_length(map, component))
        return NULL;
    const lr_ring inner = lr_ring_of(&map->ring);
    return answer_at(map, component)->orders + term * lr_ring_width(&inner);
}

lr_status lr_check_operators(locres_ctx *ctx, const locres_map *map)
{
    if (!map->without_operators)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT,
                   "this map was made without its operators; locres_map_compute gives them");
}

static lr_status share_prime(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                             size_t component)
{
    LR_TRY(lr_check_index(ctx, component, locres_map_count(map), "component"));
    LR_TRY(lr_call_keep(ctx, map->store));
    return lr_exprs_handle(ctx, out, &map->ring, &answer_at(map, component)->prime);
}

locres_status locres_map_prime(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                               size_t component)
{
    return LR_MAKE(ctx, out, map, share_prime(ctx, out, map, component));
}

static lr_status share_coefficients(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                                    size_t component)
{
    LR_TRY(lr_check_operators(ctx, map));
    LR_TRY(lr_check_index(ctx, component, locres_map_count(map), "component"));
    LR_TRY(lr_call_keep(ctx, map->store));
    return lr_exprs_handle(ctx, out, &map->ring, &answer_at(map, component)->coefficients);
}

locres_status locres_map_coefficients(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                                      size_t component)
{
    return LR_MAKE(ctx, out, map, share_coefficients(ctx, out, map, component));
}

/* JSON has the denominators multiplied out, where they are polynomials over Q in all symbols. One
 * that is too large for that stays as typed, since its map is not to be lost. */
static lr_status expand_for_json(lr_pool *pool, lr_exprs *out, const locres_map *map)
{
    const lr_ring all = {&lr_rationals, lr_symbols_count(&map->ring.frame.symbols),
                         map->ring.frame.order, 0};
    *out = (lr_exprs){0};
    for (size_t i = 0; i < map->report.denominators.count; i++) {
        const lr_expr *e = map->report.denominators.items[i];
        lr_poly f;
        if (lr_expr_classify(e) == LR_CLASS_POLYNOMIAL) {
            const lr_status status = lr_expr_expand(pool, &f, &all, e);
            LR_TRY(status == LR_LIMIT ? lr_checkpoint(pool)
                   : status           ? status
                                      : lr_expr_poly(pool, &e, &f));
        }
        LR_TRY(lr_exprs_push(pool, out, e));
    }
    return LR_OK;
}

static lr_status write_map(locres_ctx *ctx, locres_text **out, const locres_map *map,
                           locres_format format)
{
    lr_map_report written = map->report;
    const lr_report report = {.frame = map->ring.frame,
                              .guarantee = written.answer.proved ? LR_PROVED : LR_CHECKED,
                              .map = &written};
    LR_TRY(lr_check_operators(ctx, map));
    if (format == LOCRES_JSON)
        LR_TRY(expand_for_json(ctx->scratch, &written.denominators, map));
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_map_write(locres_ctx *ctx, locres_text **out, const locres_map *map,
                               locres_format format)
{
    return LR_MAKE(ctx, out, map, write_map(ctx, out, map, format));
}
