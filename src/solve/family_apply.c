/* Residues over K(a, b, ...). They are rebuilt from their own values, and not from the operators,
 * which are often far larger. */
#include "expr/form.h"
#include "linalg/extension.h"
#include "series/jet.h"
#include "solve/solvers.h"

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
    const lr_field *k = at->ring.field;
    const size_t degree = problem->branch.degree;
    lr_point point;
    lr_poly moments, residue;
    lr_formula fraction;
    void *value, *trace;
    LR_TRY(lr_branch_moments(pool, &point, &moments, &problem->branch, at, learning));
    LR_TRY(lr_formula_at(pool, &fraction, &problem->numerator, at));
    LR_NEW_VECTOR(value, pool, k, degree + 1);
    LR_TRY(pair_with_fraction(pool, value, &point, &moments, &fraction));
    LR_TRY(lr_quotient_poly(pool, &residue, point.quotient, value));
    LR_TRY(lr_polys_push(pool, out, &residue));
    if (degree == 1)
        return LR_OK;
    LR_TRY(lr_extension_trace_form(pool, &trace, point.field));
    lr_vector_dot(k, lr_at(k, value, degree), trace, value, degree);
    return lr_polys_push_constant(pool, out, lr_get(k, value, degree));
}

static lr_status residue_on_branch(lr_pool *pool, lr_residue_answer *out, size_t index,
                                   const lr_family *family, const lr_component_answer *component,
                                   const lr_expr *numerator)
{
    residue_problem problem;
    lr_exprs found;
    LR_TRY(lr_branch_init(pool, &problem.branch, family, component));
    if (!lr_is_parametric_fraction(numerator)) {
        LR_TRY(lr_branch_holomorphic(pool, out->residues + index, &problem.branch, component,
                                     numerator));
        out->sums[index] = component->degree == 1 ? out->residues[index] : NULL;
        return LR_OK;
    }
    LR_TRY(lr_formula_init(pool, &problem.numerator, &family->domain, numerator));
    LR_TRY(lr_rebuild(pool, &found, &family->domain, "residue", residue_at_values, &problem));
    out->residues[index] = found.items[0];
    out->sums[index] = found.items[found.count - 1];
    return LR_OK;
}

/* In one variable, the polynomials that the numerator divides by join the denominator. */
static lr_status merge_numerator(lr_pool *pool, lr_parametric_system *system,
                                 const lr_expr **numerator)
{
    const lr_expr *top, *bottom;
    if (system->symbols.nvars != 1)
        return LR_OK;
    LR_TRY(lr_form_split(pool, &top, &bottom, *numerator));
    if (!bottom || !lr_is_parametric_fraction(bottom))
        return LR_OK;
    *numerator = top;
    LR_TRY(lr_expr_binary(pool, &bottom, LR_EXPR_PRODUCT, system->denominators.items[0], bottom));
    system->denominators = (lr_exprs){0};
    return lr_exprs_push(pool, &system->denominators, bottom);
}

static lr_status total_of_sums(lr_pool *pool, lr_residue_answer *out, size_t count,
                               const lr_family *family, bool fractions)
{
    const lr_expr *sum;
    out->total = count == 1 ? out->sums[0] : NULL;
    for (size_t i = 0; i < count; i++)
        if (!out->sums[i] || count == 1)
            return LR_OK;
    if (fractions)
        return lr_rebuild_sum(pool, &out->total, &family->domain,
                              &(lr_exprs){count, count, out->sums});
    LR_TRY(lr_expr_nary(pool, &sum, LR_EXPR_SUM, out->sums, count));
    return lr_collect_terms(pool, &out->total, family->system, NULL, sum);
}

lr_status lr_family_residues(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                             const lr_question *q, const lr_expr *numerator)
{
    const lr_map_answer *map = &q->known->answer;
    LR_SCRATCH(scratch, pool);
    lr_parametric_system merged = lr_parametric_system_of(q);
    lr_exprs trees = {0};
    lr_family family;
    LR_TRY(lr_family_admit(pool, LR_METHOD_AUTO));
    LR_TRY(merge_numerator(scratch, &merged, &numerator));
    const bool fraction = lr_is_parametric_fraction(numerator);
    if (fraction)
        LR_TRY(lr_exprs_push(scratch, &trees, numerator));
    for (size_t i = 0; i < map->count; i++)
        for (size_t j = 0; j < map->components[i].prime.count; j++)
            LR_TRY(lr_exprs_push(scratch, &trees, map->components[i].prime.items[j]));
    LR_TRY(lr_family_init(scratch, &family, &merged, &trees));
    LR_NEW(out->residues, pool, 2 * map->count);
    out->sums = out->residues + map->count;
    for (*failed = 0; *failed < map->count; ++*failed) {
        const lr_status status =
            residue_on_branch(scratch, out, *failed, &family, map->components + *failed, numerator);
        /* A pole at only some of the conjugate zeros looks like bad luck that never ends. */
        LR_TRY(status == LR_UNLUCKY && merged.denominators.items != q->denominators.items
                   ? lr_numerator_has_pole(pool)
                   : status);
    }
    LR_TRY(total_of_sums(scratch, out, map->count, &family, fraction));
    for (size_t i = 0; i <= 2 * map->count; i++) {
        const lr_expr **tree = i < 2 * map->count ? out->residues + i : &out->total;
        if (*tree)
            LR_TRY(lr_expr_copy(pool, tree, *tree));
    }
    return lr_pool_end(scratch);
}
