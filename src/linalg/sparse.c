#include "linalg/sparse.h"

#include <string.h>

static size_t bit_words(size_t bits)
{
    return (bits + 63) / 64;
}

static uint32_t lowest_bit(uint64_t word)
{
#if defined(__GNUC__)
    return (uint32_t)__builtin_ctzll(word);
#else
    uint32_t bit = 0;
    for (; !(word & 1); word >>= 1)
        bit++;
    return bit;
#endif
}

lr_status lr_sparse_new(lr_pool *pool, lr_sparse *out, const lr_field *field, size_t length)
{
    *out = (lr_sparse){.length = length};
    if (length) {
        LR_NEW(out->at, pool, length);
        LR_NEW_VECTOR(out->values, pool, field, length);
    }
    return LR_OK;
}

lr_status lr_accumulator_init(lr_pool *pool, lr_accumulator *out, const lr_field *field,
                              size_t capacity)
{
    capacity = LR_MAX(capacity, 1);
    *out = (lr_accumulator){
        .pool = pool, .field = field, .capacity = capacity, .first_word = SIZE_MAX};
    LR_NEW_SUMS(out->sums, pool, field, capacity);
    LR_NEW(out->touched, pool, bit_words(capacity));
    return lr_sparse_new(pool, &out->drained, field, capacity);
}

lr_status lr_accumulator_reserve(lr_accumulator *a, size_t capacity)
{
    if (capacity <= a->capacity)
        return LR_OK;
    capacity = LR_MAX(capacity, 2 * a->capacity);
    LR_GET(a->sums, a->pool, lr_resize(a->sums, capacity, a->field->sum_size));
    LR_GET(a->touched, a->pool, lr_resize(a->touched, bit_words(capacity), sizeof *a->touched));
    LR_GET(a->drained.at, a->pool, lr_resize(a->drained.at, capacity, sizeof *a->drained.at));
    LR_GET(a->drained.values, a->pool, lr_resize(a->drained.values, capacity, a->field->size));
    a->capacity = capacity;
    return LR_OK;
}

void lr_accumulator_add(lr_accumulator *a, const void *c, const lr_sparse *v)
{
    a->field->scatter(a->field, a->sums, c, v->values, v->at, v->length);
    for (size_t j = 0; j < v->length;) {
        const size_t word = v->at[j] / 64;
        uint64_t bits = 0;
        for (; j < v->length && v->at[j] / 64 == word; j++)
            bits |= UINT64_C(1) << v->at[j] % 64;
        a->touched[word] |= bits;
        a->first_word = LR_MIN(a->first_word, word);
        a->end_word = LR_MAX(a->end_word, word + 1);
    }
}

bool lr_accumulator_pop(lr_accumulator *a, uint32_t *index, void *value)
{
    const lr_field *k = a->field;
    for (; a->first_word < a->end_word; a->first_word++) {
        uint64_t *bits = a->touched + a->first_word;
        while (*bits) {
            const uint32_t next = (uint32_t)a->first_word * 64 + lowest_bit(*bits);
            *bits &= *bits - 1;
            if (k->settle(k, value, lr_sum_at(k, a->sums, next))) {
                *index = next;
                return true;
            }
        }
    }
    a->first_word = SIZE_MAX;
    a->end_word = 0;
    return false;
}

const lr_sparse *lr_accumulator_drain(lr_accumulator *a)
{
    lr_sparse *v = &a->drained;
    v->length = 0;
    while (lr_accumulator_pop(a, v->at + v->length, lr_at(a->field, v->values, v->length)))
        v->length++;
    return v;
}

lr_status lr_sparse_copy(lr_pool *pool, lr_sparse *out, const lr_field *field, const lr_sparse *v)
{
    lr_sparse copy;
    LR_TRY(lr_sparse_new(pool, &copy, field, v->length));
    if (copy.at) {
        memcpy(copy.at, v->at, v->length * sizeof *v->at);
        lr_vector_copy(field, copy.values, v->values, v->length);
    }
    *out = copy;
    return LR_OK;
}

static void sparse_append(const lr_field *field, lr_sparse *v, size_t index, const void *value)
{
    v->at[v->length] = (uint32_t)index;
    lr_vector_copy(field, lr_at(field, v->values, v->length++), value, 1);
}

lr_status lr_sparse_from_dense(lr_pool *pool, lr_sparse *out, const lr_field *field,
                               const void *dense, size_t n)
{
    size_t length = 0;
    for (size_t i = 0; i < n; i++)
        length += !lr_vector_is_zero(field, lr_get(field, dense, i), 1);
    LR_TRY(lr_sparse_new(pool, out, field, length));
    out->length = 0;
    for (size_t i = 0; out->length < length; i++)
        if (!lr_vector_is_zero(field, lr_get(field, dense, i), 1))
            sparse_append(field, out, i, lr_get(field, dense, i));
    return LR_OK;
}

void lr_sparse_spread(const lr_field *field, void *dense, const lr_sparse *v)
{
    for (size_t j = 0; j < v->length; j++)
        lr_vector_copy(field, lr_at(field, dense, v->at[j]), lr_get(field, v->values, j), 1);
}

void lr_sparse_dot(const lr_field *field, void *out, const lr_sparse *v, const void *dense,
                   void *work)
{
    for (size_t j = 0; j < v->length; j++)
        lr_vector_copy(field, lr_at(field, work, j), lr_get(field, dense, v->at[j]), 1);
    if (v->length)
        lr_vector_dot(field, out, v->values, work, v->length);
}
