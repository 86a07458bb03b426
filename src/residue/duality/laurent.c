#include "residue/duality/laurent.h"

#include "arith/power.h"
#include "core/sort.h"

/* Up to this degree a base is shifted in place, which a thousand short factors need. */
enum { HORNER_MOST_DEGREE = 8, FACTORS_PER_CHUNK = 32 };

/* a *= b, up to `most` terms, for which a has room. Its terms past its length are 0. */
static lr_status multiply_series(lr_pool *pool, lr_laurent *a, const lr_field *k,
                                 const lr_laurent *b, size_t most, void *work)
{
    const size_t length = a->length;
    lr_vector_swap(k, work, a->terms, length);
    lr_vector_zero(k, a->terms, length);
    *a = (lr_laurent){a->order + b->order, a->terms, LR_MIN(most, length + b->length - 1)};
    for (size_t j = 0; j < b->length && j < a->length; j++) {
        lr_vector_addmul(k, lr_at(k, a->terms, j), lr_get(k, b->terms, j), work,
                         LR_MIN(length, a->length - j));
        LR_TRY(length < 16 ? LR_OK : lr_checkpoint(pool));
    }
    return LR_OK;
}

lr_status lr_laurent_mul(lr_pool *pool, lr_laurent *a, const lr_field *k, const lr_laurent *b,
                         size_t most)
{
    lr_laurent product = {a->order, NULL, LR_MIN(most, a->length)};
    void *work;
    LR_NEW_VECTOR(product.terms, pool, k, LR_MIN(most, a->length + b->length - 1));
    LR_NEW_VECTOR(work, pool, k, product.length);
    lr_vector_copy(k, product.terms, a->terms, product.length);
    LR_TRY(multiply_series(pool, &product, k, b, most, work));
    lr_free(work);
    *a = product;
    return LR_OK;
}

/* ---- The series of the bases */

typedef struct {
    lr_pool *pool;
    const lr_product *f;
    const lr_point *point;
    size_t most;
    void *shifted, *work;
} product_expansion;

static lr_status shift_short_base(const product_expansion *x, lr_laurent *out, const lr_poly *f)
{
    const lr_field *k = x->point->field;
    const size_t degree = lr_poly_degree(f);
    size_t order = 0;
    for (size_t e = degree + 1, t = 0; e--;)
        if (t < f->length && lr_poly_monomial(f, t)[0] == e)
            LR_TRY(lr_vector_convert(x->pool, k, lr_at(k, x->shifted, e), f->ring.field,
                                     lr_poly_coefficient(f, t++), 1));
        else
            lr_vector_zero(k, lr_at(k, x->shifted, e), 1);
    for (size_t i = 0; i < degree; i++)
        for (size_t e = degree; e > i; e--)
            lr_vector_addmul(k, lr_at(k, x->shifted, e - 1), lr_get(k, x->shifted, e),
                             x->point->coordinates, 1);
    while (order <= degree && lr_vector_is_zero(k, lr_get(k, x->shifted, order), 1))
        order++;
    *out = (lr_laurent){(int64_t)order, lr_at(k, x->shifted, order), degree + 1 - order};
    return order <= degree ? LR_OK : lr_zero_divisor(x->pool);
}

/* The order of f is not known before, so we look further until we see it. */
static lr_status shift_long_base(const product_expansion *x, lr_laurent *out, const lr_poly *f)
{
    const lr_field *k = x->point->field;
    const lr_ring ring = {k, 1, LR_LOCAL, 0};
    const lr_exp degree = lr_poly_degree(f);
    const size_t most = x->most;
    lr_poly series;
    for (size_t reach = most;; reach *= 2) {
        LR_TRY(lr_poly_translate(x->pool, &series, &ring, f, x->point->coordinates,
                                 (lr_exp)LR_MIN(reach, degree)));
        if (reach >= degree || (series.length && series.monomials[0] + most - 1 <= reach))
            break;
    }
    if (!series.length)
        return lr_zero_divisor(x->pool);
    const lr_exp order = series.monomials[0];
    *out = (lr_laurent){order, NULL, LR_MIN(most, lr_poly_degree(&series) - order + 1)};
    LR_NEW_VECTOR(out->terms, x->pool, k, out->length);
    for (size_t i = 0; i < series.length && lr_poly_monomial(&series, i)[0] - order < most; i++)
        lr_vector_copy(k, lr_at(k, out->terms, lr_poly_monomial(&series, i)[0] - order),
                       lr_poly_coefficient(&series, i), 1);
    lr_poly_free(&series);
    return LR_OK;
}

/* The product of some bases. It goes by halves, so that over Q most numbers are short. */
static lr_status series_of_bases(const product_expansion *x, lr_laurent *out, const uint32_t *bases,
                                 size_t count)
{
    const lr_field *k = x->point->field;
    lr_laurent factor = {0};
    size_t degree = 0;
    if (count > FACTORS_PER_CHUNK) {
        LR_TRY(series_of_bases(x, out, bases, count / 2));
        LR_TRY(series_of_bases(x, &factor, bases + count / 2, count - count / 2));
        return lr_laurent_mul(x->pool, out, k, &factor, x->most);
    }
    for (size_t i = 0; i < count; i++)
        degree += lr_poly_degree(x->f->bases.items + bases[i]);
    *out = (lr_laurent){.length = 1};
    LR_NEW_VECTOR(out->terms, x->pool, k, LR_MIN(x->most, degree + 1));
    k->set_int(k, out->terms, 1);
    for (size_t i = 0; i < count; i++) {
        const lr_poly *base = x->f->bases.items + bases[i];
        const bool is_short = LR_DEGREE(&base->ring, base->monomials) <= HORNER_MOST_DEGREE;
        LR_TRY(is_short ? shift_short_base(x, &factor, base) : shift_long_base(x, &factor, base));
        LR_TRY(multiply_series(x->pool, out, k, &factor, x->most, x->work));
    }
    return LR_OK;
}

/* ---- A product P of powers of series a_i has z P'/P = R/Q, where Q is the product of the a_i. So
 * each of its terms comes from a few before it, whatever the exponents (after J. C. P. Miller). */

typedef struct {
    int64_t order;
    void *lead; /* of P, or of its inverse */
    lr_laurent q, r;
} power_equation;

static lr_status join_power(const product_expansion *x, power_equation *e, const lr_laurent *a,
                            int32_t exponent)
{
    const lr_field *k = x->point->field;
    const lr_laurent unit = {0, a->terms, a->length};
    lr_laurent part = unit;
    e->order += a->order * exponent;
    LR_TRY(lr_times_power(x->pool, k, e->lead, a->terms, (uint32_t)LR_MAX(exponent, -exponent),
                          x->shifted));
    if (a->length == 1)
        return LR_OK;
    LR_NEW_VECTOR(part.terms, x->pool, k, a->length);
    for (size_t j = 1; j < a->length; j++) {
        k->set_int(k, x->shifted, (int32_t)j);
        lr_vector_addmul(k, lr_at(k, part.terms, j), x->shifted, lr_get(k, a->terms, j), 1);
    }
    k->set_int(k, x->shifted, exponent);
    k->scale(k, part.terms, x->shifted, part.length);
    LR_TRY(lr_laurent_mul(x->pool, &part, k, &e->q, x->most));
    LR_TRY(lr_laurent_mul(x->pool, &e->q, k, &unit, x->most));
    LR_TRY(lr_laurent_mul(x->pool, &e->r, k, &unit, x->most));
    k->add(k, e->r.terms, part.terms, part.length);
    return LR_OK;
}

/* n Q_0 P_n = the sum over j > 0 of (R_j - (n - j) Q_j) P_(n-j). */
static lr_status solve_power_equation(const product_expansion *x, lr_laurent *p,
                                      const power_equation *e)
{
    const lr_field *k = x->point->field;
    const size_t reach = e->q.length - 1;
    void *weights, *steps, *scalar = x->shifted;
    LR_NEW_VECTOR(weights, x->pool, k, 2 * reach);
    steps = lr_at(k, weights, reach);
    for (size_t j = 1; j <= reach; j++) {
        lr_vector_sub(k, lr_at(k, steps, reach - j), lr_get(k, e->q.terms, j), 1);
        lr_vector_copy(k, lr_at(k, weights, reach - j), lr_get(k, e->r.terms, j), 1);
        k->set_int(k, scalar, (int32_t)j);
        lr_vector_addmul(k, lr_at(k, weights, reach - j), scalar, lr_get(k, e->q.terms, j), 1);
    }
    LR_TRY(k->invert(x->pool, k, scalar, e->q.terms));
    k->scale(k, weights, scalar, 2 * reach);
    for (size_t n = 1; n < p->length; n++) {
        const size_t used = LR_MIN(n, reach);
        k->add(k, weights, steps, reach);
        lr_vector_dot(k, lr_at(k, p->terms, n), lr_get(k, weights, reach - used),
                      lr_get(k, p->terms, n - used), used);
        k->set_int(k, scalar, (int32_t)n);
        LR_TRY(k->invert(x->pool, k, scalar, scalar));
        k->scale(k, lr_at(k, p->terms, n), scalar, 1);
        LR_TRY(lr_checkpoint(x->pool));
    }
    return LR_OK;
}

static int lower_power_first(const void *data, uint32_t a, uint32_t b)
{
    const uint32_t *exponents = data;
    return (exponents[a] > exponents[b]) - (exponents[a] < exponents[b]);
}

/* Bases with the same exponent are multiplied first. */
static lr_status set_up_power_equation(const product_expansion *x, power_equation *e, int sign)
{
    const lr_field *k = x->point->field;
    const uint32_t *exponents = x->f->exponents;
    const size_t count = x->f->bases.count;
    uint32_t *bases;
    LR_NEW_VECTOR(e->lead, x->pool, k, 3);
    e->q = (lr_laurent){0, lr_at(k, e->lead, 1), 1};
    e->r = (lr_laurent){0, lr_at(k, e->lead, 2), 1};
    k->set_int(k, e->lead, 1);
    k->set_int(k, e->q.terms, 1);
    LR_TRY(lr_sort_range(x->pool, &bases, count, lower_power_first, exponents));
    for (size_t first = 0, end = 0; first < count; first = end) {
        const uint32_t exponent = exponents[bases[first]];
        lr_laurent a;
        while (end < count && exponents[bases[end]] == exponent)
            end++;
        if (exponent == 0)
            continue;
        LR_TRY(series_of_bases(x, &a, bases + first, end - first));
        LR_TRY(join_power(x, e, &a, sign * (int32_t)exponent));
    }
    return LR_OK;
}

lr_status lr_laurent_of_product(lr_pool *pool, lr_laurent *out, const lr_product *f, int sign,
                                const lr_point *point, size_t most)
{
    const lr_field *k = point->field;
    LR_SCRATCH(scratch, pool);
    product_expansion x = {scratch, f, point, most, NULL, NULL};
    power_equation e = {0};
    uint64_t degree = 0, spread = 0;
    for (size_t i = 0; i < f->bases.count; i++) {
        if (f->exponents[i] && !f->bases.items[i].length)
            return lr_zero_divisor(pool);
        spread += lr_poly_degree(f->bases.items + i);
        degree += (uint64_t)f->exponents[i] * lr_poly_degree(f->bases.items + i);
    }
    LR_NEW_VECTOR(x.shifted, scratch, k, HORNER_MOST_DEGREE + 1);
    LR_NEW_VECTOR(x.work, scratch, k, (size_t)LR_MIN(most, spread + 1));
    LR_TRY(set_up_power_equation(&x, &e, sign));
    *out = (lr_laurent){e.order, NULL, e.q.length > 1 ? most : 1};
    if (sign > 0)
        out->length = (size_t)LR_MIN(out->length, degree - (uint64_t)e.order + 1);
    LR_NEW_VECTOR(out->terms, pool, k, out->length);
    lr_vector_swap(k, out->terms, e.lead, 1);
    if (sign < 0)
        LR_TRY(k->invert(scratch, k, out->terms, out->terms));
    if (out->length > 1)
        LR_TRY(solve_power_equation(&x, out, &e));
    return lr_pool_end(scratch);
}

lr_status lr_laurent_moments(lr_pool *pool, lr_poly *out, const lr_product *f, size_t multiplicity,
                             const lr_point *point)
{
    const lr_field *k = point->field;
    const lr_ring ring = {k, 1, LR_GREVLEX, 0};
    lr_laurent inverse;
    LR_TRY(lr_laurent_of_product(pool, &inverse, f, -1, point, multiplicity));
    if (inverse.order != -(int64_t)multiplicity)
        return lr_zero_divisor(pool);
    LR_TRY(lr_poly_new(pool, out, &ring, inverse.length));
    lr_vector_swap(k, out->coefficients, inverse.terms, inverse.length);
    for (size_t i = 0; i < inverse.length; i++)
        lr_poly_slot(out, i)[0] = LR_DEGREE(&ring, lr_poly_slot(out, i)) =
            (lr_exp)(multiplicity - 1 - i);
    lr_poly_drop_zeros(out);
    return LR_OK;
}
