#include "core/parallel.h"
#include "notation/writer.h"

#include <string.h>

/* ---- Numbers, without their signs */

bool lr_has_size_one(mpq_srcptr q)
{
    return mpz_cmpabs_ui(mpq_numref(q), 1) == 0 && mpz_cmp_ui(mpq_denref(q), 1) == 0;
}

static void put_digits(lr_writer *w, mpz_srcptr integer)
{
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(integer), (mp_size_t)mpz_size(integer));
    /* Python refuses a decimal literal of more than 4300 digits, but takes any in hexadecimal. */
    if (!lr_writes(w, LR_FORMAT_SYMPY) || mpz_sizeinbase(size, 2) < 14000) {
        lr_put_integer(w->buffer, size);
        return;
    }
    lr_put(w->buffer, "0x");
    char *room = lr_buffer_room(w->buffer, mpz_sizeinbase(size, 16) + 1);
    if (room)
        w->buffer->length += strlen(mpz_get_str(room, 16, size));
}

static void put_denominator(lr_writer *w, mpz_srcptr denominator)
{
    lr_buffer *buffer = w->buffer;
    if (w->denominator && mpz_cmp(w->denominator, denominator) == 0) {
        if (lr_buffer_room(buffer, w->digits_count))
            lr_put_bytes(buffer, buffer->text + w->digits_at, w->digits_count);
        return;
    }
    w->denominator = denominator;
    w->digits_at = buffer->length;
    put_digits(w, denominator);
    w->digits_count = buffer->length - w->digits_at;
}

void lr_put_size(lr_writer *w, mpq_srcptr q)
{
    if (mpz_cmp_ui(mpq_denref(q), 1) == 0) {
        put_digits(w, mpq_numref(q));
        return;
    }
    lr_put(w->buffer, w->style->over[0]);
    put_digits(w, mpq_numref(q));
    lr_put(w->buffer, w->style->over[1]);
    put_denominator(w, mpq_denref(q));
    lr_put(w->buffer, w->style->over[2]);
}

void lr_put_sign(lr_writer *w, bool negative, bool first)
{
    if (!first)
        lr_put_bytes(w->buffer, negative ? " - " : " + ", 3);
    else if (negative)
        lr_put_char(w->buffer, '-');
}

/* ---- Polynomials */

void lr_put_unsigned_term(lr_writer *w, const lr_poly *f, size_t term)
{
    const lr_exp *m = lr_poly_monomial(f, term);
    mpq_srcptr c = lr_poly_coefficient(f, term);
    bool started = LR_DEGREE(&f->ring, m) == 0 || !lr_has_size_one(c);
    if (started)
        lr_put_size(w, c);
    for (uint32_t v = 0; v < f->ring.nvars; v++) {
        if (m[v] == 0)
            continue;
        if (started)
            lr_put(w->buffer, w->style->times);
        started = true;
        lr_put_symbol(w, v);
        if (m[v] > 1) {
            lr_put(w->buffer, w->style->raise);
            lr_put_count(w->buffer, m[v]);
            lr_put(w->buffer, w->style->raised);
        }
    }
}

bool lr_term_is_negative(const lr_poly *f, size_t term)
{
    return mpq_sgn((mpq_srcptr)lr_poly_coefficient(f, term)) < 0;
}

static void put_each_term(lr_writer *w, const lr_poly *f, size_t begin, size_t end, bool first)
{
    for (size_t t = begin; t < end && w->buffer->status == LR_OK; t++) {
        lr_put_sign(w, lr_term_is_negative(f, t), first && t == begin);
        lr_put_unsigned_term(w, f, t);
    }
}

typedef struct {
    const lr_notation *notation;
    const lr_poly *f;
    size_t begin;
    bool first;
    lr_buffer *parts; /* each under the number of its first term */
} shared_terms;

static lr_status write_terms_apart(lr_pool *pool, size_t begin, size_t end, void *data)
{
    const shared_terms *s = data;
    s->parts[begin].pool = pool;
    lr_writer w = lr_writer_for(s->parts + begin, s->notation);
    put_each_term(&w, s->f, s->begin + begin, s->begin + end, s->first && !begin);
    return w.buffer->status;
}

static lr_status put_terms_on_threads(lr_writer *w, shared_terms *s, size_t count, size_t least)
{
    LR_SCRATCH(scratch, w->buffer->pool);
    LR_NEW(s->parts, scratch, count);
    LR_TRY(lr_parallel_ranges(scratch, count, least, write_terms_apart, s));
    for (size_t i = 0; i < count; i++)
        lr_put_bytes(w->buffer, s->parts[i].text, s->parts[i].length);
    return lr_pool_end(scratch);
}

void lr_put_terms(lr_writer *w, const lr_poly *f, size_t begin, size_t end, bool first)
{
    enum { SHARED_LIMBS = 4096, FEWEST_SHARED_TERMS = 8 };
    if (begin == end) {
        lr_put(w->buffer, first ? "0" : "");
        return;
    }
    mpq_srcptr middle = lr_poly_coefficient(f, (begin + end) / 2);
    const size_t least = FEWEST_SHARED_TERMS + SHARED_LIMBS / (mpz_size(mpq_numref(middle)) + 1);
    if (end - begin < 2 * least || w->buffer->status != LR_OK ||
        lr_parallel_width(w->buffer->pool) == 1)
        put_each_term(w, f, begin, end, first);
    else
        lr_buffer_try(w->buffer,
                      put_terms_on_threads(w, &(shared_terms){w->notation, f, begin, first, NULL},
                                           end - begin, least));
}

void lr_write_poly(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f)
{
    lr_writer w = lr_writer_for(buffer, notation);
    lr_put_terms(&w, f, 0, f->length, true);
}

void lr_write_vector(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f,
                     uint32_t rank)
{
    lr_writer w = lr_writer_for(buffer, notation);
    lr_put(buffer, w.style->list);
    size_t end = 0;
    for (uint32_t position = 0; position < rank; position++) {
        const size_t begin = end;
        while (end < f->length && LR_POSITION(&f->ring, lr_poly_monomial(f, end)) == position)
            end++;
        lr_put(buffer, position ? ", " : "");
        lr_put_terms(&w, f, begin, end, true);
    }
    lr_put(buffer, w.style->listed);
}
