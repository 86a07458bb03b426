/* Expression trees: what the reader makes of a text, and the form in which answers are written.
 * Nodes never change, and may be shared. Symbols are numbers; their names are kept apart. */
#ifndef LR_EXPR_EXPR_H
#define LR_EXPR_EXPR_H

#include "poly/poly.h"

/* The constructors refuse a deeper tree, so a walk that takes up to 400 bytes of stack for each
 * level fits in 128 KB. */
enum { LR_MAX_DEPTH = 256 };

typedef enum {
    LR_EXPR_NUMBER,
    LR_EXPR_SYMBOL,
    LR_EXPR_POLY, /* over Q, with variable i standing for symbol i */
    LR_EXPR_PI,
    LR_EXPR_I,
    LR_EXPR_EULER,    /* Euler's constant */
    LR_EXPR_INFINITY, /* only as a coordinate of a point */
    LR_EXPR_SUM,      /* of any number of operands */
    LR_EXPR_PRODUCT,  /* likewise */
    LR_EXPR_QUOTIENT, /* of two */
    LR_EXPR_POWER,    /* base and exponent; sqrt(a) is a^(1/2) */
    LR_EXPR_NEGATION, /* this and all below have one operand */
    LR_EXPR_EXP,
    LR_EXPR_LOG,
    LR_EXPR_SIN,
    LR_EXPR_COS,
    LR_EXPR_TAN,
    LR_EXPR_COT,
    LR_EXPR_SINH,
    LR_EXPR_COSH,
    LR_EXPR_TANH,
    LR_EXPR_ATAN,
    LR_EXPR_ASIN,
    LR_EXPR_ACOS,
    LR_EXPR_ASINH,
    LR_EXPR_ACOSH,
    LR_EXPR_ATANH,
    LR_EXPR_GAMMA,
    LR_EXPR_ZETA,
    LR_EXPR_POLYGAMMA /* but this has two: a natural number for the order, and the argument */
} lr_expr_kind;

typedef struct lr_expr lr_expr;

struct lr_expr {
    lr_expr_kind kind;
    uint32_t symbol;
    uint32_t depth; /* 0 in a leaf */
    mpq_srcptr number;
    const lr_poly *poly;
    size_t count;
    const lr_expr *const *operands;
};

typedef struct {
    size_t count, capacity;
    const lr_expr **items;
} lr_exprs;

/* The names of the symbols, in UTF-8: the variables, then the parameters, then the declared
 * algebraic constants. */
typedef struct {
    uint32_t nvars, nparams, nconstants;
    const char *const *names;
} lr_symbols;

/* The names and the order in which a question and its answer are stated. */
typedef struct {
    lr_symbols symbols;
    lr_exprs minimal;     /* for each constant, a polynomial over Q in it alone */
    lr_exprs approximate; /* empty, or for each constant a number near the root meant, or NULL */
    lr_order order;
    uint32_t block;
} lr_frame;

static inline uint32_t lr_symbols_count(const lr_symbols *symbols)
{
    return symbols->nvars + symbols->nparams + symbols->nconstants;
}

/* ---- Making trees. Nothing is simplified. A node refers to its operands, which must outlive it,
 * and `out` may be where one of them came from. */

extern const lr_expr lr_expr_pi, lr_expr_i, lr_expr_euler, lr_expr_infinity;

/* Copies the number, which is in lowest terms. */
LR_MUST_USE lr_status lr_expr_number(lr_pool *pool, const lr_expr **out, mpq_srcptr number);
/* top / bottom, where bottom > 0. */
LR_MUST_USE lr_status lr_expr_ratio(lr_pool *pool, const lr_expr **out, int32_t top,
                                    uint32_t bottom);
LR_MUST_USE lr_status lr_expr_symbol(lr_pool *pool, const lr_expr **out, uint32_t symbol);
/* Refers to the terms of f, and does not copy them. */
LR_MUST_USE lr_status lr_expr_poly(lr_pool *pool, const lr_expr **out, const lr_poly *f);
LR_MUST_USE lr_status lr_expr_unary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                                    const lr_expr *a);
LR_MUST_USE lr_status lr_expr_binary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                                     const lr_expr *a, const lr_expr *b);
LR_MUST_USE lr_status lr_expr_reciprocal(lr_pool *pool, const lr_expr **out, const lr_expr *e);
/* base^(top/bottom) */
LR_MUST_USE lr_status lr_expr_power(lr_pool *pool, const lr_expr **out, const lr_expr *base,
                                    int32_t top, uint32_t bottom);
/* exp(top/bottom pi I), which every system reads alike, as it does not a root of -1. */
LR_MUST_USE lr_status lr_expr_root_of_unity(lr_pool *pool, const lr_expr **out, int32_t top,
                                            uint32_t bottom);
/* Copies the array. A sum or product of one operand is that operand, and of none is 0 or 1. */
LR_MUST_USE lr_status lr_expr_nary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                                   const lr_expr *const *operands, size_t count);
/* A power as exp(exponent * log(base)). */
LR_MUST_USE lr_status lr_expr_as_exponential(lr_pool *pool, const lr_expr **out,
                                             const lr_expr *power);
/* Copies that refer to nothing outside `pool`. NULL stays NULL. */
LR_MUST_USE lr_status lr_expr_copy(lr_pool *pool, const lr_expr **out, const lr_expr *e);
LR_MUST_USE lr_status lr_exprs_copy(lr_pool *pool, lr_exprs *list);

/* `count` items that are NULL, for a caller that replaces them. */
LR_MUST_USE lr_status lr_exprs_new(lr_pool *pool, lr_exprs *out, size_t count);
LR_MUST_USE lr_status lr_exprs_push(lr_pool *pool, lr_exprs *list, const lr_expr *e);
/* `more` may be NULL. */
LR_MUST_USE lr_status lr_exprs_append(lr_pool *pool, lr_exprs *list, const lr_exprs *more);
/* The index of a tree in a list, to which it is added unless it is there. */
LR_MUST_USE lr_status lr_exprs_number(lr_pool *pool, lr_exprs *list, size_t *index,
                                      const lr_expr *e);

/* ---- Looking at them (walk.c) */

static inline bool lr_expr_is_integer(const lr_expr *e)
{
    return e->kind == LR_EXPR_NUMBER && mpz_cmp_ui(mpq_denref(e->number), 1) == 0;
}

/* Whether its operands are multiplied, with integer exponents and perhaps a sign. */
static inline bool lr_expr_is_product(const lr_expr *e)
{
    return e->kind == LR_EXPR_PRODUCT || e->kind == LR_EXPR_QUOTIENT ||
           e->kind == LR_EXPR_NEGATION ||
           (e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]));
}

/* The integer exponent of a power, times a factor. Gives LR_LIMIT past LR_MAX_DEGREE. */
LR_MUST_USE lr_status lr_expr_exponent(lr_pool *pool, int32_t *out, const lr_expr *power,
                                       int32_t factor);
LR_MUST_USE lr_status lr_exponent_past_limit(lr_pool *pool);
/* A bound on the degree in some symbols, or UINT32_MAX unless it is written as a polynomial in
 * them. */
uint32_t lr_expr_degree_bound(const lr_expr *e, uint32_t first, uint32_t count);

static inline bool lr_expr_is_one(const lr_expr *e)
{
    return e->kind == LR_EXPR_NUMBER && mpq_cmp_ui(e->number, 1, 1) == 0;
}

/* A total order on trees as they are written: 0 only for the same structure. */
int lr_expr_compare(const lr_expr *a, const lr_expr *b);
bool lr_exprs_equal(const lr_exprs *a, const lr_exprs *b);
/* Whether one of the symbols first to first + count - 1 occurs. */
bool lr_expr_has_symbols(const lr_expr *e, uint32_t first, uint32_t count);
bool lr_exprs_have_symbols(const lr_exprs *list, uint32_t first, uint32_t count);
/* Sets used[i] for each symbol i that occurs. */
void lr_expr_mark_symbols(const lr_expr *e, bool *used);

/* Sets `*out` to what stands for the node e, or leaves it NULL to have the operands looked at. */
typedef lr_status (*lr_expr_rule)(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data);

/* Applies a rule from the root down. The result shares with e what did not change. */
LR_MUST_USE lr_status lr_expr_rewrite(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                      lr_expr_rule rule, void *data);
/* Replaces a list by a new one, with that done to each item but those that are NULL. */
LR_MUST_USE lr_status lr_exprs_rewrite(lr_pool *pool, lr_exprs *list, lr_expr_rule rule,
                                       void *data);
/* A polynomial as a sum of products of numbers and powers of symbols. */
LR_MUST_USE lr_status lr_expr_spell_out(lr_pool *pool, const lr_expr **out, const lr_poly *f);
/* Puts values[i] for symbol i, for each i < count where that is not NULL. */
LR_MUST_USE lr_status lr_expr_substitute(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                         const lr_expr *const *values, uint32_t count);
LR_MUST_USE lr_status lr_exprs_substitute(lr_pool *pool, lr_exprs *list,
                                          const lr_expr *const *values, uint32_t count);

#endif
