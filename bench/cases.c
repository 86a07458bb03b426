#include "cases.h"

#include "process.h"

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
    else if (!strcmp(key, "vars"))
        c->vars = value;
    else if (!strcmp(key, "at"))
        c->at = value;
    else if (!strcmp(key, "numerators"))
        c->numerators = value;
    else
        give_up("unknown key", key);
}

void read_cases(case_file *out, const char *path)
{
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
        } else if (*key != '#') {
            set_field(current, key, value);
        }
    }
}
