#include "arith/lifting/lift.h"
#include "arith/lifting/reconstruct.h"
#include "core/random.h"
#include "support/random.h"

typedef struct {
    mpq_ptr secret;
    size_t length;
    size_t lies; /* this many learning passes give wrong values */
    size_t candidates;
} lift_game;

static lr_status reduce_secret(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                               void *data)
{
    lift_game *game = data;
    out->length = game->length;
    LR_NEW_VECTOR(out->values, pool, primes, game->length);
    if (learning && game->lies) {
        game->lies--;
        return LR_OK;
    }
    return primes->reduce(pool, primes, out->values, game->secret, game->length);
}

static lr_status compare_with_secret(lr_pool *pool, const lr_image *candidate, void *data)
{
    lift_game *game = data;
    game->candidates++;
    return lr_vector_equal(&lr_rationals, candidate->values, game->secret, game->length)
               ? LR_OK
               : lr_zero_divisor(pool);
}

static void set_random_integer(lr_pool *pool, mpz_ptr z, uint32_t most_digits)
{
    mpz_set_ui(z, 1);
    for (uint32_t digits = lr_random_below(pool, most_digits); digits--;) {
        mpz_mul_2exp(z, z, 32);
        mpz_add_ui(z, z, (uint32_t)lr_random(pool));
    }
}

/* Fractions of very different sizes, in runs with a common denominator. */
static lift_game random_game(lr_pool *pool, size_t length, uint32_t digits)
{
    lift_game game = {test_zeros(pool, &lr_rationals, length + 1), length, 0, 0};
    mpz_ptr bottom = mpq_denref(game.secret + length);
    for (mpq_ptr q = game.secret; q < game.secret + length; q++) {
        if (!lr_random_below(pool, 10))
            set_random_integer(pool, bottom, digits);
        else if (!lr_random_below(pool, 10))
            mpz_mul_ui(bottom, bottom, 1 + lr_random_below(pool, 1000000));
        set_random_integer(pool, mpq_numref(q), digits);
        mpz_mul_si(mpq_numref(q), mpq_numref(q), lr_random_coefficient(pool, 4));
        mpz_set(mpq_denref(q), bottom);
        mpq_canonicalize(q);
    }
    return game;
}

static lr_status play(lr_pool *pool, lift_game *game)
{
    return lr_lift(pool, &(lr_lift_problem){reduce_secret, compare_with_secret, "test", game});
}

TEST(the_first_candidate_is_right)
{
    for (uint32_t digits = 1; digits < 400; digits *= 3) {
        lift_game game = random_game(pool, digits == 3 ? 0 : 90, digits);
        CHECK_OK(play(pool, &game));
        CHECK(game.candidates == 1);
    }
}

TEST(lifting_survives_tiny_primes_and_a_wrong_image)
{
    lift_game game = random_game(pool, 30, 40);
    test_force_tiny_primes(pool, 100);
    CHECK_OK(play(pool, &game));
    game.lies = 1;
    game.candidates = 0;
    CHECK_OK(play(pool, &game));
    CHECK(game.candidates == 2);
    game.lies = 1000;
    CHECK_STATUS(play(pool, &game), LR_UNLUCKY);
}

TEST(reconstruction_needs_spare_bits)
{
    mpz_ptr z = test_alloc(pool, 2, sizeof(mpz_t), LR_INTEGERS);
    mpq_ptr q = test_zeros(pool, &lr_rationals, 1);
    for (uint32_t exponent = 40; exponent <= 60; exponent += 20) {
        bool found;
        mpz_ui_pow_ui(z, 3, exponent);
        mpz_set_si(z + 1, -1000003);
        CHECK(mpz_invert(z + 1, z + 1, z));
        mpz_mul_ui(z + 1, z + 1, 22);
        mpz_mod(z + 1, z + 1, z);
        CHECK_OK(lr_reconstruct(pool, &found, q, z + 1, z));
        CHECK(found == (exponent == 60));
    }
    CHECK(mpq_cmp_si(q, -22, 1000003) == 0);
}
