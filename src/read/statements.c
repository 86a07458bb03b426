/* A text is a row of statements. Each declares names, holds items, or is known to be harmless. */
#include "read/dialects/dialects.h"

/* Whether a separator ends a line of the rest of the text, other than the last; or in a dialect
 * whose lines run on, whether there is a terminator. */
static lr_status has_punctuated_lines(lr_parser *p, bool *out)
{
    const char *rest = p->text->bytes + p->token.start;
    size_t depth = 0, seen = 0;
    *out = false;
    if (lr_parser_has(p, LR_LINES_RUN_ON)) {
        *out = !lr_parser_has(p, LR_PROGRAM) || strpbrk(rest, ";:$");
        return LR_OK;
    }
    if (!strchr(rest, '\n') || !strpbrk(rest, ",;"))
        return LR_OK;
    for (lr_token t = p->token, next; !*out && t.kind != LR_TOKEN_END; t = next) {
        next = lr_parser_after(p, &t);
        depth += lr_closing_bracket(t.kind) != 0;
        depth -= depth && lr_bracket_step(t.kind) < 0;
        *out = !depth && (t.kind == ',' || p->text->bytes[t.start] == ';') && next.after_break &&
               next.kind != LR_TOKEN_END;
        if (++seen % 4096 == 0)
            LR_TRY(lr_checkpoint(p->pool));
    }
    return LR_OK;
}

/* Whether a word could be a title: it is long, no Greek letter, and nowhere else in the text. */
static bool is_stray_word(const lr_parser *p, const lr_token *t)
{
    const char *text = p->text->bytes, *start = text + t->start;
    const size_t letters = lr_count_letters(start), size = t->end - t->start;
    char word[LR_MAX_NAME] = "";
    if (letters < 4 || size >= LR_MAX_NAME || lr_greek_letter(start, letters) ||
        lr_parser_name(p, t))
        return false;
    memcpy(word, start, size);
    return !strstr(start + size, word);
}

/* In a text of several lines, one that holds only words is no product of new variables. */
static lr_status check_for_prose(lr_parser *p)
{
    lr_token t = p->token;
    bool stray = false;
    if (p->names.closed || p->syntax_given || (t.start && !t.after_break))
        return LR_OK;
    do {
        if (t.kind != LR_TOKEN_NAME && t.kind != ',' && t.kind != '.')
            return LR_OK;
        t = lr_parser_after(p, &t);
    } while (!t.after_break);
    if (t.kind == LR_TOKEN_END && p->item_count == p->first_item)
        return LR_OK;
    for (lr_token word = p->token; !stray && word.start < t.start; word = lr_parser_after(p, &word))
        stray = is_stray_word(p, &word);
    return stray ? LR_REFUSE(p, "this line is ambiguous: start a comment with #, or declare the "
                                "variables with --vars")
                 : LR_OK;
}

/* In a program, a label alone only prints what it stands for. */
static lr_status skip_printed_label(lr_parser *p, bool *found)
{
    const lr_name *label = NULL;
    size_t end;
    if (lr_parser_has(p, LR_PROGRAM))
        LR_TRY(lr_find_reference(p, &label, &end));
    const lr_token next = label ? lr_parser_token(p, p->text, end) : p->token;
    *found = label && lr_ends_statement(p, &next);
    if (*found)
        lr_parser_seek(p, end);
    return LR_OK;
}

static lr_status parse_line_of_items(lr_parser *p, size_t *lines)
{
    const size_t start = p->token.start;
    const bool named = p->token.kind == LR_TOKEN_NAME && lr_parser_after(p, &p->token).kind == '=';
    if ((*lines)++ == 0)
        LR_TRY(has_punctuated_lines(p, &p->punctuated));
    LR_TRY(check_for_prose(p));
    LR_TRY(lr_parse_row(p));
    if (named && !p->in_definition && !p->names.closed && p->text->bytes[p->token.start] == ';' &&
        !lr_parser_has(p, LR_PROGRAM))
        lr_parser_note(p, LR_NOTE_EQUATION, start,
                       "this was read as an equation; for a definition write :=");
    const bool stop = p->token.kind == '.' && lr_parser_after(p, &p->token).after_break;
    if (stop)
        lr_parser_advance(p);
    return stop || lr_ends_statement(p, &p->token) ? LR_OK
                                                   : LR_EXPECTED(p, "an operator or a comma");
}

static lr_status parse_statement(lr_parser *p, size_t *lines)
{
    lr_status (*const readers[])(lr_parser *, bool *) = {p->dialect->statement, lr_parse_heading,
                                                         lr_parse_ring_statement, lr_skip_harmless,
                                                         skip_printed_label};
    const int next = lr_parser_after(p, &p->token).kind;
    bool found = false;
    p->statement_start = p->token.start;
    if (p->token.kind != '"' && (next == '*' || next == '^' || next == '+' || next == '-'))
        return parse_line_of_items(p, lines);
    for (size_t i = 0; !found && i < LR_COUNT(readers); i++)
        if (readers[i])
            LR_TRY(readers[i](p, &found));
    if (found)
        return LR_OK;
    return lr_parser_sees_type(p) ? lr_parse_definition(p) : parse_line_of_items(p, lines);
}

/* Some formats start with the number of polynomials. */
static lr_status check_lone_number(lr_parser *p, const lr_token *first)
{
    const lr_token next = lr_parser_after(p, first);
    if (first->kind != LR_TOKEN_NUMBER || !next.after_break || p->item_count < p->first_item + 2 ||
        p->names_given || p->syntax_given)
        return LR_OK;
    const lr_expr *number = p->items[p->first_item].value;
    if (!lr_expr_is_integer(number) || mpq_sgn(number->number) <= 0)
        return LR_OK;
    if (mpz_cmp_ui(mpq_numref(number->number), (uint32_t)(p->item_count - p->first_item - 1)) == 0)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, p->items[p->first_item].spot,
                          "this number is ambiguous: remove it if it counts the polynomials, or "
                          "give --syntax plain if it is one of them");
    lr_parser_note(p, LR_NOTE_NUMBER, first->start,
                   "this number was read as a polynomial, and not as a count");
    return LR_OK;
}

lr_status lr_parse_statements(lr_parser *p)
{
    const lr_token first = p->token;
    size_t lines = 0; /* that hold items */
    p->bare_comma = (lr_spot){0};
    for (;;) {
        while (lr_parser_take(p, ';') ||
               (lr_parser_has(p, LR_COLON_ENDS) && lr_parser_take(p, ':')))
            lr_parser_take(p, ',');
        lr_skip_prompt(p);
        if (p->token.kind == LR_TOKEN_END)
            break;
        LR_TRY(parse_statement(p, &lines));
        LR_TRY(lr_checkpoint(p->pool));
    }
    if (p->bare_comma.source && lines > 1)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, p->bare_comma,
                          "this comma is ambiguous: write a point for a decimal comma, or a space "
                          "after one between items");
    LR_TRY(check_lone_number(p, &first));
    return lr_check_labels(p);
}
