"""Owns the folder and the processes of one solve, and outlives Uzawa Studio to clear them away.

It prints the folder, reads the command to run there as a line of JSON, and prints how that ended. All is cleared
once its standard input closes, which happens however Uzawa Studio ends.
"""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading

from locate import find_petsc4py

GRACE_SECONDS = 2


def tell(**message: object) -> None:
    with contextlib.suppress(OSError):
        os.write(sys.stdout.fileno(), f"\nsupervisor {json.dumps(message)}\n".encode())


def end(launcher: subprocess.Popen) -> None:
    """Asks first, so that the launcher can end ranks that are out of our reach."""
    if os.name == "nt":
        launcher.terminate()
        launcher.wait()
        return
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(launcher.pid, signal.SIGTERM)
        with contextlib.suppress(subprocess.TimeoutExpired):
            launcher.wait(GRACE_SECONDS)
        os.killpg(launcher.pid, signal.SIGKILL)


def supervise(folder: str) -> None:
    tell(folder=folder)
    command = sys.stdin.buffer.readline()
    if not command:
        return
    try:
        launcher = subprocess.Popen(json.loads(command), cwd=folder, stdin=subprocess.DEVNULL, start_new_session=True)
    except OSError as error:
        tell(unlaunched=error.strerror)
        return
    try:
        threading.Thread(target=lambda: tell(status=launcher.wait()), daemon=True).start()
        sys.stdin.buffer.read()
    finally:
        end(launcher)


def main() -> None:
    if not find_petsc4py():
        sys.exit("it has no petsc4py")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with tempfile.TemporaryDirectory(prefix="uzawa-petsc-") as folder:
        supervise(folder)


if __name__ == "__main__":
    main()
