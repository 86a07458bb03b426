#include "support/general.h"

#include "core/random.h"

void *test_general_vector(lr_pool *pool, const lr_field *k, size_t n)
{
    void *v = test_zeros(pool, k, n);
    for (size_t i = 0; i < n; i++)
        k->set_int(k, lr_at(k, v, i), (int32_t)(lr_random(pool) & INT32_MAX));
    return v;
}
