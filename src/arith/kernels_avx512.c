/* One register holds all sixteen lanes. Products are 64 bits wide, so they fill two registers: one
 * for the even lanes and one for the odd. */
#include "arith/kernels_x86.h"

#if LR_X86

#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f")))
#define AVX512_INLINE __attribute__((target("avx512f"), always_inline)) inline

typedef struct {
    __m512i even, odd;
} zmm_pair;

typedef struct {
    __m512i p, r2;
    zmm_pair modulus, inverse, bound;
} zmm_moduli;

static AVX512_INLINE zmm_pair zmm_split(__m512i a)
{
    return (zmm_pair){a, _mm512_shuffle_epi32(a, _MM_PERM_DDBB)};
}

static AVX512_INLINE zmm_pair zmm_load_split(const void *a)
{
    return zmm_split(_mm512_loadu_si512(a));
}

static AVX512_INLINE zmm_moduli zmm_constants(const lr_moduli *m)
{
    const zmm_pair p = zmm_load_split(&m->p);
    return (zmm_moduli){p.even,
                        _mm512_loadu_si512(&m->r2),
                        p,
                        zmm_load_split(&m->inverse),
                        {_mm512_slli_epi64(p.even, 32), _mm512_slli_epi64(p.odd, 32)}};
}

static AVX512_INLINE zmm_pair zmm_product(zmm_pair a, zmm_pair b)
{
    return (zmm_pair){_mm512_mul_epu32(a.even, b.even), _mm512_mul_epu32(a.odd, b.odd)};
}

static AVX512_INLINE zmm_pair zmm_sum(zmm_pair a, zmm_pair b)
{
    return (zmm_pair){_mm512_add_epi64(a.even, b.even), _mm512_add_epi64(a.odd, b.odd)};
}

/* From below 2p * 2^32 to below p * 2^32. Only the high halves change. */
static AVX512_INLINE zmm_pair zmm_fold(const zmm_moduli *z, zmm_pair t)
{
    return (zmm_pair){_mm512_min_epu32(t.even, _mm512_sub_epi32(t.even, z->bound.even)),
                      _mm512_min_epu32(t.odd, _mm512_sub_epi32(t.odd, z->bound.odd))};
}

static AVX512_INLINE __m512i zmm_shrink(const zmm_moduli *z, zmm_pair t)
{
    const zmm_pair multiple = zmm_product(zmm_product(t, z->inverse), z->modulus);
    const __m512i high =
        _mm512_mask_shuffle_epi32(_mm512_sub_epi32(t.odd, multiple.odd), 0x5555,
                                  _mm512_sub_epi32(t.even, multiple.even), _MM_PERM_DDBB);
    return _mm512_min_epu32(high, _mm512_add_epi32(high, z->p));
}

/* a * b / 2^32 */
static AVX512_INLINE __m512i zmm_mul(const zmm_moduli *z, __m512i a, __m512i b)
{
    return zmm_shrink(z, zmm_product(zmm_split(a), zmm_split(b)));
}

static AVX512_INLINE __m512i zmm_residue(const zmm_moduli *z, zmm_pair t)
{
    return zmm_mul(z, zmm_shrink(z, t), z->r2);
}

static AVX512_INLINE void zmm_add_to(const zmm_moduli *z, lr_lanes *v, __m512i a)
{
    const __m512i sum = _mm512_add_epi32(_mm512_loadu_si512(v), a);
    _mm512_storeu_si512(v, _mm512_min_epu32(sum, _mm512_sub_epi32(sum, z->p)));
}

static AVX512 void avx512_add(const lr_moduli *m, lr_lanes *v, const lr_lanes *w, size_t n)
{
    const zmm_moduli z = zmm_constants(m);
    for (size_t j = 0; j < n; j++)
        zmm_add_to(&z, v + j, _mm512_loadu_si512(w + j));
}

static AVX512 void avx512_scale(const lr_moduli *m, lr_lanes *v, const lr_lanes *c, size_t n)
{
    const zmm_moduli z = zmm_constants(m);
    const __m512i raised = zmm_mul(&z, _mm512_loadu_si512(c), z.r2);
    for (size_t j = 0; j < n; j++)
        _mm512_storeu_si512(v + j, zmm_mul(&z, raised, _mm512_loadu_si512(v + j)));
}

static AVX512_INLINE zmm_pair zmm_factor(const uint32_t *c, size_t i, bool alike)
{
    if (!alike)
        return zmm_load_split(c + i * LR_LANES);
    const __m512i all = _mm512_set1_epi32((int32_t)c[i]);
    return (zmm_pair){all, all};
}

/* `width` columns at once, whose sums stay in registers. Two products fit between folds. */
static AVX512_INLINE void zmm_combine(const zmm_moduli *z, lr_lanes *v, const uint32_t *c,
                                      bool alike, const uint32_t *rows, size_t count, size_t stride,
                                      size_t width)
{
    zmm_pair sums[4] = {0};
    for (size_t i = 0; i < count; i += 2) {
        const bool paired = i + 1 < count;
        const zmm_pair first = zmm_factor(c, i, alike);
        const zmm_pair second = paired ? zmm_factor(c, i + 1, alike) : (zmm_pair){0};
        const uint32_t *row = rows + i * stride, *next = paired ? row + stride : row;
#pragma GCC unroll 4
        for (size_t j = 0; j < width; j++) {
            const zmm_pair both = zmm_sum(zmm_product(first, zmm_load_split(row + j * LR_LANES)),
                                          zmm_product(second, zmm_load_split(next + j * LR_LANES)));
            sums[j] = zmm_fold(z, zmm_sum(sums[j], both));
        }
    }
#pragma GCC unroll 4
    for (size_t j = 0; j < width; j++)
        zmm_add_to(z, v + j, zmm_residue(z, sums[j]));
}

static AVX512_INLINE zmm_pair zmm_high_halves(zmm_pair t)
{
    return (zmm_pair){_mm512_srli_epi64(t.even, 32), _mm512_srli_epi64(t.odd, 32)};
}

/* A sum too long for 64 bits, known modulo 2^64 and by the sum of the high halves of its terms. */
static AVX512_INLINE __m512i zmm_long_residue(const zmm_moduli *z, zmm_pair wrapped, zmm_pair high)
{
    const zmm_pair low = {_mm512_sub_epi64(wrapped.even, _mm512_slli_epi64(high.even, 32)),
                          _mm512_sub_epi64(wrapped.odd, _mm512_slli_epi64(high.odd, 32))};
    const __m512i top = zmm_residue(z, zmm_sum(high, zmm_high_halves(low)));
    return zmm_residue(z,
                       (zmm_pair){_mm512_mask_shuffle_epi32(low.even, 0xaaaa, top, _MM_PERM_CCAA),
                                  _mm512_mask_mov_epi32(low.odd, 0xaaaa, top)});
}

/* One column. Folds would each wait for the last, so a long one does without: four products fit in
 * 64 bits. */
static AVX512_INLINE void zmm_column(const zmm_moduli *z, lr_lanes *v, const uint32_t *c,
                                     bool alike, const uint32_t *rows, size_t count, size_t stride)
{
    if (count < LR_LONG_COLUMN) {
        zmm_combine(z, v, c, alike, rows, count, stride, 1);
        return;
    }
    zmm_pair wrapped = {0};
    size_t i = 0;
    for (; i < count % 4; i++)
        wrapped = zmm_sum(wrapped,
                          zmm_product(zmm_factor(c, i, alike), zmm_load_split(rows + i * stride)));
    zmm_pair high = zmm_high_halves(wrapped);
    for (; i < count; i += 4) {
        zmm_pair four = {0};
#pragma GCC unroll 4
        for (size_t j = 0; j < 4; j++)
            four = zmm_sum(four, zmm_product(zmm_factor(c, i + j, alike),
                                             zmm_load_split(rows + (i + j) * stride)));
        wrapped = zmm_sum(wrapped, four);
        high = zmm_sum(high, zmm_high_halves(four));
    }
    zmm_add_to(z, v, zmm_long_residue(z, wrapped, high));
}

static AVX512 void avx512_combine(const lr_moduli *m, lr_lanes *v, const lr_lanes *c,
                                  const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    const zmm_moduli z = zmm_constants(m);
    size_t j = 0;
    if (count == 1) {
        const __m512i raised = zmm_mul(&z, _mm512_loadu_si512(c), z.r2);
        for (; j < n; j++)
            zmm_add_to(&z, v + j, zmm_mul(&z, raised, _mm512_loadu_si512(rows + j * LR_LANES)));
    }
    for (; j + 4 <= n; j += 4)
        zmm_combine(&z, v + j, (const uint32_t *)c, false, rows + j * LR_LANES, count, stride, 4);
    for (; j < n; j++)
        zmm_column(&z, v + j, (const uint32_t *)c, false, rows + j * LR_LANES, count, stride);
}

static AVX512 void avx512_combine_alike(const lr_moduli *m, lr_lanes *v, const uint32_t *c,
                                        const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    const zmm_moduli z = zmm_constants(m);
    for (size_t j = 0; j < n; j++)
        zmm_column(&z, v + j, c, true, rows + j * LR_LANES, count, stride);
}

static AVX512_INLINE zmm_pair zmm_load_sums(const lr_lane_sums *s)
{
    return (zmm_pair){_mm512_loadu_si512(s->sum), _mm512_loadu_si512(s->sum + LR_LANES / 2)};
}

static AVX512_INLINE void zmm_store_sums(lr_lane_sums *s, zmm_pair t)
{
    _mm512_storeu_si512(s->sum, t.even);
    _mm512_storeu_si512(s->sum + LR_LANES / 2, t.odd);
}

static AVX512 void avx512_scatter(const lr_moduli *m, lr_lane_sums *sums, const lr_lanes *c,
                                  const lr_lanes *w, const uint32_t *at, size_t n)
{
    const zmm_moduli z = zmm_constants(m);
    const zmm_pair factor = zmm_load_split(c);
    for (size_t j = 0; j < n; j++) {
        lr_lane_sums *sum = sums + at[j];
        const zmm_pair product = zmm_product(factor, zmm_load_split(w + j));
        zmm_store_sums(sum, zmm_fold(&z, zmm_sum(zmm_load_sums(sum), product)));
    }
}

static AVX512 bool avx512_settle(const lr_moduli *m, lr_lanes *out, lr_lane_sums *sum)
{
    const zmm_moduli z = zmm_constants(m);
    const __m512i shrunk = zmm_shrink(&z, zmm_load_sums(sum));
    _mm512_storeu_si512(out, zmm_mul(&z, shrunk, z.r2));
    zmm_store_sums(sum, (zmm_pair){0});
    return _mm512_test_epi32_mask(shrunk, shrunk) != 0;
}

/* a^(p - 2), by Fermat. The squares carry a factor 2^32 and the power does not. */
static AVX512 void avx512_invert(const lr_moduli *m, lr_lanes *out, const lr_lanes *a)
{
    const zmm_moduli z = zmm_constants(m);
    const __m512i exponent = _mm512_sub_epi32(z.p, _mm512_set1_epi32(2));
    __m512i square = zmm_mul(&z, _mm512_loadu_si512(a), z.r2), power = _mm512_set1_epi32(1);
    for (int bit = 0; bit < 31; bit++) {
        const __mmask16 set = _mm512_test_epi32_mask(exponent, _mm512_set1_epi32(1 << bit));
        power = _mm512_mask_mov_epi32(power, set, zmm_mul(&z, power, square));
        square = zmm_mul(&z, square, square);
    }
    _mm512_storeu_si512(out, power);
}

/* The chain of reductions bounds its speed, and not the width of the registers. */
static void avx512_horner(const lr_moduli *m, lr_lanes *v, const uint32_t *digits, size_t n)
{
    lr_kernels_avx2()->horner(m, v, digits, n);
}

const lr_kernels *lr_kernels_avx512(void)
{
    static const lr_kernels set = {"avx512",       avx512_add,           avx512_scale,
                                   avx512_combine, avx512_combine_alike, avx512_scatter,
                                   avx512_settle,  avx512_invert,        avx512_horner};
    return __builtin_cpu_supports("avx512f") && lr_kernels_avx2() ? &set : NULL;
}

#else

const lr_kernels *lr_kernels_avx512(void)
{
    return NULL;
}

#endif
