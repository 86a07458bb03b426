#include "arith/univariate/recurrence.h"
#include "core/random.h"
#include "support/random.h"

static void *random_residues(lr_pool *pool, const lr_field *k, size_t n)
{
    void *v = test_zeros(pool, k, n);
    for (size_t i = 0; i < n; i++)
        k->set_int(k, lr_at(k, v, i), (int32_t)(lr_random(pool) & INT32_MAX));
    return v;
}

TEST(several_sequences_show_their_recurrence_in_fewer_terms)
{
    const lr_field *k = test_field(pool, 2);
    for (size_t round = 0; round < 60; round++) {
        const size_t width = 1 + round % 5, order = 1 + round / 2;
        const size_t count = order + (order + width - 1) / width;
        void *rule = random_residues(pool, k, order), *found;
        void *terms = random_residues(pool, k, count * width);
        lr_recurrence r;
        CHECK_OK(lr_recurrence_init_several(pool, &r, k, count, width));
        lr_vector_zero(k, lr_at(k, terms, order * width), (count - order) * width);
        for (size_t i = 0; i < count; i++) {
            if (i >= order)
                k->combine(k, lr_at(k, terms, i * width), rule,
                           lr_at(k, terms, (i - order) * width), order, width, width);
            CHECK_OK(lr_recurrence_push(pool, &r, lr_at(k, terms, i * width)));
        }
        CHECK_OK(lr_recurrence_minimal(pool, &found, &r));
        k->negate(k, rule, order);
        CHECK(r.order == order && lr_vector_equal(k, found, rule, order));
    }
}
