#include "read/token.h"

#include <string.h>

#define DIGITS "0123456789"
#define LATEX_EULER "\\gamma_{\\mathrm{E}}"

enum { GREEK_PI = 0x3C0, RADICAL_SIGN = 0x221A, INFINITY_SIGN = 0x221E };

#define LATEX_FUNCTIONS                                                            \
    "exp log ln sin cos tan cot sec csc sinh cosh tanh coth arctan arcsin arccos " \
    "arsinh arcosh artanh arcsinh arccosh arctanh asin acos atan asinh acosh atanh"

bool lr_token_is(const lr_source *text, const lr_token *token, const char *names)
{
    return token->kind == LR_TOKEN_NAME &&
           lr_is_among(text->bytes + token->start, token->end - token->start, names);
}

char lr_superscript_value(uint32_t character)
{
    static const uint32_t raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075,
                                      0x2076, 0x2077, 0x2078, 0x2079, 0x207B};
    for (size_t i = 0; i < LR_COUNT(raised); i++)
        if (raised[i] == character)
            return (DIGITS "-")[i];
    return 0;
}

bool lr_vulgar_value(uint32_t character, int32_t *top, uint32_t *bottom)
{
    static const char fractions[] = "141234"
                                    "132315253545165618385878";
    const size_t index = character - 0xBC < 3      ? character - 0xBC
                         : character - 0x2153 < 12 ? character - 0x2153 + 3
                                                   : SIZE_MAX;
    if (index == SIZE_MAX)
        return false;
    *top = fractions[2 * index] - '0';
    *bottom = (uint32_t)(fractions[2 * index + 1] - '0');
    return true;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static size_t count_letters(const char *text)
{
    size_t count = 0;
    while (lr_is_letter(text[count]))
        count++;
    return count;
}

/* Before a word it is a comment. */
static bool is_maxima_gamma(const char *text)
{
    return starts_with(text, "%gamma") && !lr_is_letter(text[6 + strspn(text + 6, " ")]);
}

/* ---- What lies between tokens */

/* The marks //, -- and % are operators somewhere too. After part of an expression they start a
 * comment only before a word. */
static bool starts_line_comment(const char *text, bool after_separator)
{
    if (*text == '#')
        return true;
    const size_t mark = *text == '%'                                         ? 1
                        : starts_with(text, "//") || starts_with(text, "--") ? 2
                                                                             : 0;
    const size_t letters = count_letters(text + mark);
    if (!mark || is_maxima_gamma(text) || (mark == 1 && lr_is_among(text + 1, letters, "pi i e")))
        return false;
    const size_t gap = strspn(text + mark, *text == '-' ? " \t-" : " \t/%");
    if (*text == '-' && gap == 0)
        return after_separator && letters > 1;
    const char *rest = text + mark + gap;
    return after_separator || *rest == '\n' || !*rest || count_letters(rest) > (*text == '-');
}

/* The length of a comment between marks, 0 if none starts here, or SIZE_MAX if it has no end. */
static size_t block_comment_size(const char *text)
{
    static const char *const marks[][2] = {{"(*", "*)"}, {"/*", "*/"}, {"#=", "=#"}};
    for (size_t i = 0; i < LR_COUNT(marks); i++)
        if (text[0] == marks[i][0][0] && text[1] == marks[i][0][1] && !starts_with(text, "#==")) {
            const char *end = strstr(text + 2, marks[i][1]);
            return end ? (size_t)(end - text) + 2 : SIZE_MAX;
        }
    return 0;
}

/* The length of a LaTeX command that only lays things out, or 0. */
static size_t layout_command_size(const char *text)
{
    const size_t letters = count_letters(text + 1);
    const char *rest = text + 1 + letters;
    if (letters == 0)
        return *rest && strchr(",;:! \n()[]", *rest) ? 2 : 0;
    if (lr_is_among(text + 1, letters, "begin end label tag") && *rest == '{') {
        const size_t inside = strcspn(rest, "}\n");
        return rest[inside] == '}' ? letters + inside + 2 : 0;
    }
    if (lr_is_among(text + 1, letters, "left right"))
        return letters + 1 + (*rest == '.');
    return lr_is_among(text + 1, letters,
                       "quad qquad displaystyle nonumber notag big Big bigl bigr Bigl Bigr bigg "
                       "Bigg biggl biggr allowbreak")
               ? letters + 1
               : 0;
}

/* The letter that Mathematica writes as \[Alpha] or \[CapitalOmega], or 0. */
static uint32_t bracketed_letter(const char *text, size_t *size)
{
    char name[16];
    if (!starts_with(text, "\\["))
        return 0;
    const bool capital = starts_with(text + 2, "Capital");
    const char *word = text + 2 + (capital ? 7 : starts_with(text + 2, "Curly") ? 5 : 0);
    const size_t letters = count_letters(word);
    if (letters == 0 || letters > sizeof name || word[letters] != ']')
        return 0;
    memcpy(name, word, letters);
    name[0] = (char)(capital ? name[0] : name[0] | 0x20);
    *size = (size_t)(word - text) + letters + 1;
    return lr_greek_letter(name, letters);
}

/* The length of the next piece of space, or 0 where a token starts. */
static size_t gap_size(lr_token *t, const char *text, bool after_separator)
{
    size_t size;
    if (*text == '\n' || starts_with(text, "\\\\")) {
        t->after_break = true;
        return *text == '\n' ? 1 : 2;
    }
    t->after_tab |= *text == '\t';
    if (*text == ' ' || *text == '\t' || (*text == '&' && text[1] != '&'))
        return 1;
    if (*text == '\\')
        return bracketed_letter(text, &size) ? 0 : layout_command_size(text);
    if (!*text || !strchr("(/#%-", *text))
        return 0;
    size = block_comment_size(text);
    if (size == SIZE_MAX)
        t->problem = "this comment is never closed";
    else if (size)
        t->after_break |= memchr(text, '\n', size) != NULL;
    else if (starts_line_comment(text, after_separator || t->after_break))
        return strcspn(text, "\n");
    return t->problem ? 0 : size;
}

/* ---- The tokens */

/* Mathematica and Maple wrap long numbers with a backslash. */
static size_t digits_size(const char *text)
{
    size_t size = strspn(text, DIGITS);
    while (size && starts_with(text + size, "\\\n") && lr_is_digit(text[size + 2]))
        size += 2 + strspn(text + size + 2, DIGITS);
    return size;
}

static size_t number_size(const char *text)
{
    size_t size = digits_size(text);
    if (text[size] == '.' && text[size + 1] != '.')
        size += 1 + digits_size(text + size + 1);
    if (text[size] == '`')
        size += strspn(text + size, "`." DIGITS);
    size_t mark = text[size] == 'e' || text[size] == 'E' ? 1
                  : starts_with(text + size, "*^")       ? 2
                                                         : 0;
    mark += mark && (text[size + mark] == '+' || text[size + mark] == '-');
    return mark && lr_is_digit(text[size + mark]) ? size + mark + strspn(text + size + mark, DIGITS)
                                                  : size;
}

/* After an index such as _1, a letter starts the next name. */
static size_t name_size(const char *text)
{
    size_t size = 0;
    for (bool indexed = false;; size++) {
        const char c = text[size];
        if (!(c == '_' || lr_is_digit(c) || (lr_is_letter(c) && !indexed)))
            return size;
        if (c == '_')
            indexed = lr_is_digit(text[size + 1]);
    }
}

/* What may follow a Greek letter within its name. */
static size_t index_size(const char *text)
{
    return *text == '_' ? name_size(text) : strspn(text, DIGITS);
}

static size_t scan_command(lr_token *t, const char *text)
{
    static const struct {
        const char *names;
        int kind;
    } commands[] = {{"cdot times ast", '*'},
                    {"div", '/'},
                    {"langle", '<'},
                    {"rangle", '>'},
                    {"frac dfrac tfrac", LR_TOKEN_FRAC},
                    {"sqrt", LR_TOKEN_ROOT},
                    {"binom dbinom tbinom", LR_TOKEN_BINOM},
                    {"infty", LR_TOKEN_INFINITY},
                    {LATEX_FUNCTIONS, LR_TOKEN_NAME}};
    size_t size = 1 + count_letters(text + 1);
    const size_t variant = starts_with(text, "\\var") ? 4 : 1;
    t->letter =
        size > 1 ? lr_greek_letter(text + variant, size - variant) : bracketed_letter(text, &size);
    if (starts_with(text, "\\mathrm{i}") || starts_with(text, "\\mathrm{e}")) {
        t->letter = text[8] == 'i' ? 'I' : 'e';
        size = 10;
    }
    if (lr_is_among(text + 1, size - 1, "mathrm operatorname") && text[size] == '{') {
        const size_t letters = count_letters(text + size + 1);
        if (lr_is_among(text + size + 1, letters, LATEX_FUNCTIONS) &&
            text[size + letters + 1] == '}')
            t->kind = LR_TOKEN_NAME;
        return size + 1 + letters + (text[size + letters + 1] == '}');
    }
    if (t->letter) {
        t->kind = LR_TOKEN_NAME;
        return size + (text[size] == '_' ? index_size(text + size) : 0);
    }
    if (text[1] == '{' || text[1] == '}') {
        t->kind = text[1] == '{' ? '{' : '}';
        return 2;
    }
    for (size_t i = 0; i < LR_COUNT(commands); i++)
        if (lr_is_among(text + 1, size - 1, commands[i].names))
            t->kind = commands[i].kind;
    return size;
}

static size_t scan_wide_character(lr_token *t, const char *text)
{
    size_t size, more;
    int32_t top;
    uint32_t bottom;
    const uint32_t c = lr_utf8_read(text, &size);
    if (lr_greek_name(c)) {
        t->kind = LR_TOKEN_NAME;
        return size + index_size(text + size);
    }
    if (lr_superscript_value(c)) {
        t->kind = LR_TOKEN_SUPERSCRIPT;
        while (lr_is_digit(lr_superscript_value(lr_utf8_read(text + size, &more))))
            size += more;
    } else if (lr_vulgar_value(c, &top, &bottom)) {
        t->kind = LR_TOKEN_VULGAR;
    } else if (c == RADICAL_SIGN) {
        t->kind = LR_TOKEN_ROOT;
    } else if (c == INFINITY_SIGN) {
        t->kind = LR_TOKEN_INFINITY;
    }
    return size;
}

static size_t scan_sign(lr_token *t, const char *text)
{
    static const struct {
        char text[3];
        int kind;
    } pairs[] = {{"**", '^'},
                 {"//", '/'},
                 {":=", LR_TOKEN_ASSIGN},
                 {"==", LR_TOKEN_EQUATE},
                 {"->", LR_TOKEN_EQUATE},
                 {"..", LR_TOKEN_RANGE},
                 {"&&", ','}};
    if (text[0] == text[1] && strchr("/-", *text) && t->after_space && text[2] == ' ') {
        t->problem = "this is ambiguous: start a comment with #, and write one sign for arithmetic";
        return 2;
    }
    for (size_t i = 0; i < LR_COUNT(pairs); i++)
        if (text[0] == pairs[i].text[0] && text[1] == pairs[i].text[1]) {
            t->kind = pairs[i].kind;
            return 2;
        }
    if (starts_with(text, "!!") || starts_with(text, "!="))
        return 2;
    if (strchr("+-*/^()[]{}<>,;:=.\"@$'!~", *text))
        t->kind = *text == '$' ? ';' : *text == '\'' ? '"' : *text;
    return 1;
}

static size_t scan_token(lr_token *t, const char *text)
{
    if (lr_is_digit(*text) || (*text == '.' && lr_is_digit(text[1]))) {
        t->kind = LR_TOKEN_NUMBER;
        return number_size(text);
    }
    if (lr_is_letter(*text) || *text == '_') {
        t->kind = LR_TOKEN_NAME;
        return name_size(text);
    }
    if ((*text == '%' || *text == '@') &&
        lr_is_among(text + 1, count_letters(text + 1), "pi i e")) {
        t->kind = LR_TOKEN_NAME;
        t->letter = text[1] == 'p' ? GREEK_PI : text[1] == 'i' ? 'I' : 'e';
        return 1 + count_letters(text + 1);
    }
    if (is_maxima_gamma(text) || starts_with(text, LATEX_EULER)) {
        t->kind = LR_TOKEN_EULER;
        return *text == '%' ? 6 : sizeof LATEX_EULER - 1;
    }
    if (*text == '\\')
        return scan_command(t, text);
    return (unsigned char)*text < 0x80 ? scan_sign(t, text) : scan_wide_character(t, text);
}

lr_token lr_token_at(const lr_source *text, size_t offset)
{
    const bool after_separator = offset == 0 || strchr(",;:$([{", text->bytes[offset - 1]);
    lr_token t = {.kind = LR_TOKEN_BAD, .start = offset};
    for (size_t gap; !lr_is_digit(text->bytes[t.start]) &&
                     (gap = gap_size(&t, text->bytes + t.start, after_separator));)
        t.start += gap;
    t.after_space = t.start > offset;
    if (t.start == text->size)
        return (lr_token){.start = offset, .end = t.start, .after_break = true};
    t.end = t.problem ? text->size : t.start + scan_token(&t, text->bytes + t.start);
    return t;
}
