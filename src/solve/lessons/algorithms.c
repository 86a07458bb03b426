/* The lessons that observe a textbook algorithm: Buchberger's, on ideals and on tagged vectors, and
 * the decomposition of Gianni, Trager and Zacharias. */
#include "primdec/gtz.h"
#include "solve/lessons/lessons.h"
#include "syzygy/syzygy.h"
#include "syzygy/tagged.h"
#include "weyl/weyl.h"

/* The first polynomial is the one being divided, and the others are multipliers. */
static lr_status note_division(const lr_event *event, void *data)
{
    lr_notebook *book = data;
    LR_TRY(lr_note_begin(book, event->kind, event->numbers[0], event->numbers[1]));
    for (size_t i = 0; i < event->count; i++) {
        lr_poly f = event->polys[i];
        LR_TRY(lr_note_polys(book, &(lr_polys){f.ring, 1, 1, &f}, i ? 0 : book->rank));
    }
    return event->polys->length ? LR_OK : lr_note_begin(book, LR_NOTE_NOTHING_LEFT, 0, 0);
}

static lr_status buchberger_lesson(lr_notebook *book, const lr_polys *generators)
{
    lr_polys basis;
    LR_TRY(lr_buchberger_observed(book->pool, &basis, generators,
                                  &(lr_event_observer){note_division, book}));
    return lr_note_list(book, LR_NOTE_RESULT, &basis, book->rank);
}

static lr_status syzygy_lesson(lr_notebook *book, const lr_polys *generators)
{
    const uint32_t rank = LR_MAX(book->rank, 1), own = book->rank;
    lr_polys tagged, syzygies, values;
    book->rank = rank + (uint32_t)generators->count;
    LR_TRY(lr_tag(book->pool, &tagged, generators, rank));
    LR_TRY(lr_note_list(book, LR_NOTE_TAGGED, &tagged, book->rank));
    LR_TRY(buchberger_lesson(book, &tagged));
    LR_TRY(lr_syzygies(book->pool, &syzygies, generators));
    LR_TRY(lr_polys_new(book->pool, &values, &generators->ring, syzygies.count));
    for (size_t i = 0; i < syzygies.count; i++)
        LR_TRY(lr_combination_value(book->pool, values.items + i, syzygies.items + i, generators));
    LR_TRY(lr_note_list(book, LR_NOTE_SYZYGIES, &syzygies, (uint32_t)generators->count));
    return lr_note_polys(book, &values, own);
}

static lr_status note_splitting(const lr_event *event, void *data)
{
    lr_notebook *book = data;
    const bool factor = event->kind == LR_EVENT_FACTOR;
    const lr_ring ring = factor ? lr_weyl_ring(&book->sheet->ring) : book->sheet->ring;
    const uint32_t var = factor ? 0 : (uint32_t)event->numbers[0];
    lr_polys list = {.ring = ring};
    for (size_t i = 0; i < event->count; i++) {
        lr_poly f = event->polys[i];
        if (factor || event->kind == LR_EVENT_SQUARE_FREE)
            LR_TRY(lr_poly_rename(book->pool, &f, &ring, event->polys + i, &var));
        LR_TRY(lr_polys_push(book->pool, &list, &f));
    }
    LR_TRY(lr_note_begin(book, event->kind, event->numbers[0], event->numbers[1]));
    return factor ? lr_note_operators(book, &list) : lr_note_polys(book, &list, 0);
}

static lr_status splitting_lesson(lr_notebook *book, const lr_polys *generators)
{
    return lr_decompose_observed(book->pool, &(lr_decomposition){0}, generators,
                                 &(lr_event_observer){note_splitting, book});
}

lr_status lr_teach_buchberger(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank)
{
    const lr_list_report input = {.items = q->denominators, .rank = rank};
    return lr_run_lesson(pool, out, &q->frame, &input, 1, buchberger_lesson, NULL);
}

lr_status lr_teach_syzygies(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank)
{
    const lr_list_report input = {.items = q->denominators, .rank = rank};
    return lr_run_lesson(pool, out, &q->frame, &input, 1, syzygy_lesson, NULL);
}

lr_status lr_teach_splitting(lr_pool *pool, lr_lesson *out, const lr_question *q, uint32_t rank)
{
    const lr_list_report input = {.items = q->denominators, .rank = rank};
    if (q->frame.symbols.nconstants > 0 || !lr_is_over_q(q))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the steps of a decomposition are shown over Q only: give the parameters "
                       "values, and make each constant a variable with its minimal polynomial");
    return lr_run_lesson(pool, out, &q->frame, &input, 1, splitting_lesson, NULL);
}
