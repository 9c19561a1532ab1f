"""The JVM starts when needed, serves only its own process, and never outlives it."""

import logging
import os
import signal
import socket
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from py4j.java_gateway import GatewayConnection, GatewayParameters
from py4j.protocol import Py4JError

from hlscan import _job, _jvm, _progress, hl_estimate, hl_report, hl_test
from hlscan._jvm import running_jvm
from tests.support import eventually, run_python, start_python

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses signals and fork")


def has_ended(pid: int) -> bool:
    try:
        return bool(psutil.Process(pid).status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return True


def long_job() -> None:
    """Compute for minutes."""
    values = np.random.default_rng(5).normal(size=(100, 20_000))
    hl_test(values[:50], values[50:], method="paper", draws=20_000, threads=1)


def is_idle(pid: int) -> bool:
    return bool(psutil.Process(pid).cpu_percent(interval=0.5) < 5)


def test_it_listens_on_loopback_only_and_wants_its_token() -> None:
    jvm = running_jvm()
    sockets = psutil.Process(jvm.process.pid).net_connections()
    addresses = {each.laddr.ip.removeprefix("::ffff:") for each in sockets}
    assert addresses == {"127.0.0.1"}
    stranger = GatewayConnection(GatewayParameters(port=jvm.parameters.port, auth_token="guess"))
    with pytest.raises(Py4JError, match="authenticate"):
        stranger.start()
    assert jvm.parameters.auth_token not in " ".join(psutil.Process(jvm.process.pid).cmdline())


def test_threads_get_their_own_answers() -> None:
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda k: hl_estimate([k, k + 2]), range(100)))
    assert answers == [k + 1 for k in range(100)]


def press_ctrl_c_during_a_long_job() -> None:
    def press(_: object, stage: str | None, fraction: float | None) -> None:
        if fraction is not None:
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_progress.Progress, "show", press)
        with pytest.raises(KeyboardInterrupt):
            long_job()


def test_ctrl_c_stops_the_computation_and_leaves_the_package_usable(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    pid = running_jvm().process.pid
    # A terminal signals a whole process group.
    assert os.getpgid(pid) != os.getpgid(0)
    press_ctrl_c_during_a_long_job()
    assert eventually(lambda: has_ended(pid))
    assert list(tmp_path.iterdir()) == []
    assert hl_estimate([1, 3]) == 2


def test_ctrl_c_cancels_only_its_own_job() -> None:
    jvm = running_jvm()
    with jvm.connect() as other_thread:
        other_thread("start", "other", '{"function": "describe", "options": {}}')
        press_ctrl_c_during_a_long_job()
        assert eventually(lambda: is_idle(jvm.process.pid))
        assert '"done"' in other_thread("poll", "other", 60_000)
        other_thread("release", "other")


def test_a_death_is_explained_and_the_next_call_starts_anew(
    monkeypatch: pytest.MonkeyPatch, caplog: pytest.LogCaptureFixture
) -> None:
    with monkeypatch.context() as patch:
        process = running_jvm().process
        patch.setattr(_progress.Progress, "show", lambda *_: process.kill())
        with pytest.raises(RuntimeError, match="Java process ended with status -9"):
            long_job()
    assert hl_estimate([1, 3]) == 2
    running_jvm().process.kill()
    assert hl_estimate([1, 3]) == 2
    assert not [record for record in caplog.records if record.name == logging.root.name]


def test_starting_a_job_twice_runs_it_once() -> None:
    request = '{"function": "%s", "options": {}}'
    with running_jvm().connect() as bridge:
        bridge("start", "twice", request % "describe")
        first = bridge("poll", "twice", 60_000)
        assert bridge("start", "twice", request % "example") == first
        bridge("release", "twice")


def test_calls_leave_no_sockets_open() -> None:
    for _ in range(20):
        _job.run("describe", {})
    ours = psutil.Process()
    assert eventually(lambda: all(c.type != socket.SOCK_STREAM for c in ours.net_connections()))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_child_processes_get_their_own_answers(method: str) -> None:
    output = run_python(
        f"""
        import multiprocessing
        from hlscan import hl_estimate

        def centre(k):
            from hlscan._jvm import running_jvm
            return hl_estimate([k, k + 2]), running_jvm().process.pid

        if __name__ == "__main__":
            _, own = centre(0)
            with multiprocessing.get_context("{method}").Pool(2) as pool:
                answers, jvms = zip(*pool.map(centre, range(60), chunksize=1))
            assert answers == tuple(range(1, 61))
            assert own not in jvms
            assert centre(5) == (6, own)
            print(*set(jvms))
        """,
        PYTHONWARNINGS="ignore::DeprecationWarning",
    )
    assert eventually(lambda: all(has_ended(int(pid)) for pid in output.split()))


def test_a_forked_child_neither_harms_the_jvm_nor_keeps_it_alive() -> None:
    script = """
        import gc, os, sys, time
        import hlscan, psutil
        from hlscan._jvm import running_jvm
        assert not psutil.Process().children(), "importing must not start Java"

        jvm = running_jvm()
        talk = jvm.connect()
        bridge = talk.__enter__()
        if (child := os.fork()) == 0:
            del jvm, bridge, talk
            gc.collect()
            sys.exit()  # with atexit handlers
        os.waitpid(child, 0)
        assert bridge("release", "any") is not None and running_jvm() is jvm

        if os.fork() > 0:
            print(jvm.process.pid, flush=True)
        time.sleep(300)
    """
    with start_python(script, PYTHONWARNINGS="ignore::DeprecationWarning") as python:
        try:
            assert python.stdout is not None
            line = python.stdout.readline()
            assert line.strip().isdigit(), line
            python.kill()
            assert eventually(lambda: has_ended(int(line)))
        finally:
            os.killpg(python.pid, signal.SIGKILL)


def test_a_full_heap_says_how_to_raise_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_jvm, "_jvm", None)
    # A collector of the user's choice, and chatter on standard output, must not get in the way.
    monkeypatch.setenv("HLSCAN_JAVA_OPTS", "-Xmx32m -XX:+UseSerialGC -Xlog:gc*:stdout")
    try:
        with pytest.raises(MemoryError, match="HLSCAN_JAVA_OPTS"):
            hl_estimate(np.zeros(8_000_000))
        assert hl_estimate([1, 3]) == 2
    finally:
        _jvm.stop_jvm()


def test_a_bad_flag_is_quoted(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("HLSCAN_JAVA_OPTS", "-Xmx8gigs")
    with pytest.raises(RuntimeError, match=r"(?s)HLSCAN_JAVA_OPTS.*Invalid maximum heap size"):
        _jvm.Jvm()


def test_the_bar_shows_on_a_terminal_and_in_a_notebook_only(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    def shown() -> str:
        progress = _progress.Progress()
        progress.show("Testing", 0.25)
        progress.close()
        return capsys.readouterr().err

    with monkeypatch.context() as patch:
        patch.setattr(sys.stderr, "isatty", lambda: True)
        patch.setattr(_progress, "QUIET_SECONDS", 1000)
        assert shown() == ""
        patch.setattr(_progress, "QUIET_SECONDS", 0)
        assert "Testing  25%" in shown()
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    assert shown() == ""
    monkeypatch.setattr(_progress, "_in_notebook", lambda: True)
    monkeypatch.setattr(_progress, "find_spec", lambda _: None)
    assert "Testing  25%" in shown()


def test_file_names_need_no_locale() -> None:
    Path("é.csv").write_text("a\n1\n3\n")
    script = "import hlscan; print(hlscan.hl_estimate('é.csv').tolist())"
    assert run_python(script, LC_ALL="C", PYTHONWARNINGS="ignore") == "[2.0]"
    unknown = {"LC_ALL": "", "LC_CTYPE": "", "LANG": "xx_XX.UTF-8"}
    assert run_python(script, PYTHONWARNINGS="ignore", **unknown) == "[2.0]"


def test_the_token_stays_out_of_the_log(caplog: pytest.LogCaptureFixture) -> None:
    with caplog.at_level(logging.DEBUG, logger="py4j"):
        hl_estimate([1, 3])
    assert "org.hlscan.bridge.Bridge" in caplog.text
    assert running_jvm().parameters.auth_token not in caplog.text


def test_a_call_does_not_load_jacksons_slow_mapper(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_jvm, "_jvm", None)
    monkeypatch.setenv("HLSCAN_JAVA_OPTS", "-Xlog:class+load:file=classes")
    try:
        hl_report(hl_test(np.arange(9.0)), "report.html")
    finally:
        _jvm.stop_jvm()
    assert "StoredResult" in Path("classes").read_text()
    assert "jackson.databind" not in Path("classes").read_text()


def test_a_full_temporary_folder_is_explained() -> None:
    # A limit on the size of files stands in for a full disk, and Java inherits it.
    script = """
        import resource, numpy, hlscan
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))
        for call in (lambda: hlscan.hl_estimate(numpy.zeros(9000)), hlscan.hl_example):
            try:
                call()
            except OSError as error:
                print(error)
    """
    messages = run_python(script, TMPDIR=str(Path.cwd())).splitlines()
    assert len(messages) == 2
    assert all(str(Path.cwd()) in message and "set TMPDIR" in message for message in messages)


def test_sigterm_leaves_no_data_in_the_temporary_folder(tmp_path: Path) -> None:
    # It comes before Java is given the request that names the files.
    script = """
        import os, signal, hlscan
        from hlscan._buffers import Buffers

        def write(*arguments, write=Buffers.write):
            print(os.path.getsize(write(*arguments)["file"]), flush=True)
            os.kill(os.getpid(), signal.SIGTERM)

        Buffers.write = write
        hlscan.hl_estimate([1, 3])
    """
    with start_python(script, TMPDIR=str(tmp_path)) as python:
        assert python.communicate()[0].strip() == "16"
    assert python.returncode == -signal.SIGTERM
    assert eventually(lambda: not list(tmp_path.glob("hlscan-*")))


def test_it_answers_where_the_system_refuses_to_acknowledge_at_once(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    monkeypatch.setattr(socket, "TCP_QUICKACK", 9999, raising=False)
    values = np.arange(12.0).reshape(6, 2)
    assert list(hl_test(values + 1, values)["estimate"]) == [1, 1]
