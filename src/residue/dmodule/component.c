#include "residue/dmodule/algorithms.h"

#include "arith/lifting/lift.h"
#include "groebner/groebner.h"
#include "residue/certificate.h"

#include <string.h>

typedef struct {
    const lr_polys *f;
    const lr_primary *part;
    lr_component *out;
    lr_residue_field field; /* over Q */
} component_job;

/* Makes the component that has this symbol, and gives LR_UNLUCKY if it fails the certificate. */
static lr_status component_adopt(lr_pool *pool, const component_job *job, const lr_poly *symbol,
                                 bool exact)
{
    const lr_primary *part = job->part;
    const size_t words = symbol->length * lr_ring_width(&symbol->ring);
    lr_component *out = job->out;
    lr_polys coefficients;
    LR_TRY(lr_symbol_coefficients(pool, &coefficients, &job->field, symbol));
    *out = (lr_component){.degree = part->degree,
                          .multiplicity = part->multiplicity,
                          .op = {symbol->length, NULL, coefficients.items}};
    LR_TRY(lr_polys_convert(pool, &out->prime, &part->prime.ring, &part->prime));
    LR_NEW(out->op.orders, pool, words);
    memcpy(out->op.orders, symbol->monomials, words * sizeof(lr_exp));

    /* The certificate reads the typed form only in one variable. */
    lr_product typed = {*job->f, &(uint32_t){1}};
    bool holds;
    LR_TRY(
        lr_certify_component(pool, &holds, &(lr_system){job->f->ring, &typed}, job->f, out, exact));
    return holds ? LR_OK : LR_FAIL(pool, LR_UNLUCKY, "an operator failed its certificate");
}

/* Applies the finished operator to the Jacobian. */
static lr_status show_jacobian_check(lr_pool *pool, const component_job *job,
                                     const lr_observation *steps)
{
    const lr_operator *op = &job->out->op;
    lr_weyl t;
    lr_poly value;
    LR_TRY(lr_weyl_join(pool, &t, op->orders,
                        &(lr_polys){job->f->ring, op->length, 0, op->coefficients}));
    LR_TRY(lr_jacobian_modulo(pool, &value, job->f, &job->part->primary));
    LR_TRY(lr_weyl_apply(pool, &value, &t, &value));
    LR_TRY(lr_normal_form(pool, &value, &value, &job->part->prime));
    return lr_show_list(pool, steps, LR_STEP_CHECK, 0, &(lr_polys){value.ring, 1, 1, &value});
}

lr_status lr_component_observed(lr_pool *pool, lr_component *out, const lr_polys *f,
                                const lr_primary *part, const lr_observation *steps)
{
    LR_SCRATCH(scratch, pool);
    component_job job = {.f = f, .part = part, .out = out};
    lr_poly symbol;
    LR_TRY(lr_show_list(scratch, steps, LR_STEP_PRIME, 0, &part->prime));
    LR_TRY(lr_show_list(scratch, steps, LR_STEP_PRIMARY, 0, &part->primary));
    LR_TRY(lr_residue_field_init(scratch, &job.field, &part->prime));
    LR_TRY(lr_residue_symbol(scratch, &symbol, &job.field, f, part, steps));
    LR_TRY(component_adopt(pool, &job, &symbol, true));
    LR_TRY(show_jacobian_check(scratch, &job, steps));
    return lr_pool_end(scratch);
}

static lr_status component_image(lr_pool *pool, lr_image *out, const lr_field *primes,
                                 bool learning, void *data)
{
    (void)learning;
    const component_job *job = data;
    lr_ring ring = job->f->ring;
    lr_polys f;
    lr_primary part = *job->part;
    lr_residue_field field;
    lr_poly t;
    ring.field = primes;
    LR_TRY(lr_polys_convert(pool, &f, &ring, job->f));
    LR_TRY(lr_polys_convert(pool, &part.prime, &ring, &job->part->prime));
    LR_TRY(lr_polys_convert(pool, &part.primary, &ring, &job->part->primary));
    LR_TRY(lr_residue_field_init(pool, &field, &part.prime));
    LR_TRY(lr_residue_symbol(pool, &t, &field, &f, &part, NULL));
    if (t.length == 0)
        return lr_zero_divisor(pool);
    *out = (lr_image){t.monomials, t.length * lr_ring_width(&ring), t.coefficients,
                      t.length * job->part->degree};
    return LR_OK;
}

static lr_status component_accept(lr_pool *pool, const lr_image *candidate, void *data)
{
    const component_job *job = data;
    const lr_poly symbol = {job->field.symbols, candidate->length / job->part->degree,
                            candidate->shape, candidate->values};
    return component_adopt(pool, job, &symbol, false);
}

lr_status lr_component_lifted(lr_pool *pool, lr_component *out, const lr_polys *f,
                              const lr_primary *part)
{
    LR_SCRATCH(scratch, pool);
    component_job job = {.f = f, .part = part, .out = out};
    LR_TRY(lr_residue_field_init(scratch, &job.field, &part->prime));
    LR_TRY(lr_lift(pool, &(lr_lift_problem){component_image, component_accept, "operator", &job}));
    return lr_pool_end(scratch);
}
