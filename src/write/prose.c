/* The layout of each answer, as text and LaTeX have it. */
#include "write/page.h"
#include "write/write.h"

#include <inttypes.h>
#include <string.h>

static void value_line(lr_page *p, const char *label, const lr_expr *value)
{
    if (value) {
        lr_formula_line(p, label, &value, 1);
    } else {
        lr_say(p, label);
        lr_say_line(p, "no closed form");
    }
}

static void list_line(lr_page *p, const char *label, const lr_exprs *list)
{
    if (list->count > 0)
        lr_formula_line(p, label, list->items, list->count);
}

static void names_line(lr_page *p, const char *label, uint32_t first, uint32_t count)
{
    if (count == 0)
        return;
    lr_begin_formula(p, label);
    lr_write_names(&p->line, &p->notation, first, count);
    lr_end_formula(p);
}

static void operator_line(lr_page *p, const char *left_side, const lr_operator_terms *op)
{
    lr_begin_formula(p, "");
    lr_say(p, left_side);
    lr_write_operator(&p->line, &p->notation, op, p->nvars);
    lr_end_formula(p);
}

/* ---- Parts that several answers have */

static void prose_frame(lr_page *p, const lr_frame *frame, bool with_order)
{
    const lr_symbols *symbols = &frame->symbols;
    names_line(p, "variables: ", 0, symbols->nvars);
    names_line(p, "parameters: ", symbols->nvars, symbols->nparams);
    if (symbols->nconstants > 0)
        lr_formula_line(p, "constants: ", frame->minimal.items, frame->minimal.count);
    if (symbols->nvars < 2 || (!with_order && frame->order == LR_GREVLEX))
        return;
    lr_put_format(&p->line, "order: %s", lr_order_name(frame->order));
    if (frame->order == LR_BLOCK)
        lr_put_format(&p->line, " %zu", (size_t)frame->block);
    lr_end_line(p);
}

static void prose_list(lr_page *p, const lr_list_report *list)
{
    const size_t step = LR_MAX(list->rank, 1);
    lr_say(p, list->title);
    lr_say_line(p, list->items.count + list->operator_count > 0 ? ":" : ": none");
    p->level++;
    for (size_t i = 0; i < list->operator_count; i++)
        operator_line(p, "", &list->operators[i]);
    for (size_t i = 0; i < list->items.count; i += step) {
        lr_begin_formula(p, "");
        lr_say(p, list->rank > 0 ? "[" : "");
        lr_say_exprs(p, list->items.items + i, step);
        lr_say(p, list->rank > 0 ? "]" : "");
        lr_end_formula(p);
    }
    p->level--;
}

/* Leaves the page one level further in. */
static void begin_component(lr_page *p, size_t index, const lr_component_answer *c)
{
    lr_put_format(&p->line, "component %zu: degree %zu, multiplicity %zu", index + 1, c->degree,
                  c->multiplicity);
    lr_end_line(p);
    p->level++;
    if (c->point.count > 0) {
        lr_begin_formula(p, "point: ");
        for (size_t var = 0; var < c->point.count; var++) {
            lr_put_format(&p->line, "%s%s = ", var > 0 ? ", " : "", p->notation.names[var]);
            lr_say_expr(p, c->point.items[var]);
        }
    } else {
        lr_begin_formula(p, "prime: ");
        lr_say_either(p, "<", "\\langle ");
        lr_say_exprs(p, c->prime.items, c->prime.count);
        lr_say_either(p, ">", "\\rangle");
    }
    lr_end_formula(p);
}

static void prose_no_components(lr_page *p, bool complete)
{
    lr_say_line(p, complete ? "no zeros" : "the point is not a zero");
}

/* ---- The answers */

static void prose_factors(lr_page *p, const lr_factors_report *factors)
{
    value_line(p, "unit: ", factors->unit);
    lr_say_line(p, factors->factors.count > 0 ? "factors:" : "factors: none");
    p->level++;
    for (size_t i = 0; i < factors->factors.count; i++) {
        const lr_expr *factor = factors->factors.items[i];
        const size_t exponent = factors->exponents[i];
        lr_begin_formula(p, "");
        const bool bracketed =
            exponent > 1 && (factor->poly ? factor->poly->length > 1 : factor->count > 0);
        lr_say(p, bracketed ? "(" : "");
        lr_say_expr(p, factor);
        lr_say(p, bracketed ? ")" : "");
        if (exponent > 1)
            lr_put_format(&p->line, p->latex ? "^{%zu}" : "^%zu", exponent);
        lr_end_formula(p);
    }
    p->level--;
}

static void prose_decomposition(lr_page *p, const lr_decomposition_report *decomposition)
{
    if (decomposition->count == 0)
        lr_say_line(p, "no components");
    for (size_t i = 0; i < decomposition->count; i++) {
        lr_blank_line(p);
        begin_component(p, i, &decomposition->components[i]);
        prose_list(p, &decomposition->lists[i]);
        p->level--;
    }
}

static void prose_denominators(lr_page *p, const lr_exprs *denominators)
{
    list_line(p, denominators->count == 1 ? "denominator: " : "denominators: ", denominators);
}

static void prose_away(lr_page *p, const lr_exprs *away)
{
    list_line(p, "left out, the zeros on: ", away);
}

static void prose_pairing(lr_page *p, const lr_pairing_report *pairing)
{
    prose_denominators(p, &pairing->denominators);
    prose_away(p, &pairing->away);
    list_line(p, "at: ", &pairing->at);
    lr_blank_line(p);
    lr_put_format(&p->line, "dimension: %zu", pairing->basis.count);
    lr_end_line(p);
    list_line(p, "basis: ", &pairing->basis);
    if (pairing->basis.count > 0)
        prose_list(p, &(lr_list_report){.title = "matrix",
                                        .items = pairing->matrix,
                                        .rank = pairing->basis.count});
    list_line(p, "dual basis: ", &pairing->dual);
    if (pairing->socle)
        value_line(p, "socle element: ", pairing->socle);
    if (pairing->has_signature) {
        lr_put_format(&p->line, "signature: %" PRId64, pairing->signature);
        lr_end_line(p);
    }
}

static void prose_map(lr_page *p, const lr_map_report *map)
{
    prose_denominators(p, &map->denominators);
    prose_away(p, &map->away);
    if (map->answer.count == 0)
        prose_no_components(p, map->answer.complete);
    for (size_t i = 0; i < map->answer.count; i++) {
        const lr_component_answer *c = &map->answer.components[i];
        lr_blank_line(p);
        begin_component(p, i, c);
        operator_line(p, "T = ", &(lr_operator_terms){c->coefficients, c->orders});
        p->level--;
    }
}

static void say_decimal(lr_page *p, const char *digits)
{
    const size_t mantissa = p->latex ? strcspn(digits, "e") : strlen(digits);
    lr_put_bytes(&p->line, digits, mantissa);
    if (digits[mantissa])
        lr_put_format(&p->line, " \\cdot 10^{%s}", digits + mantissa + 1);
}

static void say_complex(lr_page *p, const lr_digits *number)
{
    if (!number->re) {
        lr_say(p, "?");
        return;
    }
    const bool has_re = !number->im || strcmp(number->re, "0") != 0;
    if (has_re)
        say_decimal(p, number->re);
    if (!number->im)
        return;
    const bool negative = number->im[0] == '-';
    if (has_re)
        lr_say(p, negative ? " - " : " + ");
    say_decimal(p, number->im + (has_re && negative));
    lr_say_either(p, "*I", "\\,i");
}

static void complex_line(lr_page *p, const char *label, const lr_digits *number)
{
    lr_begin_formula(p, label);
    say_complex(p, number);
    lr_end_formula(p);
}

static void prose_zero(lr_page *p, const lr_zero_digits *zero)
{
    lr_begin_formula(p, "at ");
    for (uint32_t var = 0; var < p->nvars; var++) {
        lr_put_format(&p->line, "%s%s = ", var > 0 ? ", " : "", p->notation.names[var]);
        say_complex(p, &zero->point[var]);
    }
    lr_end_formula(p);
    p->level++;
    complex_line(p, "residue: ", &zero->residue);
    p->level--;
}

static void prose_result(lr_page *p, const lr_map_answer *map, const lr_result *result)
{
    const lr_digits_answer *numeric = result->numeric;
    size_t zero = 0;
    for (size_t i = 0; i < map->count; i++) {
        begin_component(p, i, &map->components[i]);
        if (result->exact.residues)
            value_line(p, "residue: ", result->exact.residues[i]);
        if (result->exact.sums && map->components[i].degree > 1)
            value_line(p, "sum over its zeros: ", result->exact.sums[i]);
        for (; numeric && zero < numeric->count && numeric->zeros[zero].component == i; zero++)
            prose_zero(p, &numeric->zeros[zero]);
        p->level--;
    }
}

/* In one variable the form may have been typed whole, so show how it was taken apart. */
static lr_status prose_form(lr_page *p, const lr_expr *numerator, const lr_expr *denominator)
{
    const lr_expr *form;
    if (lr_expr_is_one(numerator) && denominator->kind == LR_EXPR_QUOTIENT &&
        lr_expr_is_one(denominator->operands[0]))
        form = denominator->operands[1];
    else
        LR_TRY(lr_expr_binary(p->out->pool, &form, LR_EXPR_QUOTIENT, numerator, denominator));
    const bool is_sum = form->kind == LR_EXPR_SUM;
    lr_begin_formula(p, "form: ");
    lr_say(p, is_sum ? "(" : "");
    lr_say_expr(p, form);
    lr_say(p, is_sum ? ")" : "");
    lr_say_either(p, " d", "\\,d");
    lr_say(p, p->notation.names[0]);
    lr_end_formula(p);
    return LR_OK;
}

/* Gives whether the heading shows the one numerator. */
static bool prose_residues_heading(lr_page *p, const lr_frame *frame,
                                   const lr_residues_report *residues)
{
    const lr_map_report *map = &residues->map;
    bool one_form = residues->kind == LR_LOCAL_RESIDUES && map->denominators.count == 1 &&
                    residues->count > 0 && residues->results[0].numerator;
    for (size_t i = 1; one_form && i < residues->count; i++)
        one_form = residues->results[i].map &&
                   residues->results[i].numerator == residues->results[0].numerator;
    if (one_form)
        lr_buffer_try(p->out,
                      prose_form(p, residues->results[0].numerator, map->denominators.items[0]));
    prose_frame(p, frame, false);
    if (residues->kind == LR_JEFFREY_KIRWAN)
        list_line(p, "factors: ", &map->denominators);
    else if (!one_form)
        prose_denominators(p, &map->denominators);
    list_line(p, "eta: ", &residues->eta);
    prose_away(p, &map->away);
    return one_form;
}

static void prose_residues(lr_page *p, const lr_frame *frame, const lr_residues_report *residues)
{
    static const char *const labels[][2] = {[LR_LOCAL_RESIDUES] = {"numerator: ", "sum: "},
                                            [LR_JEFFREY_KIRWAN] = {"numerator: ", "sum: "},
                                            [LR_ITERATED] = {"form: ", "iterated residue: "},
                                            [LR_CONSTANT_TERM] = {"function: ", "constant term: "}};
    const bool one_form = prose_residues_heading(p, frame, residues);
    for (size_t i = 0; i < residues->count; i++) {
        const lr_result *result = &residues->results[i];
        const lr_map_answer *map = lr_components_of(residues, i);
        lr_blank_line(p);
        if (!one_form && result->numerator)
            value_line(p, labels[residues->kind][0], result->numerator);
        if (result->map || residues->kind >= LR_ITERATED)
            list_line(p, "at: ", &result->at);
        if (!residues->totals_only && map->count == 0 && residues->kind == LR_JEFFREY_KIRWAN)
            lr_say_line(p, "no point contributes");
        else if (!residues->totals_only && map->count == 0)
            prose_no_components(p, map->complete);
        if (!residues->totals_only)
            prose_result(p, map, result);
        value_line(p, labels[residues->kind][1], result->exact.total);
        list_line(p, "not in the sum, the singularities of: ", &result->unlisted);
        if (result->numeric)
            complex_line(
                p, map->count ? "total of the zeros listed: " : "value: ", &result->numeric->total);
    }
}

void lr_write_prose(lr_buffer *buffer, const lr_answer *report, lr_format format)
{
    lr_page p;
    if (!lr_page_begin(&p, buffer, &report->frame.symbols, format))
        return;
    if (report->syntax) {
        lr_say(&p, "syntax: ");
        lr_say_line(&p, report->syntax);
    }
    if (report->residues)
        prose_residues(&p, &report->frame, report->residues);
    else
        prose_frame(&p, &report->frame, report->list && report->guarantee != LR_UNSTATED);
    if (report->list)
        prose_list(&p, report->list);
    if (report->factors)
        prose_factors(&p, report->factors);
    if (report->decomposition)
        prose_decomposition(&p, report->decomposition);
    if (report->map)
        prose_map(&p, report->map);
    if (report->pairing)
        prose_pairing(&p, report->pairing);
    if (report->guarantee != LR_UNSTATED) {
        lr_blank_line(&p);
        lr_say_line(&p, lr_guarantee_text(report));
    }
    list_line(&p, "assumed not to be 0: ", &report->excluded);
    lr_page_end(&p);
}

const char *lr_order_name(lr_order order)
{
    return order == LR_LEX ? "lex" : order == LR_BLOCK ? "block" : "grevlex";
}

const char *lr_guarantee_text(const lr_answer *report)
{
    if (report->frame.symbols.nparams > 0)
        return report->guarantee == LR_PROVED
                   ? "proved, for generic values of the parameters"
                   : "checked at fresh primes, for generic values of the parameters";
    if (report->guarantee != LR_PROVED)
        return "checked at fresh primes";
    return report->residues && !report->residues->map.rational ? "proved" : "proved over Q";
}
