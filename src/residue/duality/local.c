#include "residue/duality/local.h"

#include "residue/duality/bezoutian.h"

typedef struct {
    lr_quotient algebra;
    void *residues; /* of the standard monomials */
    void *moment, *work;
    uint32_t *queue;
    size_t queued, capacity;
    lr_builder moments;
} moment_walk;

/* Takes the residue of one monomial. Unless it is 0 in the algebra, queues the multiples that raise
 * its last variable or a later one, which reaches each monomial once. */
static lr_status visit_monomial(lr_pool *pool, moment_walk *walk, uint32_t id)
{
    lr_quotient *q = &walk->algebra;
    const lr_field *k = q->ring.field;
    lr_sparse form;
    LR_TRY(lr_quotient_monomial(q, &form, id));
    if (!form.length)
        return LR_OK;
    lr_vector_zero(k, walk->moment, 1);
    lr_sparse_dot(k, walk->moment, &form, walk->residues, walk->work);
    if (!lr_vector_is_zero(k, walk->moment, 1))
        LR_TRY(lr_builder_add_term(&walk->moments, walk->moment, lr_table_monomial(&q->table, id)));
    if (LR_DEGREE(&q->ring, lr_table_monomial(&q->table, id)) == q->top_degree)
        return LR_OK;
    LR_RESERVE(walk->queue, pool, walk->capacity, walk->queued + q->ring.nvars);
    for (uint32_t var = q->ring.nvars; var--;) {
        LR_TRY(lr_table_step(&q->table, walk->queue + walk->queued++, id, var, 1));
        if (lr_table_monomial(&q->table, id)[var])
            break;
    }
    return lr_checkpoint(pool);
}

lr_status lr_local_moments(lr_pool *pool, lr_poly *out, const lr_polys *f, const lr_field *k,
                           const void *point, lr_local_plan *plan, bool learning)
{
    const lr_ring ring = {k, f->ring.nvars, LR_GREVLEX, 0};
    lr_local_ideal ideal;
    LR_TRY(lr_local_ideal_at(pool, &ideal, f, k, point, plan, learning));
    LR_SCRATCH(scratch, pool);
    moment_walk walk = {0};
    LR_TRY(lr_quotient_init(scratch, &walk.algebra, &ideal.basis));
    const size_t multiplicity = walk.algebra.dimension;
    LR_NEW_VECTOR(walk.residues, scratch, k, multiplicity);
    LR_NEW_VECTOR(walk.work, scratch, k, multiplicity);
    LR_NEW_VECTOR(walk.moment, scratch, k, 1);
    LR_TRY(lr_residue_functional(scratch, walk.residues, &walk.algebra, &ideal.f));
    LR_TRY(lr_builder_init(scratch, &walk.moments, &ring));
    if (multiplicity)
        LR_TRY(visit_monomial(scratch, &walk, 0));
    for (size_t next = 0; next < walk.queued; next++)
        LR_TRY(visit_monomial(scratch, &walk, walk.queue[next]));
    LR_TRY(lr_builder_finish(pool, out, &walk.moments));
    return lr_pool_end(scratch);
}
