#include "contenders.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char *const SINGULAR[] = {"Singular", "-q", "--no-warn", "--cpus=1", NULL};
static const char *const GP[] = {
    "gp",         "-q", "-f",          "-D", "parisize=256M", "-D", "parisizemax=8G", "-D",
    "debugmem=0", "-D", "nbthreads=1", NULL};

/* ---- The command */

static unsigned draw_below(uint64_t *state, unsigned bound)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(*state >> 33) % bound;
}

static void write_numerators(unsigned long count)
{
    FILE *file = create_work_file(DATA_FILE);
    uint64_t state = 1;
    for (unsigned long i = 0; i < 20 * count; i++) {
        const unsigned c = 1 + draw_below(&state, 99), a = draw_below(&state, 14);
        (void)fprintf(file, "%u*x^%u*y^%u%s", c, a, draw_below(&state, 14),
                      i % 20 == 19 ? "\n" : " + ");
    }
    close_work_file(file);
}

static void add_option(word_list *argv, const char *name, const char *value)
{
    if (value) {
        add_word(argv, name);
        add_word(argv, value);
    }
}

static bool has_word(const word_list *list, const char *word)
{
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i], word))
            return true;
    return false;
}

static measurement run_command(const char *command, const bench_case *c, const char *threads,
                               work_file answer, double limit)
{
    word_list argv = {1, {command}};
    for (size_t i = 0; i < c->run.count; i++)
        add_word(&argv, threads && i && !strcmp(c->run.items[i - 1], "--threads")
                            ? threads
                            : c->run.items[i]);
    for (size_t i = 0; i < c->args.count; i++)
        add_word(&argv, c->args.items[i]);
    if (!has_word(&argv, "--format"))
        add_option(&argv, "--format", "json");
    if (!has_word(&argv, "--threads"))
        add_option(&argv, "--threads", "1");
    add_option(&argv, "--vars", c->vars);
    add_option(&argv, "--at", c->at);
    if (c->numerators) {
        write_numerators(strtoul(c->numerators, NULL, 10));
        add_option(&argv, "--numerators", work_path(DATA_FILE));
    }
    add_word(&argv, "--");
    for (size_t i = 0; i < c->f.count; i++)
        add_word(&argv, c->f.items[i]);
    return measure(argv.items, NULL, work_path(answer), limit);
}

measurement run_ours(const char *command, const bench_case *c, double limit)
{
    return run_command(command, c, NULL, OUR_ANSWER, limit);
}

/* ---- Singular */

/* Singular's bare integers wrap around at 32 bits, and divide with a remainder. */
static void write_with_exact_numbers(FILE *file, const char *f)
{
    for (const char *at = f; *at;) {
        const int digits = (int)strspn(at, "0123456789");
        const bool is_number =
            digits && (at == f || (at[-1] != '^' && !isalpha((unsigned char)at[-1])));
        (void)fprintf(file, is_number ? "number(%.*s)" : "%.*s", digits ? digits : 1, at);
        at += digits ? digits : 1;
    }
}

static void write_singular_ideal(FILE *file, const bench_case *c)
{
    (void)fprintf(file, "ring r = 0, (%s), dp;\nideal F = ", c->vars);
    for (size_t i = 0; i < c->f.count; i++) {
        write_with_exact_numbers(file, c->f.items[i]);
        (void)fputs(i + 1 < c->f.count ? ",\n" : ";\n", file);
    }
    if (c->at)
        (void)fprintf(
            file,
            "ideal b = %s; map shift = r, ideal(matrix(maxideal(1)) + matrix(b)); F = shift(F);\n",
            c->at);
}

static measurement run_singular(const char *peer, const bench_case *c, work_file answer,
                                double limit)
{
    FILE *file = create_work_file(SCRIPT_FILE);
    if (!strcmp(peer, "std")) {
        write_singular_ideal(file, c);
        (void)fputs("option(redSB); std(F);", file);
    } else if (!strcmp(peer, "primdecGTZ")) {
        (void)fputs("LIB \"primdec.lib\";\n", file);
        write_singular_ideal(file, c);
        (void)fputs("primdecGTZ(F);", file);
    } else {
        (void)fputs("< \"bench/peers/residues.sing\";\n", file);
        write_singular_ideal(file, c);
        (void)fprintf(file, "%s(F%s);", peer,
                      !strcmp(peer, "byDmodule") ? ""
                      : c->at                    ? ", 1"
                                                 : ", 0");
    }
    (void)fputs(" quit;\n", file);
    close_work_file(file);
    return measure(SINGULAR, work_path(SCRIPT_FILE), work_path(answer), limit);
}

/* ---- PARI and msolve */

static measurement run_gp(const char *before, const char *text, const char *after, double limit)
{
    FILE *file = create_work_file(SCRIPT_FILE);
    (void)fprintf(file, "%s%s%s\n", before, text, after);
    close_work_file(file);
    return measure(GP, work_path(SCRIPT_FILE), work_path(PEER_ANSWER), limit);
}

static measurement run_quotient_ring(const bench_case *c, double limit)
{
    const measurement first = run_singular("quotientRing", c, DATA_FILE, limit);
    if (first.outcome != FINISHED)
        return first;
    char *matrices = read_file(work_path(DATA_FILE));
    measurement second = run_gp("read(\"bench/peers/simple.gp\"); ", matrices, "", limit);
    free(matrices);
    second.seconds += first.seconds;
    second.megabytes = first.megabytes > second.megabytes ? first.megabytes : second.megabytes;
    return second;
}

static measurement run_script(const char *const *program, const word_list *lines, const char *last,
                              double limit)
{
    FILE *file = create_work_file(SCRIPT_FILE);
    for (size_t i = 0; i < lines->count; i++)
        (void)fprintf(file, "%s\n", lines->items[i]);
    (void)fprintf(file, "%s\n", last);
    close_work_file(file);
    return measure(program, work_path(SCRIPT_FILE), work_path(PEER_ANSWER), limit);
}

static measurement run_msolve(const bench_case *c, const char *task, double limit)
{
    const char *named = getenv("MSOLVE");
    const char *const argv[] = {named ? named : "msolve", task, "2", "-t", "1", "-f",
                                work_path(SCRIPT_FILE),   NULL};
    FILE *file = create_work_file(SCRIPT_FILE);
    (void)fprintf(file, "%s\n0\n", c->vars);
    for (size_t i = 0; i < c->f.count; i++)
        (void)fprintf(file, "%s%s\n", c->f.items[i], i + 1 < c->f.count ? "," : "");
    close_work_file(file);
    return measure(argv, NULL, work_path(PEER_ANSWER), limit);
}

/* ---- Did the peer do the same job? */

/* Adds up a function of each number that follows `mark`, after `skip` others, in any order. */
static uint64_t fingerprint(work_file answer, const char *mark, int skip)
{
    char *text = read_file(work_path(answer));
    uint64_t sum = 0;
    for (char *at = text; (at = strstr(at, mark));) {
        uint64_t number = 0;
        at += strlen(mark);
        for (int i = 0; i <= skip; i++)
            number = strtoull(at, &at, 10);
        sum += number * number * number;
    }
    free(text);
    return sum;
}

static measurement require_same_shape(measurement m)
{
    if (m.outcome == FINISHED &&
        (fingerprint(OUR_ANSWER, "\"degree\":", 0) != fingerprint(PEER_ANSWER, "component ", 0) ||
         fingerprint(OUR_ANSWER, "\"multiplicity\":", 0) !=
             fingerprint(PEER_ANSWER, "component ", 1)))
        m.outcome = FAILED;
    return m;
}

static bool is_same_value(const char *ours, const char *theirs)
{
    for (;; ours++, theirs++) {
        ours += strspn(ours, " ");
        theirs += strspn(theirs, " ");
        if (*ours != *theirs || !*ours)
            return *ours == '"' && *theirs == '\n';
    }
}

/* Both programs go on after an error, so a script that prints nothing has failed too. */
static measurement require_same_sum(measurement m)
{
    static const char OURS[] = "\"sum\": \"", THEIRS[] = "sum ";
    char *ours = read_file(work_path(OUR_ANSWER)), *theirs = read_file(work_path(PEER_ANSWER));
    const char *sum = strstr(ours, OURS);
    const bool claims = !strncmp(theirs, THEIRS, strlen(THEIRS));
    if (m.outcome == FINISHED &&
        (!*theirs ||
         (claims && !(sum && is_same_value(sum + strlen(OURS), theirs + strlen(THEIRS))))))
        m.outcome = FAILED;
    free(ours);
    free(theirs);
    return m;
}

measurement run_peer(const char *command, const char *peer, const bench_case *c, double limit)
{
    if (!strcmp(peer, "one-thread"))
        return run_command(command, c, "1", PEER_ANSWER, limit);
    if (!strcmp(peer, "msolve"))
        return run_msolve(c, "-P", limit);
    if (!strcmp(peer, "msolve-basis"))
        return run_msolve(c, "-g", limit);
    if (!strcmp(peer, "gp"))
        return require_same_sum(run_script(GP, &c->gp, "", limit));
    if (!strcmp(peer, "singular"))
        return require_same_sum(run_script(SINGULAR, &c->singular, "quit;", limit));
    if (!strcmp(peer, "factor"))
        return run_gp("print(factor(", c->f.items[0], "));", limit);
    if (!strcmp(peer, "std") || !strcmp(peer, "primdecGTZ"))
        return run_singular(peer, c, PEER_ANSWER, limit);
    if (!strcmp(peer, "laurent"))
        return require_same_shape(
            run_gp("read(\"bench/peers/univariate.gp\"); residuemap(", c->f.items[0], ");", limit));
    if (!strcmp(peer, "quotientRing"))
        return require_same_shape(run_quotient_ring(c, limit));
    return require_same_shape(run_singular(peer, c, PEER_ANSWER, limit));
}
