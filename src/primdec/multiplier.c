#include "primdec/multiplier.h"

#include "core/sort.h"

/* Gathering an entry costs as much as this many products in a dense row. */
enum { GATHERING_COST = 6 };

static size_t row_span(const lr_sparse *row)
{
    return row->length ? row->at[row->length - 1] - row->at[0] + 1 : 0;
}

static bool is_worth_filling(const lr_sparse *row)
{
    return row->length < row_span(row) && row_span(row) < GATHERING_COST * row->length;
}

static lr_status fill_row(lr_pool *pool, lr_sparse *out, const lr_multiplier *u, lr_sparse row)
{
    const lr_field *k = u->field;
    *out = (lr_sparse){row_span(&row), u->in_order + row.at[0], NULL};
    LR_NEW_VECTOR(out->values, pool, k, out->length);
    for (size_t j = 0, run; j < row.length; j += run) {
        for (run = 1; j + run < row.length && row.at[j + run] == row.at[j] + run;)
            run++;
        lr_vector_copy(k, lr_at(k, out->values, row.at[j] - row.at[0]), lr_at(k, row.values, j),
                       run);
    }
    return LR_OK;
}

static lr_status shifted_monomial(lr_quotient *q, lr_sparse *out, uint32_t *id, uint32_t b,
                                  uint32_t var)
{
    LR_TRY(lr_table_step(&q->table, id, b, var, 1));
    return lr_quotient_monomial(q, out, *id);
}

static lr_status multiplier_new(lr_pool *pool, lr_multiplier *out, const lr_quotient *q)
{
    const size_t n = q->dimension;
    *out = (lr_multiplier){.field = q->ring.field, .dimension = n};
    LR_NEW(out->rows, pool, n);
    LR_NEW(out->is_standard, pool, n);
    LR_NEW(out->in_order, pool, n);
    LR_NEW_SUMS(out->sums, pool, out->field, n);
    LR_NEW_VECTOR(out->gathered, pool, out->field, n / GATHERING_COST + 1);
    for (uint32_t b = 0; b < n; b++)
        out->in_order[b] = b;
    return LR_OK;
}

lr_status lr_multiplier_of_variable(lr_pool *pool, lr_multiplier *out, lr_quotient *q, uint32_t var)
{
    LR_TRY(multiplier_new(pool, out, q));
    for (uint32_t b = 0, id; b < q->dimension; b++) {
        LR_TRY(shifted_monomial(q, &out->rows[b], &id, b, var));
        out->is_standard[b] = id < q->dimension;
        if (is_worth_filling(&out->rows[b]))
            LR_TRY(fill_row(pool, &out->rows[b], out, out->rows[b]));
    }
    return LR_OK;
}

static lr_status add_row_of_form(lr_accumulator *sum, lr_quotient *q, const void *form, uint32_t b)
{
    const lr_field *k = q->ring.field;
    for (uint32_t var = 0, id; var < q->ring.nvars; var++) {
        lr_sparse product;
        if (lr_vector_is_zero(k, lr_get(k, form, var), 1))
            continue;
        LR_TRY(shifted_monomial(q, &product, &id, b, var));
        lr_accumulator_add(sum, lr_get(k, form, var), &product);
    }
    return LR_OK;
}

static bool is_last_variable(const int32_t *form, uint32_t nvars)
{
    uint32_t var = 0;
    while (var < nvars && form[var] == 0)
        var++;
    return var + 1 == nvars && form[var] == 1;
}

lr_status lr_multiplier_init(lr_pool *pool, lr_multiplier *out, lr_quotient *q, const int32_t *form)
{
    const lr_field *k = q->ring.field;
    if (is_last_variable(form, q->ring.nvars))
        return lr_multiplier_of_variable(pool, out, q, q->ring.nvars - 1);
    LR_TRY(multiplier_new(pool, out, q));
    LR_SCRATCH(scratch, pool);
    lr_accumulator sum;
    void *c;
    LR_TRY(lr_accumulator_init(scratch, &sum, k, q->dimension));
    LR_NEW_VECTOR(c, scratch, k, q->ring.nvars);
    for (uint32_t var = 0; var < q->ring.nvars; var++)
        k->set_int(k, lr_at(k, c, var), form[var]);
    for (uint32_t b = 0; b < q->dimension; b++) {
        LR_TRY(add_row_of_form(&sum, q, c, b));
        const lr_sparse *row = lr_accumulator_drain(&sum);
        LR_TRY(is_worth_filling(row) ? fill_row(pool, &out->rows[b], out, *row)
                                     : lr_sparse_copy(pool, &out->rows[b], k, row));
    }
    return lr_pool_end(scratch);
}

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
    lr_vector_zero(k, out, u->dimension);
    for (size_t b = 0; b < u->dimension; b++) {
        const lr_sparse *row = &u->rows[b];
        if (u->is_standard[b])
            lr_vector_copy(k, lr_at(k, out, b), lr_get(k, v, row->at[0]), 1);
        else if (row->length < row_span(row))
            lr_sparse_dot(k, lr_at(k, out, b), row, v, u->gathered);
        else if (row->length > 0)
            lr_vector_dot(k, lr_at(k, out, b), row->values, lr_get(k, v, row->at[0]), row->length);
    }
}

void lr_multiplier_apply(const lr_multiplier *u, void *out, const void *v, lr_action action)
{
    if (action == LR_ON_ELEMENTS)
        multiply_element(u, out, v);
    else
        multiply_functional(u, out, v);
}

lr_status lr_multiplier_horner(lr_pool *pool, void *v, const lr_multiplier *u, const void *c,
                               size_t length, lr_action action)
{
    const lr_field *k = u->field;
    LR_SCRATCH(scratch, pool);
    void *value, *next;
    size_t used = u->dimension;
    LR_NEW_VECTOR(value, scratch, k, u->dimension);
    LR_NEW_VECTOR(next, scratch, k, u->dimension);
    while (used > 0 && lr_vector_is_zero(k, lr_get(k, v, used - 1), 1))
        used--;
    for (size_t i = length; i-- > 0;) {
        lr_multiplier_apply(u, next, value, action);
        lr_vector_addmul(k, next, lr_get(k, c, i), v, used);
        void *const spent = value;
        value = next;
        next = spent;
        LR_TRY(lr_checkpoint(pool));
    }
    lr_vector_swap(k, v, value, u->dimension);
    return lr_pool_end(scratch);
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
