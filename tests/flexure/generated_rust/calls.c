/* Compiled beside the code of kinds.beam and foreign.beam. The values are worked by hand. */

#include <assert.h>
#include <string.h>

#include "foreign.h"
#include "kinds.h"
#include "kinds.h"

int main(void) {
    Simple simple = {.L = 4.0, .a = 1.0, .P = 8.0, .EI = 1.0};
    assert(Simple_V(&simple, 0.0) == 6.0 && Simple_V(&simple, 1.0) == -2.0);
    assert(Simple_check(&simple) == NULL);
    simple.a = 3.0;
    assert(strcmp(Simple_check(&simple), "a < L/2") == 0);

    const None named = {.lambda = 4, .I = 1, .np = 1, .double_ = 5, .l = 1, .NULL_ = 1, .M_E_ = 0};
    assert(None_check(&named) == -13.0 && None_check_(&named) == NULL);
    const M cantilever = {.h = 2.0, .EI = 1.0};
    assert(M_E_(&cantilever) == -2.0);
    const Träger accented = {.h = 2.0, .EI = 1.0};
    assert(Träger_E(&accented) == -2.0);

    const Real numbers = {0};
    double shears[3][2];
    Real_V(&numbers, shears);
    assert(shears[1][0] == 6.0 && shears[1][1] == -2.0);
    const Equal spans = {.n = 3, .l = 1.0, .q = 40.0, .EI = 1.0};
    assert(fabs(Equal_M(&spans, 1) + 4.0) < 1e-12);
    return 0;
}
