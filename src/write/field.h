/* The number field of an answer, for programs that have no I and no roots but can declare a field.
 */
#ifndef LR_WRITE_FIELD_H
#define LR_WRITE_FIELD_H

#include "solve/answer.h"

/* Its generators are the declared constants, and then `count` further symbols. */
struct lr_script_field {
    uint32_t count;
    const lr_expr *const *meanings; /* of those symbols */
    lr_exprs relations;
    /* With several generators and no parameters: the minimal polynomial of one element, which is
     * the next symbol, and each generator in terms of that. Otherwise NULL and empty. */
    const lr_expr *minimal;
    lr_exprs generators;
    /* A value in these symbols. It is a pointer so that answers over Q link none of this. */
    lr_status (*rewrite)(lr_pool *pool, const lr_expr **out, const lr_script_field *field,
                         const lr_expr *e);
};

/* Gives NULL if the answer is over Q(a, b, ...), or holds values that are not algebraic. */
LR_MUST_USE lr_status lr_script_field_of(lr_pool *pool, const lr_script_field **out,
                                         const lr_answer *answer);

#endif
