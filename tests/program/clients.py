"""Clients that behave badly. Each case ends with the board still answering another client.

usage: clients.py SOCKET CASE, for a bare cgthree
"""
import contextlib
import random
import socket
import sys
import threading
import time

from ask import connect, exchange

path, case = sys.argv[1:]
MIB = 1 << 20


def check(got, wanted):
    assert got == wanted, f"expected {wanted!r:.300}, got {got!r:.300}"


def ask(text):
    return exchange(path, text.encode())


def push(client, data, most):
    """Repeats the data until the board has taken `most` bytes, or takes no more. Returns the count."""
    sent = 0
    client.settimeout(1)
    with contextlib.suppress(socket.timeout):
        while sent < most:
            sent += client.send(data[sent % len(data):])
    client.settimeout(60)
    return sent


def junk():
    noise = random.Random(8151).randbytes(200000)
    replies = exchange(path, noise + b"\n")
    check(len(replies), noise.count(b"\n") + 1)
    check({line[:7] for line in replies} - {"ok"}, {"error: "})
    check(ask("write vram:0 1\0 2\npeek vram:0\n"),
          ["error: the line has a zero byte: send text, in UTF-8", "00", "ok"])


def endless_line():
    with connect(path) as client:
        for _ in range(100):
            client.sendall(b"x" * MIB)
        replies = client.makefile()
        check(replies.readline(), "error: the line is longer than 16 MiB\n")
        check(ask("peek vram:0\n"), ["00", "ok"])
        client.sendall(b"x\npeek vram:0\n")
        check([replies.readline(), replies.readline()], ["00\n", "ok\n"])
    longest = "peek vram:0".ljust(16 * MIB)
    check(ask(f"{longest}\n{longest} \n"), ["00", "ok", "error: the line is longer than 16 MiB"])


def deaf():
    """Its commands stop being taken, and when it reads at last, no reply is missing."""
    line = b"peek vram:0 1000".ljust(999) + b"\n"
    with connect(path) as client:
        sent = push(client, line * 100, 20 * MIB)
        assert sent < 4 * MIB, sent  # 8 MiB of replies are 2,800 commands
        check(ask("peek vram:0\n"), ["00", "ok"])
        replies = ("00 " * 999 + "00\nok\n") * (sent // len(line))
        check(client.makefile().read(len(replies)), replies)


def crowd():
    """Together they reach the limit on memory, and then the limit on clients."""
    with contextlib.ExitStack() as stack:
        for _ in range(5):
            stack.enter_context(connect(path)).sendall(b"x" * (15 * MIB))
        last = stack.enter_context(connect(path))
        last.sendall(b"x" * (15 * MIB))
        check(last.makefile().readline(),
              "error: the line is too long for now: the clients have 64 MiB waiting already\n")
        with open("long.poke", "w") as script:
            script.write("peek vram:0 0x100000\n" * 10 + "time\n")
        replies = ask("source long.poke\npeek vram:0\n")
        check(replies[-3:], ["error: the reply was cut short: clients may have 64 MiB waiting, and no more",
                            "00", "ok"])
        for _ in range(250):
            stack.enter_context(connect(path))
        with connect(path) as client:
            check(client.makefile().read(), "error: too many clients are connected\n")


def vanishing():
    with connect(path) as client:
        client.sendall(b"peek vram:0 0x100000\nwrite vram:1 1\nwrite vram:2 12")
        client.recv(1)
    check(ask("peek vram:1 2\n"), ["01 00", "ok"])
    for n in range(1, 6):
        with connect(path) as client:
            client.sendall(b"fill vram:0x1000 0x10000 0\n" * 1000 + b"write vram:3 %d\n" % n)
        check(ask("peek vram:3\n"), [f"0{n}", "ok"])


def in_order():
    """A client that stays sees what each of those that come and go has written."""
    with connect(path) as reader:
        replies = reader.makefile()
        for n in range(2000):
            with connect(path) as writer:
                writer.sendall(b"write16 vram:8 %d\n" % n)
            reader.sendall(b"peek16 vram:8\n")
            check([replies.readline(), replies.readline()], [f"{n:04x}\n", "ok\n"])


def two_drivers():
    with connect(path) as first:
        first.sendall(b"drive\ndrive\n")
        check(first.makefile().read(6), "ok\nok\n")
        check(ask("drive\n"), ["error: another client is driving the board"])
    check(ask("drive\n"), ["ok"])


def abandoned_run():
    with connect(path) as client:
        client.sendall(b"time\nrun 1000000000 frames\nwrite vram:4 1\n")
        client.recv(1)
    check(ask("peek vram:4\n"), ["00", "ok"])


def flood():
    """For the window: it goes on until it is killed."""
    with connect(path) as stalled, connect(path) as client:
        stalled.sendall(b"peek vram:0 0x100000\n" * 10 + b"pix")
        threading.Thread(target=client.makefile().read, daemon=True).start()
        print("flooding", flush=True)
        for _ in range(10000):
            client.sendall(b"fill vram:0xff000 0x1000 0\n" * 5000)


def driver():
    """For the window: it holds the time until it is killed."""
    with connect(path) as client:
        client.sendall(b"drive\n")
        print(client.makefile().readline(), flush=True)
        time.sleep(600)


globals()[case]()
check(ask("peek vram:0\n"), ["00", "ok"])
