#include "residue/iterated/torus.h"

#include "core/limits.h"

#include <inttypes.h>

lr_status lr_powers_push(lr_pool *pool, lr_powers *f, const lr_poly *base, int32_t exponent)
{
    LR_RESERVE(f->exponents, pool, f->capacity, f->bases.count + 1);
    f->exponents[f->bases.count] = exponent;
    return lr_polys_push(pool, &f->bases, base);
}

/* Every exponent is kept this small, so that no product of two overflows. */
static lr_status torus_bound(lr_pool *pool, int64_t exponent)
{
    if (exponent > (int64_t)LR_MAX_DEGREE || exponent < -(int64_t)LR_MAX_DEGREE)
        return LR_FAIL(pool, LR_LIMIT, "the order of a pole is past the limit of %" PRIu32,
                       LR_MAX_DEGREE);
    return LR_OK;
}

static size_t torus_dominant_term(const lr_poly *f)
{
    size_t best = 0;
    for (size_t t = 1; t < f->length; t++) {
        const lr_exp *a = lr_poly_monomial(f, t), *b = lr_poly_monomial(f, best);
        uint32_t var = 0;
        while (a[var] == b[var])
            var++;
        best = a[var] < b[var] ? t : best;
    }
    return best;
}

/* Divides a base by its dominant term, which moves the coefficient wanted. */
static lr_status torus_divide(lr_pool *pool, lr_torus *torus, size_t i, const lr_powers *f)
{
    const lr_poly *base = &f->bases.items[i];
    const lr_exp *lead = lr_poly_monomial(base, torus->leads[i] = torus_dominant_term(base));
    for (uint32_t var = 0; var < torus->nvars; var++) {
        for (size_t t = 0; t < base->length; t++)
            torus->powers[i][t * torus->nvars + var] =
                (int64_t)lr_poly_monomial(base, t)[var] - lead[var];
        LR_TRY(torus_bound(pool, torus->order[var] -= (int64_t)f->exponents[i] * lead[var]));
    }
    return LR_OK;
}

/* Adds to column j the least multiple of column i that mends the rows whose last positive entry
 * before j is at i. Earlier columns have no negative entry, so no row gets worse. */
static lr_status torus_shear(lr_pool *pool, int64_t *rows, size_t count, uint32_t n, uint32_t j,
                             uint32_t i)
{
    int64_t times = 0;
    for (const int64_t *row = rows + n; row < rows + count * n; row += n)
        if (row[j] < 0 && row[i] > 0)
            times = LR_MAX(times, (row[i] - 1 - row[j]) / row[i]);
    for (int64_t *row = rows; times > 0 && row < rows + count * n; row += n)
        LR_TRY(torus_bound(pool, row[j] += times * row[i]));
    return LR_OK;
}

lr_status lr_torus_init(lr_pool *pool, lr_torus *out, const lr_powers *f)
{
    const uint32_t n = f->bases.ring.nvars;
    size_t rows = 1;
    *out = (lr_torus){.nvars = n};
    for (size_t i = 0; i < f->bases.count; i++)
        rows += f->bases.items[i].length;
    LR_NEW(out->leads, pool, f->bases.count);
    LR_NEW(out->powers, pool, f->bases.count);
    LR_NEW(out->order, pool, rows * n); /* the order is the first row of one matrix */
    for (uint32_t var = 0; var < n; var++)
        out->order[var] = -1;
    for (size_t i = 0, row = 1; i < f->bases.count; row += f->bases.items[i++].length) {
        out->powers[i] = out->order + row * n;
        LR_TRY(torus_divide(pool, out, i, f));
    }
    int64_t degree = 0;
    for (uint32_t j = 0; j < n && !out->vanishes; j++) {
        LR_TRY(lr_checkpoint(pool));
        for (uint32_t i = j; i-- > 0;)
            LR_TRY(torus_shear(pool, out->order, rows, n, j, i));
        out->vanishes = out->order[j] < 0;
        LR_TRY(torus_bound(pool, degree += out->order[j]));
    }
    return LR_OK;
}

/* Each term fits only so often, and so do all together in a variable that they all hold. */
int32_t lr_torus_highest_power(const lr_torus *torus, const lr_powers *f, size_t base)
{
    const size_t length = f->bases.items[base].length, n = torus->nvars;
    const int64_t *rows = torus->powers[base];
    int64_t bound = 0;
    for (size_t t = 0; t < length; t++) {
        int64_t times = t == torus->leads[base] ? 0 : LR_MAX_DEGREE;
        for (size_t var = 0; var < n; var++)
            if (rows[t * n + var] > 0)
                times = LR_MIN(times, torus->order[var] / rows[t * n + var]);
        bound = LR_MIN(bound + times, LR_MAX_DEGREE);
    }
    for (size_t var = 0; var < n; var++) {
        int64_t least = LR_MAX_DEGREE;
        for (size_t t = 0; t < length; t++)
            least = t == torus->leads[base] ? least : LR_MIN(least, rows[t * n + var]);
        bound = least > 0 ? LR_MIN(bound, torus->order[var] / least) : bound;
    }
    return (int32_t)bound;
}
