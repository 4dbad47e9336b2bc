"""What a header says of its column, and what the cells that are no names mean."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from fdcuts_cli.inputs.tables.cells import whole_number

Kind = Literal["group", "member", "person", "detail", "unknown"]
"""A `person` column, such as a name or an address, is the group only for want of a better one."""

_THINGS: dict[Kind, str] = {
    "group": "student|stud|stu|pupil|candidate|learner|examinee|person|people|participant|attendee"
    "|user|team|group|matric|matriculation|matrikel|roll|studierende|schuler|etudiant|eleve"
    "|candidat|estudiante|alumno|aluno|mahasiswa|ogrenci",
    "member": "course|crs|crn|exam|examination|module|class|subject|paper|unit|member|elective"
    "|choice|option|lecture|event|talk|item|col|column|kurs|fach|facher|modul|prufung|klausur|cours"
    "|examen|matiere|curso|asignatura|materia|disciplina|corso|corsi|esame|esami|vak|ders",
    "person": "row|email|mail|surname|forename|firstname|lastname|username|sid|vorname|nachname",
}
_OTHER_THING = re.compile(
    "(guest|customer|patient|player|teacher|lecturer|instructor|staff|employee|worker|nurse|driver"
    "|author|actor|speaker|section|club|committee|meeting|session|workshop|project|task|job|shift"
    "|room|machine|resource|product|order|movie|film|route|constraint|variable|equation)"
)
"""Things that may be on either side, so that they settle neither."""
_IDS = "id|ids|code|codes|no|nr|nbr|num|number|nummer|key|ref|codigo|numero"
_NAMES = "name|names|title|titles|first|last|full|given|family|middle|nom|prenom|nombre"
_FILLERS = (
    "e|of|the|de|du|del|s|list|taken|chosen|selected|enrolled|registered|address|second|third"
)
_DETAIL = re.compile(
    "(date|time|timestamp|day|year|term|semester|grade|mark|score|credit|ects|count|total|sum|room"
    "|section|seat|campus|type|level|status|duration|size|age|gender|sex|fee|paid|resit|passed|note|comment|index"
    "|unnamed|venue|tutor|teacher|lecturer|instructor|department|dept|program|programme|description|weight)s?"
)
_TRAIT = re.compile("age|gender|sex|birth|born|dob|campus|department|dept|program(me)?|level|year")
_THING = {
    kind: re.compile(rf"(?:{_IDS})?({words})(s|es|e|en)?({_IDS}|{_NAMES}|list)?")
    for kind, words in _THINGS.items()
}
_PLAIN = re.compile(rf"{_IDS}|{_NAMES}|{_FILLERS}|\d+|[a-z]|st|nd|rd|th")

YES = {"1", "y", "yes", "t", "true", "ja", "oui", "si", "sí", "wahr"}
CHECKS, CROSSES = set("✓✔☑✅√"), set("x×✗✘✕✖❌☒")
YES |= {"vrai", "enrolled", *"*+•●", *CHECKS, *CROSSES}
BLANK = {"", "-", "--", "–", "—", ".", "[]"}
NO = {"0", "n", "no", "f", "false", "nein", "non", "falsch", "faux", "☐"}
MISSING = {"na", "n/a", "n.a.", "#n/a", "<na>", "nan", "none", "null", "\\n", "(blank)", "?", "tbd"}
LEFT = re.compile(r"dropped|withdr[ae]wn?|cancell?ed|waitlist(ed)?|inactive")
TOTAL = re.compile(
    r"(?i)((grand |sub-?)?totals?|sum|summe|gesamt|count)( (of )?(rows|records|enrol+ments|students"
    r"|courses|exams|count))?:?( [\d,.]+)?|\S+ total|\(?\d+ (rows?|records?)( \w+)?\)?"
)


@dataclass(frozen=True)
class Heading:
    """A header cell. It is `plain` if every word in it is known, so that it is hardly a name.

    `rank` orders the columns about one `thing`: an id, then the bare word, then a name. The `stem`
    lacks the number or letter that tells a header from its twin: `courseB` gives `course`.
    """

    kind: Kind = "unknown"
    thing: str = ""
    plain: bool = False
    plural: bool = False
    numbered: bool = False
    rank: int = 1
    stem: str = ""

    @property
    def is_thing(self) -> bool:
        """Whether it is a word for people, or for what they take part in or share."""
        return bool(self.thing) or any(map(_OTHER_THING.match, self.stem.split()))

    @property
    def is_id(self) -> bool:
        """Whether it is the id of something, known or not."""
        return re.fullmatch(rf".+ ({_IDS})", self.stem) is not None

    @property
    def has_id(self) -> bool:
        """Whether any of its words is one for an id, as in `ID`, `reg_no` and `Code 2`."""
        return any(re.fullmatch(_IDS, word) for word in self.stem.split())

    @property
    def is_number(self) -> bool:
        """Whether it is a number given out within something, as in `Roll No` or `Catalog`."""
        return re.search(r"\b(no|nr|nbr|num|number|roll|catalog(ue)?)$", self.stem) is not None

    @property
    def is_trait(self) -> bool:
        """Whether it may tell namesakes apart, as a programme does and a grade does not."""
        return any(map(_TRAIT.fullmatch, self.stem.split()))


def heading(cell: str) -> Heading:
    """Read a header in any case and spelling.

    >>> [heading(cell).kind for cell in ("StudentID", "COURSE_2", "Exam date", "Last name", "ALG")]
    ['group', 'member', 'detail', 'person', 'unknown']
    """
    return _heading(re.sub(r"\d+", "0", cell[:120]))


@lru_cache(1000)
def _heading(cell: str) -> Heading:
    text = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", cell))
    words = re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold())
    stem = " ".join(word for word in words if word[1:] and word not in ("one", "two"))
    return replace(_meaning(words, text), stem=stem)


def _meaning(words: list[str], text: str) -> Heading:
    things = [(k, m) for word in words for k, r in _THING.items() if (m := r.fullmatch(word))]
    details = list(filter(_DETAIL.fullmatch, words))
    rest = [w for w in words if w not in details and all(m[0] != w for _, m in things)]
    plain = all(map(_PLAIN.fullmatch, rest))
    if details or re.match(r"(?i)(number|no\.?|#) ?of |(n|num|#)[ _]\w+s$", text):
        return Heading("detail", plain=plain)
    named = any(re.fullmatch(_NAMES, word) for word in rest)
    if not things:
        return Heading("person", "name", True, rank=2) if named and plain else Heading()
    kind, match = min(things, key=lambda thing: thing[0] == "person")
    if words[:1] == [match[0]] and things[-1][0] == "member" and things[-1][1][2]:
        kind, match = things[-1]  # "Student's courses"
    rest += filter(None, [match[3]])
    rank = 0 if any(re.fullmatch(_IDS, word) for word in rest) else 1
    rank = 2 if rank and any(re.fullmatch(_NAMES, word) for word in rest) else rank
    plural = bool(match[2]) or bool({"list", "s", "ids", "codes", "names"} & set(rest))
    numbered = any(re.fullmatch(r"\d+|[a-d]|second|third", word) for word in rest)
    numbered |= kind == "member" and "first" in rest
    return Heading(kind, match[1], plain, plural, numbered, rank)


def folded(cell: str) -> str:
    """A cell as it is looked up among the ticks and the marks of a missing value."""
    number = whole_number(cell.replace(",0", ".0")) if cell[:1].isdigit() else None
    return str(number) if number in (0, 1) else cell.casefold().removesuffix("\ufe0f")


def is_tick(cell: str) -> bool:
    """Tell whether a cell may stand in a table of ticks."""
    cell = folded(cell)
    return cell in YES or cell in NO or cell in BLANK or cell in MISSING
