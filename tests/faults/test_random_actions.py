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
        machine = seed(number)(lambda: ArchiveMachine(archive, tmp_path, batch, done))
        run_state_machine_as_test(machine, settings=chosen)
        print(f"{done.total()} steps: {dict(done)}")
        return done

    return run


def test_random_actions_and_undos_agree_with_the_model(run):
    assert len(run(1, runs=2, steps=40, batch=3)) > 10


@pytest.mark.thorough
@pytest.mark.parametrize("batch", [1, 3, 1_000])
def test_many_more_do(run, batch):
    """Set AIDA_TEST_SEED for other runs than the usual ones."""
    number = int(os.environ.get("AIDA_TEST_SEED", 2)) + batch
    assert run(number, runs=8, steps=100, batch=batch).total() > 400
