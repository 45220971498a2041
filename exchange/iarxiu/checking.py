"""What stands between a scope and its packages."""

from collections import defaultdict

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _

from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.validation.findings import quoted
from exchange.exporting.scope import Scope
from exchange.iarxiu import fields as f
from exchange.iarxiu.contents import Part, packages_in
from exchange.iarxiu.crosswalk import ELEMENT_OF
from exchange.iarxiu.describing import kept_aside_for
from exchange.iarxiu.profile import IARXIU
from exchange.limits import MEGABYTE
from exchange.transfers.readiness import Readiness

LARGEST_PACKAGE, LARGEST_FILE = 700 * MEGABYTE, 400 * MEGABYTE  # Consorci AOC's limits
MOST_PACKAGES = 10_000
_NAMED = 5  # of the cases of one remark


def check_packages(scope: Scope, files: str = "referenced", content: str = "package") -> Readiness:
    check = _Check()
    for package in packages_in(scope, with_files=files != "none"):
        for part in package.flat():
            check.description(part)
        if content == "package":
            check.package(package)
    return check.result()


def check_vocabulary(scope: Scope, **_options: str) -> Readiness:
    check = _Check()
    check.description(only_unit(scope))
    return check.result()


def only_unit(scope: Scope) -> Part:
    units = packages_in(scope, with_files=False)
    first = next(units)
    if next(units, None):
        raise ValidationError(
            _(
                "An XML file describes one unit. For several, ask for a zip "
                "of the vocabularies (--content vocabularies)."
            )
        )
    return first


def too_large_a_package() -> str:
    message = _(
        "iArxiu takes at most %(limit)d MB in a package. Split the file into volumes, "
        "or export it without its digital files."
    )
    return message % {"limit": LARGEST_PACKAGE // MEGABYTE}


def _named(one: Description) -> str:
    """Shortly, since a remark names several cards."""
    numbers = [each.card.number for each in (*one.ancestors, one)]
    return ", ".join(numbers) if all(numbers) else f"“{quoted(one.label)}”"


class _Check:
    def __init__(self) -> None:
        self._readiness = Readiness()
        self._cases: dict[str, list[str]] = defaultdict(list)  # by the remark that they call for

    def description(self, part: Part) -> None:
        self._readiness.cards += 1
        for field in part.block.lacking:
            element = ELEMENT_OF.get(f.class_code if field is f.series else field)
            self._readiness.add_missing(part.one, IARXIU, field, element)
        self._dates(part)
        self._implied(part)

    def _dates(self, part: Part) -> None:
        one, values = part.one, part.block.values
        for field in (f.opened, f.closed, f.created):
            text, written = one.first(ELEMENT_OF[field]), values.get(field.name)
            if not text or not written or written != part.stated.get(field.name):
                continue
            date = parse_date(text)
            case = f"{_named(one)} {field.name} {text} → {written}"
            if date.earliest != date.latest:
                remark = _(
                    "iArxiu takes no partial date, so the earliest instant stands for an opening "
                    "or a creation, and the latest for a closing"
                )
                self._cases[remark].append(case)
            if date.supposed:
                self._cases[_("iArxiu cannot say that a date is supposed")].append(case)

    def _implied(self, part: Part) -> None:
        one, values = part.one, part.block.values
        for name, field in part.block.vocabulary.named.items():
            aside = "" if name in part.stated else kept_aside_for(field, one)
            if aside and aside == values.get(name):
                remark = _("Values that are kept aside on their cards go as they are written")
                self._cases[remark].append(f"{_named(one)} {name} “{quoted(aside)}”")
        if f.access.name not in part.stated and values.get(f.access.name) == f.RESTRICTED:
            remark = _("Where 3.3.1 does not say that access is free, it is “Accés restringit”")
            self._cases[remark].append(_named(one))
        if one.parent and values.get(f.reference.name) == one.parent.reference_code:
            remark = _("Documents with no number (1.1.4) share their file's reference code")
            self._cases[remark].append(_named(one))
        if f.support.name not in part.stated and values.get(f.support.name) == f.ELECTRONIC:
            remark = _("The support of a document with a digital file and no 2.6.1 is “Electrònic”")
            self._cases[remark].append(_named(one))

    def package(self, package: Part) -> None:
        readiness = self._readiness
        readiness.packages += 1
        readiness.files += len(package.files)
        readiness.size += package.size
        if readiness.packages > MOST_PACKAGES:
            message = _("An export makes at most %(count)d packages. Export one series at a time.")
            raise ValidationError(message % {"count": MOST_PACKAGES})
        if package.size > LARGEST_PACKAGE:
            readiness.add(package.one, "too-large", too_large_a_package())
        for part in package.flat():
            self._files(part)

    def _files(self, part: Part) -> None:
        for binary in part.binaries:
            names = {"name": binary.name, "limit": LARGEST_FILE // MEGABYTE}
            if not binary.attachment:
                if binary.name:
                    remark = _("Files that an imported package named, and that have not come")
                    self._cases[remark].append(binary.name)
            elif binary.attachment.original.size > LARGEST_FILE:
                message = _(
                    "“%(name)s” has more than the %(limit)d MB that iArxiu takes in a file. "
                    "Attach a smaller one, or export without the digital files."
                )
                link = reverse("card", args=[part.one.card.uuid]) + "#files"
                self._readiness.add(part.one, "too-large", message % names, link=link)
            elif binary.signs_nothing:
                remark = _("Detached signatures that go as plain files, since no file is linked")
                self._cases[remark].append(binary.name)

    def result(self) -> Readiness:
        for remark, cases in self._cases.items():
            more = f"… ({len(cases)})" if len(cases) > _NAMED else "."
            self._readiness.remark(f"{remark}: {'; '.join(cases[:_NAMED])}{more}")
        if (count := self._readiness.packages) > 1:
            message = _("The zip holds %(count)d packages. Unzip it, and send each one as it is.")
            self._readiness.remark(message % {"count": count})
        return self._readiness
