/* Coefficients. An algorithm is written once, over an lr_field, and calls it on whole vectors:
 *
 *   lr_rationals    Q; an element is an mpq_t
 *   a prime field   Z/p; an element is a uint32_t
 *   a lane field    Z/p_1 x ... x Z/p_16; an element is an lr_lanes
 *   an extension    of any of these (linalg/extension.h); an element is `degree` base elements
 *
 * A lane field runs one computation at sixteen primes, or at sixteen points modulo one prime. The
 * bookkeeping is paid once, and even sparse arithmetic fills the vector registers. It is a field
 * only in spirit: an element is zero when all its lanes are, and inverting one that is zero in some
 * lanes gives LR_UNLUCKY. So an unlucky prime shows itself, unless all sixteen are unlucky at once.
 * A number field modulo p has zero divisors too, and treats them the same way.
 *
 * A vector is its elements in a row. Outputs do not overlap inputs unless a function says so. */
#ifndef LR_ARITH_FIELD_H
#define LR_ARITH_FIELD_H

#include "arith/kernels.h"
#include "core/pool.h"

typedef struct lr_field lr_field;

struct lr_field {
    size_t size;          /* bytes in an element */
    size_t sum_size;      /* bytes in an unreduced sum of products */
    lr_contents contents; /* LR_RATIONALS in characteristic 0 */
    size_t degree;        /* over `base` */
    const lr_field *base; /* NULL unless this is an extension */
    lr_moduli moduli;     /* of a lane field; a prime field has its prime in every lane */
    const lr_kernels *kernels;

    /* v += w */
    void (*add)(const lr_field *k, void *v, const void *w, size_t n);
    /* v = -v */
    void (*negate)(const lr_field *k, void *v, size_t n);
    /* v *= c */
    void (*scale)(const lr_field *k, void *v, const void *c, size_t n);
    /* v += sum of c[i] * row i, for i < count, where row i starts at element i * stride of `rows`.
     * This is the fast way to multiply a vector by a matrix. */
    void (*combine)(const lr_field *k, void *v, const void *c, const void *rows, size_t count,
                    size_t stride, size_t n);
    /* sums[at[j]] += c * w[j] for j < n, with the reduction put off. */
    void (*scatter)(const lr_field *k, void *sums, const void *c, const void *w, const uint32_t *at,
                    size_t n);
    /* Moves one sum into an element, leaving the sum zero. Tells whether the element is nonzero. */
    bool (*settle)(const lr_field *k, void *out, void *sum);
    /* out = 1/a, or LR_UNLUCKY if there is no inverse. `out` may be `a`. */
    lr_status (*invert)(lr_pool *pool, const lr_field *k, void *out, const void *a);
    /* v = the images of n rationals, or LR_UNLUCKY if a denominator has no inverse. */
    lr_status (*reduce)(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n);
    void (*set_int)(const lr_field *k, void *out, int32_t value);
};

extern const lr_field lr_rationals;

/* The primes are odd and below 2^31. Those of a lane field need not be distinct. */
LR_MUST_USE lr_status lr_prime_field(lr_pool *pool, const lr_field **out, uint32_t p);
LR_MUST_USE lr_status lr_lane_field(lr_pool *pool, const lr_field **out, const lr_lanes *primes);

/* Each assigns n zeros to `pointer`, or returns the failure from the enclosing function. */
#define LR_NEW_VECTOR(pointer, pool, k, n) \
    LR_GET(pointer, pool, lr_alloc(pool, n, (k)->size, (k)->contents))
#define LR_NEW_SUMS(pointer, pool, k, n) \
    LR_GET(pointer, pool, lr_alloc(pool, n, (k)->sum_size, (k)->contents))

/* A prime field or a lane field: its operations are cheap, and threads can share it. */
static inline bool lr_is_field_of_primes(const lr_field *k)
{
    return !k->base && k->contents == LR_BYTES;
}

/* Element i of a vector, to write and to read. */
static inline void *lr_at(const lr_field *k, void *v, size_t i)
{
    return (char *)v + i * k->size;
}

static inline const void *lr_get(const lr_field *k, const void *v, size_t i)
{
    return (const char *)v + i * k->size;
}

static inline void *lr_sum_at(const lr_field *k, void *sums, size_t i)
{
    return (char *)sums + i * k->sum_size;
}

/* v += c * w */
static inline void lr_vector_addmul(const lr_field *k, void *v, const void *c, const void *w,
                                    size_t n)
{
    k->combine(k, v, c, w, 1, 0, n);
}

/* out += sum of a[i] * b[i] */
static inline void lr_vector_dot(const lr_field *k, void *out, const void *a, const void *b,
                                 size_t n)
{
    k->combine(k, out, a, b, n, 1, 1);
}

void lr_vector_zero(const lr_field *k, void *v, size_t n);
void lr_vector_copy(const lr_field *k, void *v, const void *w, size_t n);
void lr_vector_swap(const lr_field *k, void *v, void *w, size_t n);
/* v -= w */
void lr_vector_sub(const lr_field *k, void *v, const void *w, size_t n);
bool lr_vector_is_zero(const lr_field *k, const void *v, size_t n);
bool lr_vector_equal(const lr_field *k, const void *v, const void *w, size_t n);
/* v = the images in k of n elements of `from`, which is k itself, its base field, or Q. */
LR_MUST_USE lr_status lr_vector_convert(lr_pool *pool, const lr_field *k, void *v,
                                        const lr_field *from, const void *w, size_t n);

/* Asks lr_afford for n elements twice as long as a. */
LR_MUST_USE lr_status lr_afford_square(lr_pool *pool, const lr_field *k, const void *a, size_t n);

/* What a field gives for an element without an inverse. */
LR_MUST_USE lr_status lr_zero_divisor(lr_pool *pool);

#endif
