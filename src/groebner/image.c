#include "groebner/image.h"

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

static lr_status compare_at_prime(lr_pool *pool, const lr_field *prime, void *data)
{
    polys_lift *lift = data;
    lr_ring ring = lift->problem->ring;
    ring.field = prime;
    lr_polys expected, found;
    LR_TRY(lr_polys_convert(pool, &expected, &ring, &lift->candidate));
    LR_TRY(lift->problem->compute(pool, &found, prime, true, lift->problem->data));
    lift->agrees = lr_polys_equal(&expected, &found);
    return LR_OK;
}

static lr_status accept_polys(lr_pool *pool, const lr_image *candidate, void *data)
{
    polys_lift *lift = data;
    const lr_polys_problem *problem = lift->problem;
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_polys_from_image(pool, &lift->candidate, &problem->ring, candidate));
    if (problem->verify) {
        LR_TRY(problem->verify(scratch, &lift->candidate, problem->data));
    } else {
        LR_TRY(lr_at_random_prime(scratch, compare_at_prime, lift));
        if (!lift->agrees)
            return LR_FAIL(pool, LR_UNLUCKY, "a check at a fresh prime failed (%s)",
                           problem->stage);
    }
    return lr_pool_end(scratch);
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
    LR_TRY(lr_lift(scratch, &(lr_lift_problem){polys_image, accept_polys, problem->stage, &lift}));
    *out = (lr_polys){.ring = problem->ring};
    for (size_t i = 0; i < lift.candidate.count; i++) {
        LR_TRY(detach_from_image(pool, &lift.candidate.items[i]));
        LR_TRY(lr_polys_push(pool, out, &lift.candidate.items[i]));
    }
    return lr_pool_end(scratch);
}
