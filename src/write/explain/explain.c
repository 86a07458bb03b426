#include "write/explain/explain.h"

#include "residue/dmodule/dmodule.h"
#include "weyl/weyl.h"
#include "write/page.h"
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

static lr_status say_object(lr_pool *pool, lr_page *p, const lr_poly *object, bool is_operator)
{
    lr_operator_terms op;
    lr_polys coefficients;
    lr_exp *orders;
    if (!is_operator) {
        lr_write_poly(&p->line, &p->notation, object);
        return LR_OK;
    }
    LR_TRY(lr_weyl_split(pool, &orders, &coefficients, object));
    LR_TRY(lr_exprs_of_polys(pool, &op.coefficients, &coefficients, 0));
    op.orders = orders;
    lr_write_operator(&p->line, &p->notation, &op, p->nvars);
    return LR_OK;
}

/* An equation whose first entry is 1, solved for that unknown. */
static lr_status say_equation(lr_pool *pool, lr_page *p, const lr_poly *equation, size_t unknowns)
{
    const uint32_t first = LR_POSITION(&equation->ring, equation->monomials);
    bool empty = true;
    say_numbered(p, "s", (size_t)first + 1);
    lr_say(p, " = ");
    for (uint32_t i = first + 1; i < unknowns; i++) {
        lr_poly entry;
        LR_TRY(lr_poly_slice(pool, &entry, equation, i, 1));
        LR_TRY(lr_poly_negate(pool, &entry, &entry));
        if (entry.length == 0)
            continue;
        lr_say(p, empty ? "(" : " + (");
        lr_write_poly(&p->line, &p->notation, &entry);
        lr_say_either(p, ")*", ")\\,");
        say_numbered(p, "s", (size_t)i + 1);
        empty = false;
    }
    lr_say(p, empty ? "0" : "");
    return LR_OK;
}

static void say_free_unknowns(lr_page *p, const lr_step *step)
{
    const lr_polys *equations = &step->objects;
    size_t free_count = 0;
    for (uint32_t i = 0; i + 1 < step->multiplicity; i++) {
        bool leads = false;
        for (size_t e = 0; e < equations->count; e++)
            leads |= LR_POSITION(&equations->ring, equations->items[e].monomials) == i;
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

static void say_heading(walk_through *w, const lr_step *step)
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
                  step->objects.count ? "" : " none");
    lr_end_line(p);
}

static lr_status explain_step(lr_pool *pool, const lr_step *step, void *data)
{
    static const char *const left_sides[] = {[LR_STEP_S] = "S = ",
                                             [LR_STEP_H] = "h = ",
                                             [LR_STEP_T] = "T = ",
                                             [LR_STEP_CHECK] = "T(J) = "};
    walk_through *w = data;
    lr_page *p = &w->page;
    say_heading(w, step);
    p->level++;
    for (size_t i = 0; i < step->objects.count; i++) {
        const lr_poly *object = step->objects.items + i;
        lr_begin_formula(p, "");
        if (step->kind == LR_STEP_NOETHER)
            say_numbered(p, "L", ++w->noether);
        lr_say(p, step->kind == LR_STEP_NOETHER ? " = "
                  : left_sides[step->kind]      ? left_sides[step->kind]
                                                : "");
        LR_TRY(step->kind == LR_STEP_SYSTEM ? say_equation(pool, p, object, step->multiplicity)
                                            : say_object(pool, p, object, step->operators));
        lr_end_formula(p);
    }
    if (step->kind == LR_STEP_SYSTEM)
        say_free_unknowns(p, step);
    p->level--;
    return p->out->status;
}

lr_status lr_explain(lr_pool *pool, const char **out, const lr_system *system,
                     const lr_polys *prime, const lr_symbols *symbols, bool latex, bool as_printed)
{
    lr_buffer text = {.pool = pool};
    walk_through w = {0};
    lr_page *p = &w.page;
    lr_polys f;
    if (!lr_page_begin(p, &text, symbols, latex ? LR_FORMAT_LATEX : LR_FORMAT_TEXT))
        return text.status;
    lr_begin_formula(p, "variables: ");
    lr_write_names(&p->line, &p->notation, 0, symbols->nvars);
    lr_end_formula(p);
    LR_TRY(lr_system_expand(pool, &f, system));
    for (size_t i = 0; i < f.count; i++) {
        lr_begin_formula(p, "");
        say_numbered(p, "f", i + 1);
        lr_say(p, " = ");
        lr_write_poly(&p->line, &p->notation, f.items + i);
        lr_end_formula(p);
    }
    LR_TRY(lr_dmodule_observe(pool, &(lr_map){0}, system, prime,
                              &(lr_observer){explain_step, &w, as_printed}));
    if (w.components == 0) {
        lr_blank_line(p);
        lr_say_line(p, prime ? "the point is not a zero" : "no zeros");
    }
    lr_page_end(p);
    return lr_buffer_finish(&text, out);
}
