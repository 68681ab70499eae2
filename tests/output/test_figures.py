import re
from xml.etree import ElementTree

import matplotlib

from coordcheck.output.figures import inline_svg, new_figure, use_log_scale

TITLE = r"$5 <b>&\frac{ $ 東"


def draw(name):
    with new_figure(name) as figure:
        axes = figure.subplots()
        use_log_scale(axes, "x")
        axes.plot([0.01, 10], [1, 2], "o-")
        axes.set_title(TITLE)
        return inline_svg(figure)


def test_text_stays_text_and_is_never_a_formula():
    texts = {element.text for element in ElementTree.fromstring(draw("a")).findall(".//{*}text")}
    assert {TITLE, "0.01", "10"} <= texts


def test_the_users_settings_change_nothing_and_two_figures_share_no_id():
    first = draw("a")
    with matplotlib.rc_context({"lines.linewidth": 9, "text.usetex": True}):
        assert draw("a") == first
    assert not set(re.findall(r' id="(.*?)"', first)) & set(re.findall(r' id="(.*?)"', draw("b")))
    assert "date" not in first.lower()
