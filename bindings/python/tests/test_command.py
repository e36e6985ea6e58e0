"""The command that the wheel brings."""

import json
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path
from subprocess import PIPE

import pytest
import spanmark

SCRIPT = str(Path(sysconfig.get_path("scripts"), "spanmark"))

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's signals and limits")


@pytest.fixture(params=[[SCRIPT], [sys.executable, "-m", "spanmark"]], ids=["script", "module"])
def command(
    request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> list[str]:
    monkeypatch.chdir(tmp_path)
    return request.param


def run(command: list[str], *arguments: str | bytes, text: str = "") -> tuple[int, str, str]:
    done = subprocess.run([*command, *arguments], input=text.encode(), capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def in_shell(script: str, command: list[str]) -> list[str]:
    return ["sh", "-c", script, "sh", *command]


def test_it_converts(command: list[str]) -> None:
    assert run(command, "-d", "gfm", text="_é_") == (0, "<p><em>é</em></p>\n", "")


def test_it_knows_its_name_and_version(command: list[str]) -> None:
    assert run(command, "--version") == (0, f"spanmark {spanmark.__version__}\n", "")
    assert "Usage: spanmark " in run(command, "--help")[1]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["links", "-"], 1, "missing-anchor"),
        (["missing.md"], 2, "error: missing.md"),
        (["--no-such-flag"], 2, "--no-such-flag"),
    ],
)
def test_the_exit_status(
    command: list[str], arguments: list[str], status: int, message: str
) -> None:
    ended, output, errors = run(command, *arguments, text="[a](#b)")
    assert ended == status
    assert message in output + errors


@on_linux
def test_a_file_name_need_not_be_unicode(command: list[str]) -> None:
    with open(b"\xff.md", "w") as file:
        file.write("a")
    assert run(command, b"\xff.md") == (0, "<p>a</p>\n", "")


def test_a_closed_pipe_ends_it_quietly(command: list[str]) -> None:
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        process.stdin.write(b"a\n\n" * 100_000)
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@on_linux
def test_closed_streams_are_empty_ones(command: list[str]) -> None:
    Path("a.md").write_text("a")
    assert run(in_shell('exec "$@" a.md -o a.html <&- >&- 2>&-', command)) == (0, "", "")
    assert Path("a.html").read_text() == "<p>a</p>\n"
    assert run(in_shell('exec "$@" <&-', command)) == (0, "", "")


@on_linux
@pytest.mark.parametrize(
    ("action", "status"), [(signal.SIG_DFL, -signal.SIGINT), (signal.SIG_IGN, 0)]
)
def test_ctrl_c_ends_it_unless_its_parent_ignores_that(
    command: list[str], action: signal.Handlers, status: int
) -> None:
    with subprocess.Popen(
        [*command, "-o", "a.html"],
        stdin=PIPE,
        stderr=PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, action),
    ) as process:
        # More than a pipe holds, so this returns only once the command is reading.
        process.stdin.write(b"a" * 2**21)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        if status:
            process.wait(timeout=30)
        assert (process.communicate()[1], process.returncode) == (b"", status)


@on_linux
def test_exhausted_memory_is_reported(command: list[str]) -> None:
    with open("large.md", "w") as file:
        file.truncate(250_000_000)
    status, _, errors = run(in_shell('ulimit -v 200000; exec "$@" large.md', command))
    assert (status, errors.split(";")[0]) == (2, "error: out of memory")


def test_the_language_server_answers_while_its_input_is_open(command: list[str]) -> None:
    with subprocess.Popen([*command, "lsp"], stdin=PIPE, stdout=PIPE) as server:

        def send(method: str, **fields: object) -> None:
            body = json.dumps({"jsonrpc": "2.0", "method": method, **fields}).encode()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            server.stdin.flush()

        def receive(key: str, value: object) -> dict[str, object]:
            while True:
                length, _ = server.stdout.readline().split()[1], server.stdout.readline()
                if (message := json.loads(server.stdout.read(int(length)))).get(key) == value:
                    return message

        send("initialize", id=1, params={"capabilities": {}, "rootUri": Path.cwd().as_uri()})
        receive("id", 1)
        send("initialized", params={})
        file = {"uri": (Path.cwd() / "a.md").as_uri(), "languageId": "markdown", "version": 1}
        send("textDocument/didOpen", params={"textDocument": {**file, "text": "[a](#b)"}})
        published = receive("method", "textDocument/publishDiagnostics")["params"]
        assert [it["code"] for it in published["diagnostics"]] == ["missing-anchor"]
        send("shutdown", id=2)
        receive("id", 2)
        send("exit")
        assert server.wait(timeout=30) == 0
