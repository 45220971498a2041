import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import translation

from classification.models import Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.terms import save_term
from descriptions.editor.readings import period_in_words
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.surroundings import describe_one
from tables.models import Term
from tests.archive import MINIMUM
from tests.descriptions.editor.filling import Form

FILE = MINIMUM | {"1.1.5": "97/715"}


@pytest.fixture
def form(archive, archivist_client):
    return Form.new(archivist_client, 2, archive.series)


def saved(form):
    return describe_one(uuid=form["uuid"][0])


def test_a_failed_save_keeps_every_word_and_points_at_each_element(form):
    typed = FILE | {
        "2.3.1": "",
        "2.4.1": "31/2/1970",
        "2.6.1": "Paperr",
        "2.5.1": '<b>"Primer"</b>\r\n\r\nSegon',
        "1.1.3": "ahir",
    }
    refused = form.again(typed)
    assert refused.faults == ["1.1.3", "2.3.1", "2.4.1", "2.6", "2.6.1"]
    assert refused.focus == "faults"
    assert {code: "".join(refused[code]).split() for code in typed} == {
        code: text.split() for code, text in typed.items()
    }
    invalid = refused.page.xpath("//*[@aria-invalid='true']/@name")
    assert invalid == ["1.1.3", "2.3.1", "2.4.1", "2.6.1"]
    assert "Did you mean “Paper”?" in refused.says("2.6.1")
    assert not refused.row("1.1.3").xpath("ancestor::details")


def test_only_the_refused_value_of_a_list_is_marked(form):
    refused = form.again(FILE | {"2.9.1": ["OBRES", " ponts "]})
    assert refused.page.xpath("//*[@aria-invalid='true']/@value") == [" ponts "]


def test_a_rare_element_is_folded_until_it_has_a_value(form, archive):
    assert form.row("1.5.6").xpath("ancestor::details[not(@open)]")
    filled = Form.editing(form.client, archive.file(values={"1.5.6": "/obres/97"}))
    assert not filled.row("1.5.6").xpath("ancestor::details")


def test_an_unfinished_card_is_offered_as_a_draft_but_a_misfit_is_not(form):
    refused = form.again({"2.3.1": "Memòria"})
    assert "Save as a draft" in refused.text("//*[@id='faults']")
    assert refused.again({"2.4.1": "demà"}, do="draft").faults == ["2.4.1"]
    refused.save(do="draft")
    assert saved(form).card.state == "draft"


def test_several_values_keep_their_order_and_semicolons_part_them(form, archive):
    archive.term("subjects", "PONTS; VIADUCTES")
    authors = ["Vila, Anna; Abat, Pere", "", "Mas (pare ; fill)"]
    form.save(FILE | {"2.3.2": authors, "2.9.1": ["PONTS; VIADUCTES", "obres"]})
    assert saved(form).get(el.authors) == ("Vila, Anna", "Abat, Pere", "Mas (pare ; fill)")
    assert saved(form).get(el.subjects) == ("PONTS; VIADUCTES", "OBRES")


def test_saving_an_untouched_form_changes_nothing(archive, archivist_client):
    card = archive.file(values={"2.3.2": ["Un; dos"], "2.5.1": "Primer\n\nSegon"})
    Form.editing(archivist_client, card).save()
    assert archive.read(card).card.version == card.version


def test_the_live_review_says_what_it_understood_and_writes_nothing(form):
    answer = form.post({"2.4.1": "3/5/1970", "2.6.1": "Paperr", "1.3.1": "q100"}, "review").json()
    assert "03.05.1970 · 3 May 1970" in answer["notes"]["2.4.1"]
    assert 'data-use="03.05.1970"' in answer["notes"]["2.4.2"]
    assert answer["invalid"] == {"2.6.1": ["Paperr"]}
    assert answer["shown"]["1.3.2"] == "Urbanisme"
    assert 'href="#e-2.3.1"' in answer["lacks"] and 'href="#e-2.4.1"' not in answer["lacks"]
    assert not Card.objects.filter(format=2).exists()


@pytest.mark.parametrize(
    ("value", "english", "catalan"),
    [
        ("03.04.1970", "3 April 1970", "3 d'abril de 1970"),
        ("00.05.1970", "May 1970", "maig de 1970"),
        ("00.00.0985", "the year 985", "l'any 985"),
        (
            "18.03.[1506]",
            "18 March 1506 (the year is supposed)",
            "18 de març de 1506 (any suposat)",
        ),
        ("[01.01.2000]", "1 January 2000 (a supposed date)", "1 de gener de 2000 (data suposada)"),
        ("00.00.1970-00.00.1975", "the year 1970 – the year 1975", "l'any 1970 – l'any 1975"),
    ],
)
def test_dates_in_words(value, english, catalan):
    assert period_in_words(value) == english
    with translation.override("ca"):
        assert period_in_words(value).replace("’", "'") == catalan


def test_a_document_shows_what_it_inherits_and_from_where(archive, archivist_client):
    form = Form.new(archivist_client, 3, inside=archive.file())
    assert form["2.3.4"] == []
    assert form.says("2.3.4") == "Serveis tècnics · inherited from “Llicència d'obres”"
    assert "97/715" in form.says("1.1.5")
    assert "2.3.4" not in form.links("lacks") and "1.3.1" not in form.fields


def test_the_next_card_shares_the_values_of_its_neighbour(form):
    following = Form.at(form.client, form.save(FILE, do="save-next"))
    assert following.focus == "1.1.5"
    assert (following["2.3.4"], following["2.6.1"]) == (["Serveis tècnics"], ["Paper"])
    assert following["2.3.1"] == following["1.1.5"] == []
    following.save(FILE | {"1.1.5": "97/716"})
    assert Card.objects.filter(format=2).count() == 2


def test_a_run_of_drafts_is_chosen_once(form):
    following = Form.at(form.client, form.save({"2.3.1": "Primer"}, do="draft-next"))
    assert following.page.xpath("//*[@id='save-next']/@value") == ["draft-next"]
    assert "2.3.1" in following.again().faults


def test_a_duplicate_is_another_card_without_the_number(archive, archivist_client):
    card = archive.file()
    form = Form.at(archivist_client, reverse("card-duplicate", args=[card.uuid]))
    assert form.again().faults == ["1.1.5"]
    form.save({"1.1.5": "97/716"})
    assert saved(form).title == archive.read(card).title
    assert archive.read(card).card.number == "97/715"


def test_the_chooser_offers_the_formats_that_may_hang_there(archive, archivist_client):
    def offered(place):
        page = Form.at(archivist_client, f"{reverse('card-new')}?{place}").page
        return sorted(int(link[-1]) for link in page.xpath("//*[@class='formats']//a/@href"))

    assert offered(f"entry={archive.fonds.pk}") == [0, 2, 3, 4, 5, 6, 7]
    assert offered(f"entry={archive.section.pk}") == [1, 2, 3, 4, 5, 6, 7]
    assert offered(f"entry={archive.series.pk}") == [2, 3, 4, 5, 6, 7]  # described already
    assert offered(f"parent={archive.file().uuid}") == [2, 3, 4, 5, 6, 7]


def test_an_address_that_names_no_place_is_not_found(archive, archivist_client):
    series, document = archive.series.pk, archive.card(7).uuid
    queries = ["", "entry=x", f"entry={'9' * 30}", "parent=1", f"parent={document}"]
    queries += [f"entry={series}&format={format}" for format in ("0", "8", "²", "")]
    for query in queries:
        assert archivist_client.get(f"{reverse('card-new')}?{query}").status_code == 404, query


def test_chart_entries_and_their_subdivisions_are_offered_and_saved(form, archive):
    save_in_chart(Subdivision(entry=archive.fonds, code="E40", name="Informes"), by=archive.by)

    def offered(text):
        address = reverse("form-entries", args=[archive.fonds.pk])
        return [one["value"] for one in form.client.get(address, {"q": text}).json()["options"]]

    assert offered("majors") == ["Q127"]
    assert offered("q100") == ["Q100", "Q100 E40"]
    assert offered("Q100 inf") == ["Q100 E40"]
    form.save(FILE | {"1.3.1": "Q100 E40"})
    assert saved(form).get(el.entry_name) == ("Urbanisme. Informes",)


def test_the_type_ahead_ignores_accents_and_guesses_on_a_miss(archivist_client):
    def ask(table, text):
        return archivist_client.get(reverse("form-terms", args=[table]), {"q": text})

    assert ask("general_types", "fotografic").json()["options"][0]["value"] == "Fotogràfic"
    miss = ask("supports", "Paperr").json()
    assert (miss["options"][0]["value"], miss["close"], miss["known"]) == ("Paper", True, False)
    assert ask("supports", "\x00%").status_code == 200
    assert ask("classification", "").status_code == 404


def test_a_card_with_a_proposed_term_is_saved_and_finished_by_the_approval(form, archive):
    address = reverse("form-propose", args=["subjects"])
    assert form.client.post(address, {"name": " "}).status_code == 400
    assert form.client.post(address, {"name": "SAFAREIGS"}).json()["detail"] == "awaits approval"
    assert "2.3.1" in form.again(FILE | {"2.9.1": "SAFAREIGS", "2.3.1": ""}).faults
    form.save(FILE | {"2.9.1": "SAFAREIGS"})
    assert saved(form).card.state == "draft"
    term = Term.objects.get(name="SAFAREIGS")
    term.status = Term.Status.ACCEPTED
    save_term(term, by=archive.by)
    assert saved(form).card.state == "complete"


def test_opening_and_saving_take_a_fixed_number_of_queries(archive, archivist_client):
    def count(card):
        with CaptureQueriesContext(connection) as opening:
            form = Form.editing(archivist_client, card)
        opened = len(opening)
        with CaptureQueriesContext(connection) as saving:
            form.save({"2.3.1": "Un altre títol"})
        return opened, len(saving)

    few = count(archive.file())
    subjects = [archive.term("subjects", f"MATÈRIA {n}").name for n in range(12)]
    files = [archive.file(f"98/{n}", {"2.9.1": subjects, "2.6.5": "Català"}) for n in range(12)]
    assert count(files[0]) == few
    assert few[0] <= 18 and few[1] <= 40, few
