"""--palette, and the numbers in every table of amounts."""

import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from posed_costs import Poser, costs_of

from fdcuts_cli.support.errors import InputError


@pytest.fixture
def pose(tmp_path):
    return Poser(tmp_path)


@pytest.mark.parametrize(
    "given",
    [
        "color,cost,capacity\nMon am,,2\nTue pm,1.5,\n",
        "Seats;Period;Penalty\n2;Mon am;0\n;Tue pm;1,5\n",
        "Periods\n\nperiod,cost,seats,room\nMon am,0,2,A\n# shut\nTue pm,1.5,,B\nTotal,1.5,2\n",
        ",slot,cost,max\n0,Mon am,0.0,2.0\n1,Tue pm,1.5,\n",
        "day\tcost\tseats\nMon am\t\t2\nTue pm\t1.5\t\n",
        {"Mon am": {"capacity": 2}, "Tue pm": {"cost": Decimal("1.50"), "minimum": None}},
        pd.DataFrame({"period": ["Mon am", "Tue pm"], "cost": [0, 1.5], "seats": [2, np.nan]}),
        pd.DataFrame({"cost": [0, 1.5], "seats": [2, None]}, index=["Mon am", "Tue pm"]),
    ],
)
def test_every_form_of_a_palette_gives_one_problem(pose, given):
    posed = pose(palette=given)
    assert posed.problem.colors == ("Mon am", "Tue pm")
    assert costs_of(posed) == [[0, 1.5]] * 3
    assert posed.seats.capacities == (2, None)
    assert [part.tolist() for part in posed.problem.limits[0]] == [[1, 1, 1], [0, 0], [2, 3]]


@pytest.mark.parametrize(
    "given", ["period\nTue pm\nMon am\n", "Periods\nperiod\nTue pm\nMon am\n", ["Tue pm", "Mon am"]]
)
def test_a_palette_of_names_alone_keeps_its_order(pose, given):
    assert pose(palette=given).problem.colors == ("Tue pm", "Mon am")


@pytest.mark.parametrize("row", ["Tue,no,", "Tue,,0", "Tue,No,9"])
def test_one_row_forbids_a_colour_and_balance_passes_it_by(pose, row):
    posed = pose(palette=f"color,cost,capacity\nMon,1,\n{row}\nWed,2,\n", balance=True)
    assert costs_of(posed) == [[1, None, 2]] * 3
    (limit,) = posed.problem.limits
    assert (limit.low.tolist(), limit.high.tolist()) == ([1, 0, 1], [2, 0, 2])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("color,cost\n1,0\n2,1\n1.0,3\n", "line 4: the colour '1.0' is on line 2 too"),
        ("color,cost\nMon,inf\n", "line 2: the cost of 'Mon' is 'inf', which is no finite number"),
        ("color,cost\nMon,1\nTue,nan\n", "line 3: the cost of 'Tue' is 'nan'"),
        ("color,cost\nMon,#DIV/0!\n", "line 2: a cell holds the spreadsheet error"),
        ("color,cost\nMon,1e400\n", "line 2: the cost of 'Mon' is 1e400, which is over the limit"),
        ("color,seats\nMon,-1\n", "line 2: the capacity of 'Mon' is -1, and cannot be negative"),
        ("color,seats,min\nMon,2,3\n", "line 2: the minimum of 'Mon' is 3, which is above its"),
        ("color,cost,min\nMon,no,3\n", "line 2: 'Mon' is forbidden, and has a minimum"),
        ("color,cost\nMon,1\n,2\n", "line 3: it has no colour"),
        ("color,cost\nMon,1\n#Tue,2\n", "line 3: '#Tue' may be a comment"),
        ("color,cost\nMon,1,5\nTue,2\n", "line 2 has a cell in column 3, which has no heading"),
        ("color,available\nMon,yes\nTue,no\n", "'available' says 'no' on line 3"),
        ("Mon,1\nTue,2\n", "start it with the header color"),
        ("session\nMon\nTue\n", "start it with the header color"),
        ("color,cost\n", "it has no colour"),
        ({"Mon": 3}, "give a dict with any of the keys"),
        ({"Mon": {"cost": float("nan")}}, "no finite number"),
        (3, "must be a path, a DataFrame or a dict"),
    ],
)
def test_a_bad_palette_is_refused_with_its_line(pose, given, words):
    with pytest.raises(InputError, match=re.escape(words)):
        pose(palette=given)


def test_a_column_of_numbers_with_no_role_is_asked_about(pose):
    text = "period,desks\nMon,2\nTue,3\n"
    with pytest.raises(InputError, match="--palette-columns period,,desks "):
        pose(palette=text)
    assert pose(palette=text, palette_columns="period,,desks").seats.capacities == (2, 3)
    assert pose(palette=text, palette_columns="period").unread == {"--palette": ("desks",)}
    assert pose.told("not read: desks")


def test_a_day_beside_a_slot_is_asked_about(pose):
    text = "day,slot,cost\nMon,1,0\nMon,2,4\nTue,1,0\n"
    with pytest.raises(InputError, match="--palette-columns 'day&slot,cost'"):
        pose(palette=text)
    posed = pose(palette=text, palette_columns="day&slot,cost")
    assert posed.problem.colors == ("Mon 1", "Mon 2", "Tue 1")


@pytest.mark.parametrize("top", ["", "when,pay\n"])
def test_columns_by_number_need_no_known_header(pose, top):
    posed = pose(palette=f"{top}Mon,1\nTue,2\n", palette_columns="1,2")
    assert costs_of(posed) == [[1, 2]] * 3


def test_a_footnote_that_is_read_as_a_colour_gets_a_warning(pose):
    pose(palette="color,cost\nMon,1\nTue,2\nAs of last week\n")
    assert pose.told("'As of last week' is read as a colour")


@pytest.mark.parametrize(
    ("cells", "mark", "costs"),
    [
        (["0.1", "-0.25", "1e2"], None, [0.1, -0.25, 100]),
        (["1,500", "2,5"], None, [1.5, 2.5]),
        (["1.500", "2.5"], None, [1.5, 2.5]),
        (["1.234,5", "1,234,567", "−2\xa0000"], None, [1234.5, 1234567, -2000]),
        (["1,500", "2"], "point", [1500, 2]),
        (["1,500", "1.200"], "comma", [1.5, 1200]),
        (["0.30000000000000004", "1"], None, [0.3, 1]),
    ],
)
def test_decimals_are_read_exactly(pose, cells, mark, costs):
    text = "color;cost\n" + "".join(f"c{k};{cell}\n" for k, cell in enumerate(cells))
    assert costs_of(pose(palette=text, decimal_mark=mark))[0] == costs
    assert pose.told("read to 15 digits") == (costs[0] == 0.3)


@pytest.mark.parametrize("cell", ["1,500", "1.500"])
def test_a_number_with_two_readings_is_asked_about(pose, cell):
    with pytest.raises(InputError, match=r"line 2: .* two readings: .*--decimal-mark comma"):
        pose(palette=f"color;seats\nMon;{cell}\nTue;800\n")


def test_floats_of_python_and_of_workbooks_are_their_shortest_decimals(pose):
    rows = [["color", "cost"], [1, 0.1], [2, 1.125], [3, 0.1 + 0.2]]
    frame = pd.DataFrame({"cost": np.array([0.1, 1.125, 0.3], np.float32)}, index=[1, 2, 3])
    mapping = {1: {"cost": 0.1}, 2: {"cost": Fraction(9, 8)}, 3: {"cost": 0.1 + 0.2}}
    book = pose.workbook("plan", Palette=rows, Other=[["exam", "slot"], ["Art", 1]])
    for given in book, frame, mapping:
        problem = pose(palette=given).problem
        assert (problem.unit, problem.cost[0].tolist()) == (Fraction(1, 40), [4, 45, 12])
    assert pose(palette=frame).color_values() == [1, 2, 3]
