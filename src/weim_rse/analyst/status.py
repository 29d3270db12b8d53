"""Says what a release holds, and what to beware of in it."""

import json
from collections import defaultdict

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.empty import best_inputs, causes
from weim_rse.analyst.monitor import ADDING_DATA
from weim_rse.analyst.summary import headlines, next_commands, output_flag
from weim_rse.analyst.warnings import sections
from weim_rse.analyst.words import counted, labelled, wrapped
from weim_rse.layout import Warehouse
from weim_rse.release.read import KEEP, open_release, release_folder, release_ids, spared_ids

_INPUTS_SHOWN = 3


def status(warehouse: Warehouse, release_id: str | None, *, in_full: bool = False) -> str:
    with open_release(warehouse, release_id) as connection:
        contents = Contents(connection)
        release = contents.release
        files = counted(len(json.loads(release["input_hashes"])), "input file")
        spared = ", ".join(spared_ids(warehouse))
        facts = {
            "Release": f"{release['release_id']} (format {release['format_version']})",
            "Folder": str(release_folder(warehouse, release_id)),
            "Built": f"{release['built_at']:%Y-%m-%d %H:%M} UTC, from {files}",
            "Settings": release["settings"],
            **headlines(contents),
            "Kept": ", ".join(release_ids(warehouse)),
            "Spared": spared and f"{spared}: fuller than a later one. Its {KEEP} says why.",
        }
        titled = sections(contents.warnings, in_full=in_full)
        titled["Empty tables"] = _empty_tables(contents, in_full)
        flag = output_flag(warehouse, release_id)
        commands = next_commands(contents, flag, is_status=True)
    blocks = [labelled(facts), *([["No warnings."]] if not titled["Warnings"] else [])]
    blocks += [[title, *lines] for title, lines in titled.items() if lines]
    if not in_full and any(titled.values()):
        blocks.append(["--verbose gives each warning's remedy, and what each empty table lacks."])
    return "\n\n".join(map("\n".join, [*blocks, commands]))


def _empty_tables(contents: Contents, in_full: bool) -> list[str]:
    if contents.is_monitor_only and not in_full:
        return wrapped(
            f"All but the monitor's and the reference tables. To add {ADDING_DATA}.", "  "
        )
    by_cause, lacks = defaultdict(list), []
    for name, cause in causes(contents).items():
        lack = contents.statuses[name]["missing_inputs"]
        if lack and not in_full:
            lacks.append(lack)
        else:
            by_cause[cause].append(name)
    lines = []
    if lacks:
        best = [f"{name} {count}" for name, count in best_inputs(lacks)[:_INPUTS_SHOWN]]
        advice = f" The most that one input could fill: {', '.join(best)}." * bool(best)
        lines += wrapped(f"{len(lacks)} for want of an input or a study.{advice}", "  ")
    for cause, names in sorted(by_cause.items()):
        lines += [*wrapped(cause, "  "), *wrapped(", ".join(names), "    ")]
    return lines
