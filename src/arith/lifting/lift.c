#include "arith/lifting/lift.h"

#include "arith/lifting/reconstruct.h"
#include "arith/modular.h"
#include "core/context.h"
#include "core/parallel.h"
#include "core/random.h"

#include <string.h>

enum { MOST_SETBACKS = 32, MOST_REJECTIONS = 6 };

typedef struct {
    const lr_lift_problem *problem;
    const lr_lift_aids *aids;
    lr_pool *pool;  /* the fields, the images and the shape */
    lr_pool *plan;  /* what the last learning pass left */
    lr_image shape; /* of all the images; its values are the fractions found so far */
    size_t done;
    const lr_field **fields;
    lr_lanes **images; /* NULL where a pass failed */
    size_t count, field_capacity, image_capacity;
    lr_denominator_search search;
    atomic_flag searching; /* held by the pass that feeds the search */
    bool *searched;        /* for each pass of a round, whether it did */
    size_t setbacks;       /* in a row */
} lifter;

static bool is_prime_in_use(const lifter *s, size_t fields, const lr_lanes *drawn, size_t lane)
{
    bool used = false;
    for (size_t l = 0; l < lane; l++)
        used |= drawn->lane[l] == drawn->lane[lane];
    for (size_t j = 0; j < fields; j++)
        for (size_t l = 0; l < LR_LANES; l++)
            used |= s->fields[j]->moduli.p.lane[l] == drawn->lane[lane];
    return used;
}

/* Puts `more` fields of new primes after the present ones. */
static lr_status draw_fields(lifter *s, size_t more)
{
    LR_RESERVE(s->fields, s->pool, s->field_capacity, s->count + more);
    LR_RESERVE(s->images, s->pool, s->image_capacity, s->count + more);
    for (size_t j = s->count; j < s->count + more; j++) {
        lr_lanes primes;
        for (size_t l = 0; l < LR_LANES; l++)
            do
                primes.lane[l] = lr_random_prime(s->pool);
            while (is_prime_in_use(s, j, &primes, l));
        LR_TRY(lr_lane_field(s->pool, s->fields + j, &primes));
        s->images[j] = NULL;
    }
    return LR_OK;
}

bool lr_same_shape(const lr_image *a, const lr_image *b)
{
    return a->length == b->length && a->shape_length == b->shape_length &&
           (!a->shape_length ||
            memcmp(a->shape, b->shape, a->shape_length * sizeof *a->shape) == 0);
}

static lr_status keep_image(lr_pool *pool, lifter *s, size_t j, const lr_image *image)
{
    const size_t length = image->length + (s->aids->sampled ? LR_SAMPLES : 0);
    LR_NEW(s->images[j], pool, length);
    lr_vector_copy(s->fields[j], s->images[j], image->values, length);
    return LR_OK;
}

/* Forgets the images so far. The one at `count` becomes the first. */
static lr_status adopt_shape(lr_pool *pool, lifter *s, const lr_image *image)
{
    for (size_t j = 0; j < s->count; j++)
        lr_free(s->images[j]);
    s->fields[0] = s->fields[s->count];
    s->count = s->done = 0;
    s->search = (lr_denominator_search){0};
    lr_free(s->shape.shape);
    lr_free(s->shape.values);
    s->shape = *image;
    LR_NEW(s->shape.shape, pool, image->shape_length);
    if (image->shape_length)
        memcpy(s->shape.shape, image->shape, image->shape_length * sizeof *image->shape);
    LR_NEW_RATIONALS(s->shape.values, pool, image->length);
    return LR_OK;
}

static lr_status learning_pass(lr_pool *pool, lifter *s)
{
    lr_image image = {0};
    LR_TRY(draw_fields(s, 1));
    lr_pool_clear(s->plan);
    LR_TRY(s->problem->image(s->plan, &image, s->fields[s->count], true, s->problem->data));
    if (s->count && lr_same_shape(&image, &s->shape))
        s->setbacks = 0;
    else
        LR_TRY(adopt_shape(pool, s, &image));
    return keep_image(s->pool, s, s->count++, &image);
}

static void feed_search(lifter *s, size_t j)
{
    lr_denominator_feed(&s->search, s->fields[j], s->images[j] + s->shape.length);
}

/* One pass may well be enough, so the search waits for the second. */
static lr_status prepare_search(lifter *s, size_t passes)
{
    lr_free(s->searched);
    LR_NEW(s->searched, s->pool, passes);
    if (s->aids->sampled && !s->search.basis) {
        LR_TRY(lr_denominator_start(s->pool, &s->search));
        feed_search(s, 0);
    }
    return LR_OK;
}

/* The search takes one pass at a time. A pass that finds it busy leaves its turn for later. */
static void offer_to_search(lifter *s, size_t index)
{
    if (!s->aids->sampled || s->searched[index] || atomic_flag_test_and_set(&s->searching))
        return;
    feed_search(s, s->count + index);
    s->searched[index] = true;
    atomic_flag_clear(&s->searching);
}

static lr_status replay_pass(lr_pool *pool, size_t index, void *data)
{
    lifter *s = data;
    const size_t j = s->count + index;
    lr_image image = {0};
    LR_SCRATCH(scratch, pool);
    const lr_status status =
        s->problem->image(scratch, &image, s->fields[j], false, s->problem->data);
    if (status != LR_OK && status != LR_UNLUCKY)
        return status;
    if (status == LR_OK && lr_same_shape(&image, &s->shape)) {
        LR_TRY(keep_image(pool, s, j, &image));
        offer_to_search(s, index);
    }
    return lr_pool_end(scratch);
}

/* Attempts to reconstruct are spaced so that they cost little beside the passes. A round at most
 * triples the primes, so that many threads do not fill memory with passes that were not needed.
 * Gives LR_UNLUCKY if no pass agreed with the plan. */
static lr_status replay_passes(lifter *s)
{
    const size_t width = lr_parallel_width(s->pool), before = s->count;
    const size_t more = LR_MIN(2 * before, (before / 16 / width + 1) * width);
    LR_TRY(lr_afford(s->pool, 1, (uint64_t)(before + more) * LR_LANES * 31));
    LR_TRY(draw_fields(s, more));
    LR_TRY(prepare_search(s, more));
    LR_TRY(lr_parallel_for(s->pool, more, replay_pass, s));
    for (size_t index = 0; index < more; index++) {
        if (s->images[before + index])
            offer_to_search(s, index);
        LR_TRY(lr_checkpoint(s->pool));
    }
    for (size_t j = before; j < before + more; j++)
        if (s->images[j]) {
            s->fields[s->count] = s->fields[j];
            s->images[s->count++] = s->images[j];
        }
    return s->count > before ? LR_OK : LR_UNLUCKY;
}

/* Goes on from the entry at which the last attempt stopped. */
static lr_status reconstruct_more(lifter *s)
{
    return lr_reconstruct_images(s->pool, s->shape.values, &s->done, s->shape.length,
                                 &(lr_images){s->fields, s->images, s->count}, s->search.found);
}

static lr_status find_candidate(lr_pool *pool, lifter *s)
{
    for (bool learning = true; s->setbacks < MOST_SETBACKS;) {
        LR_TRY(lr_progress(pool, s->problem->stage, s->done, s->shape.length));
        s->setbacks += learning;
        const lr_status status = learning ? learning_pass(pool, s) : replay_passes(s);
        learning = status == LR_UNLUCKY;
        if (learning)
            continue;
        LR_TRY(status);
        LR_TRY(reconstruct_more(s));
        if (s->done == s->shape.length)
            return LR_OK;
        if (s->aids->between_rounds)
            LR_TRY(s->aids->between_rounds(s->pool, s->aids->data));
    }
    return LR_FAIL(pool, LR_UNLUCKY, "no lucky primes were found (%s)", s->problem->stage);
}

lr_status lr_lift(lr_pool *pool, const lr_lift_problem *problem)
{
    return lr_lift_aided(pool, problem, &(lr_lift_aids){0});
}

lr_status lr_lift_aided(lr_pool *pool, const lr_lift_problem *problem, const lr_lift_aids *aids)
{
    lr_status status = LR_UNLUCKY;
    for (size_t tries = 0; status == LR_UNLUCKY && tries < MOST_REJECTIONS; tries++) {
        /* How many primes are drawn depends on the threads; what is drawn after them must not. */
        const uint64_t afterwards = lr_random(pool);
        LR_SCRATCH(scratch, pool);
        LR_SCRATCH(plan, scratch);
        lifter s = {.problem = problem,
                    .aids = aids,
                    .pool = scratch,
                    .plan = plan,
                    .searching = ATOMIC_FLAG_INIT};
        LR_TRY(find_candidate(pool, &s));
        lr_pool_context(pool)->random = afterwards;
        for (size_t j = 0; j < s.count; j++)
            lr_free(s.images[j]);
        status = problem->accept(pool, &s.shape, problem->data);
        lr_pool_free(scratch);
    }
    return status;
}

static lr_status attempt_until_lucky(lr_pool *pool, size_t lanes, lr_attempt attempt, void *data)
{
    lr_status status = LR_UNLUCKY;
    for (size_t tries = 0; status == LR_UNLUCKY && tries < MOST_SETBACKS; tries++) {
        const lr_field *field;
        lr_lanes primes;
        for (size_t l = 0; l < lanes; l++)
            primes.lane[l] = lr_random_prime(pool);
        LR_TRY(lanes == 1 ? lr_prime_field(pool, &field, primes.lane[0])
                          : lr_lane_field(pool, &field, &primes));
        status = attempt(pool, field, data);
    }
    return status;
}

lr_status lr_at_random_prime(lr_pool *pool, lr_attempt attempt, void *data)
{
    return attempt_until_lucky(pool, 1, attempt, data);
}

lr_status lr_at_random_primes(lr_pool *pool, lr_attempt attempt, void *data)
{
    return attempt_until_lucky(pool, LR_LANES, attempt, data);
}
