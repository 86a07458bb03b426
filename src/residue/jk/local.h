/* The Jeffrey-Kirwan residue at one point, through which any number of hyperplanes pass. It is a
 * sum of iterated residues, one for each basis of residue/jk/bases.h. */
#ifndef LR_RESIDUE_JK_LOCAL_H
#define LR_RESIDUE_JK_LOCAL_H

#include "residue/iterated/torus.h"
#include "residue/jk/points.h"

/* What is known at a point before the constants have values. */
typedef struct {
    const lr_arrangement *arrangement;
    bool
        holds_eta; /* whether eta is in the cone of the charges here; if not, nothing else is set */
    uint32_t count, nfactors;
    uint32_t *forms; /* those that vanish here: the factors, and then the others */
    int64_t degree;  /* to which the rest of the integrand must be expanded */
    size_t nbases;   /* 0 if the residue is 0 whatever that rest is */
    mpq_ptr bases;   /* as lr_jk_bases gives them */
    mpq_ptr weight;  /* at degree 0, the residue of the forms that vanish */
} lr_jk_local;

/* Gives LR_UNDEFINED, with a clause to which the caller adds where, if a linear form makes a pole
 * of the numerator here, or if there is a pole whose charges lie in no half-space. */
LR_MUST_USE lr_status lr_jk_local_init(lr_pool *pool, lr_jk_local *out, const lr_symmetry *symmetry,
                                       const lr_coordinates *known, const uint32_t *point);

/* An arrangement over a field, in which its basic constants have values. */
typedef struct {
    lr_ring ring;
    void *charges, *constants, *scalar;
} lr_jk_image;

LR_MUST_USE lr_status lr_jk_image_init(lr_pool *pool, lr_jk_image *out, const lr_ring *ring,
                                       const lr_arrangement *a, const void *basic_constants);

/* The residue of the arrangement times `rest`, whose variables are the offsets from the point. No
 * base of it with a negative exponent vanishes there. */
LR_MUST_USE lr_status lr_jk_residue(lr_pool *pool, void *out, const lr_jk_local *local,
                                    const lr_jk_image *image, const void *point,
                                    const lr_powers *rest);

#endif
