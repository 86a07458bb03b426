/* Lists of expressions. */
#include "api/residues.h"
#include "expr/expand.h"
#include "expr/form.h"
#include "solve/gradient.h"

lr_status lr_exprs_handle(locres_ctx *ctx, locres_exprs **out, const locres_ring *ring,
                          const lr_exprs *list)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_exprs){.store = ctx->store, .ring = *ring, .list = *list};
    return lr_call_keep(ctx, ring->store);
}

static lr_status read_in_known_names(locres_ctx *ctx, lr_exprs *out, const lr_symbols *symbols,
                                     const lr_source *sources, size_t count, locres_role role)
{
    for (size_t i = 0; i < count; i++) {
        lr_input more;
        LR_TRY(lr_read_in_names(ctx->pool, &more, symbols, &sources[i],
                                role == LOCRES_LIST ? LR_READ_POINT : LR_READ_NUMERATORS,
                                lr_syntax_of(ctx)));
        lr_keep_notes(ctx, &more);
        LR_TRY(lr_exprs_append(ctx->pool, out, &more.items));
    }
    return LR_OK;
}

/* As denominators, 1/(x^2 + 1) and exp(x)/x have no zeros. Whoever types them means a form. */
static lr_status refuse_whole_form(locres_ctx *ctx, const lr_expr *e)
{
    const lr_expr *top, *bottom;
    if (e->kind == LR_EXPR_SUM || lr_expr_classify_in(e, 1) == LR_CLASS_POLYNOMIAL)
        return LR_OK;
    LR_TRY(lr_form_split(ctx->scratch, &top, &bottom, e));
    if (!bottom ||
        (lr_expr_has_symbols(top, 0, 1) && lr_expr_classify_in(top, 1) != LR_CLASS_TRANSCENDENTAL))
        return LR_OK;
    return LR_FAIL(
        ctx->pool, LR_ARGUMENT,
        "the form has a numerator of its own; for a map or with -n, give only the denominator");
}

static lr_status read_exprs(locres_ctx *ctx, locres_exprs **out, const locres_ring *given,
                            const locres_source *texts, size_t count, locres_role role)
{
    const lr_read_options options = {.square = role == LOCRES_DENOMINATORS || role == LOCRES_FORM,
                                     .polynomials = role == LOCRES_POLYNOMIALS,
                                     .vectors = role == LOCRES_POLYNOMIALS};
    lr_source *sources;
    lr_input input = {0};
    locres_ring ring;
    LR_TRY(lr_check_index(ctx, (size_t)role, LOCRES_POLYNOMIALS + 1, "role"));
    LR_TRY(lr_sources_of(ctx, &sources, texts, count));
    if (role < LOCRES_DENOMINATORS && locres_ring_count(given, LOCRES_VARIABLES) > 0) {
        ring = *given;
        LR_TRY(read_in_known_names(ctx, &input.items, &ring.frame.symbols, sources, count, role));
    } else {
        LR_TRY(lr_read_with_ring(ctx, ctx->pool, &ring, &input, given, sources, count, options));
    }
    if (role == LOCRES_DENOMINATORS && input.items.count == 1)
        LR_TRY(refuse_whole_form(ctx, input.items.items[0]));
    LR_TRY(lr_exprs_handle(ctx, out, &ring, &input.items));
    (*out)->rank = input.rank;
    return LR_OK;
}

locres_status locres_exprs_read(locres_ctx *ctx, locres_exprs **out, const locres_ring *ring,
                                const locres_source *sources, size_t count, locres_role role)
{
    return LR_MAKE(ctx, out, sources, read_exprs(ctx, out, ring, sources, count, role));
}

locres_status locres_exprs_parse(locres_ctx *ctx, locres_exprs **out, const locres_ring *ring,
                                 const char *text)
{
    const locres_source source = lr_string_source(text);
    return locres_exprs_read(ctx, out, ring, &source, 1, LOCRES_LIST);
}

static lr_status exprs_from_polys(locres_ctx *ctx, locres_exprs **out, const locres_polys *polys)
{
    lr_polys copy;
    lr_exprs list;
    LR_TRY(lr_check_scalars(ctx, polys->rank));
    LR_TRY(lr_polys_convert(ctx->pool, &copy, &polys->list.ring, &polys->list));
    LR_TRY(lr_exprs_of_polys(ctx->pool, &list, &copy, 0));
    return lr_exprs_handle(ctx, out, &polys->ring, &list);
}

locres_status locres_exprs_from_polys(locres_ctx *ctx, locres_exprs **out,
                                      const locres_polys *polys)
{
    return LR_MAKE(ctx, out, polys, exprs_from_polys(ctx, out, polys));
}

static lr_status split_form(locres_ctx *ctx, locres_exprs **numerator, locres_exprs **denominators,
                            const locres_exprs *form)
{
    lr_exprs tops = {0}, bottoms = {0};
    for (size_t i = 0; i < form->list.count; i++) {
        const lr_expr *top, *bottom;
        LR_TRY(lr_form_read(ctx->pool, &top, &bottom, form->list.items[i],
                            form->ring.frame.symbols.nvars));
        LR_TRY(lr_exprs_push(ctx->pool, &bottoms, bottom));
        if (top)
            LR_TRY(lr_exprs_push(ctx->pool, &tops, top));
    }
    if (tops.count > 0 && bottoms.count > 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "a whole form must stand alone");
    if (tops.count > 0)
        LR_TRY(lr_exprs_handle(ctx, numerator, &form->ring, &tops));
    LR_TRY(lr_exprs_handle(ctx, denominators, &form->ring, &bottoms));
    (*denominators)->away = form->away;
    return lr_call_keep(ctx, form->store);
}

locres_status locres_exprs_split(locres_ctx *ctx, locres_exprs **numerator,
                                 locres_exprs **denominators, const locres_exprs *form)
{
    return LR_MAKE_TWO(ctx, denominators, numerator, form,
                       split_form(ctx, numerator, denominators, form));
}

static lr_status take_gradient(locres_ctx *ctx, locres_exprs **out, const locres_exprs *function)
{
    lr_exprs derivatives;
    if (function->list.count != 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "a gradient is that of one function, not of %zu",
                       function->list.count);
    LR_TRY(lr_check_variables(ctx, &function->ring));
    LR_TRY(lr_gradient(ctx->pool, &derivatives, function->list.items[0],
                       function->ring.frame.symbols.nvars));
    LR_TRY(lr_call_keep(ctx, function->store));
    return lr_exprs_handle(ctx, out, &function->ring, &derivatives);
}

locres_status locres_exprs_gradient(locres_ctx *ctx, locres_exprs **out,
                                    const locres_exprs *function)
{
    return LR_MAKE(ctx, out, function, take_gradient(ctx, out, function));
}

static lr_status leave_out(locres_ctx *ctx, locres_exprs **out, const locres_exprs *denominators,
                           const locres_exprs *hypersurfaces)
{
    LR_TRY(lr_check_rings(ctx, &denominators->ring, &hypersurfaces->ring));
    LR_TRY(lr_exprs_handle(ctx, out, &denominators->ring, &denominators->list));
    LR_TRY(lr_exprs_append(ctx->pool, &(*out)->away, &denominators->away));
    LR_TRY(lr_exprs_append(ctx->pool, &(*out)->away, &hypersurfaces->list));
    LR_TRY(lr_call_keep(ctx, denominators->store));
    return lr_call_keep(ctx, hypersurfaces->store);
}

locres_status locres_exprs_away(locres_ctx *ctx, locres_exprs **out,
                                const locres_exprs *denominators, const locres_exprs *hypersurfaces)
{
    return LR_MAKE(ctx, out, denominators && hypersurfaces,
                   leave_out(ctx, out, denominators, hypersurfaces));
}

void locres_exprs_free(locres_exprs *exprs)
{
    if (exprs)
        lr_storage_release(exprs->store);
}

const locres_ring *locres_exprs_ring(const locres_exprs *exprs)
{
    return exprs ? &exprs->ring : NULL;
}

size_t locres_exprs_count(const locres_exprs *exprs)
{
    return exprs ? exprs->list.count : 0;
}

size_t locres_exprs_rank(const locres_exprs *exprs)
{
    return exprs ? exprs->rank : 0;
}

static lr_status number_of_item(locres_ctx *ctx, mpq_ptr out, const locres_exprs *exprs,
                                size_t index)
{
    const lr_ring all = {&lr_rationals, lr_symbols_count(&exprs->ring.frame.symbols), LR_GREVLEX,
                         0};
    lr_poly f;
    LR_TRY(lr_check_index(ctx, index, exprs->list.count, "item"));
    const bool is_polynomial = lr_expr_classify(exprs->list.items[index]) == LR_CLASS_POLYNOMIAL;
    if (is_polynomial)
        LR_TRY(lr_expr_expand(ctx->scratch, &f, &all, exprs->list.items[index]));
    if (!is_polynomial || !lr_poly_is_constant(&f))
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "item %zu is not a rational number", index);
    if (f.length > 0)
        mpq_set(out, lr_poly_coefficient(&f, 0));
    else
        mpq_set_ui(out, 0, 1);
    return LR_OK;
}

locres_status locres_exprs_number(locres_ctx *ctx, mpq_ptr out, const locres_exprs *exprs,
                                  size_t index)
{
    return LR_CALL(ctx, out && exprs, number_of_item(ctx, out, exprs, index));
}

static lr_status write_exprs_item(locres_ctx *ctx, locres_text **out, const locres_exprs *exprs,
                                  size_t index, locres_format format)
{
    lr_buffer buffer = {.pool = ctx->pool};
    lr_notation notation;
    LR_TRY(lr_check_index(ctx, index, exprs->list.count, "item"));
    LR_TRY(lr_notation_of(ctx, &notation, &exprs->ring, format));
    lr_write_expr(&buffer, &notation, exprs->list.items[index]);
    return lr_text_of_buffer(ctx, out, &buffer);
}

locres_status locres_exprs_write_item(locres_ctx *ctx, locres_text **out, const locres_exprs *exprs,
                                      size_t index, locres_format format)
{
    return LR_MAKE(ctx, out, exprs, write_exprs_item(ctx, out, exprs, index, format));
}

static lr_status write_all_exprs(locres_ctx *ctx, locres_text **out, const locres_exprs *exprs,
                                 locres_format format)
{
    const lr_list_report list = {.title = exprs->title ? exprs->title : "expressions",
                                 .items = exprs->list,
                                 .rank = exprs->rank};
    const lr_answer answer = {
        .frame = exprs->ring.frame, .guarantee = exprs->guarantee, .list = &list};
    return lr_text_of_answer(ctx, out, &answer, &exprs->ring, format);
}

locres_status locres_exprs_write(locres_ctx *ctx, locres_text **out, const locres_exprs *exprs,
                                 locres_format format)
{
    return LR_MAKE(ctx, out, exprs, write_all_exprs(ctx, out, exprs, format));
}
