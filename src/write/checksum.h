/* The checksum of a saved map. It tells a file that is as we wrote it from one that has changed
 * since. It is no defence against forgery: that is what verifying is for. */
#ifndef LR_WRITE_CHECKSUM_H
#define LR_WRITE_CHECKSUM_H

#include <stddef.h>

enum { LR_CHECKSUM_SIZE = 17 };

/* Writes sixteen hexadecimal digits and a zero byte. Part of format 1, so it can never change. */
void lr_checksum(char *out, const char *bytes, size_t size);

#endif
