import pytest

pytest.register_assert_rewrite("tests.faults.machine", "tests.faults.rehearsal")


@pytest.fixture(scope="session")
def rehearsal(tmp_path_factory):
    """On the kind of database under test."""
    from tests.faults.rehearsal import rehearsal_in
    from tests.installation import Installation, fresh_database_url

    folder = tmp_path_factory.mktemp("rehearsal")
    with fresh_database_url() as url, rehearsal_in(Installation(folder, url)) as rehearsal:
        yield rehearsal
