/* run-bench COMMAND [WORD...] prints a Markdown table for each file of bench/cases. With words, it
 * runs only the cases whose name or file has one of them. Start it in the project's root. The
 * variable PEER_SECONDS says when to stop a peer. */
#include "contenders.h"

#include <glob.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RUNS = 9, LIMIT_SECONDS = 300, NAME_SIZE = 256 };

typedef struct {
    size_t count;
    double log_sum, least;
} ratio_summary;

static const char *command;
static double peer_seconds = LIMIT_SECONDS;

static int faster_first(const void *a, const void *b)
{
    const double x = ((const measurement *)a)->seconds, y = ((const measurement *)b)->seconds;
    return (x > y) - (x < y);
}

/* The median of as many runs as start within two seconds. A NULL peer is the command itself. The
 * gain from a thread is no larger than the noise of one run, so it takes at least five. */
static measurement median_run(const char *peer, const bench_case *c, double limit)
{
    measurement runs[MOST_RUNS];
    const size_t fewest = c->peers.count && !strcmp(c->peers.items[0], "one-thread") ? 5 : 1;
    size_t count = 0;
    for (double spent = 0; count < MOST_RUNS && (spent < 2 || count < fewest);
         spent += runs[count++].seconds) {
        runs[count] = peer ? run_peer(command, peer, c, limit) : run_ours(command, c, limit);
        if (runs[count].outcome != FINISHED)
            return runs[count];
    }
    qsort(runs, count, sizeof *runs, faster_first);
    return runs[count / 2];
}

/* msolve does the same for a total as for a map, so it solves each named system once. */
static measurement time_peer(const char *peer, const bench_case *c, double limit)
{
    static struct {
        char system[NAME_SIZE];
        measurement m;
    } solved[MOST_CASES];
    size_t i = 0;
    if (!c->system || strcmp(peer, "msolve") != 0)
        return median_run(peer, c, limit);
    while (i + 1 < MOST_CASES && *solved[i].system && strcmp(solved[i].system, c->system) != 0)
        i++;
    if (strcmp(solved[i].system, c->system) != 0)
        solved[i].m = median_run(peer, c, limit);
    (void)snprintf(solved[i].system, NAME_SIZE, "%s", c->system);
    return solved[i].m;
}

/* NULL if none finishes. A peer is stopped once it is slower than an earlier one. */
static const char *fastest_peer(measurement *best, const bench_case *c)
{
    const char *name = NULL;
    *best = (measurement){.outcome = NOT_INSTALLED, .seconds = peer_seconds};
    for (size_t i = 0; i < c->peers.count; i++) {
        const measurement m = time_peer(c->peers.items[i], c, best->seconds);
        if (m.outcome == FAILED)
            give_up("a peer failed or disagrees", c->name);
        if (m.outcome == FINISHED && m.seconds < best->seconds) {
            name = c->peers.items[i];
            *best = m;
        } else if (m.outcome == TOO_SLOW && !name) {
            best->outcome = TOO_SLOW;
        }
    }
    return name;
}

/* The size, and by what factors the time, the memory and the answer grew from the row before. */
static void print_growth(const bench_case *c, const char *size, measurement ours)
{
    static char last_name[NAME_SIZE];
    static measurement last;
    printf(" %s | %.4f | %.0f | %.0f |", size, ours.seconds, ours.megabytes, ours.bytes);
    if (!strcmp(c->name, last_name))
        printf(" %.1f | %.1f | %.1f |", ours.seconds / last.seconds,
               ours.megabytes / last.megabytes, ours.bytes / last.bytes);
    else
        printf(" | | |");
    (void)snprintf(last_name, sizeof last_name, "%s", c->name);
    last = ours;
}

/* `size` is NULL unless this is a growth table. */
static void print_row(ratio_summary *summary, const bench_case *c, const char *size,
                      bool with_peers)
{
    const measurement ours = median_run(NULL, c, LIMIT_SECONDS);
    if (ours.outcome != FINISHED)
        give_up("no answer", c->name);
    printf("| %s |", c->name);
    if (size)
        print_growth(c, size, ours);
    else
        printf(" %.4f | %.0f |", ours.seconds, ours.megabytes);
    measurement theirs;
    const char *peer = fastest_peer(&theirs, c);
    if (peer) {
        const double ratio = theirs.seconds / ours.seconds;
        printf(" %s | %.3f | %.0f | %.1f |", peer, theirs.seconds, theirs.megabytes, ratio);
        summary->log_sum += log(ratio);
        summary->least = summary->count++ ? fmin(summary->least, ratio) : ratio;
    } else if (theirs.outcome == TOO_SLOW) {
        printf(" stopped | > %.0f | | > %.0f |", peer_seconds, floor(peer_seconds / ours.seconds));
    } else if (with_peers) {
        printf(" none | | | |");
    }
    printf("\n");
    (void)fflush(stdout);
}

static bool has_any(const char *text, char *const *words)
{
    for (; *words; words++)
        if (strstr(text, *words))
            return true;
    return false;
}

static void print_heading(const char *title, bool with_sizes, bool with_peers)
{
    printf("\n### %s\n\n| case |%s%s\n| --- | ---: | ---: |%s%s\n", title,
           with_sizes ? " size | seconds | MB | answer, bytes | time × | MB × | answer × |"
                      : " seconds | MB |",
           with_peers ? " fastest peer | seconds | MB | ratio |" : "",
           with_sizes ? " ---: | ---: | ---: | ---: | ---: |" : "",
           with_peers ? " --- | ---: | ---: | ---: |" : "");
}

static void print_table(const char *path, char *const *words)
{
    static case_file file;
    ratio_summary summary = {0};
    size_t rows = 0;
    read_cases(&file, path);
    const bool with_sizes = file.cases[0].sizes.count;
    bool with_peers = false;
    for (size_t i = 0; i < file.count; i++)
        with_peers |= file.cases[i].peers.count > 0;
    for (const bench_case *c = file.cases; c < file.cases + file.count; c++) {
        if (*words && !has_any(path, words) && !has_any(c->name, words) &&
            !(c->system && has_any(c->system, words)))
            continue;
        if (!rows++)
            print_heading(file.title, with_sizes, with_peers);
        if (with_sizes != (c->sizes.count > 0))
            give_up("either all cases of a file have sizes, or none", c->name);
        if (!with_sizes)
            print_row(&summary, c, NULL, with_peers);
        for (const char *const *size = c->sizes.items; *size; size++)
            print_row(&summary, case_at_size(c, *size), *size, with_peers);
    }
    if (summary.count)
        printf("\nRatio: geometric mean %.1f, least %.1f.\n",
               exp(summary.log_sum / (double)summary.count), summary.least);
    free(file.text);
}

int main(int argc, char **argv)
{
    glob_t files;
    if (argc < 2 || glob("bench/cases/*.txt", 0, NULL, &files))
        give_up("usage, in the project's root", "run-bench COMMAND [WORD...]");
    command = argv[1];
    const char *limit = getenv("PEER_SECONDS");
    if (limit && strtod(limit, NULL) > 0)
        peer_seconds = strtod(limit, NULL);
    make_work_folder();
    for (size_t i = 0; i < files.gl_pathc; i++)
        print_table(files.gl_pathv[i], argv + 2);
    globfree(&files);
    return 0;
}
