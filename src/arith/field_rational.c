/* Q as an lr_field. A sum of products keeps a common denominator, and is put in lowest terms once.
 */
#include "arith/field.h"

typedef struct {
    mpz_t top, bottom, common;
} product_work;

static bool is_whole(mpq_srcptr a)
{
    return mpz_size(mpq_denref(a)) == 1 && mpz_getlimbn(mpq_denref(a), 0) == 1;
}

/* sum += a * b, not in lowest terms. */
static void add_product_lazily(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b, product_work *w)
{
    mpz_ptr top = mpq_numref(sum), bottom = mpq_denref(sum);
    if (!mpq_sgn(a) || !mpq_sgn(b))
        return;
    if (is_whole(a) && is_whole(b) && is_whole(sum)) {
        mpz_addmul(top, mpq_numref(a), mpq_numref(b));
        return;
    }
    if (!mpz_sgn(top)) {
        mpz_mul(top, mpq_numref(a), mpq_numref(b));
        mpz_mul(bottom, mpq_denref(a), mpq_denref(b));
        return;
    }
    mpz_mul(w->top, mpq_numref(a), mpq_numref(b));
    mpz_mul(w->bottom, mpq_denref(a), mpq_denref(b));
    mpz_gcd(w->common, bottom, w->bottom);
    mpz_divexact(w->bottom, w->bottom, w->common);
    mpz_divexact(w->common, bottom, w->common);
    mpz_mul(top, top, w->bottom);
    mpz_mul(bottom, bottom, w->bottom);
    mpz_addmul(top, w->top, w->common);
}

static void to_lowest_terms(mpq_ptr a)
{
    if (!is_whole(a))
        mpq_canonicalize(a);
}

static void rational_add(const lr_field *k, void *v, const void *w, size_t n)
{
    for (size_t j = 0; j < n; j++)
        mpq_add(lr_at(k, v, j), lr_at(k, v, j), lr_get(k, w, j));
}

static void rational_negate(const lr_field *k, void *v, size_t n)
{
    for (size_t j = 0; j < n; j++)
        mpq_neg(lr_at(k, v, j), lr_at(k, v, j));
}

static void rational_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    for (size_t j = 0; j < n; j++)
        mpq_mul(lr_at(k, v, j), lr_at(k, v, j), c);
}

static void rational_combine(const lr_field *k, void *v, const void *c, const void *rows,
                             size_t count, size_t stride, size_t n)
{
    product_work work;
    mpz_inits(work.top, work.bottom, work.common, NULL);
    for (size_t j = 0; j < n; j++) {
        bool changed = false;
        for (size_t i = 0; i < count; i++) {
            mpq_srcptr a = lr_get(k, c, i), b = lr_get(k, rows, i * stride + j);
            changed |= mpq_sgn(a) && mpq_sgn(b);
            add_product_lazily(lr_at(k, v, j), a, b, &work);
        }
        if (changed)
            to_lowest_terms(lr_at(k, v, j));
    }
    mpz_clears(work.top, work.bottom, work.common, NULL);
}

static void rational_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                             const uint32_t *at, size_t n)
{
    product_work work;
    mpz_inits(work.top, work.bottom, work.common, NULL);
    for (size_t j = 0; j < n; j++)
        add_product_lazily(lr_at(k, sums, at[j]), c, lr_get(k, w, j), &work);
    mpz_clears(work.top, work.bottom, work.common, NULL);
}

static void rational_set_int(const lr_field *k, void *out, int32_t value)
{
    (void)k;
    mpq_set_si(out, value, 1);
}

static bool rational_settle(const lr_field *k, void *out, void *sum)
{
    to_lowest_terms(sum);
    mpq_swap(out, sum);
    rational_set_int(k, sum, 0);
    return !lr_vector_is_zero(k, out, 1);
}

static lr_status rational_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    if (lr_vector_is_zero(k, a, 1))
        return lr_zero_divisor(pool);
    mpq_inv(out, a);
    return LR_OK;
}

static lr_status rational_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    return lr_vector_convert(pool, k, v, k, q, n);
}

const lr_field lr_rationals = {.size = sizeof(mpq_t),
                               .sum_size = sizeof(mpq_t),
                               .contents = LR_RATIONALS,
                               .degree = 1,
                               .add = rational_add,
                               .negate = rational_negate,
                               .scale = rational_scale,
                               .combine = rational_combine,
                               .scatter = rational_scatter,
                               .settle = rational_settle,
                               .invert = rational_invert,
                               .reduce = rational_reduce,
                               .set_int = rational_set_int};
