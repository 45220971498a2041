"""One element as the form shows it."""

from dataclasses import dataclass, field

from django.urls import reverse

from descriptions.cards import Proposed
from descriptions.description import Description, Inherited
from descriptions.editor.boxes import is_typed
from descriptions.editor.kept_aside import Aside
from descriptions.editor.merging import takes_both
from descriptions.editor.readings import readings
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.method.guidance import GUIDANCE
from descriptions.method.guidance.entry import Guidance
from descriptions.method.kinds import Prose, YesNo
from descriptions.method.notation import SHOT_TYPES
from descriptions.validation.findings import Finding
from tables.catalogue import CENTRES
from tables.models import Term


@dataclass
class Row:
    element: Element
    one: Description  # the card as it would be saved
    texts: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    centres: list[Term] = field(default_factory=list)
    theirs: list[str] | None = None  # a colleague's value, if it clashes
    focused: bool = False

    @property
    def id(self) -> str:
        return f"e-{self.element.code}"

    @property
    def rule(self) -> str:
        return self.element.rule(self.one.card.format)

    @property
    def required(self) -> bool:
        return self.one.card.format in self.element.required

    @property
    def guidance(self) -> Guidance | None:
        return GUIDANCE.get(self.element.code)

    @property
    def widget(self) -> str:
        element = self.element
        if not element.holds_value:
            return "heading"
        if not is_typed(element, self.one.card):
            return "shown"
        if element is el.level and self.texts == list(LEVELS[self.one.card.format]):
            return "fixed"
        if element in (el.level, el.centre_code) or isinstance(element, YesNo):
            return "select"
        return "prose" if isinstance(element, Prose) else "line"

    @property
    def folded(self) -> bool:
        in_use = self.texts or self.findings or self.asides or self.inherited or self.focused
        return self.element.rare and not (self.required or in_use or self.clashes)

    @property
    def text(self) -> str:
        return "\n".join(self.texts) if self.widget == "prose" else " ".join(self.texts)

    @property
    def lines(self) -> list[tuple[str, bool]]:
        """Each box, and whether it is at fault. A list's empty last box is for another value."""
        texts = [*self.texts, ""] if self.element.many else [self.text]
        culprits = self.culprits
        return [
            (text, bool(self.findings) and (not culprits or text in culprits)) for text in texts
        ]

    @property
    def culprits(self) -> list[str]:
        """The boxes of a list that hold a refused value. None, if the fault is the whole list's."""
        refused = {finding.value for finding in self.findings}
        return [text for text in self.texts if refused.intersection(self.element.split(text))]

    @property
    def shown(self) -> str:
        return "; ".join(self.one.get(self.element))

    @property
    def options(self) -> list[tuple[str, str]]:
        if self.element is el.level:
            known = {level.value: str(level.label) for level in LEVELS[self.one.card.format]}
        elif self.element is el.centre_code:
            known = {centre.code: f"{centre.short_code} · {centre.name}" for centre in self.centres}
        else:
            known = {"SÍ": "SÍ", "NO": "NO"}
        return list(({"": "", self.text: self.text} | known).items())

    @property
    def lookup(self) -> str:
        """The address of its type-ahead."""
        if self.element is el.entry_code:
            return reverse("form-entries", args=[self.one.entry.fonds_id])
        return reverse("form-terms", args=[self.element.table]) if self.element.table else ""

    @property
    def takes_proposals(self) -> bool:
        if not self.element.linked:
            return False
        return self.element.support_table is not CENTRES

    @property
    def readings(self) -> list[str]:
        if self.findings or self.widget != "line" or not self.element.stored:
            return []
        return readings(self.element, self.texts, self.one.card.values.get(self.element, ()))

    @property
    def proposed(self) -> list[str]:
        return [v for v in self.one.card.values.get(self.element, ()) if isinstance(v, Proposed)]

    @property
    def inherited(self) -> Inherited | None:
        one = self.one
        if self.texts:
            return None
        if self.element is el.file_number and one.parent and el.file_number in one.derived:
            return Inherited(one.derived[el.file_number], one.parent)
        return one.inherited.get(self.element)

    @property
    def offered(self) -> str:
        """The start date, for an empty end date."""
        empty_end = self.element is el.end_date and not self.texts
        return self.one.card.first(el.start_date) if empty_end else ""

    @property
    def shot_types(self) -> tuple[str, ...]:
        return SHOT_TYPES if self.element is el.shots else ()

    @property
    def clashes(self) -> bool:
        return self.theirs is not None

    @property
    def takes_both(self) -> bool:
        return takes_both(self.element) and bool(self.theirs and self.texts)
