/* Aberth's iteration finds the roots, and nothing rests on it. The proof is that a disc of radius
 * n |f(z)/f'(z)| around any z holds a root, so n such discs that are disjoint hold one each. A disc
 * that meets the real axis has its mirror image within its haven, so its root is its own conjugate.
 */
#include "numeric/roots.h"

enum { FIRST_ROOT_PRECISION = 128 };

/* The work balls. */
enum { NEWTON_STEP, SLOPE, GAP, TRIAL, ROOT_WORK };

typedef struct {
    double re, im;
} rough_complex;

static rough_complex rough_product(rough_complex a, rough_complex b)
{
    return (rough_complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static rough_complex rough_quotient(rough_complex a, rough_complex b)
{
    const double norm = b.re * b.re + b.im * b.im;
    return norm > 1e-200 ? rough_product(a, (rough_complex){b.re / norm, -b.im / norm})
                         : (rough_complex){0.5, 0.25};
}

/* The midpoint over 2^scale, kept within the range in which doubles can be squared. */
static rough_complex rough_midpoint(lr_balls *c, const lr_ball *a, int64_t scale)
{
    const int64_t size = lr_bound_log(lr_ball_midpoint_size(a, LR_UP));
    const int64_t exponent = a->exponent - LR_MAX(scale, size - 300);
    return (rough_complex){lr_scaled_to_double(c, a->re, exponent),
                           lr_scaled_to_double(c, a->im, exponent)};
}

static void set_rough(lr_ball *out, rough_complex z, int64_t scale)
{
    mpz_set_d(out->re, z.re * 0x1p100);
    mpz_set_d(out->im, z.im * 0x1p100);
    out->exponent = scale - 100;
    lr_ball_drop_radius(out);
}

/* On the circles that the Newton polygon predicts, a golden angle apart. */
static lr_status guess_roots(lr_pool *pool, lr_roots *roots)
{
    const rough_complex golden_turn = {-0.7373688780783197, 0.6754902942615238};
    rough_complex direction = {0.8, 0.6};
    double *envelope;
    LR_TRY(lr_zpoly_envelope(pool, &envelope, &roots->f));
    for (size_t i = 0; i < roots->count; i++) {
        const double bits = envelope[i] - envelope[i + 1];
        const int64_t whole = (int64_t)bits - (bits < 0);
        const double part = bits - (double)whole, stretch = 1 + part * (0.66 + 0.34 * part);
        set_rough(roots->items + i, rough_product(direction, (rough_complex){stretch, 0}), whole);
        direction = rough_product(direction, golden_turn);
    }
    return LR_OK;
}

/* Sets the step to f(z)/f'(z), and tells whether f(z) is known not to be 0. */
static bool newton_step(lr_roots *roots, lr_balls *c, const lr_ball *z)
{
    lr_ball *step = roots->work + NEWTON_STEP, *slope = roots->work + SLOPE;
    const size_t n = roots->count;
    for (size_t i = 0; roots->precision != c->precision && i <= 2 * n; i++)
        lr_ball_set_integer(c, roots->coefficients + i,
                            i <= n ? roots->f.c + i : roots->derivative.c + (i - n - 1));
    roots->precision = c->precision;
    lr_ball_horner(c, step, roots->coefficients, n + 1, z);
    lr_ball_horner(c, slope, roots->coefficients + n + 1, n, z);
    lr_ball_invert(c, slope, slope);
    lr_ball_mul(c, step, step, slope);
    return lr_ball_lower(step).mantissa != 0;
}

static lr_bound inclusion_radius(const lr_roots *roots)
{
    return lr_bound_shift(lr_ball_upper(roots->work + NEWTON_STEP),
                          (int64_t)lr_bit_length(roots->count));
}

/* Moves root i by s/(1 - t), where s is Newton's step and t is the sum of s/(z_i - z_j). */
static void aberth_step(lr_roots *roots, lr_balls *c, size_t i)
{
    lr_ball *z = roots->items + i, *step = roots->work + NEWTON_STEP, *gap = roots->work + GAP;
    const int64_t scale = lr_bound_log(lr_ball_upper(step));
    const rough_complex s = rough_midpoint(c, step, scale);
    rough_complex t = {0, 0};
    for (size_t j = 0; j < roots->count; j++)
        if (j != i) {
            lr_ball_sub(c, gap, z, roots->items + j);
            const rough_complex pull = rough_quotient(s, rough_midpoint(c, gap, scale));
            t = (rough_complex){t.re + pull.re, t.im + pull.im};
        }
    lr_ball_sub(c, z, z, step);
    set_rough(gap, rough_product(s, rough_quotient(t, (rough_complex){1 - t.re, -t.im})), scale);
    lr_ball_sub(c, z, z, gap);
    lr_ball_drop_radius(z);
}

/* Iterates until the precision allows no more, and gives each root that moved a new haven. */
static lr_status settle_roots(lr_pool *pool, lr_roots *roots, lr_balls *c, bool *moving)
{
    const int64_t margin = (int64_t)lr_bit_length(roots->count) + 6;
    for (size_t round = 0, left = 1; left > 0; round++) {
        left = 0;
        for (size_t i = 0; i < roots->count; i++) {
            if (!moving[i])
                continue;
            moving[i] = newton_step(roots, c, roots->items + i) && round < c->precision;
            left += moving[i];
            if (moving[i])
                aberth_step(roots, c, i);
            lr_ball_copy(roots->havens + i, roots->items + i);
            roots->havens[i].real = roots->havens[i].imaginary = false;
            roots->havens[i].radius = lr_bound_shift(inclusion_radius(roots), margin);
            LR_TRY(lr_checkpoint(pool));
        }
    }
    return LR_OK;
}

/* Marks the roots whose havens meet, and counts them. */
static lr_status find_crowded(lr_pool *pool, size_t *count, bool *crowded, lr_roots *roots,
                              lr_balls *c)
{
    *count = 0;
    for (size_t i = 0; i < roots->count; i++) {
        for (size_t j = i + 1; j < roots->count; j++) {
            lr_ball_sub(c, roots->work + GAP, roots->havens + i, roots->havens + j);
            if (!lr_ball_lower(roots->work + GAP).mantissa)
                crowded[i] = crowded[j] = true;
        }
        *count += crowded[i];
        LR_TRY(lr_progress(pool, "isolating the zeros", i + 1 - *count, roots->count));
    }
    return LR_OK;
}

static void close_disc(lr_roots *roots, size_t i)
{
    lr_ball *z = roots->items + i;
    z->radius = lr_bound_shift(roots->havens[i].radius, -(int64_t)lr_bit_length(roots->count) - 6);
    z->real = z->imaginary = false;
    if (!lr_bound_less(z->radius, lr_bound_of(z->im, z->exponent, LR_DOWN)))
        lr_ball_keep_real(z);
}

static bool lies_in_haven(lr_roots *roots, lr_balls *c, const lr_ball *z, size_t index)
{
    lr_ball centre = roots->havens[index];
    centre.radius = (lr_bound){0};
    lr_ball_sub(c, roots->work + GAP, z, &centre);
    return lr_bound_less(lr_ball_upper(roots->work + GAP), roots->havens[index].radius);
}

static lr_status find_mirrors(lr_pool *pool, lr_roots *roots, lr_balls *c)
{
    lr_ball *image = roots->work + TRIAL;
    LR_NEW(roots->mirrors, pool, roots->count);
    for (size_t i = 0; i < roots->count; i++)
        roots->mirrors[i] = i;
    for (size_t i = 0; i < roots->count; i++) {
        lr_ball_copy(image, roots->items + i);
        lr_ball_conjugate(image);
        for (size_t j = 0; j < roots->count && roots->mirrors[i] == i && !image->real; j++)
            if (roots->mirrors[j] == j && mpz_sgn(roots->items[j].im) == mpz_sgn(image->im) &&
                lies_in_haven(roots, c, image, j)) {
                roots->mirrors[i] = j;
                roots->mirrors[j] = i;
            }
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

lr_status lr_roots_isolate(lr_pool *pool, lr_roots *out, lr_balls *c, const lr_zpoly *f)
{
    const size_t n = f->length - 1, precision = c->precision;
    bool *moving;
    *out = (lr_roots){.count = n, .f = *f};
    LR_TRY(lr_zpoly_derivative(pool, &out->derivative, f));
    LR_TRY(lr_ball_vector(pool, &out->items, 4 * n + 1 + ROOT_WORK));
    out->havens = out->items + n;
    out->coefficients = out->havens + n;
    out->work = out->coefficients + 2 * n + 1;
    LR_NEW(moving, pool, n);
    for (size_t i = 0; i < n; i++)
        moving[i] = true;
    LR_TRY(guess_roots(pool, out));
    c->precision = FIRST_ROOT_PRECISION / 2;
    for (size_t crowded = n; crowded > 0;) {
        out->isolation = c->precision *= 2;
        LR_TRY(lr_afford(pool, 8 * n, c->precision));
        LR_TRY(settle_roots(pool, out, c, moving));
        LR_TRY(find_crowded(pool, &crowded, moving, out, c));
    }
    for (size_t i = 0; i < n; i++)
        close_disc(out, i);
    LR_TRY(find_mirrors(pool, out, c));
    c->precision = precision;
    return LR_OK;
}

/* Newton's step doubles the bits that are right, so it needs no more than that. */
static lr_status approach_root(lr_pool *pool, lr_roots *roots, lr_balls *c, lr_ball *z, size_t bits)
{
    const size_t precision = c->precision;
    if (bits < 2 * roots->isolation || bits < mpz_sizeinbase(z->re, 2))
        return LR_OK;
    LR_TRY(approach_root(pool, roots, c, z, bits / 2));
    c->precision = bits + roots->isolation;
    if (newton_step(roots, c, z))
        lr_ball_sub(c, z, z, roots->work + NEWTON_STEP);
    lr_ball_drop_radius(z);
    c->precision = precision;
    return lr_checkpoint(pool);
}

/* A narrower disc within the haven holds the same root. */
lr_status lr_roots_refine(lr_pool *pool, lr_roots *roots, lr_balls *c, size_t index)
{
    lr_ball *root = roots->items + index, *z = roots->work + TRIAL;
    const bool real = root->real;
    lr_ball_copy(z, root);
    lr_ball_drop_radius(z);
    LR_TRY(approach_root(pool, roots, c, z, c->precision / 2));
    for (size_t round = 0; newton_step(roots, c, z) && round < 2 * lr_bit_length(c->precision);
         round++) {
        lr_ball_sub(c, z, z, roots->work + NEWTON_STEP);
        lr_ball_drop_radius(z);
        LR_TRY(lr_checkpoint(pool));
    }
    *z = (lr_ball){z->re, z->im, z->exponent, inclusion_radius(roots), real, false};
    if (lr_bound_less(z->radius, root->radius) && lies_in_haven(roots, c, z, index))
        lr_ball_copy(root, z);
    return LR_OK;
}
