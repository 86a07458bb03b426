#include "write/checksum.h"

#include <stdint.h>

/* Invertible, so a change to any one word always shows in the end. */
static uint64_t checksum_step(uint64_t state, uint64_t word)
{
    state = (state ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return state ^ (state >> 32);
}

static uint64_t little_endian_word(const unsigned char *b)
{
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

void lr_checksum(char *out, const char *bytes, size_t size)
{
    const unsigned char *b = (const unsigned char *)bytes;
    uint64_t state = size;
    size_t at = 0;
    for (; at + 8 <= size; at += 8)
        state = checksum_step(state, little_endian_word(b + at));
    for (; at < size; at++)
        state = checksum_step(state, b[at]);
    for (size_t i = 0; i < LR_CHECKSUM_SIZE - 1; i++, state <<= 4)
        out[i] = "0123456789abcdef"[state >> 60];
    out[LR_CHECKSUM_SIZE - 1] = '\0';
}
