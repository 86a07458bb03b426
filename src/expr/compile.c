/* From trees to the programs of run.h. */
#include "expr/run.h"

#include "core/random.h"

/* Stands for the number 1, which costs no step unless it is added or is an output. */
#define STEP_OF_ONE LR_ABSENT

/* A subtree is one step over another. Unless fractions are kept, the bottom is STEP_OF_ONE. */
typedef struct {
    uint32_t top, bottom;
} compiled;

typedef struct {
    lr_pool *pool, *scratch;
    bool fractions;
    lr_program program;
    size_t capacity, number_count, number_capacity, known_capacity;
    /* The tables of monomials serve as maps from three words to a count. */
    lr_table steps; /* by kind and operands, or by kind, a hash and a rank among equal hashes */
    lr_table nodes; /* by address */
    compiled *known;
    mpq_ptr one;
} compiler;

/* The step that has this key. If it is new, it does as `step` says. */
static lr_status find_step(compiler *c, uint32_t *out, lr_instruction step, uint32_t first,
                           uint32_t second)
{
    const lr_exp key[5] = {step.kind, first, second};
    LR_TRY(lr_table_insert(&c->steps, out, key));
    if (*out == c->program.count) {
        LR_RESERVE(c->program.steps, c->pool, c->capacity, c->program.count + 1);
        c->program.steps[c->program.count++] = step;
    }
    return LR_OK;
}

static lr_status emit_step(compiler *c, uint32_t *out, lr_instruction_kind kind, uint32_t a,
                           uint32_t b)
{
    return find_step(c, out, (lr_instruction){kind, a, b, 0}, a, b);
}

static uint32_t hash_of_number(mpq_srcptr q)
{
    return (uint32_t)(mpz_fdiv_ui(mpq_numref(q), 4294967291U) +
                      mpz_fdiv_ui(mpq_denref(q), 4294967291U) * 2654435769U);
}

static lr_status emit_number(compiler *c, uint32_t *out, mpq_srcptr q)
{
    const lr_instruction step = {LR_DO_NUMBER, (uint32_t)c->number_count, 0, 0};
    LR_RESERVE(c->program.numbers, c->pool, c->number_capacity, c->number_count + 1);
    c->program.numbers[step.a] = q;
    uint32_t rank = 0;
    do
        LR_TRY(find_step(c, out, step, hash_of_number(q), rank++));
    while (!mpq_equal(c->program.numbers[c->program.steps[*out].a], q));
    c->number_count += c->program.steps[*out].a == step.a;
    return LR_OK;
}

static lr_status emit_atom(compiler *c, uint32_t *out)
{
    c->program.has_atoms = true;
    return emit_step(c, out, LR_DO_ATOM, 0, 0);
}

static lr_status make_real_step(compiler *c, uint32_t *a)
{
    return *a == STEP_OF_ONE ? emit_number(c, a, c->one) : LR_OK;
}

static lr_status emit_product(compiler *c, uint32_t *out, uint32_t a, uint32_t b)
{
    *out = a == STEP_OF_ONE ? b : a;
    return a == STEP_OF_ONE || b == STEP_OF_ONE ? LR_OK : emit_step(c, out, LR_DO_MULTIPLY, a, b);
}

static lr_status emit_power(compiler *c, uint32_t *a, uint32_t exponent)
{
    if (exponent == 0)
        *a = STEP_OF_ONE;
    return *a == STEP_OF_ONE || exponent == 1 ? LR_OK : emit_step(c, a, LR_DO_POWER, *a, exponent);
}

/* ---- Arithmetic on subtrees. The result replaces the first. */

static lr_status compiled_add(compiler *c, compiled *a, compiled b)
{
    if (a->bottom != b.bottom) {
        LR_TRY(emit_product(c, &a->top, a->top, b.bottom));
        LR_TRY(emit_product(c, &b.top, b.top, a->bottom));
        LR_TRY(emit_product(c, &a->bottom, a->bottom, b.bottom));
    }
    LR_TRY(make_real_step(c, &a->top));
    LR_TRY(make_real_step(c, &b.top));
    return emit_step(c, &a->top, LR_DO_ADD, a->top, b.top);
}

static lr_status compiled_multiply(compiler *c, compiled *a, compiled b)
{
    LR_TRY(emit_product(c, &a->top, a->top, b.top));
    return emit_product(c, &a->bottom, a->bottom, b.bottom);
}

/* The inverse of a number other than 0 is a number, so that x/2 needs no division. */
static lr_status compiled_invert(compiler *c, compiled *a)
{
    if (a->top == STEP_OF_ONE && a->bottom == STEP_OF_ONE)
        return LR_OK;
    if (a->bottom == STEP_OF_ONE && c->program.steps[a->top].kind == LR_DO_NUMBER) {
        mpq_srcptr q = c->program.numbers[c->program.steps[a->top].a];
        mpq_ptr inverse;
        if (mpq_sgn(q) != 0) {
            LR_NEW_RATIONALS(inverse, c->pool, 1);
            mpq_inv(inverse, q);
            return emit_number(c, &a->top, inverse);
        }
    }
    if (!c->fractions)
        return emit_step(c, &a->top, LR_DO_INVERT, a->top, 0);
    *a = (compiled){a->bottom, a->top};
    return LR_OK;
}

/* ---- The walk */

static lr_status compile_node(compiler *c, compiled *out, const lr_expr *e);

static lr_status compile_term(compiler *c, compiled *out, const lr_poly *f, size_t term)
{
    const lr_exp *m = lr_poly_monomial(f, term);
    uint32_t factor;
    *out = (compiled){STEP_OF_ONE, STEP_OF_ONE};
    for (uint32_t v = 0; v < f->ring.nvars; v++) {
        if (m[v] == 0)
            continue;
        LR_TRY(emit_step(c, &factor, LR_DO_SYMBOL, v, 0));
        LR_TRY(emit_power(c, &factor, m[v]));
        LR_TRY(emit_product(c, &out->top, out->top, factor));
    }
    if (mpq_equal(lr_poly_coefficient(f, term), c->one))
        return LR_OK;
    LR_TRY(emit_number(c, &factor, lr_poly_coefficient(f, term)));
    return emit_product(c, &out->top, out->top, factor);
}

/* The terms of a sum or a polynomial are added in pairs, pairs of pairs and so on, which keeps few
 * values alive and is not quadratic in a sparse ring. */
static lr_status compile_sum(compiler *c, compiled *out, const lr_expr *e, size_t count)
{
    compiled *open;
    size_t depth = 0;
    LR_NEW(open, c->scratch, lr_bit_length(count) + 1);
    for (size_t i = 0; i < count; i++) {
        LR_TRY(e->kind == LR_EXPR_POLY ? compile_term(c, &open[depth], e->poly, i)
                                       : compile_node(c, &open[depth], e->operands[i]));
        depth++;
        for (size_t done = i + 1; depth > 1 && (done % 2 == 0 || i + 1 == count); done /= 2) {
            depth--;
            LR_TRY(compiled_add(c, &open[depth - 1], open[depth]));
        }
    }
    *out = open[0];
    lr_free(open);
    return LR_OK;
}

static lr_status compile_product(compiler *c, compiled *out, const lr_expr *e)
{
    for (int numbers = 0; numbers < 2; numbers++)
        for (size_t i = 0; i < e->count; i++) {
            const bool divisor = e->kind == LR_EXPR_QUOTIENT && i == 1;
            compiled factor;
            if ((e->operands[i]->kind == LR_EXPR_NUMBER) != numbers)
                continue;
            LR_TRY(compile_node(c, &factor, e->operands[i]));
            if (divisor)
                LR_TRY(compiled_invert(c, &factor));
            LR_TRY(compiled_multiply(c, out, factor));
        }
    return LR_OK;
}

static lr_status compile_power(compiler *c, compiled *out, const lr_expr *e)
{
    int32_t exponent;
    LR_TRY(lr_expr_exponent(c->pool, &exponent, e, 1));
    const uint32_t size = (uint32_t)LR_MAX(exponent, -exponent);
    LR_TRY(compile_node(c, out, e->operands[0]));
    if (exponent < 0)
        LR_TRY(compiled_invert(c, out));
    LR_TRY(emit_power(c, &out->top, size));
    return emit_power(c, &out->bottom, size);
}

static lr_status compile_operation(compiler *c, compiled *out, const lr_expr *e)
{
    mpq_ptr zero;
    switch (e->kind) {
    case LR_EXPR_POLY:
        if (e->poly->length > 0)
            return compile_sum(c, out, e, e->poly->length);
        LR_NEW_RATIONALS(zero, c->pool, 1);
        return emit_number(c, &out->top, zero);
    case LR_EXPR_SUM:
        return compile_sum(c, out, e, e->count);
    case LR_EXPR_PRODUCT:
    case LR_EXPR_QUOTIENT:
        return compile_product(c, out, e);
    case LR_EXPR_NEGATION:
        LR_TRY(compile_node(c, out, e->operands[0]));
        LR_TRY(make_real_step(c, &out->top));
        return emit_step(c, &out->top, LR_DO_NEGATE, out->top, 0);
    default:
        return e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1])
                   ? compile_power(c, out, e)
                   : emit_atom(c, &out->top);
    }
}

static lr_status compile_node(compiler *c, compiled *out, const lr_expr *e)
{
    *out = (compiled){STEP_OF_ONE, STEP_OF_ONE};
    if (e->kind == LR_EXPR_SYMBOL)
        return emit_step(c, &out->top, LR_DO_SYMBOL, e->symbol, 0);
    if (e->kind == LR_EXPR_NUMBER)
        return mpq_equal(e->number, c->one) ? LR_OK : emit_number(c, &out->top, e->number);
    const uint64_t address = lr_scramble((uintptr_t)e);
    const lr_exp key[5] = {(lr_exp)address, (lr_exp)(address >> 32)};
    uint32_t id = lr_table_find(&c->nodes, key);
    if (id == LR_ABSENT) {
        LR_TRY(compile_operation(c, out, e));
        LR_TRY(lr_table_insert(&c->nodes, &id, key));
        LR_RESERVE(c->known, c->scratch, c->known_capacity, id + 1);
        c->known[id] = *out;
    }
    *out = c->known[id];
    return LR_OK;
}

/* Gives each step a slot that no living value has. The outputs live to the end. */
static lr_status assign_slots(lr_pool *scratch, lr_program *p)
{
    uint32_t *last_use, *spare;
    size_t spares = 0;
    LR_NEW(last_use, scratch, p->count);
    LR_NEW(spare, scratch, p->count);
    for (uint32_t s = 0; s < p->count; s++) {
        if (p->steps[s].kind >= LR_DO_NEGATE)
            last_use[p->steps[s].a] = s;
        if (p->steps[s].kind >= LR_DO_ADD)
            last_use[p->steps[s].b] = s;
    }
    for (size_t i = 0; i < p->output_count; i++)
        last_use[p->outputs[i]] = LR_ABSENT;
    for (uint32_t s = 0; s < p->count; s++) {
        lr_instruction *step = &p->steps[s];
        step->slot = spares ? spare[--spares] : (uint32_t)p->slots++;
        if (step->kind >= LR_DO_NEGATE && last_use[step->a] == s)
            spare[spares++] = p->steps[step->a].slot;
        if (step->kind >= LR_DO_ADD && last_use[step->b] == s && step->a != step->b)
            spare[spares++] = p->steps[step->b].slot;
    }
    return LR_OK;
}

static lr_status compile_trees(lr_pool *pool, lr_program *out, const lr_expr *const *trees,
                               size_t count, bool fractions)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring keys = {.field = &lr_rationals, .nvars = 3};
    compiler c = {.pool = pool, .scratch = scratch, .fractions = fractions};
    LR_TRY(lr_table_init(scratch, &c.steps, &keys));
    LR_TRY(lr_table_init(scratch, &c.nodes, &keys));
    LR_NEW_RATIONALS(c.one, pool, 1);
    mpq_set_ui(c.one, 1, 1);
    LR_NEW(c.program.outputs, pool, 2 * count);
    for (size_t i = 0; i < count; i++) {
        compiled tree;
        LR_TRY(compile_node(&c, &tree, trees[i]));
        LR_TRY(make_real_step(&c, &tree.top));
        c.program.outputs[c.program.output_count++] = tree.top;
        if (fractions) {
            LR_TRY(make_real_step(&c, &tree.bottom));
            c.program.outputs[c.program.output_count++] = tree.bottom;
        }
    }
    LR_TRY(assign_slots(scratch, &c.program));
    *out = c.program;
    return lr_pool_end(scratch);
}

lr_status lr_program_compile(lr_pool *pool, lr_program *out, const lr_expr *const *trees,
                             size_t count)
{
    return compile_trees(pool, out, trees, count, false);
}

lr_status lr_program_compile_fractions(lr_pool *pool, lr_program *out, const lr_expr *const *trees,
                                       size_t count)
{
    return compile_trees(pool, out, trees, count, true);
}
