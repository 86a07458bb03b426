#include "arith/lifting/denominator.h"

#include "arith/modular.h"
#include "core/random.h"

enum {
    SAMPLE_RANK = LR_SAMPLES + 1,
    SAMPLE_ENTRIES = SAMPLE_RANK * SAMPLE_RANK,
    MOST_SKEW_BITS = 24, /* between the longest vector of the basis and the shortest */
    MOST_SWAPS = 2000
};

/* A vector of the lattice: its coefficients in the last basis, which are whole numbers, and its
 * entries, rounded. */
typedef struct {
    double factors[SAMPLE_RANK], entries[SAMPLE_RANK];
} rounded_vector;

int32_t lr_sample_weight(size_t sample, size_t index)
{
    return (int32_t)(lr_scramble((uint64_t)index * LR_SAMPLES + sample + 1) >> 56) - 128;
}

lr_status lr_denominator_start(lr_pool *pool, lr_denominator_search *out)
{
    *out = (lr_denominator_search){0};
    LR_NEW_INTEGERS(out->basis, pool, SAMPLE_ENTRIES + 1);
    LR_NEW_INTEGERS(out->next, pool, SAMPLE_ENTRIES + 1);
    for (size_t r = 0; r < SAMPLE_RANK; r++)
        mpz_set_ui(out->basis + r * SAMPLE_RANK + r, 1);
    return LR_OK;
}

/* ---- The vectors that hold at one more prime */

/* By how much a combination of the basis misses each congruence, and then its coefficients. */
typedef uint32_t congruence_row[LR_SAMPLES + SAMPLE_RANK];

static void measure_misses(lr_denominator_search *s, congruence_row *rows, const lr_lanes *samples,
                           size_t lane, uint32_t p)
{
    for (size_t r = 0; r < SAMPLE_RANK; r++) {
        mpz_srcptr v = s->basis + r * SAMPLE_RANK;
        const uint32_t d = (uint32_t)mpz_fdiv_ui(v, p);
        bool holds = d != 0;
        for (size_t i = 0; i < LR_SAMPLES; i++) {
            rows[r][i] = lr_mod_sub(lr_mod_mul(d, samples[i].lane[lane], p),
                                    (uint32_t)mpz_fdiv_ui(v + 1 + i, p), p);
            holds &= !rows[r][i];
        }
        rows[r][LR_SAMPLES + r] = 1;
        s->found = holds ? v : s->found;
    }
}

/* Each congruence uses up one row to mend the others, and leaves p times its basis vector. */
static void solve_congruences(congruence_row *rows, uint32_t p)
{
    for (size_t i = 0; i < LR_SAMPLES; i++) {
        size_t pivot = 0;
        while (pivot < SAMPLE_RANK && !rows[pivot][i])
            pivot++;
        if (pivot == SAMPLE_RANK)
            continue;
        const uint32_t inverse = lr_mod_inverse(rows[pivot][i], p);
        for (size_t r = pivot + 1; r < SAMPLE_RANK; r++) {
            const uint32_t c = lr_mod_mul(rows[r][i], inverse, p);
            for (size_t j = i; c && j < LR_COUNT(*rows); j++)
                rows[r][j] = lr_mod_sub(rows[r][j], lr_mod_mul(c, rows[pivot][j], p), p);
        }
        for (size_t j = 0; j < LR_COUNT(*rows); j++)
            rows[pivot][j] = j == LR_SAMPLES + pivot ? p : 0;
    }
}

/* ---- Reduction, after Lenstra, Lenstra and Lovász */

static double rounded_dot(const double *a, const double *b)
{
    double sum = 0;
    for (size_t j = 0; j < SAMPLE_RANK; j++)
        sum += a[j] * b[j];
    return sum;
}

static void subtract_rounded(double *a, double c, const double *b)
{
    for (size_t j = 0; j < SAMPLE_RANK; j++)
        a[j] -= c * b[j];
}

/* Shortens v[k] by those before it, whose orthogonal parts are given. Tells whether the
 * coefficients were small enough to stay exact. */
static bool shorten_rounded(rounded_vector *v, const rounded_vector *orthogonal, size_t k)
{
    for (size_t j = k; j--;) {
        const double *part = orthogonal[j].entries;
        const double mu = rounded_dot(v[k].entries, part) / rounded_dot(part, part);
        if (!(mu * mu * rounded_dot(v[j].factors, v[j].factors) < 0x1p96))
            return false;
        const double c = (double)(int64_t)(mu < 0 ? mu - 0.5 : mu + 0.5);
        subtract_rounded(v[k].factors, c, v[j].factors);
        subtract_rounded(v[k].entries, c, v[j].entries);
    }
    return true;
}

static bool reduce_rounded(rounded_vector *v)
{
    rounded_vector orthogonal[SAMPLE_RANK];
    for (size_t k = 0, swaps = 0; k < SAMPLE_RANK;) {
        if (swaps > MOST_SWAPS || !shorten_rounded(v, orthogonal, k))
            return false;
        double *part = orthogonal[k].entries;
        bool shorter = false;
        orthogonal[k] = v[k];
        for (size_t j = 0; j < k; j++) {
            const double *other = orthogonal[j].entries, length = rounded_dot(other, other);
            shorter = rounded_dot(part, part) < 0.75 * length;
            subtract_rounded(part, rounded_dot(part, other) / length, other);
        }
        if (shorter) {
            const rounded_vector held = v[k];
            v[k] = v[k - 1];
            v[k - 1] = held;
            swaps++;
        }
        k = shorter ? k - 1 : k + 1;
    }
    return true;
}

/* ---- One prime */

/* The basis in doubles, all at one scale. Tells whether its vectors are of like length. */
static bool round_basis(double *out, const lr_denominator_search *s)
{
    size_t longest = 0, shortest = SIZE_MAX;
    for (size_t r = 0; r < SAMPLE_RANK; r++) {
        size_t bits = 0;
        for (size_t j = 0; j < SAMPLE_RANK; j++)
            bits = LR_MAX(bits, mpz_sizeinbase(s->basis + r * SAMPLE_RANK + j, 2));
        longest = LR_MAX(longest, bits);
        shortest = LR_MIN(shortest, bits);
    }
    for (size_t i = 0; i < SAMPLE_ENTRIES; i++) {
        mpz_tdiv_q_2exp(s->next, s->basis + i, longest > 64 ? longest - 64 : 0);
        out[i] = mpz_get_d(s->next);
    }
    return longest - shortest <= MOST_SKEW_BITS;
}

static void change_basis(lr_denominator_search *s, const rounded_vector *v)
{
    mpz_ptr factor = s->next + SAMPLE_ENTRIES, old = s->basis;
    for (size_t i = 0; i < SAMPLE_ENTRIES; i++)
        mpz_set_ui(s->next + i, 0);
    for (size_t i = 0; i < SAMPLE_ENTRIES; i++) {
        const size_t r = i / SAMPLE_RANK, from = i % SAMPLE_RANK;
        mpz_set_d(factor, v[r].factors[from]);
        for (size_t j = 0; j < SAMPLE_RANK; j++)
            mpz_addmul(s->next + r * SAMPLE_RANK + j, old + from * SAMPLE_RANK + j, factor);
    }
    s->basis = s->next;
    s->next = old;
}

static bool cut_lattice(lr_denominator_search *s, congruence_row *rows, uint32_t p)
{
    rounded_vector v[SAMPLE_RANK] = {0};
    double rounded[SAMPLE_ENTRIES];
    if (!round_basis(rounded, s))
        return false;
    solve_congruences(rows, p);
    for (size_t r = 0; r < SAMPLE_RANK; r++)
        for (size_t from = 0; from < SAMPLE_RANK; from++) {
            v[r].factors[from] = rows[r][LR_SAMPLES + from];
            subtract_rounded(v[r].entries, -v[r].factors[from], rounded + from * SAMPLE_RANK);
        }
    if (!reduce_rounded(v))
        return false;
    change_basis(s, v);
    return true;
}

void lr_denominator_feed(lr_denominator_search *s, const lr_field *k, const lr_lanes *samples)
{
    for (size_t lane = 0; lane < LR_LANES && !s->found && !s->stalled; lane++) {
        congruence_row rows[SAMPLE_RANK] = {{0}};
        measure_misses(s, rows, samples, lane, k->moduli.p.lane[lane]);
        s->stalled = !s->found && !cut_lattice(s, rows, k->moduli.p.lane[lane]);
    }
}
