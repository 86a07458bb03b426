#include "core/parallel.h"

#include "core/context.h"
#include "core/random.h"

#ifndef LR_THREADS
#define LR_THREADS 0
#endif

#if LR_THREADS
#include <pthread.h>
#include <time.h>
#endif

/* What one task leaves behind. */
typedef struct {
    lr_pool *pool;
    size_t limb_bytes;
} task_remains;

typedef struct parallel_job parallel_job;

/* One thread's share of a job. It stops at its first failure. */
typedef struct {
    parallel_job *job;
    lr_context context;
    lr_status status;
    size_t index;
#if LR_THREADS
    pthread_t thread;
#endif
} job_worker;

struct parallel_job {
    lr_task task;
    void *data;
    size_t count;
    uint64_t seed;
    atomic_size_t next;
    task_remains *remains;
    job_worker *workers; /* the first is the calling thread */
    size_t started, most;
#if LR_THREADS
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t finished;
    parallel_job *outer; /* the job of this thread that this one is nested in */
#endif
};

/* Runs the next task, and tells whether to go on. Tasks start in order, so when one fails all
 * those before it still run to their end. */
static bool run_next_task(job_worker *worker)
{
    parallel_job *job = worker->job;
    lr_context *context = &worker->context;
    worker->index = atomic_fetch_add(&job->next, 1);
    if (worker->index >= job->count)
        return false;
    context->random = lr_scramble(job->seed + worker->index);
    context->limb_bytes = 0;
    lr_pool *pool = lr_pool_root(context);
    worker->status = pool ? job->task(pool, worker->index, job->data) : context->status;
    job->remains[worker->index] = (task_remains){pool, context->limb_bytes};
    if (worker->status != LR_OK)
        atomic_store(&job->next, job->count);
    return worker->status == LR_OK;
}

#if LR_THREADS

static void *worker_main(void *argument)
{
    job_worker *worker = argument;
    parallel_job *job = worker->job;
    while (run_next_task(worker))
        continue;
    atomic_fetch_add(&worker->context.shared->idle_threads, 1);
    pthread_mutex_lock(&job->lock);
    job->finished++;
    pthread_cond_signal(&job->changed);
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

/* Starts threads while some are idle and more than `kept` tasks wait. If the system refuses one, we
 * do without. */
static void recruit_workers(parallel_job *job, size_t kept)
{
    const lr_context *caller = &job->workers[0].context;
    atomic_int *idle = &caller->shared->idle_threads;
    while (job->started < job->most && atomic_load(&job->next) + kept < job->count &&
           atomic_load(idle) > 0 && lr_context_may_start_threads(caller)) {
        job_worker *worker = &job->workers[job->started];
        *worker = (job_worker){.job = job, .context = {.shared = caller->shared}};
        if (atomic_fetch_sub(idle, 1) <= 0 ||
            pthread_create(&worker->thread, NULL, worker_main, worker)) {
            atomic_fetch_add(idle, 1);
            job->most = atomic_load(idle) > 0 ? job->started : job->most;
            return;
        }
        job->started++;
    }
}

/* A long task need not end before the others get their threads. The outer ones are the longest. */
static void recruit_during_task(void *data)
{
    parallel_job *job = data;
    if (job->outer)
        recruit_during_task(job->outer);
    recruit_workers(job, 0);
}

/* While it waits, the caller lends its place to nested jobs and goes on reporting progress. */
static void await_workers(parallel_job *job)
{
    enum { NAP_NS = 20000000, SECOND_NS = 1000000000 };
    lr_context *caller = &job->workers[0].context;
    atomic_fetch_add(&caller->shared->idle_threads, 1);
    pthread_mutex_lock(&job->lock);
    while (job->finished + 1 < job->started) {
        struct timespec until = {0};
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + NAP_NS) / SECOND_NS;
        until.tv_nsec = (until.tv_nsec + NAP_NS) % SECOND_NS;
        pthread_cond_timedwait(&job->changed, &job->lock, &until);
        lr_context_report(caller);
    }
    pthread_mutex_unlock(&job->lock);
    atomic_fetch_sub(&caller->shared->idle_threads, 1);
    for (size_t i = 1; i < job->started; i++)
        pthread_join(job->workers[i].thread, NULL);
}

static bool run_on_threads(parallel_job *job)
{
    if (job->most < 2 || pthread_mutex_init(&job->lock, NULL))
        return false;
    const bool ready = !pthread_cond_init(&job->changed, NULL);
    if (ready) {
        lr_context *caller = &job->workers[0].context;
        job->outer = caller->job;
        caller->job = job;
        caller->recruit = recruit_during_task;
        do
            recruit_workers(job, 1);
        while (run_next_task(job->workers));
        await_workers(job);
        pthread_cond_destroy(&job->changed);
    }
    pthread_mutex_destroy(&job->lock);
    return ready;
}

#else

static bool run_on_threads(parallel_job *job)
{
    (void)job;
    return false;
}

#endif

static lr_status gather_job(lr_pool *pool, const parallel_job *job)
{
    lr_context *context = lr_pool_context(pool);
    for (size_t i = 0; i < job->count; i++) {
        if (job->remains[i].pool)
            lr_pool_move(job->remains[i].pool, pool);
        context->limb_bytes += job->remains[i].limb_bytes;
    }
    context->next_report_ns = job->workers[0].context.next_report_ns;
    const job_worker *failed = NULL;
    for (const job_worker *w = job->workers; w < job->workers + job->started; w++)
        if (w->status != LR_OK && (!failed || w->index < failed->index))
            failed = w;
    return failed ? LR_FAIL(pool, failed->status, "%s", failed->context.message) : LR_OK;
}

lr_status lr_parallel_for(lr_pool *pool, size_t count, lr_task task, void *data)
{
    parallel_job job = {.task = task, .data = data, .count = count, .started = 1};
    job.seed = lr_random(pool);
    job.most = LR_MAX(1, LR_MIN(count, lr_settings_of(pool)->threads));
    LR_NEW(job.remains, pool, count);
    LR_NEW(job.workers, pool, job.most);
    job.workers[0] = (job_worker){.job = &job, .context = *lr_pool_context(pool)};
    if (!run_on_threads(&job))
        while (run_next_task(job.workers))
            continue;
    LR_TRY(gather_job(pool, &job));
    lr_free(job.remains);
    lr_free(job.workers);
    return LR_OK;
}

size_t lr_parallel_width(const lr_pool *pool)
{
    const lr_context *context = lr_pool_context(pool);
    const int idle = atomic_load(&context->shared->idle_threads);
    return LR_THREADS && idle > 0 && lr_context_may_start_threads(context) ? (size_t)idle + 1 : 1;
}

lr_status lr_parallel_share(lr_pool *pool, size_t count, lr_task task, void *data)
{
    const uint64_t random = lr_pool_context(pool)->random;
    const lr_status status = lr_parallel_for(pool, count, task, data);
    lr_pool_context(pool)->random = random;
    return status;
}

typedef struct {
    lr_range_task task;
    void *data;
    size_t count, length;
} range_job;

static lr_status run_range(lr_pool *pool, size_t index, void *data)
{
    const range_job *job = data;
    const size_t first = index * job->length;
    return job->task(pool, first, LR_MIN(first + job->length, job->count), job->data);
}

/* Several ranges to a thread even out their costs. */
lr_status lr_parallel_ranges(lr_pool *pool, size_t count, size_t least, lr_range_task task,
                             void *data)
{
    enum { RANGES_PER_THREAD = 16 };
    const size_t threads = lr_settings_of(pool)->threads;
    range_job job = {task, data, count, LR_MAX(least, count / threads / RANGES_PER_THREAD + 1)};
    if (threads == 1 || count <= job.length)
        return task(pool, 0, count, data);
    return lr_parallel_share(pool, (count + job.length - 1) / job.length, run_range, &job);
}
