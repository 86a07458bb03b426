/* The z_j are integers over one denominator. The denominators of the t_k, such as k!, mostly grow
 * by a small factor at each step, so Horner's rule sums a convolution with products by small
 * integers alone, and with one greatest common divisor at the end. */
#include "series/recurrence.h"

enum { LONG_SERIES = 12 };

typedef struct {
    const lr_jet *t;
    /* With L_i the least common denominator of terms 0 to i of t: t_i L_i, L_i / L_(i-1), and L_i.
     */
    mpz_ptr tops, steps, bottoms;
    size_t count; /* of the z_j so far */
    mpz_ptr z, denominator, work;
} convolution;

static bool is_rational_jet(const lr_jet *a)
{
    for (size_t i = 0; a && i < a->length; i++)
        if (!lr_exact_is_scalar(a->terms + a->support[i]))
            return false;
    return true;
}

static lr_status start_convolution(lr_pool *pool, convolution *c, const lr_jet *t, size_t count)
{
    *c = (convolution){.t = t};
    LR_NEW_INTEGERS(c->tops, pool, 3 * t->length + count + 3);
    c->steps = c->tops + t->length;
    c->bottoms = c->steps + t->length;
    c->z = c->bottoms + t->length;
    c->denominator = c->z + count;
    c->work = c->denominator + 1;
    mpz_set_ui(c->denominator, 1);
    for (size_t i = 0; i < t->length; i++) {
        mpq_srcptr q = t->terms[t->support[i]].values;
        mpz_srcptr before = i ? c->bottoms + i - 1 : c->denominator;
        mpz_lcm(c->bottoms + i, before, mpq_denref(q));
        mpz_divexact(c->steps + i, c->bottoms + i, before);
        mpz_divexact(c->tops + i, c->bottoms + i, mpq_denref(q));
        mpz_mul(c->tops + i, c->tops + i, mpq_numref(q));
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static void append_to_convolution(convolution *c, const lr_exact *term)
{
    mpz_ptr z = c->z + c->count++;
    mpq_srcptr q = term->values;
    if (term->length == 0)
        return;
    mpz_gcd(z, c->denominator, mpq_denref(q));
    mpz_divexact(c->work, mpq_denref(q), z);
    mpz_divexact(z, c->denominator, z);
    mpz_mul(z, z, mpq_numref(q));
    if (mpz_cmp_ui(c->work, 1) == 0)
        return;
    mpz_mul(c->denominator, c->denominator, c->work);
    for (mpz_ptr earlier = c->z; earlier < z; earlier++)
        mpz_mul(earlier, earlier, c->work);
}

/* With slope = p/q, each weight is (constant q m + p k)/(q m). */
static void convolve(convolution *c, mpq_ptr out, const lr_jet_recurrence *r, uint32_t m)
{
    mpz_ptr sum = mpq_numref(out), base = c->work, weight = c->work + 1;
    size_t i = 0;
    mpq_set_ui(out, 0, 1);
    if (r->slope && m)
        mpz_mul_ui(mpq_denref(out), mpq_denref(r->slope), m);
    mpz_mul_si(base, mpq_denref(out), r->constant);
    for (; i < c->t->length && c->t->support[i] <= m; i++) {
        const uint32_t k = c->t->support[i];
        mpz_mul(sum, sum, c->steps + i);
        mpz_set(weight, base);
        if (r->slope)
            mpz_addmul_ui(weight, mpq_numref(r->slope), k);
        mpz_mul(weight, weight, c->tops + i);
        mpz_addmul(sum, weight, c->z + m - k);
    }
    if (i)
        mpz_mul(mpq_denref(out), mpq_denref(out), c->bottoms + i - 1);
    mpz_mul(mpq_denref(out), mpq_denref(out), c->denominator);
    mpq_canonicalize(out);
}

lr_status lr_jet_recur(lr_pool *pool, lr_jet *out, bool *done, const lr_jets *jets,
                       const lr_jet_recurrence *r)
{
    *done = jets->atoms->field == &lr_rationals && jets->orders->ring.nvars == 1 &&
            r->t->length >= LONG_SERIES && is_rational_jet(r->t) && is_rational_jet(r->source) &&
            is_rational_jet(r->other);
    if (!*done)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    convolution c;
    lr_jet y = {0};
    lr_exact term = jets->atoms->one;
    LR_NEW_RATIONALS(term.values, scratch, 1);
    LR_TRY(start_convolution(scratch, &c, r->t, jets->orders->count));
    LR_NEW(y.terms, pool, jets->orders->count);
    LR_NEW(y.support, pool, jets->orders->count);
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        if (r->other)
            append_to_convolution(&c, r->other->terms + m);
        convolve(&c, term.values, r, m);
        if (r->source && r->source->terms[m].length)
            mpq_add(term.values, term.values, r->source->terms[m].values);
        if (mpq_sgn((mpq_srcptr)term.values)) {
            LR_TRY(lr_sparse_copy(pool, y.terms + m, &lr_rationals, &term));
            y.support[y.length++] = m;
        }
        if (!r->other)
            append_to_convolution(&c, y.terms + m);
        LR_TRY(lr_checkpoint(pool));
    }
    *out = y;
    return lr_pool_end(scratch);
}
