#include "linalg/matrix.h"
#include "support/random.h"

static lr_matrix matrix_of_rank(lr_pool *pool, const lr_field *k, size_t rows, size_t columns,
                                size_t rank)
{
    const lr_matrix left = {k, rows, rank, test_random_vector(pool, k, rows * rank)};
    const lr_matrix right = {k, rank, columns, test_random_vector(pool, k, rank * columns)};
    lr_matrix a;
    CHECK_OK(test_matrix_mul(pool, &a, &left, &right));
    return a;
}

static bool matrices_equal(const lr_matrix *a, const lr_matrix *b)
{
    return a->rows == b->rows && a->columns == b->columns &&
           lr_vector_equal(a->field, a->entries, b->entries, a->rows * a->columns);
}

TEST(kernels_vanish_and_solutions_solve)
{
    for (size_t round = 0; round < 4 * TEST_FIELD_COUNT; round++) {
        const lr_field *k = test_field(pool, round % TEST_FIELD_COUNT);
        const lr_matrix a = matrix_of_rank(pool, k, 7, 5, 1 + round % 4),
                        some = matrix_of_rank(pool, k, 5, 2, 2),
                        far = matrix_of_rank(pool, k, 7, 7, 9);
        lr_matrix kernel, b, x, product = {0};
        size_t rank = 0;
        bool solvable = false;
        CHECK_OK(lr_matrix_kernel(pool, &kernel, &a) || lr_matrix_transpose(pool, &x, &kernel) ||
                 test_matrix_mul(pool, &product, &a, &x));
        CHECK(lr_vector_is_zero(k, product.entries, product.rows * product.columns));
        CHECK_OK(test_matrix_mul(pool, &b, &a, &some) ||
                 lr_matrix_solve(pool, &solvable, &x, &rank, &a, &b) ||
                 test_matrix_mul(pool, &product, &a, &x));
        CHECK(solvable && matrices_equal(&product, &b) && rank + kernel.rows == a.columns);
        CHECK_OK(lr_matrix_solve(pool, &solvable, &x, NULL, &a, &far));
        CHECK(!solvable);
    }
}

TEST(lifting_equals_elimination_even_from_tiny_primes)
{
    for (size_t round = 0; round < 12; round++) {
        const lr_matrix a = matrix_of_rank(pool, &lr_rationals, 9 + round, 20 - round, 2 * round);
        lr_echelon lifted, plain;
        CHECK_OK(lr_matrix_eliminate(pool, &plain, &a));
        test_force_tiny_primes(pool, round % 3 * 18);
        CHECK_OK(lr_matrix_lift_echelon(pool, &lifted, &a));
        CHECK(matrices_equal(&lifted.matrix, &plain.matrix));
    }
}
