/* The working path: which bases to compute on the way to the one that is asked for, and how they
 * are lifted to Q and proved. */
#include "groebner/groebner.h"

#include "core/context.h"
#include "groebner/f4.h"
#include "groebner/image.h"
#include "groebner/pairs.h"
#include "groebner/quotient.h"

/* One run along a route. Over Q each step is proved; over other fields each is one run of F4. */
typedef struct {
    const lr_trace **traces; /* one for each run of F4, or NULL to leave none */
    bool learning;
} groebner_route;

typedef struct {
    const lr_polys *generators;
    const lr_trace *traces[2];
} groebner_lift;

static const char groebner_stage[] = "Gröbner basis";

/* Leads that are coprime, or in different positions, leave no pair to reduce. */
static bool has_no_pairs(const lr_polys *list)
{
    const bool vectors = lr_polys_has_vectors(list);
    for (size_t i = 0; i < list->count; i++)
        for (size_t j = 0; j < i && list->items[i].length > 0; j++) {
            const lr_exp *a = list->items[i].monomials, *b = list->items[j].monomials;
            if (list->items[j].length > 0 &&
                LR_POSITION(&list->ring, a) == LR_POSITION(&list->ring, b) &&
                (vectors || !lr_monomial_coprime(&list->ring, a, b)))
                return false;
        }
    return true;
}

static lr_status run_f4(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                        groebner_route *route)
{
    if (!route->traces)
        return lr_f4(pool, out, generators, NULL);
    return lr_f4_image(pool, out, generators->ring.field, generators, 0, route->learning,
                       route->traces++);
}

static lr_status homogeneous_image(lr_pool *pool, lr_polys *out, const lr_field *k, bool learning,
                                   void *data)
{
    groebner_lift *lift = data;
    return lr_f4_image(pool, out, k, lift->generators, 0, learning, lift->traces);
}

/* If the candidate G is a basis and holds the generators, then I lies in <G>. In each degree, <G>
 * has the dimension that its leads span. Those are leads of I modulo a prime, where dimensions can
 * only drop. So I is no smaller than <G>. Without homogeneity there are no such dimensions. */
static lr_status prove_homogeneous(lr_pool *pool, const lr_polys *candidate, void *data)
{
    const groebner_lift *lift = data;
    bool proved;
    LR_TRY(lr_is_groebner(pool, &proved, candidate, lift->generators));
    if (!proved)
        return LR_FAIL(pool, LR_UNLUCKY, "a Gröbner basis failed its proof");
    return LR_OK;
}

/* Setting the new variable to 1 turns a basis of the homogenised generators into one of their own.
 */
static lr_status basis_by_homogenising(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                       groebner_route *route)
{
    const lr_ring ring = generators->ring;
    lr_polys forms, basis, affine = {.ring = ring};
    /* With the new variable last, no order changes its mind. */
    LR_TRY(lr_polys_homogenise(pool, &forms, generators, NULL, ring.nvars));
    if (ring.field == &lr_rationals) {
        groebner_lift lift = {.generators = &forms};
        const lr_polys_problem problem = {forms.ring, homogeneous_image, prove_homogeneous,
                                          groebner_stage, &lift};
        LR_TRY(lr_lift_polys(pool, &basis, &problem));
    } else {
        LR_TRY(run_f4(pool, &basis, &forms, route));
    }
    for (size_t i = 0; i < basis.count; i++) {
        lr_poly f;
        LR_TRY(lr_poly_rename(pool, &f, &ring, &basis.items[i], NULL));
        LR_TRY(lr_polys_push(pool, &affine, &f));
        lr_poly_free(&basis.items[i]);
    }
    return lr_interreduce(pool, out, &affine);
}

/* Degrees explode when F4 runs straight in an elimination order, as position over term is too. So
 * modules go one degree at a time. For ideals grevlex comes first, and the order is then changed by
 * linear algebra, or else one degree at a time. Leaves its temporaries and traces in the pool. */
static lr_status basis_by_route(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                groebner_route *route)
{
    const lr_ring ring = generators->ring;
    if (lr_polys_has_vectors(generators))
        return basis_by_homogenising(pool, out, generators, route);
    if (ring.order == LR_GREVLEX)
        return ring.field == &lr_rationals ? basis_by_homogenising(pool, out, generators, route)
                                           : run_f4(pool, out, generators, route);
    const lr_ring graded = {.field = ring.field, .nvars = ring.nvars, .order = LR_GREVLEX};
    lr_polys basis;
    LR_TRY(lr_polys_convert(pool, &basis, &graded, generators));
    LR_TRY(basis_by_route(pool, &basis, &basis, route));
    if (lr_is_zero_dimensional(&basis))
        return lr_change_order_proved(pool, out, &ring, &basis);
    LR_TRY(lr_polys_convert(pool, &basis, &ring, &basis));
    return basis_by_homogenising(pool, out, &basis, route);
}

static lr_status route_image(lr_pool *pool, lr_polys *out, const lr_field *k, bool learning,
                             void *data)
{
    groebner_lift *lift = data;
    lr_ring ring = lift->generators->ring;
    ring.field = k;
    lr_polys images;
    LR_TRY(lr_polys_convert(pool, &images, &ring, lift->generators));
    /* Only the check runs at a single prime, and nothing replays that. */
    groebner_route route = {k->size == sizeof(lr_lanes) ? lift->traces : NULL, learning};
    return basis_by_route(pool, out, &images, &route);
}

lr_status lr_groebner_proved(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    if (has_no_pairs(generators))
        return lr_interreduce(pool, out, generators);
    LR_SCRATCH(scratch, pool);
    if (generators->ring.field == &lr_rationals)
        lr_polys_absorb(pool, generators);
    lr_polys basis;
    LR_TRY(basis_by_route(scratch, &basis, generators, &(groebner_route){0}));
    LR_TRY(lr_polys_convert(pool, out, &basis.ring, &basis));
    return lr_pool_end(scratch);
}

lr_status lr_groebner(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    if (generators->ring.field != &lr_rationals || lr_settings_of(pool)->certify ||
        has_no_pairs(generators))
        return lr_groebner_proved(pool, out, generators);
    lr_polys_absorb(pool, generators);
    groebner_lift lift = {.generators = generators};
    const lr_polys_problem problem = {generators->ring, route_image, NULL, groebner_stage, &lift};
    return lr_lift_polys(pool, out, &problem);
}
