/* Arguments and files, as the sources that the library reads. */
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "cli/options.h"

/* Starts zeroed. */
typedef struct {
    size_t count;
    locres_source *items;
    char **owned; /* for each item, its bytes or its name */
} source_list;

/* Replaces the list. Messages call text from the command line "`noun` 1" and so on. Of a file, no
 * more than one byte past `limit` is loaded. */
outcome sources_load(source_list *list, const argument_list *arguments, const char *noun,
                     size_t limit);
void sources_free(source_list *list);

#endif
