/* The state of one call: its settings, its budget, its random numbers and its last failure. */
#ifndef LR_CORE_CONTEXT_H
#define LR_CORE_CONTEXT_H

#include "core/pool.h"

#include <stdatomic.h>

enum { LR_MESSAGE_SIZE = 1024 };

/* Called on the calling thread, some twenty times a second. Returns nonzero to cancel. */
typedef int (*lr_progress_callback)(void *data, const char *stage, uint64_t done, uint64_t total);

typedef struct {
    uint32_t threads;         /* at least 1 */
    uint32_t thread_delay_ms; /* no thread starts before a call has run this long */
    bool certify;  /* prove results over Q, where the default checks them at fresh primes */
    bool factored; /* give rational functions of parameters in their short form */
    uint64_t time_limit_ms; /* for each call; 0 for none */
    size_t memory_limit;    /* in bytes, for each call; 0 for none */
    lr_progress_callback progress;
    void *progress_data;
} lr_settings;

/* Bad luck on demand, for tests. */
typedef struct {
    atomic_size_t allocation; /* if k > 0, the k-th allocation from now fails */
    atomic_size_t checkpoint; /* if k > 0, the k-th checkpoint from now cancels */
    atomic_size_t zero_draws; /* this many random coefficients come out as 0 */
    atomic_size_t primes_left;
    const uint32_t
        *primes; /* odd primes, drawn before any random one, from the last to the first */
} lr_faults;

/* What the threads of one call have in common. */
typedef struct {
    lr_settings settings;
    lr_faults faults;
    atomic_int cancelled; /* may be set from any thread, or from a signal handler */
    atomic_int idle_threads;
    atomic_size_t bytes; /* counted only under a memory limit */
    uint64_t deadline_ns, threads_from_ns;
} lr_shared;

struct lr_context {
    lr_shared *shared;
    lr_pool *root;
    size_t (*count_limbs)(const lr_pool *root); /* the bytes that GMP holds below it */
    uint64_t random;
    bool reports; /* whether this is the thread that calls the progress callback */
    /* Set inside a parallel job, on the thread that began it: starts the threads that may start
     * now. */
    void (*recruit)(void *job);
    void *job;
    const char *stage;
    uint64_t done, total;
    uint64_t next_report_ns, next_census_ns;
    size_t limb_bytes; /* this context's part of shared->bytes that GMP holds */
    uint32_t allocations;
    lr_status status;
    char message[LR_MESSAGE_SIZE];
};

/* Starts a call: the clock, the memory count and the random numbers all begin afresh. `shared`
 * starts zeroed, keeps its settings between calls, and outlives the context. Its owner clears
 * `cancelled` after a call. */
void lr_context_start(lr_context *context, lr_shared *shared);

const lr_settings *lr_settings_of(const lr_pool *pool);

/* Calls the progress callback, if it is due and this is the thread to do it. */
void lr_context_report(lr_context *context);

/* Whether the call has run long enough for threads to start. */
bool lr_context_may_start_threads(const lr_context *context);

/* Counts a fault down, and tells what it stood at: 0 if it was not set. */
size_t lr_fault_take(atomic_size_t *counter);

/* For core/pool.c: would `more` bytes fit, may `bytes` be allocated, and that they were freed. */
LR_MUST_USE lr_status lr_context_checkpoint(lr_context *context);
LR_MUST_USE lr_status lr_context_has_room(lr_context *context, uint64_t more);
LR_MUST_USE lr_status lr_context_charge(lr_context *context, size_t bytes);
void lr_context_refund(lr_context *context, size_t bytes);

#endif
