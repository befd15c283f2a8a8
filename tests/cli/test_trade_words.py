"""Screens and help speak as a catalogue does."""

import re
from dataclasses import replace
from pathlib import Path

import click
import pytest

import selector
from selector.calculations import CALCULATIONS
from selector.cli import COMMANDS, main
from selector.loads import JOB_NAMES, job_named
from selector.models.phrases import least_travel
from selector.output.first_place import why_first
from selector.output.one_system import in_system

EXAMPLES = Path(__file__).parents[2] / "examples"
BANNED = re.compile(
    r"\b(wheels?|side load|recalled|by meter|(un)?beaten|\d marks|members?|closed unit|vbelt|synchronous(?! belt)"
    r"|better centres|excess capacity|better suit|more usual kind|much as #\d|outclassed|lightest on|heavier reading"
    r"|motor listed|twists at|to be shed|whole movement|stand-in|borrowed|listing of|free input|driver to unit"
    r"|tensioner, for|(rating|power) a (belt|rib|rope)|least driven shaft|pull over|to be bored|hub takes|github"
    r"|Brazilian|lifting design|wrapped one's|\d\d\.\d\d in datum length"
    r"|to be given|doe-measur|gb|\d+, \d+ links|\d\.\d+ in of travel|0\.0*[1-9]\d\d+ (mm|in) crown)\b",
    re.IGNORECASE,
)
# What the user types, and the wheels that the trade calls so.
ALLOWED = re.compile(
    r"--kind \w+|--[\w-]+|(worm|fan|centrifugal|drum, roller or) wheel|wheel (pitch|tangential)"
    r"|iso-stand-in|vbelt, ribbed|rma, gb|\w+_\w+",
    re.IGNORECASE,
)
FAN = "--power 7.5kW --speed 1450 --output-speed 600 --machine fan"
US_FAN = "--power 10hp --speed 1750 --output-speed 700 --machine fan"
SLOW = "--power 3kW --speed 1450 --output-speed 12 --machine 'belt conveyor'"
PRICES = f"--prices {EXAMPLES / 'prices.csv'}"
SCREENS = [
    *(f"select {US_FAN} --kind {kind} --full" for kind in ("vbelt", "timing", "ribbed", "flat", "chain")),
    "select --power 0.5kW --speed 300 --ratio 2 --kind gear --machine fan --full",
    f"select {FAN} --full --show-score",
    f"select {FAN} --variable-pitch --full",
    f"select {SLOW} --full",
    f"select {SLOW} --kind chain --full",
    "select --power 1kW --speed 1450 --ratio 30 --kind worm --machine mixer --full",
    "select --power 200hp --speed 200 --ratio 2 --kind rope --service-factor 1.2 --full",
    "check --part B60 --count 3 --driver-size 150mm --driven-size 300mm --speed 1450 --power 7.5kW --machine fan"
    " --alternatives --energy-price 0.15 --full",
    "check --part 60 --links 100 --driver-size 60B17 --driven-size 60B45 --speed 300 --full",
    "check --part 'B123 i=22.78' --speed 1450 --power 11kW --machine mixer --full",
    f"batch {EXAMPLES / 'equipment.csv'} {PRICES} --common-parts --energy-price 0.15",
    "pull --load 20kN",
    "pull --load 8kN --service conveyor",
    *(f"identify {part}" for part in ("B60", "1VP56", "60B17", "C2060H", "1200-8M-30", "3L300")),
    *(f"size {name} {job_named(name).example} --full" for name in JOB_NAMES if name not in ("vehicle", "fan")),
    *(f"calc {name} {calculation.example}" for name, calculation in CALCULATIONS.items()),
]
FAILING = [
    f"select {FAN} --max-diameter 50mm --full",
    f"select {FAN} --max-side-load 50N --max-stages 1 --kind vbelt --kind chain --full",
    "check --part B60 --driver-size 80mm --driven-size 250mm --speed 1450 --power 4kW --machine fan --full",
    "check --kind gear --part M2 --driver-size 20t --driven-size 60t --speed 1450 --power 50kW --machine fan --full",
]
REFUSED = [
    "check --part B30 --driver-size 300mm --driven-size 600mm --speed 1450",
    "check --part 60 --links 20 --driver-size 17t --driven-size 60t --speed 100",
    "check --part B60 --driver-size banana --driven-size 600mm --speed 1450",
    "check --part B60 --driver-size 100mm --speed 1450",
    "calc belt --driver-diameter 300mm --driven-diameter 600mm --centre 100mm",
]
HELP = ["", *COMMANDS, *(f"calc {name}" for name in CALCULATIONS)]
HELP += [f"size {name}" for name in JOB_NAMES if name not in ("vehicle", "fan")]  # these two have real wheels


def words(text):
    return " ".join(text.split())


def inner_words(text):
    assert len(text) > 40
    text = ALLOWED.sub("", words(text).replace("- ", "-").replace("wheel slip", ""))
    return [text[max(found.start() - 30, 0) : found.end() + 30] for found in BANNED.finditer(text)]


def test_the_list_finds_what_it_bans():
    assert len(inner_words("1 vbelt 100, 112 links on the same wheels. By meter: give --max-side-load")) == 4


@pytest.mark.parametrize(("commands", "status"), [(SCREENS, 0), (FAILING, 1), (REFUSED, 2)])
def test_screens_use_the_trades_words(run, commands, status):
    found = {command: inner_words(run(command, status=status).output) for command in commands}
    assert {command: places for command, places in found.items() if places} == {}


def test_help_uses_the_trades_words(run):
    found = {command: inner_words(run(f"{command} --help").stdout) for command in HELP}
    assert {command: places for command, places in found.items() if places} == {}


@pytest.mark.parametrize(
    ("name", "heading"), [("", "Choose a new drive:"), ("size", "Convey:"), ("calc", "Size gears:")]
)
def test_help_has_each_commands_whole_sentence_under_a_job(run, name, heading):
    screen, context = run(f"{name} --help").stdout, click.Context(main)
    group = main.get_command(context, name) or main
    assert heading in screen and "Commands:" not in screen
    for command in group.list_commands(context):
        found = group.get_command(context, command)
        sentence = words(found.short_help or found.help).split(". ")[0].rstrip(".")
        assert f"{command} {sentence}." in words(screen)


def test_the_first_screen_has_the_design_power(run):
    screen = run("select --power 10hp --speed 1750 --output-speed 700 --service-factor 1.4").stdout
    assert "Rating:   service factor 1.4, design power 14 hp, rated power " in screen
    assert len(re.findall(r"^Design 1 ranks first for .* than #2.*\.$", screen, re.MULTILINE)) == 1


def test_the_reason_for_the_lead_is_the_term_that_differs_most():
    result = selector.select(power="7.5kW", speed=1450, output_speed=600, machine="fan")
    terms = [{"speed": 0.1, "mass": 1}, {"speed": 0.5, "mass": 1.1}, {"speed": 0, "mass": 2}, {"speed": 0.2, "mass": 3}]
    designs = [
        replace(result.designs[0], rank=rank, score_terms=own, score=sum(own.values()))
        for rank, own in enumerate(terms, start=1)
    ]
    assert (
        why_first(designs, result.duty)
        == "Design 1 ranks first for a closer speed than #2; less weight than #3 and #4."
    )
    assert why_first(designs[:1], result.duty) == ""


def test_another_order_is_the_reason_for_the_lead(run):
    assert "Design 1 ranks first for the most margin, as you asked." in run(f"select {FAN} --rank-by margin").stdout


@pytest.mark.parametrize("duty", [FAN, f"{US_FAN} --top 40", SLOW])
@pytest.mark.parametrize("money", ["", f"{PRICES} --energy-price 0.15 --years 10"])
def test_compare_fits_a_screen_and_says_which_to_take(run, duty, money):
    run(f"select {duty} -o result.json")
    screen = run(f"compare result.json {money}").stdout
    assert len(screen.splitlines()) <= 40 and max(map(len, screen.splitlines())) <= 100
    assert screen.startswith("Take #1, ") and " if you want the " in words(screen)
    assert inner_words(screen + run(f"compare result.json {money} --full").stdout) == []


def test_figures_have_a_fitters_digits():
    assert in_system(least_travel(281), "us") == "11-1/8 in"  # 11.06 in, rounded up to an eighth
    assert in_system("1 mm (0.03937 in) crown", "us") == "0.039 in crown"
    assert in_system("0.7086 mm (0.0279 in)", "si") == "0.71 mm"


CASED = "--power 15kW --speed 700 --ratio 2 --kind chain --machine fan"
RANGE = "--power 1hp --speed 600..1750 --output-speed 58 --machine 'oven conveyor'"


@pytest.mark.parametrize(
    ("duty", "phrase"),
    [
        (RANGE, "design power 0.583 hp at 600 rpm"),  # 1 hp x 600 / 1750 x 1.7
        (RANGE, 'to be safe (for a lighter duty, give "light conveyor")'),
        (FAN.replace("fan", "'tank agitator'"), 'as its duty is not known ("agitator" alone is a lighter class)'),
        ("--power 40hp --speed 3550 --ratio 1.8 --machine fan --motor 324TS --kind vbelt", "direct coupling only"),
        ("--power 30kW --speed 1450 --ratio 20 --machine mixer --vertical-shafts", "for vertical use"),
        ("--power 15kW --speed 1450 --ratio 2 --machine fan --banded", "one band of "),
        ("--power 0.5kW --speed 300 --ratio 2 --kind gear --machine fan", "Order for design 1: module "),
        (f"{CASED} --driver-shaft 38mm --series 12B", "bore and keyway to 38 mm"),
    ],
)
def test_a_screen_says_what_a_buyer_needs(run, duty, phrase):
    assert phrase in words(run(f"select {duty}").stdout)


@pytest.mark.parametrize(("duty", "nouns"), [(FAN, {"pulley", "bush"}), (US_FAN, {"sheave", "bushing"})])
def test_an_order_keeps_to_one_markets_nouns(run, duty, nouns):
    screen = run(f"select {duty} --kind vbelt").stdout
    assert set(re.findall(r"\b(pulley|sheave|bush|bushing)\b", screen)) == nouns


def test_a_chain_casing_is_its_guard():
    design = selector.select(power="15kW", speed=700, ratio=2, kind="chain", machine="fan").designs[0]
    assert [line.part for line in design.order if line.part in ("chain casing", "drive guard")] == ["chain casing"]


@pytest.mark.parametrize("duty", [FAN, US_FAN, CASED])
def test_the_sheet_uses_the_trades_words(run, duty):
    run(f"select {duty} -o result.json")
    run("report result.json -o sheet.html")
    page = re.sub(r"<style.*?</style>|<[^>]+>", " ", Path("sheet.html").read_text(encoding="utf-8"), flags=re.DOTALL)
    assert inner_words(page) == []


def test_only_the_greatest_margin_is_marked_best(run):
    run(f"select {FAN} --top 10 -o result.json")
    margins = re.findall(r"\+(\d+) %( \*)?", run("compare result.json").stdout)
    assert {int(pct) for pct, star in margins if star} == {max(int(pct) for pct, _ in margins)}


def test_a_long_length_is_given_to_a_tenth_of_an_inch():
    assert in_system("1951 mm (76.81 in), 933.5 mm (36.75 in)", "us") == "76.8 in, 36.75 in"
