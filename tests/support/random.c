#include "support/random.h"

#include "arith/modular.h"
#include "core/random.h"
#include "linalg/extension.h"

/* k[t] / (t^3 - t - 1) */
static const lr_field *cubic_extension(lr_pool *pool, const lr_field *base)
{
    static const uint32_t generator[] = {0, 0, 0}, parent[] = {0, 0, 1};
    static uint32_t at[] = {1, 2, 0, 1};
    lr_sparse *products = test_alloc(pool, 3, sizeof *products, LR_BYTES);
    void *ones = test_zeros(pool, base, 2);
    const lr_field *k;
    for (size_t i = 0; i < 2; i++)
        base->set_int(base, lr_at(base, ones, i), 1);
    for (size_t b = 0; b < 3; b++)
        products[b] = (lr_sparse){b == 2 ? 2 : 1, at + b, ones};
    CHECK_OK(lr_extension_field(pool, &k, &(lr_extension){base, 3, generator, parent, products}));
    return k;
}

const lr_field *test_field(lr_pool *pool, size_t index)
{
    const lr_field *k = &lr_rationals;
    lr_lanes primes;
    for (size_t l = 0; l < LR_LANES; l++)
        primes.lane[l] = lr_random_prime(pool);
    if (index % 3 == 1)
        CHECK_OK(lr_prime_field(pool, &k, primes.lane[0]));
    if (index % 3 == 2)
        CHECK_OK(lr_lane_field(pool, &k, &primes));
    return index < 3 ? k : cubic_extension(pool, k);
}

void *test_zeros(lr_pool *pool, const lr_field *k, size_t n)
{
    return test_alloc(pool, n, k->size, k->contents);
}

void *test_random_vector(lr_pool *pool, const lr_field *k, size_t n)
{
    if (k->base)
        return test_random_vector(pool, k->base, n * k->degree);
    mpq_ptr q = test_zeros(pool, &lr_rationals, n);
    void *v = test_zeros(pool, k, n);
    for (size_t i = 0; i < n; i++)
        if (lr_random_below(pool, 4)) {
            const int32_t top = lr_random_coefficient(pool, 50);
            mpq_set_si(q + i, top, lr_random_below(pool, 6) + 1);
            mpq_canonicalize(q + i);
        }
    CHECK_OK(k->reduce(pool, k, v, q, n));
    return v;
}

lr_poly test_random_poly(lr_pool *pool, const lr_ring *ring, size_t terms, lr_exp low, lr_exp high)
{
    const lr_field *k = ring->field;
    void *c = test_zeros(pool, k, 1);
    lr_builder builder;
    lr_poly f;
    CHECK_OK(lr_builder_init(pool, &builder, ring));
    while (terms--) {
        lr_exp *m = test_alloc(pool, lr_ring_width(ring), sizeof *m, LR_BYTES);
        LR_DEGREE(ring, m) = low + lr_random_below(pool, high - low + 1);
        for (lr_exp i = 0; i < LR_DEGREE(ring, m); i++)
            m[lr_random_below(pool, ring->nvars)]++;
        k->set_int(k, c, (int32_t)lr_random_below(pool, 11) - 5);
        CHECK_OK(lr_builder_add_term(&builder, c, m));
    }
    CHECK_OK(lr_builder_finish(pool, &f, &builder));
    return f;
}

void test_force_tiny_primes(lr_pool *pool, size_t count)
{
    static const uint32_t tiny[] = {3,  5,  7,  11, 13, 17, 19, 23, 29,
                                    31, 37, 41, 43, 47, 53, 59, 61, 67};
    uint32_t *primes = test_alloc(pool, count, sizeof *primes, LR_BYTES);
    for (size_t i = 0; i < count; i++)
        primes[count - 1 - i] = tiny[i % LR_COUNT(tiny)];
    test_shared(pool)->faults.primes = primes;
    atomic_store(&test_shared(pool)->faults.primes_left, count);
}

lr_status test_matrix_mul(lr_pool *pool, lr_matrix *out, const lr_matrix *a, const lr_matrix *b)
{
    const lr_field *k = a->field;
    lr_matrix product;
    LR_TRY(lr_matrix_new(pool, &product, k, a->rows, b->columns));
    for (size_t i = 0; i < a->rows; i++) {
        k->combine(k, lr_matrix_at(&product, i, 0), lr_matrix_at(a, i, 0), b->entries, b->rows,
                   b->columns, b->columns);
        LR_TRY(lr_checkpoint(pool));
    }
    *out = product;
    return LR_OK;
}
