#include "arith/lifting/confirm.h"

typedef struct {
    const lr_vector_problem *problem;
    mpq_ptr values;
    bool agrees;
} vector_lift;

static lr_status vector_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                              void *data)
{
    const lr_vector_problem *problem = ((const vector_lift *)data)->problem;
    *out = (lr_image){.length = problem->length};
    LR_NEW_VECTOR(out->values, pool, k, out->length + LR_SAMPLES);
    return problem->image(pool, out->values, k, learning ? LR_LEARNING_PASS : LR_REPLAYING_PASS,
                          problem->data);
}

static lr_status compare_vector(lr_pool *pool, const lr_field *k, void *data)
{
    vector_lift *lift = data;
    const lr_vector_problem *problem = lift->problem;
    LR_SCRATCH(scratch, pool);
    void *lifted, *computed;
    LR_NEW_VECTOR(lifted, scratch, k, problem->length);
    LR_NEW_VECTOR(computed, scratch, k, problem->length + LR_SAMPLES);
    LR_TRY(k->reduce(scratch, k, lifted, lift->values, problem->length));
    LR_TRY(problem->image(scratch, computed, k, LR_CONFIRMING_PASS, problem->data));
    lift->agrees = lr_vector_equal(k, lifted, computed, problem->length);
    return lr_pool_end(scratch);
}

static lr_status accept_vector(lr_pool *pool, const lr_image *candidate, void *data)
{
    vector_lift *lift = data;
    lr_vector_copy(&lr_rationals, lift->values, candidate->values, candidate->length);
    if (lift->problem->confirmed_later)
        return LR_OK;
    LR_TRY(lr_at_random_prime(pool, compare_vector, lift));
    return lift->agrees ? LR_OK : LR_FAIL(pool, LR_UNLUCKY, "a lift failed at a fresh prime");
}

lr_status lr_lift_vector(lr_pool *pool, mpq_ptr out, const lr_vector_problem *problem)
{
    return lr_lift_vector_aided(pool, out, problem, &(lr_lift_aids){0});
}

lr_status lr_lift_vector_aided(lr_pool *pool, mpq_ptr out, const lr_vector_problem *problem,
                               const lr_lift_aids *aids)
{
    LR_SCRATCH(scratch, pool);
    vector_lift lift = {.problem = problem, .values = out};
    const lr_lift_problem lifting = {vector_image, accept_vector, problem->stage, &lift};
    LR_TRY(lr_lift_aided(scratch, &lifting, aids));
    return lr_pool_end(scratch);
}
