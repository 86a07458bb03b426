/* Trees as straight-line programs, to run in any commutative ring: a quotient algebra modulo
 * primes, truncated series, degree bounds. Nothing is multiplied out, powers go by squaring, and
 * equal subtrees are computed once. Many threads may run one compiled program. */
#ifndef LR_EXPR_RUN_H
#define LR_EXPR_RUN_H

#include "expr/expr.h"

typedef enum {
    LR_DO_NUMBER,  /* numbers[a] */
    LR_DO_SYMBOL,  /* symbol a */
    LR_DO_ATOM,    /* what is not arithmetic, such as pi, exp(x) or x^(1/2); it cannot run */
    LR_DO_NEGATE,  /* from here on, a is an earlier step */
    LR_DO_INVERT,  /* of a divisor, or of the base of a negative power */
    LR_DO_POWER,   /* to the exponent b, which is at least 2 */
    LR_DO_ADD,     /* from here on, b is an earlier step too */
    LR_DO_MULTIPLY /* a product goes from left to right, with its numbers last */
} lr_instruction_kind;

typedef struct {
    lr_instruction_kind kind;
    uint32_t a, b;
    uint32_t slot; /* where its value lies until its last use; not that of an operand */
} lr_instruction;

typedef struct {
    size_t count, slots, output_count;
    lr_instruction *steps;
    uint32_t *outputs; /* steps */
    mpq_srcptr *numbers;
    bool has_atoms;
} lr_program;

/* A program with one output for each tree. It refers to the trees. */
LR_MUST_USE lr_status lr_program_compile(lr_pool *pool, lr_program *out,
                                         const lr_expr *const *trees, size_t count);
/* A program that never inverts: tree i is output 2i over output 2i + 1. Nothing is cancelled. */
LR_MUST_USE lr_status lr_program_compile_fractions(lr_pool *pool, lr_program *out,
                                                   const lr_expr *const *trees, size_t count);

/* Writes the outputs in a row, given a vector of values for the symbols. A divisor without an
 * inverse gives LR_UNLUCKY, and an atom LR_ARGUMENT. */
LR_MUST_USE lr_status lr_program_run(lr_pool *pool, const lr_field *k, void *out,
                                     const lr_program *program, const void *symbols);

/* Any other ring. A value is `size` bytes, which an operation finds zeroed at `out`. All that the
 * value points to goes in the pool given, and it must not point into its operands, since their
 * pools are freed soon after their last use. */
typedef struct {
    size_t size;
    lr_status (*number)(lr_pool *pool, void *data, void *out, mpq_srcptr q);
    lr_status (*symbol)(lr_pool *pool, void *data, void *out, uint32_t symbol);
    lr_status (*negate)(lr_pool *pool, void *data, void *out, const void *a);
    lr_status (*add)(lr_pool *pool, void *data, void *out, const void *a, const void *b);
    lr_status (*multiply)(lr_pool *pool, void *data, void *out, const void *a, const void *b);
    lr_status (*power)(lr_pool *pool, void *data, void *out, const void *a, uint32_t exponent);
} lr_operations;

/* Writes the outputs in a row. Those of equal trees share what they point to. Gives LR_ARGUMENT for
 * a program that inverts or has atoms. */
LR_MUST_USE lr_status lr_program_run_with(lr_pool *pool, void *out, const lr_program *program,
                                          const lr_operations *ring, void *data);

#endif
