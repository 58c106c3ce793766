"""Lists of extensions with their Galois groups, and the filters."""

import pickle
from fractions import Fraction

import pytest

import henselian
from henselian.errors import InputWarning, InvalidError


def test_rows_have_their_groups():
    fresh = next(henselian.extensions("Q_2", 4, group="S4", groups=True))
    for row in (fresh, pickle.loads(pickle.dumps(fresh))):
        assert (row.transitive, row.name, row.order, row.slopes) == ("4T5", "S4", 24, [Fraction(4, 3)] * 2)
        assert (row.tame_degree, row.unramified_degree, row.mean_slope) == (3, 2, Fraction(7, 6))
        assert str(row).endswith("slope content [4/3, 4/3]_3^2")
    assert next(henselian.extensions("Q_2", 4, group="S4")).order is None


def test_counts_of_shards_add_up():
    parts = [henselian.count_extensions("Q_2", 4, groups=True, shard=(i, 3), threads=2) for i in (1, 2, 3)]
    assert sum(group.classes for part in parts for group in part.groups if group.name == "D4") == 36
    assert henselian.count_extensions("Q_2", 4).groups is None


def test_a_family_is_a_text_or_a_list():
    for slopes in ("[4/3, 4/3]", [Fraction(4, 3)] * 2, ("4/3", "4/3")):
        assert [str(row.poly) for row in henselian.extensions("Q_2", 4, slopes=slopes)] == ["x^4 + 2*x + 2"]
    assert henselian.Field("Q_2").count_extensions(4, indices=[8, 4, 0], abelian=True).classes == 8
    assert henselian.count_extensions("Q_2", 6, slopes=[]).classes == 3


def test_an_impossible_group_warns_and_an_unknown_one_is_refused():
    with pytest.warns(InputWarning, match="does not occur for p = 3"):
        assert list(henselian.extensions("Q_3", 4, group="S4")) == []
    for filters in ({"group": "4T6"}, {"slopes": "two"}, {"indices": [1, 2]}):
        with pytest.raises(InvalidError):
            henselian.extensions("Q_2", 4, **filters)
