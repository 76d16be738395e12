/* Am8159: the switching characteristics, and the times among the DAC specifications. */
#include "state.h"

#define VIDEO "va|ron|gon|bon|hsync|vsync|blank"
#define GUNS "r_mv|g_mv|b_mv"
#define SHOWING "assumed: only while S1 is high and BLANK low"
#define DAC "from the DAC specifications"

/* clang-format off */
static const dck_ac_row rows[] = {
    DCK_PERIOD(1, "clock period", DCK_RISE("clk"), DCK_MIN(12000)),
    DCK_SETUP(2, "video input setup time", VIDEO, DCK_RISE("clk"), DCK_MIN(5000)),
    DCK_SETUP(2, "S0 setup time to the clock", "s0", DCK_RISE("clk"), DCK_MIN(5000),
              .when = AM8159_SHOWING, .note = SHOWING),
    DCK_HOLD(3, "video input hold time", VIDEO, DCK_RISE("clk"), DCK_MIN(2000)),
    DCK_HOLD(3, "S0 hold time after the clock", "s0", DCK_RISE("clk"), DCK_MIN(2000),
             .when = AM8159_SHOWING, .note = SHOWING),
    DCK_DELAY(4, "delay from the clock to R, G and B", GUNS, DCK_RISE("clk"), DCK_MAX(12000),
              .tenth = true, .note = "to 10% of the step"),
    DCK_SKEW(5, "skew among R, G and B", GUNS, DCK_MAX(1200)),

    DCK_SETUP(6, "S0 setup time to S1", "s0", DCK_FALL("s1"), DCK_MIN(0), .steady = true),
    DCK_SETUP(7, "H/L setup time", "hl", DCK_FALL("s1"), DCK_MIN(0), .when = AM8159_WRITING,
              .steady = true),
    DCK_ENABLE(8, "delay from S1 to data driven", "cd_out", DCK_FALL("s1"), DCK_MIN(10000)),
    DCK_DELAY(9, "delay from S1 to data valid", "cd_out", DCK_FALL("s1"), DCK_MAX(30000)),
    DCK_DELAY(10, "delay from the address to data", "cd_out", "sa", DCK_MIN(10000), DCK_MAX(30000)),
    DCK_DELAY(11, "delay from H/L to data", "cd_out", "hl", DCK_MIN(10000), DCK_MAX(30000)),
    DCK_HOLD(12, "S0 hold time after S1", "s0", DCK_RISE("s1"), DCK_MIN(5000)),
    DCK_DISABLE(13, "delay from S1 to data floating", "cd_out", DCK_RISE("s1"), DCK_MAX(30000)),

    DCK_WIDTH(14, "write pulse width", DCK_LOW("s1"), DCK_MIN(70000), .when = AM8159_WRITING),
    DCK_SETUP(15, "write address setup time", "sa", DCK_FALL("s1"), DCK_MIN(0),
              .when = AM8159_WRITING, .steady = true),
    DCK_HOLD(16, "write address hold time", "sa", DCK_RISE("s1"), DCK_MIN(5000),
             .when = AM8159_WRITING),
    DCK_HOLD(17, "H/L hold time", "hl", DCK_RISE("s1"), DCK_MIN(5000), .when = AM8159_WRITING),
    DCK_SETUP(18, "write data setup time", "cd", DCK_RISE("s1"), DCK_MIN(30000),
              .when = AM8159_WRITING),
    DCK_HOLD(19, "write data hold time", "cd", DCK_RISE("s1"), DCK_MIN(7000),
             .when = AM8159_WRITING),

    DCK_UNSEEN(SETTLING, tS, "settling time, to half an LSB", GUNS, DCK_TYP(5000), .note = DAC),
    DCK_UNSEEN(GLITCH, GE, "glitch energy", GUNS, DCK_TYP(50), .note = DAC),
    {0},
};
/* clang-format on */

static uint32_t conditions(const dck_device *device) {
    const dck_am8159_pins *at = &((const map_device *)device->state)->pins;
    return (at->s0 ? 0 : AM8159_WRITING) | (at->s1 && !at->blank ? AM8159_SHOWING : 0U);
}

const dck_timing dck_am8159_timing = {
    .chip = "Am8159",
    .rows = rows,
    .aliases = "clock=clk|hsy=hsync|vsy=vsync",
    .strobes = "s1",
    .paced_by = VIDEO,
    .conditions = conditions,
    .begin = dck_am8159_bench_begin,
    .clock = dck_am8159_bench_clock,
    .sense = dck_am8159_bench_sense,
    .trace_dot = dck_am8159_trace_dot,
    .trace_cycle = dck_am8159_trace_cycle,
};
