/* The complex plane, with a numbered dot for each pole and a legend of the residues. */
#include "write/svg/canvas.h"

#include <string.h>

enum { POLES_SIDE = 400, POLES_MARGIN = 50, POLES_LINE = 18, POLES_NAMED = 60 };

typedef struct {
    lr_pixel centre; /* the complex number in the middle */
    double half;     /* of the side */
} plane_view;

static lr_pixel plane_pixel(const plane_view *v, double re, double im)
{
    const double scale = POLES_SIDE / (2 * v->half), middle = POLES_MARGIN + POLES_SIDE / 2.0;
    return (lr_pixel){middle + (re - v->centre.x) * scale,
                      middle + 10 - (im - v->centre.y) * scale};
}

/* A square that holds 0 and every pole. Gives false if one is too far out for a double. */
static bool plane_fit(plane_view *v, const lr_digits_answer *numbers)
{
    lr_pixel low = {0, 0}, high = {0, 0};
    for (size_t i = 0; i < numbers->count; i++) {
        const lr_digits *z = numbers->zeros[i].point;
        if (!(lr_magnitude(z->re_double) + lr_magnitude(z->im_double) < 1e100) ||
            (z->re && strcmp(z->re, "inf") == 0))
            return false;
        low = (lr_pixel){LR_MIN(low.x, z->re_double), LR_MIN(low.y, z->im_double)};
        high = (lr_pixel){LR_MAX(high.x, z->re_double), LR_MAX(high.y, z->im_double)};
    }
    const double side = LR_MAX(high.x - low.x, high.y - low.y);
    *v = (plane_view){{(low.x + high.x) / 2, (low.y + high.y) / 2}, side > 1e-100 ? 0.6 * side : 1};
    return true;
}

/* The axes, and a mark on each at a power of ten. */
static void draw_plane(lr_canvas *c, const plane_view *v)
{
    const lr_pixel zero = plane_pixel(v, 0, 0),
                   first = plane_pixel(v, v->centre.x - v->half, v->centre.y - v->half),
                   last = plane_pixel(v, v->centre.x + v->half, v->centre.y + v->half);
    double unit = 1;
    int exponent = 0;
    for (; unit > v->half; exponent--)
        unit /= 10;
    for (; 10 * unit <= v->half; exponent++)
        unit *= 10;
    lr_draw_arrow(c, "axis", (lr_pixel){first.x, zero.y}, (lr_pixel){last.x, zero.y});
    lr_draw_arrow(c, "axis", (lr_pixel){zero.x, first.y}, (lr_pixel){zero.x, last.y});
    lr_put_format(&c->words, "Re %s", c->notation.names[0]);
    lr_draw_words(c, "end", (lr_pixel){last.x, zero.y + 20});
    lr_put_format(&c->words, "Im %s", c->notation.names[0]);
    lr_draw_words(c, "", (lr_pixel){zero.x + 9, last.y + 8});
    const bool leftwards = v->centre.x < 0;
    const lr_pixel mark = plane_pixel(v, leftwards ? -unit : unit, 0);
    lr_draw_line(c, "axis", (lr_pixel){mark.x, mark.y - 4}, (lr_pixel){mark.x, mark.y + 4});
    lr_put(&c->words, leftwards ? "-1" : "1");
    if (exponent)
        lr_put_format(&c->words, "e%d", exponent);
    lr_draw_words(c, "tick middle", (lr_pixel){mark.x, mark.y + 18});
}

static void words_complex(lr_canvas *c, const lr_digits *z)
{
    const bool has_re = !z->im || !z->re || strcmp(z->re, "0") != 0;
    lr_put(&c->words, !has_re ? "" : z->re ? z->re : "?");
    if (z->im && has_re)
        lr_put_format(&c->words, " %c %s i", z->im[0] == '-' ? '-' : '+',
                      z->im + (z->im[0] == '-'));
    else if (z->im)
        lr_put_format(&c->words, "%s i", z->im);
}

/* The exact residue if it is that of one pole, and otherwise its digits. */
static void words_pole(lr_canvas *c, const lr_residues_report *residues, size_t index)
{
    const lr_result *result = residues->results;
    const lr_zero_digits *zero = &result->numeric->zeros[index];
    const lr_component_answer *component =
        &lr_components_of(residues, 0)->components[zero->component];
    lr_put_format(&c->words, "(%zu) at ", index + 1);
    words_complex(c, zero->point);
    lr_put_format(&c->words, ", multiplicity %zu: residue ", component->multiplicity);
    if (component->degree == 1 && result->exact.residues)
        lr_words_expr(c, result->exact.residues[zero->component]);
    else
        words_complex(c, &zero->residue);
}

lr_status lr_draw_poles(lr_canvas *c, const lr_residues_report *residues)
{
    lr_pool *pool = c->out->pool;
    plane_view v;
    if (c->symbols->nvars != 1 || residues->count != 1 || residues->totals_only)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "poles are drawn for one form in one variable, and not for its total alone");
    const lr_digits_answer *numbers = residues->results->numeric;
    if (!numbers)
        return LR_FAIL(pool, LR_ARGUMENT, "poles are drawn from locres_residues_approximate");
    if (!plane_fit(&v, numbers))
        return LR_FAIL(pool, LR_ARGUMENT, "a pole is too far out to be drawn");
    const size_t named = LR_MIN(numbers->count, POLES_NAMED),
                 longest = numbers->total.re ? strlen(numbers->total.re) : 0;
    const double top = POLES_SIDE + 2 * POLES_MARGIN;
    lr_put(&c->words, "The poles and their residues");
    lr_canvas_open(c, LR_MAX(600, 330 + 32 * (double)longest),
                   top + POLES_LINE * (double)(named + 2));
    draw_plane(c, &v);
    for (size_t i = 0; i < numbers->count; i++) {
        const lr_digits *z = numbers->zeros[i].point;
        const lr_pixel at = plane_pixel(&v, z->re_double, z->im_double);
        lr_draw_dot(c, "red", at, numbers->count > POLES_NAMED ? 2 : 5);
        if (i >= named)
            continue;
        lr_put_format(&c->words, "(%zu)", i + 1);
        lr_draw_words(c, "red", lr_pixel_step(at, 1, (lr_pixel){6, -8}));
        words_pole(c, residues, i);
        lr_draw_words(c, "", (lr_pixel){16, top + POLES_LINE * (double)i});
    }
    lr_put_format(&c->words, "sum over all %zu: ", numbers->count);
    words_complex(c, &numbers->total);
    lr_draw_words(c, "", (lr_pixel){16, top + POLES_LINE * (double)named + 6});
    return LR_OK;
}
