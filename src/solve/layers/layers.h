/* The layers under the residue, over K(a, b, ...). A layer is an algorithm from lists of
 * polynomials to lists, over any field. Over Q it simply runs. Otherwise it runs at values, and its
 * results are rebuilt (parametric/proof.h). */
#ifndef LR_SOLVE_LAYERS_LAYERS_H
#define LR_SOLVE_LAYERS_LAYERS_H

#include "groebner/f4.h"
#include "primdec/primdec.h"
#include "residue/dmodule/observer.h"
#include "solve/question.h"

/* ---- Running one (run.c) */

typedef struct {
    size_t count, capacity;
    lr_list_report *items;
} lr_list_reports;

/* Where one run of a layer puts its results. */
typedef struct {
    lr_ring ring;           /* over the field of the run, in the order of the frame */
    bool learning;          /* as in parametric/rebuild.h; true of the only run over Q */
    lr_polys *flat;         /* all coefficients and entries in a row */
    lr_pool *pool;          /* of the lists */
    lr_list_reports *lists; /* their sizes, for the time being */
} lr_sheet;

/* The inputs are in the ring of the sheet. */
typedef lr_status (*lr_layer)(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);

typedef struct {
    const lr_frame *frame;
    size_t count;
    const lr_list_report *inputs; /* only their items and ranks are read */
    lr_layer layer;
    void *data;
    bool exact; /* whether to prove the results whatever the settings */
} lr_layer_job;

/* These refer to the list, and put what they make in the pool. The first is in the sheet's ring. */
LR_MUST_USE lr_status lr_sheet_add(lr_pool *pool, lr_sheet *sheet, const lr_polys *list,
                                   uint32_t rank);
LR_MUST_USE lr_status lr_sheet_add_operators(lr_pool *pool, lr_sheet *sheet, const lr_polys *list);

/* Gives the lists that the layer added, without titles. */
LR_MUST_USE lr_status lr_run_layer(lr_pool *pool, lr_list_reports *out, const lr_layer_job *job);

/* ---- Modules (modules.c). Each has one result. Its data start as a zeroed lr_module_data, but for
 * the rank of that result. */

typedef struct {
    uint32_t rank;
    uint32_t order;        /* of annihilators */
    const lr_trace *trace; /* of the Gröbner basis */
} lr_module_data;

/* The inputs are those of lr_groebner, of lr_normal_forms but with any generators, of
 * lr_kernel_modulo, of lr_cofactors and of lr_annihilators. */
lr_status lr_layer_basis(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);
lr_status lr_layer_remainders(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);
lr_status lr_layer_kernel(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);
lr_status lr_layer_cofactors(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);
lr_status lr_layer_annihilators(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data);

/* A copy of a list in grevlex. */
LR_MUST_USE lr_status lr_polys_graded(lr_pool *pool, lr_polys *out, const lr_polys *list);

/* ---- Components (components.c). The generators of the ideal are the denominators of a question.
 */

/* A grevlex basis in the order of a ring. The result may be the basis itself. */
LR_MUST_USE lr_status lr_basis_in_order(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                        const lr_ring *ring);
/* The Noether operators, with coefficients in normal form for the order of a ring. */
LR_MUST_USE lr_status lr_noether_in_order(lr_pool *pool, lr_polys *out, const lr_primary *part,
                                          const lr_ring *ring);

/* Each prime over K(a, b, ...), with its primary ideal. */
LR_MUST_USE lr_status lr_solve_components(lr_pool *pool, lr_decomposition_report *out,
                                          const lr_question *q);
/* The Noether operators of one of them. */
LR_MUST_USE lr_status lr_solve_noether(lr_pool *pool, lr_list_report *out, const lr_frame *frame,
                                       const lr_exprs *prime, const lr_exprs *primary);

/* The objects of the D-module method (residue/dmodule/observer.h), over any K(a, b, ...). The
 * equations of a system are negated, so that each reads: its first unknown is the sum of the rest.
 */
typedef struct {
    lr_exprs denominators; /* multiplied out */
    size_t count;
    const lr_step *steps; /* without their objects */
    const lr_list_report *objects;
} lr_steps_report;

LR_MUST_USE lr_status lr_solve_steps(lr_pool *pool, lr_steps_report *out, const lr_question *q);

/* ---- Factors (factors.c) */

/* The irreducible factors over K(a, b, ...), monic and by ascending degree. */
LR_MUST_USE lr_status lr_solve_factors(lr_pool *pool, lr_factors_report *out, const lr_frame *frame,
                                       const lr_expr *f);

#endif
