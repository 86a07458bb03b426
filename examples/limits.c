/* A time limit and a cancellation end a call that would never finish, and leave the context usable.
 * It prints
 *
 *     the time limit of 100 ms was reached
 *     cancelled
 *     1 component
 */
#include <locres.h>
#include <stdio.h>

/* A signal handler or another thread could call locres_ctx_cancel in the same way. */
static int on_progress(void *ctx, const char *stage, uint64_t done, uint64_t total)
{
    (void)stage, (void)done, (void)total;
    locres_ctx_cancel(ctx);
    return 0;
}

static void try_map(locres_ctx *ctx, const char *denominators)
{
    locres_exprs *f = NULL;
    locres_map *map = NULL;
    if (locres_exprs_parse(ctx, &f, NULL, denominators) || locres_map_compute(ctx, &map, f, NULL))
        puts(locres_ctx_message(ctx));
    else
        printf("%zu component\n", locres_map_count(map));
    locres_map_free(map);
    locres_exprs_free(f);
}

int main(void)
{
    const char *huge = "x^60 + y^59*z + 1, y^60 + z^59*x + x*y + 2, z^60 + x^59*y + x + 3";
    locres_ctx *ctx;
    if (locres_ctx_new(&ctx))
        return 1;

    locres_ctx_set_time_limit(ctx, 100);
    try_map(ctx, huge);

    locres_ctx_set_time_limit(ctx, 0);
    locres_ctx_set_progress(ctx, on_progress, ctx);
    try_map(ctx, huge);

    locres_ctx_set_progress(ctx, NULL, NULL);
    try_map(ctx, "x^2, y^3");
    locres_ctx_free(ctx);
    return 0;
}
