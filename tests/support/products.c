#include "support/products.h"

#include "notation/notation.h"
#include "read/read.h"
#include "solve/iterated.h"
#include "solve/jk.h"

#include <string.h>

static lr_exprs read_part(lr_pool *pool, const lr_symbols *symbols, const char *text,
                          lr_read_role role)
{
    lr_input input = {0};
    if (text)
        CHECK_OK(lr_read_in_names(pool, &input, symbols,
                                  &(lr_source){.bytes = text, .size = strlen(text)}, role, NULL));
    return input.items;
}

lr_question test_product_question(lr_pool *pool, const test_product *problem)
{
    const lr_read_options options = {
        .vars = problem->vars, .params = problem->params, .constants = problem->constants};
    lr_input names;
    CHECK_OK(lr_read_input(pool, &names, NULL, 0, &options));
    lr_exprs *at = test_alloc(pool, 1, sizeof *at, LR_BYTES);
    *at = read_part(pool, &names.symbols, problem->at, LR_READ_POINT);
    const lr_solver jk = problem->sum ? lr_solve_jk_totals : lr_solve_jk;
    return (lr_question){
        .kind = problem->eta ? jk : lr_solve_iterated,
        .frame = {.symbols = names.symbols, .minimal = names.minimal},
        .denominators = read_part(pool, &names.symbols, problem->factors, LR_READ_LIST),
        .numerators = read_part(pool, &names.symbols, problem->numerators, LR_READ_LIST),
        .eta = read_part(pool, &names.symbols, problem->eta, LR_READ_LIST),
        .at = problem->at ? at : NULL,
        .constant_term = problem->constant_term};
}

lr_status test_product_ask(lr_pool *pool, lr_answer *out, const test_product *problem)
{
    const lr_question q = test_product_question(pool, problem);
    return lr_solve(pool, out, &q);
}

const char *test_product_answer(lr_pool *pool, const test_product *problem)
{
    lr_buffer buffer = {.pool = pool};
    lr_answer answer;
    lr_notation notation;
    const char *text;
    if (test_product_ask(pool, &answer, problem) != LR_OK)
        return test_format(pool, "%s", lr_pool_context(pool)->message);
    const lr_map_answer *points = &answer.residues->map.answer;
    CHECK_OK(lr_notation_init(pool, &notation, LR_FORMAT_TEXT, answer.frame.symbols.names,
                              lr_symbols_count(&answer.frame.symbols)));
    for (size_t i = 0; i < answer.residues->count; i++) {
        const lr_residue_answer *values = &answer.residues->results[i].exact;
        lr_put(&buffer, i ? " | " : "");
        for (size_t c = 0; c < points->count; c++) {
            lr_put(&buffer, "(");
            lr_write_exprs(&buffer, &notation, &points->components[c].point);
            lr_put(&buffer, "): ");
            lr_write_expr(&buffer, &notation, values->residues[c]);
            lr_put(&buffer, c + 1 < points->count ? "; " : " => ");
        }
        lr_write_expr(&buffer, &notation, values->total);
    }
    CHECK_OK(lr_buffer_finish(&buffer, &text));
    return text;
}

mpq_srcptr test_product_total(lr_pool *pool, const test_product *problem)
{
    lr_answer answer;
    CHECK_OK(test_product_ask(pool, &answer, problem));
    CHECK(answer.residues->results[0].exact.total->kind == LR_EXPR_NUMBER);
    return answer.residues->results[0].exact.total->number;
}
