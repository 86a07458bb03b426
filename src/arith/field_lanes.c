/* Sixteen prime fields side by side as an lr_field: a thin cover over the kernels. */
#include "arith/field.h"

static void lanes_add(const lr_field *k, void *v, const void *w, size_t n)
{
    k->kernels->add(&k->moduli, v, w, n);
}

static void lanes_negate(const lr_field *k, void *v, size_t n)
{
    const lr_lanes p = k->moduli.p;
    for (size_t j = 0; j < n; j++) {
        lr_lanes *a = (lr_lanes *)v + j;
        for (size_t l = 0; l < LR_LANES; l++)
            a->lane[l] = a->lane[l] ? p.lane[l] - a->lane[l] : 0;
    }
}

static void lanes_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    k->kernels->scale(&k->moduli, v, c, n);
}

static void lanes_combine(const lr_field *k, void *v, const void *c, const void *rows, size_t count,
                          size_t stride, size_t n)
{
    k->kernels->combine(&k->moduli, v, c, rows, count, stride * LR_LANES, n);
}

static void lanes_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                          const uint32_t *at, size_t n)
{
    k->kernels->scatter(&k->moduli, sums, c, w, at, n);
}

static bool lanes_settle(const lr_field *k, void *out, void *sum)
{
    return k->kernels->settle(&k->moduli, out, sum);
}

static lr_status lanes_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    const lr_lanes *lanes = a;
    uint32_t differs_from_one = 0;
    for (size_t l = 0; l < LR_LANES; l++) {
        if (!lanes->lane[l])
            return lr_zero_divisor(pool);
        differs_from_one |= lanes->lane[l] ^ 1;
    }
    if (differs_from_one)
        k->kernels->invert(&k->moduli, out, a);
    else
        lr_vector_copy(k, out, a, 1);
    return LR_OK;
}

static void lanes_set_int(const lr_field *k, void *out, int32_t value)
{
    const uint32_t size = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    *(lr_lanes *)out = (lr_lanes){{0}};
    k->kernels->horner(&k->moduli, out, &size, 1);
    if (value < 0)
        lanes_negate(k, out, 1);
}

static void lanes_set_integer(const lr_field *k, lr_lanes *out, mpz_srcptr z)
{
    enum { PER_LIMB = GMP_NUMB_BITS / 32, CHUNK = 512 };
    const mp_limb_t *limbs = mpz_limbs_read(z);
    uint32_t digits[CHUNK];
    *out = (lr_lanes){{0}};
    for (size_t left = mpz_size(z) * PER_LIMB; left;) {
        size_t count = 0;
        for (; left && count < CHUNK; left--)
            digits[count++] =
                (uint32_t)(limbs[(left - 1) / PER_LIMB] >> (left - 1) % PER_LIMB * 32);
        k->kernels->horner(&k->moduli, out, digits, count);
    }
    if (mpz_sgn(z) < 0)
        lanes_negate(k, out, 1);
}

static lr_status lanes_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    mpz_srcptr inverted = NULL;
    lr_lanes inverse;
    for (size_t j = 0; j < n; j++) {
        mpz_srcptr bottom = mpq_denref(q + j);
        lanes_set_integer(k, lr_at(k, v, j), mpq_numref(q + j));
        if (mpz_cmp_ui(bottom, 1) == 0)
            continue;
        if (!inverted || mpz_cmp(bottom, inverted) != 0) {
            lanes_set_integer(k, &inverse, bottom);
            LR_TRY(lanes_invert(pool, k, &inverse, &inverse));
            inverted = bottom;
        }
        lanes_scale(k, lr_at(k, v, j), &inverse, 1);
    }
    return LR_OK;
}

lr_status lr_lane_field(lr_pool *pool, const lr_field **out, const lr_lanes *primes)
{
    lr_field *k;
    LR_NEW(k, pool, 1);
    *k = (lr_field){.size = sizeof(lr_lanes),
                    .sum_size = sizeof(lr_lane_sums),
                    .degree = 1,
                    .kernels = lr_kernels_available(0),
                    .add = lanes_add,
                    .negate = lanes_negate,
                    .scale = lanes_scale,
                    .combine = lanes_combine,
                    .scatter = lanes_scatter,
                    .settle = lanes_settle,
                    .invert = lanes_invert,
                    .reduce = lanes_reduce,
                    .set_int = lanes_set_int};
    lr_moduli_init(&k->moduli, primes);
    *out = k;
    return LR_OK;
}
