/* What is behind the handles for text, rings, expressions, polynomials, matrices and operators.
 * Nothing here leads to residue code; maps are in api/residues.h. */
#ifndef LR_API_HANDLES_H
#define LR_API_HANDLES_H

#include "api/call.h"
#include "linalg/matrix.h"
#include "read/read.h"
#include "write/write.h"

/* Other handles hold their ring by value, and keep the store that has its names. */
struct locres_ring {
    lr_storage *store;
    lr_frame frame;
    const char *syntax; /* of the text that declared it, as in lr_answer */
};

struct locres_exprs {
    lr_storage *store;
    locres_ring ring;
    lr_exprs list;
    lr_exprs away; /* of denominators */
    uint32_t rank;
    const char *title; /* under which it is written, or NULL */
    lr_guarantee guarantee;
};

struct locres_polys {
    lr_storage *store;
    locres_ring ring;
    lr_polys list;
    uint32_t rank;
    bool is_basis;
    const char *title; /* under which it is written */
    lr_guarantee guarantee;
};

struct locres_operators {
    lr_storage *store;
    locres_ring ring;
    lr_polys list; /* of weyl/weyl.h */
    const char *title;
    lr_guarantee guarantee;
};

/* ---- Text (text.c) */

/* The string must be in ctx->pool. */
LR_MUST_USE lr_status lr_text_handle(locres_ctx *ctx, locres_text **out, const char *string,
                                     size_t size);
LR_MUST_USE lr_status lr_text_of_buffer(locres_ctx *ctx, locres_text **out, lr_buffer *buffer);
LR_MUST_USE lr_status lr_text_of_report(locres_ctx *ctx, locres_text **out, const lr_answer *report,
                                        locres_format format);
/* JSON gives text, which is what its strings hold. */
LR_MUST_USE lr_status lr_format_of(locres_ctx *ctx, lr_format *out, locres_format format);
LR_MUST_USE lr_status lr_notation_of(locres_ctx *ctx, lr_notation *out, const locres_ring *ring,
                                     locres_format format);
LR_MUST_USE lr_status lr_sources_of(locres_ctx *ctx, lr_source **out, const locres_source *sources,
                                    size_t count);
/* Of NULL, a source with no bytes, which lr_sources_of refuses. */
locres_source lr_string_source(const char *text);

/* What the settings promise of a result that is computed modulo primes. */
static inline lr_guarantee lr_promise(const locres_ctx *ctx)
{
    return ctx->shared.settings.certify ? LR_PROVED : LR_CHECKED;
}

/* ---- Rings (ring.c) */

/* The polynomials over Q in the variables, in the ring's order. */
lr_ring lr_ring_of(const locres_ring *ring);
bool lr_rings_agree(const locres_ring *a, const locres_ring *b);
LR_MUST_USE lr_status lr_check_rings(locres_ctx *ctx, const locres_ring *a, const locres_ring *b);
/* Gives LR_ARGUMENT if there are no variables. */
LR_MUST_USE lr_status lr_check_variables(locres_ctx *ctx, const locres_ring *ring);
/* The setting, as the reader takes it. */
const char *lr_syntax_of(const locres_ctx *ctx);
void lr_keep_notes(locres_ctx *ctx, const lr_input *input);
/* Reads texts that may declare names of their own, beside those of `given`, which may be NULL. The
 * names, and so the ring that comes out, are in ctx->pool, and the trees in `pool`. */
LR_MUST_USE lr_status lr_read_with_ring(locres_ctx *ctx, lr_pool *pool, locres_ring *ring,
                                        lr_input *input, const locres_ring *given,
                                        const lr_source *sources, size_t count,
                                        lr_read_options options);

/* ---- Each of these makes a handle that keeps its ring, for a list that the caller keeps. */

LR_MUST_USE lr_status lr_exprs_handle(locres_ctx *ctx, locres_exprs **out, const locres_ring *ring,
                                      const lr_exprs *list);
/* The list starts empty. */
LR_MUST_USE lr_status lr_polys_handle(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                                      uint32_t rank);
/* The same, with a title and with the guarantee of the settings. */
LR_MUST_USE lr_status lr_result_handle(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                                       uint32_t rank, const char *title);
LR_MUST_USE lr_status lr_operators_handle(locres_ctx *ctx, locres_operators **out,
                                          const locres_ring *ring);
LR_MUST_USE lr_status lr_matrix_handle(locres_ctx *ctx, locres_matrix **out,
                                       const lr_matrix *matrix);

/* ---- Checks and conversions that several files need */

/* Gives LR_ARGUMENT for the rank of a list of vectors. */
LR_MUST_USE lr_status lr_check_scalars(locres_ctx *ctx, uint32_t rank);
/* Gives LR_ARGUMENT or LR_LIMIT unless combinations of so many generators can be vectors. */
LR_MUST_USE lr_status lr_check_generators(locres_ctx *ctx, size_t count);
/* Gives LR_ARGUMENT unless the rings and the ranks agree. */
LR_MUST_USE lr_status lr_check_alike(locres_ctx *ctx, const locres_polys *a, const locres_polys *b);
/* A copy in lowest terms, or LR_ARGUMENT for a denominator of 0. */
LR_MUST_USE lr_status lr_import_rational(locres_ctx *ctx, mpq_ptr out, mpq_srcptr number);

typedef lr_status (*lr_binary_operation)(lr_pool *pool, lr_poly *out, const lr_poly *a,
                                         const lr_poly *b);

/* Fills a list that has its ring, item by item; a list of one goes with each item of the other. */
LR_MUST_USE lr_status lr_zip(locres_ctx *ctx, lr_polys *out, const lr_polys *a, const lr_polys *b,
                             lr_binary_operation operation);
/* The Gröbner basis of a list: the list itself if it is known to be one, or else in ctx->scratch.
 */
LR_MUST_USE lr_status lr_basis_of(locres_ctx *ctx, lr_polys *out, const locres_polys *module);
/* The operators as the writers take them, in ctx->scratch. */
LR_MUST_USE lr_status lr_report_operators(locres_ctx *ctx, lr_list_report *out,
                                          const locres_ring *ring, const lr_polys *operators);

#endif
