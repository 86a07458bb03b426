#include "core/random.h"
#include "exact/zero.h"
#include "series/jet.h"
#include "support/test.h"

enum { TERMS = 30 };

/* The same series in one variable, which takes the tuned way, and in the first of two. */
static void random_jets(lr_pool *pool, lr_jet *out, const lr_jets *jets, int32_t constant)
{
    for (int side = 0; side < 2; side++)
        CHECK_OK(lr_jet_constant(pool, out + side, jets + side, &(lr_exact){0}));
    for (uint32_t m = 0; m < TERMS; m++) {
        const int32_t top = m ? (int32_t)lr_random_below(pool, 7) - 3 : constant;
        const uint32_t bottom = m ? 1 + (uint32_t)lr_random_below(pool, 12) : 1;
        for (int side = 0; top && side < 2; side++) {
            CHECK_OK(lr_exact_ratio(jets->atoms, out[side].terms + m, top, bottom));
            out[side].support[out[side].length++] = m;
        }
    }
}

TEST(tuned_recurrences_agree_with_the_plain_ones)
{
    lr_atoms atoms;
    lr_table orders[2];
    const lr_jets jets[] = {{&atoms, orders}, {&atoms, orders + 1}};
    CHECK_OK(lr_atoms_init(pool, &atoms, &lr_generic_place));
    CHECK_OK(lr_jet_orders(pool, orders, 1, (lr_exp[]){TERMS - 1, TERMS - 1, 0}, 1));
    CHECK_OK(lr_jet_orders(pool, orders + 1, 2, (lr_exp[]){TERMS - 1, 0, TERMS - 1, 0}, 1));
    for (int32_t trial = 0; trial < 6; trial++) {
        lr_jet a[2], b[2], results[2][4];
        lr_exact exponent;
        random_jets(pool, a, jets, trial - 2);
        random_jets(pool, b, jets, trial + 1);
        CHECK(a->length > TERMS / 2 && b->length > TERMS / 2);
        CHECK_OK(lr_exact_ratio(&atoms, &exponent, 2 * trial - 7, (uint32_t)trial + 1));
        for (int side = 0; side < 2; side++) {
            CHECK_OK(lr_jet_mul(pool, results[side], jets + side, a + side, b + side));
            CHECK_OK(lr_jet_div(pool, results[side] + 1, jets + side, a + side, b + side));
            CHECK_OK(lr_jet_exp(pool, results[side] + 2, jets + side, a + side));
            CHECK_OK(lr_jet_power(pool, results[side] + 3, jets + side, b + side, &exponent));
        }
        for (size_t i = 0; i < 4 * (size_t)TERMS; i++)
            CHECK(lr_exact_equal(&atoms, results[0][i % 4].terms + i / 4,
                                 results[1][i % 4].terms + i / 4));
    }
}
