"""Each part of the app declares its own models; Django looks for them here."""

from exchange.iarxiu.models import Receipt
from exchange.importing.models import ImportedRow
from exchange.transfers.models import Transfer, TransferEvent
from exchange.values.models import ExchangeValue
from exchange.wizard.models import Mapping, Upload

__all__ = [
    "ExchangeValue",
    "ImportedRow",
    "Mapping",
    "Receipt",
    "Transfer",
    "TransferEvent",
    "Upload",
]
