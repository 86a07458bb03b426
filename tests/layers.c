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

typedef struct {
    const char *name;
    size_t length, module;
} definition;

static size_t list_definitions(definition *out, size_t room, const module_graph *g)
{
    size_t count = 0;
    for (size_t module = 0; module < g->count; module++)
        for (const char *line = g->texts[module]; line; line = strchr(line, '\n')) {
            const char *name = defined_name(line += *line == '\n');
            CHECK(count < room);
            if (name)
                out[count++] = (definition){name, name_length(name), module};
        }
    return count;
}

/* Comments name functions too, but put no bracket after them. */
static void mark_calls(module_graph *g, size_t user, const definition *known, size_t count)
{
    for (const char *at = g->texts[user]; *at; at++) {
        const size_t length = at[0] == 'l' && at[1] == 'r' && at[2] == '_' ? name_length(at) : 0;
        for (size_t i = 0; length && at[length] == '(' && i < count; i++)
            if (known[i].length == length && known[i].module != user &&
                !memcmp(known[i].name, at, length))
                g->uses[user * g->count + known[i].module] = true;
    }
}

/* The path of a module on a circle, or NULL. */
static const char *module_on_a_circle(lr_pool *pool, module_graph *g)
{
    const size_t n = g->count;
    g->uses = test_alloc(pool, n * n, sizeof(bool), LR_BYTES);
    definition *known = test_alloc(pool, 64 * n, sizeof *known, LR_BYTES);
    const size_t count = list_definitions(known, 64 * n, g);
    for (size_t user = 0; user < n; user++)
        mark_calls(g, user, known, count);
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
