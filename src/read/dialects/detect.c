/* Telling the dialect from the marks in a text. */
#include "core/buffer.h"
#include "read/dialect.h"

#include <string.h>

/* Marks come early in a file, and early in a statement. */
enum { SEARCHED_STATEMENTS = 400, SEARCHED_BYTES = 2000 };

static size_t identifier_size(const char *text)
{
    size_t size = 0;
    while (lr_is_letter(text[size]) || (size && lr_is_digit(text[size])) ||
           (text[size] == '_' &&
            (!size || lr_is_letter(text[size + 1]) || lr_is_digit(text[size + 1]))))
        size++;
    return size;
}

/* Whether the text starts as the pattern says. `line` is where the search ends. */
static bool matches_mark(const char *pattern, const char *text, const char *line)
{
    for (; *pattern && *pattern != '|'; pattern++) {
        size_t size = *text == *pattern;
        if (*pattern == '&') {
            for (; text < line && (text = memchr(text, pattern[1], (size_t)(line - text))); text++)
                if (matches_mark(pattern + 1, text, line))
                    return true;
            return false;
        }
        if (*pattern == '^')
            return !*text || *text == '\n';
        if (*pattern == ' ')
            size = strspn(text, " \t");
        else if (*pattern == '~')
            size = identifier_size(text);
        else if (*pattern == '?')
            size = strspn(text, "0123456789");
        if (!size && (*pattern != ' ' || (lr_is_letter(pattern[-1]) && pattern[1] == '~')))
            return false;
        text += size;
    }
    return true;
}

static bool has_mark(const lr_dialect *dialect, const char *text, const char *end)
{
    for (const char *mark = dialect->marks; mark; mark = strchr(mark, '|')) {
        mark += *mark == '|';
        if (matches_mark(mark, text, end))
            return true;
    }
    return false;
}

static bool opens_comment_line(const char *text)
{
    return *text == '#' || *text == '%' || (text[0] == text[1] && (*text == '/' || *text == '-'));
}

/* Past a comment or a prompt, or else past the next semicolon or line end. */
static const char *next_statement(const char *text)
{
    static const char *const blocks[][2] = {{"(*", "*)"}, {"/*", "*/"}, {"-*", "*-"}};
    for (size_t i = 0; i < LR_COUNT(blocks); i++)
        if (strncmp(text, blocks[i][0], 2) == 0) {
            const char *end = strstr(text + 2, blocks[i][1]);
            return end ? end + 2 : "";
        }
    if (*text == '>' || *text == ';')
        return text + 1;
    return text + strcspn(text, opens_comment_line(text) ? "\n" : "\n;#");
}

const lr_dialect *lr_dialect_of(const lr_source *text, bool may_have_header)
{
    size_t best = lr_dialect_count;
    const char *at = text->bytes;
    for (size_t seen = 0; *(at += strspn(at, " \t\n")) && seen < SEARCHED_STATEMENTS; seen++) {
        size_t size = 0;
        while (size < SEARCHED_BYTES && at[size] && at[size] != '\n' && at[size] != '#' &&
               !opens_comment_line(at))
            size++;
        for (size_t i = 0; size && i < best; i++)
            if (has_mark(lr_dialects + i, at, at + size))
                best = i;
        at = next_statement(at);
    }
    for (size_t i = 0; may_have_header && i < lr_dialect_count; i++)
        if (lr_dialects[i].recognises && best && lr_dialects[i].recognises(text))
            return lr_dialects + i;
    return lr_dialects + (best < lr_dialect_count ? best : 0);
}

lr_status lr_dialect_named(lr_pool *pool, const lr_dialect **out, const char *name)
{
    lr_buffer list = {.pool = pool};
    const char *known;
    char small[16] = "";
    const size_t size = LR_MIN(strlen(name), sizeof small);
    for (size_t i = 0; i < size; i++)
        small[i] = (char)(lr_is_letter(name[i]) ? name[i] | 0x20 : name[i]);
    for (*out = lr_dialects; *out < lr_dialects + lr_dialect_count; ++*out)
        if (lr_is_among(small, size, (*out)->name) || lr_is_among(small, size, (*out)->aliases))
            return LR_OK;
    for (size_t i = 0; i < lr_dialect_count; i++)
        lr_put_format(&list, "%s%s", i ? ", " : "", lr_dialects[i].name);
    LR_TRY(lr_buffer_finish(&list, &known));
    return LR_FAIL(pool, LR_ARGUMENT, "the syntax %.40s is not known; the names are %s", name,
                   known);
}
