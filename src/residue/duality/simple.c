#include "residue/duality/simple.h"

#include "arith/lifting/confirm.h"
#include "groebner/groebner.h"
#include "primdec/krylov.h"
#include "residue/duality/jacobian.h"
#include "residue/duality/large.h"

enum { MANY_CONJUGATES = 32 };

typedef struct {
    const lr_polys *f, *prime;
    bool simple;
} simple_problem;

static lr_status simple_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data)
{
    (void)pass;
    const simple_problem *problem = data;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_polys f;
    LR_TRY(lr_quotient_modulo(scratch, &q, k, problem->prime));
    LR_TRY(lr_polys_convert(scratch, &f, &q.ring, problem->f));
    LR_TRY(lr_inverse_jacobian(scratch, out, &q, &f));
    return lr_pool_end(scratch);
}

static lr_status invert_at_rational_point(lr_pool *pool, mpq_ptr out, lr_quotient *q,
                                          const lr_polys *f)
{
    LR_TRY(lr_jacobian_in_field(pool, out, &lr_rationals, q, f));
    return lr_rationals.invert(pool, &lr_rationals, out, out);
}

static lr_status invert_at_many_zeros(lr_pool *pool, mpq_ptr out, const simple_problem *problem,
                                      lr_quotient *q, const lr_root_set *roots)
{
    lr_rur own;
    lr_root_set chosen = roots ? *roots : (lr_root_set){0};
    if (!chosen.all) {
        LR_TRY(lr_guess_rur(pool, &own, problem->prime));
        chosen = (lr_root_set){&own, own.minimal};
    }
    return lr_large_inverse_jacobian(pool, out, problem->f, problem->prime, q, &chosen);
}

lr_status lr_simple_operator(lr_pool *pool, lr_poly *out, const lr_polys *f, const lr_polys *prime,
                             const lr_root_set *roots)
{
    LR_SCRATCH(scratch, pool);
    simple_problem problem = {f, prime, true};
    lr_quotient q;
    mpq_ptr coordinates;
    LR_TRY(lr_quotient_init(scratch, &q, prime));
    LR_NEW_RATIONALS(coordinates, scratch, q.dimension);
    if (q.dimension == 1)
        LR_TRY(invert_at_rational_point(scratch, coordinates, &q, f));
    else if (q.dimension >= MANY_CONJUGATES && f->count > 1)
        LR_TRY(invert_at_many_zeros(scratch, coordinates, &problem, &q, roots));
    else
        LR_TRY(lr_lift_vector(
            scratch, coordinates,
            &(lr_vector_problem){simple_image, q.dimension, "1/Jacobian", &problem, true}));
    LR_TRY(lr_quotient_poly(pool, out, &q, coordinates));
    return lr_pool_end(scratch);
}

/* Over Q an inversion is costly, and a product is not. */
static lr_status check_by_product(lr_pool *pool, bool *out, const lr_polys *f,
                                  const lr_polys *prime, const lr_poly *op)
{
    lr_poly product, one;
    LR_TRY(lr_jacobian_modulo(pool, &product, f, prime));
    LR_TRY(lr_poly_mul(pool, &product, &product, op));
    LR_TRY(lr_normal_form(pool, &product, &product, prime));
    LR_TRY(lr_poly_int(pool, &one, &f->ring, 1));
    *out = lr_poly_equal(&product, &one);
    return LR_OK;
}

/* The residue field itself as a field, in which the determinant is found by elimination. */
static lr_status check_in_field(lr_pool *pool, bool *out, const lr_polys *f, lr_quotient *q,
                                const lr_poly *op)
{
    const lr_field *k;
    void *point, *values;
    LR_TRY(lr_quotient_field(pool, &k, &point, q));
    LR_NEW_VECTOR(values, pool, k, 2);
    LR_TRY(lr_jacobian_in_field(pool, values, k, q, f));
    LR_TRY(lr_quotient_coordinates(q, lr_at(k, values, 1), op));
    k->scale(k, values, lr_get(k, values, 1), 1);
    k->set_int(k, lr_at(k, values, 1), 1);
    *out = lr_vector_equal(k, values, lr_get(k, values, 1), 1);
    return LR_OK;
}

lr_status lr_simple_check(lr_pool *pool, bool *out, const lr_field *k, const lr_polys *f,
                          const lr_polys *prime, const lr_poly *op)
{
    LR_SCRATCH(scratch, pool);
    lr_ring ring = f->ring;
    lr_polys images, basis;
    lr_poly image;
    lr_quotient q;
    ring.field = k;
    LR_TRY(lr_polys_convert(scratch, &images, &ring, f));
    LR_TRY(lr_polys_convert(scratch, &basis, &ring, prime));
    LR_TRY(lr_poly_convert(scratch, &image, &ring, op));
    LR_TRY(lr_quotient_init(scratch, &q, &basis));
    LR_TRY(lr_contains(scratch, out, &basis, &images));
    const bool large = q.dimension > ring.nvars;
    lr_status status = LR_UNLUCKY;
    if (*out && large && k != &lr_rationals)
        status = lr_inverts_jacobian(scratch, out, &q, &images, &image);
    /* That way fails if J has no inverse, as in a saved map that is wrong. */
    if (*out && status == LR_UNLUCKY)
        status = large ? check_by_product(scratch, out, &images, &basis, &image)
                       : check_in_field(scratch, out, &images, &q, &image);
    LR_TRY(status == LR_UNLUCKY && !*out ? LR_OK : status);
    return lr_pool_end(scratch);
}

static lr_status find_inverse_at_prime(lr_pool *pool, const lr_field *k, void *data)
{
    simple_problem *problem = data;
    lr_quotient q;
    lr_polys f;
    void *inverse;
    LR_TRY(lr_quotient_modulo(pool, &q, k, problem->prime));
    LR_TRY(lr_polys_convert(pool, &f, &q.ring, problem->f));
    LR_NEW_VECTOR(inverse, pool, k, q.dimension);
    const lr_status status = lr_inverse_jacobian(pool, inverse, &q, &f);
    problem->simple = status == LR_OK;
    return status == LR_UNLUCKY ? LR_OK : status;
}

lr_status lr_is_simple(lr_pool *pool, bool *out, const lr_polys *f, const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    simple_problem problem = {f, prime, false};
    LR_TRY(lr_at_random_prime(scratch, find_inverse_at_prime, &problem));
    *out = problem.simple;
    return lr_pool_end(scratch);
}
