/* What is behind the handles for residue maps and residues. */
#ifndef LR_API_RESIDUES_H
#define LR_API_RESIDUES_H

#include "api/handles.h"
#include "solve/solvers.h"

struct locres_map {
    lr_storage *store;
    locres_ring ring;
    lr_map_report report;
    lr_exprs near; /* if not empty, only the zero nearest to this point is wanted */
};

struct locres_residues {
    lr_storage *store;
    locres_ring ring;
    const locres_map *map; /* NULL if there are only totals */
    lr_answer answer;
};

/* A question about some denominators, or about those of a map. */
lr_question lr_question_on(const locres_ctx *ctx, const locres_exprs *denominators);
lr_question lr_question_on_map(const locres_ctx *ctx, const locres_map *map);
static inline lr_question lr_question_for(const locres_ctx *ctx, lr_solver kind,
                                          const locres_exprs *denominators)
{
    lr_question q = lr_question_on(ctx, denominators);
    q.kind = kind;
    return q;
}

/* Checks that a further part of a question is in its ring, and keeps it. NULL gives NULL. */
LR_MUST_USE lr_status lr_take_part(locres_ctx *ctx, const lr_exprs **out, const locres_exprs *part,
                                   const locres_ring *ring);

LR_MUST_USE lr_status lr_map_handle(locres_ctx *ctx, locres_map **out, const locres_ring *ring,
                                    const lr_map_report *report);
/* Gives LR_ARGUMENT if the map is without them. */
LR_MUST_USE lr_status lr_check_operators(locres_ctx *ctx, const locres_map *map);
/* Puts a question about some numerators. The second also gives the result a map of its own. */
LR_MUST_USE lr_status lr_ask_for_residues(locres_ctx *ctx, locres_residues **out, lr_question q,
                                          const locres_ring *ring, const locres_exprs *numerators,
                                          const locres_exprs *at);
LR_MUST_USE lr_status lr_residues_with_map(locres_ctx *ctx, locres_residues **out, lr_question q,
                                           const locres_exprs *denominators,
                                           const locres_exprs *numerators, const locres_exprs *at);
/* A new handle on the same results, with a report of its own. */
LR_MUST_USE lr_status lr_share_residues(locres_ctx *ctx, locres_residues **out,
                                        const locres_residues *residues);
/* As lr_text_of_report, for an answer that may hold parameters and constants. */
LR_MUST_USE lr_status lr_text_of_answer(locres_ctx *ctx, locres_text **out, const lr_answer *answer,
                                        const locres_ring *ring, locres_format format);

#endif
