"""`coordcheck rules`."""

from coordcheck.cli.common import OutputFile, emit, emit_json
from coordcheck.cli.options import Packs, PlainFormat, TextOrJson


def command(rules: Packs = None, form: PlainFormat = TextOrJson.text, output: OutputFile = None) -> None:
    """List the rules."""
    from coordcheck.engine.packs import load_pack
    from coordcheck.output.rule_pages import render_rule_list, rule_record

    pack = load_pack(rules or ())
    if form is TextOrJson.json:
        emit_json({"rules": [rule_record(rule) for rule in pack.rules]}, output, pack.files)
    else:
        emit(render_rule_list(pack.rules), output, pack.files)
