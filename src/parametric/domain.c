#include "parametric/domain.h"

#include "core/random.h"
#include "expr/expand.h"
#include "parametric/numbers.h"
#include "parametric/relations.h"

/* Whether e is exp(n) for a whole n, which is a power of the atom E. */
static bool is_power_of_e(const lr_expr *e)
{
    return e->kind == LR_EXPR_EXP && lr_expr_is_integer(e->operands[0]);
}

/* The symbol of a number or an atom, or else LR_ABSENT. */
static uint32_t domain_symbol_of(const lr_domain *domain, const lr_expr *e)
{
    for (uint32_t s = domain->first_generator; s < domain->ring.nvars; s++) {
        const lr_expr *meaning = domain->meanings[s];
        if (meaning &&
            ((is_power_of_e(e) && is_power_of_e(meaning)) || lr_expr_compare(meaning, e) == 0))
            return s;
    }
    return LR_ABSENT;
}

bool lr_domain_holds(const lr_domain *domain, const lr_expr *e)
{
    if (!lr_is_arithmetic(e))
        return domain ? lr_is_radical(e) || domain_symbol_of(domain, e) != LR_ABSENT
                      : e->kind != LR_EXPR_INFINITY && !lr_expr_has_symbols(e, 0, UINT32_MAX);
    for (size_t i = 0; i < e->count; i++)
        if (!lr_domain_holds(domain, e->operands[i]))
            return false;
    return true;
}

bool lr_is_parametric_fraction(const lr_expr *numerator)
{
    return lr_domain_holds(&(lr_domain){0}, numerator);
}

bool lr_is_over_domain(const lr_exprs *a, const lr_exprs *b)
{
    for (size_t i = 0; a && i < a->count; i++)
        if (!lr_domain_holds(NULL, a->items[i]))
            return false;
    return !b || lr_is_over_domain(b, NULL);
}

bool lr_is_parametric(const lr_symbols *symbols, const lr_exprs *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_expr_classify(list->items[i]) == LR_CLASS_TRANSCENDENTAL)
            return true;
    return lr_exprs_have_symbols(list, symbols->nvars, symbols->nparams + symbols->nconstants);
}

/* ---- What the trees hold */

typedef struct {
    lr_exprs radicals, numbers, atoms;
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

static lr_status domain_note(lr_pool *pool, lr_exprs *list, const lr_expr *e)
{
    LR_TRY(lr_exprs_number(pool, list, &(size_t){0}, e));
    return lr_checkpoint(pool);
}

static lr_status domain_visit(lr_pool *pool, domain_survey *survey, const lr_expr *e);

/* A root or a function, other than a root of a rational number. */
static lr_status domain_note_constant(lr_pool *pool, domain_survey *survey, const lr_expr *e)
{
    bool algebraic;
    LR_TRY(lr_is_algebraic(pool, &algebraic, e));
    if (algebraic && e->kind == LR_EXPR_POWER)
        LR_TRY(domain_visit(pool, survey, e->operands[0]));
    if (is_power_of_e(e)) {
        LR_TRY(lr_expr_ratio(pool, &e, 1, 1));
        LR_TRY(lr_expr_unary(pool, &e, LR_EXPR_EXP, e));
    }
    return domain_note(pool, algebraic ? &survey->numbers : &survey->atoms, e);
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
    if (lr_is_radical(e)) {
        survey->has_i |= lr_radical_needs_i(e);
        LR_TRY(domain_note(pool, &survey->radicals, e));
    } else if (!lr_is_arithmetic(e)) {
        return domain_note_constant(pool, survey, e);
    }
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(domain_visit(pool, survey, e->operands[i]));
    return LR_OK;
}

static lr_status domain_survey_list(lr_pool *pool, domain_survey *survey, const lr_exprs *list)
{
    if (!lr_is_over_domain(list, NULL))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "here coefficients and points must be finite, and rational functions of the "
                       "parameters; "
                       "make a root or a function of one a parameter of its own");
    for (size_t i = 0; i < list->count; i++) {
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

static lr_status domain_name_parameters(lr_pool *pool, lr_domain *domain,
                                        const domain_survey *survey)
{
    const lr_expr *symbol;
    LR_NEW(domain->params, pool, domain->symbols.nparams + survey->atoms.count + 1);
    for (uint32_t s = domain->symbols.nvars; s < domain->first_generator; s++)
        if (survey->used[s])
            domain->params[domain->nparams++] = s;
    for (size_t i = !survey->has_pi; i <= survey->atoms.count; i++) {
        domain->params[domain->nparams++] = domain->ring.nvars;
        LR_TRY(i ? domain_new_symbol(pool, &symbol, domain, survey->atoms.items[i - 1])
                 : domain_new_symbol(pool, &domain->pi, domain, &lr_expr_pi));
    }
    return LR_OK;
}

/* The simplest generators come last, so that normal forms prefer them. */
static lr_status domain_name_symbols(lr_pool *pool, lr_domain *domain, const domain_survey *survey)
{
    const lr_expr *symbol;
    domain->numbers = survey->numbers;
    domain->atoms = survey->atoms;
    LR_NEW(domain->meanings, pool,
           domain->ring.nvars + domain->radicals.count + survey->numbers.count +
               survey->atoms.count + 2);
    LR_NEW(domain->roots, pool, domain->radicals.count);
    for (size_t i = survey->numbers.count; i-- > 0;)
        LR_TRY(domain_new_symbol(pool, &symbol, domain, survey->numbers.items[i]));
    for (size_t j = 0; j < domain->radicals.count; j++)
        LR_TRY(domain_name_root(pool, domain, j));
    if (survey->has_i)
        LR_TRY(domain_new_symbol(pool, &domain->i, domain, &lr_expr_i));
    domain->ngenerators = domain->ring.nvars - domain->first_generator;
    return domain_name_parameters(pool, domain, survey);
}

static lr_status domain_rule(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const lr_domain *domain = *(const lr_domain **)data;
    if (lr_is_radical(e))
        return lr_radicals_express(pool, out, &domain->radicals, domain->roots, domain->i, e);
    *out = e->kind == LR_EXPR_I ? domain->i : e->kind == LR_EXPR_PI ? domain->pi : NULL;
    if (lr_is_arithmetic(e) || domain_symbol_of(domain, e) == LR_ABSENT)
        return LR_OK;
    LR_TRY(lr_expr_symbol(pool, out, domain_symbol_of(domain, e)));
    return is_power_of_e(e) ? lr_expr_binary(pool, out, LR_EXPR_POWER, *out, e->operands[0])
                            : LR_OK;
}

lr_status lr_domain_rewrite(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                            const lr_expr *e)
{
    return lr_expr_rewrite(pool, out, e, domain_rule, &domain);
}

lr_status lr_domain_tree(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                         const lr_poly *f)
{
    lr_ring own = f->ring;
    lr_poly shown;
    own.nvars = lr_symbols_count(&domain->symbols);
    LR_TRY(lr_expr_poly(pool, out, f));
    if (own.nvars == f->ring.nvars)
        return LR_OK;
    if (lr_expr_has_symbols(*out, own.nvars, f->ring.nvars))
        return lr_expr_substitute(pool, out, *out, domain->meanings, f->ring.nvars);
    LR_TRY(lr_poly_rename(pool, &shown, &own, f, NULL));
    return lr_expr_poly(pool, out, &shown);
}

/* ---- The field */

static lr_status domain_relate(lr_pool *pool, lr_domain *domain, const lr_exprs *minimal)
{
    const size_t count = domain->numbers.count;
    lr_exprs equations = {0};
    for (size_t i = 0; i < count; i++) {
        const lr_expr *number = domain->numbers.items[count - 1 - i], *equation;
        LR_TRY(lr_evident_equation(pool, &equation, number, domain_symbol_of(domain, number)));
        LR_TRY(lr_domain_rewrite(pool, &equation, domain, equation));
        LR_TRY(lr_exprs_push(pool, &equations, equation));
    }
    return lr_find_relations(pool, domain, minimal, &equations);
}

lr_status lr_domain_with_atoms(lr_pool *pool, lr_domain *out, const lr_parametric_system *system,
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

lr_status lr_domain_init(lr_pool *pool, lr_domain *out, const lr_parametric_system *system,
                         const lr_exprs *trees)
{
    LR_TRY(lr_domain_with_atoms(pool, out, system, trees));
    if (out->atoms.count == 0)
        return LR_OK;
    return LR_FAIL(pool, LR_UNDEFINED,
                   "here constants must be pi or algebraic; declare any other, such as E or "
                   "log(2), as a parameter");
}

lr_status lr_domain_relations(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                              const lr_domain *domain)
{
    uint32_t *symbols;
    LR_NEW(symbols, pool, domain->ngenerators);
    for (uint32_t g = 0; g < domain->ngenerators; g++)
        symbols[g] = domain->first_generator + g;
    return lr_polys_rename(pool, out, ring, &domain->relations, symbols);
}

lr_status lr_parametric_check(lr_pool *pool, const lr_parametric_system *system)
{
    LR_SCRATCH(scratch, pool);
    lr_domain domain;
    LR_TRY(lr_domain_with_atoms(scratch, &domain, system, &(lr_exprs){0}));
    return lr_pool_end(scratch);
}
