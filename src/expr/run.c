#include "expr/run.h"

#include "arith/power.h"

#include <string.h>

static lr_status refuse_atom(lr_pool *pool)
{
    return LR_FAIL(pool, LR_ARGUMENT,
                   "expected a rational function, but found a function, a root, pi or I");
}

/* ---- In a field */

typedef struct {
    const lr_field *k;
    const lr_program *program;
    const void *symbols;
    void *slots, *work;
} field_run;

static const void *element_of_step(const field_run *r, uint32_t step)
{
    return lr_get(r->k, r->slots, r->program->steps[step].slot);
}

static lr_status step_in_field(lr_pool *pool, const field_run *r, const lr_instruction *step)
{
    const lr_field *k = r->k;
    void *out = lr_at(k, r->slots, step->slot);
    if (step->kind == LR_DO_NUMBER)
        return k->reduce(pool, k, out, r->program->numbers[step->a], 1);
    const void *a =
        step->kind == LR_DO_SYMBOL ? lr_get(k, r->symbols, step->a) : element_of_step(r, step->a);
    if (step->kind == LR_DO_INVERT)
        return k->invert(pool, k, out, a);
    if (step->kind == LR_DO_POWER) {
        k->set_int(k, out, 1);
        return lr_times_power(pool, k, out, a, step->b, r->work);
    }
    lr_vector_copy(k, out, a, 1);
    if (step->kind == LR_DO_NEGATE)
        k->negate(k, out, 1);
    if (step->kind == LR_DO_ADD)
        k->add(k, out, element_of_step(r, step->b), 1);
    if (step->kind == LR_DO_MULTIPLY)
        k->scale(k, out, element_of_step(r, step->b), 1);
    return LR_OK;
}

lr_status lr_program_run(lr_pool *pool, const lr_field *k, void *out, const lr_program *program,
                         const void *symbols)
{
    if (program->has_atoms)
        return refuse_atom(pool);
    field_run r = {k, program, symbols, NULL, NULL};
    LR_NEW_VECTOR(r.slots, pool, k, program->slots + 2);
    r.work = lr_at(k, r.slots, program->slots);
    const bool slow_steps = k->base || k->contents == LR_RATIONALS;
    for (size_t s = 0; s < program->count; s++) {
        if (slow_steps || s % 4096 == 4095)
            LR_TRY(lr_checkpoint(pool));
        LR_TRY(step_in_field(pool, &r, &program->steps[s]));
    }
    for (size_t i = 0; i < program->output_count; i++)
        lr_vector_copy(k, lr_at(k, out, i), element_of_step(&r, program->outputs[i]), 1);
    lr_free(r.slots);
    return LR_OK;
}

/* ---- With a table of operations */

typedef struct {
    lr_pool *pool;
    void *value;
} pooled_value;

/* Frees the value that was there. */
static lr_status renew_value(lr_pool *pool, pooled_value *v, size_t size)
{
    lr_pool_free(v->pool);
    LR_GET(v->pool, pool, lr_pool_child(pool));
    LR_GET(v->value, pool, lr_alloc(v->pool, 1, size, LR_BYTES));
    return LR_OK;
}

static lr_status step_with_table(lr_pool *pool, pooled_value *slots, const lr_program *program,
                                 const lr_instruction *step, const lr_operations *ring, void *data)
{
    pooled_value *out = &slots[step->slot];
    const void *a = step->kind >= LR_DO_NEGATE ? slots[program->steps[step->a].slot].value : NULL;
    const void *b = step->kind >= LR_DO_ADD ? slots[program->steps[step->b].slot].value : NULL;
    LR_TRY(renew_value(pool, out, ring->size));
    switch (step->kind) {
    case LR_DO_NUMBER:
        return ring->number(out->pool, data, out->value, program->numbers[step->a]);
    case LR_DO_SYMBOL:
        return ring->symbol(out->pool, data, out->value, step->a);
    case LR_DO_ATOM:
        return refuse_atom(pool);
    case LR_DO_NEGATE:
        return ring->negate(out->pool, data, out->value, a);
    case LR_DO_INVERT:
        return LR_FAIL(pool, LR_ARGUMENT, "expected a polynomial, but it divides");
    case LR_DO_POWER:
        return ring->power(out->pool, data, out->value, a, step->b);
    case LR_DO_ADD:
        return ring->add(out->pool, data, out->value, a, b);
    default:
        return ring->multiply(out->pool, data, out->value, a, b);
    }
}

lr_status lr_program_run_with(lr_pool *pool, void *out, const lr_program *program,
                              const lr_operations *ring, void *data)
{
    LR_SCRATCH(scratch, pool);
    pooled_value *slots;
    LR_NEW(slots, scratch, program->slots);
    for (size_t s = 0; s < program->count; s++)
        LR_TRY(step_with_table(scratch, slots, program, &program->steps[s], ring, data));
    for (size_t i = 0; i < program->output_count; i++) {
        const pooled_value *v = &slots[program->steps[program->outputs[i]].slot];
        memcpy((char *)out + i * ring->size, v->value, ring->size);
        lr_pool_move(v->pool, pool);
    }
    return lr_pool_end(scratch);
}
