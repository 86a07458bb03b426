#include "residue/jk/nested.h"

#include "core/sort.h"
#include "linalg/matrix.h"

#include <string.h>

enum { NESTED_MOST_VARS = 32 }; /* a set of places in a basis is one word */

typedef struct {
    uint32_t *starts; /* of each set in `list`; after the last comes the basis */
    uint32_t *list;
} nested_set;

/* The charges of a basis, and then of `count` more factors, as columns. */
static lr_status nested_charges(lr_pool *pool, lr_matrix *out, const lr_arrangement *a,
                                const uint32_t *basis, const uint32_t *more, uint32_t count)
{
    LR_TRY(lr_matrix_new(pool, out, &lr_rationals, a->nvars, (size_t)a->nvars + count));
    for (uint32_t c = 0; c < out->columns; c++)
        for (uint32_t var = 0; var < a->nvars; var++)
            mpq_set_z(lr_matrix_at(out, var, c),
                      lr_arrangement_row(a, c < a->nvars ? basis[c] : more[c - a->nvars]) + var);
    return LR_OK;
}

static lr_status nested_find(lr_pool *pool, nested_set *out, const lr_arrangement *a,
                             const uint32_t *basis, const uint32_t *factors, uint32_t nfactors)
{
    const uint32_t n = a->nvars;
    uint32_t *supports, spans[NESTED_MOST_VARS] = {0}, length = 0;
    lr_matrix charges;
    lr_echelon reduced;
    LR_NEW(supports, pool, nfactors);
    LR_NEW(out->starts, pool, (size_t)n + 1);
    LR_NEW(out->list, pool, ((size_t)nfactors + 1) * n);
    LR_TRY(nested_charges(pool, &charges, a, basis, factors, nfactors));
    LR_TRY(lr_matrix_eliminate(pool, &reduced, &charges));
    for (uint32_t i = 0; i < nfactors; i++)
        for (uint32_t j = 0; j < n; j++)
            if (mpq_sgn((mpq_ptr)lr_matrix_at(&reduced.matrix, j, (size_t)n + i)))
                supports[i] |= UINT32_C(1) << j;
    for (uint32_t j = 0; j < n; out->starts[++j] = length) {
        for (uint32_t i = 0; i < nfactors; i++)
            spans[j] |= supports[i] >> j == 1 ? supports[i] : 0;
        for (uint32_t earlier = 0; earlier < j; earlier++)
            spans[j] |= spans[j] & spans[earlier] ? spans[earlier] : 0;
        for (uint32_t i = 0; i < nfactors; i++)
            if ((supports[i] & ~spans[j]) == 0)
                out->list[length++] = factors[i];
    }
    memcpy(out->list + length, basis, n * sizeof *basis);
    return LR_OK;
}

static uint32_t nested_least(const nested_set *s, uint32_t j)
{
    uint32_t least = UINT32_MAX;
    for (uint32_t i = s->starts[j]; i < s->starts[j + 1]; i++)
        least = LR_MIN(least, s->list[i]);
    return least;
}

static int nested_compare(const void *data, uint32_t i, uint32_t j)
{
    const nested_set *s = data;
    const uint32_t first = s->starts[i + 1] - s->starts[i],
                   second = s->starts[j + 1] - s->starts[j];
    if (first != second)
        return first < second ? -1 : 1;
    return nested_least(s, i) < nested_least(s, j) ? -1 : 1;
}

/* Puts the sets in an order of their own. The key tells for each factor which of them hold it, and
 * the sign is the orientation of the basis in that order. */
static lr_status nested_describe(lr_pool *pool, lr_exp *key, int32_t *sign, const nested_set *s,
                                 const lr_arrangement *a)
{
    uint32_t *order, basis[NESTED_MOST_VARS];
    lr_matrix charges;
    mpq_ptr determinant;
    LR_NEW_RATIONALS(determinant, pool, 1);
    LR_TRY(lr_sort_range(pool, &order, a->nvars, nested_compare, s));
    for (uint32_t j = 0; j < a->nvars; j++) {
        basis[j] = s->list[s->starts[a->nvars] + order[j]];
        for (uint32_t i = s->starts[order[j]]; i < s->starts[order[j] + 1]; i++)
            key[s->list[i]] |= UINT32_C(1) << j;
    }
    LR_TRY(nested_charges(pool, &charges, a, basis, NULL, 0));
    LR_TRY(lr_matrix_determinant(pool, determinant, &charges));
    *sign = mpq_sgn(determinant);
    return LR_OK;
}

lr_status lr_jk_weigh_bases(lr_pool *pool, int32_t **weights, const lr_symmetry *symmetry,
                            const uint32_t *point, const uint32_t *factors, uint32_t nfactors,
                            const uint32_t *bases, size_t count)
{
    const lr_arrangement *a = symmetry->arrangement;
    const size_t n = a->nvars;
    LR_NEW(*weights, pool, count);
    for (size_t b = 0; b < count; b++)
        (*weights)[b] = 1;
    if (count < 2 || n > NESTED_MOST_VARS)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_symmetry stabiliser;
    LR_TRY(lr_symmetry_fixing(scratch, &stabiliser, symmetry, point));
    if (stabiliser.is_trivial)
        return lr_pool_end(scratch);
    LR_SCRATCH(turn, scratch);
    lr_table seen;
    size_t *firsts;
    int32_t *signs;
    uint64_t *work;
    LR_TRY(lr_table_init(scratch, &seen, &(lr_ring){&lr_rationals, a->nfactors, LR_LEX, 0}));
    LR_NEW(firsts, scratch, count);
    LR_NEW(signs, scratch, count);
    LR_NEW(work, scratch, 2 * n);
    for (size_t b = 0; b < count; b++) {
        const size_t known = seen.count;
        nested_set s;
        lr_exp *key;
        uint32_t id;
        lr_pool_clear(turn);
        LR_NEW(key, turn, lr_ring_width(&seen.ring));
        LR_TRY(nested_find(turn, &s, a, bases + b * n, factors, nfactors));
        lr_symmetry_normalise(&stabiliser, s.list, s.starts[n] + n, s.starts[n], work);
        LR_TRY(nested_describe(turn, key, signs + b, &s, a));
        LR_TRY(lr_table_insert(&seen, &id, key));
        firsts[id] = id == known ? b : firsts[id];
        (*weights)[b] = 0;
        (*weights)[firsts[id]] += signs[b] * signs[firsts[id]];
    }
    return lr_pool_end(scratch);
}
