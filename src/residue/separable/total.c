#include "residue/separable/total.h"

#include "core/limits.h"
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
static lr_status invert_on_line(lr_pool *pool, lr_poly *divisor, const separated_system *s)
{
    const uint32_t var = lr_poly_is_constant(divisor) ? 0 : lr_only_variable(divisor);
    if (var == LR_ABSENT)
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
    LR_TRY(lr_poly_rename(pool, &f, &basis.ring, divisor, to));
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    LR_TRY(lr_quotient_field(pool, &algebra, &generator, &q));
    LR_NEW_VECTOR(element, pool, algebra, 1);
    LR_TRY(lr_quotient_coordinates(&q, element, &f));
    const lr_status status = algebra->invert(pool, algebra, element, element);
    LR_TRY(status == LR_UNLUCKY ? lr_not_separable(pool) : status);
    LR_TRY(lr_quotient_poly(pool, &f, &q, element));
    return lr_poly_rename(pool, divisor, &s->algebra.ring, &f, &var);
}

/* Horner's rule: f = (x - root) quotient + value, where the root and the value are free of x. */
static lr_status divide_by_root(lr_pool *pool, lr_poly *quotient, lr_poly *value,
                                const lr_algebra *a, const lr_poly *f, const lr_poly *root,
                                uint32_t var)
{
    lr_builder above, step;
    lr_poly x;
    LR_TRY(lr_builder_init(pool, &above, &a->ring));
    LR_TRY(lr_builder_init(pool, &step, &a->ring));
    LR_TRY(lr_poly_variable(pool, &x, &a->ring, var));
    lr_exp *m = x.monomials;
    *value = lr_poly_zero(&a->ring);
    for (lr_exp e = lr_poly_degree_in(f, var) + 1; e--;) {
        for (uint32_t other = 0; other < a->ring.nvars; other++)
            m[other] = other == var ? e : 0;
        LR_DEGREE(&a->ring, m) = e;
        LR_TRY(lr_builder_add(&above, NULL, m, value));
        LR_TRY(lr_builder_add_product(&step, value, root));
        for (size_t t = 0; t < f->length; t++) {
            if (lr_poly_monomial(f, t)[var] != e)
                continue;
            lr_monomial_copy(&a->ring, m, lr_poly_monomial(f, t));
            m[var] = 0;
            LR_DEGREE(&a->ring, m) -= e;
            LR_TRY(lr_builder_add_term(&step, lr_poly_coefficient(f, t), m));
        }
        LR_TRY(lr_builder_finish(pool, value, &step));
        LR_TRY(lr_algebra_reduce(pool, a, value));
    }
    return lr_builder_finish(pool, quotient, &above);
}

/* Divides f by a power of B(y) (x - r(y)). With F the relation of x, f - F f(r)/F(r) is the same
 * element as f, and x - r divides it. So only B and F(r) are inverted, which lie on the line of y.
 */
static lr_status divide_by_linear(lr_term *p, lr_poly *f, const separated_system *s,
                                  lr_term_factor divisor, uint32_t var)
{
    const lr_algebra *a = &s->algebra;
    lr_pool *pool = p->pool;
    lr_poly relation, slope, root, inverse, value, part;
    LR_TRY(lr_poly_rename(pool, &relation, &a->ring, s->relations + var, &var));
    LR_TRY(lr_poly_derivative(pool, &slope, &divisor.base, var));
    LR_TRY(invert_on_line(pool, &slope, s));
    LR_TRY(lr_algebra_times(pool, a, &divisor.base, &slope));
    LR_TRY(lr_poly_sub(pool, &root, s->variables.items + var, &divisor.base));
    LR_TRY(divide_by_root(pool, &part, &inverse, a, &relation, &root, var));
    LR_TRY(invert_on_line(pool, &inverse, s));
    for (int64_t e = divisor.exponent.top; e < 0; e++) {
        LR_SCRATCH(turn, pool);
        LR_TRY(divide_by_root(turn, &part, &value, a, f, &root, var));
        LR_TRY(lr_algebra_times(turn, a, &value, &inverse));
        LR_TRY(lr_poly_mul(turn, &part, &value, &relation));
        LR_TRY(lr_poly_sub(turn, &part, f, &part));
        LR_TRY(divide_by_root(turn, &part, &value, a, &part, &root, var));
        lr_poly_free(f);
        LR_TRY(lr_poly_copy(pool, f, &part));
        lr_pool_free(turn);
    }
    return lr_term_push(p, &slope, (lr_exponent){-divisor.exponent.top, 1});
}

/* The variable in which a divisor with two of them is linear, or LR_ABSENT. */
static uint32_t linear_variable_of(const lr_term_factor *divisor, const lr_algebra *a)
{
    uint32_t linear = LR_ABSENT, count = 0;
    for (uint32_t var = 0; var < a->ring.nvars; var++) {
        const lr_exp degree = lr_poly_degree_in(&divisor->base, var);
        count += degree > 0;
        linear = degree == 1 && -divisor->exponent.top < a->degrees[var] ? var : linear;
    }
    return count == 2 ? linear : LR_ABSENT;
}

/* Leaves natural exponents only. */
static lr_status remove_divisors(lr_term *p, const separated_system *s)
{
    lr_poly f;
    LR_TRY(lr_poly_int(p->pool, &f, p->ring, 1));
    for (size_t i = p->count; i--;) {
        lr_term_factor *factor = p->factors + i;
        if (lr_is_natural(factor->exponent))
            continue;
        const uint32_t var = linear_variable_of(factor, &s->algebra);
        if (factor->exponent.bottom != 1 || f.length > LR_MAX_DIMENSION)
            return lr_not_separable(p->pool);
        if (var == LR_ABSENT) {
            factor->exponent.top *= -1;
            LR_TRY(invert_on_line(p->pool, &factor->base, s));
        } else if (p->ring->field == &lr_rationals) {
            return LR_FAIL(p->pool, LR_UNLUCKY, "a quotient is better found modulo primes");
        } else {
            LR_TRY(divide_by_linear(p, &f, s, lr_term_take(p, i), var));
        }
    }
    return lr_term_push(p, &f, (lr_exponent){1, 1});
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
        LR_TRY(remove_divisors(&term, &s));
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
