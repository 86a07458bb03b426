#include "read/json.h"

#include <string.h>

enum { JSON_MAX_DEPTH = 32 };

typedef struct {
    lr_pool *pool;
    const char *bytes;
    size_t size, at;
} json_reader;

/* The byte at the cursor, or -1 at the end. */
static int json_peek(const json_reader *r)
{
    return r->at < r->size ? (unsigned char)r->bytes[r->at] : -1;
}

static lr_status json_fault(const json_reader *r)
{
    size_t line = 1;
    if (r->at >= r->size)
        return LR_FAIL(r->pool, LR_SYNTAX, "it is cut off");
    for (size_t i = 0; i < r->at; i++)
        line += r->bytes[i] == '\n';
    return LR_FAIL(r->pool, LR_SYNTAX, "it is damaged, or is not JSON, at line %zu", line);
}

/* Moves past the bytes that are in the set, and tells whether there were any. */
static bool json_skip(json_reader *r, const char *set)
{
    const size_t start = r->at;
    while (json_peek(r) > 0 && strchr(set, json_peek(r)))
        r->at++;
    return r->at > start;
}

static bool json_take(json_reader *r, char c)
{
    const bool found = json_peek(r) == c;
    r->at += found;
    return found;
}

/* The same after any white space. */
static bool json_take_mark(json_reader *r, char c)
{
    json_skip(r, " \t\r\n");
    return json_take(r, c);
}

static lr_status json_word(json_reader *r, lr_json *out, const char *word, lr_json_kind kind)
{
    out->kind = kind;
    for (; *word; word++)
        if (!json_take(r, *word))
            return json_fault(r);
    return LR_OK;
}

static lr_status json_number(json_reader *r, lr_json *out)
{
    static const char digits[] = "0123456789";
    json_take(r, '-');
    if (!json_skip(r, digits) || (json_take(r, '.') && !json_skip(r, digits)))
        return json_fault(r);
    if (json_take(r, 'e') || json_take(r, 'E')) {
        r->at += json_peek(r) == '+' || json_peek(r) == '-';
        if (!json_skip(r, digits))
            return json_fault(r);
    }
    out->kind = LR_JSON_NUMBER;
    out->text = r->bytes + out->offset;
    out->size = r->at - out->offset;
    return LR_OK;
}

static lr_status json_hex(json_reader *r, uint32_t *out)
{
    static const char digits[] = "0123456789abcdef";
    *out = 0;
    for (int i = 0; i < 4; i++, r->at++) {
        const char *digit = json_peek(r) >= '0' ? strchr(digits, json_peek(r) | 0x20) : NULL;
        if (!digit)
            return json_fault(r);
        *out = *out * 16 + (uint32_t)(digit - digits);
    }
    return LR_OK;
}

/* What follows a backslash. */
static lr_status json_escape(json_reader *r, uint32_t *out)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = json_peek(r) > 0 ? strchr(letters, json_peek(r)) : NULL;
    uint32_t low = 0;
    if (letter) {
        r->at++;
        *out = (uint32_t)meanings[letter - letters];
        return LR_OK;
    }
    LR_TRY(json_take(r, 'u') ? json_hex(r, out) : json_fault(r));
    if (*out >> 10 != 0xD800 >> 10)
        return LR_OK;
    LR_TRY(json_take(r, '\\') && json_take(r, 'u') ? json_hex(r, &low) : json_fault(r));
    *out = 0x10000 + ((*out & 0x3FF) << 10) + (low & 0x3FF);
    return LR_OK;
}

static size_t json_put_utf8(char *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    const size_t more = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out[0] = (char)(leads[more] | code >> (6 * more));
    for (size_t i = 1; i <= more; i++)
        out[i] = (char)(0x80 | (code >> (6 * (more - i)) & 0x3F));
    return more + 1;
}

/* We write no escapes, but a tool that reformats a file may. */
static lr_status json_unescape(json_reader *r, lr_json *string)
{
    const size_t end = r->at;
    char *text;
    LR_NEW(text, r->pool, string->size);
    string->text = text;
    string->size = 0;
    for (r->at = string->offset + 1; r->at < end;) {
        uint32_t code = 0;
        if (!json_take(r, '\\')) {
            text[string->size++] = r->bytes[r->at++];
            continue;
        }
        LR_TRY(json_escape(r, &code));
        string->size += json_put_utf8(text + string->size, code);
    }
    return LR_OK;
}

static lr_status json_string(json_reader *r, lr_json *out)
{
    bool has_escapes = false;
    if (!json_take(r, '"'))
        return json_fault(r);
    for (; json_peek(r) != '"'; r->at++) {
        if (json_peek(r) < ' ')
            return json_fault(r);
        has_escapes |= json_take(r, '\\');
    }
    out->kind = LR_JSON_STRING;
    out->text = r->bytes + out->offset + 1;
    out->size = r->at - out->offset - 1;
    if (has_escapes)
        LR_TRY(json_unescape(r, out));
    r->at++;
    return lr_checkpoint(r->pool);
}

static lr_status json_value(json_reader *r, lr_json *out, size_t depth);

static lr_status json_group(json_reader *r, lr_json *out, lr_json_kind kind, size_t depth)
{
    const bool keyed = kind == LR_JSON_OBJECT;
    const char close = keyed ? '}' : ']';
    size_t capacity = 0;
    out->kind = kind;
    if (depth == JSON_MAX_DEPTH)
        return json_fault(r);
    r->at++;
    if (json_take_mark(r, close))
        return LR_OK;
    do {
        LR_RESERVE(out->items, r->pool, capacity, out->size + 2);
        if (keyed) {
            LR_TRY(json_value(r, &out->items[out->size], depth + 1));
            if (out->items[out->size++].kind != LR_JSON_STRING || !json_take_mark(r, ':'))
                return json_fault(r);
        }
        LR_TRY(json_value(r, &out->items[out->size++], depth + 1));
    } while (json_take_mark(r, ','));
    return json_take_mark(r, close) ? LR_OK : json_fault(r);
}

static lr_status json_value(json_reader *r, lr_json *out, size_t depth)
{
    json_skip(r, " \t\r\n");
    *out = (lr_json){.offset = r->at};
    switch (json_peek(r)) {
    case '{':
        return json_group(r, out, LR_JSON_OBJECT, depth);
    case '[':
        return json_group(r, out, LR_JSON_ARRAY, depth);
    case '"':
        return json_string(r, out);
    case 'n':
        return json_word(r, out, "null", LR_JSON_NULL);
    case 't':
        return json_word(r, out, "true", LR_JSON_TRUE);
    case 'f':
        return json_word(r, out, "false", LR_JSON_FALSE);
    default:
        return json_number(r, out);
    }
}

lr_status lr_json_read(lr_pool *pool, lr_json *out, const char *bytes, size_t size)
{
    json_reader r = {pool, bytes, size, 0};
    json_skip(&r, " \t\r\n");
    if (r.at == size)
        return LR_FAIL(pool, LR_SYNTAX, "it is empty");
    LR_TRY(json_value(&r, out, 0));
    json_skip(&r, " \t\r\n");
    return r.at == size ? LR_OK : json_fault(&r);
}

bool lr_json_is(const lr_json *value, const char *string)
{
    return value && value->kind == LR_JSON_STRING && value->size == strlen(string) &&
           memcmp(value->text, string, value->size) == 0;
}

lr_status lr_json_member(lr_pool *pool, const lr_json **out, const lr_json *object, const char *key)
{
    *out = NULL;
    for (size_t i = 0; object->kind == LR_JSON_OBJECT && i < object->size; i += 2) {
        if (!lr_json_is(&object->items[i], key))
            continue;
        if (*out)
            return LR_FAIL(pool, LR_SYNTAX, "it is damaged: \"%s\" occurs twice", key);
        *out = &object->items[i + 1];
    }
    return LR_OK;
}
