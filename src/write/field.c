#include "write/field.h"

#include "parametric/domain.h"
#include "primdec/primdec.h"

typedef struct {
    lr_script_field field;
    lr_domain domain;
} field_of_domain;

static lr_status rewrite_in_generators(lr_pool *pool, const lr_expr **out,
                                       const lr_script_field *field, const lr_expr *e)
{
    return lr_domain_rewrite(pool, out, &((const field_of_domain *)field)->domain, e);
}

/* The sum of coefficients[i] t^i for the symbol t, or its derivative. */
static lr_status tree_of_coefficients(lr_pool *pool, const lr_expr **out, uint32_t t,
                                      mpq_srcptr coefficients, size_t length, bool derivative)
{
    const lr_ring ring = {&lr_rationals, t + 1, LR_GREVLEX, 0};
    lr_poly f;
    LR_TRY(lr_poly_new(pool, &f, &ring, length));
    for (size_t i = 0; i < length; i++) {
        lr_exp *m = lr_poly_slot(&f, length - 1 - i);
        m[t] = LR_DEGREE(&ring, m) = (lr_exp)i;
        mpq_set(lr_at(ring.field, f.coefficients, length - 1 - i), coefficients + i);
    }
    lr_poly_drop_zeros(&f);
    if (derivative)
        LR_TRY(lr_poly_derivative(pool, &f, &f, t));
    return lr_expr_poly(pool, out, &f);
}

static lr_status find_primitive_element(lr_pool *pool, lr_script_field *field,
                                        const lr_domain *domain)
{
    const uint32_t t = domain->first_generator + domain->ngenerators;
    const lr_expr *slope, *value;
    lr_rur rur;
    LR_TRY(lr_prime_rur(pool, &rur, &domain->relations));
    LR_TRY(tree_of_coefficients(pool, &field->minimal, t, rur.minimal, rur.degree + 1, false));
    LR_TRY(tree_of_coefficients(pool, &slope, t, rur.minimal, rur.degree + 1, true));
    for (size_t g = 0; g < domain->ngenerators; g++) {
        LR_TRY(tree_of_coefficients(pool, &value, t, rur.numerators + g * rur.degree, rur.degree,
                                    false));
        LR_TRY(lr_expr_binary(pool, &value, LR_EXPR_QUOTIENT, value, slope));
        LR_TRY(lr_exprs_push(pool, &field->generators, value));
    }
    return LR_OK;
}

static lr_status name_relations(lr_pool *pool, lr_script_field *field, const lr_domain *domain)
{
    const lr_ring ring = {&lr_rationals, domain->first_generator + domain->ngenerators, LR_GREVLEX,
                          0};
    lr_polys relations;
    LR_TRY(lr_domain_relations(pool, &relations, &ring, domain));
    return lr_exprs_of_polys(pool, &field->relations, &relations, 0);
}

lr_status lr_script_field_of(lr_pool *pool, const lr_script_field **out, const lr_answer *answer)
{
    const lr_parametric_system system = {.symbols = answer->frame.symbols,
                                         .minimal = answer->frame.minimal};
    const uint32_t own = lr_symbols_count(&system.symbols);
    field_of_domain *found;
    lr_exprs trees;
    *out = NULL;
    LR_TRY(lr_answer_trees(pool, &trees, answer));
    if (!lr_is_over_domain(&trees, NULL))
        return LR_OK;
    LR_NEW(found, pool, 1);
    const lr_domain *domain = &found->domain;
    const lr_status status = lr_domain_init(pool, &found->domain, &system, &trees);
    if (status != LR_OK)
        return status == LR_UNDEFINED ? LR_OK : status;
    if (domain->ngenerators == 0 ||
        domain->ring.nvars > domain->first_generator + domain->ngenerators)
        return LR_OK;
    found->field = (lr_script_field){.count = domain->ring.nvars - own,
                                     .meanings = domain->meanings + own,
                                     .rewrite = rewrite_in_generators};
    *out = &found->field;
    LR_TRY(name_relations(pool, &found->field, domain));
    return domain->ngenerators > 1 && system.symbols.nparams == 0
               ? find_primitive_element(pool, &found->field, domain)
               : LR_OK;
}
