/* From exact values to trees. Terms are collected twice: by their functions, and then, over a
 * common denominator, by pi and I. What is left is a polynomial in the variables and the symbols.
 */
#include "exact/exact.h"

#include "core/sort.h"

typedef bool (*atom_choice)(const lr_atoms *atoms, lr_atom_power f);
typedef lr_status (*tree_maker)(lr_atoms *atoms, const lr_expr **out, const lr_exact *a);

static bool is_function_atom(const lr_atoms *atoms, lr_atom_power f)
{
    const uint32_t constants = (1 << LR_ATOM_DIVISOR) - 1;
    const lr_atom *atom = &atoms->atoms[f.atom];
    return atom->kind > LR_ATOM_DIVISOR || !lr_exact_has_only(atoms, &atom->argument, constants);
}

static bool is_outside_polynomials(const lr_atoms *atoms, lr_atom_power f)
{
    return atoms->atoms[f.atom].kind != LR_ATOM_SYMBOL || f.exponent < 0;
}

/* ---- Products of atoms */

typedef struct {
    lr_expr_kind kind; /* LR_EXPR_SUM for a divisor, and LR_EXPR_POWER for a root */
    uint32_t atom;
    int32_t exponent;
} written_factor;

typedef struct {
    size_t count, capacity;
    written_factor *items;
} written_factors;

static const lr_expr_kind written_kinds[] = {
    [LR_ATOM_I] = LR_EXPR_I,           [LR_ATOM_PI] = LR_EXPR_PI,
    [LR_ATOM_SYMBOL] = LR_EXPR_SYMBOL, [LR_ATOM_DIVISOR] = LR_EXPR_SUM,
    [LR_ATOM_ROOT] = LR_EXPR_POWER,    [LR_ATOM_EXP] = LR_EXPR_EXP,
    [LR_ATOM_LOG] = LR_EXPR_LOG,       [LR_ATOM_SIN] = LR_EXPR_SIN,
    [LR_ATOM_COS] = LR_EXPR_COS,       [LR_ATOM_SINH] = LR_EXPR_SINH,
    [LR_ATOM_COSH] = LR_EXPR_COSH,     [LR_ATOM_ATAN] = LR_EXPR_ATAN,
    [LR_ATOM_ASIN] = LR_EXPR_ASIN,     [LR_ATOM_ASINH] = LR_EXPR_ASINH,
    [LR_ATOM_ACOSH] = LR_EXPR_ACOSH,   [LR_ATOM_ATANH] = LR_EXPR_ATANH,
    [LR_ATOM_GAMMA] = LR_EXPR_GAMMA,   [LR_ATOM_POLYGAMMA] = LR_EXPR_POLYGAMMA,
    [LR_ATOM_ZETA] = LR_EXPR_ZETA,     [LR_ATOM_EULER] = LR_EXPR_EULER};

/* Writes above(u) / below(u) as ratio(u). */
static void write_ratios(const lr_atoms *atoms, written_factors *factors, lr_expr_kind above,
                         lr_expr_kind below, lr_expr_kind ratio)
{
    written_factor *const end = factors->items + factors->count;
    for (written_factor *f = factors->items; f < end; f++)
        for (written_factor *g = factors->items; f->kind == above && g < end; g++)
            if (g->kind == below && f->exponent > 0 && f->exponent + g->exponent <= 0 &&
                lr_exact_equal(atoms, &atoms->atoms[f->atom].argument,
                               &atoms->atoms[g->atom].argument)) {
                f->kind = ratio;
                g->exponent += f->exponent;
            }
}

/* By kind, and within one kind in the order in which the atoms were met. */
static lr_status list_factors(lr_atoms *atoms, written_factors *out, uint32_t product)
{
    *out = (written_factors){0};
    LR_RESERVE(out->items, atoms->pool, out->capacity, 1);
    for (; product; product = lr_atoms_factor(atoms, product).rest) {
        const lr_atom_power f = lr_atoms_factor(atoms, product);
        const written_factor factor = {written_kinds[atoms->atoms[f.atom].kind], f.atom,
                                       f.exponent};
        LR_RESERVE(out->items, atoms->pool, out->capacity, out->count + 1);
        size_t at = out->count++;
        for (; at && out->items[at - 1].kind >= factor.kind; at--)
            out->items[at] = out->items[at - 1];
        out->items[at] = factor;
    }
    write_ratios(atoms, out, LR_EXPR_SIN, LR_EXPR_COS, LR_EXPR_TAN);
    write_ratios(atoms, out, LR_EXPR_COS, LR_EXPR_SIN, LR_EXPR_COT);
    write_ratios(atoms, out, LR_EXPR_SINH, LR_EXPR_COSH, LR_EXPR_TANH);
    return LR_OK;
}

/* An atom, or the argument of a root. */
static lr_status base_tree(lr_atoms *atoms, const lr_expr **out, written_factor f)
{
    const lr_atom atom = atoms->atoms[f.atom];
    const lr_expr *order;
    if (f.kind == LR_EXPR_SYMBOL)
        return lr_expr_symbol(atoms->pool, out, atom.index);
    if (f.kind == LR_EXPR_ZETA && atom.index)
        return LR_FAIL(atoms->pool, LR_UNDEFINED,
                       "the value needs a derivative of zeta that has no closed form");
    *out = f.kind == LR_EXPR_PI      ? &lr_expr_pi
           : f.kind == LR_EXPR_I     ? &lr_expr_i
           : f.kind == LR_EXPR_EULER ? &lr_expr_euler
                                     : atom.tree;
    if (!*out) {
        LR_TRY(lr_exact_tree(atoms, out, &atom.argument));
        atoms->atoms[f.atom].tree = *out;
    }
    if (f.kind != LR_EXPR_POLYGAMMA)
        return f.kind >= LR_EXPR_EXP ? lr_expr_unary(atoms->pool, out, f.kind, *out) : LR_OK;
    LR_TRY(lr_expr_ratio(atoms->pool, &order, (int32_t)atom.index, 1));
    return lr_expr_binary(atoms->pool, out, f.kind, order, *out);
}

/* A factor without the sign of its exponent. */
static lr_status factor_tree(lr_atoms *atoms, const lr_expr **out, written_factor f)
{
    const uint32_t order = f.kind == LR_EXPR_POWER ? atoms->atoms[f.atom].index : 1;
    const int32_t size = f.exponent < 0 ? -f.exponent : f.exponent;
    LR_TRY(base_tree(atoms, out, f));
    if (order > 1 && (*out)->number && mpq_cmp_si((*out)->number, -1, 1) == 0)
        return lr_expr_root_of_unity(atoms->pool, out, size, order);
    return size == 1 && order == 1 ? LR_OK : lr_expr_power(atoms->pool, out, *out, size, order);
}

static lr_status push_integer_tree(lr_pool *pool, lr_exprs *list, mpz_srcptr integer)
{
    mpq_ptr q;
    const lr_expr *e;
    LR_NEW_RATIONALS(q, pool, 1);
    mpq_set_z(q, integer);
    LR_TRY(lr_expr_number(pool, &e, q));
    return lr_exprs_push(pool, list, e);
}

/* Spreads a coefficient over the two sides of a quotient, as in 1/(2*pi). */
static lr_status push_coefficient(lr_pool *pool, lr_exprs *sides, const lr_expr *c, bool quotient)
{
    if (c->kind == LR_EXPR_QUOTIENT && quotient) {
        LR_TRY(lr_exprs_push(pool, &sides[0], c->operands[0]));
        return lr_exprs_push(pool, &sides[1], c->operands[1]);
    }
    if (c->kind == LR_EXPR_NUMBER && !lr_expr_is_integer(c) && quotient) {
        LR_TRY(push_integer_tree(pool, &sides[0], mpq_numref(c->number)));
        return push_integer_tree(pool, &sides[1], mpq_denref(c->number));
    }
    return lr_expr_is_one(c) ? LR_OK : lr_exprs_push(pool, &sides[0], c);
}

/* Multiplies a tree by a product of atoms. */
static lr_status attach_product(lr_atoms *atoms, const lr_expr **tree, uint32_t product)
{
    lr_exprs sides[2] = {{0}, {0}};
    written_factors factors;
    const lr_expr *e;
    bool quotient = false;
    LR_TRY(list_factors(atoms, &factors, product));
    for (size_t i = 0; i < factors.count; i++)
        quotient |= factors.items[i].exponent < 0;
    LR_TRY(push_coefficient(atoms->pool, sides, *tree, quotient));
    for (size_t i = 0; i < factors.count; i++)
        if (factors.items[i].exponent) {
            LR_TRY(factor_tree(atoms, &e, factors.items[i]));
            LR_TRY(lr_exprs_push(atoms->pool, &sides[factors.items[i].exponent < 0], e));
        }
    LR_TRY(lr_expr_nary(atoms->pool, tree, LR_EXPR_PRODUCT, sides[0].items, sides[0].count));
    if (!quotient)
        return LR_OK;
    LR_TRY(lr_expr_nary(atoms->pool, &e, LR_EXPR_PRODUCT, sides[1].items, sides[1].count));
    return lr_expr_binary(atoms->pool, tree, LR_EXPR_QUOTIENT, *tree, e);
}

/* ---- Collecting terms */

/* Splits each product into the atoms chosen and the others. */
static lr_status split_products(lr_atoms *atoms, uint32_t *chosen, uint32_t *others,
                                const lr_exact *a, atom_choice choice)
{
    for (size_t t = 0; t < a->length; t++)
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom_power f = lr_atoms_factor(atoms, p);
            uint32_t *side = choice(atoms, f) ? chosen : others;
            LR_TRY(lr_atoms_times(atoms, side + t, f.atom, f.exponent));
        }
    return LR_OK;
}

static int earlier_product_first(const void *data, uint32_t a, uint32_t b)
{
    const uint32_t *products = data;
    return (products[a] > products[b]) - (products[a] < products[b]);
}

/* A sum with one term for each product of the atoms chosen. */
static lr_status collected_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a,
                                atom_choice choice, tree_maker coefficient_tree)
{
    uint32_t *chosen, *order;
    lr_exprs terms = {0};
    LR_NEW(chosen, atoms->pool, 2 * a->length);
    uint32_t *others = chosen + a->length;
    LR_TRY(split_products(atoms, chosen, others, a, choice));
    LR_TRY(lr_sort_range(atoms->pool, &order, a->length, earlier_product_first, chosen));
    for (size_t i = 0; i < a->length; i++) {
        const uint32_t t = order[i];
        lr_exact coefficient = {1, others + t, lr_at(atoms->field, a->values, t)};
        LR_TRY(lr_exact_gather(atoms, &atoms->one, &coefficient));
        if (i + 1 < a->length && chosen[order[i + 1]] == chosen[t])
            continue;
        LR_TRY(lr_exact_take(atoms->pool, &coefficient, atoms));
        LR_TRY(coefficient_tree(atoms, out, &coefficient));
        LR_TRY(attach_product(atoms, out, chosen[t]));
        LR_TRY(lr_exprs_push(atoms->pool, &terms, *out));
    }
    return lr_expr_nary(atoms->pool, out, LR_EXPR_SUM, terms.items, terms.count);
}

static lr_status add_polynomial_terms(lr_atoms *atoms, lr_builder *builder, const lr_exact *a,
                                      size_t t, lr_exp *m)
{
    const lr_place *place = atoms->place;
    for (size_t b = 0; b < atoms->field->degree; b++) {
        const lr_exp *standard = place->basis + b * lr_ring_width(&place->ring);
        for (uint32_t var = 0; var < builder->table.ring.nvars; var++)
            m[var] = var < place->ring.nvars ? standard[var] : 0;
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom_power f = lr_atoms_factor(atoms, p);
            m[atoms->atoms[f.atom].index] = (lr_exp)f.exponent;
        }
        LR_TRY(lr_monomial_finish(atoms->pool, &builder->table.ring, m));
        LR_TRY(lr_builder_add_term(builder, lr_exact_coordinates(atoms, a, t) + b, m));
    }
    return LR_OK;
}

/* Of a value whose atoms are all symbols, with positive exponents. */
static lr_status polynomial_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a)
{
    lr_ring ring = atoms->place->ring;
    for (size_t atom = 0; atom < atoms->count; atom++)
        if (atoms->atoms[atom].kind == LR_ATOM_SYMBOL)
            ring.nvars = LR_MAX(ring.nvars, atoms->atoms[atom].index + 1);
    LR_SCRATCH(scratch, atoms->pool);
    lr_builder *builder;
    lr_exp *m;
    lr_poly f;
    LR_NEW(builder, scratch, 1);
    LR_NEW(m, scratch, lr_ring_width(&ring));
    LR_TRY(lr_builder_init(scratch, builder, &ring));
    for (size_t t = 0; t < a->length; t++)
        LR_TRY(add_polynomial_terms(atoms, builder, a, t, m));
    LR_TRY(lr_builder_finish(atoms->pool, &f, builder));
    LR_TRY(lr_polynomial_value(atoms->pool, out, &f));
    return lr_pool_end(scratch);
}

static bool has_negative_power(const lr_atoms *atoms, const lr_exact *a, uint32_t kinds)
{
    for (size_t t = 0; t < a->length; t++)
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom_power f = lr_atoms_factor(atoms, p);
            if (f.exponent < 0 && kinds >> atoms->atoms[f.atom].kind & 1)
                return true;
        }
    return false;
}

/* Of a value without functions. */
static lr_status fraction_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a)
{
    lr_exact top = *a;
    uint32_t product = 0;
    if (has_negative_power(atoms, a, UINT32_MAX))
        LR_TRY(lr_exact_together(atoms, &top, &product, a));
    LR_TRY(collected_tree(atoms, out, &top, is_outside_polynomials, polynomial_tree));
    return top.length ? attach_product(atoms, out, product) : LR_OK;
}

lr_status lr_polynomial_value(lr_pool *pool, const lr_expr **out, const lr_poly *f)
{
    if (f->length == 0)
        return lr_expr_ratio(pool, out, 0, 1);
    return lr_poly_is_constant(f) ? lr_expr_number(pool, out, f->coefficients)
                                  : lr_expr_poly(pool, out, f);
}

/* ---- The short form */

/* Takes out of a sum what all its terms multiply by, and what they all divide by. */
static lr_status take_out_common(lr_atoms *atoms, lr_exact *a, uint32_t *product)
{
    lr_exact multiplier;
    *product = 0;
    for (uint32_t p = a->length ? a->at[0] : 0; p; p = lr_atoms_factor(atoms, p).rest) {
        lr_atom_power f = lr_atoms_factor(atoms, p);
        for (size_t t = 1; t < a->length && f.exponent; t++) {
            const int32_t e = lr_atoms_exponent(atoms, a->at[t], f.atom);
            f.exponent = f.exponent > 0 ? LR_MIN(f.exponent, LR_MAX(e, 0))
                                        : LR_MAX(f.exponent, LR_MIN(e, 0));
        }
        LR_TRY(lr_atoms_times(atoms, product, f.atom, f.exponent));
    }
    LR_TRY(lr_exact_reciprocal(atoms, &multiplier, *product));
    return lr_exact_mul(atoms, a, &multiplier, a);
}

static bool has_function_atom(const lr_atoms *atoms, const lr_exact *a)
{
    for (size_t t = 0; t < a->length; t++)
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest)
            if (is_function_atom(atoms, lr_atoms_factor(atoms, p)))
                return true;
    return false;
}

/* Puts a sum over one denominator, which joins the product, unless it would have more than `most`
 * terms there. */
static lr_status join_terms_if_short(lr_atoms *atoms, lr_exact *a, uint32_t *product, size_t most)
{
    lr_exact top;
    double terms;
    uint32_t common;
    LR_TRY(lr_exact_terms_together(atoms, &terms, a));
    if (a->length < 2 || terms > LR_MOST_TERMS_TOGETHER)
        return LR_OK;
    LR_TRY(lr_exact_together(atoms, &top, &common, a));
    if (top.length > most)
        return LR_OK;
    *a = top;
    for (; common; common = lr_atoms_factor(atoms, common).rest) {
        const lr_atom_power f = lr_atoms_factor(atoms, common);
        LR_TRY(lr_atoms_times(atoms, product, f.atom, f.exponent));
    }
    return LR_OK;
}

static lr_status factored_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a)
{
    lr_exact rest = *a;
    uint32_t product;
    LR_TRY(take_out_common(atoms, &rest, &product));
    const bool functions = has_function_atom(atoms, &rest);
    LR_TRY(
        join_terms_if_short(atoms, &rest, &product, functions ? rest.length - 1 : 2 * rest.length));
    LR_TRY(functions ? collected_tree(atoms, out, &rest, is_function_atom, factored_tree)
                     : collected_tree(atoms, out, &rest, is_outside_polynomials, polynomial_tree));
    return rest.length ? attach_product(atoms, out, product) : LR_OK;
}

/* No relation cancels a divisor, so terms may combine only once they share their denominator. That
 * form is kept if it is shorter, and not tried if it would first be far longer. */
lr_status lr_exact_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a)
{
    lr_exact top = *a;
    uint32_t product = 0;
    double terms = 0;
    if (atoms->factored)
        return factored_tree(atoms, out, a);
    if (a->length > 1 && has_negative_power(atoms, a, 1 << LR_ATOM_DIVISOR))
        LR_TRY(lr_exact_terms_together(atoms, &terms, a));
    if (terms > 0 && terms <= LR_MOST_TERMS_TOGETHER)
        LR_TRY(lr_exact_together(atoms, &top, &product, a));
    if (top.length >= a->length)
        return collected_tree(atoms, out, a, is_function_atom, fraction_tree);
    LR_TRY(collected_tree(atoms, out, &top, is_function_atom, fraction_tree));
    return top.length ? attach_product(atoms, out, product) : LR_OK;
}
