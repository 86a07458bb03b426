/* One map at one point, and many numerators, with the values as GMP numbers. It prints
 *
 *     multiplicity 5
 *     numerator 0: 1
 *     numerator 1: -1
 *     numerator 2: 1/3
 *     numerator 3: 0
 */
#include <stdio.h>

#include <locres.h>

static int print_values(locres_ctx *ctx, const locres_residues *residues)
{
    int failed = 0;
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; !failed && i < locres_residues_count(residues); i++) {
        locres_exprs *total = NULL;
        failed = locres_residues_total(ctx, &total, residues, i) ||
                 locres_exprs_number(ctx, value, total, 0);
        if (!failed)
            gmp_printf("numerator %d: %Qd\n", (int)i, value);
        locres_exprs_free(total);
    }
    mpq_clear(value);
    return failed;
}

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_exprs *f = NULL, *origin = NULL, *numerators = NULL;
    locres_map *map = NULL;
    locres_residues *residues = NULL;

    int failed = locres_ctx_new(&ctx) || locres_exprs_parse(ctx, &f, NULL, "x^2 + y^3, x*y") ||
                 locres_exprs_parse(ctx, &origin, locres_exprs_ring(f), "0, 0") ||
                 locres_map_compute(ctx, &map, f, origin) ||
                 locres_exprs_parse(ctx, &numerators, locres_map_ring(map),
                                    "x^2, y^3, exp(x + y), 1/(1 - x - y)") ||
                 locres_map_apply(ctx, &residues, map, numerators);
    if (!failed)
        printf("multiplicity %zu\n", locres_map_multiplicity(map, 0));
    failed = failed || print_values(ctx, residues);
    if (failed)
        puts(locres_ctx_message(ctx));

    locres_residues_free(residues);
    locres_map_free(map);
    locres_exprs_free(numerators);
    locres_exprs_free(origin);
    locres_exprs_free(f);
    locres_ctx_free(ctx);
    return failed;
}
