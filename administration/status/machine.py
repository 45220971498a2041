"""What the archive runs on."""

import platform
import shutil
import socket

import django
from django.conf import settings
from django.db import connection
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from administration.status.reading import Reading
from safekeeping.release import this_release
from stores.backend import backend

LITTLE_ROOM = 5 * 1024**3  # an upload of the largest size passes through two temporary files
NO_ROOM = 200 * 1024**2
MOST_CONNECTIONS = 0.8


def version() -> Reading:
    facts = [
        f"AIDA {this_release()}",
        f"Python {platform.python_version()} · Django {django.get_version()}",
    ]
    return Reading(_("Version"), facts)


def database() -> Reading:
    number = ".".join(map(str, connection.get_database_version()))
    facts = [f"{connection.display_name} {number} · {filesizeformat(_database_size())}"]
    reading = Reading(_("Database"), facts)
    if connection.vendor == "postgresql":
        used = _number("SELECT sum(numbackends) FROM pg_stat_database")
        most = _number("SHOW max_connections")
        facts += [_("Connections: %(used)d of %(most)d") % {"used": used, "most": most}]
        if used > most * MOST_CONNECTIONS:
            reading.warn(_("Raise max_connections in PostgreSQL, or run fewer web processes."))
    return reading


def storage() -> Reading:
    if bucket := settings.S3:
        place = "/".join(filter(None, (bucket["endpoint"], bucket["bucket"], bucket["prefix"])))
        advice = _("Check that the storage server is running, and the AIDA_S3_ settings.")
    else:
        place = str(settings.MEDIA_ROOT)
        advice = _("Check that the folder is there, and that AIDA may write in it.")
    facts = [place]
    reading = Reading(_("File storage"), facts)
    try:
        backend().check()
    except OSError as error:
        facts += [error.strerror or str(error)]
        reading.fail(advice)
    return reading


def disk() -> Reading:
    """Of the machine that answers. The files' folder may be a disk of its own."""
    folders = [folder for folder in (settings.DATA_DIR, settings.MEDIA_ROOT) if folder.is_dir()]
    usage = min(map(shutil.disk_usage, folders), key=lambda usage: usage.free)
    sizes = {"free": filesizeformat(usage.free), "total": filesizeformat(usage.total)}
    facts = [_("%(free)s free of %(total)s") % sizes, socket.gethostname()]
    reading = Reading(_("Disk space"), facts)
    if usage.free < NO_ROOM:
        reading.fail(_("Make room now: saves and uploads are about to be refused."))
    elif usage.free < max(LITTLE_ROOM, _database_size() if connection.vendor == "sqlite" else 0):
        reading.warn(_("Make room, or move old backups: a large upload or a backup may not fit."))
    return reading


def _database_size() -> int:
    if connection.vendor == "postgresql":
        return _number("SELECT pg_database_size(current_database())")
    return _number("PRAGMA page_count") * _number("PRAGMA page_size")


def _number(query: str) -> int:
    with connection.cursor() as cursor:
        cursor.execute(query)
        return int(cursor.fetchone()[0])
