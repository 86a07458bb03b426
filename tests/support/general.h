/* Random vectors with no zeros and no small relations, for algorithms that want general input. */
#ifndef TESTS_SUPPORT_GENERAL_H
#define TESTS_SUPPORT_GENERAL_H

#include "support/random.h"

void *test_general_vector(lr_pool *pool, const lr_field *k, size_t n);

#endif
