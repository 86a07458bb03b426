#include "linalg/extension.h"

#include "linalg/matrix.h"

enum { GATHERED_MOST = 32 };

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

void lr_extension_shift(const lr_field *k, void *v, size_t g, size_t n)
{
    for (size_t j = 0; j < n; j++)
        times_generator(k, lr_at(k, v, j), lr_at(k, v, j), g);
}

void lr_extension_matrix(const lr_field *k, void *out, const void *a)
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
        lr_extension_matrix(k, e->matrix, c);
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
        lr_extension_matrix(k, extension_of(k)->matrix, c);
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
        lr_extension_shift(k, lr_at(k, e->matrix, b), e->algebra.generator[b], 1);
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
                lr_extension_matrix(k, e->matrix, c);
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
    lr_extension_matrix(k, times.entries, a);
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

lr_status lr_extension_field(lr_pool *pool, const lr_field **out, const lr_extension *description)
{
    const lr_field *base = description->base;
    const size_t d = description->degree;
    extension_field *e;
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

/* The trace of a is the sum over b of coordinate b of a times basis element b. Row b starts as the
 * form "coordinate b", and Horner's rule moves the products into the forms. */
lr_status lr_extension_trace_form(lr_pool *pool, void **out, const lr_field *k)
{
    const extension_field *e = extension_of(k);
    const lr_field *base = k->base;
    const size_t d = k->degree;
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
    LR_NEW_VECTOR(*out, pool, k, 1);
    lr_vector_copy(k, *out, e->matrix, 1);
    return LR_OK;
}
