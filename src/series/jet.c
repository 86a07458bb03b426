/* The Euler operator E = z_1 d_1 + ... + z_n d_n multiplies each term by its degree. So a
 * differential equation such as E(f) = E(a) f, for f = exp(a), gives each term of f from those of
 * lower degree, in any number of variables. */
#include "series/jet.h"

#include "core/limits.h"

#include <inttypes.h>

lr_status lr_jet_orders(lr_pool *pool, lr_table *out, uint32_t nvars, const lr_exp *monomials,
                        size_t count)
{
    const lr_ring ring = {&lr_rationals, nvars, LR_GREVLEX, 0};
    LR_SCRATCH(scratch, pool);
    lr_table found;
    lr_exp *unit;
    uint32_t id, *descending;
    LR_NEW(unit, scratch, lr_ring_width(&ring));
    LR_TRY(lr_table_init(scratch, &found, &ring));
    LR_TRY(lr_table_insert(&found, &id, unit));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_table_insert(&found, &id, monomials + i * lr_ring_width(&ring)));
    for (uint32_t m = 0; m < found.count; m++) {
        if (found.count > count + LR_MAX_DIMENSION)
            return LR_FAIL(pool, LR_LIMIT, "a Taylor series is past the limit of %" PRIu32 " terms",
                           LR_MAX_DIMENSION);
        for (uint32_t var = 0; var < nvars; var++)
            if (lr_table_monomial(&found, m)[var])
                LR_TRY(lr_table_step(&found, &id, m, var, -1));
    }
    LR_TRY(lr_table_sorted(scratch, &descending, &found));
    LR_TRY(lr_table_init(pool, out, &ring));
    for (size_t i = found.count; i--;)
        LR_TRY(lr_table_insert(out, &id, lr_table_monomial(&found, descending[i])));
    return lr_pool_end(scratch);
}

static lr_exp order_degree(const lr_jets *jets, size_t m)
{
    return LR_DEGREE(&jets->orders->ring, lr_table_monomial(jets->orders, (uint32_t)m));
}

/* ---- Filling in a jet, order by order */

typedef struct {
    lr_pool *pool;
    const lr_jets *jets;
    lr_jet jet;
    lr_exp *cofactor;
} jet_writer;

static lr_status start_jet(lr_pool *pool, jet_writer *out, const lr_jets *jets)
{
    *out = (jet_writer){.pool = pool, .jets = jets};
    LR_NEW(out->jet.terms, pool, jets->orders->count);
    LR_NEW(out->jet.support, pool, jets->orders->count);
    LR_NEW(out->cofactor, pool, lr_ring_width(&jets->orders->ring));
    return LR_OK;
}

/* Makes what was gathered the coefficient of order m. */
static lr_status settle_term(jet_writer *w, uint32_t m)
{
    lr_exact *term = w->jet.terms + m;
    LR_TRY(lr_exact_take(w->pool, term, w->jets->atoms));
    LR_TRY(lr_exact_reduce(w->jets->atoms, term, term));
    if (term->length)
        w->jet.support[w->jet.length++] = m;
    return LR_OK;
}

static lr_status write_term(jet_writer *w, uint32_t m, const lr_exact *c)
{
    LR_TRY(lr_exact_gather(w->jets->atoms, &w->jets->atoms->one, c));
    return settle_term(w, m);
}

/* Multiplies what was gathered by top / bottom. */
static lr_status rescale_gathered(jet_writer *w, int32_t top, uint32_t bottom)
{
    lr_atoms *atoms = w->jets->atoms;
    lr_exact sum, factor;
    LR_TRY(lr_exact_take(w->pool, &sum, atoms));
    if (sum.length == 0)
        return LR_OK;
    LR_TRY(lr_exact_ratio(atoms, &factor, top, bottom));
    LR_TRY(lr_exact_gather(atoms, &factor, &sum));
    lr_free(factor.values);
    lr_free(sum.values);
    lr_free(sum.at);
    return LR_OK;
}

/* Gathers the coefficient of order m in a * b. Terms of b that are yet to be written count as 0. */
static lr_status gather_product(jet_writer *w, uint32_t m, const lr_jet *a, const lr_jet *b)
{
    const lr_table *orders = w->jets->orders;
    const lr_exp *whole = lr_table_monomial(orders, m);
    for (size_t i = 0; i < a->length && a->support[i] <= m; i++) {
        const lr_exp *part = lr_table_monomial(orders, a->support[i]);
        if (!lr_monomial_divides(&orders->ring, part, whole))
            continue;
        lr_monomial_div(&orders->ring, w->cofactor, whole, part);
        const lr_exact *other = b->terms + lr_table_find(orders, w->cofactor);
        if (other->length)
            LR_TRY(lr_exact_gather(w->jets->atoms, a->terms + a->support[i], other));
    }
    return m % 16 && a->length < 64 ? LR_OK : lr_checkpoint(w->pool);
}

/* ---- Arithmetic */

lr_status lr_jet_constant(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_exact *c)
{
    jet_writer w;
    LR_TRY(start_jet(pool, &w, jets));
    LR_TRY(write_term(&w, 0, c));
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_of_poly(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_poly *f)
{
    const lr_ring ring = {jets->atoms->field, jets->orders->ring.nvars, LR_GREVLEX, 0};
    jet_writer w;
    lr_poly shifted;
    LR_TRY(start_jet(pool, &w, jets));
    LR_TRY(lr_poly_translate(pool, &shifted, &ring, f, jets->atoms->place->point,
                             order_degree(jets, jets->orders->count - 1)));
    for (size_t i = shifted.length; i--;) {
        const uint32_t m = lr_table_find(jets->orders, lr_poly_monomial(&shifted, i));
        if (m == LR_ABSENT)
            continue;
        w.jet.terms[m] = jets->atoms->one;
        w.jet.terms[m].values = lr_at(ring.field, shifted.coefficients, i);
        w.jet.support[w.jet.length++] = m;
    }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_add(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    jet_writer w;
    LR_TRY(start_jet(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++)
        if (a->terms[m].length || b->terms[m].length) {
            LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, a->terms + m));
            LR_TRY(write_term(&w, m, b->terms + m));
        }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_scale(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                       const lr_exact *c)
{
    jet_writer w;
    LR_TRY(start_jet(pool, &w, jets));
    for (size_t i = 0; i < a->length; i++) {
        LR_TRY(lr_exact_gather(jets->atoms, c, a->terms + a->support[i]));
        LR_TRY(settle_term(&w, a->support[i]));
    }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_mul(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    const bool swapped = b->length < a->length;
    jet_writer w;
    LR_TRY(start_jet(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        LR_TRY(gather_product(&w, m, swapped ? b : a, swapped ? a : b));
        LR_TRY(settle_term(&w, m));
    }
    *out = w.jet;
    return LR_OK;
}

/* q = a/b has b_0 q = a - (b - b_0) q. */
lr_status lr_jet_div(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    LR_SCRATCH(scratch, pool);
    lr_exact inverse, minus_inverse;
    lr_jet feedback;
    jet_writer w;
    LR_TRY(lr_exact_invert(jets->atoms, &inverse, b->terms));
    LR_TRY(lr_exact_scale(jets->atoms, &minus_inverse, &inverse, -1, 1));
    const lr_jet tail = {b->terms, b->length - 1, b->support + 1};
    LR_TRY(lr_jet_scale(scratch, &feedback, jets, &tail, &minus_inverse));
    LR_TRY(start_jet(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        LR_TRY(lr_exact_gather(jets->atoms, a->terms + m, &inverse));
        LR_TRY(gather_product(&w, m, &feedback, &w.jet));
        LR_TRY(settle_term(&w, m));
    }
    *out = w.jet;
    return lr_pool_end(scratch);
}

lr_status lr_jet_pair(const lr_jets *jets, lr_exact *out, const lr_jet *a, const lr_poly *moments)
{
    lr_exact moment = jets->atoms->one;
    for (size_t i = 0; i < moments->length; i++) {
        moment.values = lr_at(jets->atoms->field, moments->coefficients, i);
        const uint32_t m = lr_table_find(jets->orders, lr_poly_monomial(moments, i));
        LR_TRY(lr_exact_gather(jets->atoms, &moment, a->terms + m));
    }
    return lr_exact_take(jets->atoms->pool, out, jets->atoms);
}

/* ---- Functions */

/* E(a) */
static lr_status euler_derivative(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    jet_writer w;
    LR_TRY(start_jet(pool, &w, jets));
    for (size_t i = 0; i < a->length; i++) {
        LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, a->terms + a->support[i]));
        LR_TRY(rescale_gathered(&w, (int32_t)order_degree(jets, a->support[i]), 1));
        LR_TRY(settle_term(&w, a->support[i]));
    }
    *out = w.jet;
    return LR_OK;
}

/* The f with this value at the point, and with E(f) = E(a) / b. */
static lr_status integrate_quotient(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                    const lr_exact *value, const lr_jet *a, const lr_jet *b)
{
    LR_SCRATCH(scratch, pool);
    lr_jet rate;
    jet_writer w;
    LR_TRY(euler_derivative(scratch, &rate, jets, a));
    if (rate.length)
        LR_TRY(lr_jet_div(scratch, &rate, jets, &rate, b));
    LR_TRY(start_jet(pool, &w, jets));
    LR_TRY(write_term(&w, 0, value));
    for (size_t i = 0; i < rate.length; i++) {
        LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, rate.terms + rate.support[i]));
        LR_TRY(rescale_gathered(&w, 1, order_degree(jets, rate.support[i])));
        LR_TRY(settle_term(&w, rate.support[i]));
    }
    *out = w.jet;
    return lr_pool_end(scratch);
}

static lr_status jet_log(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    lr_exact value;
    LR_TRY(lr_exact_require_nonzero(jets->atoms, a->terms, "a logarithmic singularity"));
    LR_TRY(lr_exact_log(jets->atoms, &value, a->terms));
    return integrate_quotient(pool, out, jets, &value, a, a);
}

static lr_status jet_atan(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    lr_exact value;
    lr_jet one, b;
    LR_TRY(lr_jet_constant(pool, &one, jets, &jets->atoms->one));
    LR_TRY(lr_jet_mul(pool, &b, jets, a, a));
    LR_TRY(lr_jet_add(pool, &b, jets, &b, &one));
    LR_TRY(lr_exact_require_nonzero(jets->atoms, b.terms, "a logarithmic singularity"));
    LR_TRY(lr_exact_atan(jets->atoms, &value, a->terms));
    return integrate_quotient(pool, out, jets, &value, a, &b);
}

/* Writes term m of the f with E(f) = sign * rate * g. */
static lr_status integrate_term(jet_writer *f, uint32_t m, int32_t sign, const lr_jet *rate,
                                const lr_jet *g)
{
    LR_TRY(gather_product(f, m, rate, g));
    LR_TRY(rescale_gathered(f, sign, order_degree(f->jets, m)));
    return settle_term(f, m);
}

static lr_status jet_exp(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    lr_exact value;
    lr_jet rate;
    jet_writer w;
    LR_TRY(lr_exact_exp(jets->atoms, &value, a->terms));
    LR_TRY(euler_derivative(pool, &rate, jets, a));
    LR_TRY(start_jet(pool, &w, jets));
    LR_TRY(write_term(&w, 0, &value));
    for (uint32_t m = 1; rate.length && m < jets->orders->count; m++)
        LR_TRY(integrate_term(&w, m, 1, &rate, &w.jet));
    *out = w.jet;
    return LR_OK;
}

/* The sine and the cosine each need the other, and the rest are their quotients. */
static lr_status jet_of_angle(lr_pool *pool, lr_jet *out, const lr_jets *jets, lr_expr_kind kind,
                              const lr_jet *a)
{
    const bool hyperbolic = kind >= LR_EXPR_SINH;
    lr_rotation value;
    lr_jet rate;
    jet_writer sin, cos;
    LR_TRY(lr_exact_rotation(jets->atoms, &value, a->terms, hyperbolic));
    LR_TRY(euler_derivative(pool, &rate, jets, a));
    LR_TRY(start_jet(pool, &sin, jets));
    LR_TRY(start_jet(pool, &cos, jets));
    LR_TRY(write_term(&sin, 0, &value.sin));
    LR_TRY(write_term(&cos, 0, &value.cos));
    for (uint32_t m = 1; rate.length && m < jets->orders->count; m++) {
        LR_TRY(integrate_term(&sin, m, 1, &rate, &cos.jet));
        LR_TRY(integrate_term(&cos, m, hyperbolic ? 1 : -1, &rate, &sin.jet));
    }
    if (kind == LR_EXPR_TAN || kind == LR_EXPR_TANH)
        return lr_jet_div(pool, out, jets, &sin.jet, &cos.jet);
    if (kind == LR_EXPR_COT)
        return lr_jet_div(pool, out, jets, &cos.jet, &sin.jet);
    *out = kind == LR_EXPR_SIN || kind == LR_EXPR_SINH ? sin.jet : cos.jet;
    return LR_OK;
}

lr_status lr_jet_function(lr_pool *pool, lr_jet *out, const lr_jets *jets, lr_expr_kind kind,
                          const lr_jet *a)
{
    switch (kind) {
    case LR_EXPR_EXP:
        return jet_exp(pool, out, jets, a);
    case LR_EXPR_LOG:
        return jet_log(pool, out, jets, a);
    case LR_EXPR_ATAN:
        return jet_atan(pool, out, jets, a);
    default:
        return jet_of_angle(pool, out, jets, kind, a);
    }
}

/* ---- Powers */

/* The power p = a^e with this value at the point. With t = 1 - a/a_0, the equation a E(p) = e E(a)
 * p becomes E(p - t p) = -(e + 1) E(t) p. */
static lr_status power_from_value(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                  const lr_exact *exponent, const lr_exact *value)
{
    lr_atoms *atoms = jets->atoms;
    if (a->length == 1)
        return lr_jet_constant(pool, out, jets, value);
    LR_SCRATCH(scratch, pool);
    lr_exact factor;
    lr_jet t = {a->terms, a->length - 1, a->support + 1}, rate;
    jet_writer w;
    LR_TRY(lr_exact_invert(atoms, &factor, a->terms));
    LR_TRY(lr_exact_scale(atoms, &factor, &factor, -1, 1));
    LR_TRY(lr_jet_scale(scratch, &t, jets, &t, &factor));
    LR_TRY(euler_derivative(scratch, &rate, jets, &t));
    LR_TRY(lr_exact_add(atoms, &factor, exponent, 1, &atoms->one));
    LR_TRY(lr_jet_scale(scratch, &rate, jets, &rate, &factor));
    LR_TRY(start_jet(pool, &w, jets));
    LR_TRY(write_term(&w, 0, value));
    for (uint32_t m = 1; m < jets->orders->count; m++) {
        LR_TRY(gather_product(&w, m, &rate, &w.jet));
        LR_TRY(rescale_gathered(&w, -1, order_degree(jets, m)));
        LR_TRY(gather_product(&w, m, &t, &w.jet));
        LR_TRY(settle_term(&w, m));
    }
    *out = w.jet;
    return lr_pool_end(scratch);
}

lr_status lr_jet_power(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                       const lr_exact *exponent)
{
    lr_atoms *atoms = jets->atoms;
    mpq_srcptr q = lr_exact_as_rational(atoms, exponent);
    lr_exact value;
    LR_TRY(lr_exact_require_nonzero(atoms, a->terms, "a branch point"));
    if (q) {
        LR_TRY(lr_exact_root(atoms, &value, a->terms, q));
    } else {
        LR_TRY(lr_exact_log(atoms, &value, a->terms));
        LR_TRY(lr_exact_mul(atoms, &value, exponent, &value));
        LR_TRY(lr_exact_exp(atoms, &value, &value));
    }
    return power_from_value(pool, out, jets, a, exponent, &value);
}

static lr_status power_by_squaring(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                   uint32_t exponent)
{
    lr_jet square = *a;
    LR_TRY(lr_jet_constant(pool, out, jets, &jets->atoms->one));
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            LR_TRY(lr_jet_mul(pool, out, jets, out, &square));
        if (exponent == 1)
            break;
        LR_TRY(lr_exact_afford_square(pool, jets->atoms, square.terms));
        LR_TRY(lr_jet_mul(pool, &square, jets, &square, &square));
    }
    return LR_OK;
}

/* Squares of a short jet soon fill up, while the differential equation stays short. */
lr_status lr_jet_pow(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     uint32_t exponent)
{
    lr_exact value, e;
    if (exponent <= 4 || a->terms->length == 0 || !lr_exact_is_scalar(a->terms))
        return power_by_squaring(pool, out, jets, a, exponent);
    LR_TRY(lr_exact_pow(jets->atoms, &value, a->terms, exponent));
    LR_TRY(lr_exact_ratio(jets->atoms, &e, (int32_t)exponent, 1));
    return power_from_value(pool, out, jets, a, &e, &value);
}
