/* Sparse power series in t_1, ..., t_n, cut off outside a box 0 <= a_j <= limit_j.
 *
 * An exponent vector is packed into a key, with t_1 in the highest bits, and a series keeps its
 * keys ascending. A product is then a merge of shifted copies of one list, and so is a quotient. */
#ifndef LR_RESIDUE_ITERATED_BOX_H
#define LR_RESIDUE_ITERATED_BOX_H

#include "arith/field.h"

typedef struct {
    uint32_t limit, word, shift;
    uint64_t mask;
} lr_box_side;

typedef struct {
    const lr_field *field;
    uint32_t nvars;
    lr_box_side *sides;
    size_t words;           /* in a key */
    uint64_t *bias, *guard; /* a key is outside the box if adding the bias sets a guard bit */
} lr_box;

/* No value is zero. */
typedef struct {
    size_t length, capacity;
    uint64_t *keys;
    void *values;
} lr_box_series;

/* The limits add up to less than 2^31. */
LR_MUST_USE lr_status lr_box_init(lr_pool *pool, lr_box *out, const lr_field *field,
                                  const int64_t *limits, uint32_t nvars);

static inline uint64_t *lr_box_key(const lr_box *box, const lr_box_series *f, size_t term)
{
    return f->keys + term * box->words;
}

static inline uint32_t lr_box_exponent(const lr_box *box, const uint64_t *key, uint32_t var)
{
    const lr_box_side *side = &box->sides[var];
    return (uint32_t)(key[side->word] >> side->shift & side->mask);
}

/* Raises the exponent of one variable, which stays within its limit. */
static inline void lr_box_raise(const lr_box *box, uint64_t *key, uint32_t var, uint32_t by)
{
    key[box->sides[var].word] += (uint64_t)by << box->sides[var].shift;
}

static inline int lr_box_compare(const lr_box *box, const uint64_t *a, const uint64_t *b)
{
    for (size_t w = 0; w < box->words; w++)
        if (a[w] != b[w])
            return a[w] < b[w] ? -1 : 1;
    return 0;
}

/* out = a + b. Tells whether that lies in the box. */
static inline bool lr_box_add(const lr_box *box, uint64_t *out, const uint64_t *a,
                              const uint64_t *b)
{
    uint64_t outside = 0;
    for (size_t w = 0; w < box->words; w++) {
        out[w] = a[w] + b[w];
        outside |= (out[w] + box->bias[w]) & box->guard[w];
    }
    return !outside;
}

/* The series 0, with room for `capacity` terms, at least one. It grows in this pool. */
LR_MUST_USE lr_status lr_box_new(lr_pool *pool, lr_box_series *out, const lr_box *box,
                                 size_t capacity);
/* Appends a term, with any key and value for the caller to overwrite. */
LR_MUST_USE lr_status lr_box_append(lr_pool *pool, lr_box_series *f, const lr_box *box);

/* In these four `out` is an existing series, which is overwritten, and u is a unit: its first term
 * is the constant 1. */

/* f * u, without the terms whose degree in `var` is below `floor`. No earlier variable occurs. */
LR_MUST_USE lr_status lr_box_multiply(lr_pool *pool, lr_box_series *out, const lr_box *box,
                                      const lr_box_series *f, const lr_box_series *u, uint32_t var,
                                      uint32_t floor);
LR_MUST_USE lr_status lr_box_divide(lr_pool *pool, lr_box_series *out, const lr_box *box,
                                    const lr_box_series *f, const lr_box_series *u);
/* c f + (u - 1) g */
LR_MUST_USE lr_status lr_box_horner(lr_pool *pool, lr_box_series *out, const lr_box *box,
                                    const void *c, const lr_box_series *f, const lr_box_series *g,
                                    const lr_box_series *u);
/* u^exponent, in the time of one quotient. */
LR_MUST_USE lr_status lr_box_power(lr_pool *pool, lr_box_series *out, const lr_box *box,
                                   const lr_box_series *u, int32_t exponent);

/* Replaces f by the coefficient of the highest power of `var` in the box. No earlier one occurs. */
void lr_box_take_top(lr_box_series *f, const lr_box *box, uint32_t var);

#endif
