/* Systems and residue maps from text, for tests. `f` is a list such as "x^2, (y - 1)^3". */
#ifndef TESTS_SUPPORT_MAPS_H
#define TESTS_SUPPORT_MAPS_H

#include "residue/map.h"
#include "support/text.h"

lr_system test_system(lr_pool *pool, const char *vars, const char *f);
lr_system test_system_of(lr_pool *pool, const lr_polys *f);

/* By the default method. */
lr_map test_map(lr_pool *pool, const char *vars, const char *f);
/* The prime is given by any generators. */
lr_map test_map_at(lr_pool *pool, const char *vars, const char *f, const char *prime);

/* Such as "1/8 @ x, -1/16*x @ 1": each coefficient, then its derivative written as a monomial. */
const char *test_map_operator_text(lr_pool *pool, const char *vars, const lr_component *component);
bool test_maps_equal(const lr_map *a, const lr_map *b);

/* T phi modulo the prime, by plain differentiation, and the sum of that over all zeros of a map. */
lr_poly test_apply(lr_pool *pool, const lr_component *component, const lr_poly *phi);
mpq_srcptr test_residue_sum(lr_pool *pool, const lr_map *map, const lr_poly *phi);

/* Two polynomials in x, y with finitely many zeros, some of them multiple and irrational. */
lr_polys test_random_system(lr_pool *pool);

#endif
