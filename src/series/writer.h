/* Filling in a jet, order by order: gather the products of a coefficient, then settle it. */
#ifndef LR_SERIES_WRITER_H
#define LR_SERIES_WRITER_H

#include "series/jet.h"

typedef struct {
    lr_pool *pool;
    const lr_jets *jets;
    lr_jet jet;
    lr_exp *cofactor;
} lr_jet_writer;

LR_MUST_USE lr_status lr_jet_start(lr_pool *pool, lr_jet_writer *out, const lr_jets *jets);
/* Gathers the coefficient of order m in a * b. Terms of b that are yet to be written count as 0. */
LR_MUST_USE lr_status lr_jet_gather_product(lr_jet_writer *w, uint32_t m, const lr_jet *a,
                                            const lr_jet *b);
/* Multiplies what was gathered by top / bottom. */
LR_MUST_USE lr_status lr_jet_rescale(lr_jet_writer *w, int32_t top, uint32_t bottom);
/* Makes what was gathered the coefficient of order m; the second adds c to it first. */
LR_MUST_USE lr_status lr_jet_settle(lr_jet_writer *w, uint32_t m);
LR_MUST_USE lr_status lr_jet_write(lr_jet_writer *w, uint32_t m, const lr_exact *c);
/* With nothing gathered, makes a * c that coefficient, where a is reduced. */
LR_MUST_USE lr_status lr_jet_write_product(lr_jet_writer *w, uint32_t m, const lr_exact *a,
                                           const lr_exact *c);

#endif
