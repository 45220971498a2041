"""Chromium, driven by Playwright against a live server."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.db import connection
from playwright.sync_api import sync_playwright

from jobs.worker import run_next
from tests.conftest import signed_in

BROWSERS = [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
]
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def browser(django_db_setup):
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        pytest.skip("browser tests need Chromium or Chrome on PATH")
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=executable)
        yield browser
        browser.close()


@pytest.fixture
def console_errors():
    """Script errors, CSP violations and failed requests. A test that expects one clears it."""
    return []


@pytest.fixture
def open_page(browser, live_server, transactional_db, console_errors):
    """Opens a page in a browser profile of its own, signed in as the given user if any."""
    contexts = []

    def note(message):
        if message.type == "error":
            console_errors.append(f"{message.text} ({message.location['url']})")

    def open_page(user=None, **options):
        options.setdefault("viewport", {"width": 1280, "height": 900})
        context = browser.new_context(base_url=live_server.url, **options)
        contexts.append(context)
        context.set_default_timeout(15_000)
        context.on("console", note)
        context.on("weberror", lambda failure: console_errors.append(str(failure.error)))
        if user is not None:
            name = settings.SESSION_COOKIE_NAME
            session = signed_in(user).cookies[name].value
            context.add_cookies([{"name": name, "value": session, "url": live_server.url}])
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert console_errors == []


@pytest.fixture
def page(open_page, administrator):
    """A page signed in as an administrator. `page.goto("/")` goes to the live server."""
    return open_page(administrator)


@pytest.fixture
def check_accessibility():
    """Fails if axe finds a WCAG 2.2 AA violation in the page as it stands, or a part of it."""

    def check(page, part=None):
        # Preloading fetches each CSS @import from the wrong folder, which fills the console.
        options = {"runOnly": WCAG_22_AA, "resultTypes": ["violations"], "preload": False}
        results = Axe().run(page, part, options=options)
        assert results.violations_count == 0, results.generate_report()

    return check


@pytest.fixture
def worker(transactional_db):
    """Runs jobs in the background as they are started, as the worker of `aida serve` does."""
    stop = threading.Event()

    def work():
        while not stop.wait(0.05):
            run_next(in_background=True)
        connection.close()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    thread.join()
