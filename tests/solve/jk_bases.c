/* Jeffrey-Kirwan residues against their definition. Each copy of a factor is moved by its own
 * random multiple of epsilon. Then only simple points are left, and the residue is a sum over all
 * bases with eta in their cone, which is a series in epsilon. */
#include "core/random.h"
#include "linalg/matrix.h"
#include "solve/products/orbits.h"
#include "support/products.h"

#include <string.h>

enum { MOST_VARS = 4, MOST_FORMS = 24, ORDER = MOST_FORMS + 1, DRAWS = 150 };

typedef struct {
    int n, nfactors, count, eta[MOST_VARS];
    int forms[MOST_FORMS][MOST_VARS + 1]; /* the factors, then those of the numerator */
    int shifts[MOST_FORMS];
} drawing;

static int draw_between(lr_pool *pool, int low, int high)
{
    return low + (int)lr_random_below(pool, (uint32_t)(high - low + 1));
}

/* Appends a form, and if `mirrored` also its image when the first two variables are exchanged. */
static void draw_form(lr_pool *pool, drawing *d, bool mirrored)
{
    int *form = d->forms[d->count++], size = 0;
    while (size == 0)
        for (int i = 0; i < d->n; i++) {
            form[i] = draw_between(pool, -1, 1) * (draw_between(pool, 0, 7) ? 1 : 2);
            size += form[i] * form[i];
        }
    form[d->n] = draw_between(pool, 0, 1) ? 0 : draw_between(pool, -1, 2);
    if (!mirrored || form[0] == form[1])
        return;
    int *image = memcpy(d->forms[d->count++], form, sizeof d->forms[0]);
    image[0] = form[1];
    image[1] = form[0];
}

static drawing draw_problem(lr_pool *pool)
{
    drawing d = {.n = draw_between(pool, 1, MOST_VARS)};
    const bool mirrored = d.n > 1 && draw_between(pool, 0, 1);
    for (int goal = d.n + draw_between(pool, 1, 5); d.count < goal;)
        draw_form(pool, &d, mirrored);
    d.nfactors = d.count;
    for (int goal = d.count + draw_between(pool, 0, d.n + 2); d.count < goal;)
        draw_form(pool, &d, mirrored);
    for (int j = 0; j < d.nfactors; j++) {
        const int weight = draw_between(pool, 0, 40);
        d.shifts[j] = draw_between(pool, 1, 1000000000);
        for (int i = 0; i < d.n; i++)
            d.eta[i] += weight * d.forms[j][i];
    }
    d.eta[1] = mirrored ? d.eta[0] : d.eta[1];
    return d;
}

static const char *form_text(lr_pool *pool, const drawing *d, int first, int end, const char *glue)
{
    const char *text = first == end ? "1" : "";
    for (int j = first; j < end; j++) {
        text = test_format(pool, "%s%s(%d", text, j > first ? glue : "", d->forms[j][d->n]);
        for (int i = 0; i < d->n; i++)
            text = test_format(pool, "%s + (%d)*%c", text, d->forms[j][i], 'u' + i);
        text = test_format(pool, "%s)", text);
    }
    return text;
}

static test_product question_of(lr_pool *pool, const drawing *d)
{
    const char *eta = test_format(pool, "%d", d->eta[0]);
    for (int i = 1; i < d->n; i++)
        eta = test_format(pool, "%s, %d", eta, d->eta[i]);
    return (test_product){.vars = test_format(pool, "%.*s", 2 * d->n - 1, "u,v,w,x"),
                          .numerators = form_text(pool, d, d->nfactors, d->count, "*"),
                          .factors = form_text(pool, d, 0, d->nfactors, ", "),
                          .eta = eta};
}

/* Solves for the weights of eta in a basis, or for its point with the point's rate of change. */
static bool solve_basis(lr_pool *pool, lr_matrix *x, mpq_ptr det, const drawing *d,
                        const int *basis, bool weights)
{
    const size_t n = (size_t)d->n;
    lr_matrix a, b;
    bool solvable;
    CHECK_OK(lr_matrix_new(pool, &a, &lr_rationals, n, n));
    CHECK_OK(lr_matrix_new(pool, &b, &lr_rationals, n, 2));
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            mpq_set_si(lr_matrix_at(&a, i, j),
                       weights ? d->forms[basis[j]][i] : d->forms[basis[i]][j], 1);
        mpq_set_si(lr_matrix_at(&b, i, 0), weights ? d->eta[i] : -d->forms[basis[i]][n], 1);
        mpq_set_si(lr_matrix_at(&b, i, 1), weights ? 0 : -d->shifts[basis[i]], 1);
    }
    CHECK_OK(lr_matrix_determinant(pool, det, &a));
    if (mpq_sgn(det))
        CHECK_OK(lr_matrix_solve(pool, &solvable, x, NULL, &a, &b));
    return mpq_sgn(det) != 0;
}

/* Multiplies or divides a series by c[0] + c[1] epsilon, where c[0] is not 0. */
static void series_times(mpq_ptr series, int length, mpq_ptr c, bool divides)
{
    for (int step = 0; step < length; step++) {
        const int i = divides ? step : length - 1 - step;
        if (i > 0)
            mpq_mul(c + 2, c + 1, series + i - 1);
        else
            mpq_set_ui(c + 2, 0, 1);
        if (!divides)
            mpq_mul(series + i, series + i, c);
        (divides ? mpq_sub : mpq_add)(series + i, series + i, c + 2);
        if (divides)
            mpq_div(series + i, series + i, c);
    }
}

static void add_basis(lr_pool *pool, mpq_ptr sum, const drawing *d, const int *basis, unsigned set)
{
    mpq_ptr series = test_alloc(pool, ORDER + 3, sizeof(mpq_t), LR_RATIONALS), c = series + ORDER;
    lr_matrix x;
    int pole = 0;
    if (!solve_basis(pool, &x, series, d, basis, true))
        return;
    for (size_t i = 0; i < x.rows; i++)
        if (mpq_sgn((mpq_ptr)lr_matrix_at(&x, i, 0)) <= 0)
            return;
    solve_basis(pool, &x, series, d, basis, false);
    mpq_abs(series, series);
    mpq_inv(series, series);
    for (int j = 0; j < d->count; j++) {
        if (set >> j & 1)
            continue;
        mpq_set_si(c, d->forms[j][d->n], 1);
        mpq_set_si(c + 1, d->shifts[j], 1);
        for (size_t i = 0; i < x.rows; i++) {
            mpq_set_si(c + 2, d->forms[j][i], 1);
            lr_vector_addmul(&lr_rationals, c, c + 2, lr_matrix_at(&x, i, 0), 2);
        }
        if (mpq_sgn(c) == 0) {
            mpq_swap(c, c + 1);
            pole += j < d->nfactors ? 1 : -1;
        }
        series_times(series, d->nfactors - d->n + 1, c, j < d->nfactors);
    }
    if (pole >= 0)
        mpq_add(sum, sum, series + pole);
}

static mpq_srcptr sum_over_bases(lr_pool *pool, const drawing *d)
{
    mpq_ptr sum = test_alloc(pool, 1, sizeof(mpq_t), LR_RATIONALS);
    for (unsigned set = 0; set < 1U << d->nfactors; set++) {
        int basis[MOST_FORMS], size = 0;
        for (int j = 0; j < d->nfactors; j++)
            if (set >> j & 1)
                basis[size++] = j;
        if (size == d->n)
            add_basis(pool, sum, d, basis, set);
    }
    return sum;
}

static mpq_srcptr sum_of_points(lr_pool *pool, const lr_residues_report *report)
{
    mpq_ptr sum = test_alloc(pool, 1, sizeof(mpq_t), LR_RATIONALS);
    for (size_t i = 0; i < report->map.answer.count; i++)
        mpq_add(sum, sum, report->results[0].exact.residues[i]->number);
    return sum;
}

/* Small problems never lose patience with the plain search, so the other is tried on its own. */
static void check_pruned_search(lr_pool *pool, const test_product *problem)
{
    const lr_question q = test_product_question(pool, problem);
    lr_jk_integrand f;
    lr_jk_orbits orbits;
    lr_table points;
    CHECK_OK(lr_jk_integrand_init(pool, &f, &q));
    CHECK_OK(lr_jk_orbits_init(pool, &orbits, &f, false));
    CHECK_OK(lr_jk_points(pool, &points, &orbits.coordinates, &f.terms[0].symmetry, 0));
    for (const lr_jk_orbit *orbit = orbits.items; orbit < orbits.items + orbits.count; orbit++) {
        lr_exp point[MOST_VARS + 2] = {0};
        memcpy(point, orbit->point, points.ring.nvars * sizeof *point);
        CHECK(lr_expr_is_zero_number(orbit->value) || lr_table_find(&points, point) != LR_ABSENT);
    }
}

TEST(jk_is_the_sum_over_bases_after_a_shift)
{
    int others = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        lr_pool *scratch = lr_pool_child(pool);
        const drawing d = draw_problem(pool);
        const test_product problem = question_of(scratch, &d);
        lr_answer answer;
        test_shared(pool)->settings.certify = draw % 4 == 0;
        const lr_status status = test_product_ask(scratch, &answer, &problem);
        CHECK(status == LR_OK || status == LR_UNDEFINED);
        if (status == LR_OK) {
            mpq_srcptr total = answer.residues->results[0].exact.total->number;
            if (!mpq_equal(total, sum_over_bases(scratch, &d)))
                test_fail(__FILE__, __LINE__, "%s over %s at eta = %s", problem.numerators,
                          problem.factors, problem.eta);
            CHECK(mpq_equal(total, sum_of_points(scratch, answer.residues)));
            check_pruned_search(scratch, &problem);
            others += mpq_sgn(total) != 0;
        }
        lr_pool_free(scratch);
    }
    CHECK(others > DRAWS / 4);
}

/* The charges are small, so a step of 1 from 10000 eta crosses no wall. It breaks any symmetry. */
TEST(jk_is_constant_in_a_chamber)
{
    int answered = 0;
    for (int draw = 0; draw < DRAWS / 3; draw++) {
        drawing d = draw_problem(pool);
        test_product problem = question_of(pool, &d);
        const char *expected = test_product_answer(pool, &problem);
        if (strstr(expected, " lie"))
            continue;
        for (int i = 0; i < d.n; i++)
            d.eta[i] = 10000 * d.eta[i] + draw_between(pool, -1, 1);
        problem = question_of(pool, &d);
        CHECK_TEXT(test_product_answer(pool, &problem), expected);
        answered++;
    }
    CHECK(answered > DRAWS / 9);
}
