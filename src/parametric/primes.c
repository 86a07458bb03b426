/* The primes over K(a, b, ...). By Hilbert's irreducibility theorem, those of a random
 * specialisation of the family over Q are almost surely theirs. Each is then continued to all other
 * values, as a factor of the polynomial whose roots are the values of a linear form at the zeros.
 */
#include "groebner/groebner.h"
#include "parametric/continuation.h"
#include "parametric/family.h"
#include "parametric/specialisation.h"
#include "primdec/component.h"

enum { SPECIALISATION_ATTEMPTS = 8, FIRST_SERIES = 8, LONGEST_SERIES = 512 };

/* ---- From a basis at values to a component */

/* The basis, and then the coordinates if there is one zero. */
static lr_status describe_prime(lr_pool *pool, lr_polys *out, size_t *degree, const lr_polys *basis,
                                lr_order order)
{
    const lr_field *k;
    lr_quotient q;
    lr_poly coordinate;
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
    for (size_t i = 0; i < basis->count; i++)
        LR_TRY(lr_polys_push(pool, out, basis->items + i));
    for (uint32_t var = 0; var < q.ring.nvars; var++) {
        LR_TRY(lr_quotient_poly(pool, &coordinate, &q, lr_get(k, point, var)));
        LR_TRY(lr_polys_push(pool, out, &coordinate));
    }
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

/* A prime of the specialisation, on its way to the other values. */
typedef struct {
    lr_formulas start;
    size_t degree, series_length;
    size_t length; /* of the list that describes it */
} continued_prime;

typedef struct {
    const lr_family *family;
    lr_specialisation special;
    int32_t *form;
    const lr_trace *trace;
    size_t dimension, distinct; /* the zeros, with multiplicity and without */
    lr_formulas eliminant;      /* left empty if there is only one component */

    size_t count;
    continued_prime *primes;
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

static lr_status eliminant_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                     bool learning, void *data)
{
    const lr_field *k = at->ring.field;
    lr_zeros zeros;
    lr_poly m;
    LR_TRY(zeros_at_values(pool, &zeros, data, at, learning));
    LR_TRY(lr_poly_new(pool, &m, &at->ring, zeros.degree ? zeros.degree + 1 : 0));
    for (size_t t = 0; t < m.length; t++) {
        lr_poly_slot(&m, t)[0] = LR_DEGREE(&m.ring, lr_poly_slot(&m, t)) =
            (lr_exp)(zeros.degree - t);
        lr_vector_copy(k, lr_at(k, m.coefficients, t), lr_get(k, zeros.values, zeros.degree - t),
                       1);
    }
    lr_poly_drop_zeros(&m);
    return lr_polys_push(pool, out, &m);
}

/* ---- Continuing the primes. They share one run, since finding the zeros is most of its cost. */

/* The eliminant on the line from the specialisation to these values, as a series in the distance.
 */
static lr_status eliminant_on_line(lr_pool *pool, lr_polys *out, const family_zeros *z,
                                   const lr_valuation *at, size_t length)
{
    const lr_field *k = at->ring.field;
    lr_valuation line = *at;
    void *values;
    LR_TRY(lr_series_ring(pool, &line.ring.field, k, length));
    LR_NEW_VECTOR(values, pool, line.ring.field, at->domain->ring.nvars);
    for (uint32_t s = 0; s < at->domain->ring.nvars; s++) {
        void *series = lr_at(line.ring.field, values, s);
        const lr_expr *start = z->special.values[s];
        lr_vector_copy(k, lr_at(k, series, start != NULL), lr_get(k, at->values, s), 1);
        if (start) {
            LR_TRY(k->reduce(pool, k, series, start->number, 1));
            lr_vector_sub(k, lr_at(k, series, 1), series, 1);
        }
    }
    line.values = values;
    const lr_status status = lr_formulas_at(pool, out, &z->eliminant, &line);
    return status == LR_UNDEFINED ? lr_zero_divisor(pool) : status;
}

static lr_status factor_at_values(lr_pool *pool, void **out, const family_zeros *z,
                                  continued_prime *p, const lr_valuation *at, bool learning)
{
    lr_polys list;
    lr_quotient q;
    lr_zeros start;
    LR_TRY(lr_formulas_at(pool, &list, &p->start, at));
    LR_TRY(lr_quotient_by(pool, &q, &list, false, NULL));
    if (q.dimension != p->degree)
        return lr_zero_divisor(pool);
    LR_TRY(lr_zeros_checked(pool, &start, z->form, &q, false));
    for (size_t length = learning ? FIRST_SERIES : p->series_length, needed;
         length <= LONGEST_SERIES; length *= 2) {
        LR_TRY(eliminant_on_line(pool, &list, z, at, length));
        LR_TRY(lr_continue_factor(pool, out, &needed, list.items, start.values, p->degree));
        if (learning)
            p->series_length = needed;
        if (needed <= length)
            return LR_OK;
        if (!learning)
            break;
    }
    return LR_FAIL(pool, LR_UNLUCKY,
                   "a component at one value of the parameters is none at the others");
}

static lr_status continued_primes_at(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                     bool learning, void *data)
{
    family_zeros *z = data;
    lr_zeros zeros;
    LR_TRY(zeros_at_values(pool, &zeros, z, at, learning));
    for (continued_prime *p = z->primes; p < z->primes + z->count; p++) {
        lr_polys basis, description;
        void *factor = zeros.values;
        if (z->eliminant.count > 0)
            LR_TRY(factor_at_values(pool, &factor, z, p, at, learning));
        LR_TRY(lr_prime_of_factor(pool, &basis, &at->ring, &zeros, factor, p->degree));
        LR_TRY(describe_prime(pool, &description, NULL, &basis, LR_GREVLEX));
        for (size_t i = 0; i < description.count; i++)
            LR_TRY(lr_polys_push(pool, out, description.items + i));
        if (learning)
            p->length = description.count;
    }
    return LR_OK;
}

/* With no parameters there is nothing to continue. */
static lr_status start_component(lr_pool *pool, lr_component_answer *out, continued_prime *p,
                                 const family_zeros *z, const lr_primary *part)
{
    const lr_domain *domain = &z->family->domain;
    lr_exprs generators = {0};
    for (size_t i = 0; i < part->prime.count; i++) {
        const lr_expr *tree;
        LR_TRY(lr_specialisation_tree(pool, &tree, &z->special, part->prime.items + i));
        LR_TRY(lr_exprs_push(pool, &generators, tree));
    }
    p->degree = part->degree / domain->degree;
    *out = (lr_component_answer){.degree = p->degree, .multiplicity = part->multiplicity};
    return domain->nparams == 0 ? prime_in_order(pool, out, domain, &generators, LR_GREVLEX)
                                : lr_formulas_init(pool, &p->start, domain, &generators);
}

static lr_status continue_components(lr_pool *pool, lr_component_answer *out, family_zeros *z,
                                     const lr_decomposition *parts)
{
    const lr_domain *domain = &z->family->domain;
    lr_exprs found;
    z->count = parts->count;
    LR_NEW(z->primes, pool, z->count);
    for (size_t i = 0; i < z->count; i++)
        LR_TRY(start_component(pool, out + i, z->primes + i, z, parts->items + i));
    if (domain->nparams == 0 || z->count == 0)
        return LR_OK;
    LR_TRY(lr_rebuild(pool, &found, domain, "components", continued_primes_at, z));
    for (size_t i = 0, first = 0; i < z->count; first += z->primes[i++].length) {
        out[i].prime = (lr_exprs){z->primes[i].length, z->primes[i].length, found.items + first};
        split_off_point(out + i, domain->symbols.nvars);
    }
    return LR_OK;
}

/* ---- All of them */

static lr_status values_not_generic(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "the values drawn for the parameters are special");
}

static lr_status decompose_specialisation(lr_pool *pool, lr_decomposition *out, family_zeros *z)
{
    const lr_exprs *denominators = &z->family->system->denominators;
    const size_t degree = z->family->domain.degree;
    lr_polys f = {.ring = z->special.ring};
    size_t dimension = 0, distinct = 0;
    for (size_t i = 0; i < denominators->count; i++) {
        lr_poly next;
        LR_TRY(lr_specialisation_poly(pool, &next, &z->special, denominators->items[i]));
        LR_TRY(lr_polys_push(pool, &f, &next));
    }
    LR_TRY(lr_specialisation_add_relations(pool, &f, &z->special));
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
    lr_decomposition parts;
    lr_exprs eliminant;
    if (domain->nparams > 0) {
        LR_NEW(z.form, pool, domain->symbols.nvars);
        lr_draw_form(pool, z.form, domain->symbols.nvars, attempt);
    }
    LR_TRY(lr_at_generic_values(pool, domain, eliminant_at_values, &z));
    LR_TRY(draw_specialisation(pool, &z.special, domain, attempt));
    LR_TRY(decompose_specialisation(pool, &parts, &z));
    if (parts.count > 1 && z.form) {
        LR_TRY(lr_rebuild(pool, &eliminant, domain, "locating the zeros", eliminant_at_values, &z));
        LR_TRY(lr_formulas_init(pool, &z.eliminant, domain, &eliminant));
    }
    *count = parts.count;
    LR_NEW(*out, pool, parts.count);
    return continue_components(pool, *out, &z, &parts);
}

lr_status lr_family_components(lr_pool *pool, lr_component_answer **out, size_t *count,
                               const lr_family *family)
{
    lr_status status = LR_UNLUCKY;
    for (uint32_t attempt = 0; status == LR_UNLUCKY && attempt < SPECIALISATION_ATTEMPTS; attempt++)
        status = attempt_components(pool, out, count, family, attempt);
    return status;
}
