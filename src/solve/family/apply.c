/* Residues over K(a, b, ...). They are rebuilt from their own values, and not from the operators,
 * which are often far larger. */
#include "core/context.h"
#include "expr/form.h"
#include "interpolate/short/tree.h"
#include "series/jet.h"
#include "solve/solvers.h"

/* From this many characters on, a sum over roots only grows when it is multiplied out. */
enum { LONG_SUM_AT_ROOTS = 100 };

typedef struct {
    lr_branch branch;
    lr_formula numerator;
} residue_problem;

static lr_status jet_of_product(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                const lr_product *f)
{
    LR_TRY(lr_jet_constant(pool, out, jets, &jets->atoms->one));
    for (size_t i = 0; i < f->bases.count; i++) {
        lr_jet factor;
        LR_TRY(lr_jet_of_poly(pool, &factor, jets, f->bases.items + i));
        if (f->exponents[i] > 1)
            LR_TRY(lr_jet_pow(pool, &factor, jets, &factor, f->exponents[i]));
        LR_TRY(lr_jet_mul(pool, out, jets, out, &factor));
    }
    return LR_OK;
}

static lr_status pair_with_fraction(lr_pool *pool, void *out, const lr_point *point,
                                    const lr_poly *moments, const lr_formula *fraction)
{
    const lr_place place = {point->field, point->coordinates, .ring = moments->ring};
    lr_atoms atoms;
    lr_table orders;
    const lr_jets jets = {&atoms, &orders};
    lr_jet top, bottom;
    lr_exact value;
    LR_TRY(lr_atoms_init(pool, &atoms, &place));
    LR_TRY(lr_jet_orders(pool, &orders, moments->ring.nvars, moments->monomials, moments->length));
    LR_TRY(jet_of_product(pool, &top, &jets, &fraction->top));
    if (fraction->bottom.bases.count > 0) {
        LR_TRY(jet_of_product(pool, &bottom, &jets, &fraction->bottom));
        const lr_status status = lr_jet_div(pool, &top, &jets, &top, &bottom);
        LR_TRY(status == LR_UNLUCKY ? lr_numerator_has_pole(pool) : status);
    }
    LR_TRY(lr_jet_pair(&jets, &value, &top, moments));
    lr_vector_copy(point->field, out, value.values, value.length);
    return LR_OK;
}

/* The residue, and its trace if there are several zeros. */
static lr_status residue_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    residue_problem *problem = data;
    const bool several = problem->branch.degree > 1;
    lr_point point;
    lr_poly moments;
    lr_formula fraction;
    void *values;
    LR_TRY(lr_branch_moments(pool, &point, &moments, &problem->branch, at, learning));
    LR_TRY(lr_formula_at(pool, &fraction, &problem->numerator, at));
    LR_NEW_VECTOR(values, pool, point.field, 2);
    LR_TRY(pair_with_fraction(pool, values, &point, &moments, &fraction));
    if (several)
        LR_TRY(lr_point_traces(pool, lr_at(point.field, values, 1), &point, values, 1));
    return lr_branch_normal_forms(pool, out, &problem->branch, at, &point, values, several ? 2 : 1);
}

/* One numerator, on the family that it leads to. */
typedef struct {
    lr_parametric_system system;
    lr_family family;
    const lr_expr *numerator;
    bool fraction; /* whether the numerator is one over the domain */
    bool merged;   /* whether its poles have joined the denominator */
    bool adopts;   /* whether the operators of the map are used */
} family_form;

static lr_status residue_on_branch(lr_pool *pool, lr_residue_answer *out, size_t index,
                                   const family_form *form, const lr_component_answer *component)
{
    const lr_domain *domain = &form->family.domain;
    residue_problem problem;
    lr_exprs found;
    LR_TRY(lr_branch_init(pool, &problem.branch, &form->family, component));
    if (form->adopts)
        LR_TRY(lr_branch_adopt(pool, &problem.branch, component));
    if (!form->fraction)
        return lr_branch_holomorphic(pool, out->residues + index, out->sums + index,
                                     &problem.branch, component, form->numerator);
    LR_TRY(lr_formula_init(pool, &problem.numerator, domain, form->numerator));
    LR_TRY(lr_rebuild_checked(pool, &found, domain, "residue", residue_at_values, &problem));
    out->residues[index] = found.items[0];
    out->sums[index] = found.items[found.count - 1];
    return LR_OK;
}

/* Whether a tree is a fraction over the field of the map, with any further roots of rationals. */
static lr_status is_fraction_on_map(lr_pool *pool, bool *out, const lr_question *q,
                                    const lr_expr *e)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    lr_exprs trees = {0};
    lr_domain domain;
    *out = lr_is_parametric_fraction(e);
    if (*out || !lr_domain_holds(NULL, e))
        return LR_OK;
    LR_TRY(lr_push_map_trees(pool, &trees, &q->known->answer, false));
    LR_TRY(lr_domain_with_atoms(pool, &domain, &system, &trees));
    *out = lr_domain_holds(&domain, e);
    return LR_OK;
}

/* In one variable, the polynomials that the numerator divides by join the denominator. */
static lr_status merge_numerator(lr_pool *pool, family_form *form, const lr_question *q)
{
    const lr_expr *top = NULL, *bottom = NULL;
    if (q->frame.symbols.nvars == 1)
        LR_TRY(lr_form_split(pool, &top, &bottom, form->numerator));
    if (bottom)
        LR_TRY(is_fraction_on_map(pool, &form->merged, q, bottom));
    if (!form->merged)
        return LR_OK;
    form->numerator = top;
    form->system.denominators = (lr_exprs){0};
    LR_TRY(lr_expr_binary(pool, &bottom, LR_EXPR_PRODUCT, q->denominators.items[0], bottom));
    return lr_exprs_push(pool, &form->system.denominators, bottom);
}

/* Operators are used where they are what was proved, or what the method is about. */
static lr_status family_form_init(lr_pool *pool, family_form *out, const lr_question *q,
                                  const lr_expr *numerator)
{
    lr_exprs trees = {0};
    *out = (family_form){.system = lr_parametric_system_of(q), .numerator = numerator};
    LR_TRY(merge_numerator(pool, out, q));
    LR_TRY(is_fraction_on_map(pool, &out->fraction, q, out->numerator));
    out->adopts = !out->merged && (lr_settings_of(pool)->certify || LR_BY_DMODULES(q->method));
    if (out->fraction)
        LR_TRY(lr_exprs_push(pool, &trees, out->numerator));
    LR_TRY(lr_push_map_trees(pool, &trees, &q->known->answer, out->adopts));
    return lr_family_with_atoms(pool, &out->family, &out->system, &trees, q->frame.order);
}

static lr_status total_of_sums(lr_pool *pool, lr_residue_answer *out, const lr_map_answer *map,
                               const family_form *form)
{
    const size_t count = map->count;
    const lr_expr *sum;
    out->total = count == 1 ? out->sums[0] : NULL;
    for (size_t i = 0; i < count; i++)
        if (!out->sums[i] || count == 1)
            return LR_OK;
    if (form->fraction && !form->family.exact)
        return lr_rebuild_sum(pool, &out->total, &form->family.domain,
                              &(lr_exprs){count, count, out->sums});
    LR_TRY(lr_expr_nary(pool, &sum, LR_EXPR_SUM, out->sums, count));
    out->total = sum;
    for (size_t i = 0; !form->fraction && i < count; i++)
        if (map->components[i].degree > 2 && lr_expr_text_length(out->sums[i]) > LONG_SUM_AT_ROOTS)
            return LR_OK;
    const lr_status status = lr_collect_terms(pool, &out->total, &form->system, sum);
    if (form->fraction || (status != LR_UNDEFINED && status != LR_LIMIT))
        return status;
    out->total = sum; /* too large to collect, or refused on a branch cut */
    return lr_checkpoint(pool);
}

lr_status lr_family_residues(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                             const lr_question *q, const lr_expr *numerator)
{
    const lr_map_answer *map = &q->known->answer;
    LR_SCRATCH(scratch, pool);
    family_form form;
    LR_TRY(family_form_init(scratch, &form, q, numerator));
    LR_NEW(out->residues, pool, 2 * map->count);
    out->sums = out->residues + map->count;
    for (*failed = 0; *failed < map->count; ++*failed) {
        const lr_status status =
            residue_on_branch(scratch, out, *failed, &form, map->components + *failed);
        /* A pole at only some of the conjugate zeros looks like bad luck that never ends. */
        LR_TRY(status == LR_UNLUCKY && form.merged ? lr_numerator_has_pole(pool) : status);
    }
    LR_TRY(total_of_sums(scratch, out, map, &form));
    for (size_t i = 0; i <= 2 * map->count; i++) {
        const lr_expr **tree = i < 2 * map->count ? out->residues + i : &out->total;
        if (*tree)
            LR_TRY(lr_expr_copy(pool, tree, *tree));
    }
    return lr_pool_end(scratch);
}
