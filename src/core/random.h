/* Random numbers that repeat. The generator starts from a fixed state and absorbs the input, so a
 * run can be repeated, and yet no fixed list of choices can be unlucky for an ordinary input. */
#ifndef LR_CORE_RANDOM_H
#define LR_CORE_RANDOM_H

#include "core/pool.h"

/* Scrambles 64 bits, one to one. */
uint64_t lr_scramble(uint64_t word);

void lr_random_absorb(lr_pool *pool, uint64_t word);
uint64_t lr_random(lr_pool *pool);
/* A number from 0 to bound - 1. */
uint32_t lr_random_below(lr_pool *pool, uint32_t bound);
/* A coefficient from -bound to bound for a general linear form. Tests can force it to 0. */
int32_t lr_random_coefficient(lr_pool *pool, uint32_t bound);

#endif
