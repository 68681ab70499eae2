"""Whatever the inputs, a calculator gives finite numbers or says what is wrong."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coordcheck.calc.model import Choice, Number, Switch, calculator_names, load_calculator
from coordcheck.files.errors import InputError
from coordcheck.output.worksheet import worksheet_json, worksheet_text

# Of each pair, link-budget takes exactly one.
ALTERNATIVES = [
    ("from_terminal", "up_eirp_dbw"),
    ("up_frequency_mhz", "up_loss_db"),
    ("down_eirp_dbw", "transponder_gain_db"),
    ("down_frequency_mhz", "down_loss_db"),
    ("to_terminal", "station_g_t_dbk"),
]


def value_for(kind, rng):
    if isinstance(kind, Number):
        usual = np.clip(rng.choice([0, 1, 10, 99, 1500, 1e-300, -1e-300]), kind.low, kind.high)
        value = rng.choice([kind.low, kind.high, usual, rng.uniform(kind.low, kind.high)])
        return round(value) if kind.whole else float(value)
    if isinstance(kind, Choice):
        return rng.choice(kind.names)
    if isinstance(kind, Switch):
        return rng.random() < 0.5
    pieces = ["0", "1e-300", "60", "60", "-90", "-90", "100", "-400", "400"]
    return ":".join(rng.choice(pieces, kind.metavar.count(":") + 1))


def inputs_for(calculator, rng):
    names = {parameter.name for parameter in calculator.parameters}
    pairs = [rng.permutation(pair) for pair in ALTERNATIVES if names.issuperset(pair)]
    wanted, unwanted = {pair[0] for pair in pairs}, {pair[1] for pair in pairs}
    return {
        each.name: [value_for(each.kind, rng) for _ in range(2)] if each.kind.many else value_for(each.kind, rng)
        for each in calculator.parameters
        if each.name not in unwanted and (each.required or each.name in wanted or rng.random() < 0.5)
    }


@pytest.mark.parametrize("name", calculator_names())
def test_extreme_inputs_give_finite_values_or_a_reason(name):
    calculator = load_calculator(name)

    @settings(max_examples=8 if name == "rain" else 40)
    @given(st.integers(0, 2**32))
    def sweep(seed):
        inputs = inputs_for(calculator, np.random.default_rng(seed))
        try:
            result = calculator(**inputs)
        except InputError as error:
            assert str(error)
            return
        assert json.loads(worksheet_json(calculator, result)).keys() > result.values.keys()
        assert not {"nan", "inf", "-inf"} & set(worksheet_text(calculator, calculator.read(**inputs), result).split())
        assert bool(result.sweep) <= bool(calculator.plot)

    sweep()
