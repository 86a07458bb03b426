/* Van Hoeij's recombination, with the gradual feeding of Hart, van Hoeij and Novocin.
 *
 * The map g -> f g'/g turns products into sums, and gives a true factor small coefficients. So the
 * 0-1 vector of a true factor, with such a coefficient as a further entry, is a short vector of a
 * lattice. The coefficients enter a few bits at a time, and rows that no short vector needs are
 * dropped, until the lattice can only tell the true factors apart.
 *
 * Invariant: with r local factors, the lattice holds for each true factor a vector that starts with
 * its 0-1 vector times `scale`, and whose other entries are at most r + 1. */
#include "factor/steps.h"
#include "linalg/lattice.h"

#include <string.h>

#define KNAPSACK_HEIGHT 0x1p40 /* leaves the reduction enough of a double's 53 bits */

typedef struct {
    lr_pool *pool, *lattice_pool;
    lr_lifted_factors *lifted;
    lr_lattice lattice;
    double scale;
    double *envelope;     /* of f */
    size_t classes_tried; /* the number of classes at the last attempt */
    lr_zpolys factors;    /* empty until the work is done */
} knapsack;

static double squared_bound(const knapsack *s)
{
    const double r = (double)s->lifted->count;
    const double others = (double)(s->lattice.columns - s->lifted->count);
    return r * s->scale * s->scale + others * (r + 1) * (r + 1);
}

static bool same_column(const lr_lattice *lattice, size_t a, size_t b)
{
    for (size_t i = 0; i < lattice->rows; i++)
        if (lattice->row[i][a] != lattice->row[i][b])
            return false;
    return true;
}

/* Local factors that no vector tells apart belong to the same true factor. Class c is the members
 * from starts[c] to before starts[c + 1]. */
typedef struct {
    size_t count, largest; /* the class of the highest degree */
    size_t *members, *starts;
} knapsack_classes;

static lr_status find_classes(lr_pool *pool, knapsack_classes *out, const knapsack *s)
{
    const size_t r = s->lifted->count;
    bool *placed;
    *out = (knapsack_classes){0};
    LR_NEW(placed, pool, r);
    LR_NEW(out->members, pool, r);
    LR_NEW(out->starts, pool, r + 1);
    for (size_t first = 0, filled = 0, highest = 0; first < r; first++) {
        if (placed[first])
            continue;
        size_t degree = 0;
        for (size_t i = first; i < r; i++)
            if (!placed[i] && same_column(&s->lattice, first, i)) {
                placed[i] = true;
                out->members[filled++] = i;
                degree += s->lifted->items[i].length - 1;
            }
        if (degree > highest) {
            highest = degree;
            out->largest = out->count;
        }
        out->starts[++out->count] = filled;
    }
    return LR_OK;
}

/* If every class gives a true factor, they are irreducible, as no true factor splits a class. */
static lr_status try_classes(knapsack *s)
{
    LR_SCRATCH(scratch, s->pool);
    knapsack_classes classes;
    lr_zpolys factors = {0};
    lr_zpoly rest;
    bool found = true;
    LR_TRY(find_classes(scratch, &classes, s));
    if (classes.count > s->lattice.rows || classes.count == s->classes_tried)
        return lr_pool_end(scratch);
    s->classes_tried = classes.count;
    LR_TRY(lr_zpoly_copy(scratch, &rest, &s->lifted->f));
    for (size_t c = 0; c < classes.count && found; c++)
        if (c != classes.largest)
            LR_TRY(lr_try_factor(scratch, &found, &factors, &rest, s->lifted,
                                 classes.members + classes.starts[c],
                                 classes.starts[c + 1] - classes.starts[c]));
    if (!found)
        return lr_pool_end(scratch);
    s->factors = factors;
    return lr_zpolys_push(scratch, &s->factors, &rest);
}

/* Adds a column of zeros, and a first row with a 1 there, which stands for the modulus. */
static lr_status open_column(knapsack *s)
{
    const lr_lattice old = s->lattice;
    LR_SCRATCH(fresh, s->pool);
    LR_TRY(lr_lattice_new(fresh, &s->lattice, old.rows + 1, old.columns + 1));
    s->lattice.row[0][old.columns] = 1;
    for (size_t i = 0; i < old.rows; i++)
        memcpy(s->lattice.row[i + 1], old.row[i], old.columns * sizeof **old.row);
    lr_pool_free(s->lattice_pool);
    s->lattice_pool = fresh;
    return LR_OK;
}

/* How many more bits the last column has room for, up to 30. */
static size_t room_in_column(const knapsack *s)
{
    double most = 1;
    for (size_t i = 0; i < s->lattice.rows; i++) {
        const double *row = s->lattice.row[i], last = row[s->lattice.columns - 1];
        double sum = 0;
        for (size_t j = 0; j < s->lifted->count; j++)
            sum += LR_MAX(row[j], -row[j]);
        most = LR_MAX(most, sum / s->scale + LR_MAX(last, -last));
    }
    return LR_MIN(lr_bit_length((uint64_t)(KNAPSACK_HEIGHT / most) / 2), 30);
}

/* Shifts `count` more bits of the data, those from bit `low` up, into the last column. Tells
 * whether some row has grown long. */
static bool shift_in(knapsack *s, double *digits, mpz_srcptr data, size_t low, size_t count)
{
    const size_t r = s->lifted->count;
    bool grown = false;
    for (size_t j = 0; j < r; j++) {
        digits[j] = 0;
        for (size_t bit = low + count; bit-- > low;)
            digits[j] = 2 * digits[j] + mpz_tstbit(data + j, bit);
    }
    for (size_t i = 0; i < s->lattice.rows; i++) {
        double *row = s->lattice.row[i], *last = row + s->lattice.columns - 1;
        *last *= (double)(UINT32_C(1) << count);
        for (size_t j = 0; j < r; j++)
            *last += row[j] / s->scale * digits[j];
        grown |= *last * *last > squared_bound(s);
    }
    return grown;
}

/* The data of a true factor add up to at most r + 1, modulo 2^bits. So do their leading bits. */
static lr_status feed_column(lr_pool *pool, knapsack *s, mpz_srcptr data, size_t bits)
{
    double *digits;
    LR_NEW(digits, pool, s->lifted->count);
    LR_TRY(open_column(s));
    while (bits && !s->factors.count) {
        const size_t room = room_in_column(s), count = LR_MIN(bits, room);
        if (!count)
            break;
        bits -= count;
        LR_TRY(lr_progress(pool, "factorisation", 0, 0));
        if (!shift_in(s, digits, data, bits, count))
            continue;
        LR_TRY(lr_lattice_reduce(pool, &s->lattice));
        LR_TRY(lr_lattice_prune(pool, &s->lattice, squared_bound(s)));
        LR_TRY(try_classes(s));
    }
    return LR_OK;
}

/* Whether the data would make some row long. Many columns only repeat what is known. */
static lr_status is_informative(lr_pool *pool, bool *out, const knapsack *s, mpz_srcptr data,
                                size_t bits)
{
    mpz_ptr sum;
    LR_NEW_INTEGERS(sum, pool, 3);
    mpz_ptr factor = sum + 1, modulus = sum + 2;
    mpz_setbit(modulus, bits);
    *out = false;
    for (size_t i = 0; i < s->lattice.rows && !*out; i++) {
        mpz_set_ui(sum, 0);
        for (size_t j = 0; j < s->lifted->count; j++) {
            mpz_set_d(factor, s->lattice.row[i][j] / s->scale);
            mpz_addmul(sum, factor, data + j);
        }
        lr_balance(sum, modulus);
        *out = mpz_sizeinbase(sum, 2) > 2 * lr_bit_length(s->lifted->count) + 8;
    }
    return LR_OK;
}

/* Term t from the top of h = f g'/g, given those before it: compare coefficients in g h = f g'. */
static void next_logarithmic_term(mpz_ptr h, mpz_ptr work, size_t t, const lr_zpoly *g,
                                  const lr_lifted_factors *lifted)
{
    const size_t degree = g->length - 1;
    for (size_t k = 0; k <= LR_MIN(t, degree); k++) {
        mpz_mul_ui(work, lr_zpoly_lead(&lifted->f) - (t - k), (uint32_t)(degree - k));
        if (k)
            mpz_sub(work, work, h + t - k);
        mpz_addmul(h + t, work, g->c + degree - k);
    }
    mpz_mod(h + t, h + t, lifted->modulus);
}

/* f g'/g is the sum of f/(x - a) over the roots a of g. Its coefficient of x^(j - 1) is the sum of
 * f_i a^(i - j) over i >= j, and also minus that over i < j. One of the two has no term above the
 * envelope at j. Gives the bits by which the modulus exceeds the bound that follows. */
static size_t spare_bits(const knapsack *s, size_t t)
{
    const size_t length = s->lifted->f.length, bits = mpz_sizeinbase(s->lifted->modulus, 2) - 1;
    const size_t needed = (size_t)s->envelope[length - 1 - t] + 2 + 2 * lr_bit_length(length);
    return bits > needed ? bits - needed : 0;
}

static lr_status use_term(lr_pool *pool, knapsack *s, mpz_ptr const *terms, size_t t)
{
    const size_t r = s->lifted->count, bits = spare_bits(s, t);
    if (bits < 2 * lr_bit_length(r) + 16)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    mpz_ptr data;
    bool informative;
    LR_NEW_INTEGERS(data, scratch, r);
    for (size_t j = 0; j < r; j++) {
        mpz_mul_2exp(data + j, terms[j] + t, bits);
        mpz_tdiv_q(data + j, data + j, s->lifted->modulus);
    }
    LR_TRY(is_informative(scratch, &informative, s, data, bits));
    if (informative)
        LR_TRY(feed_column(scratch, s, data, bits));
    return lr_pool_end(scratch);
}

/* Goes through the coefficients at the present modulus, from the top, until the factors appear. */
static lr_status use_all_terms(knapsack *s)
{
    const size_t r = s->lifted->count, degree = s->lifted->f.length - 1;
    LR_SCRATCH(scratch, s->pool);
    mpz_ptr *terms, work;
    LR_NEW(terms, scratch, r);
    LR_NEW_INTEGERS(work, scratch, 1);
    for (size_t j = 0; j < r; j++)
        LR_NEW_INTEGERS(terms[j], scratch, degree);
    for (size_t t = 0; t < degree && !s->factors.count; t++) {
        for (size_t j = 0; j < r; j++) {
            next_logarithmic_term(terms[j], work, t, s->lifted->items + j, s->lifted);
            LR_TRY(lr_checkpoint(scratch));
        }
        if (t)
            LR_TRY(use_term(scratch, s, terms, t));
    }
    return lr_pool_end(scratch);
}

lr_status lr_factor_by_knapsack(lr_pool *pool, lr_zpolys *out, lr_lifted_factors *lifted)
{
    const size_t r = lifted->count;
    LR_SCRATCH(scratch, pool);
    /* A power of 2 divides exactly, and one above 2 r dwarfs the other entries. */
    const double scale = (double)(UINT64_C(2) << lr_bit_length(r));
    knapsack s = {.pool = scratch, .lifted = lifted, .scale = scale};
    LR_TRY(lr_zpoly_envelope(scratch, &s.envelope, &lifted->f));
    LR_TRY(lr_lattice_new(scratch, &s.lattice, r, r));
    for (size_t i = 0; i < r; i++)
        s.lattice.row[i][i] = scale;
    LR_TRY(use_all_terms(&s));
    while (!s.factors.count) {
        LR_TRY(lr_hensel_lift(pool, lifted, 2 * mpz_sizeinbase(lifted->modulus, 2)));
        LR_TRY(use_all_terms(&s));
    }
    for (size_t i = 0; i < s.factors.count; i++)
        LR_TRY(lr_zpolys_push(pool, out, s.factors.items + i));
    return lr_pool_end(scratch);
}
