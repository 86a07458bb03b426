#include "syzygy/span.h"

#include "support/random.h"
#include "support/text.h"
#include "syzygy/syzygy.h"

TEST(constant_kernel_is_in_echelon_form)
{
    const lr_polys labels = test_polys(pool, "x,y", "1, y, x, y^2");
    const lr_polys images = test_polys(pool, "x,y", "[x, 1], [2*x, 2], [y, 0], [x + 3*y, 1]");
    const lr_polys subspace = test_polys(pool, "x,y", "y");
    lr_polys kernel;
    CHECK_OK(lr_constant_kernel(pool, &kernel, &labels, &images, NULL));
    CHECK_TEXT(test_text(pool, "x,y", &kernel), "y - 2, y^2 - 3*x - 1");
    CHECK_OK(lr_constant_kernel(pool, &kernel, &labels, &images, &subspace));
    CHECK_TEXT(test_text(pool, "x,y", &kernel), "y - 2, x, y^2 - 1");
}

/* Many more polynomials than the 21 monomials they lie on, so the span also has to widen. */
TEST(constant_kernel_vanishes_over_every_field)
{
    for (size_t index = 0; index < TEST_FIELD_COUNT; index++) {
        const lr_ring ring = {test_field(pool, index), 2, LR_GREVLEX, 0};
        lr_polys labels = {.ring = ring}, images = labels, kernel;
        for (uint32_t i = 0; i < 50; i++) {
            lr_poly image = test_random_poly(pool, &ring, 60, 0, 5), label;
            CHECK_OK(lr_poly_int(pool, &label, &ring, 1));
            CHECK_OK(lr_poly_place(pool, &label, &label, i));
            CHECK_OK(lr_polys_push(pool, &labels, &label));
            CHECK_OK(lr_polys_push(pool, &images, &image));
        }
        CHECK_OK(lr_constant_kernel(pool, &kernel, &labels, &images, NULL));
        CHECK(kernel.count == 50 - 21);
        for (size_t i = 0; i < kernel.count; i++) {
            lr_poly value;
            CHECK_OK(lr_combination_value(pool, &value, &kernel.items[i], &images));
            CHECK(kernel.items[i].length > 0 && value.length == 0);
        }
    }
}
