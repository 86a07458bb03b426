/* The declarations that make an answer a script for another program. */
#include "write/emit.h"

#include <string.h>

typedef struct {
    lr_buffer *out;
    const lr_notation *notation;
    const lr_answer *report;
    uint32_t nvars, nparams, nconstants; /* the last with the further generators of `numbers` */
    const lr_script_field *numbers;
    const char *primitive, *ring, *field, *answer; /* our own names, which give way to the user's */
} script_head;

static bool has_two_blocks(const script_head *h)
{
    const lr_frame *frame = &h->report->frame;
    return frame->order == LR_BLOCK && frame->block > 0 && frame->block < h->nvars;
}

/* What Macaulay2 and Singular call an order. */
static void put_script_order(const script_head *h, const char *const spellings[4])
{
    const lr_frame *frame = &h->report->frame;
    if (!has_two_blocks(h)) {
        lr_put(h->out, spellings[frame->order == LR_LEX]);
        return;
    }
    lr_put(h->out, spellings[2]);
    lr_put_count(h->out, frame->block);
    lr_put(h->out, spellings[3]);
    lr_put_count(h->out, h->nvars - frame->block);
}

static void put_relations(const script_head *h)
{
    lr_write_exprs(h->out, h->notation,
                   h->numbers ? &h->numbers->relations : &h->report->frame.minimal);
}

static void put_script_comment(const script_head *h, const char *open, const char *close)
{
    const uint32_t own = lr_symbols_count(&h->report->frame.symbols);
    const lr_notation text = {LR_FORMAT_TEXT, h->notation->count, h->notation->names};
    if (h->report->guarantee != LR_UNSTATED)
        lr_put_format(h->out, "%s %s%s\n", open, lr_guarantee_text(h->report), close);
    if (lr_answer_away(h->report)->count > 0) {
        lr_put_format(h->out, "%s left out, the zeros on ", open);
        lr_write_exprs(h->out, &text, lr_answer_away(h->report));
        lr_put_format(h->out, " %s\n", close);
    }
    if (h->nconstants == 0)
        return;
    lr_put_format(h->out, "%s the constants are roots of ", open);
    put_relations(h);
    lr_put_format(h->out, "%s\n", close);
    for (uint32_t i = 0; h->numbers && i < h->numbers->count; i++) {
        if (h->numbers->meanings[i]->kind == LR_EXPR_I && strcmp(text.names[own + i], "I") == 0)
            continue;
        lr_put_format(h->out, "%s %s stands for ", open, text.names[own + i]);
        lr_write_expr(h->out, &text, h->numbers->meanings[i]);
        lr_put_format(h->out, "%s\n", close);
    }
}

/* A ring needs a variable, even for a matrix of numbers. */
static void put_ring_variables(const script_head *h)
{
    lr_write_names(h->out, h->notation, 0, h->nvars);
    lr_put(h->out, h->nvars == 0 ? "x" : "");
}

static void put_primitive_element(const script_head *h)
{
    lr_write_expr(h->out, h->notation, h->numbers->minimal);
    for (uint32_t g = 0; g < h->nconstants; g++) {
        lr_put_format(h->out, ";\nnumber %s = ", h->notation->names[h->nvars + g]);
        lr_write_expr(h->out, h->notation, h->numbers->generators.items[g]);
    }
}

/* Singular takes a minimal polynomial only for a single parameter. */
static void begin_singular(const script_head *h)
{
    const bool primitive = h->numbers && h->numbers->minimal;
    put_script_comment(h, "//", "");
    lr_put_format(h->out, "ring %s = (0%s", h->ring, h->nparams + h->nconstants > 0 ? ", " : "");
    if (primitive)
        lr_put(h->out, h->primitive);
    else
        lr_write_names(h->out, h->notation, h->nvars, h->nparams + h->nconstants);
    lr_put(h->out, "), (");
    put_ring_variables(h);
    lr_put(h->out, "), (c, ");
    put_script_order(h, (const char *const[]){"dp", "lp", "dp(", "), dp("});
    lr_put(h->out, has_two_blocks(h) ? "));\n" : ");\n");
    if (primitive || (h->nconstants == 1 && h->nparams == 0)) {
        lr_put(h->out, "minpoly = ");
        (primitive ? put_primitive_element : put_relations)(h);
        lr_put(h->out, ";\n");
    }
    lr_put_format(h->out, "def %s = ", h->answer);
}

static void put_macaulay2_field(const script_head *h)
{
    lr_put_format(h->out, "%s = %s", h->field, h->nconstants > 0 ? "toField(" : "");
    lr_put(h->out, h->nparams == 0 ? "QQ" : h->nconstants > 0 ? "(frac(QQ[" : "frac(QQ[");
    lr_write_names(h->out, h->notation, h->nvars, h->nparams);
    lr_put(h->out, h->nparams == 0 ? "" : h->nconstants > 0 ? "]))" : "])");
    if (h->nconstants > 0) {
        lr_put_char(h->out, '[');
        lr_write_names(h->out, h->notation, h->nvars + h->nparams, h->nconstants);
        lr_put(h->out, "]/ideal(");
        put_relations(h);
        lr_put(h->out, "))");
    }
    lr_put(h->out, ";\n");
}

static void begin_macaulay2(const script_head *h)
{
    const bool over_q = h->nparams + h->nconstants == 0;
    put_script_comment(h, "--", "");
    if (!over_q)
        put_macaulay2_field(h);
    lr_put_format(h->out, "%s = %s[", h->ring, over_q ? "QQ" : h->field);
    put_ring_variables(h);
    lr_put(h->out, ", MonomialOrder => ");
    put_script_order(h, (const char *const[]){"GRevLex", "Lex", "{", ", "});
    lr_put_format(h->out, "%s];\n", has_two_blocks(h) ? "}" : "");
    /* Macaulay2 cannot divide by a coefficient until it is told how. */
    if (!over_q)
        lr_put_format(h->out, "%s / %s := (f, c) -> f * (1/c);\n", h->ring, h->field);
    if (h->nparams > 0 && h->nconstants > 0)
        lr_put_format(h->out, "%s / (ring %s) := (f, c) -> f * (1/c);\n", h->ring,
                      h->notation->names[h->nvars]);
    lr_put_format(h->out, "%s = ", h->answer);
}

static void begin_sympy(const script_head *h)
{
    put_script_comment(h, "#", "");
    lr_put(h->out, "from sympy import *\n");
    for (uint32_t i = 0; i < h->nvars + h->nparams + h->nconstants; i++)
        lr_put_format(h->out, "%s = Symbol(\"%s\")\n", h->notation->names[i],
                      h->notation->names[i]);
    lr_put_format(h->out, "%s = ", h->answer);
}

/* The user's names, those of further generators, and then our own. */
static lr_status script_notation(lr_pool *pool, lr_notation *out, const lr_answer *report,
                                 lr_format format)
{
    static const char *const own[] = {"t", "R", "K", "answer"};
    const lr_symbols *symbols = &report->frame.symbols;
    const char **names;
    uint32_t count = 0, roots = 0;
    LR_NEW(names, pool,
           lr_symbols_count(symbols) + (report->field ? report->field->count : 0) + LR_COUNT(own));
    for (; count < lr_symbols_count(symbols); count++)
        names[count] = symbols->names[count];
    for (uint32_t i = 0; report->field && i < report->field->count; i++) {
        lr_buffer name = {.pool = pool};
        if (report->field->meanings[i]->kind == LR_EXPR_I)
            lr_put(&name, "I");
        else
            lr_put_format(&name, "r%zu", (size_t)++roots);
        LR_TRY(lr_buffer_finish(&name, &names[count++]));
    }
    for (size_t i = 0; i < LR_COUNT(own); i++)
        names[count++] = own[i];
    return lr_notation_init(pool, out, format, names, count);
}

bool lr_script_begin(lr_buffer *buffer, lr_notation *notation, const lr_answer *report,
                     lr_format format)
{
    const lr_symbols *symbols = &report->frame.symbols;
    if (!lr_buffer_try(buffer, script_notation(buffer->pool, notation, report, format)))
        return false;
    const uint32_t further = report->field ? report->field->count : 0;
    const char *const *own = notation->names + lr_symbols_count(symbols) + further;
    const script_head h = {buffer,
                           notation,
                           report,
                           symbols->nvars,
                           symbols->nparams,
                           symbols->nconstants + further,
                           report->field,
                           own[0],
                           own[1],
                           own[2],
                           own[3]};
    if (format == LR_FORMAT_SINGULAR) {
        begin_singular(&h);
    } else if (format == LR_FORMAT_MACAULAY2) {
        begin_macaulay2(&h);
    } else if (format == LR_FORMAT_SYMPY) {
        begin_sympy(&h);
    } else {
        put_script_comment(&h, "(*", " *)");
        lr_put_format(buffer, "%s = ", h.answer);
    }
    return true;
}
