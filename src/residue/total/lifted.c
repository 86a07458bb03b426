/* The basis and the residues of the standard monomials owe nothing to the numerators, and often
 * have short coefficients. Passes work them out only until they are known over Q. */
#include "residue/total/lifted.h"

#include "arith/lifting/confirm.h"
#include "core/context.h"
#include "groebner/groebner.h"
#include "groebner/memo.h"
#include "residue/total/sum.h"

enum {
    RESIDUE_PASSES = 32,
    FAILURES_TO_BELIEVE = 2 /* learning passes in a row, each at new primes, that find no sum */
};

typedef struct {
    const lr_polys *f;
    const lr_summand *numerators;
    size_t count;
    lr_basis_source basis;
    lr_memo residue;
    uint32_t failed_forms, failures;
} sum_plan;

static lr_status residue_of_basis(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    lr_polys images;
    LR_TRY(lr_polys_convert(pool, &images, &q->ring, f));
    return lr_global_residue(pool, out, q, &images);
}

/* The memo keeps the residues as the coefficients of one polynomial. */
static lr_status remembered_residue(lr_pool *pool, void *out, lr_quotient *q, sum_plan *plan)
{
    lr_polys list;
    lr_poly residues;
    if (plan->residue.known) {
        LR_TRY(lr_memo_recall(pool, &list, &plan->residue, q->ring.field));
        return lr_quotient_coordinates(q, out, list.items);
    }
    LR_TRY(residue_of_basis(pool, out, q, plan->f));
    LR_TRY(lr_quotient_poly(pool, &residues, q, out));
    return lr_memo_note(pool, &plan->residue, &(lr_polys){q->ring, 1, 1, &residues});
}

static lr_status sums_from_basis(lr_pool *pool, void *out, const lr_polys *basis, sum_plan *plan,
                                 lr_pass pass)
{
    const lr_field *k = basis->ring.field;
    const bool planned = pass != LR_CONFIRMING_PASS;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    void *residue;
    LR_TRY(lr_quotient_init(scratch, &q, basis));
    LR_NEW_VECTOR(residue, scratch, k, q.dimension);
    LR_TRY(planned ? remembered_residue(scratch, residue, &q, plan)
                   : residue_of_basis(scratch, residue, &q, plan->f));
    lr_summation s = {.q = &q,
                      .residue = residue,
                      .samples = planned ? lr_at(k, out, plan->count) : NULL,
                      .failed_forms = pass == LR_REPLAYING_PASS ? plan->failed_forms : 0};
    LR_TRY(lr_residue_sums_in(scratch, out, &s, plan->numerators, plan->count));
    if (pass == LR_LEARNING_PASS)
        plan->failed_forms = s.failed_forms;
    return lr_pool_end(scratch);
}

static lr_status basis_for_pass(lr_pool *pool, lr_polys *out, const lr_field *k, lr_pass pass,
                                sum_plan *plan)
{
    if (pass == LR_REPLAYING_PASS)
        return lr_source_basis(pool, out, &plan->basis, k);
    if (pass == LR_CONFIRMING_PASS)
        return lr_f4_image(pool, out, k, plan->f, 0, true, NULL);
    lr_memo_start(pool, &plan->basis.memo, LR_BASIS_PASSES);
    lr_memo_start(pool, &plan->residue, RESIDUE_PASSES);
    LR_TRY(lr_f4_image(pool, out, k, plan->f, 0, true, &plan->basis.trace));
    return lr_memo_note(pool, &plan->basis.memo, out);
}

/* Modulo some primes a sum can lack a value that it has over Q. */
static lr_status sums_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data)
{
    sum_plan *plan = data;
    const bool learning = pass == LR_LEARNING_PASS;
    lr_polys basis;
    LR_TRY(basis_for_pass(pool, &basis, k, pass, plan));
    const lr_status status = sums_from_basis(pool, out, &basis, plan, pass);
    if (learning)
        plan->failures = status == LR_UNDEFINED ? plan->failures + 1 : 0;
    if (status == LR_UNDEFINED && !(learning && plan->failures >= FAILURES_TO_BELIEVE))
        return LR_FAIL(pool, LR_UNLUCKY, "a sum of residues has no value modulo a prime");
    return status;
}

static lr_status improve_sum_plan(lr_pool *pool, void *data)
{
    sum_plan *plan = data;
    LR_TRY(lr_memo_lift(pool, &plan->basis.memo));
    return lr_memo_lift(pool, &plan->residue);
}

lr_status lr_residue_sums(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                          const lr_summand *numerators, size_t count)
{
    sum_plan plan = {.f = f, .numerators = numerators, .count = count, .basis.generators = f};
    lr_polys_absorb(pool, f);
    if (!lr_settings_of(pool)->certify)
        return lr_lift_vector_aided(
            pool, out, &(lr_vector_problem){sums_image, count, "summing residues", &plan, false},
            &(lr_lift_aids){true, improve_sum_plan, &plan});
    LR_SCRATCH(scratch, pool);
    lr_polys basis;
    LR_TRY(lr_groebner(scratch, &basis, f));
    LR_TRY(sums_from_basis(scratch, out, &basis, &plan, LR_CONFIRMING_PASS));
    return lr_pool_end(scratch);
}
