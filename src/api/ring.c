/* Rings: names and an order. */
#include "api/handles.h"

#include <stdio.h>
#include <string.h>

lr_ring lr_ring_of(const locres_ring *ring)
{
    return (lr_ring){&lr_rationals, ring->frame.symbols.nvars, ring->frame.order,
                     ring->frame.block};
}

bool lr_rings_agree(const locres_ring *a, const locres_ring *b)
{
    const lr_symbols *s = &a->frame.symbols, *t = &b->frame.symbols;
    if (s->nvars != t->nvars || s->nparams != t->nparams || s->nconstants != t->nconstants ||
        a->frame.order != b->frame.order || a->frame.block != b->frame.block)
        return false;
    for (uint32_t i = 0; i < lr_symbols_count(s); i++)
        if (strcmp(s->names[i], t->names[i]) != 0)
            return false;
    return lr_exprs_equal(&a->frame.minimal, &b->frame.minimal);
}

lr_status lr_check_rings(locres_ctx *ctx, const locres_ring *a, const locres_ring *b)
{
    if (lr_rings_agree(a, b))
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT,
                   "the inputs are in different rings: read them with the same one");
}

lr_status lr_check_variables(locres_ctx *ctx, const locres_ring *ring)
{
    if (ring->frame.symbols.nvars > 0)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT, "there must be at least one variable");
}

/* NULL for an empty list. */
static lr_status finish_declaration(const char **out, lr_buffer *buffer)
{
    LR_TRY(lr_buffer_finish(buffer, out));
    *out = buffer->length > 0 ? *out : NULL;
    return LR_OK;
}

/* The reader takes declarations as text. */
static lr_status declare_frame(lr_pool *pool, lr_read_options *options, const lr_frame *frame)
{
    const lr_symbols *symbols = &frame->symbols;
    const lr_notation notation = {LR_FORMAT_TEXT, lr_symbols_count(symbols), symbols->names};
    lr_buffer vars = {.pool = pool}, params = vars, constants = vars;
    lr_write_names(&vars, &notation, 0, symbols->nvars);
    lr_write_names(&params, &notation, symbols->nvars, symbols->nparams);
    for (size_t i = 0; i < frame->minimal.count; i++) {
        lr_put(&constants, i > 0 ? ", " : "");
        lr_write_expr(&constants, &notation, frame->minimal.items[i]);
        if (i < frame->approximate.count && frame->approximate.items[i]) {
            lr_put(&constants, " ~ ");
            lr_write_expr(&constants, &notation, frame->approximate.items[i]);
        }
    }
    LR_TRY(finish_declaration(&options->vars, &vars));
    LR_TRY(finish_declaration(&options->params, &params));
    return finish_declaration(&options->constants, &constants);
}

static lr_status copy_names(lr_pool *pool, lr_frame *frame)
{
    const char **names;
    LR_NEW(names, pool, lr_symbols_count(&frame->symbols));
    for (uint32_t i = 0; i < lr_symbols_count(&frame->symbols); i++) {
        const size_t size = strlen(frame->symbols.names[i]) + 1;
        char *name;
        LR_NEW(name, pool, size);
        names[i] = memcpy(name, frame->symbols.names[i], size);
    }
    frame->symbols.names = names;
    LR_TRY(lr_exprs_copy(pool, &frame->minimal));
    return lr_exprs_copy(pool, &frame->approximate);
}

const char *lr_syntax_of(const locres_ctx *ctx)
{
    return ctx->syntax[0] ? ctx->syntax : NULL;
}

void lr_keep_notes(locres_ctx *ctx, const lr_input *input)
{
    const size_t used = strlen(ctx->notes);
    if (input->notes && !strstr(ctx->notes, input->notes))
        (void)snprintf(ctx->notes + used, sizeof ctx->notes - used, "%s", input->notes);
}

lr_status lr_read_with_ring(locres_ctx *ctx, lr_pool *pool, locres_ring *ring, lr_input *input,
                            const locres_ring *given, const lr_source *sources, size_t count,
                            lr_read_options options)
{
    *ring = (locres_ring){.store = ctx->store};
    if (given) {
        ring->frame = given->frame;
        LR_TRY(declare_frame(ctx->scratch, &options, &given->frame));
    }
    options.syntax = lr_syntax_of(ctx);
    LR_TRY(lr_read_input(pool, input, sources, count, &options));
    lr_keep_notes(ctx, input);
    ring->syntax = input->syntax;
    ring->frame.approximate = input->approximate;
    ring->frame.symbols = input->symbols;
    ring->frame.minimal = input->minimal;
    return copy_names(ctx->pool, &ring->frame);
}

static lr_status new_ring(locres_ctx *ctx, locres_ring **out, lr_read_options options)
{
    lr_input input;
    LR_NEW(*out, ctx->pool, 1);
    return lr_read_with_ring(ctx, ctx->scratch, *out, &input, NULL, NULL, 0, options);
}

locres_status locres_ring_new(locres_ctx *ctx, locres_ring **out, const char *variables,
                              const char *parameters, const char *constants)
{
    const lr_read_options options = {
        .vars = variables, .params = parameters, .constants = constants};
    return LR_MAKE(ctx, out, true, new_ring(ctx, out, options));
}

static lr_status reorder_ring(locres_ctx *ctx, locres_ring **out, const locres_ring *ring,
                              locres_order order, size_t block)
{
    static const lr_order orders[] = {
        [LOCRES_GREVLEX] = LR_GREVLEX, [LOCRES_LEX] = LR_LEX, [LOCRES_BLOCK] = LR_BLOCK};
    LR_TRY(lr_check_index(ctx, (size_t)order, LR_COUNT(orders), "order"));
    if (order != LOCRES_BLOCK && block > 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "only a block order has a block");
    if (order == LOCRES_BLOCK && (block == 0 || block >= ring->frame.symbols.nvars))
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "a block order needs a variable in each block");
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_ring){ctx->store, ring->frame, ring->syntax};
    (*out)->frame.order = orders[order];
    (*out)->frame.block = (uint32_t)block;
    return copy_names(ctx->pool, &(*out)->frame);
}

locres_status locres_ring_reorder(locres_ctx *ctx, locres_ring **out, const locres_ring *ring,
                                  locres_order order, size_t block)
{
    return LR_MAKE(ctx, out, ring, reorder_ring(ctx, out, ring, order, block));
}

void locres_ring_free(locres_ring *ring)
{
    if (ring)
        lr_storage_release(ring->store);
}

locres_order locres_ring_order(const locres_ring *ring)
{
    const lr_order order = ring ? ring->frame.order : LR_GREVLEX;
    return order == LR_LEX ? LOCRES_LEX : order == LR_BLOCK ? LOCRES_BLOCK : LOCRES_GREVLEX;
}

size_t locres_ring_count(const locres_ring *ring, locres_names names)
{
    if (!ring)
        return 0;
    const lr_symbols *symbols = &ring->frame.symbols;
    const size_t counts[] = {symbols->nvars, symbols->nparams, symbols->nconstants};
    return (size_t)names < LR_COUNT(counts) ? counts[names] : 0;
}

const char *locres_ring_name(const locres_ring *ring, locres_names names, size_t index)
{
    if (index >= locres_ring_count(ring, names))
        return NULL;
    const lr_symbols *symbols = &ring->frame.symbols;
    const size_t starts[] = {0, symbols->nvars, symbols->nvars + symbols->nparams};
    return symbols->names[starts[names] + index];
}
