/* A factor l = c + the sum of l_v x_v meets axis v at the distance l(anchor) / l_v from the anchor.
 * So among the roots along two axes, those of one factor are the pair whose distances have a small
 * ratio. */
#include "arith/modular.h"
#include "core/random.h"
#include "interpolate/search/steps.h"

/* Heights are numerator times denominator. Low ones are tried first, as chance matches are rarer.
 */
enum { LINEAR_LOW = 1 << 6, LINEAR_STEP = 32, LINEAR_HIGH = 1 << 16, LINEAR_CONSTANT = 1 << 22 };

typedef struct {
    size_t count;
    uint32_t *items;
} linear_roots;

typedef struct {
    int64_t top, bottom, height;
} linear_ratio;

/* The fraction of least height with this residue. */
static linear_ratio linear_reconstruct(uint32_t residue, uint32_t p)
{
    linear_ratio best = {0, 1, residue ? INT64_MAX : 0};
    for (int64_t r0 = p, r1 = residue, t0 = 0, t1 = 1; r1 > 0;) {
        const int64_t size = t1 < 0 ? -t1 : t1, q = r0 / r1, r2 = r0 - q * r1, t2 = t0 - q * t1;
        if (r1 * size < best.height)
            best = (linear_ratio){t1 < 0 ? -r1 : r1, size, r1 * size};
        r0 = r1, r1 = r2, t0 = t1, t1 = t2;
    }
    return best;
}

/* gcd(f, (x + shift)^exponent - x^power) */
static lr_status linear_gcd(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, uint32_t shift,
                            uint32_t exponent, size_t power)
{
    lr_modpoly g;
    LR_TRY(lr_modpoly_new(pool, &g, f->field, 2));
    g.c[0] = shift;
    g.c[1] = 1;
    LR_TRY(lr_modpoly_pow(pool, &g, &g, exponent, f));
    LR_TRY(lr_modpoly_sub_power(pool, &g, &g, power));
    return lr_modpoly_gcd(pool, out, f, &g);
}

/* The roots r are parted by whether r + shift is a square. */
static lr_status linear_find_roots(lr_pool *pool, linear_roots *out, const lr_modpoly *f)
{
    const uint32_t p = lr_modpoly_prime(f);
    lr_modpoly *pieces;
    LR_NEW(out->items, pool, f->length);
    LR_NEW(pieces, pool, f->length + 1);
    pieces[0] = *f;
    if (f->length > 2)
        LR_TRY(linear_gcd(pool, pieces, f, 0, p, 1));
    for (size_t open = 1; open > 0;) {
        lr_modpoly *g = pieces + open - 1;
        if (g->length == 2)
            out->items[out->count++] =
                lr_mod_mul(lr_mod_sub(0, g->c[0], p), lr_mod_inverse(g->c[1], p), p);
        if (g->length <= 2) {
            open--;
            continue;
        }
        LR_TRY(linear_gcd(pool, g + 1, g, lr_random_below(pool, p), p / 2, 0));
        if (g[1].length > 1 && g[1].length < g->length) {
            LR_TRY(lr_modpoly_divrem(pool, g, NULL, g, g + 1));
            open++;
        }
    }
    return LR_OK;
}

static void linear_set(mpq_ptr out, linear_ratio ratio)
{
    mpq_set_si(out, (int32_t)ratio.top, (uint32_t)ratio.bottom);
}

/* The factor x_first + ... through one root, with coefficients up to that height, or zero. */
static lr_status linear_guess(lr_pool *pool, lr_poly *out, const lr_search *s,
                              const linear_roots *roots, uint32_t first, uint32_t root,
                              int64_t height)
{
    const uint32_t p = s->guide.prime->moduli.p.lane[0], *anchor = s->guide.anchor;
    const uint32_t n = s->ring.nvars, distance = lr_mod_sub(anchor[first], root, p);
    uint32_t constant = lr_mod_sub(0, root, p);
    LR_TRY(lr_poly_new(pool, out, &s->ring, (size_t)n + 1));
    mpq_ptr c = out->coefficients;
    mpq_set_ui(c + first, 1, 1);
    for (uint32_t v = first; v < n; v++) {
        int64_t least = height + 1;
        uint32_t slope = 0;
        lr_poly_slot(out, v)[v] = LR_DEGREE(&s->ring, lr_poly_slot(out, v)) = 1;
        for (size_t j = 0; v > first && j < roots[v].count; j++) {
            const uint32_t other = lr_mod_sub(anchor[v], roots[v].items[j], p);
            const uint32_t residue = lr_mod_mul(distance, lr_mod_inverse(other, p), p);
            const linear_ratio ratio = linear_reconstruct(residue, p);
            if (ratio.height < least) {
                least = ratio.height;
                slope = residue;
                linear_set(c + v, ratio);
            }
        }
        constant = lr_mod_sub(constant, lr_mod_mul(slope, anchor[v], p), p);
    }
    const linear_ratio ratio = linear_reconstruct(constant, p);
    linear_set(c + n, ratio);
    lr_poly_drop_zeros(out);
    out->length = ratio.height <= LINEAR_CONSTANT ? out->length : 0;
    return LR_OK;
}

static bool linear_is_root(const lr_modpoly *f, uint32_t x)
{
    const uint32_t p = lr_modpoly_prime(f);
    uint32_t value = 0;
    for (size_t i = f->length; i-- > 0;)
        value = lr_mod_add(lr_mod_mul(value, x, p), f->c[i], p);
    return value == 0;
}

static lr_status linear_factors_of(lr_pool *pool, lr_search *s, size_t value, size_t side)
{
    LR_SCRATCH(scratch, pool);
    linear_roots *roots;
    LR_NEW(roots, scratch, s->ring.nvars);
    for (uint32_t v = 0; v < s->ring.nvars; v++)
        if (lr_slice(s, &s->guide, v, value, side)->length > 1)
            LR_TRY(linear_find_roots(scratch, roots + v, lr_slice(s, &s->guide, v, value, side)));
    for (uint32_t v = 0; v < s->ring.nvars; v++) {
        const lr_modpoly *left = lr_slice(s, &s->guide, v, value, side);
        for (const uint32_t *root = roots[v].items; root && root < roots[v].items + roots[v].count;
             root++)
            for (int64_t height = LINEAR_LOW; height <= LINEAR_HIGH && linear_is_root(left, *root);
                 height *= LINEAR_STEP) {
                lr_poly guess;
                bool taken;
                LR_TRY(linear_guess(scratch, &guess, s, roots, v, *root, height));
                if (guess.length > 0)
                    LR_TRY(lr_offer_factor(pool, &taken, s, &guess));
            }
    }
    return lr_pool_end(scratch);
}

lr_status lr_find_linear_factors(lr_pool *pool, lr_search *s)
{
    for (size_t side = 2; side-- > 0;)
        for (size_t value = 0; value < s->count; value++)
            LR_TRY(linear_factors_of(pool, s, value, side));
    return LR_OK;
}
