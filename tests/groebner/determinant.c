#include "groebner/groebner.h"
#include "residue/duality/jacobian.h"
#include "support/random.h"

/* The basis of the conjugate points (a, -a^2, ..., -a^n) with a^7 = 2. */
static lr_status conjugate_points(lr_pool *pool, lr_polys *out, const lr_ring *ring)
{
    lr_polys generators = {.ring = *ring};
    lr_poly a, left, right;
    LR_TRY(lr_poly_variable(pool, &a, ring, 0));
    for (uint32_t var = 0; var < ring->nvars; var++) {
        LR_TRY(var ? lr_poly_variable(pool, &left, ring, var) : lr_poly_int(pool, &left, ring, -2));
        LR_TRY(lr_poly_pow(pool, &right, &a, var ? var + 1 : 7));
        LR_TRY(lr_poly_add(pool, &left, &left, &right));
        LR_TRY(lr_polys_push(pool, &generators, &left));
    }
    return lr_groebner(pool, out, &generators);
}

TEST(jacobian_without_division_equals_that_by_elimination)
{
    for (uint32_t n = 1; n <= 5; n++) {
        const lr_ring ring = {&lr_rationals, n, LR_GREVLEX, 0};
        lr_polys f = {.ring = ring}, prime;
        lr_poly reduced, eliminated;
        lr_quotient q;
        const lr_field *k;
        void *point;
        for (uint32_t i = 0; i < n; i++) {
            const lr_poly next = test_random_poly(pool, &ring, 12, 1, 3);
            CHECK_OK(lr_polys_push(pool, &f, &next));
        }
        CHECK_OK(conjugate_points(pool, &prime, &ring));
        CHECK_OK(lr_quotient_init(pool, &q, &prime));
        CHECK_OK(lr_quotient_field(pool, &k, &point, &q));
        CHECK_OK(lr_jacobian_in_field(pool, point, k, &q, &f));
        CHECK_OK(lr_quotient_poly(pool, &eliminated, &q, point));
        CHECK_OK(lr_jacobian_modulo(pool, &reduced, &f, &prime));
        CHECK(reduced.length > 0 && lr_poly_equal(&eliminated, &reduced));
    }
}
