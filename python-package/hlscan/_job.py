"""Runs one call in the JVM: writes the request, waits with a progress bar, reads the reply."""

import json
import queue
import shutil
import tempfile
import threading
import uuid
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from hlscan._buffers import Json, temporary_space
from hlscan._jvm import Jvm, running_jvm
from hlscan._progress import Progress
from hlscan._reply import failure, read_table
from hlscan._request import encode_options

_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Reply:
    """What a job gave back."""

    meta: Json
    tables: dict[str, pd.DataFrame]
    about: str | None


def run(function: str, options: Mapping[str, Any], known: Sequence[str] = ()) -> Reply:
    """Run one of the bridge's functions on these arguments, or raise the core's error.

    `known` has more names for the core to suggest in place of a misspelt one.
    """
    # Not TemporaryDirectory, whose finalizer would also run in a forked child.
    with temporary_space():
        folder = Path(tempfile.mkdtemp(prefix="hlscan-"))
    try:
        request: Json = {"directory": str(folder), "wrapper_options": known}
        if options:
            # Asked each time: Java then knows the folder before it holds data, and removes it if
            # a signal ends Python.
            functions = _answer(request | {"function": "describe"})["meta"]["functions"]
            request["options"] = encode_options(options, functions[function]["options"], folder)
        reply = _answer(request | {"function": function})
        tables = {name: read_table(table) for name, table in reply.get("tables", {}).items()}
        return Reply(reply.get("meta", {}), tables, reply.get("about"))
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _answer(request: Json) -> Json:
    reply = _Job(json.dumps(request)).wait()
    if reply["state"] == "failed":
        raise failure(reply)
    return reply


class _Job:
    """Talks to Java from a thread of its own, so that Ctrl-C never lands inside a py4j call."""

    def __init__(self, request: str) -> None:
        self._request = request
        self._accepted = False
        self._abandoned = threading.Event()
        self._states: queue.SimpleQueue[Json | BaseException] = queue.SimpleQueue()

    def wait(self) -> Json:
        """Start the job and return its last state. Any exception here cancels it."""
        worker = threading.Thread(target=self._work, name="hlscan-job", daemon=True)
        try:
            worker.start()
            with closing(Progress()) as progress:
                while True:
                    state = self._states.get()
                    if isinstance(state, BaseException):
                        raise state
                    if state["state"] != "running":
                        return state
                    progress.show(state.get("stage"), state.get("fraction"))
        finally:
            self._abandoned.set()
            if worker.is_alive():
                worker.join(timeout=8 * _POLL_SECONDS)

    def _work(self) -> None:
        try:
            jvm = running_jvm()
            try:
                self._converse(jvm)
            except RuntimeError:
                if self._accepted or jvm.process.poll() is None:
                    raise
                # It was dying as the call began, through no fault of this job.
                self._converse(running_jvm())
        except BaseException as error:
            self._states.put(error)

    def _converse(self, jvm: Jvm) -> None:
        name = uuid.uuid4().hex
        if self._abandoned.is_set():
            return
        with jvm.connect() as bridge:
            state = json.loads(bridge("start", name, self._request))
            self._accepted = True
            while state["state"] == "running" and not self._abandoned.is_set():
                self._states.put(state)
                state = json.loads(bridge("poll", name, int(1000 * _POLL_SECONDS)))
            self._states.put(state)
            bridge("release", name)
        if state["state"] == "running":
            # Java stops only between features, and one feature can take minutes.
            jvm.stop_if_unused()
