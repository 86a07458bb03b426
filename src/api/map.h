/* What is behind the handles for residue maps and residues. */
#ifndef LR_API_MAP_H
#define LR_API_MAP_H

#include "api/handles.h"
#include "parametric/parametric.h"

struct locres_map {
    lr_store *store;
    locres_ring ring;
    lr_map_report report;   /* its denominators are as typed */
    const lr_map *rational; /* the same map in the ring's order, or NULL if it is not over Q */
    lr_exprs near;          /* if not empty, only the zero nearest to this point is wanted */
    bool without_operators;
};

struct locres_residues {
    lr_store *store;
    locres_ring ring;
    const locres_map *map; /* NULL if there are only totals */
    lr_residues_report report;
    lr_guarantee guarantee;
};

/* ---- Computing maps (map.c) */

/* Gives LR_ARGUMENT unless there is a polynomial for each variable, and the constants are sound. */
LR_MUST_USE lr_status lr_check_denominators(locres_ctx *ctx, const locres_ring *ring,
                                            const lr_exprs *denominators);
/* Denominators that passed that check, over Q and otherwise. The first is in ctx->pool. */
LR_MUST_USE lr_status lr_system_of(locres_ctx *ctx, lr_system *out, const locres_ring *ring,
                                   const lr_exprs *denominators);
lr_parametric_system lr_parametric_system_of(const locres_ring *ring, const lr_exprs *denominators);

/* Only a map that is not over Q is ever left `without_operators`. */
LR_MUST_USE lr_status lr_map_handle(locres_ctx *ctx, locres_map **out,
                                    const locres_exprs *denominators, const locres_exprs *at,
                                    bool without_operators);
/* The map of one of the components. */
LR_MUST_USE lr_status lr_map_part(locres_ctx *ctx, locres_map **out, const locres_map *map,
                                  size_t component);
/* Gives LR_ARGUMENT if the map is without them. */
LR_MUST_USE lr_status lr_check_operators(locres_ctx *ctx, const locres_map *map);

/* ---- Applying them (residues.c) */

/* A handle that keeps the map, with room for `count` results. */
LR_MUST_USE lr_status lr_residues_handle(locres_ctx *ctx, locres_residues **out,
                                         lr_result **results, const locres_map *map, size_t count);
/* Passes on the status of lr_evaluate, and adds to its message which component it is about. */
LR_MUST_USE lr_status lr_name_component(locres_ctx *ctx, lr_status status, const locres_map *map,
                                        size_t component);

/* In ctx->scratch (numbers.c). Gives LR_ARGUMENT unless the map is over Q. */
LR_MUST_USE lr_status lr_evaluator_of(locres_ctx *ctx, lr_evaluator **out, const locres_map *map);

#endif
