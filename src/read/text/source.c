#include "read/source.h"

#include "core/context.h"

#include <string.h>

/* The characters of a long line that a message shows on each side of the fault. */
enum { SHOWN_AROUND = 36 };

lr_source lr_source_of(const char *text, const char *origin)
{
    return (lr_source){text, strlen(text), origin};
}

size_t lr_utf8_write(char *out, uint32_t character)
{
    const size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(size == 1 ? character : (0xF00u >> size & 0xF0) | character);
    return size;
}

static bool starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

/* Control characters become spaces, which keeps the caret in place and the terminal safe. */
static void copy_for_display(char *out, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        out[i] = (char)((unsigned char)text[i] < ' ' || text[i] == 0x7F ? ' ' : text[i]);
    out[size] = '\0';
}

void lr_point_at(lr_pool *pool, lr_spot spot)
{
    lr_context *context = lr_pool_context(pool);
    const char *text = spot.source->bytes, *origin = spot.source->origin;
    size_t line = 1, column = 1, first = spot.offset, last = spot.offset;
    for (size_t i = 0; i < spot.offset; i++) {
        line += text[i] == '\n';
        column = text[i] == '\n' ? 1 : column + starts_character(text[i]);
    }
    const size_t before = LR_MIN(column - 1, SHOWN_AROUND);
    for (size_t seen = 0; seen < before;)
        seen += starts_character(text[--first]);
    for (size_t seen = 0; seen < SHOWN_AROUND && text[last] && text[last] != '\n';)
        seen += starts_character(text[++last]);
    char shown[8 * SHOWN_AROUND + 1];
    copy_for_display(shown, text + first, last - first);
    const char *cut = before < column - 1 ? "..." : "";
    lr_record(context, context->status, "%.200s%sline %zu, column %zu: %.400s\n  %s%s%s\n  %*s^",
              origin ? origin : "", origin ? ", " : "", line, column, context->message, cut, shown,
              text[last] && text[last] != '\n' ? "..." : "", (int)(before + strlen(cut)), "");
}
