#include "parametric/fractions.h"

#include "core/context.h"
#include "interpolate/irreducible.h"
#include "poly/divide.h"

#include <string.h>

typedef struct lr_fractions_state {
    lr_pool *pool, *work; /* the second is cleared after each operation */
    lr_polys divisors;    /* monic */
    mpq_ptr units;        /* the elements 1 and -1 */
    lr_status status;
    char message[LR_MESSAGE_SIZE];
} fractions_state;

/* top over the product of divisor i to powers[i]. */
typedef struct {
    lr_poly top;
    uint32_t *powers;
} open_fraction;

static fractions_state *fractions_of(const lr_field *k)
{
    return ((const lr_fractions *)k)->state;
}

/* ---- Packing. The words are the number of powers and those powers, the number of terms, the
 * monomial and the coefficient of each, and a last 1. Zero has no words. */

static size_t packed_size(mpz_srcptr z)
{
    return (mpz_sizeinbase(z, 2) + 31) / 32;
}

static uint32_t *pack_integer(uint32_t *word, mpz_srcptr z)
{
    *word = (uint32_t)(2 * packed_size(z) + (mpz_sgn(z) < 0));
    mpz_export(word + 1, NULL, -1, sizeof *word, 0, 0, z);
    return word + 1 + *word / 2;
}

static const uint32_t *unpack_integer(mpz_ptr z, const uint32_t *word)
{
    mpz_import(z, *word / 2, -1, sizeof *word, 0, 0, word + 1);
    if (*word % 2)
        mpz_neg(z, z);
    return word + 1 + *word / 2;
}

static lr_status pack_fraction(fractions_state *s, mpq_ptr out, const open_fraction *f)
{
    const size_t monomials = f->top.length * lr_ring_width(&f->top.ring);
    mpq_srcptr c = f->top.coefficients;
    size_t count = s->divisors.count, size = count + monomials + 3;
    uint32_t *words;
    while (count > 0 && f->powers[count - 1] == 0)
        count--;
    for (size_t t = 0; t < f->top.length; t++)
        size += 2 + packed_size(mpq_numref(c + t)) + packed_size(mpq_denref(c + t));
    LR_TRY(lr_afford(s->work, 1, (uint64_t)32 * size));
    LR_NEW(words, s->work, size);
    mpq_set_ui(out, 0, 1);
    if (f->top.length == 0)
        return LR_OK;
    words[0] = (uint32_t)count;
    words[count + 1] = (uint32_t)f->top.length;
    memcpy(words + 1, f->powers, count * sizeof *words);
    memcpy(words + count + 2, f->top.monomials, monomials * sizeof *words);
    uint32_t *word = words + count + 2 + monomials;
    for (size_t t = 0; t < f->top.length; t++)
        word = pack_integer(pack_integer(word, mpq_numref(c + t)), mpq_denref(c + t));
    *word++ = 1;
    mpz_import(mpq_numref(out), (size_t)(word - words), -1, sizeof *words, 0, 0, words);
    return LR_OK;
}

/* The element is not zero. */
static lr_status unpack_fraction(fractions_state *s, open_fraction *out, mpq_srcptr a)
{
    uint32_t *words;
    LR_NEW(words, s->work, packed_size(mpq_numref(a)));
    LR_NEW(out->powers, s->work, s->divisors.count);
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, mpq_numref(a));
    memcpy(out->powers, words + 1, words[0] * sizeof *words);
    out->top = (lr_poly){s->divisors.ring, words[words[0] + 1], words + words[0] + 2, NULL};
    LR_NEW_RATIONALS(out->top.coefficients, s->work, out->top.length);
    const uint32_t *word = lr_poly_monomial(&out->top, out->top.length);
    for (mpq_ptr c = out->top.coefficients, end = c + out->top.length; c < end; c++)
        word = unpack_integer(mpq_denref(c), unpack_integer(mpq_numref(c), word));
    return LR_OK;
}

static lr_status pack_polynomial(fractions_state *s, mpq_ptr out, const lr_poly *top)
{
    open_fraction f = {.top = *top};
    LR_NEW(f.powers, s->work, s->divisors.count);
    return pack_fraction(s, out, &f);
}

/* ---- Sums of products, of which all other operations but inversion are made */

typedef struct {
    mpq_srcptr a, b;
    size_t count, stride; /* the sum of a[i] * b[i * stride] */
    mpq_srcptr addend;    /* or NULL */
    bool lazy;            /* whether common factors may stay */
} fraction_sum;

/* top *= each divisor to the power most[i] - own[i]. */
static lr_status raise_to_common(fractions_state *s, lr_poly *top, const uint32_t *most,
                                 const uint32_t *own)
{
    for (size_t i = 0; i < s->divisors.count; i++)
        for (uint32_t e = own ? own[i] : 0; e < most[i]; e++)
            LR_TRY(lr_poly_mul(s->work, top, top, s->divisors.items + i));
    return LR_OK;
}

/* Unpacks the pairs that are not zero, with all the powers in the first of each. */
static lr_status unpack_pairs(fractions_state *s, open_fraction *pairs, size_t *count,
                              uint32_t *most, const fraction_sum *sum)
{
    *count = 0;
    for (size_t i = 0; i < sum->count + (sum->addend != NULL); i++) {
        mpq_srcptr a = i < sum->count ? sum->a + i : s->units,
                   b = i < sum->count ? sum->b + i * sum->stride : sum->addend;
        if (!mpq_sgn(a) || !mpq_sgn(b))
            continue;
        open_fraction *pair = pairs + 2 * (*count)++;
        LR_TRY(unpack_fraction(s, pair, a));
        LR_TRY(unpack_fraction(s, pair + 1, b));
        for (size_t d = 0; d < s->divisors.count; d++) {
            pair->powers[d] += pair[1].powers[d];
            most[d] = LR_MAX(most[d], pair->powers[d]);
        }
    }
    return LR_OK;
}

static lr_status add_up_fractions(fractions_state *s, mpq_ptr out, const fraction_sum *sum)
{
    open_fraction *pairs, total;
    lr_builder builder;
    size_t count;
    LR_NEW(pairs, s->work, 2 * (sum->count + 1));
    LR_NEW(total.powers, s->work, s->divisors.count);
    LR_TRY(unpack_pairs(s, pairs, &count, total.powers, sum));
    LR_TRY(lr_builder_init(s->work, &builder, &s->divisors.ring));
    for (open_fraction *pair = pairs; pair < pairs + 2 * count; pair += 2) {
        LR_TRY(raise_to_common(s, &pair[pair[1].top.length < pair->top.length].top, total.powers,
                               pair->powers));
        LR_TRY(lr_builder_add_product(&builder, &pair->top, &pair[1].top));
    }
    LR_TRY(lr_builder_finish(s->work, &total.top, &builder));
    for (size_t d = 0; !sum->lazy && total.top.length && d < s->divisors.count; d++) {
        uint32_t times;
        LR_TRY(lr_poly_divide_out(s->work, &times, &total.top, s->divisors.items + d,
                                  total.powers[d]));
        total.powers[d] -= times;
    }
    return pack_fraction(s, out, &total);
}

static lr_status end_operation(fractions_state *s, lr_status status)
{
    lr_pool_clear(s->work);
    if (s->status == LR_OK && status != LR_OK) {
        s->status = status;
        memcpy(s->message, lr_pool_context(s->pool)->message, sizeof s->message);
    }
    return s->status;
}

/* After a failure no result is 0, so no caller loses a term that it counts on. It soon has to
 * invert one, and hears of the failure then. */
static void set_to_sum(const lr_field *k, mpq_ptr out, fraction_sum sum)
{
    fractions_state *s = fractions_of(k);
    bool changes = sum.addend != out;
    for (size_t i = 0; i < sum.count; i++)
        changes |= mpq_sgn(sum.a + i) && mpq_sgn(sum.b + i * sum.stride);
    if (changes &&
        (s->status != LR_OK || end_operation(s, add_up_fractions(s, out, &sum)) != LR_OK))
        mpq_set(out, s->units);
}

/* ---- The operations of a field */

static void fractions_combine(const lr_field *k, void *v, const void *c, const void *rows,
                              size_t count, size_t stride, size_t n)
{
    for (size_t j = 0; j < n; j++)
        set_to_sum(k, lr_at(k, v, j),
                   (fraction_sum){c, lr_get(k, rows, j), count, stride, lr_at(k, v, j), false});
}

static void fractions_add(const lr_field *k, void *v, const void *w, size_t n)
{
    fractions_combine(k, v, fractions_of(k)->units, w, 1, 0, n);
}

static void fractions_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    mpq_srcptr units = fractions_of(k)->units;
    const bool negates = c == units + 1;
    for (size_t j = 0; j < n && !mpq_equal(c, units); j++)
        if (mpq_sgn((mpq_srcptr)v + j))
            set_to_sum(k, lr_at(k, v, j), (fraction_sum){c, lr_at(k, v, j), 1, 0, NULL, negates});
}

static void fractions_negate(const lr_field *k, void *v, size_t n)
{
    fractions_scale(k, v, fractions_of(k)->units + 1, n);
}

static void fractions_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                              const uint32_t *at, size_t n)
{
    for (size_t j = 0; j < n; j++) {
        mpq_ptr sum = lr_at(k, sums, at[j]);
        set_to_sum(k, sum, (fraction_sum){c, lr_get(k, w, j), 1, 0, sum, true});
    }
}

static bool fractions_settle(const lr_field *k, void *out, void *sum)
{
    lr_vector_zero(k, out, 1);
    if (!lr_vector_is_zero(k, sum, 1))
        set_to_sum(k, out, (fraction_sum){.addend = sum});
    lr_vector_zero(k, sum, 1);
    return !lr_vector_is_zero(k, out, 1);
}

/* The factors of the top become the powers of the inverse. Those that are known go first. */
static lr_status invert_fraction(fractions_state *s, mpq_ptr out, mpq_srcptr a)
{
    const size_t known = s->divisors.count;
    open_fraction f, inverse;
    lr_factorisation fresh;
    LR_TRY(unpack_fraction(s, &f, a));
    LR_TRY(lr_poly_int(s->work, &inverse.top, &s->divisors.ring, 1));
    LR_TRY(raise_to_common(s, &inverse.top, f.powers, NULL));
    LR_NEW(inverse.powers, s->work, known + lr_poly_degree(&f.top));
    for (size_t d = 0; d < known; d++)
        LR_TRY(lr_poly_divide_out(s->work, inverse.powers + d, &f.top, s->divisors.items + d,
                                  UINT32_MAX));
    LR_TRY(lr_factor_multivariate(s->work, &fresh, &f.top));
    for (size_t i = 0; i < fresh.factors.count; i++) {
        lr_poly divisor;
        LR_TRY(lr_poly_copy(s->pool, &divisor, fresh.factors.items + i));
        LR_TRY(lr_polys_push(s->pool, &s->divisors, &divisor));
        inverse.powers[known + i] = fresh.exponents[i];
    }
    mpq_inv(fresh.unit, fresh.unit);
    lr_rationals.scale(&lr_rationals, inverse.top.coefficients, fresh.unit, inverse.top.length);
    return pack_fraction(s, out, &inverse);
}

static lr_status fractions_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    fractions_state *s = fractions_of(k);
    LR_TRY(s->status);
    if (lr_vector_is_zero(k, a, 1))
        return lr_zero_divisor(pool);
    return end_operation(s, invert_fraction(s, out, a));
}

static lr_status pack_number(fractions_state *s, mpq_ptr out, mpq_srcptr q)
{
    lr_poly top;
    LR_TRY(lr_poly_term(s->work, &top, &s->divisors.ring, q, NULL));
    return pack_polynomial(s, out, &top);
}

static lr_status fractions_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    (void)pool;
    fractions_state *s = fractions_of(k);
    for (size_t j = 0; j < n && s->status == LR_OK; j++)
        end_operation(s, pack_number(s, lr_at(k, v, j), q + j));
    return s->status;
}

static void fractions_set_int(const lr_field *k, void *out, int32_t value)
{
    fractions_state *s = fractions_of(k);
    mpq_set_si(out, value, 1);
    if (value != 0 && end_operation(s, pack_number(s, out, out)) != LR_OK)
        mpq_set(out, s->units);
}

lr_status lr_fractions_init(lr_pool *pool, lr_fractions *out, void **parameters, uint32_t count)
{
    fractions_state *s;
    LR_NEW(s, pool, 1);
    *s = (fractions_state){.pool = pool, .divisors.ring = {&lr_rationals, count, LR_GREVLEX, 0}};
    *out = (lr_fractions){{.size = sizeof(mpq_t),
                           .sum_size = sizeof(mpq_t),
                           .contents = LR_RATIONALS,
                           .degree = 1,
                           .add = fractions_add,
                           .negate = fractions_negate,
                           .scale = fractions_scale,
                           .combine = fractions_combine,
                           .scatter = fractions_scatter,
                           .settle = fractions_settle,
                           .invert = fractions_invert,
                           .reduce = fractions_reduce,
                           .set_int = fractions_set_int},
                          s};
    LR_GET(s->work, pool, lr_pool_child(pool));
    LR_NEW_RATIONALS(s->units, pool, 2);
    LR_NEW_RATIONALS(*parameters, pool, count);
    fractions_set_int(&out->field, s->units, 1);
    fractions_set_int(&out->field, s->units + 1, -1);
    for (uint32_t i = 0; i < count; i++) {
        lr_poly parameter;
        LR_TRY(lr_poly_variable(s->work, &parameter, &s->divisors.ring, i));
        LR_TRY(pack_polynomial(s, lr_at(&out->field, *parameters, i), &parameter));
    }
    return s->status;
}

lr_status lr_fractions_status(const lr_fractions *k)
{
    const fractions_state *s = k->state;
    return s->status == LR_OK ? LR_OK : LR_FAIL(s->pool, s->status, "%s", s->message);
}

const lr_polys *lr_fractions_divisors(const lr_fractions *k)
{
    return &k->state->divisors;
}
