/* Buchberger's criterion over Q: a list is a Gröbner basis if its S-polynomials reduce to zero. */
#include "groebner/groebner.h"

#include "core/parallel.h"
#include "groebner/matrix/integral.h"

typedef struct {
    const lr_macaulay *matrix;
    size_t shares;
    bool *fails; /* for each share of the targets */
} vanishing_test;

static lr_status test_share(lr_pool *pool, size_t share, void *data)
{
    const vanishing_test *test = data;
    const lr_rows *targets = &test->matrix->layout.targets;
    LR_SCRATCH(scratch, pool);
    lr_integral z;
    LR_TRY(lr_integral_init(scratch, &z, test->matrix));
    for (size_t i = share; i < targets->count && !test->fails[share]; i += test->shares) {
        LR_TRY(lr_integral_reduce(&z, &targets->items[i]));
        test->fails[share] = z.rest.length > 0;
    }
    return lr_pool_end(scratch);
}

static lr_status targets_vanish(lr_pool *pool, bool *out, const lr_macaulay *m)
{
    enum { FEWEST_PER_THREAD = 16 };
    const size_t most = m->layout.targets.count / FEWEST_PER_THREAD + 1;
    vanishing_test test = {.matrix = m, .shares = LR_MIN(lr_parallel_width(pool), most)};
    LR_NEW(test.fails, pool, test.shares);
    LR_TRY(lr_parallel_for(pool, test.shares, test_share, &test));
    *out = true;
    for (size_t i = 0; i < test.shares; i++)
        *out = *out && !test.fails[i];
    return LR_OK;
}

/* The members wait as generators do, and the list is entered as if F4 had found it. */
static lr_status enter_candidate(lr_macaulay *m, lr_pairs *pairs, const lr_polys *list,
                                 const lr_polys *members)
{
    LR_TRY(lr_macaulay_add_polys(m, members));
    LR_TRY(lr_pairs_init(pairs, &m->table, members));
    pairs->vectors = pairs->vectors || lr_polys_has_vectors(list);
    for (size_t i = 0; i < list->count; i++) {
        const lr_polys single = {.ring = list->ring, .count = 1, .items = &list->items[i]};
        uint32_t lead;
        if (list->items[i].length == 0)
            continue;
        LR_TRY(lr_macaulay_add_polys(m, &single));
        LR_TRY(lr_table_insert(&m->table, &lead, list->items[i].monomials));
        LR_TRY(lr_pairs_update(pairs, lead, 0));
    }
    return LR_OK;
}

lr_status lr_is_groebner(lr_pool *pool, bool *out, const lr_polys *list, const lr_polys *members)
{
    LR_SCRATCH(scratch, pool);
    const lr_polys none = {.ring = list->ring};
    lr_macaulay m;
    lr_pairs pairs;
    LR_TRY(lr_macaulay_init(scratch, &m, &list->ring));
    LR_TRY(enter_candidate(&m, &pairs, list, members ? members : &none));
    const size_t total = pairs.count;
    for (*out = true; *out && pairs.count > 0;) {
        LR_TRY(lr_progress(pool, "proving a Gröbner basis", total - pairs.count, total));
        size_t count;
        const lr_pair *taken = lr_pairs_take(&pairs, &count, SIZE_MAX);
        lr_macaulay_start(&m);
        LR_TRY(lr_macaulay_pairs(&m, taken, count));
        LR_TRY(lr_macaulay_close(&m, &pairs.leads));
        LR_TRY(targets_vanish(scratch, out, &m));
    }
    return lr_pool_end(scratch);
}
