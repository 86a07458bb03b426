/* Powers and polynomials of a ball. */
#include "numeric/ball.h"

void lr_ball_pow(lr_balls *c, lr_ball *out, const lr_ball *a, uint64_t exponent)
{
    if (exponent == 0) {
        lr_ball_set_int(out, 1, 0);
        return;
    }
    lr_ball_copy(out, a);
    for (size_t bit = lr_bit_length(exponent) - 1; bit--;) {
        lr_ball_mul(c, out, out, out);
        if (exponent >> bit & 1)
            lr_ball_mul(c, out, out, a);
    }
}

/* In blocks (Paterson and Stockmeyer): most products are then by a coefficient, which is often
 * short or 0. */
void lr_ball_horner(lr_balls *c, lr_ball *out, const lr_ball *coefficients, size_t length,
                    const lr_ball *a)
{
    const size_t m = LR_MIN((size_t)1 << lr_bit_length(length) / 2, LR_HORNER_BLOCK);
    lr_ball *powers = c->powers, *term = c->powers; /* the power 0 is not stored */
    lr_ball_round(c, powers + 1, a);
    for (size_t k = 2; k <= m; k++)
        lr_ball_mul(c, powers + k, powers + k / 2, powers + (k + 1) / 2);
    lr_ball_set_int(out, 0, 0);
    for (size_t i = length; i--;) {
        const lr_ball *coefficient = coefficients + i;
        if (!coefficient->real || !coefficient->imaginary) {
            if (i % m)
                lr_ball_mul(c, term, coefficient, powers + i % m);
            lr_ball_add(c, out, out, i % m ? term : coefficient);
        }
        if (i > 0 && i % m == 0)
            lr_ball_mul(c, out, out, powers + m);
    }
}
