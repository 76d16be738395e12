/* Am81C451/458: the switching characteristics. */
#include "state.h"

#define PORTS "pixa|pixb|pixc|pixd|pixe|ovla|ovlb|ovlc|ovld|ovle|sync_n|blank_n"
#define GUNS "r_mv|g_mv|b_mv"
#define AS_AT_110 "assumed at 125 MHz: the figure for 110 MHz"

/* clang-format off */
static const dck_ac_row rows[] = {
    /* The figures are for 80, 110, 125 and 165 MHz. */
    DCK_SETUP(1, "R/W and AC setup time", "rw|ac", DCK_FALL("ce_n"), DCK_MIN(0, 0, 0, 0)),
    DCK_HOLD(2, "R/W and AC hold time", "rw|ac", DCK_FALL("ce_n"),
             DCK_MIN(15000, 15000, 15000, 15000)),
    DCK_PERIOD(3, "processor cycle time", DCK_FALL("ce_n"), DCK_MIN(125000, 110000, 100000, 100000)),
    DCK_WIDTH(4, "CE low time", DCK_LOW("ce_n"), DCK_MIN(100000, 85000, 75000, 70000)),
    DCK_WIDTH(5, "CE high time", DCK_HIGH("ce_n"), DCK_MIN(25000, 25000, 25000, 25000)),
    DCK_ENABLE(6, "delay from CE to data driven", "d_out", DCK_FALL("ce_n"),
               DCK_MIN(10000, 10000, 10000, 10000)),
    DCK_DELAY(7, "delay from CE to data valid", "d_out", DCK_FALL("ce_n"),
              DCK_MAX(100000, 85000, 85000, 70000), .note = AS_AT_110),
    DCK_DISABLE(8, "delay from CE to data floating", "d_out", DCK_RISE("ce_n"),
                DCK_MAX(15000, 15000, 15000, 15000)),
    DCK_SETUP(9, "write data setup time", "d", DCK_RISE("ce_n"),
              DCK_MIN(50000, 40000, 40000, 35000), .when = AM81C458_WRITING, .note = AS_AT_110),
    DCK_HOLD(10, "write data hold time", "d", DCK_RISE("ce_n"), DCK_MIN(0, 0, 0, 0),
             .when = AM81C458_WRITING),

    DCK_RATE(11, "clock frequency", DCK_RISE("clk"),
             DCK_MAX(80000000, 110000000, 125000000, 165000000)),
    DCK_RATE(12, "LD rate", DCK_RISE("ld"), DCK_MAX(20000000, 27500000, 31250000, 41250000)),
    DCK_PERIOD(13, "LD cycle time", DCK_RISE("ld"), DCK_MIN(50000, 36360, 32000, 24000)),
    DCK_WIDTH(14, "LD low time", DCK_LOW("ld"), DCK_MIN(20000, 15000, 13000, 8000)),
    DCK_WIDTH(15, "LD high time", DCK_HIGH("ld"), DCK_MIN(20000, 15000, 13000, 8000)),
    DCK_SETUP(16, "pixel, overlay, SYNC and BLANK setup time", PORTS, DCK_RISE("ld"),
              DCK_MIN(4000, 3000, 3000, 2000)),
    DCK_HOLD(17, "pixel, overlay, SYNC and BLANK hold time", PORTS, DCK_RISE("ld"),
             DCK_MIN(2000, 2000, 2000, 2000)),
    DCK_PERIOD(18, "clock cycle time", DCK_RISE("clk"), DCK_MIN(12500, 9090, 8000, 6000)),
    DCK_WIDTH(19, "clock low time", DCK_LOW("clk"), DCK_MIN(5000, 4000, 3200, 2400)),
    DCK_WIDTH(20, "clock high time", DCK_HIGH("clk"), DCK_MIN(5000, 4000, 3200, 2400)),
    DCK_UNSEEN(OTHER, 21, "clock rise and fall time", "clk", DCK_MAX(1600, 1600, 1600, 1600)),
    DCK_UNSEEN(OTHER, 22, "pipeline delay", NULL, .note = "6 to 10 clocks: the `pipeline` setting"),

    DCK_DELAY(23, "analog output delay", GUNS, DCK_RISE("clk"), DCK_TYP(20000, 20000, 20000, 20000)),
    DCK_UNSEEN(RISE, 24, "analog rise and fall time", GUNS, DCK_TYP(2000, 2000, 2000, 2000)),
    DCK_UNSEEN(SETTLING, 25, "analog settling time", GUNS, DCK_MAX(12000, 8000, 8000, 8000),
               .note = AS_AT_110),
    DCK_SKEW(26, "analog output skew", GUNS, DCK_MAX(2000, 2000, 0, 0),
             .note = "typically 0; no limit at 125 and 165 MHz"),
    DCK_UNSEEN(GLITCH, 27, "glitch impulse", GUNS, DCK_TYP(50, 50, 50, 50)),
    DCK_UNSEEN(OTHER, 28, "clock and data feedthrough", GUNS, .note = "the datasheet has no figure"),
    {0},
};
/* clang-format on */

static uint32_t grade(const dck_device *device) {
    return ((const palette_device *)device->state)->grade;
}

static uint32_t conditions(const dck_device *device) {
    return ((const palette_device *)device->state)->chip.reading ? 0 : AM81C458_WRITING;
}

static uint32_t latency(const dck_device *device) {
    return ((const palette_device *)device->state)->chip.config.pipeline;
}

const dck_timing dck_am81c458_timing = {
    .chip = "Am81C451/458",
    .rows = rows,
    .grades = "80 MHz|110 MHz|125 MHz|165 MHz",
    .grade = grade,
    .aliases = "clock=clk|c=ac|cs=ce_n",
    .strobes = "ce_n",
    .paced_by = DCK_RISE("ld"),
    .conditions = conditions,
    .begin = dck_am81c458_bench_begin,
    .clock = dck_am81c458_bench_clock,
    .sense = dck_am81c458_bench_sense,
    .trace_dot = dck_am81c458_trace_dot,
    .trace_cycle = dck_am81c458_trace_cycle,
    .latency = latency,
};
