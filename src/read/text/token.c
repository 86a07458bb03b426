#include "read/text/token.h"

#include <string.h>

#define DIGITS "0123456789"
#define LATEX_EULER "\\gamma_{\\mathrm{E}}"

enum { GREEK_PI = 0x3C0, RADICAL_SIGN = 0x221A, INFINITY_SIGN = 0x221E, WEDGE_SIGN = 0x2227 };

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

/* Mathematica and Maple wrap long numbers with a backslash. */
static size_t digits_size(const char *text)
{
    size_t size = strspn(text, DIGITS);
    while (size && lr_starts_with(text + size, "\\\n") && lr_is_digit(text[size + 2]))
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
                  : lr_starts_with(text + size, "*^")    ? 2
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

/* A word in upright type: a function, or the d, e or i of \mathrm{e}, \text{e} or \mathrm e. */
static size_t scan_upright(lr_token *t, const char *text, size_t size)
{
    const bool braced = text[size] == '{';
    const char *word = text + size + 1;
    if (!braced && text[size] != ' ')
        return size;
    const size_t letters = braced ? lr_count_letters(word) : lr_is_letter(*word);
    if (braced && word[letters] != '}')
        return size;
    if (lr_is_among(word, letters, "e i"))
        t->letter = *word == 'i' ? 'I' : 'e';
    if (t->letter || lr_is_among(word, letters, LATEX_FUNCTIONS))
        t->kind = LR_TOKEN_NAME;
    else if (lr_is_among(word, letters, "d"))
        t->kind = LR_TOKEN_DIFFERENTIAL;
    return size + 1 + letters + braced;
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
                    {"wedge", LR_TOKEN_WEDGE},
                    {"lbrace", '{'},
                    {"rbrace", '}'},
                    {LATEX_FUNCTIONS, LR_TOKEN_NAME}};
    size_t size = 1 + lr_count_letters(text + 1);
    const size_t variant = lr_starts_with(text, "\\var") ? 4 : 1;
    t->letter = size > 1 ? lr_greek_letter(text + variant, size - variant)
                         : lr_bracketed_letter(text, &size);
    t->variant = variant > 1 || lr_starts_with(text, "\\[Curly");
    if (lr_is_among(text + 1, size - 1, "mathrm operatorname text"))
        return scan_upright(t, text, size);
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
    t->letter = c == 0x3D1 ? 0x3B8 : c == 0x3D5 ? 0x3C6 : c == 0x3F5 ? 0x3B5 : 0; /* ϑ, ϕ and ϵ */
    t->variant = t->letter != 0;
    if (t->letter || lr_greek_name(c)) {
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
    } else if (c == INFINITY_SIGN || c == WEDGE_SIGN) {
        t->kind = c == WEDGE_SIGN ? LR_TOKEN_WEDGE : LR_TOKEN_INFINITY;
    }
    return size;
}

static size_t scan_sign(lr_token *t, const lr_dialect *dialect, const char *text)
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
    const bool slashes = lr_starts_with(text, "//"), julia = dialect->rules & LR_JULIA_NUMBERS;
    if (slashes && dialect->rules & LR_WOLFRAM_CALLS)
        t->problem = "write the function before its argument, as in Exp[x]";
    else if (((slashes && !julia) || *text == '%') &&
             lr_is_among(text, 1 + slashes, dialect->operators))
        t->problem = "this is not a comment here, and a division with remainder is not read";
    else if (text[0] == text[1] && strchr("/-", *text) && t->after_space && text[2] == ' ' &&
             !(dialect->rules & LR_PROGRAM))
        t->problem = LR_AMBIGUOUS_COMMENT;
    if (t->problem)
        return 1;
    for (size_t i = 0; i < LR_COUNT(pairs); i++)
        if (text[0] == pairs[i].text[0] && text[1] == pairs[i].text[1]) {
            t->kind = pairs[i].kind;
            return 2;
        }
    if (lr_starts_with(text, "!!") || lr_starts_with(text, "!="))
        return 2;
    if (strchr("+-*/^()[]{}<>,;:=.\"@$'!~|", *text))
        t->kind = *text == '$' ? ';' : *text == '\'' ? '"' : *text;
    return 1;
}

static size_t scan_token(lr_token *t, const lr_dialect *dialect, const char *text)
{
    if (lr_is_digit(*text) || (*text == '.' && lr_is_digit(text[1]))) {
        t->kind = LR_TOKEN_NUMBER;
        return number_size(text);
    }
    if (lr_is_letter(*text) || *text == '_') {
        t->kind = LR_TOKEN_NAME;
        return name_size(text);
    }
    if (*text == '+' || *text == '^' ||
        (*text == '*' && text[1] != '*')) { /* most signs are these */
        t->kind = (unsigned char)*text;
        return 1;
    }
    if (lr_percent_word_size(text) ||
        (*text == '@' && lr_is_among(text + 1, lr_count_letters(text + 1), "pi i e"))) {
        t->kind = text[1] == 'g' ? LR_TOKEN_EULER : LR_TOKEN_NAME;
        t->letter = text[1] == 'p' ? GREEK_PI : text[1] == 'i' ? 'I' : 'e';
        return 1 + lr_count_letters(text + 1);
    }
    if (*text == '{' && lr_starts_with(text, "{\\rm d}")) {
        t->kind = LR_TOKEN_DIFFERENTIAL;
        return 7;
    }
    if (*text != '\\')
        return (unsigned char)*text < 0x80 ? scan_sign(t, dialect, text)
                                           : scan_wide_character(t, text);
    if (!lr_starts_with(text, LATEX_EULER))
        return scan_command(t, text);
    t->kind = LR_TOKEN_EULER;
    return sizeof LATEX_EULER - 1;
}

lr_token lr_token_at(const lr_source *text, const lr_dialect *dialect, size_t offset)
{
    const char *bytes = text->bytes;
    lr_token t = {.kind = LR_TOKEN_BAD, .start = offset};
    for (size_t gap; !lr_is_digit(bytes[t.start]) && !lr_is_letter(bytes[t.start]) &&
                     (gap = lr_gap_size(&t, dialect, bytes, offset));)
        t.start += gap;
    t.after_space = t.start > offset;
    if (t.start == text->size)
        return (lr_token){.start = offset, .end = t.start, .after_break = true, .doubt = t.doubt};
    t.end = t.problem ? text->size : t.start + scan_token(&t, dialect, bytes + t.start);
    if (bytes[t.end] == '.' && lr_is_letter(bytes[t.end + 1]) &&
        lr_token_is(text, &t, dialect->modules)) {
        t.start = t.end + 1;
        t.end = t.start + name_size(bytes + t.start);
    }
    return t;
}
