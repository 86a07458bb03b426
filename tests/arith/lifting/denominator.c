#include "arith/lifting/confirm.h"
#include "core/random.h"
#include "support/random.h"

enum { SHARED_BITS = 6000 };

typedef struct {
    mpq_ptr values; /* one to lift, and then the samples */
    size_t passes;
} shared_game;

static lr_status reduce_shared(lr_pool *pool, void *out, const lr_field *k, lr_pass pass,
                               void *data)
{
    shared_game *game = data;
    game->passes += pass != LR_CONFIRMING_PASS;
    return k->reduce(pool, k, out, game->values, 1 + LR_SAMPLES);
}

static void set_long_integer(lr_pool *pool, mpz_ptr z)
{
    mpz_set_ui(z, 1);
    while (mpz_sizeinbase(z, 2) < SHARED_BITS) {
        mpz_mul_2exp(z, z, 32);
        mpz_add_ui(z, z, (uint32_t)lr_random(pool));
    }
}

/* The samples repeat after `distinct` of them. */
static size_t passes_to_lift(lr_pool *pool, size_t distinct)
{
    shared_game game = {test_zeros(pool, &lr_rationals, LR_SAMPLES + 2), 0};
    mpq_ptr lifted = game.values + LR_SAMPLES + 1;
    set_long_integer(pool, mpq_denref(lifted));
    for (size_t i = 0; i <= LR_SAMPLES; i++) {
        set_long_integer(pool, mpq_numref(lifted));
        mpq_set(game.values + i, i > distinct ? game.values + i - distinct : lifted);
        mpq_canonicalize(game.values + i);
    }
    CHECK_OK(lr_lift_vector_aided(pool, lifted,
                                  &(lr_vector_problem){reduce_shared, 1, "test", &game, false},
                                  &(lr_lift_aids){.sampled = true}));
    CHECK(mpq_equal(lifted, game.values));
    return game.passes;
}

/* A pass brings about 488 bits. */
TEST(samples_of_a_denominator_save_primes_unless_they_are_related)
{
    CHECK(passes_to_lift(pool, LR_SAMPLES) <= 16);
    CHECK(passes_to_lift(pool, 2) <= 27);
}
