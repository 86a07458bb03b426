/* The iterated residues that add up to the Jeffrey-Kirwan residue at a point.
 *
 * Order the factors there. A basis b_1 > ... > b_n of them has no broken circuit if each b_j is the
 * least factor in the span of b_1, ..., b_j. The fractions 1/(b_1 ... b_n) of these bases span all
 * that the residue sees, and the iterated residues in the coordinates b_1, ..., b_n are dual to
 * them (Szenes; De Concini and Procesi). So the residue is the sum of those iterated residues, over
 * |det|, for the bases with eta in their cone. This needs eta off the walls, and nothing finer. */
#ifndef LR_RESIDUE_JK_BASES_H
#define LR_RESIDUE_JK_BASES_H

#include "residue/jk/symmetry.h"

/* `forms` lists the `count` forms that vanish at the point, with the factors first. Their charges
 * lie in a half-space, and have eta in their cone. For each basis that can contribute, `out` gets a
 * matrix that gives the variables in terms of its coordinates, and then its weight: the |det| of
 * that matrix, times the number of bases that it stands for.
 */
LR_MUST_USE lr_status lr_jk_bases(lr_pool *pool, mpq_ptr *out, size_t *nbases,
                                  const lr_symmetry *symmetry, const uint32_t *point,
                                  const uint32_t *forms, uint32_t nfactors, uint32_t count);

#endif
