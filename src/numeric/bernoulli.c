/* Exact tangent numbers cost the cube of the index. Later terms come from
 *
 *   B_2j / (2j) = (-1)^(j-1) 2 (2j - 1)! zeta(2j) / (2 pi)^(2j),
 *
 * as soon as a short sum gives zeta(2j) to the bits that are wanted. */
#include "numeric/bernoulli.h"

#include "numeric/elementary.h"

enum { ZETA_SUM_BITS = 8, ZETA_SUM_LENGTH = 1 << ZETA_SUM_BITS, FIRST_INEXACT_BERNOULLI = 64 };

/* The state holds these two, and then n^-2j at each n up to the length of the sum. */
enum { BERNOULLI_SCALE, BERNOULLI_STEP };

/* By Knuth and Buckholtz's triangle. It grows a column at a time, as nobody knows beforehand how
 * many terms a series will need. */
lr_status lr_tangent_number(lr_pool *pool, mpz_srcptr *out, lr_balls *c, uint32_t index)
{
    if (index > c->tangent_capacity) {
        const size_t capacity = 2 * (size_t)index;
        mpz_ptr numbers;
        LR_TRY(lr_afford(pool, capacity, capacity * lr_bit_length(capacity)));
        LR_NEW_INTEGERS(numbers, c->pool, 2 * capacity);
        for (size_t i = 0; i < 2 * (size_t)c->tangent_count; i++)
            mpz_swap(numbers + i, c->tangents + i);
        lr_free(c->tangents);
        c->tangents = numbers;
        c->tangent_capacity = capacity;
    }
    while (c->tangent_count < index) {
        const size_t j = c->tangent_count++;
        mpz_ptr column = c->tangents + 1; /* in the odd places; the numbers are in the even ones */
        if (j == 0)
            mpz_set_ui(column, 1);
        for (size_t k = 0; k <= j && j > 0; k++) {
            mpz_mul_ui(column + 2 * k, column + 2 * k, j - k);
            if (k > 0)
                mpz_addmul_ui(column + 2 * k, column + 2 * (k - 1), j - k + 2);
        }
        mpz_set(c->tangents + 2 * j, column + 2 * j);
        LR_TRY(lr_checkpoint(pool));
    }
    *out = c->tangents + 2 * (size_t)(index - 1);
    return LR_OK;
}

/* B_2j / (2j) = (-1)^(j-1) T_j / (4^j (4^j - 1)) */
static lr_status bernoulli_quotient(lr_pool *pool, lr_balls *c, lr_ball *out, uint32_t j)
{
    mpz_srcptr tangent;
    LR_TRY(lr_tangent_number(pool, &tangent, c, j));
    mpz_set_ui(c->work, 0);
    mpz_setbit(c->work, 2 * (mp_bitcnt_t)j);
    mpz_sub_ui(c->work, c->work, 1);
    mpq_t q;
    mpq_init(q);
    mpq_set_num(q, tangent);
    mpq_set_den(q, c->work);
    lr_ball_set_rational(c, out, q);
    mpq_clear(q);
    lr_ball_shift(out, -2 * (int64_t)j);
    if (j % 2 == 0)
        lr_ball_negate(out);
    return LR_OK;
}

/* The state for the index j. */
static lr_status start_zeta_sums(lr_pool *pool, lr_balls *c, lr_ball **out, uint32_t j)
{
    LR_TRY(lr_ball_vector(pool, out, ZETA_SUM_LENGTH + 2));
    lr_ball *scale = *out + BERNOULLI_SCALE, *step = *out + BERNOULLI_STEP,
            *work = *out + ZETA_SUM_LENGTH + 1;
    LR_TRY(lr_ball_pi(pool, c, step));
    lr_ball_shift(step, 1);
    lr_ball_mul(c, step, step, step);
    lr_ball_invert(c, step, step);
    lr_ball_pow(c, scale, step, j);
    mpz_fac_ui(c->work, 2 * j - 1);
    lr_ball_set_integer(c, work, c->work);
    lr_ball_mul(c, scale, scale, work);
    lr_ball_shift(scale, 1);
    for (int32_t n = 2; n <= ZETA_SUM_LENGTH; n++) {
        lr_ball_set_int(work, n, 0);
        lr_ball_pow(c, *out + n, work, 2 * (uint64_t)j);
        lr_ball_invert(c, *out + n, *out + n);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* Also moves the state on to j + 1. The rest of the sum after n is below n times its term. */
static void bernoulli_from_zeta(lr_balls *c, lr_ball *out, lr_ball *state, uint32_t j)
{
    const size_t precision = c->precision;
    lr_ball *scale = state + BERNOULLI_SCALE, *step = state + BERNOULLI_STEP,
            *work = state + ZETA_SUM_LENGTH + 1;
    lr_ball_set_int(out, 0, 0);
    out->radius = lr_bound_shift(lr_ball_upper(state + ZETA_SUM_LENGTH), ZETA_SUM_BITS);
    out->imaginary = false;
    for (uint32_t n = ZETA_SUM_LENGTH; n >= 2; n--) {
        const int64_t bits = (int64_t)precision + lr_bound_log(lr_ball_upper(state + n));
        c->precision = (size_t)LR_MAX(bits, 0) + 32;
        lr_ball_add(c, out, out, state + n);
        lr_ball_divide_by(c, state + n, n * n);
    }
    c->precision = precision;
    lr_ball_add_int(c, out, out, 1);
    lr_ball_round(c, scale, scale);
    lr_ball_round(c, step, step);
    lr_ball_mul(c, out, out, scale);
    if (j % 2 == 0)
        lr_ball_negate(out);
    lr_ball_mul(c, scale, scale, step);
    for (uint32_t factor = 2 * j; factor <= 2 * j + 1; factor++) {
        lr_ball_set_int(work, (int32_t)factor, 0);
        lr_ball_mul(c, scale, scale, work);
    }
}

lr_status lr_next_bernoulli(lr_pool *pool, lr_balls *c, lr_ball *out,
                            lr_bernoulli_sequence *sequence)
{
    const uint32_t j = ++sequence->index;
    if (!sequence->state && j >= FIRST_INEXACT_BERNOULLI &&
        c->precision <= ZETA_SUM_BITS * (2 * (size_t)j - 1))
        LR_TRY(start_zeta_sums(pool, c, &sequence->state, j));
    if (!sequence->state)
        return bernoulli_quotient(pool, c, out, j);
    bernoulli_from_zeta(c, out, sequence->state, j);
    return lr_checkpoint(pool);
}
