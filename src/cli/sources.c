#include "cli/sources.h"

#include "cli/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16, NAME_SIZE = 48 };

/* Gives 0, or the error. */
static int read_all(int file, char **bytes, size_t *size, size_t limit)
{
    size_t capacity = 0;
    while (*size <= limit) {
        if (*size == capacity) {
            capacity = capacity > limit / 2 ? limit + 1 : capacity ? 2 * capacity : FIRST_CAPACITY;
            *bytes = reallocate(*bytes, capacity);
        }
        const ssize_t count = read(file, *bytes + *size, capacity - *size);
        if (count > 0)
            *size += (size_t)count;
        else if (count == 0 || errno != EINTR)
            return count == 0 ? 0 : errno;
    }
    return 0;
}

static outcome load_file(locres_source *out, char **bytes, const char *path, size_t limit)
{
    static bool input_taken;
    const bool standard = strcmp(path, "-") == 0;
    if (standard && input_taken)
        return refuse(BAD_USAGE, "standard input can be read only once");
    input_taken |= standard;
    *out = (locres_source){.name = standard ? "standard input" : path};
    const int file = standard ? STDIN_FILENO : open(path, O_RDONLY);
    const int error = file < 0 ? errno : read_all(file, bytes, &out->size, limit);
    out->bytes = *bytes;
    if (file >= 0 && !standard)
        close(file);
    if (error)
        return refuse(BAD_USAGE, "cannot read %s: %s", out->name, strerror(error));
    if (out->size > limit)
        return refuse(LIMIT_REACHED, "%s is past the limit of %zu bytes on the size of an input",
                      out->name, limit);
    return ANSWERED;
}

outcome sources_load(source_list *list, const argument_list *arguments, const char *noun,
                     size_t limit)
{
    sources_free(list);
    list->items = allocate(arguments->count * sizeof *list->items);
    list->owned = allocate(arguments->count * sizeof *list->owned);
    for (size_t i = 0; i < arguments->count; i++) {
        const char *text = arguments->items[i].text;
        list->owned[list->count++] = NULL;
        if (arguments->items[i].is_path) {
            TRY(load_file(&list->items[i], &list->owned[i], text, limit));
            continue;
        }
        list->owned[i] = allocate(NAME_SIZE);
        snprintf(list->owned[i], NAME_SIZE, "%s %zu", noun, i + 1);
        list->items[i] =
            (locres_source){text, strlen(text), arguments->count > 1 ? list->owned[i] : noun};
    }
    return ANSWERED;
}

void sources_free(source_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->owned[i]);
    free(list->items);
    free(list->owned);
    *list = (source_list){0};
}
