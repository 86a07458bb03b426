#include "series/recurrence.h"
#include "series/writer.h"

#include "core/limits.h"

#include <inttypes.h>

lr_status lr_jet_orders(lr_pool *pool, lr_table *out, uint32_t nvars, const lr_exp *monomials,
                        size_t count)
{
    const lr_ring ring = {&lr_rationals, nvars, LR_GREVLEX, 0};
    LR_SCRATCH(scratch, pool);
    lr_table found;
    lr_exp *unit;
    uint32_t id, *descending;
    LR_NEW(unit, scratch, lr_ring_width(&ring));
    LR_TRY(lr_table_init(scratch, &found, &ring));
    LR_TRY(lr_table_insert(&found, &id, unit));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_table_insert(&found, &id, monomials + i * lr_ring_width(&ring)));
    for (uint32_t m = 0; m < found.count; m++) {
        if (found.count > count + LR_MAX_DIMENSION)
            return LR_FAIL(pool, LR_LIMIT, "a Taylor series is past the limit of %" PRIu32 " terms",
                           LR_MAX_DIMENSION);
        for (uint32_t var = 0; var < nvars; var++)
            if (lr_table_monomial(&found, m)[var])
                LR_TRY(lr_table_step(&found, &id, m, var, -1));
    }
    LR_TRY(lr_table_sorted(scratch, &descending, &found));
    LR_TRY(lr_table_init(pool, out, &ring));
    for (size_t i = found.count; i--;)
        LR_TRY(lr_table_insert(out, &id, lr_table_monomial(&found, descending[i])));
    return lr_pool_end(scratch);
}

lr_exp lr_jet_degree(const lr_jets *jets, size_t m)
{
    return LR_DEGREE(&jets->orders->ring, lr_table_monomial(jets->orders, (uint32_t)m));
}

/* ---- Filling in a jet, order by order */

lr_status lr_jet_start(lr_pool *pool, lr_jet_writer *out, const lr_jets *jets)
{
    *out = (lr_jet_writer){.pool = pool, .jets = jets};
    LR_NEW(out->jet.terms, pool, jets->orders->count);
    LR_NEW(out->jet.support, pool, jets->orders->count);
    LR_NEW(out->cofactor, pool, lr_ring_width(&jets->orders->ring));
    return LR_OK;
}

lr_status lr_jet_settle(lr_jet_writer *w, uint32_t m)
{
    lr_exact *term = w->jet.terms + m;
    LR_TRY(lr_exact_take(w->pool, term, w->jets->atoms));
    LR_TRY(lr_exact_reduce(w->jets->atoms, term, term));
    if (term->length)
        w->jet.support[w->jet.length++] = m;
    return LR_OK;
}

lr_status lr_jet_write(lr_jet_writer *w, uint32_t m, const lr_exact *c)
{
    LR_TRY(lr_exact_gather(w->jets->atoms, &w->jets->atoms->one, c));
    return lr_jet_settle(w, m);
}

lr_status lr_jet_write_product(lr_jet_writer *w, uint32_t m, const lr_exact *a, const lr_exact *c)
{
    if (a->length && lr_exact_is_number(w->jets->atoms, c)) {
        w->jet.support[w->jet.length++] = m;
        return lr_exact_times_number(w->pool, w->jet.terms + m, w->jets->atoms, a, c);
    }
    LR_TRY(lr_exact_gather(w->jets->atoms, c, a));
    return lr_jet_settle(w, m);
}

lr_status lr_jet_rescale(lr_jet_writer *w, int32_t top, uint32_t bottom)
{
    lr_atoms *atoms = w->jets->atoms;
    lr_exact sum, factor;
    LR_TRY(lr_exact_take(w->pool, &sum, atoms));
    if (sum.length == 0)
        return LR_OK;
    LR_TRY(lr_exact_ratio(atoms, &factor, top, bottom));
    LR_TRY(lr_exact_gather(atoms, &factor, &sum));
    lr_free(factor.values);
    lr_free(sum.values);
    lr_free(sum.at);
    return LR_OK;
}

lr_status lr_jet_gather_product(lr_jet_writer *w, uint32_t m, const lr_jet *a, const lr_jet *b)
{
    const lr_table *orders = w->jets->orders;
    const lr_exp *whole = lr_table_monomial(orders, m);
    for (size_t i = 0; i < a->length && a->support[i] <= m; i++) {
        const lr_exp *part = lr_table_monomial(orders, a->support[i]);
        uint32_t cofactor = m - a->support[i]; /* which is right in one variable */
        if (orders->ring.nvars > 1) {
            if (!lr_monomial_divides(&orders->ring, part, whole))
                continue;
            lr_monomial_div(&orders->ring, w->cofactor, whole, part);
            cofactor = lr_table_find(orders, w->cofactor);
        }
        const lr_exact *other = b->terms + cofactor;
        if (other->length)
            LR_TRY(lr_exact_gather(w->jets->atoms, a->terms + a->support[i], other));
    }
    return m % 16 && a->length < 64 ? LR_OK : lr_checkpoint(w->pool);
}

/* ---- Arithmetic */

lr_status lr_jet_constant(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_exact *c)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_jet_write(&w, 0, c));
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_of_poly(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_poly *f)
{
    const lr_ring ring = {jets->atoms->field, jets->orders->ring.nvars, LR_GREVLEX, 0};
    lr_jet_writer w;
    lr_poly shifted;
    LR_TRY(lr_jet_start(pool, &w, jets));
    LR_TRY(lr_poly_translate(pool, &shifted, &ring, f, jets->atoms->place->point,
                             lr_jet_degree(jets, jets->orders->count - 1)));
    for (size_t i = shifted.length; i--;) {
        const uint32_t m = lr_table_find(jets->orders, lr_poly_monomial(&shifted, i));
        if (m == LR_ABSENT)
            continue;
        w.jet.terms[m] = jets->atoms->one;
        w.jet.terms[m].values = lr_at(ring.field, shifted.coefficients, i);
        w.jet.support[w.jet.length++] = m;
    }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_add(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++)
        if (a->terms[m].length || b->terms[m].length) {
            LR_TRY(lr_exact_gather(jets->atoms, &jets->atoms->one, a->terms + m));
            LR_TRY(lr_jet_write(&w, m, b->terms + m));
        }
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_scale(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                       const lr_exact *c)
{
    lr_jet_writer w;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (size_t i = 0; i < a->length; i++)
        LR_TRY(lr_jet_write_product(&w, a->support[i], a->terms + a->support[i], c));
    *out = w.jet;
    return LR_OK;
}

lr_status lr_jet_mul(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    const bool swapped = b->length < a->length;
    lr_jet_writer w;
    bool done;
    if (lr_jet_tail(swapped ? b : a).length == 0)
        return lr_jet_scale(pool, out, jets, swapped ? a : b, (swapped ? b : a)->terms);
    LR_TRY(lr_jet_recur(pool, out, &done, jets,
                        &(lr_jet_recurrence){NULL, swapped ? b : a, swapped ? a : b, 1, NULL}));
    if (done)
        return LR_OK;
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        LR_TRY(lr_jet_gather_product(&w, m, swapped ? b : a, swapped ? a : b));
        LR_TRY(lr_jet_settle(&w, m));
    }
    *out = w.jet;
    return LR_OK;
}

/* q = a/b has b_0 q = a - (b - b_0) q. */
lr_status lr_jet_div(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                     const lr_jet *b)
{
    LR_SCRATCH(scratch, pool);
    lr_exact inverse, minus_inverse;
    lr_jet feedback;
    bool done;
    lr_jet_writer w;
    LR_TRY(lr_exact_invert(jets->atoms, &inverse, b->terms));
    if (b->length == 1) {
        LR_TRY(lr_jet_scale(pool, out, jets, a, &inverse));
        return lr_pool_end(scratch);
    }
    LR_TRY(lr_exact_scale(jets->atoms, &minus_inverse, &inverse, -1, 1));
    const lr_jet tail = lr_jet_tail(b);
    LR_TRY(lr_jet_scale(scratch, &feedback, jets, &tail, &minus_inverse));
    LR_TRY(lr_jet_recur(scratch, &w.jet, &done, jets,
                        &(lr_jet_recurrence){a, &feedback, NULL, 1, NULL}));
    if (done) {
        LR_TRY(lr_jet_scale(pool, out, jets, &w.jet, &inverse));
        return lr_pool_end(scratch);
    }
    LR_TRY(lr_jet_start(pool, &w, jets));
    for (uint32_t m = 0; m < jets->orders->count; m++) {
        LR_TRY(lr_exact_gather(jets->atoms, a->terms + m, &inverse));
        LR_TRY(lr_jet_gather_product(&w, m, &feedback, &w.jet));
        LR_TRY(lr_jet_settle(&w, m));
    }
    *out = w.jet;
    return lr_pool_end(scratch);
}

lr_status lr_jet_pair(const lr_jets *jets, lr_exact *out, const lr_jet *a, const lr_poly *moments)
{
    lr_exact moment = jets->atoms->one;
    for (size_t i = 0; i < moments->length; i++) {
        moment.values = lr_at(jets->atoms->field, moments->coefficients, i);
        const uint32_t m = lr_table_find(jets->orders, lr_poly_monomial(moments, i));
        LR_TRY(lr_exact_gather(jets->atoms, &moment, a->terms + m));
    }
    return lr_exact_take(jets->atoms->pool, out, jets->atoms);
}
