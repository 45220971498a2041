import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange.sheets import open_workbook
from exchange.sheets.writing import Table, Unwritable, write_csv, write_xlsx

RISKY = ["=1+1", "+34 93", "-5", "@SUM(A1)", "'=1", "007", "<r>a</r>", "_x000D_", "{=A1}"]


def test_xlsx_holds_only_text_and_drop_downs():
    file = io.BytesIO()
    write_xlsx(file, [Table("a/b", ["=H"], [RISKY], choices={0: ["Paper", "=2"]}, hints={0: "h"})])
    sheet, lists = openpyxl.load_workbook(file).worksheets
    assert {cell.data_type for row in (*sheet, *lists) for cell in row if cell.value} == {"s"}
    assert sheet.data_validations.dataValidation[0].formula1 == "'_'!$A$1:$A$2"
    assert (sheet.title, lists.sheet_state, lists["A1"].value) == ("a b", "hidden", "Paper")


def test_no_csv_cell_starts_like_a_formula():
    file = io.BytesIO()
    write_csv(file, ["=H"], [[*RISKY, "\t=1"]])
    rows = csv.reader(io.StringIO(file.getvalue().decode("utf-8-sig")))
    assert not [cell for row in rows for cell in row if cell[0] in "=+-@\t"]


def test_a_text_too_long_for_xlsx_is_not_cut_short():
    with pytest.raises(Unwritable, match="Row 2"):
        write_xlsx(io.BytesIO(), [Table("a", ["A"], [["x" * 40_000]])])


texts = st.sampled_from(RISKY) | st.text("aç=-'\",;<&\n", min_size=1).map(
    lambda text: f"{text.lstrip()}z"
)


@given(rows=st.lists(st.lists(texts, min_size=2, max_size=2), max_size=4), as_csv=st.booleans())
def test_what_is_written_is_read_back(tmp_path_factory, rows, as_csv):
    path = tmp_path_factory.getbasetemp() / "written"
    with path.open("wb") as file:
        if as_csv:
            write_csv(file, ["A", "B"], rows)
        else:
            write_xlsx(file, [Table("a", ["A", "B"], rows)])
    assert [row.cells for row in open_workbook(path).sheets[0].rows()] == [["A", "B"], *rows]
