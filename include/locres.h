/* locres: exact Grothendieck local residues, and the algebra under them.
 * This header is the reference of the C API. It is valid C99 and C++. Link with -llocres -lgmp.
 *
 *     locres_ctx *ctx = NULL;
 *     locres_exprs *f = NULL, *phi = NULL;
 *     locres_map *map = NULL;
 *     locres_residues *residues = NULL;
 *     locres_text *text = NULL;
 *
 *     if (locres_ctx_new(&ctx) ||
 *         locres_exprs_parse(ctx, &f, NULL, "(x^2 - 2)^2, y + 1") ||
 *         locres_map_compute(ctx, &map, f, NULL) ||
 *         locres_exprs_parse(ctx, &phi, locres_map_ring(map), "x^3") ||
 *         locres_map_apply(ctx, &residues, map, phi) ||
 *         locres_residues_write(ctx, &text, residues, LOCRES_TEXT))
 *         fprintf(stderr, "%s\n", locres_ctx_message(ctx));
 *     else
 *         fputs(locres_text_string(text), stdout);
 *
 *     ... and locres_text_free(text), locres_residues_free(residues), and so on, in any order.
 *
 * Calls. A function that can fail takes the context, then its outputs, then its inputs, and returns
 * a status. After a failure the handles it would have made are NULL, its other outputs are
 * not to be used, nothing has leaked, and the context is as usable as before. No pointer may be
 * NULL unless its function says so; one that is gives LOCRES_ARGUMENT.
 *
 * Getters. A function without a context cannot fail. It gives 0 or NULL for a NULL handle or an
 * index out of range. A pointer that it gives is borrowed, and lives as long as the handle.
 *
 * Handles. Inputs are borrowed, and never changed. Free each output with its locres_*_free, which
 * accepts NULL. A handle stays valid when its context, or the handles it was made from, are freed.
 *
 * Threads. A context serves one call at a time, so callbacks may not use the one that calls them.
 * Any number of threads may read one handle, each with its own context.
 *
 * The host. The library never prints, exits, aborts, handles signals, reads the environment or the
 * locale, or starts a thread unasked. Results are the same on every run, machine and thread count.
 * GMP ends the process if its own allocation fails; a memory limit keeps it from getting that far.
 *
 * Text is UTF-8 in the syntax of docs/syntax.md. Indices start at 0. An array of rationals is given
 * by its first element: for `mpq_t c[3]`, pass `c[0]`. */
#ifndef LOCRES_H
#define LOCRES_H

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

#define LOCRES_VERSION "1.1.0"

/* Define LOCRES_API yourself to change how the functions are exported or imported. */
#ifndef LOCRES_API
#if defined(__GNUC__)
#define LOCRES_API __attribute__((visibility("default")))
#else
#define LOCRES_API
#endif
#endif

/* Marks the functions that return a status, which must not be ignored. */
#if defined(__GNUC__)
#define LOCRES_CALL LOCRES_API __attribute__((warn_unused_result))
#else
#define LOCRES_CALL LOCRES_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct locres_ctx locres_ctx;               /* settings, and the last failure */
typedef struct locres_text locres_text;             /* a string */
typedef struct locres_ring locres_ring;             /* names, and an order of monomials */
typedef struct locres_exprs locres_exprs;           /* a list of expressions, as typed */
typedef struct locres_map locres_map;               /* a residue map */
typedef struct locres_residues locres_residues;     /* its values on a list of numerators */
typedef struct locres_pairing locres_pairing;       /* the residue pairing on an algebra */
typedef struct locres_polys locres_polys;           /* a list of polynomials or vectors over Q */
typedef struct locres_matrix locres_matrix;         /* a matrix over Q */
typedef struct locres_factors locres_factors;       /* a factorisation */
typedef struct locres_components locres_components; /* a primary decomposition */
typedef struct locres_operators locres_operators;   /* a list of differential operators over Q */

typedef enum {
    LOCRES_OK = 0,
    LOCRES_SYNTAX = 1,    /* a text or a saved map cannot be read */
    LOCRES_ARGUMENT = 2,  /* the call makes no sense, as with two denominators in three variables */
    LOCRES_UNDEFINED = 3, /* no such object: infinitely many zeros, a numerator with a pole, ... */
    LOCRES_LIMIT = 4,     /* a limit on size, time or memory was reached */
    LOCRES_CANCELLED = 5,
    LOCRES_MEMORY = 6,  /* malloc failed */
    LOCRES_INTERNAL = 7 /* a self-check failed: a fault of the library */
} locres_status;

/* The version of the library that is linked. */
LOCRES_API const char *locres_version(void);

/* ==== Contexts ================================================================================ */

LOCRES_CALL locres_status locres_ctx_new(locres_ctx **out);
LOCRES_API void locres_ctx_free(locres_ctx *ctx);

/* A sentence on why the last call failed, or "" if it did not; never NULL. For bad syntax two more
 * lines show the place. Valid until the next call. */
LOCRES_API const char *locres_ctx_message(const locres_ctx *ctx);

/* Lines on how the last call read its input where that might surprise, each with its line break,
 * or "". Valid until the next call. */
LOCRES_API const char *locres_ctx_notes(const locres_ctx *ctx);

/* Makes the running call, or else the next, give LOCRES_CANCELLED within about 100 ms. This alone
 * may be called from another thread or from a signal handler. */
LOCRES_API void locres_ctx_cancel(locres_ctx *ctx);

/* How residue maps are computed. All methods give the same map. */
typedef enum {
    LOCRES_AUTO = 0,    /* the fastest way for each component; the default */
    LOCRES_DMODULE = 1, /* the method of Ohara and Tajima, with no help from another */
    LOCRES_DUALITY = 2, /* linear algebra on the Bezoutian */
    LOCRES_PAPER = 3    /* LOCRES_DMODULE as it is printed, on syzygies of modules over Q: slow */
} locres_method;

/* What is known of a result that was computed modulo primes. */
typedef enum {
    LOCRES_CHECKED = 0, /* confirmed at fresh random primes; the default */
    LOCRES_PROVED = 1   /* proved exactly */
} locres_guarantee;

/* Is called on the calling thread, up to twenty times a second, during calls that take a while.
 * `total` is 0 if it is not known. Returns 0 to go on, and anything else to cancel. */
typedef int (*locres_progress_fn)(void *data, const char *stage, uint64_t done, uint64_t total);

/* Settings hold for all later calls. Limits apply to each call on its own, and 0, the default,
 * means none. The default is one thread, the caller's, and 0 means that too. */
LOCRES_API void locres_ctx_set_method(locres_ctx *ctx, locres_method method);
LOCRES_API void locres_ctx_set_guarantee(locres_ctx *ctx, locres_guarantee guarantee);
LOCRES_API void locres_ctx_set_threads(locres_ctx *ctx, size_t threads);
LOCRES_API void locres_ctx_set_time_limit(locres_ctx *ctx, uint64_t milliseconds);
LOCRES_API void locres_ctx_set_memory_limit(locres_ctx *ctx, size_t bytes);
/* No thread starts before a call has run this long, so that short calls pay for none. */
LOCRES_API void locres_ctx_set_thread_delay(locres_ctx *ctx, uint64_t milliseconds);
/* Unless this is 0, the default, rational functions of parameters come in their short, factored
 * form. They always do where they are too large to be multiplied out. */
LOCRES_API void locres_ctx_set_factored(locres_ctx *ctx, int factored);
/* Unless this is 0, the default, locres_residues_compute may leave out operators over Q too. Over
 * monomials, say, they are far longer than the residues. */
LOCRES_API void locres_ctx_set_values_only(locres_ctx *ctx, int values_only);
/* Text is read by the rules of this program, such as "singular"; docs/syntax.md has the names.
 * With NULL, the default, its marks decide. An unknown name makes reading give LOCRES_ARGUMENT. */
LOCRES_API void locres_ctx_set_syntax(locres_ctx *ctx, const char *name);
/* NULL removes the callback. */
LOCRES_API void locres_ctx_set_progress(locres_ctx *ctx, locres_progress_fn progress, void *data);

/* ==== Text, in and out ======================================================================== */

/* What the locres_*_read functions take: bytes in UTF-8 or UTF-16, such as a whole file. */
typedef struct {
    const char *bytes;
    size_t size;
    const char *name; /* for messages; may be NULL */
} locres_source;

/* No source but a saved map may have more bytes than this. */
#define LOCRES_MAX_SOURCE 64000000

/* What the locres_*_write functions give: a whole answer, as the command prints it. The
 * locres_*_write_item functions give one item alone, with no heading or line break, and for them
 * JSON is the same as text. docs/formats.md describes each format. */
typedef enum {
    LOCRES_TEXT = 0,
    LOCRES_JSON = 1,
    LOCRES_LATEX = 2, /* a whole document */
    LOCRES_MATHEMATICA = 3,
    LOCRES_SINGULAR = 4,
    LOCRES_MACAULAY2 = 5,
    LOCRES_SYMPY = 6,
    LOCRES_SVG = 7 /* a picture, of those whole answers that have one */
} locres_format;

LOCRES_API void locres_text_free(locres_text *text);
/* The string, and its size without the final zero byte. */
LOCRES_API const char *locres_text_string(const locres_text *text);
LOCRES_API size_t locres_text_size(const locres_text *text);

/* ==== Rings =================================================================================== */

/* A ring names the variables, the parameters and the algebraic constants. Every handle that has
 * names has a ring, and the inputs of one call must agree in names and order.
 *
 * A function that reads text also accepts NULL, or a ring with no variables. The variables are then
 * those that the text declares, or else all its other names in natural order (x2 before x10). */

/* The first variable is the largest. Vectors compare by position first, and entry 0 leads. */
typedef enum {
    LOCRES_GREVLEX = 0,
    LOCRES_LEX = 1,
    LOCRES_BLOCK = 2 /* grevlex on the first `block` variables, then on the rest */
} locres_order;

typedef enum { LOCRES_VARIABLES = 0, LOCRES_PARAMETERS = 1, LOCRES_CONSTANTS = 2 } locres_names;

/* A grevlex ring from lists such as "x, y", "a, b" and, for the constants, their minimal
 * polynomials: "w^2 + w + 1". Each may be NULL. I and sqrt(2) need no declaration. */
LOCRES_CALL locres_status locres_ring_new(locres_ctx *ctx, locres_ring **out, const char *variables,
                                          const char *parameters, const char *constants);
/* The same names in another order of monomials. `block` is 0 except for LOCRES_BLOCK. */
LOCRES_CALL locres_status locres_ring_reorder(locres_ctx *ctx, locres_ring **out,
                                              const locres_ring *ring, locres_order order,
                                              size_t block);
LOCRES_API void locres_ring_free(locres_ring *ring);

LOCRES_API locres_order locres_ring_order(const locres_ring *ring);
LOCRES_API size_t locres_ring_count(const locres_ring *ring, locres_names names);
LOCRES_API const char *locres_ring_name(const locres_ring *ring, locres_names names, size_t index);

/* ==== Expressions ============================================================================= */

/* Denominators, numerators, points and values are expressions. They may hold parameters, constants,
 * quotients and functions, and powers in them stay as typed. */

/* What a text is expected to hold. */
typedef enum {
    LOCRES_LIST = 0,         /* any expressions, such as the coordinates of a point */
    LOCRES_NUMERATORS = 1,   /* the same, or one on each line, even if it starts with a sign */
    LOCRES_DENOMINATORS = 2, /* one for each variable; the text may declare names */
    LOCRES_FORM = 3,         /* the same, or a whole form in one variable: exp(x)/(x^2 + 1)^3 */
    LOCRES_FUNCTIONS = 4,    /* any number of expressions; the text may declare names */
    LOCRES_POLYNOMIALS = 5   /* polynomials or vectors, as locres_polys_read takes them */
} locres_role;

/* A list such as "x^2 - 2, exp(y)/3". */
LOCRES_CALL locres_status locres_exprs_parse(locres_ctx *ctx, locres_exprs **out,
                                             const locres_ring *ring, const char *text);
/* One list from `count` sources in a row. */
LOCRES_CALL locres_status locres_exprs_read(locres_ctx *ctx, locres_exprs **out,
                                            const locres_ring *ring, const locres_source *sources,
                                            size_t count, locres_role role);
/* The way in from GMP numbers. */
LOCRES_CALL locres_status locres_exprs_from_polys(locres_ctx *ctx, locres_exprs **out,
                                                  const locres_polys *polys);
/* Takes apart what was read as LOCRES_FORM. If that holds only polynomials, they are the
 * denominators and `*numerator` is NULL. */
LOCRES_CALL locres_status locres_exprs_split(locres_ctx *ctx, locres_exprs **numerator,
                                             locres_exprs **denominators, const locres_exprs *form);
/* The partial derivatives of one function, which may serve as denominators. */
LOCRES_CALL locres_status locres_exprs_gradient(locres_ctx *ctx, locres_exprs **out,
                                                const locres_exprs *function);
/* The same denominators, less their zeros on any of some hypersurfaces. Every function that takes
 * denominators then leaves those out, as it does the zeros on a pole of a denominator. */
LOCRES_CALL locres_status locres_exprs_away(locres_ctx *ctx, locres_exprs **out,
                                            const locres_exprs *denominators,
                                            const locres_exprs *hypersurfaces);
LOCRES_API void locres_exprs_free(locres_exprs *exprs);

LOCRES_API const locres_ring *locres_exprs_ring(const locres_exprs *exprs);
LOCRES_API size_t locres_exprs_count(const locres_exprs *exprs);
/* 0, or the length of the vectors whose entries are the items in a row. */
LOCRES_API size_t locres_exprs_rank(const locres_exprs *exprs);
/* One item as a rational number, or LOCRES_ARGUMENT if it is none. */
LOCRES_CALL locres_status locres_exprs_number(locres_ctx *ctx, mpq_ptr out,
                                              const locres_exprs *exprs, size_t index);
LOCRES_CALL locres_status locres_exprs_write_item(locres_ctx *ctx, locres_text **out,
                                                  const locres_exprs *exprs, size_t index,
                                                  locres_format format);
LOCRES_CALL locres_status locres_exprs_write(locres_ctx *ctx, locres_text **out,
                                             const locres_exprs *exprs, locres_format format);

/* ==== Residue maps ============================================================================ */

/* The residue map of n denominators f in n variables has a component for each prime of their ideal.
 * A component has `degree` conjugate zeros b of one multiplicity, and an operator T with
 *
 *     Res_b(phi dx / f_1...f_n) = (T phi)(b).
 *
 * The sign depends on the order of the variables and of the denominators. With parameters, results
 * hold for generic values. Primes and normal forms are in the ring's order, grevlex or lex.
 *
 * Wherever a function takes `at`, NULL means all zeros, of which there must be finitely many.
 * Otherwise `at` holds the coordinates of one point or, if a variable occurs in it, generators of a
 * prime. The work is then local, and only that zero has to be isolated. If it is no zero, the
 * result has no component.
 *
 * A denominator may be a rational function, and the zeros on its poles are left out. At a point,
 * whose coordinates may be any constants or infinity, it may be any holomorphic function. */

LOCRES_CALL locres_status locres_map_compute(locres_ctx *ctx, locres_map **out,
                                             const locres_exprs *denominators,
                                             const locres_exprs *at);
/* The part of a map at one point or prime. */
LOCRES_CALL locres_status locres_map_at(locres_ctx *ctx, locres_map **out, const locres_map *map,
                                        const locres_exprs *at);
/* The component with the zero that is nearest to a complex point. Of its zeros, numerical results
 * list only that one. */
LOCRES_CALL locres_status locres_map_near(locres_ctx *ctx, locres_map **out, const locres_map *map,
                                          const locres_exprs *point);
/* Loads a map that was written as LOCRES_JSON. A damaged, cut-off or newer file gives
 * LOCRES_SYNTAX. If its checksum is missing or does not match, the map is checked, and gives
 * LOCRES_UNDEFINED if it is wrong. Under LOCRES_PROVED it is proved, whatever the checksum. */
LOCRES_CALL locres_status locres_map_read(locres_ctx *ctx, locres_map **out,
                                          const locres_source *source);
/* Proves a map, trusting nothing in it, or gives LOCRES_UNDEFINED and says what is wrong. `*out`
 * becomes LOCRES_PROVED. */
LOCRES_CALL locres_status locres_map_verify(locres_ctx *ctx, locres_guarantee *out,
                                            const locres_map *map);
LOCRES_API void locres_map_free(locres_map *map);

LOCRES_API const locres_ring *locres_map_ring(const locres_map *map);
LOCRES_API locres_guarantee locres_map_guarantee(const locres_map *map);
/* The components ascend by degree, then multiplicity, then prime. */
LOCRES_API size_t locres_map_count(const locres_map *map);
LOCRES_API size_t locres_map_degree(const locres_map *map, size_t component);
LOCRES_API size_t locres_map_multiplicity(const locres_map *map, size_t component);
/* The reduced monic Gröbner basis of a component's prime. */
LOCRES_CALL locres_status locres_map_prime(locres_ctx *ctx, locres_exprs **out,
                                           const locres_map *map, size_t component);
/* T is the sum of coefficient i times the plain derivative of order i, for i below its length. An
 * order has an exponent for each variable. These are all the derivatives that the component needs.
 */
LOCRES_API size_t locres_map_length(const locres_map *map, size_t component);
LOCRES_API const uint32_t *locres_map_order(const locres_map *map, size_t component, size_t term);
LOCRES_CALL locres_status locres_map_coefficients(locres_ctx *ctx, locres_exprs **out,
                                                  const locres_map *map, size_t component);
LOCRES_CALL locres_status locres_map_write(locres_ctx *ctx, locres_text **out,
                                           const locres_map *map, locres_format format);

/* ==== Residues ================================================================================ */

/* A result for each numerator. One call with many numerators is far faster than many calls. A
 * numerator that is singular at a zero gives LOCRES_UNDEFINED; but in one variable, polynomial
 * poles at a zero are merged into the denominator. */
LOCRES_CALL locres_status locres_map_apply(locres_ctx *ctx, locres_residues **out,
                                           const locres_map *map, const locres_exprs *numerators);

/* Supplies a plain derivative of your function at the zeros of a component. Sets `*value` to text
 * in the map's ring, in which the variables stand for the coordinates of a zero; it must last until
 * the next callback. Returns 0, or anything else to cancel. */
typedef int (*locres_exact_fn)(void *data, const char **value, size_t component,
                               const uint32_t *order);
/* The same in doubles, at one zero. `value` and each coordinate of `point` are a real part followed
 * by an imaginary part. */
typedef int (*locres_numeric_fn)(void *data, double *value, const double *point,
                                 const uint32_t *order);

/* One result, for a numerator that is known only through its derivatives. The map must be over Q.
 * The second gives zeros and doubles only, as accurate as the derivatives allow. */
LOCRES_CALL locres_status locres_map_apply_exact(locres_ctx *ctx, locres_residues **out,
                                                 const locres_map *map, locres_exact_fn derivative,
                                                 void *data);
LOCRES_CALL locres_status locres_map_apply_numeric(locres_ctx *ctx, locres_residues **out,
                                                   const locres_map *map,
                                                   locres_numeric_fn derivative, void *data);

/* locres_map_compute and locres_map_apply in one. With parameters this is much the faster way. */
LOCRES_CALL locres_status locres_residues_compute(locres_ctx *ctx, locres_residues **out,
                                                  const locres_exprs *denominators,
                                                  const locres_exprs *numerators,
                                                  const locres_exprs *at);
/* Only the total over all zeros, for each numerator. Rational numerators need no factorisation. */
LOCRES_CALL locres_status locres_residues_compute_totals(locres_ctx *ctx, locres_residues **out,
                                                         const locres_exprs *denominators,
                                                         const locres_exprs *numerators);
/* The Jeffrey-Kirwan residue of each numerator over the product of the factors, which are powers of
 * affine-linear forms. Their linear parts, as typed, are the charges, and `eta` has a rational
 * number for each variable. The components are the points that contribute. Gives LOCRES_UNDEFINED
 * for an eta on a wall, and for a point whose charges lie in no half-space. */
LOCRES_CALL locres_status locres_residues_jk(locres_ctx *ctx, locres_residues **out,
                                             const locres_exprs *factors,
                                             const locres_exprs *numerators,
                                             const locres_exprs *eta, const locres_exprs *at);
/* Only the totals, which a symmetric integrand makes much faster. */
LOCRES_CALL locres_status locres_residues_jk_totals(locres_ctx *ctx, locres_residues **out,
                                                    const locres_exprs *factors,
                                                    const locres_exprs *numerators,
                                                    const locres_exprs *eta);
/* For each form, its residue in the first variable, then that of the result in the second, and so
 * on; and the same after dividing by all the variables. Here `at` is
 * a point, and NULL means 0. There are only totals. */
LOCRES_CALL locres_status locres_residues_iterated(locres_ctx *ctx, locres_residues **out,
                                                   const locres_exprs *forms,
                                                   const locres_exprs *at);
LOCRES_CALL locres_status locres_residues_constant_term(locres_ctx *ctx, locres_residues **out,
                                                        const locres_exprs *functions,
                                                        const locres_exprs *at);
/* The same results without their components and zeros. */
LOCRES_CALL locres_status locres_residues_totals(locres_ctx *ctx, locres_residues **out,
                                                 const locres_residues *residues);
/* The results of `count` calls on the same denominators, one after the other, such as those at
 * several points. They have no map, and numbers must be asked for before. */
LOCRES_CALL locres_status locres_residues_join(locres_ctx *ctx, locres_residues **out,
                                               const locres_residues *const *parts, size_t count);
/* The same results together with every complex zero, the residue there and the total, to `digits`
 * significant digits that are all right. The values must be free of parameters, and each declared
 * constant needs an approximate value, as in "w^2 + w + 1 ~ -0.5 + 0.87*I". */
LOCRES_CALL locres_status locres_residues_approximate(locres_ctx *ctx, locres_residues **out,
                                                      const locres_residues *residues,
                                                      size_t digits);
LOCRES_API void locres_residues_free(locres_residues *residues);

LOCRES_API const locres_ring *locres_residues_ring(const locres_residues *residues);
LOCRES_API size_t locres_residues_count(const locres_residues *residues);
/* The map whose components these are, or NULL if there are only totals. With parameters,
 * constants, or denominators that are no polynomials, locres_residues_compute leaves its operators
 * out, and what needs them is refused. */
LOCRES_API const locres_map *locres_residues_map(const locres_residues *residues);

/* Each gives a list of one expression. The value is the residue at each zero of a component, in the
 * coordinates of that zero. The sum is over those zeros, and the total over all components; these
 * give LOCRES_UNDEFINED if there is no closed form. */
LOCRES_CALL locres_status locres_residues_value(locres_ctx *ctx, locres_exprs **out,
                                                const locres_residues *residues, size_t result,
                                                size_t component);
LOCRES_CALL locres_status locres_residues_sum(locres_ctx *ctx, locres_exprs **out,
                                              const locres_residues *residues, size_t result,
                                              size_t component);
LOCRES_CALL locres_status locres_residues_total(locres_ctx *ctx, locres_exprs **out,
                                                const locres_residues *residues, size_t result);

/* The parts of a numerator, such as cot(x), that are singular where no component is. If there are
 * any, the total is not the sum over all singularities of the form. */
LOCRES_CALL locres_status locres_residues_unlisted(locres_ctx *ctx, locres_exprs **out,
                                                   const locres_residues *residues, size_t result);

/* A complex number in doubles and in decimal. A text is "0" only if that part is proved to be 0,
 * and such as "0e-200" if all that is proved is that it is smaller than 1e-200. The texts are
 * borrowed from the residues, and NULL for what came from a locres_numeric_fn. */
typedef struct {
    double re, im;
    const char *re_text, *im_text;
} locres_complex;

/* The numbers of locres_residues_approximate and locres_map_apply_numeric. Zeros come by component;
 * then the real ones first; then by their coordinates. `point` has room for one number a variable.
 */
LOCRES_API size_t locres_residues_zero_count(const locres_residues *residues);
LOCRES_CALL locres_status locres_residues_zero(locres_ctx *ctx, size_t *component,
                                               locres_complex *point,
                                               const locres_residues *residues, size_t zero);
LOCRES_CALL locres_status locres_residues_numeric_value(locres_ctx *ctx, locres_complex *out,
                                                        const locres_residues *residues,
                                                        size_t result, size_t zero);
LOCRES_CALL locres_status locres_residues_numeric_total(locres_ctx *ctx, locres_complex *out,
                                                        const locres_residues *residues,
                                                        size_t result);

LOCRES_CALL locres_status locres_residues_write(locres_ctx *ctx, locres_text **out,
                                                const locres_residues *residues,
                                                locres_format format);

/* ==== The residue pairing ===================================================================== */

/* The form (a, b) -> Res(a b) on the quotient ring by the denominators, or with `at` on the local
 * algebra there. It is symmetric and nondegenerate. */
LOCRES_CALL locres_status locres_pairing_compute(locres_ctx *ctx, locres_pairing **out,
                                                 const locres_exprs *denominators,
                                                 const locres_exprs *at);
LOCRES_API void locres_pairing_free(locres_pairing *pairing);
LOCRES_API size_t locres_pairing_dimension(const locres_pairing *pairing);

typedef enum {
    LOCRES_PAIRING_BASIS = 0,  /* monomials */
    LOCRES_PAIRING_MATRIX = 1, /* on that basis, row after row */
    LOCRES_PAIRING_DUAL = 2,   /* item j pairs to 1 with monomial j, and to 0 with the others */
    LOCRES_PAIRING_SOCLE = 3   /* the class of the Jacobian: one item, or none in dimension 0 */
} locres_pairing_part;

LOCRES_CALL locres_status locres_pairing_exprs(locres_ctx *ctx, locres_exprs **out,
                                               const locres_pairing *pairing,
                                               locres_pairing_part part);
/* The topological degree of the real map. Gives LOCRES_UNDEFINED unless the coefficients are real
 * numbers. */
LOCRES_CALL locres_status locres_pairing_signature(locres_ctx *ctx, int64_t *out,
                                                   const locres_pairing *pairing);
LOCRES_CALL locres_status locres_pairing_write(locres_ctx *ctx, locres_text **out,
                                               const locres_pairing *pairing, locres_format format);

/* ==== Polynomials and vectors ================================================================= */

/* These lists are over Q: parameters and constants may not occur. A single polynomial is a
 * list of one. A list has a rank: 0 for polynomials, and otherwise the length of its vectors. */

/* A list such as "x^2 - 2, x*y", or of vectors: "[x, y], [1, 0]". One vector is "[[x, y]]". */
LOCRES_CALL locres_status locres_polys_parse(locres_ctx *ctx, locres_polys **out,
                                             const locres_ring *ring, const char *text);
LOCRES_CALL locres_status locres_polys_read(locres_ctx *ctx, locres_polys **out,
                                            const locres_ring *ring, const locres_source *sources,
                                            size_t count);
/* `count` polynomials, of which number i has lengths[i] terms in any order. All their terms follow
 * one another in `coefficients`, and in `exponents`, which has a row of one entry a variable for
 * each. An array with no entries may be NULL. */
LOCRES_CALL locres_status locres_polys_new(locres_ctx *ctx, locres_polys **out,
                                           const locres_ring *ring, size_t count,
                                           const size_t *lengths, mpq_srcptr coefficients,
                                           const uint32_t *exponents);
/* Multiplies out. This is the way from primes, operators and values to GMP numbers. */
LOCRES_CALL locres_status locres_polys_from_exprs(locres_ctx *ctx, locres_polys **out,
                                                  const locres_exprs *exprs);
/* The same in another ring, which has at least the variables that occur. */
LOCRES_CALL locres_status locres_polys_convert(locres_ctx *ctx, locres_polys **out,
                                               const locres_polys *polys, const locres_ring *ring);
/* All entries in a row, grouped into vectors of another length, or with rank 0 not at all. */
LOCRES_CALL locres_status locres_polys_reshape(locres_ctx *ctx, locres_polys **out,
                                               const locres_polys *polys, size_t rank);
/* The items first to first + count - 1. */
LOCRES_CALL locres_status locres_polys_slice(locres_ctx *ctx, locres_polys **out,
                                             const locres_polys *polys, size_t first, size_t count);
/* The items of a, then those of b. */
LOCRES_CALL locres_status locres_polys_join(locres_ctx *ctx, locres_polys **out,
                                            const locres_polys *a, const locres_polys *b);
LOCRES_API void locres_polys_free(locres_polys *polys);

LOCRES_API const locres_ring *locres_polys_ring(const locres_polys *polys);
LOCRES_API size_t locres_polys_count(const locres_polys *polys);
LOCRES_API size_t locres_polys_rank(const locres_polys *polys);
/* The terms of an item descend, and none is zero. The position says in which entry of a vector a
 * term stands. */
LOCRES_API size_t locres_polys_length(const locres_polys *polys, size_t index);
LOCRES_API mpq_srcptr locres_polys_coefficient(const locres_polys *polys, size_t index,
                                               size_t term);
LOCRES_API const uint32_t *locres_polys_exponents(const locres_polys *polys, size_t index,
                                                  size_t term);
LOCRES_API size_t locres_polys_position(const locres_polys *polys, size_t index, size_t term);
/* 1 if the rings, the ranks and all items agree, and otherwise 0. */
LOCRES_API int locres_polys_equal(const locres_polys *a, const locres_polys *b);

/* Item by item. The lists are equally long, or one has a single item that goes with each of the
 * other's. At most one factor of a product may be a vector. */
LOCRES_CALL locres_status locres_polys_add(locres_ctx *ctx, locres_polys **out,
                                           const locres_polys *a, const locres_polys *b);
LOCRES_CALL locres_status locres_polys_sub(locres_ctx *ctx, locres_polys **out,
                                           const locres_polys *a, const locres_polys *b);
LOCRES_CALL locres_status locres_polys_mul(locres_ctx *ctx, locres_polys **out,
                                           const locres_polys *a, const locres_polys *b);
LOCRES_CALL locres_status locres_polys_pow(locres_ctx *ctx, locres_polys **out,
                                           const locres_polys *polys, size_t exponent);
LOCRES_CALL locres_status locres_polys_derivative(locres_ctx *ctx, locres_polys **out,
                                                  const locres_polys *polys, size_t variable);

LOCRES_CALL locres_status locres_polys_write_item(locres_ctx *ctx, locres_text **out,
                                                  const locres_polys *polys, size_t index,
                                                  locres_format format);
LOCRES_CALL locres_status locres_polys_write(locres_ctx *ctx, locres_text **out,
                                             const locres_polys *polys, locres_format format);

/* ==== Ideals and modules ====================================================================== */

/* An ideal, or a submodule, is given by any generators. A basis that comes out is the reduced monic
 * Gröbner basis, by ascending leading monomial. A list remembers that it is one, so pass the basis
 * when you ask several questions. */

/* By F4 modulo primes, and by Buchberger's algorithm over Q: the same basis, more slowly. */
LOCRES_CALL locres_status locres_polys_groebner(locres_ctx *ctx, locres_polys **out,
                                                const locres_polys *module);
LOCRES_CALL locres_status locres_polys_buchberger(locres_ctx *ctx, locres_polys **out,
                                                  const locres_polys *module);
/* The normal form of each item. It is 0 exactly for the members of the ideal or module. */
LOCRES_CALL locres_status locres_polys_reduce(locres_ctx *ctx, locres_polys **out,
                                              const locres_polys *polys,
                                              const locres_polys *module);
/* The dimension of the set of zeros, or -1 if it is empty. */
LOCRES_CALL locres_status locres_polys_dimension(locres_ctx *ctx, int *out,
                                                 const locres_polys *ideal);

/* The basis of the relations among k generators, as vectors of length k. With `module` not NULL, of
 * the combinations that lie in it: the kernel modulo that ideal or module. */
LOCRES_CALL locres_status locres_polys_syzygies(locres_ctx *ctx, locres_polys **out,
                                                const locres_polys *generators,
                                                const locres_polys *module);
/* For each target, the vector of coefficients of a combination of the generators that equals it, or
 * LOCRES_UNDEFINED if there is none. */
LOCRES_CALL locres_status locres_polys_cofactors(locres_ctx *ctx, locres_polys **out,
                                                 const locres_polys *targets,
                                                 const locres_polys *generators);

/* The next four give LOCRES_UNDEFINED if the ideal has infinitely many zeros. */

/* The basis of the quotient ring, ascending. There are as many as zeros, with multiplicity. */
LOCRES_CALL locres_status locres_polys_standard_monomials(locres_ctx *ctx, locres_polys **out,
                                                          const locres_polys *ideal);
/* Column j holds the coordinates of the one polynomial `f` times standard monomial j. */
LOCRES_CALL locres_status locres_polys_multiplication_matrix(locres_ctx *ctx, locres_matrix **out,
                                                             const locres_polys *f,
                                                             const locres_polys *ideal);
/* The basis in a ring that differs only in its order, by linear algebra (FGLM). */
LOCRES_CALL locres_status locres_polys_change_order(locres_ctx *ctx, locres_polys **out,
                                                    const locres_polys *ideal,
                                                    const locres_ring *ring);
LOCRES_CALL locres_status locres_polys_radical(locres_ctx *ctx, locres_polys **out,
                                               const locres_polys *ideal);

/* ==== Factorisation =========================================================================== */

/* One nonzero polynomial, as a unit times powers of monic irreducible
 * factors, by ascending degree. Always proved. */
LOCRES_CALL locres_status locres_factors_compute(locres_ctx *ctx, locres_factors **out,
                                                 const locres_polys *f);
LOCRES_API void locres_factors_free(locres_factors *factors);

LOCRES_API size_t locres_factors_count(const locres_factors *factors);
LOCRES_API mpq_srcptr locres_factors_unit(const locres_factors *factors);
LOCRES_API size_t locres_factors_exponent(const locres_factors *factors, size_t index);
LOCRES_CALL locres_status locres_factors_polys(locres_ctx *ctx, locres_polys **out,
                                               const locres_factors *factors);
LOCRES_CALL locres_status locres_factors_write(locres_ctx *ctx, locres_text **out,
                                               const locres_factors *factors, locres_format format);

/* ==== Primary decomposition =================================================================== */

/* The primary components of an ideal with any number of generators, in the order of a map's. */
LOCRES_CALL locres_status locres_components_compute(locres_ctx *ctx, locres_components **out,
                                                    const locres_polys *ideal,
                                                    const locres_exprs *at);
LOCRES_API void locres_components_free(locres_components *components);

LOCRES_API size_t locres_components_count(const locres_components *components);
LOCRES_API size_t locres_components_degree(const locres_components *components, size_t component);
LOCRES_API size_t locres_components_multiplicity(const locres_components *components,
                                                 size_t component);
LOCRES_CALL locres_status locres_components_prime(locres_ctx *ctx, locres_polys **out,
                                                  const locres_components *components,
                                                  size_t component);
LOCRES_CALL locres_status locres_components_primary(locres_ctx *ctx, locres_polys **out,
                                                    const locres_components *components,
                                                    size_t component);
/* A basis of the Noether operators: a polynomial lies in the primary ideal exactly when they all
 * send it into the prime. There are as many as the multiplicity. */
LOCRES_CALL locres_status locres_components_noether(locres_ctx *ctx, locres_operators **out,
                                                    const locres_components *components,
                                                    size_t component);
/* Each prime with its primary ideal, and each prime with its Noether operators. */
LOCRES_CALL locres_status locres_components_write(locres_ctx *ctx, locres_text **out,
                                                  const locres_components *components,
                                                  locres_format format);
LOCRES_CALL locres_status locres_components_write_noether(locres_ctx *ctx, locres_text **out,
                                                          const locres_components *components,
                                                          locres_format format);

/* ==== Linear algebra ========================================================================== */

/* From the entries, row after row, which may be NULL for a zero matrix; and from text such as
 * "[[1, 2], [3, 1/4]]". */
LOCRES_CALL locres_status locres_matrix_new(locres_ctx *ctx, locres_matrix **out, size_t rows,
                                            size_t columns, mpq_srcptr entries);
LOCRES_CALL locres_status locres_matrix_parse(locres_ctx *ctx, locres_matrix **out,
                                              const char *text);
LOCRES_API void locres_matrix_free(locres_matrix *matrix);

LOCRES_API size_t locres_matrix_rows(const locres_matrix *matrix);
LOCRES_API size_t locres_matrix_columns(const locres_matrix *matrix);
LOCRES_API mpq_srcptr locres_matrix_entry(const locres_matrix *matrix, size_t row, size_t column);

/* The reduced row echelon form without its zero rows, so that the rank is its number of rows. */
LOCRES_CALL locres_status locres_matrix_echelon(locres_ctx *ctx, locres_matrix **out,
                                                const locres_matrix *a);
/* A basis of the x with a x = 0, as rows. */
LOCRES_CALL locres_status locres_matrix_kernel(locres_ctx *ctx, locres_matrix **out,
                                               const locres_matrix *a);
/* The x with a x = b whose free unknowns are 0, or LOCRES_UNDEFINED if there is no solution. */
LOCRES_CALL locres_status locres_matrix_solve(locres_ctx *ctx, locres_matrix **out,
                                              const locres_matrix *a, const locres_matrix *b);
LOCRES_CALL locres_status locres_matrix_write(locres_ctx *ctx, locres_text **out,
                                              const locres_matrix *matrix, locres_format format);

/* ==== Differential operators ================================================================== */

/* Elements of the Weyl algebra, kept with their coefficients on the left. In text, dx is the
 * derivative in x, and factors keep their order: "dx*x" is x*dx + 1. */
LOCRES_CALL locres_status locres_operators_parse(locres_ctx *ctx, locres_operators **out,
                                                 const locres_ring *ring, const char *text);
LOCRES_CALL locres_status locres_operators_read(locres_ctx *ctx, locres_operators **out,
                                                const locres_ring *ring,
                                                const locres_source *sources, size_t count);
/* One operator from its terms, and the terms of one operator: the sum of coefficient i times
 * symbol i, a polynomial in which each variable stands for the derivative in it. The symbols that
 * come out are monomials, descending. */
LOCRES_CALL locres_status locres_operators_new(locres_ctx *ctx, locres_operators **out,
                                               const locres_polys *coefficients,
                                               const locres_polys *symbols);
LOCRES_CALL locres_status locres_operators_terms(locres_ctx *ctx, locres_polys **coefficients,
                                                 locres_polys **symbols,
                                                 const locres_operators *operators, size_t index);
/* Operators that generate, as a left ideal, all annihilators of the class [1 / f_1...f_n] up to an
 * order. The denominators themselves come first. */
LOCRES_CALL locres_status locres_operators_annihilators(locres_ctx *ctx, locres_operators **out,
                                                        const locres_polys *denominators,
                                                        size_t order);
LOCRES_API void locres_operators_free(locres_operators *operators);

LOCRES_API const locres_ring *locres_operators_ring(const locres_operators *operators);
LOCRES_API size_t locres_operators_count(const locres_operators *operators);

/* Item by item, as for polynomials. The commutator is a b - b a. */
LOCRES_CALL locres_status locres_operators_add(locres_ctx *ctx, locres_operators **out,
                                               const locres_operators *a,
                                               const locres_operators *b);
LOCRES_CALL locres_status locres_operators_sub(locres_ctx *ctx, locres_operators **out,
                                               const locres_operators *a,
                                               const locres_operators *b);
LOCRES_CALL locres_status locres_operators_mul(locres_ctx *ctx, locres_operators **out,
                                               const locres_operators *a,
                                               const locres_operators *b);
LOCRES_CALL locres_status locres_operators_commutator(locres_ctx *ctx, locres_operators **out,
                                                      const locres_operators *a,
                                                      const locres_operators *b);
LOCRES_CALL locres_status locres_operators_apply(locres_ctx *ctx, locres_polys **out,
                                                 const locres_operators *operators,
                                                 const locres_polys *polys);
/* The formal adjoint of each: f d^a becomes (-d)^a f. */
LOCRES_CALL locres_status locres_operators_adjoint(locres_ctx *ctx, locres_operators **out,
                                                   const locres_operators *operators);
/* Each with its coefficients in normal form modulo an ideal. */
LOCRES_CALL locres_status locres_operators_reduce(locres_ctx *ctx, locres_operators **out,
                                                  const locres_operators *operators,
                                                  const locres_polys *ideal);

LOCRES_CALL locres_status locres_operators_write_item(locres_ctx *ctx, locres_text **out,
                                                      const locres_operators *operators,
                                                      size_t index, locres_format format);
LOCRES_CALL locres_status locres_operators_write(locres_ctx *ctx, locres_text **out,
                                                 const locres_operators *operators,
                                                 locres_format format);

/* ==== The layers with parameters and constants ================================================ */

/* The functions of the same names above, for polynomials over K(a, b, ...). K is generated by the
 * declared constants and by the algebraic numbers that occur. Results hold for generic values of
 * the parameters. */
LOCRES_CALL locres_status locres_exprs_groebner(locres_ctx *ctx, locres_exprs **out,
                                                const locres_exprs *module);
LOCRES_CALL locres_status locres_exprs_reduce(locres_ctx *ctx, locres_exprs **out,
                                              const locres_exprs *polys,
                                              const locres_exprs *module);
LOCRES_CALL locres_status locres_exprs_syzygies(locres_ctx *ctx, locres_exprs **out,
                                                const locres_exprs *generators,
                                                const locres_exprs *module);
LOCRES_CALL locres_status locres_exprs_cofactors(locres_ctx *ctx, locres_exprs **out,
                                                 const locres_exprs *targets,
                                                 const locres_exprs *generators);
/* As locres_factors_compute and locres_components_compute. Unless the input is over Q, what would
 * give polynomials or operators gives LOCRES_ARGUMENT, and locres_factors_unit gives NULL. */
LOCRES_CALL locres_status locres_exprs_factor(locres_ctx *ctx, locres_factors **out,
                                              const locres_exprs *f);
LOCRES_CALL locres_status locres_exprs_decompose(locres_ctx *ctx, locres_components **out,
                                                 const locres_exprs *ideal, const locres_exprs *at);
/* The unit, followed by the factors. */
LOCRES_CALL locres_status locres_factors_exprs(locres_ctx *ctx, locres_exprs **out,
                                               const locres_factors *factors);
LOCRES_CALL locres_status locres_components_prime_exprs(locres_ctx *ctx, locres_exprs **out,
                                                        const locres_components *components,
                                                        size_t component);
LOCRES_CALL locres_status locres_components_primary_exprs(locres_ctx *ctx, locres_exprs **out,
                                                          const locres_components *components,
                                                          size_t component);
/* Writes the operators of locres_operators_annihilators. */
LOCRES_CALL locres_status locres_exprs_write_annihilators(locres_ctx *ctx, locres_text **out,
                                                          const locres_exprs *denominators,
                                                          size_t order, locres_format format);

/* ==== Watching the D-module method ============================================================ */

/* The objects of the method, in the order in which they appear. All but the first come for each
 * component, and those marked * once for each order. */
typedef enum {
    LOCRES_STEP_BASIS = 0,        /* polys: the basis of the denominators; not with `at` */
    LOCRES_STEP_PRIME = 1,        /* polys */
    LOCRES_STEP_PRIMARY = 2,      /* polys */
    LOCRES_STEP_NOETHER = 3,      /* * operators: those of the basis L_1..L_m of this order */
    LOCRES_STEP_ANNIHILATORS = 4, /* * operators: the new annihilators */
    LOCRES_STEP_SYSTEM = 5,       /* * vectors: the solved equations on S = sum of s_i L_i */
    LOCRES_STEP_S = 6,            /* operators: one */
    LOCRES_STEP_H = 7,            /* polys: one */
    LOCRES_STEP_T = 8,            /* operators: T = h S */
    LOCRES_STEP_CHECK = 9         /* polys: T(Jacobian), which is the multiplicity */
} locres_step_kind;

/* Valid only during the callback, and in grevlex. Later versions may add fields at the end. */
typedef struct {
    locres_step_kind kind;
    size_t component, components; /* which one, and how many there are */
    size_t degree, multiplicity;
    size_t order;
    const locres_polys *polys; /* one of these two is NULL */
    const locres_operators *operators;
} locres_step;

/* Returns 0 to go on, and anything else to cancel. */
typedef int (*locres_observer_fn)(void *data, const locres_step *step);

/* Runs the D-module method on denominators over Q, and shows each object as soon as it exists. */
LOCRES_CALL locres_status locres_map_observe(locres_ctx *ctx, const locres_exprs *denominators,
                                             const locres_exprs *at, locres_observer_fn observer,
                                             void *data);
/* The same run as a walk-through, with a sentence on each object. Text and LaTeX only. */
LOCRES_CALL locres_status locres_map_explain(locres_ctx *ctx, locres_text **out,
                                             const locres_exprs *denominators,
                                             const locres_exprs *at, locres_format format);

/* The other algorithms that can be walked through. */
typedef enum {
    LOCRES_LESSON_GROEBNER = 0, /* S-pairs and their reductions, for polynomials or vectors */
    LOCRES_LESSON_SYZYGY = 1,   /* the same on tagged generators, and the syzygies that result */
    LOCRES_LESSON_PRIMDEC = 2,  /* the splits of Gianni, Trager and Zacharias; over Q only */
    LOCRES_LESSON_DUALITY = 3   /* from denominators to T by the Bezoutian; this alone takes `at` */
} locres_lesson;

/* Text and LaTeX only. The first two use the order of the ring, and the others grevlex. */
LOCRES_CALL locres_status locres_exprs_explain(locres_ctx *ctx, locres_text **out,
                                               const locres_exprs *input, const locres_exprs *at,
                                               locres_lesson lesson, locres_format format);

#ifdef __cplusplus
}
#endif

#endif
