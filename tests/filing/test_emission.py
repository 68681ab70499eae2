import pytest

from coordcheck.filing.emission import parse_emission


@pytest.mark.parametrize(
    ("width", "hertz"),
    # The examples of RR Appendix 1, Section I.
    [("H002", 0.002), ("H100", 0.1), ("25H3", 25.3), ("400H", 400), ("2K40", 2400), ("181K", 181e3), ("5G65", 5.65e9)],
)
def test_bandwidth(width, hertz):
    assert parse_emission(f"{width}G7W").bandwidth_hz == hertz


def test_class_of_emission():
    found = parse_emission(" 11m7 g7w-- ")
    assert (found.designator, found.modulation, found.signal, found.information) == ("11M7G7W--", "G", "7", "W")


@pytest.mark.parametrize(
    "text", ["", "36M0", "036MG7W", "K100G7W", "H000G7W", "3600G7W", "36M0Z7W", "36M0G4W", "36M0G7WZ", "36M0G7W---"]
)
def test_refusals(text):
    with pytest.raises(ValueError, match="not an emission designator"):
        parse_emission(text)
