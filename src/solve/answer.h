/* Answers, as expression trees. The writers take them, and so know nothing of the engines. */
#ifndef LR_SOLVE_ANSWER_H
#define LR_SOLVE_ANSWER_H

#include "expr/expand.h"
#include "residue/values/digits.h"

/* The sum of coefficients.items[i] * d^(order i). An order is a monomial in the variables. */
typedef struct {
    lr_exprs coefficients;
    const lr_exp *orders;
} lr_operator_terms;

typedef enum {
    LR_UNSTATED, /* input, or plain arithmetic on it */
    LR_CHECKED,  /* at fresh primes */
    LR_PROVED
} lr_guarantee;

/* Expressions, vectors or the rows of a matrix; or else operators. */
typedef struct {
    const char *title;
    lr_exprs items;
    size_t rank; /* 0, or the length of the vectors, whose entries are the items in a row */
    size_t operator_count;
    const lr_operator_terms *operators;
} lr_list_report;

typedef struct {
    const lr_expr *unit;
    lr_exprs factors;
    const uint32_t *exponents;
} lr_factors_report;

/* Components without residue operators, and a list about each. */
typedef struct {
    size_t count;
    const lr_component_answer *components;
    const lr_list_report *lists;
} lr_decomposition_report;

typedef struct {
    lr_exprs denominators; /* as typed */
    lr_exprs away; /* zeros on these hypersurfaces are left out: poles, and those asked for */
    lr_map_answer answer;
    const lr_map *rational; /* the same in the frame's order, or NULL if it is not over Q */
    bool without_operators; /* they can be far larger than the residues that were asked for */
    lr_exprs at;            /* the place that was asked for, if it is known */
} lr_map_report;

typedef struct {
    const lr_expr *numerator;        /* NULL for a callback */
    lr_residue_answer exact;         /* all NULL for a callback in doubles */
    const lr_digits_answer *numeric; /* or NULL */
    lr_exprs unlisted;        /* parts of the numerator that are singular where no component is */
    lr_exprs at;              /* the place that was asked for, if any */
    const lr_map_answer *map; /* its own components, among results at several places; or NULL */
} lr_result;

typedef enum {
    LR_LOCAL_RESIDUES,
    LR_JEFFREY_KIRWAN,
    LR_ITERATED,
    LR_CONSTANT_TERM
} lr_residue_kind;

typedef struct {
    lr_map_report map;
    bool totals_only;
    size_t count;
    lr_result *results;
    lr_residue_kind kind;
    lr_exprs eta, charges; /* of Jeffrey-Kirwan residues: numbers, a row for each factor */
} lr_residues_report;

static inline const lr_map_answer *lr_components_of(const lr_residues_report *r, size_t result)
{
    return r->results[result].map ? r->results[result].map : &r->map.answer;
}

/* The residue pairing on an algebra. */
typedef struct {
    lr_exprs denominators, away, at;
    lr_exprs basis, matrix, dual; /* the matrix row after row */
    const lr_expr *socle;         /* NULL if the algebra is 0 */
    bool has_signature;
    int64_t signature;
} lr_pairing_report;

typedef struct lr_script_field lr_script_field; /* write/field.h */

/* Exactly one of the reports is set. */
typedef struct {
    lr_frame frame;
    lr_guarantee guarantee;
    const lr_list_report *list;
    const lr_factors_report *factors;
    const lr_decomposition_report *decomposition;
    lr_map_report *map;
    lr_residues_report *residues;
    const lr_pairing_report *pairing;
    const char *syntax;           /* in which the input was read, if that is another program's */
    lr_exprs excluded;            /* polynomials in the parameters that the answer divides by */
    const lr_script_field *field; /* for a script that must declare its numbers; or NULL */
} lr_answer;

/* All the values in an answer, and nothing of what was asked. */
LR_MUST_USE lr_status lr_answer_trees(lr_pool *pool, lr_exprs *out, const lr_answer *answer);
/* Appends the trees of the primes of a map, and those of its operators if asked. */
LR_MUST_USE lr_status lr_push_map_trees(lr_pool *pool, lr_exprs *trees, const lr_map_answer *map,
                                        bool with_operators);
/* The hypersurfaces whose zeros were left out. */
const lr_exprs *lr_answer_away(const lr_answer *answer);

/* ---- Making the parts of an answer. Trees refer to the polynomials given. */

/* A component with no operator, from the reduced basis of its prime. */
LR_MUST_USE lr_status lr_answer_of_prime(lr_pool *pool, lr_component_answer *out,
                                         const lr_polys *prime, size_t degree, size_t multiplicity);
LR_MUST_USE lr_status lr_answer_of_map(lr_pool *pool, lr_map_answer *out, const lr_map *map);
/* The results of several answers with residues, each with its own components. */
LR_MUST_USE lr_status lr_join_results(lr_pool *pool, lr_answer *out, const lr_answer *const *parts,
                                      size_t count);

#endif
