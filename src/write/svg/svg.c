/* The picture that goes with each kind of answer. */
#include "write/svg/canvas.h"
#include "write/write.h"

#include <string.h>

static lr_status draw_map(lr_canvas *c, const lr_map_answer *map)
{
    lr_operator_terms *operators;
    LR_NEW(operators, c->out->pool, map->count);
    for (size_t i = 0; i < map->count; i++)
        operators[i] =
            (lr_operator_terms){map->components[i].coefficients, map->components[i].orders};
    return lr_draw_supports(c, operators, map->count, "component");
}

static lr_status draw_answer(lr_canvas *c, const lr_answer *answer)
{
    const lr_list_report *list = answer->list;
    if (list && list->operators)
        return lr_draw_supports(c, list->operators, list->operator_count, "operator");
    if (list && list->rank == 0 && strcmp(list->title, "basis") == 0)
        return lr_draw_staircase(c, &list->items);
    if (answer->map)
        return draw_map(c, &answer->map->answer);
    if (answer->residues && answer->residues->kind == LR_JEFFREY_KIRWAN)
        return lr_draw_chambers(c, answer->residues);
    if (answer->residues && answer->residues->kind == LR_LOCAL_RESIDUES)
        return lr_draw_poles(c, answer->residues);
    return LR_FAIL(c->out->pool, LR_ARGUMENT,
                   "there are pictures of Gröbner bases of ideals, of maps and operators, of "
                   "residues in one variable and of Jeffrey-Kirwan problems in two");
}

void lr_write_svg(lr_buffer *buffer, const lr_answer *answer)
{
    const lr_symbols *symbols = &answer->frame.symbols;
    lr_canvas c = {buffer,
                   symbols,
                   {.pool = buffer->pool},
                   {LR_FORMAT_TEXT, lr_symbols_count(symbols), symbols->names}};
    lr_buffer_try(buffer, draw_answer(&c, answer));
    lr_canvas_close(&c);
}
