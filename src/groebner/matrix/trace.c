#include "groebner/matrix/trace.h"

#include "groebner/matrix/parallel_rows.h"

#include <string.h>

typedef struct {
    lr_layout layout;
    lr_rows results; /* from right to left */
} trace_step;

struct lr_trace {
    lr_arena arena;
    lr_polys generators, basis; /* their monomials alone */
    size_t source_count;
    size_t count, capacity;
    trace_step *steps;
};

static size_t support_bytes(const lr_poly *f)
{
    return f->length * lr_ring_width(&f->ring) * sizeof(lr_exp);
}

static lr_status record_supports(lr_trace *trace, lr_polys *out, const lr_polys *list)
{
    *out = (lr_polys){.ring = list->ring, .count = list->count};
    out->ring.field = NULL;
    LR_NEW(out->items, trace->arena.pool, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i];
        lr_poly *support = &out->items[i];
        *support = (lr_poly){.ring = out->ring, .length = f->length};
        LR_TRY(
            lr_arena_take(&trace->arena, &support->monomials, f->length * lr_ring_width(&f->ring)));
        if (f->length > 0)
            memcpy(support->monomials, f->monomials, support_bytes(f));
    }
    return LR_OK;
}

lr_status lr_trace_new(lr_pool *pool, lr_trace **out, const lr_polys *generators)
{
    LR_NEW(*out, pool, 1);
    **out = (lr_trace){.arena = {.pool = pool}, .source_count = generators->count};
    return record_supports(*out, &(*out)->generators, generators);
}

static lr_status record_row(lr_trace *trace, lr_rows *rows, lr_row row)
{
    row.values = NULL;
    LR_TRY(lr_row_detach(&trace->arena, &row));
    return lr_rows_push(trace->arena.pool, rows, &row);
}

lr_status lr_trace_add(lr_trace *trace, const lr_layout *layout, const bool *used,
                       const lr_row_reduction *e)
{
    trace_step step = {.layout = {.columns = layout->columns}};
    for (size_t i = 0; i < layout->reducers.count; i++)
        if (!used || used[layout->reducers.items[i].at[0]])
            LR_TRY(record_row(trace, &step.layout.reducers, layout->reducers.items[i]));
    for (size_t i = 0; i < layout->targets.count; i++)
        LR_TRY(record_row(trace, &step.layout.targets, layout->targets.items[i]));
    for (size_t i = 0; i < e->fresh_count; i++)
        LR_TRY(record_row(trace, &step.results, e->pivots[e->fresh[i]]));
    LR_RESERVE(trace->steps, trace->arena.pool, trace->capacity, trace->count + 1);
    trace->steps[trace->count++] = step;
    trace->source_count += e->fresh_count;
    return LR_OK;
}

lr_status lr_trace_close(lr_trace *trace, const lr_polys *basis)
{
    return record_supports(trace, &trace->basis, basis);
}

static lr_status trace_departed(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "a Gröbner basis took another course at another prime");
}

static bool has_recorded_supports(const lr_polys *list, const lr_polys *recorded)
{
    if (list->count != recorded->count || list->ring.nvars != recorded->ring.nvars ||
        list->ring.order != recorded->ring.order || list->ring.block != recorded->ring.block)
        return false;
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i], *g = &recorded->items[i];
        if (f->length != g->length ||
            (f->length > 0 && memcmp(f->monomials, g->monomials, support_bytes(f)) != 0))
            return false;
    }
    return true;
}

typedef struct {
    const lr_rows *targets;
    const void *const *values;
} replayed_matrix;

static void load_replayed_target(lr_row_reduction *e, size_t index, const void *data)
{
    const replayed_matrix *m = data;
    const lr_row *target = m->targets->items + index;
    lr_row_reduction_add(e, e->one, target, m->values[target->source]);
}

static lr_status promote_replayed_target(lr_row_reduction *e)
{
    LR_TRY(lr_row_reduction_reduce(e));
    return e->rest.length ? lr_row_reduction_promote(e) : trace_departed(e->pool);
}

/* Idle threads do the bulk of the work on the next few targets. */
static lr_status replay_targets(lr_row_workers *workers, const replayed_matrix *m)
{
    enum { REPLAYED_PER_THREAD = 12 };
    lr_row_reduction *e = workers->leader;
    for (size_t next = 0; next < m->targets->count;) {
        const size_t width = lr_row_workers_width(workers);
        const size_t count = LR_MIN(m->targets->count - next, REPLAYED_PER_THREAD * width);
        if (width == 1) {
            load_replayed_target(e, next++, m);
            LR_TRY(promote_replayed_target(e));
            continue;
        }
        LR_SCRATCH(scratch, workers->pool);
        lr_remainder *rows;
        LR_NEW(rows, scratch, count);
        LR_TRY(lr_row_workers_reduce(scratch, rows, workers, width, next, count,
                                     load_replayed_target, m));
        for (size_t i = 0; i < count; i++, next++) {
            lr_row_reduction_add(e, e->one, &rows[i].rest, rows[i].rest.values);
            LR_TRY(promote_replayed_target(e));
        }
        lr_pool_free(scratch);
    }
    return LR_OK;
}

/* Every sum that is touched is settled, so a term that the learning prime hid shows up here. */
static lr_status collect_results(const void **out, const lr_row_reduction *e,
                                 const lr_rows *expected)
{
    for (size_t i = 0; i < expected->count; i++) {
        const lr_row *row = &e->pivots[e->fresh[i]];
        if (row->length != expected->items[i].length ||
            memcmp(row->at, expected->items[i].at, row->length * sizeof *row->at) != 0)
            return trace_departed(e->pool);
        out[i] = row->values;
    }
    return LR_OK;
}

static lr_status fill_supports(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                               const lr_polys *supports, const void *const *values)
{
    lr_polys basis = {.ring = *ring};
    for (size_t i = 0; i < supports->count; i++) {
        lr_poly f;
        LR_TRY(lr_poly_new(pool, &f, ring, supports->items[i].length));
        memcpy(f.monomials, supports->items[i].monomials, support_bytes(&f));
        lr_vector_copy(ring->field, f.coefficients, values[i], f.length);
        LR_TRY(lr_polys_push(pool, &basis, &f));
    }
    *out = basis;
    return LR_OK;
}

lr_status lr_trace_replay(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                          const lr_trace *trace)
{
    if (!has_recorded_supports(generators, &trace->generators))
        return trace_departed(pool);
    LR_SCRATCH(scratch, pool);
    const lr_ring ring = generators->ring;
    lr_row_reduction e;
    lr_row_workers workers = {.pool = scratch, .leader = &e};
    LR_TRY(lr_row_reduction_init(scratch, &e, ring.field));
    const void **values;
    LR_NEW(values, scratch, trace->source_count);
    size_t known = 0;
    for (; known < generators->count; known++)
        values[known] = generators->items[known].coefficients;
    for (size_t i = 0; i < trace->count; i++) {
        const trace_step *step = &trace->steps[i];
        LR_TRY(lr_row_reduction_start(&e, &step->layout, values));
        lr_row_workers_start(&workers, &step->layout);
        if (i + 1 < trace->count)
            LR_TRY(replay_targets(&workers, &(replayed_matrix){&step->layout.targets, values}));
        else
            lr_row_reduction_adopt(&e, &step->layout.targets, values);
        LR_TRY(lr_row_reduction_finish(scratch, &e));
        LR_TRY(collect_results(values + known, &e, &step->results));
        known += step->results.count;
    }
    LR_TRY(fill_supports(pool, out, &ring, &trace->basis, values + known - trace->basis.count));
    return lr_pool_end(scratch);
}
