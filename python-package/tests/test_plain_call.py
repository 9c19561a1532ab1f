"""What a call that chooses nothing settles for itself."""

import numpy as np
import pytest

from hlscan import HlscanWarning, hl_test


def test_a_table_with_nothing_to_test_comes_back_with_one_warning() -> None:
    values = np.array([[1, 1, 1, 1, 1, 1], [2, 3, 5, np.nan, np.nan, np.nan]]).T
    with pytest.warns(HlscanWarning, match="No feature could be tested") as warned:
        result = hl_test(values, group=list("aaabbb"))
    assert len(warned) == 1
    assert list(result.status) == ["constant", "too_few"]
