#include "residue/jk/arrangement.h"

#include "arith/power.h"
#include "core/limits.h"
#include "core/sort.h"
#include "expr/expr.h"

/* ---- Rows */

static int row_compare(mpz_srcptr a, mpz_srcptr b, size_t length)
{
    int order = 0;
    for (size_t i = 0; order == 0 && i < length; i++)
        order = mpz_cmp(a + i, b + i);
    return order;
}

int lr_row_orient(mpz_ptr row, size_t length)
{
    int sign = 0;
    for (size_t i = 0; sign <= 0 && i < length; i++) {
        sign = sign ? sign : mpz_sgn(row + i);
        if (sign < 0)
            mpz_neg(row + i, row + i);
    }
    return sign;
}

/* Divides by the content, which is left in `content`. */
static void row_make_primitive(mpz_ptr row, size_t length, mpz_ptr content)
{
    mpz_set_ui(content, 0);
    for (size_t i = 0; i < length && mpz_cmp_ui(content, 1) != 0; i++)
        if (mpz_sgn(row + i))
            mpz_gcd(content, content, row + i);
    for (size_t i = 0; i < length && mpz_cmp_ui(content, 1) > 0; i++)
        mpz_divexact(row + i, row + i, content);
}

/* Writes rationals as `scale` times a primitive row, with a scale that is not negative. */
static void row_from_rationals(mpz_ptr row, mpq_ptr scale, mpq_srcptr form, size_t length)
{
    mpz_ptr common = mpq_denref(scale);
    mpz_set_ui(common, 1);
    for (size_t i = 0; i < length; i++)
        mpz_lcm(common, common, mpq_denref(form + i));
    for (size_t i = 0; i < length; i++) {
        mpz_divexact(row + i, common, mpq_denref(form + i));
        mpz_mul(row + i, row + i, mpq_numref(form + i));
    }
    row_make_primitive(row, length, mpq_numref(scale));
}

/* ---- The product */

lr_status lr_arrangement_new(lr_pool *pool, lr_arrangement *out, mpq_srcptr eta, uint32_t nvars,
                             uint32_t width, size_t capacity)
{
    *out = (lr_arrangement){.nvars = nvars, .width = width};
    LR_NEW_INTEGERS(out->rows, pool, capacity * width);
    LR_NEW_INTEGERS(out->eta, pool, width);
    LR_NEW(out->exponents, pool, capacity);
    LR_NEW_RATIONALS(out->scalar, pool, 4); /* with work space */
    row_from_rationals(out->eta, out->scalar, eta, nvars);
    mpq_set_ui(out->scalar, 1, 1);
    return LR_OK;
}

uint32_t lr_arrangement_find(const lr_arrangement *a, mpz_srcptr row, bool is_factor)
{
    for (uint32_t j = is_factor ? 0 : a->nfactors; j < (is_factor ? a->nfactors : a->count); j++)
        if (row_compare(lr_arrangement_row(a, j), row, a->width) == 0)
            return j;
    return LR_ABSENT;
}

lr_status lr_arrangement_times(lr_pool *pool, lr_arrangement *a, mpq_srcptr form, int32_t exponent,
                               bool is_factor)
{
    mpz_ptr row = lr_arrangement_row(a, a->count);
    mpq_ptr scale = a->scalar + 1;
    row_from_rationals(row, scale, form, a->width);
    if (!is_factor && lr_row_orient(row, a->width) < 0)
        mpq_neg(scale, scale);
    if (exponent < 0)
        mpq_inv(scale, scale);
    LR_TRY(lr_times_power(pool, &lr_rationals, a->scalar, scale,
                          (uint32_t)(exponent < 0 ? -exponent : exponent), scale + 1));
    uint32_t j = lr_arrangement_find(a, row, is_factor);
    if (j == LR_ABSENT) {
        j = a->count++;
        a->nfactors += is_factor;
    }
    a->exponents[j] += exponent;
    if (a->exponents[j] > (int32_t)LR_MAX_DEGREE || a->exponents[j] < -(int32_t)LR_MAX_DEGREE)
        return lr_exponent_past_limit(pool);
    return lr_checkpoint(pool);
}

/* ---- Flats */

lr_status lr_flat_new(lr_pool *pool, lr_flat *out, const lr_arrangement *a, const lr_flat *from)
{
    const size_t size = (size_t)a->nvars * a->width;
    mpz_ptr entries;
    LR_NEW_INTEGERS(entries, pool, size + 1 + a->width + 1);
    for (size_t i = 0; i <= size; i++)
        if (from && mpz_sgn(from->coordinates + i))
            mpz_set(entries + i, from->coordinates + i);
        else if (!from && (i == size || i / a->width == i % a->width))
            mpz_set_ui(entries + i, 1);
    *out = (lr_flat){a, entries, entries + size, entries + size + 1};
    return LR_OK;
}

bool lr_flat_restrict(mpz_ptr out, const lr_flat *flat, mpz_srcptr row)
{
    const uint32_t nvars = flat->arrangement->nvars, width = flat->arrangement->width;
    for (uint32_t c = 0; c < width; c++)
        if (c >= nvars && mpz_sgn(row + c))
            mpz_mul(out + c, row + c, flat->denominator);
        else if (mpz_sgn(out + c))
            mpz_set_ui(out + c, 0);
    for (uint32_t var = 0; var < nvars; var++) {
        mpz_srcptr coordinate = flat->coordinates + (size_t)var * width;
        for (uint32_t c = 0; mpz_sgn(row + var) && c < width; c++)
            if (mpz_sgn(coordinate + c))
                mpz_addmul(out + c, row + var, coordinate + c);
    }
    for (uint32_t var = 0; var < nvars; var++)
        if (mpz_sgn(out + var))
            return true;
    return false;
}

/* The free variable that the fewest coordinates hold, so that they stay short. */
static uint32_t flat_choose_pivot(const lr_flat *flat, mpz_srcptr row)
{
    const lr_arrangement *a = flat->arrangement;
    uint32_t best = 0, fewest = UINT32_MAX;
    for (uint32_t free_var = 0; free_var < a->nvars && fewest > 1; free_var++) {
        uint32_t uses = 0;
        if (!mpz_sgn(row + free_var))
            continue;
        for (size_t var = 0; var < a->nvars; var++)
            uses += mpz_sgn(flat->coordinates + var * a->width + free_var) != 0;
        best = uses < fewest ? free_var : best;
        fewest = LR_MIN(uses, fewest);
    }
    return best;
}

void lr_flat_cut(lr_flat *flat, uint32_t form)
{
    const lr_arrangement *a = flat->arrangement;
    const size_t size = (size_t)a->nvars * a->width;
    mpz_ptr row = flat->work, times = row + a->width;
    if (!lr_flat_restrict(row, flat, lr_arrangement_row(a, form)))
        return;
    const uint32_t pivot = flat_choose_pivot(flat, row);
    if (mpz_sgn(row + pivot) < 0)
        for (uint32_t c = 0; c < a->width; c++)
            mpz_neg(row + c, row + c);
    const bool scales = mpz_cmp_ui(row + pivot, 1) != 0;
    for (mpz_ptr u = flat->coordinates; u < flat->coordinates + size; u += a->width) {
        if (!scales && !mpz_sgn(u + pivot))
            continue;
        mpz_set(times, u + pivot);
        for (uint32_t c = 0; c < a->width; c++) {
            if (scales && mpz_sgn(u + c))
                mpz_mul(u + c, u + c, row + pivot);
            if (mpz_sgn(row + c) && mpz_sgn(times))
                mpz_submul(u + c, times, row + c);
        }
    }
    mpz_mul(flat->denominator, flat->denominator, row + pivot);
    if (scales)
        row_make_primitive(flat->coordinates, size + 1, times);
}

typedef struct {
    mpz_srcptr rows;
    size_t width;
} section_rows;

static int section_compare(const void *data, uint32_t a, uint32_t b)
{
    const section_rows *s = data;
    return row_compare(s->rows + a * s->width, s->rows + b * s->width, s->width);
}

lr_status lr_flat_sections(lr_pool *pool, lr_sections *out, const lr_flat *flat,
                           const uint32_t *forms, uint32_t count)
{
    const lr_arrangement *a = flat->arrangement;
    uint32_t varying = 0;
    *out = (lr_sections){0};
    LR_NEW(out->starts, pool, (size_t)count + 1);
    LR_NEW(out->members, pool, count);
    LR_NEW(out->signs, pool, count);
    LR_NEW_INTEGERS(out->rows, pool, (size_t)count * a->width);
    for (uint32_t i = 0; i < count; i++) {
        mpz_ptr row = out->rows + (size_t)i * a->width;
        if (!lr_flat_restrict(flat->work, flat, lr_arrangement_row(a, forms ? forms[i] : i)))
            continue;
        for (uint32_t c = 0; c < a->width; c++)
            if (mpz_sgn(flat->work + c))
                mpz_set(row + c, flat->work + c);
        row_make_primitive(row, a->width, flat->work + a->width);
        out->signs[i] = lr_row_orient(row, a->width);
        out->members[varying++] = i;
    }
    const section_rows rows = {out->rows, a->width};
    LR_TRY(lr_sort(pool, out->members, varying, section_compare, &rows));
    for (uint32_t i = 0; i < varying; i++)
        if (i == 0 || section_compare(&rows, out->members[i - 1], out->members[i]) != 0)
            out->starts[out->count++] = i;
    out->starts[out->count] = varying;
    return LR_OK;
}
