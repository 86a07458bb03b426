#include "series/singular.h"

#include "expr/expand.h"
#include "series/functions.h"

typedef struct {
    lr_pool *pool;
    lr_singular_parts *found;
    uint32_t nvars;
} singular_search;

/* Whether e, or 1/e, can be singular where its operands are not. */
static bool adds_singularities(const lr_expr *e, bool inverted, uint32_t nvars)
{
    if (e->kind == LR_EXPR_POWER)
        return lr_expr_has_symbols(e->operands[0], 0, nvars);
    if (inverted)
        return e->kind != LR_EXPR_EXP && e->kind != LR_EXPR_GAMMA;
    return e->kind >= LR_EXPR_EXP && lr_function_of(e)->singularity != LR_ENTIRE;
}

static lr_status note_singular_part(const singular_search *s, const lr_expr *e, bool inverted,
                                    const lr_expr *call)
{
    const bool divisor = inverted && lr_expr_classify_in(e, s->nvars) == LR_CLASS_POLYNOMIAL;
    const lr_expr *part = call ? call : e;
    if (!call && inverted)
        LR_TRY(lr_expr_reciprocal(s->pool, &part, e));
    LR_TRY(lr_exprs_push(s->pool, &s->found->parts, part));
    return lr_exprs_push(s->pool, &s->found->divisors, divisor ? e : NULL);
}

/* Of e or 1/e. `call` is the outermost function around it, if there is one. */
static lr_status search_singular_parts(const singular_search *s, const lr_expr *e, bool inverted,
                                       const lr_expr *call)
{
    if (!lr_expr_has_symbols(e, 0, s->nvars))
        return LR_OK;
    if (e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]))
        return search_singular_parts(s, e->operands[0],
                                     inverted != (mpq_sgn(e->operands[1]->number) < 0), call);
    if (!lr_expr_is_product(e)) {
        if (adds_singularities(e, inverted, s->nvars))
            LR_TRY(note_singular_part(s, e, inverted, call));
        inverted = false;
        call = call || e->kind == LR_EXPR_SUM ? call : e;
    }
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(search_singular_parts(s, e->operands[i],
                                     inverted != (e->kind == LR_EXPR_QUOTIENT && i == 1), call));
    return LR_OK;
}

lr_status lr_find_singular_parts(lr_pool *pool, lr_singular_parts *out, const lr_expr *e,
                                 uint32_t nvars)
{
    *out = (lr_singular_parts){{0}, {0}};
    return search_singular_parts(&(singular_search){pool, out, nvars}, e, false, NULL);
}
