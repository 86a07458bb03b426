#include "residue/jk/symmetry.h"

#include "core/random.h"

/* Whether exchanging two variables permutes the forms, keeps their exponents, and leaves no sign.
 */
static bool symmetry_exchanges(uint32_t *images, const lr_arrangement *a, uint32_t v, uint32_t w,
                               mpz_ptr row)
{
    bool negates = false;
    for (uint32_t j = 0; j < a->count; j++) {
        mpz_srcptr form = lr_arrangement_row(a, j);
        images[j] = j;
        if (mpz_cmp(form + v, form + w) == 0 || a->exponents[j] == 0)
            continue;
        for (uint32_t c = 0; c < a->width; c++)
            mpz_set(row + c, form + (c == v ? w : c == w ? v : c));
        if (j >= a->nfactors && lr_row_orient(row, a->width) < 0)
            negates ^= a->exponents[j] % 2 != 0;
        images[j] = lr_arrangement_find(a, row, j < a->nfactors);
        if (images[j] == LR_ABSENT || a->exponents[images[j]] != a->exponents[j])
            return false;
    }
    return !negates;
}

lr_status lr_symmetry_init(lr_pool *pool, lr_symmetry *out, const lr_arrangement *a,
                           const uint32_t *kinds)
{
    mpz_ptr row;
    *out = (lr_symmetry){.arrangement = a, .is_trivial = true};
    LR_NEW(out->first, pool, a->nvars);
    LR_NEW(out->next, pool, a->nvars);
    LR_NEW(out->images, pool, a->nvars);
    LR_NEW_INTEGERS(row, pool, a->width);
    for (uint32_t w = 0; w < a->nvars; w++) {
        out->first[w] = w;
        out->next[w] = LR_ABSENT;
        for (uint32_t v = 0; v < w && out->first[w] == w; v++) {
            if (out->next[v] != LR_ABSENT || (kinds && kinds[v] != kinds[w]) ||
                mpz_cmp(a->eta + v, a->eta + w) != 0)
                continue;
            LR_TRY(lr_checkpoint(pool));
            if (!out->images[v])
                LR_NEW(out->images[v], pool, a->count);
            if (!symmetry_exchanges(out->images[v], a, v, w, row))
                continue;
            out->first[w] = out->first[v];
            out->next[v] = w;
            out->is_trivial = false;
        }
    }
    return LR_OK;
}

lr_status lr_symmetry_fixing(lr_pool *pool, lr_symmetry *out, const lr_symmetry *s,
                             const uint32_t *point)
{
    uint32_t *kinds;
    LR_NEW(kinds, pool, s->arrangement->nvars);
    for (uint32_t var = 0; var < s->arrangement->nvars; var++)
        for (kinds[var] = s->first[var]; point[kinds[var]] != point[var];)
            kinds[var] = s->next[kinds[var]];
    return lr_symmetry_init(pool, out, s->arrangement, kinds);
}

/* ---- Flats */

static uint64_t symmetry_mix(uint64_t colour, mpz_srcptr entry)
{
    return lr_scramble(colour + 2 * (uint64_t)mpz_getlimbn(entry, 0) + (mpz_sgn(entry) < 0));
}

/* Recolours each variable by the factors that hold it, and by the colours of the others in them. */
static void symmetry_refine(const lr_arrangement *a, const uint32_t *factors, size_t count,
                            uint64_t *colours, uint64_t *gains)
{
    for (uint32_t var = 0; var < a->nvars; var++)
        gains[var] = 0;
    for (size_t i = 0; i < count; i++) {
        mpz_srcptr row = lr_arrangement_row(a, factors[i]);
        uint64_t colour = 0;
        for (uint32_t c = 0; c < a->width; c++)
            if (mpz_sgn(row + c))
                colour += symmetry_mix(c < a->nvars ? colours[c] : lr_scramble(c), row + c);
        for (uint32_t var = 0; var < a->nvars; var++)
            if (mpz_sgn(row + var))
                gains[var] += symmetry_mix(colour, row + var);
    }
    for (uint32_t var = 0; var < a->nvars; var++)
        colours[var] = lr_scramble(colours[var] + gains[var]);
}

/* Counts the pairs of one colour among the variables that occur, and finds one of the least such.
 */
static size_t symmetry_ties(uint32_t *tied, const uint64_t *colours, const uint64_t *gains,
                            uint32_t nvars)
{
    size_t ties = 0;
    for (uint32_t v = 0; v < nvars; v++)
        for (uint32_t w = 0; gains[v] != 0 && w < v; w++)
            if (colours[v] == colours[w] && (ties++ == 0 || colours[v] < colours[*tied]))
                *tied = v;
    return ties;
}

/* When refining parts no more variables, one is singled out. It seldom matters which. */
static void symmetry_colour(const lr_symmetry *s, const uint32_t *factors, size_t count,
                            uint64_t *colours)
{
    const uint32_t nvars = s->arrangement->nvars;
    uint32_t tied = 0;
    for (uint32_t var = 0; var < nvars; var++)
        colours[var] = lr_scramble(~(uint64_t)s->first[var]);
    for (size_t ties = SIZE_MAX; ties > 0;) {
        const size_t before = ties;
        symmetry_refine(s->arrangement, factors, count, colours, colours + nvars);
        ties = symmetry_ties(&tied, colours, colours + nvars, nvars);
        colours[tied] += ties >= before;
    }
}

void lr_symmetry_normalise(const lr_symmetry *s, uint32_t *factors, size_t count, size_t leading,
                           uint64_t *work)
{
    const uint32_t nvars = s->arrangement->nvars;
    uint64_t *colours = work;
    if (s->is_trivial)
        return;
    symmetry_colour(s, factors, leading, colours);
    for (bool moved = true; moved;) {
        moved = false;
        for (uint32_t v = 0; v < nvars; v++) {
            const uint64_t colour = colours[v];
            if (s->next[v] == LR_ABSENT || colour <= colours[s->next[v]])
                continue;
            colours[v] = colours[s->next[v]];
            colours[s->next[v]] = colour;
            for (size_t i = 0; i < count; i++)
                factors[i] = s->images[v][factors[i]];
            moved = true;
        }
    }
}

/* ---- Points */

static void orbit_swap(uint32_t *point, uint32_t v, uint32_t w)
{
    const uint32_t label = point[v];
    point[v] = point[w];
    point[w] = label;
}

/* Sorts the labels of a variable and the later ones of its class. */
static void orbit_sort_from(const lr_symmetry *s, uint32_t *point, uint32_t v)
{
    for (; v != LR_ABSENT; v = s->next[v])
        for (uint32_t w = s->next[v]; w != LR_ABSENT; w = s->next[w])
            if (point[w] < point[v])
                orbit_swap(point, v, w);
}

void lr_orbit_first(const lr_symmetry *s, uint32_t *point)
{
    for (uint32_t v = 0; v < s->arrangement->nvars; v++)
        if (s->first[v] == v)
            orbit_sort_from(s, point, v);
}

bool lr_orbit_next(const lr_symmetry *s, uint32_t *point)
{
    for (uint32_t head = 0; head < s->arrangement->nvars; head++) {
        uint32_t rise = LR_ABSENT, above = LR_ABSENT;
        if (s->first[head] != head)
            continue;
        for (uint32_t v = head, w; (w = s->next[v]) != LR_ABSENT; v = w) {
            rise = point[v] < point[w] ? v : rise;
            above = rise != LR_ABSENT && point[rise] < point[w] ? w : above;
        }
        if (rise != LR_ABSENT)
            orbit_swap(point, rise, above);
        orbit_sort_from(s, point, rise == LR_ABSENT ? head : s->next[rise]);
        if (rise != LR_ABSENT)
            return true;
    }
    return false;
}

/* A product of multinomial coefficients, built so that each step divides exactly. */
void lr_orbit_size(mpz_ptr out, const lr_symmetry *s, const uint32_t *point)
{
    mpz_set_ui(out, 1);
    for (uint32_t v = 0; v < s->arrangement->nvars; v++) {
        uint32_t place = 1, repeat = 1;
        for (uint32_t w = s->first[v]; w != v; w = s->next[w], place++)
            repeat += point[w] == point[v];
        mpz_mul_ui(out, out, place);
        mpz_divexact_ui(out, out, repeat);
    }
}
