"""The closed lists of ENI 1.0 and of @rchivA: each code, and what it stands for."""

from collections.abc import Mapping

from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

Names = Mapping[str, StrOrPromise]

ORIGINS: Names = {
    "0": pgettext_lazy("ENI", "A citizen"),
    "1": pgettext_lazy("ENI", "The administration"),
}
STATES: Names = {
    "E01": pgettext_lazy("ENI", "Open"),
    "E02": pgettext_lazy("ENI", "Closed"),
}
PHASES: Names = {
    "FA01": pgettext_lazy("ENI", "Central archive"),
    "FA02": pgettext_lazy("ENI", "Intermediate or historical archive"),
}
CHARTS: Names = {
    "0": pgettext_lazy("ENI", "Functional"),
    "1": pgettext_lazy("ENI", "Not functional"),
}
APPRAISALS: Names = {
    "CC01": pgettext_lazy("ENI", "Not appraised"),
    "CC02": pgettext_lazy("ENI", "Kept for ever"),
    "CC03": pgettext_lazy("ENI", "Destroyed after its term"),
    "CC04": pgettext_lazy("ENI", "Destroyed in part"),
}
ACCESS: Names = {
    "0": pgettext_lazy("ENI", "Not limited"),
    "1": pgettext_lazy("ENI", "Limited"),
}
LIMITATIONS: Names = {
    "CL01": pgettext_lazy("ENI", "No conditions have been set"),
    "CL02": pgettext_lazy("ENI", "Limited: article 14 of Law 19/2013"),
    "CL03": pgettext_lazy("ENI", "Limited: ordinary personal data"),
    "CL04": pgettext_lazy("ENI", "Limited: specially protected personal data"),
    "CL05": pgettext_lazy("ENI", "Limited by another law"),
    "CL06": pgettext_lazy("ENI", "Not limited: data that only identify"),
    "CL07": pgettext_lazy("ENI", "Not limited: protected data that a law opens"),
    "CL08": pgettext_lazy("ENI", "Not limited by any law"),
}
ELABORATIONS: Names = {
    "EE01": pgettext_lazy("ENI", "Original"),
    "EE02": pgettext_lazy("ENI", "Authentic copy in another format"),
    "EE03": pgettext_lazy("ENI", "Authentic copy of a paper document"),
    "EE04": pgettext_lazy("ENI", "Authentic copy of a part"),
    "EE99": pgettext_lazy("ENI", "Other"),
}
REGISTRY_ENTRIES: Names = {
    "0": pgettext_lazy("ENI", "Incoming"),
    "1": pgettext_lazy("ENI", "Outgoing"),
}
TYPES: Names = {
    "TD01": pgettext_lazy("ENI", "Decision"),
    "TD02": pgettext_lazy("ENI", "Resolution of a board"),
    "TD03": pgettext_lazy("ENI", "Contract"),
    "TD04": pgettext_lazy("ENI", "Agreement"),
    "TD05": pgettext_lazy("ENI", "Declaration"),
    "TD06": pgettext_lazy("ENI", "Communication"),
    "TD07": pgettext_lazy("ENI", "Notification"),
    "TD08": pgettext_lazy("ENI", "Publication"),
    "TD09": pgettext_lazy("ENI", "Acknowledgement of receipt"),
    "TD10": pgettext_lazy("ENI", "Minutes"),
    "TD11": pgettext_lazy("ENI", "Certificate"),
    "TD12": pgettext_lazy("ENI", "Note of a step taken"),
    "TD13": pgettext_lazy("ENI", "Report"),
    "TD14": pgettext_lazy("ENI", "Application"),
    "TD15": pgettext_lazy("ENI", "Complaint"),
    "TD16": pgettext_lazy("ENI", "Submission"),
    "TD17": pgettext_lazy("ENI", "Appeal"),
    "TD18": pgettext_lazy("ENI", "Communication from a citizen"),
    "TD19": pgettext_lazy("ENI", "Invoice"),
    "TD20": pgettext_lazy("ENI", "Seized document"),
    "TD99": pgettext_lazy("ENI", "Other"),
}
