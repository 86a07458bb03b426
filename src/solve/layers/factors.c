/* Factorisation over K(a, b, ...), by norms (parametric/norm.h). */
#include "core/sort.h"
#include "groebner/groebner.h"
#include "parametric/norm.h"
#include "poly/divide.h"
#include "solve/layers/layers.h"
#include "syzygy/syzygy.h"

enum { SHIFT_ATTEMPTS = 16 };

/* The inputs of both layers. */
enum { TRAGER_POLYNOMIAL, TRAGER_SHIFT, TRAGER_NORMS, TRAGER_INPUTS };

static lr_status layer_of_norm(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    (void)data;
    lr_poly f = inputs[TRAGER_POLYNOMIAL].items[0];
    if (f.length == 0)
        return LR_FAIL(pool, LR_UNDEFINED, "zero has no factorisation");
    LR_TRY(lr_poly_shift(pool, &f, &f, inputs + TRAGER_SHIFT, false));
    LR_TRY(lr_poly_norm(pool, &f, &f));
    return lr_sheet_add(pool, out, &(lr_polys){f.ring, 1, 1, &f}, 0);
}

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
    const size_t degree = out->ring.field->degree;
    lr_polys list = {.ring = out->ring};
    lr_poly f = inputs[TRAGER_POLYNOMIAL].items[0], g;
    bool irreducible = true;
    LR_TRY(lr_poly_term(pool, &g, &out->ring, f.coefficients, NULL));
    LR_TRY(lr_polys_push(pool, &list, &g));
    LR_TRY(lr_poly_shift(pool, &f, &f, inputs + TRAGER_SHIFT, false));
    for (size_t i = 0; irreducible && i < norms->count; i++) {
        g = norms->items[i];
        if (degree > 1)
            LR_TRY(common_divisor(pool, &g, &f, norms->items + i));
        irreducible = lr_poly_degree(&g) * degree == lr_poly_degree(norms->items + i);
        LR_TRY(lr_poly_shift(pool, &g, &g, inputs + TRAGER_SHIFT, true));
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
        LR_TRY(lr_draw_shift(pool, &inputs[TRAGER_SHIFT].items, &domain, UINT32_C(8) << attempt));
        LR_TRY(
            lr_run_layer(pool, &lists,
                         &(lr_layer_job){frame, TRAGER_NORMS, inputs, layer_of_norm, NULL, false}));
        LR_TRY(lr_factor_norm(pool, norms, &exponents, &domain, lists.items[0].items.items[0]));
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
