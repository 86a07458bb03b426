/* The declarations that make an answer a script for another program. */
#ifndef LR_WRITE_SCRIPT_H
#define LR_WRITE_SCRIPT_H

#include "write/write.h"

/* Declares the ring or the symbols, starts the assignment to `answer`, and gives the notation for
 * its value. Gives false after a failure, which sticks to the buffer. */
bool lr_script_begin(lr_buffer *buffer, lr_notation *notation, const lr_answer *report,
                     lr_format format);

#endif
