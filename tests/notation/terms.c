#include "notation/notation.h"
#include "support/maps.h"

static const char *written_on(lr_pool *pool, const lr_poly *f, lr_format format, uint32_t threads)
{
    static const char *const NAMES[] = {"x", "y"};
    lr_buffer buffer = {.pool = pool};
    const char *text;
    test_shared(pool)->settings.threads = threads;
    atomic_store(&test_shared(pool)->idle_threads, (int)threads - 1);
    lr_write_poly(&buffer, &(lr_notation){format, 2, NAMES}, f);
    CHECK_OK(lr_buffer_finish(&buffer, &text));
    return text;
}

TEST(threads_write_long_coefficients_as_one_does)
{
    const lr_polys f = test_polys(pool, "x,y", "-(3^1000*x - 5^700*y + 2^1600)^12/7^5000");
    for (lr_format format = LR_FORMAT_TEXT; format <= LR_FORMAT_SYMPY; format++)
        CHECK_TEXT(written_on(pool, f.items, format, 3), written_on(pool, f.items, format, 1));
}
