"""`json`: a list of cards, parents first, one a line."""

import json
from typing import BinaryIO

from descriptions.as_json import card_json
from exchange.exporting.scope import Scope
from exchange.exporting.walk import cards_of, walk


def write_json(scope: Scope, file: BinaryIO) -> int:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    count = 0
    file.write(b"[")
    for batch in walk(scope, holders=False):
        for one in cards_of(batch):
            file.write(b",\n" if count else b"\n")
            file.write(encode(card_json(one)).encode())
            count += 1
    file.write(b"\n]\n")
    return count
