/* Take a linear pole l of the highest order. On l = 0 the leading Laurent coefficient is a fraction
 * in fewer variables, in which other poles may cancel. It is split in turn, its terms are read with
 * the poles as they were before the restriction, and subtracting them lowers the order of l. */
#include "interpolate/short/partial.h"

#include "interpolate/short/tree.h"

#include <string.h>

enum {
    PARTIAL_LEAST_WORK = 20000, /* in terms that are made or read */
    PARTIAL_WORK_PER_POLE = 24  /* and for each term of the numerator */
};

/* top / the product of the poles to these orders. */
typedef struct {
    lr_poly top;
    uint32_t *orders;
} partial_term;

typedef struct {
    lr_pool *pool;
    size_t npoles;
    lr_poly *poles;
    uint32_t *highest;
    int64_t work;
    size_t count, capacity;
    partial_term *terms;
} partial_state;

static lr_status partial_copy(const partial_state *s, partial_term *out, const partial_term *term)
{
    out->top = term->top;
    LR_NEW(out->orders, s->pool, s->npoles);
    memcpy(out->orders, term->orders, s->npoles * sizeof *term->orders);
    return LR_OK;
}

/* A pole below its highest order may well be written once, for all terms. */
static size_t partial_cost(const partial_state *s, const partial_term *term)
{
    size_t cost = lr_poly_text_length(&term->top) + 4;
    for (size_t j = 0; j < s->npoles; j++)
        if (term->orders[j] > 0)
            cost += term->orders[j] < s->highest[j] ? 1 : lr_poly_text_length(s->poles + j) + 3;
    return term->top.length > 0 ? cost : 0;
}

static lr_status partial_cancel(partial_state *s, partial_term *term, const lr_poly *poles)
{
    for (size_t j = 0; j < s->npoles; j++) {
        uint32_t times;
        LR_TRY(lr_poly_divide_out(s->pool, &times, &term->top, poles + j, term->orders[j]));
        term->orders[j] -= times;
        s->work -= (int64_t)(times * term->top.length);
    }
    return LR_OK;
}

/* A linear pole of the highest order, or the number of poles. */
static size_t partial_choose(const partial_state *s, const partial_term *f, const lr_poly *poles)
{
    size_t best = s->npoles;
    for (size_t j = 0; j < s->npoles; j++)
        if (f->orders[j] > (best < s->npoles ? f->orders[best] : 0) &&
            lr_poly_degree(poles + j) == 1)
            best = j;
    return best;
}

/* Subtracts a term of the leading coefficient, and gives it the poles that vanish on the plane. */
static lr_status partial_subtract(partial_state *s, partial_term *f, partial_term *term,
                                  const lr_poly *poles, const lr_poly *restricted)
{
    LR_SCRATCH(scratch, s->pool);
    lr_poly product = term->top;
    for (size_t j = 0; j < s->npoles; j++) {
        if (restricted[j].length == 0)
            term->orders[j] = f->orders[j];
        for (uint32_t e = term->orders[j]; e < f->orders[j] && s->work > 0; e++) {
            LR_TRY(lr_poly_mul(scratch, &product, &product, poles + j));
            s->work -= (int64_t)product.length;
        }
    }
    s->work -= (int64_t)f->top.length / 4;
    LR_TRY(lr_poly_sub(s->pool, &f->top, &f->top, &product));
    return lr_pool_end(scratch);
}

static lr_status partial_split(partial_state *s, partial_term f, const lr_poly *poles);

/* Moves the leading terms at one pole from f to the list. If the work runs out, f is spoilt. */
static lr_status partial_lower(partial_state *s, partial_term *f, const lr_poly *poles, size_t pole)
{
    const size_t first = s->count;
    partial_term leading;
    lr_poly *restricted;
    bool divides;
    LR_TRY(partial_copy(s, &leading, f));
    LR_NEW(restricted, s->pool, s->npoles);
    for (size_t j = 0; j < s->npoles; j++) {
        if (f->orders[j] > 0)
            LR_TRY(lr_poly_remainder(s->pool, restricted + j, poles + j, poles + pole));
        if (restricted[j].length == 0)
            leading.orders[j] = 0;
    }
    LR_TRY(lr_poly_remainder(s->pool, &leading.top, &f->top, poles + pole));
    s->work -= (int64_t)(f->top.length + s->npoles);
    LR_TRY(partial_split(s, leading, restricted));
    for (size_t i = first; i < s->count && s->work > 0; i++)
        LR_TRY(partial_subtract(s, f, s->terms + i, poles, restricted));
    if (s->work <= 0)
        return LR_OK;
    LR_TRY(lr_poly_divide(s->pool, &divides, &f->top, &f->top, poles + pole));
    f->orders[pole]--;
    return divides ? partial_cancel(s, f, poles)
                   : LR_FAIL(s->pool, LR_INTERNAL, "a partial fraction leaves its pole");
}

/* Appends the terms of f, up to the step after which the whole was shortest. */
static lr_status partial_split(partial_state *s, partial_term f, const lr_poly *poles)
{
    partial_term rest;
    LR_TRY(partial_cancel(s, &f, poles));
    LR_TRY(partial_copy(s, &rest, &f));
    size_t least = partial_cost(s, &f), kept = s->count, spent = 0;
    while (f.top.length > 1 && spent < least && s->work > 0) {
        const size_t pole = partial_choose(s, &f, poles), first = s->count;
        if (pole == s->npoles)
            break;
        LR_TRY(partial_lower(s, &f, poles, pole));
        for (size_t i = first; i < s->count; i++)
            spent += partial_cost(s, s->terms + i);
        if (s->work > 0 && spent + partial_cost(s, &f) < least) {
            least = spent + partial_cost(s, &f);
            kept = s->count;
            LR_TRY(partial_copy(s, &rest, &f));
        }
    }
    LR_RESERVE(s->terms, s->pool, s->capacity, kept + 1);
    s->terms[kept] = rest;
    s->count = kept + (rest.top.length > 0);
    return LR_OK;
}

lr_status lr_partial_fractions(lr_pool *pool, lr_factored_sum *out, const lr_poly *top,
                               const lr_factored *rest, uint32_t depth)
{
    LR_SCRATCH(scratch, pool);
    partial_state s = {.pool = scratch};
    partial_term whole;
    lr_factored common, term;
    LR_TRY(lr_factored_mul(scratch, &common, rest, NULL, 0));
    LR_NEW(s.poles, scratch, rest->count);
    LR_NEW(s.highest, scratch, rest->count);
    for (size_t i = 0; i < rest->count; i++) {
        const lr_base_power *power = rest->items + i;
        if (power->exponent > 0)
            continue;
        s.poles[s.npoles] = power->base;
        s.highest[s.npoles] = LR_MIN((uint32_t)-power->exponent, depth);
        LR_TRY(lr_factored_put(scratch, &common, &power->base, (int32_t)s.highest[s.npoles++]));
    }
    LR_TRY(partial_copy(&s, &whole, &(partial_term){*top, s.highest}));
    s.work = (int64_t)(PARTIAL_LEAST_WORK + PARTIAL_WORK_PER_POLE * s.npoles * top->length);
    LR_TRY(partial_split(&s, whole, s.poles));
    *out = (lr_factored_sum){0};
    for (size_t i = 0; i < s.count; i++) {
        LR_TRY(lr_factored_mul(pool, &term, &common, NULL, 0));
        LR_TRY(lr_factored_times(pool, &term, &s.terms[i].top, 1));
        for (size_t j = 0; j < s.npoles; j++)
            LR_TRY(lr_factored_put(pool, &term, s.poles + j, -(int32_t)s.terms[i].orders[j]));
        LR_TRY(lr_factored_sum_push(pool, out, &term));
    }
    return lr_pool_end(scratch);
}
