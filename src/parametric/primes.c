/* The primes over K(a, b, ...). By Hilbert's irreducibility theorem, those of a random
 * specialisation of the family over Q are almost surely as many as theirs. If there are several,
 * they belong to the factors of the eliminant, whose roots are the values of a linear form at the
 * zeros. */
#include "groebner/groebner.h"
#include "parametric/family.h"
#include "parametric/norm.h"
#include "parametric/specialisation.h"
#include "poly/divide.h"
#include "primdec/component.h"
#include "primdec/univariate.h"

enum { SPECIALISATION_ATTEMPTS = 8 };

/* ---- From a basis at values to a component */

/* The basis, and then the coordinates if there is one zero. */
static lr_status describe_prime(lr_pool *pool, lr_polys *out, size_t *degree, const lr_polys *basis,
                                lr_order order)
{
    const lr_field *k;
    lr_quotient q;
    void *point;
    LR_TRY(lr_quotient_init(pool, &q, basis));
    if (q.dimension == 0)
        return LR_FAIL(pool, LR_UNDEFINED, "the polynomials have no common zero");
    *out = *basis;
    if (degree)
        *degree = q.dimension;
    if (q.dimension > 1)
        return order == LR_GREVLEX
                   ? LR_OK
                   : lr_change_order(pool, out, &(lr_ring){q.ring.field, q.ring.nvars, order, 0},
                                     basis);
    *out = (lr_polys){.ring = basis->ring};
    LR_TRY(lr_quotient_field(pool, &k, &point, &q));
    LR_TRY(lr_polys_append(pool, out, basis));
    for (uint32_t var = 0; var < q.ring.nvars; var++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(k, point, var)));
    return LR_OK;
}

/* Takes apart what describe_prime gave. */
static void split_off_point(lr_component_answer *c, size_t nvars)
{
    if (c->degree == 1) {
        c->point = (lr_exprs){nvars, nvars, c->prime.items + nvars};
        c->prime.count = c->prime.capacity = nvars;
    }
}

typedef struct {
    lr_formulas generators;
    lr_component_answer *component;
    lr_order order;
} given_prime;

static lr_status given_prime_at(lr_pool *pool, lr_polys *out, const lr_valuation *at, bool learning,
                                void *data)
{
    given_prime *given = data;
    lr_polys generators, basis;
    LR_TRY(lr_formulas_at(pool, &generators, &given->generators, at));
    LR_TRY(lr_f4(pool, &basis, &generators, NULL));
    return describe_prime(pool, out, learning ? &given->component->degree : NULL, &basis,
                          given->order);
}

static lr_status prime_in_order(lr_pool *pool, lr_component_answer *out, const lr_domain *domain,
                                const lr_exprs *generators, lr_order order)
{
    given_prime given = {.component = out, .order = order};
    LR_TRY(lr_formulas_init(pool, &given.generators, domain, generators));
    LR_TRY(lr_rebuild_checked(pool, &out->prime, domain, "components", given_prime_at, &given));
    split_off_point(out, domain->symbols.nvars);
    return LR_OK;
}

lr_status lr_family_prime(lr_pool *pool, lr_component_answer *out, const lr_family *family,
                          const lr_exprs *generators)
{
    return prime_in_order(pool, out, &family->domain, generators, family->order);
}

static lr_status draw_specialisation(lr_pool *pool, lr_specialisation *out, const lr_domain *domain,
                                     uint32_t attempt)
{
    return lr_specialisation_draw(pool, out, domain, UINT32_C(1000) << 2 * attempt, 1);
}

lr_status lr_family_is_prime(lr_pool *pool, bool *out, const lr_family *family,
                             const lr_component_answer *component)
{
    const lr_domain *domain = &family->domain;
    *out = component->degree == 1;
    for (uint32_t attempt = 0; !*out && attempt < (domain->nparams ? SPECIALISATION_ATTEMPTS : 1);
         attempt++) {
        LR_SCRATCH(scratch, pool);
        lr_specialisation special;
        lr_polys prime;
        lr_quotient q;
        LR_TRY(draw_specialisation(scratch, &special, domain, attempt));
        special.exact = family->exact;
        LR_TRY(lr_specialisation_prime(scratch, &prime, &special, &component->prime));
        if (prime.count > 0)
            LR_TRY(lr_quotient_init(scratch, &q, &prime));
        *out = prime.count > 0 && q.dimension == component->degree * domain->degree;
        lr_pool_free(scratch);
    }
    return LR_OK;
}

/* ---- The zeros at any values */

typedef struct {
    const lr_family *family;
    lr_specialisation special;
    int32_t *form;
    const lr_trace *trace;
    size_t dimension, distinct; /* the zeros, with multiplicity and without */
    lr_decomposition parts;     /* of the specialisation */

    lr_formulas shift, norms; /* of the factors; left empty if there is only one component */
    lr_component_answer *components;
} family_zeros;

static lr_status zeros_at_values(lr_pool *pool, lr_zeros *out, family_zeros *z,
                                 const lr_valuation *at, bool learning)
{
    lr_polys f;
    lr_quotient q;
    *out = (lr_zeros){0};
    LR_TRY(lr_family_at(pool, &f, z->family, at));
    LR_TRY(lr_quotient_by(pool, &q, &f, learning, &z->trace));
    if (q.dimension > 0 && z->form)
        LR_TRY(lr_zeros_checked(pool, out, z->form, &q, true));
    if (learning) {
        z->dimension = q.dimension;
        z->distinct = out->degree;
    }
    return out->degree == z->distinct ? LR_OK : lr_zero_divisor(pool);
}

/* The polynomial in the first variable with these ascending coefficients. */
static lr_status poly_in_the_form(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                  const void *coefficients, size_t length)
{
    LR_TRY(lr_poly_of_coefficients(pool, out, ring->field, coefficients, length));
    return lr_poly_rename(pool, out, ring, out, NULL);
}

/* The norm of the shifted eliminant, once a shift is drawn. */
static lr_status eliminant_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                     bool learning, void *data)
{
    family_zeros *z = data;
    lr_zeros zeros;
    lr_polys shift;
    lr_poly m;
    LR_TRY(zeros_at_values(pool, &zeros, z, at, learning));
    LR_TRY(
        poly_in_the_form(pool, &m, &at->ring, zeros.values, zeros.degree ? zeros.degree + 1 : 0));
    if (z->shift.count > 0) {
        LR_TRY(lr_formulas_at(pool, &shift, &z->shift, at));
        LR_TRY(lr_poly_shift(pool, &m, &m, &shift, false));
        LR_TRY(lr_poly_norm(pool, &m, &m));
    }
    return lr_polys_push(pool, out, &m);
}

/* ---- The primes of its factors. They share one run, since finding the zeros is much of its cost.
 */

static lr_status values_not_generic(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "the values drawn for the parameters are special");
}

/* The monic factors of the eliminant m. */
static lr_status factors_at_values(lr_pool *pool, lr_polys *out, const family_zeros *z,
                                   const lr_poly *m, const lr_valuation *at)
{
    lr_polys shift, divisor;
    LR_TRY(lr_formulas_at(pool, &shift, &z->shift, at));
    LR_TRY(lr_formulas_at(pool, out, &z->norms, at));
    if (out->count == 0)
        return lr_polys_push(pool, out, m);
    for (lr_poly *factor = out->items; factor < out->items + out->count; factor++) {
        if (shift.count > 0) {
            lr_poly both[] = {*m, *factor};
            LR_TRY(lr_poly_shift(pool, both + 1, factor, &shift, true));
            LR_TRY(lr_groebner(pool, &divisor, &(lr_polys){at->ring, 2, 2, both}));
            *factor = divisor.items[0];
        }
        LR_TRY(lr_poly_monic(pool, factor, factor));
    }
    return LR_OK;
}

/* It is one of those of the specialisation, and at the roots of the factor it is weights / m'. */
static lr_status multiplicity_of_factor(lr_pool *pool, size_t *out, const family_zeros *z,
                                        const lr_zeros *zeros, const lr_poly *m,
                                        const lr_poly *factor)
{
    lr_poly weights, slope, multiple;
    *out = 1;
    if (!zeros->weights)
        return LR_OK;
    LR_TRY(poly_in_the_form(pool, &weights, &m->ring, zeros->weights, zeros->degree));
    LR_TRY(lr_poly_remainder(pool, &weights, &weights, factor));
    LR_TRY(lr_poly_derivative(pool, &slope, m, 0));
    LR_TRY(lr_poly_remainder(pool, &slope, &slope, factor));
    for (size_t i = 0; i < z->parts.count; i++) {
        *out = z->parts.items[i].multiplicity;
        LR_TRY(lr_poly_int(pool, &multiple, &m->ring, (int32_t)*out));
        LR_TRY(lr_poly_mul(pool, &multiple, &multiple, &slope));
        if (lr_poly_equal(&multiple, &weights))
            return LR_OK;
    }
    return values_not_generic(pool);
}

static lr_status describe_factor(lr_pool *pool, lr_polys *out, const lr_zeros *zeros,
                                 const lr_poly *factor)
{
    const lr_field *k = factor->ring.field;
    const size_t degree = lr_poly_degree(factor);
    lr_polys basis;
    void *dense;
    if (degree == 0)
        return values_not_generic(pool);
    LR_NEW_VECTOR(dense, pool, k, degree + 1);
    for (size_t t = 0; t < factor->length; t++)
        lr_vector_copy(k, lr_at(k, dense, lr_poly_monomial(factor, t)[0]),
                       lr_poly_coefficient(factor, t), 1);
    LR_TRY(lr_prime_of_factor(pool, &basis, &factor->ring, zeros, dense, degree));
    return describe_prime(pool, out, NULL, &basis, LR_GREVLEX);
}

/* Learns of each component all but its trees. */
static lr_status primes_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                  bool learning, void *data)
{
    family_zeros *z = data;
    lr_zeros zeros;
    lr_poly m;
    lr_polys factors, description;
    LR_TRY(zeros_at_values(pool, &zeros, z, at, learning));
    LR_TRY(poly_in_the_form(pool, &m, &at->ring, zeros.values, zeros.degree + 1));
    LR_TRY(factors_at_values(pool, &factors, z, &m, at));
    for (size_t i = 0; i < factors.count; i++) {
        lr_component_answer *c = z->components + i;
        LR_TRY(describe_factor(pool, &description, &zeros, factors.items + i));
        LR_TRY(lr_polys_append(pool, out, &description));
        if (!learning)
            continue;
        *c = (lr_component_answer){.prime.count = description.count,
                                   .degree = lr_poly_degree(factors.items + i)};
        LR_TRY(multiplicity_of_factor(pool, &c->multiplicity, z, &zeros, &m, factors.items + i));
    }
    return LR_OK;
}

/* A square in the norm means that the shift was a bad one. */
static lr_status factor_eliminant(lr_pool *pool, size_t *count, family_zeros *z, uint32_t attempt)
{
    const lr_domain *domain = &z->family->domain;
    lr_exprs shift = {0}, norm, factors;
    uint32_t *exponents;
    if (domain->degree > 1)
        LR_TRY(lr_draw_shift(pool, &shift, domain, UINT32_C(8) << attempt));
    LR_TRY(lr_formulas_init(pool, &z->shift, domain, &shift));
    LR_TRY(lr_rebuild(pool, &norm, domain, "locating the zeros", eliminant_at_values, z));
    LR_TRY(lr_factor_norm(pool, &factors, &exponents, domain, norm.items[0]));
    for (size_t i = 0; i < factors.count; i++)
        if (exponents[i] > 1)
            return values_not_generic(pool);
    *count = factors.count;
    return *count > z->parts.count ? values_not_generic(pool)
                                   : lr_formulas_init(pool, &z->norms, domain, &factors);
}

static lr_status primes_with_parameters(lr_pool *pool, size_t *count, family_zeros *z,
                                        uint32_t attempt)
{
    const lr_domain *domain = &z->family->domain;
    lr_exprs found;
    size_t zeros = 0;
    if (*count > 1)
        LR_TRY(factor_eliminant(pool, count, z, attempt));
    LR_TRY(lr_rebuild(pool, &found, domain, "components", primes_at_values, z));
    for (lr_component_answer *c = z->components; c < z->components + *count; c++) {
        c->prime = (lr_exprs){c->prime.count, c->prime.count, found.items};
        found.items += c->prime.count;
        zeros += c->degree * c->multiplicity;
        split_off_point(c, domain->symbols.nvars);
    }
    return zeros == z->dimension ? LR_OK : values_not_generic(pool);
}

/* With no parameters, the primes of the specialisation are the answer. */
static lr_status prime_over_k(lr_pool *pool, lr_component_answer *out, const family_zeros *z,
                              const lr_primary *part)
{
    lr_exprs generators;
    LR_TRY(lr_specialisation_trees(pool, &generators, &z->special, &part->prime));
    out->multiplicity = part->multiplicity;
    return prime_in_order(pool, out, &z->family->domain, &generators, LR_GREVLEX);
}

/* ---- All of them */

static lr_status decompose_specialisation(lr_pool *pool, lr_decomposition *out, family_zeros *z)
{
    const size_t degree = z->family->domain.degree;
    lr_polys f;
    size_t dimension = 0, distinct = 0;
    LR_TRY(lr_specialisation_ideal(pool, &f, &z->special, &z->family->system->denominators));
    const lr_status status = lr_decompose(pool, out, &f, false);
    LR_TRY(status == LR_UNDEFINED ? values_not_generic(pool) : status);
    for (size_t i = 0; i < out->count; i++) {
        distinct += out->items[i].degree;
        dimension += out->items[i].degree * out->items[i].multiplicity;
    }
    return dimension == z->dimension * degree && (!z->form || distinct == z->distinct * degree)
               ? LR_OK
               : values_not_generic(pool);
}

static lr_status attempt_components(lr_pool *pool, lr_component_answer **out, size_t *count,
                                    const lr_family *family, uint32_t attempt)
{
    const lr_domain *domain = &family->domain;
    family_zeros z = {.family = family};
    if (domain->nparams > 0) {
        LR_NEW(z.form, pool, domain->symbols.nvars);
        lr_draw_form(pool, z.form, domain->symbols.nvars, attempt);
    }
    LR_TRY(lr_at_generic_values(pool, domain, eliminant_at_values, &z));
    LR_TRY(draw_specialisation(pool, &z.special, domain, attempt));
    LR_TRY(decompose_specialisation(pool, &z.parts, &z));
    *count = z.parts.count;
    LR_NEW(z.components, pool, *count);
    *out = z.components;
    if (domain->nparams > 0 && *count > 0)
        return primes_with_parameters(pool, count, &z, attempt);
    for (size_t i = 0; i < *count; i++)
        LR_TRY(prime_over_k(pool, *out + i, &z, z.parts.items + i));
    return LR_OK;
}

lr_status lr_family_components(lr_pool *pool, lr_component_answer **out, size_t *count,
                               const lr_family *family)
{
    lr_status status = LR_UNLUCKY;
    for (uint32_t attempt = 0; status == LR_UNLUCKY && attempt < SPECIALISATION_ATTEMPTS; attempt++)
        status = attempt_components(pool, out, count, family, attempt);
    return status;
}
