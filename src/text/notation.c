/* Names, respelled so that another program takes each as one symbol of its own. */
#include "text/write.h"

lr_status lr_notation_init(lr_pool *pool, lr_notation *out, lr_format format,
                           const char *const *names, uint32_t count)
{
    *out = (lr_notation){format, count, names};
    return lr_checkpoint(pool);
}
