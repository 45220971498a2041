"""The protocol's errors. Whoever runs a harvester reads them, so they are in English alone."""


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def bad_argument(message: str) -> OaiError:
    return OaiError("badArgument", message)
