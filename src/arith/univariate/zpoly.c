#include "arith/univariate/zpoly.h"

lr_status lr_zpoly_new(lr_pool *pool, lr_zpoly *out, size_t length)
{
    LR_NEW_INTEGERS(out->c, pool, length);
    out->length = length;
    return LR_OK;
}

void lr_zpoly_trim(lr_zpoly *f)
{
    while (f->length && !mpz_sgn(lr_zpoly_lead(f)))
        f->length--;
}

lr_zpoly lr_zpoly_slice(const lr_zpoly *f, size_t first, size_t length)
{
    if (first >= f->length)
        return (lr_zpoly){0, f->c};
    lr_zpoly slice = {LR_MIN(length, f->length - first), f->c + first};
    lr_zpoly_trim(&slice);
    return slice;
}

lr_status lr_zpoly_copy(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f)
{
    lr_zpoly copy;
    LR_TRY(lr_zpoly_new(pool, &copy, f->length));
    for (size_t i = 0; i < f->length; i++)
        if (mpz_sgn(f->c + i))
            mpz_set(copy.c + i, f->c + i);
    *out = copy;
    return LR_OK;
}

lr_status lr_zpolys_push(lr_pool *pool, lr_zpolys *list, const lr_zpoly *f)
{
    LR_RESERVE(list->items, pool, list->capacity, list->count + 1);
    return lr_zpoly_copy(pool, list->items + list->count++, f);
}

lr_status lr_zpoly_from_rationals(lr_pool *pool, lr_zpoly *out, mpq_srcptr coefficients,
                                  size_t length)
{
    mpz_ptr common;
    size_t terms = 0;
    LR_NEW_INTEGERS(common, pool, 1);
    mpz_set_ui(common, 1);
    for (size_t i = 0; i < length; i++) {
        terms += mpq_sgn(coefficients + i) != 0;
        if (mpz_divisible_p(common, mpq_denref(coefficients + i)))
            continue;
        mpz_lcm(common, common, mpq_denref(coefficients + i));
        LR_TRY(lr_checkpoint(pool));
    }
    LR_TRY(lr_afford(pool, terms, mpz_sizeinbase(common, 2)));
    LR_TRY(lr_zpoly_new(pool, out, length));
    for (size_t i = 0; i < length; i++) {
        if (!mpq_sgn(coefficients + i))
            continue;
        mpz_divexact(out->c + i, common, mpq_denref(coefficients + i));
        mpz_mul(out->c + i, out->c + i, mpq_numref(coefficients + i));
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(common);
    lr_zpoly_trim(out);
    return lr_zpoly_make_primitive(pool, out);
}

lr_status lr_zpoly_make_primitive(lr_pool *pool, lr_zpoly *f)
{
    mpz_ptr content;
    if (!f->length)
        return LR_OK;
    LR_NEW_INTEGERS(content, pool, 1);
    for (size_t i = f->length; i-- && mpz_cmp_ui(content, 1) != 0;) {
        mpz_gcd(content, content, f->c + i);
        LR_TRY(lr_checkpoint(pool));
    }
    if (mpz_sgn(lr_zpoly_lead(f)) < 0)
        mpz_neg(content, content);
    for (size_t i = 0; i < f->length && mpz_cmp_ui(content, 1) != 0; i++) {
        mpz_divexact(f->c + i, f->c + i, content);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(content);
    return LR_OK;
}

size_t lr_zpoly_bits(const lr_zpoly *f)
{
    size_t bits = 0;
    for (size_t i = 0; i < f->length; i++)
        if (mpz_size(f->c + i) * GMP_NUMB_BITS > bits)
            bits = LR_MAX(bits, mpz_sizeinbase(f->c + i, 2));
    return bits;
}

static double envelope_slope(const double *height, size_t from, size_t to)
{
    return (height[to] - height[from]) / (double)(to - from);
}

lr_status lr_zpoly_envelope(lr_pool *pool, double **out, const lr_zpoly *f)
{
    double *height;
    size_t *corners, count = 0;
    LR_NEW(height, pool, f->length);
    LR_NEW(corners, pool, f->length);
    for (size_t i = 0; i < f->length; i++) {
        if (!mpz_sgn(f->c + i))
            continue;
        height[i] = (double)mpz_sizeinbase(f->c + i, 2);
        while (count > 1 && envelope_slope(height, corners[count - 2], corners[count - 1]) <=
                                envelope_slope(height, corners[count - 1], i))
            count--;
        corners[count++] = i;
    }
    for (size_t j = 1; j < count; j++) {
        const size_t from = corners[j - 1], to = corners[j];
        for (size_t i = from + 1; i < to; i++)
            height[i] = height[from] + (double)(i - from) * envelope_slope(height, from, to);
    }
    lr_free(corners);
    *out = height;
    return LR_OK;
}

lr_status lr_zpoly_sub(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, const lr_zpoly *g)
{
    lr_zpoly difference;
    LR_TRY(lr_zpoly_new(pool, &difference, LR_MAX(f->length, g->length)));
    for (size_t i = 0; i < f->length; i++)
        mpz_set(difference.c + i, f->c + i);
    for (size_t i = 0; i < g->length; i++)
        mpz_sub(difference.c + i, difference.c + i, g->c + i);
    lr_zpoly_trim(&difference);
    *out = difference;
    return LR_OK;
}

lr_status lr_zpoly_derivative(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f)
{
    lr_zpoly derivative;
    LR_TRY(lr_zpoly_new(pool, &derivative, f->length ? f->length - 1 : 0));
    for (size_t i = 1; i < f->length; i++)
        mpz_mul_ui(derivative.c + i - 1, f->c + i, (uint32_t)i);
    *out = derivative;
    return LR_OK;
}

/* Long division in place: the quotient takes the top of `rest`. It stops at a coefficient that is
 * not whole, or that passes Mignotte's bound for the divisors of `rest`. */
static lr_status divide_in_place(lr_pool *pool, bool *divides, lr_zpoly *rest, const lr_zpoly *g)
{
    const size_t degree = g->length - 1, steps = rest->length - degree;
    const size_t most_bits = lr_zpoly_bits(rest) + lr_bit_length(rest->length) + steps;
    *divides = false;
    for (size_t i = steps; i--;) {
        mpz_ptr q = rest->c + i + degree;
        if (!mpz_sgn(q))
            continue;
        if (!mpz_divisible_p(q, lr_zpoly_lead(g)))
            return LR_OK;
        mpz_divexact(q, q, lr_zpoly_lead(g));
        if (mpz_sizeinbase(q, 2) > most_bits)
            return LR_OK;
        for (size_t j = 0; j < degree; j++)
            mpz_submul(rest->c + i + j, q, g->c + j);
        LR_TRY(lr_checkpoint(pool));
    }
    *divides = lr_zpoly_slice(rest, 0, degree).length == 0;
    return LR_OK;
}

lr_status lr_zpoly_divide(lr_pool *pool, bool *divides, lr_zpoly *quotient, const lr_zpoly *f,
                          const lr_zpoly *g)
{
    *divides = !f->length;
    if (!f->length)
        return lr_zpoly_new(pool, quotient, 0);
    if (f->length < g->length || !mpz_divisible_p(f->c, g->c))
        return LR_OK;
    lr_zpoly rest;
    LR_TRY(lr_zpoly_copy(pool, &rest, f));
    LR_TRY(divide_in_place(pool, divides, &rest, g));
    const lr_zpoly top = lr_zpoly_slice(&rest, g->length - 1, rest.length);
    if (*divides)
        LR_TRY(lr_zpoly_copy(pool, quotient, &top));
    lr_free(rest.c);
    return LR_OK;
}
