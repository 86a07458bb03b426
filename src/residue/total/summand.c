#include "residue/total/summand.h"

#include "expr/expand.h"

/* A numerator is short if multiplying it out takes this many products of terms beyond those of its
 * program, and leads to no higher degree than this. */
enum { SHORT_PRODUCTS = 50000, SHORT_DEGREE = 100000 };

/* Bounds for a polynomial. Doubles do not overflow, but become infinite. */
typedef struct {
    double terms, degree;
} polynomial_size;

/* How many products of `count` factors there are, each one of `kinds`. */
static double count_multisets(double kinds, double count)
{
    const double small = LR_MIN(kinds - 1, count), large = LR_MAX(kinds - 1, count);
    double product = 1;
    for (uint32_t i = 1; i <= small && product < 1e18; i++)
        product *= (large + i) / i;
    return product;
}

static polynomial_size size_after(const lr_instruction *step, const polynomial_size *sizes,
                                  uint32_t nvars)
{
    if (step->kind < LR_DO_NEGATE)
        return (polynomial_size){1, step->kind == LR_DO_SYMBOL && step->a < nvars};
    const polynomial_size a = sizes[step->a], b = step->kind >= LR_DO_ADD ? sizes[step->b] : a;
    if (step->kind == LR_DO_POWER)
        return (polynomial_size){count_multisets(a.terms, step->b), a.degree * step->b};
    if (step->kind == LR_DO_ADD)
        return (polynomial_size){a.terms + b.terms, LR_MAX(a.degree, b.degree)};
    if (step->kind == LR_DO_MULTIPLY)
        return (polynomial_size){a.terms * b.terms, a.degree + b.degree};
    return a;
}

static lr_status expands_quickly(lr_pool *pool, bool *out, const lr_expr *e, uint32_t nvars)
{
    LR_SCRATCH(scratch, pool);
    lr_program program;
    polynomial_size *sizes;
    LR_TRY(lr_program_compile_fractions(scratch, &program, &e, 1));
    LR_NEW(sizes, scratch, program.count);
    double left = SHORT_PRODUCTS + 2 * (double)program.count;
    *out = true;
    for (size_t i = 0; *out && i < program.count; i++) {
        const lr_instruction_kind kind = program.steps[i].kind;
        polynomial_size *size = sizes + i;
        *size = size_after(program.steps + i, sizes, nvars);
        const double products = size->terms;
        size->terms = LR_MIN(size->terms, count_multisets(nvars + 1.0, size->degree));
        left -= kind == LR_DO_MULTIPLY ? products
                : kind == LR_DO_POWER  ? size->terms * LR_MIN(size->terms, 16)
                                       : 0;
        *out = left > 0 && size->degree <= SHORT_DEGREE;
    }
    return lr_pool_end(scratch);
}

lr_status lr_summand_compile(lr_pool *pool, lr_summand *out, bool *is_short, const lr_expr *e,
                             uint32_t nvars)
{
    *out = (lr_summand){0};
    LR_TRY(lr_program_compile(pool, &out->program, &e, 1));
    return expands_quickly(pool, is_short, e, nvars);
}

lr_status lr_summand_init(lr_pool *pool, lr_summand *out, const lr_ring *ring, const lr_expr *e)
{
    bool is_short;
    LR_TRY(lr_summand_compile(pool, out, &is_short, e, ring->nvars));
    if (!is_short)
        return LR_OK;
    /* Few terms can still have huge coefficients. */
    const lr_status status = lr_expr_expand_fraction(pool, &out->top, &out->bottom, ring, e);
    out->expanded = status == LR_OK;
    return status == LR_LIMIT ? lr_checkpoint(pool) : status;
}

/* A term above the staircase is reached through a chain of others. Each costs at most what a
 * product in the ring does, and finding a basis for those costs as much as some `dimension`. */
static uint64_t count_normal_forms(const lr_poly *f, lr_exp staircase)
{
    uint64_t count = 0;
    for (size_t i = 0; i < f->length; i++) {
        const lr_exp degree = LR_DEGREE(&f->ring, lr_poly_monomial(f, i));
        count += 1 + (degree > staircase ? degree - staircase : 0);
    }
    return count;
}

bool lr_summand_reduces_cheaply(const lr_summand *s, const lr_quotient *q)
{
    const lr_exp staircase =
        LR_DEGREE(&q->ring, lr_table_monomial(&q->table, (uint32_t)q->dimension - 1));
    return s->expanded &&
           count_normal_forms(&s->top, staircase) + count_normal_forms(&s->bottom, staircase) <=
               2 * (uint64_t)q->dimension + 16 * (uint64_t)s->program.count;
}
