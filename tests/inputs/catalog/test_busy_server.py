import threading
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest
from oracles import save

from fdcuts_cli.graphs.generators import mycielski
from fdcuts_cli.inputs.catalog import download

NOW = 1_700_000_000


@pytest.fixture
def server(monkeypatch):
    """Gives its `refusals`, each a status and a Retry-After, and then myciel3. Nobody sleeps."""
    state = SimpleNamespace(refusals=[], waits=[])
    body = Path(save(mycielski(3))).read_bytes()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, retry_after = state.refusals.pop(0) if state.refusals else (200, None)
            self.send_response(status)
            if retry_after:
                self.send_header("Retry-After", retry_after)
            self.end_headers()
            self.wfile.write(body if status == 200 else b"")

        def log_message(self, *_):
            pass

    monkeypatch.setattr(
        download, "time", SimpleNamespace(time=lambda: NOW, sleep=state.waits.append)
    )
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        threading.Thread(target=http.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("FDCUTS_MIRROR", f"http://127.0.0.1:{http.server_port}")
        yield state
        http.shutdown()


@pytest.mark.parametrize(
    ("refusals", "waits"),
    [
        ([(429, "7")], [7]),
        ([(503, formatdate(NOW + 30, usegmt=True))], [30]),
        ([(429, formatdate(NOW - 30, usegmt=True))], [0]),
        ([(429, None), (503, "soon"), (429, "-3")], [1, 2, 4]),
    ],
)
def test_a_busy_server_is_waited_for(fdcuts, server, refusals, waits):
    server.refusals += refusals
    assert f"trying again in {waits[0]} s" in fdcuts("instances fetch myciel3").stderr
    assert (server.waits, Path("cache/myciel3.col").exists()) == (waits, True)


@pytest.mark.parametrize(
    ("retry_after", "waits"), [("3600", []), ("50", [50, 50]), ("1", [1, 1, 1, 1])]
)
def test_waiting_is_bounded_and_ends_the_other_downloads(fdcuts, server, retry_after, waits):
    server.refusals += [(429, retry_after)] * 20
    errors = fdcuts("instances fetch myciel3 jean", status=1).stderr
    assert f"busy (HTTP 429); try again in {int(retry_after):,} s" in errors
    assert (server.waits, len(server.refusals)) == (waits, 19 - len(waits))


def test_other_refusals_are_not_tried_again(fdcuts, server):
    server.refusals.append((404, "1"))
    fdcuts("instances fetch myciel3", status=1)
    assert server.waits == []
