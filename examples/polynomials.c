/* Polynomials alone, in and out as GMP numbers with exponents. No residue code is linked. It prints
 *
 *     1/4 x^4 y^0
 *     -3 x^2 y^1
 *     9 x^0 y^2
 */
#include <stdio.h>

#include <locres.h>

int main(void)
{
    const size_t length = 2;
    const uint32_t exponents[] = {2, 0, 0, 1};
    mpq_t coefficients[2];
    locres_ctx *ctx = NULL;
    locres_ring *ring = NULL;
    locres_polys *f = NULL, *square = NULL;

    mpq_inits(coefficients[0], coefficients[1], NULL);
    mpq_set_si(coefficients[0], 1, 2);
    mpq_set_si(coefficients[1], -3, 1);
    const int failed = locres_ctx_new(&ctx) || locres_ring_new(ctx, &ring, "x, y", NULL, NULL) ||
                       locres_polys_new(ctx, &f, ring, 1, &length, coefficients[0], exponents) ||
                       locres_polys_pow(ctx, &square, f, 2);
    if (failed)
        puts(locres_ctx_message(ctx));
    for (size_t term = 0; term < locres_polys_length(square, 0); term++) {
        const uint32_t *e = locres_polys_exponents(square, 0, term);
        gmp_printf("%Qd x^%d y^%d\n", locres_polys_coefficient(square, 0, term), (int)e[0],
                   (int)e[1]);
    }

    locres_polys_free(square);
    locres_polys_free(f);
    locres_ring_free(ring);
    locres_ctx_free(ctx);
    mpq_clears(coefficients[0], coefficients[1], NULL);
    return failed;
}
