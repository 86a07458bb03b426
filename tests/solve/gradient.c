#include "solve/gradient.h"

#include "exact/enclose.h"
#include "support/equations.h"

TEST(derivatives_are_written_as_one_would)
{
    lr_exprs gradient;
    CHECK_OK(lr_gradient(pool, &gradient,
                         test_expr(pool, "x,y,z,s", "x^3 + 2*x*y^2 + s*log(x - y)"), 3));
    CHECK_TEXT(test_list_text(pool, "x,y,z,s", &gradient),
               "3*x^2 + 2*y^2 + s/(x - y); 4*x*y - s/(x - y); 0");
    CHECK_STATUS(lr_gradient(pool, &gradient, test_expr(pool, "x", "zeta(x)"), 1), LR_ARGUMENT);
}

TEST(each_derivative_is_the_limit_of_difference_quotients)
{
    static const char *const functions[] = {
        "exp(x^2)/x",     "log(1-x)*sin(x)", "cos(2*x)^3", "tan(x)",         "cot(x)",
        "sinh(x)",        "cosh(x)",         "tanh(x)",    "atan(x)",        "asin(x)",
        "acos(x)",        "asinh(x)",        "acosh(x)",   "atanh(x)",       "gamma(x)",
        "polygamma(2,x)", "-sqrt(x)",        "x^x",        "2^x - 1/(x+1)^2"};
    enum { STEP_BITS = 80 };
    lr_balls c;
    lr_ball *x;
    CHECK_OK(lr_balls_init(pool, &c, 256));
    CHECK_OK(lr_ball_vector(pool, &x, 5));
    lr_ball *near = x + 1, *quotient = x + 2, *value = x + 3, *slope = x + 4;
    lr_ball_set_int(x, -5, 2);
    lr_ball_shift(x, -2);
    lr_ball_set_int(near, 1, 0);
    lr_ball_shift(near, -STEP_BITS);
    lr_ball_add(&c, near, near, x);
    for (size_t i = 0; i < LR_COUNT(functions); i++) {
        const lr_expr *f = test_expr(pool, "x", functions[i]);
        const lr_enclosure at = {.balls = &c, .nvars = 1, .point = x};
        lr_exprs gradient;
        CHECK_OK(lr_gradient(pool, &gradient, f, 1));
        CHECK_OK(lr_expr_enclose(pool, value, &at, f));
        CHECK_OK(lr_expr_enclose(pool, slope, &at, gradient.items[0]));
        CHECK_OK(lr_expr_enclose(pool, quotient,
                                 &(lr_enclosure){.balls = &c, .nvars = 1, .point = near}, f));
        lr_ball_sub(&c, quotient, quotient, value);
        lr_ball_shift(quotient, STEP_BITS);
        lr_ball_sub(&c, quotient, quotient, slope);
        CHECK(lr_bound_log(lr_ball_upper(quotient)) < -STEP_BITS / 2);
    }
}
