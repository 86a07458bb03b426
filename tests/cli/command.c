#include "support/shell.h"

#include <string.h>

TEST(refusals_have_their_exit_code_and_no_answer)
{
    static const struct {
        const char *arguments;
        int exit_code;
        const char *message;
    } cases[] = {{"", 2, "a verb is missing"},
                 {"mop x", 2, "no verb 'mop'"},
                 {"map --bogus x", 2, "--bogus"},
                 {"map --digits 3 x", 2, "no option --digits"},
                 {"map --threads many x", 2, "--threads"},
                 {"map -f no-such-file", 2, "cannot read no-such-file"},
                 {"map 'x +' y", 2, "argument 1, line 1, column 4"},
                 {"map --vars x,y 'x*y'", 2, "one polynomial for each variable"},
                 {"map --at 0 x y", 2, "2 coordinates"},
                 {"map 'x*y' 'x*(y-1)'", 1, "--at"},
                 {"map --vars x,y x 0", 1, "denominator 2 is zero"},
                 {"map --at 0,0 'x*y' 'x*(y-1)'", 1, "isolated"},
                 {"residue -n 1/x x y", 1, "<y, x>"},
                 {"residue --at '~1' 'x^2-2'", 2, "--digits"},
                 {"residue --digits 5 --at '~0' 'x^2-2'", 2, "equally near"},
                 {"residue --format singular 'exp(x)/(x-1)'", 2, "Singular has no exact"},
                 {"residue --format macaulay2 --at I 'pi/(x^2+1)^2'", 2, "Macaulay2 has no exact"},
                 {"map '(x+y+1)^100000000' y", 3, "limit"},
                 {"map --timeout 0.05 'x^60+y^59*z+1' 'y^60+z^59*x+x*y+2' 'z^60+x^59*y+x+3'", 3,
                  "time limit"},
                 {"map --max-memory 2M 'x^60+y^59*z+1' 'y^60+z^59*x+x*y+2' 'z^60+x^59*y+x+3'", 3,
                  "memory limit"},
                 {"residue -n x '1/(x^2+1)'", 2, "a numerator of its own"},
                 {"residue -n x --at I 'exp(x)/(x^2+1)'", 2, "a numerator of its own"},
                 {"map 'x^-1+y' 'y^2'", 2, "not a polynomial"},
                 {"jk --eta 1 -n u --params a a", 2, "at least one variable"},
                 {"jk u", 2, "--eta"},
                 {"map x >&-", 3, "cannot write"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const test_outcome run = test_shell(pool, "locres %s", cases[i].arguments);
        CHECK_HOLDS(run.err, cases[i].message);
        CHECK(run.exit_code == cases[i].exit_code && !*run.out);
    }
}

TEST(scripts_hold_nothing_that_the_other_program_would_misread)
{
    CHECK_HOLDS(test_shell(pool, "locres residue --format singular -n '1/(x+1)' 'x^2'").out,
                "/* numerator */ \"1/(x + 1)\", /* sum */ -1,");
    CHECK_HOLDS(test_shell(pool, "locres residue --format macaulay2 'exp(x)/x^3'").out,
                "\"numerator\" => \"exp(x)\", \"sum\" => 1/2,");
    CHECK_HOLDS(test_shell(pool, "locres map --format macaulay2 --params K 'x^2-K'").out,
                "R / Kv := (f, c) -> f * (1/c);");
}

TEST(a_full_disk_and_a_closed_pipe_are_errors)
{
    CHECK_HOLDS(test_shell(pool, "[ -w /dev/full ] && locres map x >/dev/full || echo $?").out,
                "3");
    CHECK_HOLDS(test_shell(pool, "{ locres map '(x^2+x+1)^400'; echo $? >&2; } | true").err,
                "\n3\n");
}

TEST(a_point_that_is_no_zero_gives_zero_and_says_why)
{
    const test_outcome run = test_shell(pool, "locres residue --at=1,1 --sum -x^2+y*2 y");
    CHECK(run.exit_code == 0);
    CHECK_HOLDS(run.out, "sum: 0");
    CHECK_HOLDS(run.err, "not a common zero");
}

TEST(a_wrong_map_fails_verify)
{
    const test_outcome run = test_shell(
        pool,
        "locres map --format json 'x^2' y | sed 's/\"coefficient\": \"1/&0/' | locres verify -");
    CHECK(run.exit_code == 1);
    CHECK_HOLDS(run.err, "wrong");
}

TEST(the_examples_in_the_help_of_each_verb_run)
{
    static const char *const verbs[] = {"map",      "residue",      "verify", "explain",
                                        "groebner", "syzygy",       "factor", "primdec",
                                        "noether",  "annihilators", "weyl"};
    for (size_t i = 0; i < LR_COUNT(verbs); i++) {
        const char *examples =
            strstr(test_shell(pool, "locres %s --help", verbs[i]).out, "Examples:\n");
        CHECK_HOLDS(examples, verbs[i]);
        const test_outcome run = test_shell(pool, "set -e\n%s", examples + strlen("Examples:\n"));
        CHECK_TEXT(run.err, "");
        CHECK(run.exit_code == 0 && *run.out);
    }
}

TEST(the_example_inputs_give_one_map)
{
    const test_outcome run = test_shell(pool, "for file in examples/inputs/*; do locres map -f "
                                              "$file; done | grep 'T = ' | sort | uniq -c");
    CHECK_TEXT(run.err, "");
    CHECK_HOLDS(run.out, " 11 ");
    CHECK(strchr(run.out, '\n') == run.out + strlen(run.out) - 1);
}

TEST(the_method_as_printed_gives_the_same_bytes)
{
    static const char *const systems[] = {"'(x^2-3)^2-y^3' '(x^2-3)*y'",
                                          "--at 0,0 'x^3+y^2*x' 'y^3-x*y'", "'(x^2+1)^3*(x-2)'",
                                          "x^2 'y^2-x' 'z^2-y*z'", "--at 1,1 x y"};
    for (size_t i = 0; i < LR_COUNT(systems); i++) {
        const test_outcome printed = test_shell(pool, "locres map --method paper %s", systems[i]);
        CHECK(printed.exit_code == 0);
        CHECK_TEXT(printed.out, test_shell(pool, "locres map %s", systems[i]).out);
    }
    CHECK_HOLDS(test_shell(pool, "locres explain --method paper 'x^2+y^3' 'x*y'").out, "T = ");
}

TEST(a_saved_map_keeps_its_order)
{
    CHECK_HOLDS(
        test_shell(
            pool,
            "locres map --order lex --format json 'x^2-y' 'y^2-2' | locres map --map - --certify")
            .out,
        "order: lex");
}

TEST(each_point_gets_a_result_of_its_own)
{
    const test_outcome run =
        test_shell(pool, "locres residue --format json --at 1 --at 5 --at -1 -n x -n 1 '(x^2-1)^2' "
                         "| grep -o '\"sum\": \"[^\"]*\", \"comp\\|\"at\".*]' | tr -d '\"\\n'");
    CHECK_TEXT(run.out, "sum: 0, compat: [1]sum: -1/4, compat: [1]sum: 0, compat: [5]sum: 0, "
                        "compat: [5]sum: 0, compat: [-1]sum: 1/4, compat: [-1]");
    const test_outcome refused = test_shell(pool, "locres residue --at 1 --at 0 'log(x)/(x-1)^2'");
    CHECK(refused.exit_code == 1 && !*refused.out);
    CHECK_HOLDS(refused.err, "at the point 0");
    CHECK(test_shell(pool, "locres map --at 0 --at 1 x").exit_code == 2);
}

TEST(the_output_names_what_was_assumed)
{
    const char *file = "echo 'ring r=0,x,dp; poly f=2^2^3*x;' | locres residue --sum -f -";
    CHECK_HOLDS(test_shell(pool, "%s", file).out, "syntax: singular\n");
    CHECK_HOLDS(test_shell(pool, "%s --format json", file).out, "\"syntax\": \"singular\"");
    CHECK_HOLDS(test_shell(pool, "locres residue --sum --syntax singular '2^2^3*x'").out,
                "sum: 1/64");
    CHECK_HOLDS(test_shell(pool, "locres map --syntax cobol x").err, "singular");
    CHECK_HOLDS(test_shell(pool, "locres map --vars x,y x1 y").err, "note: ");
}

TEST(a_total_names_the_singularities_that_it_does_not_hold)
{
    CHECK_HOLDS(test_shell(pool, "locres residue --sum --format json 'cot(x)/(x^2+4)'").out,
                "\"unlisted\": [\"cot(x)\"]");
    CHECK(!strstr(test_shell(pool, "locres residue --sum --format json 'exp(x)/(x^2+4)'").out,
                  "unlisted"));
}

TEST(an_answer_names_the_values_that_it_leaves_out)
{
    const char *map = "locres map --params a,b --format json '(x-a)^2*(x-b)*x'";
    CHECK_HOLDS(test_shell(pool, "%s", map).out, "\"excluded\": [\"a\", \"b\", \"a - b\"]");
    CHECK_HOLDS(test_shell(pool, "%s | locres residue --map - -n x", map).out,
                "assumed not to be 0: a - b\n");
}

TEST(a_factor_one_leaves_no_parentheses_behind)
{
    CHECK_HOLDS(test_shell(pool, "locres residue --params a,q -n '-log(a)/log(q)' 'x-a'").out,
                "sum: -log(a)/log(q)\n");
}
