/* Lifting a vector of known length, and confirming it by computing it again at a fresh prime. */
#ifndef LR_ARITH_LIFTING_CONFIRM_H
#define LR_ARITH_LIFTING_CONFIRM_H

#include "arith/lifting/lift.h"

typedef enum {
    LR_LEARNING_PASS, /* runs alone, and may store a plan in its pool, as in arith/lifting/lift.h */
    LR_REPLAYING_PASS,
    LR_CONFIRMING_PASS /* over one prime; it must trust no plan */
} lr_pass;

typedef struct {
    /* Writes the values modulo primes into a vector of zeros, or gives LR_UNLUCKY. */
    lr_status (*image)(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data);
    size_t length;
    const char *stage;
    void *data;
    bool confirmed_later; /* by the caller, so that no confirming pass is needed */
} lr_vector_problem;

LR_MUST_USE lr_status lr_lift_vector(lr_pool *pool, mpq_ptr out, const lr_vector_problem *problem);
/* With `sampled`, each pass has room for the samples after the values. Here the confirming pass may
 * run on a thread beside the others. */
LR_MUST_USE lr_status lr_lift_vector_aided(lr_pool *pool, mpq_ptr out,
                                           const lr_vector_problem *problem,
                                           const lr_lift_aids *aids);

#endif
