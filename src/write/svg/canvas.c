#include "write/svg/canvas.h"

static const char canvas_sheet[] =
    "<style>\n"
    "text{font:13px sans-serif;fill:#222}\n"
    ".title{font-size:15px;font-weight:bold}.tick{font-size:11px;fill:#666}\n"
    ".middle{text-anchor:middle}.end{text-anchor:end}\n"
    "line.axis{stroke:#222}polygon.axis{fill:#222}line.grid{stroke:#ddd}\n"
    "line.wall{stroke:#888;stroke-dasharray:4 4}\n"
    "line.blue{stroke:#1f5fa8;stroke-width:2}polygon.blue,circle.blue,text.blue{fill:#1f5fa8}\n"
    "line.red{stroke:#c2401f;stroke-width:2}polygon.red,circle.red,text.red{fill:#c2401f}\n"
    ".warm{fill:#fbe3d6}.pale{fill:#edf2f8}\n"
    ".face0{fill:#9dbde0}.face1{fill:#6f9bcd}.face2{fill:#dbe8f6}\n"
    ".face0,.face1,.face2{stroke:#1f5fa8;stroke-width:.5}\n"
    "</style>\n";

/* To a tenth of a pixel, and not through printf, which would follow the locale. */
static void put_pixels(lr_buffer *out, double value)
{
    const uint64_t tenths = (uint64_t)(LR_MIN(lr_magnitude(value), 1e9) * 10 + 0.5);
    lr_put(out, value < 0 && tenths > 0 ? "-" : "");
    lr_put_count(out, tenths / 10);
    if (tenths % 10)
        lr_put_format(out, ".%d", (int)(tenths % 10));
}

static void put_attribute(lr_canvas *c, const char *name, double value)
{
    lr_put_format(c->out, " %s=\"", name);
    put_pixels(c->out, value);
    lr_put_char(c->out, '"');
}

static void open_element(lr_canvas *c, const char *name, const char *style)
{
    lr_put_format(c->out, "<%s class=\"%s\"", name, style);
}

void lr_draw_words(lr_canvas *c, const char *style, lr_pixel at)
{
    lr_buffer_try(c->out, c->words.status);
    open_element(c, "text", style);
    put_attribute(c, "x", at.x);
    put_attribute(c, "y", at.y);
    lr_put_char(c->out, '>');
    for (size_t i = 0; i < c->words.length; i++) {
        const char *mark = c->words.text + i;
        if (*mark == '<' || *mark == '>' || *mark == '&')
            lr_put_format(c->out, "&#%d;", *mark);
        else
            lr_put_char(c->out, *mark);
    }
    lr_put(c->out, "</text>\n");
    c->words.length = 0;
}

void lr_words_expr(lr_canvas *c, const lr_expr *e)
{
    enum { LONGEST_LABEL = 48 };
    const size_t end = c->words.length + LONGEST_LABEL;
    lr_write_expr(&c->words, &c->notation, e);
    if (c->words.length <= end)
        return;
    for (c->words.length = end; (c->words.text[c->words.length] & 0xC0) == 0x80;)
        c->words.length--;
    lr_put(&c->words, "...");
}

void lr_canvas_open(lr_canvas *c, double width, double height)
{
    width = LR_MAX(width, 32 + 9 * (double)c->words.length);
    lr_put(c->out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    put_attribute(c, "width", width);
    put_attribute(c, "height", height);
    lr_put_format(c->out, ">\n%s<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                  canvas_sheet);
    lr_draw_words(c, "title", (lr_pixel){16, 26});
}

void lr_canvas_close(lr_canvas *c)
{
    lr_put(c->out, "</svg>\n");
}

void lr_draw_line(lr_canvas *c, const char *style, lr_pixel from, lr_pixel to)
{
    open_element(c, "line", style);
    put_attribute(c, "x1", from.x);
    put_attribute(c, "y1", from.y);
    put_attribute(c, "x2", to.x);
    put_attribute(c, "y2", to.y);
    lr_put(c->out, "/>\n");
}

void lr_draw_polygon(lr_canvas *c, const char *style, const lr_pixel *corners, size_t count)
{
    open_element(c, "polygon", style);
    for (size_t i = 0; i < count; i++) {
        lr_put(c->out, i > 0 ? " " : " points=\"");
        put_pixels(c->out, corners[i].x);
        lr_put_char(c->out, ',');
        put_pixels(c->out, corners[i].y);
    }
    lr_put(c->out, "\"/>\n");
}

void lr_draw_arrow(lr_canvas *c, const char *style, lr_pixel from, lr_pixel to)
{
    const lr_pixel d = lr_pixel_step(to, -1, from), across = {-d.y, d.x};
    /* Within a tenth of the length, with no square root. */
    const double length = LR_MAX(lr_magnitude(d.x), lr_magnitude(d.y)) +
                          0.4 * LR_MIN(lr_magnitude(d.x), lr_magnitude(d.y));
    if (length < 1)
        return;
    const lr_pixel neck = lr_pixel_step(to, -9 / length, d);
    lr_draw_line(c, style, from, neck);
    lr_draw_polygon(c, style,
                    (const lr_pixel[]){to, lr_pixel_step(neck, 4 / length, across),
                                       lr_pixel_step(neck, -4 / length, across)},
                    3);
}

void lr_draw_dot(lr_canvas *c, const char *style, lr_pixel at, double radius)
{
    open_element(c, "circle", style);
    put_attribute(c, "cx", at.x);
    put_attribute(c, "cy", at.y);
    put_attribute(c, "r", radius);
    lr_put(c->out, "/>\n");
}
