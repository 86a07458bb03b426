/* Seeded random objects for property tests. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include "linalg/matrix.h"
#include "poly/poly.h"
#include "support/test.h"

/* The fields on which generic code is tried: Q, Z/p, sixteen primes, and a cubic extension of each.
 */
enum { TEST_FIELD_COUNT = 6 };
const lr_field *test_field(lr_pool *pool, size_t index);

void *test_zeros(lr_pool *pool, const lr_field *k, size_t n);
/* The images of small fractions, about a quarter of them 0. */
void *test_random_vector(lr_pool *pool, const lr_field *k, size_t n);
/* Up to `terms` terms, with degrees from `low` to `high` and integer coefficients up to 5. */
lr_poly test_random_poly(lr_pool *pool, const lr_ring *ring, size_t terms, lr_exp low, lr_exp high);

lr_status test_matrix_mul(lr_pool *pool, lr_matrix *out, const lr_matrix *a, const lr_matrix *b);

/* Makes the next primes drawn the small odd ones, round and round, `count` in all. */
void test_force_tiny_primes(lr_pool *pool, size_t count);

#endif
