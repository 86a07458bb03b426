#include "read/names.h"

#include "core/sort.h"

#include <string.h>

enum { SUBSCRIPT_ZERO = 0x2080, FIRST_SMALL_GREEK = 0x3B1, SMALL_PI = 0x3C0 };

#define ELEMENTARY_FUNCTIONS                                                   \
    "exp log ln sqrt sin cos tan cot sec csc sinh cosh tanh coth atan arctan " \
    "Exp Log Sqrt Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh Coth ArcTan"

/* ---- Spelling */

typedef struct {
    char *text;
    size_t size; /* may pass LR_MAX_NAME, and then the rest is not kept */
} name_spelling;

static void spell(name_spelling *s, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++, s->size++)
        if (s->size < LR_MAX_NAME)
            s->text[s->size] = bytes[i];
}

/* The length of an index such as [1, 2], or 0. Only braces may hold letters. */
static size_t bracketed_index_size(const char *text)
{
    const char *close = *text == '[' ? "]" : *text == '(' ? ")" : *text == '{' ? "}" : NULL;
    size_t size = 1;
    if (!close || !(lr_is_digit(text[1]) || (*text == '{' && lr_is_letter(text[1]))))
        return 0;
    while (lr_is_digit(text[size]) || text[size] == ',' || text[size] == ' ' ||
           (*text == '{' && lr_is_letter(text[size])))
        size++;
    return text[size] == *close ? size + 1 : 0;
}

static void spell_index(name_spelling *s, const char *index, size_t size, bool underscored)
{
    for (size_t i = underscored; i < size - underscored; i++)
        if (index[i] != ' ')
            spell(s, underscored && index[i] == ',' ? "_" : index + i, 1);
}

static size_t spell_subscripts(name_spelling *s, const char *text)
{
    size_t at = 0, size;
    for (uint32_t c; (c = lr_utf8_read(text + at, &size)) - SUBSCRIPT_ZERO < 10; at += size) {
        spell(s, "_", at == 0);
        spell(s, &"0123456789"[c - SUBSCRIPT_ZERO], 1);
    }
    return at;
}

bool lr_is_function_name(const char *word)
{
    return lr_is_among(word, strlen(word), ELEMENTARY_FUNCTIONS);
}

static uint32_t small_greek_bit(uint32_t letter)
{
    return letter - FIRST_SMALL_GREEK < 32 ? UINT32_C(1) << (letter - FIRST_SMALL_GREEK) : 0;
}

void lr_names_survey(lr_names *names, const lr_source *text, const lr_dialect *dialect)
{
    if (!strpbrk(text->bytes, "\\\xCE\xCF"))
        return;
    for (lr_token t = lr_token_at(text, dialect, 0); t.kind != LR_TOKEN_END;
         t = lr_token_at(text, dialect, t.end))
        if (t.kind == LR_TOKEN_NAME && !t.variant)
            names->plain_letters |= small_greek_bit(
                t.letter ? t.letter : lr_utf8_read(text->bytes + t.start, &(size_t){0}));
}

/* A letter is its character, unless a name spells it out. The variant of one that also occurs
 * plainly is spelled out too, as varphi. */
static void spell_letter(name_spelling *s, const lr_names *names, const lr_token *token)
{
    const char *word = lr_greek_name(token->letter);
    char letter[4], variant[16] = "var";
    if (word && token->variant) {
        memcpy(variant + 3, word, strlen(word) + 1);
        if (names->plain_letters & small_greek_bit(token->letter) || token->letter == SMALL_PI ||
            lr_names_find_spelled(names, variant)) {
            spell(s, variant, strlen(variant));
            return;
        }
    }
    if (word && lr_names_find_spelled(names, word))
        spell(s, word, strlen(word));
    else
        spell(s, letter, lr_utf8_write(letter, token->letter));
}

/* The part of the token that is the letter or the command is respelled, and the rest copied. */
static void spell_token(name_spelling *s, const lr_names *names, const char *text,
                        const lr_token *token)
{
    size_t size = token->end - token->start, skipped = *text == '\\';
    if (token->letter) {
        const char *index = memchr(text, '_', size);
        skipped = (unsigned char)*text >= 0x80 ? 2 : index ? (size_t)(index - text) : size;
        spell_letter(s, names, token);
    } else if (text[size - 1] == '}') { /* \mathrm{arsinh} */
        skipped = strcspn(text, "{") + 1;
        size--;
    }
    spell(s, text + skipped, size - skipped);
}

/* x(2) is a product if x is declared, and a call if x is a word that is not. */
static bool takes_round_index(const lr_names *names, const name_spelling *base)
{
    const size_t size = LR_MIN(base->size, LR_MAX_NAME);
    const lr_name *known = lr_names_find(names, base->text, size);
    if (known && known->kind != LR_UNDECLARED)
        return false;
    return !lr_is_among(base->text, size,
                        ELEMENTARY_FUNCTIONS
                        " Rational Integer S QQ big number bigint ideal Ideal I pi");
}

lr_status lr_names_spell(const lr_names *names, char *out, size_t *end, const lr_source *text,
                         const lr_token *token)
{
    name_spelling s = {out, 0};
    const char *bytes = text->bytes;
    spell_token(&s, names, bytes + token->start, token);
    *end = token->end + spell_subscripts(&s, bytes + token->end);
    size_t size = bracketed_index_size(bytes + *end);
    if (size && bytes[*end - 1] == '_' && bytes[*end] != '[') {
        spell_index(&s, bytes + *end, size, true);
        *end += size;
    } else if (size && bytes[*end] != '{' &&
               (takes_round_index(names, &s) || (bytes[*end] == '[' && s.size == 1))) {
        for (const char open = bytes[*end]; size && bytes[*end] == open;
             size = bracketed_index_size(bytes + *end)) {
            spell_index(&s, bytes + *end, size, false);
            *end += size;
        }
    }
    if (s.size >= LR_MAX_NAME)
        return LR_FAIL_AT(names->pool, LR_LIMIT, ((lr_spot){text, token->start}),
                          "a name is past the limit of %d bytes", LR_MAX_NAME - 1);
    out[s.size] = '\0';
    return LR_OK;
}

/* ---- The table */

static size_t key_of_spelling(char *key, const char *spelling, size_t size)
{
    size_t length = 0;
    for (size_t i = 0; i < size && length + 1 < LR_MAX_NAME; i++)
        if (spelling[i] != ']' && spelling[i] != ')')
            key[length++] = (char)(spelling[i] == '[' || spelling[i] == '(' || spelling[i] == ','
                                       ? '_'
                                       : spelling[i]);
    key[length] = '\0';
    return length;
}

static lr_name **slot_of_key(const lr_names *names, const char *key)
{
    uint32_t hash = 2166136261u;
    for (const char *c = key; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619u;
    for (size_t at = hash;; at++) {
        lr_name **slot = names->slots + (at & (2 * names->capacity - 1));
        if (!*slot || strcmp((*slot)->key, key) == 0)
            return slot;
    }
}

lr_name *lr_names_find(const lr_names *names, const char *spelling, size_t size)
{
    char key[LR_MAX_NAME];
    key_of_spelling(key, spelling, size);
    return names->count ? *slot_of_key(names, key) : NULL;
}

static lr_status make_room_for_name(lr_names *names)
{
    if (names->count < names->capacity)
        return LR_OK;
    LR_RESERVE(names->items, names->scratch, names->capacity, names->count + 1);
    lr_free(names->slots);
    LR_NEW(names->slots, names->scratch, 2 * names->capacity);
    for (size_t i = 0; i < names->count; i++)
        *slot_of_key(names, names->items[i]->key) = names->items[i];
    return LR_OK;
}

lr_status lr_names_add(lr_names *names, lr_name **out, const char *spelling, lr_name_kind kind,
                       lr_spot spot)
{
    const size_t size = strlen(spelling);
    char *shown, *key;
    if (kind != LR_LABEL && ++names->symbols > LR_MAX_SYMBOLS && spot.source)
        return LR_FAIL_AT(names->pool, LR_LIMIT, spot,
                          "the names are past the limit of %d variables and parameters",
                          LR_MAX_SYMBOLS);
    LR_TRY(make_room_for_name(names));
    LR_NEW(*out, names->scratch, 1);
    LR_NEW(key, names->scratch, size + 1);
    LR_NEW(shown, names->pool, size + 1);
    key_of_spelling(key, spelling, size);
    memcpy(shown, spelling, size);
    shown[size] = '\0';
    **out = (lr_name){.shown = shown, .key = key, .kind = kind, .first = spot};
    LR_NEW((*out)->node, names->pool, 1);
    (*out)->node->kind = LR_EXPR_SYMBOL;
    names->items[names->count++] = *slot_of_key(names, key) = *out;
    return LR_OK;
}

lr_status lr_names_declare(lr_names *names, lr_name **out, const char *spelling, lr_name_kind kind,
                           lr_spot spot)
{
    *out = lr_names_find(names, spelling, strlen(spelling));
    if (!*out)
        LR_TRY(lr_names_add(names, out, spelling, kind, spot));
    else if ((*out)->kind == LR_LABEL)
        names->symbols++;
    (*out)->kind = kind;
    (*out)->shape = LR_UNDEFINED_YET;
    (*out)->rank = ++names->declarations;
    names->lengthy |= spelling[1] != '\0';
    return LR_OK;
}

size_t lr_names_splits(const lr_names *names, size_t *first, const char *word, size_t size)
{
    uint8_t ways[LR_MAX_NAME + 1] = {0}; /* to split the word from each byte on */
    ways[size] = 1;
    for (size_t at = size; at--;)
        for (size_t end = at + 1; end <= size - (at == 0 && !lr_is_digit(word[size - 1])); end++) {
            size_t next = end;
            while (names->closed && !names->lengthy && next < size && lr_is_digit(word[next]))
                next++;
            const lr_name *piece =
                ways[next] && end - at < size ? lr_names_find(names, word + at, end - at) : NULL;
            if (piece && piece->kind != LR_LABEL) {
                ways[at] = (uint8_t)LR_MIN(2, ways[at] + ways[next]);
                *first = end - at;
            }
        }
    return ways[0];
}

lr_status lr_names_refuse(const lr_names *names, const char *spelling, lr_spot spot)
{
    return LR_FAIL_AT(
        names->pool, LR_SYNTAX, spot,
        "%s is not one of the variables; if it is a parameter, declare it with --params %s",
        spelling, spelling);
}

/* ---- Numbering */

/* As strcmp, but runs of digits compare as numbers. */
static int natural_order(const char *a, const char *b)
{
    const int plain = strcmp(a, b);
    while (*a && *b) {
        if (lr_is_digit(*a) && lr_is_digit(*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            const size_t m = strspn(a, "0123456789"), n = strspn(b, "0123456789");
            const int order = m != n ? (m > n) - (m < n) : strncmp(a, b, n);
            if (order)
                return order;
            a += n;
            b += n;
        } else if (*a++ != *b++) {
            return (unsigned char)a[-1] - (unsigned char)b[-1];
        }
    }
    return *a || *b ? (*a != 0) - (*b != 0) : plain;
}

static int symbol_order(const void *data, uint32_t i, uint32_t j)
{
    const lr_names *names = data;
    const lr_name *a = names->items[i], *b = names->items[j];
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    return a->kind == LR_UNDECLARED ? natural_order(a->key, b->key)
                                    : (a->rank > b->rank) - (a->rank < b->rank);
}

static lr_status check_undeclared(const lr_names *names, const lr_name *name)
{
    size_t first;
    if (names->closed)
        return lr_names_refuse(names, name->shown, name->first);
    if (!lr_names_splits(names, &first, name->key, strlen(name->key)))
        return lr_checkpoint(names->pool);
    return LR_FAIL_AT(names->pool, LR_SYNTAX, name->first,
                      "%s is ambiguous: it may be one name or a product; write * or declare the "
                      "variables with --vars",
                      name->shown);
}

lr_status lr_names_finish(lr_names *names, lr_symbols *symbols, lr_exprs *minimal,
                          lr_exprs *approximate)
{
    uint32_t *order;
    const char **shown;
    LR_TRY(lr_sort_range(names->scratch, &order, names->count, symbol_order, names));
    LR_NEW(shown, names->pool, names->symbols);
    *symbols = (lr_symbols){.names = shown};
    *minimal = *approximate = (lr_exprs){0};
    bool any_value = false;
    for (uint32_t i = 0; i < names->symbols; i++) {
        const lr_name *name = names->items[order[i]];
        if (name->kind == LR_UNDECLARED)
            LR_TRY(check_undeclared(names, name));
        if (name->kind == LR_CONSTANT) {
            LR_TRY(lr_exprs_push(names->pool, minimal, name->minimal));
            LR_TRY(lr_exprs_push(names->pool, approximate, name->approximate));
            any_value |= name->approximate != NULL;
        }
        name->node->symbol = i;
        shown[i] = name->shown;
        symbols->nvars += name->kind <= LR_VARIABLE;
        symbols->nparams += name->kind == LR_PARAMETER;
        symbols->nconstants += name->kind == LR_CONSTANT;
    }
    approximate->count *= any_value;
    return LR_OK;
}
