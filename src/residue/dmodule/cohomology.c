#include "residue/dmodule/cohomology.h"

#include "syzygy/schreyer.h"
#include "syzygy/syzygy.h"

static lr_status cohomology_relations(lr_pool *pool, lr_polys *columns, const lr_polys *f,
                                      const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_polys rows, syzygies, column;
    LR_TRY(lr_basis_cofactors(scratch, &rows, f, basis));
    LR_TRY(lr_basis_syzygies(scratch, &syzygies, basis));
    LR_TRY(lr_polys_append(scratch, &rows, &syzygies));
    LR_TRY(lr_polys_new(scratch, &column, &basis->ring, rows.count));
    LR_TRY(lr_polys_new(pool, columns, &basis->ring, basis->count));
    for (uint32_t l = 0; l < basis->count; l++) {
        for (size_t i = 0; i < rows.count; i++)
            LR_TRY(lr_poly_slice(scratch, column.items + i, rows.items + i, l, 1));
        LR_TRY(lr_poly_of_entries(pool, columns->items + l, &column));
    }
    return lr_pool_end(scratch);
}

/* Adds to the image of W that of standard monomial b in position l. */
static lr_status cohomology_add_image(lr_pool *pool, lr_cohomology *h, uint32_t b, uint32_t l)
{
    LR_SCRATCH(scratch, pool);
    lr_expansion *e = &h->expansion;
    lr_poly label, image, relation;
    bool dependent;
    LR_TRY(lr_poly_term(scratch, &label, &e->ring, NULL, lr_table_monomial(&e->monomials, b)));
    LR_TRY(lr_poly_mul_term(scratch, &image, NULL, label.monomials, &h->columns.items[l]));
    LR_POSITION(&e->ring, label.monomials) = l;
    LR_TRY(lr_expansion_add_digit(e, &image, 0));
    LR_TRY(lr_expansion_finish(scratch, &image, e));
    LR_TRY(lr_span_add(scratch, &dependent, &relation, &h->image, &image, &label));
    if (dependent)
        return LR_FAIL(pool, LR_UNLUCKY, "the denominators do not generate a primary component");
    return lr_pool_end(scratch);
}

lr_status lr_cohomology_init(lr_pool *pool, lr_cohomology *out, const lr_polys *f,
                             const lr_polys *basis)
{
    const lr_ring *ring = &basis->ring;
    LR_TRY(lr_jacobian_matrix(pool, &out->jacobian, f));
    LR_TRY(lr_polys_new(pool, &out->products, ring, 1));
    LR_TRY(lr_expansion_init(pool, &out->expansion, basis));
    LR_TRY(cohomology_relations(pool, &out->columns, f, basis));
    LR_TRY(lr_span_init(pool, &out->image, ring, ring));
    for (uint32_t b = (uint32_t)out->expansion.dimension; b-- > 0;)
        for (uint32_t l = 0; l < basis->count; l++)
            LR_TRY(cohomology_add_image(pool, out, b, l));
    return LR_OK;
}

/* Digit c of W g - (f, 0), but for the part W E_c(g), which is not known yet. */
static lr_status cohomology_defect(lr_pool *pool, lr_poly *out, lr_cohomology *h, uint32_t c)
{
    lr_expansion *e = &h->expansion;
    const lr_exp *exponent = lr_table_monomial(&e->exponents, c);
    for (uint32_t k = 0; k < e->ring.nvars && LR_DEGREE(&e->ring, exponent) == 1; k++) {
        lr_poly digit_of_f;
        LR_TRY(lr_poly_int(pool, &digit_of_f, &e->ring, exponent[k] ? -1 : 0));
        LR_TRY(lr_poly_place(pool, &digit_of_f, &digit_of_f, k));
        LR_TRY(lr_expansion_add_digit(e, &digit_of_f, 0));
    }
    for (uint32_t b = 1; b < c; b++)
        if (e->differences[c][b] != LR_ABSENT)
            LR_TRY(lr_expansion_add_digit(e, &h->products.items[b], e->differences[c][b]));
    return lr_expansion_finish(pool, out, e);
}

/* As in Hensel lifting, each digit of g solves a linear system with the same matrix. */
static lr_status cohomology_learn(lr_pool *pool, lr_cohomology *h)
{
    LR_SCRATCH(scratch, pool);
    lr_expansion *e = &h->expansion;
    const lr_poly zero = lr_poly_zero(&e->ring);
    lr_poly defect, digits, product;
    bool solved;
    LR_TRY(cohomology_defect(scratch, &defect, h, (uint32_t)e->learned));
    LR_TRY(lr_span_add(scratch, &solved, &digits, &h->image, &defect, &zero));
    if (!solved)
        return LR_FAIL(pool, LR_UNLUCKY, "the denominators are not a regular sequence");
    LR_TRY(lr_expansion_learn(e, &digits));
    LR_TRY(lr_combination_value(pool, &product, &digits, &h->columns));
    LR_TRY(lr_polys_push(pool, &h->products, &product));
    return lr_pool_end(scratch);
}

lr_status lr_cohomology_deepen(lr_cohomology *h)
{
    lr_expansion *e = &h->expansion;
    LR_TRY(lr_expansion_raise(e));
    while (e->learned < e->exponents.count)
        LR_TRY(cohomology_learn(e->pool, h));
    return LR_OK;
}

lr_status lr_class_times(lr_pool *pool, lr_poly *out, lr_cohomology *h, const lr_poly *v,
                         uint32_t var)
{
    LR_SCRATCH(scratch, pool);
    lr_poly x, product;
    LR_TRY(lr_poly_variable(scratch, &x, &v->ring, var));
    LR_TRY(lr_poly_mul_term(scratch, &product, NULL, x.monomials, v));
    LR_TRY(lr_expansion_add_carried(&h->expansion, &product));
    LR_TRY(lr_expansion_finish(pool, out, &h->expansion));
    return lr_pool_end(scratch);
}

/* By the quotient rule, the derivative of [p / f^(c + 1)] is [p' / f^(c + 1)] less the sum over k
 * of [(c_k + 1) f_k' p / f^(c + 1) f_k]. */
lr_status lr_class_derivative(lr_pool *pool, lr_poly *out, lr_cohomology *h, const lr_poly *v,
                              uint32_t var)
{
    LR_SCRATCH(scratch, pool);
    lr_expansion *e = &h->expansion;
    const lr_ring *ring = &e->ring;
    lr_builder sum;
    lr_poly derivative, term;
    LR_TRY(lr_builder_init(scratch, &sum, ring));
    LR_TRY(lr_poly_new(scratch, &term, ring, 1));
    LR_TRY(lr_poly_derivative(scratch, &derivative, v, var));
    LR_TRY(lr_builder_add(&sum, NULL, NULL, &derivative));
    for (size_t t = 0; t < v->length; t++) {
        const uint32_t c = LR_POSITION(ring, lr_poly_monomial(v, t));
        lr_monomial_copy(ring, term.monomials, lr_poly_monomial(v, t));
        for (uint32_t k = 0; k < ring->nvars; k++) {
            const int32_t power = (int32_t)lr_table_monomial(&e->exponents, c)[k] + 1;
            ring->field->set_int(ring->field, term.coefficients, -power);
            ring->field->scale(ring->field, term.coefficients, lr_poly_coefficient(v, t), 1);
            LR_POSITION(ring, term.monomials) = lr_table_find_step(&e->exponents, c, k, 1);
            LR_TRY(lr_builder_add(&sum, term.coefficients, term.monomials,
                                  &h->jacobian.items[k * ring->nvars + var]));
        }
    }
    LR_TRY(lr_builder_finish(scratch, &derivative, &sum));
    LR_TRY(lr_expansion_add_carried(e, &derivative));
    LR_TRY(lr_expansion_finish(pool, out, e));
    return lr_pool_end(scratch);
}
