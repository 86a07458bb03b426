# Prints the C files given as one, with each header of the library in the place of its first use.

function paste(path,    line, part, status) {
    print "\n/* ==== " path " ==== */"
    while ((status = (getline line <path)) > 0) {
        if (line !~ /^#include "/) {
            print line
            continue
        }
        split(line, part, "\"")
        if (!(part[2] in seen)) {
            seen[part[2]]
            paste("src/" part[2])
        }
    }
    if (status < 0)
        exit 1
    close(path)
}

BEGIN {
    print "/* locres in one file, made by `make amalgamation`. Compile it beside locres.h, and link with"
    print " * -lgmp -pthread. With -DLR_THREADS=0 it needs no pthreads.\n *"
    while ((getline line <"LICENSE") > 0)
        print (line == "" ? " *" : " * " line)
    print " */"
    print "#ifndef _POSIX_C_SOURCE\n#define _POSIX_C_SOURCE 200809L\n#endif"
    print "#ifndef LR_THREADS\n#define LR_THREADS " threads "\n#endif"
    print "#include \"locres.h\""
    seen["locres.h"]
    for (i = 1; i < ARGC; i++)
        paste(ARGV[i])
}
