/* Sorting with a comparison that takes an argument, which C11's qsort lacks. */
#ifndef LR_CORE_SORT_H
#define LR_CORE_SORT_H

#include "core/pool.h"

/* Negative if item a comes before item b. */
typedef int (*lr_comparison)(const void *data, uint32_t a, uint32_t b);

/* Sorts item numbers in place. Stable, and linear on input that is in order. */
LR_MUST_USE lr_status lr_sort(lr_pool *pool, uint32_t *items, size_t count, lr_comparison compare,
                              const void *data);
/* The numbers 0 to count - 1, sorted. */
LR_MUST_USE lr_status lr_sort_range(lr_pool *pool, uint32_t **items, size_t count,
                                    lr_comparison compare, const void *data);

#endif
