"""Draws on a board through its socket, and checks a pixel: see socket.md.

    dotclock run cgthree --bare --headless --listen board.sock &
    python3 client.py board.sock
"""
import socket
import sys
import time


class Board:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        for _ in range(50):  # the board may still be starting
            if self.socket.connect_ex(path) == 0:
                break
            time.sleep(0.1)
        else:
            raise ConnectionError(f"no board is listening at {path}")
        self.replies = self.socket.makefile(encoding="utf-8")

    def reply(self):
        output = []
        for line in self.replies:
            if line == "ok\n":
                return "".join(output).strip()
            if line.startswith(("error: ", "failed: ")):
                raise RuntimeError(line.strip())
            output.append(line)
        raise ConnectionError("the board has gone")

    def do(self, *commands):
        """Sends all the commands at once, and returns the last one's output."""
        self.socket.sendall("".join(command + "\n" for command in commands).encode())
        return [self.reply() for _ in commands][-1]


board = Board(sys.argv[1])
WIDTH = 1152

# Entry n runs from blue to orange.
board.do("write dac:0 0", *(f"stream dac:1 {n} {n // 2} {255 - n}" for n in range(256)))

# A square of 256 by 256 dots, a row to each command.
rows = [" ".join(str(x ^ y) for x in range(256)) for y in range(256)]
board.do(*(f"write vram:{(322 + y) * WIDTH + 448} {row}" for y, row in enumerate(rows)))

# A window's beam may be in mid-frame, so only the second frame is sure to be all new.
board.do("run 2 frames", "dump square.png")
colour = board.do("pixel 648 330")  # 200 ^ 8 is 192
assert colour == "c0603f", colour
print("the pixel is", colour)
board.do("quit")
