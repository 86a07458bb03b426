/* Lists of polynomials and vectors: making, reading and writing them. */
#include "api/handles.h"
#include "core/limits.h"
#include "expr/expand.h"

#include <string.h>

lr_status lr_polys_handle(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                          uint32_t rank)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_polys){.store = ctx->store,
                           .ring = *ring,
                           .list = {.ring = lr_ring_of(ring)},
                           .rank = rank,
                           .title = rank > 0 ? "vectors" : "polynomials"};
    return lr_call_keep(ctx, ring->store);
}

lr_status lr_check_scalars(locres_ctx *ctx, uint32_t rank)
{
    if (rank == 0)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT, "this takes polynomials, and not vectors");
}

lr_status lr_import_rational(locres_ctx *ctx, mpq_ptr out, mpq_srcptr number)
{
    if (mpz_sgn(mpq_denref(number)) == 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "a rational number has the denominator 0");
    mpz_set(mpq_numref(out), mpq_numref(number));
    mpz_set(mpq_denref(out), mpq_denref(number));
    mpq_canonicalize(out);
    return lr_checkpoint(ctx->pool);
}

static lr_status expand_items(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                              const lr_exprs *items, uint32_t rank)
{
    const lr_symbols *symbols = &ring->frame.symbols;
    const lr_ring inner = lr_ring_of(ring);
    if (lr_exprs_have_symbols(items, symbols->nvars, symbols->nparams + symbols->nconstants))
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "parameters and constants serve only for residues; here coefficients "
                       "are rational numbers");
    LR_TRY(lr_polys_handle(ctx, out, ring, rank));
    return lr_exprs_expand(ctx->pool, &(*out)->list, &inner, items, rank);
}

static lr_status read_polys(locres_ctx *ctx, locres_polys **out, const locres_ring *given,
                            const locres_source *texts, size_t count)
{
    const lr_read_options options = {.polynomials = true, .vectors = true};
    lr_source *sources;
    lr_input input;
    locres_ring ring;
    LR_TRY(lr_sources_of(ctx, &sources, texts, count));
    LR_TRY(lr_read_with_ring(ctx, ctx->scratch, &ring, &input, given, sources, count, options));
    return expand_items(ctx, out, &ring, &input.items, input.rank);
}

locres_status locres_polys_read(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                                const locres_source *sources, size_t count)
{
    return LR_MAKE(ctx, out, sources, read_polys(ctx, out, ring, sources, count));
}

locres_status locres_polys_parse(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                                 const char *text)
{
    const locres_source source = lr_string_source(text);
    return locres_polys_read(ctx, out, ring, &source, 1);
}

locres_status locres_polys_from_exprs(locres_ctx *ctx, locres_polys **out,
                                      const locres_exprs *exprs)
{
    return LR_MAKE(ctx, out, exprs,
                   expand_items(ctx, out, &exprs->ring, &exprs->list, exprs->rank));
}

/* The terms that locres_polys_new has yet to take. */
typedef struct {
    mpq_srcptr coefficients;
    const uint32_t *exponents;
    lr_builder builder;
    mpq_ptr coefficient;
    lr_exp *monomial;
} term_import;

static lr_status import_term(locres_ctx *ctx, term_import *t, const lr_ring *ring)
{
    if (!t->coefficients || (!t->exponents && ring->nvars > 0))
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "an argument is NULL");
    LR_TRY(lr_import_rational(ctx, t->coefficient, t->coefficients++));
    for (uint32_t var = 0; var < ring->nvars; var++)
        t->monomial[var] = *t->exponents++;
    LR_TRY(lr_monomial_finish(ctx->pool, ring, t->monomial));
    return lr_builder_add_term(&t->builder, t->coefficient, t->monomial);
}

static lr_status import_polys(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                              size_t count, const size_t *lengths, term_import *t)
{
    const lr_ring inner = lr_ring_of(ring);
    LR_TRY(lr_polys_handle(ctx, out, ring, 0));
    LR_TRY(lr_builder_init(ctx->scratch, &t->builder, &inner));
    LR_NEW_RATIONALS(t->coefficient, ctx->scratch, 1);
    LR_NEW(t->monomial, ctx->scratch, lr_ring_width(&inner));
    for (size_t i = 0; i < count; i++) {
        lr_poly f;
        for (size_t term = 0; term < lengths[i]; term++)
            LR_TRY(import_term(ctx, t, &inner));
        LR_TRY(lr_builder_finish(ctx->pool, &f, &t->builder));
        LR_TRY(lr_polys_push(ctx->pool, &(*out)->list, &f));
    }
    return LR_OK;
}

locres_status locres_polys_new(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                               size_t count, const size_t *lengths, mpq_srcptr coefficients,
                               const uint32_t *exponents)
{
    term_import t = {.coefficients = coefficients, .exponents = exponents};
    return LR_MAKE(ctx, out, ring && (lengths || count == 0),
                   import_polys(ctx, out, ring, count, lengths, &t));
}

/* The number in `ring` of one variable of a list, or LR_ABSENT if it has none and does not occur.
 */
static lr_status find_variable(locres_ctx *ctx, uint32_t *out, const locres_polys *polys,
                               uint32_t var, const locres_ring *ring)
{
    const char *name = polys->ring.frame.symbols.names[var];
    for (*out = 0; *out < ring->frame.symbols.nvars; ++*out)
        if (strcmp(ring->frame.symbols.names[*out], name) == 0)
            return LR_OK;
    *out = LR_ABSENT;
    for (size_t i = 0; i < polys->list.count; i++)
        if (lr_poly_degree_in(&polys->list.items[i], var) > 0)
            return LR_FAIL(ctx->pool, LR_ARGUMENT, "the ring has no variable %s", name);
    return LR_OK;
}

static lr_status convert_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                               const locres_ring *ring)
{
    uint32_t *to;
    LR_NEW(to, ctx->scratch, polys->list.ring.nvars);
    for (uint32_t var = 0; var < polys->list.ring.nvars; var++)
        LR_TRY(find_variable(ctx, &to[var], polys, var, ring));
    LR_TRY(lr_polys_handle(ctx, out, ring, polys->rank));
    return lr_polys_rename(ctx->pool, &(*out)->list, &(*out)->list.ring, &polys->list, to);
}

locres_status locres_polys_convert(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                                   const locres_ring *ring)
{
    return LR_MAKE(ctx, out, polys && ring, convert_polys(ctx, out, polys, ring));
}

static lr_status reshape_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                               size_t rank)
{
    lr_exprs entries;
    LR_TRY(lr_exprs_of_polys(ctx->scratch, &entries, &polys->list, polys->rank));
    if (rank > LR_MAX_DIMENSION || (rank > 0 && entries.count % rank != 0))
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "%zu entries do not make vectors of length %zu",
                       entries.count, rank);
    return expand_items(ctx, out, &polys->ring, &entries, (uint32_t)rank);
}

locres_status locres_polys_reshape(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                                   size_t rank)
{
    return LR_MAKE(ctx, out, polys, reshape_polys(ctx, out, polys, rank));
}

void locres_polys_free(locres_polys *polys)
{
    if (polys)
        lr_storage_release(polys->store);
}

const locres_ring *locres_polys_ring(const locres_polys *polys)
{
    return polys ? &polys->ring : NULL;
}

size_t locres_polys_count(const locres_polys *polys)
{
    return polys ? polys->list.count : 0;
}

size_t locres_polys_rank(const locres_polys *polys)
{
    return polys ? polys->rank : 0;
}

size_t locres_polys_length(const locres_polys *polys, size_t index)
{
    return index < locres_polys_count(polys) ? polys->list.items[index].length : 0;
}

mpq_srcptr locres_polys_coefficient(const locres_polys *polys, size_t index, size_t term)
{
    return term < locres_polys_length(polys, index)
               ? lr_poly_coefficient(&polys->list.items[index], term)
               : NULL;
}

const uint32_t *locres_polys_exponents(const locres_polys *polys, size_t index, size_t term)
{
    return term < locres_polys_length(polys, index)
               ? lr_poly_monomial(&polys->list.items[index], term)
               : NULL;
}

size_t locres_polys_position(const locres_polys *polys, size_t index, size_t term)
{
    const lr_exp *monomial = locres_polys_exponents(polys, index, term);
    return monomial ? LR_POSITION(&polys->list.ring, monomial) : 0;
}

int locres_polys_equal(const locres_polys *a, const locres_polys *b)
{
    return a && b && a->rank == b->rank && lr_rings_agree(&a->ring, &b->ring) &&
           lr_polys_equal(&a->list, &b->list);
}

static lr_status write_polys_item(locres_ctx *ctx, locres_text **out, const locres_polys *polys,
                                  size_t index, locres_format format)
{
    lr_buffer buffer = {.pool = ctx->pool};
    lr_notation notation;
    LR_TRY(lr_check_index(ctx, index, polys->list.count, "item"));
    LR_TRY(lr_notation_of(ctx, &notation, &polys->ring, format));
    if (polys->rank > 0)
        lr_write_vector(&buffer, &notation, &polys->list.items[index], polys->rank);
    else
        lr_write_poly(&buffer, &notation, &polys->list.items[index]);
    return lr_text_of_buffer(ctx, out, &buffer);
}

locres_status locres_polys_write_item(locres_ctx *ctx, locres_text **out, const locres_polys *polys,
                                      size_t index, locres_format format)
{
    return LR_MAKE(ctx, out, polys, write_polys_item(ctx, out, polys, index, format));
}

static lr_status write_all_polys(locres_ctx *ctx, locres_text **out, const locres_polys *polys,
                                 locres_format format)
{
    lr_list_report list = {.title = polys->title, .rank = polys->rank};
    const lr_answer report = {.frame = polys->ring.frame,
                              .guarantee = polys->guarantee,
                              .list = &list,
                              .syntax = polys->ring.syntax};
    LR_TRY(lr_exprs_of_polys(ctx->scratch, &list.items, &polys->list, polys->rank));
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_polys_write(locres_ctx *ctx, locres_text **out, const locres_polys *polys,
                                 locres_format format)
{
    return LR_MAKE(ctx, out, polys, write_all_polys(ctx, out, polys, format));
}
