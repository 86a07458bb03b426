/* Modulo a primary ideal there may be no pivot to divide by, so this is Bird's determinant, which
 * only multiplies. Let U(X) keep X above the diagonal, and put in each place of the diagonal minus
 * the sum of those after it. From X = A, n - 1 steps X <- -U(X) A leave det A in the corner. */
#include "groebner/groebner.h"

/* Overwrites the upper triangle of x with that of -U(x). */
static lr_status bird_triangle(lr_pool *pool, lr_poly *x, size_t n)
{
    lr_poly later = lr_poly_zero(&x->ring);
    for (size_t i = n; i-- > 0;) {
        const lr_poly diagonal = x[i * n + i];
        x[i * n + i] = later;
        LR_TRY(lr_poly_add(pool, &later, &later, &diagonal));
        for (size_t j = i + 1; j < n; j++)
            LR_TRY(lr_poly_negate(pool, &x[i * n + j], &x[i * n + j]));
    }
    return LR_OK;
}

/* The next step reads only the upper triangle, and each step needs one row fewer. */
static lr_status bird_step(lr_pool *pool, lr_polys *x, const lr_polys *a, size_t rows,
                           const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    const size_t n = a->ring.nvars;
    lr_polys product = {.ring = a->ring};
    lr_builder sum;
    LR_TRY(lr_builder_init(scratch, &sum, &a->ring));
    LR_TRY(bird_triangle(scratch, x->items, n));
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            lr_poly entry;
            for (size_t k = i; k < n && i <= j && i < rows; k++)
                LR_TRY(lr_builder_add_product(&sum, &x->items[i * n + k], &a->items[k * n + j]));
            LR_TRY(lr_builder_finish(scratch, &entry, &sum));
            LR_TRY(lr_polys_push(scratch, &product, &entry));
        }
    }
    LR_TRY(lr_normal_forms(pool, x, &product, basis));
    return lr_pool_end(scratch);
}

lr_status lr_jacobian_modulo(lr_pool *pool, lr_poly *out, const lr_polys *f, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_polys entries, a, x;
    LR_TRY(lr_jacobian_matrix(scratch, &entries, f));
    LR_TRY(lr_normal_forms(scratch, &a, &entries, basis));
    LR_TRY(lr_polys_convert(scratch, &x, &a.ring, &a));
    for (size_t rows = f->count - 1; rows > 0; rows--)
        LR_TRY(bird_step(scratch, &x, &a, rows, basis));
    LR_TRY(lr_poly_copy(pool, out, x.items));
    return lr_pool_end(scratch);
}
