/* Inputs that the tests of this layer share. */
#ifndef TESTS_GROEBNER_SYSTEMS_H
#define TESTS_GROEBNER_SYSTEMS_H

#include "support/random.h"

/* `count` vectors of `rank` entries, each with up to `terms` terms of degree up to `degree`. */
lr_polys test_random_module(lr_pool *pool, const lr_ring *ring, size_t count, uint32_t rank,
                            size_t terms, lr_exp degree);
/* The list over another field, or in another order. A block is the first variable. */
lr_polys test_system_in(lr_pool *pool, const lr_polys *list, const lr_field *k, lr_order order);

#endif
