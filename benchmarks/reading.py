"""Reading files, each beside a bare reader of the same file: python -m benchmarks.reading"""

import argparse
import csv
import multiprocessing
import random
import re
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from xml.parsers import expat

import django
import openpyxl
import xlsxwriter

from benchmarks.scratch import scratch_archive
from exchange.sheets import open_workbook

Reader = Callable[[Path], Iterable[object]]

COLUMNS = 20
WORDS = ("actes", "llicència", "obres", "plànol", "carrer", "comissió", "padró", "d'aigües")


def made_up_rows(count: int) -> Iterator[list[str | int]]:
    """Five texts that never repeat, two numbers and thirteen terms."""
    chance = random.Random(1)
    for number in range(count):
        texts = [f"{' '.join(chance.choices(WORDS, k=5))} {number}.{each}" for each in range(5)]
        yield [*texts, number, chance.randint(1800, 2000), *chance.choices(WORDS, k=COLUMNS - 7)]


def write_files(folder: Path, count: int) -> None:
    with (folder / "csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(made_up_rows(count))
    with xlsxwriter.Workbook(folder / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(made_up_rows(count)):
            sheet.write_row(index, 0, row)
    with (folder / "ead").open("w", encoding="utf-8") as file:
        file.write("<ead><archdesc><dsc>")
        for row in made_up_rows(count):
            file.write(
                f"<c level='file'><did><unitid>{row[5]}</unitid><unittitle>{row[0]}</unittitle>"
                f"<unitdate>{row[6]}</unitdate><physdesc>1 carpeta</physdesc></did><scopecontent>"
                f"<p>{row[1]}</p></scopecontent><controlaccess><subject>{row[7]}</subject>"
                "</controlaccess></c>\n"
            )
        file.write("</dsc></archdesc></ead>")


def read_sheet(path: Path) -> Iterable[object]:
    return open_workbook(path).sheets[0].rows()


def read_finding_aid(path: Path) -> Iterable[object]:
    from exchange.ead import read_ead  # It needs the models.

    return read_ead(path)


def bare_csv(path: Path) -> Iterator[object]:
    with path.open(encoding="utf-8", newline="") as file:
        yield from csv.reader(file)


def with_openpyxl(path: Path) -> Iterator[object]:
    yield from openpyxl.load_workbook(path, read_only=True).worksheets[0].values


def bare_xml(path: Path) -> Iterator[object]:
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda _tag, _attributes: None
    with path.open("rb") as file:
        yield parser.ParseFile(file)


def measure(read: Reader, path: Path) -> tuple[float, int]:
    """CPU seconds, and the process's peak memory in megabytes (Linux)."""
    start = time.process_time()
    for _row in read(path):
        pass
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return time.process_time() - start, int(peak) // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    count = parser.parse_args().rows
    cases: list[tuple[str, Reader, Reader]] = [
        ("csv", read_sheet, bare_csv),
        ("a.xlsx", read_sheet, with_openpyxl),
        ("ead", read_finding_aid, bare_xml),
    ]
    processes = multiprocessing.get_context("spawn")
    with scratch_archive() as folder, processes.Pool(1, django.setup, maxtasksperchild=1) as pool:
        pool.apply(write_files, (folder, count))
        for file, ours, other in cases:
            seconds, peak = pool.apply(measure, (ours, folder / file))
            theirs, _peak = pool.apply(measure, (other, folder / file))
            print(
                f"{file.removeprefix('a.'):5} {seconds / count * 1e6:5.0f} µs a row, {peak} MB, "
                f"{seconds / theirs:.2f} times {other.__name__}"
            )


if __name__ == "__main__":
    main()
