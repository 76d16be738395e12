"""Checks a PPM against what docs/examples/zexall.s is meant to draw on a cgthree."""
import sys

WIDTH, HEIGHT, TOTAL_WIDTH, TOTAL_HEIGHT, DOT_HZ = 1152, 900, 1504, 937, 92940500
Z80_HZ = 3579545
BLUE, ORANGE = bytes([0x10, 0x20, 0x60]), bytes([0xFF, 0x80, 0x00])

# T-states from the read that sees the retrace to the write of orange's blue, by Zilog's tables.
PAINT = 17 + 4 + 13 + 7 + 3 * (7 + 13 + 6 + 13) - 5 + 10
DELAY = 10 + 17 + 1070 * 26 - 5 + 10
LATENCY = (4 + 7) + (10 + PAINT) + DELAY + (10 + PAINT - 6 - 8 - 10)
POLL = 13 + 4 + 12

with open(sys.argv[1], "rb") as file:
    header, data = b"P6\n%d %d\n255\n" % (WIDTH, HEIGHT), file.read()
assert data.startswith(header), data[:20]
data = data[len(header):]

strip = b"".join(bytes([n, 255 - n, 4 * n % 256]) * 4 if n else BLUE * 4 for n in range(256))
assert data[:3 * WIDTH * 28] == (BLUE * 64 + strip + BLUE * 64) * 28, "the strip is wrong"

blue_dots = data.index(ORANGE * 8) // 3
rest = BLUE * (blue_dots - 28 * WIDTH) + ORANGE * (WIDTH * HEIGHT - blue_dots)
assert data[3 * WIDTH * 28:] == rest, "the background is not blue and then orange"

# The retrace begins after the last line of the picture.
earliest, latest = (t / Z80_HZ * DOT_HZ / TOTAL_WIDTH - (TOTAL_HEIGHT - HEIGHT) for t in (LATENCY, LATENCY + POLL))
line = blue_dots // WIDTH + blue_dots % WIDTH / TOTAL_WIDTH
blanking = 1 - WIDTH / TOTAL_WIDTH  # a write there shows from the next line
assert earliest - blanking <= line <= latest + blanking, (earliest, line, latest)
print(f"the colour changes on line {line:.2f}, and should on {earliest:.2f} to {latest:.2f}")
