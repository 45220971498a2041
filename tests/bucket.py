"""An S3 server on loopback (moto), inside the test's own process."""

import logging
import uuid
from contextlib import contextmanager

from stores.configuration import bucket_settings


@contextmanager
def s3_server():
    """Gives its address."""
    from moto.server import ThreadedMotoServer

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    try:
        yield f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    finally:
        server.stop()


def new_bucket(address):
    """The AIDA_S3_* variables of an empty bucket. `bucket_settings` makes settings.S3 of them."""
    from stores.bucket import Bucket

    variables = {
        "AIDA_S3_ENDPOINT": address,
        "AIDA_S3_BUCKET": uuid.uuid4().hex,
        "AIDA_S3_PREFIX": "city/archive",
        "AIDA_S3_ACCESS_KEY": "test-key",
        "AIDA_S3_SECRET_KEY": "test-secret-of-the-bucket",
    }
    Bucket(**bucket_settings(variables)).client.create_bucket(Bucket=variables["AIDA_S3_BUCKET"])
    return variables
