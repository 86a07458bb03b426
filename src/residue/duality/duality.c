#include "residue/duality/duality.h"

#include "arith/lifting/lift.h"
#include "core/context.h"
#include "residue/certificate.h"
#include "residue/duality/laurent.h"
#include "residue/duality/local.h"
#include "residue/poles.h"

typedef struct {
    const lr_system *system;
    const lr_polys *expanded;
    lr_component *component;
    lr_local_plan plan;
} duality_problem;

/* The shape is the monomials. The highest come first, and theirs are the smallest denominators. */
static lr_status moments_image(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                               void *data)
{
    duality_problem *p = data;
    lr_component *component = p->component;
    lr_point point;
    lr_poly moments;
    LR_TRY(lr_point_init(pool, &point, &component->prime, primes));
    if (p->system->ring.nvars == 1)
        LR_TRY(lr_laurent_moments(pool, &moments, p->system->denominators, component->multiplicity,
                                  &point));
    else
        LR_TRY(lr_local_moments(pool, &moments, p->expanded, point.field, point.coordinates,
                                &p->plan, learning));
    if (!moments.length)
        return lr_zero_divisor(pool);
    if (learning)
        component->degree = point.quotient->dimension;
    *out = (lr_image){moments.monomials, moments.length * lr_ring_width(&moments.ring),
                      moments.coefficients, moments.length * component->degree};
    return LR_OK;
}

static lr_status accept_moments(lr_pool *pool, const lr_image *candidate, void *data)
{
    duality_problem *p = data;
    lr_component *component = p->component;
    bool holds;
    if (p->system->ring.nvars > 1)
        component->multiplicity = p->plan.multiplicity;
    LR_TRY(lr_operator_from_moments(pool, &component->op, &component->prime, candidate->shape,
                                    candidate->values, candidate->length / component->degree));
    LR_TRY(lr_progress(pool, "certificate", 0, 0));
    LR_TRY(lr_certify_component(pool, &holds, p->system, p->expanded, component,
                                lr_settings_of(pool)->certify));
    if (!holds)
        return LR_FAIL(pool, LR_UNLUCKY, "an operator failed its certificate");
    return LR_OK;
}

static lr_status pole_over_q(lr_pool *pool, duality_problem *p)
{
    LR_SCRATCH(scratch, pool);
    lr_image moments;
    LR_TRY(moments_image(scratch, &moments, &lr_rationals, true, p));
    const lr_status status = accept_moments(pool, &moments, p);
    LR_TRY(status == LR_UNLUCKY ? LR_FAIL(pool, LR_INTERNAL, "an operator failed its certificate")
                                : status);
    return lr_pool_end(scratch);
}

lr_status lr_duality_component(lr_pool *pool, lr_component *component, const lr_system *system,
                               const lr_polys *expanded)
{
    duality_problem p = {.system = system, .expanded = expanded, .component = component};
    if (system->ring.nvars == 1 && lr_pole_is_small(component))
        return pole_over_q(pool, &p);
    return lr_lift(pool, &(lr_lift_problem){moments_image, accept_moments, "operator", &p});
}
