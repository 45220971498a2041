import os
from collections import Counter

import pytest
from hypothesis import HealthCheck, Phase, seed
from hypothesis import settings as hypothesis_settings
from hypothesis.stateful import run_state_machine_as_test

from tests.faults.machine import ArchiveMachine


@pytest.fixture
def run(archive, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path

    def run(number, runs, steps, batch):
        done = Counter()
        chosen = hypothesis_settings(
            max_examples=runs,
            stateful_step_count=steps,
            phases=[Phase.generate],  # shrinking would take hours; the steps are printed
            suppress_health_check=list(HealthCheck),
        )
        machine = seed(number)(lambda: ArchiveMachine(archive, tmp_path, batch, number, done))
        run_state_machine_as_test(machine, settings=chosen)
        print(f"{done.total()} steps: {dict(done)}")
        return done

    return run


def test_random_actions_and_undos_agree_with_the_model(run):
    assert len(run(1, runs=2, steps=40, batch=3)) > 10


@pytest.mark.thorough
@pytest.mark.parametrize("piece", range(12))
def test_many_more_do(run, piece):
    """Set AIDA_TEST_SEED for other runs than the usual ones."""
    number = 100 * int(os.environ.get("AIDA_TEST_SEED", 1)) + piece
    assert run(number, runs=3, steps=100, batch=(1_000, 3, 1)[piece % 3]).total() >= 100
