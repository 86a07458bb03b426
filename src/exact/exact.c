#include "exact/exact.h"

enum {
    /* Products are numbered by a table of monomials, whose words are unsigned: exponents are stored
     * with this much added, and may not pass it. */
    ATOM_MAX_EXPONENT = 1 << 28,
    /* Relations recurse into arguments, so this bounds the stack. */
    ATOM_MAX_NESTING = 64,
    /* Atoms share their arguments, and a text cannot. */
    ATOM_MAX_WRITTEN = 1 << 16,
    EXACT_MAX_BITS = 1 << 23
};

static lr_status number_product(lr_atoms *atoms, uint32_t *product, uint32_t atom, int64_t exponent)
{
    if (exponent < -ATOM_MAX_EXPONENT || exponent > ATOM_MAX_EXPONENT)
        return LR_FAIL(atoms->pool, LR_LIMIT, "a power in a value is past the limit of %d",
                       ATOM_MAX_EXPONENT);
    lr_exp key[5] = {atom, (lr_exp)(exponent + ATOM_MAX_EXPONENT), *product};
    LR_TRY(lr_monomial_finish(atoms->pool, &atoms->products.ring, key));
    return lr_table_insert(&atoms->products, product, key);
}

lr_status lr_atoms_init(lr_pool *pool, lr_atoms *out, const lr_place *place)
{
    const lr_field *k = place->field;
    const lr_ring triples = {.field = k, .nvars = 3};
    uint32_t empty = 0;
    *out = (lr_atoms){.pool = pool, .place = place, .field = k};
    LR_TRY(lr_table_init(pool, &out->products, &triples));
    LR_TRY(number_product(out, &empty, 0, 0));
    LR_TRY(lr_accumulator_init(pool, &out->sum, k, 1));
    LR_NEW(out->one.at, pool, 1);
    LR_NEW_VECTOR(out->one.values, pool, k, 1);
    k->set_int(k, out->one.values, 1);
    out->one.length = 1;
    return LR_OK;
}

lr_atom_power lr_atoms_factor(const lr_atoms *atoms, uint32_t product)
{
    const lr_exp *key = lr_table_monomial(&atoms->products, product);
    return (lr_atom_power){key[0], (int32_t)key[1] - ATOM_MAX_EXPONENT, key[2]};
}

int32_t lr_atoms_exponent(const lr_atoms *atoms, uint32_t product, uint32_t atom)
{
    while (product) {
        const lr_atom_power factor = lr_atoms_factor(atoms, product);
        if (factor.atom == atom)
            return factor.exponent;
        product = factor.rest;
    }
    return 0;
}

/* Merges two lists until one ends, and puts the merged factors back on what is left of the other.
 */
static lr_status multiply_products(lr_atoms *atoms, uint32_t *out, uint32_t a, uint32_t b)
{
    size_t count = 0;
    while (a && b) {
        const lr_atom_power f = lr_atoms_factor(atoms, a), g = lr_atoms_factor(atoms, b);
        lr_atom_power merged = {.atom = LR_MAX(f.atom, g.atom)};
        if (f.atom == merged.atom) {
            merged.exponent += f.exponent;
            a = f.rest;
        }
        if (g.atom == merged.atom) {
            merged.exponent += g.exponent;
            b = g.rest;
        }
        if (merged.exponent)
            atoms->pending[count++] = merged;
    }
    *out = a ? a : b;
    while (count--) {
        const lr_atom_power factor = atoms->pending[count];
        LR_TRY(number_product(atoms, out, factor.atom, factor.exponent));
    }
    return LR_OK;
}

lr_status lr_atoms_times(lr_atoms *atoms, uint32_t *product, uint32_t atom, int32_t exponent)
{
    uint32_t power = 0;
    if (exponent)
        LR_TRY(number_product(atoms, &power, atom, exponent));
    return multiply_products(atoms, product, *product, power);
}

lr_status lr_exact_term(lr_atoms *atoms, lr_exact *out, void *c, uint32_t product)
{
    *out = (lr_exact){.length = 1, .values = c ? c : atoms->one.values};
    LR_NEW(out->at, atoms->pool, 1);
    out->at[0] = product;
    return LR_OK;
}

lr_status lr_exact_reciprocal(lr_atoms *atoms, lr_exact *out, uint32_t product)
{
    uint32_t inverse = 0;
    while (product) {
        const lr_atom_power f = lr_atoms_factor(atoms, product);
        LR_TRY(lr_atoms_times(atoms, &inverse, f.atom, -f.exponent));
        product = f.rest;
    }
    return lr_exact_term(atoms, out, NULL, inverse);
}

lr_status lr_exact_rational(lr_atoms *atoms, lr_exact *out, mpq_srcptr q)
{
    const lr_field *k = atoms->field;
    *out = atoms->one;
    LR_NEW_VECTOR(out->values, atoms->pool, k, 1);
    LR_TRY(k->reduce(atoms->pool, k, out->values, q, 1));
    out->length = !lr_vector_is_zero(k, out->values, 1);
    return LR_OK;
}

lr_status lr_exact_ratio(lr_atoms *atoms, lr_exact *out, int32_t top, uint32_t bottom)
{
    mpq_ptr q;
    LR_NEW_RATIONALS(q, atoms->pool, 1);
    mpq_set_si(q, top, bottom);
    mpq_canonicalize(q);
    LR_TRY(lr_exact_rational(atoms, out, q));
    lr_free(q);
    return LR_OK;
}

static void inherit_from_argument(const lr_atoms *atoms, lr_atom *atom)
{
    atom->conjugates = lr_exact_conjugates(atoms, &atom->argument);
    for (size_t i = 0; i < atom->argument.length; i++)
        for (uint32_t p = atom->argument.at[i]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom *inner = &atoms->atoms[lr_atoms_factor(atoms, p).atom];
            atom->nesting = LR_MAX(atom->nesting, inner->nesting + 1);
            atom->written += inner->written + 1;
        }
}

static lr_status append_atom(lr_atoms *atoms, lr_atom atom)
{
    LR_TRY(lr_sparse_copy(atoms->pool, &atom.argument, atoms->field, &atom.argument));
    inherit_from_argument(atoms, &atom);
    if (atom.nesting > ATOM_MAX_NESTING)
        return LR_FAIL(atoms->pool, LR_LIMIT, "functions are nested past the limit of %d levels",
                       ATOM_MAX_NESTING);
    if (atom.written > ATOM_MAX_WRITTEN)
        return LR_FAIL(atoms->pool, LR_LIMIT, "a value is past the limit of %d nested functions",
                       ATOM_MAX_WRITTEN);
    size_t capacity = atoms->capacity;
    LR_RESERVE(atoms->pending, atoms->pool, capacity, atoms->count + 1);
    LR_RESERVE(atoms->atoms, atoms->pool, atoms->capacity, atoms->count + 1);
    atoms->atoms[atoms->count++] = atom;
    return LR_OK;
}

lr_status lr_exact_atom(lr_atoms *atoms, lr_exact *out, lr_atom_kind kind, uint32_t index,
                        const lr_exact *argument, int32_t exponent)
{
    const lr_atom wanted = {
        .kind = kind, .index = index, .argument = argument ? *argument : (lr_exact){0}};
    uint32_t id = 0, product = 0;
    for (; id < atoms->count; id++) {
        const lr_atom *atom = &atoms->atoms[id];
        if (atom->kind == kind && atom->index == index &&
            lr_exact_equal(atoms, &atom->argument, &wanted.argument))
            break;
    }
    if (id == atoms->count)
        LR_TRY(append_atom(atoms, wanted));
    LR_TRY(lr_atoms_times(atoms, &product, id, exponent));
    return lr_exact_term(atoms, out, NULL, product);
}

lr_status lr_exact_gather(lr_atoms *atoms, const lr_exact *a, const lr_exact *b)
{
    const lr_field *k = atoms->field;
    for (size_t i = 0; i < a->length; i++) {
        for (size_t j = 0; j < b->length; j++) {
            uint32_t product;
            LR_TRY(multiply_products(atoms, &product, a->at[i], b->at[j]));
            if (product >= atoms->sum.capacity)
                LR_TRY(lr_accumulator_reserve(&atoms->sum, 2 * (size_t)product));
            const lr_exact term = {1, &product, lr_at(k, b->values, j)};
            lr_accumulator_add(&atoms->sum, lr_get(k, a->values, i), &term);
        }
        if (b->length > 1 || k->base)
            LR_TRY(lr_checkpoint(atoms->pool));
    }
    return LR_OK;
}

lr_status lr_exact_take(lr_pool *pool, lr_exact *out, lr_atoms *atoms)
{
    const lr_exact *sum = lr_accumulator_drain(&atoms->sum);
    *out = (lr_exact){0};
    return sum->length ? lr_sparse_copy(pool, out, atoms->field, sum) : LR_OK;
}

lr_status lr_exact_times_number(lr_pool *pool, lr_exact *out, const lr_atoms *atoms,
                                const lr_exact *a, const lr_exact *number)
{
    const void *c = number->values;
    LR_TRY(lr_sparse_copy(pool, out, atoms->field, a));
    atoms->field->scale(atoms->field, out->values, c, out->length);
    return LR_OK;
}

lr_status lr_exact_mul(lr_atoms *atoms, lr_exact *out, const lr_exact *a, const lr_exact *b)
{
    LR_TRY(lr_exact_gather(atoms, a, b));
    return lr_exact_take(atoms->pool, out, atoms);
}

lr_status lr_exact_add(lr_atoms *atoms, lr_exact *out, const lr_exact *a, int32_t times,
                       const lr_exact *b)
{
    lr_exact factor;
    LR_TRY(lr_exact_ratio(atoms, &factor, times, 1));
    LR_TRY(lr_exact_gather(atoms, &atoms->one, a));
    return lr_exact_mul(atoms, out, &factor, b);
}

lr_status lr_exact_scale(lr_atoms *atoms, lr_exact *out, const lr_exact *a, int32_t top,
                         uint32_t bottom)
{
    lr_exact factor;
    LR_TRY(lr_exact_ratio(atoms, &factor, top, bottom));
    return lr_exact_is_number(atoms, &factor)
               ? lr_exact_times_number(atoms->pool, out, atoms, a, &factor)
               : lr_exact_mul(atoms, out, &factor, a);
}

lr_status lr_exact_afford_square(lr_pool *pool, const lr_atoms *atoms, const lr_exact *a)
{
    if (atoms->field->contents != LR_RATIONALS)
        return LR_OK;
    mpq_srcptr q = a->values;
    const size_t count = a->length * atoms->field->degree;
    size_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits = LR_MAX(bits,
                      mpz_sizeinbase(mpq_numref(q + i), 2) + mpz_sizeinbase(mpq_denref(q + i), 2));
    if (bits > EXACT_MAX_BITS)
        return LR_FAIL(pool, LR_LIMIT, "a power in the numerator is past the limit of %d bits",
                       2 * EXACT_MAX_BITS);
    return lr_afford(pool, count, 2 * (uint64_t)bits);
}

bool lr_exact_equal(const lr_atoms *atoms, const lr_exact *a, const lr_exact *b)
{
    if (a->length != b->length)
        return false;
    for (size_t i = 0; i < a->length; i++)
        if (a->at[i] != b->at[i])
            return false;
    return a->length == 0 || lr_vector_equal(atoms->field, a->values, b->values, a->length);
}

bool lr_exact_has_only(const lr_atoms *atoms, const lr_exact *a, uint32_t kinds)
{
    for (size_t i = 0; i < a->length; i++)
        for (uint32_t p = a->at[i]; p; p = lr_atoms_factor(atoms, p).rest)
            if (!(kinds >> atoms->atoms[lr_atoms_factor(atoms, p).atom].kind & 1))
                return false;
    return true;
}

bool lr_exact_has_atom(const lr_atoms *atoms, const lr_exact *a, uint32_t atom)
{
    for (size_t i = 0; i < a->length; i++)
        if (lr_atoms_exponent(atoms, a->at[i], atom))
            return true;
    return false;
}

bool lr_exact_atoms_conjugate(const lr_atoms *atoms, const lr_exact *a)
{
    for (size_t i = 0; i < a->length; i++)
        for (uint32_t p = a->at[i]; p; p = lr_atoms_factor(atoms, p).rest)
            if (atoms->atoms[lr_atoms_factor(atoms, p).atom].conjugates)
                return true;
    return false;
}

bool lr_exact_conjugates(const lr_atoms *atoms, const lr_exact *a)
{
    for (size_t i = 0; i < a->length; i++)
        if (!lr_exact_rational_at(atoms, a, i))
            return true;
    return lr_exact_atoms_conjugate(atoms, a);
}

mpq_srcptr lr_exact_rational_at(const lr_atoms *atoms, const lr_exact *a, size_t term)
{
    mpq_srcptr q = lr_exact_coordinates(atoms, a, term);
    return lr_vector_is_zero(&lr_rationals, q + 1, atoms->field->degree - 1) ? q : NULL;
}

mpq_srcptr lr_exact_as_rational(const lr_atoms *atoms, const lr_exact *a)
{
    return a->length && lr_exact_is_scalar(a) ? lr_exact_rational_at(atoms, a, 0) : NULL;
}

int lr_exact_sign(const lr_atoms *atoms, const lr_exact *a)
{
    mpq_srcptr q = a->values;
    for (size_t i = a->length * atoms->field->degree; i--;)
        if (mpq_sgn(q + i))
            return mpq_sgn(q + i);
    return 0;
}

/* The sign of the term that is written first: of those of the highest degree in the symbols, the
 * one with the earliest symbol. */
static int leading_sign(const lr_atoms *atoms, const lr_exact *a)
{
    int64_t best = INT64_MIN;
    size_t lead = 0;
    for (size_t t = 0; t < a->length; t++) {
        int64_t degree = 0, earliest = INT32_MAX;
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom_power f = lr_atoms_factor(atoms, p);
            if (atoms->atoms[f.atom].kind == LR_ATOM_SYMBOL) {
                degree += f.exponent > 0 ? LR_MIN(f.exponent, 1000) : 0;
                earliest = LR_MIN(earliest, atoms->atoms[f.atom].index);
            }
        }
        if (degree * INT32_MAX - earliest > best) {
            best = degree * INT32_MAX - earliest;
            lead = t;
        }
    }
    return lr_exact_sign(atoms, &(lr_exact){1, a->at + lead, lr_exact_coordinates(atoms, a, lead)});
}

/* The sum becomes an atom, scaled to coprime integers so that its multiples share that atom. */
lr_status lr_exact_power_of_sum(lr_atoms *atoms, lr_exact *out, const lr_exact *a, int32_t sign)
{
    mpq_srcptr q = a->values;
    mpq_ptr scale;
    lr_exact factor, primitive;
    LR_NEW_RATIONALS(scale, atoms->pool, 1);
    mpz_set_ui(mpq_numref(scale), 1);
    mpz_set_ui(mpq_denref(scale), 0);
    for (size_t i = 0; i < a->length * atoms->field->degree; i++) {
        mpz_lcm(mpq_numref(scale), mpq_numref(scale), mpq_denref(q + i));
        mpz_gcd(mpq_denref(scale), mpq_denref(scale), mpq_numref(q + i));
    }
    if ((atoms->factored ? leading_sign : lr_exact_sign)(atoms, a) < 0)
        mpq_neg(scale, scale);
    LR_TRY(lr_exact_rational(atoms, &factor, scale));
    LR_TRY(lr_exact_mul(atoms, &primitive, &factor, a));
    LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_DIVISOR, 0, &primitive, sign));
    if (sign > 0) {
        mpq_inv(scale, scale);
        LR_TRY(lr_exact_rational(atoms, &factor, scale));
    }
    return lr_exact_mul(atoms, out, &factor, out);
}
