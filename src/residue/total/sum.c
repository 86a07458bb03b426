/* A polynomial with few terms is summed from its normal form. Any other numerator is run in the
 * quotient ring: modulo primes in the basis 1, u, u^2, ... for a linear form u, where products and
 * inverses are cheapest, and failing that on the standard monomials. */
#include "residue/total/sum.h"

#include "arith/lifting/denominator.h"
#include "primdec/krylov.h"
#include "residue/duality/bezoutian.h"
#include "residue/duality/jacobian.h"

enum {
    FEW_VARIABLES = 2,     /* then the Bezoutian has so few minors that it is the cheaper way */
    MANY_VARIABLES = 10,   /* then it has too many for expansion by minors */
    FEW_ZEROS = 10,        /* then a basis of powers costs more to find than it saves */
    MANY_ZEROS = 256,      /* then a product on the standard monomials is the last resort */
    SAMPLED_MONOMIALS = 24 /* the lowest ones, which bring no denominators of their own */
};

static bool is_modular(const lr_field *k)
{
    return k->contents == LR_BYTES;
}

static bool has_no_zeros_at_infinity(const lr_quotient *q, const lr_polys *f)
{
    uint64_t bezout = 1;
    for (size_t i = 0; i < f->count && bezout <= q->dimension; i++)
        bezout *= lr_poly_degree(f->items + i);
    return q->ring.order == LR_GREVLEX && bezout == q->dimension;
}

/* If all zeros are simple, it is a trace. That takes a determinant too, but one with divisions,
 * which wins if most equations are linear. */
lr_status lr_global_residue(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    const uint32_t n = q->ring.nvars;
    if (!q->dimension)
        return LR_OK;
    const bool by_top = has_no_zeros_at_infinity(q, f);
    if (is_modular(k) &&
        (by_top ? n > MANY_VARIABLES && q->dimension <= 2 * (size_t)n : n > FEW_VARIABLES)) {
        LR_SCRATCH(scratch, pool);
        const lr_status status = lr_traces_over_jacobian(scratch, out, q, f);
        lr_pool_free(scratch);
        if (status != LR_UNLUCKY)
            return status;
    }
    lr_vector_zero(k, out, q->dimension);
    return by_top ? lr_top_residue(pool, lr_at(k, out, q->dimension - 1), q, f)
                  : lr_residue_functional(pool, out, q, f);
}

/* The quotient ring as a field, and the symbols in it. The field is NULL until it is needed. */
typedef struct {
    const lr_field *field;
    void *symbols;
} ring_model;

typedef struct {
    lr_pool *pool; /* for the models */
    lr_summation *s;
    bool *used; /* for each variable, whether a program reads it */
    ring_model powers, monomials;
    lr_krylov krylov; /* of the residue, at the variables in use and then at the samples */
    bool sampled;
} sum_work;

static lr_status require_no_pole(lr_pool *pool, lr_status inversion)
{
    if (inversion == LR_UNLUCKY)
        return LR_FAIL(pool, LR_UNDEFINED, "the numerator has a pole at a common zero");
    return inversion;
}

/* Makes room for the symbols, and fills in those that are not variables. */
static lr_status start_model(sum_work *w, ring_model *model, const lr_field *field)
{
    const lr_summation *s = w->s;
    const lr_field *k = s->q->ring.field;
    const uint32_t n = s->q->ring.nvars;
    model->field = field;
    LR_NEW_VECTOR(model->symbols, w->pool, field, LR_MAX(n, s->symbol_count));
    if (s->symbol_count <= n)
        return LR_OK;
    return lr_vector_convert(w->pool, field, lr_at(field, model->symbols, n), k,
                             lr_get(k, s->values, n), s->symbol_count - n);
}

static lr_status run_in_model(lr_pool *pool, void **out, const ring_model *model,
                              const lr_summand *numerator)
{
    LR_NEW_VECTOR(*out, pool, model->field, 1);
    return require_no_pole(
        pool, lr_program_run(pool, model->field, *out, &numerator->program, model->symbols));
}

/* ---- On the standard monomials */

static lr_status need_monomials(sum_work *w)
{
    const lr_field *field;
    void *point;
    if (w->monomials.field)
        return LR_OK;
    LR_TRY(lr_quotient_field(w->pool, &field, &point, w->s->q));
    LR_TRY(start_model(w, &w->monomials, field));
    lr_vector_swap(field, w->monomials.symbols, point, w->s->q->ring.nvars);
    return LR_OK;
}

static lr_status coordinates_of(lr_pool *pool, void **out, lr_quotient *q, const lr_poly *f)
{
    lr_poly image;
    LR_TRY(lr_poly_convert(pool, &image, &q->ring, f));
    LR_NEW_VECTOR(*out, pool, q->ring.field, q->dimension);
    return lr_quotient_coordinates(q, *out, &image);
}

static lr_status reduce_fraction(lr_pool *pool, void **out, sum_work *w,
                                 const lr_summand *numerator)
{
    lr_quotient *q = w->s->q;
    const bool constant = lr_poly_is_constant(&numerator->bottom);
    void *inverse;
    LR_TRY(coordinates_of(pool, out, q, &numerator->top));
    LR_TRY(coordinates_of(pool, &inverse, q, &numerator->bottom));
    if (!constant)
        LR_TRY(need_monomials(w));
    const lr_field *scalars = constant ? q->ring.field : w->monomials.field;
    LR_TRY(require_no_pole(pool, scalars->invert(pool, scalars, inverse, inverse)));
    scalars->scale(scalars, *out, inverse, constant ? q->dimension : 1);
    return LR_OK;
}

static lr_status sum_on_monomials(lr_pool *pool, void *out, sum_work *w,
                                  const lr_summand *numerator, bool by_terms)
{
    const lr_quotient *q = w->s->q;
    void *v;
    if (!by_terms)
        LR_TRY(need_monomials(w));
    LR_TRY(by_terms ? reduce_fraction(pool, &v, w, numerator)
                    : run_in_model(pool, &v, &w->monomials, numerator));
    lr_vector_dot(q->ring.field, out, w->s->residue, v, q->dimension);
    return LR_OK;
}

/* ---- On the powers of a linear form */

static lr_status observed_elements(lr_pool *pool, lr_polys *out, const sum_work *w)
{
    const lr_quotient *q = w->s->q;
    const lr_field *k = q->ring.field;
    lr_poly element;
    void *weights;
    *out = (lr_polys){.ring = q->ring};
    for (uint32_t var = 0; var < q->ring.nvars; var++)
        if (w->used[var]) {
            LR_TRY(lr_poly_variable(pool, &element, &q->ring, var));
            LR_TRY(lr_polys_push(pool, out, &element));
        }
    LR_NEW_VECTOR(weights, pool, k, q->dimension);
    for (size_t i = 0; w->s->samples && i < LR_SAMPLES; i++) {
        for (size_t b = 0; b < LR_MIN(q->dimension, (size_t)SAMPLED_MONOMIALS); b++)
            k->set_int(k, lr_at(k, weights, b), lr_sample_weight(i, b));
        LR_TRY(lr_quotient_poly(pool, &element, q, weights));
        LR_TRY(lr_polys_push(pool, out, &element));
    }
    return LR_OK;
}

/* The residue is nondegenerate, so its sequence has the minimal polynomial of the form. */
static lr_status find_powers(lr_pool *pool, sum_work *w, uint32_t attempt)
{
    lr_quotient *q = w->s->q;
    lr_multiplier u;
    lr_polys elements;
    int32_t *form;
    LR_NEW(form, pool, q->ring.nvars);
    lr_draw_form(pool, form, q->ring.nvars, attempt);
    LR_TRY(lr_multiplier_init(pool, &u, q, form));
    LR_TRY(observed_elements(pool, &elements, w));
    LR_TRY(lr_krylov_of(w->pool, &w->krylov, q, &u, w->s->residue, &elements));
    if (w->krylov.degree < q->dimension)
        return lr_zero_divisor(pool);
    const lr_field *k = w->krylov.field;
    void *numerators = w->krylov.numerators;
    LR_TRY(k->invert(pool, k, numerators, numerators));
    LR_TRY(start_model(w, &w->powers, k));
    for (uint32_t var = 0, next = 1; var < q->ring.nvars; var++)
        if (w->used[var])
            lr_vector_addmul(k, lr_at(k, w->powers.symbols, var), numerators,
                             lr_at(k, numerators, next++), 1);
    return LR_OK;
}

/* Form 0 is the last variable, and form 1 a general one. */
static lr_status try_powers(sum_work *w, uint32_t form)
{
    if (w->powers.field || w->s->failed_forms > form)
        return LR_OK;
    LR_SCRATCH(scratch, w->pool);
    const lr_status status = find_powers(scratch, w, form ? LR_WIDE_FORM : 0);
    w->s->failed_forms += status == LR_UNLUCKY;
    return status == LR_OK || status == LR_UNLUCKY ? lr_pool_end(scratch) : status;
}

/* The samples are the sums of the first such numerator times a few small elements. */
static lr_status sum_on_powers(lr_pool *pool, void *out, sum_work *w, const lr_summand *numerator)
{
    const lr_matrix *values = &w->krylov.values;
    const lr_field *k = values->field;
    void *c;
    LR_TRY(run_in_model(pool, &c, &w->powers, numerator));
    k->combine(k, out, c, values->entries, values->rows, values->columns, 1);
    if (w->s->samples && !w->sampled)
        k->combine(k, w->s->samples, c, lr_matrix_at(values, 0, values->columns - LR_SAMPLES),
                   values->rows, values->columns, LR_SAMPLES);
    w->sampled = true;
    return LR_OK;
}

/* ---- On the powers of the bottom, which need not span the ring */

static bool has_simple_bottom(const lr_summand *numerator)
{
    const lr_poly *g = &numerator->bottom;
    return lr_poly_degree(g) <= 2 && g->length <= 2 * lr_ring_width(&g->ring);
}

/* The sum of the residues of top / (t - bottom) is N(t) / m(t), and we want it at t = 0. */
static lr_status sum_by_resolvent(lr_pool *pool, void *out, const lr_summation *s,
                                  const lr_summand *numerator)
{
    const lr_field *k = s->q->ring.field;
    lr_poly top, bottom;
    lr_multiplier g;
    lr_krylov krylov;
    LR_TRY(lr_poly_convert(pool, &top, &s->q->ring, &numerator->top));
    LR_TRY(lr_poly_convert(pool, &bottom, &s->q->ring, &numerator->bottom));
    LR_TRY(lr_multiplier_of(pool, &g, s->q, &bottom));
    LR_TRY(lr_krylov_of(pool, &krylov, s->q, &g, s->residue, &(lr_polys){top.ring, 1, 1, &top}));
    LR_TRY(require_no_pole(pool, k->invert(pool, k, out, krylov.minimal)));
    k->negate(k, out, 1);
    k->scale(k, out, lr_get(krylov.field, krylov.numerators, 1), 1);
    return LR_OK;
}

/* ---- The choice */

static bool is_summed_by_terms(const lr_summand *numerator, const lr_quotient *q)
{
    return lr_summand_reduces_cheaply(numerator, q) && lr_poly_is_constant(&numerator->bottom);
}

static lr_status sum_one(lr_pool *pool, void *out, sum_work *w, const lr_summand *numerator)
{
    const lr_quotient *q = w->s->q;
    const bool cheap = lr_summand_reduces_cheaply(numerator, q);
    if (!is_summed_by_terms(numerator, q) && is_modular(q->ring.field) &&
        q->dimension > FEW_ZEROS) {
        LR_TRY(try_powers(w, 0));
        if (!w->powers.field && cheap && has_simple_bottom(numerator))
            return sum_by_resolvent(pool, out, w->s, numerator);
        LR_TRY(try_powers(w, 1));
        if (w->powers.field)
            return sum_on_powers(pool, out, w, numerator);
    }
    return sum_on_monomials(pool, out, w, numerator,
                            cheap || (numerator->expanded && q->dimension > MANY_ZEROS));
}

static void mark_used_variables(bool *used, const lr_program *program, uint32_t nvars)
{
    for (const lr_instruction *step = program->steps; step < program->steps + program->count;
         step++)
        if (step->kind == LR_DO_SYMBOL && step->a < nvars)
            used[step->a] = true;
}

lr_status lr_residue_sums_in(lr_pool *pool, void *out, lr_summation *s,
                             const lr_summand *numerators, size_t count)
{
    const lr_quotient *q = s->q;
    lr_vector_zero(q->ring.field, out, count);
    if (q->dimension == 0)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    LR_SCRATCH(turn, scratch);
    sum_work w = {.pool = scratch, .s = s};
    LR_NEW(w.used, scratch, q->ring.nvars);
    for (size_t i = 0; i < count; i++)
        if (!is_summed_by_terms(numerators + i, q))
            mark_used_variables(w.used, &numerators[i].program, q->ring.nvars);
    for (size_t i = 0; i < count; i++) {
        LR_TRY(sum_one(turn, lr_at(q->ring.field, out, i), &w, numerators + i));
        lr_pool_clear(turn);
    }
    return lr_pool_end(scratch);
}
