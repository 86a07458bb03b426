#include "solve/lessons/lessons.h"

/* Some thousands of pages. A long number counts as a term for each 64 bits. */
enum { MOST_TERMS_IN_A_LESSON = 500000 };

lr_status lr_note_begin(lr_notebook *book, uint32_t kind, size_t first, size_t second)
{
    const lr_sheet *sheet = book->sheet;
    lr_lesson *lesson = book->lesson;
    if (!sheet->learning)
        return LR_OK;
    LR_RESERVE(lesson->notes, sheet->pool, lesson->capacity, lesson->count + 1);
    lesson->notes[lesson->count++] = (lr_note){kind, {first, second}, sheet->lists->count, 0};
    return lr_progress(book->pool, "steps", lesson->count, 0);
}

static size_t terms_to_read(const lr_poly *f)
{
    size_t terms = f->length;
    for (size_t i = 0; f->ring.field == &lr_rationals && i < f->length; i++) {
        mpq_srcptr c = lr_poly_coefficient(f, i);
        terms += (mpz_sizeinbase(mpq_numref(c), 2) + mpz_sizeinbase(mpq_denref(c), 2)) / 64;
    }
    return terms;
}

static lr_status count_into_note(lr_notebook *book, const lr_polys *list, uint32_t rank)
{
    if (!book->sheet->learning)
        return LR_OK;
    book->lesson->notes[book->lesson->count - 1].count++;
    for (size_t i = 0; i < list->count; i++)
        book->terms += terms_to_read(list->items + i) + rank;
    return book->terms <= MOST_TERMS_IN_A_LESSON
               ? LR_OK
               : LR_FAIL(book->pool, LR_LIMIT,
                         "the explanation passes the limit of %zu terms: try a smaller example",
                         (size_t)MOST_TERMS_IN_A_LESSON);
}

lr_status lr_note_polys(lr_notebook *book, const lr_polys *list, uint32_t rank)
{
    lr_polys copy;
    LR_TRY(count_into_note(book, list, rank));
    LR_TRY(lr_polys_convert(book->pool, &copy, &book->sheet->ring, list));
    return lr_sheet_add(book->pool, book->sheet, &copy, rank);
}

lr_status lr_note_operators(lr_notebook *book, const lr_polys *list)
{
    LR_TRY(count_into_note(book, list, 0));
    return lr_sheet_add_operators(book->pool, book->sheet, list);
}

lr_status lr_note_list(lr_notebook *book, uint32_t kind, const lr_polys *list, uint32_t rank)
{
    LR_TRY(lr_note_begin(book, kind, 0, 0));
    return lr_note_polys(book, list, rank);
}

typedef struct {
    lr_notebook blank;
    lr_lesson_body body;
} lesson_plan;

static lr_status layer_of_lesson(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    const lesson_plan *plan = data;
    lr_notebook book = plan->blank;
    book.pool = pool;
    book.sheet = out;
    if (out->learning)
        book.lesson->count = 0;
    LR_TRY(lr_note_list(&book, LR_NOTE_INPUT, inputs, book.rank));
    return plan->body(&book, inputs);
}

lr_status lr_run_lesson(lr_pool *pool, lr_lesson *out, const lr_frame *frame,
                        const lr_list_report *inputs, size_t count, lr_lesson_body body,
                        const void *data)
{
    lesson_plan plan = {{.lesson = out, .rank = (uint32_t)inputs->rank, .data = data}, body};
    *out = (lr_lesson){0};
    return lr_run_layer(pool, &out->lists,
                        &(lr_layer_job){frame, count, inputs, layer_of_lesson, &plan, true});
}
