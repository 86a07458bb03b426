/* Multiplying out, with an eye on the size. */
#include "interpolate/box.h"
#include "interpolate/short/factored.h"

enum {
    MULTIPLY_SLACK = 2,       /* a later factor may yet cancel some terms */
    MULTIPLY_MOST_WORK = 4000 /* products of terms in one step, for each term allowed */
};

static size_t multiply_limit(size_t most)
{
    return most == LR_AS_INTERPOLATED ? (size_t)MULTIPLY_SLACK * LR_MOST_TERMS : most;
}

static uint32_t multiply_last_variable(const lr_poly *f)
{
    uint32_t var = f->ring.nvars - 1;
    while (var > 0 && lr_poly_degree_in(f, var) == 0)
        var--;
    return var;
}

static lr_status multiply_measure(lr_pool *pool, bool *fits, const lr_poly *f, size_t most)
{
    *fits = f->length <= multiply_limit(most);
    if (*fits || most != LR_AS_INTERPOLATED)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    const uint32_t last = multiply_last_variable(f);
    lr_table seen;
    lr_exp *m;
    LR_TRY(lr_table_init(scratch, &seen, &f->ring));
    LR_NEW(m, scratch, lr_ring_width(&f->ring));
    for (size_t t = 0; t < f->length && seen.count <= multiply_limit(most); t++) {
        uint32_t id;
        lr_monomial_copy(&f->ring, m, lr_poly_monomial(f, t));
        LR_DEGREE(&f->ring, m) -= m[last];
        m[last] = 0;
        LR_TRY(lr_table_insert(&seen, &id, m));
    }
    *fits = seen.count <= multiply_limit(most);
    return lr_pool_end(scratch);
}

/* A power f^e with a new variable makes at least e + 1 terms of each term, but for a miracle. */
lr_status lr_factored_may_fit(lr_pool *pool, bool *fits, const lr_factored *p, int32_t side,
                              size_t most)
{
    bool *seen;
    uint64_t terms = 1;
    uint32_t last = 0;
    LR_NEW(seen, pool, p->ring.nvars + 1);
    for (size_t i = 0; i < p->count; i++)
        last = LR_MAX(last, multiply_last_variable(&p->items[i].base));
    seen[last] = most == LR_AS_INTERPOLATED;
    for (size_t i = 0; i < p->count && terms <= multiply_limit(most); i++) {
        const lr_base_power *power = p->items + i;
        bool fresh = false;
        if (side * power->exponent < 0 || power->base.length == 1)
            continue;
        for (uint32_t var = 0; var < p->ring.nvars; var++)
            if (!seen[var] && lr_poly_degree_in(&power->base, var) > 0)
                fresh = seen[var] = true;
        terms *= fresh ? (uint32_t)(side * power->exponent) + 1 : 1;
    }
    *fits = terms <= multiply_limit(most);
    lr_free(seen);
    return LR_OK;
}

/* f *= base^exponent. The old f is freed. */
static lr_status multiply_by_power(lr_pool *pool, bool *fits, lr_poly *f, lr_poly base,
                                   uint32_t exponent, size_t most)
{
    if (base.length == 1 || (base.length == 2 && exponent > 2 * f->length)) {
        LR_TRY(lr_poly_pow(pool, &base, &base, exponent));
        exponent = 1;
    }
    for (; *fits && exponent > 0; exponent--) {
        lr_poly before = *f;
        *fits = (uint64_t)f->length * base.length / MULTIPLY_MOST_WORK <= multiply_limit(most);
        if (!*fits)
            break;
        LR_TRY(lr_poly_mul(pool, f, f, &base));
        lr_poly_free(&before);
        LR_TRY(multiply_measure(pool, fits, f, most));
    }
    return LR_OK;
}

lr_status lr_factored_expand(lr_pool *pool, bool *fits, lr_poly *out, const lr_factored *p,
                             int32_t side, size_t most)
{
    LR_TRY(lr_factored_may_fit(pool, fits, p, side, most));
    LR_TRY(lr_poly_int(pool, out, &p->ring, 1));
    mpq_set_z(out->coefficients, side > 0 ? mpq_numref(p->unit) : mpq_denref(p->unit));
    for (size_t i = 0; *fits && i < p->count; i++)
        if (side * p->items[i].exponent > 0)
            LR_TRY(multiply_by_power(pool, fits, out, p->items[i].base,
                                     (uint32_t)(side * p->items[i].exponent), most));
    return LR_OK;
}

/* Neighbours share most of their factors, so adding by halves is Horner's rule. */
lr_status lr_factored_sum_join(lr_pool *pool, bool *fits, lr_factored *out,
                               const lr_factored_sum *sum, size_t most)
{
    const size_t half = sum->count / 2;
    const lr_factored_sum halves[2] = {{half, 0, sum->items},
                                       {sum->count - half, 0, sum->items + half}};
    lr_factored joined[2];
    lr_poly tops[2];
    *fits = true;
    if (sum->count == 1)
        return lr_factored_mul(pool, out, sum->items, NULL, 0);
    for (size_t i = 0; *fits && i < 2; i++)
        LR_TRY(lr_factored_sum_join(pool, fits, joined + i, halves + i, most));
    if (!*fits)
        return LR_OK;
    LR_TRY(lr_factored_gcd(pool, out, joined, joined + 1, false));
    LR_SCRATCH(scratch, pool);
    for (size_t i = 0; *fits && i < 2; i++) {
        LR_TRY(lr_factored_mul(scratch, joined + i, joined + i, out, -1));
        LR_TRY(lr_factored_expand(scratch, fits, tops + i, joined + i, 1, most));
    }
    if (*fits) {
        LR_TRY(lr_poly_add(scratch, tops, tops, tops + 1));
        LR_TRY(multiply_measure(scratch, fits, tops, most));
    }
    if (*fits)
        LR_TRY(lr_factored_times(pool, out, tops, 1));
    return lr_pool_end(scratch);
}
