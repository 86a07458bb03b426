/* The primes come from parametric/family.h. What belongs to each is then a layer, whose inputs are
 * the generators and all the primes. */
#include "groebner/groebner.h"
#include "residue/dmodule/algorithms.h"
#include "solve/layers/layers.h"
#include "solve/solvers.h"

lr_status lr_basis_in_order(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                            const lr_ring *ring)
{
    *out = *basis;
    return ring->order == LR_GREVLEX ? LR_OK : lr_change_order(pool, out, ring, basis);
}

lr_status lr_noether_in_order(lr_pool *pool, lr_polys *out, const lr_primary *part,
                              const lr_ring *ring)
{
    lr_polys prime;
    LR_TRY(lr_noether_operators(pool, out, &part->primary, &part->prime));
    LR_TRY(lr_basis_in_order(pool, &prime, &part->prime, ring));
    for (size_t i = 0; ring->order != LR_GREVLEX && i < out->count; i++)
        LR_TRY(lr_weyl_reduce(pool, &out->items[i], &out->items[i], &prime));
    return LR_OK;
}

typedef struct {
    const lr_question *q;
    lr_component_answer *components;
    size_t count;
} found_primes;

/* Finds the primes, and sets the inputs of the job. */
static lr_status start_on_primes(lr_pool *pool, lr_layer_job *job, found_primes *found,
                                 const lr_family *family)
{
    lr_list_report *inputs;
    LR_TRY(lr_family_decompose(pool, &found->components, &found->count, family, found->q));
    if (family->exact)
        LR_TRY(lr_require_primes(pool, family, found->components, found->count));
    LR_NEW(inputs, pool, found->count + 1);
    inputs[0].items = found->q->denominators;
    for (size_t i = 0; i < found->count; i++)
        inputs[i + 1].items = found->components[i].prime;
    job->inputs = inputs;
    job->count = found->count + 1;
    return LR_OK;
}

static lr_status graded_basis(lr_pool *pool, lr_polys *out, size_t *zeros,
                              const lr_polys *generators)
{
    lr_polys graded;
    lr_quotient q;
    LR_TRY(lr_polys_graded(pool, &graded, generators));
    LR_TRY(lr_groebner(pool, out, &graded));
    LR_TRY(lr_quotient_init(pool, &q, out));
    *zeros = q.dimension;
    return LR_OK;
}

/* At values that is bad luck, and in an exact run it is a fault. */
static lr_status require_of_components(lr_pool *pool, bool holds, const lr_ring *ring)
{
    return holds ? LR_OK
                 : LR_FAIL(pool, ring->field->contents == LR_RATIONALS ? LR_INTERNAL : LR_UNLUCKY,
                           "the components are not those of the ideal");
}

static lr_status part_of_prime(lr_pool *pool, lr_primary *out, const lr_polys *generators,
                               const lr_polys *prime, const lr_component_answer *c)
{
    size_t zeros;
    out->multiplicity = c->multiplicity;
    LR_TRY(graded_basis(pool, &out->prime, &out->degree, prime));
    LR_TRY(lr_local_primary(pool, &out->primary, generators, &out->prime));
    LR_TRY(graded_basis(pool, &out->primary, &zeros, &out->primary));
    return require_of_components(
        pool, out->degree == c->degree && zeros == c->degree * c->multiplicity, &prime->ring);
}

/* ---- Primary ideals */

static lr_status require_all_zeros(lr_pool *pool, const lr_polys *generators,
                                   const lr_primary *parts, size_t count)
{
    lr_polys basis;
    size_t zeros, listed = 0;
    bool distinct = true;
    LR_TRY(graded_basis(pool, &basis, &zeros, generators));
    for (size_t i = 0; i < count; i++) {
        listed += parts[i].degree * parts[i].multiplicity;
        for (size_t j = 0; j < i; j++)
            distinct &= !lr_polys_equal(&parts[i].prime, &parts[j].prime);
    }
    return require_of_components(pool, distinct && zeros == listed, &generators->ring);
}

static lr_status layer_of_primaries(lr_pool *pool, lr_sheet *out, const lr_polys *inputs,
                                    void *data)
{
    const found_primes *found = data;
    lr_primary *parts;
    lr_polys basis;
    LR_NEW(parts, pool, found->count);
    for (size_t i = 0; i < found->count; i++) {
        LR_TRY(part_of_prime(pool, parts + i, inputs, inputs + i + 1, found->components + i));
        LR_TRY(lr_basis_in_order(pool, &basis, &parts[i].prime, &out->ring));
        LR_TRY(lr_sheet_add(pool, out, &basis, 0));
        LR_TRY(lr_basis_in_order(pool, &basis, &parts[i].primary, &out->ring));
        LR_TRY(lr_sheet_add(pool, out, &basis, 0));
    }
    return out->learning && !found->q->at ? require_all_zeros(pool, inputs, parts, found->count)
                                          : LR_OK;
}

/* Atoms are refused: whether an ideal is prime depends on how they are related. */
lr_status lr_solve_components(lr_pool *pool, lr_decomposition_report *out, const lr_question *q)
{
    lr_parametric_system system = {.symbols = q->frame.symbols, .minimal = q->frame.minimal};
    found_primes found = {.q = q};
    lr_layer_job job = {.frame = &q->frame, .layer = layer_of_primaries, .data = &found};
    lr_family family;
    lr_list_reports lists;
    for (size_t i = 0; i < q->denominators.count; i++)
        if (!q->denominators.items[i]->number || mpq_sgn(q->denominators.items[i]->number))
            LR_TRY(lr_exprs_push(pool, &system.denominators, q->denominators.items[i]));
    LR_TRY(lr_check_place(pool, q));
    LR_TRY(lr_family_init(pool, &family, &system, q->at ? q->at : &(lr_exprs){0}));
    LR_TRY(start_on_primes(pool, &job, &found, &family));
    LR_TRY(lr_run_layer(pool, &lists, &job));
    for (size_t i = 0; i < found.count; i++) {
        found.components[i].prime = lists.items[2 * i].items;
        lists.items[i] = lists.items[2 * i + 1];
        lists.items[i].title = "primary";
    }
    *out = (lr_decomposition_report){found.count, found.components, lists.items};
    return LR_OK;
}

static lr_status layer_of_noether(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    (void)data;
    lr_primary part;
    lr_polys operators;
    LR_TRY(graded_basis(pool, &part.prime, &part.degree, inputs));
    LR_TRY(graded_basis(pool, &part.primary, &part.multiplicity, inputs + 1));
    part.multiplicity /= part.degree;
    LR_TRY(lr_noether_in_order(pool, &operators, &part, &out->ring));
    return lr_sheet_add_operators(pool, out, &operators);
}

lr_status lr_solve_noether(lr_pool *pool, lr_list_report *out, const lr_frame *frame,
                           const lr_exprs *prime, const lr_exprs *primary)
{
    const lr_list_report inputs[] = {{.items = *prime}, {.items = *primary}};
    lr_list_reports lists;
    LR_TRY(lr_run_layer(pool, &lists,
                        &(lr_layer_job){frame, 2, inputs, layer_of_noether, NULL, false}));
    *out = lists.items[0];
    return LR_OK;
}

/* ---- The steps of the D-module method */

typedef struct {
    found_primes found;
    lr_pool *home, *pool; /* for the steps, and for the objects of one run */
    lr_sheet *sheet;
    lr_step *steps;
    size_t count, capacity;
} step_record;

static lr_status record_step(lr_pool *pool, const lr_step *step, void *data)
{
    (void)pool;
    step_record *r = data;
    const bool system = step->kind == LR_STEP_SYSTEM;
    lr_polys objects;
    if (r->sheet->learning) {
        LR_RESERVE(r->steps, r->home, r->capacity, r->count + 1);
        r->steps[r->count] = *step;
        r->steps[r->count++].objects = (lr_polys){0};
    }
    LR_TRY(lr_polys_convert(r->pool, &objects, &step->objects.ring, &step->objects));
    for (size_t i = 0; system && i < objects.count; i++)
        LR_TRY(lr_poly_negate(r->pool, objects.items + i, objects.items + i));
    return step->operators ? lr_sheet_add_operators(r->pool, r->sheet, &objects)
                           : lr_sheet_add(r->pool, r->sheet, &objects,
                                          system ? (uint32_t)step->multiplicity : 0);
}

static lr_status observe_on_primes(lr_pool *pool, const found_primes *found, const lr_polys *inputs,
                                   const lr_observer *observer)
{
    lr_observation steps = {observer, {.components = found->count}};
    lr_polys basis;
    if (!found->q->at) {
        LR_TRY(lr_groebner(pool, &basis, inputs));
        LR_TRY(lr_show_list(pool, &steps, LR_STEP_BASIS, 0, &basis));
    }
    for (size_t i = 0; i < found->count; i++) {
        lr_primary part;
        LR_TRY(part_of_prime(pool, &part, inputs, inputs + i + 1, found->components + i));
        steps.about.component = i;
        steps.about.degree = part.degree;
        steps.about.multiplicity = part.multiplicity;
        LR_TRY(lr_component_observed(pool, &(lr_component){0}, inputs, &part, &steps));
    }
    return LR_OK;
}

/* Runs at values may go on side by side, so only a learning one writes to the record. */
static lr_status layer_of_steps(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    step_record own = *(step_record *)data, *r = out->learning ? data : &own;
    const lr_question *q = r->found.q;
    const lr_observer observer = {record_step, r, q->method == LR_METHOD_PAPER};
    r->pool = pool;
    r->sheet = out;
    r->count = 0;
    LR_TRY(lr_sheet_add(pool, out, inputs, 0));
    return lr_is_over_q(q) ? lr_map_over_q(pool, &(lr_map){0}, q, &observer)
                           : observe_on_primes(pool, &r->found, inputs, &observer);
}

lr_status lr_solve_steps(lr_pool *pool, lr_steps_report *out, const lr_question *q)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    step_record record = {.found.q = q, .home = pool};
    lr_frame graded = q->frame;
    lr_layer_job job = {&graded,        1,       &(lr_list_report){.items = q->denominators},
                        layer_of_steps, &record, true};
    lr_family family;
    lr_list_reports lists;
    graded.order = LR_GREVLEX;
    LR_TRY(lr_check_denominators(pool, q));
    LR_TRY(lr_check_place(pool, q));
    if (!lr_is_over_q(q)) {
        LR_TRY(lr_family_with_atoms(pool, &family, &system, q->at ? q->at : &(lr_exprs){0},
                                    LR_GREVLEX));
        LR_TRY(start_on_primes(pool, &job, &record.found, &family));
    }
    LR_TRY(lr_run_layer(pool, &lists, &job));
    *out = (lr_steps_report){lists.items[0].items, record.count, record.steps, lists.items + 1};
    return LR_OK;
}
