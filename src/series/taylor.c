/* The jet of a tree, from its leaves up. Every part is expanded, even one that is multiplied by
 * zero, so a singular part is always noticed. */
#include "series/jet.h"

#include "core/limits.h"
#include "expr/expand.h"
#include "series/functions.h"

static bool is_written_term(const lr_expr *e, uint32_t nvars)
{
    switch (e->kind) {
    case LR_EXPR_NUMBER:
        return true;
    case LR_EXPR_SYMBOL:
        return e->symbol < nvars;
    case LR_EXPR_POWER:
        return e->operands[0]->kind == LR_EXPR_SYMBOL && e->operands[0]->symbol < nvars &&
               lr_expr_is_integer(e->operands[1]) && mpq_sgn(e->operands[1]->number) >= 0;
    case LR_EXPR_QUOTIENT:
        return e->operands[1]->kind == LR_EXPR_NUMBER && mpq_sgn(e->operands[1]->number) &&
               is_written_term(e->operands[0], nvars);
    case LR_EXPR_PRODUCT:
    case LR_EXPR_NEGATION:
        for (size_t i = 0; i < e->count; i++)
            if (!is_written_term(e->operands[i], nvars))
                return false;
        return true;
    default:
        return false;
    }
}

bool lr_expr_is_expanded(const lr_expr *e, uint32_t nvars)
{
    if (e->kind == LR_EXPR_POLY)
        return !lr_expr_has_symbols(e, nvars, UINT32_MAX - nvars);
    if (e->kind != LR_EXPR_SUM)
        return is_written_term(e, nvars);
    for (size_t i = 0; i < e->count; i++)
        if (!lr_expr_is_expanded(e->operands[i], nvars))
            return false;
    return true;
}

/* ---- Leaves */

static lr_status jet_of_expanded(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e)
{
    lr_poly f;
    LR_TRY(lr_expr_expand(pool, &f, &jets->orders->ring, e));
    LR_TRY(lr_jet_of_poly(pool, out, jets, &f));
    lr_poly_free(&f);
    return LR_OK;
}

static lr_status jet_of_atom(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e)
{
    const bool symbol = e->kind == LR_EXPR_SYMBOL;
    const lr_atom_kind kind = symbol                  ? LR_ATOM_SYMBOL
                              : e->kind == LR_EXPR_I  ? LR_ATOM_I
                              : e->kind == LR_EXPR_PI ? LR_ATOM_PI
                                                      : LR_ATOM_EULER;
    lr_exact value;
    if (e->kind == LR_EXPR_INFINITY)
        return LR_FAIL(pool, LR_ARGUMENT, "infinity can only be a whole coordinate of a point");
    LR_TRY(lr_exact_atom(jets->atoms, &value, kind, symbol ? e->symbol : 0, NULL, 1));
    return lr_jet_constant(pool, out, jets, &value);
}

/* ---- Operations */

static lr_status jet_of_whole_power(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                    const lr_jet *base, mpz_srcptr exponent)
{
    if (mpz_cmpabs_ui(exponent, LR_MAX_DEGREE) > 0)
        return lr_exponent_past_limit(pool);
    return lr_jet_whole_power(pool, out, jets, base, (int32_t)mpz_get_si(exponent));
}

static lr_status jet_of_power(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e,
                              const lr_jet *base, const lr_jet *exponent)
{
    const uint32_t nvars = jets->orders->ring.nvars;
    if (lr_expr_is_integer(e->operands[1]))
        return jet_of_whole_power(pool, out, jets, base, mpq_numref(e->operands[1]->number));
    if (lr_expr_has_symbols(e->operands[1], 0, nvars)) {
        LR_TRY(lr_jet_function(pool, out, jets, &(lr_expr){.kind = LR_EXPR_LOG}, base));
        LR_TRY(lr_jet_mul(pool, out, jets, exponent, out));
        return lr_jet_exp(pool, out, jets, out);
    }
    if (exponent->length == 0)
        return lr_jet_pow(pool, out, jets, base, 0);
    mpq_srcptr q = lr_exact_as_rational(jets->atoms, exponent->terms);
    if (q && mpz_cmp_ui(mpq_denref(q), 1) == 0)
        return jet_of_whole_power(pool, out, jets, base, mpq_numref(q));
    /* sqrt(0) is a number, where sqrt(x) at 0 is a branch point. */
    if (q && mpq_sgn(q) > 0 && base->length == 0 && !lr_expr_has_symbols(e, 0, nvars))
        return lr_jet_pow(pool, out, jets, base, 1);
    return lr_jet_power(pool, out, jets, base, exponent->terms);
}

/* asin(1) is a number, where asin(x) at 1 is a branch point. */
static lr_status jet_of_call(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e,
                             const lr_jet *argument)
{
    const lr_function *f = lr_function_of(e);
    lr_exact value;
    if (f->singularity != LR_BRANCH_POINT || lr_expr_has_symbols(e, 0, jets->orders->ring.nvars))
        return lr_jet_function(pool, out, jets, e, argument);
    LR_TRY(f->value(jets->atoms, &value, e, argument->terms));
    return lr_jet_constant(pool, out, jets, &value);
}

static lr_status jet_of_operation(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e,
                                  const lr_jet *a, const lr_jet *b)
{
    lr_exact minus_one;
    switch (e->kind) {
    case LR_EXPR_SUM:
        return lr_jet_add(pool, out, jets, a, b);
    case LR_EXPR_PRODUCT:
        return lr_jet_mul(pool, out, jets, a, b);
    case LR_EXPR_QUOTIENT:
        return lr_jet_div(pool, out, jets, a, b);
    case LR_EXPR_POWER:
        return jet_of_power(pool, out, jets, e, a, b);
    case LR_EXPR_NEGATION:
        LR_TRY(lr_exact_ratio(jets->atoms, &minus_one, -1, 1));
        return lr_jet_scale(pool, out, jets, a, &minus_one);
    default:
        return jet_of_call(pool, out, jets, e, e->count == 2 ? b : a);
    }
}

/* ---- The walk */

/* A long sum or product is taken in halves, so that few jets are alive and few terms are copied. */
static lr_status split_in_halves(lr_pool *pool, const lr_expr **halves, const lr_expr *e)
{
    const size_t first = e->count / 2;
    LR_TRY(lr_expr_nary(pool, halves, e->kind, e->operands, first));
    return lr_expr_nary(pool, halves + 1, e->kind, e->operands + first, e->count - first);
}

/* Dividing by the factors one at a time keeps them apart in the answer. */
static lr_status split_divisor(lr_pool *pool, const lr_expr **out, const lr_expr *e)
{
    const lr_expr *divisor = e->operands[1], *halves[2];
    if (divisor->kind == LR_EXPR_POWER && divisor->operands[0]->kind == LR_EXPR_GAMMA) {
        LR_TRY(lr_expr_reciprocal(pool, halves, divisor->operands[0]));
        LR_TRY(lr_expr_binary(pool, halves, LR_EXPR_POWER, halves[0], divisor->operands[1]));
        return lr_expr_binary(pool, out, LR_EXPR_PRODUCT, e->operands[0], halves[0]);
    }
    if (divisor->kind == LR_EXPR_POWER) {
        LR_TRY(lr_expr_unary(pool, halves, LR_EXPR_NEGATION, divisor->operands[1]));
        LR_TRY(lr_expr_binary(pool, halves, LR_EXPR_POWER, divisor->operands[0], halves[0]));
        return lr_expr_binary(pool, out, LR_EXPR_PRODUCT, e->operands[0], halves[0]);
    }
    LR_TRY(split_in_halves(pool, halves, divisor));
    LR_TRY(lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, e->operands[0], halves[0]));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, halves[1]);
}

static bool has_divisor_to_split(const lr_expr *e)
{
    if (e->kind != LR_EXPR_QUOTIENT || e->depth > LR_MAX_DEPTH / 4)
        return false;
    const lr_expr *divisor = e->operands[1];
    return divisor->kind == LR_EXPR_PRODUCT ||
           (divisor->kind == LR_EXPR_POWER && lr_expr_is_integer(divisor->operands[1]) &&
            mpq_sgn(divisor->operands[1]->number) > 0);
}

/* What a level keeps lies in the pool, to spare the stack. */
typedef struct {
    const lr_expr *node, *operands[2];
    lr_jet jets[2];
} taylor_level;

static lr_status open_level(lr_pool *pool, taylor_level *level, const lr_jets *jets,
                            const lr_expr *e)
{
    if (e->kind == LR_EXPR_POLY)
        LR_TRY(lr_expr_spell_out(pool, &e, e->poly));
    else if (jets->atoms->field->contents == LR_RATIONALS && has_divisor_to_split(e) &&
             (lr_expr_classify(e->operands[1]) == LR_CLASS_TRANSCENDENTAL ||
              lr_expr_has_symbols(e->operands[1], jets->orders->ring.nvars, INT32_MAX)))
        LR_TRY(split_divisor(pool, &e, e));
    level->node = e;
    if (e->count > 2)
        return split_in_halves(pool, level->operands, e);
    for (size_t i = 0; i < e->count; i++)
        level->operands[i] = e->operands[i];
    return LR_OK;
}

/* 1/gamma is entire, so its jet does not go through that of gamma. */
static lr_status jet_of_gamma_quotient(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                       taylor_level *level)
{
    const lr_expr *call = level->operands[1];
    LR_TRY(lr_jet_of_tree(pool, level->jets, jets, level->operands[0]));
    LR_TRY(lr_jet_of_tree(pool, level->jets + 1, jets, lr_call_argument(call)));
    LR_TRY(lr_jet_inverse_gamma(pool, level->jets + 1, jets, call, level->jets + 1));
    return lr_jet_mul(pool, out, jets, level->jets, level->jets + 1);
}

lr_status lr_jet_of_tree(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *e)
{
    if (lr_expr_is_expanded(e, jets->orders->ring.nvars))
        return jet_of_expanded(pool, out, jets, e);
    if (e->kind != LR_EXPR_POLY && e->count == 0)
        return jet_of_atom(pool, out, jets, e);
    LR_SCRATCH(scratch, pool);
    taylor_level *level;
    LR_NEW(level, scratch, 1);
    LR_TRY(open_level(scratch, level, jets, e));
    if (level->node->kind == LR_EXPR_QUOTIENT && level->operands[1]->kind == LR_EXPR_GAMMA)
        return jet_of_gamma_quotient(pool, out, jets, level);
    for (size_t i = 0; i < 2 && level->operands[i]; i++)
        LR_TRY(lr_jet_of_tree(scratch, level->jets + i, jets, level->operands[i]));
    LR_TRY(jet_of_operation(pool, out, jets, level->node, level->jets, level->jets + 1));
    return lr_pool_end(scratch);
}

lr_status lr_exact_of_tree(lr_atoms *atoms, lr_exact *out, const lr_expr *e)
{
    if (e->number)
        return lr_exact_rational(atoms, out, e->number);
    LR_SCRATCH(scratch, atoms->pool);
    lr_table *orders;
    lr_jet jet;
    LR_NEW(orders, scratch, 1);
    LR_TRY(lr_jet_orders(scratch, orders, atoms->place->ring.nvars, NULL, 0));
    LR_TRY(lr_jet_of_tree(scratch, &jet, &(lr_jets){atoms, orders}, e));
    LR_TRY(lr_sparse_copy(atoms->pool, out, atoms->field, jet.terms));
    return lr_pool_end(scratch);
}
