#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for setitimer */
#include "cli/process.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#endif

static atomic_int progress_shown, ending;
static char timeout_message[80];
static size_t gmp_limit;
static atomic_size_t gmp_bytes;

/* ---- Standard error. All but `refuse` are safe in a signal handler. */

static void write_error(const char *text)
{
    if (write(STDERR_FILENO, text, strlen(text)) < 0)
        return; /* there is nowhere left to complain */
}

static void clear_progress(void)
{
    if (atomic_exchange(&progress_shown, 0))
        write_error("\r\033[K");
}

outcome refuse(outcome code, const char *format, ...)
{
    va_list arguments;
    clear_progress();
    va_start(arguments, format);
    fputs("locres: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return code;
}

/* No answer is written before all of it exists, so there is nothing to undo. Unlike cancelling,
 * this also takes effect in the middle of a huge multiplication, or of a read that blocks. */
static _Noreturn void end_now(outcome code, const char *message)
{
    if (!atomic_exchange(&ending, 1)) {
        clear_progress();
        write_error(message);
    }
    _exit((int)code);
}

/* ---- Memory */

void *reallocate(void *block, size_t size)
{
    void *moved = realloc(block, size ? size : 1);
    if (!moved)
        end_now(LIMIT_REACHED, "locres: out of memory\n");
    return moved;
}

void *allocate(size_t size)
{
    return reallocate(NULL, size);
}

/* The library can count GMP's memory only now and then; here we see each request. */
static void count_gmp_bytes(size_t old_size, size_t size)
{
    if (gmp_limit && atomic_fetch_add(&gmp_bytes, size - old_size) + (size - old_size) > gmp_limit)
        end_now(LIMIT_REACHED, "locres: the memory limit was reached\n");
}

static void *gmp_allocate(size_t size)
{
    count_gmp_bytes(0, size);
    return allocate(size);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size)
{
    count_gmp_bytes(old_size, size);
    return reallocate(block, size);
}

static void gmp_release(void *block, size_t size)
{
    count_gmp_bytes(size, 0);
    free(block);
}

#ifdef __GLIBC__
static bool is_unlimited(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}
#endif

/* Each prime frees what the next one asks for again. Memory that goes back to the system in between
 * costs a page fault for every page. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    enum { MEGABYTE = 1 << 20 };
    mallopt(M_TRIM_THRESHOLD, 256 * MEGABYTE);
    mallopt(M_MMAP_THRESHOLD, 32 * MEGABYTE);
    /* A thread's heaps have 64 MB. With a smaller pad they grow a page at a time, and go when they
     * are empty. The pad costs only addresses. */
    const bool has_addresses =
        sizeof(void *) >= 8 && is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA);
    mallopt(M_TOP_PAD, has_addresses ? 64 * MEGABYTE : MEGABYTE);
#endif
}

/* ---- Signals */

static void on_signal(int number)
{
    if (number == SIGALRM)
        end_now(LIMIT_REACHED, timeout_message);
    end_now(INTERRUPTED, "locres: interrupted\n");
}

static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void start_timer(double seconds)
{
    const double longest = 1e8;
    const uint64_t microseconds = (uint64_t)((seconds < longest ? seconds : longest) * 1e6) + 1;
    const struct itimerval timer = {
        .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)}};
    sigset_t alarm_only;
    snprintf(timeout_message, sizeof timeout_message,
             "locres: timeout: the time limit of %g s was reached\n", seconds);
    set_handler(SIGALRM, on_signal);
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
    setitimer(ITIMER_REAL, &timer, NULL);
}

/* A shell starts a background job with Ctrl-C ignored, and it should stay so. */
static void catch_interrupt(void)
{
    struct sigaction before;
    if (sigaction(SIGINT, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        set_handler(SIGINT, on_signal);
}

/* ---- Progress */

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int show_progress(void *data, const char *stage, uint64_t done, uint64_t total)
{
    const double elapsed = clock_seconds() - *(const double *)data;
    char count[48] = "", line[128];
    if (elapsed < 1)
        return 0;
    if (total > 0)
        snprintf(count, sizeof count, ": %" PRIu64 " of %" PRIu64, done, total);
    else if (done > 0)
        snprintf(count, sizeof count, ": %" PRIu64, done);
    snprintf(line, sizeof line, "\r[%.0f s] %.40s%s\033[K", elapsed, stage, count);
    atomic_store(&progress_shown, 1);
    write_error(line);
    return 0;
}

static void start_progress(locres_ctx *ctx)
{
    static double start;
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0))
        return;
    start = clock_seconds();
    locres_ctx_set_progress(ctx, show_progress, &start);
}

void process_start(locres_ctx *ctx, const options *o)
{
    keep_freed_memory();
    gmp_limit = o->max_memory;
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, gmp_release);
    catch_interrupt();
    if (o->timeout > 0)
        start_timer(o->timeout);
    start_progress(ctx);
}

/* ---- Standard output */

/* Gives 0, or the error. `*written` counts the bytes that went out. */
static int write_all(const char *text, size_t size, size_t *written)
{
    while (*written < size) {
        const ssize_t count = write(STDOUT_FILENO, text + *written, size - *written);
        if (count >= 0)
            *written += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

/* Cuts our bytes off the end of the file, unless someone has written after them. */
static void take_back(size_t written)
{
    struct stat file;
    const off_t end = lseek(STDOUT_FILENO, 0, SEEK_CUR);
    if (fstat(STDOUT_FILENO, &file) == 0 && file.st_size == end &&
        ftruncate(STDOUT_FILENO, end - (off_t)written) == 0)
        lseek(STDOUT_FILENO, 0, SEEK_END);
}

outcome deliver(const char *text, size_t size)
{
    struct stat file;
    size_t written = 0;
    const bool to_file = fstat(STDOUT_FILENO, &file) == 0 && S_ISREG(file.st_mode);
    set_handler(SIGALRM, SIG_IGN);
    set_handler(SIGPIPE, SIG_IGN);
    if (to_file) {
        set_handler(SIGINT, SIG_IGN);
        set_handler(SIGXFSZ, SIG_IGN);
    }
    clear_progress();
    int error = write_all(text, size, &written);
    if (error && to_file && written > 0)
        take_back(written);
    if (!error && close(STDOUT_FILENO) != 0)
        error = errno;
    return error ? refuse(LIMIT_REACHED, "cannot write the answer: %s", strerror(error)) : ANSWERED;
}
