#include "syzygy/span.h"

#include "core/sort.h"

static lr_status span_side_init(lr_pool *pool, lr_span_side *out, const lr_ring *ring)
{
    LR_TRY(lr_table_init(pool, &out->columns, ring));
    return lr_accumulator_init(pool, &out->sum, ring->field, 64);
}

lr_status lr_span_init(lr_pool *pool, lr_span *out, const lr_ring *vector_ring,
                       const lr_ring *label_ring)
{
    const lr_field *k = vector_ring->field;
    *out = (lr_span){.pool = pool};
    LR_NEW_VECTOR(out->one, pool, k, 1);
    LR_NEW_VECTOR(out->factor, pool, k, 1);
    k->set_int(k, out->one, 1);
    LR_TRY(span_side_init(pool, &out->vectors, vector_ring));
    return span_side_init(pool, &out->labels, label_ring);
}

/* Puts f in the accumulator. Of its new monomials, the largest gets the last column. */
static lr_status span_load(lr_span *span, lr_span_side *side, const lr_poly *f)
{
    lr_sparse v = {.length = f->length, .values = f->coefficients};
    LR_NEW(v.at, span->pool, f->length);
    for (size_t t = f->length; t-- > 0;)
        LR_TRY(lr_table_insert(&side->columns, &v.at[t], lr_poly_monomial(f, t)));
    if (side->sum.capacity < side->columns.count)
        LR_TRY(lr_accumulator_reserve(&side->sum, 2 * side->columns.count));
    lr_accumulator_add(&side->sum, span->one, &v);
    lr_free(v.at);
    return LR_OK;
}

static lr_status span_eliminate(lr_pool *pool, lr_span *span)
{
    lr_accumulator *sum = &span->vectors.sum;
    const lr_field *k = sum->field;
    for (size_t i = 0; i < span->rank; i++) {
        const lr_span_row *row = &span->rows[i];
        const bool touched = (sum->touched[row->pivot / 64] >> (row->pivot % 64)) & 1;
        if (!touched || !k->settle(k, span->factor, lr_sum_at(k, sum->sums, row->pivot)))
            continue;
        lr_accumulator_add(sum, span->factor, &row->vector);
        lr_accumulator_add(&span->labels.sum, span->factor, &row->label);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* The pivot is the newest column, which the fewest rows share. */
static lr_status span_keep(lr_span *span, lr_sparse vector, const lr_sparse *label)
{
    const lr_field *k = span->vectors.sum.field;
    vector.length--;
    LR_TRY(k->invert(span->pool, k, span->factor, lr_get(k, vector.values, vector.length)));
    k->negate(k, span->factor, 1);
    LR_RESERVE(span->rows, span->pool, span->capacity, span->rank + 1);
    lr_span_row *row = &span->rows[span->rank++];
    row->pivot = vector.at[vector.length];
    LR_TRY(lr_sparse_copy(span->pool, &row->vector, k, &vector));
    LR_TRY(lr_sparse_copy(span->pool, &row->label, k, label));
    k->scale(k, row->vector.values, span->factor, row->vector.length);
    k->scale(k, row->label.values, span->factor, row->label.length);
    return LR_OK;
}

typedef struct {
    const lr_table *columns;
    const lr_sparse *vector;
} span_terms;

static int span_compare_terms(const void *data, uint32_t a, uint32_t b)
{
    const span_terms *terms = data;
    return lr_monomial_compare(&terms->columns->ring,
                               lr_table_monomial(terms->columns, terms->vector->at[b]),
                               lr_table_monomial(terms->columns, terms->vector->at[a]));
}

static lr_status span_to_poly(lr_pool *pool, lr_poly *out, const lr_table *columns,
                              const lr_sparse *v)
{
    const lr_ring *ring = &columns->ring;
    const lr_field *k = ring->field;
    uint32_t *sorted;
    LR_TRY(lr_sort_range(pool, &sorted, v->length, span_compare_terms, &(span_terms){columns, v}));
    LR_TRY(lr_poly_new(pool, out, ring, v->length));
    for (size_t t = 0; t < v->length; t++) {
        lr_monomial_copy(ring, out->monomials + t * lr_ring_width(ring),
                         lr_table_monomial(columns, v->at[sorted[t]]));
        lr_vector_copy(k, lr_at(k, out->coefficients, t), lr_get(k, v->values, sorted[t]), 1);
    }
    lr_free(sorted);
    return LR_OK;
}

lr_status lr_span_add(lr_pool *pool, bool *dependent, lr_poly *relation, lr_span *span,
                      const lr_poly *vector, const lr_poly *label)
{
    LR_TRY(span_load(span, &span->vectors, vector));
    LR_TRY(span_load(span, &span->labels, label));
    LR_TRY(span_eliminate(pool, span));
    const lr_sparse *rest = lr_accumulator_drain(&span->vectors.sum);
    const lr_sparse *combination = lr_accumulator_drain(&span->labels.sum);
    *dependent = rest->length == 0;
    if (*dependent)
        return span_to_poly(pool, relation, &span->labels.columns, combination);
    return span_keep(span, *rest, combination);
}

lr_status lr_constant_kernel(lr_pool *pool, lr_polys *out, const lr_polys *labels,
                             const lr_polys *images, const lr_polys *subspace)
{
    LR_SCRATCH(scratch, pool);
    const lr_poly zero = lr_poly_zero(&labels->ring);
    lr_polys kernel = {.ring = labels->ring};
    lr_span span;
    lr_poly relation;
    bool dependent;
    LR_TRY(lr_span_init(scratch, &span, &images->ring, &labels->ring));
    for (size_t i = 0; subspace && i < subspace->count; i++)
        LR_TRY(lr_span_add(scratch, &dependent, &relation, &span, &subspace->items[i], &zero));
    for (size_t i = 0; i < labels->count; i++) {
        LR_TRY(
            lr_span_add(pool, &dependent, &relation, &span, &images->items[i], &labels->items[i]));
        if (dependent)
            LR_TRY(lr_polys_push(pool, &kernel, &relation));
    }
    *out = kernel;
    return lr_pool_end(scratch);
}
