#include "core/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { BYTES_BETWEEN_CHECKPOINTS = 1 << 15 };

bool lr_buffer_try(lr_buffer *buffer, lr_status status)
{
    if (buffer->status == LR_OK)
        buffer->status = status;
    return buffer->status == LR_OK;
}

static lr_status grow_buffer(lr_buffer *buffer, size_t count)
{
    if (count >= SIZE_MAX - buffer->length)
        return LR_FAIL(buffer->pool, LR_MEMORY, "a text is too long for this machine");
    if (!buffer->text) {
        LR_RESERVE(buffer->text, buffer->pool, buffer->capacity, count + 1);
    } else if (buffer->length + count >= buffer->capacity) {
        const size_t capacity = LR_MAX(buffer->length + count + 1, 2 * buffer->capacity);
        LR_GET(buffer->text, buffer->pool, lr_lengthen(buffer->text, capacity));
        buffer->capacity = capacity;
    }
    buffer->checked = buffer->length;
    return lr_checkpoint(buffer->pool);
}

char *lr_buffer_room(lr_buffer *buffer, size_t count)
{
    if (buffer->status == LR_OK && (count >= buffer->capacity - buffer->length ||
                                    buffer->length - buffer->checked > BYTES_BETWEEN_CHECKPOINTS))
        buffer->status = grow_buffer(buffer, count);
    return buffer->status == LR_OK ? buffer->text + buffer->length : NULL;
}

void lr_put_bytes(lr_buffer *buffer, const char *bytes, size_t count)
{
    char *room = lr_buffer_room(buffer, count);
    if (!room || count == 0)
        return;
    memcpy(room, bytes, count);
    buffer->length += count;
}

void lr_put(lr_buffer *buffer, const char *text)
{
    lr_put_bytes(buffer, text, strlen(text));
}

void lr_put_char(lr_buffer *buffer, char c)
{
    lr_put_bytes(buffer, &c, 1);
}

void lr_put_count(lr_buffer *buffer, uint64_t count)
{
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    lr_put_bytes(buffer, digits + first, sizeof digits - first);
}

void lr_put_integer(lr_buffer *buffer, mpz_srcptr integer)
{
    if (mpz_size(integer) <= 1) {
        if (mpz_sgn(integer) < 0)
            lr_put_char(buffer, '-');
        lr_put_count(buffer, mpz_getlimbn(integer, 0));
        return;
    }
    char *room = lr_buffer_room(buffer, mpz_sizeinbase(integer, 10) + 1);
    if (room)
        buffer->length += strlen(mpz_get_str(room, 10, integer));
}

void lr_put_format(lr_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = lr_buffer_room(buffer, length < 0 ? SIZE_MAX : (size_t)length);
    if (!room)
        return;
    va_start(arguments, format);
    buffer->length += (size_t)vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

lr_status lr_buffer_finish(lr_buffer *buffer, const char **text)
{
    char *end = lr_buffer_room(buffer, 0);
    if (!end)
        return buffer->status == LR_OK ? LR_INTERNAL : buffer->status;
    *end = '\0';
    *text = buffer->text;
    return LR_OK;
}
