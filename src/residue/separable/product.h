/* The map of denominators over Q that each hold a variable of their own. Each choice of a pole from
 * each gives the components of a small radical ideal, whose operator is the product of those of the
 * poles. So neither the multiplicities nor the other poles enter any linear algebra. */
#ifndef LR_RESIDUE_SEPARABLE_PRODUCT_H
#define LR_RESIDUE_SEPARABLE_PRODUCT_H

#include "residue/map.h"

/* Writes the variable of each denominator, over any field. Declines if they do not separate. */
LR_MUST_USE lr_status lr_separate_variables(lr_pool *pool, uint32_t **vars,
                                            const lr_system *system);
/* A denominator with one variable, in a ring of that alone. */
LR_MUST_USE lr_status lr_product_on_line(lr_pool *pool, lr_product *out, const lr_product *f);

/* As lr_map_compute, but it declines other systems. */
LR_MUST_USE lr_status lr_product_map(lr_pool *pool, lr_map *out, const lr_system *system);

/* The same for products of many short factors in any variables. Each choice of one factor from each
 * denominator is a small system, at whose zeros the factors that do not vanish are units
 * (choices.c). */
LR_MUST_USE lr_status lr_map_by_factors(lr_pool *pool, lr_map *out, const lr_system *system);

typedef struct {
    size_t count, capacity;
    lr_component *items;
} lr_component_list;

/* The complete map that has these components, in their canonical order. */
LR_MUST_USE lr_status lr_map_of_components(lr_pool *pool, lr_map *out, const lr_system *system,
                                           const lr_component_list *found);

/* The one variable that f holds, or else LR_ABSENT. */
uint32_t lr_only_variable(const lr_poly *f);

#endif
