import io
import wave

from playwright.sync_api import expect

from history.models import ChangeSet
from tests.archive import Archive
from tests.files import give_one, names_on, pages

DROP = """(names) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of names) dataTransfer.items.add(new File([text], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true });
  document.querySelector("h1").dispatchEvent(drop);
}"""


def minute_of_sound():
    with wave.open(file := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 1, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(8000 * 60))
    return file.getvalue()


def test_dropping_viewing_and_attaching_a_folder(page, check_accessibility, settings, tmp_path):
    settings.MEDIA_ROOT, settings.LANGUAGE_CODE = tmp_path / "store", "en"
    archive = Archive()
    file = archive.file("97/715")
    document = archive.card(7, {"1.1.4": "2"}, inside=file)

    page.goto(f"/cards/{document.uuid}/")
    page.evaluate(DROP, [["10.txt", "deu"], ["9.txt", "nou"]])
    expect(page.get_by_text("2 files attached.")).to_be_visible()
    assert names_on(document) == ["9.txt", "10.txt"]
    assert ChangeSet.objects.filter(action="attach").count() == 1
    check_accessibility(page)

    page.goto(f"/files/{give_one(document, 'a.tif', pages('TIFF', 'red', 'blue')).pk}/")
    sound = give_one(document, "b.wav", minute_of_sound())
    page.keyboard.press("ArrowRight")
    expect(page.get_by_alt_text("a.tif, 2/2")).to_have_js_property("naturalWidth", 60)
    page.get_by_label("Next file").click()
    page.wait_for_url(f"**/files/{sound.pk}/*")
    expect(page.locator("audio")).to_have_js_property("duration", 60)
    assert page.locator("audio").evaluate("(player) => player.seekable.end(0)") == 60

    (folder := tmp_path / "lot").mkdir()
    for name in ("97-715_001.txt", "97-715_002.txt", "res.txt"):
        (folder / name).write_text(name)
    page.goto(f"/files/folder/?entry={archive.fonds.pk}")
    page.get_by_label("Choose a folder").set_input_files(folder)
    page.get_by_label("lot/97-715_002.txt").select_option(index=2)
    assert names_on(file) == []
    check_accessibility(page)
    page.get_by_role("button", name="Attach the chosen files (2)").click()
    expect(page.get_by_text("2 files attached.")).to_be_visible()
    assert names_on(file) == ["97-715_001.txt", "97-715_002.txt"]
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("The change has been undone.")).to_be_visible()
    assert names_on(file) == []
