import numpy as np
import pytest

from coordcheck.radio.antennas import beams
from coordcheck.radio.antennas.beam_patterns import beam_pattern, s672_gain_dbi


def test_s672_published_values():
    # 40 dBi, 2° wide, Ls = −20 dB: x equals the off-axis angle.
    gains = s672_gain_dbi(40, np.array([1, 2, 5, 10, 20, 48.0]), -20)
    assert gains == pytest.approx([37, 28, 20, 15, 7.47, 0], abs=0.005)


@pytest.mark.parametrize(("sidelobe", "edge"), [(-10, 1.83), (-20, 2.58), (-25, 2.88), (-30, 3.16)])
def test_s672_joins(sidelobe, edge):
    gains = s672_gain_dbi(50, np.array([edge, edge + 1e-9, 6.32, 6.32 + 1e-9]), sidelobe)
    assert gains - 50 == pytest.approx([-3 * edge**2, sidelobe, sidelobe, sidelobe - 0.018], abs=1e-3)


@pytest.mark.parametrize("peak", [-3, 0, 5, 50])
@pytest.mark.parametrize("sidelobe", [-10, -20, -25, -30])
def test_s672_stays_between_isotropic_and_peak_and_under_its_ceiling(peak, sidelobe):
    x = np.linspace(0, 180, 50_001)
    gains = s672_gain_dbi(peak, x, sidelobe)
    assert gains.max() == peak
    assert gains.min() >= min(peak, 0)
    np.testing.assert_allclose(
        beam_pattern(None, sidelobe, 1, None).ceiling_dbi(peak, x, 1), np.maximum.accumulate(gains[::-1])[::-1]
    )


def test_s672_refuses_other_side_lobe_levels():
    with pytest.raises(ValueError, match="choose -10, -20, -25 or -30"):
        s672_gain_dbi(40, 1.0, -15)


def test_beamwidth_from_gain():
    assert beams.beamwidth_from_gain_deg(np.array([44.45, 24.45])) == pytest.approx([1, 10])


def test_direction_by_hand():
    # 60° east on the equator: 5523.6 km across and 42 166 − 3189.1 km down.
    down, east, north = beams.direction_to_place(0.0, 230.0, 170)
    assert (east / down, north) == pytest.approx((5523.63 / 38976.93, 0), abs=1e-6)


def test_place_and_direction_are_inverse_and_hidden_places_go_to_the_horizon():
    direction = beams.direction_to_place(np.array([50.0, -70, 0, 90]), np.array([-170.0, 160, 300, 0]), 175)
    expected = [[190, 50], [160, -70], [256.3, 0], [175, 81.3]]
    assert beams.place_in_direction(direction, 175) == pytest.approx(np.array(expected), abs=1e-3)
