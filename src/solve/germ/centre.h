/* A question at a point, prepared for exact values, and the solvers that work on it.
 *
 * Exact values lie in a field whose generators are the first symbols. So inside, the declared
 * constants come first, then the variables and then the parameters. */
#ifndef LR_SOLVE_GERM_CENTRE_H
#define LR_SOLVE_GERM_CENTRE_H

#include "series/laurent.h"
#include "solve/question.h"

typedef struct {
    lr_pool *pool; /* for work */
    const lr_question *q;
    lr_solver ordinary;
    lr_atoms atoms;
    uint32_t first;                    /* the symbol of the first variable */
    const lr_expr **inward, **outward; /* what each symbol becomes */
    const lr_expr **point;             /* inside */
    bool proved;
    /* What a solver finds. The multiplicity is 0 if the form is holomorphic at the point. */
    size_t multiplicity;
    lr_exact *residues; /* one for each numerator */
    lr_table orders;    /* for a map: the z^a, and the residue of each */
    lr_exact *moments;
} lr_centre;

/* ---- centre.c */

LR_MUST_USE lr_status lr_centre_init(lr_pool *pool, lr_centre *out, const lr_question *q);
LR_MUST_USE lr_status lr_centre_inward(const lr_centre *centre, const lr_expr **out,
                                       const lr_expr *e);
/* The value of a constant tree of the question's, and the way back. */
LR_MUST_USE lr_status lr_centre_value(lr_centre *centre, lr_exact *out, const lr_expr *e);
LR_MUST_USE lr_status lr_centre_tree(lr_centre *centre, const lr_expr **out, const lr_exact *value);
/* The same for an answer: made as short as can be, and copied to a pool. */
LR_MUST_USE lr_status lr_centre_write(lr_pool *pool, const lr_expr **out, lr_centre *centre,
                                      const lr_exact *value);
LR_MUST_USE lr_status lr_origin(lr_pool *pool, lr_exprs *out, uint32_t nvars);
/* Passes on a refusal of the series, with its subject and its culprit, a tree inside or NULL. */
LR_MUST_USE lr_status lr_centre_blame(lr_centre *centre, lr_status status, const char *subject,
                                      const lr_expr *culprit);

/* A tree of the question's at a point inside. */
typedef struct {
    lr_chart chart;
    lr_series *series;
} lr_line_expansion;

LR_MUST_USE lr_status lr_expand_on_line(lr_centre *centre, lr_line_expansion *out, const lr_expr *e,
                                        const lr_expr *point);
/* The residue of its product with dx, and the order of that form's pole. */
LR_MUST_USE lr_status lr_residue_of_expansion(lr_centre *centre, lr_exact *out, size_t *order,
                                              lr_line_expansion *x);

/* Lets pass what could not be proved, where that only makes a bound less sharp. */
static inline lr_status lr_despite_refusal(lr_status status)
{
    return status == LR_UNDEFINED ? LR_OK : status;
}

/* ---- essential.c */

/* Of a form in one variable. Sets `*applies` if the residue theorem does. */
LR_MUST_USE lr_status lr_residue_by_theorem(lr_centre *centre, lr_exact *out, bool *applies,
                                            const lr_expr *form);

/* ---- In one variable (line.c), and in several (space.c) */

LR_MUST_USE lr_status lr_residues_on_line(lr_centre *centre);
LR_MUST_USE lr_status lr_moments_on_line(lr_centre *centre);
/* Both the residues and the moments. */
LR_MUST_USE lr_status lr_solve_in_space(lr_centre *centre);

/* ---- truncation.c */

/* The jet of a base of germs as a polynomial tree of the question's, around the origin. */
LR_MUST_USE lr_status lr_truncated_tree(lr_centre *centre, const lr_expr **out, const lr_jets *jets,
                                        const lr_jet *jet);
/* The least s <= most for which it seems that the ideal of such polynomials holds all monomials of
 * degree s, or 0. It is only a guide to how long a jet to try. */
LR_MUST_USE lr_status lr_guess_depth(lr_centre *centre, lr_exp *out, const lr_exprs *f,
                                     lr_exp most);
/* Their component at the origin, with the coefficients of its operator as trees of the question's.
 */
LR_MUST_USE lr_status lr_truncated_component(lr_centre *centre, lr_component_answer *out,
                                             const lr_exprs *f);

/* ---- report.c: the answer by series, whatever the question at a point */

LR_MUST_USE lr_status lr_residues_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q,
                                          lr_solver ordinary);
LR_MUST_USE lr_status lr_map_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q);

#endif
