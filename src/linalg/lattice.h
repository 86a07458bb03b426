/* Lattice reduction for bases of small integers, which doubles hold exactly. Rounding only steers
 * the reduction: the lattice never changes, and what is said about its short vectors is proved. */
#ifndef LR_LINALG_LATTICE_H
#define LR_LINALG_LATTICE_H

#include "core/pool.h"

typedef struct {
    size_t rows, columns;
    double **row; /* independent vectors of whole numbers, below 2^45 or so */
} lr_lattice;

/* A basis of zeros, to be filled in. */
LR_MUST_USE lr_status lr_lattice_new(lr_pool *pool, lr_lattice *out, size_t rows, size_t columns);
/* Reduces the basis in place, after Lenstra, Lenstra and Lovász. */
LR_MUST_USE lr_status lr_lattice_reduce(lr_pool *pool, lr_lattice *lattice);
/* Drops rows from the end that no vector of squared length up to `bound` can need. */
LR_MUST_USE lr_status lr_lattice_prune(lr_pool *pool, lr_lattice *lattice, double bound);

#endif
