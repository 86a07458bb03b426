/* A growing string in a pool. `(lr_buffer){.pool = pool}` is the empty one.
 *
 * The first failure sticks, and makes all later writing do nothing. So code that writes needs no
 * checks but the one in lr_buffer_finish. Writing is also a checkpoint, every so many bytes. */
#ifndef LR_CORE_BUFFER_H
#define LR_CORE_BUFFER_H

#include "core/pool.h"

typedef struct {
    lr_pool *pool;
    char *text; /* ends in a zero byte only after lr_buffer_finish */
    size_t length, capacity;
    size_t checked; /* the length at the last checkpoint */
    lr_status status;
} lr_buffer;

void lr_put(lr_buffer *buffer, const char *text);
void lr_put_char(lr_buffer *buffer, char c);
void lr_put_bytes(lr_buffer *buffer, const char *bytes, size_t count);
/* These two write in decimal. */
void lr_put_count(lr_buffer *buffer, uint64_t count);
void lr_put_integer(lr_buffer *buffer, mpz_srcptr integer);
/* As printf. Not for floating point, which depends on the locale. */
void lr_put_format(lr_buffer *buffer, const char *format, ...) LR_PRINTF(2, 3);

/* Room for `count` bytes and a zero at the end of the text, or NULL after a failure. The caller
 * adds what it wrote to the length. */
char *lr_buffer_room(lr_buffer *buffer, size_t count);
/* Makes the failure of another call stick, and tells whether all is still well. */
bool lr_buffer_try(lr_buffer *buffer, lr_status status);
/* The text so far, or the first failure. It is valid until the next write. */
LR_MUST_USE lr_status lr_buffer_finish(lr_buffer *buffer, const char **text);

#endif
