#include "groebner/groebner.h"
#include "residue/dmodule/dmodule.h"
#include "solve/layers/layers.h"
#include "syzygy/syzygy.h"

lr_status lr_polys_graded(lr_pool *pool, lr_polys *out, const lr_polys *list)
{
    return lr_polys_convert(pool, out,
                            &(lr_ring){list->ring.field, list->ring.nvars, LR_GREVLEX, 0}, list);
}

/* Where one run of F4 gives the basis, the runs at values share its trace. */
static lr_status basis_on_sheet(lr_pool *pool, lr_polys *out, const lr_sheet *sheet,
                                const lr_polys *generators, lr_module_data *data)
{
    const lr_field *k = sheet->ring.field;
    if (k->contents == LR_RATIONALS || sheet->ring.order != LR_GREVLEX || data->rank > 0)
        return lr_groebner(pool, out, generators);
    return lr_f4_image(pool, out, k, generators, 0, sheet->learning, &data->trace);
}

lr_status lr_layer_basis(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    lr_polys basis;
    LR_TRY(basis_on_sheet(pool, &basis, out, inputs, data));
    return lr_sheet_add(pool, out, &basis, ((lr_module_data *)data)->rank);
}

lr_status lr_layer_remainders(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    lr_polys basis, remainders;
    LR_TRY(basis_on_sheet(pool, &basis, out, inputs + 1, data));
    LR_TRY(lr_normal_forms(pool, &remainders, inputs, &basis));
    return lr_sheet_add(pool, out, &remainders, ((lr_module_data *)data)->rank);
}

lr_status lr_layer_kernel(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    lr_polys kernel;
    LR_TRY(lr_kernel_modulo(pool, &kernel, inputs, inputs + 1));
    return lr_sheet_add(pool, out, &kernel, ((lr_module_data *)data)->rank);
}

lr_status lr_layer_cofactors(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    lr_polys cofactors;
    LR_TRY(lr_cofactors(pool, &cofactors, inputs, inputs + 1));
    return lr_sheet_add(pool, out, &cofactors, ((lr_module_data *)data)->rank);
}

lr_status lr_layer_annihilators(lr_pool *pool, lr_sheet *out, const lr_polys *inputs, void *data)
{
    lr_polys f, operators;
    LR_TRY(lr_polys_graded(pool, &f, inputs));
    LR_TRY(lr_annihilators(pool, &operators, &f, ((lr_module_data *)data)->order));
    return lr_sheet_add_operators(pool, out, &operators);
}
