"""Runs `sh -c COMMAND` on a pseudo-terminal: pty-relay.py ROWS COLUMNS COMMAND.

Standard input has one order a line, `keys HEX` or `size ROWS COLUMNS`, and its end hangs up.
Standard output gets what the command writes. The exit status is the command's.
"""
import fcntl
import os
import select
import signal
import struct
import sys
import termios


def set_size(rows, columns):
    fcntl.ioctl(master, termios.TIOCSWINSZ, struct.pack("HHHH", int(rows), int(columns), 0, 0))


def pass_output():
    try:
        sys.stdout.buffer.write(os.read(master, 65536))
        sys.stdout.buffer.flush()
        return True
    except BlockingIOError:
        return False


# The slave stays open here, so that the terminal outlives any one program on it.
master, slave = os.openpty()
set_size(*sys.argv[1:3])
woken, wake = os.pipe()
os.set_blocking(wake, False)
signal.set_wakeup_fd(wake)
signal.signal(signal.SIGCHLD, lambda *_: None)

child = os.fork()
if child == 0:
    os.setsid()
    fcntl.ioctl(slave, termios.TIOCSCTTY, 0)
    for descriptor in range(3):
        os.dup2(slave, descriptor)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    os.execv("/bin/sh", ["sh", "-c", sys.argv[3]])

os.set_blocking(master, False)
orders = keys = b""
while True:
    readable, writable, _ = select.select([0, master, woken], [master] if keys else [], [])
    if master in readable:
        pass_output()
    if writable:
        keys = keys[os.write(master, keys) :]
    if 0 in readable:
        more = os.read(0, 65536)
        if not more:
            sys.exit(129)
        *lines, orders = (orders + more).split(b"\n")
        for name, *values in (line.decode().split() for line in lines):
            if name == "size":
                set_size(*values)
            else:
                keys += bytes.fromhex("".join(values))
    if woken in readable:
        os.read(woken, 1)
        ended, status = os.waitpid(child, os.WNOHANG)
        if ended:
            while pass_output():
                pass
            code = os.waitstatus_to_exitcode(status)
            sys.exit(code if code >= 0 else 128 - code)
