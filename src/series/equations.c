/* The Euler operator E = z_1 d_1 + ... + z_n d_n multiplies each term by its degree. So a
 * differential equation such as E(f) = E(a) f, for f = exp(a), gives each term of f from those of
 * lower degree, in any number of variables. */
#include "series/recurrence.h"
#include "series/writer.h"

/* E(a) */
static lr_status euler_derivative(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (size_t i = 0; i < a->length; i++) {
        LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, a->terms + a->support[i]));
        LR_TRY(lr_jet_rescale(&w, (int32_t)lr_jet_degree(jets, a->support[i]), 1));
        LR_TRY(lr_jet_settle(&w, a->support[i]));
    }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_integral(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_exact *value,
                          const lr_jet *a, const lr_jet *b)
{
    LR_SCRATCH(scratch, pool);
    lr_jet rate;
    lr_jet_writer w;
    LR_TRY(euler_derivative(scratch, &rate, jets, a));
    if (rate.length)
        LR_TRY(lr_jet_div(scratch, &rate, jets, &rate, b));
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_jet_write(&w, 0, value));
    for (size_t i = 0; i < rate.length; i++) {
        LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, rate.terms + rate.support[i]));
        LR_TRY(lr_jet_rescale(&w, 1, lr_jet_degree(jets, rate.support[i])));
        LR_TRY(lr_jet_settle(&w, rate.support[i]));
    }
    *out = w.jet;
    return lr_pool_end(scratch);
}

/* Writes term m of the f with E(f) = sign * rate * g. */
static lr_status integrate_term(lr_jet_writer *f, uint32_t m, int32_t sign, const lr_jet *rate,
                                const lr_jet *g)
{
    LR_TRY(lr_jet_gather_product(f, m, rate, g));
    LR_TRY(lr_jet_rescale(f, sign, lr_jet_degree(f->jets, m)));
    return lr_jet_settle(f, m);
}

/* The tuned way to the y with this value and y_m = sum of (constant + slope k/m) t_k y_(m-k). */
static lr_status recur_from_value(lr_pool *pool, lr_jet *out, bool *done, const lr_jets *jets,
                                  const lr_exact *value, lr_jet_recurrence r)
{
    lr_jet one;
    *done = false;
    if (!r.slope || jets->orders->ring.nvars > 1)
        return LR_OK;
    LR_TRY(lr_jet_constant(pool, &one, jets, &jets->atoms->one));
    r.source = &one;
    LR_TRY(lr_jet_recur(pool, out, done, jets, &r));
    return *done ? lr_jet_scale(pool, out, jets, out, value) : LR_OK;
}

lr_status lr_jet_exp(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a)
{
    lr_exact value;
    lr_jet rate;
    lr_jet_writer w;
    bool done;
    LR_TRY(lr_exact_exp(jets->atoms, &value, a->terms));
    rate = lr_jet_tail(a);
    LR_TRY(recur_from_value(pool, out, &done, jets, &value,
                            (lr_jet_recurrence){.t = &rate, .slope = jets->atoms->one.values}));
    if (done)
        return LR_OK;
    LR_TRY(euler_derivative(pool, &rate, jets, a));
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_jet_write(&w, 0, &value));
    for (uint32_t m = 1; rate.length && m < jets->orders->count; m++)
        LR_TRY(integrate_term(&w, m, 1, &rate, &w.jet));
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_rotation(lr_pool *pool, lr_jet *sine, lr_jet *cosine, const lr_jets *jets,
                          const lr_jet *a, bool hyperbolic)
{
    lr_rotation value;
    lr_jet rate;
    lr_jet_writer sin, cos;
    LR_TRY(lr_exact_rotation(jets->atoms, &value, a->terms, hyperbolic));
    LR_TRY(euler_derivative(pool, &rate, jets, a));
    LR_TRY(lr_jet_start(pool, &sin, jets));
    LR_TRY(lr_jet_start(pool, &cos, jets));
    LR_TRY(lr_jet_write(&sin, 0, &value.sin));
    LR_TRY(lr_jet_write(&cos, 0, &value.cos));
    for (uint32_t m = 1; rate.length && m < jets->orders->count; m++) {
        LR_TRY(integrate_term(&sin, m, 1, &rate, &cos.jet));
        LR_TRY(integrate_term(&cos, m, hyperbolic ? 1 : -1, &rate, &sin.jet));
    }
    *sine = sin.jet;
    *cosine = cos.jet;
    return LR_OK;
}

size_t lr_jet_powers_needed(const lr_jets *jets, const lr_jet *a)
{
    const lr_jet tail = lr_jet_tail(a);
    const lr_exp last = lr_jet_degree(jets, jets->orders->count - 1);
    return tail.length ? last / lr_jet_degree(jets, tail.support[0]) + 1 : 1;
}

/* The powers of c t^d are single terms. */
static lr_status compose_with_term(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                   const lr_exact *coefficients, const lr_jet *a)
{
    const uint32_t step = a->support[0];
    lr_exact power = jets->atoms->one;
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m += step) {
        LR_TRY(lr_jet_write_product(&w, m, coefficients + m / step, &power));
        LR_TRY(lr_exact_mul(jets->atoms, &power, &power, a->terms + step));
        LR_TRY(lr_exact_reduce(jets->atoms, &power, &power));
    }
    *out = w.jet;
    return LR_OK;
}

/* Horner's rule would multiply long coefficients again and again; the powers of a - a_0 are short.
 */
lr_status lr_jet_compose(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                         const lr_exact *coefficients, const lr_jet *a)
{
    const size_t count = lr_jet_powers_needed(jets, a);
    lr_jet tail = lr_jet_tail(a), power;
    if (tail.length == 1 && jets->orders->ring.nvars == 1)
        return compose_with_term(pool, out, jets, coefficients, &tail);
    LR_SCRATCH(scratch, pool);
    lr_jet_writer w;
    lr_exact *sums;
    LR_NEW(sums, scratch, jets->orders->count);
    LR_TRY(lr_jet_scale(scratch, &tail, jets, &tail, &jets->atoms->one));
    LR_TRY(lr_jet_constant(scratch, &power, jets, &jets->atoms->one));
    lr_pool *older = NULL;
    for (size_t k = 0; k < count; k++) {
        LR_SCRATCH(newer, scratch);
        for (size_t i = 0; coefficients[k].length && i < power.length; i++) {
            const uint32_t m = power.support[i];
            LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, sums + m));
            LR_TRY(lr_exact_gather(jets->atoms, coefficients + k, power.terms + m));
            lr_free(sums[m].values);
            LR_TRY(lr_exact_take(scratch, sums + m, jets->atoms));
        }
        LR_TRY(lr_jet_mul(newer, &power, jets, &power, &tail));
        lr_pool_free(older);
        older = newer;
    }
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++)
        LR_TRY(lr_jet_write(&w, m, sums + m));
    *out = w.jet;
    return lr_pool_end(scratch);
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
    bool done;
    lr_jet t = lr_jet_tail(a), rate;
    lr_jet_writer w;
    LR_TRY(lr_exact_invert(atoms, &factor, a->terms));
    LR_TRY(lr_exact_scale(atoms, &factor, &factor, -1, 1));
    LR_TRY(lr_jet_scale(scratch, &t, jets, &t, &factor));
    LR_TRY(lr_exact_scale(atoms, &factor, exponent, -1, 1));
    LR_TRY(lr_exact_add(atoms, &factor, &factor, -1, &atoms->one));
    LR_TRY(recur_from_value(
        pool, out, &done, jets, value,
        (lr_jet_recurrence){
            .t = &t, .constant = 1, .slope = lr_exact_is_scalar(&factor) ? factor.values : NULL}));
    if (done)
        return lr_pool_end(scratch);
    LR_TRY(euler_derivative(scratch, &rate, jets, &t));
    LR_TRY(lr_jet_scale(scratch, &rate, jets, &rate, &factor));
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_jet_write(&w, 0, value));
    for (uint32_t m = 1; m < jets->orders->count; m++) {
        LR_TRY(lr_jet_gather_product(&w, m, &rate, &w.jet));
        LR_TRY(lr_jet_rescale(&w, 1, lr_jet_degree(jets, m)));
        LR_TRY(lr_jet_gather_product(&w, m, &t, &w.jet));
        LR_TRY(lr_jet_settle(&w, m));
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

lr_status lr_jet_whole_power(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                             int32_t exponent)
{
    const uint32_t size = (uint32_t)LR_MAX(exponent, -exponent);
    lr_exact value, e;
    lr_jet one;
    if (exponent >= 0)
        return lr_jet_pow(pool, out, jets, a, size);
    if (size > 1 && (lr_exact_is_scalar(a->terms) || jets->atoms->factored)) {
        LR_TRY(lr_exact_invert(jets->atoms, &value, a->terms));
        LR_TRY(lr_exact_pow(jets->atoms, &value, &value, size));
        LR_TRY(lr_exact_ratio(jets->atoms, &e, exponent, 1));
        return power_from_value(pool, out, jets, a, &e, &value);
    }
    /* In this order the divisor stays a power of one atom. */
    LR_TRY(lr_jet_constant(pool, &one, jets, &jets->atoms->one));
    LR_TRY(lr_jet_div(pool, out, jets, &one, a));
    return size > 1 ? lr_jet_pow(pool, out, jets, out, size) : LR_OK;
}
