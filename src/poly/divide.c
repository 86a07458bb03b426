/* Division merges f with the products of the quotient so far and each term of g, so that no
 * intermediate polynomial is ever stored (S. C. Johnson's method). */
#include "poly/divide.h"

typedef struct {
    lr_poly poly;
    size_t capacity;
} divide_list;

typedef struct {
    const lr_poly *f, *g;
    divide_list quotient, remainder;
    /* Stream 0 is f, and stream j > 0 is the quotient times term j of g. */
    size_t *next;
    lr_exp *heads;
    lr_exp *m, *room; /* the monomial at hand, and the degrees of an exact quotient */
    void *c, *inverse;
} divide_state;

static lr_status divide_append(lr_pool *pool, divide_list *list, const void *c, const lr_exp *m)
{
    lr_poly *f = &list->poly;
    const lr_field *k = f->ring.field;
    if (f->length == list->capacity) {
        const size_t length = f->length, width = lr_ring_width(&f->ring);
        list->capacity = 2 * length + 8;
        if (length == 0)
            LR_TRY(lr_poly_new(pool, f, &f->ring, list->capacity));
        LR_GET(f->monomials, pool, lr_resize(f->monomials, list->capacity, width * sizeof *m));
        LR_GET(f->coefficients, pool, lr_resize(f->coefficients, list->capacity, k->size));
        f->length = length;
    }
    lr_monomial_copy(&f->ring, lr_poly_slot(f, f->length), m);
    lr_vector_copy(k, lr_at(k, f->coefficients, f->length++), c, 1);
    return f->length % 256 ? LR_OK : lr_checkpoint(pool);
}

static const lr_exp *divide_head(const divide_state *s, size_t j)
{
    if (j == 0)
        return s->next[0] < s->f->length ? lr_poly_monomial(s->f, s->next[0]) : NULL;
    return s->next[j] < s->quotient.poly.length ? s->heads + j * lr_ring_width(&s->f->ring) : NULL;
}

static void divide_set_head(divide_state *s, size_t j)
{
    const size_t width = lr_ring_width(&s->f->ring);
    if (j == 0 || s->next[j] == s->quotient.poly.length)
        return;
    const lr_exp *a = lr_poly_monomial(&s->quotient.poly, s->next[j]);
    const lr_exp *b = lr_poly_monomial(s->g, j);
    for (size_t i = 0; i < width; i++)
        s->heads[j * width + i] = a[i] + b[i];
}

/* Takes the leading term of f - quotient * g, which may be zero, if any term is left. */
static bool divide_next_term(divide_state *s)
{
    const lr_ring *ring = &s->f->ring;
    const lr_field *k = ring->field;
    const lr_exp *largest = NULL;
    for (size_t j = 0; j < s->g->length; j++) {
        const lr_exp *head = divide_head(s, j);
        if (head && (!largest || lr_monomial_compare(ring, head, largest) > 0))
            largest = head;
    }
    if (!largest)
        return false;
    lr_monomial_copy(ring, s->m, largest);
    lr_vector_zero(k, s->c, 1);
    for (size_t j = s->g->length; j-- > 0;) {
        const lr_exp *head = divide_head(s, j);
        if (j == 0)
            k->negate(k, s->c, 1);
        if (!head || !lr_monomial_equal(ring, head, s->m))
            continue;
        if (j == 0)
            k->add(k, s->c, lr_poly_coefficient(s->f, s->next[0]), 1);
        else
            lr_vector_addmul(k, s->c, lr_poly_coefficient(s->g, j),
                             lr_poly_coefficient(&s->quotient.poly, s->next[j]), 1);
        s->next[j]++;
        divide_set_head(s, j);
    }
    return true;
}

static lr_status divide_start(lr_pool *pool, divide_state *s, const lr_poly *f, const lr_poly *g)
{
    const lr_field *k = f->ring.field;
    const size_t width = lr_ring_width(&f->ring);
    *s = (divide_state){f, g, .quotient.poly.ring = f->ring, .remainder.poly.ring = f->ring};
    LR_NEW(s->next, pool, g->length);
    LR_NEW(s->heads, pool, (g->length + 2) * width);
    LR_NEW_VECTOR(s->c, pool, k, 2);
    s->m = s->heads + g->length * width;
    s->inverse = lr_at(k, s->c, 1);
    return k->invert(pool, k, s->inverse, g->coefficients);
}

/* With `room` set, stops at the first sign of a remainder. */
static lr_status divide_run(lr_pool *pool, bool *exact, divide_state *s)
{
    const lr_ring *ring = &s->f->ring;
    *exact = true;
    while ((*exact || !s->room) && divide_next_term(s)) {
        if (lr_vector_is_zero(ring->field, s->c, 1))
            continue;
        if (!lr_monomial_divides(ring, s->g->monomials, s->m)) {
            *exact = false;
            LR_TRY(divide_append(pool, &s->remainder, s->c, s->m));
            continue;
        }
        lr_monomial_div(ring, s->m, s->m, s->g->monomials);
        *exact &= !s->room || lr_monomial_divides(ring, s->m, s->room);
        ring->field->scale(ring->field, s->c, s->inverse, 1);
        LR_TRY(divide_append(pool, &s->quotient, s->c, s->m));
        for (size_t j = 1; j < s->g->length; j++)
            if (s->next[j] + 1 == s->quotient.poly.length)
                divide_set_head(s, j);
    }
    return LR_OK;
}

lr_status lr_poly_divide(lr_pool *pool, bool *divides, lr_poly *quotient, const lr_poly *f,
                         const lr_poly *g)
{
    const lr_ring *ring = &f->ring;
    *divides = f->length == 0 || (lr_monomial_divides(ring, g->monomials, f->monomials) &&
                                  lr_monomial_divides(ring, lr_poly_monomial(g, g->length - 1),
                                                      lr_poly_monomial(f, f->length - 1)));
    if (!*divides)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    divide_state s;
    LR_TRY(divide_start(scratch, &s, f, g));
    s.room = s.m + lr_ring_width(ring);
    for (uint32_t var = 0; var <= ring->nvars; var++) {
        const lr_exp above = var < ring->nvars ? lr_poly_degree_in(f, var) : lr_poly_degree(f);
        const lr_exp below = var < ring->nvars ? lr_poly_degree_in(g, var) : lr_poly_degree(g);
        s.room[var] = above - LR_MIN(above, below);
    }
    LR_TRY(divide_run(scratch, divides, &s));
    if (*divides)
        LR_TRY(lr_poly_copy(pool, quotient, &s.quotient.poly));
    return lr_pool_end(scratch);
}

lr_status lr_poly_divide_out(lr_pool *pool, uint32_t *times, lr_poly *f, const lr_poly *g,
                             uint32_t most)
{
    for (*times = 0; *times < most; ++*times) {
        lr_poly before = *f;
        bool divides;
        LR_TRY(lr_poly_divide(pool, &divides, f, f, g));
        if (!divides)
            break;
        if (*times > 0)
            lr_poly_free(&before);
    }
    return LR_OK;
}

lr_status lr_poly_remainder(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    LR_SCRATCH(scratch, pool);
    divide_state s;
    bool exact;
    LR_TRY(divide_start(scratch, &s, f, g));
    LR_TRY(divide_run(scratch, &exact, &s));
    LR_TRY(lr_poly_copy(pool, out, &s.remainder.poly));
    return lr_pool_end(scratch);
}

lr_status lr_poly_coefficient_in(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t var,
                                 lr_exp exponent)
{
    const lr_field *k = f->ring.field;
    size_t length = 0;
    lr_poly part;
    for (size_t t = 0; t < f->length; t++)
        length += lr_poly_monomial(f, t)[var] == exponent;
    LR_TRY(lr_poly_new(pool, &part, &f->ring, length));
    for (size_t t = 0, done = 0; done < length; t++) {
        if (lr_poly_monomial(f, t)[var] != exponent)
            continue;
        lr_exp *m = lr_poly_slot(&part, done);
        lr_monomial_copy(&f->ring, m, lr_poly_monomial(f, t));
        m[var] = 0;
        LR_DEGREE(&f->ring, m) -= exponent;
        lr_vector_copy(k, lr_at(k, part.coefficients, done++), lr_poly_coefficient(f, t), 1);
    }
    *out = part;
    return LR_OK;
}

lr_status lr_poly_primitive(lr_pool *pool, lr_poly *out, mpq_ptr content, lr_exp *monomial,
                            const lr_poly *f)
{
    LR_TRY(lr_poly_copy(pool, out, f));
    mpq_ptr c = out->coefficients;
    mpq_abs(content, c);
    lr_monomial_copy(&out->ring, monomial, out->monomials);
    for (size_t t = 1; t < out->length; t++) {
        mpz_gcd(mpq_numref(content), mpq_numref(content), mpq_numref(c + t));
        mpz_lcm(mpq_denref(content), mpq_denref(content), mpq_denref(c + t));
        for (uint32_t var = 0; var < out->ring.nvars; var++)
            monomial[var] = LR_MIN(monomial[var], lr_poly_monomial(out, t)[var]);
        LR_TRY(t % 256 ? LR_OK : lr_checkpoint(pool));
    }
    LR_TRY(lr_monomial_finish(pool, &out->ring, monomial));
    if (mpq_sgn(c) < 0)
        mpq_neg(content, content);
    for (size_t t = 0; t < out->length; t++) {
        mpq_div(c + t, c + t, content);
        lr_monomial_div(&out->ring, lr_poly_slot(out, t), lr_poly_monomial(out, t), monomial);
    }
    return LR_OK;
}

int lr_poly_compare(const lr_poly *f, const lr_poly *g)
{
    const lr_exp left = lr_poly_degree(f), right = lr_poly_degree(g);
    int order = (left > right) - (left < right);
    if (order == 0)
        order = (f->length > g->length) - (f->length < g->length);
    for (size_t t = 0; order == 0 && t < f->length; t++)
        order = lr_monomial_compare(&f->ring, lr_poly_monomial(g, t), lr_poly_monomial(f, t));
    for (size_t t = 0; order == 0 && t < f->length; t++)
        order = mpq_cmp(lr_poly_coefficient(f, t), lr_poly_coefficient(g, t));
    return order;
}
