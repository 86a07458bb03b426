#include "solve/products/integrand.h"

#include "notation/notation.h"

static lr_status integrand_check(lr_pool *pool, lr_jk_integrand *f)
{
    const lr_question *q = f->question;
    const uint32_t nvars = q->frame.symbols.nvars;
    LR_TRY(lr_check_square(pool, nvars, nvars));
    if (q->eta.count != nvars)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "eta needs one number for each variable, and has %zu for %zu", q->eta.count,
                       (size_t)nvars);
    if (q->at && !lr_place_is_point(q))
        return LR_FAIL(pool, LR_ARGUMENT, "the point must be given by its coordinates");
    LR_NEW_RATIONALS(f->eta, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++) {
        const lr_expr *entry = q->eta.items[var];
        if (entry->kind != LR_EXPR_NUMBER)
            LR_TRY(lr_simplify(pool, &entry, entry));
        if (entry->kind != LR_EXPR_NUMBER)
            return LR_FAIL(pool, LR_ARGUMENT, "the entries of eta must be rational numbers");
        mpq_set(f->eta + var, entry->number);
        if (q->at && q->at->items[var]->kind == LR_EXPR_INFINITY)
            return LR_FAIL(pool, LR_ARGUMENT, "Jeffrey-Kirwan residues are taken at finite points");
    }
    return LR_OK;
}

/* ---- The factors */

static lr_status integrand_refuse(lr_pool *pool, const lr_question *q, size_t i, const char *fault)
{
    const char *text;
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &(lr_exprs){1, 1, q->denominators.items + i}));
    return LR_FAIL(pool, LR_ARGUMENT, "factor %zu, %s, %s", i + 1, text, fault);
}

/* Writes e^exponent as constants times a power of the outermost form that is typed, whose sign and
 * scale then count. Leaves the factors as they are if it cannot. */
static lr_status integrand_peel(lr_pool *pool, lr_jk_integrand *f, lr_tree_powers *constants,
                                const lr_expr *e, int32_t exponent)
{
    const uint32_t nvars = f->question->frame.symbols.nvars;
    if (lr_written_degree(e, nvars) <= 1)
        return lr_tree_powers_push(pool, &f->factors, e, -exponent);
    lr_expr shell = *e, *stand_ins;
    const lr_expr **operands;
    lr_tree_powers parts = {0};
    size_t varying = 0, inner = 0;
    LR_NEW(stand_ins, pool, e->count);
    LR_NEW(operands, pool, e->count);
    for (size_t i = 0; i < e->count; i++) {
        const bool varies = lr_expr_has_symbols(e->operands[i], 0, nvars);
        varying += varies;
        inner = varies ? i : inner;
        stand_ins[i] = (lr_expr){.kind = LR_EXPR_SYMBOL};
        operands[i] = varies ? stand_ins + i : e->operands[i];
    }
    shell.operands = operands;
    if (varying == 1)
        LR_TRY(lr_tree_powers_times(pool, &parts, &shell, exponent));
    for (size_t i = 0; i < parts.bases.count; i++)
        if (parts.bases.items[i] == stand_ins + inner && parts.exponents[i] > 0)
            LR_TRY(integrand_peel(pool, f, constants, e->operands[inner], parts.exponents[i]));
        else if (!lr_expr_has_symbols(parts.bases.items[i], 0, nvars))
            LR_TRY(lr_tree_powers_push(pool, constants, parts.bases.items[i], -parts.exponents[i]));
    return LR_OK;
}

/* Those without a charge go to the constants. */
static lr_status integrand_read_factors(lr_pool *pool, lr_jk_integrand *f,
                                        lr_tree_powers *constants)
{
    const lr_question *q = f->question;
    for (size_t i = 0; i < q->denominators.count; i++) {
        bool is_rational;
        LR_TRY(lr_linear_forms_read(pool, &is_rational, &f->forms, f->factors.bases.items[i]));
        if (!is_rational)
            return integrand_refuse(pool, q, i, "has a linear part that is not over Q");
        const lr_linear_form *form = &f->forms.items[i];
        if (!lr_vector_is_zero(&lr_rationals, form->row, q->frame.symbols.nvars))
            continue;
        if (form->top.length == 0)
            return integrand_refuse(pool, q, i, "is zero");
        LR_TRY(lr_tree_powers_push(pool, constants, f->factors.bases.items[i],
                                   f->factors.exponents[i]));
    }
    return LR_OK;
}

/* ---- The numerators */

static bool integrand_is_entire(const lr_expr *e, uint32_t nvars)
{
    if (!lr_expr_has_symbols(e, 0, nvars))
        return true;
    if (e->kind == LR_EXPR_QUOTIENT && lr_expr_has_symbols(e->operands[1], 0, nvars))
        return false;
    if (e->kind == LR_EXPR_POWER &&
        !(lr_expr_is_integer(e->operands[1]) && mpq_sgn(e->operands[1]->number) >= 0))
        return false;
    bool entire = e->kind <= LR_EXPR_EXP || e->kind == LR_EXPR_SIN || e->kind == LR_EXPR_COS ||
                  e->kind == LR_EXPR_SINH || e->kind == LR_EXPR_COSH;
    for (size_t i = 0; entire && i < e->count; i++)
        entire = integrand_is_entire(e->operands[i], nvars);
    return entire;
}

/* Sorts the factors of a term into lines, functions and fractions. If any can be singular, each
 * function is kept with those on its line, as 1/sin(x) must be with x, and sin(x) with 1/x. */
static lr_status integrand_sort(lr_pool *pool, lr_jk_term *term, const lr_tree_powers *all,
                                const lr_symbols *symbols)
{
    bool *taken;
    LR_NEW(taken, pool, all->bases.count);
    term->is_entire = true;
    for (size_t i = 0; i < all->bases.count; i++) {
        const lr_expr *base = all->bases.items[i];
        term->is_entire &= all->exponents[i] > 0 ? integrand_is_entire(base, symbols->nvars)
                                                 : !lr_expr_has_symbols(base, 0, symbols->nvars);
    }
    for (size_t i = 0; i < all->bases.count; i++) {
        const lr_expr *base = all->bases.items[i];
        if (lr_is_parametric_fraction(base))
            continue;
        if (!term->is_entire && lr_expr_has_symbols(base, 0, symbols->nvars))
            LR_TRY(lr_lines_take(pool, taken + i, &term->lines, symbols, base, all->exponents[i],
                                 true));
        if (!taken[i])
            LR_TRY(lr_tree_powers_push(pool, &term->functions, base, all->exponents[i]));
        taken[i] = true;
    }
    for (size_t i = 0; i < all->bases.count; i++) {
        const lr_expr *base = all->bases.items[i];
        if (!taken[i] && lr_expr_has_symbols(base, 0, symbols->nvars))
            LR_TRY(lr_lines_take(pool, taken + i, &term->lines, symbols, base, all->exponents[i],
                                 false));
        if (!taken[i])
            LR_TRY(lr_tree_powers_push(pool, &term->fractions, base, all->exponents[i]));
    }
    return LR_OK;
}

static lr_status integrand_split_numerators(lr_pool *pool, lr_jk_integrand *f)
{
    const lr_question *q = f->question;
    for (size_t i = 0; i < q->numerators.count; i++) {
        lr_tree_terms terms = {0};
        LR_TRY(lr_tree_terms_add(pool, &terms, q->numerators.items[i], q->frame.symbols.nvars));
        LR_RESERVE(f->terms, pool, f->capacity, f->count + terms.count);
        for (size_t t = 0; t < terms.count; t++) {
            f->terms[f->count].numerator = i;
            LR_TRY(integrand_sort(pool, &f->terms[f->count++], &terms.items[t], &q->frame.symbols));
        }
    }
    return LR_OK;
}

/* The Taylor coefficients of functions may hold any parameter of a numerator. */
static lr_status integrand_find_domain(lr_pool *pool, lr_jk_integrand *f)
{
    const lr_question *q = f->question;
    const lr_parametric_system system = lr_parametric_system_of(q);
    lr_exprs trees = {0};
    for (size_t var = 0; q->at && var < q->at->count; var++)
        LR_TRY(lr_exprs_push(pool, &trees, q->at->items[var]));
    for (const lr_jk_term *term = f->terms; term < f->terms + f->count; term++) {
        for (size_t i = 0; i < term->fractions.bases.count; i++)
            LR_TRY(lr_exprs_push(pool, &trees, term->fractions.bases.items[i]));
        for (uint32_t i = 0; lr_jk_term_has_functions(term) && i < system.symbols.nparams; i++) {
            const lr_expr *parameter;
            LR_TRY(lr_expr_symbol(pool, &parameter, system.symbols.nvars + i));
            if (lr_expr_has_symbols(q->numerators.items[term->numerator], parameter->symbol, 1))
                LR_TRY(lr_exprs_push(pool, &trees, parameter));
        }
    }
    LR_TRY(lr_domain_init(pool, &f->domain, &system, &trees));
    return lr_linear_forms_init(pool, &f->forms, &f->domain);
}

/* Moves the linear forms with a rational charge out of the fractions, and the constants in. */
static lr_status integrand_read_term(lr_pool *pool, lr_jk_term *term, lr_linear_forms *forms,
                                     const lr_tree_powers *constants)
{
    const uint32_t nvars = forms->domain->symbols.nvars;
    const lr_tree_powers all = term->fractions;
    const lr_expr *rest;
    term->fractions = (lr_tree_powers){0};
    term->first_form = forms->count;
    for (size_t i = 0; i < all.bases.count; i++) {
        bool is_form = lr_written_degree(all.bases.items[i], nvars) == 1;
        if (is_form)
            LR_TRY(lr_linear_forms_read(pool, &is_form, forms, all.bases.items[i]));
        if (is_form &&
            lr_vector_is_zero(&lr_rationals, forms->items[forms->count - 1].row, nvars)) {
            is_form = false;
            forms->count--;
        }
        LR_TRY(lr_tree_powers_push(pool, is_form ? &term->linear : &term->fractions,
                                   all.bases.items[i], all.exponents[i]));
    }
    for (size_t i = 0; i < constants->bases.count; i++)
        LR_TRY(lr_tree_powers_push(pool, &term->fractions, constants->bases.items[i],
                                   constants->exponents[i]));
    LR_TRY(lr_tree_powers_product(pool, &rest, &term->fractions));
    return lr_formula_init(pool, &term->rest, forms->domain, rest);
}

/* ---- Symmetry of all that is not a linear form */

static lr_status integrand_are_equal(lr_pool *pool, bool *out, const lr_expr *a, const lr_expr *b,
                                     uint32_t nvars)
{
    *out = true;
    for (uint32_t var = 0; *out && var < nvars; var++)
        *out = lr_expr_has_symbols(a, var, 1) == lr_expr_has_symbols(b, var, 1);
    if (!*out || lr_expr_compare(a, b) == 0)
        return LR_OK;
    LR_TRY(lr_expr_unary(pool, &b, LR_EXPR_NEGATION, b));
    LR_TRY(lr_expr_binary(pool, &a, LR_EXPR_SUM, a, b));
    const lr_status status = lr_simplify(pool, &a, a);
    *out = status == LR_OK && lr_expr_is_zero_number(a);
    return status == LR_LIMIT || status == LR_UNDEFINED ? lr_checkpoint(pool) : status;
}

/* Whether exchanging two variables is seen to permute some factors. */
static lr_status integrand_exchanges(lr_pool *pool, bool *out, const lr_tree_powers *list,
                                     uint32_t v, uint32_t w, uint32_t nvars)
{
    LR_SCRATCH(scratch, pool);
    const lr_expr **swap, *image;
    bool *matched;
    LR_NEW(swap, scratch, nvars);
    LR_NEW(matched, scratch, list->bases.count);
    LR_TRY(lr_expr_symbol(scratch, swap + v, w));
    LR_TRY(lr_expr_symbol(scratch, swap + w, v));
    *out = true;
    for (size_t i = 0; *out && i < list->bases.count; i++) {
        LR_TRY(lr_expr_substitute(scratch, &image, list->bases.items[i], swap, nvars));
        *out = image == list->bases.items[i];
        for (size_t j = 0; !*out && j < list->bases.count; j++)
            if (!matched[j] && list->exponents[j] == list->exponents[i]) {
                LR_TRY(integrand_are_equal(scratch, out, image, list->bases.items[j], nvars));
                matched[j] = *out;
            }
    }
    return lr_pool_end(scratch);
}

static lr_status integrand_append(lr_pool *pool, lr_tree_powers *list, const lr_tree_powers *more)
{
    for (size_t i = 0; i < more->bases.count; i++)
        LR_TRY(lr_tree_powers_push(pool, list, more->bases.items[i], more->exponents[i]));
    return LR_OK;
}

/* Refines the symmetry of the arrangement.  */
static lr_status integrand_find_symmetry(lr_pool *pool, lr_jk_term *term, const lr_question *q)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    lr_tree_powers others = {0};
    uint32_t *kinds;
    LR_NEW(kinds, pool, nvars);
    LR_TRY(integrand_append(pool, &others, &term->fractions));
    LR_TRY(integrand_append(pool, &others, &term->functions));
    for (size_t i = 0; i < term->lines.count; i++)
        LR_TRY(integrand_append(pool, &others, &term->lines.items[i].factors));
    LR_TRY(lr_symmetry_init(pool, &term->symmetry, &term->arrangement, NULL));
    const uint32_t *first = term->symmetry.first;
    for (uint32_t w = 0; w < nvars; w++) {
        bool exchanges = false;
        kinds[w] = w;
        for (uint32_t v = 0; !exchanges && v < w; v++) {
            if (kinds[v] == v && first[v] == first[w])
                LR_TRY(integrand_exchanges(pool, &exchanges, &others, v, w, nvars));
            kinds[w] = exchanges ? v : w;
        }
    }
    return lr_symmetry_init(pool, &term->symmetry, &term->arrangement, kinds);
}

/* ---- Arrangements */

static lr_status integrand_arrange(lr_pool *pool, lr_arrangement *out, const lr_jk_integrand *f,
                                   const lr_jk_term *term)
{
    const uint32_t nvars = f->domain.symbols.nvars;
    const lr_linear_form *forms = f->forms.items;
    LR_TRY(lr_arrangement_new(pool, out, f->eta, nvars,
                              nvars + (uint32_t)f->forms.constants.output_count,
                              f->factors.bases.count + term->linear.bases.count));
    for (size_t i = 0; i < f->factors.bases.count; i++)
        if (!lr_vector_is_zero(&lr_rationals, forms[i].row, nvars))
            LR_TRY(lr_arrangement_times(pool, out, forms[i].row, f->factors.exponents[i], true));
    for (size_t i = 0; i < term->linear.bases.count; i++)
        LR_TRY(lr_arrangement_times(pool, out, forms[term->first_form + i].row,
                                    term->linear.exponents[i], false));
    return LR_OK;
}

static lr_status integrand_read_point(lr_pool *pool, lr_jk_integrand *f)
{
    lr_exprs generators;
    bool is_rational;
    LR_TRY(lr_place_generators(pool, &generators, f->question));
    for (size_t i = generators.count; i-- > 0;)
        LR_TRY(lr_linear_forms_read(pool, &is_rational, &f->forms, generators.items[i]));
    return LR_OK;
}

lr_status lr_jk_integrand_init(lr_pool *pool, lr_jk_integrand *out, const lr_question *q)
{
    lr_tree_powers constants = {0};
    *out = (lr_jk_integrand){.question = q};
    LR_TRY(integrand_check(pool, out));
    for (size_t i = 0; i < q->denominators.count; i++) {
        LR_TRY(integrand_peel(pool, out, &constants, q->denominators.items[i], 1));
        if (out->factors.bases.count == i)
            return integrand_refuse(pool, q, i,
                                    "is not a power of one linear form; give each factor apart");
    }
    LR_TRY(integrand_split_numerators(pool, out));
    LR_TRY(integrand_find_domain(pool, out));
    LR_TRY(integrand_read_factors(pool, out, &constants));
    if (q->at)
        LR_TRY(integrand_read_point(pool, out));
    for (lr_jk_term *term = out->terms; term < out->terms + out->count; term++)
        LR_TRY(integrand_read_term(pool, term, &out->forms, &constants));
    LR_TRY(lr_linear_forms_finish(pool, &out->forms));
    for (lr_jk_term *term = out->terms; term < out->terms + out->count; term++) {
        LR_TRY(integrand_arrange(pool, &term->arrangement, out, term));
        LR_TRY(integrand_find_symmetry(pool, term, q));
    }
    return integrand_arrange(pool, &out->divisors, out, &(lr_jk_term){0});
}
