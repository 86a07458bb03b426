/* The functions that a tree may call, in one table: for each, its values, its jet, and where and
 * how it is singular. A `call` is the node, of which only the kind and the order of a polygamma are
 * read. */
#ifndef LR_SERIES_FUNCTIONS_H
#define LR_SERIES_FUNCTIONS_H

#include "exact/zero.h"
#include "series/jet.h"

typedef enum { LR_ENTIRE, LR_POLE, LR_LOGARITHMIC, LR_BRANCH_POINT } lr_singularity;

typedef lr_status (*lr_function_value)(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                                       const lr_exact *a);

typedef struct {
    lr_singularity singularity;
    /* A value that is zero exactly where the function is singular; NULL if that is nowhere. */
    lr_function_value locus;
    /* The value, with the known ones folded; NULL if it is found along with the jet. */
    lr_function_value value;
    /* The jet where the function is regular. It gives LR_UNDEFINED unless it can show that. */
    lr_status (*jet)(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                     const lr_jet *a);
    /* For a function with poles: the first coefficients of its series at a, from the lowest power
     * on. Only those that have no differential equation are asked where there is no `pole`. */
    lr_status (*series)(lr_atoms *atoms, lr_exact *out, size_t count, const lr_expr *call,
                        const lr_exact *a, bool pole);
} lr_function;

const lr_function *lr_function_of(const lr_expr *call);

static inline const lr_expr *lr_call_argument(const lr_expr *call)
{
    return call->operands[call->count - 1];
}

/* The order that all its poles have. */
int32_t lr_function_pole_order(const lr_expr *call);

/* The verdict on its locus: LR_IS_NONZERO where the function is regular. */
LR_MUST_USE lr_status lr_function_regularity(lr_atoms *atoms, lr_verdict *out, const lr_expr *call,
                                             const lr_exact *a);
LR_MUST_USE lr_status lr_jet_function(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                      const lr_expr *call, const lr_jet *a);
/* Where a_0 is a pole of order k: the jet of the unit f(a) (a - a_0)^k. */
LR_MUST_USE lr_status lr_jet_at_pole(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                     const lr_expr *call, const lr_jet *a);
/* 1/gamma(a), which is entire. */
LR_MUST_USE lr_status lr_jet_inverse_gamma(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                           const lr_expr *call, const lr_jet *a);

#endif
