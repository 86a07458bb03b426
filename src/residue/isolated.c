/* We compute modulo the monomials above some depth. If no standard monomial has that degree, the
 * ideal contains them all, by Nakayama's lemma, and nothing was lost. Otherwise we go deeper. */
#include "residue/isolated.h"

#include "arith/lifting/lift.h"
#include "core/limits.h"
#include "residue/point.h"

/* With more monomials than this below the depth, asking the whole ideal is likely to be quicker. */
enum { MANY_MONOMIALS = 20000 };

typedef struct {
    const lr_polys *f;
    lr_ring ring;
    const void *point;
} local_problem;

/* If n polynomials vanish to orders o_i, some monomial of degree sum of (o_i - 1) is not in their
 * ideal. An order that is not visible yet is more than `seen`. */
static uint64_t least_depth(const lr_polys *shifted, lr_exp seen)
{
    uint64_t depth = 1;
    for (size_t i = 0; shifted->count == shifted->ring.nvars && i < shifted->count; i++) {
        const lr_poly *f = shifted->items + i;
        const lr_exp order = f->length ? LR_DEGREE(&f->ring, f->monomials) : seen + 1;
        if (!order)
            return 1;
        depth += order - 1;
    }
    return depth;
}

/* No isolated zero has a higher multiplicity than the product of the degrees. */
static uint64_t bezout_bound(const lr_polys *f)
{
    uint64_t bound = 1;
    for (size_t i = 0; i < f->count && bound <= LR_MAX_DIMENSION; i++)
        bound *= LR_MAX(1, lr_poly_degree(f->items + i));
    return bound;
}

static bool has_many_monomials(uint64_t depth, uint32_t nvars)
{
    uint64_t count = 1;
    for (uint32_t i = 1; i <= nvars && count <= MANY_MONOMIALS; i++)
        count = count * (depth + i) / i;
    return count > MANY_MONOMIALS;
}

/* Whether zeros with z_var != 0 come arbitrarily close to the origin. Dividing a homogeneous
 * grevlex basis by powers of its last variable gives their equations (Bayer and Stillman). One of
 * those misses the origin if its leading monomial is a power of the first variable. */
static lr_status is_approached(lr_pool *pool, bool *out, const lr_polys *shifted, uint32_t var)
{
    const lr_ring ring = {shifted->ring.field, shifted->ring.nvars + 1, LR_GREVLEX, 0};
    LR_SCRATCH(scratch, pool);
    lr_polys generators, basis;
    uint32_t *to;
    LR_NEW(to, scratch, shifted->ring.nvars);
    for (uint32_t v = 0; v < shifted->ring.nvars; v++)
        to[v] = v == var ? shifted->ring.nvars : v + (v < var);
    LR_TRY(lr_polys_convert(scratch, &generators,
                            &(lr_ring){ring.field, ring.nvars - 1, LR_GREVLEX, 0}, shifted));
    LR_TRY(lr_polys_homogenise(scratch, &generators, &generators, to, 0));
    LR_TRY(lr_f4(scratch, &basis, &generators, NULL));
    *out = true;
    for (size_t i = 0; i < basis.count; i++) {
        const lr_exp *lead = basis.items[i].monomials;
        *out &= lead[0] + lead[ring.nvars - 1] != LR_DEGREE(&ring, lead);
    }
    return lr_pool_end(scratch);
}

static lr_status refuse_as_not_isolated(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNDEFINED,
                   "the point is not an isolated zero: a curve of common zeros passes through it");
}

static lr_status require_isolated_globally(lr_pool *pool, const local_problem *p)
{
    lr_polys shifted;
    LR_TRY(lr_polys_translate(pool, &shifted, &p->ring, p->f, p->point, LR_MAX_DEGREE));
    for (uint32_t var = p->ring.nvars; var--;) {
        bool approached = false;
        LR_TRY(is_approached(pool, &approached, &shifted, var));
        if (approached)
            return refuse_as_not_isolated(pool);
    }
    return LR_OK;
}

/* Tries plan->depth. Afterwards `*wanted` is more than that if it was too little. */
static lr_status try_depth(lr_pool *pool, lr_local_ideal *out, uint64_t *wanted,
                           const local_problem *p, lr_local_plan *plan)
{
    const lr_exp depth = plan->depth;
    lr_table standard;
    out->basis = (lr_polys){.ring = p->ring};
    LR_TRY(lr_polys_translate(pool, &out->f, &p->ring, p->f, p->point, 2 * depth + 1));
    *wanted = least_depth(&out->f, 2 * depth + 1);
    if (*wanted > depth)
        return LR_OK;
    LR_TRY(lr_f4(pool, &out->basis, &out->f,
                 &(lr_f4_options){.max_degree = depth, .learn = &plan->trace}));
    LR_TRY(lr_standard_monomials(pool, &standard, &out->basis, depth));
    plan->multiplicity = standard.count;
    if (standard.count > bezout_bound(p->f))
        return refuse_as_not_isolated(pool);
    if (standard.count &&
        LR_DEGREE(&p->ring, lr_table_monomial(&standard, (uint32_t)standard.count - 1)) == depth)
        *wanted = depth + depth / 3 + 1;
    return LR_OK;
}

static lr_status find_depth(lr_pool *pool, lr_local_ideal *out, const local_problem *p,
                            lr_local_plan *plan)
{
    bool isolated = false;
    size_t nonzero = 0;
    for (size_t i = 0; i < p->f->count; i++)
        nonzero += p->f->items[i].length != 0;
    for (uint64_t wanted = 1; wanted <= LR_MAX_DIMENSION;) {
        LR_SCRATCH(attempt, pool);
        plan->depth = (lr_exp)wanted;
        LR_TRY(try_depth(attempt, out, &wanted, p, plan));
        if (wanted <= plan->depth)
            return LR_OK;
        if (nonzero < p->ring.nvars)
            return refuse_as_not_isolated(pool);
        isolated |= lr_is_zero_dimensional(&out->basis);
        if (!isolated && out->basis.count && has_many_monomials(wanted, p->ring.nvars)) {
            LR_TRY(require_isolated_globally(attempt, p));
            isolated = true;
        }
        lr_pool_free(attempt);
    }
    return lr_too_many_zeros(pool);
}

lr_status lr_local_ideal_at(lr_pool *pool, lr_local_ideal *out, const lr_polys *f,
                            const lr_field *k, const void *point, lr_local_plan *plan,
                            bool learning)
{
    const local_problem p = {f, {k, f->ring.nvars, LR_LOCAL, 0}, point};
    if (learning)
        return find_depth(pool, out, &p, plan);
    LR_TRY(lr_polys_translate(pool, &out->f, &p.ring, f, point, 2 * plan->depth + 1));
    return lr_f4(pool, &out->basis, &out->f,
                 &(lr_f4_options){.max_degree = plan->depth, .replay = plan->trace});
}

typedef struct {
    const lr_polys *f, *prime;
    lr_local_plan plan;
} multiplicity_search;

static lr_status multiplicity_at_primes(lr_pool *pool, const lr_field *primes, void *data)
{
    multiplicity_search *search = data;
    lr_point point;
    lr_local_ideal ideal;
    LR_TRY(lr_point_init(pool, &point, search->prime, primes));
    return lr_local_ideal_at(pool, &ideal, search->f, point.field, point.coordinates, &search->plan,
                             true);
}

lr_status lr_local_multiplicity(lr_pool *pool, size_t *out, const lr_polys *f,
                                const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    multiplicity_search search = {.f = f, .prime = prime};
    LR_TRY(lr_at_random_primes(scratch, multiplicity_at_primes, &search));
    *out = search.plan.multiplicity;
    return lr_pool_end(scratch);
}
