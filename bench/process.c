/* wait4 tells one child's peak memory, and is not in POSIX. */
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)
#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATH_SIZE = 64, EXIT_NOT_FOUND = 127 };

static char folder[] = "/tmp/locres-bench-XXXXXX";
static char paths[WORK_FILE_COUNT][PATH_SIZE];
static volatile sig_atomic_t child;

void give_up(const char *what, const char *where)
{
    (void)fprintf(stderr, "bench: %s: %s\n", what, where);
    exit(1);
}

static void remove_work_folder(void)
{
    for (int i = 0; i < WORK_FILE_COUNT; i++)
        (void)remove(paths[i]);
    (void)remove(folder);
}

void make_work_folder(void)
{
    if (!mkdtemp(folder) || atexit(remove_work_folder))
        give_up("cannot make", folder);
    for (int i = 0; i < WORK_FILE_COUNT; i++)
        (void)snprintf(paths[i], PATH_SIZE, "%s/%d", folder, i);
}

const char *work_path(work_file file)
{
    return paths[file];
}

FILE *create_work_file(work_file file)
{
    FILE *stream = fopen(paths[file], "w");
    if (!stream)
        give_up("cannot write", paths[file]);
    return stream;
}

void close_work_file(FILE *file)
{
    if (ferror(file) || fclose(file))
        give_up("cannot write in", folder);
}

char *read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    const long size = file && !fseek(file, 0, SEEK_END) ? ftell(file) : -1;
    char *text = size < 0 ? NULL : calloc((size_t)size + 1, 1);
    if (!text || fseek(file, 0, SEEK_SET) || fread(text, 1, (size_t)size, file) != (size_t)size)
        give_up("cannot read", path);
    (void)fclose(file);
    return text;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void end_child(int signal)
{
    (void)signal;
    kill((pid_t)child, SIGKILL);
}

static void set_timer(double seconds)
{
    const time_t whole = (time_t)seconds;
    const struct itimerval timer = {
        .it_value = {whole, (suseconds_t)(1e6 * (seconds - (double)whole))}};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = end_child, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_REAL, &timer, NULL);
}

static _Noreturn void become(const char *const *argv, int input, int output)
{
    char *const *arguments; /* execvp changes no string, though its type would let it */
    memcpy(&arguments, &argv, sizeof arguments);
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    execvp(argv[0], arguments);
    _exit(errno == ENOENT ? EXIT_NOT_FOUND : 1);
}

static outcome outcome_of(int status)
{
    if (WIFSIGNALED(status))
        return WTERMSIG(status) == SIGKILL ? TOO_SLOW : FAILED;
    return !WEXITSTATUS(status)                    ? FINISHED
           : WEXITSTATUS(status) == EXIT_NOT_FOUND ? NOT_INSTALLED
                                                   : FAILED;
}

measurement measure(const char *const *argv, const char *input, const char *output, double limit)
{
    const int in = open(input ? input : "/dev/null", O_RDONLY);
    const int out = open(output, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    struct rusage usage;
    int status;
    const double start = now();
    child = in < 0 || out < 0 ? -1 : fork();
    if (child < 0)
        give_up("cannot start", argv[0]);
    if (!child)
        become(argv, in, out);
    set_timer(limit);
    if (wait4((pid_t)child, &status, 0, &usage) < 0)
        give_up("cannot wait for", argv[0]);
    const double seconds = now() - start;
    set_timer(0);
    const off_t bytes = lseek(out, 0, SEEK_END);
    close(in);
    close(out);
    return (measurement){outcome_of(status), seconds, (double)usage.ru_maxrss / 1024,
                         (double)bytes};
}
