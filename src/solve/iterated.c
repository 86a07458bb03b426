/* A product of rational functions goes to residue/iterated. So does one whose other factors are
 * functions of linear forms with rational Taylor coefficients, once those are cut off at the order
 * that the rational part allows. Anything else is a Laurent series in one variable after another.
 */
#include "solve/iterated.h"

#include "core/context.h"
#include "residue/iterated/iterated.h"
#include "solve/germ/origin.h"
#include "solve/products/lines.h"
#include "solve/products/values.h"
#include "solve/solvers.h"

/* ---- The form at the origin */

/* At infinity x is 1/w, and dx is -dw/w^2. */
static lr_status iterated_centre(lr_pool *pool, const lr_expr **out, const lr_question *q,
                                 const lr_expr *form)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    const lr_expr **places, *x;
    lr_tree_powers product = {0};
    LR_NEW(places, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++) {
        const lr_expr *at = q->at ? q->at->items[var] : NULL;
        LR_TRY(lr_expr_symbol(pool, &x, var));
        places[var] = x;
        if (at && at->kind == LR_EXPR_INFINITY) {
            LR_TRY(lr_expr_reciprocal(pool, places + var, x));
            LR_TRY(lr_expr_power(pool, &x, x, -2, 1));
            LR_TRY(lr_expr_unary(pool, &x, LR_EXPR_NEGATION, x));
            LR_TRY(lr_tree_powers_push(pool, &product, x, 1));
        } else if (at && !lr_expr_is_zero_number(at)) {
            LR_TRY(lr_expr_binary(pool, places + var, LR_EXPR_SUM, x, at));
        }
        if (q->constant_term)
            LR_TRY(lr_tree_powers_push(pool, &product, places[var], -1));
    }
    LR_TRY(lr_expr_substitute(pool, &form, form, places, nvars));
    LR_TRY(lr_tree_powers_push(pool, &product, form, 1));
    return lr_tree_powers_product(pool, out, &product);
}

/* ---- Rational products */

typedef struct {
    lr_domain domain;
    size_t count;
    lr_formula *terms;
    /* With these there is one term, and the other formulas are factors of it: each is to be taken
     * at its form in place of the first variable. */
    lr_exprs forms;
} iterated_sum;

static lr_status iterated_sum_init(lr_pool *pool, iterated_sum *out, const lr_frame *frame,
                                   const lr_exprs *terms)
{
    const lr_parametric_system system = {frame->symbols, frame->minimal, {0}};
    out->count = terms->count;
    LR_TRY(lr_domain_init(pool, &out->domain, &system, terms));
    LR_NEW(out->terms, pool, terms->count);
    for (size_t t = 0; t < terms->count; t++)
        LR_TRY(lr_formula_init(pool, &out->terms[t], &out->domain, terms->items[t]));
    return LR_OK;
}

/* Appends 1 + form, with the exponent 0. */
static lr_status iterated_push_form(lr_pool *pool, lr_powers *f, const lr_expr *form)
{
    lr_poly one, unit;
    LR_TRY(lr_poly_int(pool, &one, &f->bases.ring, 1));
    LR_TRY(lr_poly_convert(pool, &unit, &f->bases.ring, form->poly));
    LR_TRY(lr_poly_add(pool, &unit, &unit, &one));
    return lr_powers_push(pool, f, &unit, 0);
}

static lr_status iterated_compose_at(lr_pool *pool, lr_powers *f, const iterated_sum *sum,
                                     const lr_valuation *at)
{
    for (size_t i = 0; i < sum->forms.count; i++) {
        lr_formula value;
        lr_poly outer;
        LR_TRY(iterated_push_form(pool, f, sum->forms.items[i]));
        LR_TRY(lr_formula_at(pool, &value, &sum->terms[1 + i], at));
        LR_TRY(lr_product_expand(pool, &outer, &value.top));
        if (outer.length == 0 || lr_poly_monomial(&outer, outer.length - 1)[0] > 0)
            return lr_zero_divisor(pool);
        LR_TRY(lr_polys_push(pool, &f->outers, &outer));
    }
    return LR_OK;
}

static lr_status iterated_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    (void)learning;
    const iterated_sum *sum = data;
    void *total;
    LR_NEW_VECTOR(total, pool, at->ring.field, 1);
    for (size_t t = 0; t < sum->count - sum->forms.count; t++) {
        LR_SCRATCH(scratch, pool);
        lr_powers f = {.bases = {.ring = at->ring}, .outers = {.ring = at->ring}};
        LR_TRY(iterated_compose_at(scratch, &f, sum, at));
        LR_TRY(lr_powers_times_formula(scratch, &f, &sum->terms[t], at));
        LR_TRY(lr_iterated_residue(scratch, total, &f));
        lr_pool_free(scratch);
    }
    return lr_polys_push_constant(pool, out, total);
}

static lr_status iterated_rational(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                                   const lr_exprs *terms, const lr_exprs *forms)
{
    iterated_sum *sum;
    lr_exprs results;
    LR_NEW(sum, pool, 1);
    sum->forms = *forms;
    LR_TRY(iterated_sum_init(pool, sum, frame, terms));
    LR_TRY(lr_rebuild_or_prove(pool, &results, &sum->domain, "taking iterated residues",
                               iterated_at_values, sum));
    *out = results.items[0];
    return LR_OK;
}

/* ---- Functions of linear forms */

typedef struct {
    const lr_frame *frame;
    lr_tree_powers fractions, constants;
    lr_lines lines;
    bool is_general; /* whether some factor is none of these */
    iterated_sum leading;
    lr_exprs formulas, forms; /* as in an iterated_sum */
} iterated_term;

static lr_status iterated_sort_factor(lr_pool *pool, iterated_term *term, const lr_expr *base,
                                      int32_t exponent)
{
    const lr_symbols *symbols = &term->frame->symbols;
    bool taken;
    if (lr_is_parametric_fraction(base))
        return lr_tree_powers_push(pool, &term->fractions, base, exponent);
    if (!lr_expr_has_symbols(base, 0, symbols->nvars))
        return lr_tree_powers_push(pool, &term->constants, base, exponent);
    LR_TRY(lr_lines_take(pool, &taken, &term->lines, symbols, base, exponent, true));
    term->is_general |= !taken;
    return LR_OK;
}

/* For each line, the highest power of its form that can matter. */
static lr_status iterated_orders_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                           bool learning, void *data)
{
    (void)learning;
    const iterated_term *term = data;
    lr_powers f = {.bases = {.ring = at->ring}};
    lr_poly order;
    lr_torus torus = {.vanishes = true};
    bool is_zero = false;
    for (size_t i = 0; i < term->lines.count; i++)
        LR_TRY(iterated_push_form(pool, &f, term->lines.items[i].form));
    LR_TRY(lr_powers_times_formula(pool, &f, term->leading.terms, at));
    for (size_t i = 0; i < f.bases.count; i++)
        is_zero |= f.bases.items[i].length == 0;
    if (!is_zero)
        LR_TRY(lr_torus_init(pool, &torus, &f));
    for (size_t i = 0; i < term->lines.count; i++) {
        LR_TRY(lr_poly_int(pool, &order, &at->ring,
                           torus.vanishes ? 0 : lr_torus_highest_power(&torus, &f, i)));
        LR_TRY(lr_polys_push(pool, out, &order));
    }
    return LR_OK;
}

static lr_status iterated_find_orders(lr_pool *pool, lr_exprs *out, iterated_term *term)
{
    const lr_expr *leading;
    lr_exprs first;
    int32_t valuation;
    for (const lr_line *line = term->lines.items; line < term->lines.items + term->lines.count;
         line++) {
        LR_TRY(lr_line_series(pool, &first, &valuation, line, NULL, term->frame, 0));
        LR_TRY(lr_tree_powers_times(pool, &term->fractions, line->form, valuation));
    }
    LR_TRY(lr_tree_powers_product(pool, &leading, &term->fractions));
    LR_TRY(iterated_sum_init(pool, &term->leading, term->frame, &(lr_exprs){1, 1, &leading}));
    return lr_rebuild_or_prove(pool, out, &term->leading.domain, "bounding the orders",
                               iterated_orders_at_values, term);
}

/* Turns the lines into polynomials, if their coefficients are rational enough. A polynomial in a
 * form of several terms is not multiplied out. */
static lr_status iterated_truncate(lr_pool *pool, iterated_term *term)
{
    lr_exprs orders;
    const lr_expr *first, *unit;
    LR_TRY(iterated_find_orders(pool, &orders, term));
    LR_TRY(lr_expr_symbol(pool, &first, 0));
    for (size_t i = 0; i < term->lines.count && !term->is_general; i++) {
        const lr_line *line = &term->lines.items[i];
        const bool is_long = line->form->poly->length > 1;
        lr_exprs coefficients;
        int32_t valuation;
        LR_TRY(lr_line_series(pool, &coefficients, &valuation, line, NULL, term->frame,
                              (uint32_t)mpz_get_ui(mpq_numref(orders.items[i]->number))));
        LR_TRY(lr_polynomial_in(pool, &unit, &coefficients, is_long ? first : line->form));
        term->is_general = !lr_is_parametric_fraction(unit);
        if (is_long)
            LR_TRY(lr_exprs_push(pool, &term->forms, line->form));
        LR_TRY(is_long ? lr_exprs_push(pool, &term->formulas, unit)
                       : lr_tree_powers_push(pool, &term->fractions, unit, 1));
    }
    return LR_OK;
}

/* ---- One form */

static lr_status iterated_by_series(lr_pool *pool, const lr_expr **out, const lr_tree_powers *term,
                                    const lr_frame *frame)
{
    const uint32_t nvars = frame->symbols.nvars;
    LR_TRY(lr_tree_powers_product(pool, out, term));
    for (uint32_t var = 0; var < nvars; var++) {
        LR_TRY(lr_progress(pool, "taking iterated residues", var, nvars));
        LR_TRY(lr_frame_residue(pool, out, frame, *out, var));
    }
    return LR_OK;
}

/* Appends a term to the rational ones, or its residue to the values. */
static lr_status iterated_add_term(lr_pool *pool, lr_exprs *rational, lr_exprs *values,
                                   const lr_frame *frame, const lr_tree_powers *factors)
{
    iterated_term term = {.frame = frame};
    const lr_expr *e;
    LR_TRY(lr_exprs_push(pool, &term.formulas, NULL));
    for (size_t i = 0; i < factors->bases.count; i++)
        LR_TRY(iterated_sort_factor(pool, &term, factors->bases.items[i], factors->exponents[i]));
    if (term.lines.count > 0 && !term.is_general) {
        /* A line fails if it is 0, say. The general series then say what is wrong, if anything. */
        const lr_status status = iterated_truncate(pool, &term);
        term.is_general |= status == LR_UNDEFINED;
        LR_TRY(term.is_general && status == LR_UNDEFINED ? LR_OK : status);
    }
    if (term.is_general) {
        LR_TRY(iterated_by_series(pool, &e, factors, frame));
        return lr_exprs_push(pool, values, e);
    }
    LR_TRY(lr_tree_powers_product(pool, &e, &term.fractions));
    if (term.constants.bases.count + term.forms.count == 0)
        return lr_exprs_push(pool, rational, e);
    term.formulas.items[0] = e;
    LR_TRY(iterated_rational(pool, &e, frame, &term.formulas, &term.forms));
    LR_TRY(lr_tree_powers_push(pool, &term.constants, e, 1));
    LR_TRY(lr_tree_powers_product(pool, &e, &term.constants));
    return lr_exprs_push(pool, values, e);
}

static lr_status iterated_solve_form(lr_pool *pool, const lr_expr **out, const lr_question *q,
                                     const lr_expr *form)
{
    LR_SCRATCH(scratch, pool);
    lr_tree_terms terms = {0};
    lr_exprs rational = {0}, values = {0};
    LR_TRY(iterated_centre(scratch, &form, q, form));
    LR_TRY(lr_tree_terms_add(scratch, &terms, form, q->frame.symbols.nvars));
    for (size_t t = 0; t < terms.count; t++) {
        const lr_status status =
            iterated_add_term(scratch, &rational, &values, &q->frame, &terms.items[t]);
        if (status == LR_UNDEFINED && q->at)
            return LR_FAIL(pool, status, "%s, once the point is moved to 0",
                           lr_pool_context(pool)->message);
        LR_TRY(status);
    }
    LR_TRY(iterated_rational(scratch, &form, &q->frame, &rational, &(lr_exprs){0}));
    if (values.count > 0) {
        if (!lr_expr_is_zero_number(form))
            LR_TRY(lr_exprs_push(scratch, &values, form));
        LR_TRY(lr_add_values(scratch, &form, &q->frame, &values));
    }
    LR_TRY(lr_expr_copy(pool, out, form));
    return lr_pool_end(scratch);
}

lr_status lr_solve_iterated(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    const lr_map_report map = {.answer.proved = out->guarantee == LR_PROVED,
                               .without_operators = true};
    lr_result *results;
    LR_TRY(lr_check_square(pool, q->frame.symbols.nvars, q->frame.symbols.nvars));
    if (q->at && !lr_place_is_point(q))
        return LR_FAIL(pool, LR_ARGUMENT, "the point must be given by its coordinates");
    LR_TRY(lr_start_results(pool, &results, out, q, &map));
    out->residues->kind = q->constant_term ? LR_CONSTANT_TERM : LR_ITERATED;
    out->residues->totals_only = true;
    for (size_t i = 0; i < q->numerators.count; i++)
        LR_TRY(lr_name_numerator(
            pool, iterated_solve_form(pool, &results[i].exact.total, q, results[i].numerator), q,
            i));
    return LR_OK;
}
