#include "parametric/domain.h"

#include "core/random.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"

bool lr_is_parametric_fraction(const lr_expr *numerator)
{
    if (numerator->kind == LR_EXPR_POWER)
        return lr_expr_is_integer(numerator->operands[1])
                   ? lr_is_parametric_fraction(numerator->operands[0])
                   : lr_is_radical(numerator);
    if (numerator->kind > LR_EXPR_NEGATION)
        return false;
    for (size_t i = 0; i < numerator->count; i++)
        if (!lr_is_parametric_fraction(numerator->operands[i]))
            return false;
    return true;
}

bool lr_is_parametric(const lr_symbols *symbols, const lr_exprs *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_expr_has_symbols(list->items[i], symbols->nvars,
                                symbols->nparams + symbols->nconstants) ||
            lr_expr_classify(list->items[i]) == LR_CLASS_TRANSCENDENTAL)
            return true;
    return false;
}

/* ---- What the trees hold */

typedef struct {
    lr_exprs radicals;
    bool *used; /* for each of the user's symbols */
    bool has_i, has_pi;
} domain_survey;

static void domain_absorb_number(lr_pool *pool, mpq_srcptr number)
{
    const lr_ring ring = {&lr_rationals, 0, LR_GREVLEX, 0};
    lr_exp one[2] = {0, 0};
    mpq_t view = {*number};
    lr_poly constant = {ring, 1, one, view};
    lr_polys_absorb(pool, &(lr_polys){ring, 1, 1, &constant});
}

static lr_status domain_note_radical(lr_pool *pool, domain_survey *survey, const lr_expr *e)
{
    survey->has_i |= lr_radical_needs_i(e);
    for (size_t i = 0; i < survey->radicals.count; i++)
        if (lr_expr_compare(survey->radicals.items[i], e) == 0)
            return lr_checkpoint(pool);
    return lr_exprs_push(pool, &survey->radicals, e);
}

static lr_status domain_visit(lr_pool *pool, domain_survey *survey, const lr_expr *e)
{
    lr_random_absorb(pool, (uint64_t)e->symbol << 8 | e->kind);
    survey->has_i |= e->kind == LR_EXPR_I;
    survey->has_pi |= e->kind == LR_EXPR_PI;
    if (e->kind == LR_EXPR_NUMBER)
        domain_absorb_number(pool, e->number);
    if (e->kind == LR_EXPR_POLY) {
        lr_poly view = *e->poly;
        lr_polys_absorb(pool, &(lr_polys){view.ring, 1, 1, &view});
    }
    if (lr_is_radical(e))
        LR_TRY(domain_note_radical(pool, survey, e));
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(domain_visit(pool, survey, e->operands[i]));
    return LR_OK;
}

static lr_status domain_survey_list(lr_pool *pool, domain_survey *survey, const lr_exprs *list)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!lr_is_parametric_fraction(list->items[i]))
            return LR_FAIL(pool, LR_ARGUMENT,
                           "denominators and points may hold only rational functions of the "
                           "parameters, pi, I, roots of "
                           "rational numbers and declared constants; declare any other value as a "
                           "parameter or a constant");
        lr_expr_mark_symbols(list->items[i], survey->used);
        LR_TRY(domain_visit(pool, survey, list->items[i]));
    }
    return LR_OK;
}

/* ---- Symbols */

static lr_status domain_new_symbol(lr_pool *pool, const lr_expr **out, lr_domain *domain,
                                   const lr_expr *meaning)
{
    domain->meanings[domain->ring.nvars] = meaning;
    return lr_expr_symbol(pool, out, domain->ring.nvars++);
}

static lr_status domain_name_root(lr_pool *pool, lr_domain *domain, size_t j)
{
    const lr_expr *root;
    mpq_ptr base;
    LR_NEW_RATIONALS(base, pool, 1);
    mpq_set_z(base, domain->radicals.bases + j);
    LR_TRY(lr_expr_number(pool, &domain->roots[j], base));
    if (domain->radicals.orders[j] == 1)
        return LR_OK;
    LR_TRY(lr_expr_power(pool, &root, domain->roots[j], 1, domain->radicals.orders[j]));
    return domain_new_symbol(pool, &domain->roots[j], domain, root);
}

static lr_status domain_name_symbols(lr_pool *pool, lr_domain *domain, const domain_survey *survey)
{
    LR_NEW(domain->meanings, pool, domain->ring.nvars + domain->radicals.count + 2);
    LR_NEW(domain->roots, pool, domain->radicals.count);
    LR_NEW(domain->params, pool, domain->symbols.nparams + 1);
    for (size_t j = 0; j < domain->radicals.count; j++)
        LR_TRY(domain_name_root(pool, domain, j));
    if (survey->has_i)
        LR_TRY(domain_new_symbol(pool, &domain->i, domain, &lr_expr_i));
    domain->ngenerators = domain->ring.nvars - domain->first_generator;
    for (uint32_t s = domain->symbols.nvars; s < domain->first_generator; s++)
        if (survey->used[s])
            domain->params[domain->nparams++] = s;
    if (!survey->has_pi)
        return LR_OK;
    domain->params[domain->nparams++] = domain->ring.nvars;
    return domain_new_symbol(pool, &domain->pi, domain, &lr_expr_pi);
}

static lr_status domain_rule(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const lr_domain *domain = *(const lr_domain **)data;
    if (lr_is_radical(e))
        return lr_radicals_express(pool, out, &domain->radicals, domain->roots, domain->i, e);
    *out = e->kind == LR_EXPR_I ? domain->i : e->kind == LR_EXPR_PI ? domain->pi : NULL;
    return LR_OK;
}

lr_status lr_domain_rewrite(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                            const lr_expr *e)
{
    return lr_expr_rewrite(pool, out, e, domain_rule, &domain);
}

/* ---- Relations */

/* g^n - b for a generator g that stands for b^(1/n), where I is the square root of -1. */
static lr_status domain_root_relation(lr_pool *pool, lr_poly *out, const lr_domain *domain,
                                      uint32_t g)
{
    const lr_expr *meaning = domain->meanings[domain->first_generator + g];
    const lr_ring *ring = &domain->relations.ring;
    LR_TRY(lr_poly_new(pool, out, ring, 2));
    mpq_ptr c = out->coefficients;
    lr_exp order = 2;
    mpq_set_ui(c, 1, 1);
    mpq_set_ui(c + 1, 1, 1);
    if (meaning->kind == LR_EXPR_POWER) {
        order = (lr_exp)mpz_get_ui(mpq_denref(meaning->operands[1]->number));
        mpq_neg(c + 1, meaning->operands[0]->number);
    }
    out->monomials[g] = LR_DEGREE(ring, out->monomials) = order;
    return LR_OK;
}

static lr_status domain_declared_relation(lr_pool *pool, lr_poly *out, const lr_domain *domain,
                                          const lr_expr *minimal, uint32_t g)
{
    const uint32_t symbol = domain->first_generator + g;
    uint32_t *renaming;
    LR_TRY(lr_expr_expand(pool, out, &domain->ring, minimal));
    if (lr_expr_has_symbols(minimal, 0, symbol) ||
        lr_expr_has_symbols(minimal, symbol + 1, domain->ring.nvars) || lr_poly_is_constant(out))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the minimal polynomial of %s must be a polynomial in %s alone",
                       domain->symbols.names[symbol], domain->symbols.names[symbol]);
    LR_NEW(renaming, pool, domain->ring.nvars);
    renaming[symbol] = g;
    return lr_poly_rename(pool, out, &domain->relations.ring, out, renaming);
}

/* Whether the relations of the generators from `first` to before `end` define a field. */
static lr_status domain_is_field(lr_pool *pool, bool *out, const lr_polys *relations,
                                 uint32_t first, uint32_t end)
{
    LR_SCRATCH(scratch, pool);
    lr_polys list = {.ring = relations->ring};
    lr_decomposition parts;
    for (uint32_t g = 0; g < relations->count; g++) {
        lr_poly f = relations->items[g];
        if (g < first || g >= end)
            LR_TRY(lr_poly_variable(scratch, &f, &list.ring, g));
        LR_TRY(lr_polys_push(scratch, &list, &f));
    }
    LR_TRY(lr_decompose(scratch, &parts, &list, false));
    *out = parts.count == 1 && parts.items[0].multiplicity == 1;
    return lr_pool_end(scratch);
}

/* A polynomial that factors would leave open which of its roots is meant. */
static lr_status domain_check_irreducible(lr_pool *pool, const lr_domain *domain)
{
    for (uint32_t g = domain->symbols.nconstants; g-- > 0;) {
        const char *name = domain->symbols.names[domain->first_generator + g];
        bool is_field;
        LR_TRY(domain_is_field(pool, &is_field, &domain->relations, g, g + 1));
        if (!is_field)
            return LR_FAIL(
                pool, LR_ARGUMENT,
                "the minimal polynomial of %s is not irreducible; declare one of its factors",
                name);
        if (g + 1 < domain->ngenerators)
            LR_TRY(domain_is_field(pool, &is_field, &domain->relations, g, domain->ngenerators));
        if (!is_field)
            return LR_FAIL(
                pool, LR_ARGUMENT,
                "the minimal polynomial of %s is not irreducible over the other constants, I and "
                "the roots that occur; write them in terms of each other",
                name);
    }
    return LR_OK;
}

static lr_status domain_relate(lr_pool *pool, lr_domain *domain, const lr_exprs *minimal)
{
    domain->relations.ring = (lr_ring){&lr_rationals, domain->ngenerators, LR_GREVLEX, 0};
    if (domain->ngenerators == 0)
        return LR_OK;
    for (uint32_t g = 0; g < domain->ngenerators; g++) {
        lr_poly relation;
        LR_TRY(g < minimal->count
                   ? domain_declared_relation(pool, &relation, domain, minimal->items[g], g)
                   : domain_root_relation(pool, &relation, domain, g));
        if (lr_poly_degree(&relation) > LR_MAX_CONSTANTS_DEGREE / domain->degree)
            return lr_too_many_constants(pool);
        domain->degree *= lr_poly_degree(&relation);
        LR_TRY(lr_polys_push(pool, &domain->relations, &relation));
    }
    LR_TRY(domain_check_irreducible(pool, domain));
    const lr_polys separate = domain->relations;
    LR_TRY(lr_interreduce(pool, &domain->relations, &separate));
    return lr_standard_monomials(pool, &domain->basis, &domain->relations, LR_MAX_CONSTANTS_DEGREE);
}

lr_status lr_domain_init(lr_pool *pool, lr_domain *out, const lr_parametric_system *system,
                         const lr_exprs *trees)
{
    const lr_symbols *symbols = &system->symbols;
    *out = (lr_domain){.symbols = *symbols,
                       .ring = {&lr_rationals, lr_symbols_count(symbols), LR_GREVLEX, 0},
                       .first_generator = symbols->nvars + symbols->nparams,
                       .degree = 1};
    if (system->minimal.count != symbols->nconstants)
        return LR_FAIL(pool, LR_ARGUMENT, "each constant needs one minimal polynomial");
    domain_survey survey = {0};
    LR_NEW(survey.used, pool, out->ring.nvars);
    LR_TRY(domain_survey_list(pool, &survey, &system->minimal));
    LR_TRY(domain_survey_list(pool, &survey, &system->denominators));
    LR_TRY(domain_survey_list(pool, &survey, trees));
    LR_TRY(lr_radicals_init(pool, &out->radicals, &survey.radicals));
    LR_TRY(domain_name_symbols(pool, out, &survey));
    return domain_relate(pool, out, &system->minimal);
}

lr_status lr_parametric_check(lr_pool *pool, const lr_parametric_system *system)
{
    LR_SCRATCH(scratch, pool);
    lr_domain domain;
    LR_TRY(lr_domain_init(scratch, &domain, system, &(lr_exprs){0}));
    return lr_pool_end(scratch);
}
