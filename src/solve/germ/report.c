/* Solving a centre, and its answer as trees. */
#include "core/context.h"
#include "exact/gamma.h"
#include "solve/factored.h"
#include "solve/germ/centre.h"
#include "solve/solvers.h"

/* With few parameters and a low order, a search may find factors that were not typed. Otherwise it
 * takes far longer than the series, whose form is then the short one. */
static lr_status write_short_value(lr_pool *pool, const lr_expr **out, lr_centre *centre,
                                   const lr_exact *value)
{
    enum { FEW_PARAMETERS = 6, LOW_DEGREE = 18 };
    const lr_symbols *symbols = &centre->q->frame.symbols;
    uint32_t count = 0;
    LR_TRY(lr_centre_write(pool, out, centre, value));
    for (uint32_t p = 0; lr_settings_of(pool)->factored && p < symbols->nparams; p++)
        count += lr_expr_has_symbols(*out, symbols->nvars + p, 1);
    return count && count <= FEW_PARAMETERS && count * centre->multiplicity <= LOW_DEGREE
               ? lr_shorten(pool, out, symbols, *out)
               : LR_OK;
}

/* A coordinate, and the generator x - b or 1/x of the prime. */
static lr_status write_coordinate(lr_pool *pool, const lr_expr **coordinate,
                                  const lr_expr **generator, lr_centre *centre, uint32_t var)
{
    const lr_expr *other;
    lr_exact value;
    LR_TRY(lr_expr_symbol(pool, generator, var));
    *coordinate = centre->point[var];
    if ((*coordinate)->kind == LR_EXPR_INFINITY)
        return lr_expr_reciprocal(pool, generator, *generator);
    LR_TRY(lr_exact_of_tree(&centre->atoms, &value, *coordinate));
    LR_TRY(lr_centre_write(pool, coordinate, centre, &value));
    LR_TRY(lr_exact_scale(&centre->atoms, &value, &value, -1, 1));
    LR_TRY(lr_centre_write(pool, &other, centre, &value));
    return value.length ? lr_expr_binary(pool, generator, LR_EXPR_SUM, *generator, other) : LR_OK;
}

/* The coefficient of d^a is the moment at z^a over a!. */
static lr_status write_operator(lr_pool *pool, lr_component_answer *out, lr_centre *centre)
{
    const lr_ring *ring = &centre->orders.ring;
    lr_exp *orders;
    LR_NEW(orders, pool, centre->orders.count * lr_ring_width(ring));
    out->orders = orders;
    for (uint32_t m = (uint32_t)centre->orders.count; m--;) {
        const lr_exp *a = lr_table_monomial(&centre->orders, m);
        lr_exact c = centre->moments[m], factor;
        const lr_expr *tree;
        for (uint32_t var = 0; c.length && var < ring->nvars; var++) {
            LR_TRY(lr_exact_factorial(&centre->atoms, &factor, a[var]));
            LR_TRY(lr_exact_invert(&centre->atoms, &factor, &factor));
            LR_TRY(lr_exact_mul(&centre->atoms, &c, &c, &factor));
        }
        LR_TRY(write_short_value(pool, &tree, centre, &c));
        if (tree->number && mpq_sgn(tree->number) == 0)
            continue;
        lr_monomial_copy(ring, orders + out->coefficients.count * lr_ring_width(ring), a);
        LR_TRY(lr_exprs_push(pool, &out->coefficients, tree));
    }
    return LR_OK;
}

static lr_status write_germ_map(lr_pool *pool, lr_map_report *out, lr_centre *centre,
                                bool with_operator)
{
    const uint32_t nvars = centre->q->frame.symbols.nvars;
    lr_component_answer *c;
    LR_NEW(c, pool, 1);
    *out = (lr_map_report){
        .denominators = centre->q->denominators,
        .away = centre->q->away,
        .answer = {.count = centre->multiplicity > 0, .components = c, .proved = centre->proved},
        .without_operators = !with_operator};
    *c = (lr_component_answer){.degree = 1, .multiplicity = centre->multiplicity};
    LR_TRY(lr_exprs_new(pool, &c->prime, nvars));
    LR_TRY(lr_exprs_new(pool, &c->point, nvars));
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(write_coordinate(pool, c->point.items + var, c->prime.items + nvars - 1 - var,
                                centre, var));
    return with_operator && centre->multiplicity ? write_operator(pool, c, centre) : LR_OK;
}

lr_status lr_residues_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q,
                              lr_solver ordinary)
{
    LR_SCRATCH(scratch, pool);
    lr_centre *centre;
    lr_map_report map;
    lr_result *results;
    LR_NEW(centre, scratch, 1);
    LR_TRY(lr_centre_init(scratch, centre, q));
    centre->ordinary = ordinary;
    LR_TRY(q->frame.symbols.nvars == 1 ? lr_residues_on_line(centre) : lr_solve_in_space(centre));
    LR_TRY(write_germ_map(pool, &map, centre, false));
    LR_TRY(lr_start_results(pool, &results, out, q, &map));
    for (size_t i = 0; i < q->numerators.count; i++) {
        lr_residue_answer *exact = &results[i].exact;
        LR_NEW(exact->residues, pool, 1);
        LR_TRY(lr_name_numerator(
            pool, write_short_value(pool, exact->residues, centre, centre->residues + i), q, i));
        exact->sums = exact->residues;
        exact->total = exact->residues[0];
    }
    out->guarantee = centre->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}

lr_status lr_map_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    if (lr_reaches_infinity(q))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "at infinity the order of the pole depends on the numerator, so there "
                       "is no map; ask for the residue");
    LR_SCRATCH(scratch, pool);
    lr_question bare = *q;
    lr_centre *centre;
    lr_map_report *map;
    bare.numerators = (lr_exprs){0};
    LR_NEW(centre, scratch, 1);
    LR_NEW(map, pool, 1);
    LR_TRY(lr_centre_init(scratch, centre, &bare));
    LR_TRY(q->frame.symbols.nvars == 1 ? lr_moments_on_line(centre) : lr_solve_in_space(centre));
    LR_TRY(write_germ_map(pool, map, centre, true));
    out->map = map;
    out->guarantee = centre->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}
