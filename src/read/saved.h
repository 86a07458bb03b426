/* Reading a saved map: the JSON that lr_write_json writes for one. docs/formats.md has the format.
 */
#ifndef LR_READ_SAVED_H
#define LR_READ_SAVED_H

#include "read/read.h"
#include "solve/answer.h"

typedef struct {
    lr_frame frame;
    lr_map_report report;
    bool intact; /* the checksum matches; if not, the map does not count as proved */
} lr_saved_map;

/* Checks the form of the file, and none of its mathematics. A damaged, cut-off or newer file gives
 * LR_SYNTAX and a sentence that names it. The result does not refer to the source. */
LR_MUST_USE lr_status lr_read_saved_map(lr_pool *pool, lr_saved_map *out, const lr_source *source);

#endif
