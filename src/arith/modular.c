#include "arith/modular.h"

#include "core/context.h"
#include "core/random.h"

uint32_t lr_mod_pow(uint32_t a, uint64_t exponent, uint32_t p)
{
    uint32_t power = 1;
    for (; exponent; exponent >>= 1) {
        if (exponent & 1)
            power = lr_mod_mul(power, a, p);
        a = lr_mod_mul(a, a, p);
    }
    return power;
}

uint32_t lr_mod_inverse(uint32_t a, uint32_t p)
{
    int64_t previous = 0, current = 1;
    for (uint32_t b = p; a;) {
        const uint32_t remainder = b % a;
        const int64_t next = previous - (int64_t)(b / a) * current;
        b = a;
        a = remainder;
        previous = current;
        current = next;
    }
    return (uint32_t)(previous < 0 ? previous + p : previous);
}

static bool is_strong_probable_prime(uint32_t n, uint32_t base)
{
    uint32_t odd = n - 1;
    while (odd % 2 == 0)
        odd /= 2;
    uint32_t power = lr_mod_pow(base, odd, n);
    if (power == 1)
        return true;
    for (; odd != n - 1; odd *= 2) {
        if (power == n - 1)
            return true;
        power = lr_mod_mul(power, power, n);
    }
    return false;
}

/* No composite below 2^32 passes the bases 2, 7 and 61 (Jaeschke). */
bool lr_is_prime(uint32_t n)
{
    static const uint8_t small[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 61};
    for (size_t i = 0; i < LR_COUNT(small); i++)
        if (n % small[i] == 0)
            return n == small[i];
    return n > 1 && is_strong_probable_prime(n, 2) && is_strong_probable_prime(n, 7) &&
           is_strong_probable_prime(n, 61);
}

uint32_t lr_fresh_prime(lr_pool *pool)
{
    for (;;) {
        const uint32_t n = (uint32_t)(lr_random(pool) >> 34) | UINT32_C(1) << 30 | 1;
        if (lr_is_prime(n))
            return n;
    }
}

uint32_t lr_random_prime(lr_pool *pool)
{
    lr_faults *faults = &lr_pool_context(pool)->shared->faults;
    const size_t forced = lr_fault_take(&faults->primes_left);
    return forced ? faults->primes[forced - 1] : lr_fresh_prime(pool);
}
