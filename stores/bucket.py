"""The store as a bucket of an S3-compatible server."""

import errno
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO

import boto3
import botocore.session
from boto3.exceptions import Boto3Error
from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage

from stores.backend import Stored, StoreUnavailable
from stores.drafts import draft_for
from stores.pieces import PIECE, pieces

# With none of the machine's own AWS profiles, and no guessing of where it runs: AIDA speaks to the
# server that it was given, with the keys that it was given, and to nobody else.
_NO_PROFILES = {
    "profile": (None, None, None, None),
    "config_file": (None, None, os.devnull, None),
    "credentials_file": (None, None, os.devnull, None),
}
_CLIENT = Config(
    defaults_mode="legacy",
    proxies={},
    signature_version="s3v4",
    # The signature covers each part's SHA-256. Not every server knows Amazon's newer checksums.
    s3={"addressing_style": "path", "payload_signing_enabled": True},
    request_checksum_calculation="when_required",
    response_checksum_validation="when_required",
    connect_timeout=5,
    read_timeout=60,
    retries={"mode": "standard", "total_max_attempts": 3},
    max_pool_connections=32,
)
_IMPATIENT = Config(connect_timeout=2, read_timeout=2, retries={"total_max_attempts": 1})
_PART = 16 * 1024**2


class Bucket(S3Storage):  # type: ignore[misc]
    def __init__(
        self, *, endpoint: str, bucket: str, prefix: str, region: str, key_id: str, secret: str
    ) -> None:
        if not (endpoint and key_id and secret and region):
            raise ValueError("boto would look elsewhere for what is missing")
        super().__init__(
            endpoint_url=endpoint,
            bucket_name=bucket,
            location=prefix,
            region_name=region,
            access_key=key_id,
            secret_key=secret,
            security_token=None,
            session_profile=None,
            client_config=_CLIENT,
            transfer_config=TransferConfig(_PART, max_concurrency=2, multipart_chunksize=_PART),
        )

    def _create_session(self) -> Any:
        session = botocore.session.Session(session_vars=_NO_PROFILES)
        session.set_credentials(self.access_key, self.secret_key)
        return boto3.Session(botocore_session=session, region_name=self.region_name)

    @cached_property
    def client(self) -> Any:
        """One for all threads: each costs a tenth of a second and megabytes."""
        return self.connection.meta.client

    @cached_property
    def _impatient_client(self) -> Any:
        config = _CLIENT.merge(_IMPATIENT)
        return self._create_session().client("s3", endpoint_url=self.endpoint_url, config=config)

    def address(self, name: str) -> dict[str, str]:
        return {"Bucket": self.bucket_name, "Key": self._normalize_name(name)}

    def take(self, name: str, draft: Path) -> None:
        with _as_os_errors():
            self.client.upload_file(str(draft), **self.address(name), Config=self.transfer_config)

    def reader(self, name: str) -> BinaryIO:
        return io.BufferedReader(_Object(self, name, self.size(name)), PIECE)

    def read_range(self, name: str, start: int, length: int) -> Iterator[bytes]:
        file = _Object(self, name, min(self.size(name), start + length))
        file.seek(start)
        return pieces(io.BufferedReader(file), length)

    @contextmanager
    def local_copy(self, name: str) -> Iterator[Path]:
        with draft_for(name) as path:
            with path.open("wb") as copy:
                copy.writelines(self.read_range(name, 0, 2**62))
            yield path

    def size(self, name: str) -> int:
        try:
            with _as_os_errors(name):
                return int(self.client.head_object(**self.address(name))["ContentLength"])
        except FileNotFoundError:
            self.check()  # HEAD says the same of a missing bucket
            raise

    def walk(self, folder: str) -> Iterator[Stored]:
        prefix = self._normalize_name(f"{folder}/")
        with _as_os_errors():
            listing = self.client.get_paginator("list_objects_v2")
            for page in listing.paginate(Bucket=self.bucket_name, Prefix=prefix):
                for one in page.get("Contents", ()):
                    if not one["Key"].endswith("/"):
                        name = f"{folder}/{one['Key'].removeprefix(prefix)}"
                        yield Stored(name, one["Size"], one["LastModified"])

    def delete(self, name: str) -> None:
        with _as_os_errors():
            self.client.delete_object(**self.address(name))

    def check(self) -> None:
        with _as_os_errors():
            self._impatient_client.head_bucket(Bucket=self.bucket_name)


class _Object(io.RawIOBase):
    """The bytes of an object up to `end`, fetched from where they are read.

    django-storages' own file downloads all of it before the first byte.
    """

    def __init__(self, bucket: Bucket, name: str, end: int) -> None:
        self._bucket, self._name, self._end = bucket, name, end
        self._position = 0
        self._body: Any = None

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        position = offset + (0, self._position, self._end)[whence]
        if position < 0:
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
        if position != self._position:
            self._hang_up()
            self._position = position
        return position

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._end or not len(buffer):
            return 0
        with _as_os_errors(self._name):
            if self._body is None:
                wanted = f"bytes={self._position}-{self._end - 1}"
                address = self._bucket.address(self._name)
                self._body = self._bucket.client.get_object(**address, Range=wanted)["Body"]
            piece = self._body.read(len(buffer))
        if not piece:
            raise StoreUnavailable(errno.EIO, "The storage server sent only part of a file")
        buffer[: len(piece)] = piece
        self._position += len(piece)
        return len(piece)

    def close(self) -> None:
        self._hang_up()
        super().close()

    def _hang_up(self) -> None:
        if self._body is not None:
            self._body.close()
            self._body = None


@contextmanager
def _as_os_errors(name: str = "") -> Iterator[None]:
    try:
        yield
    except (ClientError, BotoCoreError, Boto3Error) as error:
        code = error.response["Error"].get("Code") if isinstance(error, ClientError) else None
        if name and code in ("404", "NoSuchKey"):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name) from error
        raise StoreUnavailable(errno.EIO, f"The storage server failed: {error}") from error
