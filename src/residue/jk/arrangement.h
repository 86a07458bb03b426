/* A product of powers of affine-linear forms, and the flats on which some of them vanish.
 *
 * A form is a row of integers: its charge, then its constant term in a basis of constants that are
 * independent over Q, such as 1, a and sqrt(2). So which hyperplanes meet is decided exactly, and
 * the same way for all generic values of the parameters. */
#ifndef LR_RESIDUE_JK_ARRANGEMENT_H
#define LR_RESIDUE_JK_ARRANGEMENT_H

#include "poly/table.h"

typedef struct {
    uint32_t nvars, width;
    /* The factors of the denominator come first, and only they have charges that count. The other
     * forms belong to the numerator, and their first entry that is not zero is positive. */
    uint32_t nfactors, count;
    mpz_ptr rows;       /* primitive, and distinct within either kind */
    int32_t *exponents; /* in the integrand, so negative for a factor */
    mpq_ptr scalar;     /* what the rows were divided by */
    mpz_ptr eta;        /* a row too */
} lr_arrangement;

/* An empty product, with room for `capacity` forms. */
LR_MUST_USE lr_status lr_arrangement_new(lr_pool *pool, lr_arrangement *out, mpq_srcptr eta,
                                         uint32_t nvars, uint32_t width, size_t capacity);
/* Multiplies by a power of a form whose charge is not zero. All the factors come first. */
LR_MUST_USE lr_status lr_arrangement_times(lr_pool *pool, lr_arrangement *a, mpq_srcptr form,
                                           int32_t exponent, bool is_factor);

static inline mpz_ptr lr_arrangement_row(const lr_arrangement *a, uint32_t form)
{
    return a->rows + (size_t)form * a->width;
}

/* The form of the given kind with this row, or LR_ABSENT. */
uint32_t lr_arrangement_find(const lr_arrangement *a, mpz_srcptr row, bool is_factor);
/* Makes the first entry that is not zero positive. Gives its former sign, or 0 if there is none. */
int lr_row_orient(mpz_ptr row, size_t length);

/* Each variable as a form in those that are still free, over a positive denominator. */
typedef struct {
    const lr_arrangement *arrangement;
    mpz_ptr coordinates, denominator;
    mpz_ptr work;
} lr_flat;

/* A copy of a flat, or with NULL the whole space. */
LR_MUST_USE lr_status lr_flat_new(lr_pool *pool, lr_flat *out, const lr_arrangement *a,
                                  const lr_flat *from);
/* A positive multiple of a row, on the flat. Tells whether it varies there. */
bool lr_flat_restrict(mpz_ptr out, const lr_flat *flat, mpz_srcptr row);
/* Meets the flat with the hyperplane of a form, unless the form is constant on it. */
void lr_flat_cut(lr_flat *flat, uint32_t form);

/* The hyperplanes that some forms cut out of a flat. */
typedef struct {
    uint32_t count;
    uint32_t *starts;  /* of each hyperplane in `members`, and then the end */
    uint32_t *members; /* places in the list of forms, ascending for each hyperplane */
    mpz_ptr rows;      /* for each place, the restricted form: primitive and oriented */
    int *signs;        /* for each place, what orienting multiplied it by */
} lr_sections;

/* With `forms` NULL the list is all of them. */
LR_MUST_USE lr_status lr_flat_sections(lr_pool *pool, lr_sections *out, const lr_flat *flat,
                                       const uint32_t *forms, uint32_t count);

#endif
