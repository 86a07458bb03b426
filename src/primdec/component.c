#include "primdec/component.h"

#include "arith/recurrence.h"
#include "core/sort.h"
#include "groebner/f4.h"
#include "primdec/multiplier.h"

/* The map from the quotient onto that by a larger ideal, whose standard monomials are some of the
 * same ones. */
typedef struct {
    lr_quotient *q;
    uint32_t *survivors; /* the numbers of those, ascending */
    bool *survives;
    lr_matrix images; /* row b holds the new coordinates of standard monomial b */
} projection;

/* A basis of the functionals that see only the factor's zeros: l c(u) u^i for i < degree, where the
 * cofactor c vanishes at all the others. */
static lr_status functionals_of_factor(lr_pool *pool, lr_matrix *out, const lr_orbit *orbit,
                                       const void *factor, size_t degree)
{
    const lr_field *k = orbit->rows.field;
    const size_t length = orbit->degree + 1, n = orbit->rows.columns;
    void *divided;
    LR_NEW_VECTOR(divided, pool, k, length);
    lr_vector_copy(k, divided, orbit->minimal, length);
    LR_TRY(lr_coefficients_divide(pool, k, divided, length, factor, degree));
    if (!lr_vector_is_zero(k, divided, degree))
        return LR_FAIL(pool, LR_UNLUCKY, "a factor does not divide the minimal polynomial");
    LR_TRY(lr_matrix_new(pool, out, k, degree, n));
    for (size_t i = 0; i < degree; i++) {
        k->combine(k, lr_matrix_at(out, i, 0), lr_get(k, divided, degree),
                   lr_matrix_at(&orbit->rows, i, 0), length - degree, n, n);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* The larger ideal is the kernel of the functionals. The columns are monomials in ascending order,
 * so a pivot is one that no smaller ones can express: a standard monomial. */
static lr_status project_by(lr_pool *pool, projection *out, lr_quotient *q,
                            const lr_matrix *functionals)
{
    lr_echelon echelon;
    LR_TRY(lr_matrix_echelon(pool, &echelon, functionals));
    if (echelon.matrix.rows != functionals->rows)
        return LR_FAIL(pool, LR_UNLUCKY, "a component lost zeros modulo a prime");
    *out = (projection){.q = q, .survivors = echelon.pivots};
    LR_TRY(lr_matrix_transpose(pool, &out->images, &echelon.matrix));
    LR_NEW(out->survives, pool, q->dimension);
    for (size_t i = 0; i < functionals->rows; i++)
        out->survives[echelon.pivots[i]] = true;
    return LR_OK;
}

/* Whether a monomial is not standard for the larger ideal, although all its divisors are. */
static bool leads_in_projection(const projection *p, uint32_t id)
{
    lr_quotient *q = p->q;
    if (id < q->dimension && p->survives[id])
        return false;
    for (uint32_t var = 0; var < q->ring.nvars; var++) {
        const uint32_t divisor = lr_table_find_step(&q->table, id, var, -1);
        if (divisor != LR_ABSENT && !p->survives[divisor])
            return false;
    }
    return true;
}

static int compare_numbered_monomials(const void *data, uint32_t a, uint32_t b)
{
    const lr_table *table = data;
    return lr_monomial_compare(&table->ring, lr_table_monomial(table, a),
                               lr_table_monomial(table, b));
}

/* Each leading monomial of the larger ideal is standard for the smaller one, or leads there too. */
static lr_status projected_leads(lr_pool *pool, uint32_t **ids, size_t *count, const projection *p,
                                 const lr_polys *basis)
{
    LR_NEW(*ids, pool, p->q->dimension + basis->count);
    *count = 0;
    for (uint32_t id = 0; id < p->q->dimension; id++)
        if (leads_in_projection(p, id))
            (*ids)[(*count)++] = id;
    for (size_t i = 0; i < basis->count; i++) {
        uint32_t id;
        LR_TRY(lr_table_insert(&p->q->table, &id, lr_poly_monomial(&basis->items[i], 0)));
        if (leads_in_projection(p, id))
            (*ids)[(*count)++] = id;
    }
    return lr_sort(pool, *ids, *count, compare_numbered_monomials, &p->q->table);
}

/* A monomial minus its normal form modulo the larger ideal. */
static lr_status projected_relation(lr_pool *pool, lr_poly *out, const projection *p, uint32_t id)
{
    const lr_ring *ring = &p->q->ring;
    const lr_field *k = ring->field;
    const size_t degree = p->images.columns;
    lr_sparse before;
    void *after;
    LR_TRY(lr_quotient_monomial(p->q, &before, id));
    LR_NEW_VECTOR(after, pool, k, degree);
    for (size_t j = 0; j < before.length; j++)
        lr_vector_addmul(k, after, lr_get(k, before.values, j),
                         lr_matrix_at(&p->images, before.at[j], 0), degree);
    k->negate(k, after, degree);

    LR_TRY(lr_poly_new(pool, out, ring, degree + 1));
    lr_monomial_copy(ring, out->monomials, lr_table_monomial(&p->q->table, id));
    k->set_int(k, out->coefficients, 1);
    for (size_t i = 0; i < degree; i++) {
        lr_monomial_copy(ring, lr_poly_slot(out, degree - i),
                         lr_table_monomial(&p->q->table, p->survivors[i]));
        lr_vector_copy(k, lr_at(k, out->coefficients, degree - i), lr_get(k, after, i), 1);
    }
    lr_poly_drop_zeros(out);
    lr_free(after);
    return LR_OK;
}

lr_status lr_component_prime(lr_pool *pool, lr_polys *out, const lr_polys *basis, lr_quotient *q,
                             const lr_orbit *orbit, const void *factor, size_t degree)
{
    LR_SCRATCH(scratch, pool);
    lr_matrix functionals;
    projection p;
    uint32_t *leads;
    size_t count;
    LR_TRY(functionals_of_factor(scratch, &functionals, orbit, factor, degree));
    LR_TRY(project_by(scratch, &p, q, &functionals));
    LR_TRY(projected_leads(scratch, &leads, &count, &p, basis));
    *out = (lr_polys){.ring = q->ring};
    for (size_t i = 0; i < count; i++) {
        lr_poly relation;
        LR_TRY(projected_relation(pool, &relation, &p, leads[i]));
        LR_TRY(lr_polys_push(pool, out, &relation));
    }
    return lr_pool_end(scratch);
}

/* Modulo the factor, the numerator of 1 is the multiplicity times m'. */
lr_status lr_component_multiplicity(lr_pool *pool, size_t *out, const lr_orbit *orbit,
                                    const void *factor, size_t degree)
{
    const lr_field *k = orbit->rows.field;
    LR_SCRATCH(scratch, pool);
    uint32_t first = 0, one = 1, ratio, *numerator;
    void *derivative;
    LR_NEW(numerator, scratch, orbit->degree);
    LR_TRY(lr_orbit_numerator(scratch, numerator, orbit, &(lr_sparse){1, &first, &one}));
    LR_TRY(lr_coefficients_derivative(scratch, &derivative, k, orbit->minimal, orbit->degree));
    LR_TRY(lr_coefficients_divide(scratch, k, numerator, orbit->degree, factor, degree));
    LR_TRY(lr_coefficients_divide(scratch, k, derivative, orbit->degree, factor, degree));

    size_t top = degree - 1;
    while (top > 0 && numerator[top] == 0)
        top--;
    LR_TRY(k->invert(scratch, k, &ratio, lr_get(k, derivative, top)));
    k->scale(k, &ratio, &numerator[top], 1);
    k->scale(k, derivative, &ratio, degree);
    if (ratio == 0 || ratio > orbit->rows.columns ||
        !lr_vector_equal(k, numerator, derivative, degree))
        return LR_FAIL(pool, LR_UNLUCKY, "conjugate zeros differ in multiplicity modulo a prime");
    *out = ratio;
    return lr_pool_end(scratch);
}

/* In a local algebra of dimension m, the m-th power of any element but a unit is zero. */
lr_status lr_component_primary(lr_pool *pool, lr_polys *out, const lr_polys *basis, lr_quotient *q,
                               const int32_t *form, const void *factor, size_t degree,
                               size_t multiplicity)
{
    const lr_field *k = q->ring.field;
    LR_SCRATCH(scratch, pool);
    lr_multiplier u;
    void *power;
    LR_TRY(lr_multiplier_init(scratch, &u, q, form, LR_ON_ELEMENTS));
    LR_NEW_VECTOR(power, scratch, k, q->dimension);
    k->set_int(k, power, 1);
    for (size_t i = 0; i < multiplicity; i++)
        LR_TRY(lr_multiplier_horner(scratch, power, &u, factor, degree + 1));

    lr_polys generators;
    lr_poly extra;
    LR_TRY(lr_polys_convert(scratch, &generators, &q->ring, basis));
    LR_TRY(lr_quotient_poly(scratch, &extra, q, power));
    LR_TRY(lr_polys_push(scratch, &generators, &extra));
    LR_TRY(lr_f4(pool, out, &generators, NULL));
    return lr_pool_end(scratch);
}
