/* Checks a map that we did not compute, such as a saved one. It calls neither method. */
#include "core/limits.h"
#include "core/parallel.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"
#include "primdec/primdec.h"
#include "residue/certificate.h"
#include "residue/system.h"

#include <stdio.h>

typedef struct {
    const lr_map *map;
    bool exact, over_q;
    lr_polys expanded;
    const char **flaws; /* of each component */
} verification;

static bool is_canonical(const lr_operator *op, const lr_polys *prime, const lr_ring *ring)
{
    const size_t width = lr_ring_width(&prime->ring);
    for (size_t i = 0; i < op->length; i++) {
        const lr_poly *c = op->coefficients + i;
        const lr_exp *order = op->orders + i * width;
        if (!c->length || (i && lr_monomial_compare(ring, order - width, order) <= 0))
            return false;
        for (size_t j = 0; j < c->length; j++)
            if (lr_polys_lead_divides(prime, lr_poly_monomial(c, j)))
                return false;
    }
    return true;
}

/* The order of a residue operator is less than the multiplicity. */
static bool is_plausible(const lr_component *component)
{
    return component->op.length &&
           LR_DEGREE(&component->prime.ring, component->op.orders) < component->multiplicity;
}

/* The number of zeros of a reduced basis; 0 if the list is none, or has infinitely many. */
static lr_status zeros_of_listed_basis(lr_pool *pool, size_t *out, const lr_polys *list)
{
    lr_polys basis;
    lr_quotient q = {0};
    LR_TRY(lr_groebner(pool, &basis, list));
    if (lr_polys_equal(&basis, list) && lr_is_zero_dimensional(&basis))
        LR_TRY(lr_quotient_init(pool, &q, &basis));
    *out = q.dimension;
    return LR_OK;
}

static lr_status find_component_flaw(lr_pool *pool, size_t index, void *data)
{
    const verification *v = data;
    const lr_component *component = v->map->components + index;
    const char **flaw = v->flaws + index;
    bool is_prime, holds = false;
    size_t degree;
    LR_TRY(lr_progress(pool, "certificate", index, v->map->count));
    LR_TRY(v->over_q ? lr_is_prime_ideal(pool, &is_prime, &degree, &component->prime)
                     : zeros_of_listed_basis(pool, &degree, &component->prime));
    for (size_t i = 0; i < index; i++)
        if (lr_polys_equal(&v->map->components[i].prime, &component->prime))
            *flaw = "repeats an earlier prime";
    if (degree == 0)
        *flaw = "is not given by the reduced basis of a prime ideal with finitely many zeros";
    else if (degree != component->degree)
        *flaw = "has the wrong degree";
    else if (!is_canonical(&component->op, &component->prime, &v->map->system.ring))
        *flaw = "has an operator that is not in canonical form";
    if (*flaw)
        return LR_OK;
    if (component->multiplicity > LR_MAX_DIMENSION)
        return LR_FAIL(
            pool, LR_LIMIT,
            "the multiplicity of component %zu passes the limit of %zu for a certificate",
            index + 1, (size_t)LR_MAX_DIMENSION);
    if (is_plausible(component))
        LR_TRY(
            lr_certify_component(pool, &holds, &v->map->system, &v->expanded, component, v->exact));
    if (!holds)
        *flaw = "has an operator or a multiplicity that fails the certificate";
    return LR_OK;
}

/* By Bézout's theorem, isolated zeros that reach the product of the degrees are all there are. */
static lr_status count_all_zeros(lr_pool *pool, size_t *out, const verification *v, size_t listed)
{
    const lr_system *system = &v->map->system;
    uint64_t bound = 1;
    lr_polys basis;
    lr_quotient q;
    for (const lr_product *f = system->denominators; f < system->denominators + system->ring.nvars;
         f++) {
        uint64_t degree = 0;
        for (size_t i = 0; i < f->bases.count; i++)
            degree += (uint64_t)f->exponents[i] * lr_poly_degree(f->bases.items + i);
        bound = LR_MIN(bound * degree, UINT32_MAX);
    }
    *out = (size_t)bound;
    if (bound == listed || system->ring.nvars == 1)
        return LR_OK;
    if (v->over_q)
        return v->exact ? lr_count_zeros_proved(pool, out, &v->expanded)
                        : lr_count_zeros(pool, out, &v->expanded);
    LR_TRY(lr_groebner(pool, &basis, &v->expanded));
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    *out = q.dimension;
    return LR_OK;
}

enum { FLAW_SIZE = 160 };

static lr_status find_missing_zeros(lr_pool *pool, char *flaw, const verification *v)
{
    size_t listed = 0, all;
    for (size_t i = 0; i < v->map->count; i++)
        listed += v->map->components[i].degree * v->map->components[i].multiplicity;
    const lr_status status = count_all_zeros(pool, &all, v, listed);
    if (status == LR_UNDEFINED)
        (void)snprintf(flaw, FLAW_SIZE, "the denominators have infinitely many common zeros");
    else if (status != LR_OK)
        return status;
    else if (listed != all)
        (void)snprintf(flaw, FLAW_SIZE,
                       "the components hold %zu of the %zu zeros, counted with multiplicity",
                       listed, all);
    return LR_OK;
}

lr_status lr_map_flaw(lr_pool *pool, const char **flaw, const lr_map *map, bool exact)
{
    verification v = {
        .map = map, .exact = exact, .over_q = map->system.ring.field == &lr_rationals};
    char *sentence;
    LR_NEW(sentence, pool, FLAW_SIZE);
    LR_SCRATCH(scratch, pool);
    LR_TRY(v.over_q ? lr_system_admit(scratch, &map->system) : LR_OK);
    for (size_t i = 0; v.over_q && i < map->count; i++) {
        const lr_operator *op = &map->components[i].op;
        lr_polys_absorb(scratch, &(lr_polys){map->system.ring, op->length, 0, op->coefficients});
    }
    if (map->system.ring.nvars > 1)
        LR_TRY(lr_system_expand(scratch, &v.expanded, &map->system));
    LR_NEW(v.flaws, scratch, map->count);
    /* Other fields have work space, which threads cannot share. */
    for (size_t i = 0; !v.over_q && i < map->count; i++)
        LR_TRY(find_component_flaw(scratch, i, &v));
    LR_TRY(lr_parallel_for(scratch, v.over_q ? map->count : 0, find_component_flaw, &v));
    for (size_t i = map->count; i--;)
        if (v.flaws[i])
            (void)snprintf(sentence, FLAW_SIZE, "component %zu %s", i + 1, v.flaws[i]);
    if (!*sentence && map->complete)
        LR_TRY(find_missing_zeros(scratch, sentence, &v));
    *flaw = *sentence ? sentence : NULL;
    return lr_pool_end(scratch);
}
