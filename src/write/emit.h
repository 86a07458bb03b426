/* Nested lists and records, in JSON or in the language of another program. These differ only in
 * their punctuation. Failures stick to the buffer. */
#ifndef LR_WRITE_EMIT_H
#define LR_WRITE_EMIT_H

#include "write/field.h"
#include "write/write.h"

typedef enum {
    LR_GROUP_LIST,
    LR_GROUP_RECORD,
    LR_GROUP_IDEAL, /* a list of polynomials */
    LR_GROUP_MODULE,
    LR_GROUP_VECTOR,
    LR_GROUP_KINDS
} lr_group;

enum { LR_EMIT_DEPTH = 10 };

/* Start it zeroed from `depth` on. The format of the notation is LR_FORMAT_TEXT for JSON. */
typedef struct {
    lr_buffer *buffer;
    lr_notation notation;
    uint32_t nvars;
    const lr_script_field *field; /* or NULL */
    size_t depth, indent;
    bool keyed; /* a key was written, and its value is next */
    struct {
        lr_group kind;
        bool tall, filled;
    } open[LR_EMIT_DEPTH];
} lr_emitter;

/* A tall group has a line for each of its items. */
void lr_emit_open(lr_emitter *e, lr_group kind, bool tall);
void lr_emit_close(lr_emitter *e);
/* In a record, each value follows its key. */
void lr_emit_key(lr_emitter *e, const char *key);

void lr_emit_count(lr_emitter *e, uint64_t count);
/* The text needs no escaping. */
void lr_emit_string(lr_emitter *e, const char *text);
/* These two take NULL for a value that is missing. */
void lr_emit_expr(lr_emitter *e, const lr_expr *value);
void lr_emit_decimal(lr_emitter *e, const char *digits);
/* As an expression, or as a string where the format has only polynomials and this is none. */
void lr_emit_numerator(lr_emitter *e, const lr_expr *numerator);
/* Text that is written as it is. */
void lr_emit_word(lr_emitter *e, const char *word);

/* Declares the ring or the symbols, starts the assignment to `answer`, and gives the notation for
 * its value. Gives false after a failure, which sticks to the buffer. */
bool lr_script_begin(lr_buffer *buffer, lr_notation *notation, const lr_answer *report,
                     lr_format format);

#endif
