/* Whole answers, and writing them in every format of docs/formats.md.
 *
 * A report holds trees only, so the writers know nothing of the engines. JSON and the languages of
 * other programs share one structure (data.c); text and LaTeX share one layout (prose.c). */
#ifndef LR_WRITE_REPORT_H
#define LR_WRITE_REPORT_H

#include "residue/answer.h"
#include "residue/values/digits.h"
#include "write/operator.h"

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
    lr_exprs denominators;
    lr_map_answer answer;
} lr_map_report;

typedef struct {
    const lr_expr *numerator;        /* NULL for a callback */
    lr_residue_answer exact;         /* all NULL for a callback in doubles */
    const lr_digits_answer *numeric; /* or NULL */
} lr_result;

typedef struct {
    lr_map_report map;
    bool totals_only;
    size_t count;
    const lr_result *results;
} lr_residues_report;

/* Exactly one of the pointers is set. */
typedef struct {
    lr_frame frame;
    lr_guarantee guarantee;
    const lr_list_report *list;
    const lr_factors_report *factors;
    const lr_decomposition_report *decomposition;
    const lr_map_report *map;
    const lr_residues_report *residues;
} lr_report;

/* The version of the JSON layout, which is also that of saved maps. */
enum { LR_JSON_FORMAT = 1 };

/* Failures stick to the buffer. All text ends with a line break. */
void lr_write_json(lr_buffer *buffer, const lr_report *report);
/* A script in Mathematica, Singular, Macaulay2 or SymPy that sets `answer`. */
void lr_write_script(lr_buffer *buffer, const lr_report *report, lr_format format);
/* Text, or a LaTeX document. */
void lr_write_prose(lr_buffer *buffer, const lr_report *report, lr_format format);

/* ---- Making the parts of a report (report.c). Trees refer to the polynomials given. */

/* With rank > 0, that many entries for each vector. */
LR_MUST_USE lr_status lr_exprs_of_polys(lr_pool *pool, lr_exprs *out, const lr_polys *list,
                                        uint32_t rank);
/* A component with no operator, from the reduced basis of its prime. */
LR_MUST_USE lr_status lr_answer_of_prime(lr_pool *pool, lr_component_answer *out,
                                         const lr_polys *prime, size_t degree, size_t multiplicity);
LR_MUST_USE lr_status lr_answer_of_map(lr_pool *pool, lr_map_answer *out, const lr_map *map);

const char *lr_order_name(lr_order order);
/* What a reader may rely on, for a report that states a guarantee. */
const char *lr_guarantee_text(const lr_report *report);
/* Expressions joined by ", ". */
void lr_write_exprs(lr_buffer *buffer, const lr_notation *notation, const lr_exprs *list);
/* The symbols first to first + count - 1, joined by ", ". */
void lr_write_names(lr_buffer *buffer, const lr_notation *notation, uint32_t first, uint32_t count);

#endif
