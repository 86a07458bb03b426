#include "read/saved.h"

#include "core/context.h"
#include "core/limits.h"
#include "expr/expand.h"
#include "read/json.h"
#include "solve/question.h"
#include "write/checksum.h"
#include "write/write.h"

typedef struct {
    lr_pool *pool, *scratch;
    lr_saved_map *map;
    const lr_symbols *symbols;
    lr_ring ring;
} saved_reader;

/* ---- Fields */

static lr_status saved_damage(const saved_reader *r, const char *key)
{
    return LR_FAIL(r->pool, LR_SYNTAX, "it is damaged: \"%s\" is missing or not as it should be",
                   key);
}

static lr_status saved_field(const saved_reader *r, const lr_json **out, const lr_json *object,
                             const char *key, lr_json_kind kind)
{
    LR_TRY(lr_json_member(r->pool, out, object, key));
    return *out && (*out)->kind == kind ? LR_OK : saved_damage(r, key);
}

static lr_status saved_number(const saved_reader *r, size_t *out, const lr_json *value,
                              const char *key)
{
    *out = 0;
    if (value->kind != LR_JSON_NUMBER)
        return saved_damage(r, key);
    for (size_t i = 0; i < value->size; i++) {
        if (value->text[i] < '0' || value->text[i] > '9' || *out > LR_MAX_DEGREE / 10)
            return saved_damage(r, key);
        *out = 10 * *out + (size_t)(value->text[i] - '0');
    }
    return LR_OK;
}

static lr_status saved_positive(const saved_reader *r, size_t *out, const lr_json *object,
                                const char *key)
{
    const lr_json *value;
    LR_TRY(saved_field(r, &value, object, key, LR_JSON_NUMBER));
    LR_TRY(saved_number(r, out, value, key));
    return *out > 0 ? LR_OK : saved_damage(r, key);
}

/* An array of strings that is not empty. */
static lr_status saved_strings(const saved_reader *r, const lr_json **out, const lr_json *object,
                               const char *key)
{
    LR_TRY(saved_field(r, out, object, key, LR_JSON_ARRAY));
    for (size_t i = 0; i < (*out)->size; i++)
        if ((*out)->items[i].kind != LR_JSON_STRING)
            return saved_damage(r, key);
    return (*out)->size > 0 ? LR_OK : saved_damage(r, key);
}

static lr_source saved_source(const lr_json *string, const char *key)
{
    return (lr_source){string->text, string->size, key};
}

static lr_status saved_trees(const saved_reader *r, lr_pool *pool, lr_exprs *out,
                             const lr_json *object, const char *key)
{
    const lr_json *list;
    LR_TRY(saved_strings(r, &list, object, key));
    *out = (lr_exprs){0};
    for (size_t i = 0; i < list->size; i++) {
        const lr_source source = saved_source(&list->items[i], key);
        const lr_expr *e;
        LR_TRY(lr_read_expr(pool, &e, r->symbols, &source));
        LR_TRY(lr_exprs_push(pool, out, e));
    }
    return LR_OK;
}

/* ---- The names and the order */

/* Joins the strings as the reader wants them. NULL if the field is absent or empty. */
static lr_status saved_declaration(const saved_reader *r, const char **out, size_t *count,
                                   const lr_json *root, const char *key)
{
    lr_buffer joined = {.pool = r->scratch};
    const lr_json *list;
    *out = NULL;
    *count = 0;
    LR_TRY(lr_json_member(r->pool, &list, root, key));
    if (!list || (list->kind == LR_JSON_ARRAY && list->size == 0))
        return LR_OK;
    LR_TRY(saved_strings(r, &list, root, key));
    for (*count = 0; *count < list->size; ++*count) {
        lr_put(&joined, *count > 0 ? ", " : "");
        lr_put_bytes(&joined, list->items[*count].text, list->items[*count].size);
    }
    return lr_buffer_finish(&joined, out);
}

/* A value for each constant, or null. */
static lr_status saved_approximations(saved_reader *r, const lr_json *root)
{
    const lr_json *list;
    LR_TRY(lr_json_member(r->pool, &list, root, "approximate"));
    if (list && (list->kind != LR_JSON_ARRAY || list->size != r->symbols->nconstants))
        return saved_damage(r, "approximate");
    for (size_t i = 0; list && i < list->size; i++) {
        const lr_source source = saved_source(&list->items[i], "approximate");
        const lr_expr *value = NULL;
        if (list->items[i].kind == LR_JSON_STRING)
            LR_TRY(lr_read_expr(r->pool, &value, &(lr_symbols){0}, &source));
        else if (list->items[i].kind != LR_JSON_NULL)
            return saved_damage(r, "approximate");
        LR_TRY(lr_exprs_push(r->pool, &r->map->frame.approximate, value));
    }
    return LR_OK;
}

static lr_status saved_frame(saved_reader *r, const lr_json *root)
{
    lr_read_options options = {.syntax = "plain"};
    size_t nvars, nparams, nconstants;
    const lr_json *order;
    lr_input input;
    LR_TRY(saved_declaration(r, &options.vars, &nvars, root, "vars"));
    LR_TRY(saved_declaration(r, &options.params, &nparams, root, "params"));
    LR_TRY(saved_declaration(r, &options.constants, &nconstants, root, "minimal"));
    LR_TRY(lr_read_input(r->pool, &input, NULL, 0, &options));
    if (nvars == 0 || input.symbols.nvars != nvars || input.symbols.nparams != nparams ||
        input.symbols.nconstants != nconstants)
        return saved_damage(r, "vars");
    LR_TRY(saved_field(r, &order, root, "order", LR_JSON_STRING));
    if (!lr_json_is(order, "lex") && !lr_json_is(order, "grevlex"))
        return saved_damage(r, "order");
    r->map->frame = (lr_frame){.symbols = input.symbols,
                               .minimal = input.minimal,
                               .order = lr_json_is(order, "lex") ? LR_LEX : LR_GREVLEX};
    r->symbols = &r->map->frame.symbols;
    r->ring = (lr_ring){&lr_rationals, input.symbols.nvars, r->map->frame.order, 0};
    return saved_approximations(r, root);
}

/* ---- Components */

static lr_status saved_order(const saved_reader *r, lr_exp *out, const lr_json *term)
{
    const lr_json *d;
    LR_TRY(saved_field(r, &d, term, "d", LR_JSON_ARRAY));
    if (d->size != r->ring.nvars)
        return saved_damage(r, "d");
    for (size_t var = 0; var < d->size; var++) {
        size_t exponent;
        LR_TRY(saved_number(r, &exponent, &d->items[var], "d"));
        out[var] = (lr_exp)exponent;
    }
    return lr_monomial_finish(r->pool, &r->ring, out);
}

/* What a component has over any field: its numbers and orders, and the text of each coefficient. */
static lr_status saved_outline(const saved_reader *r, lr_component *out, lr_source **coefficients,
                               const lr_json *component)
{
    const lr_json *terms;
    LR_TRY(saved_positive(r, &out->degree, component, "degree"));
    LR_TRY(saved_positive(r, &out->multiplicity, component, "multiplicity"));
    LR_TRY(saved_field(r, &terms, component, "operator", LR_JSON_ARRAY));
    out->op.length = terms->size;
    LR_GET(out->op.orders, r->pool,
           lr_alloc(r->pool, terms->size, lr_ring_width(&r->ring) * sizeof(lr_exp), LR_BYTES));
    LR_NEW(*coefficients, r->scratch, terms->size);
    for (size_t i = 0; i < terms->size; i++) {
        const lr_json *text;
        LR_TRY(saved_order(r, out->op.orders + i * lr_ring_width(&r->ring), &terms->items[i]));
        LR_TRY(saved_field(r, &text, &terms->items[i], "coefficient", LR_JSON_STRING));
        (*coefficients)[i] = saved_source(text, "coefficient");
    }
    return LR_OK;
}

static lr_status saved_component_over_q(const saved_reader *r, lr_component *out,
                                        const lr_json *component)
{
    const lr_json *prime;
    lr_source *coefficients;
    LR_TRY(saved_outline(r, out, &coefficients, component));
    LR_TRY(saved_strings(r, &prime, component, "prime"));
    out->prime = (lr_polys){.ring = r->ring};
    for (size_t i = 0; i < prime->size; i++) {
        const lr_source source = saved_source(&prime->items[i], "prime");
        lr_poly f;
        LR_TRY(lr_read_poly(r->pool, &f, &r->ring, r->symbols, &source));
        if (f.length == 0)
            return saved_damage(r, "prime");
        LR_TRY(lr_polys_push(r->pool, &out->prime, &f));
    }
    LR_NEW(out->op.coefficients, r->pool, out->op.length);
    for (size_t i = 0; i < out->op.length; i++)
        LR_TRY(lr_read_poly(r->pool, &out->op.coefficients[i], &r->ring, r->symbols,
                            &coefficients[i]));
    return LR_OK;
}

/* The prime of a point is x_n - b_n, ..., x_1 - b_1. */
static lr_status saved_point(const saved_reader *r, lr_component_answer *c)
{
    const uint32_t nvars = r->ring.nvars;
    const lr_expr **origin;
    if (c->prime.count != nvars)
        return saved_damage(r, "prime");
    LR_NEW(origin, r->scratch, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(lr_expr_ratio(r->scratch, &origin[var], 0, 1));
    for (size_t i = nvars; i-- > 0;) {
        const lr_expr *e;
        LR_TRY(lr_expr_substitute(r->scratch, &e, c->prime.items[i], origin, nvars));
        LR_TRY(lr_expr_unary(r->scratch, &e, LR_EXPR_NEGATION, e));
        LR_TRY(lr_simplify(r->pool, &e, e));
        LR_TRY(lr_exprs_push(r->pool, &c->point, e));
    }
    return LR_OK;
}

static lr_status saved_component_as_trees(const saved_reader *r, lr_component_answer *out,
                                          const lr_json *component)
{
    lr_component outline;
    lr_source *coefficients;
    LR_TRY(saved_outline(r, &outline, &coefficients, component));
    if (outline.op.length == 0)
        return saved_damage(r, "operator");
    *out = (lr_component_answer){.degree = outline.degree,
                                 .multiplicity = outline.multiplicity,
                                 .orders = outline.op.orders};
    LR_TRY(saved_trees(r, r->pool, &out->prime, component, "prime"));
    for (size_t i = 0; i < outline.op.length; i++) {
        const lr_expr *e;
        LR_TRY(lr_read_expr(r->pool, &e, r->symbols, &coefficients[i]));
        LR_TRY(lr_exprs_push(r->pool, &out->coefficients, e));
    }
    return out->degree == 1 ? saved_point(r, out) : LR_OK;
}

/* A map of denominators over Q may still be at a point such as I. */
static lr_status saved_is_over_q(const saved_reader *r, bool *out, const lr_json *components,
                                 bool complete)
{
    *out = !lr_is_parametric(r->symbols, &r->map->report.denominators);
    for (size_t i = 0; *out && (!complete || r->map->report.away.count > 0) && i < components->size;
         i++) {
        lr_exprs prime;
        LR_TRY(saved_trees(r, r->scratch, &prime, &components->items[i], "prime"));
        *out = !lr_is_parametric(r->symbols, &prime);
    }
    return LR_OK;
}

/* Only a map with left-out zeros may have fractions for denominators. */
static lr_status saved_check_denominators(const saved_reader *r, const lr_question *q)
{
    const uint32_t nvars = r->ring.nvars;
    if (lr_exprs_classify_in(&q->denominators, nvars) == LR_CLASS_TRANSCENDENTAL)
        return LR_FAIL(r->pool, LR_SYNTAX,
                       "its denominators hold functions, and such a map cannot be checked; "
                       "compute it again");
    return r->map->report.away.count > 0 ? lr_check_square(r->pool, nvars, q->denominators.count)
                                         : lr_check_denominators(r->scratch, q);
}

static lr_status saved_components(const saved_reader *r, const lr_json *components, bool complete,
                                  bool proved)
{
    lr_saved_map *map = r->map;
    const size_t count = components->size;
    bool over_q;
    LR_TRY(saved_is_over_q(r, &over_q, components, complete));
    const lr_question q = {.frame = map->frame, .denominators = map->report.denominators};
    LR_TRY(saved_check_denominators(r, &q));
    if (over_q) {
        lr_map *rational;
        LR_NEW(rational, r->pool, 1);
        *rational = (lr_map){.count = count, .complete = complete, .proved = proved};
        map->report.rational = rational;
        rational->system.ring = (lr_ring){&lr_rationals, r->ring.nvars, LR_GREVLEX, 0};
        if (map->report.away.count == 0)
            LR_TRY(lr_system_of(r->pool, &rational->system, &q));
        LR_NEW(rational->components, r->pool, count);
        for (size_t i = 0; i < count; i++)
            LR_TRY(saved_component_over_q(r, &rational->components[i], &components->items[i]));
        return lr_answer_of_map(r->pool, &map->report.answer, rational);
    }
    lr_component_answer *answers;
    LR_NEW(answers, r->pool, count);
    for (size_t i = 0; i < count; i++)
        LR_TRY(saved_component_as_trees(r, &answers[i], &components->items[i]));
    map->report.answer = (lr_map_answer){
        .count = count, .components = answers, .complete = complete, .proved = proved};
    return LR_OK;
}

/* ---- The file */

/* The checksum is of all the bytes before it. Only remarks that are never read may follow it. */
static bool saved_is_intact(const lr_json *root, const char *bytes)
{
    const lr_json *last = &root->items[root->size - 1];
    char checksum[LR_CHECKSUM_SIZE];
    while (last > root->items + 1 &&
           (lr_json_is(last - 1, "excluded") || lr_json_is(last - 1, "syntax")))
        last -= 2;
    lr_checksum(checksum, bytes + root->offset, last->offset - root->offset);
    return lr_json_is(last - 1, "checksum") && lr_json_is(last, checksum);
}

static lr_status saved_version(const saved_reader *r, const lr_json *root)
{
    const lr_json *denominators;
    size_t format;
    LR_TRY(saved_positive(r, &format, root, "format"));
    if (format > LR_JSON_FORMAT)
        return LR_FAIL(
            r->pool, LR_SYNTAX,
            "it has format %zu, which is newer than the format %d that this version reads", format,
            LR_JSON_FORMAT);
    LR_TRY(lr_json_member(r->pool, &denominators, root, "denominators"));
    if (!denominators)
        return LR_FAIL(
            r->pool, LR_SYNTAX,
            "it has no \"denominators\", so it is damaged or is the output of another verb");
    return LR_OK;
}

static lr_status saved_file(saved_reader *r, const char *bytes, size_t size)
{
    const lr_json *complete, *guarantee, *components, *away;
    lr_json root;
    LR_TRY(lr_json_read(r->scratch, &root, bytes, size));
    LR_TRY(saved_version(r, &root));
    r->map->intact = saved_is_intact(&root, bytes);
    LR_TRY(saved_frame(r, &root));
    LR_TRY(saved_trees(r, r->pool, &r->map->report.denominators, &root, "denominators"));
    LR_TRY(lr_json_member(r->pool, &away, &root, "away"));
    if (away)
        LR_TRY(saved_trees(r, r->pool, &r->map->report.away, &root, "away"));
    LR_TRY(lr_json_member(r->pool, &complete, &root, "complete"));
    if (complete && complete->kind != LR_JSON_TRUE && complete->kind != LR_JSON_FALSE)
        return saved_damage(r, "complete");
    LR_TRY(lr_json_member(r->pool, &guarantee, &root, "guarantee"));
    LR_TRY(saved_field(r, &components, &root, "components", LR_JSON_ARRAY));
    return saved_components(r, components, !complete || complete->kind == LR_JSON_TRUE,
                            r->map->intact && lr_json_is(guarantee, "proved"));
}

static lr_status saved_refusal(lr_pool *pool, lr_status status, const char *origin)
{
    if (status != LR_SYNTAX && status != LR_ARGUMENT && status != LR_UNDEFINED)
        return status;
    return LR_FAIL(pool, LR_SYNTAX, "cannot load the saved map%s%.300s: %s", origin ? " " : "",
                   origin ? origin : "", lr_pool_context(pool)->message);
}

lr_status lr_read_saved_map(lr_pool *pool, lr_saved_map *out, const lr_source *source)
{
    LR_SCRATCH(scratch, pool);
    saved_reader r = {.pool = pool, .scratch = scratch, .map = out};
    lr_source text = *source;
    *out = (lr_saved_map){0};
    /* Some shells save what they redirect in UTF-16. */
    if (text.size >= 2 &&
        ((unsigned char)text.bytes[0] >= 0x80 || !text.bytes[0] || !text.bytes[1]))
        LR_TRY(lr_source_decode(scratch, &text, source));
    LR_TRY(saved_refusal(pool, saved_file(&r, text.bytes, text.size), text.origin));
    return lr_pool_end(scratch);
}
