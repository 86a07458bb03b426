#include "groebner/matrix/macaulay.h"

#include "core/sort.h"

enum { MONOMIAL_UNSEEN, MONOMIAL_SEEN, MONOMIAL_PIVOTED };

lr_status lr_macaulay_init(lr_pool *pool, lr_macaulay *out, const lr_ring *ring)
{
    *out = (lr_macaulay){.max_degree = UINT32_MAX, .lasting = {.pool = pool}};
    LR_GET(out->passing.pool, pool, lr_pool_child(pool));
    LR_NEW(out->multiplier, pool, lr_ring_width(ring));
    return lr_table_init(pool, &out->table, ring);
}

static lr_status push_source(lr_macaulay *m, lr_support source, const void *values)
{
    LR_RESERVE(m->sources, m->table.pool, m->source_capacity, m->source_count + 1);
    LR_RESERVE(m->values, m->table.pool, m->value_capacity, m->source_count + 1);
    m->sources[m->source_count] = source;
    m->values[m->source_count++] = values;
    return LR_OK;
}

lr_status lr_macaulay_add_polys(lr_macaulay *m, const lr_polys *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i];
        LR_TRY(push_source(m, (lr_support){f->length, f->monomials, NULL}, f->coefficients));
    }
    return LR_OK;
}

lr_status lr_macaulay_add_result(lr_macaulay *m, const lr_row *row)
{
    lr_support source = {.length = row->length};
    LR_TRY(lr_arena_take(&m->lasting, &source.ids, row->length));
    for (size_t j = 0; j < row->length; j++)
        source.ids[j] = m->columns[row->at[j]];
    return push_source(m, source, row->values);
}

static lr_status intern_source(lr_macaulay *m, lr_support *source)
{
    if (source->ids)
        return LR_OK;
    const size_t width = lr_ring_width(&m->table.ring);
    LR_TRY(lr_arena_take(&m->lasting, &source->ids, source->length));
    for (size_t j = 0; j < source->length; j++)
        LR_TRY(lr_table_insert(&m->table, &source->ids[j], source->monomials + j * width));
    return LR_OK;
}

void lr_macaulay_start(lr_macaulay *m)
{
    lr_pool_clear(m->passing.pool);
    m->passing = (lr_arena){.pool = m->passing.pool};
    m->layout.columns = m->layout.reducers.count = m->layout.targets.count = 0;
}

/* Gives each monomial of a row a column, if it has none. */
static lr_status note_columns(lr_macaulay *m, const lr_row *row)
{
    lr_pool *pool = m->table.pool;
    size_t count = m->layout.columns;
    if (m->table.count > m->state_capacity)
        LR_RESERVE(m->states, pool, m->state_capacity, m->table.capacity);
    if (count + row->length > m->column_capacity)
        LR_RESERVE(m->columns, pool, m->column_capacity, count + row->length + 32);
    for (size_t j = 0; j < row->length; j++) {
        const uint32_t id = row->at[j];
        if (m->states[id] == MONOMIAL_UNSEEN) {
            m->states[id] = MONOMIAL_SEEN;
            m->columns[count++] = id;
        }
    }
    m->layout.columns = count;
    return LR_OK;
}

/* How many terms of a source survive a multiplier of this degree. In a local order, the only one
 * that is truncated, degrees ascend. */
static size_t surviving_terms(const lr_macaulay *m, const lr_support *source, lr_exp degree)
{
    if (m->max_degree == UINT32_MAX)
        return source->length;
    const lr_table *table = &m->table;
    size_t low = 0, high = source->length;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (LR_DEGREE(&table->ring, lr_table_monomial(table, source->ids[middle])) + degree <=
            m->max_degree)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Appends the multiple of a source that has this leading monomial. Until the matrix is closed, a
 * row holds numbers of monomials in place of columns. */
static lr_status push_multiple(lr_macaulay *m, lr_rows *rows, uint32_t number, uint32_t lead)
{
    lr_table *table = &m->table;
    lr_support *source = &m->sources[number];
    LR_TRY(intern_source(m, source));
    lr_monomial_div(&table->ring, m->multiplier, lr_table_monomial(table, lead),
                    lr_table_monomial(table, source->ids[0]));
    const uint32_t hash = table->hashes[lead] - table->hashes[source->ids[0]];
    const size_t length = surviving_terms(m, source, LR_DEGREE(&table->ring, m->multiplier));
    lr_row row = {.source = number, .length = (uint32_t)length};
    LR_TRY(lr_arena_take(&m->passing, &row.at, length));
    for (size_t j = 0; j < length; j++) {
        const uint32_t id = source->ids[j];
        LR_TRY(lr_table_insert_product(table, &row.at[j], m->multiplier,
                                       lr_table_monomial(table, id), hash + table->hashes[id]));
    }
    LR_TRY(note_columns(m, &row));
    return lr_rows_push(table->pool, rows, &row);
}

lr_status lr_macaulay_target(lr_macaulay *m, uint32_t source, bool monic)
{
    if (m->sources[source].length == 0)
        return lr_rows_push(m->table.pool, &m->layout.targets, &(lr_row){.source = source});
    LR_TRY(intern_source(m, &m->sources[source]));
    const uint32_t lead = m->sources[source].ids[0];
    LR_TRY(push_multiple(m, &m->layout.targets, source, lead));
    if (monic)
        m->states[lead] = MONOMIAL_PIVOTED;
    return LR_OK;
}

/* Half 2i is the first element of pair i, and half 2i + 1 the second. */
typedef struct {
    const lr_macaulay *matrix;
    const lr_pair *pairs;
} pair_halves;

static uint32_t half_source(const pair_halves *halves, uint32_t half)
{
    const lr_pair *pair = &halves->pairs[half / 2];
    return half % 2 && pair->second != LR_ABSENT ? pair->second : pair->first;
}

/* By ascending lcm, and then the shortest first, since that one becomes the reducer. */
static int compare_halves(const void *data, uint32_t a, uint32_t b)
{
    const pair_halves *halves = data;
    const lr_table *table = &halves->matrix->table;
    const uint32_t lcm_a = halves->pairs[a / 2].lcm, lcm_b = halves->pairs[b / 2].lcm;
    if (lcm_a != lcm_b)
        return lr_monomial_compare(&table->ring, lr_table_monomial(table, lcm_a),
                                   lr_table_monomial(table, lcm_b));
    const uint32_t f = half_source(halves, a), g = half_source(halves, b);
    const lr_support *sources = halves->matrix->sources;
    if (sources[f].length != sources[g].length)
        return sources[f].length < sources[g].length ? -1 : 1;
    return (f > g) - (f < g);
}

lr_status lr_macaulay_pairs(lr_macaulay *m, const lr_pair *pairs, size_t count)
{
    const pair_halves halves = {m, pairs};
    uint32_t *order;
    LR_TRY(lr_sort_range(m->passing.pool, &order, 2 * count, compare_halves, &halves));
    for (size_t i = 0; i < 2 * count; i++) {
        const lr_pair *pair = &pairs[order[i] / 2];
        const uint32_t source = half_source(&halves, order[i]), lcm = pair->lcm;
        if (LR_DEGREE(&m->table.ring, lr_table_monomial(&m->table, lcm)) > m->max_degree ||
            (i > 0 && compare_halves(&halves, order[i - 1], order[i]) == 0))
            continue;
        /* A generator is neither monic nor in the basis, so it cannot reduce. */
        const bool pivoted = lcm < m->state_capacity && m->states[lcm] == MONOMIAL_PIVOTED;
        if (pivoted || pair->second == LR_ABSENT) {
            LR_TRY(push_multiple(m, &m->layout.targets, source, lcm));
        } else {
            LR_TRY(push_multiple(m, &m->layout.reducers, source, lcm));
            m->states[lcm] = MONOMIAL_PIVOTED;
        }
    }
    return LR_OK;
}

static int largest_column_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_table *table = data;
    return lr_monomial_compare(&table->ring, lr_table_monomial(table, b),
                               lr_table_monomial(table, a));
}

static lr_status number_columns(lr_macaulay *m, const lr_rows *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        lr_row *row = &rows->items[i];
        for (size_t j = 0; j < row->length; j++)
            row->at[j] = m->states[row->at[j]];
        LR_TRY(lr_row_finish(&m->passing, row));
    }
    return LR_OK;
}

lr_status lr_macaulay_close(lr_macaulay *m, const lr_leads *leads)
{
    lr_layout *layout = &m->layout;
    /* Each reducer may bring further columns. */
    for (size_t c = 0; c < layout->columns; c++) {
        const uint32_t id = m->columns[c];
        if (m->states[id] == MONOMIAL_PIVOTED)
            continue;
        const lr_lead *divisor = lr_leads_divisor(leads, lr_table_monomial(&m->table, id));
        if (divisor)
            LR_TRY(push_multiple(m, &layout->reducers, divisor->element, id));
        if (c % 1024 == 1023)
            LR_TRY(lr_checkpoint(m->table.pool));
    }
    LR_TRY(lr_sort(m->passing.pool, m->columns, layout->columns, largest_column_first, &m->table));
    for (uint32_t c = 0; c < layout->columns; c++)
        m->states[m->columns[c]] = c;
    LR_TRY(number_columns(m, &layout->reducers));
    LR_TRY(number_columns(m, &layout->targets));
    for (size_t c = 0; c < layout->columns; c++)
        m->states[m->columns[c]] = MONOMIAL_UNSEEN;
    return LR_OK;
}

lr_status lr_macaulay_poly(lr_pool *pool, lr_poly *out, const lr_macaulay *m, const uint32_t *at,
                           const void *values, size_t length)
{
    const lr_ring *ring = &m->table.ring;
    LR_TRY(lr_poly_new(pool, out, ring, length));
    for (size_t j = 0; j < length; j++)
        lr_monomial_copy(ring, out->monomials + j * lr_ring_width(ring),
                         lr_table_monomial(&m->table, m->columns[at[j]]));
    lr_vector_copy(ring->field, out->coefficients, values, length);
    return LR_OK;
}
