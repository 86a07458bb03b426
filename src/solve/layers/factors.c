/* Factorisation over K(a, b, ...), after Trager. The norm of f, the product of its conjugates, lies
 * over Q and is factored there. If a factor g of f has an irreducible norm, then g is irreducible,
 * and is the greatest common divisor of f and that norm. Almost any shift of the variables by
 * elements of K makes all the norms so. */
#include "core/random.h"
#include "core/sort.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "interpolate/irreducible.h"
#include "linalg/extension.h"
#include "parametric/domain.h"
#include "poly/divide.h"
#include "solve/layers/layers.h"
#include "syzygy/syzygy.h"

enum { SHIFT_ATTEMPTS = 16 };

/* The inputs of both layers. */
enum { TRAGER_POLYNOMIAL, TRAGER_SHIFT, TRAGER_NORMS, TRAGER_INPUTS };

static size_t degree_over_base(const lr_field *k)
{
    return k->base ? k->degree : 1;
}

/* f(x + shift), or f(x - shift). */
static lr_status shift_variables(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                 const lr_polys *shift, bool back)
{
    const lr_field *k = f->ring.field;
    void *point;
    LR_NEW_VECTOR(point, pool, k, shift->count);
    for (size_t var = 0; var < shift->count; var++)
        lr_vector_copy(k, lr_at(k, point, var), shift->items[var].coefficients,
                       shift->items[var].length);
    if (back)
        k->negate(k, point, shift->count);
    return lr_poly_translate(pool, out, &f->ring, f, point, lr_poly_degree(f));
}

/* ---- The norm */

static lr_status trace_of_poly(lr_pool *pool, lr_poly *out, const lr_poly *f, const void *form)
{
    const lr_field *k = f->ring.field;
    LR_TRY(lr_poly_copy(pool, out, f));
    lr_vector_zero(k, out->coefficients, out->length);
    for (size_t t = 0; t < f->length; t++)
        lr_vector_dot(k->base, lr_at(k, out->coefficients, t), form, lr_poly_coefficient(f, t),
                      k->degree);
    lr_poly_drop_zeros(out);
    return LR_OK;
}

/* Up to its sign, by the recurrence of Faddeev and Le Verrier: m becomes f (m - trace(m) / j). */
static lr_status norm_of_poly(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    const lr_field *k = f->ring.field;
    lr_poly m = *f;
    void *form, *share;
    LR_TRY(lr_extension_trace_form(pool, &form, k));
    LR_NEW_VECTOR(share, pool, k, 1);
    for (size_t j = 1; j < k->degree; j++) {
        k->set_int(k, share, (int32_t)j);
        LR_TRY(k->invert(pool, k, share, share));
        LR_TRY(trace_of_poly(pool, out, &m, form));
        LR_TRY(lr_poly_mul_term(pool, out, share, NULL, out));
        LR_TRY(lr_poly_sub(pool, &m, &m, out));
        LR_TRY(lr_poly_mul(pool, &m, &m, f));
    }
    *out = m;
    return LR_OK;
}

static lr_status layer_of_norm(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    (void)data;
    lr_poly f = inputs[TRAGER_POLYNOMIAL].items[0];
    if (f.length == 0)
        return LR_FAIL(pool, LR_UNDEFINED, "zero has no factorisation");
    LR_TRY(shift_variables(pool, &f, &f, inputs + TRAGER_SHIFT, false));
    if (degree_over_base(f.ring.field) > 1)
        LR_TRY(norm_of_poly(pool, &f, &(lr_poly){f.ring, f.length, f.monomials, f.coefficients}));
    return lr_sheet_add(pool, out, &(lr_polys){f.ring, 1, 1, &f}, 0);
}

/* Its factors in which a variable occurs. */
static lr_status factor_norm(lr_pool *pool, lr_exprs *out, uint32_t **exponents,
                             const lr_domain *domain, const lr_expr *norm)
{
    lr_poly top, bottom;
    lr_factorisation parts;
    *out = (lr_exprs){0};
    LR_TRY(lr_domain_rewrite(pool, &norm, domain, norm));
    LR_TRY(lr_expr_expand_fraction(pool, &top, &bottom, &domain->ring, norm));
    LR_TRY(lr_factor_multivariate(pool, &parts, &top));
    *exponents = parts.exponents;
    for (size_t i = 0; i < parts.factors.count; i++) {
        const lr_expr *factor;
        LR_TRY(lr_expr_poly(pool, &factor, parts.factors.items + i));
        if (!lr_expr_has_symbols(factor, 0, domain->symbols.nvars))
            continue;
        parts.exponents[out->count] = parts.exponents[i];
        LR_TRY(lr_expr_substitute(pool, &factor, factor, domain->meanings, domain->ring.nvars));
        LR_TRY(lr_exprs_push(pool, out, factor));
    }
    return LR_OK;
}

/* ---- The factors */

typedef struct {
    lr_exp *degrees;
    bool irreducible; /* whether all are known to be */
    lr_exprs factors;
} trager_factors;

/* With d that divisor, the one syzygy of f and g is (g/d, -f/d). */
static lr_status common_divisor(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    lr_poly both[] = {*f, *g}, cofactor;
    lr_polys found;
    bool divides = true;
    LR_TRY((f->ring.nvars == 1 ? lr_groebner : lr_syzygies)(pool, &found,
                                                            &(lr_polys){f->ring, 2, 2, both}));
    if (found.count != 1)
        return lr_zero_divisor(pool);
    *out = found.items[0];
    if (f->ring.nvars > 1) {
        LR_TRY(lr_poly_slice(pool, &cofactor, found.items, 1, 1));
        LR_TRY(lr_poly_divide(pool, &divides, out, f, &cofactor));
    }
    return divides ? LR_OK : lr_zero_divisor(pool);
}

/* The unit, and then the factors. */
static lr_status layer_of_factors(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    trager_factors *found = data;
    const lr_polys *norms = inputs + TRAGER_NORMS;
    const size_t degree = degree_over_base(out->ring.field);
    lr_polys list = {.ring = out->ring};
    lr_poly f = inputs[TRAGER_POLYNOMIAL].items[0], g;
    bool irreducible = true;
    LR_TRY(lr_poly_term(pool, &g, &out->ring, f.coefficients, NULL));
    LR_TRY(lr_polys_push(pool, &list, &g));
    LR_TRY(shift_variables(pool, &f, &f, inputs + TRAGER_SHIFT, false));
    for (size_t i = 0; irreducible && i < norms->count; i++) {
        g = norms->items[i];
        if (degree > 1)
            LR_TRY(common_divisor(pool, &g, &f, norms->items + i));
        irreducible = lr_poly_degree(&g) * degree == lr_poly_degree(norms->items + i);
        LR_TRY(shift_variables(pool, &g, &g, inputs + TRAGER_SHIFT, true));
        LR_TRY(lr_poly_monic(pool, &g, &g));
        LR_TRY(lr_polys_push(pool, &list, &g));
        if (out->learning)
            found->degrees[i] = lr_poly_degree(&g);
    }
    if (out->learning)
        found->irreducible = irreducible;
    list.count = irreducible ? list.count : 1;
    return lr_sheet_add(pool, out, &list, 0);
}

/* For each variable, a combination of the generators of K with coefficients up to `most`. */
static lr_status draw_shift(lr_pool *pool, lr_exprs *out, const lr_domain *domain, uint32_t most)
{
    const lr_expr **terms, *g;
    *out = (lr_exprs){0};
    LR_NEW(terms, pool, domain->ngenerators);
    for (uint32_t var = 0; var < domain->symbols.nvars; var++) {
        for (uint32_t i = 0; i < domain->ngenerators; i++) {
            LR_TRY(lr_expr_ratio(pool, terms + i, 1 + (int32_t)lr_random_below(pool, most), 1));
            LR_TRY(lr_expr_symbol(pool, &g, domain->first_generator + i));
            LR_TRY(lr_expr_binary(pool, terms + i, LR_EXPR_PRODUCT, terms[i], g));
        }
        LR_TRY(lr_expr_nary(pool, &g, LR_EXPR_SUM, terms, domain->ngenerators));
        LR_TRY(lr_expr_substitute(pool, &g, g, domain->meanings, domain->ring.nvars));
        LR_TRY(lr_exprs_push(pool, out, g));
    }
    return LR_OK;
}

static int compare_trager_factors(const void *data, uint32_t i, uint32_t j)
{
    const trager_factors *found = data;
    if (found->degrees[i] != found->degrees[j])
        return found->degrees[i] < found->degrees[j] ? -1 : 1;
    return lr_expr_compare(found->factors.items[i + 1], found->factors.items[j + 1]);
}

static lr_status report_factors(lr_pool *pool, lr_factors_report *out, const trager_factors *found,
                                const uint32_t *exponents)
{
    const size_t count = found->factors.count - 1;
    uint32_t *order;
    LR_TRY(lr_sort_range(pool, &order, count, compare_trager_factors, found));
    *out = (lr_factors_report){.unit = found->factors.items[0], .exponents = order};
    for (size_t i = 0; i < count; i++) {
        LR_TRY(lr_exprs_push(pool, &out->factors, found->factors.items[order[i] + 1]));
        order[i] = exponents[order[i]];
    }
    return LR_OK;
}

lr_status lr_solve_factors(lr_pool *pool, lr_factors_report *out, const lr_frame *frame,
                           const lr_expr *f)
{
    const lr_parametric_system system = {.symbols = frame->symbols, .minimal = frame->minimal};
    lr_list_report inputs[TRAGER_INPUTS] = {{.items = {1, 1, &f}}};
    lr_domain domain;
    lr_list_reports lists;
    trager_factors found;
    uint32_t *exponents;
    LR_TRY(lr_domain_init(pool, &domain, &system, &inputs[TRAGER_POLYNOMIAL].items));
    for (uint32_t attempt = 0; attempt < SHIFT_ATTEMPTS; attempt++) {
        lr_exprs *norms = &inputs[TRAGER_NORMS].items;
        LR_TRY(draw_shift(pool, &inputs[TRAGER_SHIFT].items, &domain, UINT32_C(8) << attempt));
        LR_TRY(
            lr_run_layer(pool, &lists,
                         &(lr_layer_job){frame, TRAGER_NORMS, inputs, layer_of_norm, NULL, false}));
        LR_TRY(factor_norm(pool, norms, &exponents, &domain, lists.items[0].items.items[0]));
        LR_NEW(found.degrees, pool, norms->count);
        LR_TRY(lr_run_layer(
            pool, &lists,
            &(lr_layer_job){frame, TRAGER_INPUTS, inputs, layer_of_factors, &found, false}));
        found.factors = lists.items[0].items;
        if (found.irreducible)
            return report_factors(pool, out, &found, exponents);
    }
    return LR_FAIL(pool, LR_INTERNAL, "no shift of the variables made the norms irreducible");
}
