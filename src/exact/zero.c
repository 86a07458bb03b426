/* A ball shows that a value is not zero. To show that it is, every elementary function is written
 * in exp and log, whose relations are complete enough, and all is put over one denominator. */
#include "exact/zero.h"

#include "exact/gamma.h"

/* ---- The exponential form */

typedef struct {
    lr_atoms *atoms;
    lr_exact *images; /* of the atoms, where they are known */
    bool *known;
    lr_exact i;
} exponential_form;

/* sqrt(constant + a) */
static lr_status root_of_sum(lr_atoms *atoms, lr_exact *out, int32_t constant, const lr_exact *a)
{
    lr_exact half;
    LR_TRY(lr_exact_ratio(atoms, &half, 1, 2));
    LR_TRY(lr_exact_add(atoms, out, a, constant, &atoms->one));
    LR_TRY(lr_exact_reduce(atoms, out, out));
    return out->length ? lr_exact_root(atoms, out, out, half.values) : LR_OK;
}

/* (exp(u) + sign exp(-u))/2 */
static lr_status mean_of_exponentials(lr_atoms *atoms, lr_exact *u, int32_t sign)
{
    lr_exact down;
    LR_TRY(lr_exact_scale(atoms, &down, u, -1, 1));
    LR_TRY(lr_exact_exp(atoms, &down, &down));
    LR_TRY(lr_exact_exp(atoms, u, u));
    LR_TRY(lr_exact_add(atoms, u, u, sign, &down));
    return lr_exact_scale(atoms, u, u, 1, 2);
}

static lr_status atanh_by_logarithms(lr_atoms *atoms, lr_exact *u)
{
    lr_exact down;
    LR_TRY(lr_exact_add(atoms, &down, &atoms->one, -1, u));
    LR_TRY(lr_exact_log(atoms, &down, &down));
    LR_TRY(lr_exact_add(atoms, u, &atoms->one, 1, u));
    LR_TRY(lr_exact_log(atoms, u, u));
    LR_TRY(lr_exact_add(atoms, u, u, -1, &down));
    return lr_exact_scale(atoms, u, u, 1, 2);
}

/* log(u + sqrt(u^2 + 1)), or log(u + sqrt(u + 1) sqrt(u - 1)) */
static lr_status area_by_logarithm(lr_atoms *atoms, lr_exact *u, bool cosine)
{
    lr_exact root = *u, other = atoms->one;
    LR_TRY(cosine ? root_of_sum(atoms, &other, -1, u) : lr_exact_mul(atoms, &root, u, u));
    LR_TRY(root_of_sum(atoms, &root, 1, &root));
    LR_TRY(lr_exact_gather(atoms, &atoms->one, u));
    LR_TRY(lr_exact_mul(atoms, u, &root, &other));
    return lr_exact_log(atoms, u, u);
}

/* Applies the function of an atom to u, taking a circular one for its hyperbolic kin. */
static lr_status apply_by_exponentials(lr_atoms *atoms, lr_exact *u, const lr_atom *atom)
{
    lr_exact exponent;
    switch (atom->kind) {
    case LR_ATOM_ROOT:
        LR_TRY(lr_exact_ratio(atoms, &exponent, 1, atom->index));
        return lr_exact_root(atoms, u, u, exponent.values);
    case LR_ATOM_EXP:
        return lr_exact_exp(atoms, u, u);
    case LR_ATOM_LOG:
        return lr_exact_log(atoms, u, u);
    case LR_ATOM_SIN:
    case LR_ATOM_SINH:
        return mean_of_exponentials(atoms, u, -1);
    case LR_ATOM_COS:
    case LR_ATOM_COSH:
        return mean_of_exponentials(atoms, u, 1);
    case LR_ATOM_ATAN:
    case LR_ATOM_ATANH:
        return atanh_by_logarithms(atoms, u);
    case LR_ATOM_ASIN:
    case LR_ATOM_ASINH:
    case LR_ATOM_ACOSH:
        return area_by_logarithm(atoms, u, atom->kind == LR_ATOM_ACOSH);
    case LR_ATOM_GAMMA:
        return lr_exact_gamma(atoms, u, u, true);
    case LR_ATOM_POLYGAMMA:
        return lr_exact_polygamma(atoms, u, atom->index, u, true);
    case LR_ATOM_DIVISOR:
        return LR_OK;
    default:
        return lr_exact_atom(atoms, u, atom->kind, atom->index, u, 1);
    }
}

static lr_status in_exponentials(exponential_form *form, lr_exact *out, const lr_exact *a);

/* cos(u) = cosh(I u), and each odd circular function has f(u) = -I g(I u) for its kin g. */
static lr_status find_image(exponential_form *form, uint32_t id)
{
    lr_atoms *atoms = form->atoms;
    const lr_atom atom = atoms->atoms[id];
    const bool odd =
        atom.kind == LR_ATOM_SIN || atom.kind == LR_ATOM_ATAN || atom.kind == LR_ATOM_ASIN;
    lr_exact *u = form->images + id;
    bool vanishes = false;
    form->known[id] = true;
    LR_TRY(in_exponentials(form, u, &atom.argument));
    LR_TRY(lr_exact_cancel(atoms, u));
    if (atom.kind >= LR_ATOM_EXP && u->length > 1)
        LR_TRY(lr_exact_vanishes_algebraically(atoms, &vanishes, u));
    if (vanishes)
        *u = (lr_exact){0};
    if (odd || atom.kind == LR_ATOM_COS)
        LR_TRY(lr_exact_mul(atoms, u, &form->i, u));
    LR_TRY(apply_by_exponentials(atoms, u, &atom));
    if (!odd)
        return LR_OK;
    LR_TRY(lr_exact_mul(atoms, u, &form->i, u));
    return lr_exact_scale(atoms, u, u, -1, 1);
}

static lr_status image_of_power(exponential_form *form, lr_exact *out, lr_atom_power f)
{
    if (!form->known[f.atom])
        LR_TRY(find_image(form, f.atom));
    *out = form->images[f.atom];
    if (f.exponent < 0)
        LR_TRY(lr_exact_invert(form->atoms, out, out));
    return lr_exact_pow(form->atoms, out, out, (uint32_t)LR_MAX(f.exponent, -f.exponent));
}

static lr_status in_exponentials(exponential_form *form, lr_exact *out, const lr_exact *a)
{
    lr_atoms *atoms = form->atoms;
    lr_exact *terms, factor;
    LR_NEW(terms, atoms->pool, a->length);
    for (size_t t = 0; t < a->length; t++) {
        LR_TRY(lr_exact_term(atoms, terms + t, lr_at(atoms->field, a->values, t), 0));
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            LR_TRY(image_of_power(form, &factor, lr_atoms_factor(atoms, p)));
            if (terms[t].length * factor.length > LR_MOST_TERMS_TOGETHER)
                return LR_FAIL(atoms->pool, LR_UNDEFINED, "a value is too long to be rewritten");
            LR_TRY(lr_exact_mul(atoms, terms + t, terms + t, &factor));
        }
    }
    for (size_t t = 0; t < a->length; t++)
        LR_TRY(lr_exact_gather(atoms, &atoms->one, terms + t));
    LR_TRY(lr_exact_take(atoms->pool, out, atoms));
    return lr_exact_reduce(atoms, out, out);
}

/* Leaves the value as it is if it is too long, or if a divisor defies proof in the new form. */
static lr_status rewrite_in_exponentials(lr_atoms *atoms, lr_exact *a)
{
    exponential_form form = {.atoms = atoms};
    lr_exact image;
    double terms;
    LR_TRY(lr_exact_terms_together(atoms, &terms, a));
    if (terms > LR_MOST_TERMS_TOGETHER)
        return LR_OK;
    LR_NEW(form.images, atoms->pool, atoms->count);
    LR_NEW(form.known, atoms->pool, atoms->count);
    LR_TRY(lr_exact_atom(atoms, &form.i, LR_ATOM_I, 0, NULL, 1));
    const lr_status status = in_exponentials(&form, &image, a);
    if (status == LR_OK)
        *a = image;
    return status == LR_UNDEFINED ? LR_OK : status;
}

/* ---- The test */

/* Multiplies a value by something that is not zero, so that it has no divisors, if it stays short.
 */
static lr_status clear_divisors(lr_atoms *atoms, lr_exact *a)
{
    for (uint32_t product = 1, round = 0; product && a->length > 1 && round < 8; round++) {
        double terms;
        LR_TRY(lr_exact_terms_together(atoms, &terms, a));
        if (terms > LR_MOST_TERMS_TOGETHER)
            break;
        LR_TRY(lr_exact_together(atoms, a, &product, a));
    }
    return LR_OK;
}

static lr_status prove_zero(lr_atoms *atoms, bool *proved, const lr_exact *a)
{
    lr_exact top = *a;
    LR_TRY(clear_divisors(atoms, &top));
    LR_TRY(rewrite_in_exponentials(atoms, &top));
    LR_TRY(clear_divisors(atoms, &top));
    return lr_exact_vanishes_algebraically(atoms, proved, &top);
}

/* A first ball at low precision settles nearly all values, at a fraction of the cost of the rest.
 */
lr_status lr_exact_decide(lr_atoms *atoms, lr_verdict *out, const lr_exact *a)
{
    const lr_expr *tree;
    bool proved = false;
    *out = a->length ? LR_IS_NONZERO : LR_IS_ZERO;
    if (a->length == 0 || lr_exact_is_plainly_nonzero(atoms, a))
        return LR_OK;
    LR_TRY(lr_exact_tree(atoms, &tree, a));
    if (atoms->place->ring.nvars == 0)
        LR_TRY(lr_ball_shows_nonzero(atoms->pool, &proved, tree, LR_FIRST_BALL));
    if (proved)
        return LR_OK;
    *out = LR_IS_ZERO;
    LR_TRY(prove_zero(atoms, &proved, a));
    if (proved)
        return LR_OK;
    LR_TRY(atoms->place->nonzero(atoms->pool, &proved, tree, atoms->place->data));
    *out = proved ? LR_IS_NONZERO : LR_IS_UNDECIDED;
    return LR_OK;
}

/* The terms and atoms of a value as it is written. */
static uint64_t written_size(const lr_atoms *atoms, const lr_exact *a)
{
    uint64_t size = a->length;
    for (size_t t = 0; t < a->length; t++)
        for (uint32_t p = a->at[t]; p; p = lr_atoms_factor(atoms, p).rest) {
            const lr_atom *atom = &atoms->atoms[lr_atoms_factor(atoms, p).atom];
            size += 1 + atom->written + atom->argument.length + 2 * (uint64_t)atom->nesting;
        }
    return size;
}

lr_status lr_exact_shorten(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    enum { FEW_TERMS = 64 };
    lr_exact image = *a;
    lr_verdict verdict = LR_IS_UNDECIDED;
    *out = *a;
    if (a->length > FEW_TERMS || lr_exact_is_scalar(a))
        return LR_OK;
    LR_TRY(lr_exact_cancel(atoms, out));
    LR_TRY(rewrite_in_exponentials(atoms, &image));
    LR_TRY(lr_exact_cancel(atoms, &image));
    if (written_size(atoms, &image) < written_size(atoms, out))
        *out = image;
    LR_TRY(lr_exact_decide(atoms, &verdict, out));
    if (verdict == LR_IS_ZERO)
        *out = (lr_exact){0};
    return LR_OK;
}
