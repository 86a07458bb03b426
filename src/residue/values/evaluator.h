/* What an evaluator keeps about each component, and the steps that use it. */
#ifndef LR_RESIDUE_VALUES_EVALUATOR_H
#define LR_RESIDUE_VALUES_EVALUATOR_H

#include "residue/point.h"
#include "residue/values/value.h"
#include "residue/values/zeros.h"
#include "series/jet.h"

/* All but the first three fields are filled in when they are first needed. */
typedef struct {
    lr_pool *pool; /* in which that happens */
    const lr_system *system;
    const lr_component *component; /* if its operator was left out, opening the cache finds it */
    lr_point point;                /* over Q */
    lr_place place;
    lr_poly moments;
    lr_table orders; /* the divisors of their monomials */
    void *trace;
    lr_complex_zeros *zeros;
    lr_table monomials; /* those whose residues are known */
    void **residues;
    size_t capacity, uses;
} lr_component_cache;

struct lr_evaluator {
    const lr_map *map;
    lr_component_cache *caches;
};

/* ---- cache.c */

/* Finds the operator, if the map left it out. */
LR_MUST_USE lr_status lr_component_cache_operator(lr_component_cache *cache);
/* That too, and fills in the point, the place, the moments and the orders. */
LR_MUST_USE lr_status lr_component_cache_open(lr_component_cache *cache);
LR_MUST_USE lr_status lr_component_cache_zeros(lr_complex_zeros **out, lr_component_cache *cache);
/* The sum over the zeros of an element of the field. */
LR_MUST_USE lr_status lr_component_cache_trace(mpq_ptr out, lr_component_cache *cache,
                                               const void *a);
/* The residue of a polynomial over Q, from those of its monomials, which are remembered. */
LR_MUST_USE lr_status lr_component_cache_apply(lr_pool *pool, void *out, lr_component_cache *cache,
                                               const lr_poly *f);
/* A tree for an element of the field, or for its coordinates on a quotient over Q. */
LR_MUST_USE lr_status lr_coordinates_tree(lr_pool *pool, const lr_expr **out, const lr_quotient *q,
                                          const void *coordinates);

/* ---- conjugates.c */

/* The sum of a value over the zeros, given as `tree` too, or NULL if it has no closed form. */
LR_MUST_USE lr_status lr_sum_of_conjugates(lr_pool *pool, const lr_expr **out,
                                           lr_component_cache *cache, lr_atoms *atoms,
                                           const lr_exact *value, const lr_expr *tree);

/* ---- modular.c */

/* The residue of a rational function over Q and its sum over the zeros, lifted from primes and
 * confirmed at a fresh one. */
LR_MUST_USE lr_status lr_residue_by_primes(lr_pool *pool, const lr_expr **residue,
                                           const lr_expr **sum, const lr_component *component,
                                           const lr_expr *numerator);

#endif
