/* The Euler operator E multiplies each term by its degree. A product of powers P has E(P)/P = R/Q,
 * where Q is the product of the bases. So the part of degree s in P follows from a few before it:
 *
 *   s P_s = the sum over the monomials t other than 1 of (R_t - (s - deg t) Q_t) t P_(s - deg t).
 *
 * No term of a part depends on another, so this runs on whole rows, and few parts are kept. */
#include "arith/lifting/confirm.h"
#include "core/context.h"
#include "core/sort.h"
#include "residue/separable/taylor.h"

/* Steps, as products of two coefficients. Past the first, primes are faster than fractions. */
static const double STEPS_OVER_Q = 2e3, MOST_STEPS = 2e11;

typedef struct {
    const lr_algebra *algebra;
    lr_poly q, r, cofactor; /* Q(0) = 1 */
    /* The variables by ascending degree. A part is a table in all but the last, and its rows run
     * along the last but one. */
    uint32_t *vars;
    size_t *strides, part_size;
    int64_t degree; /* of the coefficient wanted */
} euler_equation;

typedef struct {
    const euler_equation *equation;
    const lr_field *k;
    lr_table monomials;
    void *q, *r, *weights, *scalars; /* the first three by the numbers of the monomials */
    void *parts;                     /* the last `depth` of them */
    int64_t depth;
    lr_exp *row; /* its exponents, by variable */
} euler_stream;

static int64_t highest_exponent(const euler_equation *e, uint32_t var)
{
    return (int64_t)e->algebra->degrees[var] - 1;
}

static void *entry_of_part(const euler_stream *s, int64_t degree, size_t index)
{
    return lr_at(s->k, s->parts, (size_t)(degree % s->depth) * s->equation->part_size + index);
}

/* One row of the part of some degree, on which the last two exponents add up to `rest`. */
static void fill_row_of_part(const euler_stream *s, int64_t degree, size_t start, int64_t rest)
{
    const euler_equation *e = s->equation;
    const lr_ring *ring = &e->algebra->ring;
    const uint32_t outer = ring->nvars - 2, along = e->vars[outer], last = e->vars[outer + 1];
    const int64_t low = LR_MAX(0, rest - highest_exponent(e, last));
    const int64_t high = LR_MIN(highest_exponent(e, along), rest);
    if (low > high)
        return;
    lr_vector_zero(s->k, entry_of_part(s, degree, start + (size_t)low), (size_t)(high - low + 1));
    for (uint32_t id = 1; id < s->monomials.count; id++) {
        const lr_exp *t = lr_table_monomial(&s->monomials, id);
        const int64_t from = LR_MAX(low, t[along]), to = LR_MIN(high, rest - t[last]);
        size_t source = start + (size_t)from - t[along], i = 0;
        for (; i < outer && t[e->vars[i]] <= s->row[i]; i++)
            source -= t[e->vars[i]] * e->strides[i];
        if (i == outer && from <= to)
            lr_vector_addmul(
                s->k, entry_of_part(s, degree, start + (size_t)from), lr_get(s->k, s->weights, id),
                entry_of_part(s, degree - LR_DEGREE(ring, t), source), (size_t)(to - from + 1));
    }
}

static lr_status fill_part(lr_pool *pool, const euler_stream *s, int64_t degree)
{
    const euler_equation *e = s->equation;
    const lr_field *k = s->k;
    const size_t count = s->monomials.count, outer = e->algebra->ring.nvars - 2;
    const size_t row_size = e->algebra->degrees[e->vars[outer]];
    k->set_int(k, s->scalars, (int32_t)degree);
    LR_TRY(k->invert(pool, k, s->scalars, s->scalars));
    lr_vector_copy(k, s->weights, s->r, count);
    k->scale(k, s->weights, s->scalars, count);
    lr_vector_sub(k, s->weights, s->q, count);
    int64_t rest = degree;
    for (size_t start = 0, rows = 0; start < e->part_size; start += row_size) {
        fill_row_of_part(s, degree, start, rest);
        for (size_t i = outer; i-- && (rest--, ++s->row[i] == e->algebra->degrees[e->vars[i]]);) {
            rest += s->row[i];
            s->row[i] = 0;
        }
        LR_TRY(rows++ % 64 ? LR_OK : lr_checkpoint(pool));
    }
    return LR_OK;
}

/* Adds the coefficients of f, times their degrees if `graded`, to a vector by monomials. */
static lr_status spread_coefficients(lr_pool *pool, euler_stream *s, void *out, const lr_poly *f,
                                     bool graded)
{
    const lr_field *k = s->k;
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        uint32_t id;
        LR_TRY(lr_table_insert(&s->monomials, &id, m));
        LR_TRY(lr_vector_convert(pool, k, s->scalars, f->ring.field, lr_poly_coefficient(f, t), 1));
        k->set_int(k, lr_at(k, s->scalars, 1), graded ? (int32_t)LR_DEGREE(&f->ring, m) : 1);
        lr_vector_addmul(k, lr_at(k, out, id), s->scalars, lr_get(k, s->scalars, 1), 1);
        s->depth = LR_MAX(s->depth, (int64_t)LR_DEGREE(&f->ring, m) + 1);
    }
    return LR_OK;
}

/* Here r is R + E(Q), which makes the weights r/s - Q. Monomial 0 is 1. */
static lr_status euler_stream_init(lr_pool *pool, euler_stream *s)
{
    const euler_equation *e = s->equation;
    const size_t most = e->q.length + e->r.length;
    uint32_t id;
    LR_TRY(lr_table_init(pool, &s->monomials, &e->algebra->ring));
    LR_TRY(lr_table_insert(&s->monomials, &id, lr_poly_monomial(&e->q, e->q.length - 1)));
    LR_NEW_VECTOR(s->q, pool, s->k, 3 * most + 2);
    s->r = lr_at(s->k, s->q, most);
    s->weights = lr_at(s->k, s->r, most);
    s->scalars = lr_at(s->k, s->weights, most);
    LR_TRY(spread_coefficients(pool, s, s->q, &e->q, false));
    LR_TRY(spread_coefficients(pool, s, s->r, &e->r, false));
    LR_TRY(spread_coefficients(pool, s, s->r, &e->q, true));
    LR_NEW(s->row, pool, e->algebra->ring.nvars);
    LR_NEW_VECTOR(s->parts, pool, s->k, (size_t)s->depth * e->part_size);
    s->k->set_int(s->k, s->parts, 1);
    return LR_OK;
}

/* Adds the wanted coefficient of the cofactor times P. */
static lr_status solve_euler_equation(lr_pool *pool, void *out, const lr_field *k, lr_pass pass,
                                      void *data)
{
    (void)pass;
    const euler_equation *e = data;
    const lr_poly *c = &e->cofactor;
    LR_SCRATCH(scratch, pool);
    euler_stream s = {.equation = e, .k = k};
    LR_TRY(euler_stream_init(scratch, &s));
    int64_t reached = 0;
    for (size_t t = 0; t < c->length; t++) {
        const lr_exp *m = lr_poly_monomial(c, t);
        size_t index = 0;
        while (reached < e->degree - LR_DEGREE(&c->ring, m))
            LR_TRY(fill_part(scratch, &s, ++reached));
        for (uint32_t i = 0; i + 1 < c->ring.nvars; i++)
            index += (size_t)(highest_exponent(e, e->vars[i]) - m[e->vars[i]]) * e->strides[i];
        LR_TRY(lr_vector_convert(pool, k, s.scalars, c->ring.field, lr_poly_coefficient(c, t), 1));
        lr_vector_addmul(k, out, s.scalars, entry_of_part(&s, reached, index), 1);
    }
    return lr_pool_end(scratch);
}

/* ---- Setting up the equation */

/* c E(f) */
static lr_status scaled_euler(lr_pool *pool, lr_poly *out, const lr_poly *f, lr_exponent c)
{
    const lr_field *k = f->ring.field;
    mpq_ptr q;
    void *weight;
    LR_NEW_RATIONALS(q, pool, 1);
    LR_NEW_VECTOR(weight, pool, k, 1);
    LR_TRY(lr_poly_copy(pool, out, f));
    for (size_t t = 0; t < f->length; t++) {
        mpq_set_si(q, (int32_t)c.top, LR_MAX(c.bottom, 1));
        mpz_mul_ui(mpq_numref(q), mpq_numref(q), LR_DEGREE(&f->ring, lr_poly_monomial(f, t)));
        mpq_canonicalize(q);
        LR_TRY(k->reduce(pool, k, weight, q, 1));
        k->scale(k, lr_at(k, out->coefficients, t), weight, 1);
    }
    lr_poly_drop_zeros(out);
    return LR_OK;
}

static lr_status join_equation(lr_term *p, euler_equation *e, lr_term_factor *factor)
{
    const lr_field *k = p->ring->field;
    lr_poly *base = &factor->base, part;
    void *inverse;
    if (factor->exponent.bottom > 0) {
        LR_NEW_VECTOR(inverse, p->pool, k, 1);
        LR_TRY(lr_term_scale(p, lr_constant_term(base), factor->exponent));
        LR_TRY(k->invert(p->pool, k, inverse, lr_constant_term(base)));
        k->scale(k, base->coefficients, inverse, base->length);
    }
    LR_TRY(scaled_euler(p->pool, &part, base, factor->exponent));
    LR_TRY(lr_algebra_times(p->pool, e->algebra, &part, &e->q));
    if (factor->exponent.bottom > 0) {
        LR_TRY(lr_algebra_times(p->pool, e->algebra, &e->r, base));
        LR_TRY(lr_algebra_times(p->pool, e->algebra, &e->q, base));
    }
    return lr_poly_add(p->pool, &e->r, &e->r, &part);
}

static int lower_degree_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_exp *degrees = data;
    return (degrees[a] > degrees[b]) - (degrees[a] < degrees[b]);
}

static lr_status lay_out_parts(lr_pool *pool, double *steps, euler_equation *e)
{
    const uint32_t nvars = e->algebra->ring.nvars;
    *steps = (double)e->q.length + (double)e->r.length;
    for (uint32_t var = 0; var < nvars && *steps <= MOST_STEPS; var++) {
        *steps *= e->algebra->degrees[var];
        e->degree += highest_exponent(e, var);
    }
    if (*steps > MOST_STEPS || e->degree > INT32_MAX / 2)
        return LR_FAIL(pool, LR_LIMIT, "a Taylor coefficient would take more than %.0f steps",
                       MOST_STEPS);
    LR_TRY(lr_sort_range(pool, &e->vars, nvars, lower_degree_first, e->algebra->degrees));
    LR_NEW(e->strides, pool, nvars);
    e->part_size = 1;
    for (uint32_t i = nvars - 1; i--;) {
        e->strides[i] = e->part_size;
        e->part_size *= e->algebra->degrees[e->vars[i]];
    }
    return LR_OK;
}

/* Along one line, a recurrence in integers beats any number of primes. */
static bool stays_in_integers(const euler_equation *e, const lr_term *p)
{
    bool whole = e->part_size == 1;
    for (size_t i = 0; whole && i < p->count; i++) {
        const lr_poly *base = &p->factors[i].base;
        whole = p->factors[i].exponent.bottom == 1;
        for (size_t t = 0; t < base->length; t++)
            whole &= mpz_cmp_ui(mpq_denref((mpq_srcptr)lr_poly_coefficient(base, t)), 1) == 0;
    }
    return whole;
}

lr_status lr_taylor_by_recurrence(void *out, const lr_algebra *a, lr_term *p,
                                  const lr_poly *cofactor)
{
    const lr_field *k = a->ring.field;
    euler_equation e = {.algebra = a, .r = lr_poly_zero(&a->ring), .cofactor = *cofactor};
    double steps;
    void *value;
    LR_TRY(lr_poly_int(p->pool, &e.q, &a->ring, 1));
    for (size_t i = 0; i < p->count; i++)
        LR_TRY(join_equation(p, &e, p->factors + i));
    LR_TRY(lay_out_parts(p->pool, &steps, &e));
    LR_NEW_VECTOR(value, p->pool, k, 1);
    if (k == &lr_rationals && steps > STEPS_OVER_Q && !stays_in_integers(&e, p) &&
        !lr_settings_of(p->pool)->certify)
        LR_TRY(lr_lift_vector(
            p->pool, value,
            &(lr_vector_problem){solve_euler_equation, 1, "Taylor coefficient", &e, false}));
    else
        LR_TRY(solve_euler_equation(p->pool, value, k, LR_CONFIRMING_PASS, &e));
    lr_term_deliver(out, p, value);
    return LR_OK;
}
