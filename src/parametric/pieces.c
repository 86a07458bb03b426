#include "parametric/pieces.h"

#include "interpolate/short/factored.h"

enum { PIECES_MOST = 4000 };

typedef struct {
    const lr_family *family;
    lr_factored *factors; /* of each denominator, those with a variable */
    size_t count, capacity;
    lr_component_answer *components;
    lr_formulas *primes;
    size_t *first; /* for each component, the first with the same prime */
} pieces_state;

static lr_status pieces_factor(lr_pool *pool, lr_factored *out, const lr_domain *domain,
                               const lr_expr *denominator)
{
    lr_formula formula;
    lr_factored all;
    LR_TRY(lr_formula_init(pool, &formula, domain, denominator));
    LR_TRY(lr_factored_one(pool, &all, &domain->ring));
    LR_TRY(lr_factored_one(pool, out, &domain->ring));
    for (size_t i = 0; i < formula.top.bases.count; i++) {
        lr_poly base;
        LR_TRY(lr_poly_convert(pool, &base, &domain->ring, formula.top.bases.items + i));
        LR_TRY(lr_factored_times(pool, &all, &base, (int32_t)formula.top.exponents[i]));
    }
    LR_TRY(lr_factored_split(pool, &all, &(lr_polys){.ring = domain->ring}));
    for (const lr_base_power *power = all.items; power && power < all.items + all.count; power++) {
        uint32_t var = 0;
        while (var < domain->symbols.nvars && lr_poly_degree_in(&power->base, var) == 0)
            var++;
        if (var < domain->symbols.nvars)
            LR_TRY(lr_factored_put(pool, out, &power->base, power->exponent));
    }
    return LR_OK;
}

/* The digits of the index choose the factors. */
static lr_status pieces_solve(lr_pool *pool, pieces_state *s, size_t index)
{
    lr_parametric_system system = *s->family->system;
    lr_family piece = *s->family;
    lr_component_answer *found;
    size_t count, weight = 1;
    system.denominators = (lr_exprs){0};
    for (size_t i = 0; i < s->family->denominators.count; index /= s->factors[i++].count) {
        const lr_base_power *power = s->factors[i].items + index % s->factors[i].count;
        const lr_expr *base;
        LR_TRY(lr_expr_poly(pool, &base, &power->base));
        LR_TRY(lr_exprs_push(pool, &system.denominators, base));
        weight *= (size_t)power->exponent;
    }
    piece.system = &system;
    LR_TRY(lr_formulas_init(pool, &piece.denominators, &piece.domain, &system.denominators));
    LR_TRY(lr_family_components(pool, &found, &count, &piece));
    for (size_t i = 0; i < count; i++) {
        LR_RESERVE(s->components, pool, s->capacity, s->count + 1);
        found[i].multiplicity *= weight;
        s->components[s->count++] = found[i];
    }
    return LR_OK;
}

/* Also refuses denominators that are zero or no polynomials. */
static lr_status pieces_compare_primes(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                       bool learning, void *data)
{
    (void)learning;
    const pieces_state *s = data;
    lr_polys *primes;
    LR_TRY(lr_family_at(pool, out, s->family, at));
    LR_NEW(primes, pool, s->count);
    for (size_t i = 0; i < s->count; i++) {
        LR_TRY(lr_formulas_at(pool, primes + i, s->primes + i, at));
        for (s->first[i] = 0; !lr_polys_equal(primes + s->first[i], primes + i);)
            s->first[i]++;
    }
    return LR_OK;
}

static lr_status pieces_merge(lr_pool *pool, pieces_state *s)
{
    const lr_domain *domain = &s->family->domain;
    size_t kept = 0;
    LR_NEW(s->primes, pool, s->count);
    LR_NEW(s->first, pool, s->count);
    for (size_t i = 0; i < s->count; i++)
        LR_TRY(lr_formulas_init(pool, s->primes + i, domain, &s->components[i].prime));
    LR_TRY(lr_at_generic_values(pool, domain, pieces_compare_primes, s));
    for (size_t i = 0; i < s->count; i++)
        if (s->first[i] < i)
            s->components[s->first[i]].multiplicity += s->components[i].multiplicity;
    for (size_t i = 0; i < s->count; i++)
        if (s->first[i] == i)
            s->components[kept++] = s->components[i];
    s->count = kept;
    return LR_OK;
}

lr_status lr_components_by_pieces(lr_pool *pool, lr_component_answer **out, size_t *count,
                                  const lr_family *family)
{
    const lr_exprs *denominators = &family->system->denominators;
    pieces_state s = {.family = family};
    size_t pieces = family->domain.nparams > 0;
    LR_NEW(s.factors, pool, denominators->count);
    if (pieces > 0)
        LR_TRY(lr_at_generic_values(pool, &family->domain, pieces_compare_primes, &s));
    for (size_t i = 0; pieces > 0 && pieces <= PIECES_MOST && i < denominators->count; i++) {
        LR_TRY(pieces_factor(pool, s.factors + i, &family->domain, denominators->items[i]));
        pieces *= s.factors[i].count;
    }
    if (pieces == 0 || pieces > PIECES_MOST)
        return lr_family_components(pool, out, count, family);
    for (size_t index = 0; index < pieces; index++)
        LR_TRY(pieces_solve(pool, &s, index));
    LR_TRY(pieces_merge(pool, &s));
    *out = s.components;
    *count = s.count;
    return LR_OK;
}
