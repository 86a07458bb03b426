/* Exact values of elementary functions at a zero: sums of coefficients in a field K times products
 * of atoms, such as pi, a parameter, or exp of an earlier value.
 *
 * Sums and products treat atoms as unknowns, so they are cheap and always right. lr_exact_reduce
 * then applies what is known about atoms. A value that reduces to no terms is zero. The converse
 * can fail, so whatever must not be zero is proved not to be, by lr_exact_require_nonzero. */
#ifndef LR_EXACT_EXACT_H
#define LR_EXACT_EXACT_H

#include "expr/expr.h"
#include "linalg/sparse.h"
#include "numeric/ball.h"

/* Its indices are the numbers of products of atoms; product 0 is 1. `(lr_exact){0}` is zero. */
typedef lr_sparse lr_exact;

typedef enum {
    LR_ATOM_I,
    LR_ATOM_PI,
    LR_ATOM_EULER,
    LR_ATOM_SYMBOL,  /* symbol number `index` */
    LR_ATOM_DIVISOR, /* the argument itself, a sum that is not zero */
    LR_ATOM_ROOT,    /* the principal root of order `index` */
    LR_ATOM_EXP,
    LR_ATOM_LOG,
    LR_ATOM_SIN,
    LR_ATOM_COS,
    LR_ATOM_SINH,
    LR_ATOM_COSH,
    LR_ATOM_ATAN,
    LR_ATOM_ASIN,
    LR_ATOM_ASINH,
    LR_ATOM_ACOSH,
    LR_ATOM_ATANH,
    LR_ATOM_GAMMA,
    LR_ATOM_POLYGAMMA, /* of order `index` */
    LR_ATOM_ZETA       /* or its Taylor coefficient of order `index`, which no tree can say */
} lr_atom_kind;

typedef struct {
    lr_atom_kind kind;
    uint32_t index;
    lr_exact argument;
    uint32_t nesting; /* of atoms within atoms */
    uint64_t written; /* the atoms in its argument, with all their repeats when written out */
    bool conjugates;  /* whether it can differ between the zeros, as exp(x) does and pi does not */
    const lr_expr *tree; /* of the argument, once it was needed */
} lr_atom;

/* A product is a list: atom^exponent times the product `rest`, whose atoms are all earlier ones. */
typedef struct {
    uint32_t atom;
    int32_t exponent;
    uint32_t rest;
} lr_atom_power;

/* The zeros of a prime, as far as exact values need them. Modulo primes only the field, the point
 * and the number of variables are used, and only rational functions have values. */
typedef struct {
    const lr_field *field;
    const void *point;   /* the classes of the variables */
    lr_ring ring;        /* of the prime */
    const lr_exp *basis; /* the monomial of each coordinate of the field, ascending */
    /* Sets `*proved` if it can prove that a tree is not zero at any of the zeros. */
    lr_status (*nonzero)(lr_pool *pool, bool *proved, const lr_expr *e, void *data);
    void *data;
} lr_place;

/* The atoms and products met so far. Values live in `pool` unless a function takes another. */
typedef struct {
    lr_pool *pool;
    const lr_place *place;
    const lr_field *field;
    bool cartesian; /* writes exp(I*a) as cos(a) + I*sin(a), so that conjugates add up to reals */
    /* Keeps values short: powers of sums are not multiplied out, fractions stay apart, and a root
     * of unity is one atom. */
    bool factored;
    size_t count, capacity;
    lr_atom *atoms;
    lr_atom_power *pending; /* work space, one for each atom */
    lr_table products;
    lr_accumulator sum;
    lr_exact one;
    lr_balls tangents; /* which keep the tangent numbers, once one is needed */
} lr_atoms;

/* ---- Atoms as unknowns (exact.c). In all functions `out` may be an input. */

LR_MUST_USE lr_status lr_atoms_init(lr_pool *pool, lr_atoms *out, const lr_place *place);
/* The last factor of a product other than 0. */
lr_atom_power lr_atoms_factor(const lr_atoms *atoms, uint32_t product);
/* The exponent of an atom in a product. */
int32_t lr_atoms_exponent(const lr_atoms *atoms, uint32_t product, uint32_t atom);
/* The product times atom^exponent. */
LR_MUST_USE lr_status lr_atoms_times(lr_atoms *atoms, uint32_t *product, uint32_t atom,
                                     int32_t exponent);

LR_MUST_USE lr_status lr_exact_rational(lr_atoms *atoms, lr_exact *out, mpq_srcptr q);
LR_MUST_USE lr_status lr_exact_ratio(lr_atoms *atoms, lr_exact *out, int32_t top, uint32_t bottom);
/* c * product, where a NULL stands for 1. It refers to c, which is not zero. */
LR_MUST_USE lr_status lr_exact_term(lr_atoms *atoms, lr_exact *out, void *c, uint32_t product);
LR_MUST_USE lr_status lr_exact_reciprocal(lr_atoms *atoms, lr_exact *out, uint32_t product);
/* An atom as it stands, with nothing folded. The argument is reduced, or NULL if there is none. */
LR_MUST_USE lr_status lr_exact_atom(lr_atoms *atoms, lr_exact *out, lr_atom_kind kind,
                                    uint32_t index, const lr_exact *argument, int32_t exponent);

/* A sum of products: gather each a * b, then take the sum, with no other call in between. */
LR_MUST_USE lr_status lr_exact_gather(lr_atoms *atoms, const lr_exact *a, const lr_exact *b);
LR_MUST_USE lr_status lr_exact_take(lr_pool *pool, lr_exact *out, lr_atoms *atoms);

LR_MUST_USE lr_status lr_exact_mul(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                   const lr_exact *b);
/* a + times * b */
LR_MUST_USE lr_status lr_exact_add(lr_atoms *atoms, lr_exact *out, const lr_exact *a, int32_t times,
                                   const lr_exact *b);
/* a * top / bottom */
LR_MUST_USE lr_status lr_exact_scale(lr_atoms *atoms, lr_exact *out, const lr_exact *a, int32_t top,
                                     uint32_t bottom);
/* Gives LR_LIMIT if the square of a would have numbers too long to multiply promptly. */
LR_MUST_USE lr_status lr_exact_afford_square(lr_pool *pool, const lr_atoms *atoms,
                                             const lr_exact *a);

/* a or 1/a, for a sign of 1 or -1, as a rational times one atom. The sum a is not zero. */
LR_MUST_USE lr_status lr_exact_power_of_sum(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                            int32_t sign);

/* The sign of the last coordinate that is not zero: a and -a differ in it. */
int lr_exact_sign(const lr_atoms *atoms, const lr_exact *a);
bool lr_exact_equal(const lr_atoms *atoms, const lr_exact *a, const lr_exact *b);
/* Whether all its atoms have kinds in a set, which has bit k for kind k. */
bool lr_exact_has_only(const lr_atoms *atoms, const lr_exact *a, uint32_t kinds);
/* Whether it can differ between the zeros. */
bool lr_exact_conjugates(const lr_atoms *atoms, const lr_exact *a);
/* Whether one of its atoms can. */
bool lr_exact_atoms_conjugate(const lr_atoms *atoms, const lr_exact *a);
/* Whether an atom occurs in one of its products. */
bool lr_exact_has_atom(const lr_atoms *atoms, const lr_exact *a, uint32_t atom);
/* The coefficient of a term if it is rational, or NULL. */
mpq_srcptr lr_exact_rational_at(const lr_atoms *atoms, const lr_exact *a, size_t term);

/* The value if it is a rational other than 0, or NULL. */
mpq_srcptr lr_exact_as_rational(const lr_atoms *atoms, const lr_exact *a);

static inline bool lr_exact_is_scalar(const lr_exact *a)
{
    return a->length == 0 || (a->length == 1 && a->at[0] == 0);
}

/* Whether it is an element of a field of characteristic 0, other than 0. */
static inline bool lr_exact_is_number(const lr_atoms *atoms, const lr_exact *a)
{
    return a->length && lr_exact_is_scalar(a) && atoms->field->contents == LR_RATIONALS;
}

/* The product by such a number, which changes only the coefficients. */
LR_MUST_USE lr_status lr_exact_times_number(lr_pool *pool, lr_exact *out, const lr_atoms *atoms,
                                            const lr_exact *a, const lr_exact *number);

/* The coordinates over Q of a term's coefficient. */
static inline mpq_ptr lr_exact_coordinates(const lr_atoms *atoms, const lr_exact *a, size_t term)
{
    return lr_at(atoms->field, a->values, term);
}

/* ---- Relations between atoms (relations.c) */

/* Uses I^2 = -1, exp(a) exp(b) = exp(a + b), sqrt(a)^2 = a, sin^2 + cos^2 = 1 and their kin. */
LR_MUST_USE lr_status lr_exact_reduce(lr_atoms *atoms, lr_exact *out, const lr_exact *a);
/* The reduced a^exponent. */
LR_MUST_USE lr_status lr_exact_pow(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                   uint32_t exponent);
/* a^q as a whole power times a proper root. A negative whole power is left out. */
LR_MUST_USE lr_status lr_exact_proper_root(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                           mpq_srcptr q);
/* Writes a reduced value as top * product, so that no atom divides all of top or has a negative
 * power in it. Exponentials, roots and I stay where they are. */
LR_MUST_USE lr_status lr_exact_together(lr_atoms *atoms, lr_exact *top, uint32_t *product,
                                        const lr_exact *a);
/* A bound on the terms that a has over a common denominator, before any combine. It is not
 * accurate past LR_MOST_TERMS_TOGETHER. */
enum { LR_MOST_TERMS_TOGETHER = 5000 };
LR_MUST_USE lr_status lr_exact_terms_together(lr_atoms *atoms, double *out, const lr_exact *a);
/* Reduces a value with its powers of sums multiplied out, even if the atoms are `factored`. */
LR_MUST_USE lr_status lr_exact_unfold(lr_atoms *atoms, lr_exact *out, const lr_exact *a);

/* ---- Division (divide.c) */

/* Gives LR_UNDEFINED unless a reduced value is proved to be nonzero at every zero. The message says
 * that the numerator has a `singularity`. */
LR_MUST_USE lr_status lr_exact_require_nonzero(lr_atoms *atoms, const lr_exact *a,
                                               const char *singularity);
LR_MUST_USE lr_status lr_exact_invert(lr_atoms *atoms, lr_exact *out, const lr_exact *a);
/* Whether a theorem says that a reduced value is not zero. */
bool lr_exact_is_plainly_nonzero(const lr_atoms *atoms, const lr_exact *a);

/* ---- Functions, on their principal branches, with known values folded (elementary.c, angles.c).
 * Results are reduced. The caller has made sure that the function is regular at the argument. */

LR_MUST_USE lr_status lr_exact_exp(lr_atoms *atoms, lr_exact *out, const lr_exact *a);
LR_MUST_USE lr_status lr_exact_log(lr_atoms *atoms, lr_exact *out, const lr_exact *a);
LR_MUST_USE lr_status lr_exact_root(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                    mpq_srcptr exponent);
/* One of LR_ATOM_ATAN to LR_ATOM_ATANH. */
LR_MUST_USE lr_status lr_exact_arc(lr_atoms *atoms, lr_exact *out, lr_atom_kind kind,
                                   const lr_exact *a);

/* A cosine and a sine, or their hyperbolic kin. */
typedef struct {
    lr_exact cos, sin;
} lr_rotation;

LR_MUST_USE lr_status lr_exact_rotation(lr_atoms *atoms, lr_rotation *out, const lr_exact *angle,
                                        bool hyperbolic);
/* Writes a reduced value as real + I * imaginary, with no atom I in either. */
LR_MUST_USE lr_status lr_exact_split(lr_atoms *atoms, lr_exact *real, lr_exact *imaginary,
                                     const lr_exact *a);
/* Writes a reduced value as rest + q * pi, with a rational q. */
LR_MUST_USE lr_status lr_exact_split_pi(lr_atoms *atoms, lr_exact *rest, lr_exact *q_pi,
                                        const lr_exact *a);

/* ---- Back to trees (tree.c) */

/* A number node if f is constant; otherwise a node that refers to the terms of f. */
LR_MUST_USE lr_status lr_polynomial_value(lr_pool *pool, const lr_expr **out, const lr_poly *f);
/* A reduced value, with one term for each product of functions. The tree lies in the atoms' pool.
 */
LR_MUST_USE lr_status lr_exact_tree(lr_atoms *atoms, const lr_expr **out, const lr_exact *a);

#endif
