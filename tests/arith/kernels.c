/* Every set of kernels that this processor runs is held to the portable one, and that one to plain
 * remainders. */
#include "arith/kernels.h"
#include "arith/modular.h"
#include "core/random.h"
#include "support/test.h"

#include <string.h>

enum { COLUMNS = 7, ROWS = 101 };

typedef struct {
    lr_moduli m;
    lr_lanes v[COLUMNS], c[ROWS], rows[ROWS * COLUMNS];
    uint32_t digits[ROWS];
} kernel_input;

typedef struct {
    lr_lanes added[COLUMNS], scaled[COLUMNS], combined[COLUMNS], settled[COLUMNS], inverse, number;
    bool nonzero[COLUMNS];
} kernel_output;

static const uint32_t reversed[COLUMNS] = {6, 5, 4, 3, 2, 1, 0};

/* Often the extremes, where a missed carry would show. */
static void fill_lanes(lr_pool *pool, lr_lanes *v, size_t n, const lr_lanes *p)
{
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < LR_LANES; l++) {
            const uint32_t choices[] = {0, p->lane[l] - 1, p->lane[l] - 1,
                                        lr_random_below(pool, p->lane[l])};
            v[j].lane[l] = choices[lr_random_below(pool, 4)];
        }
}

static kernel_input *random_input(lr_pool *pool)
{
    kernel_input *in = test_alloc(pool, 1, sizeof *in, LR_BYTES);
    lr_lanes p = {{3, 2147483647, 65521}};
    for (size_t l = 3; l < LR_LANES; l++)
        p.lane[l] = lr_random_prime(pool);
    lr_moduli_init(&in->m, &p);
    fill_lanes(pool, in->v, COLUMNS, &p);
    fill_lanes(pool, in->c, ROWS, &p);
    fill_lanes(pool, in->rows, LR_COUNT(in->rows), &p);
    for (size_t i = 0; i < ROWS; i++)
        in->digits[i] = i % 2 ? UINT32_MAX : (uint32_t)lr_random(pool);
    return in;
}

static kernel_output *run_kernels(lr_pool *pool, const lr_kernels *set, const kernel_input *in,
                                  size_t count)
{
    kernel_output *out = test_alloc(pool, 1, sizeof *out, LR_BYTES);
    lr_lane_sums sums[COLUMNS] = {0};
    memcpy(out->added, in->v, sizeof in->v);
    memcpy(out->scaled, in->v, sizeof in->v);
    memcpy(out->combined, in->v, sizeof in->v);
    set->add(&in->m, out->added, in->rows, COLUMNS);
    set->scale(&in->m, out->scaled, in->c, COLUMNS);
    set->combine(&in->m, out->combined, in->c, (const void *)in->rows, count,
                 (size_t)COLUMNS * LR_LANES, COLUMNS);
    for (size_t i = 0; i < count; i++)
        set->scatter(&in->m, sums, in->c + i, in->rows + i * COLUMNS, reversed, COLUMNS);
    for (size_t j = 0; j < COLUMNS; j++) {
        out->nonzero[j] = set->settle(&in->m, out->settled + j, sums + reversed[j]);
        CHECK(!set->settle(&in->m, &out->inverse, sums + reversed[j]));
    }
    set->invert(&in->m, &out->inverse, in->v);
    set->horner(&in->m, &out->number, in->digits, count);
    return out;
}

static void check_lane(const kernel_input *in, const kernel_output *out, size_t count, size_t l)
{
    const uint32_t p = in->m.p.lane[l];
    uint64_t number = 0;
    for (size_t j = 0; j < COLUMNS; j++) {
        const uint32_t v = in->v[j].lane[l];
        uint32_t sum = 0;
        for (size_t i = 0; i < count; i++)
            sum = (sum + lr_mod_mul(in->c[i].lane[l], in->rows[i * COLUMNS + j].lane[l], p)) % p;
        CHECK(out->added[j].lane[l] == (v + in->rows[j].lane[l]) % p);
        CHECK(out->scaled[j].lane[l] == lr_mod_mul(v, in->c->lane[l], p));
        CHECK(out->combined[j].lane[l] == (v + sum) % p && out->settled[j].lane[l] == sum);
    }
    for (size_t i = 0; i < count; i++)
        number = (number << 32 | in->digits[i]) % p;
    CHECK(out->number.lane[l] == number);
    CHECK(lr_mod_mul(out->inverse.lane[l], in->v->lane[l], p) == (in->v->lane[l] != 0));
}

TEST(vector_kernels_equal_the_portable_ones)
{
    size_t last = 0;
    while (lr_kernels_available(last + 1))
        last++;
    CHECK_TEXT(lr_kernels_available(last)->name, "portable");
    for (size_t round = 0; round < 100; round++) {
        const size_t count = round < 50 ? round % 15 : round + 2;
        const kernel_input *in = random_input(pool);
        const kernel_output *portable = run_kernels(pool, lr_kernels_available(last), in, count);
        for (size_t l = 0; l < LR_LANES; l++)
            check_lane(in, portable, count, l);
        for (size_t i = 0; i < last; i++) {
            const void *tuned = run_kernels(pool, lr_kernels_available(i), in, count);
            CHECK(memcmp(tuned, (const void *)portable, sizeof *portable) == 0);
        }
    }
}

TEST(factors_alike_equal_those_spread_over_the_lanes)
{
    for (size_t count = 0; count < ROWS; count++) {
        kernel_input *in = random_input(pool);
        lr_lanes spread[COLUMNS], alike[COLUMNS];
        uint32_t c[ROWS];
        for (size_t i = 0; i < ROWS; i++) {
            c[i] = count % 2 ? INT32_MAX : in->digits[i] >> 1;
            for (size_t l = 0; l < LR_LANES; l++)
                in->c[i].lane[l] = c[i] % in->m.p.lane[l];
        }
        for (size_t i = 0; lr_kernels_available(i); i++) {
            const lr_kernels *set = lr_kernels_available(i);
            const size_t stride = (size_t)COLUMNS * LR_LANES;
            memset(spread, 0, sizeof spread);
            memset(alike, 0, sizeof alike);
            set->combine(&in->m, spread, in->c, (const void *)in->rows, count, stride, COLUMNS);
            set->combine_alike(&in->m, alike, c, (const void *)in->rows, count, stride, COLUMNS);
            CHECK(memcmp(spread, alike, sizeof alike) == 0);
        }
    }
}

TEST(primes_are_told_from_pseudoprimes)
{
    CHECK(lr_is_prime(2) && lr_is_prime(61) && lr_is_prime(2147483647) && lr_is_prime(1073741827));
    CHECK(!lr_is_prime(1) && !lr_is_prime(1373653) && !lr_is_prime(25326001) &&
          !lr_is_prime(41 * 41));
}
