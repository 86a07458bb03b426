/* The benchmark cases. A file holds a title, then cases, as lines of a key and a value:
 *
 *     title       the heading of the table
 *     case        a name, which starts a case
 *     run         the verb and further arguments of the command, split at spaces
 *     vars, at    as the options of the same names
 *     f           a polynomial; one line for each
 *     numerators  how many random numerators of 20 terms to give
 *     peers       the names of those to run beside it (peers.h), the fastest first
 *
 * `run` and `peers` before the first case hold for all cases. Lines starting with # are comments.
 */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include <stddef.h>

enum { MOST_WORDS = 32, MOST_CASES = 128 };

typedef struct {
    size_t count;
    const char *items[MOST_WORDS];
} word_list;

typedef struct {
    const char *name, *vars, *at, *numerators;
    word_list run, f, peers;
} bench_case;

typedef struct {
    const char *title;
    size_t count;
    bench_case cases[MOST_CASES];
    char *text; /* that all the strings lie in */
} case_file;

void read_cases(case_file *out, const char *path);
void add_word(word_list *list, const char *word);

#endif
