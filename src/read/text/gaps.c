/* What lies between tokens: blanks, comments, and the commands of LaTeX that only lay things out.
 */
#include "read/text/token.h"

#include <string.h>

/* Applied from behind, as in x // Expand, these leave a value as it is. */
#define WOLFRAM_SAME "Expand ExpandAll Factor Simplify FullSimplify Together Cancel Apart InputForm"
#define WOLFRAM_OTHERS                                                                          \
    "Exp Log Sqrt Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh Gamma Zeta Abs Numerator Denominator " \
    "Total"

/* ---- Comments */

static const struct {
    const char *open, *close; /* NULL for the end of the line */
    bool plain;               /* whether plain formulas have it */
} comment_marks[] = {{"(*", "*)", true},     {"/*", "*/", true},          {"#=", "=#", true},
                     {"-*", "*-", false},    {"\"\"\"", "\"\"\"", false}, {"'''", "'''", false},
                     {"<!--", "-->", false}, {"#", NULL, true},           {"//", NULL, true},
                     {"--", NULL, true},     {"%", NULL, true},           {"\\\\", NULL, false}};

size_t lr_percent_word_size(const char *text)
{
    const size_t letters = *text == '%' ? lr_count_letters(text + 1) : 0;
    const bool gamma =
        lr_is_among(text + 1, letters, "gamma") && !lr_is_letter(text[6 + strspn(text + 6, " ")]);
    return letters && (gamma || lr_is_among(text + 1, letters, "pi i e")) ? letters + 1 : 0;
}

/* The marks //, -- and % are operators somewhere too. After part of an expression they start a
 * comment only before words, and one word alone leaves a doubt. */
static bool starts_prose(lr_token *t, const char *text, size_t at, bool after_separator)
{
    const char *mark = text + at, *rest = mark + (*mark == '%' ? 1 : 2);
    const size_t gap = strspn(rest, *mark == '-' ? " \t-" : " \t/%");
    const size_t letters = lr_count_letters(rest += gap);
    if (*mark == '-' && gap == 0)
        return after_separator && letters > 1;
    if (after_separator || *rest == '\n' || !*rest)
        return true;
    if (letters <= (*mark == '-'))
        return false;
    const size_t size = letters + strspn(rest + letters, "_0123456789");
    const char next = rest[size + strspn(rest + size, " \t")];
    if (lr_is_letter(next))
        return true;
    t->doubt = (size_t)(rest - text);
    if (size == 1 ||
        (*mark == '/' && (lr_is_among(rest, size, WOLFRAM_OTHERS) ||
                          (next && next != '\n' && lr_is_among(rest, size, WOLFRAM_SAME)))))
        t->problem = LR_AMBIGUOUS_COMMENT;
    return !t->problem;
}

/* Whether the mark at an offset opens a comment. */
static bool opens_comment(lr_token *t, const lr_dialect *dialect, const char *text, size_t at,
                          size_t index, bool after_separator)
{
    const char *open = comment_marks[index].open;
    const size_t size = strlen(open);
    if (lr_starts_with(text + at, "#==") && size == 2)
        return false;
    if (lr_is_among(open, size, dialect->comments))
        return true;
    if (!comment_marks[index].plain || lr_percent_word_size(text + at) ||
        (lr_starts_with(open, "#=") && dialect->comments))
        return false;
    if (lr_is_among(open, size, dialect->operators))
        return text[at + size] == ' ' && (!at || text[at - 1] == '\n');
    return comment_marks[index].close || *open == '#' || starts_prose(t, text, at, after_separator);
}

static size_t comment_size(lr_token *t, const lr_dialect *dialect, const char *text, size_t at,
                           bool after_separator)
{
    for (size_t i = 0; i < LR_COUNT(comment_marks); i++) {
        const char *open = comment_marks[i].open, *close = comment_marks[i].close;
        if (*open != text[at] || !lr_starts_with(text + at, open) ||
            !opens_comment(t, dialect, text, at, i, after_separator))
            continue;
        if (!close)
            return strcspn(text + at, "\n");
        const char *end = strstr(text + at + strlen(open), close);
        const size_t size = end ? (size_t)(end - text) - at + strlen(close) : 0;
        t->after_break |= memchr(text + at, '\n', size) != NULL;
        t->problem = end ? NULL : "this comment is never closed";
        return size;
    }
    return 0;
}

/* The length of Mathematica's // Expand at the end of an item, or 0. */
static size_t postfix_size(const char *text)
{
    const size_t start = 2 + strspn(text + 2, " "), end = start + lr_count_letters(text + start);
    return lr_is_among(text + start, end - start, WOLFRAM_SAME) &&
                   strchr(",;)]}/\n", text[end + strspn(text + end, " ")])
               ? end
               : 0;
}

/* ---- LaTeX */

/* The length of a group in braces or square brackets on one line, or 0. */
static size_t group_size(const char *text, char open)
{
    size_t size = 0;
    for (size_t depth = 0; *text == open && text[size] && text[size] != '\n';) {
        depth += text[size] == open;
        depth -= text[size++] == (open == '{' ? '}' : ']');
        if (!depth)
            return size;
    }
    return 0;
}

/* The length of the [2pt] after a line break, or 0. */
static size_t skip_length_size(const char *text)
{
    const size_t size = group_size(text, '[');
    const size_t unit = 1 + strspn(text + (size != 0), "+-. 0123456789");
    return size && (text[unit] == '\\' ||
                    (size == unit + 3 && lr_is_among(text + unit, 2, "pt mm cm em ex in")))
               ? size
               : 0;
}

/* The length of what follows \begin: the name, and the columns of those that have them. */
static size_t environment_size(const char *text)
{
    size_t size = group_size(text, '{');
    if (!size || !lr_is_among(text + 1, lr_count_letters(text + 1),
                              "array subarray tabular alignat alignedat xalignat IEEEeqnarray"))
        return size;
    size += group_size(text + size, '[');
    size += strspn(text + size, " ");
    return size + (lr_is_digit(text[size]) ? 1 : group_size(text + size, '{'));
}

/* The length of a brace that only holds an environment together, as in \left\{ \begin{array}. */
static size_t system_brace_size(const char *text, const char *rest, size_t at)
{
    const size_t size = lr_starts_with(rest, "\\{") || lr_starts_with(rest, "\\}")             ? 2
                        : lr_starts_with(rest, "\\lbrace") || lr_starts_with(rest, "\\rbrace") ? 7
                                                                                               : 0;
    if (text[at + 1] == 'l')
        return lr_starts_with(rest + size + strspn(rest + size, " \t\n"), "\\begin") ? size : 0;
    while (at && strchr(" \t\n", text[at - 1]))
        at--;
    while (at && (lr_is_letter(text[at - 1]) || strchr("{}*", text[at - 1])))
        at--;
    return at && lr_starts_with(text + at - 1, "\\end{") ? size : 0;
}

uint32_t lr_bracketed_letter(const char *text, size_t *size)
{
    char name[16];
    if (!lr_starts_with(text, "\\["))
        return 0;
    const bool capital = lr_starts_with(text + 2, "Capital");
    const char *word = text + 2 + (capital ? 7 : lr_starts_with(text + 2, "Curly") ? 5 : 0);
    const size_t letters = lr_count_letters(word);
    if (letters == 0 || letters > sizeof name || word[letters] != ']')
        return 0;
    memcpy(name, word, letters);
    name[0] = (char)(capital ? name[0] : name[0] | 0x20);
    *size = (size_t)(word - text) + letters + 1;
    return lr_greek_letter(name, letters);
}

static size_t layout_command_size(lr_token *t, const char *text, size_t at)
{
    const char *word = text + at + 1;
    const size_t letters = lr_count_letters(word), size = letters + 1;
    const char *rest = word + letters;
    if (letters == 0)
        return *rest && strchr(",;:! \n()[]", *rest) ? 2 : 0;
    if (lr_is_among(word, letters, "begin") && *rest == '{')
        return size + environment_size(rest);
    if (lr_is_among(word, letters, "end label tag hspace vspace documentclass usepackage")) {
        const size_t options = (*rest == '*') + group_size(rest + (*rest == '*'), '[');
        const size_t group = group_size(rest + options, '{');
        return group ? size + options + group : 0;
    }
    if (lr_is_among(word, letters, "left right"))
        return size + (*rest == '.' ? 1 : system_brace_size(text, rest, at));
    t->after_column |= lr_is_among(word, letters, "quad qquad");
    return lr_is_among(word, letters,
                       "quad qquad displaystyle nonumber notag big Big bigl bigr Bigl Bigr bigg "
                       "Bigg biggl biggr allowbreak")
               ? size
               : 0;
}

static size_t column_mark_size(const lr_dialect *dialect, const char *text)
{
    if (text[1] != '&')
        return !(dialect->rules & LR_PROGRAM);
    return dialect->rules & LR_TEX_COLUMNS && strchr("+-=", text[strspn(text, "& ")]) ? 2 : 0;
}

size_t lr_gap_size(lr_token *t, const lr_dialect *dialect, const char *text, size_t offset)
{
    const char *here = text + t->start;
    size_t size;
    t->after_break |= *here == '\n';
    t->after_tab |= *here == '\t';
    if (*here == ' ' || *here == '\t' || *here == '\n')
        return 1;
    if (*here == '&') {
        size = column_mark_size(dialect, here);
        t->after_column |= size != 0;
        return size;
    }
    if (*here == '*' || *here == '^' || !*here || !strchr("(/#%-\"'<\\", *here))
        return 0;
    size = comment_size(t, dialect, text, t->start,
                        t->after_break || !offset || strchr(",;:$([{", text[offset - 1]));
    if (size || t->problem)
        return size;
    if (dialect->rules & LR_WOLFRAM_CALLS && lr_starts_with(here, "//"))
        return postfix_size(here);
    if (lr_starts_with(here, "\\\\")) {
        t->after_break = true;
        return 2 + skip_length_size(here + 2);
    }
    return *here == '\\' && !lr_bracketed_letter(here, &size)
               ? layout_command_size(t, text, t->start)
               : 0;
}
