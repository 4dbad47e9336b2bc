import pytest

from fdcuts_cli.checker.verify import kinds_in
from fdcuts_cli.checker.versions import FIRST_VERSION, NEWEST_VERSION, has_field
from fdcuts_cli.records import certificate

SECOND = ("tower", "listing", "clauses")


@pytest.mark.parametrize(
    ("version", "kinds", "problem"),
    [(2, SECOND, False), (3, (*SECOND, "join"), True)]
    + [(other, (), False) for other in (None, 0, 1, 4, 2.5, "3", [3])],
)
def test_each_version_has_its_own_fields(version, kinds, problem):
    assert (kinds_in(version), has_field(version, "problem")) == (kinds, problem)


def test_the_writer_and_the_checker_agree():
    assert FIRST_VERSION.items() <= certificate.FIRST_VERSION.items()
    assert NEWEST_VERSION == certificate.CERTIFICATE_VERSION
