#include "residue/jk/cone.h"

/* The equations A x = b for x >= 0, with b >= 0 in the last column. Below them is the sum of those
 * that still have their slack variable, which is to be brought to 0. All entries are integers over
 * the last pivot. */
typedef struct {
    uint32_t rows, columns;
    mpz_ptr entries, divisor, work;
    uint32_t *basic; /* for each row, its variable plus 1, or 0 for its slack */
} cone_tableau;

static mpz_ptr cone_entry(const cone_tableau *t, uint32_t row, uint32_t column)
{
    return t->entries + (size_t)row * (t->columns + 1) + column;
}

/* The row of the least ratio. Ties go by Bland's rule, so that the method ends. */
static uint32_t cone_leaving_row(const cone_tableau *t, uint32_t column)
{
    uint32_t best = LR_ABSENT;
    for (uint32_t row = 0; row < t->rows; row++) {
        if (mpz_sgn(cone_entry(t, row, column)) <= 0)
            continue;
        if (best != LR_ABSENT) {
            mpz_mul(t->work, cone_entry(t, row, t->columns), cone_entry(t, best, column));
            mpz_submul(t->work, cone_entry(t, best, t->columns), cone_entry(t, row, column));
        }
        if (best == LR_ABSENT || mpz_sgn(t->work) < 0 ||
            (mpz_sgn(t->work) == 0 && t->basic[row] < t->basic[best]))
            best = row;
    }
    return best;
}

static void cone_pivot(cone_tableau *t, uint32_t pivot_row, uint32_t column)
{
    mpz_srcptr pivot = cone_entry(t, pivot_row, column);
    const bool scales = mpz_cmp(pivot, t->divisor) != 0;
    for (uint32_t row = 0; row <= t->rows; row++) {
        if (row == pivot_row || (!scales && !mpz_sgn(cone_entry(t, row, column))))
            continue;
        mpz_set(t->work, cone_entry(t, row, column));
        for (uint32_t c = 0; c <= t->columns; c++) {
            mpz_ptr entry = cone_entry(t, row, c);
            if (!mpz_sgn(cone_entry(t, pivot_row, c)) && !(scales && mpz_sgn(entry)))
                continue;
            mpz_mul(entry, entry, pivot);
            mpz_submul(entry, t->work, cone_entry(t, pivot_row, c));
            mpz_divexact(entry, entry, t->divisor);
        }
    }
    mpz_set(t->divisor, pivot);
    t->basic[pivot_row] = column + 1;
}

static void cone_fill(cone_tableau *t, const lr_arrangement *a, const uint32_t *factors,
                      bool convex)
{
    for (uint32_t row = 0; row < t->rows; row++) {
        const bool flips = !convex && mpz_sgn(a->eta + row) < 0;
        for (uint32_t c = 0; c <= t->columns; c++) {
            mpz_ptr entry = cone_entry(t, row, c), sum = cone_entry(t, t->rows, c);
            mpz_srcptr source = c < t->columns ? lr_arrangement_row(a, factors[c]) : a->eta;
            if (row == a->nvars)
                mpz_set_ui(entry, 1);
            else if (mpz_sgn(source + row) && (c < t->columns || !convex))
                mpz_mul_si(entry, source + row, flips ? -1 : 1);
            if (mpz_sgn(entry))
                mpz_add(sum, sum, entry);
        }
    }
    mpz_set_ui(t->divisor, 1);
}

/* Whether eta is a combination of the charges with no negative weight; or, if `convex`, whether 0
 * is one whose weights add up to 1. */
static lr_status cone_is_feasible(lr_pool *pool, bool *out, const lr_arrangement *a,
                                  const uint32_t *factors, uint32_t count, bool convex)
{
    LR_SCRATCH(scratch, pool);
    cone_tableau t = {.rows = a->nvars + convex, .columns = count};
    LR_NEW_INTEGERS(t.entries, scratch, ((size_t)t.rows + 1) * (count + 1));
    LR_NEW_INTEGERS(t.divisor, scratch, 2);
    LR_NEW(t.basic, scratch, t.rows);
    t.work = t.divisor + 1;
    cone_fill(&t, a, factors, convex);
    while (mpz_sgn(cone_entry(&t, t.rows, count))) {
        uint32_t column = 0;
        while (mpz_sgn(cone_entry(&t, t.rows, column)) <= 0)
            column++;
        if (column == count)
            break;
        LR_TRY(lr_checkpoint(scratch));
        cone_pivot(&t, cone_leaving_row(&t, column), column);
    }
    *out = mpz_sgn(cone_entry(&t, t.rows, count)) == 0;
    return lr_pool_end(scratch);
}

lr_status lr_cone_holds_eta(lr_pool *pool, bool *out, const lr_arrangement *a,
                            const uint32_t *factors, uint32_t count)
{
    return cone_is_feasible(pool, out, a, factors, count, false);
}

lr_status lr_cone_is_pointed(lr_pool *pool, bool *out, const lr_arrangement *a,
                             const uint32_t *factors, uint32_t count)
{
    LR_TRY(cone_is_feasible(pool, out, a, factors, count, true));
    *out = !*out;
    return LR_OK;
}
