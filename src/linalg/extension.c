#include "linalg/extension.h"

#include "arith/adjoin.h"
#include "linalg/matrix.h"

enum { GATHERED_MOST = 32, POWER_BASIS_LEAST_DEGREE = 24 };

typedef struct {
    lr_field field; /* first, so that a pointer to it is a pointer to this */
    lr_extension algebra;
    uint32_t *in_order; /* 0, 1, 2, ... */
    void *one;          /* of the base */
    void *matrix, *element, *gathered, *sums;
} extension_field;

static const extension_field *extension_of(const lr_field *k)
{
    return (const extension_field *)k;
}

/* Most scalars lie in the base, and then no matrix is needed. */
static bool lies_in_base(const lr_field *k, const void *a)
{
    return lr_vector_is_zero(k->base, lr_get(k->base, a, 1), k->degree - 1);
}

static void settle_coordinates(const lr_field *k, void *out, void *sums)
{
    for (size_t b = 0; b < k->degree; b++)
        k->base->settle(k->base, lr_at(k->base, out, b), lr_sum_at(k->base, sums, b));
}

/* out = a * generator g. The two may be the same. */
static void times_generator(const lr_field *k, void *out, const void *a, size_t g)
{
    const extension_field *e = extension_of(k);
    const lr_field *base = k->base;
    for (size_t b = 0; b < k->degree; b++) {
        const lr_sparse *product = e->algebra.products + g * k->degree + b;
        if (!lr_vector_is_zero(base, lr_get(base, a, b), 1))
            base->scatter(base, e->sums, lr_get(base, a, b), product->values, product->at,
                          product->length);
    }
    settle_coordinates(k, out, e->sums);
}

static void matrix_of_element(const lr_field *k, void *out, const void *a)
{
    const lr_extension *algebra = &extension_of(k)->algebra;
    lr_vector_copy(k, out, a, 1);
    for (size_t b = 1; b < k->degree; b++)
        times_generator(k, lr_at(k, out, b), lr_at(k, out, algebra->parent[b]),
                        algebra->generator[b]);
}

/* out += a times the element whose matrix is in the work space. */
static void apply_matrix(const lr_field *k, void *out, const void *a)
{
    k->base->combine(k->base, out, a, extension_of(k)->matrix, k->degree, k->degree, k->degree);
}

static void extension_add(const lr_field *k, void *v, const void *w, size_t n)
{
    k->base->add(k->base, v, w, n * k->degree);
}

static void extension_negate(const lr_field *k, void *v, size_t n)
{
    k->base->negate(k->base, v, n * k->degree);
}

static void extension_scale(const lr_field *k, void *v, const void *c, size_t n)
{
    const extension_field *e = extension_of(k);
    if (lies_in_base(k, c)) {
        k->base->scale(k->base, v, c, n * k->degree);
        return;
    }
    if (n)
        matrix_of_element(k, e->matrix, c);
    for (size_t j = 0; j < n; j++) {
        lr_vector_zero(k, e->element, 1);
        apply_matrix(k, e->element, lr_at(k, v, j));
        lr_vector_swap(k, lr_at(k, v, j), e->element, 1);
    }
}

static void extension_addmul(const lr_field *k, void *v, const void *c, const void *w, size_t n)
{
    if (lies_in_base(k, c)) {
        if (!lr_vector_is_zero(k->base, c, 1))
            lr_vector_addmul(k->base, v, c, w, n * k->degree);
    } else if (n == 1 && lies_in_base(k, w)) {
        lr_vector_addmul(k->base, v, w, c, k->degree);
    } else {
        matrix_of_element(k, extension_of(k)->matrix, c);
        for (size_t j = 0; j < n; j++)
            apply_matrix(k, lr_at(k, v, j), lr_get(k, w, j));
    }
}

/* out += sum of c[i] * column[i * stride]. First collects what multiplies each basis element, then
 * multiplies by those just once, by Horner's rule along the parents. */
static void extension_dot(const lr_field *k, void *out, const void *c, const void *column,
                          size_t count, size_t stride)
{
    const extension_field *e = extension_of(k);
    const lr_field *base = k->base;
    const size_t d = k->degree;
    lr_vector_zero(k, e->matrix, d);
    for (size_t first = 0; first < count; first += GATHERED_MOST) {
        const size_t chunk = LR_MIN(GATHERED_MOST, count - first);
        for (size_t b = 0; b < d; b++) {
            for (size_t i = 0; i < chunk; i++)
                lr_vector_copy(base, lr_at(base, e->gathered, i),
                               lr_get(base, c, (first + i) * d + b), 1);
            base->combine(base, lr_at(k, e->matrix, b), e->gathered,
                          lr_get(k, column, first * stride), chunk, stride * d, d);
        }
    }
    for (size_t b = d; --b;) {
        times_generator(k, lr_at(k, e->matrix, b), lr_at(k, e->matrix, b), e->algebra.generator[b]);
        extension_add(k, lr_at(k, e->matrix, e->algebra.parent[b]), lr_at(k, e->matrix, b), 1);
    }
    extension_add(k, out, e->matrix, 1);
}

/* Either way costs `degree` shifts for each row, or for each column. */
static void extension_combine(const lr_field *k, void *v, const void *c, const void *rows,
                              size_t count, size_t stride, size_t n)
{
    if (n < count)
        for (size_t j = 0; j < n; j++)
            extension_dot(k, lr_at(k, v, j), c, lr_get(k, rows, j), count, stride);
    else
        for (size_t i = 0; i < count; i++)
            extension_addmul(k, v, lr_get(k, c, i), lr_get(k, rows, i * stride), n);
}

static void extension_scatter(const lr_field *k, void *sums, const void *c, const void *w,
                              const uint32_t *at, size_t n)
{
    const extension_field *e = extension_of(k);
    const lr_field *base = k->base;
    const bool plain = lies_in_base(k, c);
    bool have_matrix = false;
    for (size_t j = 0; j < n; j++) {
        const void *factor = c, *vector = lr_get(k, w, j);
        if (!plain && lies_in_base(k, vector)) {
            factor = vector;
            vector = c;
        } else if (!plain) {
            if (!have_matrix)
                matrix_of_element(k, e->matrix, c);
            have_matrix = true;
            lr_vector_zero(k, e->element, 1);
            apply_matrix(k, e->element, vector);
            factor = e->one;
            vector = e->element;
        }
        base->scatter(base, lr_sum_at(k, sums, at[j]), factor, vector, e->in_order, k->degree);
    }
}

static bool extension_settle(const lr_field *k, void *out, void *sum)
{
    settle_coordinates(k, out, sum);
    return !lr_vector_is_zero(k, out, 1);
}

static void extension_set_int(const lr_field *k, void *out, int32_t value)
{
    lr_vector_zero(k, out, 1);
    k->base->set_int(k->base, out, value);
}

static lr_status extension_invert(lr_pool *pool, const lr_field *k, void *out, const void *a)
{
    if (lies_in_base(k, a)) {
        lr_vector_zero(k->base, lr_at(k->base, out, 1), k->degree - 1);
        return k->base->invert(pool, k->base, out, a);
    }
    LR_SCRATCH(scratch, pool);
    lr_matrix times = {k->base, k->degree, k->degree, extension_of(k)->matrix}, one, x;
    bool solvable;
    matrix_of_element(k, times.entries, a);
    LR_TRY(lr_matrix_transpose(scratch, &times, &times));
    LR_TRY(lr_matrix_new(scratch, &one, k->base, k->degree, 1));
    extension_set_int(k, one.entries, 1);
    LR_TRY(lr_matrix_solve(scratch, &solvable, &x, NULL, &times, &one));
    if (!solvable)
        return lr_zero_divisor(pool);
    lr_vector_swap(k, out, x.entries, 1);
    return lr_pool_end(scratch);
}

static lr_status extension_reduce(lr_pool *pool, const lr_field *k, void *v, mpq_srcptr q, size_t n)
{
    return lr_vector_convert(pool, k, v, &lr_rationals, q, n);
}

/* ---- With the powers of one generator t as the basis, products and inverses need no matrix.
 * Modulo primes that is far quicker, if the degree is high. */

static bool has_power_basis(const lr_extension *algebra)
{
    bool powers = algebra->degree >= POWER_BASIS_LEAST_DEGREE && !algebra->base->base &&
                  algebra->base->contents == LR_BYTES;
    for (size_t b = 1; powers && b < algebra->degree; b++)
        powers = algebra->parent[b] == b - 1 && algebra->generator[b] == algebra->generator[1];
    return powers;
}

static lr_status power_basis_field(lr_pool *pool, const lr_field **out, const lr_extension *algebra)
{
    const lr_field *base = algebra->base;
    const size_t d = algebra->degree;
    void *monic;
    LR_NEW_VECTOR(monic, pool, base, d + 1);
    lr_sparse_spread(base, monic, algebra->products + algebra->generator[1] * d + d - 1);
    base->negate(base, monic, d);
    base->set_int(base, lr_at(base, monic, d), 1);
    return lr_adjoin_root(pool, out, base, monic, d);
}

static bool is_adjoined_root(const lr_field *k)
{
    return k->scale != extension_scale;
}

/* Writes t^degree, with room for another element after it. */
static void first_reduced_power(const lr_field *k, void *out)
{
    lr_vector_zero(k, out, 2);
    k->base->set_int(k->base, lr_at(k->base, out, k->degree - 1), 1);
    k->base->set_int(k->base, lr_at(k->base, out, k->degree + 1), 1);
    k->scale(k, out, lr_get(k, out, 1), 1);
}

/* The last row holds t until its turn comes. */
static void power_basis_matrix(const lr_field *k, void *out, const void *a)
{
    const size_t d = k->degree;
    void *t = lr_at(k, out, d - 1);
    lr_vector_copy(k, out, a, 1);
    lr_vector_zero(k, t, 1);
    k->base->set_int(k->base, lr_at(k->base, t, 1), 1);
    for (size_t b = 1; b + 1 < d; b++) {
        lr_vector_copy(k, lr_at(k, out, b), lr_get(k, out, b - 1), 1);
        k->scale(k, lr_at(k, out, b), t, 1);
    }
    k->scale(k, t, lr_get(k, out, d - 2), 1);
}

/* Newton's identities: if t^d is the sum of c_i t^i, the trace p_j of t^j is j c_(d-j) plus the sum
 * of c_(d-i) p_(j-i) for 0 < i < j. */
static lr_status power_basis_traces(lr_pool *pool, void *out, const lr_field *k)
{
    const lr_field *base = k->base;
    const size_t d = k->degree;
    void *c;
    LR_NEW_VECTOR(c, pool, k, 2);
    first_reduced_power(k, c);
    size_t top = d; /* the c_i are 0 from here on */
    while (top > 0 && lr_vector_is_zero(base, lr_get(base, c, top - 1), 1))
        top--;
    base->set_int(base, out, (int32_t)d);
    for (size_t j = d - top + 1; j < d; j++) {
        void *p = lr_at(base, out, j);
        base->set_int(base, p, (int32_t)j);
        base->scale(base, p, lr_get(base, c, d - j), 1);
        lr_vector_dot(base, p, lr_get(base, c, d - j + 1), lr_get(base, out, 1), top - (d - j + 1));
        LR_TRY(j % 256 ? LR_OK : lr_checkpoint(pool));
    }
    lr_free(c);
    return LR_OK;
}

/* ---- Either kind */

lr_status lr_extension_field(lr_pool *pool, const lr_field **out, const lr_extension *description)
{
    const lr_field *base = description->base;
    const size_t d = description->degree;
    extension_field *e;
    if (has_power_basis(description))
        return power_basis_field(pool, out, description);
    LR_NEW(e, pool, 1);
    e->algebra = *description;
    e->field = (lr_field){.size = d * base->size,
                          .sum_size = d * base->sum_size,
                          .contents = base->contents,
                          .degree = d,
                          .base = base,
                          .add = extension_add,
                          .negate = extension_negate,
                          .scale = extension_scale,
                          .combine = extension_combine,
                          .scatter = extension_scatter,
                          .settle = extension_settle,
                          .invert = extension_invert,
                          .reduce = extension_reduce,
                          .set_int = extension_set_int};
    LR_NEW_VECTOR(e->matrix, pool, &e->field, d);
    LR_NEW_VECTOR(e->element, pool, base, d + 1 + GATHERED_MOST);
    e->one = lr_at(base, e->element, d);
    e->gathered = lr_at(base, e->element, d + 1);
    base->set_int(base, e->one, 1);
    LR_NEW_SUMS(e->sums, pool, base, d);
    LR_NEW(e->in_order, pool, d);
    for (uint32_t b = 0; b < d; b++)
        e->in_order[b] = b;
    *out = &e->field;
    return LR_OK;
}

void lr_extension_matrix(const lr_field *k, void *out, const void *a)
{
    (is_adjoined_root(k) ? power_basis_matrix : matrix_of_element)(k, out, a);
}

/* The trace of a is the sum over b of coordinate b of a times basis element b. Row b starts as the
 * form "coordinate b", and Horner's rule moves the products into the forms. */
lr_status lr_extension_trace_form(lr_pool *pool, void **out, const lr_field *k)
{
    const extension_field *e = extension_of(k);
    const lr_field *base = k->base;
    const size_t d = k->degree;
    LR_NEW_VECTOR(*out, pool, k, 1);
    if (is_adjoined_root(k))
        return power_basis_traces(pool, *out, k);
    lr_vector_zero(k, e->matrix, d);
    for (size_t b = 0; b < d; b++)
        base->set_int(base, lr_at(base, e->matrix, b * d + b), 1);
    for (size_t b = d; --b;) {
        void *parent = lr_at(k, e->matrix, e->algebra.parent[b]);
        for (size_t c = 0; c < d; c++)
            lr_sparse_dot(base, lr_at(base, parent, c),
                          e->algebra.products + e->algebra.generator[b] * d + c,
                          lr_at(k, e->matrix, b), e->element);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_vector_copy(k, *out, e->matrix, 1);
    return LR_OK;
}
