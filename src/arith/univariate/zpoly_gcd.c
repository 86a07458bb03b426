/* The gcd from its images modulo primes. Where the leading coefficient of f survives, the image has
 * at least the true degree. So a common divisor of that degree is the gcd. */
#include "arith/lifting/lift.h"
#include "arith/univariate/modpoly.h"

#define GCD_FIRST_PRIME UINT32_C(2147483647)

typedef struct {
    const lr_zpoly *f, *g;
    lr_zpoly_common *out;
} gcd_problem;

/* Of the gcd and its cofactor in f, the one of lower degree is the cheaper to rebuild. */
static bool rebuilds_cofactor(const gcd_problem *s, size_t gcd_length)
{
    return 2 * gcd_length > s->f->length + 1;
}

/* That one modulo a prime, monic. */
static lr_status gcd_image(lr_pool *pool, lr_modpoly *out, uint32_t *gcd_length,
                           const gcd_problem *s, uint32_t p)
{
    const lr_field *k;
    lr_modpoly f, g;
    LR_TRY(lr_prime_field(pool, &k, p));
    LR_TRY(lr_modpoly_from_integers(pool, &f, k, s->f));
    LR_TRY(lr_modpoly_from_integers(pool, &g, k, s->g));
    if (f.length != s->f->length)
        return lr_zero_divisor(pool);
    LR_TRY(lr_modpoly_gcd(pool, out, &f, &g));
    *gcd_length = (uint32_t)out->length;
    if (rebuilds_cofactor(s, out->length))
        LR_TRY(lr_modpoly_divrem(pool, out, NULL, &f, out));
    lr_modpoly_make_monic(out);
    return LR_OK;
}

static lr_status check_gcd(lr_pool *pool, const gcd_problem *s, const lr_zpoly *candidate,
                           size_t gcd_length)
{
    lr_zpoly_common *out = s->out;
    const bool cofactor = rebuilds_cofactor(s, gcd_length);
    bool divides;
    *(cofactor ? &out->left : &out->gcd) = *candidate;
    LR_TRY(lr_zpoly_divide(pool, &divides, cofactor ? &out->gcd : &out->left, s->f, candidate));
    if (divides)
        LR_TRY(lr_zpoly_divide(pool, &divides, &out->right, s->g, &out->gcd));
    return divides ? LR_OK : LR_FAIL(pool, LR_UNLUCKY, "a gcd failed its check");
}

/* One prime settles coprime polynomials, and small ones. */
static lr_status gcd_at_one_prime(lr_pool *pool, const gcd_problem *s)
{
    LR_SCRATCH(scratch, pool);
    lr_modpoly image;
    lr_zpoly candidate;
    uint32_t gcd_length;
    mpz_ptr p;
    LR_NEW_INTEGERS(p, scratch, 1);
    mpz_set_ui(p, GCD_FIRST_PRIME);
    LR_TRY(gcd_image(scratch, &image, &gcd_length, s, GCD_FIRST_PRIME));
    LR_TRY(lr_modpoly_to_integers(scratch, &candidate, &image));
    LR_TRY(lr_zpoly_from_image(pool, &candidate, &candidate, lr_zpoly_lead(s->f), p));
    lr_pool_free(scratch);
    if (gcd_length > 1)
        return check_gcd(pool, s, &candidate, gcd_length);
    s->out->gcd = candidate;
    LR_TRY(lr_zpoly_copy(pool, &s->out->left, s->f));
    return lr_zpoly_copy(pool, &s->out->right, s->g);
}

/* The coefficients go from the top down, where the denominators are smallest. */
static lr_status gcd_lane_images(lr_pool *pool, lr_image *out, const lr_field *primes,
                                 bool learning, void *data)
{
    (void)learning;
    LR_SCRATCH(scratch, pool);
    LR_NEW(out->shape, pool, 1);
    out->shape_length = 1;
    for (size_t l = 0; l < LR_LANES; l++) {
        lr_modpoly image;
        uint32_t gcd_length;
        LR_TRY(gcd_image(scratch, &image, &gcd_length, data, primes->moduli.p.lane[l]));
        if (l == 0) {
            out->shape[0] = gcd_length;
            out->length = image.length;
            LR_NEW_VECTOR(out->values, pool, primes, image.length);
        }
        if (gcd_length != out->shape[0])
            return lr_zero_divisor(pool);
        for (size_t i = 0; i < image.length; i++)
            ((lr_lanes *)out->values)[i].lane[l] = image.c[image.length - 1 - i];
        lr_pool_clear(scratch);
    }
    return lr_pool_end(scratch);
}

static lr_status accept_gcd(lr_pool *pool, const lr_image *image, void *data)
{
    mpq_ptr values = image->values;
    lr_zpoly candidate;
    for (size_t i = 0; i < image->length / 2; i++)
        mpq_swap(values + i, values + image->length - 1 - i);
    LR_TRY(lr_zpoly_from_rationals(pool, &candidate, values, image->length));
    return check_gcd(pool, data, &candidate, image->shape[0]);
}

lr_status lr_zpoly_gcd(lr_pool *pool, lr_zpoly_common *out, const lr_zpoly *f, const lr_zpoly *g)
{
    const lr_zpoly left = *f, right = *g;
    gcd_problem s = {&left, &right, out};
    const lr_status status = gcd_at_one_prime(pool, &s);
    if (status != LR_UNLUCKY)
        return status;
    return lr_lift(pool, &(lr_lift_problem){gcd_lane_images, accept_gcd, "polynomial gcd", &s});
}
