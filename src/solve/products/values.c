#include "solve/products/values.h"

#include "core/context.h"
#include "exact/exact.h"
#include "groebner/image.h"
#include "solve/solvers.h"

enum {
    VALUES_SPARE_BITS = 90, /* three primes */
    VALUES_BROADEST = 10
};

lr_status lr_powers_times_formula(lr_pool *pool, lr_powers *f, const lr_formula *formula,
                                  const lr_valuation *at)
{
    lr_formula value;
    LR_TRY(lr_formula_at(pool, &value, formula, at));
    for (size_t i = 0; i < value.top.bases.count; i++)
        LR_TRY(lr_powers_push(pool, f, &value.top.bases.items[i], (int32_t)value.top.exponents[i]));
    for (size_t i = 0; i < value.bottom.bases.count; i++)
        LR_TRY(lr_powers_push(pool, f, &value.bottom.bases.items[i],
                              -(int32_t)value.bottom.exponents[i]));
    return LR_OK;
}

/* ---- Over Q */

typedef struct {
    const lr_domain *domain;
    lr_evaluation evaluation;
    void *data;
    const lr_field *primes; /* of the last learning pass, with its image */
    lr_image image;
    const lr_image *candidate;
    bool agrees;
    lr_polys results;
} values_lift;

static lr_status values_run(lr_pool *pool, lr_polys *out, const values_lift *lift,
                            const lr_field *k, bool learning)
{
    lr_valuation at = {.domain = lift->domain,
                       .ring = {k, lift->domain->symbols.nvars, LR_GREVLEX, 0}};
    *out = (lr_polys){.ring = at.ring};
    LR_NEW_VECTOR(at.values, pool, k, lift->domain->ring.nvars);
    return lift->evaluation(pool, out, &at, learning, lift->data);
}

static lr_status values_image(lr_pool *pool, lr_image *out, const lr_field *primes, bool learning,
                              void *data)
{
    values_lift *lift = data;
    lr_polys results;
    LR_TRY(values_run(pool, &results, lift, primes, learning));
    LR_TRY(lr_polys_to_image(pool, out, &results));
    if (learning) {
        lift->primes = primes;
        lift->image = *out;
    }
    return LR_OK;
}

static lr_status values_compare(lr_pool *pool, values_lift *lift, const lr_field *k,
                                const lr_image *image)
{
    void *reduced;
    LR_NEW_VECTOR(reduced, pool, k, lift->candidate->length);
    LR_TRY(k->reduce(pool, k, reduced, lift->candidate->values, lift->candidate->length));
    lift->agrees = lr_same_shape(image, lift->candidate) &&
                   lr_vector_equal(k, reduced, image->values, image->length);
    return LR_OK;
}

static lr_status values_compare_afresh(lr_pool *pool, const lr_field *primes, void *data)
{
    lr_image image;
    LR_TRY(values_image(pool, &image, primes, false, data));
    return values_compare(pool, data, primes, &image);
}

/* The lanes owe nothing to each other. So if all but a few primes of one pass determine the
 * candidate, those few are as good as fresh ones. */
static bool values_leave_spare_primes(const lr_image *candidate, const lr_field *primes)
{
    size_t bits = 0;
    for (size_t l = 0; l < LR_LANES; l++)
        bits += lr_bit_length(primes->moduli.p.lane[l]) - 1;
    for (mpq_srcptr q = candidate->values; q < (mpq_srcptr)candidate->values + candidate->length;
         q++)
        if (mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2) +
                VALUES_SPARE_BITS >
            bits)
            return false;
    return true;
}

static lr_status values_accept(lr_pool *pool, const lr_image *candidate, void *data)
{
    LR_SCRATCH(scratch, pool);
    values_lift *lift = data;
    lift->candidate = candidate;
    LR_TRY(values_leave_spare_primes(candidate, lift->primes)
               ? values_compare(scratch, lift, lift->primes, &lift->image)
               : lr_at_random_primes(scratch, values_compare_afresh, lift));
    lr_pool_free(scratch);
    if (!lift->agrees)
        return LR_FAIL(pool, LR_UNLUCKY, "a lift failed at fresh primes");
    const lr_ring ring = {&lr_rationals, lift->domain->symbols.nvars, LR_GREVLEX, 0};
    return lr_polys_from_image(pool, &lift->results, &ring, candidate);
}

lr_status lr_rebuild_or_prove(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                              const char *stage, lr_evaluation evaluation, void *data)
{
    if (domain->nparams + domain->ngenerators > 0)
        return lr_rebuild_checked(pool, out, domain, stage, evaluation, data);
    values_lift lift = {.domain = domain, .evaluation = evaluation, .data = data};
    LR_TRY(lr_settings_of(pool)->certify
               ? values_run(pool, &lift.results, &lift, &lr_rationals, true)
               : lr_lift(pool, &(lr_lift_problem){values_image, values_accept, stage, &lift}));
    *out = (lr_exprs){.count = lift.results.count, .capacity = lift.results.count};
    LR_NEW(out->items, pool, out->count);
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(lr_polynomial_value(pool, out->items + i, &lift.results.items[i]));
    return LR_OK;
}

/* ---- Sums */

/* The most functions that one term would have, other than exponentials, which join into one. */
static size_t values_breadth(const lr_expr *e)
{
    size_t breadth = 0;
    if (e->kind > LR_EXPR_NEGATION)
        return e->kind != LR_EXPR_EXP;
    for (size_t i = 0; i < e->count; i++) {
        const size_t inner = values_breadth(e->operands[i]);
        breadth = e->kind == LR_EXPR_SUM ? LR_MAX(breadth, inner) : breadth + inner;
    }
    return breadth;
}

lr_status lr_add_values(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                        const lr_exprs *values)
{
    const lr_parametric_system system = {frame->symbols, frame->minimal, {0}};
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_SUM, values->items, values->count));
    if ((*out)->kind == LR_EXPR_NUMBER || values_breadth(*out) > VALUES_BROADEST)
        return LR_OK;
    if (lr_settings_of(pool)->certify ||
        !lr_expr_has_symbols(*out, 0, lr_symbols_count(&frame->symbols)))
        return lr_simplify(pool, out, *out);
    if (!lr_is_parametric_fraction(*out))
        return lr_collect_terms(pool, out, &system, *out);
    lr_domain *domain;
    LR_NEW(domain, pool, 1);
    LR_TRY(lr_domain_init(pool, domain, &system, values));
    return lr_rebuild_sum(pool, out, domain, values);
}
