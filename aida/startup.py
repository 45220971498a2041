"""Making the archive ready: its database, its tables, and no half-written change set."""

from accounts.models import Role, User
from history.database import write_lock
from safekeeping import occupancy, upgrading

DEMO_USERNAME = "demo"


def prepare_archive() -> None:
    from descriptions.actions.recovery import roll_back_interrupted

    with occupancy.one_process_at_a_time():
        occupancy.move_in()
        upgrading.upgrade()
    roll_back_interrupted()


def prepare_to_migrate() -> None:
    """Django's own `migrate` gets the same care as an upgrade."""
    with occupancy.one_process_at_a_time():
        occupancy.move_in()
        upgrading.refuse_newer_data()
        if upgrading.is_behind():
            upgrading.back_up_before_migrating()


def prepare_demo() -> User:
    """Fill the demo archive once, whole or not at all, and return the user who explores it."""
    from catalogue.demo import open_demo_catalogue
    from exchange.demo import load_demo

    with write_lock():
        if not User.objects.exists():
            User.objects.create_user(DEMO_USERNAME, role=Role.ADMINISTRATOR)
            load_demo()
            open_demo_catalogue()
    return User.objects.administrators().earliest("pk")
