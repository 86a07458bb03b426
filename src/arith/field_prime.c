/* Z/p as an lr_field. With p in every lane, the kernels take a dense vector sixteen entries at a
 * time; plain loops finish it. */
#include "arith/field.h"
#include "arith/modular.h"

static uint32_t prime_of(const lr_field *k)
{
    return k->moduli.p.lane[0];
}

/* sum + a * b, kept below p * 2^32. */
static uint64_t prime_accumulate(uint64_t sum, uint32_t a, uint32_t b, uint32_t p)
{
    sum += (uint64_t)a * b;
    return LR_MIN(sum, sum - ((uint64_t)p << 32));
}

static void prime_add(const lr_field *k, void *v, const void *w, size_t n)
{
    uint32_t *a = v;
    const uint32_t *b = w;
    if (n >= LR_LANES)
        k->kernels->add(&k->moduli, v, w, n / LR_LANES);
    for (size_t j = n - n % LR_LANES; j < n; j++)
        a[j] = lr_mod_add(a[j], b[j], prime_of(k));
}

static void prime_negate(const lr_field *k, void *v, size_t n)
{
    const uint32_t p = prime_of(k);
    uint32_t *a = v;
    for (size_t j = 0; j < n; j++)
        a[j] = lr_mod_sub(0, a[j], p);
}

static void prime_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    const uint32_t factor = *(const uint32_t *)c;
    uint32_t *a = v;
    if (n >= LR_LANES) {
        const lr_lanes factors = lr_broadcast(factor);
        k->kernels->scale(&k->moduli, v, &factors, n / LR_LANES);
    }
    for (size_t j = n - n % LR_LANES; j < n; j++)
        a[j] = lr_mod_mul(a[j], factor, prime_of(k));
}

/* start + the sum of c[i] * column[i * stride]. */
static uint32_t prime_column(const lr_field *k, uint32_t start, const uint32_t *c,
                             const uint32_t *column, size_t count, size_t stride)
{
    const uint32_t p = prime_of(k);
    uint64_t sum = start;
    size_t i = 0;
    if (stride == 1 && count >= LR_LANES) {
        lr_lanes parts = {{0}};
        k->kernels->combine(&k->moduli, &parts, (const lr_lanes *)c, column, count / LR_LANES,
                            LR_LANES, 1);
        for (size_t l = 0; l < LR_LANES; l++)
            sum += parts.lane[l];
        i = count - count % LR_LANES;
    }
    for (; i < count; i++)
        sum = prime_accumulate(sum, c[i], column[i * stride], p);
    return (uint32_t)(sum % p);
}

static void prime_combine(const lr_field *k, void *v, const void *c, const void *rows, size_t count,
                          size_t stride, size_t n)
{
    enum { CHUNK = 32 };
    const uint32_t *factors = c, *entries = rows;
    uint32_t *a = v;
    if (n >= LR_LANES && count == 1) {
        const lr_lanes factor = lr_broadcast(*factors);
        k->kernels->combine(&k->moduli, v, &factor, entries, 1, stride, n / LR_LANES);
    }
    for (size_t first = 0; n >= LR_LANES && count > 1 && first < count; first += CHUNK)
        k->kernels->combine_alike(&k->moduli, v, factors + first, entries + first * stride,
                                  LR_MIN(CHUNK, count - first), stride, n / LR_LANES);
    for (size_t j = n - n % LR_LANES; count && j < n; j++)
        a[j] = prime_column(k, a[j], factors, entries + j, count, stride);
}

static void prime_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                          const uint32_t *at, size_t n)
{
    const uint32_t p = prime_of(k), factor = *(const uint32_t *)c, *b = w;
    uint64_t *s = sums;
    for (size_t j = 0; j < n; j++)
        s[at[j]] = prime_accumulate(s[at[j]], factor, b[j], p);
}

static bool prime_settle(const lr_field *k, void *out, void *sum)
{
    uint64_t *s = sum;
    const uint32_t value = *s ? (uint32_t)(*s % prime_of(k)) : 0;
    *s = 0;
    *(uint32_t *)out = value;
    return value != 0;
}

static lr_status prime_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    const uint32_t inverse = lr_mod_inverse(*(const uint32_t *)a, prime_of(k));
    *(uint32_t *)out = inverse;
    return inverse ? LR_OK : lr_zero_divisor(pool);
}

static lr_status prime_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    const uint32_t p = prime_of(k);
    uint32_t *a = v, inverted = 1, inverse = 1;
    for (size_t j = 0; j < n; j++) {
        const uint32_t bottom = (uint32_t)mpz_fdiv_ui(mpq_denref(q + j), p);
        if (bottom != inverted) {
            LR_TRY(prime_invert(pool, k, &inverse, &bottom));
            inverted = bottom;
        }
        a[j] = lr_mod_mul((uint32_t)mpz_fdiv_ui(mpq_numref(q + j), p), inverse, p);
    }
    return LR_OK;
}

static void prime_set_int(const lr_field *k, void *out, int32_t value)
{
    const int32_t p = (int32_t)prime_of(k), remainder = value % p;
    *(uint32_t *)out = (uint32_t)(remainder < 0 ? remainder + p : remainder);
}

lr_status lr_prime_field(lr_pool *pool, const lr_field **out, uint32_t p)
{
    const lr_lanes primes = lr_broadcast(p);
    lr_field *k;
    LR_NEW(k, pool, 1);
    *k = (lr_field){.size = sizeof(uint32_t),
                    .sum_size = sizeof(uint64_t),
                    .degree = 1,
                    .kernels = lr_kernels_available(0),
                    .add = prime_add,
                    .negate = prime_negate,
                    .scale = prime_scale,
                    .combine = prime_combine,
                    .scatter = prime_scatter,
                    .settle = prime_settle,
                    .invert = prime_invert,
                    .reduce = prime_reduce,
                    .set_int = prime_set_int};
    lr_moduli_init(&k->moduli, &primes);
    *out = k;
    return LR_OK;
}
