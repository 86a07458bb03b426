#include "residue/separable/graded.h"

#include "core/context.h"
#include "core/limits.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"

enum { GRADED_LEAST_ZEROS = 64 };
/* Past this many terms for each zero, the numerator is so dense that the whole ring is cheaper. */
enum { GRADED_TERMS_PER_ZERO = 8, GRADED_SPARE_TERMS = 2000 };

/* ---- The weights */

static size_t count_typed_terms(const lr_system *system)
{
    size_t count = 0;
    for (uint32_t i = 0; i < system->ring.nvars; i++)
        for (size_t j = 0; j < system->denominators[i].bases.count; j++)
            count += system->denominators[i].bases.items[j].length;
    return count;
}

/* A row for each term of a base: its exponents less those of the first. */
static void write_differences(lr_matrix *out, const lr_polys *bases)
{
    for (const lr_poly *f = bases->items; f && f < bases->items + bases->count; f++)
        for (size_t t = 1; t < f->length; t++, out->rows++)
            for (uint32_t var = 0; var < f->ring.nvars; var++)
                mpq_set_si(lr_matrix_at(out, out->rows, var),
                           (int32_t)lr_poly_monomial(f, t)[var] - (int32_t)f->monomials[var], 1);
}

/* Weights that are free are taken as 1. If that leaves one that is not positive, all are 1. */
static lr_status find_weights(lr_pool *pool, bool *homogeneous, mpq_ptr weights,
                              const lr_system *system)
{
    const uint32_t n = system->ring.nvars;
    lr_matrix differences, kernel;
    LR_TRY(lr_matrix_new(pool, &differences, &lr_rationals, count_typed_terms(system), n));
    differences.rows = 0;
    for (uint32_t i = 0; i < n; i++)
        write_differences(&differences, &system->denominators[i].bases);
    LR_TRY(lr_matrix_kernel(pool, &kernel, &differences));
    for (size_t row = 0; row < kernel.rows; row++)
        lr_rationals.add(&lr_rationals, weights, lr_matrix_at(&kernel, row, 0), n);
    *homogeneous = true;
    for (uint32_t var = 0; var < n; var++)
        *homogeneous &= mpq_sgn(weights + var) > 0;
    for (uint32_t var = 0; !*homogeneous && var < n; var++)
        mpq_set_ui(weights + var, 1, 1);
    return LR_OK;
}

/* Bézout's number: the product of the degrees over that of the weights. */
static lr_status weighted_bezout(lr_pool *pool, double *out, mpq_srcptr weights,
                                 const lr_system *system)
{
    mpq_ptr count;
    LR_NEW_RATIONALS(count, pool, 3);
    mpq_ptr degree = count + 1, exponent = count + 2;
    mpq_set_ui(count, 1, 1);
    for (uint32_t i = 0; i < system->ring.nvars; i++) {
        const lr_product *f = system->denominators + i;
        mpq_set_ui(degree, 0, 1);
        for (size_t j = 0; j < f->bases.count; j++)
            for (uint32_t var = 0; f->bases.items[j].length && var < system->ring.nvars; var++) {
                mpq_set_ui(exponent, f->bases.items[j].monomials[var], 1);
                mpz_mul_ui(mpq_numref(exponent), mpq_numref(exponent), f->exponents[j]);
                lr_vector_addmul(&lr_rationals, degree, exponent, weights + var, 1);
            }
        mpq_mul(count, count, degree);
        mpq_div(count, count, weights + i);
    }
    *out = mpz_sizeinbase(mpq_numref(count), 2) < 100 ? mpq_get_d(count) : 1e30;
    return LR_OK;
}

/* With many terms the basis is dense, and the general solver has the better ways for it. It has
 * them too for an inhomogeneous system, as long as it can list the standard monomials. */
static lr_status grade_system(lr_pool *pool, bool *homogeneous, double *zeros,
                              const lr_system *system)
{
    const double terms = (double)count_typed_terms(system);
    LR_SCRATCH(scratch, pool);
    mpq_ptr weights;
    LR_NEW_RATIONALS(weights, scratch, system->ring.nvars);
    for (uint32_t var = 0; var < system->ring.nvars; var++)
        mpq_set_ui(weights + var, 1, 1);
    LR_TRY(weighted_bezout(scratch, zeros, weights, system));
    if (system->ring.nvars == 1 || terms * terms > *zeros)
        return lr_not_separable(pool);
    lr_vector_zero(&lr_rationals, weights, system->ring.nvars);
    LR_TRY(find_weights(scratch, homogeneous, weights, system));
    LR_TRY(weighted_bezout(scratch, zeros, weights, system));
    if (*zeros < (*homogeneous ? terms * terms : LR_MAX_DIMENSION / 4.0))
        return lr_not_separable(pool);
    return lr_pool_end(scratch);
}

lr_status lr_graded_multiplicity(lr_pool *pool, size_t *out, const lr_system *system)
{
    static const double EXACT_IN_A_DOUBLE = 9e15;
    bool homogeneous;
    double zeros;
    LR_TRY(grade_system(pool, &homogeneous, &zeros, system));
    if (!homogeneous || zeros > LR_MIN(EXACT_IN_A_DOUBLE, (double)SIZE_MAX))
        return lr_not_separable(pool);
    *out = (size_t)zeros;
    return LR_OK;
}

/* ---- An element of residue 1: the determinant of any matrix a with f_i = sum of a_ij x_j */

/* The minors of the first rows that are not 0. A set of columns is a product of variables. */
typedef struct {
    lr_table columns;
    lr_polys values;
} sparse_minors;

/* Expands by one term of the next row, which stands in the column of its highest exponent. */
static lr_status extend_minors(lr_pool *pool, sparse_minors *out, const sparse_minors *minors,
                               const void *coefficient, const lr_exp *monomial)
{
    const lr_ring *ring = &minors->values.ring;
    lr_exp *entry;
    uint32_t column = 0, id;
    LR_NEW(entry, pool, 2 * lr_ring_width(ring));
    lr_exp *set = entry + lr_ring_width(ring);
    for (uint32_t var = 0; var < ring->nvars; var++)
        column = monomial[var] > monomial[column] ? var : column;
    lr_monomial_copy(ring, entry, monomial);
    entry[column]--;
    LR_DEGREE(ring, entry)--;
    for (uint32_t i = 0; i < minors->values.count; i++) {
        lr_poly term;
        lr_monomial_copy(ring, set, lr_table_monomial(&minors->columns, i));
        if (set[column]++ || minors->values.items[i].length == 0)
            continue;
        LR_DEGREE(ring, set)++;
        LR_TRY(lr_poly_mul_term(pool, &term, coefficient, entry, minors->values.items + i));
        for (uint32_t var = column + 1; var < ring->nvars; var++)
            ring->field->negate(ring->field, term.coefficients, set[var] * term.length);
        LR_TRY(lr_table_insert(&out->columns, &id, set));
        LR_TRY(id == out->values.count
                   ? lr_polys_push(pool, &out->values, &term)
                   : lr_poly_add(pool, out->values.items + id, out->values.items + id, &term));
    }
    return LR_OK;
}

/* For homogeneous forms of positive degree. Its normal form is one term. */
static lr_status socle_of_forms(lr_pool *pool, lr_poly *out, const lr_polys *forms,
                                const lr_polys *basis)
{
    const lr_ring *ring = &forms->ring;
    sparse_minors minors = {.values.ring = *ring};
    LR_TRY(lr_poly_int(pool, out, ring, 1));
    LR_TRY(lr_table_init(pool, &minors.columns, ring));
    LR_TRY(lr_table_insert(&minors.columns, &(uint32_t){0}, out->monomials));
    LR_TRY(lr_polys_push(pool, &minors.values, out));
    for (const lr_poly *f = forms->items; f < forms->items + forms->count; f++) {
        sparse_minors next = {.values.ring = *ring};
        LR_TRY(lr_table_init(pool, &next.columns, ring));
        for (size_t t = 0; t < f->length; t++)
            LR_TRY(extend_minors(pool, &next, &minors, lr_poly_coefficient(f, t),
                                 lr_poly_monomial(f, t)));
        minors = next;
        if (f + 1 == forms->items + forms->count ||
            (next.values.count > 0 && next.values.items->length > basis->count))
            LR_TRY(lr_normal_forms(pool, &minors.values, &next.values, basis));
    }
    if (minors.values.count != 1 || minors.values.items->length != 1)
        return lr_zero_divisor(pool);
    *out = minors.values.items[0];
    return LR_OK;
}

/* ---- The total */

typedef struct {
    bool homogeneous, learning;
    const lr_trace **traces;
    lr_algebra algebra;
    lr_sparse_quotient quotient;
    lr_polys variables;
    lr_poly socle;
} graded_system;

static lr_status top_forms(lr_pool *pool, lr_polys *out, const lr_polys *f)
{
    LR_TRY(lr_polys_convert(pool, out, &f->ring, f));
    for (lr_poly *form = out->items; form < out->items + out->count; form++)
        while (form->length > 0 &&
               LR_DEGREE(&f->ring, lr_poly_monomial(form, form->length - 1)) < lr_poly_degree(form))
            form->length--;
    return LR_OK;
}

static lr_status find_graded_basis(lr_pool *pool, graded_system *s, const lr_polys *f)
{
    const lr_field *k = f->ring.field;
    return k == &lr_rationals
               ? lr_groebner(pool, &s->quotient.basis, f)
               : lr_f4_image(pool, &s->quotient.basis, k, f, 0, s->learning, s->traces++);
}

static lr_status graded_system_init(lr_pool *pool, graded_system *s, const lr_system *system,
                                    double numerators)
{
    const uint32_t n = system->ring.nvars;
    lr_polys f, forms;
    double zeros;
    LR_TRY(grade_system(pool, &s->homogeneous, &zeros, system));
    if (lr_settings_of(pool)->certify || zeros < GRADED_LEAST_ZEROS * numerators * numerators)
        return lr_not_separable(pool);
    if (system->ring.field == &lr_rationals && count_typed_terms(system) > 2 * (size_t)n)
        return LR_FAIL(pool, LR_UNLUCKY, "a basis of more than binomials is shorter modulo primes");
    LR_TRY(lr_system_expand(pool, &f, system));
    forms = f;
    if (!s->homogeneous)
        LR_TRY(top_forms(pool, &forms, &f));
    LR_TRY(find_graded_basis(pool, s, &forms));
    if (!lr_is_zero_dimensional(&s->quotient.basis))
        return lr_not_separable(pool);
    LR_TRY(socle_of_forms(pool, &s->socle, &forms, &s->quotient.basis));
    if (!s->homogeneous)
        LR_TRY(find_graded_basis(pool, s, &f));
    s->quotient.top_degree = lr_poly_degree(&s->socle);
    s->quotient.terms_left = GRADED_TERMS_PER_ZERO * zeros + GRADED_SPARE_TERMS;
    return lr_algebra_of_quotient(pool, &s->algebra, &s->variables, &s->quotient);
}

/* Factors that are 0 at the origin come first, since they leave less for a series to do. */
static lr_status add_socle_coefficient(void *out, const graded_system *s, lr_term *p)
{
    lr_poly f;
    LR_TRY(lr_poly_int(p->pool, &f, p->ring, 1));
    for (size_t i = p->count; i--;)
        if (lr_is_natural(p->factors[i].exponent) &&
            !(s->homogeneous && lr_constant_term(&p->factors[i].base))) {
            const lr_term_factor factor = lr_term_take(p, i);
            LR_TRY(lr_algebra_times_power(p->pool, &s->algebra, &f, &factor.base,
                                          (uint32_t)factor.exponent.top));
        }
    if (p->function != LR_EXPR_NUMBER || (p->count > 0 && !s->homogeneous))
        return lr_not_separable(p->pool);
    for (size_t i = 0; i < p->count; i++)
        LR_TRY(lr_term_series(p, &f, &s->algebra, p->factors[i]));
    LR_TRY(lr_normal_form(p->pool, &f, &f, &s->quotient.basis));
    for (size_t t = 0; t < f.length; t++)
        if (lr_monomial_compare(p->ring, lr_poly_monomial(&f, t), s->socle.monomials) == 0)
            lr_term_deliver(out, p, lr_poly_coefficient(&f, t));
    return LR_OK;
}

lr_status lr_graded_total(lr_pool *pool, void *out, const lr_system *system,
                          const lr_typed_terms *numerator, const void *values, bool learning,
                          lr_graded_plan *plan)
{
    const lr_field *k = system->ring.field;
    LR_SCRATCH(scratch, pool);
    LR_SCRATCH(turn, scratch);
    graded_system s = {.learning = learning, .traces = plan->traces};
    lr_poly *bases;
    LR_TRY(graded_system_init(pool, &s, system, (double)plan->numerators));
    LR_TRY(k->invert(scratch, k, s.socle.coefficients, s.socle.coefficients));
    LR_TRY(lr_algebra_run(scratch, &bases, &s.algebra, &numerator->program, &s.variables, values));
    for (size_t i = 0; i < numerator->count; i++) {
        lr_term term;
        LR_TRY(lr_term_init(turn, &term, numerator, i, bases, &s.algebra.ring));
        k->scale(k, term.scalar, s.socle.coefficients, 1);
        LR_TRY(add_socle_coefficient(out, &s, &term));
        lr_pool_clear(turn);
    }
    return lr_pool_end(scratch);
}
