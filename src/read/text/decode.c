/* From the bytes of a file, however it was saved, to plain UTF-8. */
#include "read/source.h"

#include <string.h>

typedef enum { IN_UTF8, IN_WINDOWS_1252, IN_UTF16, IN_UTF32 } text_encoding;

typedef struct {
    const unsigned char *bytes;
    size_t size, at;
    text_encoding encoding;
    bool big_endian;
} text_decoder;

enum { BYTE_ORDER_MARK = 0xFEFF, NO_CHARACTER = 0xFFFD, DROPPED = 0x110000 };

/* The length of the valid UTF-8 character at `at`, or 0. */
static size_t valid_utf8_size(const text_decoder *d, size_t at)
{
    const unsigned char first = d->bytes[at];
    size_t size = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    char again[4];
    if (size == 1)
        return 1;
    if (size > d->size - at)
        return 0;
    const uint32_t character = lr_utf8_read((const char *)d->bytes + at, &size);
    return character < DROPPED && lr_utf8_write(again, character) == size &&
                   memcmp(again, d->bytes + at, size) == 0
               ? size
               : 0;
}

static bool is_utf8(const text_decoder *d)
{
    size_t at = 0, step = 1;
    while (at < d->size && step)
        at += step = d->bytes[at] < 0x80 ? 1 : valid_utf8_size(d, at);
    return at == d->size;
}

/* Without a mark, wide encodings show themselves by the zero bytes of plain characters. */
static void detect_encoding(text_decoder *d)
{
    const unsigned char *b = d->bytes;
    const unsigned char *zero = d->size ? memchr(b, 0, LR_MIN(d->size, 16)) : NULL;
    if (d->size >= 4 && d->size % 4 == 0 && ((!b[0] && !b[1]) || (!b[2] && !b[3]))) {
        d->encoding = IN_UTF32;
        d->big_endian = !b[0] && !b[1];
    } else if (d->size >= 2 && b[0] >= 0xFE && b[0] + b[1] == 0xFE + 0xFF) {
        d->encoding = IN_UTF16;
        d->big_endian = b[0] == 0xFE;
    } else if (zero && d->size % 2 == 0 && (zero - b < 2 || b[0] >= 0x80 || b[1] < 0x20)) {
        d->encoding = IN_UTF16;
        d->big_endian = (zero - b) % 2 == 0;
    } else {
        const bool marked = d->size >= 3 && memcmp(b, "\xEF\xBB\xBF", 3) == 0;
        d->encoding = marked || is_utf8(d) ? IN_UTF8 : IN_WINDOWS_1252;
    }
}

static uint32_t next_unit(text_decoder *d, size_t width)
{
    uint32_t unit = 0;
    if (width > d->size - d->at) {
        d->at = d->size;
        return NO_CHARACTER;
    }
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | d->bytes[d->at + (d->big_endian ? i : width - 1 - i)];
    d->at += width;
    return unit < DROPPED ? unit : NO_CHARACTER;
}

static uint32_t next_of_utf16(text_decoder *d)
{
    const uint32_t high = next_unit(d, 2);
    if (high >> 11 != 0xD800 >> 11)
        return high;
    const uint32_t low = next_unit(d, 2);
    if (high >= 0xDC00 || low >> 10 != 0xDC00 >> 10)
        return NO_CHARACTER;
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

static uint32_t next_character(text_decoder *d)
{
    if (d->encoding < IN_UTF16 && d->bytes[d->at] < 0x80)
        return d->bytes[d->at++];
    if (d->encoding >= IN_UTF16)
        return d->encoding == IN_UTF16 ? next_of_utf16(d) : next_unit(d, 4);
    size_t size = d->encoding == IN_UTF8 ? valid_utf8_size(d, d->at) : 0;
    if (size) {
        const uint32_t character = lr_utf8_read((const char *)d->bytes + d->at, &size);
        d->at += size;
        return character;
    }
    const uint32_t byte = d->bytes[d->at++];
    if (d->encoding == IN_UTF8)
        return NO_CHARACTER;
    return byte == 0x96 || byte == 0x97 ? '-' : byte >> 5 == 4 ? NO_CHARACTER : byte;
}

/* Each run of characters stands for one, or for a run of its own if it `ascends`. */
static const struct {
    uint32_t first, last, plain;
    bool ascends;
} look_alikes[] = {
    {0x85, 0x85, '\n', false},         {0xA0, 0xA0, ' ', false},
    {0xAD, 0xAD, NO_CHARACTER, false}, {0xB5, 0xB5, 0x3BC, false},
    {0xB7, 0xB7, '*', false},          {0xD7, 0xD7, '*', false},
    {0xF7, 0xF7, '/', false},          {0x2C6, 0x2C6, '^', false},
    {0x2000, 0x200A, ' ', false},      {0x200B, 0x200F, DROPPED, false},
    {0x2010, 0x2015, '-', false},      {0x2018, 0x2019, '\'', false},
    {0x201C, 0x201D, '"', false},      {0x2028, 0x2029, '\n', false},
    {0x202A, 0x202C, DROPPED, false},  {0x202F, 0x202F, ' ', false},
    {0x2044, 0x2044, '/', false},      {0x205F, 0x205F, ' ', false},
    {0x2060, 0x2061, DROPPED, false},  {0x2062, 0x2062, '*', false},
    {0x210E, 0x210E, 'h', false},      {0x2148, 0x2148, 'I', false},
    {0x2192, 0x2192, '=', false},      {0x2212, 0x2212, '-', false},
    {0x2215, 0x2215, '/', false},      {0x2217, 0x2217, '*', false},
    {0x2219, 0x2219, '*', false},      {0x22C5, 0x22C5, '*', false},
    {0x27E8, 0x27E8, '<', false},      {0x27E9, 0x27E9, '>', false},
    {0x3000, 0x3000, ' ', false},      {BYTE_ORDER_MARK, BYTE_ORDER_MARK, DROPPED, false},
    {0xFF01, 0xFF5E, '!', true},       {0x1D434, 0x1D44D, 'A', true},
    {0x1D44E, 0x1D467, 'a', true},     {0x1D6FC, 0x1D714, 0x3B1, true}};

static uint32_t plain_character(uint32_t c)
{
    for (size_t i = 0; i < LR_COUNT(look_alikes) && c >= look_alikes[i].first; i++)
        if (c <= look_alikes[i].last)
            return look_alikes[i].plain + (look_alikes[i].ascends ? c - look_alikes[i].first : 0);
    return c == '\f' || c == '\r' ? '\n' : c == 0 || c >> 5 == 4 ? NO_CHARACTER : c;
}

/* Passes the rest of a colour code, which text saved from a terminal may hold. */
static bool skip_colour(text_decoder *d)
{
    text_decoder ahead = *d;
    uint32_t c = 0;
    if (ahead.at == ahead.size || next_character(&ahead) != '[')
        return false;
    while (ahead.at < ahead.size && ((c = next_character(&ahead)) == ';' || c - '0' < 10))
        continue;
    if (c != 'm' && c != 'K')
        return false;
    *d = ahead;
    return true;
}

lr_status lr_source_decode(lr_pool *pool, lr_source *out, const lr_source *source)
{
    text_decoder d = {.bytes = (const unsigned char *)source->bytes, .size = source->size};
    if (d.size > LR_MAX_INPUT)
        return LR_FAIL(pool, LR_LIMIT,
                       "%.200s is past the limit of %zu bytes on the size of an input",
                       source->origin ? source->origin : "the text", LR_MAX_INPUT);
    detect_encoding(&d);
    char *text = NULL;
    size_t size = 0, capacity = 0;
    LR_RESERVE(text, pool, capacity, d.size + 8);
    for (uint32_t previous = 0, count = 1; d.at < d.size; count++) {
        const uint32_t c = next_character(&d);
        const uint32_t plain = c == 0x1B && skip_colour(&d) ? DROPPED : plain_character(c);
        const bool ends_dos_file = c == 0x1A && d.at == d.size;
        if (size + 8 > capacity)
            LR_RESERVE(text, pool, capacity, size + 8);
        if (plain != DROPPED && !ends_dos_file && !(previous == '\r' && c == '\n'))
            size += lr_utf8_write(text + size, plain);
        previous = c;
        if (count % 65536 == 0)
            LR_TRY(lr_checkpoint(pool));
    }
    *out = (lr_source){text, size, source->origin};
    return LR_OK;
}
