import os
import signal
import socket
from pathlib import Path

import pytest

from tests.conftest import PASSWORD
from tests.installation import eventually


def children(pid):
    threads = Path(f"/proc/{pid}/task")
    if not threads.exists():
        pytest.skip("needs Linux's /proc")
    return [int(child) for file in threads.glob("*/children") for child in file.read_text().split()]


def is_alive(pid):
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def test_the_first_start_leads_to_an_administrator(aida):
    with aida.serve() as server:
        assert server.address.startswith("http://127.0.0.1:")
        assert "no administrator yet" in server.get("/").text
        assert server.get("/static/css/aida.css").status == 200
        assert server.get("/static/admin/css/base.css").status == 200
        assert server.get("/static/fonts/SourceSansPro-Regular.otf").status == 200
        assert "There is no such page" in server.get("/nothing-here/").text  # DEBUG is off
        stranger = server.get("/accounts/sign-in/", headers={"Host": "arxiu.example.org"})
        assert stranger.status == 400 and "AIDA_ALLOWED_HOSTS" in stranger.text

        [link] = server.links
        server.submit(link, username="admin", password1=PASSWORD, password2=PASSWORD)
        assert server.get("/admin/").url.endswith("/admin/")
        assert server.get(link).status == 403

        [worker] = eventually(lambda: children(server.process.pid))
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0
        assert not is_alive(worker)
        assert "Traceback" not in server.process.stderr.read()

    with aida.serve(AIDA_ALLOWED_HOSTS="arxiu.example.org") as server:
        assert server.links == []
        assert server.get("/accounts/sign-in/", headers={"Host": "arxiu.example.org"}).status == 200
    assert server.process.returncode == 0  # after SIGTERM


def test_the_worker_is_restarted_and_never_outlives_the_server(aida):
    with aida.serve() as server:
        [first] = eventually(lambda: children(server.process.pid))
        os.kill(first, signal.SIGKILL)
        [second] = eventually(lambda: set(children(server.process.pid)) - {first})
        server.process.kill()
        eventually(lambda: not is_alive(second))


def test_a_taken_port_is_named(aida):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = aida("serve", "--port", port, check=False)
    assert done.returncode == 1
    assert f"Port {port}" in done.stderr and "--port" in done.stderr


def test_behind_a_tls_proxy_cookies_are_secure(aida):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    proxy = {"AIDA_URL": "https://arxiu.example.org", "AIDA_TRUSTED_PROXY": "127.0.0.1"}
    with aida.serve("--port", port, **proxy) as server:
        assert server.links[0].startswith("https://arxiu.example.org/accounts/set-up/")
        page = server.get(
            f"http://127.0.0.1:{port}/accounts/sign-in/",
            headers={"Host": "arxiu.example.org", "X-Forwarded-Proto": "https"},
        )
    assert page.status == 200
    assert "Secure" in page.headers["Set-Cookie"]
    assert "max-age" in page.headers["Strict-Transport-Security"]


def test_the_demo_is_filled_once_and_kept_apart(aida):
    count = "from descriptions.models import Card; print(Card.objects.count())"
    counts = []
    for _start in range(2):
        with aida.serve("--demo") as server:
            home = server.get(server.links[0])
            assert home.url == server.address and "Demo archive." in home.text
        counts.append(int(aida("shell", "--no-imports", "-c", count, AIDA_DEMO="1").stdout))
    assert counts[0] == counts[1] > 150
    assert [path.name for path in aida.data_dir.iterdir()] == ["demo"]
    assert (aida.data_dir / "demo" / "aida.sqlite3").exists()
