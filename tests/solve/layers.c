/* The layers over K(a, b, ...), through the public functions and the command. */
#include "support/api.h"
#include "support/shell.h"

#include <string.h>

#define THEN(call) (status = status ? status : (call))

/* The answer of the command in one line, with and without a proof. */
static const char *layer_answer(lr_pool *pool, const char *arguments)
{
    const char *answers[2];
    for (size_t i = 0; i < 2; i++)
        answers[i] =
            test_shell(
                pool, "locres %s %s 2>&1 | grep -vE '^(checked|proved|assumed)' | tr -s ' \\n' ' '",
                arguments, i ? "--certify" : "")
                .out;
    CHECK_TEXT(answers[0], answers[1]);
    return answers[0];
}

TEST(modules_over_a_field)
{
    CHECK_HOLDS(layer_answer(pool, "groebner --params a,b 'x^2 - a*y' 'x*y - b'"),
                "basis: y^2 - b*x/a x*y - b x^2 - a*y");
    CHECK_HOLDS(layer_answer(pool, "groebner --order lex 'x^2 - I*y' 'x*y - sqrt(2)'"),
                "basis: y^3 + 2*I x - 1/2*sqrt(2)*I*y^2");
    CHECK_HOLDS(layer_answer(pool, "groebner --params a --reduce 'x^5 + I' 'x^2 - a*y' 'x*y - 1'"),
                "remainders: a^2*y + I");
    CHECK_HOLDS(layer_answer(pool, "groebner --params a '[x, a*y], [y, I*x]'"),
                "[0, x^2 + a*I*y^2] [y, I*x] [x, a*y]");
    CHECK_HOLDS(layer_answer(pool, "syzygy 'x - I' 'x^2 + 1'"), "syzygies: [x + I, -1]");
    CHECK_HOLDS(layer_answer(pool, "syzygy --params a --lift 'x^2 - a^2' 'a*x - a^2'"),
                "cofactors: [x/a + 1]");
    CHECK_HOLDS(layer_answer(pool, "syzygy --lift x 'x - I'"), "not a combination");
    CHECK_HOLDS(layer_answer(pool, "annihilators --params a '(x - a)^3'"), "(x - a)*dx + 3");
}

TEST(factors_over_a_field)
{
    CHECK_HOLDS(layer_answer(pool, "factor 'I*x^4 + I'"), "unit: I factors: x^2 - I x^2 + I");
    CHECK_HOLDS(layer_answer(pool, "factor --params a '3*a*(x^2 - a^2)^2*(x^2 - a)'"),
                "unit: 3*a factors: (x - a)^2 (x + a)^2 x^2 - a");
    CHECK_HOLDS(layer_answer(pool, "factor --constants 'w^2 + w + 1' 'x^3 + y^3 + z^3 - 3*x*y*z'"),
                "x + y + z x + w*y + (-w - 1)*z x + (-w - 1)*y + w*z");
    CHECK_HOLDS(layer_answer(pool, "factor --vars x 'I*x - x*I'"), "zero has no");
}

TEST(components_over_a_field)
{
    CHECK_HOLDS(layer_answer(pool, "primdec '(x^2 + 4)*(x - 2*I)' 'y^2 - 2' 0"),
                "multiplicity 2 prime: <x - 2*I, y^2 - 2> primary: y^2 - 2 x^2 - 4*I*x - 4");
    CHECK_HOLDS(layer_answer(pool, "primdec --order lex --at I,0 '(x^2 + 1)^2' 'y^2 + x - I'"),
                "multiplicity 4 point: x = I, y = 0 primary: y^4 x + y^2 - I");
    CHECK_HOLDS(layer_answer(pool, "noether --params a '(x^2 - a)^2' 'y^2 - x^2 + a'"),
                "operators: 1 dy dy^2 + x/a*dx dy^3 + 3*x/a*dx*dy");
    CHECK_HOLDS(layer_answer(pool, "primdec --params a 'x*(y - a)'"), "infinitely many");
    CHECK_HOLDS(test_shell(pool, "locres explain --params a '(x^2 - I*a)^2' 'y^2 - x^2 + I*a'").out,
                "s2 = (3*I/a)*s4");
}

/* Writes the last primary ideal. */
static locres_status decompose_and_factor(locres_ctx *ctx, locres_text **out)
{
    locres_ring *ring = NULL;
    locres_exprs *f = NULL, *primary = NULL, *basis = NULL;
    locres_components *components = NULL;
    locres_factors *factors = NULL;
    locres_status status = locres_ring_new(ctx, &ring, "x", "a", NULL);
    *out = NULL;
    THEN(locres_exprs_parse(ctx, &f, ring, "(a*x - I)^2*x"));
    THEN(locres_exprs_factor(ctx, &factors, f));
    THEN(locres_exprs_decompose(ctx, &components, f, NULL));
    THEN(locres_components_primary_exprs(ctx, &primary, components, 1));
    THEN(locres_exprs_groebner(ctx, &basis, primary));
    THEN(locres_exprs_write_item(ctx, out, basis, 0, LOCRES_TEXT));
    if (!status) {
        CHECK(locres_factors_count(factors) == 2 && !locres_factors_unit(factors));
        CHECK(locres_components_multiplicity(components, 1) == 2);
    }
    locres_factors_free(factors);
    locres_components_free(components);
    locres_exprs_free(basis);
    locres_exprs_free(primary);
    locres_exprs_free(f);
    locres_ring_free(ring);
    return status;
}

static locres_status factor_job(lr_pool *pool, locres_ctx *ctx, const void *expected)
{
    locres_text *text;
    const locres_status status = decompose_and_factor(ctx, &text);
    if (status == LOCRES_OK)
        CHECK_TEXT(test_keep(pool, text), expected);
    return status;
}

TEST(faults_in_proofs_over_a_field_are_survived)
{
    locres_ctx *ctx;
    CHECK_OK(locres_ctx_new(&ctx));
    locres_ctx_set_guarantee(ctx, LOCRES_PROVED);
    test_sweep_faults(pool, ctx, factor_job, "x^2 - 2*I*x/a - 1/a^2", 15);
    locres_ctx_free(ctx);
}

TEST(what_is_not_over_q_never_comes_as_polynomials)
{
    locres_ctx *ctx;
    locres_exprs *f;
    locres_factors *factors;
    locres_components *components;
    locres_polys *polys;
    locres_operators *operators;
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_OK(locres_exprs_parse(ctx, &f, NULL, "x - I"));
    CHECK_OK(locres_exprs_factor(ctx, &factors, f));
    CHECK_OK(locres_exprs_decompose(ctx, &components, f, NULL));
    CHECK_STATUS(locres_factors_polys(ctx, &polys, factors), LOCRES_ARGUMENT);
    CHECK_STATUS(locres_components_prime(ctx, &polys, components, 0), LOCRES_ARGUMENT);
    CHECK_STATUS(locres_components_noether(ctx, &operators, components, 0), LOCRES_ARGUMENT);
    locres_factors_free(factors);
    locres_components_free(components);
    locres_exprs_free(f);
    locres_ctx_free(ctx);
}
