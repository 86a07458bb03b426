/* The integrand of a Jeffrey-Kirwan residue, read from a question. Each term of a numerator is an
 * arrangement of linear forms, times other rational functions, times other functions. */
#ifndef LR_SOLVE_PRODUCTS_INTEGRAND_H
#define LR_SOLVE_PRODUCTS_INTEGRAND_H

#include "parametric/formula.h"
#include "residue/jk/symmetry.h"
#include "solve/products/linear.h"
#include "solve/products/lines.h"
#include "solve/question.h"

typedef struct {
    size_t numerator;
    lr_tree_powers linear;
    size_t first_form; /* where those are among the linear forms */
    lr_tree_powers fractions, functions;
    lr_lines lines; /* functions that may be singular, with whatever may cancel that */
    bool is_entire;

    lr_arrangement arrangement;
    lr_symmetry symmetry;
    lr_formula rest; /* the product of the fractions */
} lr_jk_term;

typedef struct {
    const lr_question *question;
    lr_domain domain;
    /* The forms of the factors, then x_i - b_i if the question has a point b, then the others. */
    lr_linear_forms forms;
    lr_tree_powers factors;  /* one for each denominator */
    lr_arrangement divisors; /* those alone */
    mpq_ptr eta;
    size_t count, capacity;
    lr_jk_term *terms;
} lr_jk_integrand;

/* It must stay where it is. Gives LR_ARGUMENT for a factor, an eta or a point of the wrong kind. */
LR_MUST_USE lr_status lr_jk_integrand_init(lr_pool *pool, lr_jk_integrand *out,
                                           const lr_question *q);

static inline bool lr_jk_term_has_functions(const lr_jk_term *term)
{
    return term->functions.bases.count + term->lines.count > 0;
}

#endif
