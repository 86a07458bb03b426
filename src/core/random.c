#include "core/random.h"

#include "core/context.h"

/* The generator is SplitMix64, of Steele, Lea and Flood: a counter, scrambled. */
#define GOLDEN_STEP UINT64_C(0x9e3779b97f4a7c15)

uint64_t lr_scramble(uint64_t word)
{
    word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
    return word ^ word >> 31;
}

uint64_t lr_random(lr_pool *pool)
{
    lr_context *context = lr_pool_context(pool);
    context->random += GOLDEN_STEP;
    return lr_scramble(context->random);
}

void lr_random_absorb(lr_pool *pool, uint64_t word)
{
    const uint64_t state = lr_random(pool) ^ word;
    lr_pool_context(pool)->random = state;
}

uint32_t lr_random_below(lr_pool *pool, uint32_t bound)
{
    return (uint32_t)((lr_random(pool) >> 32) * bound >> 32);
}

int32_t lr_random_coefficient(lr_pool *pool, uint32_t bound)
{
    if (lr_fault_take(&lr_pool_context(pool)->shared->faults.zero_draws))
        return 0;
    return (int32_t)((int64_t)lr_random_below(pool, 2 * bound + 1) - bound);
}
