"""A small disk in memory, which a test can fill without harm to the machine's."""

import errno
import subprocess
from contextlib import contextmanager

import pytest


@contextmanager
def small_disk(folder, megabytes):
    folder.mkdir(exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", f"size={megabytes}m,mode=700", "aida-test", folder]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a tmpfs")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


def fill(disk):
    assert disk.is_mount() and disk.name in ("data", "disk"), "only a small disk may be filled"
    with (disk / "filler").open("ab", buffering=0) as filler, pytest.raises(OSError) as stop:
        for _ in range(1_024):
            filler.write(bytes(2**20))
    assert stop.value.errno == errno.ENOSPC


def make_room(disk):
    (disk / "filler").unlink(missing_ok=True)
