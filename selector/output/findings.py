"""A measured tension and the causes of symptoms, in words."""

from dataclasses import replace

from selector.models.design import Design
from selector.models.findings import Cause, Diagnosis, TensionReading
from selector.output.market_words import in_market
from selector.output.one_system import in_system
from selector.output.precision import gauged
from selector.output.text import blocks, paragraph
from selector.units import System

LOCK_OFF = "Stop the drive and lock it off before touching it."


def tension_fault(design: Design) -> str:
    """What is wrong with the measured tension, for a headline; empty if nothing is."""
    reading = design.tension
    if not reading or reading.action == "leave":
        return ""
    return f"{'far too' if reading.is_gross else 'too'} {'slack' if reading.action == 'tighten' else 'tight'}"


def tension_words(reading: TensionReading | None, system: System) -> str:
    """What to do, then the tension and its range."""
    if not reading:
        return ""
    tensions_n = (reading.tension_n, reading.new_n, reading.used_n)
    found, new, used = (gauged(tension_n, "N", system) for tension_n in tensions_n)
    wanted = new if new == used else f"{new} when new and {used} when used"
    return f"{in_system(reading.advice, system)} The tension is {found} per belt, against {wanted}."


def diagnoses(design: Design) -> list[Diagnosis]:
    """Its symptoms and their causes, in its market's words."""

    def worded(cause: Cause) -> Cause:
        name, why, test, cure = (
            in_market(text, design.stages) for text in (cause.cause, cause.why, cause.test, cause.cure)
        )
        return replace(cause, cause=name, why=why, test=test, cure=cure)

    return [replace(one, causes=[worded(cause) for cause in one.causes]) for one in design.diagnoses]


def cause_rows(cause: Cause, system: System) -> list[tuple[str, str]]:
    """Why it stands where it does, its test and its cure."""
    return [("Why", in_system(cause.why, system)), ("Test", cause.test), ("Cure", cause.cure)]


def _diagnosis(diagnosis: Diagnosis, told: dict[str, str], system: System) -> str:
    lines = [f"Causes of {diagnosis.symptom}, the likeliest first:"]
    for place, cause in enumerate(diagnosis.causes, start=1):
        head, lead = f"{cause.cause} ({cause.likelihood})", f"{place:>2}. "
        if cause.cause in told:
            lines.append(paragraph(f"{head}: see {told[cause.cause]}.", lead))
        elif cause.likelihood == "unlikely":
            lines.append(paragraph(f"{head}. {in_system(cause.why, system)}", lead))
        else:
            told[cause.cause] = diagnosis.symptom
            lines.append(paragraph(head, lead))
            lines += [paragraph(words, f"    {name}:".ljust(10)) for name, words in cause_rows(cause, system)]
    return "\n".join(lines)


def diagnoses_screen(design: Design, system: System) -> str:
    """Each symptom with its causes. An unlikely cause takes one line, and so does one that was told before."""
    told: dict[str, str] = {}
    symptoms = [_diagnosis(diagnosis, told, system) for diagnosis in diagnoses(design)]
    return blocks(LOCK_OFF if symptoms else "", *symptoms)


def findings_line(design: Design, system: System) -> str:
    """For a row of a list: its tension, and the first causes of each symptom."""
    sentences = [tension_words(design.tension, system)]
    for diagnosis in diagnoses(design):
        causes = "; ".join(f"{cause.cause.lower()} ({cause.likelihood})" for cause in diagnosis.causes[:3])
        sentences.append(f"{diagnosis.symptom.capitalize()}: {causes}.")
    return " ".join(filter(None, sentences))
