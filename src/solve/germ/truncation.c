/* Jets as polynomials, for the polynomial solvers. Constants that those do not know ride along as
 * parameters. That is sound if the operator has a value where they take their own: its certificate
 * is a polynomial identity, and so holds there too. */
#include "arith/lifting/lift.h"
#include "core/random.h"
#include "expr/expand.h"
#include "groebner/f4.h"
#include "groebner/quotient.h"
#include "solve/germ/centre.h"
#include "solve/solvers.h"

lr_status lr_truncated_tree(lr_centre *centre, const lr_expr **out, const lr_jets *jets,
                            const lr_jet *jet)
{
    const lr_expr **terms, *monomial;
    LR_NEW(terms, centre->pool, jet->length);
    for (size_t i = 0; i < jet->length; i++) {
        lr_poly m;
        LR_TRY(lr_poly_term(centre->pool, &m, &jets->orders->ring, NULL,
                            lr_table_monomial(jets->orders, jet->support[i])));
        LR_TRY(lr_expr_poly(centre->pool, &monomial, &m));
        LR_TRY(lr_centre_tree(centre, terms + i, jet->terms + jet->support[i]));
        LR_TRY(lr_expr_binary(centre->pool, terms + i, LR_EXPR_PRODUCT, terms[i], monomial));
    }
    return lr_expr_nary(centre->pool, out, LR_EXPR_SUM, terms, jet->length);
}

/* Constants that stand for themselves no longer. Each becomes a symbol from `first` on. */
typedef struct {
    lr_exprs constants;
    uint32_t first;
    bool all; /* also I, pi and the roots of rationals */
} stand_ins;

static lr_status replace_by_stand_in(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                     void *data)
{
    stand_ins *s = data;
    if (e->kind <= LR_EXPR_POLY || e->kind == LR_EXPR_SUM || lr_expr_is_product(e))
        return LR_OK;
    *out = e;
    if (!s->all && (e->kind == LR_EXPR_PI || e->kind == LR_EXPR_I || lr_is_radical(e)))
        return LR_OK;
    size_t i;
    LR_TRY(lr_exprs_number(pool, &s->constants, &i, e));
    return lr_expr_symbol(pool, out, s->first + (uint32_t)i);
}

/* ---- The depth, at arbitrary values of all constants */

typedef struct {
    lr_polys f;
    lr_exp most, depth;
} depth_guess;

static lr_status depth_at_primes(lr_pool *pool, const lr_field *primes, void *data)
{
    depth_guess *guess = data;
    const lr_ring ring = {primes, guess->f.ring.nvars, LR_LOCAL, 0};
    lr_polys f, basis;
    lr_table standard;
    LR_TRY(lr_polys_convert(pool, &f, &ring, &guess->f));
    LR_TRY(lr_f4(pool, &basis, &f, &(lr_f4_options){.max_degree = guess->most}));
    LR_TRY(lr_standard_monomials(pool, &standard, &basis, guess->most));
    guess->depth = 1;
    if (standard.count)
        guess->depth +=
            LR_DEGREE(&ring, lr_table_monomial(&standard, (uint32_t)standard.count - 1));
    return LR_OK;
}

lr_status lr_guess_depth(lr_centre *centre, lr_exp *out, const lr_exprs *f, lr_exp most)
{
    const lr_symbols *symbols = &centre->q->frame.symbols;
    const lr_ring ring = {&lr_rationals, symbols->nvars, LR_GREVLEX, 0};
    LR_SCRATCH(scratch, centre->pool);
    stand_ins s = {.first = lr_symbols_count(symbols), .all = true};
    depth_guess guess = {.most = most};
    const lr_expr **values;
    lr_exprs trees = *f;
    LR_TRY(lr_exprs_rewrite(scratch, &trees, replace_by_stand_in, &s));
    const uint32_t count = s.first + (uint32_t)s.constants.count;
    LR_NEW(values, scratch, count);
    for (uint32_t i = symbols->nvars; i < count; i++)
        LR_TRY(lr_expr_ratio(scratch, values + i, (int32_t)(lr_scramble(i) >> 40) + 2, 1));
    LR_TRY(lr_exprs_substitute(scratch, &trees, values, count));
    LR_TRY(lr_exprs_expand(scratch, &guess.f, &ring, &trees, 0));
    LR_TRY(lr_at_random_primes(scratch, depth_at_primes, &guess));
    *out = guess.depth <= most ? guess.depth : 0;
    return lr_pool_end(scratch);
}

/* ---- The operator */

/* Makes the stand-ins the last parameters of a question. `*back` undoes that, and their use. */
static lr_status widen_frame(lr_pool *pool, lr_question *q, const lr_expr ***back,
                             const stand_ins *s)
{
    lr_symbols *symbols = &q->frame.symbols;
    const uint32_t more = (uint32_t)s->constants.count, count = s->first + more;
    const uint32_t kept = symbols->nvars + symbols->nparams;
    const lr_expr **forth;
    const char **names;
    LR_NEW(forth, pool, count);
    LR_NEW(*back, pool, count);
    LR_NEW(names, pool, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t to = i < kept ? i : i < s->first ? i + more : i - s->first + kept;
        names[to] = i < s->first ? symbols->names[i] : "constant";
        if (to != i)
            LR_TRY(lr_expr_symbol(pool, forth + i, to));
        if (i >= s->first)
            (*back)[to] = s->constants.items[i - s->first];
        else if (to != i)
            LR_TRY(lr_expr_symbol(pool, *back + to, i));
    }
    symbols->nparams += more;
    symbols->names = names;
    LR_TRY(lr_exprs_substitute(pool, &q->frame.minimal, forth, count));
    return lr_exprs_substitute(pool, &q->denominators, forth, count);
}

lr_status lr_truncated_component(lr_centre *centre, lr_component_answer *out, const lr_exprs *f)
{
    lr_pool *pool = centre->pool;
    lr_exprs origin = {0};
    lr_question q = {.frame = centre->q->frame, .at = &origin, .method = centre->q->method};
    stand_ins s = {.first = lr_symbols_count(&q.frame.symbols)};
    const lr_expr **back;
    lr_map_report map;
    LR_TRY(lr_origin(pool, &origin, q.frame.symbols.nvars));
    q.frame.order = LR_GREVLEX;
    q.denominators = *f;
    LR_TRY(lr_exprs_rewrite(pool, &q.denominators, replace_by_stand_in, &s));
    LR_TRY(widen_frame(pool, &q, &back, &s));
    LR_TRY(lr_find_map(pool, &map, &q, true));
    if (map.answer.count != 1)
        return LR_FAIL(pool, LR_INTERNAL, "the jets of the denominators have lost their zero");
    centre->proved &= map.answer.proved;
    *out = map.answer.components[0];
    return lr_exprs_substitute(pool, &out->coefficients, back, lr_symbols_count(&q.frame.symbols));
}
