"""What the user decides about an import. It is plain JSON, so that it can be saved and reused."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, Literal, NotRequired, Self, TypedDict


class Decision(TypedDict):
    """What to do with a value that does not fit, wherever it comes."""

    action: Literal["use", "add", "keep"]
    value: NotRequired[str]  # what to use instead


@dataclass
class Options:
    fonds: str = ""  # for rows that give none
    fonds_name: str = ""  # its name, if the import creates it
    centre: str = ""
    sheets: list[str] = field(default_factory=list)  # none: all that look like inventories
    header_row: int | None = None  # None finds it; 0 says that there is none
    columns: dict[str, str] = field(default_factory=dict)  # column name -> target
    defaults: dict[str, str] = field(default_factory=dict)  # target -> value for empty cells
    keys: list[str] = field(default_factory=list)  # columns that identify a row's card
    decisions: dict[str, dict[str, Decision]] = field(default_factory=dict)  # by code, then value
    add_terms: bool = False
    skip_errors: bool = False

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(**{one.name: stored[one.name] for one in fields(cls) if one.name in stored})
