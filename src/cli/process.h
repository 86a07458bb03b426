/* What belongs to the process and so not to the library: signals, the allocators, the terminal, and
 * the standard streams. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "cli/options.h"

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

/* From here on Ctrl-C, the timeout and a lack of memory each end the process with a sentence. */
void process_start(locres_ctx *ctx, const options *o);

/* As malloc and realloc, but they end the process if there is no memory. */
void *allocate(size_t size);
void *reallocate(void *block, size_t size);

/* Writes a line to standard error, and gives `code`. */
outcome refuse(outcome code, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes the whole answer and closes standard output. A file gets all of it or none. */
outcome deliver(const char *text, size_t size);

#endif
