#include "write/page.h"

#include <string.h>

enum { PAGE_COLUMNS = 80, PAGE_HANG = 4 };

static const char latex_preamble[] =
    "\\documentclass{article}\n"
    "\\parindent=0pt \\lineskiplimit=4pt \\lineskip=4pt\n"
    "\\newcommand{\\entry}[1]{\\par\\leftskip=#1ex \\hangindent=4ex\\relax}\n"
    "\\begin{document}\n"
    "\\raggedright\n";

bool lr_page_begin(lr_page *p, lr_buffer *out, const lr_symbols *symbols, lr_format format)
{
    *p = (lr_page){.out = out,
                   .nvars = symbols->nvars,
                   .line = {.pool = out->pool},
                   .latex = format == LR_FORMAT_LATEX};
    lr_put(out, p->latex ? latex_preamble : "");
    return lr_buffer_try(out, lr_operator_notation(out->pool, &p->notation, symbols, format));
}

void lr_page_end(lr_page *p)
{
    lr_put(p->out, p->latex ? "\\end{document}\n" : "");
    lr_free(p->line.text);
}

static void put_spaces(lr_buffer *buffer, size_t count)
{
    while (count-- > 0)
        lr_put_char(buffer, ' ');
}

static size_t columns_of(const char *text, size_t size)
{
    size_t columns = 0;
    for (size_t i = 0; i < size; i++)
        columns += ((unsigned char)text[i] & 0xC0) != 0x80;
    return columns;
}

/* The bytes up to the next place to break: a space after a comma, or after a sign between terms.
 * The sign stays at the end of the line, so that a wrapped polynomial can be read back. */
static size_t unbroken_size(const char *text, size_t size)
{
    for (size_t i = 2; i < size; i++) {
        const char before = text[i - 1];
        const bool sign = (before == '+' || before == '-') && text[i - 2] == ' ';
        if (text[i] == ' ' && (sign || before == ','))
            return i;
    }
    return size;
}

static void wrap_line(lr_buffer *out, const char *text, size_t size, size_t indent)
{
    size_t column = indent;
    put_spaces(out, indent);
    for (size_t at = 0; at < size;) {
        const size_t piece = unbroken_size(text + at, size - at);
        const size_t width = columns_of(text + at, piece);
        const bool breaks = at > 0 && column + width > PAGE_COLUMNS;
        if (breaks) {
            lr_put_char(out, '\n');
            column = indent + PAGE_HANG - 1; /* the piece starts with a space */
            put_spaces(out, column);
        }
        lr_put_bytes(out, text + at, piece);
        column += width;
        at += piece;
    }
    lr_put_char(out, '\n');
}

void lr_end_line(lr_page *p)
{
    if (!lr_buffer_try(p->out, p->line.status))
        return;
    if (p->latex)
        lr_put_format(p->out, "\\entry{%zu} ", 2 * p->level);
    wrap_line(p->out, p->line.text, p->line.length, p->latex ? 0 : 2 * p->level);
    p->line.length = 0;
}

void lr_blank_line(lr_page *p)
{
    lr_put(p->out, p->latex ? "\\par\\medskip\n" : "\n");
}

void lr_say(lr_page *p, const char *words)
{
    lr_put(&p->line, words);
}

void lr_say_either(lr_page *p, const char *text, const char *latex)
{
    lr_say(p, p->latex ? latex : text);
}

void lr_say_line(lr_page *p, const char *words)
{
    lr_say(p, words);
    lr_end_line(p);
}

void lr_say_paragraph(lr_page *p, const char *title, const char *words)
{
    lr_put_format(&p->line, p->latex ? "\\textbf{%s.}" : "[%s]", title);
    for (size_t size; *words; words += size + (words[size] == ' ')) {
        size = strcspn(words, " ");
        if (!p->latex && 2 * p->level + p->line.length + 1 + size > PAGE_COLUMNS)
            lr_end_line(p);
        lr_say(p, p->line.length ? " " : "");
        lr_put_bytes(&p->line, words, size);
    }
    lr_end_line(p);
}

void lr_begin_formula(lr_page *p, const char *label)
{
    lr_say(p, label);
    lr_say_either(p, "", "$\\displaystyle ");
}

void lr_end_formula(lr_page *p)
{
    lr_say_either(p, "", "$");
    lr_end_line(p);
}

void lr_say_expr(lr_page *p, const lr_expr *e)
{
    lr_write_expr(&p->line, &p->notation, e);
}

/* TeX does not break a formula at a comma unless it is told that it may. */
void lr_say_exprs(lr_page *p, const lr_expr *const *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            lr_say_either(p, ", ", ",\\allowbreak\\;{}");
        lr_say_expr(p, items[i]);
    }
}

void lr_formula_line(lr_page *p, const char *label, const lr_expr *const *items, size_t count)
{
    lr_begin_formula(p, label);
    lr_say_exprs(p, items, count);
    lr_end_formula(p);
}
