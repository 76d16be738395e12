"""Writes, as a PPM, the picture that docs/examples/test_card.v is meant to draw."""
import sys

width, height = int(sys.argv[1]), int(sys.argv[2])
BARS = ["rgb", "rg", "gb", "g", "rb", "r", "b", ""]


def dot(x, y):
    if min(x, y, width - 1 - x, height - 1 - y) < 2:
        return 128, 128, 128
    if y < height // 2:
        guns, level = BARS[8 * x // width], 255
    else:
        step = 32 * x // width
        guns, level = BARS[16 * y // height - 8], 8 * step + step // 4
    return [level if gun in guns else 0 for gun in "rgb"]


sys.stdout.buffer.write(b"P6\n%d %d\n255\n" % (width, height))
sys.stdout.buffer.write(bytes(c for y in range(height) for x in range(width) for c in dot(x, y)))
