"""Writes the test files in this folder with NumPy: python make.py"""

import pickle
from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
NUMBERS = np.arange(12).reshape(4, 3) - 5


def write_sound() -> None:
    for code in ["i1", "f2", "f4", "f8"]:
        np.save(HERE / f"sound-{code}.npy", NUMBERS.astype("<" + code))
        np.save(HERE / f"sound-{code}-big-fortran.npy", np.asfortranarray(NUMBERS.astype(">" + code)))
    for version in [2, 3]:
        with open(HERE / f"sound-version{version}.npy", "wb") as file:
            np.lib.format.write_array(file, NUMBERS.astype("f4"), version=(version, 0))


def write_refused() -> None:
    np.save(HERE / "objects.npy", np.array([[1.0], [1.0, 2.0]], dtype=object))
    np.save(HERE / "flat.npy", NUMBERS.ravel().astype("f4"))
    np.save(HERE / "bits.npy", np.packbits(NUMBERS > 0, axis=1))
    np.save(HERE / "fields.npy", np.zeros(4, dtype=[("x", "f4"), ("y", "f4")]))
    np.save(HERE / "nan.npy", np.where(NUMBERS == 2, np.nan, NUMBERS).astype("f2"))
    np.savez(HERE / "archive.npz", NUMBERS)
    (HERE / "pickle.npy").write_bytes(pickle.dumps(NUMBERS.tolist()))


write_sound()
write_refused()
