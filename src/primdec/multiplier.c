#include "primdec/multiplier.h"

#include "core/sort.h"

/* Gathering an entry costs as much as this many products in a dense row. */
enum { GATHERING_COST = 6 };

/* ---- Laying out the rows */

/* Columns that share a row are in one class, which is named by its first column. */
static uint32_t class_of_column(uint32_t *parents, uint32_t column)
{
    while (parents[column] != column)
        column = parents[column] = parents[parents[column]];
    return column;
}

static int smaller_class_first(const void *data, uint32_t a, uint32_t b)
{
    const uint32_t *classes = data;
    if (classes[a] != classes[b])
        return classes[a] < classes[b] ? -1 : 1;
    return (a > b) - (a < b);
}

/* Fills in the order of the columns, and the place of each in it. */
static lr_status order_columns(lr_pool *pool, lr_multiplier *u)
{
    uint32_t *parents = u->places;
    for (uint32_t b = 0; b < u->dimension; b++)
        parents[b] = b;
    for (const lr_sparse *row = u->rows; row < u->rows + u->dimension; row++)
        for (size_t j = 1; j < row->length; j++) {
            const uint32_t a = class_of_column(parents, row->at[0]),
                           b = class_of_column(parents, row->at[j]);
            parents[LR_MAX(a, b)] = LR_MIN(a, b);
        }
    for (uint32_t b = 0; b < u->dimension; b++)
        parents[b] = parents[parents[b]];
    LR_TRY(lr_sort_range(pool, &u->columns, u->dimension, smaller_class_first, parents));
    for (uint32_t i = 0; i < u->dimension; i++)
        u->places[u->columns[i]] = i;
    return LR_OK;
}

static lr_status fill_row(lr_pool *pool, lr_multiplier *u, size_t b)
{
    const uint32_t *places = u->places;
    const lr_field *k = u->field;
    const lr_sparse row = u->rows[b];
    const uint32_t start = row.length ? places[row.at[0]] : 0;
    const size_t span = row.length ? places[row.at[row.length - 1]] - start + 1 : 0;
    u->starts[b] = span < GATHERING_COST * row.length ? start : LR_ABSENT;
    u->entries += u->is_standard[b] ? 0 : LR_MIN(span, GATHERING_COST * row.length);
    if (u->starts[b] == LR_ABSENT || span == row.length)
        return LR_OK;
    u->rows[b] = (lr_sparse){span, u->columns + start, NULL};
    LR_NEW_VECTOR(u->rows[b].values, pool, k, span);
    for (size_t j = 0, run; j < row.length; j += run) {
        for (run = 1; j + run < row.length && places[row.at[j + run]] == places[row.at[j]] + run;)
            run++;
        lr_vector_copy(k, lr_at(k, u->rows[b].values, places[row.at[j]] - start),
                       lr_at(k, row.values, j), run);
    }
    return LR_OK;
}

static lr_status lay_out_rows(lr_pool *pool, lr_multiplier *u)
{
    LR_TRY(order_columns(pool, u));
    for (size_t b = 0; b < u->dimension; b++)
        LR_TRY(fill_row(pool, u, b));
    return LR_OK;
}

/* ---- Finding them */

static lr_status multiplier_new(lr_pool *pool, lr_multiplier *out, const lr_field *k, size_t n)
{
    *out = (lr_multiplier){.field = k, .dimension = n};
    LR_NEW(out->rows, pool, n);
    LR_NEW(out->is_standard, pool, n);
    LR_NEW(out->starts, pool, n);
    LR_NEW(out->places, pool, n);
    LR_NEW_SUMS(out->sums, pool, out->field, n);
    LR_NEW_VECTOR(out->gathered, pool, out->field, n + n / GATHERING_COST + 1);
    return LR_OK;
}

lr_status lr_multiplier_of_variable(lr_pool *pool, lr_multiplier *out, lr_quotient *q, uint32_t var)
{
    LR_TRY(multiplier_new(pool, out, q->ring.field, q->dimension));
    for (uint32_t b = 0, id; b < q->dimension; b++) {
        LR_TRY(lr_table_step(&q->table, &id, b, var, 1));
        LR_TRY(lr_quotient_monomial(q, &out->rows[b], id));
        out->is_standard[b] = id < q->dimension;
    }
    return lay_out_rows(pool, out);
}

static lr_status add_product_row(lr_accumulator *sum, lr_quotient *q, const lr_poly *u, uint32_t b)
{
    lr_table *table = &q->table;
    for (size_t i = 0; i < u->length; i++) {
        const lr_exp *m = lr_poly_monomial(u, i);
        lr_sparse product;
        uint32_t id;
        LR_TRY(lr_table_insert_product(table, &id, m, lr_table_monomial(table, b),
                                       lr_table_hash(table, m) + table->hashes[b]));
        LR_TRY(lr_quotient_monomial(q, &product, id));
        lr_accumulator_add(sum, lr_poly_coefficient(u, i), &product);
    }
    return LR_OK;
}

lr_status lr_multiplier_of(lr_pool *pool, lr_multiplier *out, lr_quotient *q, const lr_poly *u)
{
    LR_TRY(multiplier_new(pool, out, q->ring.field, q->dimension));
    LR_SCRATCH(scratch, pool);
    lr_accumulator sum;
    LR_TRY(lr_accumulator_init(scratch, &sum, out->field, q->dimension));
    for (uint32_t b = 0; b < q->dimension; b++) {
        LR_TRY(add_product_row(&sum, q, u, b));
        LR_TRY(lr_sparse_copy(pool, &out->rows[b], out->field, lr_accumulator_drain(&sum)));
    }
    lr_pool_free(scratch);
    return lay_out_rows(pool, out);
}

lr_status lr_multiplier_init(lr_pool *pool, lr_multiplier *out, lr_quotient *q, const int32_t *form)
{
    const lr_field *k = q->ring.field;
    const uint32_t n = q->ring.nvars;
    lr_poly u;
    LR_TRY(lr_poly_new(pool, &u, &q->ring, n));
    for (uint32_t var = 0; var < n; var++) {
        lr_exp *m = lr_poly_slot(&u, var);
        m[var] = LR_DEGREE(&q->ring, m) = 1;
        k->set_int(k, lr_at(k, u.coefficients, var), form[var]);
    }
    lr_poly_drop_zeros(&u);
    if (u.length == 1 && form[n - 1] == 1)
        return lr_multiplier_of_variable(pool, out, q, n - 1);
    return lr_multiplier_of(pool, out, q, &u);
}

lr_status lr_multiplier_modulo(lr_pool *pool, lr_multiplier *out, const lr_field *k,
                               const lr_stored_row *rows, size_t dimension)
{
    LR_TRY(multiplier_new(pool, out, k, dimension));
    for (size_t b = 0; b < dimension; b++) {
        lr_sparse *row = out->rows + b;
        *row = (lr_sparse){rows[b].values.length, rows[b].at, NULL};
        out->is_standard[b] = rows[b].is_standard;
        LR_NEW_VECTOR(row->values, pool, k, row->length);
        if (rows[b].is_standard)
            k->set_int(k, row->values, 1);
        else
            LR_TRY(lr_stored_reduce(pool, k, row->values, &rows[b].values));
    }
    return lay_out_rows(pool, out);
}

/* ---- Products */

static void multiply_element(const lr_multiplier *u, void *out, const void *v)
{
    const lr_field *k = u->field;
    for (size_t b = 0; b < u->dimension; b++)
        if (!lr_vector_is_zero(k, lr_get(k, v, b), 1))
            k->scatter(k, u->sums, lr_get(k, v, b), u->rows[b].values, u->rows[b].at,
                       u->rows[b].length);
    for (size_t b = 0; b < u->dimension; b++)
        k->settle(k, lr_at(k, out, b), lr_sum_at(k, u->sums, b));
}

static void multiply_functional(const lr_multiplier *u, void *out, const void *v)
{
    const lr_field *k = u->field;
    const size_t n = u->dimension;
    for (size_t i = 0, run; i < n; i += run) {
        for (run = 1; i + run < n && u->columns[i + run] == u->columns[i] + run;)
            run++;
        lr_vector_copy(k, lr_at(k, u->gathered, i), lr_get(k, v, u->columns[i]), run);
    }
    lr_vector_zero(k, out, n);
    for (size_t b = 0; b < n; b++) {
        const lr_sparse *row = &u->rows[b];
        if (u->is_standard[b])
            lr_vector_copy(k, lr_at(k, out, b), lr_get(k, v, row->at[0]), 1);
        else if (u->starts[b] == LR_ABSENT)
            lr_sparse_dot(k, lr_at(k, out, b), row, v, lr_at(k, u->gathered, n));
        else
            lr_vector_dot(k, lr_at(k, out, b), row->values, lr_get(k, u->gathered, u->starts[b]),
                          row->length);
    }
}

void lr_multiplier_apply(const lr_multiplier *u, void *out, const void *v, lr_action action)
{
    if (action == LR_ON_ELEMENTS)
        multiply_element(u, out, v);
    else
        multiply_functional(u, out, v);
}

/* ---- The trace is the sum over the standard monomials b of the functional "coordinate b" times b.
 * Horner's rule, nested by variable, makes that one product by a variable for each b. */

typedef struct {
    lr_multiplier x;
    void *pending; /* a product by x, on its way from b x to b */
    bool is_pending;
} trace_level;

static int lexically_larger_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_table *table = data;
    const lr_ring lex = {.nvars = table->ring.nvars, .order = LR_LEX};
    return lr_monomial_compare(&lex, lr_table_monomial(table, b), lr_table_monomial(table, a));
}

/* Gathers what the multiples of b have left, and passes it on by b's last variable. */
static lr_status add_trace_level(lr_pool *pool, void *sum, trace_level *levels, lr_quotient *q,
                                 uint32_t b)
{
    const lr_field *k = q->ring.field;
    lr_vector_zero(k, sum, q->dimension);
    k->set_int(k, lr_at(k, sum, b), 1);
    for (uint32_t var = q->ring.nvars; var-- > 0;) {
        trace_level *level = &levels[var];
        if (level->is_pending)
            k->add(k, sum, level->pending, q->dimension);
        level->is_pending = lr_table_monomial(&q->table, b)[var] > 0;
        if (!level->is_pending)
            continue;
        if (!level->pending) {
            LR_NEW_VECTOR(level->pending, pool, k, q->dimension);
            LR_TRY(lr_multiplier_of_variable(pool, &level->x, q, var));
        }
        multiply_functional(&level->x, level->pending, sum);
        break;
    }
    return lr_checkpoint(pool);
}

lr_status lr_quotient_trace(lr_pool *pool, void **out, lr_quotient *q)
{
    LR_NEW_VECTOR(*out, pool, q->ring.field, q->dimension);
    LR_SCRATCH(scratch, pool);
    trace_level *levels;
    uint32_t *order;
    LR_NEW(levels, scratch, q->ring.nvars);
    LR_TRY(lr_sort_range(scratch, &order, q->dimension, lexically_larger_first, &q->table));
    for (size_t i = 0; i < q->dimension; i++)
        LR_TRY(add_trace_level(scratch, *out, levels, q, order[i]));
    return lr_pool_end(scratch);
}
