#include "linalg/extension.h"
#include "support/random.h"

TEST(the_generator_satisfies_its_polynomial)
{
    for (size_t field = 3; field < TEST_FIELD_COUNT; field++) {
        const lr_field *k = test_field(pool, field);
        void *a = test_random_vector(pool, k, 1), *b = test_zeros(pool, k, 1);
        lr_vector_copy(k, b, a, 1);
        lr_extension_shift(k, b, 0, 1);
        k->add(k, a, b, 1);
        lr_extension_shift(k, b, 0, 1);
        lr_extension_shift(k, b, 0, 1);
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
