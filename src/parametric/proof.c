#include "parametric/proof.h"

#include "core/context.h"
#include "parametric/fractions.h"
#include "parametric/numbers.h"

bool lr_needs_proof(const lr_pool *pool, const lr_domain *domain)
{
    return lr_settings_of(pool)->certify || domain->atoms.count > 0;
}

static lr_status require_exact_claim(lr_pool *pool, const lr_polys *found, const lr_exprs *claimed,
                                     const lr_valuation *at)
{
    lr_formulas formulas;
    lr_polys left, right;
    LR_TRY(lr_formulas_init(pool, &formulas, at->domain, claimed));
    LR_TRY(lr_formulas_at(pool, &left, &formulas, at));
    LR_TRY(lr_polys_convert(pool, &right, &at->ring, found));
    return lr_polys_equal(&left, &right)
               ? LR_OK
               : LR_FAIL(pool, LR_INTERNAL, "an interpolated result failed its proof");
}

static lr_status require_nonzero_divisors(lr_pool *pool, const lr_polys *divisors,
                                          const lr_domain *domain)
{
    const lr_expr **values, *value;
    bool nonzero = true;
    LR_NEW(values, pool, domain->nparams);
    for (uint32_t i = 0; i < domain->nparams; i++)
        values[i] = domain->meanings[domain->params[i]];
    for (size_t i = 0; nonzero && i < divisors->count; i++) {
        LR_TRY(lr_expr_poly(pool, &value, divisors->items + i));
        LR_TRY(lr_expr_substitute(pool, &value, value, values, domain->nparams));
        LR_TRY(lr_prove_nonzero(pool, &nonzero, value));
    }
    return nonzero ? LR_OK
                   : LR_FAIL(pool, LR_ARGUMENT,
                             "the answer depends on whether some constants are related, as log(4) "
                             "and log(2) are; write them in terms of each other");
}

lr_status lr_run_exactly(lr_pool *pool, const lr_domain *domain, lr_evaluation evaluation,
                         void *data, const lr_exprs *claimed)
{
    lr_fractions *fractions;
    lr_valuation at;
    void *parameters;
    LR_NEW(fractions, pool, 1);
    LR_TRY(lr_progress(pool, "proof", 0, 0));
    LR_TRY(lr_fractions_init(pool, fractions, &parameters, domain->nparams));
    LR_TRY(lr_valuation_init(pool, &at, domain,
                             domain->nparams > 0 ? &fractions->field : &lr_rationals, parameters));
    lr_polys found = {.ring = at.ring};
    lr_status status = evaluation(pool, &found, &at, true, data);
    if (status == LR_OK && claimed)
        status = require_exact_claim(pool, &found, claimed, &at);
    LR_TRY(lr_fractions_status(fractions));
    LR_TRY(status);
    return domain->atoms.count > 0
               ? require_nonzero_divisors(pool, lr_fractions_divisors(fractions), domain)
               : LR_OK;
}

lr_status lr_rebuild_checked(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                             const char *stage, lr_evaluation evaluation, void *data)
{
    LR_TRY(lr_rebuild(pool, out, domain, stage, evaluation, data));
    return lr_needs_proof(pool, domain) ? lr_run_exactly(pool, domain, evaluation, data, out)
                                        : LR_OK;
}
