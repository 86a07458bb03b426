#include "residue/jacobian.h"

#include "linalg/extension.h"
#include "primdec/multiplier.h"
#include "primdec/orbit.h"

/* The attempt at which lr_draw_form has a range that hardly ever fails. */
enum { WIDE_FORM = 12 };

/* The quotient as k[u] / (minimal polynomial). */
typedef struct {
    lr_matrix powers; /* row i holds the coordinates of u^i on the standard monomials */
    const lr_field *algebra;
    void *inverse; /* of J, in the algebra */
} power_basis;

lr_status lr_jacobian_matrix(lr_pool *pool, lr_polys *out, const lr_polys *f)
{
    *out = (lr_polys){.ring = f->ring};
    for (size_t i = 0; i < f->count; i++)
        for (uint32_t var = 0; var < f->ring.nvars; var++) {
            lr_poly entry;
            LR_TRY(lr_poly_derivative(pool, &entry, &f->items[i], var));
            LR_TRY(lr_polys_push(pool, out, &entry));
        }
    return LR_OK;
}

lr_status lr_jacobian_entries(lr_pool *pool, lr_matrix *out, lr_quotient *q, const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    lr_polys entries;
    LR_TRY(lr_jacobian_matrix(scratch, &entries, f));
    LR_TRY(lr_matrix_new(pool, out, q->ring.field, entries.count + 1, q->dimension));
    for (size_t i = 0; i < entries.count; i++)
        LR_TRY(lr_quotient_coordinates(q, lr_matrix_at(out, i + 1, 0), &entries.items[i]));
    return lr_pool_end(scratch);
}

/* The algebra in which u^degree has the coordinates `top`. */
static lr_status algebra_of_powers(lr_pool *pool, const lr_field **out, const lr_field *k,
                                   void *top, size_t degree)
{
    uint32_t *generator, *parent, *numbers;
    lr_sparse *products;
    void *one;
    LR_NEW(generator, pool, degree);
    LR_NEW(parent, pool, degree);
    LR_NEW(numbers, pool, degree);
    LR_NEW(products, pool, degree);
    LR_NEW_VECTOR(one, pool, k, 1);
    k->set_int(k, one, 1);
    for (uint32_t b = 1; b < degree; b++) {
        numbers[b] = b;
        parent[b] = b - 1;
        products[b - 1] = (lr_sparse){1, &numbers[b], one};
    }
    products[degree - 1] = (lr_sparse){degree, numbers, top};
    return lr_extension_field(pool, out, &(lr_extension){k, degree, generator, parent, products});
}

/* Rewrites the entries in the powers of a form, and puts the next power in their row 0. */
static lr_status change_to_powers(lr_pool *pool, lr_matrix *powers, lr_matrix *entries,
                                  lr_quotient *q, uint32_t attempt)
{
    const size_t d = q->dimension;
    LR_SCRATCH(scratch, pool);
    int32_t *form;
    lr_multiplier u;
    LR_NEW(form, scratch, q->ring.nvars);
    lr_draw_form(scratch, form, q->ring.nvars, attempt);
    LR_TRY(lr_multiplier_init(scratch, &u, q, form, LR_ON_ELEMENTS));
    LR_TRY(lr_multiplier_powers(pool, powers, &u, d + 1));
    lr_vector_copy(u.field, entries->entries, lr_matrix_at(powers, d, 0), d);
    powers->rows = d;

    lr_matrix a, b, x;
    bool solvable;
    size_t rank;
    LR_TRY(lr_matrix_transpose(scratch, &a, powers));
    LR_TRY(lr_matrix_transpose(scratch, &b, entries));
    LR_TRY(lr_matrix_solve(scratch, &solvable, &x, &rank, &a, &b));
    if (!solvable || rank < d)
        return LR_FAIL(pool, LR_UNLUCKY, "the powers of a linear form do not span the quotient");
    LR_TRY(lr_matrix_transpose(pool, entries, &x));
    return lr_pool_end(scratch);
}

static lr_status invert_in_powers(lr_pool *pool, power_basis *out, lr_quotient *q,
                                  const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    const uint32_t n = q->ring.nvars;
    lr_matrix entries;
    LR_TRY(lr_jacobian_entries(pool, &entries, q, f));
    if (q->dimension == 1) {
        out->algebra = k;
        LR_TRY(lr_matrix_new(pool, &out->powers, k, 1, 1));
        k->set_int(k, out->powers.entries, 1);
    } else {
        lr_status status = change_to_powers(pool, &out->powers, &entries, q, 0);
        if (status == LR_UNLUCKY)
            status = change_to_powers(pool, &out->powers, &entries, q, WIDE_FORM);
        LR_TRY(status);
        LR_TRY(algebra_of_powers(pool, &out->algebra, k, entries.entries, q->dimension));
    }
    const lr_matrix matrix = {out->algebra, n, n, lr_matrix_at(&entries, 1, 0)};
    LR_NEW_VECTOR(out->inverse, pool, out->algebra, 1);
    LR_TRY(lr_matrix_determinant(pool, out->inverse, &matrix));
    return out->algebra->invert(pool, out->algebra, out->inverse, out->inverse);
}

lr_status lr_inverse_jacobian(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    const size_t d = q->dimension;
    LR_SCRATCH(scratch, pool);
    power_basis basis;
    LR_TRY(invert_in_powers(scratch, &basis, q, f));
    lr_vector_zero(k, out, d);
    k->combine(k, out, basis.inverse, basis.powers.entries, d, d, d);
    return lr_pool_end(scratch);
}

lr_status lr_traces_over_jacobian(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    const size_t d = q->dimension;
    if (d == 1)
        return lr_inverse_jacobian(pool, out, q, f);
    LR_SCRATCH(scratch, pool);
    power_basis basis;
    lr_matrix on_powers, on_monomials;
    void *trace;
    bool solvable;
    LR_TRY(invert_in_powers(scratch, &basis, q, f));
    LR_TRY(lr_extension_trace_form(scratch, &trace, basis.algebra));
    LR_TRY(lr_matrix_new(scratch, &on_powers, k, d, 1));
    for (size_t i = 0; i < d; i++) {
        lr_vector_dot(k, lr_matrix_at(&on_powers, i, 0), trace, basis.inverse, d);
        lr_extension_shift(basis.algebra, basis.inverse, 0, 1);
    }
    LR_TRY(lr_matrix_solve(scratch, &solvable, &on_monomials, NULL, &basis.powers, &on_powers));
    lr_vector_copy(k, out, on_monomials.entries, d);
    return lr_pool_end(scratch);
}

/* Minor number s is on the first polynomials, as many as s has bits, and the variables that those
 * bits name. It is expanded along its last row. */
static lr_status expand_jacobian_minor(lr_pool *pool, lr_poly *minors, lr_builder *sum,
                                       const lr_polys *f, uint32_t set)
{
    size_t size = 0, later = 0;
    for (uint32_t rest = set; rest; rest &= rest - 1)
        size++;
    for (uint32_t var = f->ring.nvars; var-- > 0;) {
        if (!(set >> var & 1))
            continue;
        lr_poly entry;
        LR_TRY(lr_poly_derivative(pool, &entry, &f->items[size - 1], var));
        if (later++ % 2)
            LR_TRY(lr_poly_negate(pool, &entry, &entry));
        LR_TRY(lr_builder_add_product(sum, &entry, &minors[set ^ UINT32_C(1) << var]));
    }
    return lr_builder_finish(pool, &minors[set], sum);
}

lr_status lr_jacobian(lr_pool *pool, lr_poly *out, const lr_polys *f)
{
    const uint32_t all = (UINT32_C(1) << f->ring.nvars) - 1;
    LR_SCRATCH(scratch, pool);
    lr_poly *minors;
    lr_builder sum;
    LR_NEW(minors, scratch, (size_t)all + 1);
    LR_TRY(lr_builder_init(scratch, &sum, &f->ring));
    LR_TRY(lr_poly_int(scratch, &minors[0], &f->ring, 1));
    for (uint32_t set = 1; set <= all; set++)
        LR_TRY(expand_jacobian_minor(scratch, minors, &sum, f, set));
    LR_TRY(lr_poly_copy(pool, out, &minors[all]));
    return lr_pool_end(scratch);
}
