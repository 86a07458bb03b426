/* The echelon form over Q from its images modulo primes. No rank rises modulo a prime, so a
 * candidate of that rank whose rows span those of the matrix is the echelon form: that is a proof.
 */
#include "arith/lifting/lift.h"
#include "linalg/matrix.h"

typedef struct {
    const lr_matrix *a;
    lr_echelon *out;
} echelon_problem;

/* The pivots are the shape, and the entries go column by column, since a column shares a
 * denominator. */
static lr_status echelon_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                               void *data)
{
    (void)learning;
    const lr_matrix *a = ((const echelon_problem *)data)->a;
    lr_matrix image;
    lr_echelon echelon;
    LR_TRY(lr_matrix_new(pool, &image, k, a->rows, a->columns));
    LR_TRY(k->reduce(pool, k, image.entries, a->entries, a->rows * a->columns));
    LR_TRY(lr_matrix_eliminate(pool, &echelon, &image));
    const size_t rank = echelon.matrix.rows;
    *out = (lr_image){echelon.pivots, rank, image.entries, 0};
    for (size_t column = 0, passed = 0; column < a->columns; column++) {
        if (passed < rank && echelon.pivots[passed] == column) {
            passed++;
            continue;
        }
        for (size_t i = 0; i < passed; i++)
            lr_vector_copy(k, lr_at(k, out->values, out->length++),
                           lr_matrix_at(&echelon.matrix, i, column), 1);
    }
    return LR_OK;
}

/* Whether a column of a is the combination of its pivot columns that the candidate says. */
static lr_status check_column(lr_pool *pool, const lr_matrix *a, size_t column,
                              const uint32_t *pivots, mpq_srcptr weights, size_t count)
{
    LR_SCRATCH(scratch, pool);
    mpq_ptr whole;
    LR_NEW_RATIONALS(whole, scratch, count + 3);
    mpq_ptr common = whole + count, sum = common + 1, term = common + 2;
    mpq_set_ui(common, 1, 1);
    for (size_t i = 0; i < count; i++)
        mpz_lcm(mpq_numref(common), mpq_numref(common), mpq_denref(weights + i));
    for (size_t i = 0; i < count; i++) {
        mpz_divexact(mpq_numref(whole + i), mpq_numref(common), mpq_denref(weights + i));
        mpz_mul(mpq_numref(whole + i), mpq_numref(whole + i), mpq_numref(weights + i));
    }
    for (size_t row = 0; row < a->rows; row++) {
        mpq_mul(term, common, lr_matrix_at(a, row, column));
        mpq_neg(sum, term);
        for (size_t i = 0; i < count; i++)
            lr_vector_addmul(&lr_rationals, sum, whole + i, lr_matrix_at(a, row, pivots[i]), 1);
        if (mpq_sgn(sum))
            return LR_FAIL(pool, LR_UNLUCKY, "an echelon form failed its check");
        LR_TRY(lr_checkpoint(pool));
    }
    return lr_pool_end(scratch);
}

static lr_status accept_echelon(lr_pool *pool, const lr_image *candidate, void *data)
{
    const echelon_problem *problem = data;
    const size_t rank = candidate->shape_length;
    lr_matrix *r = &problem->out->matrix;
    mpq_ptr next = candidate->values;
    problem->out->pivots = candidate->shape;
    LR_TRY(lr_matrix_new(pool, r, &lr_rationals, rank, problem->a->columns));
    for (size_t column = 0, passed = 0; column < r->columns; column++) {
        if (passed < rank && candidate->shape[passed] == column) {
            mpq_set_ui(lr_matrix_at(r, passed++, column), 1, 1);
            continue;
        }
        LR_TRY(check_column(pool, problem->a, column, candidate->shape, next, passed));
        for (size_t i = 0; i < passed; i++)
            mpq_swap(lr_matrix_at(r, i, column), next++);
    }
    return LR_OK;
}

lr_status lr_matrix_lift_echelon(lr_pool *pool, lr_echelon *out, const lr_matrix *a)
{
    echelon_problem problem = {a, out};
    return lr_lift(pool,
                   &(lr_lift_problem){echelon_image, accept_echelon, "linear system", &problem});
}
