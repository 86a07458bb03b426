/* A text as the reader sees it, and messages that point into one. */
#ifndef LR_READ_SOURCE_H
#define LR_READ_SOURCE_H

#include "core/pool.h"
#include "expr/letters.h"

/* The bytes of one text. Whoever loads a file need not load more than one byte past this. */
#define LR_MAX_INPUT ((size_t)64 * 1000 * 1000)

typedef struct {
    const char *bytes;
    size_t size;
    const char *origin; /* for messages: a file's name, or such as "argument 2"; may be NULL */
} lr_source;

/* A string as a source. */
lr_source lr_source_of(const char *text, const char *origin);

/* The same text in UTF-8, from UTF-8, UTF-16, UTF-32 or Windows-1252 (decode.c). Lines end in \n,
 * and typographic signs, spaces and letters become plain ones. A zero byte follows the text, and
 * none is in it. */
LR_MUST_USE lr_status lr_source_decode(lr_pool *pool, lr_source *out, const lr_source *source);

/* Writes up to four bytes, and tells how many. */
size_t lr_utf8_write(char *out, uint32_t character);

/* A byte of a decoded source. */
typedef struct {
    const lr_source *source;
    size_t offset;
} lr_spot;

/* Records a failure in three lines: the place and the fault, the text there, and a caret. */
#define LR_FAIL_AT(pool, status, spot, ...)                                          \
    (lr_record(lr_pool_context(pool), status, __VA_ARGS__), lr_point_at(pool, spot), \
     (lr_status)(status))
/* Adds the place to the failure recorded last. */
void lr_point_at(lr_pool *pool, lr_spot spot);

#endif
