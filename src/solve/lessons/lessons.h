/* Lessons: the steps of one algorithm on the user's own input, written down as they happen. Each
 * is a layer (solve/layers/layers.h), and so runs over K(a, b, ...) as well as over Q. */
#ifndef LR_SOLVE_LESSONS_LESSONS_H
#define LR_SOLVE_LESSONS_LESSONS_H

#include "groebner/observer.h"
#include "solve/layers/layers.h"

/* The kinds of note are those of groebner/observer.h, and then these. Each says what its numbers
 * are, and then its lists. Polynomials in z, in w or in the value of a form are kept as operators.
 */
enum {
    LR_NOTE_INPUT = LR_EVENT_PRIME + 1, /* none; the polynomials or vectors, multiplied out */
    LR_NOTE_NOTHING_LEFT,               /* none; none */
    LR_NOTE_RESULT,                     /* none; the reduced basis */
    LR_NOTE_TAGGED,                     /* none; the generators with their tags */
    LR_NOTE_SYZYGIES,                   /* none; the syzygies, and the value of each */
    LR_NOTE_COMPONENT,                  /* which one from 1, and of how many; none */
    LR_NOTE_ZERO,                       /* the degree and the multiplicity; the prime */
    LR_NOTE_SHIFTED,                    /* the degree of the cut; the denominators in z */
    LR_NOTE_LOCAL_BASIS,                /* none; their standard basis */
    LR_NOTE_MONOMIALS,                  /* how many; the standard monomials */
    LR_NOTE_BEZOUTIAN,                  /* none; monomials in w, and the coefficient of each */
    LR_NOTE_EQUATIONS,                  /* none; those coefficients, and their residues */
    LR_NOTE_SOLUTION,                   /* none; the standard monomials, and their residues */
    LR_NOTE_MOMENTS,                    /* none; monomials, and their residues, which are not 0 */
    LR_NOTE_OPERATOR,                   /* none; T */
    LR_NOTE_KINDS
};

/* The lists of a note are as long as each other, like the columns of a table. */
typedef struct {
    uint32_t kind;
    size_t numbers[2];
    size_t first, count; /* of its lists */
} lr_note;

typedef struct {
    size_t count, capacity;
    lr_note *notes;
    lr_list_reports lists;
} lr_lesson;

/* The generators are the denominators of the question: vectors if `rank` is not 0. Each gives
 * LR_LIMIT if the lesson would be too long for anyone to read. */
typedef lr_status (*lr_teacher)(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank);

/* algorithms.c. The decomposition takes an ideal over Q, and gives LR_ARGUMENT for others. */
lr_status lr_teach_buchberger(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank);
lr_status lr_teach_syzygies(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank);
lr_status lr_teach_splitting(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank);
/* duality.c. Fails as lr_ask_map does. */
lr_status lr_teach_duality(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank);

/* ---- Writing one down (notebook.c) */

/* One run of a lesson. Only a learning run keeps notes; the others just fill the sheet. */
typedef struct {
    lr_pool *pool;
    lr_sheet *sheet;
    lr_lesson *lesson;
    uint32_t rank; /* of the vectors at hand, or 0 */
    size_t terms;  /* so far */
    const void *data;
} lr_notebook;

typedef lr_status (*lr_lesson_body)(lr_notebook *book, const lr_polys *inputs);

/* Notes the first input, and runs the body. Results over K(a, b, ...) are proved. */
LR_MUST_USE lr_status lr_run_lesson(lr_pool *pool, lr_lesson *out, const lr_frame *frame,
                                    const lr_list_report *inputs, size_t count, lr_lesson_body body,
                                    const void *data);
LR_MUST_USE lr_status lr_note_begin(lr_notebook *book, uint32_t kind, size_t first, size_t second);
/* Each copies a list into the last note. */
LR_MUST_USE lr_status lr_note_polys(lr_notebook *book, const lr_polys *list, uint32_t rank);
LR_MUST_USE lr_status lr_note_operators(lr_notebook *book, const lr_polys *list);
/* A note of one list of polynomials, and with no numbers. */
LR_MUST_USE lr_status lr_note_list(lr_notebook *book, uint32_t kind, const lr_polys *list,
                                   uint32_t rank);

#endif
