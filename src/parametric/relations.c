/* The generators are adjoined from the last to the first. Those still to come are held at 0, so the
 * relations are always those of a field. */
#include "parametric/relations.h"

#include "expr/expand.h"
#include "factor/factor.h"
#include "groebner/groebner.h"
#include "parametric/numbers.h"
#include "primdec/primdec.h"

/* An evident equation may have factors that are thrown away. */
enum { MOST_CANDIDATE_ZEROS = 4 * LR_MAX_CONSTANTS_DEGREE };

/* g^n - b for a generator g that stands for b^(1/n), where I is the square root of -1. */
static lr_status domain_root_relation(lr_pool *pool, lr_poly *out, const lr_domain *domain,
                                      uint32_t g)
{
    const lr_expr *meaning = domain->meanings[domain->first_generator + g];
    const lr_ring *ring = &domain->relations.ring;
    LR_TRY(lr_poly_new(pool, out, ring, 2));
    mpq_ptr c = out->coefficients;
    lr_exp order = 2;
    mpq_set_ui(c, 1, 1);
    mpq_set_ui(c + 1, 1, 1);
    if (meaning->kind == LR_EXPR_POWER) {
        order = (lr_exp)mpz_get_ui(mpq_denref(meaning->operands[1]->number));
        mpq_neg(c + 1, meaning->operands[0]->number);
    }
    out->monomials[g] = LR_DEGREE(ring, out->monomials) = order;
    return LR_OK;
}

/* The numerator of an expression in the generators, in their ring. */
static lr_status relation_of_tree(lr_pool *pool, lr_poly *out, const lr_domain *domain,
                                  const lr_expr *e)
{
    uint32_t *renaming;
    lr_poly bottom;
    LR_NEW(renaming, pool, domain->ring.nvars);
    for (uint32_t g = 0; g < domain->ngenerators; g++)
        renaming[domain->first_generator + g] = g;
    LR_TRY(lr_expr_expand_fraction(pool, out, &bottom, &domain->ring, e));
    return lr_poly_rename(pool, out, &domain->relations.ring, out, renaming);
}

/* Puts a relation in the place of g = 0. */
static lr_status release_generator(lr_pool *pool, lr_domain *domain, uint32_t g,
                                   const lr_poly *relation, size_t most)
{
    const lr_exp degree = lr_poly_degree_in(relation, g);
    if (degree > most / domain->degree)
        return lr_too_many_constants(pool);
    domain->degree *= degree;
    for (size_t i = 0; i < domain->relations.count; i++)
        if (domain->relations.items[i].monomials[g] > 0)
            domain->relations.items[i] = *relation;
    return LR_OK;
}

static lr_status adjoin_number(lr_pool *pool, lr_domain *domain, uint32_t g,
                               const lr_expr *equation)
{
    const lr_expr **zero;
    lr_poly relation;
    lr_quotient q;
    LR_TRY(relation_of_tree(pool, &relation, domain, equation));
    LR_TRY(release_generator(pool, domain, g, &relation, MOST_CANDIDATE_ZEROS));
    LR_NEW(zero, pool, domain->ngenerators);
    for (uint32_t other = 0; other < domain->ngenerators; other++) {
        zero[other] = domain->meanings[domain->first_generator + other];
        if (other < g)
            LR_TRY(lr_expr_ratio(pool, zero + other, 0, 1));
    }
    const lr_polys ideal = domain->relations;
    LR_TRY(lr_prime_of_numbers(pool, &domain->relations, &ideal, zero));
    LR_TRY(lr_quotient_init(pool, &q, &domain->relations));
    domain->degree = q.dimension;
    return q.dimension > LR_MAX_CONSTANTS_DEGREE ? lr_too_many_constants(pool) : LR_OK;
}

/* A polynomial that factors would leave open which of its roots is meant. */
static lr_status require_irreducible(lr_pool *pool, const lr_domain *domain, const lr_poly *minimal,
                                     const char *name)
{
    LR_SCRATCH(scratch, pool);
    lr_factorisation factors;
    lr_decomposition parts = {.count = 1};
    LR_TRY(lr_factor(scratch, &factors, minimal));
    if (factors.factors.count > 1 || factors.exponents[0] > 1)
        return LR_FAIL(
            pool, LR_ARGUMENT,
            "the minimal polynomial of %s is not irreducible; declare one of its factors", name);
    if (domain->degree > lr_poly_degree(minimal))
        LR_TRY(lr_decompose(scratch, &parts, &domain->relations, false));
    if (parts.count > 1)
        return LR_FAIL(
            pool, LR_ARGUMENT,
            "the minimal polynomial of %s is not irreducible over the other constants, I and "
            "the roots that occur; write them in terms of each other",
            name);
    return lr_pool_end(scratch);
}

static lr_status adjoin_declared(lr_pool *pool, lr_domain *domain, uint32_t g,
                                 const lr_expr *minimal)
{
    const uint32_t symbol = domain->first_generator + g;
    const char *name = domain->symbols.names[symbol];
    lr_poly relation = {0};
    LR_TRY(lr_expr_expand(pool, &relation, &domain->ring, minimal));
    if (lr_expr_has_symbols(minimal, 0, symbol) ||
        lr_expr_has_symbols(minimal, symbol + 1, domain->ring.nvars) ||
        lr_poly_is_constant(&relation))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the minimal polynomial of %s must be a polynomial in %s alone", name, name);
    LR_TRY(relation_of_tree(pool, &relation, domain, minimal));
    LR_TRY(release_generator(pool, domain, g, &relation, LR_MAX_CONSTANTS_DEGREE));
    return require_irreducible(pool, domain, &relation, name);
}

lr_status lr_find_relations(lr_pool *pool, lr_domain *domain, const lr_exprs *minimal,
                            const lr_exprs *equations)
{
    lr_poly relation;
    domain->relations.ring = (lr_ring){&lr_rationals, domain->ngenerators, LR_GREVLEX, 0};
    if (domain->ngenerators == 0)
        return LR_OK;
    LR_TRY(lr_polys_new(pool, &domain->relations, &domain->relations.ring, domain->ngenerators));
    for (uint32_t g = 0; g < domain->ngenerators; g++)
        LR_TRY(lr_poly_variable(pool, domain->relations.items + g, &domain->relations.ring, g));
    for (uint32_t g = domain->ngenerators; g-- > 0;) {
        if (g < minimal->count) {
            LR_TRY(adjoin_declared(pool, domain, g, minimal->items[g]));
        } else if (g < minimal->count + equations->count) {
            LR_TRY(adjoin_number(pool, domain, g, equations->items[g - minimal->count]));
        } else {
            LR_TRY(domain_root_relation(pool, &relation, domain, g));
            LR_TRY(release_generator(pool, domain, g, &relation, LR_MAX_CONSTANTS_DEGREE));
        }
    }
    const lr_polys separate = domain->relations;
    LR_TRY(lr_interreduce(pool, &domain->relations, &separate));
    return lr_standard_monomials(pool, &domain->basis, &domain->relations, LR_MAX_CONSTANTS_DEGREE);
}
