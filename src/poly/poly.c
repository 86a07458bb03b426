#include "poly/poly.h"

#include "core/random.h"

#include <string.h>

static size_t monomial_bytes(const lr_ring *ring)
{
    return lr_ring_width(ring) * sizeof(lr_exp);
}

lr_status lr_poly_new(lr_pool *pool, lr_poly *out, const lr_ring *ring, size_t length)
{
    lr_poly f = {.ring = *ring, .length = length};
    if (length) {
        LR_GET(f.monomials, pool, lr_alloc(pool, length, monomial_bytes(ring), LR_BYTES));
        LR_NEW_VECTOR(f.coefficients, pool, ring->field, length);
    }
    *out = f;
    return LR_OK;
}

void lr_poly_drop_zeros(lr_poly *f)
{
    const lr_field *k = f->ring.field;
    size_t kept = 0;
    for (size_t i = 0; i < f->length; i++) {
        if (lr_vector_is_zero(k, lr_poly_coefficient(f, i), 1))
            continue;
        if (kept < i) {
            lr_vector_swap(k, lr_at(k, f->coefficients, kept), lr_at(k, f->coefficients, i), 1);
            lr_monomial_copy(&f->ring, lr_poly_slot(f, kept), lr_poly_monomial(f, i));
        }
        kept++;
    }
    f->length = kept;
}

lr_status lr_poly_term(lr_pool *pool, lr_poly *out, const lr_ring *ring, const void *c,
                       const lr_exp *m)
{
    lr_poly f;
    LR_TRY(lr_poly_new(pool, &f, ring, 1));
    if (c)
        lr_vector_copy(ring->field, f.coefficients, c, 1);
    else
        ring->field->set_int(ring->field, f.coefficients, 1);
    if (m)
        lr_monomial_copy(ring, f.monomials, m);
    lr_poly_drop_zeros(&f);
    *out = f;
    return LR_OK;
}

lr_status lr_poly_int(lr_pool *pool, lr_poly *out, const lr_ring *ring, int32_t value)
{
    LR_TRY(lr_poly_new(pool, out, ring, 1));
    out->ring.field->set_int(out->ring.field, out->coefficients, value);
    lr_poly_drop_zeros(out);
    return LR_OK;
}

lr_status lr_poly_variable(lr_pool *pool, lr_poly *out, const lr_ring *ring, uint32_t var)
{
    LR_TRY(lr_poly_term(pool, out, ring, NULL, NULL));
    out->monomials[var] = LR_DEGREE(&out->ring, out->monomials) = 1;
    return LR_OK;
}

lr_status lr_poly_copy(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    lr_poly copy;
    LR_TRY(lr_poly_new(pool, &copy, &f->ring, f->length));
    if (copy.monomials) {
        memcpy(copy.monomials, f->monomials, f->length * monomial_bytes(&f->ring));
        lr_vector_copy(f->ring.field, copy.coefficients, f->coefficients, f->length);
    }
    *out = copy;
    return LR_OK;
}

void lr_poly_free(lr_poly *f)
{
    lr_free(f->monomials);
    lr_free(f->coefficients);
    *f = lr_poly_zero(&f->ring);
}

lr_status lr_polys_new(lr_pool *pool, lr_polys *out, const lr_ring *ring, size_t count)
{
    *out = (lr_polys){*ring, count, count, NULL};
    LR_NEW(out->items, pool, count);
    for (size_t i = 0; i < count; i++)
        out->items[i].ring = out->ring;
    return LR_OK;
}

lr_status lr_polys_push(lr_pool *pool, lr_polys *list, const lr_poly *f)
{
    const lr_poly item = *f; /* f may lie in the list, which may move */
    LR_RESERVE(list->items, pool, list->capacity, list->count + 1);
    list->items[list->count++] = item;
    return LR_OK;
}

lr_status lr_polys_append(lr_pool *pool, lr_polys *list, const lr_polys *more)
{
    for (size_t i = 0; i < more->count; i++)
        LR_TRY(lr_polys_push(pool, list, more->items + i));
    return LR_OK;
}

bool lr_poly_equal(const lr_poly *f, const lr_poly *g)
{
    if (f->length != g->length || !f->length)
        return f->length == g->length;
    return memcmp(f->monomials, g->monomials, f->length * monomial_bytes(&f->ring)) == 0 &&
           lr_vector_equal(f->ring.field, f->coefficients, g->coefficients, f->length);
}

bool lr_polys_equal(const lr_polys *f, const lr_polys *g)
{
    for (size_t i = 0; i < f->count && i < g->count; i++)
        if (!lr_poly_equal(f->items + i, g->items + i))
            return false;
    return f->count == g->count;
}

bool lr_poly_is_constant(const lr_poly *f)
{
    return !f->length || (f->length == 1 && !LR_DEGREE(&f->ring, f->monomials) &&
                          !LR_POSITION(&f->ring, f->monomials));
}

lr_exp lr_poly_degree_in(const lr_poly *f, uint32_t var)
{
    lr_exp degree = 0;
    for (size_t i = 0; i < f->length; i++)
        degree = LR_MAX(degree, lr_poly_monomial(f, i)[var]);
    return degree;
}

/* The total degree is the word after the last exponent. */
lr_exp lr_poly_degree(const lr_poly *f)
{
    return lr_poly_degree_in(f, f->ring.nvars);
}

lr_exp lr_poly_block_degree(const lr_poly *f)
{
    lr_exp degree = 0;
    for (uint32_t var = 0; f->length && var < f->ring.block; var++)
        degree += f->monomials[var];
    return degree;
}

uint64_t lr_poly_bits(const lr_poly *f)
{
    uint64_t bits = 0;
    for (size_t t = 0; t < f->length; t++) {
        mpq_srcptr c = lr_poly_coefficient(f, t);
        bits = LR_MAX(bits, mpz_sizeinbase(mpq_numref(c), 2) + mpz_sizeinbase(mpq_denref(c), 2));
    }
    return bits;
}

bool lr_polys_lead_divides(const lr_polys *list, const lr_exp *m)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_monomial_divides(&list->ring, list->items[i].monomials, m))
            return true;
    return false;
}

/* By 32-bit digits, so that machines with other limbs draw the same numbers. */
static void absorb_integer(lr_pool *pool, mpz_srcptr z)
{
    enum { PER_LIMB = GMP_NUMB_BITS / 32 };
    const size_t digits = (mpz_sizeinbase(z, 2) + 31) / 32;
    for (size_t i = 0; i < digits; i++)
        lr_random_absorb(
            pool, (uint32_t)(mpz_getlimbn(z, (mp_size_t)(i / PER_LIMB)) >> i % PER_LIMB * 32));
    lr_random_absorb(pool, 2 * (uint64_t)digits + (mpz_sgn(z) < 0));
}

void lr_polys_absorb(lr_pool *pool, const lr_polys *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = list->items + i;
        lr_random_absorb(pool, f->length);
        for (size_t j = 0; j < f->length * lr_ring_width(&f->ring); j++)
            lr_random_absorb(pool, f->monomials[j]);
        for (size_t j = 0; j < f->length; j++) {
            mpq_srcptr c = lr_poly_coefficient(f, j);
            absorb_integer(pool, mpq_numref(c));
            absorb_integer(pool, mpq_denref(c));
        }
    }
}
