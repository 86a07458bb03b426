/* The pairs (N, D) that fit the first i points form a module of rank 2 over k[y]. We keep a basis
 * of least weights, and take in one point at a time. */
#include "arith/univariate/pade.h"

#include "arith/power.h"

typedef struct {
    const lr_field *k;
    lr_pade pairs[2];
    void *powers, *spare;
    void *misfits; /* N(y) - value * D(y) for each pair, then room for two elements */
} pade_basis;

static void pade_measure(pade_basis *basis, const void *node, const void *value)
{
    const lr_field *k = basis->k;
    void *sides = lr_at(k, basis->misfits, 2);
    lr_vector_powers(k, basis->powers, node,
                     LR_MAX(basis->pairs[0].length, basis->pairs[1].length));
    for (size_t i = 0; i < 2; i++) {
        const lr_pade *pair = &basis->pairs[i];
        lr_vector_zero(k, sides, 2);
        k->combine(k, sides, basis->powers, pair->coefficients, pair->length, 2, 2);
        k->negate(k, lr_at(k, sides, 1), 1);
        lr_vector_addmul(k, sides, value, lr_get(k, sides, 1), 1);
        lr_vector_copy(k, lr_at(k, basis->misfits, i), sides, 1);
    }
}

/* The lighter pair that misses the point cancels the misfit of the other, and is then multiplied by
 * node - y to lose its own. */
static void pade_absorb(pade_basis *basis, const void *node)
{
    const lr_field *k = basis->k;
    size_t chosen = basis->pairs[1].weight < basis->pairs[0].weight;
    if (lr_vector_is_zero(k, lr_get(k, basis->misfits, chosen), 1))
        chosen = 1 - chosen;
    lr_pade *pivot = &basis->pairs[chosen], *other = &basis->pairs[1 - chosen];
    const void *misfit = lr_get(k, basis->misfits, 1 - chosen);
    const size_t size = 2 * pivot->length;

    lr_vector_copy(k, basis->spare, pivot->coefficients, size);
    k->negate(k, basis->spare, size);
    if (!lr_vector_is_zero(k, misfit, 1)) {
        k->scale(k, other->coefficients, lr_get(k, basis->misfits, chosen), 2 * other->length);
        lr_vector_addmul(k, other->coefficients, misfit, basis->spare, size);
        other->length = LR_MAX(other->length, pivot->length);
    }
    k->scale(k, pivot->coefficients, node, size);
    k->add(k, lr_at(k, pivot->coefficients, 2), basis->spare, size);
    pivot->length++;
    pivot->weight++;
}

lr_status lr_pade_fit(lr_pool *pool, lr_pade *out, const lr_field *k, const void *nodes,
                      const void *values, size_t count, int64_t excess)
{
    LR_SCRATCH(scratch, pool);
    pade_basis basis = {.k = k, .pairs = {{.length = 1}, {.length = 1, .weight = excess}}};
    LR_NEW_VECTOR(basis.powers, scratch, k, count + 1);
    LR_NEW_VECTOR(basis.spare, scratch, k, 2 * (count + 1));
    LR_NEW_VECTOR(basis.misfits, scratch, k, 4);
    for (size_t i = 0; i < 2; i++) {
        LR_NEW_VECTOR(basis.pairs[i].coefficients, pool, k, 2 * (count + 1));
        k->set_int(k, lr_at(k, basis.pairs[i].coefficients, i), 1);
    }
    for (size_t i = 0; i < count; i++) {
        if (i % 16 == 15)
            LR_TRY(lr_checkpoint(scratch));
        pade_measure(&basis, lr_get(k, nodes, i), lr_get(k, values, i));
        pade_absorb(&basis, lr_get(k, nodes, i));
    }
    const size_t lighter = basis.pairs[1].weight < basis.pairs[0].weight;
    *out = basis.pairs[lighter];
    lr_free(basis.pairs[1 - lighter].coefficients);
    return lr_pool_end(scratch);
}
