#include "residue/separable/linear.h"

#include "arith/lifting/confirm.h"
#include "core/context.h"
#include "residue/separable/terms.h"

bool lr_sort_permutation(uint32_t *images, uint32_t n)
{
    bool odd = false;
    for (uint32_t i = 0; i < n; i++)
        while (images[i] != i) {
            const uint32_t j = images[i];
            images[i] = images[j];
            images[j] = j;
            odd = !odd;
        }
    return odd;
}

typedef struct {
    const lr_linear_system *system;
    lr_accumulator row;
    lr_sparse *pivots; /* by column: the unknown plus this is 0, if the sides count as unknowns */
    bool *taken;
    void *lead, *determinant;
} linear_elimination;

static lr_status eliminate_equation(lr_pool *pool, uint32_t *column, linear_elimination *e,
                                    const lr_sparse *given)
{
    const lr_field *k = e->row.field;
    lr_sparse row = *given;
    LR_NEW_VECTOR(row.values, pool, k, row.length);
    LR_TRY(lr_vector_convert(pool, k, row.values, e->system->field, given->values, row.length));
    k->set_int(k, e->lead, 1);
    lr_accumulator_add(&e->row, e->lead, &row);
    lr_free(row.values);
    for (;;) {
        if (!lr_accumulator_pop(&e->row, column, e->lead))
            return lr_not_separable(pool);
        if (*column >= e->system->n)
            return LR_OK;
        if (!e->taken[*column])
            break;
        k->negate(k, e->lead, 1);
        lr_accumulator_add(&e->row, e->lead, e->pivots + *column);
    }
    lr_sparse *pivot = e->pivots + *column;
    e->taken[*column] = true;
    k->scale(k, e->determinant, e->lead, 1);
    LR_TRY(k->invert(pool, k, e->lead, e->lead));
    LR_TRY(lr_sparse_copy(pool, pivot, k, lr_accumulator_drain(&e->row)));
    k->scale(k, pivot->values, e->lead, pivot->length);
    return LR_OK;
}

static lr_status substitute_back(lr_pool *pool, void *out, const linear_elimination *e)
{
    const lr_field *k = e->row.field;
    const size_t n = e->system->n, sides = e->system->sides;
    for (size_t i = n; i--;) {
        const lr_sparse *pivot = e->pivots + i;
        void *x = lr_at(k, out, i * sides);
        size_t j = 0;
        for (; j < pivot->length && pivot->at[j] < n; j++)
            lr_vector_addmul(k, x, lr_get(k, pivot->values, j),
                             lr_get(k, out, pivot->at[j] * sides), sides);
        k->negate(k, x, sides);
        for (; j < pivot->length; j++)
            k->add(k, lr_at(k, x, pivot->at[j] - n), lr_get(k, pivot->values, j), 1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status solve_linear_over(lr_pool *pool, void *out, const lr_field *k, lr_pass pass,
                                   void *data)
{
    (void)pass;
    const lr_linear_system *system = data;
    const uint32_t n = system->n;
    LR_SCRATCH(scratch, pool);
    linear_elimination e = {.system = system,
                            .determinant = lr_at(k, out, (size_t)n * system->sides)};
    uint32_t *columns;
    LR_TRY(lr_accumulator_init(scratch, &e.row, k, (size_t)n + system->sides));
    LR_NEW(e.pivots, scratch, n);
    LR_NEW(e.taken, scratch, n);
    LR_NEW(columns, scratch, n);
    LR_NEW_VECTOR(e.lead, scratch, k, 1);
    k->set_int(k, e.determinant, 1);
    for (uint32_t i = 0; i < n; i++) {
        LR_TRY(eliminate_equation(scratch, columns + i, &e, system->rows + i));
        if (columns[i] >= n) {
            lr_vector_zero(k, e.determinant, 1);
            return lr_pool_end(scratch);
        }
    }
    if (lr_sort_permutation(columns, n))
        k->negate(k, e.determinant, 1);
    LR_TRY(substitute_back(scratch, out, &e));
    return lr_pool_end(scratch);
}

/* Rows of two unknowns do not fill in. Otherwise the fractions on the way cost more than primes. */
lr_status lr_linear_solve(lr_pool *pool, void **out, const lr_linear_system *system)
{
    lr_linear_system own = *system;
    const size_t length = (size_t)own.n * own.sides + 1;
    bool fills_in = false;
    for (uint32_t i = 0; own.n > 12 && i < own.n; i++)
        fills_in |= own.rows[i].length > 2 && own.rows[i].at[2] < own.n;
    LR_NEW_VECTOR(*out, pool, own.field, length);
    if (own.field != &lr_rationals || !fills_in || lr_settings_of(pool)->certify)
        return solve_linear_over(pool, *out, own.field, LR_CONFIRMING_PASS, &own);
    return lr_lift_vector(
        pool, *out, &(lr_vector_problem){solve_linear_over, length, "linear system", &own, false});
}
