/* Kronecker's substitution: at a power of 2 so large that no two coefficients of the product
 * overlap, a product of polynomials is one product of integers, which GMP does in near linear time.
 */
#include "arith/univariate/zpoly.h"

enum {
    KRONECKER_LEAST_TERMS = 8,
    /* GMP cannot be interrupted, so longer operands are multiplied in pieces. */
    KRONECKER_MOST_BITS = 1 << 24
};

static lr_status add_schoolbook_product(lr_pool *pool, mpz_ptr sum, const lr_zpoly *f,
                                        const lr_zpoly *g)
{
    size_t work = 0;
    for (size_t i = 0; i < f->length; i++)
        for (size_t j = 0; j < g->length && mpz_sgn(f->c + i); j++) {
            mpz_addmul(sum + i + j, f->c + i, g->c + j);
            work += mpz_size(f->c + i) + mpz_size(g->c + j);
            if (work > 1 << 14) {
                work = 0;
                LR_TRY(lr_checkpoint(pool));
            }
        }
    return LR_OK;
}

/* The sum of |c_i| 2^(i width) over the coefficients of one sign. */
static void kronecker_pack_sign(mpz_ptr out, const lr_zpoly *f, size_t width, int sign)
{
    const mp_size_t size = (mp_size_t)(f->length * width / GMP_NUMB_BITS + 2);
    mp_limb_t *limbs = mpz_limbs_write(out, size);
    mpn_zero(limbs, size);
    for (size_t i = 0; i < f->length; i++) {
        if (mpz_sgn(f->c + i) != sign)
            continue;
        const mp_size_t n = (mp_size_t)mpz_size(f->c + i);
        const unsigned shift = (unsigned)(i * width % GMP_NUMB_BITS);
        mp_limb_t *at = limbs + i * width / GMP_NUMB_BITS;
        const mp_limb_t below = *at;
        if (shift)
            at[n] = mpn_lshift(at, mpz_limbs_read(f->c + i), n, shift);
        else
            mpn_copyi(at, mpz_limbs_read(f->c + i), n);
        *at |= below;
    }
    mpz_limbs_finish(out, size);
}

static void kronecker_pack(mpz_ptr out, mpz_ptr work, const lr_zpoly *f, size_t width)
{
    kronecker_pack_sign(out, f, width, 1);
    kronecker_pack_sign(work, f, width, -1);
    mpz_sub(out, out, work);
}

/* `width` bits of |z| from bit `first` on. */
static void kronecker_digit(mpz_ptr out, mpz_srcptr z, size_t first, size_t width)
{
    const size_t skipped = LR_MIN(first / GMP_NUMB_BITS, mpz_size(z));
    const size_t size = LR_MIN(width / GMP_NUMB_BITS + 2, mpz_size(z) - skipped);
    mpz_t window;
    mpz_tdiv_q_2exp(out, mpz_roinit_n(window, mpz_limbs_read(z) + skipped, (mp_size_t)size),
                    first % GMP_NUMB_BITS);
    mpz_tdiv_r_2exp(out, out, width);
}

/* A digit in the upper half stands for a negative coefficient, which borrowed from the next. */
static void kronecker_add_digits(mpz_ptr sum, size_t length, mpz_srcptr packed, size_t width,
                                 mpz_ptr work)
{
    mpz_ptr digit = work, base = work + 1;
    mpz_set_ui(base, 0);
    mpz_setbit(base, width);
    bool borrowed = false;
    for (size_t i = 0; i < length; i++) {
        kronecker_digit(digit, packed, i * width, width);
        if (borrowed)
            mpz_add_ui(digit, digit, 1);
        borrowed = mpz_sizeinbase(digit, 2) >= width;
        if (borrowed)
            mpz_sub(digit, digit, base);
        (mpz_sgn(packed) < 0 ? mpz_sub : mpz_add)(sum + i, sum + i, digit);
    }
}

static lr_status add_packed_product(lr_pool *pool, mpz_ptr sum, const lr_zpoly *f,
                                    const lr_zpoly *g, size_t width)
{
    const bool square = f->c == g->c && f->length == g->length;
    mpz_ptr z;
    LR_NEW_INTEGERS(z, pool, 3);
    kronecker_pack(z, z + 2, f, width);
    if (!square)
        kronecker_pack(z + 1, z + 2, g, width);
    mpz_mul(z, z, square ? z : z + 1);
    kronecker_add_digits(sum, f->length + g->length - 1, z, width, z + 1);
    lr_free(z);
    return LR_OK;
}

static size_t zpoly_terms(const lr_zpoly *f)
{
    size_t terms = 0;
    for (size_t i = 0; i < f->length; i++)
        terms += mpz_sgn(f->c + i) != 0;
    return terms;
}

/* Room for a coefficient of the product, and for its sign. */
static size_t product_width(const lr_zpoly *f, const lr_zpoly *g)
{
    return lr_zpoly_bits(f) + lr_zpoly_bits(g) + lr_bit_length(LR_MIN(f->length, g->length)) + 1;
}

static lr_status add_fast_product(lr_pool *pool, mpz_ptr sum, const lr_zpoly *f, const lr_zpoly *g)
{
    if (f->length > g->length)
        return add_fast_product(pool, sum, g, f);
    if (zpoly_terms(f) < KRONECKER_LEAST_TERMS)
        return add_schoolbook_product(pool, sum, f, g);
    if (zpoly_terms(g) < KRONECKER_LEAST_TERMS)
        return add_schoolbook_product(pool, sum, g, f);
    const size_t width = product_width(f, g), half = g->length / 2;
    if (g->length <= KRONECKER_MOST_BITS / width)
        return add_packed_product(pool, sum, f, g, width);
    const lr_zpoly low = lr_zpoly_slice(g, 0, half), high = lr_zpoly_slice(g, half, g->length);
    LR_TRY(add_fast_product(pool, sum, f, &low));
    return add_fast_product(pool, sum + half, f, &high);
}

static lr_status zpoly_product(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, const lr_zpoly *g,
                               bool plain)
{
    lr_zpoly product;
    const size_t length = f->length && g->length ? f->length + g->length - 1 : 0;
    LR_TRY(lr_afford(pool, length, product_width(f, g)));
    LR_TRY(lr_zpoly_new(pool, &product, length));
    LR_TRY((plain ? add_schoolbook_product : add_fast_product)(pool, product.c, f, g));
    lr_zpoly_trim(&product);
    *out = product;
    return LR_OK;
}

lr_status lr_zpoly_mul(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, const lr_zpoly *g)
{
    return zpoly_product(pool, out, f, g, false);
}

lr_status lr_zpoly_mul_plain(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, const lr_zpoly *g)
{
    return zpoly_product(pool, out, f, g, true);
}
