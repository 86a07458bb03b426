#include "primdec/iteration.h"
#include "groebner/f4.h"
#include "support/general.h"
#include "support/text.h"

static void check_iteration(lr_pool *pool, const lr_multiplier *u, lr_action action)
{
    enum { STEPS = 40 };
    const lr_field *k = u->field;
    const size_t n = u->dimension;
    void *plain = test_general_vector(pool, k, (STEPS + 1) * n),
         *c = test_general_vector(pool, k, STEPS);
    void *rows = test_zeros(pool, k, (STEPS + 1) * n), *last = lr_at(k, rows, STEPS * n);
    void *sum = test_zeros(pool, k, n);
    lr_iteration it;
    for (size_t i = 0; i < STEPS; i++)
        lr_multiplier_apply(u, lr_at(k, plain, (i + 1) * n), lr_get(k, plain, i * n), action);
    CHECK_OK(lr_iteration_init(pool, &it, u, action));
    CHECK(it.packed);
    lr_vector_copy(k, last, plain, n);
    CHECK_OK(lr_iteration_powers(pool, rows, last, &it, STEPS));
    CHECK(lr_vector_equal(k, rows, plain, (STEPS + 1) * n));
    k->combine(k, sum, c, plain, STEPS, n, n);
    CHECK_OK(lr_multiplier_horner(pool, plain, u, c, STEPS, action));
    CHECK(lr_vector_equal(k, sum, plain, n));
}

/* The second system has a symmetry, which splits the columns into two classes. */
TEST(packed_products_equal_the_plain_ones)
{
    static const char *const SYSTEMS[] = {
        "(x + y + z + 1)^7 + y^7, (x - y + 2*z)^8 + x^5 - 3, (2*x + y - z + 2)^7 + z*y^5 + x^7",
        "(x + y + z)^8 + y^4 + z^6 - 1, (x - y + 2*z)^8 + x*y^5 - 3, (2*x + y - z)^8 + z*y + x^8"};
    for (size_t round = 0; round < 4; round++) {
        const lr_polys f = test_polys(pool, "x,y,z", SYSTEMS[round / 2]);
        lr_polys basis;
        lr_quotient q;
        lr_multiplier u;
        CHECK_OK(lr_f4_image(pool, &basis, test_field(pool, 1 + round % 2), &f, 0, true, NULL));
        CHECK_OK(lr_quotient_init(pool, &q, &basis));
        CHECK_OK(lr_multiplier_init(pool, &u, &q, (const int32_t[]){0, 0, 1}));
        check_iteration(pool, &u, LR_ON_ELEMENTS);
        check_iteration(pool, &u, LR_ON_FUNCTIONALS);
    }
}
