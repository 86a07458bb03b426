/* A factor as a black box, after Kaltofen and Trager. Along the line from the anchor to any point,
 * f is a polynomial in x and one more variable s, and the image lifts to a monic factor whose
 * coefficients are power series in s. Times the leading coefficient of f they are polynomials, so
 * they can be read at the point. That is the true factor over its own leading coefficient, and the
 * numerator of this fraction is found by sparse interpolation. */
#include "interpolate/hensel.h"

#include "interpolate/interpolate.h"
#include "interpolate/lanepoly.h"

typedef struct {
    lr_poly f;            /* in lex, in the variables that occur, x first */
    size_t rows, columns; /* one more than its degrees in the others and in x */
    mpq_ptr anchor, image;
    size_t image_length;
} lifted_problem;

/* f along the lines of one pass. */
typedef struct {
    const lifted_problem *problem;
    const lr_field *k;
    lr_lanes *coefficients, *anchor, *direction;
    lr_lanes *work;         /* a polynomial in s for each variable, and one more */
    lr_lanepoly *f, *g, *h; /* f = g h, as series in s of polynomials in x */
} lifted_line;

/* Multiplies a polynomial in s by a power of one variable, and gives its new length. */
static size_t lifted_times(const lifted_line *line, lr_lanes *sum, size_t length, uint32_t var,
                           lr_exp exponent)
{
    lr_lanes *before = line->work;
    for (; exponent > 0; exponent--, length++) {
        lr_vector_copy(line->k, before, sum, length);
        line->k->scale(line->k, sum, line->anchor + var, length);
        lr_vector_addmul(line->k, sum + 1, line->direction + var, before, length);
    }
    return length;
}

/* Horner's rule on the terms from `*t` on that agree before the variable `var`. The sum goes to the
 * work space of that variable, which is zero so far, and its length is returned. */
static size_t lifted_restrict(const lifted_line *line, size_t *t, uint32_t var)
{
    const lr_poly *f = &line->problem->f;
    lr_lanes *sum = line->work + var * line->problem->rows, *inner = sum + line->problem->rows;
    if (var == f->ring.nvars) {
        *sum = line->coefficients[(*t)++];
        return 1;
    }
    const lr_exp *first = lr_poly_monomial(f, *t);
    size_t length = 0;
    for (bool more = true; more;) {
        const lr_exp exponent = lr_poly_monomial(f, *t)[var];
        const size_t added = lifted_restrict(line, t, var + 1);
        line->k->add(line->k, sum, inner, added);
        lr_vector_zero(line->k, inner, added);
        more = *t < f->length;
        for (uint32_t v = var; more && v-- > 0;)
            more = lr_poly_monomial(f, *t)[v] == first[v];
        length = lifted_times(line, sum, LR_MAX(length, added), var,
                              exponent - (more ? lr_poly_monomial(f, *t)[var] : 0));
    }
    return length;
}

static lr_status lifted_start(lr_pool *pool, lifted_line *line, const lr_lanes *point)
{
    const lifted_problem *problem = line->problem;
    const lr_poly *f = &problem->f;
    const lr_field *k = line->k;
    const size_t n = f->ring.nvars, rows = problem->rows;
    LR_NEW(line->coefficients, pool, f->length);
    LR_NEW(line->anchor, pool, 2 * n);
    LR_NEW(line->work, pool, (n + 1) * rows);
    LR_NEW(line->f, pool, 3 * rows);
    line->direction = line->anchor + n;
    line->g = line->f + rows;
    line->h = line->g + rows;
    LR_TRY(k->reduce(pool, k, line->coefficients, f->coefficients, f->length));
    LR_TRY(k->reduce(pool, k, line->anchor, problem->anchor, n));
    lr_vector_copy(k, line->direction, point, n);
    lr_vector_sub(k, line->direction, line->anchor, n);
    for (size_t i = 0; i < rows; i++)
        LR_TRY(lr_lanepoly_new(pool, line->f + i, k, problem->columns));
    for (size_t t = 0; t < f->length;) {
        const lr_exp power = lr_poly_monomial(f, t)[0];
        const size_t length = lifted_restrict(line, &t, 1);
        for (size_t i = 0; i < length; i++)
            line->f[i].c[power] = line->work[rows + i];
        lr_vector_zero(k, line->work + rows, length);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* Solves g_i h_0 + g_0 h_i = f_i - the other products, given 1 / h_0 modulo g_0. */
static lr_status lifted_step(lr_pool *pool, const lifted_line *line, size_t i,
                             const lr_lanepoly *inverse)
{
    const lr_field *k = line->k;
    lr_lanepoly excess, product;
    LR_TRY(lr_lanepoly_new(pool, &excess, k, line->f[i].length));
    for (size_t j = 1; j < i; j++)
        lr_lanepoly_addmul(&excess, line->g + j, line->h + i - j);
    lr_vector_sub(k, excess.c, line->f[i].c, excess.length);
    LR_TRY(lr_lanepoly_new(pool, &product, k, excess.length + inverse->length));
    lr_lanepoly_addmul(&product, inverse, &excess);
    k->negate(k, product.c, product.length);
    LR_TRY(lr_lanepoly_divrem(pool, NULL, line->g + i, &product, line->g));
    lr_lanepoly_addmul(&excess, line->g + i, line->h);
    k->negate(k, excess.c, excess.length);
    return lr_lanepoly_divrem(pool, line->h + i, NULL, &excess, line->g);
}

static lr_status lifted_series(lr_pool *pool, const lifted_line *line)
{
    const lr_field *k = line->k;
    lr_lanepoly common, inverse;
    LR_TRY(lr_lanepoly_new(pool, line->g, k, line->problem->image_length));
    LR_TRY(k->reduce(pool, k, line->g->c, line->problem->image, line->g->length));
    LR_TRY(lr_lanepoly_divrem(pool, line->h, NULL, line->f, line->g));
    LR_TRY(lr_lanepoly_gcd(pool, &common, &inverse, line->h, line->g));
    if (common.length > 1)
        return lr_zero_divisor(pool);
    LR_TRY(lr_lanepoly_divrem(pool, &inverse, NULL, &inverse, &common));
    for (size_t i = 1; i < line->problem->rows; i++)
        LR_TRY(lifted_step(pool, line, i, &inverse));
    return LR_OK;
}

static lr_status lifted_probe(lr_pool *pool, lr_image *out, const lr_field *k,
                              const lr_lanes *point, bool learning, void *data)
{
    (void)learning;
    lifted_line line = {.problem = data, .k = k};
    lr_lanepoly f, g;
    LR_TRY(lifted_start(pool, &line, point));
    LR_TRY(lifted_series(pool, &line));
    LR_TRY(lr_lanepoly_new(pool, &f, k, line.f->length));
    LR_TRY(lr_lanepoly_new(pool, &g, k, line.g->length));
    for (size_t i = 0; i < line.problem->rows; i++) {
        const lr_lanepoly *term = line.g + line.problem->rows - 1 - i;
        k->add(k, f.c, line.f[i].c, f.length);
        lr_vector_addmul(k, g.c, f.c + f.length - 1, term->c, term->length);
    }
    LR_TRY(lr_lanepoly_monic(pool, &g, &g));
    LR_TRY(lr_lanepoly_divrem(pool, NULL, &f, &f, &g));
    if (f.length > 0)
        return LR_FAIL(pool, LR_UNLUCKY, "a polynomial has more factors at the point drawn");
    g.c[0] = lr_lanepoly_at(&g, point);
    *out = (lr_image){.values = g.c, .length = 1};
    return LR_OK;
}

/* Variable i of the problem is (*variables)[i]. */
static lr_status lifted_renumber(lr_pool *pool, lifted_problem *out, uint32_t **variables,
                                 const lr_poly *f, uint32_t x, mpq_srcptr anchor)
{
    lr_ring ring = {&lr_rationals, 1, LR_LEX, 0};
    uint32_t *to;
    LR_NEW(to, pool, f->ring.nvars);
    LR_NEW(*variables, pool, f->ring.nvars);
    LR_NEW_RATIONALS(out->anchor, pool, f->ring.nvars);
    (*variables)[0] = x;
    for (uint32_t var = 0; var < f->ring.nvars; var++) {
        if (var == x || lr_poly_degree_in(f, var) == 0)
            continue;
        mpq_set(out->anchor + ring.nvars, anchor + var);
        (*variables)[ring.nvars] = var;
        to[var] = ring.nvars++;
    }
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        out->rows = LR_MAX(out->rows, (size_t)LR_DEGREE(&f->ring, m) - m[x] + 1);
    }
    out->columns = (size_t)lr_poly_degree_in(f, x) + 1;
    return lr_poly_rename(pool, &out->f, &ring, f, to);
}

lr_status lr_lift_factor(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t x,
                         mpq_srcptr anchor, const lr_poly *image)
{
    LR_SCRATCH(scratch, pool);
    lifted_problem problem = {.image_length = (size_t)lr_poly_degree(image) + 1};
    uint32_t *variables;
    lr_interpolant found;
    LR_TRY(lifted_renumber(scratch, &problem, &variables, f, x, anchor));
    LR_NEW_RATIONALS(problem.image, scratch, problem.image_length);
    for (size_t t = 0; t < image->length; t++)
        mpq_set(problem.image + lr_poly_monomial(image, t)[x], lr_poly_coefficient(image, t));
    const lr_black_box box = {problem.f.ring.nvars, 1, NULL, lifted_probe, "factoring", &problem};
    LR_TRY(lr_interpolate(scratch, &found, &box, SIZE_MAX));
    if (!found.parts)
        return lr_too_many_terms(pool);
    LR_TRY(lr_terms_poly(scratch, out, &problem.f.ring, found.parts));
    LR_TRY(lr_poly_rename(pool, out, &f->ring, out, variables));
    return lr_pool_end(scratch);
}
