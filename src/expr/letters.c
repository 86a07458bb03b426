#include "expr/letters.h"

#include <string.h>

enum { CAPITAL_ALPHA = 0x391, SMALL_ALPHA = 0x3B1, SMALL_OMEGA = 0x3C9 };

static const char *const small_greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};

/* Letters that look like Latin ones are left out, so that they cannot pass for them. */
static const char *const capital_greek[LR_COUNT(small_greek)] = {
    [2] = "Gamma", [3] = "Delta",  [7] = "Theta", [10] = "Lambda", [13] = "Xi",
    [15] = "Pi",   [18] = "Sigma", [21] = "Phi",  [23] = "Psi",    [24] = "Omega"};

const char *lr_greek_name(uint32_t character)
{
    if (character - SMALL_ALPHA < LR_COUNT(small_greek))
        return small_greek[character - SMALL_ALPHA];
    return character - CAPITAL_ALPHA < LR_COUNT(capital_greek)
               ? capital_greek[character - CAPITAL_ALPHA]
               : NULL;
}

uint32_t lr_greek_letter(const char *name, size_t size)
{
    for (uint32_t character = CAPITAL_ALPHA; character <= SMALL_OMEGA; character++) {
        const char *own = lr_greek_name(character);
        if (own && strlen(own) == size && memcmp(own, name, size) == 0)
            return character;
    }
    return 0;
}

bool lr_is_among(const char *word, size_t size, const char *list)
{
    while (list && *list) {
        size_t same = 0;
        while (same < size && list[same] == word[same] && (unsigned char)list[same] > ' ')
            same++;
        if (same == size && (list[same] == ' ' || !list[same]))
            return true;
        for (list += same; *list && *list++ != ' ';)
            continue;
    }
    return false;
}

uint32_t lr_utf8_read(const char *text, size_t *size)
{
    const unsigned char *bytes = (const unsigned char *)text;
    *size = bytes[0] < 0x80 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t character = *size == 1 ? bytes[0] : bytes[0] & (0x7Fu >> *size);
    for (size_t i = 1; i < *size; i++)
        character = character << 6 | (bytes[i] & 0x3Fu);
    return character;
}
