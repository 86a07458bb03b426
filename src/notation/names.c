/* Names, respelled so that another program takes each as one symbol of its own. */
#include "expr/letters.h"
#include "notation/notation.h"

#include <string.h>

/* A name as its letters and what follows them: x and 1 for x1, x_1 and x[1]. */
typedef struct {
    const char *stem, *index;
    size_t stem_size;
    const char *greek; /* the name of the stem, if that is a Greek letter or spells one */
    bool wide;         /* whether it is the letter itself */
} name_parts;

static name_parts parts_of_name(const char *name)
{
    name_parts parts = {.stem = name, .stem_size = 1 + strcspn(name + 1, "0123456789_[(")};
    size_t size;
    const uint32_t first = lr_utf8_read(name, &size);
    parts.wide = size > 1 && size == parts.stem_size;
    parts.greek = lr_greek_name(parts.wide ? first : lr_greek_letter(name, parts.stem_size));
    parts.index = name + parts.stem_size;
    return parts;
}

/* The characters of a name that every program knows, with each Greek letter spelled out. */
static void put_plain_letters(lr_buffer *out, const char *text, size_t size)
{
    for (size_t at = 0, step; at < size; at += step) {
        const char *greek = lr_greek_name(lr_utf8_read(text + at, &step));
        if (greek)
            lr_put(out, greek);
        else if (lr_is_letter(text[at]) || lr_is_digit(text[at]))
            lr_put_char(out, text[at]);
    }
}

static void put_index(lr_buffer *out, const char *index, const char *open, const char *between,
                      const char *close)
{
    const char *marks = "_[](),";
    index += strspn(index, marks);
    for (const char *before = open; *index; before = between) {
        const size_t size = strcspn(index, marks);
        lr_put(out, before);
        put_plain_letters(out, index, size);
        index += size + strspn(index + size, marks);
        lr_put(out, *index ? "" : close);
    }
}

static void put_stem(lr_buffer *out, const name_parts *name, lr_format format)
{
    const bool capital = name->greek && name->greek[0] < 'a';
    if (format == LR_FORMAT_LATEX && name->greek) {
        lr_put_format(out, "\\%s", name->greek);
    } else if (format == LR_FORMAT_MATHEMATICA && name->wide && name->greek &&
               !lr_is_among(name->greek, strlen(name->greek), "pi varsigma")) {
        lr_put_format(out, "\\[%s%c%s]", capital ? "Capital" : "", name->greek[0] & ~0x20,
                      name->greek + 1);
    } else {
        const bool word = format == LR_FORMAT_LATEX && name->stem_size > 1;
        lr_put(out, word ? "\\mathit{" : "");
        lr_put(out, name->stem[0] == '_' ? "u" : "");
        put_plain_letters(out, name->stem, name->stem_size);
        lr_put(out, word ? "}" : "");
    }
}

/* Each try after the first adds one more mark to the stem. */
static void put_respelled(lr_buffer *out, const char *name, lr_format format, size_t tries)
{
    const name_parts parts = parts_of_name(name);
    const bool numbered = parts.index[strspn(parts.index, "0123456789_[](),")] == '\0';
    put_stem(out, &parts, format);
    while (tries--)
        lr_put(out, format == LR_FORMAT_LATEX ? "'" : "v");
    if (format == LR_FORMAT_LATEX)
        put_index(out, parts.index, "_{", ",", "}");
    else if (lr_is_digit(*parts.index))
        put_index(out, parts.index, "",
                  format == LR_FORMAT_SYMPY || format == LR_FORMAT_SINGULAR ? "_" : "v", "");
    else if (format == LR_FORMAT_MATHEMATICA && numbered)
        put_index(out, parts.index, "[", ",", "]");
    else if (format == LR_FORMAT_MACAULAY2 && numbered)
        put_index(out, parts.index, "_(", ",", ")");
    else if (format == LR_FORMAT_SINGULAR && *parts.index == '(')
        put_index(out, parts.index, "(", ")(", ")");
    else if (format == LR_FORMAT_MATHEMATICA || format == LR_FORMAT_MACAULAY2)
        put_index(out, parts.index, "", "", "");
    else
        put_index(out, parts.index, "_", "_", "");
}

/* Where x is a variable, x(1) and x_(1) are operations on it. */
static bool is_stem_of(const char *stem, const char *name, lr_format format)
{
    const size_t size = strlen(stem);
    return strncmp(stem, name, size) == 0 &&
           name[size] == (format == LR_FORMAT_MACAULAY2 ? '_' : '(');
}

static bool is_taken(const char *name, const char *const *earlier, size_t count, lr_format format)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, earlier[i]) == 0 || is_stem_of(name, earlier[i], format) ||
            is_stem_of(earlier[i], name, format))
            return true;
    return lr_is_reserved(name, strcspn(name, format == LR_FORMAT_MACAULAY2 ? "_" : "[("), format);
}

lr_status lr_notation_init(lr_pool *pool, lr_notation *out, lr_format format,
                           const char *const *names, uint32_t count)
{
    const char **spelled;
    *out = (lr_notation){format, count, names};
    if (format == LR_FORMAT_TEXT)
        return LR_OK;
    LR_NEW(spelled, pool, count);
    for (uint32_t i = 0; i < count; i++)
        for (size_t tries = 0; tries == 0 || is_taken(spelled[i], spelled, i, format); tries++) {
            lr_buffer name = {.pool = pool};
            put_respelled(&name, names[i], format, tries);
            LR_TRY(lr_buffer_finish(&name, spelled + i));
        }
    out->names = spelled;
    return LR_OK;
}
