/* A sum of products is a polynomial of twice the degree, which is divided by m only once. */
#include "arith/adjoin.h"

/* Karatsuba's method splits factors of this many bytes, and needs this many elements of space. */
enum { KARATSUBA_BYTES = 80 * sizeof(lr_lanes), KARATSUBA_SPACE = 5 };
enum { SPARSE_LEAST_DEGREE = 32 };

typedef struct {
    lr_field field; /* first, so that a pointer to it is a pointer to this */
    void *power;    /* t^degree, from the top coefficient down */
    size_t gap;     /* the zeros with which that starts, as in a sparse modulus */
    void *work, *sum;
} root_field;

static const root_field *root_field_of(const lr_field *k)
{
    return (const root_field *)k;
}

static size_t length_without_zeros(const lr_field *base, const void *a, size_t length)
{
    while (length > 0 && lr_vector_is_zero(base, lr_get(base, a, length - 1), 1))
        length--;
    return length;
}

static void copy_reversed(const lr_field *base, void *out, const void *a, size_t length)
{
    for (size_t i = 0; i < length; i++)
        lr_vector_copy(base, lr_at(base, out, i), lr_get(base, a, length - 1 - i), 1);
}

/* out += a b, from the top coefficient down. With b reversed, each is one dot product. */
static void convolve_downwards(const lr_field *base, void *out, const void *a, size_t a_length,
                               const void *reversed, size_t b_length)
{
    for (size_t j = a_length + b_length - 1; j-- > 0;) {
        const size_t first = j < b_length ? 0 : j + 1 - b_length, end = LR_MIN(a_length, j + 1);
        lr_vector_dot(base, lr_at(base, out, j), lr_get(base, a, first),
                      lr_get(base, reversed, b_length - 1 + first - j), end - first);
    }
}

/* Leaves the remainder in the first coefficients. Those above them are the quotient, each of which
 * is complete by the time a lower one needs it. */
static void divide_by_modulus(const lr_field *k, void *a, size_t length)
{
    const root_field *r = root_field_of(k);
    if (length > k->degree && r->gap < k->degree)
        convolve_downwards(k->base, a, lr_at(k, a, 1), length - k->degree,
                           lr_get(k->base, r->power, r->gap), k->degree - r->gap);
}

static void add_plain_product(const lr_field *base, void *out, const void *a, size_t a_length,
                              const void *b, size_t b_length, void *work)
{
    copy_reversed(base, work, b, b_length);
    convolve_downwards(base, out, a, a_length, work, b_length);
}

/* out = the low half of a plus its high half, which may be shorter by one. */
static void add_halves(const lr_field *base, void *out, const void *a, size_t half, size_t length)
{
    lr_vector_copy(base, out, a, half);
    base->add(base, out, lr_get(base, a, half), length - half);
}

/* out += a b, for n coefficients each, from three products of half the length. */
static void add_karatsuba_product(const lr_field *base, void *out, const void *a, const void *b,
                                  size_t n, void *work)
{
    const size_t half = (n + 1) / 2, upper = n - half;
    if (n * base->size < KARATSUBA_BYTES) {
        add_plain_product(base, out, a, n, b, n, work);
        return;
    }
    void *low = work, *high = lr_at(base, work, 2 * half), *rest = lr_at(base, work, 4 * half);
    lr_vector_zero(base, work, 4 * half);
    add_karatsuba_product(base, low, a, b, half, rest);
    add_karatsuba_product(base, high, lr_get(base, a, half), lr_get(base, b, half), upper, rest);
    base->add(base, out, low, 2 * half - 1);
    base->add(base, lr_at(base, out, 2 * half), high, 2 * upper - 1);
    base->add(base, low, high, 2 * upper - 1);
    base->negate(base, low, 2 * half - 1);
    add_halves(base, high, a, half, n);
    add_halves(base, lr_at(base, high, half), b, half, n);
    add_karatsuba_product(base, low, high, lr_at(base, high, half), half, rest);
    base->add(base, lr_at(base, out, half), low, 2 * half - 1);
}

/* Only modulo primes are sums much cheaper than products. */
static bool splits_products(const lr_field *base, size_t length)
{
    return lr_is_field_of_primes(base) && length * base->size >= KARATSUBA_BYTES;
}

/* If only the top few coefficients are not 0, as in a low power of t, leaves those and tells how
 * many it skipped. */
static size_t strip_monomial(const lr_field *base, const void **a, size_t *length)
{
    const size_t skipped = *length - LR_MIN(*length, 8);
    if (!lr_vector_is_zero(base, *a, skipped))
        return 0;
    *a = lr_get(base, *a, skipped);
    *length -= skipped;
    return skipped;
}

static void add_root_product(const lr_field *k, void *sum, const void *a, const void *b)
{
    const lr_field *base = k->base;
    size_t a_length = length_without_zeros(base, a, k->degree);
    size_t b_length = length_without_zeros(base, b, k->degree);
    if (k->degree > SPARSE_LEAST_DEGREE)
        sum = lr_at(base, sum,
                    strip_monomial(base, &a, &a_length) + strip_monomial(base, &b, &b_length));
    const size_t shorter = LR_MIN(a_length, b_length), longer = LR_MAX(a_length, b_length);
    if (shorter == 0)
        return;
    if (a_length == 1) {
        lr_vector_addmul(base, sum, a, b, b_length);
    } else if (b_length == 1) {
        lr_vector_addmul(base, sum, b, a, a_length);
    } else if (splits_products(base, shorter) && 2 * shorter > longer) {
        add_karatsuba_product(base, sum, a, b, longer, root_field_of(k)->work);
    } else {
        add_plain_product(base, sum, a, a_length, b, b_length, root_field_of(k)->work);
    }
}

static bool root_settle(const lr_field *k, void *out, void *sum)
{
    const size_t length = length_without_zeros(k->base, sum, 2 * k->degree - 1);
    divide_by_modulus(k, sum, length);
    lr_vector_copy(k, out, sum, 1);
    lr_vector_zero(k->base, sum, length);
    return !lr_vector_is_zero(k, out, 1);
}

static void root_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                         const uint32_t *at, size_t n)
{
    for (size_t j = 0; j < n; j++)
        add_root_product(k, lr_sum_at(k, sums, at[j]), c, lr_get(k, w, j));
}

static void root_combine(const lr_field *k, void *v, const void *c, const void *rows, size_t count,
                         size_t stride, size_t n)
{
    void *sum = root_field_of(k)->sum;
    for (size_t j = 0; j < n; j++) {
        lr_vector_copy(k, sum, lr_at(k, v, j), 1);
        for (size_t i = 0; i < count; i++)
            add_root_product(k, sum, lr_get(k, c, i), lr_get(k, rows, i * stride + j));
        root_settle(k, lr_at(k, v, j), sum);
    }
}

static void root_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    for (size_t j = 0; j < n; j++) {
        add_root_product(k, root_field_of(k)->sum, c, lr_at(k, v, j));
        root_settle(k, lr_at(k, v, j), root_field_of(k)->sum);
    }
}

/* A row of Euclid's algorithm: the remainder is the cofactor times the element to invert. */
typedef struct {
    void *remainder, *cofactor;
    size_t length, cofactor_length;
} euclid_row;

/* Divides row a by row b. `work` holds minus the inverse of b's leading coefficient, and a spare.
 */
static void reduce_euclid_row(const lr_field *base, euclid_row *a, const euclid_row *b, void *work)
{
    void *factor = lr_at(base, work, 1);
    while (a->length >= b->length) {
        const size_t shift = a->length - b->length;
        lr_vector_copy(base, factor, lr_at(base, a->remainder, a->length - 1), 1);
        base->scale(base, factor, work, 1);
        lr_vector_addmul(base, lr_at(base, a->remainder, shift), factor, b->remainder, b->length);
        lr_vector_addmul(base, lr_at(base, a->cofactor, shift), factor, b->cofactor,
                         b->cofactor_length);
        a->cofactor_length = LR_MAX(a->cofactor_length, b->cofactor_length + shift);
        a->length = length_without_zeros(base, a->remainder, a->length - 1);
    }
}

static lr_status root_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    const lr_field *base = k->base;
    const size_t d = k->degree;
    void *space;
    LR_NEW_VECTOR(space, pool, base, 4 * d + 3);
    euclid_row last = {space, lr_at(k, space, 1), length_without_zeros(base, a, d), 1};
    euclid_row before = {lr_at(k, space, 3), lr_at(k, space, 2), d + 1, 0};
    void *work = lr_at(base, space, 4 * d + 1);
    lr_vector_copy(k, last.remainder, a, 1);
    base->set_int(base, last.cofactor, 1);
    copy_reversed(base, before.remainder, root_field_of(k)->power, d);
    base->set_int(base, lr_at(base, before.remainder, d), -1);
    while (last.length > 1) {
        LR_TRY(base->invert(pool, base, work, lr_at(base, last.remainder, last.length - 1)));
        base->negate(base, work, 1);
        reduce_euclid_row(base, &before, &last, work);
        const euclid_row shorter = before;
        before = last;
        last = shorter;
        LR_TRY(lr_checkpoint(pool));
    }
    LR_TRY(base->invert(pool, base, work, last.remainder));
    lr_vector_copy(k, out, last.cofactor, 1);
    base->scale(base, out, work, d);
    lr_free(space);
    return LR_OK;
}

static void root_add(const lr_field *k, void *v, const void *w, size_t n)
{
    k->base->add(k->base, v, w, n * k->degree);
}

static void root_negate(const lr_field *k, void *v, size_t n)
{
    k->base->negate(k->base, v, n * k->degree);
}

static void root_set_int(const lr_field *k, void *out, int32_t value)
{
    lr_vector_zero(k, out, 1);
    k->base->set_int(k->base, out, value);
}

static lr_status root_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    return lr_vector_convert(pool, k, v, &lr_rationals, q, n);
}

static lr_status add_work_space(lr_pool *pool, root_field *r)
{
    const lr_field *k = &r->field;
    LR_NEW_VECTOR(r->sum, pool, k, splits_products(k->base, k->degree) ? 2 + KARATSUBA_SPACE : 3);
    r->work = lr_at(k, r->sum, 2);
    return LR_OK;
}

lr_status lr_adjoin_root(lr_pool *pool, const lr_field **out, const lr_field *base,
                         const void *monic, size_t degree)
{
    root_field *r;
    LR_NEW(r, pool, 1);
    r->field = (lr_field){.size = degree * base->size,
                          .sum_size = (2 * degree - 1) * base->size,
                          .contents = base->contents,
                          .degree = degree,
                          .base = base,
                          .add = root_add,
                          .negate = root_negate,
                          .scale = root_scale,
                          .combine = root_combine,
                          .scatter = root_scatter,
                          .settle = root_settle,
                          .invert = root_invert,
                          .reduce = root_reduce,
                          .set_int = root_set_int};
    LR_NEW_VECTOR(r->power, pool, &r->field, 1);
    copy_reversed(base, r->power, monic, degree);
    base->negate(base, r->power, degree);
    r->gap = degree - length_without_zeros(base, monic, degree);
    *out = &r->field;
    return add_work_space(pool, r);
}

lr_status lr_adjoin_again(lr_pool *pool, const lr_field **out, const lr_field *k)
{
    root_field *r;
    LR_NEW(r, pool, 1);
    *r = *root_field_of(k);
    *out = &r->field;
    return add_work_space(pool, r);
}

lr_status lr_value_at_root(lr_pool *pool, void *out, const lr_field *k, const void *c,
                           size_t length)
{
    void *copy;
    LR_NEW_VECTOR(copy, pool, k->base, LR_MAX(length, k->degree));
    lr_vector_copy(k->base, copy, c, length);
    divide_by_modulus(k, copy, length);
    lr_vector_swap(k, out, copy, 1);
    lr_free(copy);
    return LR_OK;
}

lr_status lr_coefficients_derivative(lr_pool *pool, void **out, const lr_field *k, const void *a,
                                     size_t degree)
{
    LR_NEW_VECTOR(*out, pool, k, degree);
    for (size_t i = 0; i < degree; i++) {
        k->set_int(k, lr_at(k, *out, i), (int32_t)(i + 1));
        k->scale(k, lr_at(k, *out, i), lr_get(k, a, i + 1), 1);
    }
    return LR_OK;
}
