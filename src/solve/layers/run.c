#include "expr/expand.h"
#include "parametric/proof.h"
#include "solve/layers/layers.h"
#include "weyl/weyl.h"

static lr_status sheet_note(lr_sheet *sheet, lr_list_report list)
{
    lr_list_reports *lists = sheet->lists;
    if (!sheet->learning)
        return LR_OK;
    LR_RESERVE(lists->items, sheet->pool, lists->capacity, lists->count + 1);
    lists->items[lists->count++] = list;
    return LR_OK;
}

lr_status lr_sheet_add(lr_pool *pool, lr_sheet *sheet, const lr_polys *list, uint32_t rank)
{
    lr_polys entries;
    LR_TRY(lr_vectors_entries(pool, &entries, list, rank));
    LR_TRY(lr_polys_append(pool, sheet->flat, &entries));
    return sheet_note(sheet, (lr_list_report){.items.count = entries.count, .rank = rank});
}

lr_status lr_sheet_add_operators(lr_pool *pool, lr_sheet *sheet, const lr_polys *list)
{
    lr_pool *home = sheet->learning ? sheet->pool : pool;
    lr_operator_terms *operators;
    LR_NEW(operators, home, list->count);
    for (size_t i = 0; i < list->count; i++) {
        lr_polys graded, coefficients;
        lr_exp *orders;
        LR_TRY(lr_weyl_split(home, &orders, &graded, list->items + i));
        LR_TRY(lr_polys_convert(pool, &coefficients, &sheet->ring, &graded));
        LR_TRY(lr_polys_append(pool, sheet->flat, &coefficients));
        operators[i] = (lr_operator_terms){{.count = coefficients.count}, orders};
    }
    return sheet_note(sheet,
                      (lr_list_report){.operator_count = list->count, .operators = operators});
}

/* Gives a list, of which only the size is known, the first trees of those that are left. */
static lr_status take_share(lr_pool *pool, lr_exprs *share, lr_exprs *left)
{
    if (share->count > left->count)
        return LR_FAIL(pool, LR_INTERNAL, "a result changed its shape between runs");
    if (share->count == 0)
        return LR_OK;
    *share = (lr_exprs){share->count, share->count, left->items};
    left->items += share->count;
    left->count -= share->count;
    return LR_OK;
}

static lr_status deal_out_trees(lr_pool *pool, lr_list_reports *lists, lr_exprs *trees)
{
    for (size_t k = 0; k < lists->count; k++) {
        lr_list_report *list = lists->items + k;
        lr_operator_terms *operators;
        LR_TRY(take_share(pool, &list->items, trees));
        if (!list->operators)
            continue;
        LR_NEW(operators, pool, list->operator_count);
        for (size_t i = 0; i < list->operator_count; i++) {
            operators[i] = list->operators[i];
            LR_TRY(take_share(pool, &operators[i].coefficients, trees));
        }
        list->operators = operators;
    }
    return LR_OK;
}

typedef struct {
    const lr_layer_job *job;
    lr_sheet sheet;
    lr_formulas *formulas; /* for each input */
} layer_run;

static lr_status run_over_q(lr_pool *pool, lr_exprs *out, layer_run *run)
{
    const lr_layer_job *job = run->job;
    lr_polys *inputs, flat = {.ring = run->sheet.ring};
    LR_NEW(inputs, pool, job->count);
    for (size_t i = 0; i < job->count; i++)
        LR_TRY(lr_exprs_expand(pool, inputs + i, &flat.ring, &job->inputs[i].items,
                               (uint32_t)job->inputs[i].rank));
    lr_sheet sheet = run->sheet;
    sheet.flat = &flat;
    sheet.learning = true;
    LR_TRY(job->layer(pool, &sheet, inputs, job->data));
    return lr_exprs_of_polys(pool, out, &flat, 0);
}

static lr_status layer_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                 bool learning, void *data)
{
    const layer_run *run = data;
    const lr_layer_job *job = run->job;
    lr_sheet sheet = run->sheet;
    lr_polys *inputs;
    sheet.ring.field = at->ring.field;
    sheet.flat = out;
    sheet.learning = learning;
    out->ring = sheet.ring;
    if (learning)
        sheet.lists->count = 0;
    LR_NEW(inputs, pool, job->count);
    for (size_t i = 0; i < job->count; i++) {
        LR_TRY(lr_formulas_at(pool, inputs + i, run->formulas + i, at));
        LR_TRY(lr_polys_convert(pool, inputs + i, &sheet.ring, inputs + i));
        LR_TRY(lr_vectors_of_entries(pool, inputs + i, inputs + i, (uint32_t)job->inputs[i].rank));
    }
    return job->layer(pool, &sheet, inputs, job->data);
}

static lr_status run_over_domain(lr_pool *pool, lr_exprs *out, layer_run *run,
                                 const lr_exprs *trees)
{
    const lr_layer_job *job = run->job;
    const lr_parametric_system system = {.symbols = job->frame->symbols,
                                         .minimal = job->frame->minimal};
    lr_domain domain;
    LR_TRY(lr_domain_with_atoms(pool, &domain, &system, trees));
    LR_NEW(run->formulas, pool, job->count);
    for (size_t i = 0; i < job->count; i++)
        LR_TRY(lr_formulas_init(pool, run->formulas + i, &domain, &job->inputs[i].items));
    LR_TRY(lr_rebuild(pool, out, &domain, "coefficients", layer_at_values, run));
    return job->exact || lr_needs_proof(pool, &domain)
               ? lr_run_exactly(pool, &domain, layer_at_values, run, out)
               : LR_OK;
}

lr_status lr_run_layer(lr_pool *pool, lr_list_reports *out, const lr_layer_job *job)
{
    const lr_frame *frame = job->frame;
    const lr_ring ring = {&lr_rationals, frame->symbols.nvars, frame->order, frame->block};
    layer_run run = {job, {.ring = ring, .pool = pool, .lists = out}, NULL};
    lr_exprs trees = {0}, found;
    *out = (lr_list_reports){0};
    for (size_t k = 0; k < job->count; k++)
        LR_TRY(lr_exprs_append(pool, &trees, &job->inputs[k].items));
    LR_TRY(lr_is_parametric(&frame->symbols, &trees) ? run_over_domain(pool, &found, &run, &trees)
                                                     : run_over_q(pool, &found, &run));
    return deal_out_trees(pool, out, &found);
}
