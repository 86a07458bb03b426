#include "primdec/zeros.h"

#include "arith/adjoin.h"
#include "core/random.h"

enum { FORM_ATTEMPTS = 24, ZEROS_FOR_NARROW_FORMS = 200 };

/* The Krylov sequence of a functional under a form, with the numerators of the variables. */
typedef struct {
    lr_multiplier u;
    const void *functional;
    lr_krylov krylov;
} sighting;

static lr_status observe_variables(lr_pool *pool, lr_krylov *out, lr_quotient *q,
                                   const lr_multiplier *u, const void *functional)
{
    lr_polys variables = {.ring = q->ring};
    for (uint32_t var = 0; var < q->ring.nvars; var++) {
        lr_poly x;
        LR_TRY(lr_poly_variable(pool, &x, &q->ring, var));
        LR_TRY(lr_polys_push(pool, &variables, &x));
    }
    return lr_krylov_of(pool, out, q, u, functional, &variables);
}

/* A NULL trace stands for a random functional. That does as well if no zero is multiple, and needs
 * only the matrix of the form, where the trace needs those of all variables. */
static lr_status sight_zeros(lr_pool *pool, sighting *out, lr_quotient *q, const int32_t *form,
                             void *trace)
{
    if (!trace)
        LR_TRY(lr_random_functional(pool, &trace, q));
    out->functional = trace;
    LR_TRY(lr_multiplier_init(pool, &out->u, q, form));
    return observe_variables(pool, &out->krylov, q, &out->u, trace);
}

static lr_status write_zeros(lr_pool *pool, void *out, const lr_krylov *krylov, uint32_t nvars)
{
    const lr_field *k = krylov->field;
    void *weight, *numerators = lr_at(k->base, out, krylov->degree + 1);
    LR_TRY(lr_krylov_trace_weight(pool, &weight, krylov));
    lr_vector_copy(k->base, out, krylov->minimal, krylov->degree + 1);
    lr_vector_copy(k, numerators, lr_get(k, krylov->numerators, 1), nvars);
    k->scale(k, numerators, weight, nvars);
    return LR_OK;
}

lr_status lr_zeros_seen(lr_pool *pool, lr_zeros *out, lr_quotient *q, const lr_multiplier *u,
                        const void *functional)
{
    LR_SCRATCH(scratch, pool);
    lr_krylov krylov;
    LR_TRY(observe_variables(scratch, &krylov, q, u, functional));
    *out = (lr_zeros){.degree = krylov.degree};
    LR_NEW_VECTOR(out->values, pool, u->field, lr_zeros_length(out->degree, q->ring.nvars));
    LR_TRY(write_zeros(scratch, out->values, &krylov, q->ring.nvars));
    return lr_pool_end(scratch);
}

/* ---- At one prime */

/* Whether the form takes as many distinct values as the quotient has dimensions. */
static lr_status sees_simple_zeros(lr_pool *pool, bool *out, const sighting *s)
{
    const lr_field *k = s->krylov.field;
    void *slope;
    *out = false;
    if (s->krylov.degree < s->u.dimension)
        return LR_OK;
    LR_TRY(lr_coefficients_derivative(pool, &slope, k->base, s->krylov.minimal, s->krylov.degree));
    const lr_status status = k->invert(pool, k, slope, slope);
    *out = status == LR_OK;
    return status == LR_UNLUCKY ? LR_OK : status;
}

/* The trace times a is zero just if a vanishes at all zeros. The form separates them if that holds
 * for a = x N_1(u) - N_x(u), where x is a random combination of the variables. */
static lr_status separates_zeros(lr_pool *pool, bool *out, const sighting *s, lr_quotient *q)
{
    const lr_field *k = q->ring.field;
    const size_t n = q->dimension, d = s->krylov.degree;
    int32_t *form;
    void *c, *value;
    lr_multiplier x;
    lr_matrix start, numerators, interleaved;
    LR_NEW(form, pool, q->ring.nvars);
    LR_NEW_VECTOR(c, pool, k, q->ring.nvars);
    LR_NEW_VECTOR(value, pool, k, n);
    LR_TRY(lr_matrix_new(pool, &start, k, 2, n));
    LR_TRY(lr_matrix_new(pool, &numerators, k, 2, d));
    for (uint32_t var = 0; var < q->ring.nvars; var++) {
        form[var] = (int32_t)(lr_random(pool) & INT32_MAX);
        k->set_int(k, lr_at(k, c, var), form[var]);
    }
    lr_vector_copy(k, numerators.entries, s->krylov.numerators, d);
    k->negate(k, c, q->ring.nvars);
    k->combine(k, lr_matrix_at(&numerators, 1, 0), c, lr_get(k, s->krylov.numerators, d),
               q->ring.nvars, d, d);
    LR_TRY(lr_matrix_transpose(pool, &interleaved, &numerators));
    LR_TRY(lr_multiplier_init(pool, &x, q, form));
    lr_multiplier_apply(&x, start.entries, s->functional, LR_ON_FUNCTIONALS);
    lr_vector_copy(k, lr_matrix_at(&start, 1, 0), s->functional, n);
    LR_TRY(lr_multiplier_combine(pool, value, &s->u, interleaved.entries, 2 * d, &start,
                                 LR_ON_FUNCTIONALS));
    *out = lr_vector_is_zero(k, value, n);
    return LR_OK;
}

/* Leaves `out->degree` at 0 unless the form separates, or with no trace, unless all is simple. */
static lr_status try_form(lr_pool *pool, lr_zeros *out, lr_quotient *q, const int32_t *form,
                          void *trace)
{
    LR_SCRATCH(scratch, pool);
    sighting s;
    bool simple, separates = false;
    *out = (lr_zeros){0};
    LR_TRY(sight_zeros(scratch, &s, q, form, trace));
    LR_TRY(sees_simple_zeros(scratch, &simple, &s));
    if (!simple && trace)
        LR_TRY(separates_zeros(scratch, &separates, &s, q));
    if (!simple && !separates)
        return lr_pool_end(scratch);
    const lr_field *k = q->ring.field;
    out->degree = s.krylov.degree;
    LR_NEW_VECTOR(out->values, pool, k, lr_zeros_length(out->degree, q->ring.nvars));
    LR_TRY(write_zeros(scratch, out->values, &s.krylov, q->ring.nvars));
    if (!simple) {
        LR_NEW_VECTOR(out->weights, pool, k, out->degree);
        lr_vector_copy(k, out->weights, s.krylov.numerators, out->degree);
    }
    return lr_pool_end(scratch);
}

static lr_status trace_at_prime(lr_pool *pool, void **out, lr_quotient *q)
{
    const lr_field *k = q->ring.field;
    if ((k->base ? k->base : k)->moduli.p.lane[0] <= q->dimension)
        return LR_FAIL(pool, LR_UNLUCKY, "the prime may divide a multiplicity");
    return lr_quotient_trace(pool, out, q);
}

static lr_status require_separation(lr_pool *pool, const lr_zeros *zeros)
{
    if (zeros->degree == 0)
        return LR_FAIL(pool, LR_UNLUCKY, "no linear form separated the zeros");
    return LR_OK;
}

static lr_status try_narrow_forms(lr_pool *pool, lr_zeros *out, lr_quotient *q, int32_t *form,
                                  void *trace)
{
    for (uint32_t bound = 4; out->degree == 0 && bound < 16; bound += bound / 2) {
        lr_draw_form_within(pool, form, q->ring.nvars, bound);
        LR_TRY(try_form(pool, out, q, form, trace));
    }
    return LR_OK;
}

lr_status lr_zeros_survey(lr_pool *pool, lr_zeros *out, int32_t *form, lr_quotient *q)
{
    void *trace = NULL;
    lr_draw_form(pool, form, q->ring.nvars, 0);
    LR_TRY(try_form(pool, out, q, form, NULL));
    if (out->degree == 0)
        LR_TRY(trace_at_prime(pool, &trace, q));
    for (uint32_t attempt = 0; out->degree == 0 && attempt < FORM_ATTEMPTS; attempt++) {
        /* Each bit of the form lengthens all that is lifted, which counts if the zeros are many. */
        if (attempt == 1 && q->dimension >= ZEROS_FOR_NARROW_FORMS)
            LR_TRY(try_narrow_forms(pool, out, q, form, trace));
        if (out->degree)
            break;
        lr_draw_form(pool, form, q->ring.nvars, attempt);
        LR_TRY(try_form(pool, out, q, form, trace));
    }
    return require_separation(pool, out);
}

lr_status lr_zeros_checked(lr_pool *pool, lr_zeros *out, const int32_t *form, lr_quotient *q,
                           bool multiple)
{
    void *trace = NULL;
    if (multiple)
        LR_TRY(trace_at_prime(pool, &trace, q));
    LR_TRY(try_form(pool, out, q, form, trace));
    return require_separation(pool, out);
}

/* ---- Images of a representation */

lr_status lr_zeros_of_rur(lr_pool *pool, lr_zeros *out, const lr_ring *ring, const lr_rur *rur)
{
    const size_t length = lr_zeros_length(rur->degree, ring->nvars);
    *out = (lr_zeros){.degree = rur->degree};
    LR_NEW_VECTOR(out->values, pool, ring->field, length);
    return ring->field->reduce(pool, ring->field, out->values, rur->minimal, length);
}

bool lr_zeros_equal(const lr_ring *ring, const lr_zeros *a, const lr_zeros *b)
{
    return a->degree == b->degree && lr_vector_equal(ring->field, a->values, b->values,
                                                     lr_zeros_length(a->degree, ring->nvars));
}
