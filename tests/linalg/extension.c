#include "linalg/extension.h"
#include "groebner/quotient.h"
#include "support/random.h"
#include "support/text.h"

TEST(the_generator_satisfies_its_polynomial)
{
    for (size_t field = 3; field < TEST_FIELD_COUNT; field++) {
        const lr_field *k = test_field(pool, field);
        void *a = test_random_vector(pool, k, 1), *b = test_zeros(pool, k, 1);
        lr_vector_copy(k, b, a, 1);
        void *t = test_zeros(pool, k, 1);
        k->base->set_int(k->base, lr_at(k->base, t, 1), 1);
        k->scale(k, b, t, 1);
        k->add(k, a, b, 1);
        k->scale(k, b, t, 1);
        k->scale(k, b, t, 1);
        CHECK(lr_vector_equal(k, a, b, 1));
    }
}

TEST(traces_are_the_power_sums_of_the_roots)
{
    void *form;
    CHECK_OK(lr_extension_trace_form(pool, &form, test_field(pool, 3)));
    mpq_srcptr t = form;
    CHECK(mpq_cmp_si(t, 3, 1) == 0 && mpq_cmp_si(t + 1, 0, 1) == 0 && mpq_cmp_si(t + 2, 2, 1) == 0);
}

static const lr_field *field_modulo(lr_pool *pool, const lr_field *base, const char *modulus)
{
    const lr_polys typed = test_polys(pool, "x", modulus);
    lr_polys *basis = test_alloc(pool, 1, sizeof *basis, LR_BYTES);
    lr_quotient *q = test_alloc(pool, 1, sizeof *q, LR_BYTES);
    const lr_field *k;
    void *point;
    CHECK_OK(lr_polys_convert(pool, basis, &(lr_ring){base, 1, LR_GREVLEX, 0}, &typed));
    CHECK_OK(lr_quotient_init(pool, q, basis));
    CHECK_OK(lr_quotient_field(pool, &k, &point, q));
    return k;
}

/* The matrix of an element, and after it the trace form. */
static void *matrix_and_traces(lr_pool *pool, const lr_field *k, const void *a)
{
    void *out = test_zeros(pool, k, k->degree + 1), *traces;
    lr_extension_matrix(k, out, a);
    CHECK_OK(lr_extension_trace_form(pool, &traces, k));
    lr_vector_copy(k, lr_at(k, out, k->degree), traces, 1);
    return out;
}

TEST(a_long_power_basis_modulo_primes_agrees_with_the_matrices_over_q)
{
    static const char *const moduli[] = {"x^25 - x - 1", "x^26 + 3*x^25 - x^9/2", "x^24"};
    for (size_t i = 0; i < 2 * LR_COUNT(moduli); i++) {
        const lr_field *base = test_field(pool, 1 + i % 2), *q = &lr_rationals;
        const lr_field *k = field_modulo(pool, base, moduli[i / 2]);
        const size_t d = k->degree;
        void *a = test_random_vector(pool, q, d), *image = test_zeros(pool, k, d + 1);
        CHECK_OK(base->reduce(pool, base, image, a, d));
        const void *got = matrix_and_traces(pool, k, image);
        const void *exact = matrix_and_traces(pool, field_modulo(pool, q, moduli[i / 2]), a);
        CHECK_OK(base->reduce(pool, base, image, exact, d * (d + 1)));
        CHECK(lr_vector_equal(k, got, image, d + 1));
    }
}
