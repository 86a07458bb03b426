/* The kernels for x86 vector instructions. arith/kernels.c explains the arithmetic. */
#ifndef LR_ARITH_KERNELS_X86_H
#define LR_ARITH_KERNELS_X86_H

#include "arith/kernels.h"

#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#define LR_X86 1
#else
#define LR_X86 0
#endif

/* From this many rows on, a column is summed in more than 64 bits and reduced once. */
enum { LR_LONG_COLUMN = 80 };

/* NULL where the processor or the compiler lacks them. */
const lr_kernels *lr_kernels_avx2(void);
const lr_kernels *lr_kernels_avx512(void);

#endif
