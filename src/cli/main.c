/* The command locres. It uses the library through locres.h alone. */
#include "cli/verbs.h"

#include <stdio.h>
#include <string.h>

static outcome show_version(void)
{
    char line[80];
    snprintf(line, sizeof line, "locres %s\n", locres_version());
    return deliver(line, strlen(line));
}

static outcome run_verb(const verb *v, const options *o)
{
    for (size_t id = 0; id < OPTION_COUNT; id++)
        if (o->values[id] && !(v->options & OPTION(id)))
            return refuse(BAD_USAGE, "%s has no option --%s; try locres %s --help", v->name,
                          option_specs[id].name, v->name);
    if (o->points.count > 1 && !(v->options & OPTION(OPT_DIGITS)))
        return refuse(
            BAD_USAGE,
            "--at is given twice, and %s takes one point; put its coordinates in one, with commas",
            v->name);
    job j = {0};
    outcome result = job_start(&j, o);
    if (result == ANSWERED)
        result = v->run(&j);
    job_free(&j);
    return result;
}

static outcome run_command(const options *o)
{
    const bool asks_help = o->verb && strcmp(o->verb, "help") == 0;
    const char *name = !asks_help ? o->verb : o->inputs.count > 0 ? o->inputs.items[0].text : NULL;
    const verb *v = name ? find_verb(name) : NULL;
    if (o->values[OPT_VERSION])
        return show_version();
    if (name && !v)
        return refuse(BAD_USAGE, "there is no verb '%s'; try locres --help", name);
    if (asks_help || o->values[OPT_HELP])
        return show_help(v);
    if (!v)
        return refuse(BAD_USAGE,
                      "a verb is missing, as in locres map 'x^2' 'y^3'; try locres --help");
    return run_verb(v, o);
}

int main(int argc, char **argv)
{
    options o = {0};
    outcome result = options_parse(&o, argc, argv);
    if (result == ANSWERED)
        result = run_command(&o);
    options_free(&o);
    return (int)result;
}
