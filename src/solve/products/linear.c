#include "solve/products/linear.h"

#include "expr/expand.h"
#include "groebner/groebner.h"

lr_status lr_linear_forms_init(lr_pool *pool, lr_linear_forms *out, const lr_domain *domain)
{
    *out = (lr_linear_forms){.domain = domain};
    return lr_domain_relations(pool, &out->relations, &domain->ring, domain);
}

static lr_status linear_reduce(lr_pool *pool, lr_poly *f, const lr_linear_forms *forms)
{
    return forms->relations.count ? lr_normal_form(pool, f, f, &forms->relations) : LR_OK;
}

/* Moves the terms with one variable from the top into the charge, if they are a rational multiple
 * of that variable times the bottom. */
static lr_status linear_take_charge(lr_pool *pool, bool *is_rational, lr_linear_form *form,
                                    uint32_t var)
{
    lr_poly part;
    size_t t = 0;
    while (t < form->top.length && lr_poly_monomial(&form->top, t)[var] == 0)
        t++;
    if (t == form->top.length)
        return LR_OK;
    mpq_div(form->row + var, lr_poly_coefficient(&form->top, t), form->bottom.coefficients);
    LR_TRY(lr_poly_variable(pool, &part, &form->top.ring, var));
    LR_TRY(lr_poly_mul_term(pool, &part, form->row + var, part.monomials, &form->bottom));
    LR_TRY(lr_poly_sub(pool, &form->top, &form->top, &part));
    *is_rational &= lr_poly_degree_in(&form->top, var) == 0;
    return LR_OK;
}

lr_status lr_linear_forms_read(lr_pool *pool, bool *is_rational, lr_linear_forms *forms,
                               const lr_expr *e)
{
    const lr_domain *domain = forms->domain;
    LR_RESERVE(forms->items, pool, forms->capacity, forms->count + 1);
    lr_linear_form *form = &forms->items[forms->count];
    LR_NEW_RATIONALS(form->row, pool, domain->symbols.nvars);
    LR_TRY(lr_domain_rewrite(pool, &e, domain, e));
    LR_TRY(lr_expr_expand_fraction(pool, &form->top, &form->bottom, &domain->ring, e));
    LR_TRY(linear_reduce(pool, &form->top, forms));
    LR_TRY(linear_reduce(pool, &form->bottom, forms));
    if (form->bottom.length == 0)
        return LR_FAIL(pool, LR_ARGUMENT, "an expression divides by zero");
    *is_rational = true;
    for (uint32_t var = 0; var < domain->symbols.nvars; var++)
        LR_TRY(linear_take_charge(pool, is_rational, form, var));
    forms->count += *is_rational;
    return LR_OK;
}

/* Puts all constant terms over one denominator. */
static lr_status linear_share_bottom(lr_pool *pool, lr_poly *common, lr_linear_forms *forms)
{
    lr_polys bottoms = {.ring = forms->domain->ring};
    LR_TRY(lr_poly_int(pool, common, &bottoms.ring, 1));
    const lr_poly one = *common;
    for (size_t j = 0; j < forms->count; j++) {
        const lr_poly *bottom = &forms->items[j].bottom;
        bool is_new = !lr_poly_equal(bottom, &one);
        for (size_t i = 0; is_new && i < bottoms.count; i++)
            is_new = !lr_poly_equal(bottom, &bottoms.items[i]);
        if (is_new)
            LR_TRY(lr_polys_push(pool, &bottoms, bottom));
    }
    for (size_t i = 0; i < bottoms.count; i++) {
        LR_TRY(lr_poly_mul(pool, common, common, &bottoms.items[i]));
        for (lr_linear_form *form = forms->items; form < forms->items + forms->count; form++) {
            if (!lr_poly_equal(&form->bottom, &bottoms.items[i]))
                LR_TRY(lr_poly_mul(pool, &form->top, &form->top, &bottoms.items[i]));
            LR_TRY(linear_reduce(pool, &form->top, forms));
        }
    }
    return LR_OK;
}

static lr_status linear_compile_basis(lr_pool *pool, lr_program *out, const lr_table *monomials,
                                      const lr_poly *common)
{
    const lr_expr **basis, *bottom;
    LR_NEW(basis, pool, monomials->count);
    LR_TRY(lr_expr_poly(pool, &bottom, common));
    for (uint32_t c = 0; c < monomials->count; c++) {
        lr_poly monomial;
        LR_TRY(lr_poly_term(pool, &monomial, &common->ring, NULL, lr_table_monomial(monomials, c)));
        LR_TRY(lr_expr_poly(pool, basis + c, &monomial));
        LR_TRY(lr_expr_binary(pool, basis + c, LR_EXPR_QUOTIENT, basis[c], bottom));
    }
    return lr_program_compile(pool, out, basis, monomials->count);
}

/* The basis is the monomials that occur, descending, over the common denominator. */
lr_status lr_linear_forms_finish(lr_pool *pool, lr_linear_forms *forms)
{
    const uint32_t nvars = forms->domain->symbols.nvars;
    const lr_linear_form *end = forms->items + forms->count;
    lr_poly common;
    lr_table seen, monomials;
    uint32_t id, *sorted;
    LR_TRY(linear_share_bottom(pool, &common, forms));
    LR_TRY(lr_table_init(pool, &seen, &common.ring));
    LR_TRY(lr_table_init(pool, &monomials, &common.ring));
    for (const lr_linear_form *form = forms->items; form < end; form++)
        for (size_t t = 0; t < form->top.length; t++)
            LR_TRY(lr_table_insert(&seen, &id, lr_poly_monomial(&form->top, t)));
    LR_TRY(lr_table_sorted(pool, &sorted, &seen));
    for (size_t c = 0; c < seen.count; c++)
        LR_TRY(lr_table_insert(&monomials, &id, lr_table_monomial(&seen, sorted[c])));
    for (lr_linear_form *form = forms->items; form < end; form++) {
        LR_GET(form->row, pool, lr_resize(form->row, nvars + seen.count, sizeof(mpq_t)));
        for (size_t t = 0; t < form->top.length; t++)
            mpq_set(form->row + nvars + lr_table_find(&monomials, lr_poly_monomial(&form->top, t)),
                    lr_poly_coefficient(&form->top, t));
    }
    return linear_compile_basis(pool, &forms->constants, &monomials, &common);
}
