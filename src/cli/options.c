#include "cli/options.h"

#include "cli/process.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const option_spec option_specs[OPTION_COUNT] = {
    [OPT_NUMERATOR] = {"numerator", 'n', true, "EXPR", "a numerator; may be repeated (default 1)"},
    [OPT_NUMERATORS] = {"numerators", 0, true, "FILE", "numerators, one on each line"},
    [OPT_AT] = {"at", 0, true, "POINT",
                "only at a point (0,1/2 or infinity) or a prime (x^2-2,y);\nresidues may be asked "
                "for at several"},
    [OPT_AWAY] = {"away", 0, true, "POLY", "leave out the zeros on this; may be repeated"},
    [OPT_GRADIENT] = {"gradient", 0, true, NULL,
                      "the denominators are the derivatives of one function"},
    [OPT_ETA] = {"eta", 0, false, "1,2", "the vector that picks the chamber"},
    [OPT_CONSTANT_TERM] = {"constant-term", 0, true, NULL, "divide by the variables first"},
    [OPT_SYNTAX] = {"syntax", 0, true, "NAME", "read by the rules of a program, such as singular"},
    [OPT_FACTORED] = {"factored", 0, true, NULL, "short forms in the parameters in JSON too"},
    [OPT_SUM] = {"sum", 0, true, NULL, "only the total over the zeros"},
    [OPT_DIGITS] = {"digits", 0, true, "N", "also list each zero and its residue, to N digits"},
    [OPT_MAP] = {"map", 0, false, "FILE", "a saved map, in place of the polynomials"},
    [OPT_METHOD] = {"method", 0, true, "NAME", "auto (default), dmodule, duality or paper"},
    [OPT_LAYER] = {"layer", 0, true, "NAME", "the steps of groebner, syzygy or primdec"},
    [OPT_REDUCE] = {"reduce", 0, false, "POLYS", "give the normal forms of these"},
    [OPT_LIFT] = {"lift", 0, false, "POLYS", "write these as combinations of the generators"},
    [OPT_MAX_ORDER] = {"max-order", 0, true, "N", "the highest order of an operator (default 1)"},
    [OPT_COMMUTATOR] = {"commutator", 0, false, "OP", "take each P to P*OP - OP*P"},
    [OPT_ADJOINT] = {"adjoint", 0, true, NULL, "take the formal adjoints"},
    [OPT_APPLY] = {"apply", 0, false, "POLY", "apply the operators to a polynomial"},
    [OPT_MODULO] = {"modulo", 0, false, "POLYS", "work modulo the ideal or module of these"},
    [OPT_FILE] = {"file", 'f', true, "FILE", "read the input from a file; - is standard input"},
    [OPT_VARS] = {"vars", 0, false, "x,y", "the variables in order (default: sorted naturally)"},
    [OPT_PARAMS] = {"params", 0, false, "a,b", "symbolic parameters"},
    [OPT_CONSTANTS] = {"constants", 0, false, "POLYS",
                       "algebraic constants, by their minimal polynomials"},
    [OPT_ORDER] = {"order", 0, true, "NAME", "the monomial order: grevlex (default) or lex"},
    [OPT_FORMAT] = {"format", 0, true, "NAME",
                    "text (default), json, latex, mathematica, singular,\nmacaulay2, sympy or svg"},
    [OPT_CERTIFY] = {"certify", 0, true, NULL, "prove what is otherwise checked at fresh primes"},
    [OPT_THREADS] = {"threads", 0, true, "N", "use N threads (default: the cores, after a moment)"},
    [OPT_TIMEOUT] = {"timeout", 0, true, "SECONDS", "give up after this long"},
    [OPT_MAX_MEMORY] = {"max-memory", 0, true, "SIZE",
                        "give up past this much memory, such as 500M or 2G"},
    [OPT_HELP] = {"help", 'h', true, NULL, "show this help"},
    [OPT_VERSION] = {"version", 0, true, NULL, "show the version"},
};

/* ---- From words to options */

/* Only -n, -f and -h are short options: any other word with one minus sign is a polynomial. */
static bool is_option(const char *word)
{
    if (word[0] != '-' || !word[1])
        return false;
    for (size_t id = 0; id < OPTION_COUNT; id++)
        if (word[1] == option_specs[id].letter && !word[2])
            return true;
    return word[1] == '-' && isalpha((unsigned char)word[2]);
}

/* OPTION_COUNT if the first `length` bytes name none. */
static option_id find_option(const char *word, size_t length)
{
    option_id id = 0;
    for (; id < OPTION_COUNT; id++) {
        const option_spec *spec = &option_specs[id];
        if (word[1] == '-'
                ? strlen(spec->name) == length - 2 && strncmp(spec->name, word + 2, length - 2) == 0
                : word[1] == spec->letter)
            break;
    }
    return id;
}

static void append_argument(argument_list *list, const char *text, bool is_path)
{
    list->items[list->count++] = (argument){text, is_path};
}

/* Takes the option at **rest and its value, and leaves *rest at the last word that it took. */
static outcome take_option(options *o, char ***rest)
{
    const char *word = **rest;
    const size_t length = strcspn(word, "=");
    const option_id id = find_option(word, length);
    if (id == OPTION_COUNT)
        return refuse(BAD_USAGE, "there is no option %.*s; try locres --help", (int)length, word);
    const option_spec *spec = &option_specs[id];
    if (!spec->value && word[length])
        return refuse(BAD_USAGE, "--%s takes no value", spec->name);
    if (o->values[id] && !spec->repeats)
        return refuse(BAD_USAGE, "--%s is given twice; put a list in one, with commas", spec->name);
    const char *value = !spec->value ? "" : word[length] ? word + length + 1 : *++*rest;
    if (!value)
        return refuse(BAD_USAGE, "%s needs a value: %s %s", word, word, spec->value);
    o->values[id] = value;
    if (id == OPT_AT || id == OPT_AWAY)
        append_argument(id == OPT_AT ? &o->points : &o->away, value, false);
    if (id == OPT_FILE)
        append_argument(&o->inputs, value, true);
    if (id == OPT_NUMERATOR || id == OPT_NUMERATORS)
        append_argument(&o->numerators, value, id == OPT_NUMERATORS);
    return ANSWERED;
}

static outcome take_words(options *o, char **rest)
{
    bool options_ended = false;
    for (; *rest; rest++) {
        if (!options_ended && strcmp(*rest, "--") == 0)
            options_ended = true;
        else if (!options_ended && is_option(*rest))
            TRY(take_option(o, &rest));
        else if (!o->verb)
            o->verb = *rest;
        else
            append_argument(&o->inputs, *rest, strcmp(*rest, "-") == 0);
    }
    return ANSWERED;
}

/* After explain, the name of a layer stands for --layer, unless it may be a declared symbol. */
static void take_layer_word(options *o)
{
    static const option_id declarations[] = {OPT_VARS, OPT_PARAMS, OPT_CONSTANTS};
    argument_list *inputs = &o->inputs;
    size_t first = 0;
    while (first < inputs->count && inputs->items[first].is_path)
        first++;
    if (first == inputs->count || strcmp(o->verb, "explain") != 0 || o->values[OPT_LAYER])
        return;
    const char *word = inputs->items[first].text;
    if (strcmp(word, "groebner") != 0 && strcmp(word, "syzygy") != 0 &&
        strcmp(word, "primdec") != 0)
        return;
    for (size_t i = 0; i < sizeof declarations / sizeof declarations[0]; i++)
        if (o->values[declarations[i]] && strstr(o->values[declarations[i]], word))
            return;
    o->values[OPT_LAYER] = word;
    memmove(inputs->items + first, inputs->items + first + 1,
            (--inputs->count - first) * sizeof *inputs->items);
}

/* ---- From text to values. Each leaves `*out` alone if the option is not given. */

/* The place of the value in a list such as "a, b, c". */
static outcome parse_choice(size_t *out, const options *o, option_id id, const char *choices)
{
    const char *value = o->values[id], *choice = choices;
    for (size_t index = 0; value && *choice; index++) {
        const size_t length = strcspn(choice, ",");
        if (strlen(value) == length && strncmp(value, choice, length) == 0) {
            *out = index;
            return ANSWERED;
        }
        choice += length + strspn(choice + length, ", ");
    }
    return value ? refuse(BAD_USAGE, "--%s is one of %s, and not '%s'", option_specs[id].name,
                          choices, value)
                 : ANSWERED;
}

static outcome parse_count(size_t *out, const options *o, option_id id, size_t least)
{
    const char *value = o->values[id];
    if (!value)
        return ANSWERED;
    char *end;
    const unsigned long long count = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)value[0]) || *end || count < least)
        return refuse(BAD_USAGE, "--%s takes a whole number from %zu on, and not '%s'",
                      option_specs[id].name, least, value);
    *out = count < SIZE_MAX ? (size_t)count : SIZE_MAX;
    return ANSWERED;
}

/* Reads a number that is not negative, and gives what follows it; NULL if there is none. */
static const char *parse_decimal(double *out, const char *text)
{
    char *end;
    *out = strtod(text, &end);
    return (isdigit((unsigned char)text[0]) || text[0] == '.') && end != text ? end : NULL;
}

static outcome parse_seconds(double *out, const char *value)
{
    const char *unit = value ? parse_decimal(out, value) : "";
    if (!unit || (*unit && strcmp(unit, "s") != 0))
        return refuse(BAD_USAGE, "--timeout takes seconds, such as 30 or 0.5, and not '%s'", value);
    return ANSWERED;
}

/* K, KB and KiB all mean 1024 bytes. */
static outcome parse_size(size_t *out, const char *value)
{
    static const char prefixes[] = "KMGT";
    double bytes = 0;
    const char *unit = value ? parse_decimal(&bytes, value) : "";
    const char *prefix = unit && *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    if (prefix) {
        bytes *= (double)(UINT64_C(1) << (10 * (prefix - prefixes + 1)));
        unit += unit[1] == 'i' ? 2 : 1;
    }
    if (!unit || (*unit && (toupper((unsigned char)*unit) != 'B' || unit[1])) ||
        (bytes > 0 && bytes < 1))
        return refuse(BAD_USAGE, "--max-memory takes a size, such as 500M or 2G, and not '%s'",
                      value);
    *out = bytes < (double)(SIZE_MAX / 2) ? (size_t)bytes : SIZE_MAX / 2;
    return ANSWERED;
}

/* The choices are listed in the order of their enumerations. */
static outcome parse_values(options *o)
{
    size_t format = 0, method = 0, layer = 0, order = 0;
    TRY(parse_choice(&format, o, OPT_FORMAT,
                     "text, json, latex, mathematica, singular, macaulay2, sympy, svg"));
    TRY(parse_choice(&method, o, OPT_METHOD, "auto, dmodule, duality, paper"));
    TRY(parse_choice(&layer, o, OPT_LAYER, "groebner, syzygy, primdec"));
    TRY(parse_choice(&order, o, OPT_ORDER, "grevlex, lex"));
    o->format = (locres_format)format;
    o->method = (locres_method)method;
    o->layer = (locres_lesson)layer;
    o->order = (locres_order)order;
    o->max_order = 1;
    TRY(parse_count(&o->digits, o, OPT_DIGITS, 1));
    TRY(parse_count(&o->max_order, o, OPT_MAX_ORDER, 0));
    TRY(parse_count(&o->threads, o, OPT_THREADS, 0));
    TRY(parse_seconds(&o->timeout, o->values[OPT_TIMEOUT]));
    return parse_size(&o->max_memory, o->values[OPT_MAX_MEMORY]);
}

outcome options_parse(options *out, int argc, char **argv)
{
    out->inputs.items = allocate((size_t)argc * sizeof(argument));
    out->numerators.items = allocate((size_t)argc * sizeof(argument));
    out->points.items = allocate((size_t)argc * sizeof(argument));
    out->away.items = allocate((size_t)argc * sizeof(argument));
    if (argc > 0)
        TRY(take_words(out, argv + 1));
    take_layer_word(out);
    return parse_values(out);
}

void options_free(options *o)
{
    free(o->inputs.items);
    free(o->numerators.items);
    free(o->points.items);
    free(o->away.items);
}
