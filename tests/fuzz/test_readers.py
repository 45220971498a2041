"""Whatever a reader is given, it reads it rightly or refuses it with a message.

For longer, and with other inputs:

    AIDA_FUZZ_SECONDS=600 AIDA_TEST_SEED=7 pytest --thorough -s tests/fuzz -k spreadsheets
"""

import os
import re
import unicodedata
from contextlib import suppress
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import transaction
from lxml import etree

from descriptions.dates import Unreadable, parse_period
from descriptions.search.criteria import Criteria
from descriptions.search.engine import find, matching_pks
from exchange.date_wording import read_dates
from exchange.ead import read_ead
from exchange.iarxiu.reading.container import containers_in
from exchange.iarxiu.reading.spool import Spool
from exchange.iarxiu.reading.structure import units_of
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.limits import UnreadableFile
from safekeeping.checks import cards, trees
from safekeeping.progress import unreported
from tests.fuzz import seeds
from tests.fuzz.mutation import mutate_bytes, mutate_file, mutate_text
from tests.fuzz.running import fuzz

MARKER = re.compile(r"qz[0-9]")


@pytest.fixture(params=["briefly", pytest.param("at length", marks=pytest.mark.thorough)])
def run(request, tmp_path):
    def run(check, mutate, originals, inputs):
        how = {"seed": 0, "inputs": inputs, "seconds": 600}
        if request.param == "at length":
            seconds = float(os.environ.get("AIDA_FUZZ_SECONDS", 20))
            how = {"seed": os.environ.get("AIDA_TEST_SEED", 1), "inputs": None, "seconds": seconds}

        def make(chance):
            return mutate(chance.choice(originals), chance)

        tried, finds = fuzz(check, make, keep_in=tmp_path, **how)
        print(f"\n{request.node.name}: {tried} inputs")
        assert not finds, "\n".join(finds)

    return run


def assert_storable(texts):
    assert b"\0" not in "".join(texts).encode()


def test_dates(run):
    def check(text):
        with suppress(Unreadable):
            typed = parse_period(text)
            assert parse_period(str(typed)) == typed
        for month_first in (False, True):
            try:
                reading = read_dates(text, month_first=month_first)
            except Unreadable:
                continue
            period = reading.period
            assert parse_period(str(period)) == period
            years = re.findall(
                r"(?<![\d.])(?:1\d|20)\d\d(?!\d)", unicodedata.normalize("NFKC", text)
            )
            outside = [
                year for year in years if not period.start.year <= int(year) <= period.end.year
            ]
            assert reading.lossy or not outside, f"{text!r} is not {period}"

    run(check, lambda text, chance: mutate_text(text, seeds.DATES, chance), seeds.DATES, 1_500)


def test_spreadsheets(run, cells_of):
    def check(content):
        with suppress(UnreadableFile):
            assert_storable(cell for row in cells_of(content) for cell in row)

    run(check, mutate_file, seeds.spreadsheets(), 200)


def test_a_text_file_loses_no_word(run, cells_of):
    def check(text):
        with suppress(UnreadableFile):
            read = str(cells_of(text.encode()))
            assert set(MARKER.findall(text)) <= set(MARKER.findall(read))

    texts = [seeds.delimited(separator).decode() for separator in ";,\t|"]
    run(check, lambda text, chance: mutate_text(text, texts, chance), texts, 150)


def test_a_damaged_workbook_is_refused_or_read_as_it_was(run, cells_of):
    """Zipped ones have checksums, so there is no excuse."""
    originals = [seeds.xlsx(), seeds.ods()]
    sound = list(map(cells_of, originals))

    def check(content):
        with suppress(UnreadableFile):
            assert not content.startswith(b"PK\3\4") or cells_of(content) in sound

    run(check, mutate_bytes, originals, 150)


def test_finding_aids(run, saved):
    def check(content):
        with suppress(UnreadableFile):
            components = list(read_ead(saved(content)))
            assert all(one.parent is None or one.parent < one.ordinal for one in components)
            with suppress(etree.XMLSyntaxError):
                said = etree.fromstring(content).xpath("//*[local-name()='archdesc']//text()")
                lost = set(MARKER.findall(" ".join(said))) - set(MARKER.findall(str(components)))
                assert not lost

    run(check, mutate_file, seeds.FINDING_AIDS, 200)


def test_packages(run, saved):
    def check(content):
        with TemporaryDirectory() as scratch, suppress(UnreadableFile):
            spool = Spool(Path(scratch), len(content))
            for container in containers_in(saved(content), spool):
                for unit in units_of(container, spool):
                    assert all(one.path.is_relative_to(scratch) for one in unit.files if one.path)

    run(check, mutate_file, seeds.transfer_packages(), 150)


def test_whole_imports(run, saved, archive, settings, tmp_path):
    """Any of those files, and AIDA's own exports, as far as the database."""
    settings.MEDIA_ROOT = tmp_path / "files"
    archive.card(7, {"2.3.1": "Memòria", "1.1.4": "1"}, inside=archive.file())
    originals = [*seeds.texts()[:1], seeds.xlsx(), *seeds.FINDING_AIDS, *seeds.transfer_packages()]
    for name in ("csv", "csv", "ead", "ead3"):
        call_command(
            "export", name, "--fonds=FMC", f"-o{tmp_path}/own", stdout=StringIO(), stderr=StringIO()
        )
        originals.append((tmp_path / "own").read_bytes())
    options = Options("FMC", centre="AMDS", add_terms=True, skip_errors=True)

    def check(content):
        with suppress(ValidationError), transaction.atomic():
            report = import_inventory(saved(content), options, by=archive.by)
            assert_storable(notice.finding.message for notice in report.findings)
            assert not [*cards.CHECK.find(unreported), *trees.CHECK.find(unreported)]
            transaction.set_rollback(True)

    run(check, mutate_file, originals, 12)


def test_queries(run, archive):
    archive.card(7, {"2.3.1": "Col·lecció de l'Eixample", "1.1.4": "14"}, inside=archive.file())

    def check(query):
        criteria = Criteria.from_query(quote(query, safe="&="))
        assert Criteria.from_query(criteria.query_string()) == criteria
        with transaction.atomic():
            found = find(criteria)
            assert sorted(found.pks) == sorted(matching_pks(criteria))
            assert found.total == len(found.pks)

    run(check, lambda text, chance: mutate_text(text, seeds.QUERIES, chance), seeds.QUERIES, 80)
