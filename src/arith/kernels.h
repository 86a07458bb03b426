/* The inner loops modulo primes. Each works on LR_LANES residues side by side, every lane with a
 * modulus of its own, which is the shape of a vector register. The portable set defines the
 * results; the sets for vector instructions agree with it bit for bit. */
#ifndef LR_ARITH_KERNELS_H
#define LR_ARITH_KERNELS_H

#include "core/status.h"

enum { LR_LANES = 16 };

/* One plain residue, from 0 to p - 1, in each lane. */
typedef struct {
    uint32_t lane[LR_LANES];
} lr_lanes;

static inline lr_lanes lr_broadcast(uint32_t residue)
{
    lr_lanes all;
    for (size_t lane = 0; lane < LR_LANES; lane++)
        all.lane[lane] = residue;
    return all;
}

/* Sums of products, each kept below p * 2^32. The even lanes come first, then the odd ones. */
typedef struct {
    uint64_t sum[LR_LANES];
} lr_lane_sums;

/* Odd moduli below 2^31, with the constants of Montgomery's reduction. */
typedef struct {
    lr_lanes p;
    lr_lanes inverse; /* 1/p modulo 2^32 */
    lr_lanes r2;      /* 2^64 modulo p */
} lr_moduli;

/* These are the operations of the same names in arith/field.h. */
typedef struct {
    const char *name;
    void (*add)(const lr_moduli *m, lr_lanes *v, const lr_lanes *w, size_t n);
    void (*scale)(const lr_moduli *m, lr_lanes *v, const lr_lanes *c, size_t n);
    /* Here `stride` counts single residues, so that the rows need not be whole lanes apart. Their
     * entries need only be below 2^31. */
    void (*combine)(const lr_moduli *m, lr_lanes *v, const lr_lanes *c, const uint32_t *rows,
                    size_t count, size_t stride, size_t n);
    /* The same with one factor for all lanes of a row. Either the factors or the entries may be
     * any numbers below 2^31. */
    void (*combine_alike)(const lr_moduli *m, lr_lanes *v, const uint32_t *c, const uint32_t *rows,
                          size_t count, size_t stride, size_t n);
    void (*scatter)(const lr_moduli *m, lr_lane_sums *sums, const lr_lanes *c, const lr_lanes *w,
                    const uint32_t *at, size_t n);
    bool (*settle)(const lr_moduli *m, lr_lanes *out, lr_lane_sums *sum);
    /* The inverse in each lane, or 0 where the lane is 0. */
    void (*invert)(const lr_moduli *m, lr_lanes *out, const lr_lanes *a);
    /* v = v * 2^(32 n) + the number with these 32-bit digits, the highest first. */
    void (*horner)(const lr_moduli *m, lr_lanes *v, const uint32_t *digits, size_t n);
} lr_kernels;

void lr_moduli_init(lr_moduli *m, const lr_lanes *p);

/* The sets that this processor can run: the fastest at 0, the portable one last, then NULL. */
const lr_kernels *lr_kernels_available(size_t index);

#endif
