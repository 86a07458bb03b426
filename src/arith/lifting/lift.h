/* From images modulo primes to a vector over Q: the one multi-modular loop of the library. It draws
 * primes sixteen at a time, spreads the passes over threads, combines them by Chinese remainders,
 * and reconstructs fractions as soon as there are enough. */
#ifndef LR_ARITH_LIFTING_LIFT_H
#define LR_ARITH_LIFTING_LIFT_H

#include "arith/lifting/denominator.h"

typedef struct {
    /* Whatever says what the values mean, such as their monomials. May be empty. Images are
     * combined only if their shapes are equal. */
    uint32_t *shape;
    size_t shape_length;
    /* Neighbours that share most of their denominators, the smallest first, need fewest primes. */
    void *values;
    size_t length;
} lr_image;

bool lr_same_shape(const lr_image *a, const lr_image *b);

typedef struct {
    /* Computes the image over a lane field, or gives LR_UNLUCKY. A `learning` pass runs alone and
     * may store a plan in `data`, allocated in its pool, for the passes after it. Those run on
     * threads and only read. A pass learns anew whenever the others disagree with the last one. */
    lr_status (*image)(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                       void *data);
    /* Checks a candidate over Q independently, and gives LR_UNLUCKY to start over. It works in the
     * pool given to lr_lift, where the candidate lies too, and stores the result in `data`. */
    lr_status (*accept)(lr_pool *pool, const lr_image *candidate, void *data);
    const char *stage; /* for the progress callback */
    void *data;
} lr_lift_problem;

/* Returns once a candidate is accepted. Gives LR_UNLUCKY if bad luck persists so long that some
 * earlier choice of the caller must be at fault. */
LR_MUST_USE lr_status lr_lift(lr_pool *pool, const lr_lift_problem *problem);

/* Ways to fewer or cheaper passes, where one pass costs much. */
typedef struct {
    /* After its `length` values an image has LR_SAMPLES more: unrelated fractions over the
     * denominator of those. They are not lifted, and save up to two primes in five. */
    bool sampled;
    /* If set, runs alone whenever more passes are needed, and may improve the plan. */
    lr_status (*between_rounds)(lr_pool *pool, void *data);
    void *data;
} lr_lift_aids;

LR_MUST_USE lr_status lr_lift_aided(lr_pool *pool, const lr_lift_problem *problem,
                                    const lr_lift_aids *aids);

typedef lr_status (*lr_attempt)(lr_pool *pool, const lr_field *field, void *data);

/* Runs `attempt` over a fresh random prime field, and again while it gives LR_UNLUCKY, a few dozen
 * times at most. */
LR_MUST_USE lr_status lr_at_random_prime(lr_pool *pool, lr_attempt attempt, void *data);
/* The same over a lane field of random primes. */
LR_MUST_USE lr_status lr_at_random_primes(lr_pool *pool, lr_attempt attempt, void *data);

#endif
