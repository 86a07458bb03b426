#include "arith/lifting/confirm.h"

#include "core/parallel.h"

typedef struct {
    const lr_vector_problem *problem;
    const lr_lift_aids *aids;
    mpq_ptr values;
    const lr_field *prime;
    void *witness; /* the values at that fresh prime */
    bool waits;    /* whether the comparison is put off until the witness is there */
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

static lr_status find_vector_witness(lr_pool *pool, const lr_field *k, void *data)
{
    vector_lift *lift = data;
    const lr_vector_problem *problem = lift->problem;
    lift->prime = k;
    LR_NEW_VECTOR(lift->witness, pool, k, problem->length + LR_SAMPLES);
    LR_SCRATCH(scratch, pool);
    LR_TRY(problem->image(scratch, lift->witness, k, LR_CONFIRMING_PASS, problem->data));
    return lr_pool_end(scratch);
}

static lr_status compare_with_vector_witness(lr_pool *pool, vector_lift *lift)
{
    const lr_field *k = lift->prime;
    void *lifted;
    LR_NEW_VECTOR(lifted, pool, k, lift->problem->length);
    LR_TRY(k->reduce(pool, k, lifted, lift->values, lift->problem->length));
    lift->agrees = lr_vector_equal(k, lifted, lift->witness, lift->problem->length);
    return LR_OK;
}

static lr_status compare_vector(lr_pool *pool, const lr_field *k, void *data)
{
    LR_TRY(find_vector_witness(pool, k, data));
    return compare_with_vector_witness(pool, data);
}

static lr_status accept_vector(lr_pool *pool, const lr_image *candidate, void *data)
{
    vector_lift *lift = data;
    lr_vector_copy(&lr_rationals, lift->values, candidate->values, candidate->length);
    if (lift->problem->confirmed_later || lift->waits)
        return LR_OK;
    LR_TRY(lr_at_random_prime(pool, compare_vector, lift));
    return lift->agrees ? LR_OK : LR_FAIL(pool, LR_UNLUCKY, "a lift failed at a fresh prime");
}

static lr_status lift_vector_or_witness(lr_pool *pool, size_t index, void *data)
{
    vector_lift *lift = data;
    if (index == 1)
        return lr_at_random_prime(pool, find_vector_witness, lift);
    return lr_lift_aided(
        pool, &(lr_lift_problem){vector_image, accept_vector, lift->problem->stage, lift},
        lift->aids);
}

lr_status lr_lift_vector(lr_pool *pool, mpq_ptr out, const lr_vector_problem *problem)
{
    LR_SCRATCH(scratch, pool);
    LR_TRY(lift_vector_or_witness(
        scratch, 0, &(vector_lift){.problem = problem, .aids = &(lr_lift_aids){0}, .values = out}));
    return lr_pool_end(scratch);
}

/* The witness owes nothing to the lift. If the two disagree, all is done again in turn. */
lr_status lr_lift_vector_aided(lr_pool *pool, mpq_ptr out, const lr_vector_problem *problem,
                               const lr_lift_aids *aids)
{
    LR_SCRATCH(scratch, pool);
    vector_lift lift = {.problem = problem, .aids = aids, .values = out, .waits = true};
    if (!problem->confirmed_later) {
        lr_status status = lr_parallel_for(scratch, 2, lift_vector_or_witness, &lift);
        if (status == LR_OK)
            status = compare_with_vector_witness(scratch, &lift);
        LR_TRY(status == LR_UNLUCKY ? LR_OK : status);
    }
    lift.waits = false;
    if (!lift.agrees)
        LR_TRY(lift_vector_or_witness(scratch, 0, &lift));
    return lr_pool_end(scratch);
}
