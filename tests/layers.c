/* Each folder of src/ includes only those before it, and no modules call each other in a circle.
 * Runs in the project's root. */
#include "support/shell.h"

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

/* ---- Circles. A module uses another if it names something that the other defines. */

typedef struct {
    size_t count;
    char **paths;
    const char **texts;
    bool *uses; /* count by count */
} module_graph;

static size_t name_length(const char *text)
{
    return strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789_");
}

/* A definition is the last name before a bracket or an = on a line that starts at the margin. */
static const char *defined_name(const char *line)
{
    const char *end = line + strcspn(line, "(=\n"), *start;
    if (!name_length(line) || starts_with(line, "static") || starts_with(line, "typedef") ||
        *end == '\n')
        return NULL;
    for (end -= end[-1] == ' ', start = end; start > line && name_length(start - 1);)
        start--;
    return starts_with(start, "lr_") ? start : NULL;
}

/* Comments name functions too, but put no bracket after them. */
static bool calls(const char *text, const char *name)
{
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name))
        if (at[strlen(name)] == '(')
            return true;
    return false;
}

static void mark_users(lr_pool *pool, module_graph *g, size_t used)
{
    for (const char *line = g->texts[used]; line; line = strchr(line, '\n')) {
        const char *name = defined_name(line += *line == '\n');
        if (name)
            name = test_format(pool, "%.*s", (int)name_length(name), name);
        for (size_t user = 0; name && user < g->count; user++)
            if (user != used && !g->uses[user * g->count + used])
                g->uses[user * g->count + used] = calls(g->texts[user], name);
    }
}

/* The path of a module on a circle, or NULL. */
static const char *module_on_a_circle(lr_pool *pool, module_graph *g)
{
    const size_t n = g->count;
    g->uses = test_alloc(pool, n * n, sizeof(bool), LR_BYTES);
    for (size_t used = 0; used < n; used++)
        mark_users(pool, g, used);
    for (size_t via = 0; via < n; via++)
        for (size_t from = 0; from < n; from++)
            for (size_t to = 0; g->uses[from * n + via] && to < n; to++)
                g->uses[from * n + to] |= g->uses[via * n + to];
    for (size_t i = 0; i < n; i++)
        if (g->uses[i * n + i])
            return g->paths[i];
    return NULL;
}

TEST(no_modules_call_each_other_in_a_circle)
{
    glob_t files;
    CHECK(!glob("src/*/*.c", 0, NULL, &files) && !glob("src/*/*/*.c", GLOB_APPEND, NULL, &files));
    module_graph g = {files.gl_pathc, files.gl_pathv,
                      test_alloc(pool, files.gl_pathc, sizeof(char *), LR_BYTES), NULL};
    for (size_t i = 0; i < g.count; i++)
        g.texts[i] = test_read_file(pool, g.paths[i]);
    const char *path = module_on_a_circle(pool, &g);
    path = test_format(pool, "%s", path ? path : "none");
    globfree(&files);
    CHECK_TEXT(path, "none");

    const char *texts[] = {"int lr_a(void)\n{ lr_b(); }\n", "int lr_b(void)\n{ lr_a(); }\n"};
    char first[] = "a.c", second[] = "b.c", *paths[] = {first, second};
    CHECK(module_on_a_circle(pool, &(module_graph){2, paths, texts, NULL}) == first);
}
