#include "arith/univariate/recurrence.h"
#include "support/general.h"

TEST(several_sequences_show_their_recurrence_in_fewer_terms)
{
    const lr_field *k = test_field(pool, 2);
    for (size_t round = 0; round < 60; round++) {
        const size_t width = 1 + round % 5, order = 1 + round / 2;
        const size_t count = order + (order + width - 1) / width;
        void *rule = test_general_vector(pool, k, order), *found;
        void *terms = test_general_vector(pool, k, count * width);
        lr_recurrence r;
        CHECK_OK(lr_recurrence_init(pool, &r, k, count, width));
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
