/* The terms of a Laurent series, found on demand. */
#include "core/limits.h"
#include "exact/zero.h"
#include "series/functions.h"
#include "series/part.h"
#include "series/writer.h"

#include <inttypes.h>

enum {
    /* How many terms are seen to vanish before a series is suspected to be zero, and before the
     * search for its first term ends. */
    FEW_ZERO_TERMS = 8,
    MOST_ZEROS = 1024,
    /* From this many factors with symbols on, a product is found from its logarithm. */
    MANY_FACTORS = 4
};

lr_status lr_chart_refuse(lr_chart *chart, const lr_expr *culprit, const char *what)
{
    chart->culprit = culprit;
    return LR_FAIL(chart->atoms->pool, LR_UNDEFINED, "the form has %s", what);
}

int64_t lr_series_floor(const lr_series *s)
{
    return s->floor;
}

lr_exact lr_series_coefficient(const lr_series *s, int64_t power)
{
    return power < s->floor ? (lr_exact){0} : s->jet.terms[power - s->floor];
}

/* The known terms from t^first on, as a jet. It refers to their coefficients. */
static lr_status jet_from(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_series *s,
                          int64_t first)
{
    *out = (lr_jet){0};
    LR_NEW(out->terms, pool, jets->orders->count);
    LR_NEW(out->support, pool, jets->orders->count);
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        out->terms[m] = lr_series_coefficient(s, first + m);
        if (out->terms[m].length)
            out->support[out->length++] = m;
    }
    return LR_OK;
}

/* ---- Products */

/* The jet of a factor over its power of t. A first coefficient that is a sum with symbols becomes
 * one atom, so that it stays as it is in products and powers. */
static lr_status jet_of_factor(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_series *s)
{
    LR_TRY(jet_from(pool, out, jets, s, s->floor));
    if (!s->leads || s->exponent < 0 || out->terms->length < 2 ||
        lr_exact_has_only(jets->atoms, out->terms, ~(uint32_t)(1 << LR_ATOM_SYMBOL)))
        return LR_OK;
    return lr_exact_power_of_sum(jets->atoms, out->terms, out->terms, 1);
}

static bool is_symbolic_polynomial(const lr_chart *chart, const lr_series *s)
{
    return s->kind == LR_PART_SUM && s->leads && s->jet.length > 1 &&
           !lr_exact_is_scalar(s->jet.terms) &&
           lr_expr_degree_bound(s->tree, chart->variable, 1) < UINT32_MAX;
}

/* Adds the logarithm of a power of a unit to a sum, and multiplies `value` by its first term. */
static lr_status add_logarithm(lr_pool *pool, lr_jet *sum, lr_exact *value, const lr_jets *jets,
                               const lr_jet *unit, int32_t exponent)
{
    lr_atoms *atoms = jets->atoms;
    lr_exact factor = *unit->terms;
    lr_jet logarithm;
    if (exponent < 0)
        LR_TRY(lr_exact_invert(atoms, &factor, &factor));
    LR_TRY(lr_exact_pow(atoms, &factor, &factor, (uint32_t)LR_MAX(exponent, -exponent)));
    LR_TRY(lr_exact_mul(atoms, value, value, &factor));
    LR_TRY(lr_jet_integral(pool, &logarithm, jets, &(lr_exact){0}, unit, unit));
    LR_TRY(lr_exact_ratio(atoms, &factor, exponent, 1));
    LR_TRY(lr_jet_scale(pool, &logarithm, jets, &logarithm, &factor));
    return lr_jet_add(pool, sum, jets, sum, &logarithm);
}

/* The product of the polynomial factors with symbols, as the exponential of its logarithm. Each
 * coefficient of that is a power sum, and stays one atom, so the length follows that of the input.
 */
static lr_status product_by_logarithm(lr_pool *pool, lr_jet *out, const lr_chart *chart,
                                      const lr_jets *jets, const lr_series *s)
{
    lr_exact value = jets->atoms->one;
    lr_verdict verdict;
    lr_jet sum, unit;
    LR_TRY(lr_jet_constant(pool, &sum, jets, &(lr_exact){0}));
    for (size_t i = 0; i < s->count; i++)
        if (is_symbolic_polynomial(chart, s->operands[i])) {
            LR_TRY(jet_of_factor(pool, &unit, jets, s->operands[i]));
            LR_TRY(add_logarithm(pool, &sum, &value, jets, &unit, s->operands[i]->exponent));
        }
    for (size_t i = 0; i < sum.length; i++) {
        lr_exact *c = sum.terms + sum.support[i];
        LR_TRY(lr_exact_decide(jets->atoms, &verdict, c));
        if (verdict == LR_IS_NONZERO && c->length > 1)
            LR_TRY(lr_exact_power_of_sum(jets->atoms, c, c, 1));
    }
    LR_TRY(lr_jet_exp(pool, out, jets, &sum));
    return lr_jet_scale(pool, out, jets, out, &value);
}

static lr_status terms_of_product(lr_pool *pool, lr_jet *out, const lr_chart *chart,
                                  const lr_jets *jets, const lr_series *s)
{
    size_t symbolic = 0;
    for (size_t i = 0; i < s->count; i++)
        symbolic += is_symbolic_polynomial(chart, s->operands[i]);
    const bool logarithm = symbolic >= MANY_FACTORS && jets->orders->count > 1;
    LR_TRY(logarithm ? product_by_logarithm(pool, out, chart, jets, s)
                     : lr_jet_constant(pool, out, jets, &jets->atoms->one));
    for (size_t i = 0; i < s->count; i++) {
        const lr_series *operand = s->operands[i];
        lr_jet factor;
        if (logarithm && is_symbolic_polynomial(chart, operand))
            continue;
        LR_TRY(jet_of_factor(pool, &factor, jets, operand));
        if (operand->exponent != 1 && operand->exponent != -1)
            LR_TRY(lr_jet_whole_power(pool, &factor, jets, &factor, operand->exponent));
        LR_TRY((operand->exponent == -1 ? lr_jet_div : lr_jet_mul)(pool, out, jets, out, &factor));
    }
    return LR_OK;
}

/* ---- The other parts */

static lr_status terms_of_sum(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_series *s)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        for (size_t i = 0; i < s->count; i++) {
            const lr_exact term = lr_series_coefficient(s->operands[i], s->start + m);
            LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, &term));
        }
        LR_TRY(lr_jet_settle(&w, m));
    }
    *out = w.jet;
    return LR_OK;
}

static lr_status terms_of_leaf(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_series *s)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_jet_write(&w, 0, &s->value));
    if (s->kind == LR_PART_VARIABLE && s->start == 0 && jets->orders->count > 1)
        LR_TRY(lr_jet_write(&w, 1, &jets->atoms->one));
    *out = w.jet;
    return LR_OK;
}

/* The argument gets `value` for its constant term, which is equal to it and may be simpler. */
static lr_status terms_of_call(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_series *s)
{
    lr_jet a, centre;
    LR_TRY(jet_from(pool, &a, jets, s->operands[0], 0));
    if (s->kind == LR_PART_POWER)
        return lr_jet_power(pool, out, jets, &a, &s->value);
    a = lr_jet_tail(&a);
    a.terms[0] = (lr_exact){0};
    LR_TRY(lr_jet_constant(pool, &centre, jets, &s->value));
    LR_TRY(lr_jet_add(pool, &a, jets, &a, &centre));
    return (s->kind == LR_PART_CALL ? lr_jet_function : lr_jet_at_pole)(pool, out, jets, s->tree,
                                                                        &a);
}

static void drop_terms(lr_series *s, size_t count)
{
    lr_jet *jet = &s->jet;
    for (; jet->length && jet->support[0] < count; jet->length--)
        jet->support++;
    for (size_t i = 0; i < jet->length; i++)
        jet->support[i] -= (uint32_t)count;
    jet->terms += count;
    s->known -= count;
}

/* Works out `count` terms from the start, from operands that are known far enough. */
static lr_status work_out_terms(lr_chart *chart, lr_series *s, size_t count)
{
    LR_SCRATCH(pool, chart->atoms->pool);
    LR_SCRATCH(scratch, pool);
    lr_table *orders;
    lr_jet jet;
    for (uint32_t last = (uint32_t)chart->powers.count - 1; chart->powers.count < count;)
        LR_TRY(lr_table_step(&chart->powers, &last, last, 0, 1));
    LR_NEW(orders, scratch, 1);
    *orders = chart->powers;
    orders->count = count;
    const lr_jets jets = {chart->atoms, orders};
    LR_TRY(s->count == 0                ? terms_of_leaf(scratch, &jet, &jets, s)
           : s->kind == LR_PART_SUM     ? terms_of_sum(scratch, &jet, &jets, s)
           : s->kind == LR_PART_PRODUCT ? terms_of_product(scratch, &jet, chart, &jets, s)
                                        : terms_of_call(scratch, &jet, &jets, s));
    LR_TRY(lr_jet_scale(pool, &s->jet, &jets, &jet, &chart->atoms->one));
    lr_pool_free(s->pool);
    s->pool = pool;
    s->known = count;
    drop_terms(s, (size_t)(s->floor - s->start));
    return lr_pool_end(scratch);
}

lr_status lr_series_extend(lr_chart *chart, lr_series *s, int64_t end)
{
    if (end <= s->floor + (int64_t)s->known)
        return LR_OK;
    const int64_t count = end - s->start;
    if (count > LR_MAX_DIMENSION)
        return LR_FAIL(chart->atoms->pool, LR_LIMIT,
                       "a Laurent series is past the limit of %" PRIu32 " terms", LR_MAX_DIMENSION);
    for (size_t i = 0; i < s->count; i++)
        LR_TRY(lr_series_extend(chart, s->operands[i],
                                s->kind == LR_PART_PRODUCT ? s->operands[i]->floor + count : end));
    return work_out_terms(chart, s, (size_t)count);
}

/* ---- The first term */

static lr_status refuse_undecided_term(lr_chart *chart, const lr_series *s)
{
    return lr_chart_refuse(chart, s->tree, "a part that cannot be told from zero");
}

/* A series that has vanished for a while is looked at as a function. Only if that is proved not to
 * be zero is it worth looking further. */
static lr_status require_hope(lr_chart *chart, const lr_series *s, int64_t zeros)
{
    lr_verdict verdict = LR_IS_UNDECIDED;
    lr_exact generic;
    if (zeros < MOST_ZEROS) {
        LR_TRY(lr_exact_of_tree(chart->atoms, &generic, s->tree));
        LR_TRY(lr_exact_decide(chart->atoms, &verdict, &generic));
    }
    if (verdict == LR_IS_ZERO)
        return lr_chart_refuse(chart, s->tree, "a divisor that vanishes identically");
    return verdict == LR_IS_NONZERO ? LR_OK : refuse_undecided_term(chart, s);
}

lr_status lr_series_raise_floor(lr_chart *chart, lr_series *s, int64_t ceiling, bool needed)
{
    const int64_t first = s->floor;
    while (!s->leads && s->floor < ceiling) {
        const int64_t zeros = s->floor - first;
        lr_verdict verdict;
        if (s->known == 0 && zeros >= FEW_ZERO_TERMS && !needed)
            return LR_OK;
        if (s->known == 0 && zeros >= FEW_ZERO_TERMS && ceiling == INT64_MAX)
            LR_TRY(require_hope(chart, s, zeros));
        if (s->known == 0)
            LR_TRY(lr_series_extend(chart, s, LR_MIN(ceiling, s->floor + zeros + 1)));
        LR_TRY(lr_exact_decide(chart->atoms, &verdict, s->jet.terms));
        if (verdict == LR_IS_UNDECIDED)
            return needed ? refuse_undecided_term(chart, s) : LR_OK;
        s->leads = verdict == LR_IS_NONZERO;
        if (!s->leads) {
            drop_terms(s, 1);
            s->floor++;
        }
    }
    return LR_OK;
}
