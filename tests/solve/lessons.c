/* The steps of the layers and of the duality method. The course holds their text on its example. */
#include "support/api.h"
#include "support/shell.h"

/* What a command prints, in one line, after a script of sed. */
static const char *lesson_part(lr_pool *pool, const char *verb, const char *input,
                               const char *script)
{
    return test_shell(pool, "locres %s %s 2>&1 | sed -n '%s' | tr -s ' \\n' ' '", verb, input,
                      script)
        .out;
}

TEST(lessons_on_modules_end_in_the_answers_of_their_verbs)
{
    static const char *const inputs[] = {
        "'x^3 - 2*x*y' 'x^2*y - 2*y^2 + x'", "--order lex 'x^2 + y^2 - 1' '3*x*y - 1' 0",
        "'[x, y]' '[y, 0]' '[x, x]'", "--params a 'a*x^2 + y' 'x*y - sqrt(2)' y^3"};
    for (size_t i = 0; i < LR_COUNT(inputs); i++) {
        const char *basis = lesson_part(pool, "groebner", inputs[i], "/^  /p");
        const char *syzygies = lesson_part(pool, "syzygy", inputs[i], "/^  /p");
        CHECK(*basis && *syzygies);
        CHECK_TEXT(lesson_part(pool, "explain groebner", inputs[i], "/^.reduced/,${/^  /p;}"),
                   basis);
        CHECK_TEXT(lesson_part(pool, "explain --layer syzygy", inputs[i],
                               "/^.syzygies/,${s/ gives [][0, ]*$//;/^  /p;}"),
                   syzygies);
    }
}

/* Each line of a division is read back, with the elements so far put in for their names. */
TEST(each_step_of_a_lesson_on_s_pairs_is_an_identity)
{
    const test_outcome run = test_shell(
        pool,
        "locres explain groebner 'x^3 - 2*x*y + 1' '3*x^2*y - 2*y^2 + x' | sed '/lower terms/q' |"
        "awk 'function with(s, i) { for (i = n; i > 0; i--) gsub(\"g\" i, \"(\" g[i] \")\", s); "
        "return s }"
        "  /new: / { split($0, p, \" = \"); g[++n] = p[2] }"
        "  /^  generator/ { split($0, p, \": \"); f = p[2] }"
        "  /^  S/ { split($0, p, \" = \"); f = p[3]; print with(p[2]) \" - (\" f \"),\" }"
        "  /minus/ { sub(/minus/, \"\"); split($0, p, \" leaves \");"
        "            print f \" - \" with(p[1]) \" - (\" p[2] \"),\"; f = p[2] }"
        "  END { print \"x - x\" }' > steps.txt\n"
        "test $(wc -l < steps.txt) -gt 5 && locres groebner --reduce \"$(cat steps.txt)\" --vars "
        "x,y 0 |"
        "grep '^  ' | sort -u");
    CHECK_TEXT(run.out, "  0\n");
}

TEST(a_lesson_on_splitting_shows_the_forms_that_fail)
{
    const char *text = lesson_part(pool, "explain primdec", "'x^2 - 2' '(y^2 - 2)^2'", "p");
    CHECK_HOLDS(text, "add x^2 - 2 add y^2 - 2 distinct zeros: 4");
    CHECK_HOLDS(text, "u = y takes 2 of 4 values factor p1 = u^2 - 2, exponent 2");
    CHECK_HOLDS(text, "degree 2, multiplicity 2 x + y y^2 - 2");
    CHECK_HOLDS(text, "degree 2, multiplicity 2 x - y y^2 - 2");
}

TEST(a_lesson_on_duality_takes_parameters_places_and_clashing_names)
{
    static const char verb[] = "explain --method duality";
    CHECK_HOLDS(lesson_part(pool, verb, "--params a '(x^2 - a)^2'", "/R(/p"),
                "R(z1) = 1/(4*a) R(1) = -x/(4*a^2)");
    CHECK_HOLDS(lesson_part(pool, verb, "--at I '(x^2 + 1)^2'", "p"), "R(1) = -1/4*I R(z1) = -1/4");
    CHECK_HOLDS(lesson_part(pool, verb, "--at 0,0 'x^2*(y - 1)' 'y*(y - 1)'", "p"), "T = dx ");
    CHECK_HOLDS(lesson_part(pool, verb, "'w1^2' z1", "p"), "(1)*(zz1) (ww1)*(1)");
    CHECK_HOLDS(lesson_part(pool, verb, "--format latex 'x^2' y", "p"), "$(w_{1})\\,(1)$");
    CHECK_HOLDS(lesson_part(pool, verb, "--at 1,1 x y", "p"), "the point is not a zero");
}

TEST(lessons_refuse_what_they_cannot_show)
{
    static const struct {
        const char *arguments, *message;
        int exit_code;
    } cases[] = {{"primdec --params a x-a", "over Q only", 2},
                 {"primdec '[x, y]' '[y, x]'", "not vectors", 2},
                 {"primdec 'x*y'", "infinitely many", 1},
                 {"primdec --order lex x", "another order", 2},
                 {"groebner --at 0 x", "without --at", 2},
                 {"syzygy --format json x", "text or latex", 2},
                 {"--layer weyl x", "one of groebner", 2},
                 {"groebner 'x - 2^4000' 'x^200'", "smaller example", 3}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const test_outcome run = test_shell(pool, "locres explain %s", cases[i].arguments);
        CHECK_HOLDS(run.err, cases[i].message);
        CHECK(run.exit_code == cases[i].exit_code && !*run.out);
    }
    CHECK_HOLDS(lesson_part(pool, "explain", "--vars syzygy syzygy", "p"), "T = 1");
}

typedef struct {
    const locres_exprs *input;
    locres_lesson lesson;
} lesson_request;

static locres_status lesson_job(lr_pool *pool, locres_ctx *ctx, const void *data)
{
    const lesson_request *r = data;
    locres_text *text;
    const locres_status status =
        locres_exprs_explain(ctx, &text, r->input, NULL, r->lesson, LOCRES_LATEX);
    if (status == LOCRES_OK)
        CHECK_HOLDS(test_keep(pool, text), "\\end{document}");
    return status;
}

TEST(faults_in_lessons_are_survived)
{
    locres_ctx *ctx;
    locres_exprs *f;
    locres_text *text;
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_OK(locres_exprs_parse(ctx, &f, NULL, "x^2 - y, x*y*(y - 2)"));
    CHECK_STATUS(locres_exprs_explain(ctx, &text, f, NULL, (locres_lesson)4, LOCRES_TEXT),
                 LOCRES_ARGUMENT);
    CHECK_STATUS(locres_exprs_explain(ctx, &text, f, f, LOCRES_LESSON_SYZYGY, LOCRES_TEXT),
                 LOCRES_ARGUMENT);
    for (int lesson = 0; lesson < 4; lesson++)
        test_sweep_faults(pool, ctx, lesson_job, &(lesson_request){f, (locres_lesson)lesson}, 15);
    locres_exprs_free(f);
    locres_ctx_free(ctx);
}
