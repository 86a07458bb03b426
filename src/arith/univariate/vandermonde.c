/* Let q_i be the product of z - w over all nodes w but w_i. Combining the equations by the
 * coefficients of z q_i(z) kills every unknown but number i. */
#include "arith/univariate/vandermonde.h"

#include "arith/modular.h"

#include <string.h>

/* The product of all z - w, from the leading coefficient down. */
static lr_status vandermonde_master(lr_pool *pool, uint32_t **out, const lr_field *prime,
                                    const uint32_t *nodes, size_t count)
{
    uint32_t *master, *before;
    LR_NEW(master, pool, count + 1);
    LR_NEW(before, pool, count + 1);
    master[0] = 1;
    for (size_t i = 0; i < count; i++) {
        LR_TRY(lr_checkpoint(pool));
        const uint32_t opposite = lr_mod_sub(0, nodes[i], prime->moduli.p.lane[0]);
        memcpy(before, master, (i + 1) * sizeof *master);
        lr_vector_addmul(prime, master + 1, &opposite, before, i + 1);
    }
    *out = master;
    return LR_OK;
}

/* The q_i of sixteen nodes, ascending, by synthetic division; `scale` is 1 / (w_i q_i(w_i)). */
static lr_status vandermonde_divide(lr_pool *pool, lr_lanes *quotients, lr_lanes *scale,
                                    const lr_field *lanes, const uint32_t *master,
                                    const lr_lanes *nodes, size_t count)
{
    *scale = (lr_lanes){{0}};
    for (size_t j = count; j-- > 0;) {
        for (size_t lane = 0; lane < LR_LANES; lane++)
            quotients[j].lane[lane] = master[count - 1 - j];
        if (j + 1 < count)
            lr_vector_addmul(lanes, &quotients[j], nodes, &quotients[j + 1], 1);
        lanes->add(lanes, scale, &quotients[j], 1);
        lanes->scale(lanes, scale, nodes, 1);
    }
    return lanes->invert(pool, lanes, scale, scale);
}

lr_status lr_vandermonde_solve(lr_pool *pool, uint32_t **out, const lr_field *prime,
                               const uint32_t *nodes, const uint32_t *values, size_t count,
                               size_t width)
{
    LR_NEW(*out, pool, count * width);
    LR_SCRATCH(scratch, pool);
    const lr_field *lanes;
    uint32_t *master, *weights;
    lr_lanes *quotients;
    LR_TRY(lr_lane_field(scratch, &lanes, &prime->moduli.p));
    LR_TRY(vandermonde_master(scratch, &master, prime, nodes, count));
    LR_NEW(quotients, scratch, count);
    LR_NEW(weights, scratch, count);
    for (size_t first = 0; first < count; first += LR_LANES) {
        lr_lanes batch, scale;
        for (size_t lane = 0; lane < LR_LANES; lane++)
            batch.lane[lane] = nodes[LR_MIN(first + lane, count - 1)];
        LR_TRY(vandermonde_divide(scratch, quotients, &scale, lanes, master, &batch, count));
        lanes->scale(lanes, quotients, &scale, count);
        for (size_t lane = 0; lane < LR_LANES && first + lane < count; lane++) {
            LR_TRY(lr_checkpoint(scratch));
            for (size_t j = 0; j < count; j++)
                weights[j] = quotients[j].lane[lane];
            prime->combine(prime, *out + (first + lane) * width, weights, values, count, width,
                           width);
        }
    }
    return lr_pool_end(scratch);
}
