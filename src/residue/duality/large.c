#include "residue/duality/large.h"

#include "arith/adjoin.h"
#include "arith/lifting/confirm.h"
#include "core/parallel.h"
#include "groebner/memo.h"
#include "linalg/hermite.h"
#include "primdec/krylov.h"
#include "primdec/univariate.h"
#include "residue/duality/jacobian.h"

enum { NUMERATOR_PASSES = 256 };

typedef struct {
    const lr_polys *f, *prime;
    lr_quotient *q;
    const int32_t *form;
    size_t all, degree;                    /* of m, and of its factor */
    lr_stored minimal, numerators, factor; /* m, the R_i in a row, and the factor */
    lr_stored_row *rows;                   /* of u */
    uint32_t
        *monomials; /* the number of each variable among the standard monomials, if it is one */
    lr_memo numerator;
    size_t count;
    uint32_t *variables; /* those whose R_i are in use, beside m' */
} large_plan;

/* One pass. */
typedef struct {
    lr_pool *pool;
    large_plan *plan;
    const lr_field *k;
    void *minimal, *numerators, *slope, *factor;
    void *numerator; /* N */
} large_pass;

static lr_status reduce_stored(void **out, const large_pass *p, const lr_stored *v)
{
    LR_NEW_VECTOR(*out, p->pool, p->k, v->length);
    return lr_stored_reduce(p->pool, p->k, *out, v);
}

/* ---- The numerator of 1/J */

static lr_status numerator_by_determinant(lr_pool *pool, large_pass *p)
{
    const uint32_t n = p->plan->f->ring.nvars;
    const lr_field *k;
    void *point;
    LR_TRY(lr_adjoin_root(pool, &k, p->k, p->minimal, p->plan->all));
    LR_NEW_VECTOR(p->numerator, pool, k, 1);
    LR_NEW_VECTOR(point, pool, k, n);
    LR_TRY(k->invert(pool, k, p->numerator, p->slope));
    lr_vector_addmul(k, point, p->numerator, p->numerators, n);
    LR_TRY(lr_invert_jacobian_at(pool, p->numerator, k, p->plan->f, point));
    k->scale(k, p->numerator, p->slope, 1);
    return LR_OK;
}

/* The memo keeps it as a polynomial in one variable. */
static lr_status note_numerator(const large_pass *p)
{
    lr_poly n;
    LR_TRY(lr_poly_of_coefficients(p->pool, &n, p->k, p->numerator, p->plan->all));
    return lr_memo_note(p->pool, &p->plan->numerator, &(lr_polys){n.ring, 1, 1, &n});
}

static lr_status find_numerator(large_pass *p)
{
    lr_polys list;
    if (!p->plan->numerator.known) {
        LR_TRY(numerator_by_determinant(p->pool, p));
        return note_numerator(p);
    }
    LR_TRY(lr_memo_recall(p->pool, &list, &p->plan->numerator, p->k));
    LR_NEW_VECTOR(p->numerator, p->pool, p->k, p->plan->all);
    for (size_t i = 0; i < list.items->length; i++)
        lr_vector_copy(p->k, lr_at(p->k, p->numerator, *lr_poly_monomial(list.items, i)),
                       lr_poly_coefficient(list.items, i), 1);
    return LR_OK;
}

/* ---- Its coordinates */

/* The remainders of m', the R_i in use and N, in this order. */
static lr_status take_remainders(void **out, const large_pass *p, const lr_field *k)
{
    const large_plan *plan = p->plan;
    LR_NEW_VECTOR(*out, p->pool, k, plan->count + 2);
    for (size_t i = 0; i < plan->count + 2; i++) {
        const void *c = !i ? p->slope
                        : i > plan->count
                            ? p->numerator
                            : lr_get(p->k, p->numerators, plan->variables[i - 1] * plan->all);
        LR_TRY(lr_value_at_root(p->pool, lr_at(k, *out, i), k, c, plan->all));
    }
    return LR_OK;
}

/* A learning pass gives up variables until those left are general enough. With none, this is a
 * division. */
static lr_status find_combination(void *out, const large_pass *p, bool learning)
{
    large_plan *plan = p->plan;
    const lr_field *k;
    void *c;
    LR_TRY(lr_adjoin_root(p->pool, &k, p->k, p->factor, plan->degree));
    for (size_t failed = 0;; plan->count--) {
        LR_TRY(take_remainders(&c, p, k));
        if (!plan->count)
            break;
        const lr_hermite_problem problem = {
            p->k, plan->degree, plan->count + 1, p->factor, c, lr_at(k, c, plan->count + 1)};
        const lr_status status = lr_hermite_solve(p->pool, out, &failed, &problem);
        if (status != LR_UNLUCKY || !learning)
            return status;
        if (failed)
            plan->variables[failed - 1] = plan->variables[plan->count - 1];
    }
    LR_TRY(k->invert(p->pool, k, out, c));
    k->scale(k, out, lr_at(k, c, 1), 1);
    return LR_OK;
}

/* A variable that is no standard monomial depends on the others, and so does the last, given u. */
static void choose_variables(large_plan *plan)
{
    plan->count = 0;
    for (uint32_t var = 0; var + 1 < plan->f->ring.nvars && plan->count + 1 < plan->degree; var++)
        if (plan->monomials[var] < plan->degree)
            plan->variables[plan->count++] = var;
}

static lr_status combination_to_coordinates(void *out, const large_pass *p, const void *c)
{
    const large_plan *plan = p->plan;
    const size_t linear = LR_MIN(plan->degree, (size_t)plan->f->ring.nvars + 1);
    lr_multiplier u;
    lr_matrix w;
    LR_TRY(lr_matrix_new(p->pool, &w, p->k, plan->count + 1, linear));
    for (size_t i = 0; i <= plan->count; i++)
        p->k->set_int(p->k, lr_matrix_at(&w, i, i ? plan->monomials[plan->variables[i - 1]] : 0),
                      1);
    LR_TRY(lr_multiplier_modulo(p->pool, &u, p->k, plan->rows, plan->degree));
    return lr_multiplier_combine(p->pool, out, &u, c, plan->degree, &w, LR_ON_ELEMENTS);
}

static lr_status write_samples(const large_pass *p, void *values)
{
    const size_t d = p->plan->degree;
    void *weights;
    LR_NEW_VECTOR(weights, p->pool, p->k, d);
    for (size_t i = 0; i < LR_SAMPLES; i++) {
        for (size_t b = 0; b < d; b++)
            p->k->set_int(p->k, lr_at(p->k, weights, b), lr_sample_weight(i, b));
        lr_vector_dot(p->k, lr_at(p->k, values, d + i), weights, values, d);
    }
    return LR_OK;
}

/* ---- The lift */

static lr_status learn_rows_or_numerator(lr_pool *pool, size_t index, void *data)
{
    large_pass *p = data;
    large_plan *plan = p->plan;
    if (index == 0)
        return lr_rows_of_form(pool, &plan->rows, plan->q, plan->prime, plan->form);
    return numerator_by_determinant(pool, p);
}

static lr_status learn_large_plan(lr_pool *pool, large_pass *p)
{
    lr_memo_start(pool, &p->plan->numerator, NUMERATOR_PASSES);
    choose_variables(p->plan);
    LR_TRY(lr_parallel_for(pool, 2, learn_rows_or_numerator, p));
    return note_numerator(p);
}

static lr_status large_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data)
{
    large_plan *plan = data;
    LR_SCRATCH(scratch, pool);
    large_pass p = {.pool = scratch, .plan = plan, .k = k};
    void *c;
    LR_NEW_VECTOR(c, scratch, k, plan->degree);
    LR_TRY(reduce_stored(&p.minimal, &p, &plan->minimal));
    LR_TRY(reduce_stored(&p.numerators, &p, &plan->numerators));
    LR_TRY(reduce_stored(&p.factor, &p, &plan->factor));
    LR_TRY(lr_coefficients_derivative(scratch, &p.slope, k, p.minimal, plan->all));
    LR_TRY(pass == LR_LEARNING_PASS ? learn_large_plan(pool, &p) : find_numerator(&p));
    LR_TRY(find_combination(c, &p, pass == LR_LEARNING_PASS));
    LR_TRY(combination_to_coordinates(out, &p, c));
    LR_TRY(write_samples(&p, out));
    return lr_pool_end(scratch);
}

lr_status lr_large_inverse_jacobian(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                                    const lr_polys *prime, lr_quotient *q, const lr_root_set *roots)
{
    LR_SCRATCH(scratch, pool);
    const size_t degree = q->dimension;
    large_plan plan = {f, prime, q, roots->all->form, .all = roots->all->degree, .degree = degree};
    LR_NEW(plan.variables, scratch, f->ring.nvars);
    LR_NEW(plan.monomials, scratch, f->ring.nvars);
    for (uint32_t var = 0; var < f->ring.nvars; var++)
        plan.monomials[var] = lr_table_find_step(&q->table, 0, var, 1);
    LR_TRY(lr_store(scratch, &plan.minimal, roots->all->minimal, plan.all + 1));
    LR_TRY(lr_store(scratch, &plan.numerators, roots->all->numerators, f->ring.nvars * plan.all));
    LR_TRY(lr_store(scratch, &plan.factor, roots->factor, degree + 1));
    LR_TRY(lr_lift_vector_aided(
        scratch, out, &(lr_vector_problem){large_image, degree, "1/Jacobian", &plan, true},
        &(lr_lift_aids){true, lr_memo_lift, &plan.numerator}));
    return lr_pool_end(scratch);
}
