"""The review's questions, one for each value that does not fit, and the user's answers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from django.http import QueryDict
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el
from exchange.importing.options import Decision, Options
from exchange.wizard.boxes import Box, box_for, refusal_of
from exchange.wizard.review import MOST_VALUES, Json
from tables.folding import key_of, one_line
from tables.vocabulary import Vocabulary

KEEP, ADD, USE = "keep", "add", "use"
_IN_VIEW = 5
_CHARTED = (el.fonds_code, el.fonds_name, el.entry_code, el.entry_name)


@dataclass
class Question:
    element: Element
    value: str
    problem: Json  # empty once it has been decided
    box: Box | None  # for another value, where one can be used
    may_add: bool
    number: int = 0
    answer: str = KEEP  # or ADD, USE, or "=" and one of the suggestions
    text: str = ""
    refusal: str = ""


@dataclass
class Group:
    """One element's questions."""

    element: Element
    count: int
    more: int  # not even folded away
    questions: list[Question] = field(default_factory=list)

    @property
    def in_view(self) -> list[Question]:
        return self.questions[:_IN_VIEW]

    @property
    def folded(self) -> list[Question]:
        return self.questions[_IN_VIEW:]

    @property
    def addable(self) -> int:
        return sum(question.may_add for question in self.questions)

    @property
    def is_of_centres(self) -> bool:
        return self.element is el.centre_code

    @property
    def is_refused(self) -> bool:
        return any(question.refusal for question in self.folded)


class Questions:
    def __init__(self, review: Json, options: Options, fonds: Entry | None, by: User) -> None:
        self._options, self._fonds, self._by = options, fonds, by
        self.groups = [self._group(listed) for listed in review["values"]]
        asked = {(q.element, key_of(q.value)): q for g in self.groups for q in g.questions}
        self.decided = list(islice(self._earlier(asked), MOST_VALUES))
        self._all = [*(q for group in self.groups for q in group.questions), *self.decided]
        for number, question in enumerate(self._all):
            question.number = number

    @property
    def is_refused(self) -> bool:
        return any(question.refusal for question in self._all)

    def _group(self, listed: Json) -> Group:
        element = BY_CODE[listed["element"]]
        questions = [self._question(element, one["value"], one) for one in listed["shown"]]
        return Group(element, listed["count"], listed["more"], questions)

    def _question(self, element: Element, value: str, problem: Json) -> Question:
        grows = (element.linked and element is not el.centre_code) or element in _CHARTED
        is_new = problem.get("code", "not-in-table") == "not-in-table"
        is_name = element in (el.fonds_name, el.entry_name)
        box = None if is_name else box_for(element.code, self._fonds)
        return Question(
            element, value, problem, box, grows and is_new and self._by.is_administrator
        )

    def _earlier(self, asked: dict[tuple[Element, str], Question]) -> Iterator[Question]:
        """A value that has been decided is no longer a problem, but the decision can change."""
        for code, decided in self._options.decisions.items():
            for value, decision in decided.items():
                again = asked.get((BY_CODE[code], key_of(value)))
                question = again or self._question(BY_CODE[code], value, {})
                question.answer, question.text = decision["action"], decision.get("value", "")
                if not again:
                    yield question

    def answer(self, posted: QueryDict, options: Options) -> Options:
        """The options with these answers. A question whose answer cannot be used gets a refusal."""
        decisions = {code: dict(decided) for code, decided in options.decisions.items()}
        spelt = {(c, key_of(value)): value for c, decided in decisions.items() for value in decided}
        vocabulary = Vocabulary()
        for question in self._all:
            if (answer := posted.get(f"answer-{question.number}")) is None:
                continue
            text = one_line(posted.get(f"text-{question.number}", ""))
            if (answer, text) == (question.answer, question.text):
                continue
            question.answer, question.text = answer, text
            decided = decisions.setdefault(question.element.code, {})
            decided.pop(spelt.get((question.element.code, key_of(question.value)), ""), None)
            if decision := self._decision(question, vocabulary):
                decided[question.value] = decision
        return replace(options, decisions={code: some for code, some in decisions.items() if some})

    def _decision(self, question: Question, vocabulary: Vocabulary) -> Decision | None:
        if question.answer == ADD and question.may_add:
            return {"action": "add"}
        if question.box and (question.answer == USE or question.answer.startswith("=")):
            text = question.text if question.answer == USE else one_line(question.answer[1:])
            if text:
                question.refusal = refusal_of(question.element, text, self._fonds, vocabulary)
            else:
                question.refusal = _("Write the value to use, or keep this one aside.")
            return {"action": "use", "value": text}
        # Keeping aside needs no decision, unless all that is new is being added.
        return {"action": "keep"} if self._options.add_terms and not question.problem else None
