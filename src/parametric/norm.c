#include "parametric/norm.h"

#include "core/random.h"
#include "expr/expand.h"
#include "interpolate/irreducible.h"
#include "linalg/extension.h"

lr_status lr_draw_shift(lr_pool *pool, lr_exprs *out, const lr_domain *domain, uint32_t most)
{
    const lr_expr **terms, *g;
    *out = (lr_exprs){0};
    LR_NEW(terms, pool, domain->ngenerators);
    for (uint32_t var = 0; var < domain->symbols.nvars; var++) {
        for (uint32_t i = 0; i < domain->ngenerators; i++) {
            LR_TRY(lr_expr_ratio(pool, terms + i, 1 + (int32_t)lr_random_below(pool, most), 1));
            LR_TRY(lr_expr_symbol(pool, &g, domain->first_generator + i));
            LR_TRY(lr_expr_binary(pool, terms + i, LR_EXPR_PRODUCT, terms[i], g));
        }
        LR_TRY(lr_expr_nary(pool, &g, LR_EXPR_SUM, terms, domain->ngenerators));
        LR_TRY(lr_expr_substitute(pool, &g, g, domain->meanings, domain->ring.nvars));
        LR_TRY(lr_exprs_push(pool, out, g));
    }
    return LR_OK;
}

lr_status lr_poly_shift(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_polys *shift,
                        bool back)
{
    const lr_field *k = f->ring.field;
    void *point;
    LR_NEW_VECTOR(point, pool, k, shift->count);
    for (size_t var = 0; var < shift->count; var++)
        lr_vector_copy(k, lr_at(k, point, var), shift->items[var].coefficients,
                       shift->items[var].length);
    if (back)
        k->negate(k, point, shift->count);
    return lr_poly_translate(pool, out, &f->ring, f, point, lr_poly_degree(f));
}

static lr_status trace_of_poly(lr_pool *pool, lr_poly *out, const lr_poly *f, const void *form)
{
    const lr_field *k = f->ring.field;
    LR_TRY(lr_poly_copy(pool, out, f));
    lr_vector_zero(k, out->coefficients, out->length);
    for (size_t t = 0; t < f->length; t++)
        lr_vector_dot(k->base, lr_at(k, out->coefficients, t), form, lr_poly_coefficient(f, t),
                      k->degree);
    lr_poly_drop_zeros(out);
    return LR_OK;
}

/* By the recurrence of Faddeev and Le Verrier: m becomes f (m - trace(m) / j). */
lr_status lr_poly_norm(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    const lr_field *k = f->ring.field;
    lr_poly m = *f, trace;
    void *form = NULL, *share;
    if (k->degree > 1)
        LR_TRY(lr_extension_trace_form(pool, &form, k));
    LR_NEW_VECTOR(share, pool, k, 1);
    for (size_t j = 1; j < k->degree; j++) {
        k->set_int(k, share, (int32_t)j);
        LR_TRY(k->invert(pool, k, share, share));
        LR_TRY(trace_of_poly(pool, &trace, &m, form));
        LR_TRY(lr_poly_mul_term(pool, &trace, share, NULL, &trace));
        LR_TRY(lr_poly_sub(pool, &m, &m, &trace));
        LR_TRY(lr_poly_mul(pool, &m, &m, f));
    }
    *out = m;
    return LR_OK;
}

lr_status lr_factor_norm(lr_pool *pool, lr_exprs *out, uint32_t **exponents,
                         const lr_domain *domain, const lr_expr *norm)
{
    lr_poly top, bottom;
    lr_factorisation parts;
    *out = (lr_exprs){0};
    LR_TRY(lr_domain_rewrite(pool, &norm, domain, norm));
    LR_TRY(lr_expr_expand_fraction(pool, &top, &bottom, &domain->ring, norm));
    LR_TRY(lr_factor_multivariate(pool, &parts, &top));
    *exponents = parts.exponents;
    for (size_t i = 0; i < parts.factors.count; i++) {
        const lr_expr *factor;
        LR_TRY(lr_expr_poly(pool, &factor, parts.factors.items + i));
        if (!lr_expr_has_symbols(factor, 0, domain->symbols.nvars))
            continue;
        parts.exponents[out->count] = parts.exponents[i];
        LR_TRY(lr_expr_substitute(pool, &factor, factor, domain->meanings, domain->ring.nvars));
        LR_TRY(lr_exprs_push(pool, out, factor));
    }
    return LR_OK;
}
