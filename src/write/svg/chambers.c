/* The charges of a Jeffrey-Kirwan problem in two variables. Their rays are the walls. */
#include "core/sort.h"
#include "write/svg/canvas.h"

enum { CHAMBERS_HALF = 190, CHAMBERS_LINE = 18 };
static const lr_pixel chambers_centre = {CHAMBERS_HALF + 50, CHAMBERS_HALF + 60};

static lr_pixel vector_of(const lr_expr *const *numbers)
{
    return (lr_pixel){mpq_get_d(numbers[0]->number), mpq_get_d(numbers[1]->number)};
}

static double vector_size(lr_pixel v)
{
    return LR_MAX(lr_magnitude(v.x), lr_magnitude(v.y));
}

static double vector_cross(lr_pixel a, lr_pixel b)
{
    return a.x * b.y - a.y * b.x;
}

/* Where the ray through v meets the square that reaches `half` from the centre. */
static lr_pixel ray_pixel(lr_pixel v, double half)
{
    return lr_pixel_step(chambers_centre, half / vector_size(v), (lr_pixel){v.x, -v.y});
}

/* Anticlockwise from the first axis, and the shorter first. */
static int compare_charges(const void *data, uint32_t i, uint32_t j)
{
    const lr_pixel a = ((const lr_pixel *)data)[i], b = ((const lr_pixel *)data)[j];
    const int lower = (a.y < 0 || (a.y == 0 && a.x < 0)) - (b.y < 0 || (b.y == 0 && b.x < 0));
    const double turn =
        vector_cross(a, b) != 0 ? vector_cross(b, a) : vector_size(a) - vector_size(b);
    return lower ? lower : (turn > 0) - (turn < 0);
}

/* The cone of a and b, with the corners of the square that lie in it. */
static void shade_chamber(lr_canvas *c, lr_pixel a, lr_pixel b, lr_pixel eta)
{
    static const lr_pixel corners[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    lr_pixel outline[5] = {chambers_centre, ray_pixel(a, CHAMBERS_HALF)};
    size_t count = 2, first = 0;
    while (vector_cross(a, corners[first]) > 0)
        first++;
    for (size_t i = first; i < first + 4; i++)
        if (vector_cross(a, corners[i % 4]) > 0 && vector_cross(corners[i % 4], b) > 0)
            outline[count++] = ray_pixel(corners[i % 4], CHAMBERS_HALF);
    outline[count++] = ray_pixel(b, CHAMBERS_HALF);
    const bool chosen = vector_cross(a, eta) > 0 && vector_cross(eta, b) > 0;
    lr_draw_polygon(c, chosen ? "warm" : "pale", outline, count);
}

static void draw_labelled_arrow(lr_canvas *c, bool is_eta, lr_pixel v, double half)
{
    lr_draw_arrow(c, is_eta ? "red" : "blue", chambers_centre, ray_pixel(v, half));
    lr_draw_words(c, is_eta ? "red middle" : "blue middle",
                  lr_pixel_step(ray_pixel(v, half + 14), 1,
                                (lr_pixel){v.x * v.y > 0 ? 14 : -14, v.y == 0 ? -8 : 4}));
}

/* Equal charges share an arrow, which bears the numbers of their factors. */
static void draw_charges(lr_canvas *c, const lr_pixel *charges, const uint32_t *order, size_t count)
{
    double longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = LR_MAX(longest, vector_size(charges[order[i]]));
    for (size_t i = 0; i < count; i++) {
        const lr_pixel v = charges[order[i]];
        lr_put_format(&c->words, "%s%zu", c->words.length ? ", " : "", (size_t)order[i] + 1);
        if (i + 1 < count && compare_charges(charges, order[i], order[i + 1]) == 0)
            continue;
        lr_draw_line(c, "wall", chambers_centre, ray_pixel(v, CHAMBERS_HALF));
        draw_labelled_arrow(c, false, v, 0.7 * CHAMBERS_HALF * vector_size(v) / longest);
    }
}

static void draw_factor_legend(lr_canvas *c, const lr_residues_report *residues, double top)
{
    const lr_exprs *factors = &residues->map.denominators;
    for (size_t i = 0; i < factors->count; i++) {
        lr_put_format(&c->words, "%zu: ", i + 1);
        lr_words_expr(c, factors->items[i]);
        lr_draw_words(c, "blue", (lr_pixel){16, top + CHAMBERS_LINE * (double)i});
    }
    lr_put(&c->words, "eta = (");
    lr_write_exprs(&c->words, &c->notation, &residues->eta);
    lr_put(&c->words, ")");
    if (residues->count == 1 && residues->results->exact.total) {
        lr_put(&c->words, ", residue ");
        lr_words_expr(c, residues->results->exact.total);
    }
    lr_draw_words(c, "red", (lr_pixel){16, top + CHAMBERS_LINE * (double)factors->count});
}

static void draw_charge_axes(lr_canvas *c)
{
    static const lr_pixel axes[] = {{1, 0}, {0, 1}};
    for (size_t var = 0; var < 2; var++) {
        lr_draw_line(c, "grid", ray_pixel(axes[var], -CHAMBERS_HALF),
                     ray_pixel(axes[var], CHAMBERS_HALF));
        lr_put(&c->words, c->notation.names[var]);
        lr_draw_words(c, var ? "middle" : "",
                      lr_pixel_step(ray_pixel(axes[var], CHAMBERS_HALF + 10), 1, (lr_pixel){0, 4}));
    }
}

lr_status lr_draw_chambers(lr_canvas *c, const lr_residues_report *residues)
{
    lr_pool *pool = c->out->pool;
    const size_t factors = residues->map.denominators.count;
    lr_pixel *charges;
    uint32_t *order;
    size_t count = 0;
    if (c->symbols->nvars != 2)
        return LR_FAIL(pool, LR_ARGUMENT, "chambers are drawn in two variables");
    LR_NEW(charges, pool, factors);
    LR_NEW(order, pool, factors);
    for (uint32_t i = 0; i < residues->charges.count / 2; i++) {
        charges[i] = vector_of(residues->charges.items + 2 * i);
        if (vector_size(charges[i]) > 0)
            order[count++] = i;
    }
    LR_TRY(lr_sort(pool, order, count, compare_charges, charges));
    const lr_pixel eta = vector_of(residues->eta.items);
    const double top = chambers_centre.y + CHAMBERS_HALF + 30;
    lr_put(&c->words, "The charges, and the chamber of eta");
    lr_canvas_open(c, 2 * chambers_centre.x + 40, top + CHAMBERS_LINE * (double)(factors + 1));
    for (size_t i = 0; i < count; i++)
        if (vector_cross(charges[order[i]], charges[order[(i + 1) % count]]) > 0)
            shade_chamber(c, charges[order[i]], charges[order[(i + 1) % count]], eta);
    draw_charge_axes(c);
    draw_charges(c, charges, order, count);
    if (vector_size(eta) > 0) {
        lr_put(&c->words, "eta");
        draw_labelled_arrow(c, true, eta, 0.85 * CHAMBERS_HALF);
    }
    draw_factor_legend(c, residues, top);
    return LR_OK;
}
