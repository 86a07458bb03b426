/* A register holds eight lanes, so each kernel runs twice, from lane 0 and from lane 8. */
#include "arith/kernels_x86.h"

#if LR_X86

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE __attribute__((target("avx2"), always_inline)) inline

enum { YMM_LANES = 8, YMM_SHORT = 12 };

/* Products are 64 bits wide: those of the even lanes, and those of the odd. */
typedef struct {
    __m256i even, odd;
} ymm_pair;

typedef struct {
    __m256i p, inverse, r2;
    ymm_pair bound; /* p * 2^32 */
} ymm_moduli;

static AVX2_INLINE __m256i ymm_load(const void *a)
{
    return _mm256_loadu_si256(a);
}

static AVX2_INLINE void ymm_store(void *out, __m256i a)
{
    _mm256_storeu_si256(out, a);
}

static AVX2_INLINE __m256i ymm_odd(__m256i a)
{
    return _mm256_shuffle_epi32(a, 0xf5);
}

static AVX2_INLINE ymm_moduli ymm_constants(const lr_moduli *m, size_t l)
{
    const __m256i p = ymm_load(m->p.lane + l);
    return (ymm_moduli){p,
                        ymm_load(m->inverse.lane + l),
                        ymm_load(m->r2.lane + l),
                        {_mm256_slli_epi64(p, 32), _mm256_slli_epi64(ymm_odd(p), 32)}};
}

static AVX2_INLINE ymm_pair ymm_product(__m256i a, __m256i b)
{
    return (ymm_pair){_mm256_mul_epu32(a, b), _mm256_mul_epu32(ymm_odd(a), ymm_odd(b))};
}

static AVX2_INLINE ymm_pair ymm_sum(ymm_pair a, ymm_pair b)
{
    return (ymm_pair){_mm256_add_epi64(a.even, b.even), _mm256_add_epi64(a.odd, b.odd)};
}

/* From below 2p * 2^32 to below p * 2^32. Only the high halves change. */
static AVX2_INLINE ymm_pair ymm_fold(const ymm_moduli *y, ymm_pair t)
{
    return (ymm_pair){_mm256_min_epu32(t.even, _mm256_sub_epi32(t.even, y->bound.even)),
                      _mm256_min_epu32(t.odd, _mm256_sub_epi32(t.odd, y->bound.odd))};
}

/* t + a * b, kept below p * 2^32. */
static AVX2_INLINE ymm_pair ymm_accumulate(const ymm_moduli *y, ymm_pair t, __m256i a, __m256i b)
{
    return ymm_fold(y, ymm_sum(t, ymm_product(a, b)));
}

static AVX2_INLINE __m256i ymm_shrink(const ymm_moduli *y, ymm_pair t)
{
    const __m256i even = _mm256_mul_epu32(_mm256_mul_epu32(t.even, y->inverse), y->p);
    const __m256i odd =
        _mm256_mul_epu32(_mm256_mul_epu32(t.odd, ymm_odd(y->inverse)), ymm_odd(y->p));
    const __m256i high = _mm256_blend_epi32(ymm_odd(_mm256_sub_epi32(t.even, even)),
                                            _mm256_sub_epi32(t.odd, odd), 0xaa);
    return _mm256_min_epu32(high, _mm256_add_epi32(high, y->p));
}

/* a * b / 2^32 */
static AVX2_INLINE __m256i ymm_mul(const ymm_moduli *y, __m256i a, __m256i b)
{
    return ymm_shrink(y, ymm_product(a, b));
}

static AVX2_INLINE void ymm_add_to(const ymm_moduli *y, uint32_t *v, __m256i a)
{
    const __m256i sum = _mm256_add_epi32(ymm_load(v), a);
    ymm_store(v, _mm256_min_epu32(sum, _mm256_sub_epi32(sum, y->p)));
}

static AVX2_INLINE ymm_pair ymm_load_sums(const lr_lane_sums *s, size_t l)
{
    return (ymm_pair){ymm_load(s->sum + l / 2), ymm_load(s->sum + l / 2 + LR_LANES / 2)};
}

static AVX2 void avx2_add(const lr_moduli *m, lr_lanes *v, const lr_lanes *w, size_t n)
{
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        for (size_t j = 0; j < n; j++)
            ymm_add_to(&y, v[j].lane + l, ymm_load(w[j].lane + l));
    }
}

static AVX2 void avx2_scale(const lr_moduli *m, lr_lanes *v, const lr_lanes *c, size_t n)
{
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        const __m256i raised = ymm_mul(&y, ymm_load(c->lane + l), y.r2);
        for (size_t j = 0; j < n; j++)
            ymm_store(v[j].lane + l, ymm_mul(&y, raised, ymm_load(v[j].lane + l)));
    }
}

static AVX2_INLINE void ymm_add_residue(const ymm_moduli *y, uint32_t *v, ymm_pair sum)
{
    ymm_add_to(y, v, ymm_mul(y, ymm_shrink(y, sum), y->r2));
}

static AVX2_INLINE ymm_pair ymm_high_halves(ymm_pair t)
{
    return (ymm_pair){_mm256_srli_epi64(t.even, 32), _mm256_srli_epi64(t.odd, 32)};
}

/* A sum too long for 64 bits, known modulo 2^64 and by the sum of the high halves of its terms. */
static AVX2_INLINE ymm_pair ymm_shorten(const ymm_moduli *y, ymm_pair wrapped, ymm_pair high)
{
    const ymm_pair low = {_mm256_sub_epi64(wrapped.even, _mm256_slli_epi64(high.even, 32)),
                          _mm256_sub_epi64(wrapped.odd, _mm256_slli_epi64(high.odd, 32))};
    const __m256i top = ymm_mul(y, ymm_shrink(y, ymm_sum(high, ymm_high_halves(low))), y->r2);
    return (ymm_pair){_mm256_blend_epi32(low.even, _mm256_slli_epi64(top, 32), 0xaa),
                      _mm256_blend_epi32(low.odd, top, 0xaa)};
}

/* Row i times its factor, in the eight lanes from l on. A factor that is `alike` in all lanes needs
 * no shuffle. */
static AVX2_INLINE ymm_pair ymm_term(const uint32_t *c, bool alike, const uint32_t *rows, size_t i,
                                     size_t stride, size_t l)
{
    const __m256i a = ymm_load(rows + i * stride + l);
    if (!alike)
        return ymm_product(ymm_load(c + i * LR_LANES + l), a);
    const __m256i all = _mm256_set1_epi32((int32_t)c[i]);
    return (ymm_pair){_mm256_mul_epu32(all, a), _mm256_mul_epu32(all, _mm256_srli_epi64(a, 32))};
}

static AVX2_INLINE ymm_pair ymm_terms(const uint32_t *c, bool alike, const uint32_t *rows, size_t i,
                                      size_t stride, size_t l, size_t count)
{
    ymm_pair sum = {0};
#pragma GCC unroll 4
    for (size_t j = 0; j < count; j++)
        sum = ymm_sum(sum, ymm_term(c, alike, rows, i + j, stride, l));
    return sum;
}

static AVX2_INLINE void ymm_add_long(ymm_pair *wrapped, ymm_pair *high, ymm_pair t)
{
    *wrapped = ymm_sum(*wrapped, t);
    *high = ymm_sum(*high, ymm_high_halves(t));
}

/* Two products fit between folds. A long column does without folds: four fit in 64 bits. */
static AVX2_INLINE void ymm_column(const ymm_moduli *y, lr_lanes *v, const uint32_t *c, bool alike,
                                   const uint32_t *rows, size_t count, size_t stride)
{
    const size_t step = count < LR_LONG_COLUMN ? 2 : 4;
    ymm_pair first = {0}, second = {0};
    size_t i = 0;
    for (; i < (count & (step - 1)); i++) {
        first = ymm_sum(first, ymm_term(c, alike, rows, i, stride, 0));
        second = ymm_sum(second, ymm_term(c, alike, rows, i, stride, YMM_LANES));
    }
    if (step == 2) {
        for (; i < count; i += 2) {
            first = ymm_fold(y, ymm_sum(first, ymm_terms(c, alike, rows, i, stride, 0, 2)));
            second = ymm_fold(y + 1,
                              ymm_sum(second, ymm_terms(c, alike, rows, i, stride, YMM_LANES, 2)));
        }
    } else {
        ymm_pair first_high = ymm_high_halves(first), second_high = ymm_high_halves(second);
        for (; i < count; i += 4) {
            ymm_add_long(&first, &first_high, ymm_terms(c, alike, rows, i, stride, 0, 4));
            ymm_add_long(&second, &second_high, ymm_terms(c, alike, rows, i, stride, YMM_LANES, 4));
        }
        first = ymm_shorten(y, first, first_high);
        second = ymm_shorten(y + 1, second, second_high);
    }
    ymm_add_residue(y, v->lane, first);
    ymm_add_residue(y + 1, v->lane + YMM_LANES, second);
}

static AVX2 void avx2_long_combine(const lr_moduli *m, lr_lanes *v, const lr_lanes *c,
                                   const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    const ymm_moduli y[] = {ymm_constants(m, 0), ymm_constants(m, YMM_LANES)};
    for (size_t j = 0; j < n; j++)
        ymm_column(y, v + j, (const uint32_t *)c, false, rows + j * LR_LANES, count, stride);
}

/* A few factors that serve many columns take the factor 2^32 beforehand, which saves the second of
 * the two reductions in each column. */
static AVX2_INLINE void ymm_short_combine(const ymm_moduli *y, size_t l, lr_lanes *v,
                                          const lr_lanes *c, const uint32_t *rows, size_t count,
                                          size_t stride, size_t n)
{
    lr_lanes raised[YMM_SHORT];
    for (size_t i = 0; i < count; i++)
        ymm_store(raised[i].lane, ymm_mul(y, ymm_load(c[i].lane + l), y->r2));
    for (size_t j = 0; j < n; j++) {
        const uint32_t *column = rows + j * LR_LANES + l;
        ymm_pair sum = ymm_terms(raised->lane, false, column, 0, stride, 0, count % 2);
        for (size_t i = count % 2; i < count; i += 2)
            sum =
                ymm_fold(y, ymm_sum(sum, ymm_terms(raised->lane, false, column, i, stride, 0, 2)));
        ymm_add_to(y, v[j].lane + l, ymm_shrink(y, sum));
    }
}

static AVX2 void avx2_combine(const lr_moduli *m, lr_lanes *v, const lr_lanes *c,
                              const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    if (count > YMM_SHORT || n <= count) {
        avx2_long_combine(m, v, c, rows, count, stride, n);
        return;
    }
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        if (count == 1)
            ymm_short_combine(&y, l, v, c, rows, 1, stride, n);
        else
            ymm_short_combine(&y, l, v, c, rows, count, stride, n);
    }
}

static AVX2 void avx2_combine_alike(const lr_moduli *m, lr_lanes *v, const uint32_t *c,
                                    const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    const ymm_moduli y[] = {ymm_constants(m, 0), ymm_constants(m, YMM_LANES)};
    for (size_t j = 0; j < n; j++)
        ymm_column(y, v + j, c, true, rows + j * LR_LANES, count, stride);
}

static AVX2_INLINE void ymm_scatter_one(const ymm_moduli *y, size_t l, lr_lane_sums *s, __m256i c,
                                        const lr_lanes *w)
{
    const ymm_pair sum = ymm_accumulate(y, ymm_load_sums(s, l), c, ymm_load(w->lane + l));
    ymm_store(s->sum + l / 2, sum.even);
    ymm_store(s->sum + l / 2 + LR_LANES / 2, sum.odd);
}

static AVX2 void avx2_scatter(const lr_moduli *m, lr_lane_sums *sums, const lr_lanes *c,
                              const lr_lanes *w, const uint32_t *at, size_t n)
{
    const ymm_moduli low = ymm_constants(m, 0), high = ymm_constants(m, YMM_LANES);
    const __m256i c_low = ymm_load(c->lane), c_high = ymm_load(c->lane + YMM_LANES);
    for (size_t j = 0; j < n; j++) {
        ymm_scatter_one(&low, 0, sums + at[j], c_low, w + j);
        ymm_scatter_one(&high, YMM_LANES, sums + at[j], c_high, w + j);
    }
}

static AVX2 bool avx2_settle(const lr_moduli *m, lr_lanes *out, lr_lane_sums *sum)
{
    __m256i any = _mm256_setzero_si256();
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        const __m256i shrunk = ymm_shrink(&y, ymm_load_sums(sum, l));
        ymm_store(out->lane + l, ymm_mul(&y, shrunk, y.r2));
        any = _mm256_or_si256(any, shrunk);
    }
    *sum = (lr_lane_sums){{0}};
    return !_mm256_testz_si256(any, any);
}

/* a^(p - 2), by Fermat. The squares carry a factor 2^32 and the power does not. */
static AVX2 void avx2_invert(const lr_moduli *m, lr_lanes *out, const lr_lanes *a)
{
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        __m256i exponent = _mm256_sub_epi32(y.p, _mm256_set1_epi32(2));
        __m256i square = ymm_mul(&y, ymm_load(a->lane + l), y.r2), power = _mm256_set1_epi32(1);
        for (int bit = 0; bit < 31; bit++) {
            const __m256i set = _mm256_srai_epi32(_mm256_slli_epi32(exponent, 31), 31);
            power = _mm256_blendv_epi8(power, ymm_mul(&y, power, square), set);
            square = ymm_mul(&y, square, square);
            exponent = _mm256_srli_epi32(exponent, 1);
        }
        ymm_store(out->lane + l, power);
    }
}

/* Takes `block` digits to a reduction. powers[i] is 2^(32 (i + 1)), for i up to `block`. */
static AVX2_INLINE __m256i ymm_horner_step(const ymm_moduli *y, __m256i value,
                                           const __m256i *powers, const uint32_t *digits,
                                           size_t block)
{
    ymm_pair sum = {0};
    for (size_t i = 0; i < block; i++) {
        const __m256i digit = _mm256_set1_epi32((int32_t)digits[i]), power = powers[block - 1 - i];
        const ymm_pair product = {_mm256_mul_epu32(digit, power),
                                  _mm256_mul_epu32(digit, ymm_odd(power))};
        sum = ymm_fold(y, ymm_sum(sum, product));
    }
    return ymm_shrink(y, ymm_accumulate(y, sum, value, powers[block]));
}

static AVX2 void avx2_horner(const lr_moduli *m, lr_lanes *v, const uint32_t *digits, size_t n)
{
    const size_t block = LR_MIN(n / 8 + 1, (size_t)YMM_SHORT);
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        __m256i powers[YMM_SHORT + 1];
        powers[0] = ymm_mul(&y, y.r2, _mm256_set1_epi32(1));
        powers[1] = y.r2;
        for (size_t i = 2; i <= block; i++)
            powers[i] = ymm_mul(&y, powers[i / 2], powers[i - i / 2]);
        __m256i value = ymm_load(v->lane + l);
        for (size_t j = 0; j < n; j += block)
            value = ymm_horner_step(&y, value, powers, digits + j, LR_MIN(block, n - j));
        ymm_store(v->lane + l, value);
    }
}

const lr_kernels *lr_kernels_avx2(void)
{
    static const lr_kernels set = {"avx2",       avx2_add,           avx2_scale,
                                   avx2_combine, avx2_combine_alike, avx2_scatter,
                                   avx2_settle,  avx2_invert,        avx2_horner};
    return __builtin_cpu_supports("avx2") ? &set : NULL;
}

#else

const lr_kernels *lr_kernels_avx2(void)
{
    return NULL;
}

#endif
