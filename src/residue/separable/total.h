/* The sum of all residues, over any field, where each denominator holds a variable of its own or is
 * a product of linear forms. It needs no Groebner basis. Over Q the arithmetic is that of integers
 * and not of primes, since the numbers on the way are about as large as the answer. */
#ifndef LR_RESIDUE_SEPARABLE_TOTAL_H
#define LR_RESIDUE_SEPARABLE_TOTAL_H

#include "residue/separable/chart.h"

/* The zeros of products of linear forms are visited one by one, up to this many. */
enum { LR_MOST_CHOICES = 100000 };

/* out += the sum. It declines other systems, and numerators that it has no quick way for. Over
 * Q it gives LR_UNLUCKY where it would be quicker modulo primes. */
LR_MUST_USE lr_status lr_separable_total(lr_pool *pool, void *out, const lr_system *system,
                                         const lr_typed_terms *numerator, const void *values);

#endif
