/* Drawing in SVG. Coordinates are pixels, with y downwards. Failures stick to the buffer. */
#ifndef LR_WRITE_SVG_CANVAS_H
#define LR_WRITE_SVG_CANVAS_H

#include "notation/notation.h"
#include "solve/answer.h"

typedef struct {
    double x, y;
} lr_pixel;

typedef struct {
    lr_buffer *out;
    const lr_symbols *symbols;
    lr_buffer words; /* the next label, before it is escaped */
    lr_notation notation;
} lr_canvas;

static inline lr_pixel lr_pixel_step(lr_pixel from, double times, lr_pixel step)
{
    return (lr_pixel){from.x + times * step.x, from.y + times * step.y};
}

static inline double lr_magnitude(double x)
{
    return x < 0 ? -x : x;
}

/* The words so far become the title. */
void lr_canvas_open(lr_canvas *c, double width, double height);
void lr_canvas_close(lr_canvas *c);

/* A style is a class of the sheet in canvas.c. */
void lr_draw_line(lr_canvas *c, const char *style, lr_pixel from, lr_pixel to);
void lr_draw_arrow(lr_canvas *c, const char *style, lr_pixel from, lr_pixel to);
void lr_draw_polygon(lr_canvas *c, const char *style, const lr_pixel *corners, size_t count);
void lr_draw_dot(lr_canvas *c, const char *style, lr_pixel at, double radius);
/* Writes the words so far as text, whatever marks they hold, and starts anew. */
void lr_draw_words(lr_canvas *c, const char *style, lr_pixel at);
/* Adds a tree to the words, cut short if it is long. */
void lr_words_expr(lr_canvas *c, const lr_expr *e);

/* ---- The pictures. Each gives LR_ARGUMENT for an answer that it cannot show. */

/* The leading monomials of a Gröbner basis, and the monomials that are left (lattice.c). */
LR_MUST_USE lr_status lr_draw_staircase(lr_canvas *c, const lr_exprs *basis);
/* The derivatives that occur in each operator (lattice.c). */
LR_MUST_USE lr_status lr_draw_supports(lr_canvas *c, const lr_operator_terms *operators,
                                       size_t count, const char *noun);
/* The poles of one form in the plane, with their residues (poles.c). */
LR_MUST_USE lr_status lr_draw_poles(lr_canvas *c, const lr_residues_report *residues);
/* The charges, the chambers and eta (chambers.c). */
LR_MUST_USE lr_status lr_draw_chambers(lr_canvas *c, const lr_residues_report *residues);

#endif
