/* A register holds eight lanes, so each kernel runs twice, from lane 0 and from lane 8. */
#include "arith/kernels_x86.h"

#if LR_X86

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE __attribute__((target("avx2"), always_inline)) inline

enum { YMM_LANES = 8 };

/* Products are 64 bits wide: those of the even lanes, and those of the odd. */
typedef struct {
    __m256i even, odd;
} ymm_pair;

typedef struct {
    __m256i p, inverse, r2;
} ymm_moduli;

static AVX2_INLINE __m256i ymm_load(const void *a)
{
    return _mm256_loadu_si256(a);
}

static AVX2_INLINE void ymm_store(void *out, __m256i a)
{
    _mm256_storeu_si256(out, a);
}

static AVX2_INLINE ymm_moduli ymm_constants(const lr_moduli *m, size_t l)
{
    return (ymm_moduli){ymm_load(m->p.lane + l), ymm_load(m->inverse.lane + l),
                        ymm_load(m->r2.lane + l)};
}

static AVX2_INLINE __m256i ymm_odd(__m256i a)
{
    return _mm256_srli_epi64(a, 32);
}

static AVX2_INLINE ymm_pair ymm_product(__m256i a, __m256i b)
{
    return (ymm_pair){_mm256_mul_epu32(a, b), _mm256_mul_epu32(ymm_odd(a), ymm_odd(b))};
}

/* t + a * b, kept below p * 2^32. Only the high halves need comparing. */
static AVX2_INLINE ymm_pair ymm_accumulate(const ymm_moduli *y, ymm_pair t, __m256i a, __m256i b)
{
    const ymm_pair product = ymm_product(a, b);
    const __m256i even = _mm256_add_epi64(t.even, product.even);
    const __m256i odd = _mm256_add_epi64(t.odd, product.odd);
    return (ymm_pair){
        _mm256_min_epu32(even, _mm256_sub_epi32(even, _mm256_slli_epi64(y->p, 32))),
        _mm256_min_epu32(odd, _mm256_sub_epi32(odd, _mm256_slli_epi64(ymm_odd(y->p), 32)))};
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

static AVX2 void avx2_combine(const lr_moduli *m, lr_lanes *v, const lr_lanes *c,
                              const uint32_t *rows, size_t count, size_t stride, size_t n)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
            const ymm_moduli y = ymm_constants(m, l);
            ymm_pair sum = {0};
            for (size_t i = 0; i < count; i++)
                sum = ymm_accumulate(&y, sum, ymm_load(c[i].lane + l),
                                     ymm_load(rows + i * stride + j * LR_LANES + l));
            ymm_add_to(&y, v[j].lane + l, ymm_mul(&y, ymm_shrink(&y, sum), y.r2));
        }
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

static AVX2 void avx2_horner(const lr_moduli *m, lr_lanes *v, const uint32_t *digits, size_t n)
{
    for (size_t l = 0; l < LR_LANES; l += YMM_LANES) {
        const ymm_moduli y = ymm_constants(m, l);
        const __m256i r = ymm_mul(&y, y.r2, _mm256_set1_epi32(1));
        __m256i value = ymm_load(v->lane + l);
        for (size_t j = 0; j < n; j++) {
            const ymm_pair low = ymm_product(_mm256_set1_epi32((int32_t)digits[j]), r);
            value = ymm_shrink(&y, ymm_accumulate(&y, low, value, y.r2));
        }
        ymm_store(v->lane + l, value);
    }
}

const lr_kernels *lr_kernels_avx2(void)
{
    static const lr_kernels set = {"avx2",       avx2_add,    avx2_scale,  avx2_combine,
                                   avx2_scatter, avx2_settle, avx2_invert, avx2_horner};
    return __builtin_cpu_supports("avx2") ? &set : NULL;
}

#else

const lr_kernels *lr_kernels_avx2(void)
{
    return NULL;
}

#endif
