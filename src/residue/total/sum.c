#include "residue/total/sum.h"

#include "arith/lifting/confirm.h"
#include "core/context.h"
#include "groebner/f4.h"
#include "groebner/groebner.h"
#include "residue/duality/bezoutian.h"
#include "residue/duality/jacobian.h"

/* Up to this many variables the Bezoutian has so few minors that it is the cheaper way. */
enum { FEW_VARIABLES = 2 };

static lr_status pole_at_a_zero(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNDEFINED, "the numerator has a pole at a common zero");
}

/* The sum of the residues of each standard monomial. If all zeros are simple, it is a trace. */
static lr_status global_residue(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    if (q->ring.nvars > FEW_VARIABLES && q->ring.field->contents != LR_RATIONALS) {
        LR_SCRATCH(scratch, pool);
        const lr_status status = lr_traces_over_jacobian(scratch, out, q, f);
        lr_pool_free(scratch);
        if (status != LR_UNLUCKY)
            return status;
    }
    return lr_residue_functional(pool, out, q, f);
}

/* v /= bottom. The algebra is made when it is first needed. */
static lr_status divide_in_quotient(lr_pool *pool, void *v, const lr_field **algebra,
                                    lr_quotient *q, const lr_poly *bottom)
{
    const lr_field *k = q->ring.field;
    const bool constant = lr_poly_is_constant(bottom);
    void *inverse, *point;
    LR_NEW_VECTOR(inverse, pool, k, q->dimension);
    LR_TRY(lr_quotient_coordinates(q, inverse, bottom));
    if (!constant && !*algebra)
        LR_TRY(lr_quotient_field(pool, algebra, &point, q));
    const lr_field *scalars = constant ? k : *algebra;
    const lr_status status = scalars->invert(pool, scalars, inverse, inverse);
    if (status == LR_UNLUCKY)
        return pole_at_a_zero(pool);
    LR_TRY(status);
    scalars->scale(scalars, v, inverse, constant ? q->dimension : 1);
    lr_free(inverse);
    return LR_OK;
}

lr_status lr_residue_sums_in(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f,
                             const lr_fraction *numerators, size_t count)
{
    const lr_field *k = q->ring.field, *algebra = NULL;
    lr_vector_zero(k, out, count);
    if (q->dimension == 0)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    void *residue, *v;
    LR_NEW_VECTOR(residue, scratch, k, q->dimension);
    LR_NEW_VECTOR(v, scratch, k, q->dimension);
    LR_TRY(global_residue(scratch, residue, q, f));
    for (size_t i = 0; i < count; i++) {
        LR_TRY(lr_quotient_coordinates(q, v, &numerators[i].top));
        LR_TRY(divide_in_quotient(scratch, v, &algebra, q, &numerators[i].bottom));
        lr_vector_dot(k, lr_at(k, out, i), residue, v, q->dimension);
    }
    return lr_pool_end(scratch);
}

/* ---- Over Q */

typedef struct {
    const lr_polys *f;
    const lr_fraction *numerators;
    size_t count;
    const lr_trace *trace;
} sum_problem;

static lr_status sums_from_basis(lr_pool *pool, void *out, const lr_polys *basis,
                                 const sum_problem *problem)
{
    lr_quotient q;
    lr_polys f;
    lr_fraction *numerators;
    LR_TRY(lr_quotient_init(pool, &q, basis));
    LR_TRY(lr_polys_convert(pool, &f, &q.ring, problem->f));
    LR_NEW(numerators, pool, problem->count);
    for (size_t i = 0; i < problem->count; i++) {
        LR_TRY(lr_poly_convert(pool, &numerators[i].top, &q.ring, &problem->numerators[i].top));
        LR_TRY(
            lr_poly_convert(pool, &numerators[i].bottom, &q.ring, &problem->numerators[i].bottom));
    }
    return lr_residue_sums_in(pool, out, &q, &f, numerators, problem->count);
}

/* The sums had no value modulo some primes. Finds whether they have none over Q, or whether that
 * was bad luck. */
static lr_status explain_undefined_sum(lr_pool *pool, const sum_problem *problem)
{
    size_t zeros, poles;
    lr_polys joint;
    LR_TRY(lr_count_zeros(pool, &zeros, problem->f));
    LR_TRY(lr_polys_convert(pool, &joint, &problem->f->ring, problem->f));
    for (size_t i = 0; i < problem->count; i++) {
        if (lr_poly_is_constant(&problem->numerators[i].bottom) &&
            problem->numerators[i].bottom.length > 0)
            continue;
        joint.count = problem->f->count;
        LR_TRY(lr_polys_push(pool, &joint, &problem->numerators[i].bottom));
        LR_TRY(lr_count_zeros(pool, &poles, &joint));
        if (poles > 0)
            return pole_at_a_zero(pool);
    }
    return LR_FAIL(pool, LR_UNLUCKY, "a sum of residues has no value modulo a prime");
}

static lr_status sums_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data)
{
    sum_problem *problem = data;
    const lr_trace *fresh;
    lr_polys basis;
    LR_TRY(lr_f4_image(pool, &basis, k, problem->f, 0, pass != LR_REPLAYING_PASS,
                       pass == LR_CONFIRMING_PASS ? &fresh : &problem->trace));
    LR_SCRATCH(scratch, pool);
    const lr_status status = sums_from_basis(scratch, out, &basis, problem);
    lr_pool_free(scratch);
    return status == LR_UNDEFINED ? explain_undefined_sum(pool, problem) : status;
}

lr_status lr_residue_sums(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                          const lr_fraction *numerators, size_t count)
{
    sum_problem problem = {f, numerators, count, NULL};
    lr_polys_absorb(pool, f);
    if (!lr_settings_of(pool)->certify)
        return lr_lift_vector(
            pool, out,
            &(lr_vector_problem){sums_image, count, "summing residues", &problem, false});
    LR_SCRATCH(scratch, pool);
    lr_polys basis;
    LR_TRY(lr_groebner(scratch, &basis, f));
    LR_TRY(sums_from_basis(scratch, out, &basis, &problem));
    return lr_pool_end(scratch);
}
