/* Residues over number fields and with parameters: methods, proofs, conjugates and closed sums. */
#include "core/random.h"
#include "support/api.h"
#include "support/shell.h"

#include <string.h>

/* A generator, and its image under an automorphism. */
typedef struct {
    const char *generator, *conjugate, *constants, *params;
} field_case;

static const field_case fields[] = {{"I", "(-I)", NULL, NULL},
                                    {"sqrt(2)", "(-sqrt(2))", NULL, NULL},
                                    {"w", "(w^2 - 2)", "w^3 - 3*w + 1", NULL},
                                    {"a", "(1/a)", NULL, "a"}};

static const char *replaced(lr_pool *pool, const char *text, const char *old, const char *new)
{
    const char *at = strstr(text, old);
    return !at ? text
               : test_format(pool, "%.*s%s%s", (int)(at - text), text, new,
                             replaced(pool, at + strlen(old), old, new));
}

/* It has a double point at (g, g + 1), and further zeros that need a larger field. */
static const char *random_system(lr_pool *pool, const char *g)
{
    const unsigned p = 1 + lr_random_below(pool, 9), q = 1 + lr_random_below(pool, 9);
    return replaced(pool,
                    test_format(pool,
                                "(x - G)^2*(x + %u), (y - G - 1)*(y + %u*G) - (x - G)*(G + %u)", p,
                                q, p + q),
                    "G", g);
}

static const char *saved_by(lr_pool *pool, const test_question *q, locres_method method,
                            locres_guarantee guarantee)
{
    locres_ctx *ctx;
    locres_text *text;
    CHECK_OK(locres_ctx_new(&ctx));
    locres_ctx_set_method(ctx, method);
    locres_ctx_set_guarantee(ctx, guarantee);
    const locres_status status = test_save(ctx, &text, q);
    locres_ctx_free(ctx);
    CHECK_OK(status);
    return test_keep(pool, text);
}

static locres_status load_and_prove(const char *saved)
{
    locres_ctx *ctx;
    locres_map *map;
    CHECK_OK(locres_ctx_new(&ctx));
    locres_ctx_set_guarantee(ctx, LOCRES_PROVED);
    const locres_status status =
        locres_map_read(ctx, &map, &(locres_source){saved, strlen(saved), NULL});
    CHECK(status || locres_map_guarantee(map) == LOCRES_PROVED);
    locres_map_free(map);
    locres_ctx_free(ctx);
    return status;
}

TEST(all_methods_print_the_same_map_over_a_field)
{
    for (const field_case *k = fields; k < fields + LR_COUNT(fields); k++) {
        const test_question q = {random_system(pool, k->generator), .params = k->params,
                                 .constants = k->constants};
        const char *expected = saved_by(pool, &q, LOCRES_AUTO, LOCRES_CHECKED);
        for (locres_method method = LOCRES_DMODULE; method <= LOCRES_PAPER - (k->params != NULL);
             method++)
            CHECK_TEXT(saved_by(pool, &q, method, LOCRES_CHECKED), expected);
        const char *proved = saved_by(pool, &q, LOCRES_AUTO, LOCRES_PROVED);
        CHECK_HOLDS(proved, "\"proved\"");
        CHECK_HOLDS(expected, test_format(pool, "%.*s",
                                          (int)(strstr(proved, "\"guarantee\"") -
                                                strstr(proved, "\"components\"")),
                                          strstr(proved, "\"components\"")));
    }
}

TEST(the_certificate_over_a_field_rejects_altered_maps)
{
    for (const field_case *k = fields; k < fields + LR_COUNT(fields); k++) {
        const test_question q = {random_system(pool, k->generator), .params = k->params,
                                 .constants = k->constants};
        const char *saved = saved_by(pool, &q, LOCRES_AUTO, LOCRES_CHECKED),
                   *key = "\"coefficient\": \"";
        CHECK_OK(load_and_prove(saved));
        for (const char *at = strstr(saved, key); at; at = strstr(at, key)) {
            at += strlen(key);
            CHECK_STATUS(load_and_prove(test_format(pool, "%.*s%s + %s", (int)(at - saved), saved,
                                                    k->generator, at)),
                         LOCRES_UNDEFINED);
        }
        CHECK_STATUS(
            load_and_prove(replaced(pool, saved, "\"multiplicity\": 2", "\"multiplicity\": 3")),
            LOCRES_UNDEFINED);
    }
}

TEST(conjugate_problems_have_conjugate_answers)
{
    for (size_t round = 0; round < 2 * LR_COUNT(fields); round++) {
        const field_case *k = fields + round / 2;
        const char *f = random_system(pool, "G"), *totals[2];
        for (size_t i = 0; i < 2; i++) {
            const char *g = i ? k->conjugate : k->generator;
            const char *answer =
                ANSWER(replaced(pool, f, "G", g), replaced(pool, "x^3*y^2/(x - 20*G)", "G", g),
                       round % 2 ? replaced(pool, "G, G + 1", "G", g) : NULL, .params = k->params,
                       .constants = k->constants);
            CHECK_HOLDS(answer, "=> ");
            totals[i] = strstr(answer, "=> ") + 3;
        }
        CHECK(strcmp(totals[0], totals[1]) != 0);
        const char *difference = test_format(
            pool, "%s - (%s)", replaced(pool, totals[0], k->generator, k->conjugate), totals[1]);
        CHECK_TEXT(ANSWER("x", difference, .params = k->params, .constants = k->constants),
                   "0 => 0");
    }
}

TEST(primes_over_a_field_are_stated_in_lex_on_request)
{
    const char *out =
        test_shell(pool, "locres residue --certify --order lex -n x 'x^2 - I*y' 'y^2 - x - 2'").out;
    CHECK_HOLDS(out, "prime: <y^4 - 4*y^2 - I*y + 4, x - y^2 + 2>");
    CHECK_HOLDS(out, "proved");
    CHECK_HOLDS(test_shell(pool, "locres map --format json --order lex --params a '(x^2 - a*y)^2' "
                                 "'y^2 - x - I' | locres verify -f -")
                    .out,
                "proved");
}

TEST(algebraic_numbers_of_every_spelling_join_the_field)
{
    CHECK_TEXT(ANSWER("x^4 + 1, y", "x^3", "exp(I*pi/4), 0"), "1/4 => 1/4");
    CHECK_TEXT(ANSWER("x - (-1)^(1/4), y", "x - (1 + I)/sqrt(2)"), "0 => 0");
    CHECK_TEXT(ANSWER("x - cos(pi/5), y - sqrt(5)", "4*x - y"), "1 => 1");
    CHECK_TEXT(ANSWER("x - cos(3*pi/5), y - sqrt(5)", "4*x + y"), "1 => 1");
    CHECK_TEXT(ANSWER("x - sqrt(2 + sqrt(3)), y - sqrt(6)", "2*x - y"), "sqrt(2) => sqrt(2)");
    CHECK_TEXT(ANSWER("x - tan(pi/8), y - cot(pi/8)", "y - x"), "2 => 2");
    CHECK_TEXT(ANSWER("x - sin(pi/7), y - cos(pi/7)", "x^2 + y^2"), "1 => 1");
    CHECK_TEXT(ANSWER("x - exp(2*I*pi/7), y - cos(2*pi/7)", "x + 1/x - 2*y"), "0 => 0");
    CHECK_HOLDS(ANSWER("x - tan(pi/2), y"), "no value");
    CHECK_HOLDS(ANSWER("x - exp(I*pi/1001), y"), "past the limit");
}

TEST(other_constants_are_unknowns_only_where_that_is_safe)
{
    CHECK_TEXT(ANSWER("(x - log(2))*(x - log(3)), y", "x - log(3)"), "1; 0 => 1");
    CHECK_TEXT(ANSWER("x^2 - exp(2), y", "x"), "1/2; 1/2 => 1");
    CHECK_HOLDS(ANSWER("(x - log(4))*(x - 2*log(2)), y"), "are related");
    CHECK_HOLDS(ANSWER("(atan(1) - pi/4)*x^2 + x, y", "x"), "are related");
}

TEST(conjugate_poles_with_parameters_have_closed_sums)
{
    CHECK_TEXT(ANSWER("cos(x)*x/(x^2 - a^2*b)", .params = "a, b", .sum = true), "cos(a*sqrt(b))");
    CHECK_TEXT(ANSWER("exp(I*x)/(x^2 + a^2)", .params = "a", .sum = true),
               "-I*exp(-a)/(2*a) + I*exp(a)/(2*a)");
    CHECK_TEXT(ANSWER("exp(a)*x^2/(x^3 - a)", .params = "a", .sum = true), "exp(a)");
    CHECK_TEXT(
        ANSWER("x^2 - 2*x + 1 + a^2, y - x", "(x - 1)*exp(x + y)", .params = "a", .sum = true),
        "exp(2)*cos(2*a)");
    CHECK_HOLDS(ANSWER("x^2*exp(x)/(x^3 - a^2)", .params = "a", .sum = true), "exp((a^2)^(1/3))");
    CHECK_HOLDS(ANSWER("(x^4 + a*x^2 + b)^2*(x^3 + a^3*b)^2", "sqrt(x + 30)", "x^3 + a^3*b",
                       .params = "a, b"),
                "sqrt(x + 30)");
    CHECK(strlen(ANSWER("tan(tan(tan(x)))/(x^2 + x + 1)^3", .sum = true)) < 5000);
    CHECK_HOLDS(ANSWER("tan(tan(tan(x)))/(x^2 + x + 1)^3", .sum = true), "tan(tan(tan(");
}

TEST(digits_over_a_field_take_the_root_that_is_meant)
{
    CHECK_TEXT(ANSWER("x^2 - sqrt(2), y - 1", "x^2*y", .digits = 5), "-0.59460; 0.59460 => 0");
    CHECK_TEXT(ANSWER("x - w", "x", .constants = "w^3 - 2 ~ 1", .digits = 5), "1.2599 => 1.2599");
    CHECK_TEXT(ANSWER("x - w", "x", .constants = "w^3 - 2 ~ -I", .digits = 5),
               "-0.62996 -1.0911i => -0.62996 -1.0911i");
    CHECK_TEXT(ANSWER("x^2 - pi, x + y", "x^2", .digits = 5), "-0.88623; 0.88623 => 0");
    CHECK_HOLDS(ANSWER("x^2*exp(1/x)/(x + 1)", .at = "oo", .digits = 5), "=> -0.50000");
    CHECK_HOLDS(ANSWER("x - w", "x", .constants = "w^3 - 2", .digits = 5), "approximate value");
    CHECK_HOLDS(ANSWER("x - w", "x", .constants = "w^2 - 2 ~ I", .digits = 5), "equally near");
    CHECK_HOLDS(ANSWER("x - a", .params = "a", .digits = 5), "in place of parameters");
}
