import pytest

import weldlife

PLATE = {"type": "plate", "thickness": 10, "width": 100}


@pytest.mark.parametrize(
    ("joint", "a_over_t", "a_over_c", "named"),
    [
        (PLATE, [0.1, 0.2], 0.5, "a_over_t"),
        (PLATE, 0.1, {"min": 0.2, "max": 1}, "a_over_c"),
        (PLATE | {"width": [80, 100]}, 0.1, 0.5, "the joint's sizes"),
    ],
)
def test_solve_crack_takes_one_crack(joint, a_over_t, a_over_c, named):
    with pytest.raises(ValueError, match=f"{named} must be one number"):
        weldlife.solve_crack(joint, a_over_t, a_over_c)
