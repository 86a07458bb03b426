/* The lesson on the duality method. The primes and the operators are those of the checked map, and
 * the steps between them are those of residue/duality/local.c, in the exact residue field. */
#include "residue/dmodule/residue_field.h"
#include "residue/duality/bezoutian.h"
#include "residue/duality/local.h"
#include "solve/lessons/lessons.h"

typedef struct {
    lr_notebook *book;
    lr_residue_field field;
    lr_quotient algebra;
} local_lesson;

/* Polynomials in z or in w over the residue field. */
static lr_status note_local(const local_lesson *l, const lr_polys *list)
{
    lr_polys operators;
    LR_TRY(lr_symbols_operators(l->book->pool, &operators, &l->field, list));
    return lr_note_operators(l->book, &operators);
}

/* The monomials of the algebra with these numbers, or with NULL its first ones. */
static lr_status note_monomials(const local_lesson *l, const uint32_t *ids, size_t count)
{
    lr_polys list;
    LR_TRY(lr_polys_new(l->book->pool, &list, &l->field.symbols, count));
    for (uint32_t i = 0; i < count; i++)
        LR_TRY(lr_poly_term(l->book->pool, list.items + i, &list.ring, NULL,
                            lr_table_monomial(&l->algebra.table, ids ? ids[i] : i)));
    return note_local(l, &list);
}

static lr_status note_values(const local_lesson *l, const void *values, size_t count)
{
    lr_polys list;
    LR_TRY(lr_polys_new(l->book->pool, &list, &l->field.residues.ring, count));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_quotient_poly(l->book->pool, list.items + i, &l->field.residues,
                                lr_get(l->field.symbols.field, values, i)));
    return lr_note_polys(l->book, &list, 0);
}

/* The coefficient of each monomial in w, and its residue under the solution of the system. */
static lr_status note_bezoutian(local_lesson *l, const lr_polys *f, const void *residues)
{
    lr_pool *pool = l->book->pool;
    const lr_field *k = l->field.symbols.field;
    lr_tensor d;
    void *dense, *sides;
    LR_TRY(lr_bezoutian(pool, &d, &l->algebra, f));
    lr_polys rows = {l->algebra.ring, d.count, d.count, NULL};
    LR_NEW(rows.items, pool, d.count);
    LR_NEW_VECTOR(dense, pool, k, l->algebra.dimension);
    LR_NEW_VECTOR(sides, pool, k, d.count);
    for (size_t i = 0; i < d.count; i++) {
        const lr_sparse *row = d.rows + i;
        lr_vector_zero(k, dense, l->algebra.dimension);
        lr_sparse_spread(k, dense, row);
        lr_vector_dot(k, lr_at(k, sides, i), dense, residues, l->algebra.dimension);
        LR_TRY(lr_quotient_poly(pool, rows.items + i, &l->algebra, dense));
    }
    LR_TRY(lr_note_begin(l->book, LR_NOTE_BEZOUTIAN, 0, 0));
    LR_TRY(note_monomials(l, d.w, d.count));
    LR_TRY(note_local(l, &rows));
    LR_TRY(lr_note_begin(l->book, LR_NOTE_EQUATIONS, 0, 0));
    LR_TRY(note_local(l, &rows));
    return note_values(l, sides, d.count);
}

static lr_status note_moments(local_lesson *l, const lr_poly *moments)
{
    uint32_t *ids;
    LR_NEW(ids, l->book->pool, moments->length);
    for (size_t i = 0; i < moments->length; i++)
        LR_TRY(lr_table_insert(&l->algebra.table, ids + i, lr_poly_monomial(moments, i)));
    LR_TRY(lr_note_begin(l->book, LR_NOTE_MOMENTS, 0, 0));
    LR_TRY(note_monomials(l, ids, moments->length));
    return note_values(l, moments->coefficients, moments->length);
}

static lr_status note_local_algebra(local_lesson *l, const lr_local_ideal *ideal, lr_exp depth)
{
    LR_TRY(lr_quotient_init(l->book->pool, &l->algebra, &ideal->basis));
    LR_TRY(lr_note_begin(l->book, LR_NOTE_SHIFTED, 2 * (size_t)depth + 1, 0));
    LR_TRY(note_local(l, &ideal->f));
    LR_TRY(lr_note_begin(l->book, LR_NOTE_LOCAL_BASIS, (size_t)depth + 1, 0));
    LR_TRY(note_local(l, &ideal->basis));
    LR_TRY(lr_note_begin(l->book, LR_NOTE_MONOMIALS, l->algebra.dimension, 0));
    return note_monomials(l, NULL, l->algebra.dimension);
}

static lr_status note_duality_at(lr_notebook *book, const lr_polys *f, const lr_polys *prime)
{
    lr_pool *pool = book->pool;
    local_lesson l = {.book = book};
    lr_local_plan plan = {0};
    lr_local_ideal ideal;
    lr_poly moments;
    void *residues;
    LR_TRY(lr_residue_field_init(pool, &l.field, prime));
    const lr_field *k = l.field.symbols.field;
    LR_TRY(lr_local_ideal_at(pool, &ideal, f, k, l.field.point, &plan, true));
    LR_TRY(note_local_algebra(&l, &ideal, plan.depth));
    LR_NEW_VECTOR(residues, pool, k, l.algebra.dimension);
    LR_TRY(lr_residue_functional(pool, residues, &l.algebra, &ideal.f));
    LR_TRY(note_bezoutian(&l, &ideal.f, residues));
    LR_TRY(lr_note_begin(book, LR_NOTE_SOLUTION, 0, 0));
    LR_TRY(note_monomials(&l, NULL, l.algebra.dimension));
    LR_TRY(note_values(&l, residues, l.algebra.dimension));
    LR_TRY(lr_local_moments(pool, &moments, f, k, l.field.point, &plan, true));
    return note_moments(&l, &moments);
}

/* The inputs are the denominators, and then the prime and the coefficients of T of each component.
 */
static lr_status duality_lesson(lr_notebook *book, const lr_polys *inputs)
{
    const lr_map_answer *map = book->data;
    for (size_t i = 0; i < map->count; i++) {
        const lr_component_answer *c = map->components + i;
        const lr_polys *prime = inputs + 2 * i + 1;
        lr_weyl t;
        LR_TRY(lr_note_begin(book, LR_NOTE_COMPONENT, i + 1, map->count));
        LR_TRY(lr_note_begin(book, LR_NOTE_ZERO, c->degree, c->multiplicity));
        LR_TRY(lr_note_polys(book, prime, 0));
        LR_TRY(note_duality_at(book, inputs, prime));
        LR_TRY(lr_weyl_join(book->pool, &t, c->orders, prime + 1));
        LR_TRY(lr_note_begin(book, LR_NOTE_OPERATOR, 0, 0));
        LR_TRY(lr_note_operators(book, &(lr_polys){t.ring, 1, 1, &t}));
    }
    return LR_OK;
}

lr_status lr_teach_duality(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank)
{
    lr_question asked = *q;
    lr_answer answer;
    lr_list_report *inputs;
    asked.kind = lr_ask_map;
    asked.method = LR_METHOD_DUALITY;
    LR_TRY(lr_solve(pool, &answer, &asked));
    const lr_map_answer *map = &answer.map->answer;
    LR_NEW(inputs, pool, 2 * map->count + 1);
    inputs[0] = (lr_list_report){.items = q->denominators, .rank = rank};
    for (size_t i = 0; i < map->count; i++) {
        inputs[2 * i + 1].items = map->components[i].prime;
        inputs[2 * i + 2].items = map->components[i].coefficients;
    }
    return lr_run_lesson(pool, out, &q->frame, inputs, 2 * map->count + 1, duality_lesson, map);
}
