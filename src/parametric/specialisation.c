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

lr_status lr_specialisation_add_relations(lr_pool *pool, lr_polys *list,
                                          const lr_specialisation *special)
{
    const lr_domain *domain = special->domain;
    for (size_t i = 0; i < domain->relations.count; i++) {
        lr_poly relation;
        LR_TRY(lr_poly_rename(pool, &relation, &special->ring, &domain->relations.items[i],
                              special->renaming + domain->first_generator));
        LR_TRY(lr_polys_push(pool, list, &relation));
    }
    return LR_OK;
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
    for (size_t i = 0; i < generators->count; i++) {
        lr_poly f;
        const lr_status status = lr_specialisation_poly(pool, &f, special, generators->items[i]);
        if (status != LR_OK)
            return status == LR_UNLUCKY ? LR_OK : status;
        LR_TRY(lr_polys_push(pool, &list, &f));
    }
    LR_TRY(lr_specialisation_add_relations(pool, &list, special));
    if (special->exact)
        return proved_prime(pool, out, &list);
    const lr_status status = lr_decompose(pool, &parts, &list, false);
    if (status == LR_OK && parts.count == 1 && parts.items[0].multiplicity == 1)
        *out = parts.items[0].prime;
    return status == LR_UNDEFINED ? LR_OK : status;
}

lr_status lr_specialisation_tree(lr_pool *pool, const lr_expr **out,
                                 const lr_specialisation *special, const lr_poly *f)
{
    const lr_domain *domain = special->domain;
    uint32_t *renaming;
    lr_poly image;
    LR_NEW(renaming, pool, special->ring.nvars);
    for (uint32_t s = 0; s < domain->ring.nvars; s++)
        if (special->renaming[s] != LR_ABSENT)
            renaming[special->renaming[s]] = s;
    LR_TRY(lr_poly_rename(pool, &image, &domain->ring, f, renaming));
    lr_free(renaming);
    return lr_expr_poly(pool, out, &image);
}
