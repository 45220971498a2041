"""One story, as starting the processes is most of its cost. Requests alternate between them."""

import json
import random
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from tests.conftest import PASSWORD
from tests.installation import eventually

ROWS = 2_600  # two transactions
SCAN = random.Random(1).randbytes(300_000)
CARDS = "SELECT count(*) FROM descriptions_card WHERE format >= 2"
WAITING = """
    SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event = 'advisory'
"""
# Holds an import in its second transaction, for as long as the test holds lock 7.
GATE = """
    CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF (SELECT count(*) FROM descriptions_card) > 2550 THEN
            PERFORM pg_advisory_xact_lock(7);
        END IF;
        RETURN NULL;
    END $$;
    CREATE TRIGGER gate AFTER INSERT ON descriptions_card EXECUTE FUNCTION gate();
    SELECT pg_advisory_lock(7);
"""


def inventory(count, title):
    rows = (f"2,Q1,{title}-{number},{title} {number}\n" for number in range(count))
    return ("inventari.csv", f"format,1.3.1,1.1.5,2.3.1\n{''.join(rows)}".encode())


def test_work_crosses_between_machines_and_outlives_one_of_each(cluster):
    browser = cluster.browser
    [link] = cluster.web[1].links
    secret_path = httpx.URL(link).path
    browser.get(secret_path).raise_for_status()
    account = {"username": "admin", "password1": PASSWORD, "password2": PASSWORD}
    browser.send_form(secret_path, account)
    browser.token = cluster.aida("create_token", "admin").stdout.strip()
    assert [browser.get("/ready").json()["status"] for _each in cluster.web] == ["ok", "ok"]
    eventually(lambda: "Running: 2" in browser.get("/admin/status/").text)

    card = import_through_the_wizard(browser)
    import_a_table(browser)
    scan = attach_and_read(browser, card)
    export = browser.ended(browser.api("POST", "exports/json/", json={}))
    assert [len(browser.get(export["file"]).json()) for _each in cluster.web] == [3, 3]

    failed = kill_one_of_each_at_work(cluster, card)

    assert (failed["status"], "Start it again" in failed["error"]) == ("failed", True)
    assert cluster.value(CARDS) == 3
    assert not cluster.value("SELECT count(*) FROM history_changeset WHERE status = 'running'")
    assert browser.api("GET", f"cards/{card['id']}/")["elements"]["2.3.1"] == "Acknowledged"
    status = browser.get("/admin/status/").text
    assert "Running: 1" in status and "In the last week: 1" in status
    assert browser.get(scan).content == SCAN
    assert len(browser.get(export["file"]).json()) == 3
    again = browser.ended(start_import(browser))
    assert browser.get(again["file"]).json()["created"] == ROWS

    assert browser.get("/search/?q=confidential").is_success
    log = cluster.log()
    assert not [line for line in log if line["level"] == "error"]
    keys = (browser.token, cluster.aida.env["AIDA_S3_SECRET_KEY"])
    for secret in (PASSWORD, secret_path, "confidential", *keys):
        assert secret not in json.dumps(log)
    folders = cluster.aida.folder.glob("w*/files")
    stored = [path for folder in folders for path in folder.rglob("*") if path.is_file()]
    assert all(".drafts" in path.parts for path in stored)


def import_through_the_wizard(browser):
    page = browser.settled(browser.send_form("/imports/", file=inventory(3, "Wizard")))
    page = browser.press(page, "Continue", fonds="new", code="FMC", name="Fons municipal")
    page = browser.press(browser.press(page, "Continue"), "Review the file")
    problems = page.url.join("../problems/")
    assert [browser.get(problems).content[:2] for _twice in range(2)] == [b"PK", b"PK"]
    browser.press(page, "Import 3 rows")
    return browser.api("GET", "search/?q=wizard")["results"][0]


def import_a_table(browser):
    address = "/admin/tables/term/import/?table=buildings"
    page = browser.send_form(address, file=("edificis.csv", b"Name\nCan Batllo\n"))
    assert "New: 1" in browser.press(page, "Import").text


def attach_and_read(browser, card):
    sent = browser.api("POST", f"cards/{card['id']}/files/", files={"file": ("scan.bin", SCAN)})
    address = f"/files/{sent['results'][0]['id']}/original"
    for _twice in range(2):
        assert browser.get(address).content == SCAN
    for _twice in range(2):
        part = browser.get(address, headers={"Range": "bytes=1000-1999"})
        assert (part.status_code, part.content) == (206, SCAN[1000:2000])
    return address


def start_import(browser):
    options = {"fonds": "FMC", "centre": "AMDS", "background": "true"}
    return browser.api("POST", "imports/", data=options, files={"file": inventory(ROWS, "Long")})


def kill_one_of_each_at_work(cluster, card):
    """The worker has written part of an import, and the web process is in the middle of a save."""
    browser, address = cluster.browser, f"cards/{card['id']}/"

    def retitle(title):
        version = browser.api("GET", address)["version"]
        browser.api("PATCH", address, json={"version": version, "elements": {"2.3.1": title}})

    retitle("Acknowledged")
    cluster.database.execute(GATE)
    job = start_import(browser)
    eventually(lambda: cluster.value(CARDS) > 2_000 and cluster.value(WAITING))
    started = (line for line in cluster.log() if line["message"] == "job started")
    [pid] = (line["process"] for line in started if line["job"] == job["id"])
    [worker] = (worker for worker in cluster.workers if worker.pid == pid)

    spared = cluster.web.pop()  # so that the save goes to the other
    doomed = cluster.web[0].process
    with ThreadPoolExecutor() as pool:
        saving = pool.submit(retitle, "Never acknowledged")
        eventually(lambda: cluster.value(f"{WAITING} AND application_name = 'web-1'"))
        for process in (worker, doomed):
            process.kill()
            process.wait()
        with pytest.raises(httpx.TransportError):
            saving.result()
    cluster.web.append(spared)
    cluster.database.execute("SELECT pg_advisory_unlock(7)")
    return browser.ended(job)
