"""Finding the packages in a file: in a zip or its folders, in a zip of zips, or as bare XML."""

import errno
import lzma
import re
import shutil
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote
from zipfile import BadZipFile, ZipFile, ZipInfo

from django.utils.translation import gettext as _

from descriptions.validation.findings import quoted
from exchange.iarxiu.reading.spool import Spool, too_much
from exchange.limits import UnreadableFile, encrypted
from exchange.sheets.encoding import wide_codec

_BROKEN = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, ValueError)
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->)*+(?:<!DOCTYPE\s+(?:[\w.-]+:)?mets\b"
    r"|<(?:[\w.-]+:)?(?:mets[\s>/]|(?:expedient|document)\w*\s[^>]*iarxiu))",
    re.DOTALL,
)
_LITTER = re.compile(r"(?:^|/)(?:__MACOSX/.*|\.DS_Store|Thumbs\.db|desktop\.ini)$")
_MOST_PAIRS = 1_000_000  # of a METS file and a file that it might name
_UTF_8 = 0x800  # the flag of a member whose name is not in an old code page


class Container:
    """One package's XML, and the files beside it."""

    def __init__(
        self, name: str, mets: Path, files: dict[str, Path], loose: Iterable[tuple[str, Path]] = ()
    ) -> None:
        self.name, self.mets, self.files = name, mets, files
        self.loose = list(loose)  # in the zip, and in no package's folder
        self._alike: dict[str, list[str]] = defaultdict(list)
        for path in files:
            for spelling in {_loosely(one) for one in _spellings(path)}:
                self._alike[spelling].append(path)

    def find(self, href: str) -> str | None:
        """An absolute path is of the machine that made the package, so only its end can match."""
        paths = _readings(href)
        if exact := next((path for path in paths if path in self.files), None):
            return exact
        for path in paths:
            parts = _loosely(path).split("/")
            starts = range(max(0, len(parts) - 50), len(parts)) if _is_absolute(path) else ()
            for start in (0, *starts):
                if len(found := self._alike.get("/".join(parts[start:]), [])) == 1:
                    return found[0]
        return None


def is_package(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(64 * 1024)
        if not start.startswith(b"PK"):
            text = start.decode(wide_codec(start) or "utf-8", "replace")
            return bool(_ROOT.match(text.lstrip("\ufeff")))
        with ZipFile(path) as archive:
            names = {name.lower() for name in archive.namelist()}
    except (OSError, *_BROKEN):
        return False
    if "[content_types].xml" in names or {"mimetype", "content.xml"} <= names:  # a spreadsheet
        return False
    return any(name.endswith(("mets.xml", ".zip")) for name in names)


def containers_in(path: Path, spool: Spool) -> list[Container]:
    """Raises UnreadableFile."""
    with path.open("rb") as file:
        is_zip = file.read(2) == b"PK"
    if not is_zip:
        return [Container("", path, {})]
    files = _unzipped(path, spool)
    if packages := list(_among(files, "")):
        return packages
    for name in [name for name in files if name.lower().endswith(".zip")]:
        if not (inside := list(_among(_unzipped(files[name], spool), name))):
            message = _("“%(name)s” has no mets.xml, so it is not a package. Take it out.")
            raise UnreadableFile(message % {"name": quoted(name)})
        files.pop(name).unlink()
        packages += inside
    if not packages:
        raise UnreadableFile(_("The zip holds no package. Check that it is the right one."))
    packages[0].loose += files.items()
    return packages


def climbs(href: str) -> bool:
    """Whether it leads up and out of the package."""
    return any(".." in path.split("/") for path in _readings(href))


def starts_at_the_root(href: str) -> bool:
    return any(path.startswith("/") for path in _readings(href))


def file_name(href: str) -> str:
    return _readings(href)[-1].rpartition("/")[2]


def _among(files: dict[str, Path], zip_name: str) -> Iterator[Container]:
    """A mets.xml below another one's folder is a file of that package."""
    described: dict[str, list[str]] = defaultdict(list)
    for name in files:
        if name.lower().endswith("mets.xml"):
            described[_folder(name)].append(name)
    held: dict[str, dict[str, Path]] = defaultdict(dict)
    loose = []
    for name, path in files.items():
        above = (name[: cut.end()] for cut in re.finditer("^|/", name))
        if (folder := next((one for one in above if one in described), None)) is None:
            loose.append((name, path))
        else:
            held[folder][name.removeprefix(folder)] = path
    for folder, beside in held.items():
        names = [name.removeprefix(folder) for name in described[folder]]
        names = [name for name in names if name.lower() == "mets.xml"] or names
        if len(names) * len(beside) > _MOST_PAIRS:
            raise too_much()
        others = {name: beside[name] for name in sorted(beside.keys() - names)}
        for name in names:
            called = zip_name or (folder + name if len(held) + len(names) > 2 else "")
            yield Container(called, beside[name], others, loose)
            loose = []


def _unzipped(path: Path, spool: Spool) -> dict[str, Path]:
    files = {}
    with _refusing_damage(), ZipFile(path) as archive:
        members = archive.infolist()
        spool.reserve(len(members), sum(member.file_size for member in members))
        for member, name in [(member, _name_of(member)) for member in members]:
            if name.endswith("/") or not name or _LITTER.search(name):
                continue
            if name in files:
                message = _("The zip has two files called “%(name)s”. Ask for it again.")
                raise UnreadableFile(message % {"name": quoted(name)})
            with archive.open(member) as packed, spool.writing() as (files[name], unpacked):
                shutil.copyfileobj(packed, unpacked, 1024**2)
    return files


def _name_of(member: ZipInfo) -> str:
    if member.flag_bits & 1:
        raise encrypted()
    name = member.filename
    if not member.flag_bits & _UTF_8:
        with suppress(UnicodeError):  # many programs write UTF-8 and do not say so
            name = name.encode("cp437").decode()
    name = _plain(name)
    if name.startswith("/") or ".." in name.split("/"):
        message = _("“%(name)s” leads outside the zip, so nothing was read. Ask for it again.")
        raise UnreadableFile(message % {"name": quoted(name)})
    return name


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (*_BROKEN, OSError) as error:
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise  # the disk's fault, not the zip's
        raise UnreadableFile(_("The zip is damaged or incomplete. Use another copy.")) from error


def _readings(href: str) -> list[str]:
    """As a path, and as a URL."""
    path = re.sub(r"^file:(?:/*(?=[a-z]:)|//)?", "", href.strip(), flags=re.IGNORECASE)
    try:
        return [_plain(path), _plain(unquote(path, errors="strict"))]
    except UnicodeError:
        return [_plain(path), _plain(unquote(path, "latin-1"))]


def _spellings(path: str) -> Iterator[str]:
    """zipfile takes an unmarked name for cp437, but Windows writes cp850 or cp1252."""
    yield path
    for codec in ("cp850", "cp1252"):
        with suppress(UnicodeError):
            yield path.encode("cp437").decode(codec)


def _plain(path: str) -> str:
    return re.sub(r"(?:^|(?<=/))(?:\./)+", "", path.replace("\\", "/"))


def _loosely(path: str) -> str:
    return re.sub("/+", "/", unicodedata.normalize("NFC", path).casefold())


def _is_absolute(path: str) -> bool:
    return bool(re.match("/|[A-Za-z]:/", path))


def _folder(name: str) -> str:
    return name[: name.rfind("/") + 1]
