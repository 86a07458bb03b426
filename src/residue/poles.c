#include "residue/poles.h"

#include "core/limits.h"
#include "factor/factor.h"
#include "residue/point.h"

lr_status lr_poles_refine(lr_pool *pool, lr_system *out, const lr_system *system)
{
    const lr_product *typed = system->denominators;
    lr_product *f;
    LR_NEW(f, pool, 1);
    f->bases.ring = system->ring;
    for (size_t i = 0; i < typed->bases.count; i++) {
        const uint32_t exponent = typed->exponents[i];
        lr_factorisation parts;
        lr_poly unit;
        if (!exponent)
            continue;
        LR_TRY(lr_squarefree(pool, &parts, typed->bases.items + i));
        LR_TRY(lr_poly_term(pool, &unit, &system->ring, parts.unit, NULL));
        if (mpq_cmp_ui(parts.unit, 1, 1) != 0)
            LR_TRY(lr_product_push(pool, f, &unit, exponent));
        for (size_t j = 0; j < parts.factors.count; j++)
            LR_TRY(
                lr_product_push(pool, f, parts.factors.items + j, exponent * parts.exponents[j]));
    }
    *out = (lr_system){system->ring, f};
    return LR_OK;
}

/* Adds to the multiplicity of an irreducible factor, which may be new. */
static lr_status count_pole(lr_pool *pool, lr_decomposition *poles, size_t *capacity,
                            const lr_poly *factor, uint32_t order)
{
    size_t i = 0;
    while (i < poles->count && !lr_poly_equal(poles->items[i].prime.items, factor))
        i++;
    if (i == poles->count) {
        LR_GET(poles->items, pool,
               lr_reserve(pool, poles->items, capacity, ++poles->count, sizeof(lr_primary)));
        poles->items[i] =
            (lr_primary){.prime.ring = factor->ring, .degree = lr_poly_degree(factor)};
        LR_TRY(lr_polys_push(pool, &poles->items[i].prime, factor));
    }
    poles->items[i].multiplicity += order;
    return poles->items[i].multiplicity > LR_MAX_DIMENSION ? lr_too_many_zeros(pool) : LR_OK;
}

lr_status lr_poles_decompose(lr_pool *pool, lr_decomposition *out, const lr_system *refined)
{
    const lr_product *f = refined->denominators;
    size_t capacity = 0;
    *out = (lr_decomposition){0};
    for (size_t i = 0; i < f->bases.count; i++) {
        lr_factorisation parts;
        LR_TRY(lr_factor(pool, &parts, f->bases.items + i));
        for (size_t j = 0; j < parts.factors.count; j++)
            LR_TRY(count_pole(pool, out, &capacity, parts.factors.items + j, f->exponents[i]));
    }
    return lr_decomposition_sort(pool, out);
}

lr_status lr_pole_order(lr_pool *pool, size_t *out, const lr_system *refined, const lr_polys *prime)
{
    const lr_product *f = refined->denominators;
    *out = 0;
    for (size_t i = 0; i < f->bases.count; i++) {
        bool vanishes;
        LR_TRY(lr_vanishes_on(pool, &vanishes, f->bases.items + i, prime));
        *out += vanishes ? f->exponents[i] : 0;
    }
    return *out > LR_MAX_DIMENSION ? lr_too_many_zeros(pool) : LR_OK;
}
