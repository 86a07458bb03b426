#include "parametric/specialisation.h"

#include "core/random.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"

lr_status lr_specialisation_draw(lr_pool *pool, lr_specialisation *out, const lr_domain *domain,
                                 uint32_t low, uint32_t divisor)
{
    const uint32_t nvars = domain->symbols.nvars;
    *out = (lr_specialisation){.domain = domain,
                               .ring = {&lr_rationals, nvars + domain->ngenerators, LR_GREVLEX, 0}};
    mpq_ptr value;
    LR_NEW_RATIONALS(value, pool, 1);
    LR_NEW(out->values, pool, domain->ring.nvars);
    LR_NEW(out->renaming, pool, domain->ring.nvars);
    for (uint32_t s = 0; s < domain->ring.nvars; s++)
        out->renaming[s] = s < nvars ? s : LR_ABSENT;
    for (uint32_t g = 0; g < domain->ngenerators; g++)
        out->renaming[domain->first_generator + g] = nvars + g;
    for (uint32_t i = 0; i < domain->nparams; i++) {
        mpq_set_ui(value, low + lr_random_below(pool, low), divisor);
        mpq_canonicalize(value);
        LR_TRY(lr_expr_number(pool, &out->values[domain->params[i]], value));
    }
    return LR_OK;
}

lr_status lr_specialisation_poly(lr_pool *pool, lr_poly *out, const lr_specialisation *special,
                                 const lr_expr *e)
{
    const lr_domain *domain = special->domain;
    LR_SCRATCH(scratch, pool);
    lr_poly top, bottom;
    LR_TRY(lr_domain_rewrite(scratch, &e, domain, e));
    LR_TRY(lr_expr_substitute(scratch, &e, e, special->values, domain->ring.nvars));
    const lr_status status = lr_expr_expand_fraction(scratch, &top, &bottom, &domain->ring, e);
    if (status == LR_ARGUMENT)
        return LR_FAIL(pool, LR_UNLUCKY,
                       "a divisor vanishes at the values drawn for the parameters");
    LR_TRY(status);
    LR_TRY(lr_poly_rename(pool, out, &special->ring, &top, special->renaming));
    return lr_pool_end(scratch);
}

lr_status lr_specialisation_ideal(lr_pool *pool, lr_polys *out, const lr_specialisation *special,
                                  const lr_exprs *generators)
{
    const lr_domain *domain = special->domain;
    lr_polys relations;
    LR_TRY(lr_polys_new(pool, out, &special->ring, generators->count));
    for (size_t i = 0; i < generators->count; i++)
        LR_TRY(lr_specialisation_poly(pool, out->items + i, special, generators->items[i]));
    LR_TRY(lr_polys_rename(pool, &relations, &special->ring, &domain->relations,
                           special->renaming + domain->first_generator));
    return lr_polys_append(pool, out, &relations);
}

static lr_status proved_prime(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    bool is_prime;
    size_t degree;
    LR_TRY(lr_groebner_proved(pool, out, generators));
    LR_TRY(lr_is_prime_ideal(pool, &is_prime, &degree, out));
    out->count = is_prime ? out->count : 0;
    return LR_OK;
}

lr_status lr_specialisation_prime(lr_pool *pool, lr_polys *out, const lr_specialisation *special,
                                  const lr_exprs *generators)
{
    lr_polys list = *out = (lr_polys){.ring = special->ring};
    lr_decomposition parts;
    lr_status status = lr_specialisation_ideal(pool, &list, special, generators);
    if (status != LR_OK)
        return status == LR_UNLUCKY ? LR_OK : status;
    if (special->exact)
        return proved_prime(pool, out, &list);
    status = lr_decompose(pool, &parts, &list, false);
    if (status == LR_OK && parts.count == 1 && parts.items[0].multiplicity == 1)
        *out = parts.items[0].prime;
    return status == LR_UNDEFINED ? LR_OK : status;
}

lr_status lr_specialisation_trees(lr_pool *pool, lr_exprs *out, const lr_specialisation *special,
                                  const lr_polys *list)
{
    const lr_domain *domain = special->domain;
    uint32_t *renaming;
    lr_polys images;
    LR_NEW(renaming, pool, special->ring.nvars);
    for (uint32_t s = 0; s < domain->ring.nvars; s++)
        if (special->renaming[s] != LR_ABSENT)
            renaming[special->renaming[s]] = s;
    LR_TRY(lr_polys_rename(pool, &images, &domain->ring, list, renaming));
    return lr_exprs_of_polys(pool, out, &images, 0);
}
