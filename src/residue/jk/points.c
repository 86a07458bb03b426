/* Zeros of the numerator cut the search short. The residue is an integral over a shifted R^n, which
 * can be done one direction at a time by closing the contour along xi. So it is a sum of iterated
 * residues along flags, and a flag gives 0 once the order of the pole along one of its flats is
 * less than the codimension. Those flags are not quite the ones of the plain search: taking a
 * residue moves the contour, and can carry it across the other hyperplanes that were eligible in
 * that step. So a factor that was eligible once stays so, whatever its sign on later directions. */
#include "residue/jk/points.h"

#include "core/random.h"
#include "residue/jk/cone.h"

#include <string.h>

/* ---- Coordinates */

lr_status lr_coordinates_init(lr_pool *pool, lr_coordinates *out, uint32_t nconstants)
{
    *out = (lr_coordinates){.nconstants = nconstants};
    LR_NEW_RATIONALS(out->values, pool, 0);
    return lr_table_init(pool, &out->index, &(lr_ring){&lr_rationals, 2, LR_LEX, 0});
}

/* The key is a hash, and a count of the other values that had it before. */
lr_status lr_coordinates_label(lr_coordinates *known, uint32_t *label, mpq_srcptr value)
{
    const size_t count = known->index.count, length = known->nconstants;
    uint64_t hash = 0;
    for (size_t c = 0; c < length; c++)
        hash = lr_scramble(lr_scramble(hash + mpz_fdiv_ui(mpq_numref(value + c), INT32_MAX)) +
                           mpz_fdiv_ui(mpq_denref(value + c), INT32_MAX));
    LR_RESERVE(known->values, known->index.pool, known->capacity, (count + 1) * length + 1);
    for (lr_exp key[4] = {(lr_exp)hash};; key[1]++) {
        LR_TRY(lr_table_insert(&known->index, label, key));
        if (*label == count)
            lr_vector_copy(&lr_rationals, lr_coordinates_value(known, *label), value, length);
        if (lr_vector_equal(&lr_rationals, lr_coordinates_value(known, *label), value, length))
            return LR_OK;
    }
}

/* ---- The flats of one codimension */

/* Half of each word, since the table's hash loses the high bits. */
enum { SEARCH_SET_BITS = 16 };

typedef struct {
    lr_table flats; /* each as the set of the factors that vanish on it */
    size_t capacity, eligible_capacity;
    int64_t *orders;  /* of the pole along each */
    lr_exp *eligible; /* another set for each */
} search_level;

typedef enum { SEARCH_WALLS, SEARCH_CONES, SEARCH_POLES } search_goal;

typedef struct {
    const lr_symmetry *symmetry;
    search_goal goal;
    size_t patience; /* the flats that it may still visit */
    uint32_t codimension;
    search_level level, next;
    /* The flat at hand, with its factors and the eligible ones. */
    lr_flat flat;
    uint32_t *members, *eligible, nmembers, neligible;
    int64_t order;
    uint32_t *list;
    lr_exp *set;
    uint64_t *colours;
} search;

static bool search_set_has(const lr_exp *set, uint32_t j)
{
    return set[j / SEARCH_SET_BITS] >> j % SEARCH_SET_BITS & 1;
}

static void search_set_add(lr_exp *set, const uint32_t *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        set[list[i] / SEARCH_SET_BITS] |= (lr_exp)1 << list[i] % SEARCH_SET_BITS;
}

static lr_status search_new_level(lr_pool *pool, search *s)
{
    const uint32_t words = s->symmetry->arrangement->nfactors / SEARCH_SET_BITS + 1;
    LR_SCRATCH(own, pool);
    lr_pool_free(s->level.flats.pool);
    s->level = s->next;
    s->next = (search_level){0};
    return lr_table_init(own, &s->next.flats, &(lr_ring){&lr_rationals, words, LR_LEX, 0});
}

/* Enters the flat of the first `count` factors in the list. The eligible ones follow them. */
static lr_status search_enter(search *s, uint32_t count, int64_t order)
{
    search_level *next = &s->next;
    const size_t words = next->flats.ring.nvars;
    uint32_t id;
    lr_symmetry_normalise(s->symmetry, s->list, (size_t)count + s->neligible, count, s->colours);
    memset(s->set, 0, words * sizeof *s->set);
    search_set_add(s->set, s->list, count);
    LR_TRY(lr_table_insert(&next->flats, &id, s->set));
    LR_RESERVE(next->orders, next->flats.pool, next->capacity, next->flats.count);
    LR_RESERVE(next->eligible, next->flats.pool, next->eligible_capacity,
               next->flats.count * words);
    next->orders[id] = order;
    search_set_add(next->eligible + id * words, s->list + count, s->neligible);
    return LR_OK;
}

static lr_status search_load(lr_pool *pool, search *s, uint32_t id)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    LR_TRY(lr_progress(pool, s->goal == SEARCH_WALLS ? "looking for walls" : "finding the poles",
                       s->codimension, a->nvars));
    LR_TRY(lr_flat_new(pool, &s->flat, a, NULL));
    s->nmembers = 0;
    s->order = s->level.orders[id];
    for (uint32_t j = 0; j < a->nfactors; j++)
        if (search_set_has(lr_table_monomial(&s->level.flats, id), j))
            lr_flat_cut(&s->flat, s->members[s->nmembers++] = j);
    return LR_OK;
}

/* ---- One step down */

/* Marks the factors that are positive on xi, and counts their hyperplanes. Xi has the signs of eta,
 * in the variable `axis` alone or with LR_ABSENT in all. */
static uint32_t search_mark(bool *marks, const search *s, const lr_sections *sections,
                            mpz_srcptr eta, uint32_t axis)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    mpz_ptr slope = s->flat.work;
    uint32_t count = 0;
    for (uint32_t h = 0; h < sections->count; h++) {
        mpz_srcptr row = sections->rows + (size_t)sections->members[sections->starts[h]] * a->width;
        bool any = false;
        mpz_set_ui(slope, 0);
        for (uint32_t var = 0; var < a->nvars; var++)
            if (mpz_sgn(row + var) && mpz_sgn(eta + var) && (axis == LR_ABSENT || axis == var))
                (mpz_sgn(eta + var) > 0 ? mpz_add : mpz_sub)(slope, slope, row + var);
        for (uint32_t i = sections->starts[h]; i < sections->starts[h + 1]; i++) {
            const uint32_t j = sections->members[i];
            any |= marks[j] = j < a->nfactors && sections->signs[j] * mpz_sgn(slope) > 0;
        }
        count += any;
    }
    return count;
}

/* One variable alone is taken as xi if that leaves fewer branches, and breaks no symmetry. */
static void search_choose(bool *marks, const search *s, const lr_sections *sections, mpz_srcptr eta)
{
    const lr_symmetry *symmetry = s->symmetry;
    uint32_t best = LR_ABSENT, fewest = search_mark(marks, s, sections, eta, best);
    if (s->goal == SEARCH_POLES)
        return;
    for (uint32_t var = 0; var < symmetry->arrangement->nvars; var++) {
        if (!mpz_sgn(eta + var) || symmetry->first[var] != var || symmetry->next[var] != LR_ABSENT)
            continue;
        const uint32_t count = search_mark(marks, s, sections, eta, var);
        best = count < fewest ? var : best;
        fewest = LR_MIN(count, fewest);
    }
    search_mark(marks, s, sections, eta, best);
}

static lr_status search_branch(search *s, const lr_sections *sections, uint32_t h,
                               const bool *marks)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    uint32_t count = s->nmembers;
    int64_t order = s->order;
    bool is_marked = false;
    for (uint32_t i = sections->starts[h]; i < sections->starts[h + 1]; i++) {
        const uint32_t j = sections->members[i];
        order -= a->exponents[j];
        is_marked |= marks[j];
        if (j < a->nfactors)
            s->list[count++] = j;
    }
    if (!is_marked || (s->goal == SEARCH_POLES && order <= s->codimension))
        return LR_OK;
    memcpy(s->list, s->members, s->nmembers * sizeof *s->list);
    memcpy(s->list + count, s->eligible, s->neligible * sizeof *s->list);
    return search_enter(s, count, order);
}

static lr_status search_descend(lr_pool *pool, search *s, uint32_t id)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    const lr_exp *was_eligible = s->level.eligible + (size_t)id * s->level.flats.ring.nvars;
    lr_sections sections;
    mpz_ptr eta;
    bool *marks, on_wall = false;
    LR_NEW_INTEGERS(eta, pool, a->width);
    LR_NEW(marks, pool, a->count);
    const bool has_direction = lr_flat_restrict(eta, &s->flat, a->eta);
    if (!has_direction && s->goal == SEARCH_WALLS)
        LR_TRY(lr_cone_holds_eta(pool, &on_wall, a, s->members, s->nmembers));
    if (!has_direction && s->goal != SEARCH_POLES)
        return on_wall ? LR_UNDEFINED : LR_OK;
    if (s->goal == SEARCH_WALLS && s->codimension + 1 == a->nvars)
        return LR_OK;
    LR_TRY(lr_flat_sections(pool, &sections, &s->flat, NULL,
                            s->goal == SEARCH_POLES ? a->count : a->nfactors));
    search_choose(marks, s, &sections, eta);
    s->neligible = 0;
    for (uint32_t j = 0; s->goal == SEARCH_POLES && j < a->nfactors; j++) {
        marks[j] |= sections.signs[j] && (!has_direction || search_set_has(was_eligible, j));
        if (marks[j])
            s->eligible[s->neligible++] = j;
    }
    for (uint32_t h = 0; h < sections.count; h++)
        LR_TRY(search_branch(s, &sections, h, marks));
    return LR_OK;
}

/* Leaves the points in the level, unless its patience comes to 0. On a wall it gives LR_UNDEFINED,
 * with that flat at hand. */
static lr_status search_run(lr_pool *pool, search *s)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    LR_SCRATCH(scratch, pool);
    LR_NEW(s->members, pool, a->nfactors);
    LR_NEW(s->eligible, pool, a->nfactors);
    LR_NEW(s->list, pool, 2 * (size_t)a->nfactors);
    LR_NEW(s->set, pool, (size_t)a->nfactors + 3);
    LR_NEW(s->colours, pool, 2 * (size_t)a->nvars);
    LR_TRY(search_new_level(pool, s));
    LR_TRY(search_enter(s, 0, 0));
    LR_TRY(search_new_level(pool, s));
    for (; s->codimension < a->nvars && s->patience > 0; s->codimension++) {
        for (uint32_t id = 0; id < s->level.flats.count && s->patience > 0; id++, s->patience--) {
            lr_pool_clear(scratch);
            LR_TRY(search_load(scratch, s, id));
            LR_TRY(search_descend(scratch, s, id));
        }
        LR_TRY(search_new_level(pool, s));
    }
    return lr_pool_end(scratch);
}

/* ---- Walls */

/* The charges alone, and for each a factor that has it. */
static lr_status search_charges(lr_pool *pool, lr_arrangement *out, uint32_t **sources,
                                const lr_arrangement *a)
{
    mpq_ptr charge;
    LR_NEW_RATIONALS(charge, pool, a->nvars);
    LR_NEW(*sources, pool, (size_t)a->nfactors + 1);
    for (uint32_t var = 0; var < a->nvars; var++)
        mpq_set_z(charge + var, a->eta + var);
    LR_TRY(lr_arrangement_new(pool, out, charge, a->nvars, a->nvars, a->nfactors));
    for (uint32_t j = 0; j < a->nfactors; j++) {
        for (uint32_t var = 0; var < a->nvars; var++)
            mpq_set_z(charge + var, lr_arrangement_row(a, j) + var);
        (*sources)[out->count] = j;
        LR_TRY(lr_arrangement_times(pool, out, charge, 0, true));
    }
    for (uint32_t j = 0; j < out->count; j++)
        out->exponents[j] = -1;
    return LR_OK;
}

lr_status lr_jk_check_walls(lr_pool *pool, uint32_t **wall, uint32_t *count,
                            const lr_arrangement *a)
{
    LR_SCRATCH(scratch, pool);
    lr_arrangement charges;
    lr_symmetry symmetry;
    uint32_t *sources;
    search s = {.symmetry = &symmetry, .goal = SEARCH_WALLS, .patience = SIZE_MAX};
    LR_TRY(search_charges(scratch, &charges, &sources, a));
    LR_TRY(lr_symmetry_init(scratch, &symmetry, &charges, NULL));
    const lr_status status = search_run(scratch, &s);
    if (status != LR_UNDEFINED)
        return status == LR_OK ? lr_pool_end(scratch) : status;
    /* A least set of charges with eta in its cone is independent. */
    for (uint32_t i = s.nmembers; i-- > 0;) {
        const uint32_t dropped = s.members[i];
        bool holds;
        s.members[i] = s.members[s.nmembers - 1];
        s.members[s.nmembers - 1] = dropped;
        LR_TRY(lr_cone_holds_eta(scratch, &holds, &charges, s.members, s.nmembers - 1));
        s.nmembers -= holds;
    }
    for (uint32_t i = 0; i < s.nmembers; i++)
        s.members[i] = sources[s.members[i]];
    *wall = s.members;
    *count = s.nmembers;
    return LR_FAIL(pool, LR_UNDEFINED, "eta lies on a wall");
}

/* ---- Points */

/* The plain search has fewer branches, unless there are many zeros and more than one point. */
static bool search_gains_by_zeros(const lr_arrangement *a)
{
    bool is_central = true;
    for (uint32_t j = 0; j < a->nfactors; j++)
        for (uint32_t c = a->nvars; c < a->width; c++)
            is_central &= mpz_sgn(lr_arrangement_row(a, j) + c) == 0;
    return !is_central && a->count - a->nfactors >= a->nvars;
}

static lr_status search_label_point(lr_pool *pool, lr_table *out, lr_coordinates *known,
                                    const search *s)
{
    const lr_arrangement *a = s->symmetry->arrangement;
    lr_exp *point;
    mpq_ptr value;
    uint32_t id;
    LR_NEW(point, pool, lr_ring_width(&out->ring));
    LR_NEW_RATIONALS(value, pool, known->nconstants);
    for (uint32_t var = 0; var < a->nvars; var++) {
        for (uint32_t c = 0; c < known->nconstants; c++) {
            mpq_set_num(value + c, s->flat.coordinates + (size_t)var * a->width + a->nvars + c);
            mpq_set_den(value + c, s->flat.denominator);
            mpq_canonicalize(value + c);
        }
        LR_TRY(lr_coordinates_label(known, &point[var], value));
    }
    lr_orbit_first(s->symmetry, point);
    return lr_table_insert(out, &id, point);
}

lr_status lr_jk_points(lr_pool *pool, lr_table *out, lr_coordinates *known,
                       const lr_symmetry *symmetry, size_t patience)
{
    const lr_arrangement *a = symmetry->arrangement;
    search s = {.symmetry = symmetry,
                .goal = SEARCH_CONES,
                .patience = search_gains_by_zeros(a) ? patience : SIZE_MAX};
    LR_SCRATCH(scratch, pool);
    LR_SCRATCH(turn, scratch);
    LR_TRY(lr_table_init(pool, out, &(lr_ring){&lr_rationals, a->nvars, LR_LEX, 0}));
    LR_TRY(search_run(scratch, &s));
    if (s.patience == 0) {
        s = (search){.symmetry = symmetry, .goal = SEARCH_POLES, .patience = SIZE_MAX};
        LR_TRY(search_run(scratch, &s));
    }
    for (uint32_t id = 0; id < s.level.flats.count; id++) {
        lr_pool_clear(turn);
        LR_TRY(search_load(turn, &s, id));
        LR_TRY(search_label_point(turn, out, known, &s));
    }
    return lr_pool_end(scratch);
}
