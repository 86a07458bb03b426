#include "residue/jk/local.h"

#include "arith/power.h"
#include "core/limits.h"
#include "residue/iterated/iterated.h"
#include "residue/jk/bases.h"
#include "residue/jk/cone.h"

lr_status lr_jk_image_init(lr_pool *pool, lr_jk_image *out, const lr_ring *ring,
                           const lr_arrangement *a, const void *basic_constants)
{
    const lr_field *k = ring->field;
    mpq_ptr entry;
    void *term;
    out->ring = *ring;
    LR_NEW_VECTOR(out->charges, pool, k, (size_t)a->count * a->nvars);
    LR_NEW_VECTOR(out->constants, pool, k, a->count);
    LR_NEW_VECTOR(out->scalar, pool, k, 2);
    LR_NEW_RATIONALS(entry, pool, 1);
    term = lr_at(k, out->scalar, 1);
    for (uint32_t j = 0; j < a->count; j++)
        for (uint32_t c = 0; c < a->width; c++) {
            if (!mpz_sgn(lr_arrangement_row(a, j) + c))
                continue;
            mpq_set_z(entry, lr_arrangement_row(a, j) + c);
            LR_TRY(k->reduce(pool, k,
                             c < a->nvars ? lr_at(k, out->charges, (size_t)j * a->nvars + c) : term,
                             entry, 1));
            if (c >= a->nvars)
                lr_vector_addmul(k, lr_at(k, out->constants, j), term,
                                 lr_get(k, basic_constants, c - a->nvars), 1);
        }
    return k->reduce(pool, k, out->scalar, a->scalar, 1);
}

/* ---- In the coordinates of one basis */

/* The polynomial whose n + 1 coefficients are those of the variables, and then the constant. */
static lr_status local_linear(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                              const void *coefficients)
{
    const lr_field *k = ring->field;
    size_t length = 0;
    for (uint32_t var = 0; var <= ring->nvars; var++)
        length += !lr_vector_is_zero(k, lr_get(k, coefficients, var), 1);
    LR_TRY(lr_poly_new(pool, out, ring, length));
    for (uint32_t var = 0, t = 0; var <= ring->nvars; var++) {
        if (lr_vector_is_zero(k, lr_get(k, coefficients, var), 1))
            continue;
        if (var < ring->nvars)
            lr_poly_slot(out, t)[var] = LR_DEGREE(ring, lr_poly_slot(out, t)) = 1;
        lr_vector_copy(k, lr_at(k, out->coefficients, t++), lr_get(k, coefficients, var), 1);
    }
    return LR_OK;
}

/* The terms `first` to `end` - 1 of f, which is in lex, with forms put for the variables from `var`
 * on, and the earlier ones left out. This is Horner's rule, one variable inside the other. */
static lr_status local_substitute(lr_pool *pool, lr_poly *out, const lr_poly *f, size_t first,
                                  size_t end, uint32_t var, const lr_polys *forms)
{
    while (var < f->ring.nvars && lr_poly_monomial(f, first)[var] == 0)
        var++;
    if (var == f->ring.nvars)
        return lr_poly_term(pool, out, &forms->ring, lr_poly_coefficient(f, first), NULL);
    LR_SCRATCH(scratch, pool);
    lr_poly sum = lr_poly_zero(&forms->ring), part;
    for (lr_exp power = lr_poly_monomial(f, first)[var] + 1; power-- > 0;) {
        size_t stop = first;
        while (stop < end && lr_poly_monomial(f, stop)[var] == power)
            stop++;
        LR_TRY(lr_poly_mul(scratch, &sum, &sum, &forms->items[var]));
        if (stop == first)
            continue;
        LR_TRY(local_substitute(scratch, &part, f, first, stop, var + 1, forms));
        LR_TRY(lr_poly_add(scratch, &sum, &sum, &part));
        first = stop;
    }
    LR_TRY(lr_poly_copy(pool, out, &sum));
    return lr_pool_end(scratch);
}

static lr_status local_push_rest(lr_pool *pool, lr_powers *f, const lr_powers *rest,
                                 const void *inverse)
{
    const lr_ring *ring = &f->bases.ring, lex = {ring->field, ring->nvars, LR_LEX, 0};
    const lr_field *k = ring->field;
    lr_polys offsets = {.ring = *ring};
    lr_poly g;
    void *row;
    LR_NEW_VECTOR(row, pool, k, (size_t)ring->nvars + 1);
    for (size_t var = 0; rest->bases.count > 0 && var < ring->nvars; var++) {
        lr_vector_copy(k, row, lr_get(k, inverse, var * ring->nvars), ring->nvars);
        LR_TRY(local_linear(pool, &g, ring, row));
        LR_TRY(lr_polys_push(pool, &offsets, &g));
    }
    for (size_t i = 0; i < rest->bases.count; i++) {
        lr_poly base;
        LR_TRY(lr_poly_convert(pool, &base, &lex, &rest->bases.items[i]));
        g = lr_poly_zero(ring);
        if (base.length > 0)
            LR_TRY(local_substitute(pool, &g, &base, 0, base.length, 0, &offsets));
        LR_TRY(lr_powers_push(pool, f, &g, rest->exponents[i]));
    }
    return LR_OK;
}

/* Adds the term of one basis. The forms have these `values` at the point; with NULL, the image
 * holds only those that vanish. */
static lr_status local_basis_term(lr_pool *pool, void *sum, const lr_jk_local *local, size_t basis,
                                  const lr_jk_image *image, const void *values,
                                  const lr_powers *rest)
{
    const lr_arrangement *a = local->arrangement;
    const lr_field *k = image->ring.field;
    const size_t n = a->nvars;
    LR_SCRATCH(scratch, pool);
    lr_powers f = {.bases = {.ring = image->ring}};
    void *inverse, *row;
    LR_NEW_VECTOR(inverse, scratch, k, n * n + 1);
    LR_NEW_VECTOR(row, scratch, k, n + 1);
    LR_TRY(k->reduce(scratch, k, inverse, local->bases + basis * (n * n + 1), n * n + 1));
    for (uint32_t i = 0; i < (values ? a->count : local->count); i++) {
        const uint32_t j = values ? i : local->forms[i];
        lr_poly form;
        lr_vector_zero(k, row, n);
        k->combine(k, row, lr_get(k, image->charges, i * n), inverse, n, n, n);
        if (values)
            lr_vector_copy(k, lr_at(k, row, n), lr_get(k, values, j), 1);
        LR_TRY(local_linear(scratch, &form, &image->ring, row));
        LR_TRY(form.length ? lr_powers_push(scratch, &f, &form, a->exponents[j])
                           : lr_zero_divisor(pool));
    }
    if (rest)
        LR_TRY(local_push_rest(scratch, &f, rest, inverse));
    lr_vector_zero(k, row, 1);
    LR_TRY(lr_iterated_residue(scratch, row, &f));
    lr_vector_addmul(k, sum, row, lr_get(k, inverse, n * n), 1);
    return lr_pool_end(scratch);
}

/* ---- The point */

static lr_status local_flat(lr_pool *pool, lr_flat *out, const lr_arrangement *a,
                            const lr_coordinates *known, const uint32_t *point)
{
    LR_TRY(lr_flat_new(pool, out, a, NULL));
    for (uint32_t var = 0; var < a->nvars; var++)
        for (uint32_t c = 0; c < known->nconstants; c++)
            mpz_lcm(out->denominator, out->denominator,
                    mpq_denref(lr_coordinates_value(known, point[var]) + c));
    for (uint32_t var = 0; var < a->nvars; var++) {
        mpq_srcptr value = lr_coordinates_value(known, point[var]);
        mpz_ptr row = out->coordinates + (size_t)var * a->width;
        mpz_set_ui(row + var, 0);
        for (mpz_ptr entry = row + a->nvars; entry < row + a->width; entry++, value++) {
            mpz_divexact(entry, out->denominator, mpq_denref(value));
            mpz_mul(entry, entry, mpq_numref(value));
        }
    }
    return LR_OK;
}

static lr_status local_find_forms(lr_pool *pool, lr_jk_local *local, const lr_coordinates *known,
                                  const uint32_t *point)
{
    const lr_arrangement *a = local->arrangement;
    LR_SCRATCH(scratch, pool);
    lr_flat flat;
    LR_TRY(local_flat(scratch, &flat, a, known, point));
    LR_NEW(local->forms, pool, a->count);
    for (uint32_t j = 0; j < a->count; j++) {
        lr_flat_restrict(flat.work, &flat, lr_arrangement_row(a, j));
        if (lr_row_orient(flat.work + a->nvars, known->nconstants) != 0)
            continue;
        local->forms[local->count++] = j;
        local->nfactors += j < a->nfactors;
        local->degree -= a->exponents[j];
    }
    LR_GET(local->forms, pool, lr_resize(local->forms, local->count, sizeof *local->forms));
    return lr_pool_end(scratch);
}

static lr_status local_weigh(lr_pool *pool, lr_jk_local *local)
{
    const lr_arrangement *a = local->arrangement;
    lr_jk_image image = {.ring = {&lr_rationals, a->nvars, LR_GREVLEX, 0}};
    mpq_ptr charges;
    LR_SCRATCH(scratch, pool);
    LR_NEW_RATIONALS(local->weight, pool, 1);
    LR_NEW_RATIONALS(charges, scratch, (size_t)local->count * a->nvars);
    image.charges = charges;
    for (uint32_t i = 0; i < local->count; i++)
        for (uint32_t var = 0; var < a->nvars; var++)
            mpq_set_z(charges++, lr_arrangement_row(a, local->forms[i]) + var);
    for (size_t b = 0; b < local->nbases; b++)
        LR_TRY(local_basis_term(pool, local->weight, local, b, &image, NULL, NULL));
    local->nbases = mpq_sgn(local->weight) != 0;
    lr_free(local->bases);
    local->bases = NULL;
    return lr_pool_end(scratch);
}

lr_status lr_jk_local_init(lr_pool *pool, lr_jk_local *out, const lr_symmetry *symmetry,
                           const lr_coordinates *known, const uint32_t *point)
{
    const lr_arrangement *a = symmetry->arrangement;
    *out = (lr_jk_local){.arrangement = a, .degree = -(int64_t)a->nvars};
    LR_TRY(local_find_forms(pool, out, known, point));
    LR_TRY(lr_cone_holds_eta(pool, &out->holds_eta, a, out->forms, out->nfactors));
    for (uint32_t i = out->nfactors; out->holds_eta && i < out->count; i++)
        if (a->exponents[out->forms[i]] < 0)
            return LR_FAIL(pool, LR_UNDEFINED, "the numerator has a pole");
    if (!out->holds_eta || out->degree < 0)
        return LR_OK;
    if (out->degree > LR_MAX_DEGREE)
        return LR_FAIL(pool, LR_LIMIT, "the order of a pole is past the limit on degrees");
    bool is_pointed;
    LR_TRY(lr_cone_is_pointed(pool, &is_pointed, a, out->forms, out->nfactors));
    if (!is_pointed)
        return LR_FAIL(pool, LR_UNDEFINED, "the charges of the factors lie in no half-space");
    LR_TRY(lr_jk_bases(pool, &out->bases, &out->nbases, symmetry, point, out->forms, out->nfactors,
                       out->count));
    return out->degree == 0 && out->nbases > 0 ? local_weigh(pool, out) : LR_OK;
}

/* ---- The residue */

/* Multiplies the top or the bottom of a fraction, which has room for four elements. */
static lr_status local_times_power(lr_pool *pool, const lr_field *k, void *fraction, const void *y,
                                   int32_t exponent)
{
    return lr_times_power(pool, k, lr_at(k, fraction, exponent < 0), y, lr_exponent_size(exponent),
                          lr_at(k, fraction, 2));
}

/* At degree 0, all that does not vanish is merely evaluated. */
static lr_status local_simple_residue(lr_pool *pool, void *out, const lr_jk_local *local,
                                      const lr_field *k, void *values, const lr_powers *rest)
{
    const lr_arrangement *a = local->arrangement;
    void *fraction;
    LR_NEW_VECTOR(fraction, pool, k, 4);
    LR_TRY(k->reduce(pool, k, fraction, local->weight, 1));
    k->set_int(k, lr_at(k, fraction, 1), 1);
    for (uint32_t i = 0; i < local->count; i++)
        k->set_int(k, lr_at(k, values, local->forms[i]), 1);
    for (uint32_t j = 0; j < a->count; j++)
        LR_TRY(local_times_power(pool, k, fraction, lr_get(k, values, j), a->exponents[j]));
    for (size_t i = 0; i < rest->bases.count; i++) {
        if (rest->bases.items[i].length == 0)
            return LR_OK;
        LR_TRY(local_times_power(pool, k, fraction, rest->bases.items[i].coefficients,
                                 rest->exponents[i]));
    }
    LR_TRY(k->invert(pool, k, out, lr_at(k, fraction, 1)));
    k->scale(k, out, fraction, 1);
    return LR_OK;
}

lr_status lr_jk_residue(lr_pool *pool, void *out, const lr_jk_local *local,
                        const lr_jk_image *image, const void *point, const lr_powers *rest)
{
    const lr_arrangement *a = local->arrangement;
    const lr_field *k = image->ring.field;
    LR_SCRATCH(scratch, pool);
    void *values;
    uint32_t vanishing = 0;
    LR_NEW_VECTOR(values, scratch, k, a->count);
    lr_vector_copy(k, values, image->constants, a->count);
    for (uint32_t j = 0; j < a->count; j++) {
        lr_vector_dot(k, lr_at(k, values, j), lr_get(k, image->charges, (size_t)j * a->nvars),
                      point, a->nvars);
        vanishing += lr_vector_is_zero(k, lr_get(k, values, j), 1);
    }
    if (vanishing > local->count)
        return lr_zero_divisor(pool);
    lr_vector_zero(k, out, 1);
    for (size_t b = 0; b < local->nbases; b++)
        LR_TRY(local->degree == 0 ? local_simple_residue(scratch, out, local, k, values, rest)
                                  : local_basis_term(scratch, out, local, b, image, values, rest));
    k->scale(k, out, image->scalar, 1);
    return lr_pool_end(scratch);
}
