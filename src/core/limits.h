/* Sizes past which any layer refuses with LR_LIMIT. */
#ifndef LR_CORE_LIMITS_H
#define LR_CORE_LIMITS_H

#include <stdint.h>

/* The total degree of a monomial. Two such degrees add without wrapping around. */
#define LR_MAX_DEGREE UINT32_C(1000000000)
/* The dimension of a quotient ring, that is, the number of zeros with multiplicity. */
#define LR_MAX_DIMENSION UINT32_C(1000000)
/* The bits of one integer. */
#define LR_MAX_BITS UINT64_C(1000000000)
/* The bits of all the integers that one step makes. */
#define LR_MAX_TOTAL_BITS UINT64_C(64000000000)

#endif
