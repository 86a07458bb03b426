/* No gcd is needed. The factors that lack a variable x are among those of any one coefficient in x.
 * The others show in the image of f at a random value of all but x, and are lifted from there. */
#include "interpolate/irreducible.h"

#include "core/random.h"
#include "core/sort.h"
#include "interpolate/hensel.h"
#include "poly/divide.h"
#include "poly/product.h"

enum { IRREDUCIBLE_ATTEMPTS = 12, IRREDUCIBLE_ANCHOR = 500 };

/* The factors found so far, and what they leave. */
typedef struct {
    lr_poly rest;
    lr_product found;
} irreducible_split;

static lr_status irreducible_run(lr_pool *pool, irreducible_split *out, const lr_poly *f);

/* Divides an irreducible g out of the rest. */
static lr_status irreducible_take(lr_pool *pool, uint32_t *times, irreducible_split *s,
                                  const lr_poly *g)
{
    LR_TRY(lr_poly_divide_out(pool, times, &s->rest, g, UINT32_MAX));
    return *times > 0 ? lr_product_push(pool, &s->found, g, *times) : LR_OK;
}

static lr_status irreducible_take_rest(lr_pool *pool, irreducible_split *s)
{
    LR_TRY(lr_product_push(pool, &s->found, &s->rest, 1));
    return lr_poly_int(pool, &s->rest, &s->rest.ring, 1);
}

/* The variable of least positive degree, and how many occur. */
static uint32_t irreducible_variable(uint32_t *occurring, const lr_poly *f)
{
    uint32_t best = 0;
    lr_exp least = UINT32_MAX;
    *occurring = 0;
    for (uint32_t var = 0; var < f->ring.nvars; var++) {
        const lr_exp degree = lr_poly_degree_in(f, var);
        *occurring += degree > 0;
        if (degree > 0 && degree <= least) {
            least = degree;
            best = var;
        }
    }
    return best;
}

static lr_status irreducible_take_content(lr_pool *pool, irreducible_split *s, uint32_t x)
{
    lr_poly first, last;
    irreducible_split candidates;
    LR_TRY(lr_poly_coefficient_in(pool, &first, &s->rest, x, lr_poly_degree_in(&s->rest, x)));
    LR_TRY(lr_poly_coefficient_in(pool, &last, &s->rest, x, 0));
    LR_TRY(irreducible_run(pool, &candidates, first.length < last.length ? &first : &last));
    for (size_t i = 0; i < candidates.found.bases.count; i++) {
        uint32_t times;
        LR_TRY(irreducible_take(pool, &times, s, candidates.found.bases.items + i));
    }
    return LR_OK;
}

/* f with all variables but x at the anchor, whose coordinates are integers. */
static lr_status irreducible_image(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t x,
                                   mpq_srcptr anchor)
{
    LR_SCRATCH(scratch, pool);
    lr_builder builder;
    lr_exp *power;
    mpq_ptr c;
    LR_TRY(lr_builder_init(scratch, &builder, &f->ring));
    LR_NEW(power, scratch, lr_ring_width(&f->ring));
    LR_NEW_RATIONALS(c, scratch, 2);
    LR_TRY(
        lr_afford(pool, 1 + (uint64_t)lr_poly_degree_in(f, x), 32 * (uint64_t)lr_poly_degree(f)));
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        mpq_set(c, lr_poly_coefficient(f, t));
        for (uint32_t var = 0; var < f->ring.nvars; var++) {
            if (var == x || m[var] == 0)
                continue;
            mpz_pow_ui(mpq_numref(c + 1), mpq_numref(anchor + var), m[var]);
            mpq_mul(c, c, c + 1);
        }
        power[x] = LR_DEGREE(&f->ring, power) = m[x];
        LR_TRY(lr_builder_add_term(&builder, c, power));
    }
    LR_TRY(lr_builder_finish(pool, out, &builder));
    return lr_pool_end(scratch);
}

/* A factor with exponent e is a simple one of derivative number e - 1. */
static lr_status irreducible_lift(lr_pool *pool, irreducible_split *s, uint32_t x,
                                  mpq_srcptr anchor, const lr_poly *image, uint32_t exponent)
{
    lr_poly g = s->rest, check;
    uint32_t times = 0;
    for (uint32_t i = 1; i < exponent; i++)
        LR_TRY(lr_poly_derivative(pool, &g, &g, x));
    LR_TRY(lr_lift_factor(pool, &check, &g, x, anchor, image));
    g = check;
    LR_TRY(irreducible_image(pool, &check, &g, x, anchor));
    LR_TRY(lr_poly_monic(pool, &check, &check));
    if (lr_poly_equal(&check, image))
        LR_TRY(irreducible_take(pool, &times, s, &g));
    return times == exponent ? LR_OK : LR_FAIL(pool, LR_UNLUCKY, "two factors meet at a point");
}

/* Splits a rest that has no factor without x, from its image at one random anchor. */
static lr_status irreducible_try(lr_pool *pool, irreducible_split *s, uint32_t x, uint32_t bound)
{
    mpq_ptr anchor;
    lr_poly image;
    lr_factorisation parts;
    LR_NEW_RATIONALS(anchor, pool, s->rest.ring.nvars);
    for (uint32_t var = 0; var < s->rest.ring.nvars; var++)
        mpq_set_si(anchor + var, lr_random_coefficient(pool, bound), 1);
    LR_TRY(irreducible_image(pool, &image, &s->rest, x, anchor));
    if (lr_poly_degree(&image) < lr_poly_degree_in(&s->rest, x))
        return LR_FAIL(pool, LR_UNLUCKY, "a leading coefficient vanishes at a point");
    LR_TRY(lr_factor(pool, &parts, &image));
    for (size_t i = 0; i < parts.factors.count; i++)
        LR_TRY(i + 1 == parts.factors.count && parts.exponents[i] == 1
                   ? irreducible_take_rest(pool, s)
                   : irreducible_lift(pool, s, x, anchor, parts.factors.items + i,
                                      parts.exponents[i]));
    return LR_OK;
}

/* The rest has one variable x, or is homogeneous in x and y and has the factors that it has at
 * y = 1. */
static lr_status irreducible_take_univariate(lr_pool *pool, irreducible_split *s, uint32_t x,
                                             uint32_t y)
{
    const lr_ring ring = s->rest.ring;
    lr_factorisation parts;
    uint32_t *to;
    LR_NEW(to, pool, ring.nvars);
    for (uint32_t var = 0; var < ring.nvars; var++)
        to[var] = var == x ? x : LR_ABSENT;
    LR_TRY(lr_poly_rename(pool, &s->rest, &ring, &s->rest, to));
    LR_TRY(lr_factor(pool, &parts, &s->rest));
    for (size_t i = 0; i < parts.factors.count; i++) {
        lr_poly *g = parts.factors.items + i;
        for (size_t t = 0; y != x && t < g->length; t++)
            lr_poly_slot(g, t)[y] = g->monomials[x] - lr_poly_monomial(g, t)[x];
        LR_TRY(lr_poly_rename(pool, g, &ring, g, NULL));
        LR_TRY(lr_product_push(pool, &s->found, g, parts.exponents[i]));
    }
    return lr_poly_int(pool, &s->rest, &ring, 1);
}

static lr_status irreducible_step(lr_pool *pool, irreducible_split *s, uint32_t *attempts)
{
    const lr_poly f = s->rest;
    const size_t known = s->found.bases.count;
    uint32_t occurring, y = 0;
    const uint32_t x = irreducible_variable(&occurring, &f);
    if (lr_poly_degree(&f) == 1)
        return irreducible_take_rest(pool, s);
    if (occurring == 1)
        return irreducible_take_univariate(pool, s, x, x);
    while (y == x || lr_poly_degree_in(&f, y) == 0)
        y++;
    if (occurring == 2 &&
        LR_DEGREE(&f.ring, lr_poly_monomial(&f, f.length - 1)) == lr_poly_degree(&f))
        return irreducible_take_univariate(pool, s, x, y);
    LR_TRY(irreducible_take_content(pool, s, x));
    if (s->found.bases.count > known)
        return LR_OK;
    if (lr_poly_degree_in(&f, x) == 1)
        return irreducible_take_rest(pool, s);
    const lr_status status = irreducible_try(pool, s, x, (uint32_t)IRREDUCIBLE_ANCHOR << *attempts);
    return status == LR_UNLUCKY && ++*attempts < IRREDUCIBLE_ATTEMPTS ? LR_OK : status;
}

/* The ring of f is in grevlex. */
static lr_status irreducible_run(lr_pool *pool, irreducible_split *out, const lr_poly *f)
{
    mpq_ptr content;
    lr_exp *monomial;
    *out = (irreducible_split){.found.bases.ring = f->ring};
    LR_NEW_RATIONALS(content, pool, 1);
    LR_NEW(monomial, pool, lr_ring_width(&f->ring));
    LR_TRY(lr_poly_primitive(pool, &out->rest, content, monomial, f));
    for (uint32_t var = 0; var < f->ring.nvars; var++) {
        lr_poly variable;
        if (monomial[var] == 0)
            continue;
        LR_TRY(lr_poly_variable(pool, &variable, &f->ring, var));
        LR_TRY(lr_product_push(pool, &out->found, &variable, monomial[var]));
    }
    for (uint32_t attempts = 0; !lr_poly_is_constant(&out->rest);)
        LR_TRY(irreducible_step(pool, out, &attempts));
    return LR_OK;
}

static int irreducible_compare(const void *data, uint32_t a, uint32_t b)
{
    return lr_poly_compare((const lr_poly *)data + a, (const lr_poly *)data + b);
}

lr_status lr_factor_multivariate(lr_pool *pool, lr_factorisation *out, const lr_poly *f)
{
    const lr_ring ring = {&lr_rationals, f->ring.nvars, LR_GREVLEX, 0};
    uint32_t occurring, *sorted;
    irreducible_variable(&occurring, f);
    if (occurring < 2)
        return lr_factor(pool, out, f);
    if (LR_POSITION(&ring, lr_poly_monomial(f, f->length - 1)))
        return LR_FAIL(pool, LR_ARGUMENT, "a vector cannot be factored");
    LR_SCRATCH(scratch, pool);
    irreducible_split s;
    lr_poly g;
    LR_TRY(lr_poly_convert(scratch, &g, &ring, f));
    LR_TRY(irreducible_run(scratch, &s, &g));
    *out = (lr_factorisation){.factors = {.ring = f->ring}};
    LR_NEW_RATIONALS(out->unit, pool, 1);
    LR_NEW(out->exponents, pool, s.found.bases.count);
    mpq_set(out->unit, f->coefficients);
    for (size_t i = 0; i < s.found.bases.count; i++) {
        LR_TRY(lr_poly_convert(scratch, &g, &f->ring, s.found.bases.items + i));
        LR_TRY(lr_poly_monic(pool, s.found.bases.items + i, &g));
    }
    LR_TRY(lr_sort_range(scratch, &sorted, s.found.bases.count, irreducible_compare,
                         s.found.bases.items));
    for (size_t i = 0; i < s.found.bases.count; i++) {
        LR_TRY(lr_polys_push(pool, &out->factors, s.found.bases.items + sorted[i]));
        out->exponents[i] = s.found.exponents[sorted[i]];
    }
    return lr_pool_end(scratch);
}
