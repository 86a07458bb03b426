#include "solve/factored.h"

#include "core/sort.h"
#include "expr/expand.h"
#include "interpolate/search/search.h"
#include "interpolate/short/shortest.h"
#include "interpolate/value.h"
#include "residue/values/value.h"

enum {
    SHORTEN_LEAST_LENGTH = 12, /* of a tree that is worth a try */
    SHORTEN_MOST_SYMBOLS = 100,
    SHORTEN_MOST_DEGREE = 600,
    SHORTEN_BUDGET = 2048,
    SPARE_LEAST_POLES = 4
};

/* ---- Trees as rational functions */

/* Symbol i stands for items[i]. The user's own come first, and have NULL there. */
typedef lr_exprs factored_atoms;

static lr_status factored_atoms_init(lr_pool *pool, factored_atoms *out, const lr_symbols *symbols)
{
    *out = (factored_atoms){0};
    while (out->count < lr_symbols_count(symbols))
        LR_TRY(lr_exprs_push(pool, out, NULL));
    return LR_OK;
}

static lr_status factored_symbol_for(lr_pool *pool, const lr_expr **out, factored_atoms *atoms,
                                     const lr_expr *e)
{
    uint32_t symbol = 0;
    while (symbol < atoms->count &&
           (!atoms->items[symbol] || lr_expr_compare(atoms->items[symbol], e) != 0))
        symbol++;
    if (symbol == atoms->count)
        LR_TRY(lr_exprs_push(pool, atoms, e));
    return lr_expr_symbol(pool, out, symbol);
}

/* Whether the root of a tree is a number, a polynomial or an operation of a field. */
static bool factored_is_rational(const lr_expr *e)
{
    if (e->kind == LR_EXPR_POWER)
        return lr_expr_is_integer(e->operands[1]);
    return e->kind <= LR_EXPR_POLY || (e->kind >= LR_EXPR_SUM && e->kind <= LR_EXPR_NEGATION);
}

static lr_status factored_name_atom(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                    void *data)
{
    return factored_is_rational(e) ? LR_OK : factored_symbol_for(pool, out, data, e);
}

static lr_status factored_restore(lr_pool *pool, const lr_expr **e, const factored_atoms *atoms)
{
    LR_TRY(lr_expr_copy(pool, e, *e));
    return lr_expr_substitute(pool, e, *e, atoms->items, (uint32_t)atoms->count);
}

/* ---- Short forms */

typedef struct {
    const lr_expr *tree;
    lr_ring ring;
    uint32_t nparams, *params; /* the symbols that occur */
} shorten_problem;

/* A bound on the degrees above and below, which stops soon after the largest that is allowed. */
static uint64_t shorten_degree(const lr_expr *e)
{
    uint64_t degree = e->poly ? lr_poly_degree(e->poly) : e->kind == LR_EXPR_SYMBOL;
    for (size_t i = 0; i < e->count; i++)
        degree = e->kind == LR_EXPR_SUM ? LR_MAX(degree, shorten_degree(e->operands[i]))
                                        : degree + shorten_degree(e->operands[i]);
    if (e->kind == LR_EXPR_POWER) {
        mpz_srcptr exponent = mpq_numref(e->operands[1]->number);
        if (mpz_cmpabs_ui(exponent, SHORTEN_MOST_DEGREE) > 0)
            return SHORTEN_MOST_DEGREE + 1;
        degree *= mpz_get_ui(exponent);
    }
    return LR_MIN(degree, SHORTEN_MOST_DEGREE + 1);
}

static lr_status shorten_probe(lr_pool *pool, lr_image *out, const lr_field *k,
                               const lr_lanes *point, bool learning, void *data)
{
    (void)learning;
    const shorten_problem *problem = data;
    lr_lanes *values;
    LR_NEW(values, pool, 1 + (size_t)problem->ring.nvars);
    for (uint32_t i = 0; i < problem->nparams; i++)
        values[1 + problem->params[i]] = point[i];
    *out = (lr_image){.values = values, .length = 1};
    return lr_expr_value(pool, values, problem->tree, k, values + 1);
}

static lr_status shorten_rename(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const shorten_problem *problem = data;
    lr_poly f;
    if (!e->poly)
        return LR_OK;
    LR_TRY(lr_poly_rename(pool, &f, &problem->ring, e->poly, problem->params));
    return lr_expr_poly(pool, out, &f);
}

/* Leaves `*out` as it is if the budget does not suffice. */
static lr_status shorten_search(lr_pool *pool, const lr_expr **out, shorten_problem *problem)
{
    const lr_black_box box = {problem->nparams, 1, NULL, shorten_probe, "shortening", problem};
    lr_search_result found;
    lr_factored_sum sum = {0};
    LR_TRY(lr_search_functions(pool, &found, &box, &(lr_search_options){.budget = SHORTEN_BUDGET}));
    if (found.expanded.parts && found.expanded.parts->length > 0) {
        lr_factored fraction;
        LR_TRY(lr_parts_factored(pool, &fraction, &found.factors.ring, found.expanded.parts));
        LR_TRY(lr_factored_sum_push(pool, &sum, &fraction));
    }
    if (!found.expanded.parts && !found.sums)
        return LR_OK;
    LR_TRY(lr_shortest_tree(pool, out, found.sums ? found.sums : &sum, &found.factors, true));
    return lr_expr_rewrite(pool, out, *out, shorten_rename, problem);
}

/* The tree as one function, or NULL if that is too much work. */
static lr_status shorten_whole(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                               const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    shorten_problem problem = {0};
    factored_atoms atoms;
    bool *used;
    LR_TRY(factored_atoms_init(scratch, &atoms, symbols));
    LR_TRY(lr_expr_rewrite(scratch, &problem.tree, e, factored_name_atom, &atoms));
    problem.ring = (lr_ring){&lr_rationals, (uint32_t)atoms.count, LR_GREVLEX, 0};
    LR_NEW(used, scratch, atoms.count);
    LR_NEW(problem.params, scratch, atoms.count);
    lr_expr_mark_symbols(problem.tree, used);
    for (uint32_t symbol = 0; symbol < atoms.count; symbol++)
        if (used[symbol])
            problem.params[problem.nparams++] = symbol;
    *out = NULL;
    if (problem.nparams <= SHORTEN_MOST_SYMBOLS &&
        shorten_degree(problem.tree) <= SHORTEN_MOST_DEGREE)
        LR_TRY(shorten_search(scratch, out, &problem));
    if (*out)
        LR_TRY(factored_restore(pool, out, &atoms));
    return lr_pool_end(scratch);
}

static lr_status shorten_rule(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const lr_symbols *symbols = data;
    const size_t length = lr_expr_text_length(e);
    *out = e;
    if (length < SHORTEN_LEAST_LENGTH || e->kind > LR_EXPR_NEGATION ||
        !lr_expr_has_symbols(e, symbols->nvars, symbols->nparams))
        return LR_OK;
    LR_TRY(shorten_whole(pool, out, symbols, e));
    if (*out && lr_expr_text_length(*out) >= length)
        *out = e;
    return LR_OK;
}

lr_status lr_shorten(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                     const lr_expr *e)
{
    lr_symbols names = *symbols;
    return lr_expr_rewrite(pool, out, e, shorten_rule, &names);
}

/* ---- Keeping them short */

/* A short form is known by a long sum of fractions, or by a long product of polynomial leaves. */
static lr_status spare_short_form(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    size_t poles = 0;
    if (!factored_is_rational(e)) {
        *out = e;
        return LR_OK;
    }
    for (size_t i = 0; i < e->count; i++) {
        const lr_expr *a = e->operands[i];
        a = a->kind == LR_EXPR_NEGATION ? a->operands[0] : a;
        if (e->kind == LR_EXPR_SUM)
            poles += a->kind == LR_EXPR_QUOTIENT && !a->operands[1]->number &&
                     a->operands[1]->kind != LR_EXPR_SUM;
        else
            poles += (a->kind == LR_EXPR_POWER ? a->operands[0] : a)->kind == LR_EXPR_POLY;
    }
    return poles >= SPARE_LEAST_POLES && lr_expr_classify(e) != LR_CLASS_TRANSCENDENTAL
               ? factored_symbol_for(pool, out, data, e)
               : LR_OK;
}

lr_status lr_simplify_around_short_forms(lr_pool *pool, const lr_expr **out,
                                         const lr_symbols *symbols, const lr_expr *e)
{
    factored_atoms atoms;
    LR_TRY(factored_atoms_init(pool, &atoms, symbols));
    LR_TRY(lr_expr_rewrite(pool, &e, e, spare_short_form, &atoms));
    LR_TRY(lr_simplify(pool, &e, e));
    return lr_expr_substitute(pool, out, e, atoms.items, (uint32_t)atoms.count);
}

/* ---- The values that are left out */

/* Appends the factors, as they are written, that make e vanish. */
static lr_status excluded_zeros(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                const lr_expr *e)
{
    if (e->kind == LR_EXPR_EXP || e->kind == LR_EXPR_GAMMA ||
        !lr_expr_has_symbols(e, symbols->nvars, symbols->nparams))
        return LR_OK;
    if (e->kind == LR_EXPR_POWER) {
        mpq_srcptr exponent = e->operands[1]->number;
        return exponent && mpq_sgn(exponent) <= 0
                   ? LR_OK
                   : excluded_zeros(pool, out, symbols, e->operands[0]);
    }
    if (e->kind != LR_EXPR_PRODUCT && e->kind != LR_EXPR_QUOTIENT && e->kind != LR_EXPR_NEGATION)
        return lr_exprs_push(pool, out, e);
    for (size_t i = 0; i < (e->kind == LR_EXPR_PRODUCT ? e->count : 1); i++)
        LR_TRY(excluded_zeros(pool, out, symbols, e->operands[i]));
    return LR_OK;
}

static lr_status excluded_divisors(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                   const lr_expr *e)
{
    if (e->kind == LR_EXPR_QUOTIENT)
        LR_TRY(excluded_zeros(pool, out, symbols, e->operands[1]));
    if (e->kind == LR_EXPR_POWER && e->operands[1]->number && mpq_sgn(e->operands[1]->number) < 0)
        LR_TRY(excluded_zeros(pool, out, symbols, e->operands[0]));
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(excluded_divisors(pool, out, symbols, e->operands[i]));
    return LR_OK;
}

static int excluded_compare(const void *data, uint32_t a, uint32_t b)
{
    const lr_exprs *list = data;
    return lr_expr_compare(list->items[a], list->items[b]);
}

/* The product of the reciprocals of the distinct divisors. */
static lr_status excluded_product(lr_pool *pool, lr_factored *out, factored_atoms *atoms,
                                  lr_exprs *divisors)
{
    uint32_t *sorted;
    for (size_t i = 0; i < divisors->count; i++)
        LR_TRY(lr_expr_rewrite(pool, divisors->items + i, divisors->items[i], factored_name_atom,
                               atoms));
    LR_TRY(lr_factored_one(pool, out,
                           &(lr_ring){&lr_rationals, (uint32_t)atoms->count, LR_GREVLEX, 0}));
    LR_TRY(lr_sort_range(pool, &sorted, divisors->count, excluded_compare, divisors));
    for (size_t i = 0; i < divisors->count; i++) {
        lr_poly top, bottom;
        if (i > 0 && excluded_compare(divisors, sorted[i - 1], sorted[i]) == 0)
            continue;
        LR_TRY(
            lr_expr_expand_fraction(pool, &top, &bottom, &out->ring, divisors->items[sorted[i]]));
        if (top.length > 0)
            LR_TRY(lr_factored_times(pool, out, &top, -1));
    }
    return LR_OK;
}

lr_status lr_excluded_factors(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                              const lr_exprs *trees)
{
    LR_SCRATCH(scratch, pool);
    lr_exprs divisors = {0};
    factored_atoms atoms;
    lr_factored product;
    *out = (lr_exprs){0};
    for (size_t i = 0; i < trees->count; i++)
        if (trees->items[i])
            LR_TRY(excluded_divisors(scratch, &divisors, symbols, trees->items[i]));
    LR_TRY(factored_atoms_init(scratch, &atoms, symbols));
    LR_TRY(excluded_product(scratch, &product, &atoms, &divisors));
    LR_TRY(lr_factored_split(scratch, &product, &(lr_polys){.ring = product.ring}));
    for (size_t i = 0; i < product.count; i++) {
        const lr_expr *e;
        lr_exprs zeros = {0};
        LR_TRY(lr_expr_poly(scratch, &e, &product.items[i].base));
        LR_TRY(factored_restore(pool, &e, &atoms));
        LR_TRY(excluded_zeros(scratch, &zeros, symbols, e));
        if (zeros.count > 0 && !lr_expr_has_symbols(e, 0, symbols->nvars))
            LR_TRY(lr_exprs_push(pool, out, e));
    }
    return lr_pool_end(scratch);
}
