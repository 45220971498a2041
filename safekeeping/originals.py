"""The originals that the database names, as a backup names them."""

from django.db import connection

from descriptions.files.models import Original
from descriptions.files.originals import stored_name
from stores.areas import ORIGINALS


def named() -> set[str]:
    if Original._meta.db_table not in connection.introspection.table_names():
        return set()  # the database is of another release
    digests = Original.objects.values_list("pk", flat=True)
    return {f"{ORIGINALS.prefix}/{stored_name(digest)}" for digest in digests}


def is_sound(key: str, digest: str) -> bool:
    return key.endswith(digest)
