/* Factorisation modulo small primes: first by degree, which already rules out most degrees of true
 * factors, and at the best prime into irreducibles, after Cantor and Zassenhaus. */
#include "arith/modular.h"
#include "arith/univariate/modulus.h"
#include "core/random.h"
#include "factor/steps.h"

enum { DEGREES_PER_GCD = 48 };

/* f modulo one prime. */
typedef struct {
    lr_pool *pool;
    lr_modpoly f;
    lr_modulus modulus;
    uint32_t *frobenius; /* row i is x^(i p) modulo f; NULL where fast products beat a table */
    size_t stride;
    lr_modpoly *parts; /* at d, the product of the factors of degree d; of length 0 if none */
    size_t count;      /* of irreducible factors */
} local_image;

static lr_status tabulate_frobenius(local_image *s, const lr_modpoly *x)
{
    const size_t n = s->f.length - 1;
    lr_modpoly first, row;
    LR_TRY(lr_modulus_init(s->pool, &s->modulus, &s->f));
    if (s->modulus.width && n > (s->modulus.inverse.length ? 1000 : 300))
        return LR_OK;
    s->stride = lr_whole_lanes(n);
    LR_GET(s->frobenius, s->pool, lr_alloc(s->pool, n, s->stride * sizeof(uint32_t), LR_BYTES));
    LR_TRY(lr_modulus_pow(s->pool, &first, x, lr_modpoly_prime(x), &s->modulus));
    LR_TRY(lr_modpoly_copy(s->pool, &row, &first));
    s->frobenius[0] = 1;
    for (size_t i = 1; i < n; i++) {
        if (i > 1)
            LR_TRY(lr_modpoly_mul_by(s->pool, &row, &first, &s->f));
        lr_vector_copy(x->field, s->frobenius + i * s->stride, row.c, row.length);
    }
    return LR_OK;
}

/* g^p modulo f, which is linear in g. */
static lr_status apply_frobenius(lr_pool *pool, lr_modpoly *out, const local_image *s,
                                 const lr_modpoly *g)
{
    const lr_field *k = s->f.field;
    lr_modpoly power;
    if (!s->frobenius)
        return lr_modulus_pow(pool, out, g, lr_modpoly_prime(g), &s->modulus);
    LR_TRY(lr_modpoly_new(pool, &power, k, s->f.length - 1));
    k->combine(k, power.c, g->c, s->frobenius, g->length, s->stride, s->stride);
    lr_modpoly_trim(&power);
    *out = power;
    return LR_OK;
}

static lr_status take_part(local_image *s, lr_modpoly *rest, const lr_modpoly *part, size_t degree)
{
    LR_TRY(lr_modpoly_copy(s->pool, s->parts + degree, part));
    s->count += (part->length - 1) / degree;
    return lr_modpoly_divrem(s->pool, rest, NULL, rest, part);
}

/* x^(p^d) - x is the product of all irreducibles whose degree divides d. One gcd tries `count`
 * degrees from `first` on, and `power` goes from x^(p^(first - 1)) to the last of them. */
static lr_status take_degrees(local_image *s, lr_modpoly *rest, lr_modpoly *power, size_t first,
                              size_t count)
{
    LR_SCRATCH(scratch, s->pool);
    lr_modpoly tests[DEGREES_PER_GCD], found, part;
    for (size_t i = 0; i < count; i++) {
        LR_TRY(apply_frobenius(i + 1 < count ? scratch : s->pool, power, s, power));
        LR_TRY(lr_modpoly_sub_power(scratch, tests + i, power, 1));
        LR_TRY(i == 0             ? lr_modpoly_copy(scratch, &found, tests)
               : s->modulus.width ? lr_modulus_mul(scratch, &found, tests + i, &s->modulus)
                                  : lr_modpoly_mul_by(scratch, &found, tests + i, rest));
    }
    LR_TRY(lr_modpoly_gcd(scratch, &found, rest, &found));
    for (size_t i = 0; i < count && found.length > 1; i++) {
        part = found;
        if (i + 1 < count)
            LR_TRY(lr_modpoly_gcd(scratch, &part, &found, tests + i));
        if (part.length == 1)
            continue;
        LR_TRY(take_part(s, rest, &part, first + i));
        LR_TRY(lr_modpoly_divrem(scratch, &found, NULL, &found, &part));
    }
    return lr_pool_end(scratch);
}

static lr_status split_by_degree(local_image *s)
{
    lr_modpoly rest = s->f, power;
    LR_NEW(s->parts, s->pool, s->f.length);
    LR_TRY(lr_modpoly_new(s->pool, &power, s->f.field, 2));
    power.c[1] = 1;
    LR_TRY(tabulate_frobenius(s, &power));
    for (size_t degree = 1, count; 2 * degree < rest.length; degree += count) {
        count = LR_MIN(LR_MIN(degree, DEGREES_PER_GCD), (rest.length - 1) / 2 - degree + 1);
        LR_TRY(take_degrees(s, &rest, &power, degree, count));
    }
    const lr_modpoly last = rest;
    return last.length > 1 ? take_part(s, &rest, &last, last.length - 1) : LR_OK;
}

/* Leaves the count at 0 if f loses its degree or gains a square. */
static lr_status study_prime(local_image *s, const lr_zpoly *f, const lr_zpoly *derivative,
                             uint32_t p)
{
    const lr_field *k;
    lr_modpoly common;
    if (mpz_divisible_ui_p(lr_zpoly_lead(f), p))
        return LR_OK;
    LR_TRY(lr_prime_field(s->pool, &k, p));
    LR_TRY(lr_modpoly_from_integers(s->pool, &s->f, k, f));
    LR_TRY(lr_modpoly_from_integers(s->pool, &common, k, derivative));
    LR_TRY(lr_modpoly_gcd(s->pool, &common, &s->f, &common));
    lr_modpoly_make_monic(&s->f);
    return common.length == 1 ? split_by_degree(s) : LR_OK;
}

/* A true factor has the degree of some set of local ones. Counts the proper degrees that remain. */
static lr_status narrow_degrees(size_t *remaining, bool *possible, const local_image *s)
{
    const size_t n = s->f.length - 1;
    bool *sums;
    LR_NEW(sums, s->pool, n + 1);
    sums[0] = true;
    for (size_t d = 1; d <= n; d++)
        for (size_t used = d; used < s->parts[d].length; used += d)
            for (size_t i = n; i >= d; i--)
                sums[i] |= sums[i - d];
    *remaining = 0;
    for (size_t i = 1; i < n; i++) {
        possible[i] &= sums[i];
        *remaining += possible[i];
    }
    return LR_OK;
}

/* The trace of a random element: modulo each factor of this degree, a random constant. */
static lr_status random_trace(lr_pool *pool, lr_modpoly *out, const local_image *s, size_t degree)
{
    const lr_field *k = s->f.field;
    lr_modpoly power;
    LR_TRY(lr_modpoly_new(pool, &power, k, s->f.length - 1));
    for (size_t i = 0; i < power.length; i++)
        power.c[i] = lr_random_below(pool, lr_modpoly_prime(&power));
    LR_TRY(lr_modpoly_copy(pool, out, &power));
    lr_modpoly_trim(&power);
    for (size_t i = 1; i < degree; i++) {
        LR_TRY(apply_frobenius(pool, &power, s, &power));
        k->add(k, out->c, power.c, power.length);
    }
    lr_modpoly_trim(out);
    return LR_OK;
}

/* Parts the factors of items[i] at which the trace is a square from the others. */
static lr_status split_by_trace(lr_pool *pool, lr_pool *scratch, lr_local_factors *out, size_t i,
                                const lr_modpoly *trace)
{
    lr_modpoly *piece = out->items + i, test;
    LR_TRY(lr_modpoly_pow(scratch, &test, trace, lr_modpoly_prime(trace) / 2, piece));
    LR_TRY(lr_modpoly_sub_power(scratch, &test, &test, 0));
    LR_TRY(lr_modpoly_gcd(scratch, &test, piece, &test));
    if (test.length == 1 || test.length == piece->length)
        return LR_OK;
    LR_TRY(lr_modpoly_copy(pool, out->items + out->count++, &test));
    return lr_modpoly_divrem(pool, piece, NULL, piece, &test);
}

static lr_status split_equal_degree(lr_local_factors *out, const local_image *s, size_t degree)
{
    const size_t first = out->count, end = first + (s->parts[degree].length - 1) / degree;
    out->items[out->count++] = s->parts[degree];
    while (out->count < end) {
        LR_SCRATCH(scratch, s->pool);
        lr_modpoly trace;
        LR_TRY(random_trace(scratch, &trace, s, degree));
        for (size_t i = out->count; i-- > first;)
            if (out->items[i].length > degree + 1)
                LR_TRY(split_by_trace(s->pool, scratch, out, i, &trace));
        lr_pool_free(scratch);
    }
    return LR_OK;
}

/* A prime costs about n^3 and lifting about n times the bits, so long coefficients make more primes
 * worth a try: they may well prove f irreducible. */
static size_t primes_worth_trying(const lr_zpoly *f)
{
    const uint64_t n = f->length, even = 200 * (lr_zpoly_bits(f) + n) / (n * n + 5000);
    return (size_t)LR_MIN(LR_MAX(even, 3), 24);
}

static uint32_t odd_prime_after(uint32_t p)
{
    do
        p += 2;
    while (!lr_is_prime(p));
    return p;
}

/* The image with the fewest factors, or none if f proves irreducible. */
static lr_status choose_prime(lr_pool *pool, local_image *best, const lr_zpoly *f, size_t step)
{
    LR_SCRATCH(scratch, pool);
    lr_zpoly derivative;
    bool *possible;
    size_t remaining = f->length;
    LR_TRY(lr_zpoly_derivative(scratch, &derivative, f));
    LR_NEW(possible, scratch, f->length);
    for (size_t i = 0; i < f->length; i += step)
        possible[i] = true;
    uint32_t p = 1;
    for (size_t left = primes_worth_trying(f); left && remaining;) {
        LR_SCRATCH(own, pool);
        local_image image = {.pool = own};
        p = odd_prime_after(p);
        LR_TRY(study_prime(&image, f, &derivative, p));
        if (image.count) {
            const size_t before = remaining;
            LR_TRY(narrow_degrees(&remaining, possible, &image));
            /* At a high degree a prime costs far less than lifting: go on while they help. */
            left -= left > 1 || !image.modulus.width || 2 * remaining > before;
        }
        const bool better = image.count && (!best->count || image.count < best->count);
        lr_pool_free(better ? best->pool : own);
        if (better)
            *best = image;
    }
    if (!remaining)
        best->count = 0;
    return lr_pool_end(scratch);
}

lr_status lr_factor_locally(lr_pool *pool, lr_local_factors *out, const lr_zpoly *f, size_t step)
{
    local_image best = {0};
    *out = (lr_local_factors){0};
    LR_TRY(choose_prime(pool, &best, f, step));
    if (!best.count)
        return lr_pool_end(best.pool);
    LR_NEW(out->items, pool, best.count);
    for (size_t degree = 1; degree < f->length; degree++)
        if (best.parts[degree].length)
            LR_TRY(split_equal_degree(out, &best, degree));
    lr_free(best.frobenius);
    return LR_OK;
}
