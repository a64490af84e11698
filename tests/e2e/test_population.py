"""How often segsim is right about random captures whose truth is known. See population.py."""
import pytest

import population

SEEDS = range(300)  # 240 displays, and 60 other buses

# For each level of help: the least share that is right, the least that is right or asks, and the
# greatest that is wrong. They stand just outside today's rates, so that a step back fails.
BOUNDS = {
    "no options": (0.87, 0.95, 0.035),
    "--chip": (0.95, 0.95, 0.04),
    "told all": (0.97, 0.97, 0.025),
    "other buses": (1.0, 1.0, 0.0),
}


@pytest.fixture(scope="module")
def measured(segsim):
    return population.measure(segsim.path, SEEDS)


@pytest.mark.parametrize("level", BOUNDS)
def test_the_rates_hold(measured, level):
    counts, misses = measured
    verdicts, (right, helped, wrong) = counts[level], BOUNDS[level]
    total = sum(verdicts.values())
    told = "\n".join([str(verdicts), *(line for line in misses if f"[{level}]" in line)])
    assert verdicts["right"] / total >= right, told
    assert (verdicts["right"] + verdicts["asks"]) / total >= helped, told
    assert verdicts["wrong"] / total <= wrong, told


def test_a_seed_always_gives_the_same_draw():
    assert all(population.draw(seed) == population.draw(seed) for seed in range(10))
