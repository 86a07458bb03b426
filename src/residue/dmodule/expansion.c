#include "residue/dmodule/expansion.h"

#include "groebner/quotient.h"
#include "residue/dmodule/algorithms.h"

/* A variable that leaves a monomial outside the staircase; if possible, one met before. */
static uint32_t expansion_split(lr_expansion *e, uint32_t id)
{
    uint32_t chosen = 0;
    for (uint32_t var = 0; var < e->ring.nvars; var++) {
        const uint32_t from = lr_table_find_step(&e->monomials, id, var, -1);
        if (from >= e->dimension && from != LR_ABSENT)
            return var;
        if (from == LR_ABSENT && lr_table_monomial(&e->monomials, id)[var] > 0)
            chosen = var;
    }
    return chosen;
}

/* Gives each new monomial a chain of divisors that ends at an old one. */
static lr_status expansion_link(lr_expansion *e)
{
    for (; e->known_count < e->monomials.count; e->known_count++) {
        const uint32_t id = (uint32_t)e->known_count;
        LR_RESERVE(e->known, e->pool, e->known_capacity, e->known_count + 1);
        if (id < e->dimension + e->leads)
            continue;
        e->known[id].var = expansion_split(e, id);
        LR_TRY(lr_table_step(&e->monomials, &e->known[id].from, id, e->known[id].var, -1));
    }
    return LR_OK;
}

static lr_status expansion_append(lr_expansion *e, uint32_t id, const lr_sparse *digit)
{
    lr_digits_of *m = &e->known[id];
    LR_RESERVE(m->digits, e->pool, m->capacity, m->count + 1);
    return lr_sparse_copy(e->pool, &m->digits[m->count++], e->ring.field, digit);
}

/* The next digit of a monomial, from those of its divisor and of the border. */
static lr_status expansion_step(lr_expansion *e, uint32_t id)
{
    const lr_digits_of *m = &e->known[id];
    const uint32_t *neighbours = e->neighbours + m->var * e->dimension;
    for (size_t b = 0; b <= m->count; b++) {
        const uint32_t a = e->differences[m->count][b];
        const lr_sparse *digit = &e->known[m->from].digits[b];
        for (size_t j = 0; a != LR_ABSENT && j < digit->length; j++) {
            const lr_digits_of *product = &e->known[neighbours[digit->at[j]]];
            if (a < product->count && product->digits[a].length > 0)
                lr_accumulator_add(&e->digit, lr_get(e->ring.field, digit->values, j),
                                   &product->digits[a]);
        }
    }
    LR_TRY(lr_checkpoint(e->pool));
    return expansion_append(e, id, lr_accumulator_drain(&e->digit));
}

/* The number of a monomial, with its digits up to c worked out. A standard one has only digit 0. */
static lr_status expansion_look_up(lr_expansion *e, uint32_t *id, const lr_exp *m, uint32_t c)
{
    lr_monomial_copy(&e->ring, e->places, m);
    LR_POSITION(&e->ring, e->places) = 0;
    LR_TRY(lr_table_insert(&e->monomials, id, e->places));
    LR_TRY(expansion_link(e));
    size_t waiting = 0;
    for (uint32_t i = *id; i >= e->border_end && e->known[i].count <= c; i = e->known[i].from) {
        LR_RESERVE(e->pending, e->pool, e->pending_capacity, waiting + 1);
        e->pending[waiting++] = i;
    }
    while (waiting-- > 0)
        while (e->known[e->pending[waiting]].count <= c)
            LR_TRY(expansion_step(e, e->pending[waiting]));
    return LR_OK;
}

/* The places of the sum follow the terms of a vector: by position, then by descending monomial. */
static lr_status expansion_add(lr_expansion *e, const void *factor, uint32_t id, uint32_t c,
                               uint32_t position)
{
    if (c >= e->known[id].count || e->known[id].digits[c].length == 0)
        return LR_OK;
    const uint64_t end = ((uint64_t)position + 1) * e->dimension;
    if (end > UINT32_MAX / 2)
        return LR_FAIL(e->pool, LR_LIMIT, "the annihilators need too large a linear system");
    LR_TRY(lr_accumulator_reserve(&e->sum, (size_t)end));
    const lr_sparse *digit = &e->known[id].digits[c];
    for (size_t j = 0; j < digit->length; j++)
        e->places[j] = (uint32_t)end - 1 - digit->at[j];
    lr_accumulator_add(&e->sum, factor, &(lr_sparse){digit->length, e->places, digit->values});
    return LR_OK;
}

lr_status lr_expansion_add_digit(lr_expansion *e, const lr_poly *v, uint32_t c)
{
    for (size_t t = 0; t < v->length; t++) {
        const lr_exp *m = lr_poly_monomial(v, t);
        uint32_t id;
        LR_TRY(expansion_look_up(e, &id, m, c));
        LR_TRY(expansion_add(e, lr_poly_coefficient(v, t), id, c, LR_POSITION(&e->ring, m)));
        LR_TRY(lr_checkpoint(e->pool));
    }
    return LR_OK;
}

lr_status lr_expansion_add_carried(lr_expansion *e, const lr_poly *v)
{
    for (size_t t = 0; t < v->length; t++) {
        const lr_exp *m = lr_poly_monomial(v, t);
        const uint32_t c = LR_POSITION(&e->ring, m);
        uint32_t id;
        LR_TRY(expansion_look_up(e, &id, m, c));
        for (uint32_t b = 0; b <= c && b < e->known[id].count; b++)
            if (e->differences[c][b] != LR_ABSENT)
                LR_TRY(expansion_add(e, lr_poly_coefficient(v, t), id, b, e->differences[c][b]));
        LR_TRY(lr_checkpoint(e->pool));
    }
    return LR_OK;
}

lr_status lr_expansion_finish(lr_pool *pool, lr_poly *out, lr_expansion *e)
{
    const lr_sparse *sum = lr_accumulator_drain(&e->sum);
    const uint32_t dimension = (uint32_t)e->dimension;
    LR_TRY(lr_poly_new(pool, out, &e->ring, sum->length));
    lr_vector_copy(e->ring.field, out->coefficients, sum->values, sum->length);
    for (size_t t = 0; t < sum->length; t++) {
        lr_monomial_copy(&e->ring, lr_poly_slot(out, t),
                         lr_table_monomial(&e->monomials, dimension - 1 - sum->at[t] % dimension));
        LR_POSITION(&e->ring, lr_poly_slot(out, t)) = sum->at[t] / dimension;
    }
    return LR_OK;
}

/* Appends to the digits of a monomial a polynomial in the standard monomials. */
static lr_status expansion_append_poly(lr_expansion *e, uint32_t id, const lr_poly *digit)
{
    for (size_t t = 0; t < digit->length; t++)
        e->places[t] = lr_table_find(&e->monomials, lr_poly_monomial(digit, t));
    return expansion_append(e, id, &(lr_sparse){digit->length, e->places, digit->coefficients});
}

/* Upwards, since the digit of x m takes that of x times standard monomials below m. */
static lr_status expansion_learn_border(lr_expansion *e)
{
    for (size_t i = e->border_end; i-- > 0;)
        if (e->descending[i] >= e->dimension + e->leads)
            LR_TRY(expansion_step(e, e->descending[i]));
    e->learned++;
    return LR_OK;
}

lr_status lr_expansion_learn(lr_expansion *e, const lr_poly *digits)
{
    for (uint32_t l = 0; l < e->leads; l++) {
        lr_poly digit;
        LR_TRY(lr_poly_slice(e->pool, &digit, digits, l, 1));
        LR_TRY(expansion_append_poly(e, (uint32_t)e->dimension + l, &digit));
        lr_poly_free(&digit);
    }
    return expansion_learn_border(e);
}

static lr_status expansion_subtract_exponents(lr_expansion *e, size_t first)
{
    LR_RESERVE(e->differences, e->pool, e->difference_capacity, e->exponents.count);
    for (uint32_t c = (uint32_t)first; c < e->exponents.count; c++) {
        const lr_exp *whole = lr_table_monomial(&e->exponents, c);
        LR_NEW(e->differences[c], e->pool, (size_t)c + 1);
        for (uint32_t b = 0; b <= c; b++) {
            const lr_exp *part = lr_table_monomial(&e->exponents, b);
            e->differences[c][b] = LR_ABSENT;
            if (!lr_monomial_divides(&e->ring, part, whole))
                continue;
            lr_monomial_div(&e->ring, e->places, whole, part);
            e->differences[c][b] = lr_table_find(&e->exponents, e->places);
        }
    }
    return LR_OK;
}

lr_status lr_expansion_raise(lr_expansion *e)
{
    const size_t before = e->exponents.count;
    LR_TRY(lr_insert_multiples(e->pool, &e->exponents, &e->exponents));
    return expansion_subtract_exponents(e, before);
}

static lr_status expansion_number_border(lr_expansion *e, const lr_polys *basis)
{
    lr_quotient quotient;
    LR_TRY(lr_quotient_init(e->pool, &quotient, basis));
    LR_TRY(lr_table_init(e->pool, &e->monomials, &e->ring));
    e->dimension = quotient.dimension;
    uint32_t id;
    for (uint32_t b = 0; b < e->dimension; b++)
        LR_TRY(lr_table_insert(&e->monomials, &id, lr_table_monomial(&quotient.table, b)));
    for (size_t l = 0; l < basis->count; l++)
        LR_TRY(lr_table_insert(&e->monomials, &id, basis->items[l].monomials));
    LR_NEW(e->neighbours, e->pool, e->dimension * e->ring.nvars);
    for (uint32_t var = 0; var < e->ring.nvars; var++)
        for (uint32_t b = 0; b < e->dimension; b++)
            LR_TRY(lr_table_step(&e->monomials, &e->neighbours[var * e->dimension + b], b, var, 1));
    e->border_end = e->monomials.count;
    LR_TRY(lr_table_sorted(e->pool, &e->descending, &e->monomials));
    return expansion_link(e);
}

/* A standard monomial is its own normal form, and that of a leading one is minus its tail. */
static lr_status expansion_learn_normal_forms(lr_expansion *e, const lr_polys *basis)
{
    LR_SCRATCH(scratch, e->pool);
    for (uint32_t id = 0; id < e->dimension + e->leads; id++) {
        lr_poly form;
        LR_TRY(lr_poly_term(scratch, &form, &e->ring, NULL, lr_table_monomial(&e->monomials, id)));
        if (id >= e->dimension)
            LR_TRY(lr_poly_sub(scratch, &form, &form, &basis->items[id - e->dimension]));
        LR_TRY(expansion_append_poly(e, id, &form));
    }
    LR_TRY(expansion_learn_border(e));
    return lr_pool_end(scratch);
}

lr_status lr_expansion_init(lr_pool *pool, lr_expansion *out, const lr_polys *basis)
{
    uint32_t zero;
    *out = (lr_expansion){.pool = pool, .ring = basis->ring, .leads = basis->count};
    LR_TRY(expansion_number_border(out, basis));
    LR_NEW(out->places, pool, out->dimension + lr_ring_width(&out->ring));
    LR_TRY(lr_accumulator_init(pool, &out->digit, out->ring.field, out->dimension));
    LR_TRY(lr_accumulator_init(pool, &out->sum, out->ring.field, out->dimension));
    LR_TRY(lr_table_init(pool, &out->exponents, &out->ring));
    LR_TRY(lr_table_insert(&out->exponents, &zero, out->places));
    LR_TRY(expansion_subtract_exponents(out, 0));
    return expansion_learn_normal_forms(out, basis);
}
