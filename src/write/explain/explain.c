#include "write/explain/explain.h"

#include "write/write.h"

/* What each object is for. A sentence is said once for each component. */
static const struct {
    const char *title, *purpose;
} step_texts[] = {
    [LR_STEP_BASIS] = {"reduced Groebner basis", "It shows that the zeros are finitely many, and "
                                                 "it is what the decomposition starts from."},
    [LR_STEP_PRIME] = {"prime", "Its zeros are conjugate, so one operator serves them all. "
                                "Coefficients are taken modulo it."},
    [LR_STEP_PRIMARY] =
        {"primary ideal",
         "It is what the denominators generate near these zeros. Its members have residue 0 here."},
    [LR_STEP_NOETHER] = {"Noether operators", "Together they decide membership in the primary "
                                              "ideal, so the residue is a combination of them."},
    [LR_STEP_ANNIHILATORS] = {"annihilators", "They kill the class of 1 over the denominators, so "
                                              "the residue kills all that their adjoints give."},
    [LR_STEP_SYSTEM] = {"linear system", "That is a linear condition on the coefficients of S in "
                                         "the Noether operators. The last is set to 1."},
    [LR_STEP_S] = {"the operator S",
                   "No unknown is free, so this is the residue operator but for a factor."},
    [LR_STEP_H] = {"the factor h", "It is the multiplicity over S of the Jacobian, since the "
                                   "residue of the Jacobian is the multiplicity."},
    [LR_STEP_T] =
        {"the residue operator",
         "It is h times S. The residue of a numerator at each zero is T of that numerator there."},
    [LR_STEP_CHECK] = {
        "check", "T has passed the exact certificate, and T of the Jacobian is the multiplicity."}};

typedef struct {
    lr_page page;
    uint32_t said;  /* a bit for each kind of step whose purpose was given */
    size_t noether; /* the operators of the basis so far */
    size_t components;
} walk_through;

static void say_numbered(lr_page *p, const char *letter, size_t number)
{
    lr_put_format(&p->line, p->latex ? "%s_{%zu}" : "%s%zu", letter, number);
}

static bool entry_is_zero(const lr_expr *e)
{
    return e->poly ? e->poly->length == 0 : e->number && mpq_sgn(e->number) == 0;
}

/* The unknown that an equation is solved for. */
static size_t first_unknown(const lr_list_report *system, size_t equation)
{
    size_t first = 0;
    while (entry_is_zero(system->items.items[equation * system->rank + first]))
        first++;
    return first;
}

static void say_equation(lr_page *p, const lr_list_report *system, size_t equation)
{
    const size_t first = first_unknown(system, equation);
    bool empty = true;
    say_numbered(p, "s", first + 1);
    lr_say(p, " = ");
    for (size_t i = first + 1; i < system->rank; i++) {
        const lr_expr *entry = system->items.items[equation * system->rank + i];
        if (entry_is_zero(entry))
            continue;
        lr_say(p, empty ? "(" : " + (");
        lr_say_expr(p, entry);
        lr_say_either(p, ")*", ")\\,");
        say_numbered(p, "s", i + 1);
        empty = false;
    }
    lr_say(p, empty ? "0" : "");
}

size_t lr_list_length(const lr_list_report *objects)
{
    return objects->operator_count + objects->items.count / LR_MAX(objects->rank, 1);
}

static void say_free_unknowns(lr_page *p, const lr_list_report *system)
{
    size_t free_count = 0;
    for (uint32_t i = 0; i + 1 < system->rank; i++) {
        bool leads = false;
        for (size_t e = 0; e < lr_list_length(system); e++)
            leads |= first_unknown(system, e) == i;
        if (leads)
            continue;
        if (free_count++ == 0)
            lr_begin_formula(p, "still free: ");
        else
            lr_say_either(p, ", ", ",\\allowbreak ");
        say_numbered(p, "s", (size_t)i + 1);
    }
    if (free_count > 0)
        lr_end_formula(p);
    else
        lr_say_line(p, "still free: none");
}

static void say_heading(walk_through *w, const lr_step *step, size_t count)
{
    lr_page *p = &w->page;
    const bool by_order = step->kind >= LR_STEP_NOETHER && step->kind <= LR_STEP_SYSTEM;
    if (step->kind == LR_STEP_PRIME) {
        *w = (walk_through){.page = *p, .components = step->components};
        p->level = 0;
        lr_blank_line(p);
        lr_put_format(&p->line, "component %zu of %zu: degree %zu, multiplicity %zu",
                      step->component + 1, step->components, step->degree, step->multiplicity);
        lr_end_line(p);
        p->level = 1;
    }
    if (!(w->said >> step->kind & 1)) {
        lr_blank_line(p);
        lr_say_paragraph(p, step_texts[step->kind].title, step_texts[step->kind].purpose);
    }
    w->said |= UINT32_C(1) << step->kind;
    if (!by_order)
        return;
    lr_put_format(&p->line, "%s %s order %zu:%s", step_texts[step->kind].title,
                  step->kind == LR_STEP_SYSTEM ? "after" : "of", (size_t)step->order,
                  count ? "" : " none");
    lr_end_line(p);
}

static void explain_step(walk_through *w, const lr_step *step, const lr_list_report *objects)
{
    static const char *const left_sides[] = {[LR_STEP_S] = "S = ",
                                             [LR_STEP_H] = "h = ",
                                             [LR_STEP_T] = "T = ",
                                             [LR_STEP_CHECK] = "T(J) = "};
    lr_page *p = &w->page;
    say_heading(w, step, lr_list_length(objects));
    p->level++;
    for (size_t i = 0; i < lr_list_length(objects); i++) {
        lr_begin_formula(p, "");
        if (step->kind == LR_STEP_NOETHER)
            say_numbered(p, "L", ++w->noether);
        lr_say(p, step->kind == LR_STEP_NOETHER ? " = "
                  : left_sides[step->kind]      ? left_sides[step->kind]
                                                : "");
        if (step->kind == LR_STEP_SYSTEM)
            say_equation(p, objects, i);
        else if (step->operators)
            lr_write_operator(&p->line, &p->notation, objects->operators + i, p->nvars);
        else
            lr_say_expr(p, objects->items.items[i]);
        lr_end_formula(p);
    }
    if (step->kind == LR_STEP_SYSTEM)
        say_free_unknowns(p, objects);
    p->level--;
}

void lr_explain_names(lr_page *p, const lr_frame *frame)
{
    const lr_symbols *symbols = &frame->symbols;
    lr_begin_formula(p, "variables: ");
    lr_write_names(&p->line, &p->notation, 0, symbols->nvars);
    lr_end_formula(p);
    if (symbols->nparams > 0) {
        lr_begin_formula(p, "parameters: ");
        lr_write_names(&p->line, &p->notation, symbols->nvars, symbols->nparams);
        lr_end_formula(p);
    }
    if (symbols->nconstants > 0)
        lr_formula_line(p, "constants: ", frame->minimal.items, frame->minimal.count);
}

void lr_explain_no_zeros(lr_page *p, const lr_question *q)
{
    lr_blank_line(p);
    lr_say_line(p, q->at ? "the point is not a zero" : "no zeros");
}

lr_status lr_explain(lr_pool *pool, const char **out, const lr_question *q, bool latex)
{
    LR_SCRATCH(scratch, pool);
    lr_buffer text = {.pool = pool};
    walk_through w = {0};
    lr_page *p = &w.page;
    lr_steps_report report;
    LR_TRY(lr_solve_steps(scratch, &report, q));
    if (!lr_page_begin(p, &text, &q->frame.symbols, latex ? LR_FORMAT_LATEX : LR_FORMAT_TEXT))
        return text.status;
    lr_explain_names(p, &q->frame);
    for (size_t i = 0; i < report.denominators.count; i++) {
        lr_begin_formula(p, "");
        say_numbered(p, "f", i + 1);
        lr_say(p, " = ");
        lr_say_expr(p, report.denominators.items[i]);
        lr_end_formula(p);
    }
    for (size_t i = 0; i < report.count; i++)
        explain_step(&w, report.steps + i, report.objects + i);
    if (w.components == 0)
        lr_explain_no_zeros(p, q);
    lr_page_end(p);
    lr_pool_free(scratch);
    return lr_buffer_finish(&text, out);
}
