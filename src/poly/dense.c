#include "poly/dense.h"

#include "arith/univariate/zpoly.h"
#include "core/limits.h"

enum { MOST_GAPS_PER_TERM = 4 };

bool lr_poly_is_dense(const lr_poly *f, uint32_t *var)
{
    if (f->ring.field != &lr_rationals || f->ring.order == LR_LOCAL || f->length < 2 ||
        LR_DEGREE(&f->ring, f->monomials) == 0)
        return false;
    for (*var = 0; !f->monomials[*var];)
        ++*var;
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        if (m[*var] != LR_DEGREE(&f->ring, m) || LR_POSITION(&f->ring, m))
            return false;
    }
    return f->monomials[*var] < LR_MIN(MOST_GAPS_PER_TERM * f->length, LR_MAX_DEGREE / 2);
}

static lr_status primitive_multiple(lr_pool *pool, lr_zpoly *out, const lr_poly *f, uint32_t var)
{
    const size_t length = (size_t)f->monomials[var] + 1;
    mpq_ptr coefficients;
    LR_NEW_RATIONALS(coefficients, pool, length);
    for (size_t t = 0; t < f->length; t++)
        mpq_set(coefficients + lr_poly_monomial(f, t)[var], lr_poly_coefficient(f, t));
    return lr_zpoly_from_rationals(pool, out, coefficients, length);
}

lr_status lr_poly_mul_dense(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g,
                            uint32_t var)
{
    LR_SCRATCH(scratch, pool);
    lr_zpoly a, b;
    lr_poly product;
    mpq_ptr scale;
    LR_TRY(primitive_multiple(scratch, &a, f, var));
    b = a;
    if (g != f)
        LR_TRY(primitive_multiple(scratch, &b, g, var));
    LR_TRY(lr_zpoly_mul(scratch, &a, &a, &b));
    LR_NEW_RATIONALS(scale, scratch, 1);
    mpq_set_z(scale, lr_zpoly_lead(&a));
    mpq_div(scale, f->coefficients, scale);
    mpq_mul(scale, scale, g->coefficients);
    LR_TRY(lr_poly_new(pool, &product, &f->ring, a.length));
    for (size_t t = 0; t < a.length; t++) {
        mpq_ptr c = lr_at(&lr_rationals, product.coefficients, t);
        lr_poly_slot(&product, t)[var] = LR_DEGREE(&f->ring, lr_poly_slot(&product, t)) =
            (lr_exp)(a.length - 1 - t);
        mpz_swap(mpq_numref(c), a.c + (a.length - 1 - t));
        if (mpq_cmp_ui(scale, 1, 1) != 0)
            mpq_mul(c, c, scale);
        LR_TRY(t % 64 ? LR_OK : lr_checkpoint(pool));
    }
    lr_poly_drop_zeros(&product);
    *out = product;
    return lr_pool_end(scratch);
}
