#include "groebner/image.h"

#include "core/context.h"
#include "core/parallel.h"
#include "core/random.h"

#include <string.h>

/* The shape is the count, then the lengths, then all the monomials. */

lr_status lr_polys_to_image(lr_pool *pool, lr_image *out, const lr_polys *list)
{
    const lr_field *k = list->ring.field;
    const size_t width = lr_ring_width(&list->ring);
    size_t terms = 0;
    for (size_t i = 0; i < list->count; i++)
        terms += list->items[i].length;
    *out = (lr_image){.shape_length = 1 + list->count + terms * width, .length = terms};
    LR_NEW(out->shape, pool, out->shape_length);
    LR_NEW_VECTOR(out->values, pool, k, terms);
    out->shape[0] = (uint32_t)list->count;
    lr_exp *monomials = out->shape + 1 + list->count;
    for (size_t i = 0, done = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i];
        out->shape[1 + i] = (uint32_t)f->length;
        if (f->length == 0)
            continue;
        memcpy(monomials + done * width, f->monomials, f->length * width * sizeof(lr_exp));
        lr_vector_copy(k, lr_at(k, out->values, done), f->coefficients, f->length);
        done += f->length;
    }
    return LR_OK;
}

lr_status lr_polys_from_image(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                              const lr_image *image)
{
    const size_t count = image->shape[0];
    lr_exp *monomials = image->shape + 1 + count;
    lr_polys list = {.ring = *ring};
    for (size_t i = 0, done = 0; i < count; i++) {
        const lr_poly f = {*ring, image->shape[1 + i], monomials + done * lr_ring_width(ring),
                           lr_at(ring->field, image->values, done)};
        LR_TRY(lr_polys_push(pool, &list, &f));
        done += f.length;
    }
    *out = list;
    return LR_OK;
}

typedef struct {
    const lr_polys_problem *problem;
    lr_polys candidate;
    lr_polys witness; /* the list at a fresh prime */
    bool waits;       /* whether the comparison is put off until the witness is there */
    bool agrees;
} polys_lift;

static lr_status polys_image(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                             void *data)
{
    const lr_polys_problem *problem = ((const polys_lift *)data)->problem;
    lr_polys list;
    LR_TRY(problem->compute(pool, &list, primes, learning, problem->data));
    LR_TRY(lr_polys_to_image(pool, out, &list));
    for (size_t i = 0; i < list.count; i++)
        lr_poly_free(&list.items[i]);
    return LR_OK;
}

static lr_status find_witness(lr_pool *pool, const lr_field *prime, void *data)
{
    polys_lift *lift = data;
    return lift->problem->compute(pool, &lift->witness, prime, true, lift->problem->data);
}

static lr_status compare_with_witness(lr_pool *pool, polys_lift *lift)
{
    lr_polys expected;
    LR_TRY(lr_polys_convert(pool, &expected, &lift->witness.ring, &lift->candidate));
    lift->agrees = lr_polys_equal(&expected, &lift->witness);
    return LR_OK;
}

static lr_status compare_at_prime(lr_pool *pool, const lr_field *prime, void *data)
{
    LR_TRY(find_witness(pool, prime, data));
    return compare_with_witness(pool, data);
}

static lr_status accept_polys(lr_pool *pool, const lr_image *candidate, void *data)
{
    polys_lift *lift = data;
    const lr_polys_problem *problem = lift->problem;
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_polys_from_image(pool, &lift->candidate, &problem->ring, candidate));
    if (problem->verify) {
        LR_TRY(problem->verify(scratch, &lift->candidate, problem->data));
    } else if (!lift->waits) {
        LR_TRY(lr_at_random_prime(scratch, compare_at_prime, lift));
        if (!lift->agrees)
            return LR_FAIL(pool, LR_UNLUCKY, "a check at a fresh prime failed (%s)",
                           problem->stage);
    }
    return lr_pool_end(scratch);
}

static lr_status lift_or_witness(lr_pool *pool, size_t index, void *data)
{
    polys_lift *lift = data;
    if (index == 1)
        return lr_at_random_prime(pool, find_witness, lift);
    return lr_lift(pool, &(lr_lift_problem){polys_image, accept_polys, lift->problem->stage, lift});
}

/* The run at the fresh prime owes nothing to the lift, so an idle thread can do it meanwhile. */
static lr_status lift_beside_witness(lr_pool *pool, polys_lift *lift)
{
    lift->waits = true;
    lr_status status = lr_parallel_share(pool, 2, lift_or_witness, lift);
    lift->waits = false;
    if (status == LR_OK)
        status = compare_with_witness(pool, lift);
    return status == LR_UNLUCKY ? LR_OK : status;
}

/* Gives a polynomial blocks of its own, so that it can be freed like any other. */
static lr_status detach_from_image(lr_pool *pool, lr_poly *f)
{
    const lr_poly view = *f;
    LR_TRY(lr_poly_new(pool, f, &view.ring, view.length));
    if (view.length > 0)
        memcpy(f->monomials, view.monomials,
               view.length * lr_ring_width(&view.ring) * sizeof(lr_exp));
    lr_vector_swap(view.ring.field, f->coefficients, view.coefficients, view.length);
    return LR_OK;
}

lr_status lr_lift_polys(lr_pool *pool, lr_polys *out, const lr_polys_problem *problem)
{
    LR_SCRATCH(scratch, pool);
    polys_lift lift = {.problem = problem};
    /* The way taken depends on the threads; what is drawn afterwards must not. */
    const uint64_t afterwards = lr_random(pool);
    if (!problem->verify && lr_settings_of(pool)->threads > 1)
        LR_TRY(lift_beside_witness(scratch, &lift));
    if (!lift.agrees)
        LR_TRY(lift_or_witness(scratch, 0, &lift));
    lr_pool_context(pool)->random = afterwards;
    *out = (lr_polys){.ring = problem->ring};
    for (size_t i = 0; i < lift.candidate.count; i++) {
        LR_TRY(detach_from_image(pool, &lift.candidate.items[i]));
        LR_TRY(lr_polys_push(pool, out, &lift.candidate.items[i]));
    }
    return lr_pool_end(scratch);
}
