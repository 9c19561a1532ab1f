"""The JVM's life: started on first use, one for each Python process, and ended with it."""

import atexit
import logging
import os
import re
import socket
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import IO, Any, cast

from py4j import protocol
from py4j.java_gateway import GatewayConnection, GatewayParameters, find_jar_path

from hlscan._runtime import OPTIONS_VARIABLE, core_jar, java_command, java_environment

_BRIDGE = "org.hlscan.bridge.Bridge"


_tokens: set[str] = set()


def _has_no_token(record: logging.LogRecord) -> bool:
    message = record.getMessage()
    return not any(token in message for token in _tokens.copy())


# At the level DEBUG, py4j logs every command that it sends, and the first one is the token.
logging.getLogger("py4j.java_gateway").addFilter(_has_no_token)


class _Acknowledging:
    """Reads answers, and has Linux acknowledge their parts at once.

    py4j's server sends a long answer in parts, and waits for the first to be acknowledged, which
    the system would put off for 40 ms. The option lasts only until the next command.
    """

    def __init__(self, stream: IO[bytes], source: socket.socket) -> None:
        self._stream = stream
        self._source = source
        self.close = stream.close

    def readline(self) -> bytes:
        if sys.platform == "linux":
            # It only saves time, so a kernel that lacks the option must not fail the call.
            with suppress(OSError):
                self._source.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        return self._stream.readline()


class Jvm:
    """A child JVM that serves py4j on loopback, to callers that know its token."""

    def __init__(self) -> None:
        self._output: deque[str] = deque(maxlen=20)
        self._connections: set[GatewayConnection] = set()
        self._admission = threading.Lock()
        # py4j's launch_gateway runs this same server, but takes the first line of output for the
        # port, and so fails on any warning that the JVM prints as it starts.
        self.process = subprocess.Popen(
            [
                *java_command(),
                *("-classpath", os.pathsep.join([_py4j_jar(), str(core_jar())])),
                *("py4j.GatewayServer", "--die-on-broken-pipe", "--enable-auth", "0"),
            ],
            env=java_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            # An unbuffered pipe has no lock that a fork could copy while it is held.
            bufsize=0,
            # Ctrl-C is Python's to handle, since the JVM may be serving other threads.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._stdin = cast(IO[bytes], self.process.stdin)
        self._stdout = cast(IO[bytes], self.process.stdout)
        try:
            port = self._read_until(r"\d{1,5}")
            token = self._read_until(r"[A-Za-z0-9+/=]{32,}")
        except BaseException:
            self.stop()
            self._stdout.close()
            raise
        _tokens.add(token)
        self.parameters = GatewayParameters(port=int(port), auth_token=token)
        self._reader = threading.Thread(target=self._drain, name="hlscan-jvm-output", daemon=True)
        self._reader.start()

    @contextmanager
    def connect(self) -> Iterator[Callable[..., Any]]:
        """Open a connection, as a function that calls one of the bridge's methods by name.

        py4j's pooled client is left aside: it resends a command after an empty reply, logs to
        the user's root logger, and shares its sockets with forked children.
        """
        connection = GatewayConnection(self.parameters)
        with self._admission:
            self._connections.add(connection)
        try:
            connection.start()
            connection.stream = _Acknowledging(connection.stream, connection.socket)
            yield partial(_call, connection)
        except protocol.Py4JError as error:
            raise RuntimeError(self._explain(error)) from None
        finally:
            if connection.is_connected:
                connection.close()
            connection.socket.close()
            self._connections.discard(connection)

    def stop(self) -> None:
        """End the process, after a moment in which it can remove a half-written file."""
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(timeout=0.1)
        self.process.kill()
        self.process.wait()
        self._stdin.close()

    def stop_if_unused(self) -> None:
        """End the process, unless it is serving another thread."""
        with self._admission:
            if not self._connections:
                self.stop()

    def disown(self) -> None:
        """In a forked child, let go of the parent's JVM without disturbing it."""
        # The JVM lives while any copy of this pipe is open.
        self._stdin.close()
        self._stdout.close()
        for connection in self._connections:
            # A plain close would shut the socket down for the parent too.
            with suppress(OSError):
                os.close(connection.socket.detach())
        # Otherwise Popen warns, when it is collected, that its process is still running.
        self.process.returncode = 0

    def _read_until(self, pattern: str) -> str:
        for line in self._lines():
            if re.fullmatch(pattern, line):
                return line
            self._output.append(line)
        raise RuntimeError(
            f"Java did not start. Check the flags in {OPTIONS_VARIABLE} and JAVA_TOOL_OPTIONS."
            + self._last_words()
        )

    def _drain(self) -> None:
        # A pipe that nobody reads fills up and stops the JVM.
        with self._stdout:
            for line in self._lines():
                self._output.append(line)

    def _lines(self) -> Iterator[str]:
        return (line.decode(errors="replace").strip() for line in self._stdout)

    def _explain(self, error: Exception) -> str:
        try:
            status = self.process.wait(timeout=1)
        except subprocess.TimeoutExpired:
            return f"hlscan could not talk to its Java process: {error}{self._last_words()}"
        self._reader.join(timeout=1)
        return (
            f"hlscan's Java process ended with status {status}; the system may have run out of "
            f"memory. The next call starts a new one.{self._last_words()}"
        )

    def _last_words(self) -> str:
        return "\n".join([" Java said:", *self._output.copy()]) if self._output else ""


def _call(connection: GatewayConnection, method: str, *arguments: str | int) -> Any:
    command = (
        f"{protocol.CALL_COMMAND_NAME}{protocol.STATIC_PREFIX}{_BRIDGE}\n{method}\n"
        + "".join(protocol.get_command_part(argument) for argument in arguments)
        + protocol.END_COMMAND_PART
    )
    answer = connection.send_command(command)
    if protocol.is_error(answer)[0]:
        # The bridge reports failures in its replies, so this is a broken installation.
        raise protocol.Py4JError(f"{method} failed ({protocol.unescape_new_line(answer[2:])})")
    return protocol.get_return_value(answer, None)


def _py4j_jar() -> str:
    # The installer's record comes first: py4j's own search starts in the working directory.
    with suppress(metadata.PackageNotFoundError):
        for file in metadata.files("py4j") or []:
            if file.suffix == ".jar" and Path(str(file.locate())).exists():
                return str(file.locate())
    if jar := find_jar_path():
        return str(jar)
    raise RuntimeError("py4j was installed without its jar. Run `pip install -I py4j`.")


_lock = threading.Lock()
_jvm: Jvm | None = None


def running_jvm() -> Jvm:
    """Return this process's JVM, starting one if there is none or it has died."""
    global _jvm
    with _lock:
        if _jvm is not None and _jvm.process.poll() is not None:
            stop_jvm()
        if _jvm is None:
            _jvm = Jvm()
        return _jvm


@atexit.register
def stop_jvm() -> None:
    """End this process's JVM, if it has one."""
    global _jvm
    jvm, _jvm = _jvm, None
    if jvm is not None:
        jvm.stop()


def _start_afresh_in_child() -> None:
    # Children that shared their parent's JVM would read each other's answers.
    global _jvm, _lock
    if _jvm is not None:
        _jvm.disown()
    _jvm, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    # A fork waits for a JVM that is starting, whose pipe the child could not find to close.
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_start_afresh_in_child,
    )
