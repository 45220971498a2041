from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from exchange.wizard.models import Mapping
from tables.models import Term

FIRST = "Títol,Material,Lloc web\nActes,CD/paper,no\n"
SECOND = "Material,Títol,Lloc web\nCD/paper,Bans,sí\n"


@pytest.fixture
def command(tmp_path):
    def run(text, *options):
        (path := tmp_path / "inventari.csv").write_text(text, "utf-8")
        call_command("import_inventory", path, *options, stdout=StringIO(), stderr=StringIO())

    return run


@pytest.fixture
def saved(wizard, fonds):
    wizard.send_file(FIRST).press("Continue", {"fonds": fonds})
    wizard.press("Continue", {"target-1": "2.6.1"}).press("Review the file", {"format": "7"})
    wizard.answer({"CD/paper": "add"}).press("Save the mapping", {"name": "Vídeos"})
    wizard.press("Discard this file")


def cards(wizard):
    return [(c["format"], c["elements"]["2.3.1"], c["elements"]["2.6.1"]) for c in wizard.units()]


def test_a_saved_mapping_is_offered_to_the_next_file(wizard, saved):
    assert "“Vídeos” fits" in wizard.send_file(SECOND).text
    wizard.press("Use it and review").press("Import 1 row")
    assert cards(wizard) == [(7, "Bans", "CD/paper")]


def test_the_command_uses_the_wizards_mapping_and_its_own_options_win(wizard, saved, command):
    command(SECOND, "--mapping", "videos", "--set", "format=2")
    assert cards(wizard) == [(2, "Bans", "CD/paper")]


def test_the_wizard_uses_the_commands_mapping(wizard, fonds, command):
    options = ("--fonds", "FMC", "--map", "Material=2.6.1", "--set", "format=3")
    command(FIRST, *options, "--save-mapping", "Fotos", "--dry-run")
    wizard.send_file(SECOND.replace("CD/", "")).press("Use it and review").press("Import 1 row")
    assert cards(wizard) == [(3, "Bans", "Paper")]


def test_a_mapping_that_does_not_fit_is_refused(wizard, saved, command):
    other = "Nom,Data\nActes,1970\n"
    assert "fits" not in wizard.send_file(other).text
    assert "does not fit" in wizard.press("Use it and review").text
    with pytest.raises(CommandError, match="lacks the columns Lloc web, Material, Títol"):
        command(other, "--mapping", "Vídeos")
    with pytest.raises(CommandError, match="The saved ones are: Vídeos"):
        command(other, "--mapping", "Fotos")


def test_a_colleague_uses_a_mapping_within_their_rights(wizard, archivists_wizard, saved):
    colleague, delete = archivists_wizard, f"/imports/mappings/{Mapping.objects.get().pk}/delete/"
    colleague.send_file(SECOND).press("Use it and review", wait=False)
    assert "need an administrator were left out" in colleague.text
    colleague.wait().press("Import 1 row")
    assert not Term.objects.filter(name="CD/paper").exists() and len(colleague.units()) == 1
    assert "Choose another name" in colleague.press("Save the mapping", {"name": "VIDEOS"}).text
    assert colleague.client.post(delete).status_code == 403
    wizard.open("/imports/").press("Delete")
    assert not Mapping.objects.exists()
