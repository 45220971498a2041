"""One chart, written in the ways that archives write theirs."""

import csv

import pytest

CHART = ["1 Govern", "-1.1 Ple", "--1.1.1 Actes", "-1.2 Alcaldia", "2 Hisenda", "-2.1 Comptes"]
ROWS = [entry.lstrip("-").split() for entry in CHART]
LEVELS = ["Secció", "Sèrie", "Subsèrie", "Sèrie", "Secció", "Sèrie"]
PARENTS = ["", "1", "1.1", "1", "", "2"]


def each(pattern, header=""):
    names = dict(ROWS)
    return header + "".join(
        pattern.format(
            code=code,
            name=name,
            level=level,
            parent=parent,
            upper=names.get(parent, ""),
            depth=code.count(".") + 1,
            indent="," * code.count("."),
            path=" > ".join(names[code[: n + 1]] for n in range(0, len(code), 2)),
            own=code[-1],
            count=count,
        )
        + "\n"
        for count, ((code, name), level, parent) in enumerate(
            zip(ROWS, LEVELS, PARENTS, strict=True), 1
        )
    )


SHAPES = {
    "code and name": each("{code},{name}"),
    "name and code": each("{name};{code}"),
    "headed": each("{name},{code}", "Denominació,Codi\n"),
    "by element": each("{code},{name},{parent}", "1.3.1,1.3.2,1.3.3\n"),
    "by element and name": each("{code},{name}", "1.3.1 Codi de classificació,1.3.2\n"),
    "in French": each("{code}\t{name}", "Cote\tIntitulé\n"),
    "titled": each("{code},{name}", "Quadre de classificació,\n,\nCodi,Nom\n"),
    "spaced": each("{code},{name}\n,"),
    "one cell": each("{code} {name}"),
    "one cell, punctuated": each("{code}.- {name}"),
    "one cell, no space": each("{code}.{name}"),
    "one cell, code last": each("{name} ({code})"),
    "one cell, headed": each("{code} - {name}", "Codi\n"),
    "parent": each("{code},{name},{parent}"),
    "parent first": each("{parent},{code},{name}"),
    "parent by name": each("{name},{upper}", "Nom,Pare\n"),
    "parent by name, no header": each("{name},{upper}"),
    "parent with its name": each("{code},{name},{parent} {upper}", "Codi,Nom,Pare\n"),
    "path": each("{path}"),
    "path and code": each("{code},{path}", "Codi,Ruta\n"),
    "path and name": each("{name},{path}", "Nom,Ruta\n"),
    "path above": "Ruta,Nom\n,Govern\nGovern,Ple\nGovern/Ple,Actes\nGovern,Alcaldia\n"
    "Hisenda,Comptes\n",
    "path of codes": "Codi,Nom,Ruta\n1.1.1,Actes,1/1.1/1.1.1\n1,Govern,1\n1.1,Ple,1/1.1\n"
    "1.2,Alcaldia,1/1.2\n2,Hisenda,2\n2.1,Comptes,2/2.1\n",
    "levels": each("{level},{name}", "Nivell,Nom\n"),
    "levels, no header": each("{level},{name}"),
    "depths": each("{depth},{name}", "Nivell,Nom\n"),
    "depths, no header": each("{depth},{name}"),
    "local codes": each("{depth},{own},{name}", "Nivell,Codi,Nom\n"),
    "staggered": each("{indent}{name}"),
    "staggered with codes": each("{indent}{code},{name}"),
    "staggered in one cell": each("{indent}{code} {name}"),
    "code, then staggered": each("{code},{indent}{name}"),
    "column a level": "Secció,Sèrie,Subsèrie\nGovern,Ple,Actes\nGovern,Alcaldia\nHisenda,Comptes\n",
    "column a level, said once": "Nivel 1,Nivel 2,Nivel 3\nGovern,Ple,Actes\n,Alcaldia\n"
    "Hisenda,Comptes\n",
    "codes for each level": "Codi secció,Secció,Codi sèrie,Sèrie,Codi subsèrie,Subsèrie\n"
    "1,Govern,1.1,Ple,1.1.1,Actes\n1,Govern,1.2,Alcaldia\n2,Hisenda,2.1,Comptes\n",
    "codes for each level, no header": "1,Govern,1.1,Ple,1.1.1,Actes\n1,Govern,1.2,Alcaldia\n"
    "2,Hisenda,2.1,Comptes\n",
    "a database's table": "ID,CODI,NOM,PARE_ID\n7,1,Govern,NULL\n8,1.1,Ple,7\n9,1.1.1,Actes,8\n"
    "10,1.2,Alcaldia,7\n11,2,Hisenda,NULL\n12,2.1,Comptes,11\n",
    "a column a part": "N1,N2,N3,Descripció\n1,,,Govern\n1,1,,Ple\n1,1,1,Actes\n1,2,,Alcaldia\n"
    "2,,,Hisenda\n2,1,,Comptes\n",
    "a column a part, no header": "1,0,0,Govern\n1,1,0,Ple\n1,1,1,Actes\n1,2,0,Alcaldia\n"
    "2,0,0,Hisenda\n2,1,0,Comptes\n",
    "all headed as series": each("{code},{name}", "Codi,Sèrie documental\n"),
    "ids": "legacyId,parentId,identifier,title\n7,,1,Govern\n8,7,1,Ple\n9,8,1,Actes\n"
    "10,7,2,Alcaldia\n11,,2,Hisenda\n12,11,1,Comptes\n",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_chart_and_changes_nothing_again(charts, shape):
    report = charts.text(SHAPES[shape])
    assert charts.outline() == CHART
    assert (report.rows, report.created) == (6, 6)
    assert [code for *_, code in charts.findings(report) if code != "local-codes"] == []
    again = charts.text(SHAPES[shape])
    assert (again.unchanged, again.changeset) == (6, None)


@pytest.mark.parametrize("shape", ["levels", "column a level", "codes for each level"])
def test_levels_come_from_their_column_or_from_the_headings(charts, shape):
    charts.text(SHAPES[shape])
    assert [entry.level for entry in charts.entries()] == LEVELS


def test_the_poblenou_chart(charts, shared):
    report = charts.file(shared / "samples/charts/ca_poblenou_carpetes.csv")
    assert (report.rows, report.created) == (169, 169)
    assert charts.findings(report) == [(176, "warning", "not-an-entry")]
    parents = charts.parents()
    expected = {"3.6.1": "3", "4.1.2 bis": "4.1", "3.10.1": "3.10", "2.0": "2", "7.1": "F"}
    assert {code: parents[code] for code in expected} == expected
    assert [code for code in parents if parents[code] == "3.1"][3:] == [
        *("3.1.4", "3.1.7", "3.1.5", "3.1.6")
    ]


def test_the_balearic_chart_in_any_order(charts, shared):
    header, *rows = (
        (shared / "samples/charts/ca_caib_quadre_funcional.csv").read_text().splitlines()
    )
    for fonds, listed in (("F", rows), ("G", rows[::-1])):
        report = charts.text("\n".join([header, *listed]), fonds)
        assert (report.created, list(report.findings)) == (255, [])
        expected = {row.split(",")[0]: row.split(",")[-1] or fonds for row in rows}
        assert charts.parents(fonds) == expected


@pytest.mark.parametrize(
    "text",
    [
        "GOV,Govern\nGOV1000,Direcció\nGOV2000,Normes\nGOV3000,Actes\nGOV4000,Pactes\nGOV5000,Ple",
        "GOV Govern\nGOV1000 Direcció\nGOV2000 Normes\nGOV3000 Actes\nGOV4000 Pactes\nGOV5000 Ple",
    ],
)
def test_a_first_code_without_figures_is_no_header(charts, text):
    report = charts.text(text)
    assert charts.outline()[:2] == ["GOV Govern", "-GOV1000 Direcció"]
    assert charts.findings(report) == [(None, "warning", "by-digits")]


@pytest.mark.parametrize(
    ("codes", "depths", "warning"),
    [
        ("01.00.00|01.01.00|01.01.01|02.00.00", "1231", None),
        ("1.00|1.01|2.00|2.01|2.01.01", "12123", None),
        ("2|2.0|2.1|7.0|7.1", "12211", None),
        ("01|1.1|01.02|2|02.01", "12212", None),
        ("01|01 01|01 01 01|02", "1231", None),
        ("A|A_1|A_1_1|B", "1231", None),
        ("1|11|111|12|2|21", "123212", "by-digits"),
        ("100|110|111|120|200|210", "123212", "by-digits"),
        ("0100|0101|0109|0110|0111|0200", "122221", "by-digits"),
        ("1|2|3|10|11|12|13|21", "11111111", "flat"),
        ("Q100|Q108|Q109|Q110|Q111", "11111", "flat"),
    ],
)
def test_the_hierarchy_that_codes_tell(charts, codes, depths, warning):
    rows = [[code, f"Tema {'abcdefgh'[n]}"] for n, code in enumerate(codes.split("|"))]
    report = charts.sheets({"Q": [["Codi", "Nom"], *rows]})
    assert "".join(str(entry.depth) for entry in charts.entries()) == depths
    assert [code for *_, code in charts.findings(report)] == ([warning] if warning else [])


def test_the_balearic_charts_codes_tell_its_parents(charts, shared):
    with (shared / "samples/charts/ca_caib_quadre_funcional.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row[0].startswith(("CODI", "GOV", "ADM"))]
    charts.sheets({"Q": [row[:2] for row in rows]})
    assert charts.parents() == {code: parent or "F" for code, _name, parent in rows[1:]}


def test_a_few_more_codes_hang_from_the_chart_and_not_from_their_general_entry(charts):
    charts.text("2,Economia\n2.1,Pesca")
    charts.text("Codi,Nom\n2.0,General\n2.2,Indústria")
    assert charts.parents() == {"2": "F", "2.0": "2", "2.1": "2", "2.2": "2"}


def test_rows_without_a_code_head_the_rows_below(charts):
    charts.text("Codi,Nom\n,Govern\nA101,Actes\nA102,Bans\n,Hisenda\nB101,Comptes")
    assert charts.outline() == [
        *("1 Govern", "-A101 Actes", "-A102 Bans", "2 Hisenda", "-B101 Comptes")
    ]


def test_the_levels_columns_may_hold_whole_codes(charts):
    charts.text("Série;Sous-série;Intitulé\nD;;Administration\nD;1 D;Conseil\nE;;État civil")
    assert charts.outline() == ["D Administration", "-1 D Conseil", "E État civil"]


def test_a_column_that_counts_the_rows_is_not_the_code(charts):
    charts.text("Núm.;Codi;Sèrie documental\n1;1;Govern\n2;1.1;Ple\n3;2;Hisenda")
    assert charts.outline() == ["1 Govern", "-1.1 Ple", "2 Hisenda"]


def test_names_that_start_with_a_number_stay_whole(charts):
    charts.text("Ruta\nFestes\nFestes > 3 Tombs\nGuerres\nGuerres > 1936-1939 Guerra Civil")
    assert charts.outline() == [
        "1 Festes",
        "-1.1 3 Tombs",
        "2 Guerres",
        "-2.1 1936-1939 Guerra Civil",
    ]


def test_numeric_cells_get_their_final_zeros_back(charts):
    rows = [[3, "Cultura"], [3.0, "General"], *([3 + n / 10, f"Tema {n}"] for n in range(1, 10))]
    report = charts.sheets({"Q": [*rows, [3.1, "Gent"], ["3.10.1", "Trueta"], [3.11, "Art"]]})
    outline = charts.outline()
    assert outline[:3] == ["3 Cultura", "-3.0 General", "-3.1 Tema 1"]
    assert outline[-3:] == ["-3.10 Gent", "--3.10.1 Trueta", "-3.11 Art"]
    assert charts.findings(report) == [(row, "warning", "doubtful-code") for row in (2, 12)]


def test_a_parent_that_lost_its_zeros_or_says_none(charts):
    charts.text("Codi;Nom;Pare\n01;Govern;0\n02;Ple;1\n3,1;Actes;F\n04;Esborranys;3,1")
    assert charts.outline() == ["01 Govern", "-02 Ple", "3.1 Actes", "-04 Esborranys"]


def test_made_up_codes_avoid_those_further_down(charts):
    charts.text("Codi,Nom,Pare\n1,Govern,\n,Ple,1\n1.1,Alcaldia,1")
    assert charts.outline() == ["1 Govern", "-1.2 Ple", "-1.1 Alcaldia"]


def test_the_fonds_own_row_names_it(charts):
    report = charts.text("Fons,FMC,Fons municipal\nSecció,A,Govern\nSèrie,A1,Actes")
    assert charts.outline() == ["A Govern", "-A1 Actes"]
    assert (report.created, str(charts.entries()[0].fonds)) == (3, "F Fons municipal")


def test_other_columns_sheets_and_headers_are_named(charts):
    rows = [["Xifra", "Què és", "Qui"], ["1", "Govern", "Anna"], ["1.1", "Ple"], ["2", "Obres"]]
    sheets = {"Ajuda": [["Ompliu el full següent."]], "Quadre": rows}
    report = charts.sheets(sheets)
    assert charts.outline() == ["1 Govern", "-1.1 Ple", "2 Obres"]
    assert [code for *_, code in charts.findings(report)] == [
        "sheet-skipped",
        "header",
        "no-element",
    ]
    assert "“Qui” (“Anna”…)" in report.findings[-1].finding.message


def test_the_user_may_say_what_a_column_holds(charts):
    text = "Codi,Nom,Nom nou,Vell\n1,Gobierno,Govern,x\n1.1,Pleno,Ple,y"
    report = charts.text(text, columns={"Nom nou": "name", "B": "ignore", "Vell": "ignore"})
    assert (charts.outline(), list(report.findings)) == (["1 Govern", "-1.1 Ple"], [])


def test_the_groupings_of_a_finding_aid(charts):
    def c(level, code, title, inside="", more=""):
        did = f"<did><unitid>{code}</unitid><unittitle>{title}</unittitle></did>"
        return f"<c level='{level}' {more}>{did}{inside}</c>"

    file = c("file", "7", "Acta", c("item", "8", "Annex"))
    series = c(
        "series", "A", "Govern", c("subseries", "", "Ple", file) + c("subseries", "A", "Junta")
    )
    secret = c("series", "B", "Personal", more="audience='internal'")
    top = "<archdesc level='fonds'><did><unittitle>Vila</unittitle></did>"
    text = f"<ead>{top}<dsc>{series}{secret}</dsc></archdesc></ead>"
    report = charts.text(text)
    assert charts.outline() == ["A Govern", "-A.1 Ple", "-A.2 Junta", "B Personal"]
    assert [entry.withheld for entry in charts.entries()] == [False, False, False, True]
    assert "units (2)" in report.findings[0].finding.message
    assert charts.text(text).unchanged == report.created == 5


def test_real_finding_aids_import_once(charts, shared):
    for number, path in enumerate(sorted((shared / "samples/ead").glob("*.xml"))):
        report = charts.file(path, f"F{number}")
        assert report.created == len(charts.entries(f"F{number}")) + 1
        assert charts.file(path, f"F{number}").unchanged == report.created
