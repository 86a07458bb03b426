/* A list of polynomials that every pass of a lift works out on its way, such as a Gröbner basis.
 *
 * Its numbers are often far shorter than those of the answer. Then the first few passes determine
 * it over Q, and the many that follow only reduce it. It is a guess: the check of the answer must
 * not use it. */
#ifndef LR_GROEBNER_MEMO_H
#define LR_GROEBNER_MEMO_H

#include "arith/lifting/stored.h"
#include "groebner/f4.h"
#include "groebner/image.h"

#include <stdatomic.h>

typedef struct {
    lr_pool *pool;
    size_t most; /* passes to wait for; 0 once it has given up */
    atomic_size_t count;
    lr_image first;
    lr_lanes *primes, **images;
    mpq_ptr values;
    size_t done; /* of those */
    bool known;
    lr_polys list; /* its monomials alone */
    lr_stored *coefficients;
} lr_memo;

/* What it keeps lies in this pool. */
void lr_memo_start(lr_pool *pool, lr_memo *out, size_t most_passes);
/* Tells it the list over Q, whose monomials must outlive it. */
LR_MUST_USE lr_status lr_memo_learn(lr_memo *memo, const lr_polys *list);
/* Takes an image over a lane field. The first call runs alone, and the others on any thread. */
LR_MUST_USE lr_status lr_memo_note(lr_pool *pool, lr_memo *memo, const lr_polys *image);
/* Between rounds of passes: sets `known` if the images so far are enough. It can serve
 * as `between_rounds` of lr_lift_aids. */
LR_MUST_USE lr_status lr_memo_lift(lr_pool *pool, void *memo);
/* The list over a lane field, once it is known. */
LR_MUST_USE lr_status lr_memo_recall(lr_pool *pool, lr_polys *out, const lr_memo *memo,
                                     const lr_field *k);

/* The passes that a memo of a basis waits for. Longer numbers cost as much to reduce as to find. */
enum { LR_BASIS_PASSES = 4 };

/* Where the passes of a lift get a basis from. It needs no trace once the memo knows. */
typedef struct {
    const lr_polys *generators;
    const lr_trace *trace;
    lr_memo memo;
} lr_basis_source;

/* The basis over a lane field. */
LR_MUST_USE lr_status lr_source_basis(lr_pool *pool, lr_polys *out, lr_basis_source *source,
                                      const lr_field *k);

#endif
