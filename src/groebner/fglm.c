/* Change of order, after Faugère, Gianni, Lazard and Mora. The monomials are visited in the new
 * order, from 1 upwards. One whose class depends on those before it leads an element of the basis;
 * any other is standard. */
#include "groebner/groebner.h"

#include "core/context.h"
#include "groebner/image.h"
#include "groebner/leads.h"
#include "groebner/quotient.h"
#include "linalg/eliminate.h"

/* A monomial to visit: a variable times a standard monomial. */
typedef struct {
    uint32_t monomial, parent, var;
} fglm_candidate;

typedef struct {
    lr_pool *pool;
    size_t dimension;
    /* The classes lie in the quotient in the old order or, if that is NULL, in an algebra. */
    lr_quotient *quotient;
    const lr_field *algebra;
    const void *point;
    void *element;
    uint32_t *in_order; /* 0, 1, 2, ... */
    lr_table table;     /* in the new order */
    lr_leads leads;
    size_t waiting, capacity;
    fglm_candidate *heap; /* the smallest on top */
    size_t found;
    uint32_t *standard;
    lr_sparse *classes; /* of the standard monomials */
    lr_accumulator product;
    /* A row is a class, and then the combination of monomials that has it: standard monomial s has
     * column 2 * dimension - s. */
    lr_eliminator rows;
    lr_sparse row;
} fglm_run;

static bool candidate_precedes(const fglm_run *run, fglm_candidate a, fglm_candidate b)
{
    return lr_monomial_compare(&run->table.ring, lr_table_monomial(&run->table, a.monomial),
                               lr_table_monomial(&run->table, b.monomial)) < 0;
}

static lr_status fglm_push(fglm_run *run, fglm_candidate next)
{
    LR_RESERVE(run->heap, run->pool, run->capacity, run->waiting + 1);
    size_t at = run->waiting++;
    for (; at > 0 && candidate_precedes(run, next, run->heap[(at - 1) / 2]); at = (at - 1) / 2)
        run->heap[at] = run->heap[(at - 1) / 2];
    run->heap[at] = next;
    return LR_OK;
}

static fglm_candidate fglm_pop(fglm_run *run)
{
    const fglm_candidate top = run->heap[0], last = run->heap[--run->waiting];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < run->waiting; at = child) {
        if (child + 1 < run->waiting &&
            candidate_precedes(run, run->heap[child + 1], run->heap[child]))
            child++;
        if (!candidate_precedes(run, run->heap[child], last))
            break;
        run->heap[at] = run->heap[child];
    }
    run->heap[at] = last;
    return top;
}

static lr_sparse class_at_point(fglm_run *run, fglm_candidate next)
{
    const lr_field *k = run->algebra;
    if (next.parent == LR_ABSENT) {
        k->set_int(k, run->element, 1);
    } else {
        lr_vector_zero(k, run->element, 1);
        lr_sparse_spread(k->base, run->element, &run->classes[next.parent]);
        k->scale(k, run->element, lr_get(k, run->point, next.var), 1);
    }
    return (lr_sparse){run->dimension, run->in_order, run->element};
}

/* Multiplies the class of the parent by the variable. */
static lr_status candidate_class(fglm_run *run, lr_sparse *out, fglm_candidate next)
{
    lr_quotient *q = run->quotient;
    if (!q) {
        *out = class_at_point(run, next);
        return LR_OK;
    }
    if (next.parent == LR_ABSENT) {
        *out = (lr_sparse){0};
        return q->dimension > 0 ? lr_quotient_monomial(q, out, 0) : LR_OK;
    }
    const lr_sparse *parent = &run->classes[next.parent];
    for (size_t j = 0; j < parent->length; j++) {
        uint32_t id;
        lr_sparse shifted;
        LR_TRY(lr_table_step(&q->table, &id, parent->at[j], next.var, 1));
        LR_TRY(lr_quotient_monomial(q, &shifted, id));
        lr_accumulator_add(&run->product, lr_get(q->ring.field, parent->values, j), &shifted);
    }
    *out = *lr_accumulator_drain(&run->product);
    return LR_OK;
}

static lr_status keep_standard(fglm_run *run, uint32_t monomial, const lr_sparse *class)
{
    const uint32_t parent = (uint32_t)run->found++;
    run->standard[parent] = monomial;
    LR_TRY(lr_sparse_copy(run->pool, &run->classes[parent], run->table.ring.field, class));
    for (uint32_t var = 0; var < run->table.ring.nvars; var++) {
        const size_t known = run->table.count;
        uint32_t id;
        LR_TRY(lr_table_step(&run->table, &id, monomial, var, 1));
        if (id == known)
            LR_TRY(fglm_push(run, (fglm_candidate){id, parent, var}));
    }
    return LR_OK;
}

static lr_status keep_relation(lr_pool *pool, lr_polys *out, fglm_run *run, uint32_t monomial,
                               const lr_sparse *relation)
{
    const lr_ring *ring = &run->table.ring;
    lr_poly f;
    LR_TRY(lr_poly_new(pool, &f, ring, relation->length));
    run->standard[run->found] = monomial;
    for (size_t j = 0; j < f.length; j++) {
        const uint32_t id = run->standard[2 * run->dimension - relation->at[j]];
        lr_monomial_copy(ring, f.monomials + j * lr_ring_width(ring),
                         lr_table_monomial(&run->table, id));
    }
    lr_vector_copy(ring->field, f.coefficients, relation->values, f.length);
    LR_TRY(lr_leads_add(&run->leads, monomial, (uint32_t)out->count));
    return lr_polys_push(pool, out, &f);
}

static lr_status fglm_visit(lr_pool *pool, lr_polys *out, fglm_run *run, fglm_candidate next)
{
    const lr_field *k = run->table.ring.field;
    const size_t dimension = run->dimension;
    lr_sparse class, *row = &run->row;
    LR_TRY(candidate_class(run, &class, next));
    for (size_t j = 0; j < class.length; j++)
        row->at[j] = class.at[j];
    lr_vector_copy(k, row->values, class.values, class.length);
    row->at[class.length] = (uint32_t)(2 * dimension - run->found);
    k->set_int(k, lr_at(k, row->values, class.length), 1);
    row->length = class.length + 1;
    const lr_sparse *rest = lr_eliminator_reduce(&run->rows, row);
    if (rest->at[0] >= dimension)
        return keep_relation(pool, out, run, next.monomial, rest);
    lr_sparse reduced;
    size_t pivot;
    LR_TRY(lr_sparse_copy(run->pool, &reduced, k, rest));
    LR_TRY(lr_eliminator_add(&run->rows, &pivot, &reduced));
    lr_free(reduced.values);
    return keep_standard(run, next.monomial, &class);
}

static lr_status fglm_start(fglm_run *run, const lr_ring *ring)
{
    lr_pool *pool = run->pool;
    const size_t dimension = run->dimension;
    run->leads.table = &run->table;
    LR_TRY(lr_table_init(pool, &run->table, ring));
    LR_NEW(run->standard, pool, dimension + 1);
    LR_NEW(run->classes, pool, dimension);
    LR_NEW(run->row.at, pool, dimension + 1);
    LR_NEW_VECTOR(run->row.values, pool, ring->field, dimension + 1);
    LR_TRY(lr_accumulator_init(pool, &run->product, ring->field, dimension));
    LR_TRY(lr_eliminator_init(pool, &run->rows, ring->field, 2 * dimension + 1));
    lr_exp *one;
    uint32_t id;
    LR_NEW(one, pool, lr_ring_width(ring));
    LR_TRY(lr_table_insert(&run->table, &id, one));
    return fglm_push(run, (fglm_candidate){id, LR_ABSENT, 0});
}

static lr_status fglm_walk(lr_pool *pool, lr_polys *out, fglm_run *run, const lr_ring *ring)
{
    LR_TRY(fglm_start(run, ring));
    lr_polys result = {.ring = *ring};
    while (run->waiting > 0) {
        const fglm_candidate next = fglm_pop(run);
        LR_TRY(lr_checkpoint(pool));
        if (!lr_leads_divisor(&run->leads, lr_table_monomial(&run->table, next.monomial)))
            LR_TRY(fglm_visit(pool, &result, run, next));
    }
    *out = result;
    return LR_OK;
}

static lr_status fglm(lr_pool *pool, lr_polys *out, const lr_ring *ring, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    LR_TRY(lr_quotient_init(scratch, &q, basis));
    fglm_run run = {.pool = scratch, .dimension = q.dimension, .quotient = &q};
    LR_TRY(fglm_walk(pool, out, &run, ring));
    return lr_pool_end(scratch);
}

lr_status lr_ideal_of_point(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                            const lr_field *algebra, const void *point)
{
    LR_SCRATCH(scratch, pool);
    fglm_run run = {
        .pool = scratch, .dimension = algebra->degree, .algebra = algebra, .point = point};
    LR_NEW_VECTOR(run.element, scratch, algebra, 1);
    LR_NEW(run.in_order, scratch, run.dimension);
    for (uint32_t b = 0; b < run.dimension; b++)
        run.in_order[b] = b;
    LR_TRY(fglm_walk(pool, out, &run, ring));
    return lr_pool_end(scratch);
}

typedef struct {
    lr_ring ring;
    const lr_polys *basis;
} order_change;

static lr_status fglm_image(lr_pool *pool, lr_polys *out, const lr_field *k, bool learning,
                            void *data)
{
    (void)learning;
    const order_change *change = data;
    lr_ring from = change->basis->ring, to = change->ring;
    from.field = to.field = k;
    lr_polys basis;
    LR_TRY(lr_polys_convert(pool, &basis, &from, change->basis));
    return fglm(pool, out, &to, &basis);
}

/* The leads of a candidate come from a run modulo primes, so they leave as many standard monomials
 * as the old basis does. If it lies in the ideal, it is therefore a basis. */
static lr_status prove_order_change(lr_pool *pool, const lr_polys *candidate, void *data)
{
    const order_change *change = data;
    lr_polys members;
    bool inside;
    LR_TRY(lr_polys_convert(pool, &members, &change->basis->ring, candidate));
    LR_TRY(lr_contains(pool, &inside, change->basis, &members));
    if (!inside)
        return LR_FAIL(pool, LR_UNLUCKY, "a change of order failed its proof");
    return LR_OK;
}

static lr_status change_order(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                              const lr_polys *basis, bool prove)
{
    if (ring->field != &lr_rationals)
        return fglm(pool, out, ring, basis);
    lr_polys_absorb(pool, basis);
    order_change change = {*ring, basis};
    const lr_polys_problem problem = {*ring, fglm_image, prove ? prove_order_change : NULL,
                                      "change of order", &change};
    return lr_lift_polys(pool, out, &problem);
}

lr_status lr_change_order(lr_pool *pool, lr_polys *out, const lr_ring *ring, const lr_polys *basis)
{
    return change_order(pool, out, ring, basis, lr_settings_of(pool)->certify);
}

lr_status lr_change_order_proved(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                 const lr_polys *basis)
{
    return change_order(pool, out, ring, basis, true);
}
