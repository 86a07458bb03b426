/* Single residues modulo a prime below 2^31, and the drawing of such primes. */
#ifndef LR_ARITH_MODULAR_H
#define LR_ARITH_MODULAR_H

#include "core/pool.h"

static inline uint32_t lr_mod_add(uint32_t a, uint32_t b, uint32_t p)
{
    return a + b >= p ? a + b - p : a + b;
}

static inline uint32_t lr_mod_sub(uint32_t a, uint32_t b, uint32_t p)
{
    return a >= b ? a - b : a + p - b;
}

static inline uint32_t lr_mod_mul(uint32_t a, uint32_t b, uint32_t p)
{
    return (uint32_t)((uint64_t)a * b % p);
}

uint32_t lr_mod_pow(uint32_t a, uint64_t exponent, uint32_t p);
/* Gives 0 for 0. */
uint32_t lr_mod_inverse(uint32_t a, uint32_t p);

bool lr_is_prime(uint32_t n);
/* A random prime between 2^30 and 2^31. Tests can force any odd prime. */
uint32_t lr_random_prime(lr_pool *pool);
/* The same, but never forced: for a check that is prepared before the work that it checks. */
uint32_t lr_fresh_prime(lr_pool *pool);

#endif
