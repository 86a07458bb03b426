/* What differs between the formats. */
#include "notation/writer.h"

#define PLAIN_FUNCTIONS                                                                           \
    {                                                                                             \
        "exp", "log", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "atan", "asin", "acos", \
            "asinh", "acosh", "atanh", "gamma", "zeta", "polygamma"                               \
    }

/* clang-format off */
static const lr_style format_styles[] = {
    [LR_FORMAT_TEXT] = {"*", "^", "", "(", ")", "(", ")", "[", "]", {"", "/", ""},
        {"pi", "I", "EulerGamma", "infinity"}, "sqrt", PLAIN_FUNCTIONS},
    [LR_FORMAT_LATEX] = {" ", "^{", "}", "\\left(", "\\right)", "\\left(", "\\right)",
        "\\left[", "\\right]", {"\\frac{", "}{", "}"},
        {"\\pi", "\\mathrm{i}", "\\gamma_{\\mathrm{E}}", "\\infty"}, "\\sqrt",
        {"\\exp", "\\log", "\\sin", "\\cos", "\\tan", "\\cot", "\\sinh", "\\cosh", "\\tanh",
         "\\arctan", "\\arcsin", "\\arccos", "\\mathrm{arsinh}", "\\mathrm{arcosh}",
         "\\mathrm{artanh}", "\\Gamma", "\\zeta", "\\psi"}},
    [LR_FORMAT_MATHEMATICA] = {"*", "^", "", "(", ")", "[", "]", "{", "}", {"", "/", ""},
        {"Pi", "I", "EulerGamma", "Infinity"}, "Sqrt",
        {"Exp", "Log", "Sin", "Cos", "Tan", "Cot", "Sinh", "Cosh", "Tanh", "ArcTan", "ArcSin",
         "ArcCos", "ArcSinh", "ArcCosh", "ArcTanh", "Gamma", "Zeta", "PolyGamma"}},
    [LR_FORMAT_SINGULAR] = {"*", "^", "", "(", ")", "(", ")", "[", "]", {"", "/", ""},
        {NULL}, NULL, {NULL}},
    [LR_FORMAT_MACAULAY2] = {"*", "^", "", "(", ")", "(", ")", "{", "}", {"", "/", ""},
        {NULL}, NULL, {NULL}},
    [LR_FORMAT_SYMPY] = {"*", "**", "", "(", ")", "(", ")", "[", "]", {"Rational(", ", ", ")"},
        {"pi", "I", "EulerGamma", "oo"}, "sqrt", PLAIN_FUNCTIONS}};
/* clang-format on */

lr_writer lr_writer_for(lr_buffer *buffer, const lr_notation *notation)
{
    return (lr_writer){buffer, notation, &format_styles[notation->format], NULL, 0, 0};
}

bool lr_writes(const lr_writer *w, lr_format format)
{
    return w->notation->format == format;
}

void lr_put_word(lr_writer *w, const char *word)
{
    if (word)
        lr_put(w->buffer, word);
    else if (w->buffer->status == LR_OK)
        w->buffer->status = LR_FAIL(w->buffer->pool, LR_ARGUMENT,
                                    "%s has no exact functions, roots, pi or I: use another format",
                                    lr_writes(w, LR_FORMAT_SINGULAR) ? "Singular" : "Macaulay2");
}

void lr_put_symbol(lr_writer *w, uint32_t symbol)
{
    if (symbol < w->notation->count)
        lr_put(w->buffer, w->notation->names[symbol]);
    else if (w->buffer->status == LR_OK)
        w->buffer->status = LR_FAIL(w->buffer->pool, LR_INTERNAL, "a symbol has no name");
}
