/* Numerals are exact, and arithmetic on numbers alone is done while reading. */
#include "read/parser.h"

#include <string.h>

/* Of a number that arithmetic or an exponent makes. Digits that are written out have no limit. */
enum { MAX_COMPUTED_BITS = 1 << 22 };

static uint64_t rational_bits(mpq_srcptr q)
{
    return mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2);
}

static lr_status spend_on_number(lr_parser *p, uint64_t bits, bool grows, size_t offset)
{
    const uint64_t limbs = bits / 64;
    const lr_spot spot = {p->text, offset};
    if (grows && bits > MAX_COMPUTED_BITS)
        return LR_FAIL_AT(p->pool, LR_LIMIT, spot, "a number would be past the limit of %d bits",
                          MAX_COMPUTED_BITS);
    if (limbs > p->limbs_left)
        return LR_FAIL_AT(p->pool, LR_LIMIT, spot,
                          "the arithmetic on numbers is past the limit for a text of this size");
    p->limbs_left -= limbs;
    return limbs > 64 ? lr_checkpoint(p->pool) : LR_OK;
}

lr_status lr_parse_repeat(lr_parser *p, const lr_expr *e)
{
    if (p->limbs_left == 0)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "with its labels written out, the text is past the limit for its size");
    p->limbs_left--;
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(lr_parse_repeat(p, e->operands[i]));
    return LR_OK;
}

lr_status lr_parse_small(lr_parser *p, const lr_expr **out, int32_t value)
{
    const lr_expr **known = value < 0 ? &p->minus_one : p->small + value;
    if (!*known)
        LR_TRY(lr_expr_ratio(p->pool, known, value, 1));
    *out = *known;
    return LR_OK;
}

static lr_status node_of_work(lr_parser *p, const lr_expr **out)
{
    mpz_srcptr top = mpq_numref(p->work);
    if (mpz_cmp_ui(mpq_denref(p->work), 1) == 0 && mpz_cmp_si(top, -1) >= 0 &&
        mpz_cmp_ui(top, LR_SMALL_NUMBERS) < 0)
        return lr_parse_small(p, out, (int32_t)mpz_get_si(top));
    return lr_expr_number(p->pool, out, p->work);
}

/* ---- Numerals */

/* Sets the work number to the digits of the token, and counts those after the point. Gives the
 * text that follows them in `*rest`. */
static lr_status read_mantissa(lr_parser *p, int64_t *decimals, const char **rest)
{
    const char *text = p->text->bytes + p->token.start, *end = p->text->bytes + p->token.end;
    char few[32], *digits = few;
    size_t count = 0, size;
    bool after_point = false;
    if ((size_t)(end - text) >= sizeof few)
        LR_NEW(digits, p->scratch, (size_t)(end - text) + 1);
    for (*decimals = 0; text < end && !strchr("eE*`", *text); text += size) {
        const uint32_t c = lr_utf8_read(text, &size);
        after_point |= c == '.';
        if (c >= 0x80 || lr_is_digit(*text)) {
            digits[count++] = (char)(c < 0x80 ? *text : lr_superscript_value(c));
            *decimals += after_point;
        }
    }
    digits[count] = '\0';
    mpz_set_ui(mpq_denref(p->work), 1);
    if (mpz_set_str(mpq_numref(p->work), digits, 10) != 0)
        return LR_EXPECTED(p, "digits");
    lr_free(digits == few ? NULL : digits);
    while (text < end && !strchr("eE*", *text))
        text++;
    *rest = text < end ? text : NULL;
    return LR_OK;
}

static lr_status read_decimal_exponent(lr_parser *p, int64_t *out, const char *text)
{
    const lr_name *letter = lr_names_find(&p->names, text, 1);
    if (letter && letter->kind != LR_LABEL)
        return LR_REFUSE(p, "this is ambiguous, since %c is a name too: write * or a power of 10",
                         *text);
    text += *text == '*' ? 2 : 1;
    const bool negative = *text == '-';
    for (text += !lr_is_digit(*text); lr_is_digit(*text); text++)
        *out = LR_MIN(10 * *out + (*text - '0'), INT32_MAX);
    *out = negative ? -*out : *out;
    return LR_OK;
}

lr_status lr_parse_number(lr_parser *p, const lr_expr **out)
{
    int64_t decimals, exponent = 0;
    const char *rest;
    int32_t top;
    uint32_t bottom;
    if (lr_vulgar_value(lr_utf8_read(p->text->bytes + p->token.start, &(size_t){0}), &top,
                        &bottom)) {
        lr_parser_advance(p);
        return lr_expr_ratio(p->pool, out, top, bottom);
    }
    LR_TRY(read_mantissa(p, &decimals, &rest));
    if (rest)
        LR_TRY(read_decimal_exponent(p, &exponent, rest));
    LR_TRY(
        spend_on_number(p, (uint64_t)LR_MAX(exponent, -exponent) * 10 / 3, true, p->token.start));
    exponent -= decimals;
    if (exponent) {
        mpz_ptr scale = mpq_denref(p->work + (exponent > 0));
        mpz_ui_pow_ui(scale, 10, (uint32_t)LR_MAX(exponent, -exponent));
        if (exponent > 0)
            mpz_mul(mpq_numref(p->work), mpq_numref(p->work), scale);
        mpq_canonicalize(p->work);
    }
    lr_parser_advance(p);
    if (p->token.kind == LR_TOKEN_NUMBER && !p->token.after_break)
        return LR_REFUSE(
            p, "a number follows a number; digits are not grouped, and a product needs *");
    return node_of_work(p, out);
}

uint32_t lr_leading_count(const char *digits)
{
    uint32_t count = 0;
    for (; lr_is_digit(*digits); digits++)
        count = LR_MIN(10 * count + (uint32_t)(*digits - '0'), 100000000);
    return count;
}

lr_status lr_parse_count(lr_parser *p, uint32_t *out)
{
    const char *text = p->text->bytes + p->token.start;
    const lr_name *label = lr_parser_name(p, &p->token);
    lr_item *item = label && label->shape == LR_SCALAR ? p->items + label->first_item : NULL;
    if (item && lr_expr_is_integer(item->value) && mpq_sgn(item->value->number) >= 0 &&
        mpz_sizeinbase(mpq_numref(item->value->number), 2) < 24) {
        *out = (uint32_t)mpz_get_ui(mpq_numref(item->value->number));
        item->tree = NULL;
    } else if (p->token.kind == LR_TOKEN_NUMBER &&
               strspn(text, "0123456789") == p->token.end - p->token.start) {
        *out = lr_leading_count(text);
    } else {
        return LR_EXPECTED(p, "a natural number");
    }
    lr_parser_advance(p);
    return LR_OK;
}

/* ---- Arithmetic */

static lr_status raise_number(lr_parser *p, mpq_srcptr base, mpz_srcptr exponent, size_t offset)
{
    const bool unit = rational_bits(base) <= 2;
    uint32_t size =
        mpz_cmpabs_ui(exponent, INT32_MAX) > 0 ? INT32_MAX : (uint32_t)mpz_get_ui(exponent);
    if (unit && size > 2)
        size = mpz_odd_p(exponent) ? 1 : 2;
    LR_TRY(spend_on_number(p, (rational_bits(base) - 2) * size, true, offset));
    mpz_pow_ui(mpq_numref(p->work), mpq_numref(base), size);
    mpz_pow_ui(mpq_denref(p->work), mpq_denref(base), size);
    if (mpz_sgn(exponent) < 0)
        mpq_inv(p->work, p->work);
    return LR_OK;
}

lr_status lr_parse_factorial(lr_parser *p, const lr_expr **out, uint32_t n, size_t offset)
{
    LR_TRY(spend_on_number(p, (uint64_t)n * 18, true, offset));
    mpz_fac_ui(mpq_numref(p->work), n);
    mpz_set_ui(mpq_denref(p->work), 1);
    return node_of_work(p, out);
}

lr_status lr_parse_binomial(lr_parser *p, const lr_expr **out, mpz_srcptr n, uint32_t k,
                            size_t offset)
{
    LR_TRY(spend_on_number(p, (uint64_t)k * (mpz_sizeinbase(n, 2) + 2), true, offset));
    mpz_bin_ui(mpq_numref(p->work), n, k);
    mpz_set_ui(mpq_denref(p->work), 1);
    return node_of_work(p, out);
}

static lr_status power_of_symbol(lr_parser *p, const lr_expr **out, const lr_expr *base,
                                 const lr_expr *exponent)
{
    const size_t key = p->last_name->rank * 37 + (unsigned char)p->last_name->key[0] * 101 +
                       mpz_get_ui(mpq_numref(exponent->number));
    const lr_expr **recent = p->powers + key % LR_RECENT_POWERS;
    if (!*recent || (*recent)->operands[0] != base || (*recent)->operands[1] != exponent)
        LR_TRY(lr_expr_binary(p->pool, recent, LR_EXPR_POWER, base, exponent));
    *out = *recent;
    return LR_OK;
}

static bool divides_by_zero(lr_expr_kind kind, const lr_expr *a, const lr_expr *b)
{
    if (kind == LR_EXPR_QUOTIENT)
        return b->number && mpq_sgn(b->number) == 0;
    return kind == LR_EXPR_POWER && a->number && b->number && !mpq_sgn(a->number) &&
           mpq_sgn(b->number) < 0;
}

static bool is_machine_integer(mpq_srcptr q)
{
    return mpz_cmp_ui(mpq_denref(q), 1) == 0 && mpz_sizeinbase(mpq_numref(q), 2) < 32;
}

/* The work number, which came of a and b. Singular's int has 32 bits, and wraps around. */
static lr_status node_of_result(lr_parser *p, const lr_expr **out, const lr_expr *a,
                                const lr_expr *b, size_t offset)
{
    if (lr_parser_has(p, LR_SINGULAR_NUMBERS) && !p->typed_numbers &&
        is_machine_integer(a->number) && is_machine_integer(b->number) &&
        mpz_sizeinbase(mpq_numref(p->work), 2) >= 32)
        return LR_FAIL_AT(
            p->pool, LR_SYNTAX, ((lr_spot){p->text, offset}),
            "this is ambiguous: it overflows in Singular; write number(2)^40 for 2^40");
    return node_of_work(p, out);
}

lr_status lr_parse_operation(lr_parser *p, const lr_expr **out, lr_expr_kind kind, const lr_expr *a,
                             const lr_expr *b, size_t offset)
{
    if (divides_by_zero(kind, a, b))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, offset}), "division by zero");
    if (kind == LR_EXPR_POWER && b->number && p->last_name && a == p->last_name->node)
        return power_of_symbol(p, out, a, b);
    if (!a->number || !b->number || (kind == LR_EXPR_POWER && !lr_expr_is_integer(b)))
        return lr_expr_binary(p->pool, out, kind, a, b);
    if (kind == LR_EXPR_POWER) {
        LR_TRY(raise_number(p, a->number, mpq_numref(b->number), offset));
        return node_of_result(p, out, a, b, offset);
    }
    LR_TRY(spend_on_number(p, rational_bits(a->number) + rational_bits(b->number), false, offset));
    (kind == LR_EXPR_SUM       ? mpq_add
     : kind == LR_EXPR_PRODUCT ? mpq_mul
                               : mpq_div)(p->work, a->number, b->number);
    return node_of_result(p, out, a, b, offset);
}

lr_status lr_parse_negation(lr_parser *p, const lr_expr **e)
{
    const lr_expr *sign;
    LR_TRY(lr_parse_small(p, &sign, -1));
    return lr_parse_operation(p, e, LR_EXPR_PRODUCT, sign, *e, p->token.start);
}

lr_status lr_parse_difference(lr_parser *p, const lr_expr **out, const lr_expr *a, const lr_expr *b)
{
    *out = a;
    if (b->number && mpq_sgn(b->number) == 0)
        return LR_OK;
    LR_TRY(lr_parse_negation(p, &b));
    return lr_parse_operation(p, out, LR_EXPR_SUM, a, b, p->token.start);
}
