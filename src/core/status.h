/* How every internal function reports its outcome. */
#ifndef LR_CORE_STATUS_H
#define LR_CORE_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define LR_MUST_USE __attribute__((warn_unused_result))
#define LR_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define LR_MUST_USE
#define LR_PRINTF(text, first)
#endif

typedef enum {
    LR_OK,
    LR_SYNTAX,    /* the text cannot be read */
    LR_ARGUMENT,  /* a call that makes no sense, such as two polynomials in three variables */
    LR_UNDEFINED, /* well-formed, but there is no such mathematical object */
    LR_LIMIT,     /* a limit on size, time or memory was reached */
    LR_CANCELLED,
    LR_MEMORY,   /* malloc failed */
    LR_INTERNAL, /* a self-check failed */
    LR_UNLUCKY   /* a prime or a random choice was bad; some caller draws another */
} lr_status;

/* Passes a failure up. There is nothing to clean up, because pools own all memory. */
#define LR_TRY(call)                        \
    do {                                    \
        const lr_status lr_tried_ = (call); \
        if (lr_tried_ != LR_OK)             \
            return lr_tried_;               \
    } while (0)

#define LR_MIN(a, b) ((a) < (b) ? (a) : (b))
#define LR_MAX(a, b) ((a) > (b) ? (a) : (b))
#define LR_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The bits of a count, which is below 2 to that power. */
static inline size_t lr_bit_length(uint64_t n)
{
#if defined(__GNUC__)
    return n ? 64 - (size_t)__builtin_clzll(n) : 0;
#else
    size_t bits = 0;
    for (; n; n >>= 1)
        bits++;
    return bits;
#endif
}

#endif
