/* The coordinates are fractions in one root of a polynomial (lr_rur).
 *
 * No ball can show by itself that a part of a number is 0, but Liouville's argument can. Let
 * v = u/w for algebraic integers whose conjugates are all below 2^h. Then u conj(w) +- conj(u) w is
 * one of degree at most d^2, whose norm is 0 or at least 1. So a part of v is 0 or is not tiny. */
#include "residue/values/zeros.h"

#include "exact/enclose.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "numeric/roots.h"
#include "primdec/primdec.h"
#include "residue/point.h"

enum {
    NONZERO_PRECISION = 1 << 13,
    /* A value's own minimal polynomial is sought only in a field that is this small. */
    OWN_GAP_DEGREE = 32,
    OWN_GAP_HEIGHT = 1 << 16
};

#define HUGE_HEIGHT (INT64_C(1) << 30)

struct lr_complex_zeros {
    lr_polys prime;
    size_t degree;
    uint32_t nvars;
    mpq_ptr constants; /* the coordinates that are the same at all zeros */
    bool *is_constant;
    lr_rur rur;
    lr_roots roots;
    int64_t height; /* that h, for the coordinates over one w */

    /* The numerators and then the derivative of the minimal polynomial, at `precision`. */
    lr_ball *coefficients;
    size_t precision;
    lr_ball *points; /* the coordinates of each zero, and one spare ball */
    size_t *precisions;
};

/* ---- Heights */

/* The bits of the sum of the sizes of some rationals, over their common denominator, and of that.
 */
static int64_t height_of_rationals(mpq_srcptr q, size_t count)
{
    mpz_t common;
    size_t top = 0;
    mpz_init_set_ui(common, 1);
    for (size_t i = 0; i < count; i++) {
        if (!mpz_divisible_p(common, mpq_denref(q + i)))
            mpz_lcm(common, common, mpq_denref(q + i));
        const size_t above = mpz_sizeinbase(mpq_numref(q + i), 2) + 1,
                     below = mpz_sizeinbase(mpq_denref(q + i), 2);
        top = LR_MAX(top, above - LR_MIN(above, below));
    }
    const size_t bits = top + mpz_sizeinbase(common, 2) + lr_bit_length(count);
    mpz_clear(common);
    return (int64_t)bits;
}

/* With a the leading coefficient over Z, a t is an algebraic integer below twice the largest one.
 */
static int64_t height_of_coordinates(const lr_complex_zeros *zeros)
{
    const size_t d = zeros->degree;
    const int64_t root = (int64_t)lr_zpoly_bits(&zeros->roots.f) + 1;
    const int64_t coefficients = height_of_rationals(zeros->rur.minimal, d + 1 + zeros->nvars * d);
    return LR_MIN(HUGE_HEIGHT, coefficients + (int64_t)lr_bit_length(d) + (int64_t)(d - 1) * root);
}

static int64_t gap_for_height(const lr_complex_zeros *zeros, int64_t height)
{
    const int64_t d = (int64_t)zeros->degree;
    return height >= HUGE_HEIGHT || d > 1000 ? INT64_MAX : (2 * height + 1) * d * (d - 1);
}

static int64_t gap_of_poly(const lr_complex_zeros *zeros, const lr_poly *f)
{
    const int64_t of_powers = (int64_t)lr_poly_degree(f) * zeros->height;
    for (uint32_t var = zeros->nvars; var < f->ring.nvars; var++)
        if (lr_poly_degree_in(f, var))
            return INT64_MAX;
    return gap_for_height(zeros, of_powers + height_of_rationals(f->coefficients, f->length));
}

int64_t lr_complex_zeros_gap(const lr_complex_zeros *zeros, const lr_expr *e)
{
    if (e->kind == LR_EXPR_SYMBOL && e->symbol < zeros->nvars)
        return gap_for_height(zeros, zeros->height);
    return e->kind == LR_EXPR_POLY ? gap_of_poly(zeros, e->poly) : INT64_MAX;
}

/* If v is a root of an integer polynomial of degree d with coefficients below 2^h, and a is the
 * leading one, a (v +- conj(v)) is an algebraic integer of degree at most d^2, below 2^(h + 2). */
lr_status lr_narrow_gap(lr_pool *pool, int64_t *gap, const lr_complex_zeros *zeros,
                        const lr_expr *e)
{
    if (*gap == INT64_MAX || zeros->degree < 2 || zeros->degree > OWN_GAP_DEGREE ||
        zeros->height > OWN_GAP_HEIGHT)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_point point;
    lr_poly f;
    lr_polys minimal;
    void *value;
    LR_TRY(lr_point_init(scratch, &point, &zeros->prime, &lr_rationals));
    LR_TRY(lr_expr_expand(scratch, &f, &zeros->prime.ring, e));
    LR_NEW_VECTOR(value, scratch, point.field, 1);
    LR_TRY(lr_quotient_coordinates(point.quotient, value, &f));
    LR_TRY(lr_ideal_of_point(scratch, &minimal, &(lr_ring){&lr_rationals, 1, LR_GREVLEX, 0},
                             point.field, value));
    const int64_t d = lr_poly_degree(minimal.items),
                  h = height_of_rationals(minimal.items->coefficients, minimal.items->length);
    *gap = LR_MIN(*gap, (h + 2) * d * d);
    return lr_pool_end(scratch);
}

static int64_t part_log(const lr_ball *value, mpz_srcptr part)
{
    return lr_bound_log(
        lr_bound_add(lr_bound_of(part, value->exponent, LR_UP), value->radius, LR_UP));
}

void lr_snap_to_axes(lr_ball *value, int64_t gap)
{
    if (part_log(value, value->im) < -gap)
        lr_ball_keep_real(value);
    if (part_log(value, value->re) < -gap)
        lr_ball_keep_imaginary(value);
}

static void sharpen_polynomial(lr_ball *value, const lr_poly *f, const void *data)
{
    const lr_complex_zeros *zeros = data;
    const int64_t least = LR_MIN(value->real ? 0 : part_log(value, value->im),
                                 value->imaginary ? 0 : part_log(value, value->re));
    if (zeros->degree > 1 && least < -gap_for_height(zeros, zeros->height))
        lr_snap_to_axes(value, gap_of_poly(zeros, f));
}

/* ---- The zeros */

static void find_constant_coordinates(lr_complex_zeros *zeros, const lr_polys *prime)
{
    for (size_t i = 0; i < prime->count; i++) {
        const lr_poly *f = prime->items + i;
        for (uint32_t var = 0; var < zeros->nvars && lr_poly_degree(f) == 1; var++)
            if (f->monomials[var] &&
                (f->length == 1 || LR_DEGREE(&f->ring, lr_poly_monomial(f, 1)) == 0)) {
                zeros->is_constant[var] = true;
                if (f->length > 1)
                    mpq_neg(zeros->constants + var, lr_poly_coefficient(f, 1));
            }
    }
}

lr_status lr_complex_zeros_new(lr_pool *pool, lr_complex_zeros **out, const lr_polys *prime,
                               size_t degree)
{
    const uint32_t nvars = prime->ring.nvars;
    lr_complex_zeros *zeros;
    lr_balls balls;
    lr_zpoly minimal;
    LR_NEW(zeros, pool, 1);
    *zeros = (lr_complex_zeros){.prime = *prime, .degree = degree, .nvars = nvars};
    LR_NEW_RATIONALS(zeros->constants, pool, nvars + 1);
    LR_NEW(zeros->is_constant, pool, nvars);
    LR_NEW(zeros->precisions, pool, degree);
    LR_TRY(lr_ball_vector(pool, &zeros->points, degree * nvars + 1));
    find_constant_coordinates(zeros, prime);
    if (degree > 1) {
        LR_TRY(lr_prime_rur(pool, &zeros->rur, prime));
        LR_TRY(lr_zpoly_from_rationals(pool, &minimal, zeros->rur.minimal, degree + 1));
        LR_TRY(lr_balls_init(pool, &balls, 0));
        LR_TRY(lr_roots_isolate(pool, &zeros->roots, &balls, &minimal));
        LR_TRY(lr_ball_vector(pool, &zeros->coefficients, degree * (nvars + 1)));
        zeros->height = height_of_coordinates(zeros);
    }
    *out = zeros;
    return LR_OK;
}

size_t lr_zero_mirror(const lr_complex_zeros *zeros, size_t index)
{
    return zeros->degree == 1 ? index : zeros->roots.mirrors[index];
}

size_t lr_complex_zeros_isolation(const lr_complex_zeros *zeros)
{
    return zeros->roots.isolation;
}

static void round_coefficients(lr_complex_zeros *zeros, lr_balls *balls)
{
    const size_t d = zeros->degree, count = zeros->nvars * d;
    mpq_ptr term = zeros->constants + zeros->nvars;
    for (size_t i = 0; i < count; i++)
        lr_ball_set_rational(balls, zeros->coefficients + i, zeros->rur.numerators + i);
    for (size_t i = 0; i < d; i++) {
        mpq_set_ui(term, (uint32_t)i + 1, 1);
        mpq_mul(term, term, zeros->rur.minimal + i + 1);
        lr_ball_set_rational(balls, zeros->coefficients + count + i, term);
    }
    zeros->precision = balls->precision;
}

static bool is_the_form(const lr_complex_zeros *zeros, uint32_t var)
{
    for (uint32_t other = 0; other < zeros->nvars; other++)
        if (zeros->rur.form[other] != (other == var))
            return false;
    return true;
}

/* `slope` becomes 1 over the derivative of the minimal polynomial, when that is first needed. */
static void coordinate_from_root(lr_complex_zeros *zeros, lr_balls *balls, lr_ball *out,
                                 uint32_t var, const lr_ball *root, lr_ball *slope)
{
    const size_t d = zeros->degree;
    if (zeros->precision != balls->precision)
        round_coefficients(zeros, balls);
    if (slope->real && slope->imaginary) {
        lr_ball_horner(balls, slope, zeros->coefficients + zeros->nvars * d, d, root);
        lr_ball_invert(balls, slope, slope);
    }
    lr_ball_horner(balls, out, zeros->coefficients + var * d, d, root);
    lr_ball_mul(balls, out, out, slope);
}

static lr_status locate_zero(lr_pool *pool, lr_complex_zeros *zeros, lr_balls *balls, size_t index)
{
    const size_t mirror = lr_zero_mirror(zeros, index);
    lr_ball *point = zeros->points + index * zeros->nvars,
            *slope = zeros->points + zeros->degree * zeros->nvars;
    if (zeros->degree > 1)
        LR_TRY(lr_roots_refine(pool, &zeros->roots, balls, index));
    lr_ball_set_int(slope, 0, 0);
    for (uint32_t var = 0; var < zeros->nvars; var++) {
        if (zeros->is_constant[var])
            lr_ball_set_rational(balls, point + var, zeros->constants + var);
        else if (is_the_form(zeros, var))
            lr_ball_copy(point + var, zeros->roots.items + index);
        else
            coordinate_from_root(zeros, balls, point + var, var, zeros->roots.items + index, slope);
        if (!zeros->is_constant[var])
            lr_snap_to_axes(point + var, gap_for_height(zeros, zeros->height));
        if (mirror != index) {
            lr_ball_copy(zeros->points + mirror * zeros->nvars + var, point + var);
            lr_ball_conjugate(zeros->points + mirror * zeros->nvars + var);
        }
        LR_TRY(lr_checkpoint(pool));
    }
    zeros->precisions[index] = zeros->precisions[mirror] = balls->precision;
    return LR_OK;
}

lr_status lr_value_at_zero(lr_pool *pool, lr_ball *out, lr_balls *balls, lr_complex_zeros *zeros,
                           size_t index, const lr_expr *e)
{
    const lr_enclosure at = {balls, zeros->nvars, zeros->points + index * zeros->nvars,
                             sharpen_polynomial, zeros};
    if (zeros->precisions[index] < balls->precision)
        LR_TRY(locate_zero(pool, zeros, balls, index));
    return lr_expr_enclose(pool, out, &at, e);
}

lr_status lr_nonzero_at_zeros(lr_pool *pool, bool *proved, lr_complex_zeros *zeros,
                              const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    lr_balls balls;
    lr_ball *value;
    LR_TRY(lr_balls_init(scratch, &balls, 128));
    LR_TRY(lr_ball_vector(scratch, &value, 1));
    size_t index = 0;
    while (index < zeros->degree &&
           balls.precision <= NONZERO_PRECISION + 8 * zeros->roots.isolation) {
        LR_TRY(lr_value_at_zero(scratch, value, &balls, zeros, index, e));
        if (lr_ball_lower(value).mantissa)
            index++;
        else
            balls.precision *= 2;
    }
    *proved = index == zeros->degree;
    return lr_pool_end(scratch);
}
