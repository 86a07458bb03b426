#include "linalg/lattice.h"

#include <float.h>
#include <string.h>

#define LATTICE_EXACT 0x1p52 /* whole numbers below this add and multiply without rounding */
#define LATTICE_LOVASZ 0.9

/* Rows are padded with zeros to a multiple of this, so that compilers vectorise the loops. */
enum { LATTICE_STEP = 4 };

lr_status lr_lattice_new(lr_pool *pool, lr_lattice *out, size_t rows, size_t columns)
{
    const size_t stride = (columns / LATTICE_STEP + 1) * LATTICE_STEP;
    double *entries;
    *out = (lr_lattice){rows, columns, NULL};
    LR_GET(entries, pool, lr_alloc(pool, rows, stride * sizeof *entries, LR_BYTES));
    LR_NEW(out->row, pool, rows);
    for (size_t i = 0; i < rows; i++)
        out->row[i] = entries + i * stride;
    return LR_OK;
}

static double lattice_dot(const double *v, const double *w, size_t n)
{
    double sums[LATTICE_STEP] = {0};
    for (size_t i = 0; i < n; i += LATTICE_STEP) {
        sums[0] += v[i] * w[i];
        sums[1] += v[i + 1] * w[i + 1];
        sums[2] += v[i + 2] * w[i + 2];
        sums[3] += v[i + 3] * w[i + 3];
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

static void lattice_submul(double *restrict v, double c, const double *restrict w, size_t n)
{
    for (size_t i = 0; i < n; i += LATTICE_STEP) {
        v[i] -= c * w[i];
        v[i + 1] -= c * w[i + 1];
        v[i + 2] -= c * w[i + 2];
        v[i + 3] -= c * w[i + 3];
    }
}

static double lattice_abs(double x)
{
    return x < 0 ? -x : x;
}

/* Row i of the basis is the sum of mu[i][j] b_j over j <= i, for orthogonal vectors b_j. */
typedef struct {
    lr_lattice *basis;
    lr_lattice mu;   /* with 1 on the diagonal and 0 above it */
    double *squares; /* of the lengths of the b_j */
    double *heights; /* no entry of a row is larger */
} lattice_reduction;

static void measure_height(lattice_reduction *s, size_t i)
{
    double height = 0;
    for (size_t j = 0; j < s->basis->columns; j++)
        height = LR_MAX(height, lattice_abs(s->basis->row[i][j]));
    s->heights[i] = height;
}

/* Gram-Schmidt on the vectors themselves, which loses half as many bits as on their products. */
static lr_status orthogonalise(lr_pool *pool, lattice_reduction *s)
{
    const size_t rows = s->basis->rows, columns = s->basis->columns;
    lr_lattice b;
    LR_TRY(lr_lattice_new(pool, &b, rows, columns));
    for (size_t i = 0; i < rows; i++) {
        memcpy(b.row[i], s->basis->row[i], columns * sizeof **b.row);
        for (size_t j = 0; j < i; j++) {
            s->mu.row[i][j] = lattice_dot(b.row[i], b.row[j], columns) / s->squares[j];
            lattice_submul(b.row[i], s->mu.row[i][j], b.row[j], columns);
        }
        s->mu.row[i][i] = 1;
        s->squares[i] = lattice_dot(b.row[i], b.row[i], columns);
        measure_height(s, i);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* Takes the nearest multiple of row j from row i. Fails if that could not be done exactly. */
static bool shorten_row(lattice_reduction *s, size_t i, size_t j)
{
    const double mu = s->mu.row[i][j], most = lattice_abs(mu) + 0.5;
    if (most <= 1.01)
        return true;
    if (!(s->heights[i] + most * s->heights[j] < LATTICE_EXACT)) {
        measure_height(s, i);
        measure_height(s, j);
        if (!(s->heights[i] + most * s->heights[j] < LATTICE_EXACT))
            return false;
    }
    const double size = (double)(int64_t)most, multiple = mu < 0 ? -size : size;
    s->heights[i] += size * s->heights[j];
    lattice_submul(s->basis->row[i], multiple, s->basis->row[j], s->basis->columns);
    lattice_submul(s->mu.row[i], multiple, s->mu.row[j], j + 1);
    return true;
}

static void swap_with_previous(lr_lattice *a, size_t i)
{
    double *row = a->row[i];
    a->row[i] = a->row[i - 1];
    a->row[i - 1] = row;
}

/* `square` is what squares[i - 1] becomes. */
static void exchange_rows(lattice_reduction *s, size_t i, double square)
{
    double **mu = s->mu.row;
    const double before = mu[i][i - 1], after = before * s->squares[i - 1] / square;
    const double height = s->heights[i];
    s->squares[i] *= s->squares[i - 1] / square;
    s->squares[i - 1] = square;
    s->heights[i] = s->heights[i - 1];
    s->heights[i - 1] = height;
    swap_with_previous(s->basis, i);
    swap_with_previous(&s->mu, i);
    mu[i - 1][i - 1] = mu[i][i] = 1;
    mu[i - 1][i] = 0;
    mu[i][i - 1] = after;
    for (size_t later = i + 1; later < s->basis->rows; later++) {
        const double old = mu[later][i];
        mu[later][i] = mu[later][i - 1] - before * old;
        mu[later][i - 1] = old + after * mu[later][i];
    }
}

/* One step at row *i, which then moves up or down. */
static bool reduction_step(lattice_reduction *s, size_t *i)
{
    const size_t at = *i;
    if (!shorten_row(s, at, at - 1))
        return false;
    const double mu = s->mu.row[at][at - 1];
    const double square = s->squares[at] + mu * mu * s->squares[at - 1];
    if (square < LATTICE_LOVASZ * s->squares[at - 1]) {
        exchange_rows(s, at, square);
        *i = LR_MAX(at - 1, 1);
        return true;
    }
    for (size_t j = at - 1; j--;)
        if (!shorten_row(s, at, j))
            return false;
    ++*i;
    return true;
}

lr_status lr_lattice_reduce(lr_pool *pool, lr_lattice *lattice)
{
    LR_SCRATCH(scratch, pool);
    lattice_reduction s = {.basis = lattice};
    LR_TRY(lr_lattice_new(scratch, &s.mu, lattice->rows, lattice->rows));
    LR_NEW(s.squares, scratch, lattice->rows);
    LR_NEW(s.heights, scratch, lattice->rows);
    LR_TRY(orthogonalise(scratch, &s));
    for (size_t i = 1, steps = 1; i < lattice->rows; steps++) {
        if (!reduction_step(&s, &i))
            return LR_FAIL(pool, LR_LIMIT, "a lattice of rank %zu is too large to reduce",
                           lattice->rows);
        if (steps % 64 == 0)
            LR_TRY(lr_checkpoint(pool));
    }
    return lr_pool_end(scratch);
}

/* Factors the Gram matrix G as L D L^T, after shrinking its diagonal by more than all the rounding
 * errors can add up to: that in entry (i, j) is below (rows + columns + 4) eps |row i| |row j|. So
 * if D is positive, G - L D L^T is positive semidefinite, and a vector whose last nonzero
 * coefficient belongs to row i has a squared length of at least D[i]. */
lr_status lr_lattice_prune(lr_pool *pool, lr_lattice *lattice, double bound)
{
    const size_t rows = lattice->rows, columns = lattice->columns;
    const double shrink = 1 - 2 * (double)rows * (double)(rows + columns + 4) * DBL_EPSILON;
    LR_SCRATCH(scratch, pool);
    lr_lattice l;
    double *d;
    LR_TRY(lr_lattice_new(scratch, &l, rows + 1, rows));
    LR_NEW(d, scratch, rows);
    double *scaled = l.row[rows]; /* the current row of L D */
    for (size_t i = 0; i < rows; i++) {
        const double *row = lattice->row[i];
        for (size_t j = 0; j < i; j++) {
            scaled[j] =
                lattice_dot(row, lattice->row[j], columns) - lattice_dot(scaled, l.row[j], j);
            l.row[i][j] = scaled[j] / d[j];
        }
        d[i] = shrink * lattice_dot(row, row, columns) - lattice_dot(scaled, l.row[i], i);
        if (!(d[i] > 0))
            return lr_pool_end(scratch);
        LR_TRY(lr_checkpoint(pool));
    }
    while (lattice->rows && d[lattice->rows - 1] > bound)
        lattice->rows--;
    return lr_pool_end(scratch);
}
