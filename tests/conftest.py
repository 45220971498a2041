import gc
import os

import pytest
from django.apps import apps
from django.db import connection
from django.db.models.signals import post_migrate
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from accounts.models import Role, User
from tests.installation import ROOT, Installation, fresh_database_url

PASSWORD = "lligall-de-prova"

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
hypothesis_settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="run the long tests, and no others")


def pytest_collection_modifyitems(config, items):
    wanted, others = [], []
    for item in items:
        is_long = bool(item.get_closest_marker("thorough"))
        (wanted if is_long == config.getoption("thorough") else others).append(item)
    config.hook.pytest_deselected(items=others)
    items[:] = wanted


def pytest_itemcollected(item):
    databases = {"db", "transactional_db", "django_db_setup", "aida"}
    if item.get_closest_marker("django_db") or not databases.isdisjoint(item.fixturenames):
        item.add_marker(pytest.mark.database)


def pytest_collection_finish():
    """What is loaded by now lives to the end, so the cycle collector need not scan it again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


def fail_if_skipped_in_ci(report):
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"With CI=true a skip is a failure. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_if_skipped_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return fail_if_skipped_in_ci((yield))


@pytest.fixture(scope="session")
def shared():
    """The folder of real samples, schemas and the method's tables, beside the checkout."""
    folder = ROOT.parent / "shared"
    if not (folder / "method").is_dir():
        pytest.skip("needs the samples and schemas in ../shared")
    return folder


def start_afresh(**signal):
    from tables.loading import load_tables

    if "descriptions_search" in connection.introspection.table_names():
        with connection.cursor() as cursor:
            cursor.execute("DELETE FROM descriptions_search")
    load_tables()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """Every test starts with the support tables loaded and nothing in the search index."""
    with django_db_blocker.unblock():
        start_afresh()
    # The flush that ends a transactional test sends this signal, once per app.
    post_migrate.connect(start_afresh, sender=apps.get_app_config("tables"))


@pytest.fixture(autouse=True)
def language_does_not_leak():
    yield
    translation.deactivate()


@pytest.fixture
def centre(db):
    from tables.models import Term

    return Term.objects.get(table="centres", code__endswith="/AMDS")


@pytest.fixture
def administrator(db):
    return User.objects.create_user("administrator", PASSWORD, role=Role.ADMINISTRATOR)


@pytest.fixture
def archivist(centre):
    user = User.objects.create_user("archivist", PASSWORD, role=Role.ARCHIVIST)
    user.centres.add(centre)
    return user


@pytest.fixture
def reader(db):
    return User.objects.create_user("reader", PASSWORD, role=Role.READER)


def signed_in(user):
    client = Client()
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return client


@pytest.fixture
def administrator_client(administrator):
    return signed_in(administrator)


@pytest.fixture
def archivist_client(archivist):
    return signed_in(archivist)


@pytest.fixture
def reader_client(reader):
    return signed_in(reader)


@pytest.fixture
def aida(tmp_path):
    """Runs real `aida` commands on a new data folder and a new database of the kind under test."""
    with fresh_database_url() as url:
        yield Installation(tmp_path, url)


@pytest.fixture
def archive(db):
    from tests.archive import Archive

    return Archive()
