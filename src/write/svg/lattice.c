/* Pictures of exponents in up to three variables: staircases, and the supports of operators. */
#include "write/svg/canvas.h"

enum { LATTICE_MARGIN = 56, LATTICE_FINEST = 48, LATTICE_COLUMNS = 3 };

/* The exponents from 0 to `extent` in each variable, as they lie on the page. */
typedef struct {
    uint32_t nvars;
    lr_exp extent[3];
    lr_pixel origin, unit[3], size;
    double step;
} lattice_view;

static lr_pixel lattice_pixel(const lattice_view *v, const lr_exp *a)
{
    lr_pixel at = v->origin;
    for (uint32_t var = 0; var < v->nvars; var++)
        at = lr_pixel_step(at, a[var], v->unit[var]);
    return at;
}

static void lattice_include(lattice_view *v, const lr_exp *a, lr_exp spare)
{
    for (uint32_t var = 0; var < v->nvars; var++)
        v->extent[var] = LR_MAX(v->extent[var], a[var] + spare);
}

/* Three variables are seen from a corner, a little to one side so that few points coincide. */
static void lattice_fit(lattice_view *v, double room)
{
    static const lr_pixel flat[] = {{1, 0}, {0, -1}, {0, 0}},
                          solid[] = {{-0.62, 0.46}, {0.95, 0.24}, {0, -0.93}};
    const lr_exp *e = v->extent;
    v->step = LR_MIN(room / LR_MAX(e[0], LR_MAX(e[1], e[2])), 44);
    lr_pixel low = {0, 0}, high = {0, 0};
    for (uint32_t var = 0; var < v->nvars; var++) {
        v->unit[var] =
            lr_pixel_step((lr_pixel){0, 0}, v->step, (v->nvars == 3 ? solid : flat)[var]);
        *(v->unit[var].x < 0 ? &low.x : &high.x) += e[var] * v->unit[var].x;
        *(v->unit[var].y < 0 ? &low.y : &high.y) += e[var] * v->unit[var].y;
    }
    v->origin = (lr_pixel){LATTICE_MARGIN - low.x, LATTICE_MARGIN + 30 - low.y};
    v->size = (lr_pixel){v->origin.x + high.x + 2 * LATTICE_MARGIN,
                         v->origin.y + high.y + LATTICE_MARGIN};
}

static void draw_axis(lr_canvas *c, const lattice_view *v, uint32_t var, const char *prefix)
{
    const lr_pixel unit = v->unit[var], end = lr_pixel_step(v->origin, v->extent[var], unit);
    const lr_pixel aside = unit.x == 0  ? (lr_pixel){-14, 4}
                           : unit.x < 0 ? (lr_pixel){-8, -6}
                                        : (lr_pixel){0, 18};
    lr_exp spacing = 1;
    for (size_t i = 0; spacing * v->step < 26; i++)
        spacing = i % 3 == 1 ? spacing / 2 * 5 : spacing * 2;
    for (lr_exp k = v->nvars == 3 ? spacing : 0; k < v->extent[var]; k += spacing) {
        const lr_pixel at = lr_pixel_step(v->origin, k, unit);
        for (uint32_t other = 0; other < v->nvars; other++)
            if (other != var)
                lr_draw_line(c, "grid", at, lr_pixel_step(at, v->extent[other], v->unit[other]));
        lr_put_count(&c->words, k);
        lr_draw_words(c, "tick middle", lr_pixel_step(at, 1, aside));
    }
    lr_draw_arrow(c, "axis", v->origin, lr_pixel_step(end, 8 / v->step, unit));
    lr_put_format(&c->words, "%s%s", prefix, c->notation.names[var]);
    lr_draw_words(c, unit.x > 0 ? "" : "middle",
                  lr_pixel_step(lr_pixel_step(end, 18 / v->step, unit), 1, (lr_pixel){0, 4}));
}

static void draw_axes(lr_canvas *c, const lattice_view *v, const char *prefix)
{
    for (uint32_t var = 0; var < v->nvars; var++)
        draw_axis(c, v, var, prefix);
}

/* ---- Staircases */

/* Adds the exponents of the first term. An answer's polynomials start with their leading term. */
static void add_leading_exponents(lr_exp *out, const lr_expr *e, uint32_t nvars)
{
    if (e->kind == LR_EXPR_SYMBOL && e->symbol < nvars)
        out[e->symbol]++;
    for (uint32_t var = 0; e->poly && e->poly->length > 0 && var < nvars; var++)
        out[var] += e->poly->monomials[var];
    for (size_t i = 0; i < (e->kind == LR_EXPR_PRODUCT ? e->count : LR_MIN(e->count, 1)); i++)
        add_leading_exponents(out, e->operands[i], nvars);
}

typedef struct {
    lattice_view view;
    size_t count;
    lr_exp (*leads)[3];
} staircase_view;

static bool is_under_stairs(const staircase_view *s, const lr_exp *a)
{
    for (uint32_t var = 0; var < s->view.nvars; var++)
        if (a[var] >= s->view.extent[var])
            return false;
    for (size_t i = 0; i < s->count; i++)
        if (s->leads[i][0] <= a[0] && s->leads[i][1] <= a[1] && s->leads[i][2] <= a[2])
            return false;
    return true;
}

/* The faces of a cube that no other cube covers. Cubes come from the back to the front. */
static void draw_cube(lr_canvas *c, const staircase_view *s, const lr_exp *a)
{
    static const char *const faces[] = {"face0", "face1", "face2"};
    for (uint32_t var = 0; var < 3; var++) {
        const lr_exp next[3] = {a[0] + (var == 0), a[1] + (var == 1), a[2] + (var == 2)};
        const lr_pixel p = lattice_pixel(&s->view, next), u = s->view.unit[(var + 1) % 3],
                       w = s->view.unit[(var + 2) % 3], q = lr_pixel_step(p, 1, u);
        if (!is_under_stairs(s, next))
            lr_draw_polygon(
                c, faces[var],
                (const lr_pixel[]){p, q, lr_pixel_step(q, 1, w), lr_pixel_step(p, 1, w)}, 4);
    }
}

static void draw_standard_monomials(lr_canvas *c, const staircase_view *s)
{
    lr_exp a[3] = {0};
    for (a[0] = 0; is_under_stairs(s, (const lr_exp[]){a[0], 0, 0}); a[0]++)
        for (a[1] = 0; is_under_stairs(s, (const lr_exp[]){a[0], a[1], 0}); a[1]++) {
            if (s->view.nvars == 2)
                lr_draw_dot(c, "blue", lattice_pixel(&s->view, a), LR_MIN(s->view.step / 4, 4));
            for (a[2] = 0; s->view.nvars == 3 && is_under_stairs(s, a); a[2]++)
                draw_cube(c, s, a);
        }
}

static void shade_multiples(lr_canvas *c, const lattice_view *v, const lr_exp *lead)
{
    const lr_pixel p = lattice_pixel(v, lead), q = lattice_pixel(v, v->extent);
    lr_draw_polygon(c, "warm", (const lr_pixel[]){p, {q.x, p.y}, q, {p.x, q.y}}, 4);
}

static void draw_lead(lr_canvas *c, const lattice_view *v, const lr_exp *lead)
{
    const lr_pixel at = lattice_pixel(v, lead);
    lr_draw_dot(c, "red", at, 5);
    for (uint32_t var = 0; var < v->nvars; var++) {
        if (lead[var] > 0)
            lr_put_format(&c->words, "%s%s", c->words.length ? "*" : "", c->notation.names[var]);
        if (lead[var] > 1)
            lr_put_format(&c->words, "^%zu", (size_t)lead[var]);
    }
    lr_put(&c->words, c->words.length ? "" : "1");
    lr_draw_words(c, "red", lr_pixel_step(at, 1, (lr_pixel){7, -7}));
}

lr_status lr_draw_staircase(lr_canvas *c, const lr_exprs *basis)
{
    staircase_view s = {.view = {.nvars = c->symbols->nvars, .extent = {2, 2, 0}},
                        .count = basis->count};
    lattice_view *v = &s.view;
    if (v->nvars != 2 && v->nvars != 3)
        return LR_FAIL(c->out->pool, LR_ARGUMENT, "a staircase is drawn in two or three variables");
    LR_NEW(s.leads, c->out->pool, s.count);
    lattice_include(v, (const lr_exp[]){0, 0, 0}, 2);
    for (size_t i = 0; i < s.count; i++) {
        add_leading_exponents(s.leads[i], basis->items[i], v->nvars);
        lattice_include(v, s.leads[i], 2);
    }
    const bool fine = LR_MAX(v->extent[0], LR_MAX(v->extent[1], v->extent[2])) <= LATTICE_FINEST;
    if (!fine && v->nvars == 3)
        return LR_FAIL(c->out->pool, LR_LIMIT, "in three variables, exponents are drawn up to %d",
                       LATTICE_FINEST - 2);
    lattice_fit(v, 420);
    lr_put(&c->words, v->nvars == 2 ? "Leading monomials (red), standard ones (blue)"
                                    : "Leading monomials (red), standard ones (cubes)");
    lr_canvas_open(c, v->size.x, v->size.y);
    for (size_t i = 0; v->nvars == 2 && i < s.count; i++)
        shade_multiples(c, v, s.leads[i]);
    draw_axes(c, v, "");
    if (fine)
        draw_standard_monomials(c, &s);
    for (size_t i = 0; i < s.count; i++)
        draw_lead(c, v, s.leads[i]);
    return LR_OK;
}

/* ---- Supports */

static void draw_support(lr_canvas *c, const lattice_view *v, const lr_operator_terms *op)
{
    draw_axes(c, v, "d");
    for (size_t term = 0; term < op->coefficients.count; term++) {
        const lr_exp *a = op->orders + term * (v->nvars + 2);
        if (v->nvars == 3)
            lr_draw_line(c, "wall", lattice_pixel(v, (const lr_exp[]){a[0], a[1], 0}),
                         lattice_pixel(v, a));
        lr_draw_dot(c, "blue", lattice_pixel(v, a), LR_MAX(LR_MIN(v->step / 3, 6), 1));
    }
}

lr_status lr_draw_supports(lr_canvas *c, const lr_operator_terms *operators, size_t count,
                           const char *noun)
{
    lattice_view v = {.nvars = c->symbols->nvars};
    if (v.nvars > 3 || count == 0)
        return LR_FAIL(c->out->pool, LR_ARGUMENT,
                       count ? "the support of an operator is drawn in up to three variables"
                             : "there is no operator to draw");
    lattice_include(&v, (const lr_exp[]){0, 0, 0}, 2);
    for (size_t i = 0; i < count; i++)
        for (size_t term = 0; term < operators[i].coefficients.count; term++)
            lattice_include(&v, operators[i].orders + term * (v.nvars + 2), 1);
    lattice_fit(&v, count == 1 ? 400 : 220);
    const size_t columns = LR_MIN(count, LATTICE_COLUMNS), rows = (count + columns - 1) / columns;
    lr_put(&c->words, "The derivatives that occur");
    lr_canvas_open(c, (double)columns * v.size.x, (double)rows * v.size.y + 10);
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / columns;
        const lr_pixel corner = {(double)(i % columns) * v.size.x, (double)row * v.size.y + 10};
        lattice_view panel = v;
        panel.origin = lr_pixel_step(v.origin, 1, corner);
        lr_put_format(&c->words, "%s %zu", noun, i + 1);
        lr_draw_words(c, "", lr_pixel_step(corner, 1, (lr_pixel){16, 40}));
        draw_support(c, &panel, &operators[i]);
    }
    return LR_OK;
}
