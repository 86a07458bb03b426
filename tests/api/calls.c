/* The promises that locres.h makes of every call, and the calls that no verb of the command makes.
 */
#include "support/api.h"

#include <math.h>
#include <string.h>

TEST(bad_arguments_fail_cleanly_and_getters_give_nothing)
{
    locres_ctx *ctx;
    locres_exprs *f = NULL, *other = NULL;
    locres_map *map = (locres_map *)(void *)pool;
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_STATUS(locres_map_compute(ctx, &map, NULL, NULL), LOCRES_ARGUMENT);
    CHECK(!map && *locres_ctx_message(ctx));
    CHECK_STATUS(locres_exprs_parse(NULL, &f, NULL, "x"), LOCRES_ARGUMENT);
    CHECK_STATUS(locres_exprs_parse(ctx, &f, NULL, "x +"), LOCRES_SYNTAX);
    CHECK_OK(locres_exprs_parse(ctx, &f, NULL, "x^2, y") ||
             locres_exprs_parse(ctx, &other, NULL, "u, v"));
    CHECK_TEXT(locres_ctx_message(ctx), "");
    CHECK_STATUS(locres_map_compute(ctx, &map, f, other), LOCRES_ARGUMENT);
    locres_ctx_cancel(ctx);
    CHECK_STATUS(locres_map_compute(ctx, &map, f, NULL), LOCRES_CANCELLED);
    CHECK_OK(locres_map_compute(ctx, &map, f, NULL));
    locres_exprs_free(f);
    locres_exprs_free(other);
    CHECK_STATUS(locres_map_prime(ctx, &f, map, 1), LOCRES_ARGUMENT);
    locres_ctx_free(ctx);
    CHECK(locres_map_multiplicity(map, 0) == 2 && locres_map_order(map, 0, 0)[0] == 1);
    CHECK(!locres_map_degree(map, 1) && !locres_map_order(map, 0, 1) && !locres_map_count(NULL));
    CHECK_TEXT(locres_ring_name(locres_map_ring(map), LOCRES_VARIABLES, 1), "y");
    locres_map_free(map);
}

static int exact_exponential(void *calls, const char **value, size_t component,
                             const uint32_t *order)
{
    *value = order[0] == 0 ? "exp(2*x)" : "2*exp(2*x)";
    return ++*(int *)calls > 2 || component > 0;
}

static int numeric_exponential(void *data, double *value, const double *point,
                               const uint32_t *order)
{
    const double size = (order[0] ? 2 : 1) * exp(2 * point[0]);
    value[0] = size * cos(2 * point[1]);
    value[1] = size * sin(2 * point[1]);
    return data != NULL;
}

TEST(callbacks_supply_derivatives)
{
    locres_ctx *ctx;
    locres_exprs *f = NULL, *value = NULL;
    locres_map *map = NULL;
    locres_residues *exact = NULL, *numeric = NULL;
    locres_text *text = NULL;
    locres_complex total;
    int calls = 0;
    CHECK_OK(locres_ctx_new(&ctx) || locres_exprs_parse(ctx, &f, NULL, "(x^2 + 1)^2") ||
             locres_map_compute(ctx, &map, f, NULL));
    CHECK_OK(locres_map_apply_exact(ctx, &exact, map, exact_exponential, &calls));
    CHECK_OK(locres_residues_value(ctx, &value, exact, 0, 0) ||
             locres_exprs_write_item(ctx, &text, value, 0, LOCRES_TEXT));
    CHECK_TEXT(test_keep(pool, text), "(-1/4*x - 1/2)*exp(2*x)");
    CHECK_OK(locres_map_apply_numeric(ctx, &numeric, map, numeric_exponential, NULL));
    CHECK_OK(locres_residues_numeric_total(ctx, &total, numeric, 0));
    CHECK(fabs(total.re - (sin(2) / 2 - cos(2))) < 1e-14 && fabs(total.im) < 1e-14 &&
          !total.re_text);
    locres_residues_free(exact);
    locres_residues_free(numeric);
    CHECK_STATUS(locres_map_apply_exact(ctx, &exact, map, exact_exponential, &calls),
                 LOCRES_CANCELLED);
    CHECK_STATUS(locres_map_apply_numeric(ctx, &numeric, map, numeric_exponential, &calls),
                 LOCRES_CANCELLED);
    locres_exprs_free(value);
    locres_exprs_free(f);
    locres_map_free(map);
    locres_ctx_free(ctx);
}

static int note_step(void *data, const locres_step *step)
{
    char *kinds = data;
    kinds[strlen(kinds)] = (char)('0' + step->kind);
    return !step->polys == !step->operators;
}

TEST(an_observer_sees_the_steps_in_order)
{
    char kinds[32] = "";
    locres_ctx *ctx;
    locres_exprs *f = NULL;
    CHECK_OK(locres_ctx_new(&ctx) || locres_exprs_parse(ctx, &f, NULL, "x^2, y"));
    CHECK_OK(locres_map_observe(ctx, f, NULL, note_step, kinds));
    CHECK_TEXT(kinds, "01233456789");
    locres_exprs_free(f);
    locres_ctx_free(ctx);
}

/* Frees the list. */
static const char *list_text(lr_pool *pool, locres_ctx *ctx, locres_polys *list)
{
    const char *all = "";
    for (size_t i = 0; i < locres_polys_count(list); i++) {
        locres_text *text;
        CHECK_OK(locres_polys_write_item(ctx, &text, list, i, LOCRES_TEXT));
        all = test_format(pool, "%s%s%s", all, i ? ", " : "", test_keep(pool, text));
    }
    locres_polys_free(list);
    return all;
}

#define CHECK_LIST(call, expected) (CHECK_OK(call), CHECK_TEXT(list_text(pool, ctx, out), expected))

TEST(lists_of_polynomials_and_their_quotient_ring)
{
    locres_ctx *ctx;
    locres_polys *f = NULL, *x = NULL, *out = NULL;
    locres_ring *lex = NULL;
    locres_matrix *times_x = NULL;
    int dimension;
    CHECK_OK(locres_ctx_new(&ctx) || locres_polys_parse(ctx, &f, NULL, "x^2 - y, y^2") ||
             locres_polys_parse(ctx, &x, locres_polys_ring(f), "x"));
    CHECK_OK(locres_ring_reorder(ctx, &lex, locres_polys_ring(f), LOCRES_LEX, 0));
    CHECK_LIST(locres_polys_sub(ctx, &out, f, x), "x^2 - x - y, y^2 - x");
    CHECK_LIST(locres_polys_join(ctx, &out, x, f), "x, x^2 - y, y^2");
    CHECK_LIST(locres_polys_slice(ctx, &out, f, 1, 1), "y^2");
    CHECK_LIST(locres_polys_reshape(ctx, &out, f, 2), "[x^2 - y, y^2]");
    CHECK_LIST(locres_polys_derivative(ctx, &out, f, 1), "-1, 2*y");
    CHECK_LIST(locres_polys_convert(ctx, &out, f, lex), "x^2 - y, y^2");
    CHECK_LIST(locres_polys_buchberger(ctx, &out, f), "y^2, x^2 - y");
    CHECK_LIST(locres_polys_change_order(ctx, &out, f, lex), "y^2, x^2 - y");
    CHECK_LIST(locres_polys_standard_monomials(ctx, &out, f), "1, y, x, x*y");
    CHECK_LIST(locres_polys_radical(ctx, &out, f), "y, x");
    CHECK_STATUS(locres_polys_slice(ctx, &out, f, 1, 2), LOCRES_ARGUMENT);
    CHECK_STATUS(locres_polys_standard_monomials(ctx, &out, x), LOCRES_UNDEFINED);
    CHECK_OK(locres_polys_dimension(ctx, &dimension, x) ||
             locres_polys_multiplication_matrix(ctx, &times_x, x, f));
    CHECK(dimension == 1 && mpq_sgn(locres_matrix_entry(times_x, 2, 0)) &&
          !mpq_sgn(locres_matrix_entry(times_x, 0, 2)));
    locres_matrix_free(times_x);
    locres_ring_free(lex);
    locres_polys_free(f);
    locres_polys_free(x);
    locres_ctx_free(ctx);
}

TEST(residues_over_q_keep_their_operators_unless_told_otherwise)
{
    locres_ctx *ctx;
    locres_residues *whole, *lean;
    const test_question question = {"x^40, y^40", "1/(1 - x - y)", .at = "0, 0"};
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_OK(test_ask(ctx, &whole, &question));
    locres_ctx_set_values_only(ctx, 1);
    CHECK_OK(test_ask(ctx, &lean, &question));
    const size_t length = locres_map_length(locres_residues_map(whole), 0);
    locres_text *texts[2];
    CHECK_OK(locres_residues_write(ctx, &texts[0], whole, LOCRES_JSON) ||
             locres_residues_write(ctx, &texts[1], lean, LOCRES_JSON));
    locres_residues_free(whole);
    locres_residues_free(lean);
    locres_ctx_free(ctx);
    CHECK_TEXT(test_keep(pool, texts[0]), test_keep(pool, texts[1]));
    CHECK(length == 1);
}
