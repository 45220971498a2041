"""Reading replies: their shapes, and whatever else may come."""

import base64
import io
import re
from email.message import Message

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange.archiva import codes
from exchange.archiva.encoding import in_base64
from exchange.archiva.service import mtom
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.parsing import parse
from exchange.archiva.service.replies import answers_in
from tests.exchange.archiva import stand_in as s

DIGEST = "0123456789abcdef" * 2
IN_DETAIL = "<errorArchive><codigo>214</codigo><descripcion>Cerrado</descripcion></errorArchive>"
SHAPES = [
    (s.QUEUED, ["901"]),
    (s.QUEUED_BY_THE_BUS, ["901"]),
    (s.state("000", DIGEST.upper()), ["000"]),
    (s.state(" 16\n", DIGEST), ["016"]),
    (s.errors(("420", "Falta", "Negociado"), ("424", "Valor")), ["420", "424"]),
    (s.fault("Rechazado", detail=IN_DETAIL), ["214"]),
    (s.fault("Error 016: no consta"), ["016"]),
    (s.fault("No", "wsse:FailedAuthentication"), ["001"]),
    (s.sip_response("<p:retorno>Error 017: no consta</p:retorno>"), ["017"]),
    (
        s.sip_response(f"<p:retorno><![CDATA[{s.state(901, DIGEST).decode()}]]></p:retorno>"),
        ["901"],
    ),
    (s.sip_response("<p:retorno>OKUPADO</p:retorno>"), []),
    # As the manual prints a state: an undeclared prefix, and an element left open.
    (b"<info><a:codigoInformacion>000</a:codigoInformacion><a:observaciones>Va</info>", ["000"]),
]


def read(*pieces):
    return answers_in(parse(pieces), DIGEST)


def unpacked(body, content_type):
    header, file = Message(), io.BytesIO()
    header["Content-Type"] = content_type
    mtom.unpack(io.BytesIO(body), header, file)
    return file.getvalue()


@pytest.mark.parametrize(("reply", "expected"), SHAPES)
def test_each_shape_gives_its_codes(reply, expected):
    assert [one.code for one in read(reply)] == expected


def test_an_error_names_the_metadata_that_it_is_about():
    assert read(s.errors(("420", "Falta", "Negociado")))[0].text == "Falta Negociado"


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        (b'<!DOCTYPE a [<!ENTITY b "OK">]><info><text>&b;</text></info>', Reason.UNREADABLE),
        (s.state("000", "f" * 32), Reason.UNREADABLE),  # another package's
        (s.state("bien", DIGEST), Reason.UNREADABLE),
        (b"<a>" * 100 + b"</a>" * 100, Reason.UNREADABLE),
        (b'<?xml version="1.0" encoding="klingon"?><a/>', Reason.UNREADABLE),
        (b"<a>" + b" " * 2_000_000 + b"</a>", Reason.TOO_LARGE),
        (s.fault("NullPointerException"), Reason.FAULT),
    ],
    ids=lambda value: str(value[:12]),
)
def test_what_is_no_answer(reply, reason):
    with pytest.raises(Unanswered) as failure:
        read(reply)
    assert failure.value.reason == reason


@given(st.sampled_from(SHAPES[:-1]), st.integers(1, 400))
def test_a_reply_reads_the_same_in_pieces_and_never_when_cut_short(shape, at):
    reply, at = shape[0], 1 + at % (len(shape[0]) - 1)
    assert read(reply[:at], reply[at:]) == read(reply)
    with pytest.raises(Unanswered):
        read(reply[:at])


@given(st.sampled_from(SHAPES), st.integers(0, 600), st.integers(0, 30), st.binary(max_size=12))
def test_a_damaged_reply_is_read_or_refused_and_accepts_nothing_new(shape, at, cut, junk):
    reply, expected = shape
    at %= len(reply)
    try:
        found = [one.code for one in read(reply[:at] + junk + reply[at + cut :])]
    except Unanswered:
        return
    assert all(re.fullmatch("[0-9]{3}", code) for code in found)
    assert "000" not in found or expected == ["000"]


@given(st.lists(st.sampled_from([b"\r\n", b"--", b"--limit_", b"\0"]) | st.binary()), st.data())
def test_a_package_comes_whole_as_mtom_or_base64(pieces, data):
    package = b"".join(pieces).replace(b"limit_7", b"")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mtom, "PIECE", data.draw(st.integers(1, 40)))
        assert unpacked(*s.mtom(package)) == package
        with pytest.raises(Unanswered):
            unpacked(*s.mtom(package, closed=False))
    assert b"".join(in_base64(pieces)) == base64.b64encode(b"".join(pieces))
    inline = s.sip_response(
        f"<p:valorBinario>{base64.encodebytes(package).decode()}</p:valorBinario>"
    )
    parse([inline[at : at + 7] for at in range(0, len(inline), 7)], file := io.BytesIO())
    assert file.getvalue() == package


def test_every_code_of_the_manual_has_a_meaning(shared):
    manual = (shared / "reference/archiva-integration.txt").read_text()
    assert set(re.findall(r"^<b>(\d{3})</b>\t", manual, re.MULTILINE)) == set(codes.MEANINGS)
    assert "does not list" in codes.meaning("777")
