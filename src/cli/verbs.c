#include "cli/verbs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ANY_VERB                                                                         \
    (OPTION(OPT_FILE) | OPTION(OPT_FORMAT) | OPTION(OPT_CERTIFY) | OPTION(OPT_THREADS) | \
     OPTION(OPT_TIMEOUT) | OPTION(OPT_MAX_MEMORY) | OPTION(OPT_HELP) | OPTION(OPT_SYNTAX))
#define NAMES                                                                   \
    (ANY_VERB | OPTION(OPT_VARS) | OPTION(OPT_PARAMS) | OPTION(OPT_CONSTANTS) | \
     OPTION(OPT_FACTORED))
#define LAYER (NAMES | OPTION(OPT_ORDER))
#define ZEROS (LAYER | OPTION(OPT_AT) | OPTION(OPT_AWAY) | OPTION(OPT_GRADIENT))
#define MAPS (ZEROS | OPTION(OPT_MAP) | OPTION(OPT_METHOD))
#define VALUES \
    (OPTION(OPT_NUMERATOR) | OPTION(OPT_NUMERATORS) | OPTION(OPT_SUM) | OPTION(OPT_DIGITS))

static const verb verbs[] = {
    {"map", run_map, MAPS, "POLY...", "the residue map: each prime with its operator T",
     "For n denominators in n variables, gives each prime of their ideal with a\n"
     "differential operator T. At each zero of that prime, the residue of a numerator\n"
     "phi is T(phi). The JSON output is a saved map, for --map and for verify.\n",
     "  locres map '(x^2-2)^2' 'y+1'\n"
     "  locres map --at 0,0 'x^2*(y-1)' 'y^3*(y-1)'\n"
     "  locres map --params a 'x^2*(x-a)'\n"
     "  locres map --format json 'x^2+y^3' 'x*y' > map.json\n"},
    {"residue", run_residue, MAPS | VALUES, "POLY...", "the residues of numerators",
     "Gives the residue of numerator / (f1 ... fn) at the zeros of each prime, and the\n"
     "sums. Numerators may use exp, log, sqrt, sin, gamma and the like, and with --at so\n"
     "may denominators. In one variable the whole form may be typed. With --digits,\n"
     "--at ~1.4,-1 picks the nearest zero.\n",
     "  locres residue -n 'x^3' '(x^2-2)^2' 'y+1'\n"
     "  locres residue --digits 20 'exp(x)/(x^2+1)^3'\n"
     "  locres residue --at 0 --at -1 'gamma(x)^2'\n"
     "  locres residue --at I '1/(x^2+1)^2'\n"
     "  locres residue --sum --params a -n 'x*y' 'x^2-a*y' 'y^2-x'\n"
     "  locres residue --map map.json -n 'y^3' -n 'exp(x+y)'\n"},
    {"jk", run_jk, NAMES | VALUES | OPTION(OPT_AT) | OPTION(OPT_ETA), "FACTOR...",
     "the Jeffrey-Kirwan residue",
     "Gives the Jeffrey-Kirwan residue of numerator / (product of the factors) for the\n"
     "chamber of --eta, at each point that contributes and in total. A factor is a power\n"
     "of an affine-linear form, whose linear part, as typed, is its charge.\n",
     "  locres jk --vars u,v --eta 2,1 -n 'exp(3*u+5*v)' u v 'u+v'\n"
     "  locres jk --vars u --params a,e --eta 1 'u-a+e' '-u+a+e'\n"},
    {"iterated", run_iterated,
     NAMES | OPTION(OPT_AT) | OPTION(OPT_CONSTANT_TERM) | OPTION(OPT_SUM) | OPTION(OPT_DIGITS),
     "EXPR", "the iterated residue, first variable innermost",
     "Takes the residue in the first variable, then in the second, and so on, at 0 or\n"
     "at the point given. So the first variable is the smallest.\n",
     "  locres iterated --vars x,y 'exp(x+2*y)/(x^2*y*(x+y)^2)'\n"
     "  locres iterated --constant-term '(1-x/y)^2*(1-y/x)^3'\n"},
    {"pairing", run_pairing, ZEROS, "POLY...", "the residue pairing on the local or whole algebra",
     "Gives a monomial basis, the matrix of (a, b) -> Res(a b), the dual basis, the socle\n"
     "element and over Q the signature, which is the degree of the real map.\n",
     "  locres pairing --at 0,0 'x^2-y^2' '2*x*y'\n"
     "  locres pairing --gradient --at 0,0 'x^3+y^5'\n"},
    {"verify", run_verify, ANY_VERB | OPTION(OPT_MAP), "FILE",
     "whether a saved map is right, by the exact certificate",
     "Proves a saved map, trusting nothing in it. Exits with 1, and says what is wrong,\n"
     "if it fails.\n",
     "  locres map --format json 'x^2+y^3' 'x*y' > map.json\n"
     "  locres verify map.json\n"},
    {"explain", run_explain,
     LAYER | OPTION(OPT_AT) | OPTION(OPT_METHOD) | OPTION(OPT_LAYER) | OPTION(OPT_GRADIENT),
     "[LAYER] POLY...", "every step of a method or of a layer",
     "Runs the method of Ohara and Tajima, the duality method or one layer, and shows\n"
     "each object that it computes with a sentence on what it is for. The format is\n"
     "text or latex.\n",
     "  locres explain 'x^2+y^3' 'x*y'\n"
     "  locres explain --method duality 'x^2+y^3' 'x*y'\n"
     "  locres explain groebner 'x^2+y^3' 'x*y'\n"
     "  locres explain --layer primdec 'x^2-2' 'y^2-2'\n"
     "  locres explain --format latex --at 0,0 'x^2-y' 'y^2-y' > steps.tex\n"},
    {"groebner", run_groebner, LAYER | OPTION(OPT_REDUCE), "POLY...",
     "the reduced Gröbner basis of an ideal or a module",
     "Gives the reduced monic Gröbner basis of polynomials, or of vectors under\n"
     "position over term.\n",
     "  locres groebner --order lex 'x^2+y^2-1' 'x-y'\n"
     "  locres groebner --reduce 'x^3' 'x^2+y^2-1' 'x-y'\n"
     "  locres groebner '[x, y], [y, x]'\n"},
    {"syzygy", run_syzygy, LAYER | OPTION(OPT_MODULO) | OPTION(OPT_LIFT), "POLY...",
     "the relations among polynomials or vectors",
     "Gives the reduced basis of the combinations of the generators that vanish, as\n"
     "vectors of coefficients.\n",
     "  locres syzygy 'x^2' 'x*y' 'y^2'\n"
     "  locres syzygy --modulo 'x^2, y^2' 'x' 'y'\n"
     "  locres syzygy --lift 'y^4' 'x^2+y^3' 'x*y'\n"},
    {"factor", run_factor, LAYER, "POLY", "the irreducible factors of a polynomial",
     "Gives a unit and the monic irreducible factors with their exponents.\n",
     "  locres factor 'x^12-1'\n"
     "  locres factor --format json '2*x^4-4*x^2+2'\n"},
    {"primdec", run_primdec, LAYER | OPTION(OPT_AT), "POLY...",
     "the primary decomposition of a zero-dimensional ideal",
     "For any number of polynomials with finitely many zeros, gives each prime with\n"
     "its primary ideal, its degree and its multiplicity.\n",
     "  locres primdec '(x^2-2)^2*x' 'y-x'\n"
     "  locres primdec --at 0,0 'x^2*(x-1)' 'x*y' 'y^2'\n"},
    {"noether", run_noether, LAYER | OPTION(OPT_AT) | OPTION(OPT_METHOD), "POLY...",
     "the Noether operators of each primary component",
     "Gives a basis of the Noether operators of each component. A polynomial lies in\n"
     "the primary ideal exactly when they all send it into the prime.\n",
     "  locres noether 'x^2-y' 'y^2'\n"
     "  locres noether --at 'x^2-2, y' '(x^2-2)^2*x' 'y^2'\n"},
    {"annihilators", run_annihilators, LAYER | OPTION(OPT_MAX_ORDER) | OPTION(OPT_METHOD),
     "POLY...", "the operators that kill the class of 1/(f1 ... fn)",
     "Gives generators of the annihilators of the class [1/(f1 ... fn)] up to an\n"
     "order. The denominators themselves come first.\n",
     "  locres annihilators 'x^2+y^3' 'x*y'\n"
     "  locres annihilators --max-order 2 'x^3' 'y^2+x^2+2*x'\n"},
    {"weyl", run_weyl,
     LAYER | OPTION(OPT_COMMUTATOR) | OPTION(OPT_ADJOINT) | OPTION(OPT_APPLY) | OPTION(OPT_MODULO),
     "OPERATOR...", "differential operators in normal order",
     "Multiplies out differential operators, in which dx is the derivative in x, and\n"
     "puts the coefficients on the left. The options act in the order listed.\n",
     "  locres weyl 'dx^2*x^2'\n"
     "  locres weyl --commutator 'x*y' 'dx*dy'\n"
     "  locres weyl --adjoint 'x*dx^2'\n"
     "  locres weyl --apply 'x^3' 'x*dx + 1'\n"},
};

enum { VERB_COUNT = sizeof verbs / sizeof verbs[0], HELP_COLUMN = 24 };

const verb *find_verb(const char *name)
{
    for (size_t i = 0; i < VERB_COUNT; i++)
        if (strcmp(verbs[i].name, name) == 0)
            return &verbs[i];
    return NULL;
}

static void print_option(FILE *page, const option_spec *spec)
{
    int column = spec->letter ? fprintf(page, "  -%c, ", spec->letter) : fprintf(page, "  ");
    column += fprintf(page, "--%s %s", spec->name, spec->value ? spec->value : "");
    for (const char *line = spec->help; *line; column = 0) {
        const size_t length = strcspn(line, "\n");
        fprintf(page, "%*s%.*s\n", HELP_COLUMN - column, "", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

static void print_options(FILE *page, uint64_t wanted)
{
    for (size_t id = 0; id < OPTION_COUNT; id++)
        if (wanted & OPTION(id))
            print_option(page, &option_specs[id]);
}

static void print_verb_help(FILE *page, const verb *v)
{
    fprintf(page, "Usage: locres %s [options] [--] %s\n\n%s\nOptions:\n", v->name, v->operands,
            v->description);
    print_options(page, v->options);
    fprintf(page, "\nExamples:\n%s", v->examples);
}

static void print_command_help(FILE *page)
{
    fputs("Usage: locres VERB [options] [--] POLY...\n"
          "       locres VERB [options] -f FILE\n\n"
          "Computes Grothendieck local residues exactly.\n\nVerbs:\n",
          page);
    for (size_t i = 0; i < VERB_COUNT; i++)
        fprintf(page, "  %-14s%s\n", verbs[i].name, verbs[i].summary);
    fputs("\nOptions of map and residue:\n", page);
    print_options(page, find_verb("residue")->options | OPTION(OPT_VERSION));
    fputs("\nExamples:\n"
          "  locres map '(x^2-2)^2' 'y+1'\n"
          "  locres residue -n 'x^3' '(x^2-2)^2' 'y+1'\n"
          "  locres residue --digits 20 'exp(x)/(x^2+1)^3'\n\n"
          "locres VERB --help gives the options of a verb, with examples.\n\n"
          "Exit codes: 0 answered; 1 no answer exists, or verify failed; 2 usage or syntax;\n"
          "3 a limit, a timeout or a failed write; 4 an internal check failed.\n",
          page);
}

outcome show_help(const verb *v)
{
    char *text = NULL;
    size_t size = 0;
    FILE *page = open_memstream(&text, &size);
    if (page && v)
        print_verb_help(page, v);
    else if (page)
        print_command_help(page);
    const outcome result =
        page && fclose(page) == 0 ? deliver(text, size) : refuse(LIMIT_REACHED, "out of memory");
    free(text);
    return result;
}
