#include "primdec/locate.h"

#include "arith/adjoin.h"
#include "primdec/univariate.h"
#include "primdec/zeros.h"

enum { FEWEST_SPLIT = 100, MOST_PIECES = 24 };

typedef struct {
    lr_rur *rur;
    uint32_t nvars;
    lr_basis_source *source;
    size_t values;            /* how many the last variable takes */
    lr_factorisation factors; /* of its minimal polynomial; none if the zeros stay in one piece */
    /* The degree of each piece is its shape, and their representations follow each other. */
    lr_image pieces;
} locating_plan;

/* The quotient modulo primes, and a functional that is a sum of values at all zeros. */
typedef struct {
    lr_polys basis;
    lr_quotient q;
    void *functional;
} locating_pass;

static lr_status start_locating(lr_pool *pool, locating_pass *out, const lr_field *k,
                                const locating_plan *plan)
{
    LR_TRY(lr_source_basis(pool, &out->basis, plan->source, k));
    LR_TRY(lr_quotient_init(pool, &out->q, &out->basis));
    if (plan->rur->degree < out->q.dimension)
        return lr_quotient_trace(pool, &out->functional, &out->q);
    return lr_random_functional(pool, &out->functional, &out->q);
}

static void reverse_coefficients(const lr_field *k, void *v, size_t length)
{
    for (size_t i = 0; 2 * i + 1 < length; i++)
        lr_vector_swap(k, lr_at(k, v, i), lr_at(k, v, length - 1 - i), 1);
}

/* From the top coefficient down, the denominators grow by small steps, which is the order that
 * takes the fewest primes to reconstruct. */
static void reverse_representation(const lr_field *k, void *values, size_t degree, uint32_t nvars)
{
    reverse_coefficients(k, values, degree + 1);
    for (size_t var = 1; var <= nvars; var++)
        reverse_coefficients(k, lr_at(k, values, var * degree + 1), degree);
}

/* ---- The values of the last variable */

static lr_status last_values_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                                   void *data)
{
    (void)learning;
    const locating_plan *plan = data;
    locating_pass p;
    lr_multiplier x;
    lr_krylov krylov;
    LR_TRY(start_locating(pool, &p, k, plan));
    LR_TRY(lr_multiplier_of_variable(pool, &x, &p.q, plan->nvars - 1));
    LR_TRY(lr_krylov_of(pool, &krylov, &p.q, &x, p.functional, &(lr_polys){0}));
    *out = (lr_image){.values = krylov.minimal, .length = krylov.degree + 1};
    reverse_coefficients(k, out->values, out->length);
    return LR_OK;
}

static lr_status factor_last_values(lr_pool *pool, const lr_image *candidate, void *data)
{
    locating_plan *plan = data;
    plan->values = candidate->length - 1;
    reverse_coefficients(&lr_rationals, candidate->values, candidate->length);
    return lr_factor_coefficients(pool, &plan->factors, candidate->values, plan->values);
}

/* ---- The pieces */

/* The factors from `first` on make a piece, once their degree is a fair share. */
static size_t end_of_piece(const locating_plan *plan, size_t first)
{
    const lr_polys *factors = &plan->factors.factors;
    size_t end = first;
    for (size_t degree = 0; end < factors->count && degree * MOST_PIECES < plan->values; end++)
        degree += lr_poly_degree(factors->items + end);
    return end;
}

/* Polynomials of up to `length` coefficients, as the field k[t]/(t^length). */
static lr_status truncated_line(lr_pool *pool, const lr_field **out, const lr_field *k,
                                size_t length)
{
    void *monic;
    LR_NEW_VECTOR(monic, pool, k, length + 1);
    k->set_int(k, lr_at(k, monic, length), 1);
    return lr_adjoin_root(pool, out, k, monic, length);
}

/* The product of the factors but those from `first` to before `end`. */
static lr_status other_factors(lr_pool *pool, void **out, const lr_field *k,
                               const locating_plan *plan, size_t first, size_t end)
{
    const lr_field *line;
    LR_TRY(truncated_line(pool, &line, k, plan->values));
    LR_NEW_VECTOR(*out, pool, line, 2);
    void *factor = lr_at(line, *out, 1);
    line->set_int(line, *out, 1);
    for (size_t i = 0; i < plan->factors.factors.count; i++) {
        const lr_poly *g = plan->factors.factors.items + i;
        if (first <= i && i < end)
            continue;
        lr_vector_zero(line, factor, 1);
        for (size_t j = 0; j < g->length; j++)
            LR_TRY(k->reduce(pool, k, lr_at(k, factor, *lr_poly_monomial(g, j)),
                             lr_poly_coefficient(g, j), 1));
        line->scale(line, *out, factor, 1);
    }
    return LR_OK;
}

/* One functional for each piece, which sees only its zeros. */
static lr_status split_functional(lr_pool *pool, lr_matrix *out, locating_pass *p,
                                  const locating_plan *plan)
{
    const lr_field *k = p->q.ring.field;
    const size_t n = p->q.dimension;
    *out = (lr_matrix){k, 1, n, p->functional};
    if (plan->factors.factors.count < 2)
        return LR_OK;
    LR_TRY(lr_matrix_new(pool, out, k, MOST_PIECES + 1, n));
    LR_SCRATCH(scratch, pool);
    lr_multiplier x;
    lr_iteration it;
    void *powers, *c;
    LR_TRY(lr_multiplier_of_variable(scratch, &x, &p->q, plan->nvars - 1));
    LR_TRY(lr_iteration_init(scratch, &it, &x, LR_ON_FUNCTIONALS));
    LR_NEW_VECTOR(powers, scratch, k, plan->values * n);
    LR_TRY(lr_iteration_powers(scratch, powers, p->functional, &it, plan->values));
    out->rows = 0;
    for (size_t first = 0, end; first < plan->factors.factors.count; first = end) {
        end = end_of_piece(plan, first);
        LR_TRY(other_factors(scratch, &c, k, plan, first, end));
        k->combine(k, lr_matrix_at(out, out->rows++, 0), c, powers, plan->values, n, n);
    }
    return lr_pool_end(scratch);
}

static lr_status pieces_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                              void *data)
{
    (void)learning;
    const locating_plan *plan = data;
    size_t left = plan->rur->degree;
    *out = (lr_image){0};
    LR_NEW(out->shape, pool, MOST_PIECES + 1);
    LR_NEW_VECTOR(out->values, pool, k, lr_zeros_length(left, plan->nvars) + MOST_PIECES);
    LR_SCRATCH(scratch, pool);
    locating_pass p;
    lr_matrix functionals;
    lr_multiplier u;
    LR_TRY(start_locating(scratch, &p, k, plan));
    LR_TRY(split_functional(scratch, &functionals, &p, plan));
    LR_TRY(lr_multiplier_init(scratch, &u, &p.q, plan->rur->form));
    for (size_t i = 0; i < functionals.rows; i++) {
        lr_zeros piece;
        LR_TRY(lr_zeros_seen(scratch, &piece, &p.q, &u, lr_matrix_at(&functionals, i, 0)));
        if (i + 1 < functionals.rows ? piece.degree >= left : piece.degree != left)
            return LR_FAIL(pool, LR_UNLUCKY, "the zeros differ from one prime to another");
        const size_t length = lr_zeros_length(piece.degree, plan->nvars);
        reverse_representation(k, piece.values, piece.degree, plan->nvars);
        lr_vector_copy(k, lr_at(k, out->values, out->length), piece.values, length);
        out->shape[out->shape_length++] = (uint32_t)piece.degree;
        out->length += length;
        left -= piece.degree;
    }
    return lr_pool_end(scratch);
}

static lr_status keep_pieces(lr_pool *pool, const lr_image *candidate, void *data)
{
    (void)pool;
    ((locating_plan *)data)->pieces = *candidate;
    return LR_OK;
}

/* ---- The whole */

/* A numerator over the minimal polynomial is a sum over the zeros, so those fractions add up. */
static void add_piece(const lr_field *line, void *whole, void *work, const void *piece,
                      size_t degree, uint32_t nvars)
{
    const lr_field *k = line->base;
    void *minimal = work, *numerator = lr_at(line, work, 1);
    lr_vector_zero(line, work, 2);
    lr_vector_copy(k, minimal, piece, degree + 1);
    for (size_t var = 1; var <= nvars; var++) {
        lr_vector_copy(k, numerator, lr_get(k, piece, var * degree + 1), degree);
        line->scale(line, lr_at(line, whole, var), minimal, 1);
        lr_vector_addmul(line, lr_at(line, whole, var), numerator, whole, 1);
    }
    line->scale(line, whole, minimal, 1);
}

static lr_status whole_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                             void *data)
{
    (void)learning;
    const locating_plan *plan = data;
    const size_t d = plan->rur->degree;
    const lr_field *line;
    void *piece, *whole;
    LR_TRY(truncated_line(pool, &line, k, d + 1));
    LR_NEW_VECTOR(piece, pool, k, plan->pieces.length);
    LR_NEW_VECTOR(whole, pool, line, plan->nvars + 3);
    LR_TRY(k->reduce(pool, k, piece, plan->pieces.values, plan->pieces.length));
    line->set_int(line, whole, 1);
    for (size_t i = 0; i < plan->pieces.shape_length; i++) {
        const size_t degree = plan->pieces.shape[i];
        reverse_representation(k, piece, degree, plan->nvars);
        add_piece(line, whole, lr_at(line, whole, plan->nvars + 1), piece, degree, plan->nvars);
        piece = lr_at(k, piece, lr_zeros_length(degree, plan->nvars));
        LR_TRY(lr_checkpoint(pool));
    }
    for (size_t var = 2; var <= plan->nvars; var++)
        lr_vector_copy(k, lr_at(k, whole, var * d + 1), lr_at(line, whole, var), d);
    reverse_representation(k, whole, d, plan->nvars);
    *out = (lr_image){.values = whole, .length = lr_zeros_length(d, plan->nvars)};
    return LR_OK;
}

lr_status lr_zeros_lift(lr_pool *pool, lr_rur *rur, lr_basis_source *source, bool may_split)
{
    static const char STAGE[] = "locating the zeros";
    locating_plan plan = {.rur = rur, .nvars = source->generators->ring.nvars, .source = source};
    const lr_lift_aids aids = {false, lr_memo_lift, &source->memo};
    const size_t length = lr_zeros_length(rur->degree, plan.nvars);
    bool general = false;
    for (uint32_t var = 0; var + 1 < plan.nvars; var++)
        general |= rur->form[var] != 0;
    LR_SCRATCH(scratch, pool);
    if (may_split && general && rur->degree >= FEWEST_SPLIT)
        LR_TRY(lr_lift_aided(
            scratch, &(lr_lift_problem){last_values_image, factor_last_values, STAGE, &plan},
            &aids));
    LR_TRY(
        lr_lift_aided(scratch, &(lr_lift_problem){pieces_image, keep_pieces, STAGE, &plan}, &aids));
    if (plan.pieces.shape_length > 1)
        LR_TRY(lr_lift(scratch, &(lr_lift_problem){whole_image, keep_pieces, STAGE, &plan}));
    LR_NEW_RATIONALS(rur->minimal, pool, length);
    rur->numerators = rur->minimal + rur->degree + 1;
    lr_vector_swap(&lr_rationals, rur->minimal, plan.pieces.values, length);
    reverse_representation(&lr_rationals, rur->minimal, rur->degree, plan.nvars);
    return lr_pool_end(scratch);
}
