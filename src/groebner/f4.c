#include "groebner/f4.h"

#include "core/limits.h"
#include "core/random.h"
#include "groebner/macaulay.h"
#include "groebner/trace.h"

typedef struct {
    lr_pool *pool;
    lr_macaulay matrix;
    lr_pairs pairs;
    lr_sweeper sweeper;
    lr_trace *trace; /* NULL unless learning */
    bool *used;      /* the columns cleared on the way to a fresh pivot */
    size_t useful;   /* the targets that gave one; they move to the front */
    void *random;
} f4_run;

/* Below this many targets, a probe costs about as much as it saves. */
enum { FEWEST_PROBED = 6, PROBE_BLOCK = 24 };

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

static lr_status f4_reduce_target(f4_run *run, size_t index)
{
    lr_sweeper *e = &run->sweeper;
    lr_row *targets = run->matrix.layout.targets.items;
    lr_sweeper_add(e, e->one, &targets[index], run->matrix.values[targets[index].source]);
    LR_TRY(lr_sweeper_reduce(e));
    if (e->rest.length == 0)
        return LR_OK;
    for (size_t i = 0; i < e->applied_count; i++)
        run->used[e->applied[i]] = true;
    targets[run->useful++] = targets[index];
    return lr_sweeper_promote(e);
}

/* Most targets reduce to zero. A random combination of a block of them, the probe, is kept reduced
 * as pivots are found. Once it vanishes, so do the other rows of the block, but for a chance of
 * 2^-30 in each lane. */
static lr_status f4_reduce_block(f4_run *run, size_t first, size_t end)
{
    lr_sweeper *e = &run->sweeper;
    const lr_row *targets = run->matrix.layout.targets.items;
    for (size_t i = first; i < end; i++) {
        e->field->set_int(e->field, run->random, (int32_t)(lr_random(run->pool) >> 34) + 1);
        lr_sweeper_add(e, run->random, &targets[i], run->matrix.values[targets[i].source]);
    }
    for (size_t i = first; i < end;) {
        LR_TRY(lr_sweeper_reduce(e));
        if (e->rest.length == 0)
            break;
        lr_row probe;
        LR_TRY(lr_sweeper_keep(e->arena.pool, &probe, e));
        for (const size_t before = run->useful; i < end && run->useful == before; i++)
            LR_TRY(f4_reduce_target(run, i));
        if (i < end)
            lr_sweeper_add(e, e->one, &probe, probe.values);
    }
    return LR_OK;
}

/* Brings the targets to reduced echelon form, and drops those that vanish. */
static lr_status f4_echelon(f4_run *run)
{
    lr_layout *layout = &run->matrix.layout;
    lr_sweeper *e = &run->sweeper;
    LR_TRY(lr_sweeper_start(e, layout, run->matrix.values));
    LR_NEW(run->used, e->arena.pool, layout->columns);
    run->useful = 0;
    const size_t count = layout->targets.count;
    size_t done = 0;
    while (count - done >= FEWEST_PROBED && field_is_large_modular(e->field)) {
        const size_t end = LR_MIN(done + PROBE_BLOCK, count);
        LR_TRY(f4_reduce_block(run, done, end));
        done = end;
    }
    for (; done < count; done++)
        LR_TRY(f4_reduce_target(run, done));
    layout->targets.count = run->useful;
    return lr_sweeper_finish(run->pool, e);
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
    const lr_sweeper *e = &run->sweeper;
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
    lr_sweeper *e = &run->sweeper;
    const lr_leads *leads = &run->pairs.leads;
    lr_macaulay_start(m);
    for (size_t i = 0; i < leads->count; i++)
        LR_TRY(lr_macaulay_target(m, leads->items[i].element, true));
    LR_TRY(lr_macaulay_close(m, leads));
    LR_TRY(lr_sweeper_start(e, &m->layout, m->values));
    lr_sweeper_adopt(e, &m->layout.targets, m->values);
    LR_TRY(lr_sweeper_finish(run->pool, e));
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
    *run = (f4_run){.pool = pool};
    LR_NEW_VECTOR(run->random, pool, ring->field, 1);
    LR_TRY(lr_sweeper_init(pool, &run->sweeper, ring->field));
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
