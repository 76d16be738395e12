"""Sends commands to the board at a socket, and prints the replies.

usage: ask.py SOCKET COMMAND...
"""
import socket
import sys
import time


def connect(path):
    """Waits for the board to start."""
    deadline = time.monotonic() + 60
    while True:
        client = socket.socket(socket.AF_UNIX)
        client.settimeout(60)
        try:
            client.connect(path)
            return client
        except OSError:
            client.close()
            if time.monotonic() > deadline:
                raise
            time.sleep(0.01)


def exchange(path, data):
    """One client's whole life. Returns the lines that it got."""
    with connect(path) as client:
        client.sendall(data)
        client.shutdown(socket.SHUT_WR)
        return client.makefile("rb").read().decode().split("\n")[:-1]


if __name__ == "__main__":
    print(*exchange(sys.argv[1], "".join(line + "\n" for line in sys.argv[2:]).encode()), sep="\n")
