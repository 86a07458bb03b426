/* Numerators with functions, over K(a, b, ...). Functions have no values modulo primes, so here the
 * moments are rebuilt first, and paired with exact Taylor coefficients. */
#include "expr/run.h"
#include "parametric/specialisation.h"
#include "solve/factored.h"
#include "solve/solvers.h"

enum { REGULARITY_ATTEMPTS = 4 };

/* ---- Collecting terms */

/* The sum of coefficients[i] * functions[i], where only the coefficients are rational functions. */
typedef struct {
    const lr_domain *domain;
    lr_exprs coefficients, functions;
} function_terms;

static lr_status gather_function_terms(lr_pool *pool, function_terms *terms,
                                       const lr_expr *coefficient, const lr_expr *e);

static lr_status push_function_term(lr_pool *pool, function_terms *terms,
                                    const lr_expr *coefficient, const lr_expr *function)
{
    for (size_t i = 0; i < terms->functions.count; i++)
        if (lr_expr_compare(terms->functions.items[i], function) == 0)
            return lr_expr_binary(pool, terms->coefficients.items + i, LR_EXPR_SUM,
                                  terms->coefficients.items[i], coefficient);
    LR_TRY(lr_exprs_push(pool, &terms->coefficients, coefficient));
    return lr_exprs_push(pool, &terms->functions, function);
}

static lr_status gather_function_product(lr_pool *pool, function_terms *terms,
                                         const lr_expr *coefficient, const lr_expr *e)
{
    lr_exprs rest = {0};
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(
            lr_domain_holds(terms->domain, e->operands[i])
                ? lr_expr_binary(pool, &coefficient, LR_EXPR_PRODUCT, coefficient, e->operands[i])
                : lr_exprs_push(pool, &rest, e->operands[i]));
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_PRODUCT, rest.items, rest.count));
    return rest.count == 1 ? gather_function_terms(pool, terms, coefficient, e)
                           : push_function_term(pool, terms, coefficient, e);
}

static lr_status gather_function_terms(lr_pool *pool, function_terms *terms,
                                       const lr_expr *coefficient, const lr_expr *e)
{
    if (lr_domain_holds(terms->domain, e)) {
        LR_TRY(lr_expr_binary(pool, &coefficient, LR_EXPR_PRODUCT, coefficient, e));
        LR_TRY(lr_expr_ratio(pool, &e, 1, 1));
    } else if (e->kind == LR_EXPR_SUM) {
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(gather_function_terms(pool, terms, coefficient, e->operands[i]));
        return LR_OK;
    } else if (e->kind == LR_EXPR_PRODUCT) {
        return gather_function_product(pool, terms, coefficient, e);
    } else if (e->kind == LR_EXPR_QUOTIENT && lr_domain_holds(terms->domain, e->operands[1])) {
        LR_TRY(lr_expr_binary(pool, &coefficient, LR_EXPR_QUOTIENT, coefficient, e->operands[1]));
        return gather_function_terms(pool, terms, coefficient, e->operands[0]);
    }
    return push_function_term(pool, terms, coefficient, e);
}

typedef struct {
    lr_family family;
    lr_branch branch;
    size_t count;
    lr_formulas coefficients; /* with no branch */
    lr_program program;       /* with one: at its zeros nothing has to be multiplied out */
    bool traces;              /* whether coefficients are summed over the zeros */
} collection;

static lr_status coefficients_at_point(lr_pool *pool, void **out, const collection *c,
                                       const lr_valuation *at, const lr_point *point)
{
    const lr_field *l = point->field;
    const uint32_t count = at->domain->ring.nvars;
    void *symbols;
    LR_NEW_VECTOR(symbols, pool, l, count);
    LR_NEW_VECTOR(*out, pool, l, c->count);
    LR_TRY(lr_vector_convert(pool, l, symbols, at->ring.field, at->values, count));
    lr_vector_copy(l, symbols, point->coordinates, at->ring.nvars);
    const lr_status status = lr_program_run(pool, l, *out, &c->program, symbols);
    return status == LR_UNLUCKY ? lr_numerator_has_pole(pool) : status;
}

static lr_status coefficients_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                        bool learning, void *data)
{
    (void)learning;
    const collection *c = data;
    lr_point point;
    void *values, *traces;
    if (c->branch.degree == 0)
        return lr_formulas_at(pool, out, &c->coefficients, at);
    LR_TRY(lr_branch_point(pool, &point, &c->branch, at));
    LR_TRY(coefficients_at_point(pool, &values, c, at, &point));
    if (c->traces) {
        LR_NEW_VECTOR(traces, pool, point.field, c->count);
        LR_TRY(lr_point_traces(pool, traces, &point, values, c->count));
        values = traces;
    }
    return lr_branch_normal_forms(pool, out, &c->branch, at, &point, values, c->count);
}

/* The field grows by the roots that the coefficients hold. */
static lr_status reduce_to_lowest_terms(lr_pool *pool, lr_exprs *coefficients,
                                        const lr_family *family,
                                        const lr_component_answer *component, bool traces)
{
    collection c = {.count = coefficients->count, .traces = traces};
    lr_exprs trees = {0};
    LR_TRY(lr_exprs_append(pool, &trees, coefficients));
    LR_TRY(lr_exprs_append(pool, &trees, component ? &component->prime : NULL));
    LR_TRY(lr_family_with_atoms(pool, &c.family, family->system, &trees, family->order));
    if (component)
        LR_TRY(lr_branch_init(pool, &c.branch, &c.family, component));
    for (size_t i = 0; component && i < c.count; i++)
        LR_TRY(lr_domain_rewrite(pool, trees.items + i, &c.family.domain, trees.items[i]));
    LR_TRY(component ? lr_program_compile(pool, &c.program, trees.items, c.count)
                     : lr_formulas_init(pool, &c.coefficients, &c.family.domain, coefficients));
    return lr_rebuild_checked(pool, coefficients, &c.family.domain, "collecting terms",
                              coefficients_at_values, &c);
}

/* With `traces`, the sum over the zeros, which is NULL if the functions differ between them. */
static lr_status collect_on_family(lr_pool *pool, const lr_expr **out, const lr_family *family,
                                   const lr_component_answer *component, const lr_expr *e,
                                   bool traces)
{
    function_terms terms = {.domain = &family->domain};
    lr_exprs kept = {0};
    const lr_expr *one;
    if (!lr_domain_holds(terms.domain, e))
        LR_TRY(lr_simplify_around_short_forms(pool, &e, &family->domain.symbols, e));
    LR_TRY(lr_expr_ratio(pool, &one, 1, 1));
    LR_TRY(gather_function_terms(pool, &terms, one, e));
    *out = NULL;
    if (traces && lr_exprs_have_symbols(&terms.functions, 0, family->domain.symbols.nvars))
        return LR_OK;
    LR_TRY(reduce_to_lowest_terms(pool, &terms.coefficients, family, component, traces));
    for (size_t i = 0; i < terms.functions.count; i++) {
        const lr_expr *term = terms.coefficients.items[i], *function = terms.functions.items[i];
        if (term->number && mpq_sgn(term->number) == 0)
            continue;
        const bool divides = term->kind == LR_EXPR_QUOTIENT;
        if (!function->number)
            LR_TRY(lr_expr_binary(pool, &function, LR_EXPR_PRODUCT,
                                  divides ? term->operands[0] : term, function));
        if (!function->number && divides)
            LR_TRY(lr_expr_binary(pool, &function, LR_EXPR_QUOTIENT, function, term->operands[1]));
        LR_TRY(lr_exprs_push(pool, &kept, function->number ? term : function));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, kept.items, kept.count);
}

lr_status lr_collect_terms(lr_pool *pool, const lr_expr **out, const lr_parametric_system *system,
                           const lr_expr *e)
{
    lr_family family;
    LR_TRY(lr_family_with_atoms(pool, &family, system, &(lr_exprs){0}, LR_GREVLEX));
    return collect_on_family(pool, out, &family, NULL, e, false);
}

/* ---- Regularity. Exact values know nothing of a prime over K(a, b, ...), or of a declared
 * constant. But what is regular at one member of the family is so at almost all. */

/* Pi and the atoms get their values. */
static lr_status specialise_atom(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    (void)pool;
    const lr_specialisation *special = *(const lr_specialisation **)data;
    const lr_domain *domain = special->domain;
    for (uint32_t s = domain->first_generator + domain->ngenerators; s < domain->ring.nvars; s++)
        if (lr_expr_compare(domain->meanings[s], e) == 0)
            *out = special->values[s];
    return LR_OK;
}

static lr_status regular_when_specialised(lr_pool *pool, const lr_specialisation *special,
                                          const lr_polys *prime, const lr_expr *numerator)
{
    const lr_domain *domain = special->domain;
    const uint32_t count = lr_symbols_count(&domain->symbols);
    const lr_expr **values;
    LR_NEW(values, pool, count);
    for (uint32_t s = 0; s < count; s++) {
        values[s] = special->values[s];
        if (!values[s])
            LR_TRY(lr_expr_symbol(pool, values + s,
                                  special->renaming[s] != LR_ABSENT ? special->renaming[s]
                                                                    : special->ring.nvars + s));
    }
    LR_TRY(lr_expr_substitute(pool, &numerator, numerator, values, count));
    LR_TRY(lr_expr_rewrite(pool, &numerator, numerator, specialise_atom, &special));
    return lr_taylor_coefficients(pool, NULL, prime, numerator, NULL, 0);
}

/* Fractions with a large denominator, since sin(pi*a) vanishes at every integer. */
static lr_status require_regular(lr_pool *pool, const lr_domain *domain,
                                 const lr_component_answer *component, const lr_expr *numerator)
{
    lr_status status = LR_UNLUCKY;
    for (uint32_t attempt = 0;
         attempt < REGULARITY_ATTEMPTS && (status == LR_UNLUCKY || status == LR_UNDEFINED);
         attempt++) {
        lr_specialisation special;
        lr_polys prime;
        LR_TRY(lr_specialisation_draw(pool, &special, domain, 1 << 20, 1000003));
        LR_TRY(lr_specialisation_prime(pool, &prime, &special, &component->prime));
        status = prime.count > 0
                     ? regular_when_specialised(pool, &special, &prime, numerator)
                     : LR_FAIL(pool, LR_UNDEFINED, "the numerator cannot be shown to be regular");
    }
    return status;
}

/* ---- The residue */

/* The Taylor coefficients at the point, or if there are several zeros, at a point with unknown
 * coordinates. Those are further symbols at first, and the variables in the end. */
static lr_status taylor_at_component(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                                     const lr_component_answer *moments, const lr_expr *numerator)
{
    const uint32_t nvars = symbols->nvars, count = lr_symbols_count(symbols);
    lr_polys origin = {.ring = {&lr_rationals, nvars, LR_GREVLEX, 0}};
    const lr_expr **shifted, **back, *base;
    LR_NEW(shifted, pool, nvars);
    LR_NEW(back, pool, (size_t)count + nvars);
    for (uint32_t var = nvars; var--;) {
        lr_poly x;
        LR_TRY(lr_poly_variable(pool, &x, &origin.ring, var));
        LR_TRY(lr_polys_push(pool, &origin, &x));
        LR_TRY(lr_expr_symbol(pool, back + count + var, var));
        LR_TRY(lr_expr_symbol(pool, &base, count + var));
        LR_TRY(lr_expr_binary(pool, shifted + var, LR_EXPR_SUM, back[count + var],
                              moments->degree == 1 ? moments->point.items[var] : base));
    }
    LR_TRY(lr_expr_substitute(pool, &numerator, numerator, shifted, nvars));
    LR_TRY(lr_taylor_coefficients(pool, out, &origin, numerator, moments->orders,
                                  moments->coefficients.count));
    for (size_t i = 0; i < moments->coefficients.count; i++)
        LR_TRY(lr_expr_substitute(pool, out + i, out[i], back, count + nvars));
    return LR_OK;
}

static lr_status closed_sum(lr_pool *pool, const lr_expr **out, lr_branch *branch,
                            const lr_component_answer *component, const lr_expr *residue)
{
    lr_two_zeros zeros;
    bool simplified;
    LR_TRY(collect_on_family(pool, out, branch->family, component, residue, true));
    if (*out)
        return LR_OK;
    if (component->degree > 2)
        return lr_sum_over_roots(pool, out, branch, residue);
    LR_TRY(lr_branch_two_zeros(pool, &zeros, branch));
    LR_TRY(lr_sum_at_two_zeros(pool, out, &simplified, &zeros, residue));
    return simplified ? collect_on_family(pool, out, branch->family, NULL, *out, false) : LR_OK;
}

lr_status lr_branch_holomorphic(lr_pool *pool, const lr_expr **out, const lr_expr **sum,
                                lr_branch *branch, const lr_component_answer *component,
                                const lr_expr *numerator)
{
    const lr_domain *domain = &branch->family->domain;
    lr_component_answer moments = *component;
    const lr_expr **terms;
    if (component->degree > 1 || domain->symbols.nconstants > 0)
        LR_TRY(require_regular(pool, domain, component, numerator));
    LR_TRY(lr_branch_operator(pool, &moments, branch, true));
    LR_NEW(terms, pool, moments.coefficients.count);
    LR_TRY(taylor_at_component(pool, terms, &domain->symbols, &moments, numerator));
    for (size_t i = 0; i < moments.coefficients.count; i++)
        LR_TRY(lr_expr_binary(pool, terms + i, LR_EXPR_PRODUCT, moments.coefficients.items[i],
                              terms[i]));
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_SUM, terms, moments.coefficients.count));
    LR_TRY(collect_on_family(pool, out, branch->family, component, *out, false));
    *sum = *out;
    const lr_status status =
        component->degree == 1 ? LR_OK : closed_sum(pool, sum, branch, component, *out);
    if (status != LR_UNDEFINED && status != LR_LIMIT)
        return status;
    /* A closed form may be too large, or be refused on a branch cut. The residue stands without. */
    *sum = NULL;
    return lr_checkpoint(pool);
}
