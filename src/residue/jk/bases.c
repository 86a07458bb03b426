#include "residue/jk/bases.h"

#include "core/random.h"
#include "linalg/matrix.h"
#include "residue/jk/cone.h"
#include "residue/jk/nested.h"

#include <string.h>

/* Costs count the entries of the boxes that iterated residues would fill. */
#define BASES_STEP_COST 2e3 /* of one step of the walk */
#define BASES_SEARCH_SHARE                                                \
    0.1 /* of the expected cost, which may go into finding a better order \
         */

/* The bases for one order of the factors. */
typedef struct {
    const lr_arrangement *arrangement;
    uint32_t nfactors, count;
    uint32_t *forms;
    uint32_t *chosen; /* the basis so far, and room for all the factors after it */
    size_t nbases, capacity;
    uint32_t *bases;
    double cost, effort, limit; /* of the residues and of the walk; it stops once they pass this */
} bases_walk;

static bool bases_gave_up(const bases_walk *walk)
{
    return walk->cost + walk->effort > walk->limit;
}

/* For each factor that is the least one on its hyperplane in the flat, the order of the pole that
 * the hyperplane adds. The others get the least number. */
static lr_status bases_gains(lr_pool *pool, int64_t **out, const bases_walk *walk,
                             const lr_flat *flat)
{
    lr_sections sections;
    LR_NEW(*out, pool, walk->count);
    LR_TRY(lr_flat_sections(pool, &sections, flat, walk->forms, walk->count));
    for (uint32_t i = 0; i < walk->count; i++)
        (*out)[i] = INT64_MIN;
    for (uint32_t h = 0; h < sections.count; h++) {
        int64_t gain = 0;
        for (uint32_t i = sections.starts[h]; i < sections.starts[h + 1]; i++)
            gain -= walk->arrangement->exponents[walk->forms[sections.members[i]]];
        (*out)[sections.members[sections.starts[h]]] = gain;
    }
    return LR_OK;
}

static lr_status bases_keep(lr_pool *pool, bases_walk *walk, bool is_tested, double cost)
{
    const uint32_t n = walk->arrangement->nvars;
    bool holds = true;
    if (!is_tested)
        LR_TRY(lr_cone_holds_eta(pool, &holds, walk->arrangement, walk->chosen, n));
    if (!holds)
        return LR_OK;
    LR_RESERVE(walk->bases, pool, walk->capacity, (walk->nbases + 1) * n);
    memcpy(walk->bases + walk->nbases++ * n, walk->chosen, n * sizeof *walk->bases);
    walk->cost += cost + BASES_STEP_COST;
    return LR_OK;
}

typedef struct {
    lr_flat flat;
    uint32_t depth, end; /* so many factors are chosen, and the next lies before `end` */
    int64_t excess;      /* of the order of the pole over the codimension; at least 0 */
    double box;
} bases_node;

/* Eta is in the cone of the factors that are chosen and of those that can still be. */
static lr_status bases_extend(lr_pool *pool, bases_walk *walk, const bases_node *node)
{
    const lr_arrangement *a = walk->arrangement;
    if (node->depth == a->nvars)
        return bases_keep(pool, walk, node->end == 0, node->box);
    LR_SCRATCH(scratch, pool);
    int64_t *gains;
    walk->effort += BASES_STEP_COST;
    LR_TRY(bases_gains(scratch, &gains, walk, &node->flat));
    for (uint32_t i = node->end; i-- > a->nvars - node->depth - 1 && !bases_gave_up(walk);) {
        bool holds = true;
        if (gains[i] < 1 - node->excess)
            continue;
        memcpy(walk->chosen + node->depth, walk->forms, (i + 1) * sizeof *walk->forms);
        if (i + 1 < node->end)
            LR_TRY(lr_cone_holds_eta(scratch, &holds, a, walk->chosen, node->depth + i + 1));
        if (!holds)
            break;
        bases_node below = {.depth = node->depth + 1, .end = i};
        below.excess = node->excess + gains[i] - 1;
        below.box = node->box * (double)(below.excess + 1);
        LR_TRY(lr_flat_new(scratch, &below.flat, a, &node->flat));
        lr_flat_cut(&below.flat, walk->chosen[node->depth] = walk->forms[i]);
        LR_TRY(bases_extend(scratch, walk, &below));
    }
    return lr_pool_end(scratch);
}

static lr_status bases_walk_all(lr_pool *pool, bases_walk *walk, double limit)
{
    LR_SCRATCH(scratch, pool);
    bases_node root = {.end = walk->nfactors, .box = 1};
    walk->nbases = 0;
    walk->cost = walk->effort = 0;
    walk->limit = limit;
    LR_TRY(lr_flat_new(scratch, &root.flat, walk->arrangement, NULL));
    LR_TRY(bases_extend(scratch, walk, &root));
    return lr_pool_end(scratch);
}

/* ---- The order of the factors. Any order gives the same sum, but one may have a single basis
 * where another has n! of them. */

/* The variable, among those that some of the first `count` factors hold, on which the fewest of
 * them have the sign of eta. The cone of a basis needs one of those. */
static uint32_t bases_tightest_variable(const bases_walk *walk, uint32_t count)
{
    const lr_arrangement *a = walk->arrangement;
    uint32_t best = 0, fewest = UINT32_MAX;
    for (uint32_t var = 0; var < a->nvars; var++) {
        uint32_t holding = 0, positive = 0;
        for (uint32_t i = 0; i < count; i++) {
            const int sign = mpz_sgn(lr_arrangement_row(a, walk->forms[i]) + var);
            holding += sign != 0;
            positive += sign != 0 && sign != -mpz_sgn(a->eta + var);
        }
        best = holding > 0 && positive < fewest ? var : best;
        fewest = holding > 0 ? LR_MIN(positive, fewest) : fewest;
    }
    return best;
}

static void bases_move(uint32_t *forms, uint32_t from, uint32_t to)
{
    const uint32_t form = forms[from];
    if (from < to)
        memmove(forms + from, forms + from + 1, (to - from) * sizeof *forms);
    else
        memmove(forms + to + 1, forms + to, (from - to) * sizeof *forms);
    forms[to] = form;
}

/* The greatest factors are those that hold the tightest variable, and so on down. */
static void bases_first_order(bases_walk *walk)
{
    for (uint32_t count = walk->nfactors; count > 0;) {
        const uint32_t var = bases_tightest_variable(walk, count);
        for (uint32_t i = count; i-- > 0;)
            if (mpz_sgn(lr_arrangement_row(walk->arrangement, walk->forms[i]) + var))
                bases_move(walk->forms, i, --count);
    }
}

/* Moves one factor at a time, and keeps each move that costs no more. */
static lr_status bases_improve(lr_pool *pool, bases_walk *best, bases_walk *trial)
{
    const uint32_t m = best->nfactors;
    double spent = best->effort;
    for (uint64_t idle = 0;
         idle < (uint64_t)m * m && best->nbases > 1 && spent < BASES_SEARCH_SHARE * best->cost;
         idle++) {
        memcpy(trial->forms, best->forms, best->count * sizeof *best->forms);
        const uint32_t from = lr_random_below(pool, m);
        bases_move(trial->forms, from, lr_random_below(pool, m));
        LR_TRY(bases_walk_all(pool, trial, best->cost + best->effort));
        spent += trial->effort;
        if (bases_gave_up(trial))
            continue;
        const bases_walk old = *best;
        idle = trial->cost < best->cost ? 0 : idle;
        *best = *trial;
        *trial = old;
    }
    return LR_OK;
}

/* ---- Coordinates. Only the flag of a basis matters, so coordinate j may be b_j as it is on the
 * flat of the earlier ones. The other forms are far shorter in these than in the b_j themselves. */

static lr_status bases_coordinates(lr_pool *pool, mpq_ptr out, const lr_arrangement *a,
                                   const uint32_t *basis, int32_t weight)
{
    const size_t n = a->nvars;
    LR_SCRATCH(scratch, pool);
    lr_matrix beside, inverse = {&lr_rationals, n, n, out};
    lr_echelon reduced;
    lr_flat flat;
    LR_TRY(lr_matrix_new(scratch, &beside, &lr_rationals, n, 2 * n));
    LR_TRY(lr_flat_new(scratch, &flat, a, NULL));
    for (size_t i = 0; i < n; i++) {
        lr_flat_restrict(flat.work, &flat, lr_arrangement_row(a, basis[i]));
        for (size_t var = 0; var < n; var++)
            mpq_set_z(lr_matrix_at(&beside, i, var), flat.work + var);
        lr_rationals.set_int(&lr_rationals, lr_matrix_at(&beside, i, n + i), 1);
        lr_flat_cut(&flat, basis[i]);
    }
    LR_TRY(lr_matrix_eliminate(scratch, &reduced, &beside));
    for (size_t i = 0; i < n; i++)
        lr_vector_swap(&lr_rationals, out + i * n, lr_matrix_at(&reduced.matrix, i, n), n);
    LR_TRY(lr_matrix_determinant(scratch, out + n * n, &inverse));
    mpq_abs(out + n * n, out + n * n);
    mpq_set_si(beside.entries, weight, 1);
    mpq_mul(out + n * n, out + n * n, beside.entries);
    return lr_pool_end(scratch);
}

lr_status lr_jk_bases(lr_pool *pool, mpq_ptr *out, size_t *nbases, const lr_symmetry *symmetry,
                      const uint32_t *point, const uint32_t *forms, uint32_t nfactors,
                      uint32_t count)
{
    const lr_arrangement *a = symmetry->arrangement;
    const size_t n = a->nvars;
    int32_t *weights;
    LR_SCRATCH(scratch, pool);
    bases_walk walks[2];
    for (bases_walk *walk = walks; walk < walks + 2; walk++) {
        *walk = (bases_walk){.arrangement = a, .nfactors = nfactors, .count = count};
        LR_NEW(walk->forms, scratch, count);
        LR_NEW(walk->chosen, scratch, n + nfactors);
        LR_NEW(walk->bases, scratch, 0);
        memcpy(walk->forms, forms, count * sizeof *forms);
    }
    bases_first_order(walks);
    LR_TRY(bases_walk_all(scratch, walks, 1e300));
    LR_TRY(bases_improve(scratch, walks, walks + 1));
    LR_TRY(lr_jk_weigh_bases(scratch, &weights, symmetry, point, forms, nfactors, walks->bases,
                             walks->nbases));
    *nbases = 0;
    for (size_t b = 0; b < walks->nbases; b++)
        *nbases += weights[b] != 0;
    LR_NEW_RATIONALS(*out, pool, *nbases * (n * n + 1));
    for (size_t b = 0, done = 0; b < walks->nbases; b++)
        if (weights[b] != 0)
            LR_TRY(bases_coordinates(scratch, *out + done++ * (n * n + 1), a, walks->bases + b * n,
                                     weights[b]));
    return lr_pool_end(scratch);
}
