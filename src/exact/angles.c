/* Exact sines, cosines and their inverses. The addition theorems split an angle into a rational
 * multiple of pi, a part with the factor I, and the rest, so that equal values look equal. */
#include "exact/exact.h"

/* 4 cos(k pi/12), as multiples of 1, sqrt(2), sqrt(3) and sqrt(6). */
static const int8_t twelfths_cosine[7][4] = {{4, 0, 0, 0}, {0, 1, 0, 1}, {0, 0, 2, 0},
                                             {0, 2, 0, 0}, {2, 0, 0, 0}, {0, -1, 0, 1},
                                             {0, 0, 0, 0}};

static lr_status cosine_of_twelfths(lr_atoms *atoms, lr_exact *out, uint32_t k)
{
    lr_exact basis[4] = {atoms->one};
    for (int32_t i = 1; i <= 2; i++) {
        LR_TRY(lr_exact_ratio(atoms, &basis[i], i + 1, 1));
        LR_TRY(lr_exact_atom(atoms, &basis[i], LR_ATOM_ROOT, 2, &basis[i], 1));
    }
    LR_TRY(lr_exact_mul(atoms, &basis[3], &basis[1], &basis[2]));
    *out = (lr_exact){0};
    for (size_t i = 0; i < LR_COUNT(basis); i++)
        LR_TRY(lr_exact_add(atoms, out, out, twelfths_cosine[k][i], &basis[i]));
    return lr_exact_scale(atoms, out, out, 1, 4);
}

static lr_status times_pi(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    lr_exact pi;
    LR_TRY(lr_exact_atom(atoms, &pi, LR_ATOM_PI, 0, NULL, 1));
    return lr_exact_mul(atoms, out, a, &pi);
}

/* Makes atoms for the angle or its negative, whichever has the positive sign. */
static lr_status rotation_as_atoms(lr_atoms *atoms, lr_rotation *out, const lr_exact *angle,
                                   bool hyperbolic)
{
    const int sign = lr_exact_sign(atoms, angle);
    lr_exact positive;
    *out = (lr_rotation){.cos = atoms->one};
    if (sign == 0)
        return LR_OK;
    LR_TRY(lr_exact_scale(atoms, &positive, angle, sign, 1));
    LR_TRY(
        lr_exact_atom(atoms, &out->cos, hyperbolic ? LR_ATOM_COSH : LR_ATOM_COS, 0, &positive, 1));
    LR_TRY(
        lr_exact_atom(atoms, &out->sin, hyperbolic ? LR_ATOM_SINH : LR_ATOM_SIN, 0, &positive, 1));
    return lr_exact_scale(atoms, &out->sin, &out->sin, sign, 1);
}

/* The rotation by q pi, where 0 <= q <= 1/4. */
static lr_status rotation_in_first_octant(lr_atoms *atoms, lr_rotation *out, mpq_srcptr q)
{
    lr_exact angle;
    if (mpz_cmp_ui(mpq_denref(q), 12) <= 0 && 12 % mpz_get_ui(mpq_denref(q)) == 0) {
        const uint32_t k = (uint32_t)(12 * mpz_get_ui(mpq_numref(q)) / mpz_get_ui(mpq_denref(q)));
        LR_TRY(cosine_of_twelfths(atoms, &out->cos, k));
        return cosine_of_twelfths(atoms, &out->sin, 6 - k);
    }
    LR_TRY(lr_exact_rational(atoms, &angle, q));
    LR_TRY(times_pi(atoms, &angle, &angle));
    return rotation_as_atoms(atoms, out, &angle, false);
}

/* The rotation by q pi: by the nearest number of right angles, and by what is left. */
static lr_status rotation_by_pi(lr_atoms *atoms, lr_rotation *out, mpq_srcptr q)
{
    mpq_ptr left;
    mpz_ptr right_angles;
    LR_NEW_RATIONALS(left, atoms->pool, 1);
    LR_NEW_INTEGERS(right_angles, atoms->pool, 1);
    mpz_mul_2exp(right_angles, mpq_numref(q), 2);
    mpz_fdiv_q(right_angles, right_angles, mpq_denref(q));
    mpz_cdiv_q_2exp(right_angles, right_angles, 1);
    mpq_set_z(left, right_angles);
    mpq_div_2exp(left, left, 1);
    mpq_sub(left, q, left);
    const int sign = mpq_sgn(left);
    mpq_abs(left, left);
    LR_TRY(rotation_in_first_octant(atoms, out, left));
    LR_TRY(lr_exact_scale(atoms, &out->sin, &out->sin, sign, 1));
    for (unsigned long turn = mpz_fdiv_ui(right_angles, 4); turn; turn--) {
        const lr_rotation before = *out;
        out->sin = before.cos;
        LR_TRY(lr_exact_scale(atoms, &out->cos, &before.sin, -1, 1));
    }
    return LR_OK;
}

static lr_status compose_rotations(lr_atoms *atoms, lr_rotation *a, const lr_rotation *b)
{
    const lr_rotation before = *a;
    lr_exact minus_sin;
    LR_TRY(lr_exact_scale(atoms, &minus_sin, &before.sin, -1, 1));
    LR_TRY(lr_exact_gather(atoms, &before.cos, &b->cos));
    LR_TRY(lr_exact_mul(atoms, &a->cos, &minus_sin, &b->sin));
    LR_TRY(lr_exact_gather(atoms, &before.sin, &b->cos));
    return lr_exact_mul(atoms, &a->sin, &before.cos, &b->sin);
}

lr_status lr_exact_split(lr_atoms *atoms, lr_exact *real, lr_exact *imaginary, const lr_exact *a)
{
    const lr_exact whole = *a;
    lr_exact i;
    LR_TRY(lr_exact_atom(atoms, &i, LR_ATOM_I, 0, NULL, 1));
    const uint32_t atom = lr_atoms_factor(atoms, i.at[0]).atom;
    for (int32_t power = 0; power <= 1; power++) {
        for (size_t t = 0; t < whole.length; t++) {
            uint32_t product = whole.at[t];
            if (lr_atoms_exponent(atoms, product, atom) != power)
                continue;
            LR_TRY(lr_atoms_times(atoms, &product, atom, -power));
            const lr_exact term = {1, &product, lr_at(atoms->field, whole.values, t)};
            LR_TRY(lr_exact_gather(atoms, &atoms->one, &term));
        }
        LR_TRY(lr_exact_take(atoms->pool, power ? imaginary : real, atoms));
    }
    return LR_OK;
}

lr_status lr_exact_split_pi(lr_atoms *atoms, lr_exact *rest, lr_exact *q_pi, const lr_exact *a)
{
    lr_exact pi, q = {0};
    LR_TRY(times_pi(atoms, &pi, &atoms->one));
    for (size_t t = 0; t < a->length; t++)
        if (a->at[t] == pi.at[0])
            LR_TRY(lr_exact_rational(atoms, &q, lr_exact_coordinates(atoms, a, t)));
    LR_TRY(lr_exact_mul(atoms, q_pi, &q, &pi));
    return lr_exact_add(atoms, rest, a, -1, q_pi);
}

static lr_status circular_rotation(lr_atoms *atoms, lr_rotation *out, const lr_exact *angle,
                                   const lr_exact *i)
{
    lr_exact real, imaginary, q_pi;
    lr_rotation part;
    LR_TRY(lr_exact_reduce(atoms, &real, angle));
    LR_TRY(lr_exact_split(atoms, &real, &imaginary, &real));
    LR_TRY(lr_exact_split_pi(atoms, &real, &q_pi, &real));
    LR_TRY(rotation_as_atoms(atoms, out, &real, false));
    LR_TRY(rotation_as_atoms(atoms, &part, &imaginary, true));
    LR_TRY(lr_exact_mul(atoms, &part.sin, i, &part.sin));
    LR_TRY(compose_rotations(atoms, out, &part));
    if (q_pi.length == 0)
        return LR_OK;
    LR_TRY(rotation_by_pi(atoms, &part, lr_exact_coordinates(atoms, &q_pi, 0)));
    return compose_rotations(atoms, out, &part);
}

/* cosh(a) = cos(I a) and sinh(a) = sin(I a)/I. */
lr_status lr_exact_rotation(lr_atoms *atoms, lr_rotation *out, const lr_exact *angle,
                            bool hyperbolic)
{
    lr_exact i, turned = *angle;
    LR_TRY(lr_exact_atom(atoms, &i, LR_ATOM_I, 0, NULL, 1));
    if (hyperbolic)
        LR_TRY(lr_exact_mul(atoms, &turned, &i, angle));
    LR_TRY(circular_rotation(atoms, out, &turned, &i));
    if (hyperbolic) {
        LR_TRY(lr_exact_scale(atoms, &i, &i, -1, 1));
        LR_TRY(lr_exact_mul(atoms, &out->sin, &i, &out->sin));
    }
    LR_TRY(lr_exact_reduce(atoms, &out->cos, &out->cos));
    return lr_exact_reduce(atoms, &out->sin, &out->sin);
}

/* ---- Inverse functions */

enum { NO_TWELFTHS = 7 };

/* The k from -6 to 6 for which a is the sine or the tangent of k pi/12, or NO_TWELFTHS. */
static lr_status find_twelfths(lr_atoms *atoms, int32_t *k, const lr_exact *a, bool tangent)
{
    *k = NO_TWELFTHS;
    if (lr_exact_conjugates(atoms, a) || !lr_exact_has_only(atoms, a, 1 << LR_ATOM_ROOT))
        return LR_OK;
    for (*k = -6; *k < NO_TWELFTHS; ++*k) {
        const uint32_t size = (uint32_t)(*k < 0 ? -*k : *k);
        lr_exact cos, sin, gap;
        LR_TRY(cosine_of_twelfths(atoms, &cos, tangent ? size : 0));
        LR_TRY(cosine_of_twelfths(atoms, &sin, 6 - size));
        LR_TRY(lr_exact_mul(atoms, &gap, &cos, a));
        LR_TRY(lr_exact_add(atoms, &gap, &gap, *k < 0 ? 1 : -1, &sin));
        LR_TRY(lr_exact_reduce(atoms, &gap, &gap));
        if (gap.length == 0)
            break;
    }
    return LR_OK;
}

/* asinh(a) = I asin(-I a) and atanh(a) = I atan(-I a). From -1 to 1, acosh(a) = I acos(a). */
lr_status lr_exact_arc(lr_atoms *atoms, lr_exact *out, lr_atom_kind kind, const lr_exact *a)
{
    lr_exact value, turned, factor = atoms->one;
    int32_t twelfths;
    LR_TRY(lr_exact_reduce(atoms, &value, a));
    if (kind > LR_ATOM_ASIN)
        LR_TRY(lr_exact_atom(atoms, &factor, LR_ATOM_I, 0, NULL, 1));
    turned = value;
    if (kind == LR_ATOM_ASINH || kind == LR_ATOM_ATANH) {
        LR_TRY(lr_exact_scale(atoms, &turned, &factor, -1, 1));
        LR_TRY(lr_exact_mul(atoms, &turned, &turned, &value));
        LR_TRY(lr_exact_reduce(atoms, &turned, &turned));
    }
    LR_TRY(find_twelfths(atoms, &twelfths, &turned, kind == LR_ATOM_ATAN || kind == LR_ATOM_ATANH));
    if (twelfths != NO_TWELFTHS) {
        LR_TRY(lr_exact_scale(atoms, out, &factor, kind == LR_ATOM_ACOSH ? 6 - twelfths : twelfths,
                              12));
        return times_pi(atoms, out, out);
    }
    const int sign = kind == LR_ATOM_ACOSH ? 1 : lr_exact_sign(atoms, &value);
    LR_TRY(lr_exact_scale(atoms, out, &value, sign, 1));
    LR_TRY(lr_exact_atom(atoms, out, kind, 0, out, 1));
    return lr_exact_scale(atoms, out, out, sign, 1);
}
