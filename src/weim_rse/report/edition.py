"""What the author chooses to put in a report, beyond its period and areas."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mistune
from markupsafe import Markup

from weim_rse.errors import WeimError
from weim_rse.report.figure import Section


@dataclass(frozen=True)
class Edition:
    is_brief: bool = False
    # The ids of the sections asked for. Without any, all are.
    sections: Sequence[str] = ()
    # The author's own text, in Markdown.
    commentary: str = ""
    # Whether the page opens with the per-area charts of every area.
    has_every_area: bool = False


def find_sections(texts: Iterable[str], sections: Sequence[Section]) -> list[str]:
    """The ids of the sections that these name, each a list with commas."""
    known = _by_name(sections)
    found = []
    for name in (part.strip() for text in texts for part in text.split(",")):
        if name.casefold() not in known:
            close = difflib.get_close_matches(name.casefold(), known, 1)
            hint = f" (did you mean {known[close[0]]}?)" if close else ""
            ids = ", ".join(one.id for one in sections)
            raise WeimError(f"There is no section {name!r}{hint}; the sections are {ids}.")
        found.append(known[name.casefold()])
    return found


def read_commentary(path: Path) -> str:
    try:
        data = path.read_bytes()
        is_wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except OSError as error:
        raise WeimError(f"Cannot read the commentary {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise WeimError(f"The commentary {path} is not text: save it as Markdown, in UTF-8.")
    if not text.strip():
        raise WeimError(f"The commentary {path} is empty.")
    return text.replace("\r\n", "\n")


def place_commentary(text: str, sections: Sequence[Section]) -> dict[str, Markup]:
    """HTML by section id. Text under a `# Heading` that names no section is under ""."""
    known = _by_name(sections)
    parts: dict[str, str] = {}
    for part in re.split(r"^(?=# )", text, flags=re.MULTILINE):
        heading, _, rest = part.partition("\n")
        place = known.get(heading[2:].strip().casefold(), "") if part.startswith("# ") else ""
        parts[place] = f"{parts.get(place, '')}\n{rest if place else part}"
    markdown = mistune.create_markdown(renderer=_Renderer(escape=True), plugins=["table"])
    return {place: Markup(markdown(part)) for place, part in parts.items() if part.strip()}


def _by_name(sections: Sequence[Section]) -> dict[str, str]:
    return {name.casefold(): one.id for one in sections for name in (one.title, one.id)}


class _Renderer(mistune.HTMLRenderer):
    def heading(self, text: str, level: int, **attrs: Any) -> str:
        """Below the page's own headings."""
        return super().heading(text, min(level + 2, 6), **attrs)

    def image(self, text: str, url: str, title: str | None = None) -> str:
        """The page is one file and loads nothing, so a picture becomes a link."""
        return self.link(text or "picture", url, title)
