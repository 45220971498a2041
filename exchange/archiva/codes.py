"""What each of @rchivA's codes means. The wording is ours; codes that say the same share one."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from exchange.archiva.service.failures import Reason

ACCEPTED, QUEUED, CREDENTIALS, ALREADY_THERE = "000", "901", "001", "425"
NO_ERROR = frozenset({ACCEPTED, QUEUED})
NOT_THERE = frozenset({"016", "431", "432"})
# In answer to a question, these are about the question, and say nothing of the package.
OF_THE_CALL = frozenset(
    {"001", "002", "003", "015", "018", "101", "102", "400", "499", "500", "600"}
)

_WORDINGS = {
    "000": _("The package has been inserted."),
    "901": _("The package waits in @rchivA's queue."),
    "001": _(
        "The user or the password is wrong. Check AIDA_ARCHIVA_USER and AIDA_ARCHIVA_PASSWORD."
    ),
    "002": _("The request lacks something that @rchivA needs."),
    "003": _("Something in the request is not valid."),
    "004 425": _(
        "@rchivA already has a file with this identifier. Check whether it was sent before."
    ),
    "005": _("Some metadata of the file or of a document are wrong. Check the exchange values."),
    "006 207": _("The package is not built as @rchivA expects. Ask which wrapper it takes."),
    "007 210": _("The digest does not match the package that arrived. Send it again."),
    "008": _("No receiving archive was named. Enter its DIR3 code as an exchange value."),
    "009 017": _("@rchivA does not know the receiving archive. Check its DIR3 code."),
    "011": _("A package may hold only one file. Send each in its own."),
    "012": _("The file is not closed. Only closed files are taken."),
    "013 441": _(
        "The procedure's SIA code is missing or unknown. Check it, or have it registered."
    ),
    "014 426 440": _("The DIR3 code of the producing body is missing or unknown. Check it."),
    "015": _("@rchivA does not allow this operation. Ask its administrators."),
    "016": _("@rchivA finds no such file: it has not received it, or the package holds none."),
    "018": _("@rchivA cannot find something of its own. Ask its administrators."),
    "019": _("The procedure's RPA code is missing or unknown. Check it."),
    "101 400": _(
        "@rchivA could not understand the request. Show this message to its administrators."
    ),
    "102": _("Some XML does not follow the schema that @rchivA uses."),
    "103 106 439": _("The file's XML does not follow the ENI schema."),
    "104 107": _("A document's XML does not follow the ENI schema."),
    "105": _("@rchivA could not read some JSON data."),
    "108": _("The version of the e-EMGDE metadata is not stated."),
    "109": _("The file does not follow the schemas of its version."),
    "110": _("A document does not follow the schemas of its version."),
    "201": _("@rchivA does not know the series. Check its code, or have it registered."),
    "205": _("A date is not valid. Check those of the file and its documents."),
    "208": _("@rchivA does not take the format of a digital file. Attach it in another."),
    "213": _("The series is already registered in @rchivA."),
    "214": _("The receiving archive is locked. Send it again once it is open."),
    "215": _("The series is locked in @rchivA. Send it again once it is open."),
    "216": _("A document of the index is not in the package, or is not named by its identifier."),
    "217": _("The package holds documents, but not their file."),
    "218": _("The package holds a document that the index does not list."),
    "219": _("What was said of the receiving archive is incomplete or wrong."),
    "224": _("@rchivA failed while converting part of the package."),
    "225": _("@rchivA could not tell the format of a digital file."),
    "227": _("@rchivA could not read the metadata inside a digital file."),
    "406 407": _("A series already has files in @rchivA, so it cannot be changed."),
    "420": _(
        "The file lacks metadata that the archive requires. Complete it and package it again."
    ),
    "421": _(
        "A document lacks metadata that the archive requires. Complete it and package it again."
    ),
    "422": _(
        "The file has metadata that the archive does not take. Clear them and package it again."
    ),
    "423": _(
        "A document has metadata that the archive does not take. Clear them and package it again."
    ),
    "424": _("A value is not among those allowed. Correct it and package the file again."),
    "427": _("@rchivA could load only part of the file."),
    "428": _("A series in @rchivA already uses this SIA code."),
    "429": _(
        "A document has no valid signature. Attach its signature, or enter its verification code."
    ),
    "430": _("The file has passed to another archive, and only part of its data remains here."),
    "431": _("The receiving archive does not have this file."),
    "432": _("The receiving archive does not have this package."),
    "433 442": _("@rchivA finds the file's data incomplete or badly formed."),
    "434": _("@rchivA finds a document's data incomplete or badly formed."),
    "435": _("@rchivA failed while taking the package in. Send it again later."),
    "438": _(
        "@rchivA does not accept the signature of the index. Check that it trusts the certificate."
    ),
    "443": _("@rchivA could not read a signature."),
    "444": _("A field that takes one value has several."),
    "448": _("@rchivA could not read the content of a digital file."),
    "449": _("@rchivA failed while handling the signature of the index."),
    "499": _("This service does not offer that operation. Check the address."),
    "500": _("@rchivA has a fault of its own. Try again later."),
    "514": _("@rchivA failed while handling the file's XML."),
    "520": _("@rchivA could not add its own signature. Ask its administrators."),
    "530 531": _("@rchivA could not store the package. Send it again later."),
    "532": _("@rchivA could not load its own schemas. Try again later."),
    "600": _("A service on which @rchivA relies is down. Try again later."),
    "605": _("@rchivA could not have the ENI files validated. Send it again later."),
}
MEANINGS = {code: wording for same, wording in _WORDINGS.items() for code in same.split()}


def meaning(code: str) -> str:
    """Of one of the service's codes, or of a reason why it gave none."""
    if code in Reason.values:
        return str(Reason(code).label)
    unknown = gettext("@rchivA gave a code that its manual does not list. Ask its administrators.")
    return str(MEANINGS.get(code, unknown))


def explained(code: str, text: str = "") -> str:
    """On one line, with the service's own words."""
    return f"[{code}] {meaning(code)}" + (f" «{text}»" if text else "")
