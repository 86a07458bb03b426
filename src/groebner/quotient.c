/* A monomial u outside the staircase is t * v, for some v whose normal form is known already: a
 * neighbour of u, or a leading monomial. Then NF(u) is the sum of c * NF(t * b) over the terms c *
 * b of NF(v), and each t * b is smaller than u. */
#include "groebner/quotient.h"

#include "core/limits.h"
#include "linalg/extension.h"

typedef struct {
    lr_sparse form;
    bool known;
} memo_entry;

struct lr_quotient_memo {
    size_t lead_count; /* the leading monomials follow the standard ones in the table */
    memo_entry *entries;
    size_t capacity;
    uint32_t *pending; /* a stack, since chains of monomials can be too long to recurse on */
    size_t pending_count, pending_capacity;
    uint32_t *multiples;  /* the numbers of the t * b */
    uint32_t *neighbours; /* of variable x times standard monomial b, or 0 until needed */
    lr_exp *cofactor;
    lr_accumulator sums;
};

static lr_status cover_table(lr_quotient *q)
{
    lr_quotient_memo *memo = q->memo;
    if (memo->capacity < q->table.count || !memo->entries)
        LR_RESERVE(memo->entries, q->table.pool, memo->capacity, q->table.count);
    return LR_OK;
}

static lr_status number_standard_monomials(lr_quotient *q, const lr_table *standard)
{
    lr_pool *pool = q->table.pool;
    const lr_field *k = q->ring.field;
    uint32_t *order, *numbers;
    void *one;
    LR_TRY(lr_table_sorted(pool, &order, standard));
    LR_NEW(numbers, pool, q->dimension);
    LR_NEW_VECTOR(one, pool, k, 1);
    k->set_int(k, one, 1);
    LR_RESERVE(q->memo->entries, pool, q->memo->capacity, q->dimension);
    for (size_t b = 0; b < q->dimension; b++) {
        const size_t rank = q->ring.order == LR_LOCAL ? b : q->dimension - 1 - b;
        const lr_exp *m = lr_table_monomial(standard, order[rank]);
        LR_TRY(lr_table_insert(&q->table, numbers + b, m));
        q->memo->entries[b] = (memo_entry){{1, numbers + b, one}, true};
        q->top_degree = q->ring.order == LR_LOCAL ? LR_DEGREE(&q->ring, m) : LR_MAX_DEGREE;
    }
    lr_free(order);
    return LR_OK;
}

lr_status lr_quotient_by_monomials(lr_pool *pool, lr_quotient *out, const lr_table *standard)
{
    const lr_ring *ring = &standard->ring;
    *out = (lr_quotient){.ring = *ring, .dimension = standard->count};
    LR_NEW(out->memo, pool, 1);
    LR_TRY(lr_table_init(pool, &out->table, ring));
    LR_TRY(number_standard_monomials(out, standard));
    LR_NEW(out->memo->multiples, pool, out->dimension);
    LR_NEW(out->memo->neighbours, pool, out->dimension * ring->nvars);
    LR_NEW(out->memo->cofactor, pool, lr_ring_width(ring));
    return lr_accumulator_init(pool, &out->memo->sums, ring->field, out->dimension);
}

/* A leading monomial equals minus its tail. */
static lr_status enter_lead(lr_quotient *q, const lr_poly *g)
{
    const lr_field *k = q->ring.field;
    const size_t length = g->length - 1;
    lr_sparse form;
    uint32_t id;
    LR_TRY(lr_sparse_new(q->table.pool, &form, k, length));
    for (size_t i = 0; i < length; i++) {
        const size_t term = q->ring.order == LR_LOCAL ? i + 1 : length - i;
        form.at[i] = lr_table_find(&q->table, lr_poly_monomial(g, term));
        if (form.at[i] >= q->dimension)
            return LR_FAIL(q->table.pool, LR_ARGUMENT, "the basis is not reduced");
        lr_vector_copy(k, lr_at(k, form.values, i), lr_poly_coefficient(g, term), 1);
    }
    k->negate(k, form.values, length);
    LR_TRY(lr_table_insert(&q->table, &id, g->monomials));
    LR_TRY(cover_table(q));
    q->memo->entries[id] = (memo_entry){form, true};
    return LR_OK;
}

lr_status lr_quotient_init(lr_pool *pool, lr_quotient *out, const lr_polys *basis)
{
    if (!lr_is_zero_dimensional(basis))
        return LR_FAIL(pool, LR_UNDEFINED, "there are infinitely many common zeros");
    LR_SCRATCH(scratch, pool);
    lr_table standard;
    LR_TRY(lr_standard_monomials(scratch, &standard, basis, LR_MAX_DEGREE));
    LR_TRY(lr_quotient_by_monomials(pool, out, &standard));
    for (size_t i = 0; i < basis->count; i++)
        LR_TRY(enter_lead(out, basis->items + i));
    out->memo->lead_count = out->table.count - out->dimension;
    return lr_pool_end(scratch);
}

static lr_exp degree_of_monomial(const lr_quotient *q, uint32_t id)
{
    return LR_DEGREE(&q->ring, lr_table_monomial(&q->table, id));
}

lr_status lr_quotient_graded(lr_pool *pool, lr_quotient *out, const lr_quotient *q)
{
    lr_table standard = q->table;
    standard.count = q->dimension;
    LR_TRY(lr_quotient_by_monomials(pool, out, &standard));
    out->top_degree = degree_of_monomial(q, (uint32_t)q->dimension - 1);
    out->memo->lead_count = q->memo->lead_count;
    for (uint32_t v = (uint32_t)q->dimension, id; v < q->dimension + q->memo->lead_count; v++) {
        lr_sparse form = q->memo->entries[v].form;
        while (form.length && degree_of_monomial(q, form.at[0]) < degree_of_monomial(q, v))
            form = (lr_sparse){form.length - 1, form.at + 1, lr_at(q->ring.field, form.values, 1)};
        LR_TRY(lr_table_insert(&out->table, &id, lr_table_monomial(&q->table, v)));
        LR_TRY(cover_table(out));
        out->memo->entries[id] = (memo_entry){form, true};
    }
    return LR_OK;
}

static lr_status push_pending(lr_quotient *q, uint32_t id)
{
    lr_quotient_memo *memo = q->memo;
    LR_TRY(cover_table(q));
    memo_entry *entry = memo->entries + id;
    entry->known |= !memo->lead_count || degree_of_monomial(q, id) > q->top_degree;
    if (entry->known)
        return LR_OK;
    LR_RESERVE(memo->pending, q->table.pool, memo->pending_capacity, memo->pending_count + 1);
    memo->pending[memo->pending_count++] = id;
    return LR_OK;
}

static lr_status neighbour_of(lr_quotient *q, uint32_t *id, uint32_t b, uint32_t var)
{
    uint32_t *cached = q->memo->neighbours + var * q->dimension + b;
    if (!*cached)
        LR_TRY(lr_table_step(&q->table, cached, b, var, 1));
    *id = *cached;
    return LR_OK;
}

/* u as v times a variable, or times the memo's cofactor if `var` is LR_ABSENT. */
typedef struct {
    uint32_t v, var;
} monomial_split;

/* The known neighbour below u with the shortest normal form, if there is one. */
static monomial_split split_at_known_neighbour(lr_quotient *q, uint32_t u)
{
    const memo_entry *entries = q->memo->entries;
    monomial_split best = {LR_ABSENT, LR_ABSENT};
    for (uint32_t var = q->ring.nvars; var--;) {
        const uint32_t v = lr_table_find_step(&q->table, u, var, -1);
        if (v != LR_ABSENT && v >= q->dimension && entries[v].known &&
            (best.v == LR_ABSENT || entries[v].form.length < entries[best.v].form.length))
            best = (monomial_split){v, var};
    }
    return best;
}

static monomial_split split_at_lead(lr_quotient *q, uint32_t u)
{
    const memo_entry *entries = q->memo->entries;
    const lr_exp *m = lr_table_monomial(&q->table, u);
    uint32_t best = LR_ABSENT;
    for (uint32_t v = (uint32_t)q->dimension; v < q->dimension + q->memo->lead_count; v++)
        if (lr_monomial_divides(&q->ring, lr_table_monomial(&q->table, v), m) &&
            (best == LR_ABSENT || entries[v].form.length < entries[best].form.length))
            best = v;
    lr_monomial_div(&q->ring, q->memo->cofactor, m, lr_table_monomial(&q->table, best));
    return (monomial_split){best, LR_ABSENT};
}

/* In a global order the neighbours below u are smaller, so one of them can be worked out first.
 * That touches only the border of the staircase, where a leading monomial would lead through all
 * that lies between. */
static lr_status await_neighbour(lr_quotient *q, uint32_t u)
{
    uint32_t v = 0;
    for (uint32_t var = q->ring.nvars; v < q->dimension && var--;)
        if (lr_table_monomial(&q->table, u)[var])
            LR_TRY(lr_table_step(&q->table, &v, u, var, -1));
    if (v < q->dimension)
        return LR_FAIL(q->table.pool, LR_ARGUMENT, "the basis is not reduced");
    return push_pending(q, v);
}

static lr_status await_multiples(lr_quotient *q, const lr_sparse *form, uint32_t var)
{
    lr_table *table = &q->table;
    const lr_exp *t = q->memo->cofactor;
    const uint32_t hash = lr_table_hash(table, t);
    for (size_t i = 0; i < form->length; i++) {
        const uint32_t b = form->at[i];
        uint32_t *id = q->memo->multiples + i;
        LR_TRY(var != LR_ABSENT ? neighbour_of(q, id, b, var)
                                : lr_table_insert_product(table, id, t, lr_table_monomial(table, b),
                                                          hash + table->hashes[b]));
        if (*id >= q->memo->capacity || !q->memo->entries[*id].known)
            LR_TRY(push_pending(q, *id));
    }
    return LR_OK;
}

/* Finds the normal form of u, or else stacks up those that it needs first. */
static lr_status work_on_monomial(lr_quotient *q, uint32_t u)
{
    lr_quotient_memo *memo = q->memo;
    const lr_field *k = q->ring.field;
    const size_t waiting = memo->pending_count;
    monomial_split split = split_at_known_neighbour(q, u);
    if (split.v == LR_ABSENT && q->ring.order != LR_LOCAL)
        return await_neighbour(q, u);
    if (split.v == LR_ABSENT)
        split = split_at_lead(q, u);
    const lr_sparse form = memo->entries[split.v].form;
    LR_TRY(await_multiples(q, &form, split.var));
    if (memo->pending_count > waiting)
        return LR_OK;
    for (size_t i = 0; i < form.length; i++)
        lr_accumulator_add(&memo->sums, lr_get(k, form.values, i),
                           &memo->entries[memo->multiples[i]].form);
    memo->entries[u].known = true;
    return lr_sparse_copy(q->table.pool, &memo->entries[u].form, k,
                          lr_accumulator_drain(&memo->sums));
}

lr_status lr_quotient_monomial(lr_quotient *q, lr_sparse *out, uint32_t id)
{
    lr_quotient_memo *memo = q->memo;
    memo->pending_count = 0;
    LR_TRY(push_pending(q, id));
    while (memo->pending_count) {
        const uint32_t u = memo->pending[memo->pending_count - 1];
        if (memo->entries[u].known)
            memo->pending_count--;
        else
            LR_TRY(work_on_monomial(q, u));
    }
    *out = memo->entries[id].form;
    return LR_OK;
}

lr_status lr_quotient_coordinates(lr_quotient *q, void *out, const lr_poly *f)
{
    const lr_field *k = q->ring.field;
    lr_sparse *forms;
    LR_NEW(forms, q->table.pool, f->length);
    for (size_t i = f->length; i--;) {
        uint32_t id;
        LR_TRY(lr_table_insert(&q->table, &id, lr_poly_monomial(f, i)));
        LR_TRY(lr_quotient_monomial(q, forms + i, id));
    }
    for (size_t i = 0; i < f->length; i++)
        lr_accumulator_add(&q->memo->sums, lr_poly_coefficient(f, i), forms + i);
    lr_vector_zero(k, out, q->dimension);
    lr_sparse_spread(k, out, lr_accumulator_drain(&q->memo->sums));
    lr_free(forms);
    return LR_OK;
}

lr_status lr_quotient_poly(lr_pool *pool, lr_poly *out, const lr_quotient *q,
                           const void *coordinates)
{
    const lr_field *k = q->ring.field;
    LR_TRY(lr_poly_new(pool, out, &q->ring, q->dimension));
    for (uint32_t b = 0; b < q->dimension; b++) {
        const size_t term = q->ring.order == LR_LOCAL ? b : q->dimension - 1 - b;
        lr_monomial_copy(&q->ring, lr_poly_slot(out, term), lr_table_monomial(&q->table, b));
        lr_vector_copy(k, lr_at(k, out->coefficients, term), lr_get(k, coordinates, b), 1);
    }
    lr_poly_drop_zeros(out);
    return LR_OK;
}

/* The last variable of a standard monomial other than 1: its matrix is the sparsest. */
static uint32_t last_variable(const lr_quotient *q, uint32_t b)
{
    uint32_t var = q->ring.nvars - 1;
    while (!lr_table_monomial(&q->table, b)[var])
        var--;
    return var;
}

/* The quotient as an algebra with the variables as generators. Unless `all` is set, a variable
 * that no standard monomial contains gets no products. */
static lr_status quotient_algebra(lr_pool *pool, const lr_field **out, lr_quotient *q, bool all)
{
    const size_t d = q->dimension;
    uint32_t *generator, *parent, id;
    lr_sparse *products;
    LR_NEW(generator, pool, d);
    LR_NEW(parent, pool, d);
    LR_NEW(products, pool, d * q->ring.nvars);
    for (uint32_t b = 1; b < d; b++) {
        generator[b] = last_variable(q, b);
        parent[b] = lr_table_find_step(&q->table, b, generator[b], -1);
    }
    for (uint32_t var = 0; var < q->ring.nvars; var++) {
        LR_TRY(neighbour_of(q, &id, 0, var));
        const bool needed = all || id < d;
        for (uint32_t b = 0; needed && b < d; b++) {
            LR_TRY(neighbour_of(q, &id, b, var));
            LR_TRY(lr_quotient_monomial(q, products + var * d + b, id));
        }
    }
    return lr_extension_field(pool, out,
                              &(lr_extension){q->ring.field, d, generator, parent, products});
}

lr_status lr_quotient_matrix(lr_pool *pool, lr_matrix *out, lr_quotient *q, const lr_poly *f)
{
    const lr_field *k = q->ring.field;
    LR_TRY(lr_matrix_new(pool, out, k, q->dimension, q->dimension));
    LR_SCRATCH(scratch, pool);
    if (lr_poly_degree(f) <= 1) {
        for (uint32_t b = 0; b < q->dimension; b++) {
            lr_poly multiple;
            LR_TRY(lr_poly_mul_term(scratch, &multiple, NULL, lr_table_monomial(&q->table, b), f));
            LR_TRY(lr_quotient_coordinates(q, lr_matrix_at(out, b, 0), &multiple));
        }
    } else if (q->dimension) {
        const lr_field *algebra;
        LR_TRY(quotient_algebra(scratch, &algebra, q, false));
        LR_TRY(lr_quotient_coordinates(q, out->entries, f));
        lr_extension_matrix(algebra, out->entries, out->entries);
    }
    return lr_pool_end(scratch);
}

lr_status lr_quotient_field(lr_pool *pool, const lr_field **field, void **point, lr_quotient *q)
{
    *field = q->ring.field;
    if (q->dimension > 1)
        LR_TRY(quotient_algebra(pool, field, q, true));
    LR_NEW_VECTOR(*point, pool, *field, q->ring.nvars);
    for (uint32_t var = 0; var < q->ring.nvars; var++) {
        uint32_t id;
        lr_sparse form;
        LR_TRY(neighbour_of(q, &id, 0, var));
        LR_TRY(lr_quotient_monomial(q, &form, id));
        lr_sparse_spread(q->ring.field, lr_at(*field, *point, var), &form);
    }
    return LR_OK;
}
