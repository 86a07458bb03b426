#include "interpolate/lanepoly.h"

lr_status lr_lanepoly_new(lr_pool *pool, lr_lanepoly *out, const lr_field *lanes, size_t length)
{
    *out = (lr_lanepoly){lanes, length, NULL};
    LR_NEW(out->c, pool, length);
    return LR_OK;
}

/* Drops leading zeros. */
static void lanepoly_trim(lr_lanepoly *f)
{
    while (f->length > 0 && lr_vector_is_zero(f->lanes, f->c + f->length - 1, 1))
        f->length--;
}

lr_lanes lr_lanepoly_at(const lr_lanepoly *f, const lr_lanes *x)
{
    lr_lanes value = {{0}};
    for (size_t i = f->length; i-- > 0;) {
        f->lanes->scale(f->lanes, &value, x, 1);
        f->lanes->add(f->lanes, &value, f->c + i, 1);
    }
    return value;
}

void lr_lanepoly_addmul(lr_lanepoly *sum, const lr_lanepoly *f, const lr_lanepoly *g)
{
    for (size_t i = 0; i < f->length && g->length > 0; i++)
        lr_vector_addmul(f->lanes, sum->c + i, f->c + i, g->c, g->length);
}

static lr_status lanepoly_copy(lr_pool *pool, lr_lanepoly *out, lr_lanepoly f)
{
    lanepoly_trim(&f);
    LR_TRY(lr_lanepoly_new(pool, out, f.lanes, f.length));
    lr_vector_copy(f.lanes, out->c, f.c, f.length);
    return LR_OK;
}

lr_status lr_lanepoly_monic(lr_pool *pool, lr_lanepoly *out, const lr_lanepoly *f)
{
    lr_lanes inverse;
    LR_TRY(lanepoly_copy(pool, out, *f));
    if (out->length == 0)
        return lr_zero_divisor(pool);
    LR_TRY(out->lanes->invert(pool, out->lanes, &inverse, out->c + out->length - 1));
    out->lanes->scale(out->lanes, out->c, &inverse, out->length);
    return LR_OK;
}

lr_status lr_lanepoly_derivative(lr_pool *pool, lr_lanepoly *out, const lr_lanepoly *f)
{
    const size_t skip = f->length > 0;
    LR_TRY(lanepoly_copy(pool, out, (lr_lanepoly){f->lanes, f->length - skip, f->c + skip}));
    for (size_t i = 1; i < out->length; i++) {
        lr_lanes exponent;
        out->lanes->set_int(out->lanes, &exponent, (int32_t)i + 1);
        out->lanes->scale(out->lanes, out->c + i, &exponent, 1);
    }
    return LR_OK;
}

/* The quotient takes the place of the leading coefficients. */
lr_status lr_lanepoly_divrem(lr_pool *pool, lr_lanepoly *quotient, lr_lanepoly *remainder,
                             const lr_lanepoly *f, const lr_lanepoly *g)
{
    const lr_field *k = g->lanes;
    const size_t degree = g->length - 1;
    lr_lanepoly rest;
    lr_lanes inverse;
    LR_TRY(lanepoly_copy(pool, &rest, *f));
    LR_TRY(k->invert(pool, k, &inverse, g->c + degree));
    for (size_t i = rest.length; i-- > degree;) {
        k->scale(k, rest.c + i, &inverse, 1);
        lr_lanes opposite = rest.c[i];
        k->negate(k, &opposite, 1);
        lr_vector_addmul(k, rest.c + i - degree, &opposite, g->c, degree);
    }
    const size_t low = LR_MIN(degree, rest.length);
    if (quotient)
        *quotient = (lr_lanepoly){k, rest.length - low, rest.c + low};
    if (remainder) {
        *remainder = (lr_lanepoly){k, low, rest.c};
        lanepoly_trim(remainder);
    }
    return LR_OK;
}

lr_status lr_lanepoly_gcd(lr_pool *pool, lr_lanepoly *out, lr_lanepoly *cofactor,
                          const lr_lanepoly *f, const lr_lanepoly *m)
{
    const lr_field *k = m->lanes;
    lr_lanepoly r[2] = {*m}, u[2], quotient;
    LR_TRY(lr_lanepoly_divrem(pool, NULL, &r[1], f, m));
    LR_TRY(lr_lanepoly_new(pool, &u[0], k, m->length));
    LR_TRY(lr_lanepoly_new(pool, &u[1], k, m->length));
    k->set_int(k, u[1].c, 1);
    u[0].length = u[1].length = 1;
    size_t last = 1;
    for (; r[last].length > 0; last = 1 - last) {
        LR_TRY(lr_lanepoly_divrem(pool, &quotient, &r[1 - last], &r[1 - last], &r[last]));
        k->negate(k, quotient.c, quotient.length);
        u[1 - last].length = quotient.length + u[last].length - 1;
        lr_lanepoly_addmul(&u[1 - last], &quotient, &u[last]);
    }
    *out = r[1 - last];
    *cofactor = u[1 - last];
    return LR_OK;
}
