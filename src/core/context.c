#include "core/context.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#define MILLISECOND UINT64_C(1000000)
#define REPORT_INTERVAL (50 * MILLISECOND)

/* Small allocations come too fast to read the clock at each. */
enum { ALLOCATIONS_PER_POLL = 16, SMALL_ALLOCATION = 4096 };

static uint64_t clock_ns(void)
{
    struct timespec now = {0};
#ifdef CLOCK_MONOTONIC
    clock_gettime(CLOCK_MONOTONIC, &now);
#else
    (void)timespec_get(&now, TIME_UTC);
#endif
    return (uint64_t)now.tv_sec * 1000 * MILLISECOND + (uint64_t)now.tv_nsec;
}

void lr_context_start(lr_context *context, lr_shared *shared)
{
    const lr_settings *settings = &shared->settings;
    const uint64_t now = clock_ns(), longest = UINT64_MAX / 2 / MILLISECOND;
    shared->deadline_ns = now + LR_MIN(settings->time_limit_ms, longest) * MILLISECOND;
    shared->threads_from_ns = now + settings->thread_delay_ms * MILLISECOND;
    atomic_store(&shared->idle_threads, settings->threads > 1 ? (int)settings->threads - 1 : 0);
    atomic_store(&shared->bytes, 0);
    *context = (lr_context){.shared = shared, .reports = true, .stage = "working"};
    context->next_report_ns = now + REPORT_INTERVAL;
}

bool lr_context_may_start_threads(const lr_context *context)
{
    const lr_shared *shared = context->shared;
    return !shared->settings.thread_delay_ms || clock_ns() >= shared->threads_from_ns;
}

void lr_record(lr_context *context, lr_status status, const char *format, ...)
{
    /* Through a copy, since an argument may be the last message. */
    char message[LR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)snprintf(context->message, sizeof context->message, "%s", message);
    context->status = status;
}

size_t lr_fault_take(atomic_size_t *counter)
{
    size_t value = atomic_load_explicit(counter, memory_order_relaxed);
    while (value && !atomic_compare_exchange_weak(counter, &value, value - 1))
        continue;
    return value;
}

static lr_status fail_cancelled(lr_context *context)
{
    lr_record(context, LR_CANCELLED, "cancelled");
    return LR_CANCELLED;
}

lr_status lr_context_has_room(lr_context *context, uint64_t more)
{
    const size_t limit = context->shared->settings.memory_limit;
    if (!limit || (more <= limit && atomic_load(&context->shared->bytes) <= limit - more))
        return LR_OK;
    lr_record(context, LR_LIMIT, "the memory limit of %zu bytes was reached", limit);
    return LR_LIMIT;
}

/* A library may not replace GMP's allocator, so we count what its numbers hold, now and then. */
static lr_status take_census(lr_context *context, uint64_t now)
{
    const size_t bytes = context->count_limbs(context->root);
    atomic_fetch_add(&context->shared->bytes, bytes - context->limb_bytes);
    context->limb_bytes = bytes;
    const uint64_t spent = clock_ns() - now;
    context->next_census_ns = now + LR_MAX(2 * MILLISECOND, 5 * spent);
    return lr_context_has_room(context, 0);
}

void lr_context_report(lr_context *context)
{
    const lr_settings *settings = &context->shared->settings;
    if (!settings->progress || !context->reports)
        return;
    const uint64_t now = clock_ns();
    if (now < context->next_report_ns)
        return;
    context->next_report_ns = now + REPORT_INTERVAL;
    if (settings->progress(settings->progress_data, context->stage, context->done, context->total))
        atomic_store(&context->shared->cancelled, 1);
}

static lr_status poll_budget(lr_context *context)
{
    const lr_settings *settings = &context->shared->settings;
    lr_context_report(context);
    if (context->recruit)
        context->recruit(context->job);
    if (atomic_load_explicit(&context->shared->cancelled, memory_order_relaxed))
        return fail_cancelled(context);
    if (!settings->time_limit_ms && !settings->memory_limit)
        return LR_OK;
    const uint64_t now = clock_ns();
    if (settings->time_limit_ms && now >= context->shared->deadline_ns) {
        lr_record(context, LR_LIMIT, "the time limit of %" PRIu64 " ms was reached",
                  settings->time_limit_ms);
        return LR_LIMIT;
    }
    if (settings->memory_limit && context->root && now >= context->next_census_ns)
        return take_census(context, now);
    return LR_OK;
}

lr_status lr_context_charge(lr_context *context, size_t bytes)
{
    if (bytes > SMALL_ALLOCATION || context->allocations++ % ALLOCATIONS_PER_POLL == 0)
        LR_TRY(poll_budget(context));
    if (context->shared->settings.memory_limit) {
        LR_TRY(lr_context_has_room(context, bytes));
        atomic_fetch_add(&context->shared->bytes, bytes);
    }
    return LR_OK;
}

void lr_context_refund(lr_context *context, size_t bytes)
{
    if (context && context->shared->settings.memory_limit)
        atomic_fetch_sub(&context->shared->bytes, bytes);
}

lr_status lr_context_checkpoint(lr_context *context)
{
    if (lr_fault_take(&context->shared->faults.checkpoint) == 1)
        return fail_cancelled(context);
    return poll_budget(context);
}
