#include "groebner/f4.h"

#include "core/limits.h"
#include "core/random.h"
#include "groebner/matrix/macaulay.h"
#include "groebner/matrix/parallel_rows.h"
#include "groebner/matrix/trace.h"

typedef struct {
    lr_pool *pool;
    lr_macaulay matrix;
    lr_pairs pairs;
    lr_row_reduction reduction;
    lr_row_workers workers;
    lr_trace *trace; /* NULL unless learning */
    bool *used;      /* the columns cleared on the way to a fresh pivot */
    size_t useful;   /* the targets that gave one; they move to the front */
    void *random;    /* a coefficient for each target that is probed */
} f4_run;

/* Below this many targets, a probe costs about as much as it saves. */
enum { FEWEST_PROBED = 6, PROBE_BLOCK = 24, ROWS_PER_THREAD = 6 };

/* Whether a random coefficient is as good as a general one. */
static bool field_is_large_modular(const lr_field *k)
{
    while (k->base)
        k = k->base;
    bool large = k->contents == LR_BYTES;
    for (size_t i = 0; i < LR_LANES && large; i++)
        large = k->moduli.p.lane[i] >> 30 != 0;
    return large;
}

static void load_target(lr_row_reduction *e, size_t index, const void *data)
{
    const f4_run *run = data;
    const lr_row *target = run->matrix.layout.targets.items + index;
    lr_row_reduction_add(e, e->one, target, run->matrix.values[target->source]);
}

static void load_probe(lr_row_reduction *e, size_t block, const void *data)
{
    const f4_run *run = data;
    const lr_rows *targets = &run->matrix.layout.targets;
    for (size_t i = block * PROBE_BLOCK; i < LR_MIN((block + 1) * PROBE_BLOCK, targets->count); i++)
        lr_row_reduction_add(e, lr_get(e->field, run->random, i), targets->items + i,
                             run->matrix.values[targets->items[i].source]);
}

static void mark_used(f4_run *run, const uint32_t *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        run->used[columns[i]] = true;
}

/* Reduces the dense row, which stands for this target, and makes a pivot of what is left. */
static lr_status f4_take_target(f4_run *run, size_t index)
{
    lr_row_reduction *e = &run->reduction;
    lr_row *targets = run->matrix.layout.targets.items;
    LR_TRY(lr_row_reduction_reduce(e));
    if (e->rest.length == 0)
        return LR_OK;
    mark_used(run, e->applied, e->applied_count);
    targets[run->useful++] = targets[index];
    return lr_row_reduction_promote(e);
}

/* Threads do the bulk of the work on the next few targets, which then meet each other's pivots. */
static lr_status f4_reduce_targets(f4_run *run, size_t *next, size_t end)
{
    lr_row_reduction *e = &run->reduction;
    const size_t width = lr_row_workers_width(&run->workers);
    const size_t count = LR_MIN(end - *next, ROWS_PER_THREAD * width);
    if (width == 1) {
        load_target(e, *next, run);
        return f4_take_target(run, (*next)++);
    }
    LR_SCRATCH(scratch, run->pool);
    lr_remainder *rows;
    LR_NEW(rows, scratch, count);
    LR_TRY(
        lr_row_workers_reduce(scratch, rows, &run->workers, width, *next, count, load_target, run));
    for (const lr_remainder *row = rows; row < rows + count; row++, ++*next) {
        const size_t before = run->useful;
        if (row->rest.length == 0)
            continue;
        lr_row_reduction_add(e, e->one, &row->rest, row->rest.values);
        LR_TRY(f4_take_target(run, *next));
        mark_used(run, row->applied, run->useful > before ? row->applied_count : 0);
    }
    return lr_pool_end(scratch);
}

/* Most targets reduce to zero. A random combination of a block of them, the probe, is kept reduced
 * as pivots are found. Once it vanishes, so do the other rows of the block, but for a chance of
 * 2^-30 in each lane. */
static lr_status f4_reduce_block(f4_run *run, lr_row probe, size_t first, size_t end)
{
    lr_row_reduction *e = &run->reduction;
    for (size_t i = first; i < end && probe.length > 0;) {
        lr_row_reduction_add(e, e->one, &probe, probe.values);
        LR_TRY(lr_row_reduction_reduce(e));
        if (e->rest.length == 0)
            break;
        LR_TRY(lr_row_reduction_keep(e->arena.pool, &probe, e));
        for (const size_t before = run->useful; i < end && run->useful == before;)
            LR_TRY(f4_reduce_targets(run, &i, end));
    }
    return LR_OK;
}

static lr_status f4_reduce_by_probes(f4_run *run)
{
    const lr_field *k = run->reduction.field;
    const size_t count = run->matrix.layout.targets.count,
                 blocks = (count + PROBE_BLOCK - 1) / PROBE_BLOCK;
    LR_SCRATCH(scratch, run->pool);
    lr_remainder *probes;
    LR_NEW(probes, scratch, blocks);
    LR_NEW_VECTOR(run->random, scratch, k, count);
    for (size_t i = 0; i < count; i++)
        k->set_int(k, lr_at(k, run->random, i), (int32_t)(lr_random(run->pool) >> 34) + 1);
    LR_TRY(lr_row_workers_reduce(scratch, probes, &run->workers,
                                 lr_row_workers_width(&run->workers), 0, blocks, load_probe, run));
    for (size_t b = 0; b < blocks; b++)
        LR_TRY(f4_reduce_block(run, probes[b].rest, b * PROBE_BLOCK,
                               LR_MIN((b + 1) * PROBE_BLOCK, count)));
    return lr_pool_end(scratch);
}

/* Brings the targets to reduced echelon form, and drops those that vanish. */
static lr_status f4_echelon(f4_run *run)
{
    lr_layout *layout = &run->matrix.layout;
    lr_row_reduction *e = &run->reduction;
    LR_TRY(lr_row_reduction_start(e, layout, run->matrix.values));
    LR_NEW(run->used, e->arena.pool, layout->columns);
    run->useful = 0;
    const size_t count = layout->targets.count;
    lr_row_workers_start(&run->workers, layout);
    if (count >= FEWEST_PROBED && field_is_large_modular(e->field))
        LR_TRY(f4_reduce_by_probes(run));
    else
        for (size_t done = 0; done < count;)
            LR_TRY(f4_reduce_targets(run, &done, count));
    layout->targets.count = run->useful;
    return lr_row_reduction_finish(run->pool, e);
}

static lr_status f4_extend_basis(f4_run *run, const lr_row *row, uint64_t sugar)
{
    lr_macaulay *m = &run->matrix;
    LR_TRY(lr_macaulay_add_result(m, row));
    return lr_pairs_update(&run->pairs, m->columns[row->at[0]], sugar);
}

/* Reduces all the pairs of the lowest degree in one matrix. */
static lr_status f4_step(f4_run *run)
{
    lr_macaulay *m = &run->matrix;
    const lr_row_reduction *e = &run->reduction;
    size_t count;
    const lr_pair *pairs = lr_pairs_take(&run->pairs, &count, SIZE_MAX);
    const uint64_t degree = pairs[0].degree;
    lr_macaulay_start(m);
    LR_TRY(lr_macaulay_pairs(m, pairs, count));
    LR_TRY(lr_macaulay_close(m, &run->pairs.leads));
    LR_TRY(f4_echelon(run));
    if (e->fresh_count == 0)
        return LR_OK;
    if (run->trace)
        LR_TRY(lr_trace_add(run->trace, &m->layout, run->used, e));
    for (size_t i = 0; i < e->fresh_count; i++)
        LR_TRY(f4_extend_basis(run, &e->pivots[e->fresh[i]], degree));
    /* If the leads cover a degree, the ideal holds every monomial from there on (Nakayama). */
    if (m->table.ring.order == LR_LOCAL)
        LR_TRY(lr_leads_cover(run->pool, &m->max_degree, &run->pairs.leads));
    return LR_OK;
}

/* One more matrix reduces the tails of the elements whose leads are minimal. */
static lr_status f4_reduce_basis(lr_pool *pool, lr_polys *out, f4_run *run)
{
    lr_macaulay *m = &run->matrix;
    lr_row_reduction *e = &run->reduction;
    const lr_leads *leads = &run->pairs.leads;
    lr_macaulay_start(m);
    for (size_t i = 0; i < leads->count; i++)
        LR_TRY(lr_macaulay_target(m, leads->items[i].element, true));
    LR_TRY(lr_macaulay_close(m, leads));
    LR_TRY(lr_row_reduction_start(e, &m->layout, m->values));
    lr_row_reduction_adopt(e, &m->layout.targets, m->values);
    LR_TRY(lr_row_reduction_finish(run->pool, e));
    *out = (lr_polys){.ring = m->table.ring};
    for (size_t i = 0; i < e->fresh_count; i++) {
        const lr_row *row = &e->pivots[e->fresh[i]];
        lr_poly f;
        LR_TRY(lr_macaulay_poly(pool, &f, m, row->at, row->values, row->length));
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    if (!run->trace)
        return LR_OK;
    LR_TRY(lr_trace_add(run->trace, &m->layout, NULL, e));
    return lr_trace_close(run->trace, out);
}

static lr_status f4_start(lr_pool *pool, f4_run *run, const lr_polys *generators, lr_exp max_degree)
{
    const lr_ring *ring = &generators->ring;
    *run = (f4_run){.pool = pool, .workers = {.pool = pool, .leader = &run->reduction}};
    LR_TRY(lr_row_reduction_init(pool, &run->reduction, ring->field));
    LR_TRY(lr_macaulay_init(pool, &run->matrix, ring));
    LR_TRY(lr_macaulay_add_polys(&run->matrix, generators));
    LR_TRY(lr_pairs_init(&run->pairs, &run->matrix.table, generators));
    if (ring->order != LR_LOCAL)
        return LR_OK;
    if (run->pairs.vectors)
        return LR_FAIL(pool, LR_ARGUMENT, "a local order serves ideals, not modules");
    run->matrix.max_degree = LR_MIN(max_degree, LR_MAX_DEGREE);
    return LR_OK;
}

lr_status lr_f4(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                const lr_f4_options *options)
{
    const lr_f4_options chosen = options ? *options : (lr_f4_options){0};
    if (chosen.replay)
        return lr_trace_replay(pool, out, generators, chosen.replay);
    LR_SCRATCH(scratch, pool);
    f4_run run;
    LR_TRY(f4_start(scratch, &run, generators, chosen.max_degree));
    if (chosen.learn)
        LR_TRY(lr_trace_new(pool, &run.trace, generators));
    while (run.pairs.count > 0)
        LR_TRY(f4_step(&run));
    LR_TRY(f4_reduce_basis(pool, out, &run));
    if (chosen.learn)
        *chosen.learn = run.trace;
    return lr_pool_end(scratch);
}

lr_status lr_f4_image(lr_pool *pool, lr_polys *out, const lr_field *k, const lr_polys *generators,
                      lr_exp max_degree, bool learning, const lr_trace **trace)
{
    LR_SCRATCH(scratch, pool);
    lr_polys images = *generators;
    if (generators->ring.field != k) {
        lr_ring ring = generators->ring;
        ring.field = k;
        LR_TRY(lr_polys_convert(scratch, &images, &ring, generators));
    }
    const lr_f4_options options = {.max_degree = max_degree,
                                   .learn = learning ? trace : NULL,
                                   .replay = learning ? NULL : *trace};
    LR_TRY(lr_f4(pool, out, &images, &options));
    return lr_pool_end(scratch);
}
