/* The structure of each answer, as JSON and the scripts have it. */
#include "write/checksum.h"
#include "write/emit.h"

#include <inttypes.h>

static void emit_exprs(lr_emitter *e, const char *key, lr_group kind, const lr_exprs *list)
{
    if (key)
        lr_emit_key(e, key);
    lr_emit_open(e, kind, false);
    for (size_t i = 0; i < list->count; i++)
        lr_emit_expr(e, list->items[i]);
    lr_emit_close(e);
}

/* Left out if the list is empty. It says what was asked, so it need not be exact in the format. */
static void emit_any_exprs(lr_emitter *e, const char *key, const lr_exprs *list)
{
    if (list->count == 0)
        return;
    lr_emit_key(e, key);
    lr_emit_open(e, LR_GROUP_LIST, false);
    for (size_t i = 0; i < list->count; i++)
        lr_emit_numerator(e, list->items[i]);
    lr_emit_close(e);
}

static void emit_named_count(lr_emitter *e, const char *key, uint64_t count)
{
    lr_emit_key(e, key);
    lr_emit_count(e, count);
}

static void emit_named_expr(lr_emitter *e, const char *key, const lr_expr *value)
{
    lr_emit_key(e, key);
    lr_emit_expr(e, value);
}

static void emit_operator(lr_emitter *e, const lr_operator_terms *op)
{
    const uint32_t nvars = e->nvars;
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t term = 0; term < op->coefficients.count; term++) {
        lr_emit_open(e, LR_GROUP_RECORD, false);
        lr_emit_key(e, "d");
        lr_emit_open(e, LR_GROUP_LIST, false);
        for (uint32_t var = 0; var < nvars; var++)
            lr_emit_count(e, op->orders[term * (nvars + 2) + var]);
        lr_emit_close(e);
        emit_named_expr(e, "coefficient", op->coefficients.items[term]);
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_list(lr_emitter *e, const lr_list_report *list)
{
    const lr_group kind = list->rank > 0 ? LR_GROUP_MODULE : LR_GROUP_IDEAL;
    lr_emit_open(e, list->operators ? LR_GROUP_LIST : kind, true);
    for (size_t i = 0; i < list->operator_count; i++)
        emit_operator(e, &list->operators[i]);
    for (size_t i = 0; i < list->items.count; i++) {
        if (list->rank > 0 && i % list->rank == 0)
            lr_emit_open(e, LR_GROUP_VECTOR, false);
        lr_emit_expr(e, list->items.items[i]);
        if (list->rank > 0 && (i + 1) % list->rank == 0)
            lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_factor_fields(lr_emitter *e, const lr_factors_report *factors)
{
    emit_named_expr(e, "unit", factors->unit);
    lr_emit_key(e, "factors");
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < factors->factors.count; i++) {
        lr_emit_open(e, LR_GROUP_RECORD, false);
        emit_named_expr(e, "factor", factors->factors.items[i]);
        emit_named_count(e, "exponent", factors->exponents[i]);
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

/* Leaves the record open. */
static void emit_component_start(lr_emitter *e, const lr_component_answer *c)
{
    lr_emit_open(e, LR_GROUP_RECORD, false);
    emit_exprs(e, "prime", LR_GROUP_IDEAL, &c->prime);
    emit_named_count(e, "degree", c->degree);
    emit_named_count(e, "multiplicity", c->multiplicity);
}

static void emit_decomposition(lr_emitter *e, const lr_decomposition_report *decomposition)
{
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < decomposition->count; i++) {
        emit_component_start(e, &decomposition->components[i]);
        lr_emit_key(e, decomposition->lists[i].title);
        emit_list(e, &decomposition->lists[i]);
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_map(lr_emitter *e, const lr_map_answer *map)
{
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < map->count; i++) {
        const lr_component_answer *c = &map->components[i];
        emit_component_start(e, c);
        lr_emit_key(e, "operator");
        emit_operator(e, &(lr_operator_terms){c->coefficients, c->orders});
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_complex(lr_emitter *e, const lr_digits *number)
{
    lr_emit_open(e, LR_GROUP_RECORD, false);
    lr_emit_key(e, "re");
    lr_emit_decimal(e, number->re);
    lr_emit_key(e, "im");
    lr_emit_decimal(e, number->im || !number->re ? number->im : "0");
    lr_emit_close(e);
}

static void emit_numeric_fields(lr_emitter *e, const lr_digits_answer *numeric)
{
    lr_emit_key(e, "zeros");
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < numeric->count; i++) {
        const lr_zero_digits *zero = &numeric->zeros[i];
        lr_emit_open(e, LR_GROUP_RECORD, false);
        emit_named_count(e, "component", zero->component);
        lr_emit_key(e, "point");
        lr_emit_open(e, LR_GROUP_LIST, false);
        for (uint32_t var = 0; var < e->nvars; var++)
            emit_complex(e, &zero->point[var]);
        lr_emit_close(e);
        lr_emit_key(e, "residue");
        emit_complex(e, &zero->residue);
        lr_emit_close(e);
    }
    lr_emit_close(e);
    lr_emit_key(e, "total");
    emit_complex(e, &numeric->total);
}

static void emit_values(lr_emitter *e, const lr_map_answer *map, const lr_residue_answer *values)
{
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < map->count; i++) {
        emit_component_start(e, &map->components[i]);
        emit_named_expr(e, "residue", values->residues ? values->residues[i] : NULL);
        emit_named_expr(e, "sum", values->sums ? values->sums[i] : NULL);
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_results(lr_emitter *e, const lr_residues_report *residues)
{
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t i = 0; i < residues->count; i++) {
        const lr_result *result = &residues->results[i];
        lr_emit_open(e, LR_GROUP_RECORD, false);
        lr_emit_key(e, "numerator");
        lr_emit_numerator(e, result->numerator);
        emit_named_expr(e, "sum", result->exact.total);
        if (!residues->totals_only) {
            lr_emit_key(e, "components");
            emit_values(e, lr_components_of(residues, i), &result->exact);
        }
        if (result->numeric)
            emit_numeric_fields(e, result->numeric);
        emit_any_exprs(e, "at", &result->at);
        emit_any_exprs(e, "unlisted", &result->unlisted);
        lr_emit_close(e);
    }
    lr_emit_close(e);
}

static void emit_pairing_fields(lr_emitter *e, const lr_pairing_report *pairing)
{
    const size_t dimension = pairing->basis.count;
    emit_exprs(e, "basis", LR_GROUP_LIST, &pairing->basis);
    lr_emit_key(e, "matrix");
    lr_emit_open(e, LR_GROUP_LIST, true);
    for (size_t row = 0; row < dimension; row++)
        emit_exprs(e, NULL, LR_GROUP_LIST,
                   &(lr_exprs){dimension, 0, pairing->matrix.items + row * dimension});
    lr_emit_close(e);
    emit_exprs(e, "dual", LR_GROUP_LIST, &pairing->dual);
    emit_named_expr(e, "socle", pairing->socle);
    lr_emit_key(e, "signature");
    if (!pairing->has_signature) {
        lr_emit_expr(e, NULL);
        return;
    }
    lr_emit_word(e, "");
    lr_put_format(e->buffer, "%" PRId64, pairing->signature);
}

/* Factorisations and pairings have several fields, and other answers one main value. */
static void emit_payload(lr_emitter *e, const lr_answer *report)
{
    if (report->factors)
        emit_factor_fields(e, report->factors);
    else if (report->pairing)
        emit_pairing_fields(e, report->pairing);
    else if (report->list)
        emit_list(e, report->list);
    else if (report->decomposition)
        emit_decomposition(e, report->decomposition);
    else if (report->map)
        emit_map(e, &report->map->answer);
    else
        emit_results(e, report->residues);
}

static void emit_names(lr_emitter *e, const char *key, uint32_t first, uint32_t count)
{
    lr_emit_key(e, key);
    lr_emit_open(e, LR_GROUP_LIST, false);
    for (uint32_t i = first; i < first + count; i++)
        lr_emit_string(e, e->notation.names[i]);
    lr_emit_close(e);
}

static void emit_frame_fields(lr_emitter *e, const lr_frame *frame)
{
    const lr_symbols *symbols = &frame->symbols;
    emit_names(e, "vars", 0, symbols->nvars);
    if (symbols->nparams > 0)
        emit_names(e, "params", symbols->nvars, symbols->nparams);
    if (symbols->nconstants > 0) {
        emit_names(e, "constants", symbols->nvars + symbols->nparams, symbols->nconstants);
        emit_exprs(e, "minimal", LR_GROUP_LIST, &frame->minimal);
        if (frame->approximate.count > 0)
            emit_exprs(e, "approximate", LR_GROUP_LIST, &frame->approximate);
    }
    lr_emit_key(e, "order");
    lr_emit_string(e, lr_order_name(frame->order));
    if (frame->order == LR_BLOCK)
        emit_named_count(e, "block", frame->block);
}

static void emit_map_fields(lr_emitter *e, const lr_map_report *map)
{
    emit_exprs(e, "denominators", LR_GROUP_LIST, &map->denominators);
    lr_emit_key(e, "complete");
    lr_emit_word(e, map->answer.complete ? "true" : "false");
}

void lr_write_json(lr_buffer *buffer, const lr_answer *report)
{
    const lr_symbols *symbols = &report->frame.symbols;
    const lr_notation notation = {LR_FORMAT_TEXT, lr_symbols_count(symbols), symbols->names};
    lr_emitter e = {.buffer = buffer, .notation = notation, .nvars = symbols->nvars};
    const size_t start = buffer->length;
    lr_emit_open(&e, LR_GROUP_RECORD, true);
    emit_named_count(&e, "format", report->map && report->map->away.count > 0 ? LR_JSON_FORMAT : 1);
    emit_frame_fields(&e, &report->frame);
    if (report->map)
        emit_map_fields(&e, report->map);
    emit_any_exprs(&e, "away", lr_answer_away(report));
    if (report->residues)
        emit_any_exprs(&e, "eta", &report->residues->eta);
    if (!report->factors && !report->pairing)
        lr_emit_key(&e, report->list       ? report->list->title
                        : report->residues ? "results"
                                           : "components");
    emit_payload(&e, report);
    if (report->guarantee != LR_UNSTATED) {
        lr_emit_key(&e, "guarantee");
        lr_emit_string(&e, report->guarantee == LR_PROVED ? "proved" : "checked");
    }
    if (report->map) {
        char checksum[LR_CHECKSUM_SIZE];
        lr_emit_key(&e, "checksum");
        if (buffer->status != LR_OK)
            return;
        lr_checksum(checksum, buffer->text + start, buffer->length - start);
        lr_emit_string(&e, checksum);
    }
    /* After the checksum, since they are no part of a saved map. */
    emit_any_exprs(&e, "excluded", &report->excluded);
    if (report->syntax) {
        lr_emit_key(&e, "syntax");
        lr_emit_string(&e, report->syntax);
    }
    lr_emit_close(&e);
    lr_put_char(buffer, '\n');
}

void lr_write_script(lr_buffer *buffer, const lr_answer *report, lr_format format)
{
    lr_emitter e = {.buffer = buffer, .nvars = report->frame.symbols.nvars, .field = report->field};
    if (!lr_script_begin(buffer, &e.notation, report, format))
        return;
    const bool is_record = report->factors || report->pairing;
    if (is_record)
        lr_emit_open(&e, LR_GROUP_RECORD, true);
    emit_payload(&e, report);
    if (is_record)
        lr_emit_close(&e);
    lr_put(buffer, format == LR_FORMAT_SYMPY ? "\n" : ";\n");
}
