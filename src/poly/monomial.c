#include "poly/monomial.h"

#include "core/limits.h"

#include <inttypes.h>
#include <string.h>

static int compare_words(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* Of two monomials of one degree, the one with less of the last variable is the larger. */
static int compare_reverse_lex(const lr_exp *a, const lr_exp *b, uint32_t n)
{
    while (n--)
        if (a[n] != b[n])
            return a[n] < b[n] ? 1 : -1;
    return 0;
}

static int compare_lex(const lr_exp *a, const lr_exp *b, uint32_t n)
{
    for (uint32_t i = 0; i < n; i++)
        if (a[i] != b[i])
            return a[i] > b[i] ? 1 : -1;
    return 0;
}

static uint64_t exponent_sum(const lr_exp *m, uint32_t n)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < n; i++)
        sum += m[i];
    return sum;
}

int lr_monomial_compare(const lr_ring *ring, const lr_exp *a, const lr_exp *b)
{
    if (LR_POSITION(ring, a) != LR_POSITION(ring, b))
        return LR_POSITION(ring, a) < LR_POSITION(ring, b) ? 1 : -1;
    if (ring->order == LR_LEX)
        return compare_lex(a, b, ring->nvars);
    if (ring->order == LR_BLOCK) {
        int sign = compare_words(exponent_sum(a, ring->block), exponent_sum(b, ring->block));
        sign = sign ? sign : compare_reverse_lex(a, b, ring->block);
        if (sign)
            return sign;
    }
    const int by_degree = compare_words(LR_DEGREE(ring, a), LR_DEGREE(ring, b));
    if (by_degree)
        return ring->order == LR_LOCAL ? -by_degree : by_degree;
    return compare_reverse_lex(a, b, ring->nvars);
}

bool lr_monomial_equal(const lr_ring *ring, const lr_exp *a, const lr_exp *b)
{
    return memcmp(a, b, lr_ring_width(ring) * sizeof *a) == 0;
}

bool lr_monomial_divides(const lr_ring *ring, const lr_exp *a, const lr_exp *b)
{
    for (uint32_t i = 0; i < ring->nvars; i++)
        if (a[i] > b[i])
            return false;
    return LR_POSITION(ring, a) == LR_POSITION(ring, b);
}

bool lr_monomial_coprime(const lr_ring *ring, const lr_exp *a, const lr_exp *b)
{
    for (uint32_t i = 0; i < ring->nvars; i++)
        if (a[i] && b[i])
            return false;
    return true;
}

void lr_monomial_copy(const lr_ring *ring, lr_exp *out, const lr_exp *a)
{
    memmove(out, a, lr_ring_width(ring) * sizeof *a);
}

static lr_status check_degree(lr_pool *pool, uint64_t degree)
{
    if (degree <= LR_MAX_DEGREE)
        return LR_OK;
    return LR_FAIL(pool, LR_LIMIT, "a degree passes the limit of %" PRIu32, LR_MAX_DEGREE);
}

lr_status lr_monomial_mul(lr_pool *pool, const lr_ring *ring, lr_exp *out, const lr_exp *a,
                          const lr_exp *b)
{
    LR_TRY(check_degree(pool, (uint64_t)LR_DEGREE(ring, a) + LR_DEGREE(ring, b)));
    for (size_t i = 0, width = lr_ring_width(ring); i < width; i++)
        out[i] = a[i] + b[i];
    return LR_OK;
}

void lr_monomial_div(const lr_ring *ring, lr_exp *out, const lr_exp *a, const lr_exp *b)
{
    for (size_t i = 0, width = lr_ring_width(ring); i < width; i++)
        out[i] = a[i] - b[i];
}

void lr_monomial_lcm(const lr_ring *ring, lr_exp *out, const lr_exp *a, const lr_exp *b)
{
    for (size_t i = 0, width = lr_ring_width(ring); i < width; i++)
        out[i] = LR_MAX(a[i], b[i]);
    LR_DEGREE(ring, out) = (lr_exp)exponent_sum(out, ring->nvars);
}

lr_status lr_monomial_finish(lr_pool *pool, const lr_ring *ring, lr_exp *m)
{
    const uint64_t degree = exponent_sum(m, ring->nvars);
    LR_DEGREE(ring, m) = (lr_exp)degree;
    return check_degree(pool, degree);
}
