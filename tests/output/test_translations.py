"""Every phrase that a reader can see has a Portuguese translation."""

import ast
import re
import tomllib
from pathlib import Path
from string import Formatter

import sweep
from sweep.checks.warnings.catalogue import Warn
from sweep.cli.studies import EXAMPLES
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import declared
from sweep.inputs.slabs import Floors
from sweep.output.files import starter
from sweep.output.wording.customary import converted
from sweep.output.wording.language import DECIMAL_MARKS, LOCALES, language

PACKAGE = Path(sweep.__file__).parent


def phrases():
    found = {"months", *(kind.template for kind in Warn)}
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
                name = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
                if name in ("text", "say") and isinstance(node.args[0].value, str):
                    found.add(node.args[0].value)
    for path in PACKAGE.rglob("*.html"):
        found |= set(re.findall(r'say\("([^"]*)"', path.read_text(encoding="utf-8")))
    for path in EXAMPLES.rglob("*.toml"):
        found |= set(starter.phrases(path.read_text(encoding="utf-8")))
    for item in (*declared(Floors).values(), *declared(Connections).values()):
        found |= {item.help, *(word for word in item.choices if not word.isupper())}
    word_or_decimal = re.compile(r"[A-Za-z]{2}|\d\.\d")
    return {phrase for phrase in found if word_or_decimal.search(re.sub(r"{.*?}", "", phrase))}


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}


def test_every_phrase_is_translated_and_none_is_left_over():
    catalogue = language("pt-BR").catalogue
    assert sorted(phrases() - catalogue.keys()) == []
    assert sorted(catalogue.keys() - phrases()) == []


def test_translations_keep_their_placeholders():
    for english, portuguese in language("pt-BR").catalogue.items():
        assert fields(english) == fields(portuguese), english


def test_every_symbol_is_explained_in_every_language():
    subjects = [tomllib.loads(path.read_text("utf-8")) for path in LOCALES.glob("symbols*.toml")]
    glossary = {symbol: entry for each in subjects for symbol, entry in each.items()}
    assert len(glossary) == sum(map(len, subjects))
    for symbol, entry in glossary.items():
        assert len(entry) == 1 + len(DECIMAL_MARKS), symbol
        assert all(entry), symbol


def test_a_failing_ratio_never_shows_as_one():
    assert language("en").ratio(1.0004) == "1.01"
    assert language("pt-BR").ratio(0.9996) == "1,00"


def test_a_saved_warning_is_translated_whole_but_for_the_name_of_an_input(tmp_path):
    floor = {"span_m": 6, "column_cm": 50, "k_max": 2, "joint": "torsional"}
    study = sweep.run(floor, tmp_path, charts=False, lang="pt-BR", solver="batched")
    page = (tmp_path / "report.html").read_text("utf-8")
    kinds = {kind["id"]: kind["fields"] for kind in study.record["warning_kinds"].values()}
    assert kinds["input-unused"] == {"name": "k_max"}
    for warning in (Warn.FRAMES_LOW_AT_OUTER_COLUMNS(), Warn.INPUT_UNUSED(name="k_max")):
        assert language("pt-BR").say(warning) in page
        assert warning not in page


def test_no_phrase_is_translated_twice():
    subjects = [tomllib.loads(path.read_text("utf-8")) for path in LOCALES.glob("pt-BR/*.toml")]
    assert sum(map(len, subjects)) == len(language("pt-BR").catalogue)


def in_us_units_with(pattern):
    """The phrases, of either language, that match once they are converted."""
    catalogue = language("pt-BR").catalogue
    both = (converted(phrase, "us") for phrase in (*catalogue, *catalogue.values()))
    return [phrase for phrase in both if re.search(pattern, phrase)]


def test_both_ends_of_a_range_and_both_sides_of_a_size_change_their_unit():
    half_converted = r"\{(?!q\})[^}@]*\} (×|to|a|by|por) \{[^}]*@"
    assert in_us_units_with(half_converted) == []
    size = language("en", "us").say("{x:.2f} × {y:.2f} m", x=3.048, y=6.096)
    assert size == "10.00 × 20.00 ft"


def test_no_converted_number_keeps_its_metric_unit():
    mislabelled = r"@([^}]+)\} \1(?![\w/·²])"
    assert in_us_units_with(mislabelled) == []
    place = language("en", "us").say("({x:.1f} m; {y:.1f} m)", x=3.048, y=6.096)
    assert place == "(10.0 ft; 20.0 ft)"
