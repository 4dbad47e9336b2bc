"""Tells what the words in a header suggest about their columns, which the data may overrule."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from typing import Literal

from fdcuts_cli.inputs.tables.names import canonical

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

INDEX = re.compile(r"|#|unnamed 0|index|row( ?(id|no|number))?|edge( ?(id|no|number))?")
"""A column that only numbers the rows."""
ID = re.compile(r"id|no|nr|number|key|pk|\w+ id")
"""One that may number the rows, or may be a vertex."""
MEASURE = re.compile(
    r"weight|count|cost|capacity|distance|length|score|time|timestamp|date|type|relation"
)
"""One that says something of an edge."""

NO_WEIGHT = re.compile(r"timestamp|date|year|type")
"""One that may hold numbers, and no weights."""
NEIGHBORS = re.compile(r"(neighbou?r|adjacen[ct]|conflict|edge|friend)[a-z]*( ?(list|1|with|to))?")
"""One that lists a vertex's neighbours."""
RELATION = re.compile(
    r"\b(to|with|other|second|right|away|target|dest\w*|neighbou?rs?|adjacen\w+|friends?|partner"
    r"|conflict\w*|clash\w*|opponent|rival|enemy|parent|child|manager|boss|mentor|prereq\w*"
    r"|(pre|suc)[cd]e\w+|depend\w+|follow\w+|cited|loser|receiver|recipient|next|related)\b"
)
"""A word that heads a column by its relation to another of the same kind."""

_TAILS = "source|src|from|tail|start|origin"
_HEADS = "target|tgt|dst|dest|destination|to|head|end|sink"
_NODE = r"(?:node|vertex)? ?(?:id)?"
_ENDS = (
    (rf"{_NODE} ?(?:{_TAILS}) ?{_NODE}", rf"{_NODE} ?(?:{_HEADS}) ?{_NODE}"),
    (r"(?:node|vertex|id) ?[1a]", r"(?:node|vertex|id) ?[2b]"),
    (r"(?:source|src|from) \w+", r"(?:target|dst|dest|destination|to) \w+"),
    ("u", "v"),
    ("row", "col|column"),
    ("subject", "object"),
)
_SUFFIXES = ("1", "2"), ("0", "1"), (" a", " b"), (" x", " y"), (" i", " j")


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
        """Tell whether it is a word for people, or for what they take part in or share."""
        return bool(self.thing) or any(map(_OTHER_THING.match, self.stem.split()))

    @property
    def is_id(self) -> bool:
        """Tell whether it is the id of something, known or not."""
        return re.fullmatch(rf".+ ({_IDS})", self.stem) is not None

    @property
    def has_id(self) -> bool:
        """Tell whether any of its words is one for an id, as in `ID`, `reg_no` and `Code 2`."""
        return any(re.fullmatch(_IDS, word) for word in self.stem.split())

    @property
    def is_number(self) -> bool:
        """Tell whether it is a number given out within something, as in `Roll No` or `Catalog`."""
        return re.search(r"\b(no|nr|nbr|num|number|roll|catalog(ue)?)$", self.stem) is not None

    @property
    def is_trait(self) -> bool:
        """Tell whether it may tell namesakes apart, as a programme does and a grade does not."""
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


def key(cell: str) -> str:
    """Return a header without its case and punctuation."""
    return re.sub(r"[\s_.:-]+", " ", canonical(cell).casefold()).strip()


def known_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """Return the pairs of columns that a header calls the ends of an edge, like source and target.

    `from` and `to` beside `start` and `end` are two pairs, since either may be a span of time.
    """
    keys = [key(cell) if len(cell) < 40 else "" for cell in cells[:100]]
    for tail, head in _ENDS:
        tails = [j for j, name in enumerate(keys) if re.fullmatch(tail, name)]
        heads = [j for j, name in enumerate(keys) if re.fullmatch(head, name)]
        if pairs := list(zip(tails, heads, strict=False)):
            exact = [(a, b) for a, b in pairs if (keys[a], keys[b]) == ("source", "target")]
            before = [j for j in range(min(pairs[0])) if not _is_index(keys[j])]
            if len(before) > 1 and keys[pairs[0][0]] in ("start", "from", "row"):
                pairs.append((before[0], before[1]))
            return exact[:1] or pairs
    return []


def _is_index(name: str) -> bool:
    return bool(INDEX.fullmatch(name) or ID.fullmatch(name) or MEASURE.fullmatch(name))


def twin_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """Return the pairs of columns whose headers differ only in a final 1 and 2, or a and b."""
    return [
        (i, j)
        for (i, a), (j, b) in combinations(enumerate(map(key, cells[:20])), 2)
        for x, y in _SUFFIXES
        if (len(a) > len(x) + 2 and a.endswith(x) and b == a.removesuffix(x) + y)
        or (a, b) == (x.strip(), y.strip()) == ("i", "j")
    ]
