#include "arith/power.h"

void lr_vector_powers(const lr_field *k, void *out, const void *y, size_t count)
{
    if (count == 0)
        return;
    lr_vector_zero(k, out, count);
    k->set_int(k, out, 1);
    for (size_t done = 1; done < count; done *= 2) {
        void *next = lr_at(k, out, done);
        lr_vector_addmul(k, next, y, lr_get(k, out, done - 1), 1);
        lr_vector_addmul(k, lr_at(k, next, 1), next, lr_get(k, out, 1),
                         LR_MIN(done, count - done) - 1);
    }
}

lr_status lr_times_power(lr_pool *pool, const lr_field *k, void *out, const void *y,
                         uint32_t exponent, void *work)
{
    for (size_t turn = 0; exponent > 0; exponent >>= 1, turn++) {
        if (exponent & 1)
            k->scale(k, out, y, 1);
        if (exponent == 1)
            break;
        void *square = lr_at(k, work, turn % 2);
        LR_TRY(lr_afford_square(pool, k, y, 1));
        lr_vector_copy(k, square, y, 1);
        k->scale(k, square, y, 1);
        y = square;
    }
    return LR_OK;
}
