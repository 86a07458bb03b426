/* Prints the notes of a lesson. */
#include "write/explain/explain.h"

#include <string.h>

/* A kind of note has a line, which is said for each row of its lists, and may have a heading before
 * that. In both, these marks stand for something:
 *
 *   $       the start or the end of a formula        *        a product
 *   #0 #1   a number of the note                     #i       the number of the row
 *   _0 _1   the same as a subscript                  _i       likewise
 *   @0 @1   the entry of a list in this row          @z @w @u the next list, in these letters
 *   U       the name of the linear form              Z        those of the local coordinates
 *
 * The title and the purpose are said only once. */
static const struct {
    const char *title, *purpose, *heading, *line;
    unsigned char indent;
} note_texts[LR_NOTE_KINDS] = {
    [LR_NOTE_INPUT] = {.line = "$f_i = @0$"},
    [LR_EVENT_GENERATOR] = {"S-pairs",
                            "Each generator, and each S-polynomial of two elements, is divided by "
                            "the elements so far. A remainder is made monic and joins them. Pairs "
                            "that the product or the chain criterion settles are left out.",
                            NULL, "generator #0: $@0$", 1},
    [LR_EVENT_PAIR] = {.line = "$S(g_0, g_1) = (@1)*g_0 - (@2)*g_1 = @0$", .indent = 1},
    [LR_EVENT_DIVISION] = {.line = "minus $(@1)*g_0$ leaves $@0$", .indent = 2},
    [LR_EVENT_ELEMENT] = {.line = "new: $g_0 = @0$", .indent = 2},
    [LR_NOTE_NOTHING_LEFT] = {.line = "nothing new", .indent = 2},
    [LR_EVENT_TAIL] = {"lower terms",
                       "No pair is left. The elements whose leading monomial no other divides are "
                       "enough, and their lower terms are divided too.",
                       NULL, "$g_0 = @0$", 1},
    [LR_NOTE_RESULT] = {"reduced Groebner basis", "It depends only on the span and the order.",
                        NULL, "$@0$", 1},
    [LR_NOTE_TAGGED] = {"tags",
                        "Each generator is followed by a unit vector. In any combination, the tag "
                        "then says which combination it is. Earlier entries lead.",
                        NULL, "$@0$", 1},
    [LR_NOTE_SYZYGIES] = {"syzygies",
                          "They are the tags of the elements that have nothing else. Each is "
                          "tried on the generators.",
                          NULL, "$@0$ gives $@1$", 1},
    [LR_EVENT_BASIS] = {"reduced Groebner basis", "Its standard monomials count the zeros.",
                        "zeros, with multiplicity: #0", "$@0$", 1},
    [LR_EVENT_SQUARE_FREE] = {"radical",
                              "For each variable in turn, the square-free part of its minimal "
                              "polynomial joins the ideal. That leaves each zero once.",
                              NULL, "add $@0$", 1},
    [LR_EVENT_RADICAL] = {.heading = "distinct zeros: #0", .line = "$@0$", .indent = 1},
    [LR_EVENT_FORM] = {"separating form",
                       "Linear forms are tried until one has a value of its own at each zero. Its "
                       "values are the roots of its minimal polynomial modulo the ideal.",
                       NULL, "$U = @0$ takes #0 of #1 values", 1},
    [LR_EVENT_FACTOR] = {.line = "factor $p_0 = @u$, exponent #1", .indent = 2},
    [LR_EVENT_SPLIT] = {"splits",
                        "The power of one factor, added to the ideal, gives a primary ideal. The "
                        "factor itself, added to the radical, gives its prime.",
                        "primary ideal, with $p_0$ to the power #1:", "$@0$", 1},
    [LR_EVENT_PRIME] = {.heading = "its prime: degree #0, multiplicity #1",
                        .line = "$@0$",
                        .indent = 1},
    [LR_NOTE_COMPONENT] = {.line = "component #0 of #1"},
    [LR_NOTE_ZERO] = {"prime",
                      "Coefficients are taken modulo it, so the variables in them stand for the "
                      "coordinates of one zero.",
                      "prime: degree #0, multiplicity #1", "$@0$", 1},
    [LR_NOTE_SHIFTED] = {"local algebra",
                         "The zero is moved to the origin, where the lowest terms lead. The "
                         "monomials that no leading one divides are a basis.",
                         "denominators in $Z$, up to degree #0:", "$@z$", 1},
    [LR_NOTE_LOCAL_BASIS] = {.heading = "standard basis, modulo degree #0:",
                             .line = "$@z$",
                             .indent = 1},
    [LR_NOTE_MONOMIALS] = {.heading = "standard monomials: #0", .line = "$@z$", .indent = 1},
    [LR_NOTE_BEZOUTIAN] = {"Bezoutian",
                           "It is the determinant of the divided differences between two points, "
                           "reduced in both. Its two sides are dual bases under the residue R.",
                           "the Bezoutian is the sum of:", "$(@w)*(@z)$", 1},
    [LR_NOTE_EQUATIONS] = {"linear system",
                           "The partner of 1 has residue 1, and the others have 0.",
                           "equations:", "$R(@z) = @1$", 1},
    [LR_NOTE_SOLUTION] = {.heading = "solution:", .line = "$R(@z) = @1$", .indent = 1},
    [LR_NOTE_MOMENTS] = {"moments", "Any other monomial has the residue of its normal form.",
                         "moments that are not 0:", "$R(@z) = @1$", 1},
    [LR_NOTE_OPERATOR] = {"the residue operator",
                          "The coefficient of a derivative is its moment over the factorials of "
                          "its exponents. It has passed the certificate.",
                          NULL, "$T = @0$", 1}};

static const char lesson_letters[] = "zwu";

typedef struct {
    lr_page page;
    const lr_lesson *lesson;
    lr_notation lettered[sizeof lesson_letters - 1];
    uint32_t said; /* a bit for each kind of note whose purpose was given */
} lesson_page;

static bool starts_a_name(const lr_symbols *symbols, const char *prefix, size_t length)
{
    for (uint32_t i = 0; i < lr_symbols_count(symbols); i++) {
        const char *name = symbols->names[i];
        if (strncmp(name, prefix, length) == 0 &&
            !name[length + strspn(name + length, "0123456789_")])
            return true;
    }
    return false;
}

/* A notation with z1, z2, ... in place of the derivatives, or zz1, ... if a symbol is like those.
 */
static lr_status letter_notation(lr_pool *pool, lr_notation *out, const lr_symbols *symbols,
                                 char letter, lr_format format)
{
    const uint32_t count = lr_symbols_count(symbols);
    lr_buffer prefix = {.pool = pool};
    const char **names;
    do
        lr_put_char(&prefix, letter);
    while (!prefix.status && starts_a_name(symbols, prefix.text, prefix.length));
    LR_TRY(prefix.status);
    LR_NEW(names, pool, (size_t)count + symbols->nvars);
    memcpy(names, symbols->names, count * sizeof *names);
    for (size_t var = 0; var < symbols->nvars; var++) {
        lr_buffer name = {.pool = pool};
        lr_put_bytes(&name, prefix.text, prefix.length);
        if (letter != 'u' || var > 0)
            lr_put_format(&name, "%zu", var + 1);
        LR_TRY(lr_buffer_finish(&name, names + count + var));
    }
    return lr_notation_init(pool, out, format, names, count + symbols->nvars);
}

static void say_entry(lr_page *p, const lr_notation *notation, const lr_list_report *list,
                      size_t row)
{
    if (list->operators) {
        lr_write_operator(&p->line, notation, list->operators + row, p->nvars);
        return;
    }
    const size_t width = LR_MAX(list->rank, 1);
    lr_say(p, list->rank ? "[" : "");
    lr_say_exprs(p, list->items.items + row * width, width);
    lr_say(p, list->rank ? "]" : "");
}

static void say_letters(lesson_page *l, char mark)
{
    const lr_notation *notation = l->lettered + (mark == 'U' ? 2 : 0);
    lr_write_names(&l->page.line, notation, notation->count - l->page.nvars,
                   mark == 'U' ? 1 : l->page.nvars);
}

static void say_pattern(lesson_page *l, const char *pattern, const lr_note *note, size_t row)
{
    lr_page *p = &l->page;
    const lr_list_report *lists = l->lesson->lists.items + note->first, *next = lists;
    for (const char *c = pattern; *c; c++) {
        const char *letter = c[1] ? strchr(lesson_letters, c[1]) : NULL;
        if (*c == '$' || *c == '*') {
            lr_say_either(p, *c == '$' ? "" : "*", *c == '$' ? "$" : "\\,");
        } else if (*c == '#' || *c == '_') {
            lr_put_format(&p->line, p->latex && *c == '_' ? "_{%zu}" : "%zu",
                          c[1] == 'i' ? row + 1 : note->numbers[c[1] - '0']);
            c++;
        } else if (*c == '@') {
            say_entry(p, letter ? l->lettered + (letter - lesson_letters) : &p->notation,
                      letter ? next++ : lists + (c[1] - '0'), row);
            c++;
        } else if (*c == 'U' || *c == 'Z') {
            say_letters(l, *c);
        } else {
            lr_put_char(&p->line, *c);
        }
    }
    lr_end_line(p);
}

static void say_note(lesson_page *l, const lr_note *note)
{
    lr_page *p = &l->page;
    const uint32_t kind = note->kind;
    const size_t rows = note->count ? lr_list_length(l->lesson->lists.items + note->first) : 1;
    const bool introduces = note_texts[kind].title && !(l->said >> kind & 1);
    l->said |= UINT32_C(1) << kind;
    p->level = 0;
    if (introduces || kind == LR_NOTE_COMPONENT)
        lr_blank_line(p);
    if (introduces)
        lr_say_paragraph(p, note_texts[kind].title, note_texts[kind].purpose);
    p->level = note_texts[kind].indent;
    if (note_texts[kind].heading) {
        say_pattern(l, note_texts[kind].heading, note, 0);
        p->level++;
    }
    if (rows == 0)
        lr_say_line(p, "none");
    for (size_t row = 0; row < rows; row++)
        say_pattern(l, note_texts[kind].line, note, row);
}

lr_status lr_explain_lesson(lr_pool *pool, const char **out, lr_teacher teacher,
                            const lr_question *q, uint32_t rank, bool latex)
{
    LR_SCRATCH(scratch, pool);
    const lr_format format = latex ? LR_FORMAT_LATEX : LR_FORMAT_TEXT;
    lr_buffer text = {.pool = pool};
    lr_lesson lesson;
    lesson_page l = {.lesson = &lesson};
    LR_TRY(teacher(scratch, &lesson, q, rank));
    for (size_t i = 0; i < LR_COUNT(l.lettered); i++)
        LR_TRY(
            letter_notation(scratch, l.lettered + i, &q->frame.symbols, lesson_letters[i], format));
    if (!lr_page_begin(&l.page, &text, &q->frame.symbols, format))
        return text.status;
    lr_explain_names(&l.page, &q->frame);
    for (size_t i = 0; i < lesson.count; i++)
        say_note(&l, lesson.notes + i);
    if (lesson.count == 1)
        lr_explain_no_zeros(&l.page, q);
    lr_page_end(&l.page);
    lr_pool_free(scratch);
    return lr_buffer_finish(&text, out);
}
