/* Reading JSON into a tree. */
#ifndef LR_READ_JSON_H
#define LR_READ_JSON_H

#include "core/pool.h"

typedef enum {
    LR_JSON_NULL,
    LR_JSON_FALSE,
    LR_JSON_TRUE,
    LR_JSON_NUMBER,
    LR_JSON_STRING,
    LR_JSON_ARRAY,
    LR_JSON_OBJECT
} lr_json_kind;

typedef struct lr_json lr_json;

struct lr_json {
    lr_json_kind kind;
    const char *text; /* of a number or a string, with no zero byte at the end */
    size_t size;      /* its bytes; or the items of an array; or twice the members of an object */
    lr_json *items;   /* in an object, each value follows its key */
    size_t offset;    /* where it starts in the input */
};

/* The tree refers to the bytes, which are UTF-8. Gives LR_SYNTAX with a clause such as "it is cut
 * off". */
LR_MUST_USE lr_status lr_json_read(lr_pool *pool, lr_json *out, const char *bytes, size_t size);

/* Whether a value is this string. */
bool lr_json_is(const lr_json *value, const char *string);
/* Sets `*out` to the member, or to NULL if there is none. Gives LR_SYNTAX if there are two. */
LR_MUST_USE lr_status lr_json_member(lr_pool *pool, const lr_json **out, const lr_json *object,
                                     const char *key);

#endif
