#include "arith/lifting/reconstruct.h"

#include "arith/lifting/crt.h"
#include "core/parallel.h"

static size_t bits_of(mpz_srcptr z)
{
    return mpz_sizeinbase(z, 2);
}

/* Several steps of Euclid's algorithm as one matrix. */
typedef struct {
    int64_t a, b, c, d;
} euclid_steps;

static int64_t leading_bits(mpz_ptr work, mpz_srcptr z, size_t shift)
{
    uint64_t bits = 0;
    mpz_tdiv_q_2exp(work, z, shift);
    mpz_export(&bits, NULL, -1, sizeof bits, 0, 0, work);
    return (int64_t)bits;
}

/* Lehmer's idea: the leading bits decide the next quotients, for as long as rounding them down and
 * up gives the same one. The entries stay below 2^31, so no large quotient is ever skipped. */
static euclid_steps steps_from_leading_bits(mpz_ptr work, mpz_srcptr r0, mpz_srcptr r1)
{
    const size_t shift = bits_of(r0) > 60 ? bits_of(r0) - 60 : 0;
    int64_t x = leading_bits(work, r0, shift), y = leading_bits(work, r1, shift);
    euclid_steps s = {1, 0, 0, 1};
    while (y + s.c > 0 && y + s.d > 0) {
        const int64_t q = (x + s.a) / (y + s.c);
        if (q > INT32_MAX || q != (x + s.b) / (y + s.d))
            break;
        const euclid_steps next = {s.c, s.d, s.a - q * s.c, s.b - q * s.d};
        if (next.d > INT32_MAX || next.d < -INT32_MAX)
            break;
        const int64_t remainder = x - q * y;
        x = y;
        y = remainder;
        s = next;
    }
    return s;
}

static void add_multiple(mpz_ptr out, mpz_srcptr z, int64_t factor)
{
    if (factor >= 0)
        mpz_addmul_ui(out, z, (uint32_t)factor);
    else
        mpz_submul_ui(out, z, (uint32_t)-factor);
}

static void apply_steps(mpz_ptr work, mpz_ptr pair, euclid_steps s)
{
    mpz_mul_si(work, pair, (int32_t)s.a);
    add_multiple(work, pair + 1, s.b);
    mpz_mul_si(pair + 1, pair + 1, (int32_t)s.d);
    add_multiple(pair + 1, pair, s.c);
    mpz_swap(pair, work);
}

/* Euclid's algorithm keeps r = t * residue. Usually r t is about as large as the modulus; it drops
 * far below only at the fraction we look for. */
lr_status lr_reconstruct(lr_pool *pool, bool *found, mpq_ptr out, mpz_srcptr residue,
                         mpz_srcptr modulus)
{
    mpz_ptr r;
    LR_NEW_INTEGERS(r, pool, 5);
    mpz_ptr t = r + 2, work = r + 4;
    mpz_set(r, modulus);
    mpz_set(r + 1, residue);
    mpz_set_ui(t + 1, 1);
    for (uint32_t turn = 1;; turn++) {
        *found = bits_of(r + 1) + bits_of(t + 1) + LR_SPARE_BITS <= bits_of(modulus);
        if (*found || !mpz_sgn(r + 1))
            break;
        const euclid_steps s = steps_from_leading_bits(work, r, r + 1);
        if (s.b) {
            apply_steps(work, r, s);
            apply_steps(work, t, s);
        } else {
            mpz_tdiv_qr(work, r, r, r + 1);
            mpz_submul(t, work, t + 1);
            mpz_swap(r, r + 1);
            mpz_swap(t, t + 1);
        }
        if (turn % 64 == 0)
            LR_TRY(lr_checkpoint(pool));
    }
    if (*found) {
        mpz_swap(mpq_numref(out), r + 1);
        mpz_swap(mpq_denref(out), t + 1);
        mpq_canonicalize(out);
    }
    lr_free(r);
    return LR_OK;
}

enum { RUN_MOST = 32, RUN_TO_ABSORB = 4, LIMBS_TO_ABSORB = 4 };

typedef struct {
    mpz_srcptr modulus;
    lr_residue_source source;
    void *data;
    lr_crt *crt;         /* behind the source, or NULL */
    mpz_ptr denominator; /* a common one for the recent entries */
    mpz_ptr left;        /* what the source does not multiply by already, of that denominator */
    mpz_ptr residue, scaled, work;
    mpq_ptr run; /* the entries over `denominator` that are not yet in lowest terms */
    size_t run_length;
} vector_state;

/* One long gcd finds all that the run has in common with its denominator, which is little. */
static void reduce_run(vector_state *s)
{
    mpz_ptr common = s->work;
    mpz_set_ui(common, 1);
    for (mpq_ptr q = s->run; q < s->run + s->run_length; q++)
        if (mpq_sgn(q)) {
            mpz_mul(common, common, mpq_numref(q));
            mpz_tdiv_r(common, common, s->denominator);
        }
    mpz_gcd(common, common, s->denominator);
    for (; s->run_length; s->run++, s->run_length--) {
        mpz_ptr top = mpq_numref(s->run), bottom = mpq_denref(s->run);
        if (!mpz_sgn(top)) {
            mpz_set_ui(bottom, 1);
            continue;
        }
        mpz_gcd(bottom, top, common);
        mpz_divexact(top, top, bottom);
        mpz_divexact(bottom, s->denominator, bottom);
    }
}

/* Whether the next entry is a small integer over the known denominator. */
static bool extends_run(vector_state *s)
{
    mpz_mul(s->scaled, s->residue, s->left);
    mpz_tdiv_r(s->scaled, s->scaled, s->modulus);
    mpz_sub(s->work, s->scaled, s->modulus);
    mpz_srcptr top = mpz_cmpabs(s->work, s->scaled) < 0 ? s->work : s->scaled;
    if (bits_of(top) + LR_SPARE_BITS > bits_of(s->modulus))
        return false;
    mpz_set(mpq_numref(s->run + s->run_length++), top);
    return true;
}

/* Chinese remainders multiply by a denominator for free, once they have been told it. */
static void absorb_denominator(vector_state *s)
{
    if (s->crt && s->run_length == RUN_TO_ABSORB && mpz_size(s->left) > LIMBS_TO_ABSORB) {
        lr_crt_set_factor(s->crt, s->denominator);
        mpz_set_ui(s->left, 1);
    }
}

static lr_status start_afresh(lr_pool *pool, bool *found, vector_state *s, size_t index)
{
    if (mpz_cmp(s->left, s->denominator) != 0) {
        mpz_set_ui(s->left, 1);
        lr_crt_set_factor(s->crt, s->left);
        s->source(s->data, s->residue, index);
    }
    LR_TRY(lr_reconstruct(pool, found, s->run, s->residue, s->modulus));
    if (*found)
        mpz_set(s->denominator, mpq_denref(s->run++));
    mpz_set(s->left, s->denominator);
    return LR_OK;
}

/* The entry needs a new denominator: a multiple of the known one, or else a fresh start. */
static lr_status start_run(lr_pool *pool, bool *found, vector_state *s, size_t index)
{
    LR_TRY(lr_reconstruct(pool, found, s->run, s->scaled, s->modulus));
    if (!*found)
        return mpz_cmp_ui(s->denominator, 1) != 0 ? start_afresh(pool, found, s, index) : LR_OK;
    mpz_mul(s->denominator, s->denominator, mpq_denref(s->run));
    mpz_mul(s->left, s->left, mpq_denref(s->run));
    s->run_length = 1;
    return LR_OK;
}

/* The entries from `done` to before `end`. */
typedef struct {
    mpq_ptr out;
    size_t done, end;
    size_t known; /* the entries before this one are there to be read */
    mpz_srcptr guess;
    const lr_images *images;
    lr_crt crt;
} vector_stretch;

static lr_status reconstruct_stretch(lr_pool *pool, vector_stretch *v, mpz_srcptr modulus,
                                     lr_residue_source source, void *data)
{
    mpz_ptr numbers;
    LR_NEW_INTEGERS(numbers, pool, 5);
    vector_state s = {.modulus = modulus,
                      .source = source,
                      .data = data,
                      .crt = v->images ? &v->crt : NULL,
                      .denominator = numbers,
                      .left = numbers + 1,
                      .residue = numbers + 2,
                      .scaled = numbers + 3,
                      .work = numbers + 4,
                      .run = v->out + v->done};
    mpz_set_ui(s.denominator, 1);
    if (v->guess)
        mpz_abs(s.denominator, v->guess);
    for (size_t i = v->known - LR_MIN(v->known, 8); i < v->known; i++)
        mpz_lcm(s.denominator, s.denominator, mpq_denref(v->out + i));
    mpz_set(s.left, s.denominator);
    for (bool found = true; found && v->done < v->end; v->done += found) {
        absorb_denominator(&s);
        source(data, s.residue, v->done);
        found = extends_run(&s);
        if (!found || s.run_length >= RUN_MOST) {
            reduce_run(&s);
            LR_TRY(lr_checkpoint(pool));
        }
        if (!found)
            LR_TRY(start_run(pool, &found, &s, v->done));
    }
    reduce_run(&s);
    lr_free(numbers);
    return LR_OK;
}

lr_status lr_reconstruct_vector(lr_pool *pool, mpq_ptr out, size_t *done, size_t count,
                                mpz_srcptr modulus, lr_residue_source source, void *data)
{
    vector_stretch whole = {.out = out, .done = *done, .end = count, .known = *done};
    LR_TRY(reconstruct_stretch(pool, &whole, modulus, source, data));
    *done = whole.done;
    return LR_OK;
}

/* ---- From images, on threads */

static void combined_residue(void *data, mpz_ptr residue, size_t index)
{
    vector_stretch *v = data;
    lr_crt_combine(&v->crt, residue, v->images->values, index);
}

static lr_status reconstruct_share(lr_pool *pool, size_t index, void *data)
{
    vector_stretch *v = (vector_stretch *)data + index;
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_crt_init(scratch, &v->crt, v->images->fields, v->images->count));
    LR_TRY(reconstruct_stretch(scratch, v, lr_crt_modulus(&v->crt), combined_residue, v));
    return lr_pool_end(scratch);
}

/* Most attempts fail within a few entries, so the stretches start short and grow. One that fails
 * for want of its neighbour's denominators comes first in the next wave. */
lr_status lr_reconstruct_images(lr_pool *pool, mpq_ptr out, size_t *done, size_t count,
                                const lr_images *images, mpz_srcptr guess)
{
    enum { MOST_STRETCHES = 16, STRETCH_PASSES = 4096 };
    const size_t start = *done, shortest = RUN_MOST + STRETCH_PASSES / images->count;
    vector_stretch wave[MOST_STRETCHES];
    for (bool stuck = false; !stuck && *done < count;) {
        const size_t left = count - *done, width = LR_MIN(lr_parallel_width(pool), LR_COUNT(wave));
        const size_t shares = left > shortest && (*done > start || guess) ? width : 1;
        const size_t length = width == 1 ? left
                                         : LR_MIN((left + shares - 1) / shares,
                                                  LR_MAX(shortest, (*done - start) / 4));
        for (size_t i = 0; i < shares; i++)
            wave[i] = (vector_stretch){out,
                                       *done + LR_MIN(i * length, left),
                                       *done + LR_MIN((i + 1) * length, left),
                                       *done,
                                       guess,
                                       images,
                                       {0}};
        LR_TRY(shares > 1 ? lr_parallel_share(pool, shares, reconstruct_share, wave)
                          : reconstruct_share(pool, 0, wave));
        stuck = wave->done < wave->end;
        for (size_t i = 0; i < shares && (!i || *done == wave[i - 1].end); i++)
            *done = wave[i].done;
    }
    return LR_OK;
}
