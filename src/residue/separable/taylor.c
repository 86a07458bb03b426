#include "residue/separable/taylor.h"

#include "residue/separable/contract.h"
#include "residue/separable/partial.h"

enum { FEW_TERMS = 100 };

/* Every base is checked, since a factor 0 must not hide a pole. */
static lr_status require_regular_term(const lr_term *p)
{
    lr_term value;
    LR_TRY(lr_term_one(p->pool, &value, p->ring));
    for (size_t i = 0; i < p->count; i++) {
        const lr_term_factor *factor = p->factors + i;
        if (!lr_is_natural(factor->exponent))
            LR_TRY(lr_term_scale(&value, lr_constant_term(&factor->base),
                                 (lr_exponent){-1, factor->exponent.bottom}));
    }
    return LR_OK;
}

/* A variable that divides a base lowers the order that is wanted. */
static void cancel_variable(lr_algebra *a, lr_term *p, lr_term_factor *factor, uint32_t var)
{
    const int64_t order = lr_strip_variable(&factor->base, var) * factor->exponent.top;
    if (order >= a->degrees[var])
        lr_vector_zero(a->ring.field, p->scalar, 1);
    else
        a->degrees[var] -= (lr_exp)order;
}

static lr_status cancel_monomials(lr_algebra *a, lr_term *p)
{
    for (size_t i = 0; i < p->count; i++)
        for (uint32_t var = 0; var < a->ring.nvars && lr_is_natural(p->factors[i].exponent) &&
                               !lr_constant_term(&p->factors[i].base);
             var++)
            cancel_variable(a, p, p->factors + i, var);
    for (size_t i = p->count; i--;) {
        LR_TRY(lr_algebra_reduce(p->pool, a, &p->factors[i].base));
        if (lr_poly_is_constant(&p->factors[i].base)) {
            const lr_term_factor constant = lr_term_take(p, i);
            LR_TRY(lr_term_push(p, &constant.base, constant.exponent));
        }
    }
    return LR_OK;
}

/* If F(A + B x) is the only factor that holds x, the coefficient of x^n is F^(n)(A) B^n / n!. */
static lr_status peel_variable(bool *peeled, lr_algebra *a, lr_term *p, uint32_t var)
{
    const lr_exp order = a->degrees[var] - 1;
    size_t holder = 0;
    uint64_t degrees = 0;
    for (size_t i = 0; order > 0 && i < p->count; i++) {
        const lr_exp degree = lr_poly_degree_in(&p->factors[i].base, var);
        holder = degree > 0 ? i : holder;
        degrees += degree;
    }
    if (order > 0 && degrees == 0)
        lr_vector_zero(a->ring.field, p->scalar, 1);
    if (degrees != 1)
        return LR_OK;
    lr_term_factor factor = lr_term_take(p, holder);
    lr_poly slope;
    *peeled = true;
    a->degrees[var] = 1;
    LR_TRY(lr_poly_derivative(p->pool, &slope, &factor.base, var));
    LR_TRY(lr_algebra_reduce(p->pool, a, &factor.base));
    LR_TRY(lr_term_differentiate(p, &factor.exponent, order));
    LR_TRY(lr_term_push(p, &factor.base, factor.exponent));
    LR_TRY(lr_term_push(p, &slope, (lr_exponent){order, 1}));
    lr_poly_free(&factor.base);
    lr_poly_free(&slope);
    return LR_OK;
}

static lr_status peel_variables(lr_algebra *a, lr_term *p)
{
    for (bool peeled = true; peeled && !lr_vector_is_zero(a->ring.field, p->scalar, 1);) {
        peeled = false;
        LR_TRY(cancel_monomials(a, p));
        for (uint32_t var = 0; var < a->ring.nvars; var++)
            LR_TRY(peel_variable(&peeled, a, p, var));
    }
    return LR_OK;
}

/* A bound on the terms of a power, with infinity as a very large number. */
static double terms_of_power(const lr_term_factor *factor)
{
    double terms = 1;
    if (!lr_is_natural(factor->exponent))
        return 1e40;
    for (size_t i = 1; i < factor->base.length && terms < 1e30; i++)
        terms *= ((double)factor->exponent.top + (double)i) / (double)i;
    return terms;
}

/* Whether a factor is better left to the recurrence than multiplied out. */
static bool is_long_unit(const lr_term_factor *factor)
{
    return !lr_is_natural(factor->exponent) ||
           (factor->exponent.top > 2 && lr_constant_term(&factor->base) &&
            terms_of_power(factor) > FEW_TERMS);
}

/* Partial fractions take a dimension off the recurrence, or in one variable replace it. */
static lr_status taylor_of_long_units(void *out, const lr_algebra *a, lr_term *p, size_t active)
{
    lr_taylor_problem *parts = NULL;
    lr_poly cofactor;
    size_t count = 0;
    for (uint32_t var = 0; active > 1 && count == 0 && var < a->ring.nvars; var++)
        LR_TRY(lr_taylor_at_poles(&parts, &count, a, p, var));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_taylor_coefficient(out, &parts[i].algebra, &parts[i].term));
    if (count > 0)
        return LR_OK;
    LR_TRY(lr_poly_int(p->pool, &cofactor, &a->ring, 1));
    for (size_t i = p->count; i--;)
        if (!is_long_unit(p->factors + i)) {
            const lr_term_factor factor = lr_term_take(p, i);
            LR_TRY(lr_algebra_times_power(p->pool, a, &cofactor, &factor.base,
                                          (uint32_t)factor.exponent.top));
        }
    bool done = false;
    for (uint32_t var = 0; active == 1 && var < a->ring.nvars; var++)
        if (a->degrees[var] > 1)
            LR_TRY(lr_taylor_by_squaring(&done, out, a, p, &cofactor, var));
    return done ? LR_OK : lr_taylor_by_recurrence(out, a, p, &cofactor);
}

/* The recurrence visits every monomial. Contraction multiplies out all factors but a ridge. */
static lr_status taylor_of_peeled(void *out, const lr_algebra *a, lr_term *p)
{
    size_t ridge = SIZE_MAX, long_units = 0, active = 0;
    double most = FEW_TERMS, dimension = 1;
    bool polynomial = true;
    for (uint32_t var = 0; var < a->ring.nvars; var++) {
        active += a->degrees[var] > 1;
        dimension = LR_MIN(dimension * a->degrees[var], 1e30);
    }
    for (size_t i = 0; i < p->count; i++)
        if (terms_of_power(p->factors + i) > most && lr_is_additive(&p->factors[i].base))
            most = terms_of_power(p->factors + (ridge = i));
    for (size_t i = 0; i < p->count; i++)
        if (i != ridge) {
            long_units += is_long_unit(p->factors + i);
            polynomial &= lr_is_natural(p->factors[i].exponent);
        }
    /* The powers of a ridge that is not linear are long themselves. */
    const bool dense_ridge = ridge < p->count && is_long_unit(p->factors + ridge) &&
                             (active == 1 || lr_poly_degree(&p->factors[ridge].base) > 1);
    return polynomial && (dimension > 1e8 || (long_units == 0 && !dense_ridge))
               ? lr_contract(out, a, p, ridge)
               : taylor_of_long_units(out, a, p, active);
}

/* A function can only be a ridge, beside a polynomial. */
static lr_status taylor_with_function(void *out, const lr_algebra *a, lr_term *p)
{
    bool fits = lr_is_additive(&p->argument);
    for (size_t i = 0; i < p->count; i++)
        fits &= lr_is_natural(p->factors[i].exponent);
    return fits ? lr_contract(out, a, p, SIZE_MAX) : lr_not_separable(p->pool);
}

lr_status lr_taylor_coefficient(void *out, const lr_algebra *a, lr_term *p)
{
    lr_algebra wanted = *a;
    if (p->function != LR_EXPR_NUMBER)
        return taylor_with_function(out, a, p);
    LR_NEW(wanted.degrees, p->pool, a->ring.nvars);
    for (uint32_t var = 0; var < a->ring.nvars; var++)
        wanted.degrees[var] = a->degrees[var];
    LR_TRY(require_regular_term(p));
    LR_TRY(peel_variables(&wanted, p));
    return lr_vector_is_zero(a->ring.field, p->scalar, 1) ? LR_OK
                                                          : taylor_of_peeled(out, &wanted, p);
}
