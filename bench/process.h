/* Running programs with a clock on them, and the files through which they are fed. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include <stdio.h>

/* Work files, in a folder that the benchmark makes and removes. */
typedef enum { SCRIPT_FILE, DATA_FILE, OUR_ANSWER, PEER_ANSWER, WORK_FILE_COUNT } work_file;

void make_work_folder(void);
const char *work_path(work_file file);
FILE *create_work_file(work_file file);
void close_work_file(FILE *file);

typedef enum { FINISHED, NOT_INSTALLED, TOO_SLOW, FAILED } outcome;

typedef struct {
    outcome outcome;
    double seconds;   /* on the wall, from start to exit */
    double megabytes; /* peak resident memory */
    double bytes;     /* of the output */
} measurement;

/* Runs a program from the PATH, with `input` (or nothing) as its standard input. */
measurement measure(const char *const *argv, const char *input, const char *output, double limit);

/* Allocated, and ended by a zero byte. */
char *read_file(const char *path);
_Noreturn void give_up(const char *what, const char *where);

#endif
