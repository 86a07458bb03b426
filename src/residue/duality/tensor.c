/* A sum of products is reduced once, at the end: first collect what multiplies each monomial in w
 * and reduce that in z, then reduce the monomials in w. Each step adds up sparse rows. */
#include "residue/duality/tensor.h"

/* The numbers of a monomial times each standard one: all 0 until they are needed. */
typedef uint32_t *monomial_multiples;

struct lr_tensor_ring {
    lr_pool *pool;
    lr_quotient *q;
    monomial_multiples *multiples;
    size_t multiples_capacity;
    uint32_t
        *degree_ends; /* in a local algebra, how many standard monomials have each degree or less */
    uint32_t *moved;  /* the numbers of one row, after a multiplication */
    void *one, *negative;
    lr_accumulator sums;
};

/* row * factor, where the factor is a polynomial in z, or else a scalar. */
typedef struct {
    const lr_sparse *row, *factor;
    const void *scalar;
    bool negated;
    uint32_t next; /* in the same bucket, plus 1 */
} row_product;

/* Row products, sorted by their monomial in w. */
typedef struct {
    lr_pool *pool;
    uint32_t *heads; /* plus 1 */
    row_product *items;
    size_t head_capacity, count, capacity, used;
} row_buckets;

static lr_status bucket_add(row_buckets *buckets, uint32_t w, row_product product)
{
    if (w >= buckets->head_capacity)
        LR_RESERVE(buckets->heads, buckets->pool, buckets->head_capacity, (size_t)w + 1);
    if (buckets->count == buckets->capacity)
        LR_RESERVE(buckets->items, buckets->pool, buckets->capacity, buckets->count + 1);
    buckets->used += !buckets->heads[w];
    product.next = buckets->heads[w];
    buckets->items[buckets->count++] = product;
    buckets->heads[w] = (uint32_t)buckets->count;
    return LR_OK;
}

static lr_exp degree_of_number(const lr_quotient *q, uint32_t id)
{
    return LR_DEGREE(&q->ring, lr_table_monomial(&q->table, id));
}

lr_status lr_tensor_ring_new(lr_pool *pool, lr_tensor_ring **out, lr_quotient *q)
{
    const lr_field *k = q->ring.field;
    lr_tensor_ring *ring;
    LR_NEW(ring, pool, 1);
    *ring = (lr_tensor_ring){.pool = pool, .q = q};
    LR_NEW(ring->moved, pool, q->dimension);
    LR_NEW_VECTOR(ring->one, pool, k, 2);
    ring->negative = lr_at(k, ring->one, 1);
    k->set_int(k, ring->one, 1);
    if (q->ring.order == LR_LOCAL) {
        LR_NEW(ring->degree_ends, pool, (size_t)q->top_degree + 1);
        for (uint32_t b = 0; b < q->dimension; b++)
            ring->degree_ends[degree_of_number(q, b)] = b + 1;
    }
    *out = ring;
    return lr_accumulator_init(pool, &ring->sums, k, 2 * q->dimension);
}

/* From this standard monomial on, the products with monomial t are 0 by their degree alone. */
static uint32_t first_vanishing(const lr_tensor_ring *ring, uint32_t t)
{
    const lr_quotient *q = ring->q;
    const lr_exp degree = degree_of_number(q, t);
    if (!ring->degree_ends)
        return (uint32_t)q->dimension;
    return degree > q->top_degree ? 0 : ring->degree_ends[q->top_degree - degree];
}

/* Writes the numbers of monomial t times the standard monomials in `numbers` to ring->moved. Stops
 * where the products vanish, and tells how far it came. */
static lr_status move_numbers(lr_tensor_ring *ring, size_t *moved, uint32_t t,
                              const uint32_t *numbers, size_t count)
{
    lr_table *table = &ring->q->table;
    const uint32_t end = first_vanishing(ring, t);
    if (t >= ring->multiples_capacity)
        LR_RESERVE(ring->multiples, ring->pool, ring->multiples_capacity, (size_t)t + 1);
    if (!ring->multiples[t])
        LR_NEW(ring->multiples[t], ring->pool, end);
    uint32_t *multiples = ring->multiples[t];
    size_t i = 0;
    for (; i < count && numbers[i] < end; i++) {
        const uint32_t b = numbers[i];
        if (!multiples[b])
            LR_TRY(lr_table_insert_product(table, multiples + b, lr_table_monomial(table, t),
                                           lr_table_monomial(table, b),
                                           table->hashes[t] + table->hashes[b]));
        ring->moved[i] = multiples[b];
    }
    *moved = i;
    return LR_OK;
}

static lr_status sort_by_w(lr_tensor_ring *ring, row_buckets *buckets,
                           const lr_tensor_product *product)
{
    const lr_tensor *reduced = product->reduced, *factor = product->factor;
    for (size_t i = 0, count; reduced->count && i < factor->count; i++) {
        LR_TRY(move_numbers(ring, &count, factor->w[i], reduced->w, reduced->count));
        for (size_t j = 0; j < count; j++)
            LR_TRY(bucket_add(
                buckets, ring->moved[j],
                (row_product){reduced->rows + j, factor->rows + i, NULL, product->negated, 0}));
    }
    return LR_OK;
}

static lr_status add_row_product(lr_tensor_ring *ring, const row_product *product)
{
    const lr_field *k = ring->q->ring.field;
    if (!product->factor) {
        lr_accumulator_add(&ring->sums, product->scalar, product->row);
        return LR_OK;
    }
    for (size_t i = 0; i < product->factor->length; i++) {
        const void *c = lr_get(k, product->factor->values, i);
        lr_sparse moved = {0, ring->moved, product->row->values};
        LR_TRY(move_numbers(ring, &moved.length, product->factor->at[i], product->row->at,
                            product->row->length));
        if (!moved.length)
            continue;
        if (product->negated) {
            lr_vector_copy(k, ring->negative, c, 1);
            k->negate(k, ring->negative, 1);
            c = ring->negative;
        }
        LR_TRY(lr_accumulator_reserve(&ring->sums, ring->q->table.count));
        lr_accumulator_add(&ring->sums, c, &moved);
    }
    return LR_OK;
}

/* Takes the polynomial in z out of the accumulator, in normal form. */
static lr_status drain_normal_form(lr_pool *pool, lr_sparse *out, lr_tensor_ring *ring)
{
    const lr_field *k = ring->q->ring.field;
    lr_sparse sum = *lr_accumulator_drain(&ring->sums);
    const size_t length = sum.length;
    for (; sum.length && sum.at[sum.length - 1] >= ring->q->dimension; sum.length--) {
        lr_sparse form;
        LR_TRY(lr_quotient_monomial(ring->q, &form, sum.at[sum.length - 1]));
        if (form.length)
            lr_accumulator_add(&ring->sums, lr_get(k, sum.values, sum.length - 1), &form);
    }
    if (sum.length < length && ring->sums.end_word) {
        lr_accumulator_add(&ring->sums, ring->one, &sum);
        sum = *lr_accumulator_drain(&ring->sums);
    }
    return lr_sparse_copy(pool, out, k, &sum);
}

/* One row for each bucket, unless it adds up to 0 or its monomial is 0. */
static lr_status add_up_buckets(lr_pool *pool, lr_tensor *out, lr_tensor_ring *ring,
                                const row_buckets *buckets)
{
    *out = (lr_tensor){0};
    LR_NEW(out->w, pool, buckets->used);
    LR_NEW(out->rows, pool, buckets->used);
    for (uint32_t w = 0; w < buckets->head_capacity; w++) {
        lr_sparse form = {0};
        if (buckets->heads[w])
            LR_TRY(lr_quotient_monomial(ring->q, &form, w));
        if (!form.length)
            continue;
        for (uint32_t i = buckets->heads[w]; i; i = buckets->items[i - 1].next)
            LR_TRY(add_row_product(ring, buckets->items + i - 1));
        LR_TRY(drain_normal_form(pool, out->rows + out->count, ring));
        LR_TRY(lr_checkpoint(pool));
        out->w[out->count] = w;
        out->count += out->rows[out->count].length != 0;
    }
    return LR_OK;
}

static lr_status reduce_in_w(lr_pool *pool, lr_tensor *tensor, lr_tensor_ring *ring)
{
    const lr_field *k = ring->q->ring.field;
    const lr_tensor old = *tensor;
    if (!old.count || old.w[old.count - 1] < ring->q->dimension)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    row_buckets buckets = {.pool = scratch};
    for (size_t i = 0; i < old.count; i++) {
        lr_sparse form;
        LR_TRY(lr_quotient_monomial(ring->q, &form, old.w[i]));
        for (size_t j = 0; j < form.length; j++)
            LR_TRY(bucket_add(
                &buckets, form.at[j],
                (row_product){.row = old.rows + i, .scalar = lr_get(k, form.values, j)}));
    }
    LR_TRY(add_up_buckets(pool, tensor, ring, &buckets));
    for (size_t i = 0; i < old.count; i++) {
        lr_free(old.rows[i].at);
        lr_free(old.rows[i].values);
    }
    return lr_pool_end(scratch);
}

lr_status lr_tensor_sum(lr_pool *pool, lr_tensor *out, lr_tensor_ring *ring,
                        const lr_tensor_product *products, size_t count)
{
    row_buckets buckets = {.pool = pool};
    for (size_t i = 0; i < count; i++)
        LR_TRY(sort_by_w(ring, &buckets, products + i));
    LR_TRY(add_up_buckets(pool, out, ring, &buckets));
    lr_free(buckets.heads);
    lr_free(buckets.items);
    return reduce_in_w(pool, out, ring);
}
