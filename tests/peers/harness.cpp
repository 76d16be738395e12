// Clocks `top` from C++, as Verilator is used without --timing, and prints what an NE5151 gives.
#include "Vtop.h"

#include <cstdio>

int main() {
    VerilatedContext context;
    Vtop top{&context};
    for (int edge = 0; edge < 8; edge++) {
        top.clk = edge & 1;
        top.r = edge < 4 ? 0 : 15;
        top.eval();
        if (edge == 4 || edge == 6)
            std::printf("%.0f\n", top.r_mv);
        context.timeInc(20000);
    }
    top.final();
}
