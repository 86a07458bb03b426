/* Lists of differential operators. */
#include "api/handles.h"
#include "weyl/weyl.h"

#include <string.h>

lr_status lr_operators_handle(locres_ctx *ctx, locres_operators **out, const locres_ring *ring)
{
    const lr_ring inner = lr_ring_of(ring);
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_operators){.store = ctx->store,
                               .ring = *ring,
                               .list = {.ring = lr_weyl_ring(&inner)},
                               .title = "operators"};
    return lr_call_keep(ctx, ring->store);
}

/* The variable of a name that stands for a derivative, or else the name: dx and dx2 do, and delta
 * does only beside an elta. */
static const char *variable_behind(const char *name, const lr_symbols *symbols)
{
    const char *rest = name + 1;
    if (name[0] != 'd' || !*rest || strchr("0123456789_", *rest))
        return name;
    for (uint32_t i = 0; i < symbols->nvars; i++)
        if (strcmp(symbols->names[i], rest) == 0)
            return rest;
    return rest[1 + strspn(rest + 1, "0123456789_")] ? name : rest;
}

/* The ring of a text that declares no variables. The reader sorts them, as those of a sum. */
static lr_status infer_operator_ring(locres_ctx *ctx, locres_ring *out, const locres_ring *given,
                                     const lr_source *sources, size_t count)
{
    lr_buffer sum = {.pool = ctx->scratch};
    lr_input input;
    const char *text;
    LR_TRY(lr_read_input(ctx->scratch, &input, sources, count, &(lr_read_options){0}));
    lr_put(&sum, "0");
    for (uint32_t i = 0; i < input.symbols.nvars; i++)
        lr_put_format(&sum, " + %s", variable_behind(input.symbols.names[i], &input.symbols));
    LR_TRY(lr_buffer_finish(&sum, &text));
    const lr_source source = lr_source_of(text, NULL);
    return lr_read_with_ring(ctx, ctx->scratch, out, &input, given, &source, 1,
                             (lr_read_options){0});
}

static lr_status append_operators(locres_ctx *ctx, locres_operators *operators,
                                  const lr_source *source)
{
    lr_symbols symbols = operators->ring.frame.symbols;
    const uint32_t nvars = symbols.nvars;
    lr_exprs trees;
    symbols.nparams = symbols.nconstants = 0;
    LR_TRY(lr_derivative_symbols(ctx->scratch, &symbols, &symbols));
    LR_TRY(lr_read_list(ctx->scratch, &trees, &symbols, source));
    for (size_t i = 0; i < trees.count; i++) {
        lr_weyl p;
        LR_TRY(lr_weyl_from_expr(ctx->pool, &p, trees.items[i], nvars));
        LR_TRY(lr_polys_push(ctx->pool, &operators->list, &p));
    }
    return LR_OK;
}

static lr_status read_operators(locres_ctx *ctx, locres_operators **out, const locres_ring *given,
                                const locres_source *texts, size_t count)
{
    lr_source *sources;
    locres_ring ring;
    LR_TRY(lr_sources_of(ctx, &sources, texts, count));
    if (locres_ring_count(given, LOCRES_VARIABLES) > 0)
        ring = *given;
    else
        LR_TRY(infer_operator_ring(ctx, &ring, given, sources, count));
    LR_TRY(lr_check_variables(ctx, &ring));
    LR_TRY(lr_operators_handle(ctx, out, &ring));
    for (size_t i = 0; i < count; i++)
        LR_TRY(append_operators(ctx, *out, &sources[i]));
    return LR_OK;
}

locres_status locres_operators_read(locres_ctx *ctx, locres_operators **out,
                                    const locres_ring *ring, const locres_source *sources,
                                    size_t count)
{
    return LR_MAKE(ctx, out, sources, read_operators(ctx, out, ring, sources, count));
}

locres_status locres_operators_parse(locres_ctx *ctx, locres_operators **out,
                                     const locres_ring *ring, const char *text)
{
    const locres_source source = lr_string_source(text);
    return locres_operators_read(ctx, out, ring, &source, 1);
}

/* coefficient * symbol(d), which is in normal order as a product of plain polynomials. */
static lr_status weyl_of_product(lr_pool *pool, lr_weyl *out, const lr_poly *coefficient,
                                 const lr_poly *symbol)
{
    lr_weyl left, right;
    LR_TRY(lr_weyl_term(pool, &left, coefficient, NULL));
    LR_TRY(lr_poly_rename(pool, &right, &left.ring, symbol, NULL));
    return lr_poly_mul(pool, out, &left, &right);
}

static lr_status operator_of_terms(locres_ctx *ctx, locres_operators **out,
                                   const locres_polys *coefficients, const locres_polys *symbols)
{
    lr_builder builder;
    lr_weyl p;
    LR_TRY(lr_check_scalars(ctx, symbols->rank));
    LR_TRY(lr_check_alike(ctx, coefficients, symbols));
    LR_TRY(lr_check_variables(ctx, &symbols->ring));
    if (coefficients->list.count != symbols->list.count)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "an operator needs a coefficient for each symbol");
    LR_TRY(lr_operators_handle(ctx, out, &symbols->ring));
    LR_TRY(lr_builder_init(ctx->scratch, &builder, &(*out)->list.ring));
    for (size_t i = 0; i < symbols->list.count; i++) {
        LR_TRY(weyl_of_product(ctx->scratch, &p, &coefficients->list.items[i],
                               &symbols->list.items[i]));
        LR_TRY(lr_builder_add(&builder, NULL, NULL, &p));
    }
    LR_TRY(lr_builder_finish(ctx->pool, &p, &builder));
    return lr_polys_push(ctx->pool, &(*out)->list, &p);
}

locres_status locres_operators_new(locres_ctx *ctx, locres_operators **out,
                                   const locres_polys *coefficients, const locres_polys *symbols)
{
    return LR_MAKE(ctx, out, coefficients && symbols,
                   operator_of_terms(ctx, out, coefficients, symbols));
}

/* As lr_weyl_split, with the coefficients in the order of the ring. */
static lr_status split_in_order(lr_pool *pool, lr_exp **orders, lr_polys *coefficients,
                                const lr_weyl *p, const locres_ring *ring)
{
    const lr_ring inner = lr_ring_of(ring);
    lr_polys grevlex;
    LR_TRY(lr_weyl_split(pool, orders, &grevlex, p));
    *coefficients = grevlex;
    return inner.order == LR_GREVLEX ? LR_OK
                                     : lr_polys_convert(pool, coefficients, &inner, &grevlex);
}

static lr_status terms_of_operator(locres_ctx *ctx, locres_polys **coefficients,
                                   locres_polys **symbols, const locres_operators *operators,
                                   size_t index)
{
    const lr_ring inner = lr_ring_of(&operators->ring);
    lr_exp *orders;
    LR_TRY(lr_check_index(ctx, index, operators->list.count, "item"));
    LR_TRY(lr_polys_handle(ctx, coefficients, &operators->ring, 0));
    LR_TRY(lr_polys_handle(ctx, symbols, &operators->ring, 0));
    LR_TRY(split_in_order(ctx->pool, &orders, &(*coefficients)->list, &operators->list.items[index],
                          &operators->ring));
    for (size_t i = 0; i < (*coefficients)->list.count; i++) {
        lr_poly symbol;
        LR_TRY(lr_poly_term(ctx->pool, &symbol, &inner, NULL, orders + i * lr_ring_width(&inner)));
        LR_TRY(lr_polys_push(ctx->pool, &(*symbols)->list, &symbol));
    }
    return LR_OK;
}

locres_status locres_operators_terms(locres_ctx *ctx, locres_polys **coefficients,
                                     locres_polys **symbols, const locres_operators *operators,
                                     size_t index)
{
    return LR_MAKE_TWO(ctx, coefficients, symbols, operators,
                       terms_of_operator(ctx, coefficients, symbols, operators, index));
}

void locres_operators_free(locres_operators *operators)
{
    if (operators)
        lr_storage_release(operators->store);
}

const locres_ring *locres_operators_ring(const locres_operators *operators)
{
    return operators ? &operators->ring : NULL;
}

size_t locres_operators_count(const locres_operators *operators)
{
    return operators ? operators->list.count : 0;
}

static lr_status zip_operators(locres_ctx *ctx, locres_operators **out, const locres_operators *a,
                               const locres_operators *b, lr_binary_operation operation)
{
    LR_TRY(lr_check_rings(ctx, &a->ring, &b->ring));
    LR_TRY(lr_operators_handle(ctx, out, &a->ring));
    return lr_zip(ctx, &(*out)->list, &a->list, &b->list, operation);
}

locres_status locres_operators_add(locres_ctx *ctx, locres_operators **out,
                                   const locres_operators *a, const locres_operators *b)
{
    return LR_MAKE(ctx, out, a && b, zip_operators(ctx, out, a, b, lr_poly_add));
}

locres_status locres_operators_sub(locres_ctx *ctx, locres_operators **out,
                                   const locres_operators *a, const locres_operators *b)
{
    return LR_MAKE(ctx, out, a && b, zip_operators(ctx, out, a, b, lr_poly_sub));
}

locres_status locres_operators_mul(locres_ctx *ctx, locres_operators **out,
                                   const locres_operators *a, const locres_operators *b)
{
    return LR_MAKE(ctx, out, a && b, zip_operators(ctx, out, a, b, lr_weyl_mul));
}

locres_status locres_operators_commutator(locres_ctx *ctx, locres_operators **out,
                                          const locres_operators *a, const locres_operators *b)
{
    return LR_MAKE(ctx, out, a && b, zip_operators(ctx, out, a, b, lr_weyl_commutator));
}

static lr_status apply_operators(locres_ctx *ctx, locres_polys **out,
                                 const locres_operators *operators, const locres_polys *polys)
{
    LR_TRY(lr_check_scalars(ctx, polys->rank));
    LR_TRY(lr_check_rings(ctx, &operators->ring, &polys->ring));
    LR_TRY(lr_polys_handle(ctx, out, &polys->ring, 0));
    return lr_zip(ctx, &(*out)->list, &operators->list, &polys->list, lr_weyl_apply);
}

locres_status locres_operators_apply(locres_ctx *ctx, locres_polys **out,
                                     const locres_operators *operators, const locres_polys *polys)
{
    return LR_MAKE(ctx, out, operators && polys, apply_operators(ctx, out, operators, polys));
}

static lr_status adjoint_operators(locres_ctx *ctx, locres_operators **out,
                                   const locres_operators *operators)
{
    LR_TRY(lr_operators_handle(ctx, out, &operators->ring));
    for (size_t i = 0; i < operators->list.count; i++) {
        lr_weyl p;
        LR_TRY(lr_weyl_adjoint(ctx->pool, &p, &operators->list.items[i]));
        LR_TRY(lr_polys_push(ctx->pool, &(*out)->list, &p));
    }
    return LR_OK;
}

locres_status locres_operators_adjoint(locres_ctx *ctx, locres_operators **out,
                                       const locres_operators *operators)
{
    return LR_MAKE(ctx, out, operators, adjoint_operators(ctx, out, operators));
}

static lr_status reduce_operators(locres_ctx *ctx, locres_operators **out,
                                  const locres_operators *operators, const locres_polys *ideal)
{
    lr_polys basis;
    LR_TRY(lr_check_scalars(ctx, ideal->rank));
    LR_TRY(lr_check_rings(ctx, &operators->ring, &ideal->ring));
    LR_TRY(lr_basis_of(ctx, &basis, ideal));
    LR_TRY(lr_operators_handle(ctx, out, &operators->ring));
    for (size_t i = 0; i < operators->list.count; i++) {
        lr_weyl p;
        LR_TRY(lr_weyl_reduce(ctx->pool, &p, &operators->list.items[i], &basis));
        LR_TRY(lr_polys_push(ctx->pool, &(*out)->list, &p));
    }
    return LR_OK;
}

locres_status locres_operators_reduce(locres_ctx *ctx, locres_operators **out,
                                      const locres_operators *operators, const locres_polys *ideal)
{
    return LR_MAKE(ctx, out, operators && ideal, reduce_operators(ctx, out, operators, ideal));
}

static lr_status report_operator(lr_pool *pool, lr_operator_terms *out, const lr_weyl *p,
                                 const locres_ring *ring)
{
    lr_exp *orders;
    lr_polys coefficients;
    LR_TRY(split_in_order(pool, &orders, &coefficients, p, ring));
    out->orders = orders;
    return lr_exprs_of_polys(pool, &out->coefficients, &coefficients, 0);
}

lr_status lr_report_operators(locres_ctx *ctx, lr_list_report *out, const locres_ring *ring,
                              const lr_polys *operators)
{
    lr_operator_terms *terms;
    LR_NEW(terms, ctx->scratch, operators->count);
    for (size_t i = 0; i < operators->count; i++)
        LR_TRY(report_operator(ctx->scratch, &terms[i], &operators->items[i], ring));
    out->operator_count = operators->count;
    out->operators = terms;
    return LR_OK;
}

static lr_status write_operators_item(locres_ctx *ctx, locres_text **out,
                                      const locres_operators *operators, size_t index,
                                      locres_format format)
{
    const lr_symbols *symbols = &operators->ring.frame.symbols;
    lr_buffer buffer = {.pool = ctx->pool};
    lr_format inner;
    lr_notation notation;
    lr_operator_terms terms;
    LR_TRY(lr_check_index(ctx, index, operators->list.count, "item"));
    LR_TRY(lr_format_of(ctx, &inner, format));
    LR_TRY(lr_operator_notation(ctx->scratch, &notation, symbols, inner));
    LR_TRY(report_operator(ctx->scratch, &terms, &operators->list.items[index], &operators->ring));
    lr_write_operator(&buffer, &notation, &terms, symbols->nvars);
    return lr_text_of_buffer(ctx, out, &buffer);
}

locres_status locres_operators_write_item(locres_ctx *ctx, locres_text **out,
                                          const locres_operators *operators, size_t index,
                                          locres_format format)
{
    return LR_MAKE(ctx, out, operators, write_operators_item(ctx, out, operators, index, format));
}

static lr_status write_all_operators(locres_ctx *ctx, locres_text **out,
                                     const locres_operators *operators, locres_format format)
{
    lr_list_report list = {.title = operators->title};
    const lr_answer report = {.frame = operators->ring.frame,
                              .guarantee = operators->guarantee,
                              .list = &list,
                              .syntax = operators->ring.syntax};
    LR_TRY(lr_report_operators(ctx, &list, &operators->ring, &operators->list));
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_operators_write(locres_ctx *ctx, locres_text **out,
                                     const locres_operators *operators, locres_format format)
{
    return LR_MAKE(ctx, out, operators, write_all_operators(ctx, out, operators, format));
}
