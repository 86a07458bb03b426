/* Solving a site, and its answer as trees. */
#include "core/context.h"
#include "exact/gamma.h"
#include "solve/factored.h"
#include "solve/germ/site.h"
#include "solve/solvers.h"

/* With few parameters and a low order, a search may find factors that were not typed. Otherwise it
 * takes far longer than the series, whose form is then the short one. */
static lr_status write_short_value(lr_pool *pool, const lr_expr **out, lr_site *site,
                                   const lr_exact *value)
{
    enum { FEW_PARAMETERS = 6, LOW_DEGREE = 18 };
    const lr_symbols *symbols = &site->q->frame.symbols;
    uint32_t count = 0;
    LR_TRY(lr_site_write(pool, out, site, value));
    for (uint32_t p = 0; lr_settings_of(pool)->factored && p < symbols->nparams; p++)
        count += lr_expr_has_symbols(*out, symbols->nvars + p, 1);
    return count && count <= FEW_PARAMETERS && count * site->multiplicity <= LOW_DEGREE
               ? lr_shorten(pool, out, symbols, *out)
               : LR_OK;
}

/* A coordinate, and the generator x - b or 1/x of the prime. */
static lr_status write_coordinate(lr_pool *pool, const lr_expr **coordinate,
                                  const lr_expr **generator, lr_site *site, uint32_t var)
{
    const lr_expr *other;
    lr_exact value;
    LR_TRY(lr_expr_symbol(pool, generator, var));
    *coordinate = site->point[var];
    if ((*coordinate)->kind == LR_EXPR_INFINITY) {
        LR_TRY(lr_expr_ratio(pool, &other, 1, 1));
        return lr_expr_binary(pool, generator, LR_EXPR_QUOTIENT, other, *generator);
    }
    LR_TRY(lr_exact_of_tree(&site->atoms, &value, *coordinate));
    LR_TRY(lr_site_write(pool, coordinate, site, &value));
    LR_TRY(lr_exact_scale(&site->atoms, &value, &value, -1, 1));
    LR_TRY(lr_site_write(pool, &other, site, &value));
    return value.length ? lr_expr_binary(pool, generator, LR_EXPR_SUM, *generator, other) : LR_OK;
}

/* The coefficient of d^a is the moment at z^a over a!. */
static lr_status write_operator(lr_pool *pool, lr_component_answer *out, lr_site *site)
{
    const lr_ring *ring = &site->orders.ring;
    lr_exp *orders;
    LR_NEW(orders, pool, site->orders.count * lr_ring_width(ring));
    out->orders = orders;
    for (uint32_t m = (uint32_t)site->orders.count; m--;) {
        const lr_exp *a = lr_table_monomial(&site->orders, m);
        lr_exact c = site->moments[m], factor;
        const lr_expr *tree;
        for (uint32_t var = 0; c.length && var < ring->nvars; var++) {
            LR_TRY(lr_exact_factorial(&site->atoms, &factor, a[var]));
            LR_TRY(lr_exact_invert(&site->atoms, &factor, &factor));
            LR_TRY(lr_exact_mul(&site->atoms, &c, &c, &factor));
        }
        LR_TRY(write_short_value(pool, &tree, site, &c));
        if (tree->number && mpq_sgn(tree->number) == 0)
            continue;
        lr_monomial_copy(ring, orders + out->coefficients.count * lr_ring_width(ring), a);
        LR_TRY(lr_exprs_push(pool, &out->coefficients, tree));
    }
    return LR_OK;
}

static lr_status write_site_map(lr_pool *pool, lr_map_report *out, lr_site *site, bool operator)
{
    const uint32_t nvars = site->q->frame.symbols.nvars;
    lr_component_answer *c;
    LR_NEW(c, pool, 1);
    *out = (lr_map_report){
        .denominators = site->q->denominators,
        .away = site->q->away,
        .answer = {.count = site->multiplicity > 0, .components = c, .proved = site->proved},
        .without_operators = !operator};
    *c = (lr_component_answer){.prime = {nvars, nvars, NULL},
                               .point = {nvars, nvars, NULL},
                               .degree = 1,
                               .multiplicity = site->multiplicity};
    LR_NEW(c->prime.items, pool, nvars);
    LR_NEW(c->point.items, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(write_coordinate(pool, c->point.items + var, c->prime.items + nvars - 1 - var, site,
                                var));
    return operator&& site->multiplicity ? write_operator(pool, c, site) : LR_OK;
}

lr_status lr_residues_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q,
                              lr_solver ordinary)
{
    LR_SCRATCH(scratch, pool);
    lr_site *site;
    lr_map_report map;
    lr_result *results;
    LR_NEW(site, scratch, 1);
    LR_TRY(lr_site_init(scratch, site, q));
    site->ordinary = ordinary;
    LR_TRY(q->frame.symbols.nvars == 1 ? lr_residues_on_line(site) : lr_solve_in_space(site));
    LR_TRY(write_site_map(pool, &map, site, false));
    LR_TRY(lr_start_results(pool, &results, out, q, &map));
    for (size_t i = 0; i < q->numerators.count; i++) {
        lr_residue_answer *exact = &results[i].exact;
        LR_NEW(exact->residues, pool, 1);
        LR_TRY(lr_name_numerator(
            pool, write_short_value(pool, exact->residues, site, site->residues + i), q, i));
        exact->sums = exact->residues;
        exact->total = exact->residues[0];
    }
    out->guarantee = site->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}

lr_status lr_map_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    for (size_t var = 0; var < q->at->count; var++)
        if (q->at->items[var]->kind == LR_EXPR_INFINITY)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "at infinity the order of the pole depends on the numerator, so there "
                           "is no map; ask for the residue");
    LR_SCRATCH(scratch, pool);
    lr_question bare = *q;
    lr_site *site;
    lr_map_report *map;
    bare.numerators = (lr_exprs){0};
    LR_NEW(site, scratch, 1);
    LR_NEW(map, pool, 1);
    LR_TRY(lr_site_init(scratch, site, &bare));
    LR_TRY(q->frame.symbols.nvars == 1 ? lr_moments_on_line(site) : lr_solve_in_space(site));
    LR_TRY(write_site_map(pool, map, site, true));
    out->map = map;
    out->guarantee = site->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}
