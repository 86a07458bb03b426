#include "residue/iterated/iterated.h"
#include "core/random.h"
#include "support/random.h"

/* The coefficient of x^power, for one variable x. */
static lr_poly part_of(lr_pool *pool, const lr_poly *f, uint32_t var, lr_exp power)
{
    lr_poly part;
    uint32_t to[] = {0, 1, 2, 3};
    CHECK_OK(lr_poly_copy(pool, &part, f));
    for (size_t t = 0; t < part.length; t++)
        if (lr_poly_monomial(&part, t)[var] != power)
            lr_vector_zero(f->ring.field, lr_at(f->ring.field, part.coefficients, t), 1);
    lr_poly_drop_zeros(&part);
    to[var] = LR_ABSENT;
    CHECK_OK(lr_poly_rename(pool, &part, &f->ring, &part, to));
    return part;
}

static lr_poly times_power(lr_pool *pool, lr_poly f, const lr_poly *g, uint32_t exponent)
{
    while (exponent-- > 0)
        CHECK_OK(lr_poly_mul(pool, &f, &f, g));
    return f;
}

/* The residue of top / bottom in one variable, by long division of series. If the bottom is
 * x^m (q_0 + q_1 x + ...), the coefficient of x^(k - m) is tops[k] / q_0^(k + 1). */
static void plain_step(lr_pool *pool, lr_poly *top, lr_poly *bottom, uint32_t var)
{
    lr_exp m = 0;
    while (part_of(pool, bottom, var, m).length == 0)
        m++;
    const lr_poly lead = part_of(pool, bottom, var, m);
    lr_poly *tops = test_alloc(pool, m, sizeof *tops, LR_BYTES);
    for (lr_exp k = 0; k < m; k++) {
        tops[k] = times_power(pool, part_of(pool, top, var, k), &lead, k);
        for (lr_exp i = 1; i <= k; i++) {
            lr_poly term = times_power(pool, part_of(pool, bottom, var, m + i), &lead, i - 1);
            term = times_power(pool, term, &tops[k - i], 1);
            CHECK_OK(lr_poly_sub(pool, &tops[k], &tops[k], &term));
        }
    }
    *top = m ? tops[m - 1] : lr_poly_zero(&top->ring);
    *bottom = times_power(pool, lead, &lead, m ? m - 1 : 0);
}

static lr_powers draw_powers(lr_pool *pool, const lr_ring *ring)
{
    lr_powers f = {.bases = {.ring = *ring}};
    lr_poly base;
    for (uint32_t var = 0; var < ring->nvars; var++) {
        CHECK_OK(lr_poly_variable(pool, &base, ring, var));
        CHECK_OK(lr_powers_push(pool, &f, &base, -1 - (int32_t)lr_random_below(pool, 2)));
    }
    while (f.bases.count < ring->nvars + 3) {
        const bool above = f.bases.count == ring->nvars;
        base = test_random_poly(pool, ring, 3, 0, ring->nvars == 3 ? 1 : 2);
        if (base.length > 0)
            CHECK_OK(lr_powers_push(pool, &f, &base,
                                    above ? 1 + (int32_t)lr_random_below(pool, 5)
                                          : -1 - (int32_t)lr_random_below(pool, 4 - ring->nvars)));
    }
    return f;
}

TEST(iterated_residues_agree_with_nested_series)
{
    int others = 0;
    for (uint32_t draw = 0; draw < 120; draw++) {
        lr_pool *scratch = lr_pool_child(pool);
        const lr_field *k = test_field(scratch, draw / 3 % 3);
        const lr_ring ring = {k, 1 + draw % 3, LR_GREVLEX, 0};
        const lr_powers f = draw_powers(scratch, &ring);
        void *residue = test_zeros(scratch, k, 1);
        lr_poly sides[2];
        CHECK_OK(lr_iterated_residue(scratch, residue, &f));
        CHECK_OK(lr_poly_int(scratch, &sides[0], &ring, 1));
        sides[1] = sides[0];
        for (size_t i = 0; i < f.bases.count; i++) {
            const int32_t e = f.exponents[i];
            sides[e < 0] =
                times_power(scratch, sides[e < 0], &f.bases.items[i], (uint32_t)LR_MAX(e, -e));
        }
        for (uint32_t var = 0; var < ring.nvars && sides[0].length > 0; var++)
            plain_step(scratch, &sides[0], &sides[1], var);
        CHECK_OK(lr_poly_mul_term(scratch, &sides[1], residue, NULL, &sides[1]));
        CHECK(lr_poly_equal(&sides[0], &sides[1]));
        others += sides[0].length > 0;
        lr_pool_free(scratch);
    }
    CHECK(others > 40);
}
