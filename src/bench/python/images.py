"""Images and a script that segments one, for scripts/benchmark. All are in the working directory.

images.py brain     writes the MNI152 T1 template with noise, and its mask
images.py script    segments that with nibabel and scikit-fuzzy
images.py dice      the Dice coefficients of our grey and white matter
images.py raster    writes a scene of 10,000 x 10,000 pixels and 4 bands
"""

import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import nibabel as nib
import numpy as np

SIDE, TILE = 10_000, 512


def template(kind: str) -> Any:
    package: Any = find_spec("nilearn")
    folder = Path(package.origin).parent / "datasets" / "data"
    return nib.load(folder / f"mni_icbm152_{kind}_tal_nlin_sym_09a_converted.nii.gz")


def tissues() -> Any:
    """0 outside the brain, and else 1 to 3 for the likeliest of the rest, grey and white matter."""
    grey, white = (template(kind).get_fdata() / 255 for kind in ("gm", "wm"))
    return (1 + np.argmax([1 - grey - white, grey, white], axis=0)) * (
        template("t1").get_fdata() > 0
    )


def brain() -> None:
    t1, truth = template("t1"), tissues()
    clean = t1.get_fdata()
    noisy = np.random.default_rng(1).normal(clean, 0.09 * np.median(clean[truth == 3]))
    nib.Nifti1Image((noisy * (truth > 0)).astype("float32"), t1.affine).to_filename("t1.nii.gz")
    nib.Nifti1Image((truth > 0).astype("uint8"), t1.affine).to_filename("mask.nii.gz")


def script() -> None:
    from skfuzzy import cmeans

    t1: Any = nib.load("t1.nii.gz")
    mask: Any = nib.load("mask.nii.gz")
    inside = np.asarray(mask.dataobj) > 0
    # The tolerance is on the norm of all memberships' changes, so this is 1e-4 for each of them.
    tolerance = 1e-4 * np.sqrt(3 * inside.sum())
    shares = cmeans(np.asarray(t1.dataobj)[inside][None], 3, 2, tolerance, 300, seed=1)[1]
    clusters, memberships = np.zeros(t1.shape, "uint8"), np.zeros((*t1.shape, 3), "float32")
    clusters[inside], memberships[inside] = 1 + shares.argmax(axis=0), shares.T
    nib.Nifti1Image(clusters, t1.affine).to_filename("clusters.nii.gz")
    nib.Nifti1Image(memberships, t1.affine).to_filename("memberships.nii.gz")


def dice() -> None:
    ours: Any = nib.load("ours/clusters.nii.gz")
    pairs = [(ours.get_fdata() == tissue, tissues() == tissue) for tissue in (2, 3)]
    print(" | ".join(f"{2 * (a & b).sum() / (a.sum() + b.sum()):.3f}" for a, b in pairs))


def raster() -> None:
    import rasterio

    draws = np.random.default_rng(1)
    covers = draws.uniform(1000, 9000, (4, 4))
    shape = {"width": SIDE, "height": SIDE, "count": 4, "dtype": "uint16"}
    place = {"crs": "EPSG:32633", "transform": rasterio.Affine(10, 0, 3e5, 0, -10, 5e6)}
    tiles = {"tiled": True, "blockxsize": TILE, "blockysize": TILE, "compress": "deflate"}
    with rasterio.open("scene.tif", "w", "GTiff", **shape, **place, **tiles, zlevel=1) as out:
        for _, window in out.block_windows():
            cover = covers[draws.integers(4), :, None, None]
            pixels = cover + draws.normal(0, 200, (4, window.height, window.width))
            out.write(pixels.astype("uint16"), window=window)


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (brain, script, dice, raster)}
    if len(sys.argv) != 2 or sys.argv[1] not in jobs:
        sys.exit(__doc__)
    jobs[sys.argv[1]]()
