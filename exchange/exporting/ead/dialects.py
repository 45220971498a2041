"""Where EAD 2002 and EAD3 say the same thing differently."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Dialect:
    namespace: str
    schema: str
    structured: bool  # EAD3: names have parts, dates have ends, and `physdesc` holds only text
    type: str  # the names of attributes
    authority: str
    inclusive: str  # a whole attribute, of a date

    def name(self, tag: str, attributes: str, text: str) -> str:
        """A name or an access point. The text is escaped already."""
        content = f"<part>{text}</part>" if self.structured else text
        return f"<{tag}{attributes}>{content}</{tag}>"


EAD_2002 = Dialect(
    "urn:isbn:1-931666-22-9",
    "http://www.loc.gov/ead/ead.xsd",
    structured=False,
    type="type",
    inclusive=' type="inclusive"',
    authority="authfilenumber",
)
EAD_3 = Dialect(
    "http://ead3.archivists.org/schema/",
    "https://www.loc.gov/ead/ead3.xsd",
    structured=True,
    type="localtype",
    inclusive=' unitdatetype="inclusive"',
    authority="identifier",
)
