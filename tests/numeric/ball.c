#include "core/random.h"
#include "numeric/elementary.h"
#include "support/test.h"

enum { OPERATIONS = 11 };

static void apply_operation(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *b, uint32_t operation)
{
    if (operation < 3)
        (operation == 0 ? lr_ball_add : operation == 1 ? lr_ball_sub : lr_ball_mul)(c, a, a, b);
    else if (operation < 5)
        (operation == 3 ? lr_ball_invert : lr_ball_sqrt)(c, a, a);
    else if (operation < 8)
        CHECK_OK((operation == 5   ? lr_ball_exp
                  : operation == 6 ? lr_ball_log
                                   : lr_ball_atan)(pool, c, a));
    else if (operation < 10)
        CHECK_OK(lr_ball_sin_cos(pool, c, a, b, operation == 8));
    else
        lr_ball_divide_by(c, a, 7);
}

/* The same chain of operations on the same fractions, whatever the precision. */
static void run_chain(lr_pool *pool, lr_ball *out, size_t precision, uint64_t seed)
{
    mpq_ptr q = test_alloc(pool, 1, sizeof(mpq_t), LR_RATIONALS);
    lr_balls c;
    lr_ball *b;
    CHECK_OK(lr_balls_init(pool, &c, precision));
    CHECK_OK(lr_ball_vector(pool, &b, 1));
    lr_ball_set_int(out, 1 - (int32_t)(seed % 4), (int32_t)(seed % 3) - 1);
    for (size_t step = 0; step < 5; step++) {
        seed = lr_scramble(seed);
        mpq_set_si(q, (int32_t)(seed % 2001) - 1000, 1 + (uint32_t)(seed >> 20) % 499);
        mpq_canonicalize(q);
        lr_ball_set_rational(&c, b, q);
        if (seed >> 40 & 1)
            lr_ball_times_i(b);
        apply_operation(pool, &c, out, b, (uint32_t)(seed >> 44) % OPERATIONS);
    }
}

TEST(a_rough_ball_holds_the_value_that_a_fine_one_shows)
{
    lr_balls c;
    lr_ball *rough;
    size_t sharp = 0;
    CHECK_OK(lr_balls_init(pool, &c, 1000));
    CHECK_OK(lr_ball_vector(pool, &rough, 2));
    lr_ball *fine = rough + 1;
    for (size_t round = 0; round < 600; round++) {
        const uint64_t seed = lr_random(pool);
        run_chain(pool, rough, 24 + round % 60, seed);
        run_chain(pool, fine, 300, seed);
        CHECK(!rough->real ||
              !lr_bound_less(fine->radius, lr_bound_of(fine->im, fine->exponent, LR_DOWN)));
        sharp += lr_ball_lower(rough).mantissa != 0;
        lr_ball_sub(&c, rough, rough, fine);
        CHECK(!lr_ball_lower(rough).mantissa);
    }
    CHECK(sharp > 400);
}

TEST(what_has_no_bound_is_unknown)
{
    lr_balls c;
    lr_ball *a;
    CHECK_OK(lr_balls_init(pool, &c, 64));
    CHECK_OK(lr_ball_vector(pool, &a, 1));
    lr_ball_invert(&c, a, a);
    CHECK(!lr_bound_is_finite(a->radius));
    lr_ball_set_int(a, -4, 0);
    a->real = false;
    a->radius = lr_bound_power(-40);
    lr_ball_sqrt(&c, a, a);
    CHECK(!lr_bound_is_finite(a->radius));
    lr_ball_set_int(a, -4, 0);
    lr_ball_sqrt(&c, a, a);
    CHECK(a->imaginary && lr_scaled_to_double(&c, a->im, a->exponent) == 2);
}
