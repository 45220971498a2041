import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from exchange import limits
from exchange.ead import is_ead, read_ead
from exchange.limits import UnreadableFile

SAMPLES = {
    "atom273_strathclyde_wyllie.xml": 18,
    "aspace_iisg_braunthal.xml": 401,
    "fr_ad84_caderousse.xml": 1596,
    "fr_ad66_rossello.xml": 0,
    "ead3_ncsu_oxford_station.xml": 190,
}


def ead(body, prolog="", header=""):
    return f'{prolog}<ead>{header}<archdesc level="fonds">{body}</archdesc></ead>'


def titled(title, prolog=""):
    return ead(f"<did><unittitle>{title}</unittitle></did>", prolog)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("ead") / "finding-aid"

    def read(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read_ead(path))

    return read


def values(component, internal=False):
    found = {}
    for field in component.fields:
        if field.internal == internal:
            found.setdefault(field.element, []).extend(field.values)
    return found


def public_text(component):
    own = [component.title, component.code, component.date_wording]
    public = (field for field in component.fields if not field.internal)
    return " ".join(own + [text for field in public for text in (field.label, *field.values)])


@pytest.mark.parametrize(("name", "count"), SAMPLES.items())
def test_a_real_finding_aid_gives_its_components_and_all_its_prose(shared, name, count):
    path = shared / "samples/ead" / name
    components = list(read_ead(path))
    assert is_ead(path)
    assert [each.ordinal for each in components] == list(range(count + 1))
    assert all(each.parent < each.ordinal for each in components[1:])
    kept = " ".join(
        text
        for each in components
        for text in (each.title, each.code, *(v for field in each.fields for v in field.values))
    )
    prose = etree.parse(path).iter("{*}p", "{*}unittitle", "{*}unitid", "{*}item")
    written = " ".join("".join(text for text in node.xpath("text()[1]")) for node in prose)
    lost = set(re.findall(r"\w+", written)) - set(re.findall(r"\w+", kept))
    assert not {word for word in lost if word not in kept}


def test_an_impossible_normal_form_is_not_trusted(shared):
    (fonds,) = read_ead(shared / "samples/ead/fr_ad66_rossello.xml")
    assert (str(fonds.period), fonds.date_wording) == ("00.00.0845-00.00.1781", "845, copie - 1781")
    assert values(fonds)["2.7.1"] == ["60,5 m.l."]
    assert values(fonds)["2.6.5"] == ["Llatí", "Català", "Francès", "Castellà"]


def test_a_spreadsheet_is_not_ead(shared):
    assert not any(map(is_ead, (shared / "samples/inventories").iterdir()))


def test_the_tree_and_what_follows_it(read):
    top, series, item, other = read(
        ead("""<dsc><c01 id="a" level="otherlevel" otherlevel="Llibre" audience="internal">
            <c02 level="item" audience="external"/></c01><c/></dsc>
            <scopecontent><p>Late</p></scopecontent>""")
    )
    assert values(top) == {"2.5.1": ["Late"]}
    assert (series.id, series.level, series.has_children, item.line) == ("a", "Llibre", True, 2)
    assert [(each.parent, each.internal) for each in (top, series, item, other)] == [
        (None, False),
        (0, True),
        (1, True),
        (0, False),
    ]


@pytest.mark.parametrize(
    ("declared", "codec"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("ISO-8859-15", "iso-8859-15"),
        ("ISO-8859-1", "cp1252"),
        ("ISO-8859-1", "utf-8"),
        ("UTF-8", "cp1252"),
        ("GB18030", "gb18030"),
    ],
)
def test_any_encoding_even_if_misdeclared(read, declared, codec):
    text = titled("Cessió 5 €", f'\n<?xml version="1.0" encoding="{declared}"?>')
    assert read(text.encode(codec))[0].title == "Cessió 5 €"


def test_prefixes_and_a_wrapper(read):
    text = """<OAI-PMH><record><e:ead xmlns:e="urn:isbn:1-931666-22-9"><e:archdesc><e:did>
        <e:unitid>A</e:unitid></e:did></e:archdesc></e:ead></record></OAI-PMH>"""
    assert read(text)[0].code == "A"


@pytest.mark.parametrize("prolog", ["", '<!DOCTYPE ead SYSTEM "ead.dtd">'])
def test_named_characters_need_no_dtd(read, prolog):
    (top,) = read(
        ead(
            '<did><unittitle>S&egrave;rie &amp; &lt;</unittitle></did><dao title="&ccedil;"/>',
            prolog,
        )
    )
    assert (top.title, values(top), top.notes) == ("Sèrie & <", {"1.5.6": ["ç"]}, [])


def test_other_files_are_named_and_never_read(read, tmp_path):
    (tmp_path / "other").write_text("<!ENTITY lost 'fetched'>")
    address = (tmp_path / "other").as_uri()
    prolog = f"""<!DOCTYPE ead SYSTEM "{address}" [<!ENTITY own "Reus">
        <!ENTITY away SYSTEM "{address}"> <!ENTITY % more SYSTEM "{address}"> %more;]>"""
    (top,) = read(titled("&own; &away; &lost; &eacute;", prolog))
    assert top.title == "Reus &away; &lost; é"
    assert "&away;, &lost;" in top.notes[0]


GROWING = "".join('<!ENTITY e{} "{}">'.format(n + 1, f"&e{n};" * 10) for n in range(9))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (titled("\nPuig & Fills"), "line 2"),
        (titled("a")[:-10], "broken"),
        ("<ead><eadheader/></ead>", "archdesc"),
        (ead("<c>" * limits.NESTING), "nests"),
        (titled("&e9;", f'<!DOCTYPE ead [<!ENTITY e0 "{"x" * 1000}">{GROWING}]>'), "broken|more"),
        (titled("a", '<?xml version="1.0" encoding="klingon"?>'), "klingon"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, text, message):
    with pytest.raises(UnreadableFile, match=message):
        read(text)


def test_internal_text_comes_out_only_as_internal(read):
    hidden = 'audience="internal"'
    (top,) = read(
        ead(
            f"""<did><unittitle>Cas <persname {hidden}>S1</persname></unittitle>
              <unitid {hidden}>S2</unitid><unitdate {hidden}>1950</unitdate></did>
            <scopecontent><head {hidden}>S3</head><p>Cartes <emph {hidden}>S4</emph> rebudes</p>
            </scopecontent><controlaccess {hidden}><subject>S5</subject></controlaccess>""",
            header=f"<eadheader><eadid>E</eadid><author {hidden}>S6</author></eadheader>",
        )
    )
    assert (top.title, top.code, top.period) == ("Cas", "", None)
    assert values(top) == {"2.5.1": ["Cartes rebudes"], None: ["E"]}
    assert values(top, internal=True) == {
        None: ["S1", "S2", "1950", "S6"],
        "2.5.1": ["S3", "S4"],
        "2.9.1": ["S5"],
    }


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        (
            """<scopecontent><head>H</head><p>a<lb/>b <emph>c</emph>d</p><list><item>e</item>
            <item><extref href="x.pdf">f</extref></item></list><chronlist><chronitem>
            <date>1950</date><event>g</event></chronitem></chronlist></scopecontent>""",
            {"2.5.1": ["a\nb cd\n\n- e\n- f (x.pdf)\n\n1950: g"]},
        ),
        (
            """<did><container type="caixa">1</container><container type="carpeta">2</container>
            <container type="caixa">Caixa 3</container></did>""",
            {"1.5.2": ["Caixa 1, Carpeta 2"], "1.5.3": ["Caixa 3"]},
        ),
        (
            """<controlaccess><controlaccess><persname><part>Puig</part><part>Anna</part></persname>
            </controlaccess><geogname>Reus</geogname><subject>Obres</subject></controlaccess>""",
            {"2.9.2": ["Puig, Anna"], "2.9.3": ["Reus"], "2.9.1": ["Obres"]},
        ),
        (
            '<langmaterial>Part en <language langcode="lat">llatí</language></langmaterial>',
            {"2.6.5": ["Llatí"], "4.2": ["Part en llatí"]},
        ),
        (
            """<did><physdesc><extent>4.5 linear meters</extent><extent unit="caixes">3</extent>
            <dimensions>9 x 12 cm</dimensions><physfacet>tacat</physfacet></physdesc></did>""",
            {
                "2.7.1": ["4,5 m.l."],
                "2.7.2": ["3 caixes"],
                "2.6.2": ["9 x 12 cm"],
                "4.2.10": ["tacat"],
            },
        ),
        ("<did><physdesc>1.250 metres</physdesc></did>", {"2.7.2": ["1.250 metres"]}),
        (
            '<unitid type="ancienne cote">A</unitid><unitid type="aspace_uri">/1</unitid>',
            {"1.1.6": ["A"], None: ["/1"]},
        ),
        ("<acqinfo><p>Donació</p></acqinfo><new>x</new>", {"3.1": ["Donació"], None: ["x"]}),
    ],
    ids=range(8),
)
def test_the_crosswalk(read, xml, expected):
    assert values(read(ead(xml))[0]) == expected


@pytest.mark.parametrize(
    ("xml", "period", "wording", "problem"),
    [
        ('<unitdate normal="1950-01-01/1950-12-31">1950</unitdate>', "1950", "", False),
        ('<unitdate normal="19500503"/>', "03.05.1950", "", False),
        ('<unitdate normal="1461/1803">1461-an XI</unitdate>', "1461-1803", "1461-an XI", False),
        ('<unitdate normal="1860">1950</unitdate>', "1950", "1950 (normal: 1860)", True),
        (
            '<unitdate normal="1950/9999">1950-</unitdate>',
            "None",
            "1950- (normal: 1950/9999)",
            True,
        ),
        ('<unitdate normal="1950-05-03">5/3/1950</unitdate>', "03.05.1950", "5/3/1950", False),
        ('<unitdate normal="1900/1950">s.d.</unitdate>', "[1900]-[1950]", "s.d.", False),
        ('<unitdate certainty="approximate">1950</unitdate>', "[1950]", "", False),
        ("<unittitle>Actes, <unitdate>1950</unitdate></unittitle>", "1950", "", False),
        (
            '<unitdate>1900-1950</unitdate><unitdate type="bulk">1920</unitdate>',
            "1900-1950",
            "1900-1950; 1920 (bulk)",
            False,
        ),
        (
            """<unitdatestructured><daterange><fromdate standarddate="1950-05"/>
            <todate>1960</todate></daterange></unitdatestructured>""",
            "00.05.1950-1960",
            "",
            False,
        ),
        (
            """<unitdatestructured><daterange><fromdate>1950</fromdate></daterange>
            </unitdatestructured>""",
            "None",
            "1950-",
            True,
        ),
    ],
    ids=range(12),
)
def test_dates(read, xml, period, wording, problem):
    (top,) = read(ead(f"<did>{xml}</did>"))
    found = str(top.period).replace("00.00.", ""), top.date_wording, bool(top.date_problem)
    assert found == (period, wording, problem)


TAGS = """did unittitle unitid unitdate physdesc extent dimensions langmaterial language origination
    persname part container controlaccess scopecontent head p list item emph odd bibliography dao
    unitdatestructured daterange fromdate languageset descgrp quantity unknown lb"""
trees = st.recursive(
    st.none(),
    lambda children: st.tuples(
        st.sampled_from(TAGS.split()),
        st.sampled_from([False] * 4 + [True]),
        st.lists(children, max_size=4),
    ),
    max_leaves=12,
)


@given(st.lists(trees, max_size=4))
def test_no_text_is_dropped_and_none_leaks(read, forest):
    words = {}

    def xml(tree, hidden):
        if tree is None:
            word = f"w{len(words)}x"
            words[word] = hidden
            return f" {word} "
        tag, internal, children = tree
        inside = "".join(xml(child, hidden or internal) for child in children)
        audience = "internal" if internal else "external"
        return f'<{tag} audience="{audience}">{inside}</{tag}>'

    (top,) = read(ead("".join(xml(tree, False) for tree in forest)))
    for word, hidden in words.items():
        assert (word in public_text(top)) != hidden
        assert not hidden or word in str([field for field in top.fields if field.internal])
