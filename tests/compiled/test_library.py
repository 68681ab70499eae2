import math
import pickle

import numpy as np
import pytest

from coordcheck.compiled.library import Handle, Handles, Kernel, function, numbers

LOSS, DIRECTION = Kernel("free_space_loss_db"), Kernel("direction_to_place", outputs=3)


def test_a_kernel_broadcasts_arrays_of_any_layout():
    mhz, km = np.array([[1], [10], [100]]), np.array([1000.0, 0, 100, 0])[::2]
    np.testing.assert_allclose(LOSS(None, mhz, km), [[92.45, 72.45], [112.45, 92.45], [132.45, 112.45]])
    np.testing.assert_allclose(LOSS(None, 10, [1, 10]), [52.45, 72.45])
    assert km.tolist() == [1000, 100]


@pytest.mark.parametrize("shape", [(), (1,), (0,), (2, 0), (2, 3)])
def test_outputs_have_the_shape_of_the_inputs(shape):
    assert LOSS(None, np.ones(shape), 1.0).shape == shape
    assert DIRECTION.rows(None, 0.0, np.ones(shape), 0).shape == (3, *shape)


def test_nan_in_any_input_makes_each_output_nan_and_spares_the_rest():
    found = DIRECTION.rows(None, [0, math.nan, 0, 0], [5, 5, math.nan, 5], 5)
    assert np.isnan(found[:, 1:3]).all()
    np.testing.assert_allclose(found[:, ::3].T, [[1, 0, 0]] * 2, atol=1e-12)
    # This one clips its argument, which would turn NaN into a number.
    assert math.isnan(Kernel("topocentric_angle_deg")(None, 4e4, 4e4, math.nan))


@pytest.mark.parametrize("array", [np.zeros((1, 5), np.float32), np.zeros((1, 10))[:, ::2]])
def test_an_array_that_c_would_misread_is_refused(array):
    with pytest.raises(Exception, match="contiguous arrays of float64"):
        function("curve(dna)p")(0.0, 1, array)


def test_a_list_keeps_its_objects_and_can_be_pickled():
    curves = Handles([Handle("curve(dna)p", 50.0, 1, numbers([0, 29, 25, 0, 0])), None])
    for each in (curves, pickle.loads(pickle.dumps(curves))):
        assert Kernel("envelope_among")(each, [0, 1], 10).tolist() == [4, 0]
