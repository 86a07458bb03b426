#include "parametric/radicals.h"

#include "core/sort.h"

enum {
    RADICAL_TRIAL_DIVISORS = 1000,
    RADICAL_MOST_BITS = 20000,
    RADICAL_MOST_BASES = 256,
    RADICAL_MOST_EXPONENT = 100000
};

static mpq_srcptr radicand_of(const lr_expr *e)
{
    return e->operands[0]->number;
}

static mpq_srcptr radical_exponent(const lr_expr *e)
{
    return e->operands[1]->number;
}

bool lr_is_radical(const lr_expr *e)
{
    if (e->kind != LR_EXPR_POWER || e->operands[0]->kind != LR_EXPR_NUMBER ||
        e->operands[1]->kind != LR_EXPR_NUMBER || lr_expr_is_integer(e->operands[1]))
        return false;
    if (mpq_sgn(radicand_of(e)) == 0)
        return mpq_sgn(radical_exponent(e)) > 0;
    return mpq_sgn(radicand_of(e)) > 0 || mpz_cmp_ui(mpq_denref(radical_exponent(e)), 2) == 0;
}

bool lr_radical_needs_i(const lr_expr *e)
{
    return mpq_sgn(radicand_of(e)) < 0;
}

lr_status lr_too_many_constants(lr_pool *pool)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "the algebraic constants together have a degree past the limit of %d",
                   LR_MAX_CONSTANTS_DEGREE);
}

/* ---- Coprime bases */

typedef struct {
    size_t count;
    mpz_ptr items; /* room for RADICAL_MOST_BASES, then one of work space */
} radical_bases;

static lr_status radical_push(lr_pool *pool, radical_bases *bases, mpz_srcptr n)
{
    if (mpz_cmpabs_ui(n, 1) <= 0)
        return LR_OK;
    if (bases->count == RADICAL_MOST_BASES)
        return lr_too_many_constants(pool);
    mpz_abs(bases->items + bases->count++, n);
    return LR_OK;
}

/* Splits common factors off until there are none. Each step lowers the product of all the bases. */
static lr_status radical_refine(lr_pool *pool, radical_bases *bases)
{
    mpz_ptr items = bases->items, common = items + RADICAL_MOST_BASES;
    size_t kept = 0;
    for (size_t i = 0; i < bases->count; i++) {
        for (size_t j = 0; j < i; j++) {
            for (mpz_gcd(common, items + i, items + j); mpz_cmp_ui(common, 1) > 0;
                 mpz_gcd(common, items + i, items + j)) {
                mpz_remove(items + i, items + i, common);
                mpz_remove(items + j, items + j, common);
                LR_TRY(radical_push(pool, bases, common));
            }
            LR_TRY(lr_checkpoint(pool));
        }
    }
    for (size_t i = 0; i < bases->count; i++)
        if (mpz_cmp_ui(items + i, 1) > 0)
            mpz_swap(items + kept++, items + i);
    bases->count = kept;
    return LR_OK;
}

/* Takes in an integer. Its small square factors come apart, so that sqrt(12) is 2*sqrt(3). */
static lr_status radical_absorb(lr_pool *pool, radical_bases *bases, mpz_srcptr n)
{
    if (mpz_sizeinbase(n, 2) > RADICAL_MOST_BITS)
        return LR_FAIL(pool, LR_LIMIT, "a number under a root is past the limit of %d bits",
                       RADICAL_MOST_BITS);
    mpz_ptr rest;
    LR_NEW_INTEGERS(rest, pool, 2);
    mpz_set(rest, n);
    for (uint32_t d = 2; d < RADICAL_TRIAL_DIVISORS && mpz_cmpabs_ui(rest, d * d) >= 0; d++) {
        if (!mpz_divisible_ui_p(rest, d * d))
            continue;
        mpz_set_ui(rest + 1, d);
        mpz_remove(rest, rest, rest + 1);
        LR_TRY(radical_push(pool, bases, rest + 1));
    }
    LR_TRY(radical_push(pool, bases, rest));
    lr_free(rest);
    return radical_refine(pool, bases);
}

static lr_status radical_strip_powers(lr_pool *pool, mpz_ptr base, mpz_ptr work)
{
    for (uint32_t order = 2; mpz_perfect_power_p(base);) {
        if (mpz_root(work, base, order))
            mpz_swap(base, work);
        else
            order++;
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static int radical_smaller_first(const void *data, uint32_t a, uint32_t b)
{
    mpz_srcptr items = data;
    return mpz_cmp(items + a, items + b);
}

static lr_status radical_find_bases(lr_pool *pool, lr_radicals *out, const lr_exprs *list)
{
    LR_SCRATCH(scratch, pool);
    radical_bases bases = {0};
    uint32_t *order;
    LR_NEW_INTEGERS(bases.items, scratch, RADICAL_MOST_BASES + 1);
    for (size_t i = 0; i < list->count; i++) {
        LR_TRY(radical_absorb(scratch, &bases, mpq_numref(radicand_of(list->items[i]))));
        LR_TRY(radical_absorb(scratch, &bases, mpq_denref(radicand_of(list->items[i]))));
    }
    for (size_t j = 0; j < bases.count; j++)
        LR_TRY(radical_strip_powers(scratch, bases.items + j, bases.items + RADICAL_MOST_BASES));
    LR_TRY(lr_sort_range(scratch, &order, bases.count, radical_smaller_first, bases.items));
    out->count = bases.count;
    LR_NEW_INTEGERS(out->bases, pool, bases.count);
    for (size_t j = 0; j < bases.count; j++)
        mpz_swap(out->bases + j, bases.items + order[j]);
    return lr_pool_end(scratch);
}

/* ---- Exponents */

/* The power of one base in a radical, times `factor`. */
static void radical_share(mpq_ptr out, const lr_expr *e, mpz_srcptr base, uint32_t factor)
{
    mpz_ptr work = mpq_numref(out);
    int32_t times = 0;
    if (mpq_sgn(radicand_of(e)) != 0) {
        times += (int32_t)mpz_remove(work, mpq_numref(radicand_of(e)), base);
        times -= (int32_t)mpz_remove(work, mpq_denref(radicand_of(e)), base);
    }
    mpq_set_si(out, times * (int32_t)factor, 1);
    mpq_mul(out, out, radical_exponent(e));
}

lr_status lr_radicals_init(lr_pool *pool, lr_radicals *out, const lr_exprs *list)
{
    *out = (lr_radicals){0};
    if (list->count == 0)
        return LR_OK;
    mpq_ptr share;
    LR_TRY(radical_find_bases(pool, out, list));
    LR_NEW(out->orders, pool, out->count);
    LR_NEW_RATIONALS(share, pool, 1);
    for (size_t j = 0; j < out->count; j++) {
        out->orders[j] = 1;
        for (size_t i = 0; i < list->count; i++) {
            radical_share(share, list->items[i], out->bases + j, out->orders[j]);
            if (mpz_cmp_ui(mpq_denref(share), LR_MAX_CONSTANTS_DEGREE / out->orders[j]) > 0)
                return lr_too_many_constants(pool);
            if (mpz_cmpabs_ui(mpq_numref(share), RADICAL_MOST_EXPONENT) > 0)
                return LR_FAIL(pool, LR_LIMIT, "the power of a root is past the limit of %d",
                               RADICAL_MOST_EXPONENT);
            out->orders[j] *= (uint32_t)mpz_get_ui(mpq_denref(share));
            LR_TRY(lr_checkpoint(pool));
        }
    }
    return LR_OK;
}

static lr_status radical_push_power(lr_pool *pool, lr_exprs *factors, const lr_expr *base,
                                    mpq_srcptr exponent)
{
    const lr_expr *power;
    if (mpq_sgn(exponent) == 0)
        return LR_OK;
    LR_TRY(lr_expr_number(pool, &power, exponent));
    LR_TRY(lr_expr_binary(pool, &power, LR_EXPR_POWER, base, power));
    return lr_exprs_push(pool, factors, power);
}

lr_status lr_radicals_express(lr_pool *pool, const lr_expr **out, const lr_radicals *radicals,
                              const lr_expr *const *generators, const lr_expr *i, const lr_expr *e)
{
    if (mpq_sgn(radicand_of(e)) == 0)
        return lr_expr_ratio(pool, out, 0, 1);
    lr_exprs factors = {0};
    mpq_ptr exponent;
    LR_NEW_RATIONALS(exponent, pool, 1);
    if (lr_radical_needs_i(e)) {
        mpq_set_ui(exponent, mpz_fdiv_ui(mpq_numref(radical_exponent(e)), 4), 1);
        LR_TRY(radical_push_power(pool, &factors, i, exponent));
    }
    for (size_t j = 0; j < radicals->count; j++) {
        radical_share(exponent, e, radicals->bases + j, radicals->orders[j]);
        LR_TRY(radical_push_power(pool, &factors, generators[j], exponent));
    }
    lr_free(exponent);
    return lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors.items, factors.count);
}
