/* Sparse polynomials over any field. A vector of polynomials is a polynomial whose monomials carry
 * positions, so the same functions serve ideals and modules.
 *
 * A polynomial is a value: no function changes one. A result is allocated whole in the pool given,
 * and `out` may be one of the inputs. The operands of one call have the same ring. */
#ifndef LR_POLY_POLY_H
#define LR_POLY_POLY_H

#include "poly/table.h"

typedef struct {
    lr_ring ring;
    size_t length;
    lr_exp *monomials;  /* descending */
    void *coefficients; /* none is zero */
} lr_poly;

/* A list, such as the generators of an ideal. `(lr_polys){.ring = ring}` is the empty one. */
typedef struct {
    lr_ring ring;
    size_t count, capacity;
    lr_poly *items;
} lr_polys;

static inline const lr_exp *lr_poly_monomial(const lr_poly *f, size_t term)
{
    return f->monomials + term * lr_ring_width(&f->ring);
}

static inline const void *lr_poly_coefficient(const lr_poly *f, size_t term)
{
    return lr_get(f->ring.field, f->coefficients, term);
}

static inline lr_poly lr_poly_zero(const lr_ring *ring)
{
    return (lr_poly){.ring = *ring};
}

/* ---- Making polynomials (poly.c) */

/* `length` zeroed terms, for a caller that fills them in descending order. */
LR_MUST_USE lr_status lr_poly_new(lr_pool *pool, lr_poly *out, const lr_ring *ring, size_t length);
/* For such a caller: where a monomial goes, and the removal of terms whose coefficient stayed 0. */
static inline lr_exp *lr_poly_slot(lr_poly *f, size_t term)
{
    return f->monomials + term * lr_ring_width(&f->ring);
}
void lr_poly_drop_zeros(lr_poly *f);
/* c * m. A NULL stands for 1. */
LR_MUST_USE lr_status lr_poly_term(lr_pool *pool, lr_poly *out, const lr_ring *ring, const void *c,
                                   const lr_exp *m);
LR_MUST_USE lr_status lr_poly_int(lr_pool *pool, lr_poly *out, const lr_ring *ring, int32_t value);
LR_MUST_USE lr_status lr_poly_variable(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                       uint32_t var);
LR_MUST_USE lr_status lr_poly_copy(lr_pool *pool, lr_poly *out, const lr_poly *f);
/* Gives the memory back before its pool goes, and leaves zero. */
void lr_poly_free(lr_poly *f);

/* `count` zeros, for a caller that replaces them. */
LR_MUST_USE lr_status lr_polys_new(lr_pool *pool, lr_polys *out, const lr_ring *ring, size_t count);
/* These append the polynomials themselves, not copies. */
LR_MUST_USE lr_status lr_polys_push(lr_pool *pool, lr_polys *list, const lr_poly *f);
LR_MUST_USE lr_status lr_polys_append(lr_pool *pool, lr_polys *list, const lr_polys *more);

/* ---- Reading them (poly.c) */

bool lr_poly_equal(const lr_poly *f, const lr_poly *g);
bool lr_polys_equal(const lr_polys *f, const lr_polys *g);
/* True of zero too. */
bool lr_poly_is_constant(const lr_poly *f);
/* Both are 0 for zero. */
lr_exp lr_poly_degree(const lr_poly *f);
lr_exp lr_poly_degree_in(const lr_poly *f, uint32_t var);
/* The degree in the first block of a block order. */
lr_exp lr_poly_block_degree(const lr_poly *f);
/* Over Q: the most bits that the two parts of a coefficient have together. */
uint64_t lr_poly_bits(const lr_poly *f);
/* Whether the leading monomial of one of a list divides m. */
bool lr_polys_lead_divides(const lr_polys *list, const lr_exp *m);
/* Lets the random numbers absorb polynomials over Q. */
void lr_polys_absorb(lr_pool *pool, const lr_polys *list);

/* ---- Collecting terms that come in any order (builder.c) */

typedef struct {
    lr_table table;
    size_t capacity;
    void *sums, *one;
    lr_exp *unit;
} lr_builder;

/* Give it a scratch pool. */
LR_MUST_USE lr_status lr_builder_init(lr_pool *pool, lr_builder *out, const lr_ring *ring);
/* Adds c * m. */
LR_MUST_USE lr_status lr_builder_add_term(lr_builder *builder, const void *c, const lr_exp *m);
/* Adds c * m * f. A NULL stands for 1. The order of f's ring does not matter. */
LR_MUST_USE lr_status lr_builder_add(lr_builder *builder, const void *c, const lr_exp *m,
                                     const lr_poly *f);
/* Adds f * g. */
LR_MUST_USE lr_status lr_builder_add_product(lr_builder *builder, const lr_poly *f,
                                             const lr_poly *g);
/* The sum so far, which leaves the builder at zero. */
LR_MUST_USE lr_status lr_builder_finish(lr_pool *pool, lr_poly *out, lr_builder *builder);

/* ---- Arithmetic (arithmetic.c) */

LR_MUST_USE lr_status lr_poly_add(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g);
LR_MUST_USE lr_status lr_poly_sub(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g);
LR_MUST_USE lr_status lr_poly_negate(lr_pool *pool, lr_poly *out, const lr_poly *f);
/* c * m * f. A NULL stands for 1. */
LR_MUST_USE lr_status lr_poly_mul_term(lr_pool *pool, lr_poly *out, const void *c, const lr_exp *m,
                                       const lr_poly *f);
/* At most one of the two is a vector. */
LR_MUST_USE lr_status lr_poly_mul(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g);
LR_MUST_USE lr_status lr_poly_pow(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t exponent);
/* f over its leading coefficient; zero stays zero. */
LR_MUST_USE lr_status lr_poly_monic(lr_pool *pool, lr_poly *out, const lr_poly *f);
LR_MUST_USE lr_status lr_poly_derivative(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                         uint32_t var);
/* out += the sum of the products of the coefficients that f and g have at one monomial. */
void lr_poly_dot(void *out, const lr_poly *f, const lr_poly *g);
/* The n^2 partial derivatives df_i/dx_j of n polynomials, row after row. */
LR_MUST_USE lr_status lr_jacobian_matrix(lr_pool *pool, lr_polys *out, const lr_polys *f);

/* ---- Changing the ring or the variables (convert.c) */

/* f in a ring with the same variables, and any order and field that lr_vector_convert reaches.
 * Modulo primes, a leading term can vanish. */
LR_MUST_USE lr_status lr_poly_convert(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                      const lr_poly *f);
/* The same for a list. With the list's own ring this is a deep copy. */
LR_MUST_USE lr_status lr_polys_convert(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                       const lr_polys *list);
/* f in a ring over the same field, with variable i renamed to[i]. That may be LR_ABSENT for a
 * variable that is to become 1. NULL keeps the numbers of those that the ring has. */
LR_MUST_USE lr_status lr_poly_rename(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                     const lr_poly *f, const uint32_t *to);
LR_MUST_USE lr_status lr_polys_rename(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                      const lr_polys *list, const uint32_t *to);
/* Each renamed by `to` into a ring with one more variable, `filler`, which brings all its terms to
 * one degree. */
LR_MUST_USE lr_status lr_polys_homogenise(lr_pool *pool, lr_polys *out, const lr_polys *list,
                                          const uint32_t *to, uint32_t filler);
/* The vector with f in one position. */
LR_MUST_USE lr_status lr_poly_place(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                    uint32_t position);
/* The entries first to first + count - 1 of a vector, moved to start at 0. */
LR_MUST_USE lr_status lr_poly_slice(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t first,
                                    uint32_t count);
/* The entries of vectors of length `rank` in a row, and the way back. With rank 0 the list holds
 * polynomials, and is its own result. */
LR_MUST_USE lr_status lr_vectors_entries(lr_pool *pool, lr_polys *out, const lr_polys *list,
                                         uint32_t rank);
LR_MUST_USE lr_status lr_vectors_of_entries(lr_pool *pool, lr_polys *out, const lr_polys *list,
                                            uint32_t rank);
/* One such vector. */
LR_MUST_USE lr_status lr_poly_of_entries(lr_pool *pool, lr_poly *out, const lr_polys *entries);

/* ---- Substitution (substitute.c) */

/* f(point + z) up to degree `max_degree`, in `ring`. The point lies in that ring's field. */
LR_MUST_USE lr_status lr_poly_translate(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                        const lr_poly *f, const void *point, lr_exp max_degree);
LR_MUST_USE lr_status lr_polys_translate(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                         const lr_polys *list, const void *point,
                                         lr_exp max_degree);

#endif
