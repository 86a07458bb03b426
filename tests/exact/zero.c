#include "exact/zero.h"

#include "series/jet.h"
#include "support/text.h"

static lr_verdict verdict_on(lr_pool *pool, const char *text)
{
    lr_atoms atoms;
    lr_exact value;
    lr_verdict verdict;
    CHECK_OK(lr_atoms_init(pool, &atoms, &lr_generic_place));
    atoms.factored = true;
    CHECK_OK(lr_exact_of_tree(&atoms, &value, test_expr(pool, "a,b", text)));
    CHECK_OK(lr_exact_decide(&atoms, &verdict, &value));
    return verdict;
}

TEST(identities_are_proved_and_their_neighbours_disproved)
{
    static const char *const zeros[] = {"sin(a + b) - sin(a)*cos(b) - cos(a)*sin(b)",
                                        "cosh(log(2)) - 5/4",
                                        "tan(atan(a)) - a",
                                        "sin(asin(1/3)) - 1/3",
                                        "cosh(acosh(3)) - 3",
                                        "atanh(1/3) - log(2)/2",
                                        "acosh(1/2) - I*pi/3",
                                        "1/(a - b) - 1/(a + b) - 2*b/(a^2 - b^2)",
                                        "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
                                        "a*exp(b)*(4*cos(pi/5) - 1 - sqrt(5))",
                                        "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
                                        "gamma(a + 2) - a*(a + 1)*gamma(a)",
                                        "polygamma(1, a + 1) - polygamma(1, a) + 1/a^2",
                                        "polygamma(1, 1/2) - pi^2/2",
                                        "zeta(4) - pi^4/90"};
    for (size_t i = 0; i < LR_COUNT(zeros); i++) {
        if (verdict_on(pool, zeros[i]) != LR_IS_ZERO)
            test_fail(__FILE__, __LINE__, "%s is not proved to be zero", zeros[i]);
        CHECK(verdict_on(pool, test_format(pool, "%s + 1/10^60", zeros[i])) == LR_IS_NONZERO);
    }
}

TEST(what_is_not_proved_is_undecided)
{
    CHECK(verdict_on(pool, "4*atan(1/5) - atan(1/239) - pi/4") == LR_IS_UNDECIDED);
    CHECK(verdict_on(pool, "sqrt(a^2) - a") == LR_IS_UNDECIDED);
}
