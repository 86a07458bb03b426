/* Bases whose iterated residues are equal by symmetry.
 *
 * Residues in independent variables commute. So an iterated residue depends, up to its sign, only
 * on the nested set of its basis: for each j, the irreducible component of b_j among the factors in
 * the span of b_1, ..., b_j. A symmetry that fixes the point permutes the nested sets. */
#ifndef LR_RESIDUE_JK_NESTED_H
#define LR_RESIDUE_JK_NESTED_H

#include "residue/jk/symmetry.h"

/* For `count` bases in a row, of some factors through one point, gives weights with which the sum
 * of their terms is the same as with all weights 1. As many as can be seen to be are 0. */
LR_MUST_USE lr_status lr_jk_weigh_bases(lr_pool *pool, int32_t **weights,
                                        const lr_symmetry *symmetry, const uint32_t *point,
                                        const uint32_t *factors, uint32_t nfactors,
                                        const uint32_t *bases, size_t count);

#endif
