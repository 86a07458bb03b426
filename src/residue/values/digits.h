/* Numbers at every zero: the coordinates, the residue and the total, in decimal and as doubles. */
#ifndef LR_RESIDUE_VALUES_DIGITS_H
#define LR_RESIDUE_VALUES_DIGITS_H

#include "residue/values/value.h"

enum { LR_MAX_DIGITS = 100000 };

/* A complex number. Each part is "0" if it is proved to be zero, such as "0e-200" if all that is
 * proved is that its size is below 1e-200, and otherwise has the significant digits asked for. */
typedef struct {
    const char *re, *im; /* `im` is NULL if the number is proved to be real */
    double re_double, im_double;
} lr_digits;

typedef struct {
    size_t component;
    lr_digits *point; /* a coordinate for each variable */
    lr_digits residue;
} lr_zero_digits;

typedef struct {
    size_t count;
    /* By component. Within one, real zeros come first, and then they ascend by the real and the
     * imaginary part of the first coordinate, of the second, and so on. */
    lr_zero_digits *zeros;
    lr_digits total; /* over the zeros listed */
} lr_digits_answer;

/* Evaluates an answer of lr_evaluate at every zero. If `near` is not NULL it holds a constant tree
 * for each variable, and only the zero nearest to that point is listed. Gives LR_ARGUMENT if a
 * value has symbols other than the variables. Only the primes of the evaluator's map are read.
 *
 * Over Q there are no `generators`, and the field has degree 1. Otherwise its generators are the
 * last variables of the primes and of the values. Only the zeros are listed whose last coordinates
 * are nearest to the constant trees `generators`. Then the sums of `values` are not read, and its
 * total, if there is one, is a tree in the generators. `near` concerns the other variables. */
LR_MUST_USE lr_status lr_evaluate_digits(lr_pool *pool, lr_digits_answer *out,
                                         lr_evaluator *evaluator, const lr_residue_answer *values,
                                         uint32_t digits, const lr_exprs *near,
                                         const lr_exprs *generators, size_t field_degree);

/* A tree without symbols. The coordinate infinity has the text "inf". */
LR_MUST_USE lr_status lr_constant_digits(lr_pool *pool, lr_digits *out, const lr_expr *constant,
                                         uint32_t digits);

/* The same as lr_evaluate_digits for an answer with no primes behind it: each component is one
 * point, and its coordinates, the residues and the total are trees without symbols. */
LR_MUST_USE lr_status lr_digits_at_points(lr_pool *pool, lr_digits_answer *out,
                                          const lr_map_answer *points,
                                          const lr_residue_answer *values, uint32_t digits);

/* Writes the real and imaginary part of the plain derivative d^order of a function at a zero, whose
 * coordinates are given as such pairs too. */
typedef lr_status (*lr_numeric_source)(lr_pool *pool, double *out, const double *point,
                                       const lr_exp *order, void *data);

/* The residues of a function that is known only through its derivatives, as doubles. They are as
 * accurate as those derivatives allow, so residues and the total come with NULL for their texts. */
LR_MUST_USE lr_status lr_evaluate_numeric(lr_pool *pool, lr_digits_answer *out,
                                          lr_evaluator *evaluator, lr_numeric_source source,
                                          void *data);

#endif
