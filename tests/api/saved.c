#include "support/api.h"
#include "support/shell.h"

#include <string.h>

/* The total residue of x^3*y by a saved map that has been verified, or the message. */
static const char *use_saved(lr_pool *pool, const char *bytes, size_t size)
{
    locres_ctx *ctx;
    locres_map *map = NULL;
    locres_exprs *phi = NULL, *total = NULL;
    locres_residues *residues = NULL;
    locres_text *text = NULL;
    CHECK_OK(locres_ctx_new(&ctx));
    const bool failed = locres_map_read(ctx, &map, &(locres_source){bytes, size, "m.json"}) ||
                        locres_map_verify(ctx, &(locres_guarantee){0}, map) ||
                        locres_exprs_parse(ctx, &phi, locres_map_ring(map), "x^3*y") ||
                        locres_map_apply(ctx, &residues, map, phi) ||
                        locres_residues_total(ctx, &total, residues, 0) ||
                        locres_exprs_write_item(ctx, &text, total, 0, LOCRES_TEXT);
    const char *result =
        failed ? test_format(pool, "%s", locres_ctx_message(ctx)) : test_keep(pool, text);
    locres_exprs_free(total);
    locres_residues_free(residues);
    locres_exprs_free(phi);
    locres_map_free(map);
    locres_ctx_free(ctx);
    return result;
}

static const char *use_edited(lr_pool *pool, const char *text, const char *old,
                              const char *replacement)
{
    const char *at = strstr(text, old);
    CHECK(at);
    text = test_format(pool, "%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old));
    return use_saved(pool, text, strlen(text));
}

/* These files are never to be changed: every later version must load them. */
TEST(maps_of_format_1_load)
{
    const char *plain = test_read_file(pool, "tests/data/format-1.json"),
               *symbolic = test_read_file(pool, "tests/data/format-1-parameters.json");
    char *wide = test_alloc(pool, 2 * strlen(plain), 1, LR_BYTES);
    CHECK_TEXT(use_saved(pool, plain, strlen(plain)), "-1");
    CHECK_TEXT(use_saved(pool, symbolic, strlen(symbolic)), "a^2*w");
    for (size_t i = 0; plain[i]; i++)
        wide[2 * i] = plain[i];
    CHECK_TEXT(use_saved(pool, wide, 2 * strlen(plain)), "-1");
    CHECK_TEXT(use_edited(pool, plain, "\n", "\r\n"), "-1");
}

TEST(damaged_cut_off_newer_and_wrong_maps_are_refused_by_name)
{
    const char *plain = test_read_file(pool, "tests/data/format-1.json"),
               *symbolic = test_read_file(pool, "tests/data/format-1-parameters.json");
    for (size_t size = 0; size < strlen(plain) - 1; size++)
        CHECK_HOLDS(use_saved(pool, plain, size), "cannot load the saved map m.json");
    CHECK_HOLDS(use_edited(pool, plain, "\"format\": 1", "\"format\": 3"),
                "m.json: it has format 3, which is newer");
    CHECK_HOLDS(use_edited(pool, plain, "\"operator\"", "\"op\""), "m.json: it is damaged");
    CHECK_HOLDS(use_edited(pool, plain, "1/8", "1/9"), "m.json is wrong");
    CHECK_HOLDS(use_edited(pool, plain, "\"multiplicity\": 2", "\"multiplicity\": 3"),
                "m.json is wrong");
    CHECK_HOLDS(use_edited(pool, symbolic, "\"coefficient\": \"", "\"coefficient\": \"a + "),
                "m.json is wrong");
    CHECK_HOLDS(use_edited(pool, symbolic, "\"degree\": 1", "\"degree\": 2"), "m.json is wrong");
}

TEST(a_saved_map_gives_what_its_denominators_give)
{
    static const test_question questions[] = {
        {.f = "x^2 + y^3, x*y - 1"},
        {.f = "x^2*(y - 1), y^3*(y - 1)", .at = "0, 0"},
        {.f = "(x^2 + 1)^2, y - x", .at = "I, I"},
        {.f = "(x^2 - a)*(x - 1), y^2 - x*sqrt(2)", .params = "a"},
        {.f = "x, x*y - 1"}};
    locres_ctx *ctx;
    CHECK_OK(locres_ctx_new(&ctx));
    for (size_t i = 0; i < LR_COUNT(questions); i++) {
        test_question q = questions[i];
        locres_text *saved;
        q.numerator = "x^3*y";
        CHECK_OK(test_save(ctx, &saved, &q));
        const char *text = test_keep(pool, saved), *direct = test_answer(pool, &q),
                   *arrow = strstr(direct, "=> ");
        CHECK_TEXT(use_saved(pool, text, strlen(text)), arrow ? arrow + 3 : direct);
    }
    locres_ctx_free(ctx);
}
