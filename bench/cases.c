#include "cases.h"

#include "process.h"

#include <stdlib.h>
#include <string.h>

void add_word(word_list *list, const char *word)
{
    if (list->count + 1 >= MOST_WORDS)
        give_up("too many words", word);
    list->items[list->count++] = word;
}

static word_list split_at_spaces(char *text)
{
    word_list list = {0};
    char *rest;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        add_word(&list, word);
    return list;
}

static void set_field(bench_case *c, const char *key, char *value)
{
    if (!strcmp(key, "run"))
        c->run = split_at_spaces(value);
    else if (!strcmp(key, "peers"))
        c->peers = split_at_spaces(value);
    else if (!strcmp(key, "f"))
        add_word(&c->f, value);
    else if (!strcmp(key, "f-each"))
        c->each_f = value;
    else if (!strcmp(key, "arg"))
        add_word(&c->args, value);
    else if (!strcmp(key, "gp"))
        add_word(&c->gp, value);
    else if (!strcmp(key, "singular"))
        add_word(&c->singular, value);
    else if (!strcmp(key, "sizes"))
        c->sizes = split_at_spaces(value);
    else if (!strcmp(key, "vars"))
        c->vars = value;
    else if (!strcmp(key, "at"))
        c->at = value;
    else if (!strcmp(key, "numerators"))
        c->numerators = value;
    else
        give_up("unknown key", key);
}

static void name_system(bench_case *c, const case_file *file, const char *name)
{
    for (const bench_case *other = file->cases; other < file->cases + file->count; other++)
        if (other->system && !strcmp(other->system, name)) {
            c->vars = other->vars;
            c->f = other->f;
        }
    c->system = name;
}

/* The file lasts until the next call. */
static const case_file *read_lender(const char *path)
{
    static case_file lender;
    free(lender.text);
    read_cases(&lender, path);
    return &lender;
}

void read_cases(case_file *out, const char *path)
{
    const case_file *systems = out;
    bench_case defaults = {0}, *current = &defaults;
    char *rest;
    out->count = 0;
    out->text = read_file(path);
    for (char *key = strtok_r(out->text, "\n", &rest); key; key = strtok_r(NULL, "\n", &rest)) {
        char *value = key + strcspn(key, " ");
        if (*value)
            *value++ = '\0';
        if (!strcmp(key, "title")) {
            out->title = value;
        } else if (!strcmp(key, "case")) {
            if (out->count == MOST_CASES)
                give_up("too many cases", path);
            current = out->cases + out->count++;
            *current = defaults;
            current->name = value;
        } else if (!strcmp(key, "systems-of")) {
            systems = read_lender(value);
        } else if (!strcmp(key, "system")) {
            name_system(current, systems, value);
        } else if (*key != '#') {
            set_field(current, key, value);
        }
    }
}

/* ---- Sizes */

static void write_filled(FILE *out, const char *at, const char *end, long size, long index)
{
    while (at < end) {
        const char *close = strncmp(at, "[[", 2) ? NULL : strstr(at, "]]");
        const char *bar = close ? memchr(at, '|', (size_t)(close - at)) : NULL;
        if (bar) {
            for (long i = 1; i <= size; i++) {
                write_filled(out, at + 2, bar, size, i);
                write_filled(out, bar + 1, i < size ? close : bar, size, i);
            }
            at = close + 2;
        } else if (at[0] == '$' && (at[1] == 'n' || at[1] == 'i')) {
            (void)fprintf(out, "%ld", at[1] == 'n' ? size : index);
            at += 2;
        } else {
            (void)fputc(*at++, out);
        }
    }
}

static char *filled_texts[8 * MOST_WORDS];
static size_t filled_count;

static const char *filled(const char *pattern, long size, long index)
{
    size_t length;
    if (!pattern)
        return NULL;
    FILE *out = open_memstream(filled_texts + filled_count, &length);
    if (!out)
        give_up("no memory for", pattern);
    write_filled(out, pattern, pattern + strlen(pattern), size, index);
    close_work_file(out);
    return filled_texts[filled_count++];
}

const bench_case *case_at_size(const bench_case *c, const char *size)
{
    static bench_case sized;
    const long n = strtol(size, NULL, 10);
    word_list *const lists[] = {&sized.run, &sized.args, &sized.f, &sized.gp, &sized.singular};
    while (filled_count)
        free(filled_texts[--filled_count]);
    sized = *c;
    sized.vars = filled(c->vars, n, 0);
    sized.at = filled(c->at, n, 0);
    sized.numerators = filled(c->numerators, n, 0);
    for (size_t l = 0; l < sizeof lists / sizeof(word_list *); l++)
        for (size_t i = 0; i < lists[l]->count; i++)
            lists[l]->items[i] = filled(lists[l]->items[i], n, 0);
    for (long i = 1; c->each_f && i <= n; i++)
        add_word(&sized.f, filled(c->each_f, n, i));
    return &sized;
}
