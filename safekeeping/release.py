"""Which release of AIDA this is."""

from importlib.metadata import PackageNotFoundError, version


def this_release() -> str:
    try:
        return version("aida")
    except PackageNotFoundError:
        return "development checkout"
