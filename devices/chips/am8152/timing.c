/* Am8152A/B: the switching characteristics. The table has no rows 21 and 23. */
#include "state.h"

#define DATA "cblank|fore|rev|fs|dd|tb|bs|clk1dr|clk2dr|dw" /* note 1 */
#define SYNCS "hsync|vsync"
#define DELAYED "hsdld|vsdld"
/* The two character clocks stand in for each other, if a capture holds only one. */
#define MCLK2 "mclk2/tclk2"
#define TCLK2 "tclk2/mclk2"

enum { FLOW = AM8152_FLOW, HIGH = AM8152_SSEL_HIGH, LOW = AM8152_SSEL_LOW };
enum { EXTDCLK = FLOW | AM8152_IN_PHASE }; /* for rows that need the very edge */
enum { WHOLE1 = AM8152_MCLK1_WHOLE, WHOLE2 = AM8152_MCLK2_WHOLE, CELL = AM8152_CELL_COUNTS };

/* clang-format off */
static const dck_ac_row rows[] = {
    /* The figures are for the A and the B. */
    DCK_PERIOD(1, "MCLK1 period", DCK_RISE("mclk1"), DCK_MIN(100000, 165000), .when = WHOLE1),
    DCK_PERIOD(2, "MCLK2 period", DCK_RISE(MCLK2), DCK_MIN(70000, 165000), .when = WHOLE2),
    DCK_WIDTH(3, "MCLK1 high time", DCK_HIGH("mclk1"), DCK_MIN(38000, 70000), .when = WHOLE1),
    DCK_WIDTH(4, "MCLK1 low time", DCK_LOW("mclk1"), DCK_MIN(37500, 70000), .when = WHOLE1),
    DCK_WIDTH(5, "MCLK2 high time", DCK_HIGH(MCLK2), DCK_MIN(23000, 70000), .when = WHOLE2),
    DCK_WIDTH(6, "MCLK2 low time", DCK_LOW(MCLK2), DCK_MIN(20000, 70000), .when = WHOLE2),
    DCK_SETUP(7, "data setup time to the character clock", DATA, DCK_RISE(TCLK2),
              DCK_MIN(25000, 30000), .when = CELL),
    DCK_HOLD(8, "data hold time after the character clock", DATA, DCK_RISE(TCLK2), DCK_MIN(0, 0),
             .when = CELL),
    DCK_SETUP(9, "sync setup time to MCLK1", SYNCS, DCK_RISE("mclk1"), DCK_MIN(25000, 30000),
              .when = HIGH, .note = "SSEL high"),
    DCK_SETUP(10, "sync setup time to MCLK2", SYNCS, DCK_RISE(MCLK2), DCK_MIN(25000, 30000),
              .when = LOW, .note = "SSEL low"),
    DCK_LAG(11, "delay from TCLK2's rise to MCLK2's", DCK_RISE("mclk2"), DCK_RISE("tclk2"),
            DCK_MAX(8000, 8000)),
    DCK_LAG(12, "delay from TCLK2's fall to MCLK2's", DCK_FALL("mclk2"), DCK_FALL("tclk2"),
            DCK_MAX(12000, 15000)),
    DCK_LAG(13, "delay from MCLK1 to the delayed syncs", DELAYED, DCK_RISE("mclk1"),
            DCK_MAX(6000, 6000), .plus_dot = true, .when = HIGH, .note = "SSEL high"),
    DCK_LAG(14, "delay from TCLK2 to the delayed syncs", DELAYED, DCK_RISE(TCLK2),
            DCK_MAX(6000, 6000), .plus_dot = true, .when = LOW, .note = "SSEL low"),
    DCK_SETUP(15, "DD setup time to TCLK2's fall", "dd", DCK_FALL(TCLK2), DCK_MIN(25000, 30000),
              .when = AM8152_WIDE, .note = "assumed: only for cells of more than nine dots"),
    DCK_LAG(16, "delay from TCLK2 to a cell's first dot", "vid", DCK_RISE(TCLK2),
            DCK_MAX(6000, 6000), .plus_dot = true),
    DCK_SETUP(17, "setup time of BLANK's end to MCLK2", DCK_FALL("blank"), DCK_RISE(MCLK2),
              DCK_MIN(22000, 25000), .when = LOW, .note = "SSEL low"),
    DCK_SETUP(18, "setup time of BLANK's end to MCLK1's fall", DCK_FALL("blank"), DCK_FALL("mclk1"),
              DCK_MIN(20000, 25000), .when = HIGH, .note = "SSEL high"),
    DCK_SETUP(19, "setup time of BLANK's start to MCLK1", DCK_RISE("blank"), DCK_RISE("mclk1"),
              DCK_MIN(22000, 25000), .when = HIGH, .note = "SSEL high"),
    DCK_SETUP(20, "setup time of BLANK's start to MCLK2", DCK_RISE("blank"), DCK_RISE(MCLK2),
              DCK_MIN(22000, 25000), .when = LOW, .note = "SSEL low"),
    DCK_SKEW(22, "skew between VID1 and VID2", "vid", DCK_MAX(5000, 7000)),

    DCK_DELAY(24, "delay from EXTDCLK to MCLK1", "mclk1", DCK_RISE("clk"), DCK_MAX(20000, 25000),
              .when = EXTDCLK),
    DCK_DELAY(25, "delay from EXTDCLK to TCLK2", "tclk2", DCK_RISE("clk"), DCK_MAX(18000, 25000),
              .when = EXTDCLK),
    DCK_DELAY(26, "delay from EXTDCLK to MCLK2", "mclk2", DCK_RISE("clk"), DCK_MAX(23000, 25000),
              .when = EXTDCLK),
    DCK_DELAY(27, "delay from EXTDCLK to the video", "vid|vidout_ma|vidout_n_ma", DCK_RISE("clk"),
              DCK_MAX(18000, 20000), .when = EXTDCLK, .note = "assumed: for VIDOUT as for VID"),
    DCK_DELAY(28, "delay from EXTDCLK to the delayed syncs", DELAYED, DCK_RISE("clk"),
              DCK_MAX(18000, 20000), .when = EXTDCLK | HIGH, .note = "SSEL high"),
    DCK_DELAY(29, "delay from EXTDCLK to the delayed syncs", DELAYED, DCK_RISE("clk"),
              DCK_MAX(18000, 20000), .when = EXTDCLK | LOW, .note = "SSEL low"),
    DCK_SETUP(30, "data setup time to EXTDCLK", DATA, DCK_RISE("clk"), DCK_MIN(12000, 18000),
              .when = EXTDCLK | CELL | AM8152_TAKES_CELL),
    DCK_HOLD(31, "data hold time after EXTDCLK", DATA, DCK_RISE("clk"), DCK_MIN(18000, 20000),
             .when = EXTDCLK | CELL | AM8152_TAKES_CELL),
    DCK_SETUP(32, "sync setup time to EXTDCLK", SYNCS, DCK_RISE("clk"), DCK_MIN(14000, 18000),
              .when = EXTDCLK | AM8152_TAKES_SYNC),
    DCK_PERIOD(33, "EXTDCLK period", DCK_RISE("clk"), DCK_MIN(12500, 25000), .when = FLOW),
    DCK_WIDTH(34, "EXTDCLK low time", DCK_LOW("clk"), DCK_MIN(5000, 7000), .when = FLOW),
    DCK_WIDTH(35, "EXTDCLK high time", DCK_HIGH("clk"), DCK_MIN(5000, 7000), .when = FLOW),
    DCK_WIDTH(36, "reset pulse width", DCK_HIGH("reset"), DCK_MIN(15000, 20000), .when = FLOW),
    DCK_SETUP(37, "setup time of the reset's end", DCK_FALL("reset"), DCK_RISE("clk"),
              DCK_MIN(8000, 10000), .when = FLOW),
    DCK_PERIOD(38, "dot clock period", DCK_RISE("clk"), DCK_MIN(12500, 25000),
               DCK_MAX(50000, 50000), .when = AM8152_PLL, .note = "with the PLL"),
    {0},
};
/* clang-format on */

static const dck_pin outputs[] = {
    DCK_OUTPUT("tclk2", pins.mclk2, 1, "The character clock, at TTL levels"),
    {0},
};

static uint32_t grade(const dck_device *device) {
    return device->cls->part;
}

const dck_timing dck_am8152_timing = {
    .chip = "Am8152",
    .rows = rows,
    .grades = "Am8152A|Am8152B",
    .grade = grade,
    .tag = "vsc",
    .aliases = "extdclk=clk|clock=clk|res=reset|vid1=vid[0]|vid2=vid[1]",
    .paced_by = DCK_RISE("mclk1"),
    .outputs = outputs,
    .conditions = dck_am8152_conditions,
    .begin = dck_am8152_bench_begin,
    .clock = dck_am8152_bench_clock,
    .seen = dck_am8152_bench_seen,
    .trace_dot = dck_am8152_trace_dot,
};
