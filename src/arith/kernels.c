/* The portable kernels, and the choice of a set at run time. */
#include "arith/kernels.h"

#include "arith/kernels_x86.h"
#include "arith/modular.h"

/* Montgomery's reduction: t / 2^32 modulo p, for t below p * 2^32. Subtracting the right multiple
 * of p clears the low half, so that the division is a shift. */
static uint32_t lane_shrink(const lr_moduli *m, size_t l, uint64_t t)
{
    const uint32_t p = m->p.lane[l], multiple = (uint32_t)t * m->inverse.lane[l];
    return lr_mod_sub((uint32_t)(t >> 32), (uint32_t)((uint64_t)multiple * p >> 32), p);
}

/* a * 2^32 modulo p, which makes up for one lane_shrink. */
static uint32_t lane_raise(const lr_moduli *m, size_t l, uint32_t a)
{
    return lane_shrink(m, l, (uint64_t)a * m->r2.lane[l]);
}

/* sum + a * b, kept below p * 2^32. */
static uint64_t lane_accumulate(const lr_moduli *m, size_t l, uint64_t sum, uint32_t a, uint32_t b)
{
    const uint64_t bound = (uint64_t)m->p.lane[l] << 32;
    sum += (uint64_t)a * b;
    return LR_MIN(sum, sum - bound);
}

static uint32_t lane_residue(const lr_moduli *m, size_t l, uint64_t sum)
{
    return lane_raise(m, l, lane_shrink(m, l, sum));
}

static size_t sum_slot(size_t l)
{
    return l / 2 + l % 2 * (LR_LANES / 2);
}

static void portable_add(const lr_moduli *m, lr_lanes *v, const lr_lanes *w, size_t n)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l++)
            v[j].lane[l] = lr_mod_add(v[j].lane[l], w[j].lane[l], m->p.lane[l]);
}

static void portable_scale(const lr_moduli *m, lr_lanes *v, const lr_lanes *c, size_t n)
{
    lr_lanes raised;
    for (size_t l = 0; l < LR_LANES; l++)
        raised.lane[l] = lane_raise(m, l, c->lane[l]);
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l++)
            v[j].lane[l] = lane_shrink(m, l, (uint64_t)v[j].lane[l] * raised.lane[l]);
}

/* Each row has `spacing` factors: one for each lane, or one for all. */
static void portable_sum_rows(const lr_moduli *m, lr_lanes *v, const uint32_t *c, size_t spacing,
                              const uint32_t *rows, size_t count, size_t stride)
{
    uint64_t sum[LR_LANES] = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t l = 0; l < LR_LANES; l++)
            sum[l] = lane_accumulate(m, l, sum[l], c[i * spacing + (l & (spacing - 1))],
                                     rows[i * stride + l]);
    for (size_t l = 0; l < LR_LANES; l++)
        v->lane[l] = lr_mod_add(v->lane[l], lane_residue(m, l, sum[l]), m->p.lane[l]);
}

static void portable_combine(const lr_moduli *m, lr_lanes *v, const lr_lanes *c,
                             const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    for (size_t j = 0; j < n; j++)
        portable_sum_rows(m, v + j, (const uint32_t *)c, LR_LANES, rows + j * LR_LANES, count,
                          stride);
}

static void portable_combine_alike(const lr_moduli *m, lr_lanes *v, const uint32_t *c,
                                   const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    for (size_t j = 0; j < n; j++)
        portable_sum_rows(m, v + j, c, 1, rows + j * LR_LANES, count, stride);
}

static void portable_scatter(const lr_moduli *m, lr_lane_sums *sums, const lr_lanes *c,
                             const lr_lanes *w, const uint32_t *at, size_t n)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l++) {
            uint64_t *sum = &sums[at[j]].sum[sum_slot(l)];
            *sum = lane_accumulate(m, l, *sum, c->lane[l], w[j].lane[l]);
        }
}

static bool portable_settle(const lr_moduli *m, lr_lanes *out, lr_lane_sums *sum)
{
    uint32_t any = 0;
    for (size_t l = 0; l < LR_LANES; l++) {
        out->lane[l] = lane_residue(m, l, sum->sum[sum_slot(l)]);
        any |= out->lane[l];
    }
    *sum = (lr_lane_sums){{0}};
    return any != 0;
}

static void portable_invert(const lr_moduli *m, lr_lanes *out, const lr_lanes *a)
{
    for (size_t l = 0; l < LR_LANES; l++)
        out->lane[l] = lr_mod_inverse(a->lane[l], m->p.lane[l]);
}

static void portable_horner(const lr_moduli *m, lr_lanes *v, const uint32_t *digits, size_t n)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l++)
            v->lane[l] = lane_residue(m, l, (uint64_t)v->lane[l] << 32 | digits[j]);
}

void lr_moduli_init(lr_moduli *m, const lr_lanes *p)
{
    m->p = *p;
    for (size_t l = 0; l < LR_LANES; l++) {
        const uint32_t modulus = p->lane[l];
        /* An odd number is its own inverse to three bits, and each Newton step doubles them. */
        uint32_t inverse = modulus;
        for (int step = 0; step < 4; step++)
            inverse *= 2 - modulus * inverse;
        m->inverse.lane[l] = inverse;
        m->r2.lane[l] = (uint32_t)((UINT64_MAX % modulus + 1) % modulus);
    }
}

const lr_kernels *lr_kernels_available(size_t index)
{
    static const lr_kernels portable = {"portable",       portable_add,           portable_scale,
                                        portable_combine, portable_combine_alike, portable_scatter,
                                        portable_settle,  portable_invert,        portable_horner};
    const lr_kernels *const sets[] = {lr_kernels_avx512(), lr_kernels_avx2(), &portable};
    for (size_t i = 0; i < LR_COUNT(sets); i++)
        if (sets[i] && index-- == 0)
            return sets[i];
    return NULL;
}
