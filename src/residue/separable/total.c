#include "residue/separable/total.h"

#include "groebner/quotient.h"
#include "residue/separable/contract.h"
#include "residue/separable/linear.h"
#include "residue/separable/product.h"

enum { INVERTED_MOST_DEGREE = 32, SUMMED_MOST_CHOICES = 1024 };

typedef struct {
    lr_algebra algebra;
    lr_polys variables;
    lr_poly *relations; /* by variable, each in a ring of its own */
    void *scale;        /* of the form */
} separated_system;

static lr_status separate_denominator(lr_pool *pool, separated_system *s, const lr_product *typed,
                                      uint32_t var)
{
    lr_product f;
    LR_TRY(lr_product_on_line(pool, &f, typed));
    LR_TRY(lr_product_expand(pool, s->relations + var, &f));
    return lr_algebra_relate(pool, &s->algebra, var, s->relations + var, s->variables.items + var,
                             s->scale);
}

static lr_status separate_system(lr_pool *pool, separated_system *s, const lr_system *system,
                                 uint32_t *vars)
{
    const lr_field *k = system->ring.field;
    const uint32_t n = system->ring.nvars;
    LR_TRY(lr_algebra_init(pool, &s->algebra, k, n));
    s->variables = (lr_polys){s->algebra.ring, n, n, NULL};
    LR_NEW(s->variables.items, pool, n);
    LR_NEW(s->relations, pool, n);
    LR_NEW_VECTOR(s->scale, pool, k, 1);
    k->set_int(k, s->scale, 1);
    for (uint32_t i = 0; i < n; i++)
        LR_TRY(separate_denominator(pool, s, system->denominators + i, vars[i]));
    if (lr_sort_permutation(vars, n))
        k->negate(k, s->scale, 1);
    return LR_OK;
}

/* A divisor in one variable has its inverse in that variable's own algebra. Over Q that is far
 * longer than the total if the degree is high. */
static lr_status invert_factor(lr_pool *pool, lr_term_factor *factor, const separated_system *s)
{
    const uint32_t var = lr_only_variable(&factor->base);
    if (var == LR_ABSENT || factor->exponent.bottom != 1)
        return lr_not_separable(pool);
    if (s->algebra.ring.field == &lr_rationals && s->algebra.degrees[var] > INVERTED_MOST_DEGREE)
        return LR_FAIL(pool, LR_UNLUCKY, "an inverse is better found modulo primes");
    const lr_polys basis = {s->relations[var].ring, 1, 1, s->relations + var};
    const lr_field *algebra;
    lr_quotient q;
    lr_poly f;
    void *generator, *element;
    uint32_t *to;
    LR_NEW(to, pool, s->algebra.ring.nvars);
    LR_TRY(lr_poly_rename(pool, &f, &basis.ring, &factor->base, to));
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    LR_TRY(lr_quotient_field(pool, &algebra, &generator, &q));
    LR_NEW_VECTOR(element, pool, algebra, 1);
    LR_TRY(lr_quotient_coordinates(&q, element, &f));
    const lr_status status = algebra->invert(pool, algebra, element, element);
    LR_TRY(status == LR_UNLUCKY ? lr_not_separable(pool) : status);
    LR_TRY(lr_quotient_poly(pool, &f, &q, element));
    factor->exponent.top *= -1;
    return lr_poly_rename(pool, &factor->base, &s->algebra.ring, &f, &var);
}

/* A power is worth a ridge while its exponent is below the dimension that it would fill. */
static size_t choose_ridge(const lr_algebra *a, const lr_term *p)
{
    size_t ridge = SIZE_MAX;
    double most = 16;
    for (size_t i = 0; i < p->count; i++) {
        const lr_poly *base = &p->factors[i].base;
        const double exponent = (double)p->factors[i].exponent.top;
        if (exponent > 2 && exponent * (double)base->length > most && lr_is_additive(base) &&
            lr_only_variable(base) == LR_ABSENT && exponent < lr_algebra_span(a, base)) {
            most = exponent * (double)base->length;
            ridge = i;
        }
    }
    return ridge;
}

static lr_status total_by_contraction(lr_pool *pool, void *out, const lr_system *system,
                                      uint32_t *vars, const lr_typed_terms *numerator,
                                      const void *values)
{
    const lr_field *k = system->ring.field;
    LR_SCRATCH(turn, pool);
    separated_system s;
    lr_poly *bases;
    void *sum;
    LR_NEW_VECTOR(sum, pool, k, 1);
    LR_TRY(separate_system(pool, &s, system, vars));
    LR_TRY(lr_algebra_run(pool, &bases, &s.algebra, &numerator->program, &s.variables, values));
    for (size_t i = 0; i < numerator->count; i++) {
        lr_term term;
        LR_TRY(lr_term_init(turn, &term, numerator, i, bases, &s.algebra.ring));
        if (term.function != LR_EXPR_NUMBER)
            return lr_not_separable(pool);
        for (size_t j = 0; j < term.count; j++)
            if (!lr_is_natural(term.factors[j].exponent))
                LR_TRY(invert_factor(turn, term.factors + j, &s));
        LR_TRY(lr_contract(sum, &s.algebra, &term, choose_ridge(&s.algebra, &term)));
        lr_pool_clear(turn);
    }
    k->scale(k, sum, s.scale, 1);
    k->add(k, out, sum, 1);
    return LR_OK;
}

static lr_status total_by_charts(lr_pool *pool, void *out, const lr_system *system,
                                 const lr_typed_terms *numerator, const void *values)
{
    const double choices = lr_linear_choices(system);
    if (choices == 0 || choices > LR_MOST_CHOICES)
        return lr_not_separable(pool);
    LR_SCRATCH(turn, pool);
    for (size_t choice = 0; choice < (size_t)choices; choice++) {
        lr_linear_chart chart;
        LR_TRY(lr_linear_chart_of_choice(turn, &chart, system, choice));
        if (chart.is_zero)
            LR_TRY(lr_linear_chart_residue(turn, out, &chart, numerator, values));
        lr_pool_clear(turn);
    }
    return LR_OK;
}

/* Few zeros of high multiplicity are best visited, and many zeros are best left unseen. */
static bool prefers_charts(const lr_system *system)
{
    const double choices = lr_linear_choices(system);
    double dimension = 1;
    for (uint32_t i = 0; i < system->ring.nvars && dimension < 1e30; i++) {
        const lr_product *f = system->denominators + i;
        double degree = 0;
        for (size_t j = 0; j < f->bases.count; j++)
            degree += (double)f->exponents[j] * lr_poly_degree(f->bases.items + j);
        dimension *= degree;
    }
    return choices > 0 && choices <= SUMMED_MOST_CHOICES &&
           choices * choices * choices <= dimension;
}

lr_status lr_separable_total(lr_pool *pool, void *out, const lr_system *system,
                             const lr_typed_terms *numerator, const void *values)
{
    LR_SCRATCH(scratch, pool);
    uint32_t *vars = NULL;
    lr_status status =
        prefers_charts(system) ? LR_UNDEFINED : lr_separate_variables(scratch, &vars, system);
    if (status == LR_OK)
        status = total_by_contraction(scratch, out, system, vars, numerator, values);
    LR_TRY(status == LR_UNDEFINED ? total_by_charts(scratch, out, system, numerator, values)
                                  : status);
    return lr_pool_end(scratch);
}
