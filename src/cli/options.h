/* The command line, checked and taken apart. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "locres.h"

#include <stdbool.h>

/* The exit codes. */
typedef enum {
    ANSWERED = 0,
    NO_ANSWER = 1,
    BAD_USAGE = 2,
    LIMIT_REACHED = 3, /* also when the answer cannot be written */
    INTERNAL_FAULT = 4,
    INTERRUPTED = 130
} outcome;

#define TRY(call)                      \
    do {                               \
        const outcome tried_ = (call); \
        if (tried_ != ANSWERED)        \
            return tried_;             \
    } while (0)

/* In the order of the help. */
typedef enum {
    OPT_NUMERATOR,
    OPT_NUMERATORS,
    OPT_AT,
    OPT_AWAY,
    OPT_GRADIENT,
    OPT_ETA,
    OPT_CONSTANT_TERM,
    OPT_SUM,
    OPT_DIGITS,
    OPT_MAP,
    OPT_METHOD,
    OPT_LAYER,
    OPT_REDUCE,
    OPT_LIFT,
    OPT_MAX_ORDER,
    OPT_COMMUTATOR,
    OPT_ADJOINT,
    OPT_APPLY,
    OPT_MODULO,
    OPT_FILE,
    OPT_VARS,
    OPT_PARAMS,
    OPT_CONSTANTS,
    OPT_ORDER,
    OPT_SYNTAX,
    OPT_FORMAT,
    OPT_FACTORED,
    OPT_CERTIFY,
    OPT_THREADS,
    OPT_TIMEOUT,
    OPT_MAX_MEMORY,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
} option_id;

#define OPTION(id) (UINT64_C(1) << (id))

typedef struct {
    const char *name;
    char letter; /* or 0 */
    bool repeats;
    const char *value; /* what the help calls it; NULL for a flag */
    const char *help;
} option_spec;

extern const option_spec option_specs[OPTION_COUNT];

/* Text from the command line, or the path of a file. */
typedef struct {
    const char *text;
    bool is_path;
} argument;

typedef struct {
    size_t count;
    argument *items;
} argument_list;

typedef struct {
    const char *verb;                 /* NULL if there is none */
    const char *values[OPTION_COUNT]; /* NULL if not given, and "" for a flag */
    argument_list inputs, numerators, points, away;
    locres_format format;
    locres_method method;
    locres_lesson layer;
    locres_order order;
    size_t digits, max_order, threads, max_memory;
    double timeout; /* in seconds; 0 for none */
} options;

/* Starts from a zeroed `out`, which is to be freed whatever the outcome. */
outcome options_parse(options *out, int argc, char **argv);
void options_free(options *o);

#endif
