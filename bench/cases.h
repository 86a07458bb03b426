/* The benchmark cases. A file holds a title, then cases, as lines of a key and a value:
 *
 *     title         the heading of the table
 *     case          a name, which starts a case
 *     run           the verb and further arguments of the command, split at spaces
 *     arg           one more argument, which may hold spaces; one line for each
 *     vars, at      as the options of the same names
 *     f             a polynomial; one line for each
 *     system        a name for the variables and polynomials, by which later cases can have them
 *     systems-of    the path of another file, to take named systems from
 *     numerators    how many random numerators of 20 terms to give
 *     peers         the names of those to run beside it (contenders.h), the fastest first
 *     gp, singular  a line of the script for the peer of that name
 *     sizes         numbers, each of which makes a row of a growth table
 *     f-each        a polynomial for each $i from 1 to the size
 *
 * In a case with sizes, $n stands for the size, and [[text|separator]] for the text with $i from 1
 * to the size: [[(x+$i)|*]] is (x+1)*(x+2)*... A row is compared with the one before it if the two
 * have the same name.
 *
 * Keys before the first case hold for all cases. Lines starting with # are comments. */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include <stddef.h>

enum { MOST_WORDS = 256, MOST_CASES = 128 };

typedef struct {
    size_t count;
    const char *items[MOST_WORDS];
} word_list;

typedef struct {
    const char *name, *system, *vars, *at, *numerators, *each_f;
    word_list run, args, f, peers, gp, singular, sizes;
} bench_case;

typedef struct {
    const char *title;
    size_t count;
    bench_case cases[MOST_CASES];
    char *text; /* that all the strings lie in */
} case_file;

void read_cases(case_file *out, const char *path);
void add_word(word_list *list, const char *word);

/* A case with sizes at one of them. Its strings last until the next call. */
const bench_case *case_at_size(const bench_case *c, const char *size);

#endif
