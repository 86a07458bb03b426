/* The names of one input. Their numbers as symbols are known only when all has been read, so each
 * name has one node, which all trees share and which is numbered at the end. */
#ifndef LR_READ_NAMES_H
#define LR_READ_NAMES_H

#include "expr/expr.h"
#include "read/text/token.h"

enum {
    LR_MAX_SYMBOLS = 1000, /* variables, parameters and constants together */
    LR_MAX_NAME = 100      /* bytes */
};

/* In the order of the symbols. */
typedef enum { LR_UNDECLARED, LR_VARIABLE, LR_PARAMETER, LR_CONSTANT, LR_LABEL } lr_name_kind;

/* What a label stands for. */
typedef enum {
    LR_UNDEFINED_YET,
    LR_SCALAR,
    LR_LIST,
    LR_IDEAL,
    LR_RING,
    LR_COMPUTED, /* the result of a statement that was skipped */
    LR_RETIRED   /* a name from an earlier ring */
} lr_shape;

/* Whether `name = ...` might have been meant as an equation, and what would show that. */
typedef enum { LR_NO_DOUBT, LR_DOUBT_IF_USED, LR_DOUBT_IF_UNUSED } lr_doubt;

typedef struct {
    const char *shown; /* as it was first written */
    const char *key;   /* x_1 for x[1], x(1) and x_{1} alike */
    lr_name_kind kind;
    size_t rank; /* among the declarations */
    lr_spot first;
    lr_expr *node;
    const lr_expr *minimal, *approximate; /* of a constant */
    /* A label stands for some of the items, or for a ring. */
    size_t first_item, item_count, ring;
    lr_shape shape;
    lr_doubt doubt;
    const char *formals; /* the arguments that it was defined with, or NULL */
} lr_name;

/* `(lr_names){.pool = pool, .scratch = scratch}` is empty. Trees and texts go in the first pool. */
typedef struct {
    lr_pool *pool, *scratch;
    size_t count, capacity, symbols, declarations;
    lr_name **items;
    lr_name **slots; /* a hash table of 2 * capacity */
    bool closed;     /* the variables are declared, so any new name is a fault */
    bool lengthy;    /* some declared name has more than one letter */
    uint32_t
        plain_letters; /* the small Greek letters that occur as \phi does, and not as \varphi */
} lr_names;

/* The name that starts with a token, with its indices. Sets `*end` to where it ends. */
LR_MUST_USE lr_status lr_names_spell(const lr_names *names, char *out, size_t *end,
                                     const lr_source *text, const lr_token *token);

/* NULL if it is new. */
lr_name *lr_names_find(const lr_names *names, const char *spelling, size_t size);
static inline lr_name *lr_names_find_spelled(const lr_names *names, const char *spelling)
{
    return lr_names_find(names, spelling, strlen(spelling));
}
/* Whether a word is one of the functions that hide any label. */
bool lr_is_function_name(const char *word);
/* Looks for Greek letters in two forms, which are then two names. Comes before any spelling. */
void lr_names_survey(lr_names *names, const lr_source *text, const lr_dialect *dialect);

LR_MUST_USE lr_status lr_names_add(lr_names *names, lr_name **out, const char *spelling,
                                   lr_name_kind kind, lr_spot spot);
/* Gives a name, new or not, the next place among those of its kind. */
LR_MUST_USE lr_status lr_names_declare(lr_names *names, lr_name **out, const char *spelling,
                                       lr_name_kind kind, lr_spot spot);

/* In how many ways, up to 2, a word is a row of other symbols, as xy is. If all declared names are
 * single letters, digits may follow each as its exponent. `*first` is the length of the first. */
size_t lr_names_splits(const lr_names *names, size_t *first, const char *word, size_t size);

/* The failure for a name that was not declared. */
LR_MUST_USE lr_status lr_names_refuse(const lr_names *names, const char *spelling, lr_spot spot);

/* Numbers the nodes, and lists the symbols and what is known of the constants, as in lr_frame. */
LR_MUST_USE lr_status lr_names_finish(lr_names *names, lr_symbols *symbols, lr_exprs *minimal,
                                      lr_exprs *approximate);

#endif
