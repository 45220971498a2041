from typing import IO

from descriptions.files.media_types import CMS_DETACHED, CMS_ENVELOPING, PDF, XML
from descriptions.files.signatures.cms import read_cms
from descriptions.files.signatures.facts import Signature
from descriptions.files.signatures.pdf import read_pdf
from descriptions.files.signatures.xmldsig import read_xml

LARGEST_READ = 32 * 1024**2  # CMS and XML are parsed in memory
_READERS = {CMS_DETACHED: read_cms, CMS_ENVELOPING: read_cms, XML: read_xml}


def signatures_in(file: IO[bytes], media_type: str, size: int) -> list[Signature]:
    if media_type == PDF:
        return read_pdf(file)
    if media_type not in _READERS or size > LARGEST_READ:
        return []
    file.seek(0)
    return _READERS[media_type](file.read())
