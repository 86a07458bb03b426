/* The programs that run a case: the command itself, and its peers.
 *
 *     byBezoutian, byBezoutianGTZ, byTransformation, byDmodule     peers/residues.sing, in Singular
 *     quotientRing      Singular's quotient ring, then peers/simple.gp in PARI
 *     laurent           peers/univariate.gp, in PARI
 *     std, primdecGTZ   Singular's own
 *     factor            PARI's own
 *     gp, singular      the case's own script, which may read files of peers/
 *     msolve            its rational parametrisation of all zeros, without isolating the real ones
 *     msolve-basis      its reduced grevlex basis over Q
 *     one-thread        the command, without the threads that the case asks for
 *
 * msolve is the program that the variable MSOLVE names, or else the one on the PATH. */
#ifndef BENCH_CONTENDERS_H
#define BENCH_CONTENDERS_H

#include "cases.h"
#include "process.h"

/* The answer goes to the work file OUR_ANSWER. */
measurement run_ours(const char *command, const bench_case *c, double limit);
/* A peer whose answer has other degrees or multiplicities than OUR_ANSWER has FAILED. So has a
 * script that prints "sum VALUE" with another value than our first sum, spaces apart. */
measurement run_peer(const char *command, const char *peer, const bench_case *c, double limit);

#endif
