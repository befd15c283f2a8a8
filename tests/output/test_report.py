import re
from html import unescape
from html.parser import HTMLParser
from pathlib import Path

import pytest

import selector
from selector.errors import InputError
from selector.kinds import KINDS
from selector.models.design import Figure
from selector.output.market_words import in_market
from selector.output.report.page import design_sheet
from selector.output.report.plain_words import without_flags
from selector.units import show

EXAMPLES = Path(__file__).parents[2] / "examples"
FAN = {"power": "4kW", "speed": 1450, "machine": "fan"}
CHAIN = {"part": "60", "driver_size": "17t", "driven_size": "65t", "links": 122, "speed": 900}
BELT = {"part": "B60", "driver_size": "125mm", "driven_size": "250mm"}
PASSES = "Passes"
RATED_CURVE = 'class="rated"'
DUTY_POINT = 'class="duty"'
BOTH_SYSTEMS = r"mm \([\d./-]+ in\)"


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", html, flags=re.S)).split())


def elements(html):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_a_sheet_holds_every_figure_and_loads_nothing(kind):
    duty = (
        FAN
        | {"ratio": 20 if kind in ("worm", "reducer") else 2.5}
        | ({"power": "50kW", "speed": 250} if kind == "rope" else {})
    )
    result = selector.select(kind=kind, **duty | ({"power": "1kW"} if kind in ("gear", "worm") else {}))
    html = design_sheet(result, appendix=True)
    text, design = words(html), result.designs[0]
    results = words(re.sub(r"<td><b>\w*</b>[^<]*</td>\s*<td[^<]*</td>", "", html))  # without the formulas
    for figure in (*design.stages[0].working, *design.stages[0].fitting, *design.stages[0].checks):
        if figure.value == design.stages[0].rating_basis:  # the sources name it
            continue
        name = re.escape(in_market(getattr(figure, "label", figure.name), design.stages))
        if isinstance(figure.value, str):
            assert re.search(rf"{name} (\[\d+\] )*{re.escape(figure.value)}", text)
        elif figure.value is not None:
            shown = map(float, re.findall(rf"{name} (?:\[\d+\] |unverified )*(-?[\d.]+)", results))
            assert any(one == pytest.approx(figure.value, rel=0.05, abs=0.25) for one in shown), figure
    for stored in (*(line.description for line in design.bom), *design.warnings, *result.duty.defaults):
        assert all(piece in text for piece in re.split(r"[\d.]+ [\w/ ]{1,4} \(-?\d[^)]*\)", without_flags(stored)))
    assert not re.search(BOTH_SYSTEMS, text)
    places = [text.index(heading) for heading in ("Drawing", "Bill of materials", " card ", "With values")]
    assert places == sorted(places)
    assert f"{PASSES} all checks" in text and "maker's own data governs" in text
    assert RATED_CURVE in html and DUTY_POINT in html
    assert not re.search(r"\b(None|nan|inf)\b", text)
    assert not re.search(r"@import|url\((?!#)", html)
    for tag, attributes in elements(html):
        assert tag not in ("script", "link", "img", "iframe", "object")
        assert "src" not in attributes and attributes.get("href", "#").startswith("#")


def test_a_sheet_shows_one_system_where_the_result_holds_both():
    result = selector.check(**BELT, **FAN)
    texts = (result.designs[0].bom[0].description, words(design_sheet(result)))
    assert [bool(re.search(BOTH_SYSTEMS, text)) for text in texts] == [True, False]


def test_each_figure_has_its_source():
    result = selector.check(**CHAIN, power="15hp", service_factor=1.4)
    text = words(design_sheet(result))
    [number] = re.findall(r"wear limit, elongation (\[\d+\])", text)
    assert f"{number} Diamond Chain FAQ" in text
    assert re.search(r"galling constant kG [\d.]+ unverified data", text)
    assert "Ks 1.4 stated design power Pd = P x Ks 15 x 1.4 21 hp" in text.replace("\N{MULTIPLICATION SIGN}", "x")
    assert "small sprocket teeth 17 ≥ 11 +54.5 % pass" in text  # 17 / 11 - 1 = 0.545
    assert "1.4 15.66 kW" in words(design_sheet(result, system="si"))


def test_a_failed_check_says_so_and_has_the_card_of_its_first_repair():
    result = selector.check(**BELT, **FAN)
    text = words(design_sheet(result))
    assert "Failed checks: rated power is" in text and "First repair: Tensioning card" in text and PASSES not in text
    assert result.designs[0].proposals
    assert all(proposal.change in text for proposal in result.designs[0].proposals)


def test_a_drive_whose_power_was_not_checked_is_not_said_to_pass():
    unloaded = design_sheet(selector.check(**CHAIN), appendix=True)
    assert "Power not checked" in unloaded and RATED_CURVE in unloaded and DUTY_POINT not in unloaded
    drive = selector.check(pitch="2mm", driver_size="20t", driven_size="60t", centre="100mm", speed=900)
    unrated = design_sheet(drive, appendix=True)
    assert "Power not rated" in unrated and "No curve" in unrated and "No tension is given" in unrated
    assert PASSES not in unloaded + unrated


def test_a_train_has_a_card_working_and_curve_for_each_stage():
    result = selector.select(kind="chain", power="2kW", speed=1450, output_speed=80, service_factor=1.2)
    text = words(design_sheet(result, appendix=True))
    for number, stage in enumerate(result.designs[0].stages, start=1):
        assert f"Stage {number}: Tensioning card {stage.name}" in text
        assert (
            f"Calculation, stage {number}: {stage.name}" in text and f"Capacity against speed, stage {number}" in text
        )
    assert f"between stages 1 and 2 {show(result.designs[0].stages[1].speed_rpm, 'rpm')}" in text


def test_a_priced_design_has_its_total_when_asked(run):
    result = selector.select(**FAN, output_speed=900, prices=EXAMPLES / "prices.csv", rank_by="cost")
    result.save("r.json")
    total = f"Total: {sum(line.cost for line in result.designs[0].bom if line.is_costed):.2f} EUR"
    sheets = design_sheet(result), design_sheet(result, costs=True)
    sheets += run("report r.json").stdout, run("report r.json --costs").stdout
    assert [total in words(sheet) for sheet in sheets] == [False, True, False, True]


@pytest.mark.parametrize("energy", [{}, {"energy_price": 0.2, "years": 10}])
def test_by_default_a_sheet_is_that_of_the_unpriced_result(tmp_path, energy):
    duty = FAN | {"output_speed": 900, "kind": "vbelt", "series": "SPZ"}
    plain = selector.select(**duty)
    lines = {line.part: line.category for design in plain.designs for line in design.bom}
    rows = [f"{part},12.34,EUR,Acme,5,{'20 mm' * (category == 'bushing')}" for part, category in lines.items()]
    (tmp_path / "p.csv").write_text("\n".join(["part,price,currency,supplier,pack,bore", *rows, "widget,1,EUR,,,"]))
    priced = selector.select(**duty, prices=tmp_path / "p.csv")
    assert priced.notes and priced.designs[0].price_notes and priced.designs[0].cost
    assert design_sheet(priced, **energy) == design_sheet(plain, **energy)


def test_a_long_list_of_alternatives_is_cut_but_keeps_the_chosen_design():
    html = design_sheet(selector.select(kind="vbelt", **FAN, ratio=2, top=20), rank=17, appendix=True)
    assert "12 of the 20 saved designs" in html and '<tr class="chosen"><td class="word">17<' in html
    assert re.findall(r">#(\d+)</text>", html) == [*map(str, range(1, 12)), "17"]


def test_another_catalogue_is_named_and_its_curve_kept_only_if_it_agrees():
    folder = EXAMPLES / "catalog"
    own = selector.select(series="AMB", **FAN, ratio=2, catalog=folder)
    same, other = design_sheet(own, catalog=folder, appendix=True), design_sheet(own, appendix=True)
    remark = "another catalogue"
    assert remark not in same and RATED_CURVE in same
    assert own.designs[0].own_rows[0] in words(same)
    assert remark in other and "left out" in other and RATED_CURVE not in other
    assert "A source that the open catalogue does not list" in other
    assert show(own.designs[0].stages[0].rated_power_kw, "kW") in words(other)
    untouched = design_sheet(selector.check(**CHAIN), catalog=folder, appendix=True)
    assert remark in untouched and RATED_CURVE in untouched


def test_text_stays_text():
    text = '</title></svg><marquee x="1">&amp;'
    result = selector.select(kind="chain", **FAN, ratio=2)
    design = result.designs[0]
    [stage] = design.stages
    stage.name = stage.driver.part = stage.checks[0].name = design.bom[0].part = design.bom[0].supplier = text
    stage.working.append(Figure(text, text, text, text))
    design.warnings = design.own_rows = result.notes = [text]
    result.duty = result.duty.assuming(text)
    html = design_sheet(result, costs=True)
    assert "marquee" not in {tag for tag, _ in elements(html)}
    assert words(html).count(text) >= 10


def test_what_cannot_be_shown_is_refused():
    with pytest.raises(InputError, match="holds no designs"):
        design_sheet(selector.select(kind="worm", **FAN, ratio=1.5))
    with pytest.raises(InputError, match="metric"):
        design_sheet(selector.check(**CHAIN), system="metric")


def test_the_command_writes_a_file_or_standard_output(run):
    run("select --kind chain --power 15hp --speed 900 --ratio 3 --service-factor 1.4 -o result.json")
    run("report result.json --design 2 --units si -o drive.html")
    written = Path("drive.html").read_text(encoding="utf-8")
    assert written.startswith("<!DOCTYPE html>") and "design 2 of" in written and "11.19 kW" in written  # 15 hp
    assert run("report - --design 2 --units si", input=Path("result.json").read_text()).stdout == written
    assert "print the HTML file from a browser" in " ".join(run("report result.json -o drive.pdf", 2).output.split())
    assert "no design 99" in run("report result.json --design 99", 2).output
