/* Over a number field K its generators become further variables, which makes each prime one over Q.
 * Of its zeros, those are kept at which the generators have the values that are meant. */
#include "solve/digits.h"

#include "exact/exact.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "parametric/specialisation.h"
#include "primdec/primdec.h"
#include "solve/solvers.h"

typedef struct {
    const lr_frame *frame;
    const lr_map_answer *map;
    const lr_residue_answer *values;
    uint32_t digits;
    const lr_exprs *near;
} digits_wanted;

/* The same map and values over Q. A prime splits if the values need a larger field than it does. */
typedef struct {
    lr_domain domain;
    lr_specialisation special;
    lr_map map;
    lr_exprs residues;
    size_t *origins; /* for each component, the one that it is part of */
} restriction;

static bool values_have_symbols(const digits_wanted *w, uint32_t first, uint32_t count)
{
    bool found = w->values->total && lr_expr_has_symbols(w->values->total, first, count);
    for (size_t i = 0; i < w->map->count; i++)
        found |= lr_expr_has_symbols(w->values->residues[i], first, count);
    return found;
}

static lr_status values_of_generators(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                      const lr_frame *frame)
{
    *out = (lr_exprs){0};
    for (uint32_t g = 0, s = domain->first_generator; g < domain->ngenerators; g++, s++) {
        const lr_expr *value =
            g < frame->approximate.count ? frame->approximate.items[g] : domain->meanings[s];
        if (!value)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "digits need to know which root %s is: follow its minimal polynomial "
                           "with an approximate value, as in --constants 'w^2+w+1 ~ -0.5+0.87*I'",
                           frame->symbols.names[s]);
        LR_TRY(lr_exprs_push(pool, out, value));
    }
    return LR_OK;
}

/* A polynomial over K becomes a normal form, of which a part can be proved to be 0. In any other
 * tree only the declared constants change. */
static lr_status restrict_value(lr_pool *pool, const lr_expr **out, const restriction *r,
                                const lr_polys *prime, const lr_expr *e)
{
    const lr_domain *domain = &r->domain;
    const uint32_t count = lr_symbols_count(&domain->symbols),
                   end = domain->first_generator + domain->ngenerators;
    const lr_expr **symbols;
    lr_poly f;
    if (lr_domain_holds(domain, e)) {
        LR_TRY(lr_domain_rewrite(pool, out, domain, e));
        if (lr_expr_classify(*out) == LR_CLASS_POLYNOMIAL &&
            !lr_expr_has_symbols(*out, end, domain->ring.nvars)) {
            LR_TRY(lr_specialisation_poly(pool, &f, &r->special, e));
            LR_TRY(lr_normal_form(pool, &f, &f, prime));
            return lr_polynomial_value(pool, out, &f);
        }
    }
    LR_NEW(symbols, pool, count);
    for (uint32_t s = domain->first_generator; s < count; s++)
        LR_TRY(lr_expr_symbol(pool, symbols + s, r->special.renaming[s]));
    return lr_expr_substitute(pool, out, e, symbols, count);
}

static lr_status restrict_component(lr_pool *pool, restriction *r, const digits_wanted *w,
                                    size_t index)
{
    lr_polys generators;
    lr_decomposition parts;
    LR_TRY(
        lr_specialisation_ideal(pool, &generators, &r->special, &w->map->components[index].prime));
    LR_TRY(lr_decompose(pool, &parts, &generators, false));
    if (parts.count == 0 || parts.count > w->map->components[index].degree)
        return LR_FAIL(pool, LR_UNDEFINED, "component %zu is not prime", index + 1);
    for (const lr_primary *part = parts.items; part < parts.items + parts.count; part++) {
        const lr_expr *residue;
        LR_TRY(restrict_value(pool, &residue, r, &part->prime, w->values->residues[index]));
        LR_TRY(lr_exprs_push(pool, &r->residues, residue));
        r->origins[r->map.count] = index;
        r->map.components[r->map.count++] =
            (lr_component){.prime = part->prime, .degree = part->degree};
    }
    return LR_OK;
}

static lr_status restrict_map(lr_pool *pool, restriction *out, const digits_wanted *w,
                              lr_exprs *trees)
{
    const lr_parametric_system system = {.symbols = w->frame->symbols,
                                         .minimal = w->frame->minimal};
    size_t zeros = 0;
    *out = (restriction){0};
    for (size_t i = 0; i <= w->map->count; i++) {
        const lr_expr *value = i < w->map->count ? w->values->residues[i] : w->values->total;
        zeros += i < w->map->count ? w->map->components[i].degree : 0;
        if (value && lr_domain_holds(NULL, value))
            LR_TRY(lr_exprs_push(pool, trees, value));
    }
    LR_TRY(lr_domain_with_atoms(pool, &out->domain, &system, trees));
    LR_TRY(lr_specialisation_draw(pool, &out->special, &out->domain, 1, 1));
    out->map.system.ring = out->special.ring;
    LR_NEW(out->map.components, pool, zeros);
    LR_NEW(out->origins, pool, zeros);
    for (size_t i = 0; i < w->map->count; i++)
        LR_TRY(restrict_component(pool, out, w, i));
    return LR_OK;
}

static lr_status digits_by_restriction(lr_pool *pool, lr_digits_answer *out, const digits_wanted *w,
                                       lr_exprs *primes)
{
    LR_SCRATCH(scratch, pool);
    restriction r;
    lr_exprs generators;
    lr_evaluator *evaluator;
    LR_TRY(restrict_map(scratch, &r, w, primes));
    lr_residue_answer values = {.residues = r.residues.items};
    LR_NEW(values.sums, scratch, r.map.count);
    if (w->values->total)
        LR_TRY(restrict_value(scratch, &values.total, &r, &r.map.components[0].prime,
                              w->values->total));
    LR_TRY(values_of_generators(scratch, &generators, &r.domain, w->frame));
    LR_TRY(lr_evaluator_new(scratch, &evaluator, &r.map));
    LR_TRY(lr_evaluate_digits(pool, out, evaluator, &values, w->digits, w->near, &generators,
                              r.domain.degree));
    for (size_t i = 0; i < out->count; i++)
        out->zeros[i].component = r.origins[out->zeros[i].component];
    return lr_pool_end(scratch);
}

/* Whether the primes are there, and have algebraic numbers as their coefficients. */
static lr_status primes_are_algebraic(lr_pool *pool, bool *out, const digits_wanted *w,
                                      const lr_exprs *primes)
{
    const lr_parametric_system system = {.symbols = w->frame->symbols,
                                         .minimal = w->frame->minimal};
    lr_domain domain;
    *out = lr_is_over_domain(primes, NULL);
    for (size_t i = 0; i < w->map->count; i++)
        *out &= w->map->components[i].prime.count > 0 &&
                lr_is_over_domain(&w->map->components[i].point, NULL);
    if (!*out)
        return LR_OK;
    const lr_status status = lr_domain_with_atoms(pool, &domain, &system, primes);
    *out = status == LR_OK && domain.nparams == 0;
    return status == LR_ARGUMENT || status == LR_LIMIT ? lr_checkpoint(pool) : status;
}

/* ---- With transcendental coefficients, zeros are known only in closed form */

/* Writes the one or two zeros of a component as points. */
static lr_status closed_zeros(lr_pool *pool, lr_component_answer *out, const digits_wanted *w,
                              const lr_component_answer *c)
{
    const lr_parametric_system system = {.symbols = w->frame->symbols,
                                         .minimal = w->frame->minimal};
    lr_family family;
    lr_branch branch;
    lr_two_zeros zeros;
    if (c->degree > 2 || w->near)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "with a transcendental constant, digits need components of one or two "
                       "zeros, or an exact point");
    out->point = c->point;
    if (c->degree == 1)
        return LR_OK;
    LR_TRY(lr_family_with_atoms(pool, &family, &system, &c->prime, w->frame->order));
    LR_TRY(lr_branch_init(pool, &branch, &family, c));
    LR_TRY(lr_branch_two_zeros(pool, &zeros, &branch));
    LR_TRY(lr_one_of_two_zeros(pool, &out[0].point, &zeros, -1));
    return lr_one_of_two_zeros(pool, &out[1].point, &zeros, 1);
}

static bool zero_comes_after(const lr_zero_digits *a, const lr_zero_digits *b, uint32_t nvars)
{
    for (const lr_digits *x = a->point, *y = b->point; x < a->point + nvars; x++, y++) {
        if (x->re_double != y->re_double)
            return x->re_double > y->re_double;
        if (x->im_double != y->im_double)
            return x->im_double > y->im_double;
    }
    return false;
}

static lr_status digits_at_closed_zeros(lr_pool *pool, lr_digits_answer *out,
                                        const digits_wanted *w)
{
    const uint32_t nvars = w->frame->symbols.nvars;
    lr_component_answer *points;
    lr_residue_answer values = {.total = w->values->total};
    size_t count = 0;
    LR_NEW(points, pool, 2 * w->map->count);
    LR_NEW(values.residues, pool, 2 * w->map->count);
    for (size_t i = 0; i < w->map->count; i++) {
        LR_TRY(closed_zeros(pool, points + count, w, w->map->components + i));
        for (const size_t end = count + w->map->components[i].degree; count < end; count++)
            LR_TRY(lr_expr_substitute(pool, values.residues + count, w->values->residues[i],
                                      points[count].point.items,
                                      (uint32_t)points[count].point.count));
    }
    LR_TRY(lr_digits_at_points(pool, out, &(lr_map_answer){.count = count, .components = points},
                               &values, w->digits));
    lr_zero_digits *first = out->zeros;
    for (size_t i = 0; i < w->map->count; first += w->map->components[i++].degree) {
        lr_zero_digits *last = first + w->map->components[i].degree - 1;
        first->component = last->component = i;
        const lr_zero_digits held = *first;
        if (zero_comes_after(first, last, nvars)) {
            *first = *last;
            *last = held;
        }
    }
    return LR_OK;
}

/* ---- The choice */

static lr_status digits_over_field(lr_pool *pool, lr_digits_answer *out, const digits_wanted *w)
{
    const lr_symbols *symbols = &w->frame->symbols;
    lr_exprs primes = {0};
    bool algebraic;
    LR_TRY(lr_push_map_trees(pool, &primes, w->map, false));
    if (values_have_symbols(w, symbols->nvars, symbols->nparams) ||
        lr_exprs_have_symbols(&primes, symbols->nvars, symbols->nparams))
        return LR_FAIL(pool, LR_ARGUMENT, "digits need numbers in place of parameters");
    LR_TRY(primes_are_algebraic(pool, &algebraic, w, &primes));
    return algebraic ? digits_by_restriction(pool, out, w, &primes)
                     : digits_at_closed_zeros(pool, out, w);
}

/* A total with no zeros behind it is treated as the residue at the origin. */
static lr_status digits_of_total(lr_pool *pool, lr_digits_answer *out, digits_wanted w)
{
    const lr_expr *total = w.values->total;
    lr_component_answer origin = {.degree = 1};
    if (!lr_expr_has_symbols(total, 0, UINT32_MAX))
        return lr_constant_digits(pool, &out->total, total, w.digits);
    LR_TRY(lr_exprs_new(pool, &origin.prime, w.frame->symbols.nvars));
    for (uint32_t var = 0; var < origin.prime.count; var++)
        LR_TRY(lr_expr_symbol(pool, origin.prime.items + var, var));
    w.map = &(lr_map_answer){.count = 1, .components = &origin};
    w.values = &(lr_residue_answer){&total, &total, total};
    LR_TRY(digits_over_field(pool, out, &w));
    out->count = 0;
    return LR_OK;
}

lr_status lr_approximate_results(lr_pool *pool, lr_residues_report *report, const lr_frame *frame,
                                 uint32_t digits, const lr_exprs *near)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t nvars = frame->symbols.nvars;
    lr_evaluator *evaluator = NULL;
    lr_digits_answer *numbers;
    LR_NEW(numbers, pool, report->count);
    if (report->map.rational)
        LR_TRY(lr_evaluator_new(scratch, &evaluator, report->map.rational));
    for (size_t i = 0; i < report->count; i++) {
        lr_result *result = report->results + i;
        const digits_wanted w = {frame, lr_components_of(report, i), &result->exact, digits, near};
        result->numeric = numbers + i;
        if (report->totals_only || w.map->count == 0)
            LR_TRY(digits_of_total(pool, numbers + i, w));
        else if (evaluator && !result->map && !values_have_symbols(&w, nvars, UINT32_MAX - nvars))
            LR_TRY(lr_evaluate_digits(pool, numbers + i, evaluator, w.values, digits, near,
                                      &(lr_exprs){0}, 1));
        else
            LR_TRY(digits_over_field(pool, numbers + i, &w));
    }
    return lr_pool_end(scratch);
}

lr_status lr_nearest_component(lr_pool *pool, size_t *out, const lr_map_report *map,
                               const lr_frame *frame, const lr_exprs *point)
{
    lr_result nothing = {0};
    lr_residues_report report = {.map = *map, .count = 1, .results = &nothing};
    LR_TRY(lr_expr_ratio(pool, &nothing.exact.total, 0, 1));
    LR_NEW(nothing.exact.residues, pool, map->answer.count);
    for (size_t i = 0; i < map->answer.count; i++)
        nothing.exact.residues[i] = nothing.exact.total;
    nothing.exact.sums = nothing.exact.residues;
    LR_TRY(lr_approximate_results(pool, &report, frame, 1, point));
    *out = nothing.numeric->zeros[0].component;
    return LR_OK;
}
