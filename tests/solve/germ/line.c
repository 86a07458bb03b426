#include "solve/germ/numeric.h"

#include <math.h>
#include <string.h>

/* The total alone, or the refusal. */
static const char *residue_at(lr_pool *pool, const char *at, const char *form)
{
    const char *answer = ANSWER(form, .at = at, .vars = "x", .params = "a,b");
    return strstr(answer, "=> ") ? strstr(answer, "=> ") + 3 : answer;
}

#define CHECK_AT(at, form, expected) CHECK_TEXT(residue_at(pool, at, form), expected)
#define CHECK_REFUSED(at, form, words) CHECK_HOLDS(residue_at(pool, at, form), words)

TEST(meromorphic_forms_have_their_residues_however_they_are_written)
{
    CHECK_AT("0", "1/sin(x)^3", "1/2");
    CHECK_AT("0", "cot(x)/x^2", "-1/3");
    CHECK_AT("pi/2", "tan(x)^3*x", "1/2*pi");
    CHECK_AT("I*pi/2", "exp(x)/cosh(x)^2", "-I");
    CHECK_AT("0", "1/(sin(tan(x)) - tan(sin(x)))*x^4", "725/21");
    CHECK_AT("0", "sqrt(x*(1/x - 4))/x^3", "-2");
    CHECK_AT("0", "1/sin(x^20)*x^19", "1");
    CHECK_AT("0", "1/x^2000 + gamma(x)", "1");
    CHECK_AT("0", "(sin(x)^2 + cos(x)^2 - 1)/sin(x)^9", "0");
    CHECK_AT("0", "1/(x^2*sinh(a*x))", "-1/6*a");
}

TEST(gamma_and_zeta_give_their_constants)
{
    CHECK_AT("-3", "gamma(x)", "-1/6");
    CHECK_AT("0", "gamma(x)^2", "-2*EulerGamma");
    CHECK_AT("0", "gamma(x)*gamma(x + 7/3)", "4/9*gamma(1/3)");
    CHECK_AT("0", "gamma(x)*gamma(x - 1/2)", "-2*sqrt(pi)");
    CHECK_AT("0", "gamma(x + a)/sin(x)^2", "gamma(a)*polygamma(0, a)");
    CHECK_AT("0", "polygamma(0, x)/x^3", "-zeta(3)");
    CHECK_AT("1", "zeta(x)^2", "2*EulerGamma");
    CHECK_AT("-3", "zeta(x)*gamma(x)", "-1/720");
    CHECK_AT("-2", "zeta(x)*gamma(x)^2", "-zeta(3)/(16*pi^2)");
    CHECK_AT("1", "zeta(x)*zeta(2 - x)", "0");
    CHECK_REFUSED("1", "zeta(x)^3", "no closed form");
    CHECK_TEXT(ANSWER("1/(gamma(x)^2*x^3)"), "1 => 1");
}

TEST(the_point_may_be_any_constant)
{
    CHECK_AT("log(2)", "exp(x)/(x - log(2))^3", "1");
    CHECK_AT("acos(1/3)", "1/(3*cos(x) - 1)^2", "-1/32*sqrt(2)");
    CHECK_AT("log(2 + sqrt(3))", "1/(cosh(x) - 2)", "1/3*sqrt(3)");
    CHECK_AT("sqrt(2 + sqrt(3))", "1/sin(x - (sqrt(2) + sqrt(6))/2)", "1");
    CHECK_AT("exp(I*pi/7)", "x/sin(x^7 + 1)", "-1/7*exp(2/7*pi*I)");
    CHECK_AT("sqrt(a)", "x/(x^2 - a)", "1/2");
    CHECK_AT("pi + 1/10^50", "1/sin(x)", "0");
    CHECK_TEXT(ANSWER("1/sin(x^2 - 2)^2", .at = "c", .constants = "c^2 - 2"), "-1/16*c => -1/16*c");
    CHECK_HOLDS(ANSWER("1/sin(x - sqrt(2))", .at = "c", .constants = "c^2 - 2"), "cannot be told");
}

TEST(infinity_and_essential_singularities)
{
    CHECK_AT("infinity", "1/x", "-1");
    CHECK_AT("infinity", "1/x^2", "0");
    CHECK_AT("infinity", "x^3*log((x - 1)/(x - 2))", "-15/4");
    CHECK_AT("infinity", "exp(x)/(x^2 + 1)", "-sin(1)");
    CHECK_AT("2", "x^3*cos(1/(x - 2))", "-143/24");
    CHECK_AT("0", "exp(1/x) + 1/sin(x)", "2");
    CHECK_REFUSED("0", "exp(x + 1/x)", "essential singularity");
    CHECK_REFUSED("0", "exp(1/x)/cos(x)", "essential singularity");
    CHECK_REFUSED("0", "tan(1/x)", "poles all around: tan(1/x)");
}

TEST(what_has_no_residue_is_refused_by_name)
{
    CHECK_REFUSED("0", "log(x)/(x - 1)", "a branch point: log(x)");
    CHECK_REFUSED("0", "x^a/sin(x)", "a branch point: x^a");
    CHECK_REFUSED("0", "sqrt(x^2)/sin(x)^2", "a branch point");
    CHECK_REFUSED("1", "asin(x)/(x - 1)", "a branch point: asin(x)");
    CHECK_REFUSED("0", "1/(sin(2*x) - 2*sin(x)*cos(x))", "vanishes identically");
    CHECK_REFUSED("0", "1/(1/(sin(x) - sin(x)))", "vanishes identically");
    CHECK_REFUSED("0", "1/(sin(x) + gamma(1/3)*gamma(2/3) - 2*pi/sqrt(3))", "cannot be told");
    CHECK_HOLDS(ANSWER("1/sin(x)"), "--at");
}

TEST(zero_is_the_answer_only_where_the_form_is_holomorphic)
{
    CHECK_AT("0", "pi*cot(pi*x)/(x^2 + 4)", "1/4");
    CHECK_AT("1", "exp(1/x)*cot(x)/(x - 4)", "0");
    CHECK_TEXT(ANSWER("x - 1", "1/x", "0"), "-1 => -1");
    CHECK_TEXT(ANSWER("x - 4", "1/(x - a)", "a", .params = "a"), "1/(a - 4) => 1/(a - 4)");
    CHECK_TEXT(ANSWER("x - 3", "1/sinh(x)", "x^2 + 1"), "0");
    CHECK_HOLDS(ANSWER("x - 3", "1/sinh(pi*x)", "x^2 + 1"), "because of 1/sinh(pi*x)");
    CHECK_TEXT(ANSWER("x - 3", "cot(x)", "x^2 + a", .params = "a"), "0");
    CHECK_HOLDS(ANSWER("x - 3", "log(x^2 + a)", "x^2 + a", .params = "a"), "because of log");
    CHECK_HOLDS(ANSWER("x - 4, y", "1/x", "0, 0"), "the numerator has a pole: 1/x");
}

/* I*pi once stayed in the pool of the jets that it came from. */
TEST(values_made_of_pi_and_i_alone_outlive_their_work)
{
    const char *answer = ANSWER("tanh((x - I*pi)/(1 - x))/(x*(x - I*pi)^3)", .at = "I*pi");
    const test_complex p = I * acos(-1);
    CHECK(cabs(test_total(pool, answer) - (2 * p - 1) / (p * p * (1 - p) * (1 - p))) < 1e-12);
}
