/* What a script holds besides its polynomials: prompts, imports, and what it does with them. */
#include "read/dialects/dialects.h"

#include <string.h>

#define SCRIPT_IMPORTS "from import using LIB load with needsPackage loadPackage option ClearAll"
#define SCRIPT_PRINTS "print println printf Print lprint display show assert"
/* These change nothing that they are given. */
#define SCRIPT_QUERIES                                                                           \
    "std groebner slimgb stdfglm modStd facstd vdim dim mult degree size kbase "                 \
    "primdecGTZ primdecSY minAssGTZ timer rtimer gb gens groebnerBasis decompose codim "         \
    "primaryDecomposition GroebnerBasis Groebner Basis Dimension Variety PrimaryDecomposition "  \
    "groebner_basis primary_decomposition dimension variety vector_space_dimension solve Solve " \
    "NSolve real_solutions poly_reduced_grobner algsys gr hgr Cputime time"

/* ---- Prompts */

/* What stands around the number of an input, and around that of its answer. */
struct lr_prompt {
    const char *start, *end, *answer, *answer_end;
};

static const lr_prompt numbered_prompts[] = {{"In[", "]:=", "Out[", "]"},
                                             {"In[", "]:", "Out[", "]"},
                                             {"In [", "]:", "Out[", "]"},
                                             {"i", " : ", "o", " "},
                                             {"(%i", ")", "(%o", ")"}};

/* The length of a prompt with a number between two marks, or 0. */
static size_t numbered_prompt_size(const char *text, const char *before, const char *after)
{
    const size_t size = strlen(before);
    const size_t digits = lr_starts_with(text, before) ? strspn(text + size, "0123456789") : 0;
    return digits && lr_starts_with(text + size + digits, after) ? size + digits + strlen(after)
                                                                 : 0;
}

/* In a transcript the answers repeat the inputs. One may start with a few indented lines, such as
 * that of its exponents, before its own prompt. */
static void skip_answer(lr_parser *p, const lr_prompt *prompt)
{
    const char *text = p->text->bytes, *line = text + p->token.start;
    for (size_t left = 4; !numbered_prompt_size(line, prompt->answer, prompt->answer_end); left--) {
        const size_t size = strcspn(line, "=:;$\n");
        if (!left || line[size] != '\n' || line - text < 4 || !lr_starts_with(line - 4, "    "))
            return;
        line += size + strspn(line + size, " \n");
    }
    while (*line && !numbered_prompt_size(line, prompt->start, prompt->end)) {
        line += strcspn(line, "\n");
        line += strspn(line, " \n");
    }
    lr_parser_seek(p, (size_t)(line - text));
}

void lr_skip_prompt(lr_parser *p)
{
    if (p->prompt && p->token.after_break)
        skip_answer(p, p->prompt);
    const char *text = p->text->bytes + p->token.start;
    size_t size = numbered_prompt_size(text, "(%o", ")");
    for (const lr_prompt *prompt = numbered_prompts;
         !size && prompt < numbered_prompts + LR_COUNT(numbered_prompts); prompt++) {
        size = numbered_prompt_size(text, prompt->start, prompt->end);
        p->prompt = size ? prompt : p->prompt;
    }
    if (size) {
        lr_parser_seek(p, p->token.start + size);
    } else if (lr_parser_sees(p, "julia sage gp")) {
        const lr_token next = lr_parser_after(p, &p->token);
        if (next.kind == '>' || (next.kind == ':' && *text == 's'))
            lr_parser_seek(p, next.end);
    }
    while (lr_parser_take(p, '>'))
        continue;
}

/* ---- Statements to pass over */

/* The next token, or the one after the string that it opens. */
static lr_token after_string(const lr_parser *p, const lr_token *t)
{
    const char *text = p->text->bytes, quote[] = {text[t->start], '\\', '\n', '\0'};
    size_t at = t->end;
    if (t->kind != '"')
        return lr_parser_after(p, t);
    while (text[at += strcspn(text + at, quote)] == '\\' && text[at + 1])
        at += 2;
    return lr_parser_token(p, p->text, text[at] == *quote ? at + 1 : t->end);
}

lr_status lr_skip_statement(lr_parser *p)
{
    const lr_spot start = lr_parser_spot(p);
    int64_t depth = 0;
    while (p->token.kind != LR_TOKEN_END && (depth > 0 || !lr_ends_statement(p, &p->token))) {
        const lr_token next = after_string(p, &p->token);
        if (lr_parser_sees(p, "characteristic modulus Modulus") &&
            (next.kind == '=' || next.kind == LR_TOKEN_EQUATE) &&
            p->text->bytes[lr_parser_after(p, &next).start] != '0')
            return lr_refuse_characteristic(p);
        if (lr_parser_sees(p, "commutative cls"))
            return LR_REFUSE(p, "the symbols must be plain and commute");
        depth += lr_bracket_step(p->token.kind);
        p->previous_end = p->token.end;
        p->token = next;
        LR_TRY(lr_checkpoint(p->pool));
    }
    return depth > 0 ? LR_FAIL_AT(p->pool, LR_SYNTAX, start,
                                  "a bracket in this statement is never closed")
                     : LR_OK;
}

/* Whether the statement from a token on holds no arithmetic, and so no polynomial of its own. */
static bool holds_only_names(const lr_parser *p, lr_token t)
{
    int64_t depth = 0;
    for (size_t left = 8 * LR_MAX_SYMBOLS; left--;) {
        if (t.kind < LR_TOKEN_NUMBER && strchr(depth ? "+-*/^" : "+-*/^,", t.kind))
            return false;
        depth += lr_bracket_step(t.kind);
        t = after_string(p, &t);
        if (depth <= 0 && lr_ends_statement(p, &t))
            return true;
    }
    return false;
}

/* Such as std(I), gens gb I, I.groebner_basis(), or the name of what one of these gave. */
static bool starts_query(const lr_parser *p, const lr_token *t)
{
    const lr_name *name = lr_parser_name(p, t);
    lr_token next = lr_parser_after(p, t);
    if (name && name->kind == LR_LABEL && next.kind == '.') {
        next = lr_parser_after(p, &next);
        return lr_token_is(p->text, &next, SCRIPT_QUERIES) && holds_only_names(p, *t);
    }
    if (name)
        return name->shape == LR_COMPUTED && holds_only_names(p, *t);
    return lr_token_is(p->text, t, SCRIPT_QUERIES) &&
           (!lr_ends_statement(p, &next) || lr_token_is(p->text, t, "timer rtimer")) &&
           next.kind != '=' && next.kind != LR_TOKEN_ASSIGN && holds_only_names(p, *t);
}

/* A query, perhaps with a label, which then stands for nothing that can be used. */
static lr_status skip_query(lr_parser *p, bool *found)
{
    const lr_token name = lr_parser_sees_type(p) ? lr_parser_after(p, &p->token) : p->token;
    const lr_token mark = lr_parser_after(p, &name);
    const bool labelled =
        name.kind == LR_TOKEN_NAME && (mark.kind == '=' || mark.kind == LR_TOKEN_ASSIGN ||
                                       (mark.kind == ':' && lr_parser_has(p, LR_COLON_ASSIGNS)));
    const lr_token value = labelled ? lr_parser_after(p, &mark) : p->token;
    lr_name *label = labelled ? lr_parser_name(p, &name) : NULL;
    *found = starts_query(p, &value);
    if (!*found)
        return LR_OK;
    if (label && label->shape != LR_COMPUTED)
        return LR_REFUSE(p,
                         "%s would be replaced by a result that locres does not compute here; "
                         "remove this statement",
                         label->shown);
    if (labelled && !label) {
        LR_TRY(lr_names_spell(&p->names, p->spelling, &(size_t){0}, p->text, &name));
        LR_TRY(lr_names_add(&p->names, &label, p->spelling, LR_LABEL, lr_parser_spot(p)));
        label->shape = LR_COMPUTED;
    }
    lr_parser_note(p, LR_NOTE_QUERY, p->token.start,
                   "this statement, and any others that only compute or print, were skipped");
    p->token = value;
    p->token.after_break = false;
    return lr_skip_statement(p);
}

static bool starts_harmless(const lr_parser *p, const lr_token *next)
{
    const bool opens =
        !lr_ends_statement(p, next) &&
        (next->kind == LR_TOKEN_NAME || next->kind == '"' || lr_closing_bracket(next->kind));
    if (p->token.kind == '"')
        return lr_is_among("\"", 1, p->dialect->harmless);
    return lr_parser_sees(p, p->dialect->harmless) ||
           (opens && (lr_parser_sees(p, SCRIPT_IMPORTS) ||
                      (lr_parser_has(p, LR_PROGRAM) && lr_parser_sees(p, SCRIPT_PRINTS)))) ||
           (lr_parser_sees(p, "restart quit exit end") && lr_ends_statement(p, next));
}

lr_status lr_skip_harmless(lr_parser *p, bool *found)
{
    const bool program = lr_parser_has(p, LR_PROGRAM), named = lr_parser_name(p, &p->token);
    const lr_token next = lr_parser_after(p, &p->token);
    *found = true;
    if (program && !named && lr_parser_sees(p, "quit exit end") &&
        (lr_ends_statement(p, &next) || next.kind == '(')) {
        lr_parser_seek(p, p->text->size);
        return LR_OK;
    }
    if (program && !named && next.kind == LR_TOKEN_NAME && !next.after_break &&
        lr_parser_sees(p, "time elapsedTime const global")) {
        lr_parser_advance(p);
        return LR_OK;
    }
    if (!named && starts_harmless(p, &next)) {
        p->token.after_break = false;
        return lr_skip_statement(p);
    }
    *found = false;
    return program ? skip_query(p, found) : LR_OK;
}
