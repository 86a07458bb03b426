/* Each folder of src/ includes only those before it. Runs in the project's root. */
#include "support/test.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

static const char *const LAYERS[] = {
    "core/",    "arith/",    "linalg/",  "numeric/",     "poly/",       "factor/",
    "expr/",    "notation/", "exact/",   "series/",      "groebner/",   "syzygy/",
    "primdec/", "weyl/",     "residue/", "interpolate/", "parametric/", "solve/",
    "write/",   "read/",     "api/",     "cli/"};
enum { API = LR_COUNT(LAYERS) - 2, CLI, NO_LAYER };

static bool starts_with(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

static size_t layer_of(const char *path)
{
    size_t layer = 0;
    while (layer < NO_LAYER && !starts_with(path, LAYERS[layer]))
        layer++;
    return layer;
}

static bool may_include(const char *path, const char *header)
{
    const size_t own = layer_of(path), other = layer_of(header);
    if (starts_with(header, "locres.h"))
        return own == API || own == CLI;
    if (starts_with(path, "residue/dmodule/") && starts_with(header, "residue/duality/"))
        return false;
    return own == CLI ? other == CLI : other <= own && own != NO_LAYER;
}

static void check_includes(const char *path)
{
    static const char directive[] = "#include \"";
    char line[256];
    bool allowed = true;
    FILE *file = fopen(path, "r");
    CHECK(file);
    while (allowed && fgets(line, sizeof line, file))
        allowed = !starts_with(line, directive) ||
                  may_include(path + strlen("src/"), line + strlen(directive));
    (void)fclose(file);
    if (!allowed)
        test_fail(path, 0, "%s", line);
}

TEST(folders_include_only_earlier_ones)
{
    glob_t files;
    CHECK(!glob("src/*/*.[ch]", 0, NULL, &files) &&
          !glob("src/*/*/*.[ch]", GLOB_APPEND, NULL, &files));
    for (size_t i = 0; i < files.gl_pathc; i++)
        check_includes(files.gl_pathv[i]);
    globfree(&files);
    CHECK(!may_include("poly/poly.c", "groebner/f4.h") &&
          !may_include("cli/main.c", "core/pool.h"));
}
