#include "groebner/matrix/integral.h"

/* A longer number gives its memory back once its column is done. */
enum { MOST_IDLE_LIMBS = 256 };

lr_status lr_integral_init(lr_pool *pool, lr_integral *out, const lr_macaulay *matrix)
{
    const lr_layout *layout = &matrix->layout;
    *out = (lr_integral){.pool = pool, .matrix = matrix};
    LR_NEW(out->pivots, pool, layout->columns);
    LR_NEW(out->multiples, pool, matrix->source_count);
    LR_NEW(out->rest.at, pool, layout->columns);
    LR_NEW_VECTOR(out->rest.values, pool, &lr_rationals, layout->columns - layout->reducers.count);
    LR_NEW_INTEGERS(out->row, pool, layout->columns + 3);
    out->denominator = out->row + layout->columns;
    out->factor = out->denominator + 1;
    out->scale = out->denominator + 2;
    for (size_t i = 0; i < layout->reducers.count; i++)
        out->pivots[layout->reducers.items[i].at[0]] = &layout->reducers.items[i];
    return LR_OK;
}

static lr_status clear_source_denominators(lr_integral *z, uint32_t source)
{
    if (z->multiples[source])
        return LR_OK;
    const size_t length = z->matrix->sources[source].length;
    mpq_srcptr q = z->matrix->values[source];
    mpz_ptr common;
    LR_NEW_INTEGERS(common, z->pool, length + 1);
    mpz_set_ui(common, 1);
    for (size_t j = 0; j < length; j++)
        if (!mpz_divisible_p(common, mpq_denref(q + j))) {
            mpz_lcm(common, common, mpq_denref(q + j));
            LR_TRY(lr_checkpoint(z->pool));
        }
    LR_TRY(lr_afford(z->pool, length, mpz_sizeinbase(common, 2)));
    for (size_t j = 0; j < length; j++) {
        mpz_divexact(common + 1 + j, common, mpq_denref(q + j));
        mpz_mul(common + 1 + j, common + 1 + j, mpq_numref(q + j));
        if (mpz_size(common) > MOST_IDLE_LIMBS)
            LR_TRY(lr_checkpoint(z->pool));
    }
    z->multiples[source] = common;
    return LR_OK;
}

/* Multiplies the denominator, and the row after `column`, by the scale. */
static lr_status rescale_row(lr_integral *z, size_t column)
{
    LR_TRY(lr_afford(z->pool, 1, mpz_sizeinbase(z->denominator, 2) + mpz_sizeinbase(z->scale, 2)));
    mpz_mul(z->denominator, z->denominator, z->scale);
    for (size_t c = column + 1; c < z->end; c++) {
        if (mpz_sgn(z->row + c))
            mpz_mul(z->row + c, z->row + c, z->scale);
        if (mpz_size(z->row + c) > MOST_IDLE_LIMBS)
            LR_TRY(lr_checkpoint(z->pool));
    }
    return LR_OK;
}

/* The reducers share most of their denominators, so the row seldom has to be scaled. */
static lr_status subtract_reducer(lr_integral *z, const lr_row *pivot)
{
    LR_TRY(clear_source_denominators(z, pivot->source));
    mpz_srcptr numerators = z->multiples[pivot->source] + 1, entry = z->row + pivot->at[0];
    mpz_tdiv_qr(z->factor, z->scale, entry, numerators);
    if (mpz_sgn(z->scale)) {
        mpz_gcd(z->scale, z->scale, numerators);
        mpz_divexact(z->factor, entry, z->scale);
        mpz_divexact(z->scale, numerators, z->scale);
        LR_TRY(rescale_row(z, pivot->at[0]));
    }
    for (size_t j = 1; j < pivot->length; j++) {
        mpz_submul(z->row + pivot->at[j], z->factor, numerators + j);
        if (mpz_size(z->row + pivot->at[j]) > MOST_IDLE_LIMBS)
            LR_TRY(lr_checkpoint(z->pool));
    }
    z->end = LR_MAX(z->end, (size_t)pivot->at[pivot->length - 1] + 1);
    return LR_OK;
}

static void keep_fraction(lr_integral *z, uint32_t column)
{
    mpq_ptr q = lr_at(&lr_rationals, z->rest.values, z->rest.length);
    mpz_set(mpq_numref(q), z->row + column);
    mpz_set(mpq_denref(q), z->denominator);
    mpq_canonicalize(q);
    z->rest.at[z->rest.length++] = column;
}

lr_status lr_integral_reduce(lr_integral *z, const lr_row *target)
{
    z->rest.length = 0;
    if (target->length == 0)
        return LR_OK;
    LR_TRY(clear_source_denominators(z, target->source));
    mpz_srcptr multiple = z->multiples[target->source];
    mpz_set(z->denominator, multiple);
    for (size_t j = 0; j < target->length; j++)
        mpz_set(z->row + target->at[j], multiple + 1 + j);
    z->end = (size_t)target->at[target->length - 1] + 1;
    for (uint32_t column = target->at[0]; column < z->end; column++) {
        mpz_ptr entry = z->row + column;
        if (!mpz_sgn(entry))
            continue;
        if (z->pivots[column])
            LR_TRY(subtract_reducer(z, z->pivots[column]));
        else
            keep_fraction(z, column);
        const bool large = mpz_size(entry) > MOST_IDLE_LIMBS;
        mpz_set_ui(entry, 0);
        if (large)
            mpz_realloc2(entry, 1);
        LR_TRY(lr_checkpoint(z->pool));
    }
    return LR_OK;
}
