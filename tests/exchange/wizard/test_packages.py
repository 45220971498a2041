from descriptions.files.models import Attachment
from tests.exchange.iarxiu.packages import package


def test_a_package_needs_no_mapping_and_brings_its_files(wizard, fonds):
    wizard.send_file(package(), "pit.zip").press("Review the file", {"fonds": fonds})
    assert wizard.counts() == [2, 0, 0, 0]
    wizard.press("Import")
    assert wizard.column("2.3.1") == ["Compra d'ordinadors", "Resolució"]
    assert Attachment.objects.get().name == "acta.pdf"
