#include "syzygy/span.h"

lr_status lr_span_init(lr_pool *pool, lr_span *out, const lr_ring *vector_ring,
                       const lr_ring *label_ring)
{
    *out = (lr_span){.pool = pool, .middle = 16};
    LR_TRY(lr_table_init(pool, &out->vectors, vector_ring));
    LR_TRY(lr_table_init(pool, &out->labels, label_ring));
    return lr_eliminator_init(pool, &out->rows, vector_ring->field, (size_t)2 * out->middle);
}

/* Adds columns at both ends, if either table has outgrown its half. */
static lr_status span_widen(lr_span *span)
{
    const size_t needed = LR_MAX(span->vectors.count, span->labels.count);
    if (needed <= span->middle)
        return LR_OK;
    if (needed > UINT32_MAX / 4)
        return LR_FAIL(span->pool, LR_LIMIT, "a linear system has too many unknowns");
    const lr_eliminator old = span->rows;
    const uint32_t shift = 2 * (uint32_t)needed - span->middle;
    span->middle += shift;
    LR_TRY(lr_eliminator_init(span->pool, &span->rows, old.sums.field, (size_t)2 * span->middle));
    span->rows.rank = old.rank;
    for (size_t column = 0; column < old.columns; column++) {
        for (size_t j = 0; j < old.tails[column].length; j++)
            old.tails[column].at[j] += shift;
        span->rows.tails[column + shift] = old.tails[column];
        span->rows.is_pivot[column + shift] = old.is_pivot[column];
    }
    return LR_OK;
}

/* A vector and its label side by side. */
static lr_status span_row(lr_pool *pool, lr_sparse *out, lr_span *span, const lr_poly *vector,
                          const lr_poly *label)
{
    const lr_field *k = span->vectors.ring.field;
    const size_t split = vector->length;
    LR_TRY(lr_sparse_new(pool, out, k, split + label->length));
    for (size_t t = split; t-- > 0;)
        LR_TRY(lr_table_insert(&span->vectors, &out->at[t], lr_poly_monomial(vector, t)));
    for (size_t t = 0; t < label->length; t++)
        LR_TRY(lr_table_insert(&span->labels, &out->at[split + t], lr_poly_monomial(label, t)));
    LR_TRY(span_widen(span));
    for (size_t t = 0; t < out->length; t++) {
        out->at[t] = t < split ? span->middle - 1 - out->at[t] : span->middle + out->at[t];
        lr_vector_copy(
            k, lr_at(k, out->values, t),
            t < split ? lr_poly_coefficient(vector, t) : lr_poly_coefficient(label, t - split), 1);
    }
    return LR_OK;
}

/* The label of a row that has nothing else. */
static lr_status span_label(lr_pool *pool, lr_poly *out, const lr_span *span, const lr_sparse *row)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring *ring = &span->labels.ring;
    lr_builder sum;
    LR_TRY(lr_builder_init(scratch, &sum, ring));
    for (size_t j = 0; j < row->length; j++)
        LR_TRY(lr_builder_add_term(&sum, lr_get(ring->field, row->values, j),
                                   lr_table_monomial(&span->labels, row->at[j] - span->middle)));
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}

lr_status lr_span_add(lr_pool *pool, bool *dependent, lr_poly *relation, lr_span *span,
                      const lr_poly *vector, const lr_poly *label)
{
    LR_SCRATCH(scratch, pool);
    lr_sparse row;
    size_t pivot;
    LR_TRY(span_row(scratch, &row, span, vector, label));
    const lr_sparse *rest = lr_eliminator_reduce(&span->rows, &row);
    *dependent = rest->length == 0 || rest->at[0] >= span->middle;
    if (*dependent) {
        LR_TRY(span_label(pool, relation, span, rest));
    } else {
        LR_TRY(lr_sparse_copy(scratch, &row, span->vectors.ring.field, rest));
        LR_TRY(lr_eliminator_add(&span->rows, &pivot, &row));
    }
    return lr_pool_end(scratch);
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
