/* The declarations that make an answer a script for another program. */
#include "write/emit.h"

typedef struct {
    lr_buffer *out;
    const lr_notation *notation;
    const lr_answer *report;
    uint32_t nvars, nparams, nconstants;
    const char *ring, *field, *answer; /* our own names, which give way to the user's */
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

static void put_script_comment(const script_head *h, const char *open, const char *close)
{
    if (h->report->guarantee != LR_UNSTATED)
        lr_put_format(h->out, "%s %s%s\n", open, lr_guarantee_text(h->report), close);
    if (h->nconstants == 0)
        return;
    lr_put_format(h->out, "%s the constants are roots of ", open);
    lr_write_exprs(h->out, h->notation, &h->report->frame.minimal);
    lr_put_format(h->out, "%s\n", close);
}

/* A ring needs a variable, even for a matrix of numbers. */
static void put_ring_variables(const script_head *h)
{
    lr_write_names(h->out, h->notation, 0, h->nvars);
    lr_put(h->out, h->nvars == 0 ? "x" : "");
}

static void begin_singular(const script_head *h)
{
    put_script_comment(h, "//", "");
    lr_put_format(h->out, "ring %s = (0%s", h->ring, h->nparams + h->nconstants > 0 ? ", " : "");
    lr_write_names(h->out, h->notation, h->nvars, h->nparams + h->nconstants);
    lr_put(h->out, "), (");
    put_ring_variables(h);
    lr_put(h->out, "), (c, ");
    put_script_order(h, (const char *const[]){"dp", "lp", "dp(", "), dp("});
    lr_put(h->out, has_two_blocks(h) ? "));\n" : ");\n");
    if (h->nconstants == 1 && h->nparams == 0) {
        lr_put(h->out, "minpoly = ");
        lr_write_exprs(h->out, h->notation, &h->report->frame.minimal);
        lr_put(h->out, ";\n");
    }
    lr_put_format(h->out, "def %s = ", h->answer);
}

static void begin_macaulay2(const script_head *h)
{
    const bool over_q = h->nparams + h->nconstants == 0;
    put_script_comment(h, "--", "");
    if (!over_q) {
        lr_put_format(h->out, "%s = frac(QQ[", h->field);
        lr_write_names(h->out, h->notation, h->nvars, h->nparams + h->nconstants);
        lr_put(h->out, "]);\n");
    }
    lr_put_format(h->out, "%s = %s[", h->ring, over_q ? "QQ" : h->field);
    put_ring_variables(h);
    lr_put(h->out, ", MonomialOrder => ");
    put_script_order(h, (const char *const[]){"GRevLex", "Lex", "{", ", "});
    lr_put_format(h->out, "%s];\n", has_two_blocks(h) ? "}" : "");
    /* Macaulay2 cannot divide by a coefficient until it is told how. */
    if (!over_q)
        lr_put_format(h->out, "%s / %s := (f, c) -> f * (1/c);\n", h->ring, h->field);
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

static lr_status script_notation(lr_pool *pool, lr_notation *out, const lr_symbols *symbols,
                                 lr_format format)
{
    const uint32_t count = lr_symbols_count(symbols);
    const char **names;
    LR_NEW(names, pool, (size_t)count + 3);
    for (uint32_t i = 0; i < count; i++)
        names[i] = symbols->names[i];
    names[count] = "R";
    names[count + 1] = "K";
    names[count + 2] = "answer";
    return lr_notation_init(pool, out, format, names, count + 3);
}

bool lr_script_begin(lr_buffer *buffer, lr_notation *notation, const lr_answer *report,
                     lr_format format)
{
    const lr_symbols *symbols = &report->frame.symbols;
    if (!lr_buffer_try(buffer, script_notation(buffer->pool, notation, symbols, format)))
        return false;
    const char *const *own = notation->names + lr_symbols_count(symbols);
    const script_head h = {buffer,         notation,         report,
                           symbols->nvars, symbols->nparams, symbols->nconstants,
                           own[0],         own[1],           own[2]};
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
