/* Proofs by balls. An algebraic number of degree d and logarithmic Weil height h is 0, or at least
 * 2^(-d h) in size (Liouville), so a ball that is small enough proves it to be 0. */
#include "exact/zero.h"

#include "exact/enclose.h"

enum { MOST_SEPARATION_BITS = 1 << 18, LAST_BALL = 1 << 12 };

/* Bounds on the modulus of a tree, in which all symbols are generic. */
static lr_status bound_modulus(lr_pool *pool, lr_bound *lower, lr_bound *upper, const lr_expr *e,
                               size_t precision)
{
    LR_SCRATCH(scratch, pool);
    lr_balls balls;
    lr_ball *value;
    LR_TRY(lr_balls_init(scratch, &balls, precision));
    LR_TRY(lr_ball_vector(scratch, &value, 1));
    LR_TRY(lr_expr_enclose(scratch, value, &(lr_enclosure){.balls = &balls}, e));
    *lower = lr_ball_lower(value);
    *upper = lr_ball_upper(value);
    return lr_pool_end(scratch);
}

lr_status lr_ball_shows_nonzero(lr_pool *pool, bool *proved, const lr_expr *e, size_t precision)
{
    lr_bound lower, upper;
    LR_TRY(bound_modulus(pool, &lower, &upper, e, precision));
    *proved = lower.mantissa != 0;
    return LR_OK;
}

static lr_status nonzero_generically(lr_pool *pool, bool *proved, const lr_expr *e, void *unused)
{
    (void)unused;
    *proved = false;
    for (size_t precision = LR_FIRST_BALL; !*proved && precision <= LAST_BALL; precision *= 2)
        LR_TRY(lr_ball_shows_nonzero(pool, proved, e, precision));
    return LR_OK;
}

static const lr_exp empty_monomial[2];

const lr_place lr_generic_place = {.field = &lr_rationals,
                                   .ring = {&lr_rationals, 0, LR_GREVLEX, 0},
                                   .basis = empty_monomial,
                                   .nonzero = nonzero_generically};

/* For each atom, a bound on its height in bits, or -1 unless it is made of roots and rationals. */
typedef struct {
    lr_atoms *atoms;
    double *heights;
    bool *used;
} atom_heights;

/* That of a Laurent polynomial in atoms is at most the bits of its coefficients, summed over one
 * denominator, plus the height of each atom times the spread of its exponents. */
static double height_of_value(const atom_heights *h, const lr_exact *a, uint32_t atom_count)
{
    double bits = (double)lr_bit_length(a->length), top = 0;
    for (size_t t = 0; t < a->length; t++) {
        mpq_srcptr q = lr_exact_rational_at(h->atoms, a, t);
        if (!q)
            return -1;
        top = LR_MAX(top, (double)mpz_sizeinbase(mpq_numref(q), 2));
        bits += (double)mpz_sizeinbase(mpq_denref(q), 2);
    }
    for (uint32_t atom = 0; atom < atom_count; atom++) {
        int32_t least = 0, most = 0;
        for (size_t t = 0; t < a->length; t++) {
            const int32_t exponent = lr_atoms_exponent(h->atoms, a->at[t], atom);
            least = LR_MIN(least, exponent);
            most = LR_MAX(most, exponent);
        }
        if (most > least && h->heights[atom] < 0)
            return -1;
        bits += (most - least) * h->heights[atom];
    }
    return bits + top;
}

static double height_of_atom(const atom_heights *h, uint32_t id)
{
    const lr_atom *atom = &h->atoms->atoms[id];
    if (atom->kind != LR_ATOM_ROOT && atom->kind != LR_ATOM_DIVISOR)
        return atom->kind == LR_ATOM_I ? 0 : -1;
    const double height = height_of_value(h, &atom->argument, id);
    return height < 0 ? -1 : height / LR_MAX(atom->index, 1);
}

/* The product of the orders of all roots in a value, at any depth. */
static double degree_of_value(const atom_heights *h, const lr_exact *a, uint32_t atom_count)
{
    double degree = 1;
    for (uint32_t id = atom_count; id--;) {
        const lr_atom *atom = &h->atoms->atoms[id];
        h->used[id] = lr_exact_has_atom(h->atoms, a, id);
        for (uint32_t outer = id + 1; outer < atom_count && !h->used[id]; outer++)
            h->used[id] =
                h->used[outer] && lr_exact_has_atom(h->atoms, &h->atoms->atoms[outer].argument, id);
        if (h->used[id])
            degree *= atom->kind == LR_ATOM_I ? 2 : LR_MAX(atom->index, 1);
    }
    return degree;
}

static lr_status is_below_separation(const atom_heights *h, bool *out, const lr_exact *a,
                                     uint32_t atom_count)
{
    const double height = height_of_value(h, a, atom_count);
    const double bits = height * degree_of_value(h, a, atom_count) + 1;
    const lr_expr *tree;
    lr_bound lower = {0}, upper;
    *out = false;
    if (height < 0 || bits > MOST_SEPARATION_BITS)
        return LR_OK;
    LR_TRY(lr_exact_tree(h->atoms, &tree, a));
    for (size_t precision = LR_FIRST_BALL;
         !*out && !lower.mantissa && (double)precision < 8 * bits + 1024; precision *= 2) {
        LR_TRY(bound_modulus(h->atoms->pool, &lower, &upper, tree, precision));
        *out = lr_bound_less(upper, lr_bound_power(-(int64_t)bits - 1));
    }
    return LR_OK;
}

/* Moves out of `rest` the terms with the transcendental atoms of its first one, and gives the
 * algebraic number in front of those. */
static lr_status split_off_coefficient(const atom_heights *h, lr_exact *out, lr_exact *rest)
{
    lr_atoms *atoms = h->atoms;
    uint32_t *parts;
    LR_NEW(parts, atoms->pool, 2 * rest->length);
    for (size_t t = 0; t < rest->length; t++)
        for (uint32_t p = rest->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom_power f = lr_atoms_factor(atoms, p);
            LR_TRY(lr_atoms_times(atoms, parts + 2 * t + (h->heights[f.atom] >= 0), f.atom,
                                  f.exponent));
        }
    for (size_t t = 0; t < rest->length; t++)
        if (parts[2 * t] == parts[0])
            LR_TRY(lr_exact_gather(
                atoms, &atoms->one,
                &(lr_exact){1, parts + 2 * t + 1, lr_at(atoms->field, rest->values, t)}));
    LR_TRY(lr_exact_take(atoms->pool, out, atoms));
    lr_exact moved;
    LR_TRY(lr_exact_term(atoms, &moved, NULL, parts[0]));
    LR_TRY(lr_exact_mul(atoms, &moved, &moved, out));
    return lr_exact_add(atoms, rest, rest, -1, &moved);
}

lr_status lr_exact_vanishes_algebraically(lr_atoms *atoms, bool *proved, const lr_exact *a)
{
    const uint32_t count = (uint32_t)atoms->count;
    atom_heights h = {.atoms = atoms};
    lr_exact rest = *a, coefficient;
    LR_NEW(h.heights, atoms->pool, count);
    LR_NEW(h.used, atoms->pool, count);
    for (uint32_t id = 0; a->length && id < count; id++)
        h.heights[id] = height_of_atom(&h, id);
    for (*proved = true; *proved && rest.length;) {
        LR_TRY(split_off_coefficient(&h, &coefficient, &rest));
        LR_TRY(is_below_separation(&h, proved, &coefficient, count));
    }
    return LR_OK;
}
