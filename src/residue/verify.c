/* Checks a map that we did not compute, such as a saved one. It calls neither method. */
#include "core/context.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/certificate.h"
#include "residue/system.h"

#include <stdio.h>

typedef struct {
    const lr_map *map;
    bool exact;
    lr_polys expanded;
    const char **flaws; /* of each component */
} verification;

static bool is_reducible(const lr_exp *m, const lr_polys *basis)
{
    for (size_t i = 0; i < basis->count; i++)
        if (lr_monomial_divides(&basis->ring, basis->items[i].monomials, m))
            return true;
    return false;
}

static bool is_canonical(const lr_operator *op, const lr_polys *prime)
{
    const size_t width = lr_ring_width(&prime->ring);
    for (size_t i = 0; i < op->length; i++) {
        const lr_poly *c = op->coefficients + i;
        const lr_exp *order = op->orders + i * width;
        if (!c->length || (i && lr_monomial_compare(&prime->ring, order - width, order) <= 0))
            return false;
        for (size_t j = 0; j < c->length; j++)
            if (is_reducible(lr_poly_monomial(c, j), prime))
                return false;
    }
    return true;
}

/* The order of a residue operator is less than the multiplicity. */
static bool is_plausible(const lr_component *component)
{
    return component->op.length && component->multiplicity <= LR_MAX_DIMENSION &&
           LR_DEGREE(&component->prime.ring, component->op.orders) < component->multiplicity;
}

static lr_status find_component_flaw(lr_pool *pool, size_t index, void *data)
{
    const verification *v = data;
    const lr_component *component = v->map->components + index;
    const char **flaw = v->flaws + index;
    bool is_prime, holds = false;
    size_t degree;
    LR_TRY(lr_progress(pool, "certificate", index, v->map->count));
    LR_TRY(lr_is_prime_ideal(pool, &is_prime, &degree, &component->prime));
    for (size_t i = 0; i < index; i++)
        if (lr_polys_equal(&v->map->components[i].prime, &component->prime))
            *flaw = "repeats an earlier prime";
    if (!is_prime)
        *flaw = "is not given by the reduced basis of a prime ideal with finitely many zeros";
    else if (degree != component->degree)
        *flaw = "has the wrong degree";
    else if (!is_canonical(&component->op, &component->prime))
        *flaw = "has an operator that is not in canonical form";
    if (*flaw)
        return LR_OK;
    if (is_plausible(component))
        LR_TRY(
            lr_certify_component(pool, &holds, &v->map->system, &v->expanded, component, v->exact));
    if (!holds)
        *flaw = "has an operator or a multiplicity that fails the certificate";
    return LR_OK;
}

static lr_status count_all_zeros(lr_pool *pool, size_t *out, const verification *v)
{
    const lr_product *f = v->map->system.denominators;
    if (v->expanded.count)
        return v->exact ? lr_count_zeros_proved(pool, out, &v->expanded)
                        : lr_count_zeros(pool, out, &v->expanded);
    *out = 0;
    for (size_t i = 0; i < f->bases.count; i++)
        *out += (size_t)f->exponents[i] * lr_poly_degree(f->bases.items + i);
    return LR_OK;
}

enum { FLAW_SIZE = 160 };

static lr_status find_missing_zeros(lr_pool *pool, char *flaw, const verification *v)
{
    size_t listed = 0, all;
    for (size_t i = 0; i < v->map->count; i++)
        listed += v->map->components[i].degree * v->map->components[i].multiplicity;
    const lr_status status = count_all_zeros(pool, &all, v);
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
    verification v = {.map = map, .exact = exact};
    char *sentence;
    LR_NEW(sentence, pool, FLAW_SIZE);
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_system_admit(scratch, &map->system));
    for (size_t i = 0; i < map->count; i++) {
        const lr_operator *op = &map->components[i].op;
        lr_polys_absorb(scratch, &(lr_polys){map->system.ring, op->length, 0, op->coefficients});
    }
    if (map->system.ring.nvars > 1)
        LR_TRY(lr_system_expand(scratch, &v.expanded, &map->system));
    LR_NEW(v.flaws, scratch, map->count);
    LR_TRY(lr_parallel_for(scratch, map->count, find_component_flaw, &v));
    for (size_t i = map->count; i--;)
        if (v.flaws[i])
            (void)snprintf(sentence, FLAW_SIZE, "component %zu %s", i + 1, v.flaws[i]);
    if (!*sentence && map->complete)
        LR_TRY(find_missing_zeros(scratch, sentence, &v));
    *flaw = *sentence ? sentence : NULL;
    return lr_pool_end(scratch);
}
