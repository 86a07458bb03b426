#include "support/equations.h"

#include "solve/gradient.h"

#include <string.h>

static lr_exprs list_of(lr_pool *pool, const char *names, const char *text)
{
    lr_exprs list = {0};
    while (text && *text) {
        const size_t length = strcspn(text, ";");
        const char *item = test_format(pool, "%.*s", (int)length, text);
        CHECK_OK(lr_exprs_push(pool, &list, test_expr(pool, names, item)));
        text += length + (text[length] == ';');
    }
    return list;
}

lr_question test_equations_question(lr_pool *pool, lr_solver kind, const test_equations *e)
{
    lr_question q = {.kind = kind, .frame.symbols = test_symbols(pool, e->names)};
    q.frame.symbols.nvars -= e->nparams;
    q.frame.symbols.nparams = e->nparams;
    q.denominators = list_of(pool, e->names, e->f);
    if (e->gradient)
        CHECK_OK(
            lr_gradient(pool, &q.denominators, q.denominators.items[0], q.frame.symbols.nvars));
    if (kind == lr_ask_residues || kind == lr_ask_totals)
        q.numerators = list_of(pool, e->names, e->numerator ? e->numerator : "1");
    q.away = list_of(pool, e->names, e->away);
    if (e->at) {
        lr_exprs *at = test_alloc(pool, 1, sizeof *at, LR_BYTES);
        *at = list_of(pool, e->names, e->at);
        q.at = at;
    }
    return q;
}

lr_answer test_equations_answer(lr_pool *pool, lr_solver kind, const test_equations *e)
{
    const lr_question q = test_equations_question(pool, kind, e);
    lr_answer answer;
    CHECK_OK(lr_solve(pool, &answer, &q));
    return answer;
}

const char *test_list_text(lr_pool *pool, const char *names, const lr_exprs *list)
{
    const char *text = "";
    for (size_t i = 0; i < list->count; i++)
        text = test_format(pool, "%s%s%s", text, i ? "; " : "",
                           test_expr_text(pool, names, list->items[i]));
    return text;
}

static lr_status solve_with_fault(const lr_question *q, bool cancels, size_t *countdown)
{
    lr_shared shared = {.settings.threads = 1};
    lr_context context;
    lr_answer answer;
    lr_context_start(&context, &shared);
    lr_pool *pool = lr_pool_root(&context);
    atomic_size_t *fault = cancels ? &shared.faults.checkpoint : &shared.faults.allocation;
    CHECK(pool);
    atomic_store(fault, *countdown);
    const lr_status status = lr_solve(pool, &answer, q);
    *countdown = atomic_load(fault);
    lr_pool_free(pool);
    return status;
}

void test_faults_in(const lr_question *q)
{
    for (int cancels = 0; cancels < 2; cancels++) {
        size_t left = SIZE_MAX;
        CHECK_OK(solve_with_fault(q, cancels, &left));
        const size_t count = SIZE_MAX - left;
        for (size_t k = 1; k <= count; k += count / 40 + 1)
            CHECK_STATUS(solve_with_fault(q, cancels, &(size_t){k}),
                         cancels ? LR_CANCELLED : LR_MEMORY);
    }
}
