/* The duality method: the operator at a prime by linear algebra modulo primes, lifted to Q. */
#ifndef LR_RESIDUE_DUALITY_DUALITY_H
#define LR_RESIDUE_DUALITY_DUALITY_H

#include "residue/map.h"

/* Fills in a component whose `prime` is set and is a zero of the system. Its operator has passed
 * the certificate, over Q if the settings say `certify`. Gives LR_UNDEFINED if the zero is not
 * isolated.
 *
 * In one variable the multiplicity must be set too, and `expanded` is not read. */
LR_MUST_USE lr_status lr_duality_component(lr_pool *pool, lr_component *component,
                                           const lr_system *system, const lr_polys *expanded);

#endif
