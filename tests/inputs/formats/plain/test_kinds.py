"""Each kind of plain file, in the spellings that people and tools give it."""

import pickle

import pytest
from format_checks import NAMED, PAW, chosen, edges, named, numbered, read, refused, shape

from fdcuts_cli.graphs import limits

ROWS = [
    *("{} {}", "{}\t{}", "{},{}", "{}, {}", "{};{};", "{}|{}", '"{}","{}"', "{} {};", "{}\t\t{}"),
    *("{} -- {}", "{}--{}", "{} -> {};", "{}->{}", "{} - {}", "{}-{}", "{} → {}", "{} <-> {}"),
    *("{} -- {} 7.5", "{} -> {} [w=1, x=2]", "{} -- {}: 70", "{}\t--\t{}", "{} – {}"),
    *("{} {}\t9", "{}\t{} 9", "{},\t{}", "{} {} 0,5", "{} {} 1 17000000{i}", "{}\xa0{}"),
    *("{} {} {{}}", "{} {} {{'weight': 2, 'kind': 'a b'}}", "{},{},{{'w': 1, 'x': 2}}"),
    *("{},{},2020-01-0{i},friend", "{} {} knows", "{}\t{}\ta;b", ",,{},{},,", "{} {} # why"),
    *("({}, {})", "('{}', '{}'),", "[{},{}]", "{{{}, {}}}", '{},{},"two\nlines, even"'),
]


@pytest.mark.parametrize("row", ROWS)
def test_edge_rows(row):
    assert shape(numbered(row), "g.txt") == PAW
    assert shape(named(row), "g.txt") == NAMED


@pytest.mark.parametrize(
    ("top", "row"),
    [
        (",first,second\n", "{i},{},{}"),
        ("\tfirst\tsecond\n", "{i}\t{}\t{}"),
        ('"","one","other"\n', '"{i}",{},{}'),
        (",0,1\n", "{i},{},{}"),
        ("Unnamed: 0,one,other\n", "{i},{},{}"),
        ("#,one,other\n", "{i},{},{}"),
        ("Id,Source,Target,Type\n", "e{i},{},{},Undirected"),
        ("weight,to_node,from_node\n", "3,{1},{0}"),
        ("Origin;Destination\n", "{};{}"),
        ("FromNodeId\tToNodeId\n", "{}\t{}"),
        ("source target\n", "{} {} 0.5"),
        ("pupil,partner,lessons\n", "{},{},12"),
        ("Clashes in spring\n\n,,\nsource,target\n", "{},{}"),
        ("Clashes, spring 2026\nExported today,\nsource,target\n", "{},{}"),
        ("Clashes in spring\n\nsource target\n", "{} {}"),
        ("Clashes in spring\n\n", "{},{}"),
        (",Clashes,\n,,\n,from,to\n", ",{},{}"),
        ("sep=;\nu;v\n", "{};{}"),
    ],
)
def test_tables(top, row):
    assert shape(numbered(row, top), "g.csv") == PAW
    assert shape(named(row, top), "g.csv") == NAMED


def test_any_header_over_numbers_and_any_id_beside_words():
    assert shape(numbered("{},{}", "Title\nexam,clashes with\n"), "g.csv") == PAW
    assert shape(numbered("{} {}", "My graph of four\n"), "g.txt") == PAW
    assert shape(named("{i},{},{}", "id,one,other\n"), "g.csv") == NAMED
    assert shape(named("{i},{},{}"), "g.csv") == NAMED
    assert shape("[(1, 2), (1, 3),\n (2, 3), (3, 4)]") == PAW


def test_columns_by_header_and_by_number():
    text = numbered("9,{},x,{}", "Title\nk,Left Side,l,right\n")
    assert edges(chosen(text, columns="left side, right")) == PAW
    assert edges(chosen(text, columns="2,4")) == PAW
    assert edges(chosen(numbered("{i} {} {}"), columns="2,3")) == PAW
    assert chosen("p edge 3 1\ne 1 2\n", columns="a,b").graph.n == 3
    assert chosen("1: 2 3\n2: 3\n", columns="a,b").graph.m == 3


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("k,nope", "no column 'k'"),
        ("1,9", "from 1 to 3"),
        ("0,1", "from 1"),
        ("2,2", "different"),
        ("a,a", "different"),
    ],
)
def test_columns_that_do_not_fit(columns, message):
    with pytest.raises(ValueError, match=message):
        chosen("a,b,c\n1,2,3\n", columns=columns)


def test_names_with_blanks_tuples_and_marks():
    assert shape("New York -- Los Angeles\nLos Angeles -- Oslo\n") == (
        3,
        "New York-Los Angeles Los Angeles-Oslo",
    )
    assert shape("Exam 1\tExam 2\nExam 2\tExam 3\n") == (3, "Exam 1-Exam 2 Exam 2-Exam 3")
    assert shape("A - 1,A - 2\nA - 2,A - 3\n") == (3, "A - 1-A - 2 A - 2-A - 3")
    assert shape("GO:1 GO:2\nGO:2 GO:3\n") == (3, "GO:1-GO:2 GO:2-GO:3")
    assert shape("Room # 1,Room # 2\nRoom # 2,Room # 3\n")[0] == 3
    assert shape("a -- b -- c; c -- a\n") == (3, "a-b a-c b-c")
    for text in "(0, 1) (0, 2)\n(0,2) ((1, 1), 3)\n", "(0, 1),(0, 2)\n(0, 2),((1, 1), 3)\n":
        assert shape(text) == (3, "(0, 1)-(0, 2) (0, 2)-((1, 1), 3)")


def test_spellings_of_one_name():
    text = "from,to\nJos\xe9 A,B\nB,C\nC,Jose\u0301\xa0A\u200b\nＢ,Jos\xe9\u2009 A\n"
    assert shape(text) == (3, "Jos\xe9 A-B Jos\xe9 A-C B-C")
    assert shape("Jose\u0301 B\nB C\n")[1] == "Jose\u0301-B B-C"


@pytest.mark.parametrize(
    ("text", "n", "warning"),
    [
        ("Ann Bob\nBob ann\n", 3, "'Ann' and 'ann' differ only by case"),
        ("x² y\ny x2\n", 3, "only by typography"),
        ("a,b\nb,NaN\n", 3, "missing value"),
        (b"a,caf\xc3\xa9\ncaf\xe9,a\n", 3, "garbled"),
        ("Ann Bob\nBob Ann!\n", 3, "'Ann' and 'Ann!' differ only by trailing punctuation"),
    ],
)
def test_doubtful_names_stay_apart_with_a_warning(text, n, warning):
    found = read(text)
    assert found.graph.n == n
    assert warning in found.warnings[0]


def test_padded_numbers_keep_their_spelling():
    labels = pickle.loads(pickle.dumps(read("0010 0002 0007\n", "g.stu").graph)).labels
    assert (labels, list(map(str, labels))) == ((2, 7, 10), ["0002", "0007", "0010"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (numbered("{} {}", "6 4\n"), (6, PAW[1])),
        (numbered("{},{}", "A title\n4,4,3\n") + "0,0\n", PAW),
        (numbered("{} {}", "4\n4\n"), PAW),
        (numbered("{} {}", "5\n"), (5, PAW[1])),
        (numbered("{} {}", "4 4 4\n"), PAW),
        ("3 2\n0 1\n1 2\n", (3, "0-1 1-2")),
        (named("{} {}", "5 4\n"), (5, NAMED[1])),
        ("3 0\n", (3, "")),
    ],
)
def test_counted(text, expected):
    found = chosen(text, "counted")
    assert (edges(found), found.warnings) == (expected, ())


def test_counts_that_cannot_be_an_edge_need_no_flag():
    assert shape(numbered("{} {}", "5\n4\n")) == (5, PAW[1])
    assert shape(numbered("{} {} 0.5", "5 4\n")) == (5, PAW[1])
    assert shape(named("{} {}", "4 4\n")) == NAMED


def test_counted_files_that_do_not_add_up():
    assert "cut short" in chosen(numbered("{} {}", "4 9\n"), "counted").warnings[0]
    for text, message in (
        ("3 2\n0 1\n1 3\n", "from 0 to 3"),
        ("3 2\n", "no rows"),
        ("a b\n", "numbers of"),
    ):
        with pytest.raises(ValueError, match=message):
            chosen(text, "counted")


@pytest.mark.parametrize("name", ["g.graph", "stdin"])
@pytest.mark.parametrize(
    "text",
    [
        "% a comment\n5 4\n2 3\n1 3\n1 2 4\n3\n\n",
        "5 4 0\n2 3\n% between\n1 3\n1 2 4\n3",
        "5 4 1\n2 9 3 9\n1 9 3 9\n1 9 2 9 4 9\n3 9\n\n",
        "5 4 010\n5 2 3\n5 1 3\n5 1 2 4\n5 3\n5\n",
        "5 4 11 2\n5 5 2 1 3 1\n5 5 1 1 3 1\n5 5 1 1 2 1 4 1\n5 5 3 1\n5 5\n",
        "5 4 110\r\n\r\n4 5 2 3\r\n4 5 1 3\r\n4 5 1 2 4\r\n4 5 3\r\n4 5\r\n",
    ],
)
def test_metis(text, name):
    assert (read(text, name).format, shape(text, name)) == ("metis", (5, PAW[1]))


def test_an_empty_metis_line_is_a_vertex():
    assert shape("3 1\n\n3\n2\n", "g.graph") == (3, "2-3")


def test_metis_lists_must_agree_unless_the_user_insists():
    text = "4 4\n2 3\n1 3\n"
    refused(text, "g.graph", "one end only.*cut short")
    assert "cut short" in chosen(text, "metis").warnings[0]
    assert "says 7 edges" in read("2 7\n2\n1\n", "g.graph").warnings[0]


def test_konect():
    assert shape("% bip unweighted\n% 3 2 3\n1 1\n2 1 1 99\n1 2\n", "out.x") == (
        5,
        "L1-R1 L1-R2 L2-R1",
    )
    assert shape("%bip\n1 1\n", "g.edges") == (2, "L1-R1")
    assert shape(numbered("{}\t{}", "% sym positive\n% 4 5 5\n")) == (5, PAW[1])
    assert "cut short" in read("% asym\n% 9 2 2\n1 2\n").warnings[0]
    assert shape("% bip or not, this is a comment\n1 2\n2 3\n") == (3, "1-2 2-3")


@pytest.mark.parametrize(
    "text",
    [
        "1: 2 3\n2: 3\n3: 4\n4:\n",
        "Neighbours\n1:2,3\n2:3\n3:4\n",
        "{\n 1: [2, 3],\n 2: [3],\n 3: {4},\n 4: []\n}\n",
        "1 : 2, 3\n2 : 1 3\n4 : 3\n",
        "1 -> 2, 3\n2 -> 3\n3 -> 4\n4 ->\n",
        "1,2,3\n2,1,3\n3,1,2,4\n4,3\n",
        'vertex,neighbours\n1,"2, 3"\n2,3\n3,4\n4,\n',
    ],
)
def test_adjacency_lists(text):
    assert (read(text).format, shape(text)) == ("adjacency-list", PAW)


def test_adjacency_lists_of_names():
    assert shape("Ann: Bob Cy\nBob: Cy\nCy: Dee\n") == NAMED
    assert shape("Ann Lee: Bo Ek, Cy\nBo Ek: Cy\n")[1] == "Ann Lee-Bo Ek Ann Lee-Cy Bo Ek-Cy"
    assert shape("(0, 0) (0, 1) (1, 0)\n(0, 1)\n(2, 2)\n", "g.adjlist")[0] == 4


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", PAW),
        ("4\n0110\n0010\n0001\n0000\n", PAW),
        ("[[0. 1. 1. 0.]\n [1. 0. 1. 0.]\n [1. 1. 0. 1.]\n [0. 0. 1. 0.]]", PAW),
        (",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", PAW),
        ("1,2,3,4\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", PAW),
        ("Title\nwho;Ann;Bob;Cy;Dee\nDee;;;x\nAnn;;x;x;\nBob;;;2,5\nCy\n", NAMED),
        ("Ann Bob Cy Dee\nAnn 0 1 1 0\nBob 1 0 1 0\nCy 1 1 0 1\nDee 0 0 1 0\n", NAMED),
        ("\tAnn\tBob\tCy\tDee\nAnn\t\t1\t1\t\nBob\t\t\t1\t\nCy\t\t\t\t1\nDee\t\t\t\t\n", NAMED),
        ("Ann,Bob,Cy,Dee\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", NAMED),
        ("Ann,0,1,1,0\nBob,1,0,1,0\nCy,1,1,0,1\nDee,0,0,1,0\n", NAMED),
    ],
)
def test_matrices(text, expected):
    assert (read(text, "g.csv").format, shape(text, "g.csv")) == ("matrix", expected)


def test_sets():
    assert shape("1 2 3 2\n3 4\n5\n", "g.stu") == (5, PAW[1])
    assert shape("alldiff(Ann, Bob, Cy)\nalldiff(Cy, Dee)\n") == NAMED
    assert edges(chosen("s1: Ann, Bob, Cy\ns2: Cy, Dee\n", "sets")) == NAMED
    assert edges(chosen("{1, 2, 3}\n{3, 4}\n", "sets")) == PAW


def test_a_long_set_is_refused_before_its_pairs_are_made(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 10**6)
    refused(" ".join(map(str, range(10**5))), "g.stu", "edges is over the limit")


def test_sif():
    assert shape("Ann pp Bob Cy\nBob pd Cy\nCy pp Dee\nEd\n", "g.sif") == (5, NAMED[1])
    assert shape("source\tkind\ttarget\nAnn Lee\tacts on\tBob\n", "g.sif") == (2, "Ann Lee-Bob")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.csv", "source,target\n", "header and no rows"),
        ("g.csv", "Title\nid,from,to\n,,\n", "header and no rows"),
        ("g.csv", "u,v\n", "header and no rows"),
        ("g.csv", ",a,b\n", "line 1"),
        ("g.csv", "0,1,NaN,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", "'NaN' is no number"),
        ("g.csv", "exam1,exam2\n", "header and no rows"),
        ("g.csv", "# only a comment\n", "no edges"),
        ("g.csv", "from,to\na,b\nfrom,to\n", "line 3: the column names come again"),
        ("g.csv", "from,to\na,b\nb,#REF!\n", "spreadsheet error"),
        ("g.csv", 'a,b\nb,"c\nc,d\n', "line 2: a quote"),
        ("g.csv", "0,1,1,0\n1,0,1,0\n1,1,0,1\n", "square"),
        ("g.csv", ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\n", "square"),
        ("g.csv", ",a,b,c\na,0,1,?\nb,1,0,1\nc,1,1,0\n", "line 2: '\\?' is no number"),
        ("g.txt", "a b c\na 0 1\nb 1 0 1\nc 1 1 0\n", "line 2: a row has 2 entries"),
        ("g.txt", "1: 2(5) 3(1)\n2: 1(5)\n", "weights are not read"),
        ("g.adjlist", "1 2\n2 {}\n3 {}\n", "weights are not read"),
        ("g.json", '{"name": "x", "size": 1}', "JSON"),
        ("g.sif", "a b\n", "line 1: expected a node"),
        ("g.sif", "a\tpp\tb\nb pp c\n", "line 2: .*blanks"),
        ("g.graph", "2 1\n2\n1\n1\n", "line 4: more lines"),
        ("g.graph", "2 1\n1\n0\n", "line 3: .*range"),
        ("g.graph", "2 1 1\n2\n1\n", "line 2: .*code"),
        ("g.graph", "a b\n", "METIS's header"),
        ("g.graph", "3 2\n", "no rows"),
        ("g.konect", "% 1 2 3\n1 1\n", "no '% bip' line"),
        ("g.konect", "% sym\na b\n", "line 2"),
    ],
)
def test_errors(name, text, message):
    refused(text, name, message)


def test_under_a_header_only_numbers_count_as_dropped_weights():
    assert read(named("{i},{},{},Undirected", "Id,Source,Target,Type\n")).warnings == ()
    assert "4 weights" in read(named("{},{},2", "Source,Target,Weight\n")).warnings[0]
