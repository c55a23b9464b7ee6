"""Images that rasterio, nibabel and Pillow write are read, and the results open in them."""

import csv
import json
import struct
import subprocess
import zlib
from pathlib import Path
from typing import Any

import nibabel as nib
import numpy as np
import pytest
import rasterio
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image, ImageCms

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

COMMAND = Path(__file__).parents[4] / "scripts" / "softcluster"
HEIGHT, WIDTH = 70, 90
DRAWS = np.random.default_rng(1)
IS_RIGHT = np.tile(np.arange(WIDTH) >= 40, (HEIGHT, 1))
PLACE = {"crs": "EPSG:32633", "transform": rasterio.Affine(30, 0, 500_000, 0, -30, 4_100_000)}
AFFINE = np.array([[0, -2, 0, 90], [1.5, 0, 0, -120], [0, 0, 3, -70], [0, 0, 0, 1]])
TILES = {"tiled": True, "blockxsize": 32, "blockysize": 16}
TIFFS: list[tuple[str, dict[str, Any]]] = [
    ("uint8", {}),
    ("int8", {"compress": "packbits"}),
    ("uint8", {"nbits": 4, "compress": "lzw"}),
    ("uint16", {"compress": "lzw", "predictor": 2, "blockysize": HEIGHT}),
    ("int16", {"compress": "deflate", "predictor": 2, "endianness": "big", **TILES}),
    ("uint32", {"interleave": "band", "compress": "lzw", "predictor": 2, **TILES}),
    ("int32", {"interleave": "band", "bigtiff": "yes", "blockysize": 8}),
    ("uint64", {"endianness": "big", "bigtiff": "yes", **TILES}),
    ("float32", {"compress": "deflate", "predictor": 3, **TILES}),
    ("float32", {"compress": "lzw", "predictor": 2}),
    ("float64", {"compress": "lzw", "predictor": 3, "interleave": "band"}),
]


def run(folder: Path, words: str, status: int = 0) -> str:
    done = subprocess.run([COMMAND, *words.split()], cwd=folder, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stderr


def summary(folder: Path) -> Any:
    return json.loads((folder / "summary.json").read_text())


def write(path: Path, bands: Any, **options: Any) -> None:
    count, height, width = bands.shape
    shape = {"count": count, "height": height, "width": width, "dtype": bands.dtype}
    with rasterio.open(path, "w", "GTiff", **shape, **{**PLACE, **options}) as out:
        out.write(bands)


def read(path: Path) -> Any:
    with rasterio.open(path) as image:
        return image.read()


def halves(bands: int = 1) -> Any:
    """Noise from 1 to 99 on the left, and from 151 to 249 on the right."""
    return (DRAWS.integers(1, 100, (bands, HEIGHT, WIDTH)) + 150 * IS_RIGHT).astype("uint8")


def assert_is_fuzzy_c_means(out: Path, rows: Any, clusters: Any, memberships: Any) -> None:
    """The images are those of the prototypes on these rows, which are a fixed point of them."""
    result = summary(out)
    prototypes = np.array(result["prototypes"])
    units = rows.std(axis=0, ddof=1) if result["settings"]["scale"] == "standard" else 1
    shares = 1 / (((rows[:, None] - prototypes) / units) ** 2).sum(axis=2)
    shares /= shares.sum(axis=1, keepdims=True)
    means = (shares**2).T @ rows / (shares**2).sum(axis=0)[:, None]

    assert result["rows"] == len(rows)
    np.testing.assert_allclose((prototypes - means) / rows.std(axis=0), 0, atol=1e-3)
    np.testing.assert_allclose(memberships, shares, atol=1e-6)
    np.testing.assert_array_equal(clusters, shares.argmax(axis=1) + 1)


def assert_tiffs_are_of(out: Path, bands: Any, is_kept: Any) -> None:
    clusters, memberships = read(out / "clusters.tif")[0], read(out / "memberships.tif")
    rows = bands[:, is_kept].T.astype(float)

    assert_is_fuzzy_c_means(out, rows, clusters[is_kept], memberships[:, is_kept].T)
    assert not clusters[~is_kept].any()
    assert np.isnan(memberships[:, ~is_kept]).all()
    assert (np.array(Image.open(out / "clusters.png"))[..., 3] > 0).tolist() == is_kept.tolist()


def test_each_kind_of_tiff_gives_its_values_as_the_bands_of_one_image(tmp_path: Path) -> None:
    stack = []
    for number, (kind, options) in enumerate(TIFFS):
        shares = (DRAWS.random((2, HEIGHT, WIDTH)) + IS_RIGHT) / 2
        whole = np.iinfo(kind) if "int" in kind else None
        low, high = (0, 15) if "nbits" in options else (whole.min, whole.max) if whole else (-9, 9)
        stack.append((low + shares * (float(high) - low)).astype(kind))
        write(tmp_path / f"B{number}.tif", stack[-1], **options)

    run(tmp_path, "fit B*.tif -k 2 -m 2 --scale standard --output out")

    bands = np.concatenate([some.astype(float) for some in stack])
    assert_tiffs_are_of(tmp_path / "out", bands, np.ones_like(IS_RIGHT))
    for name in ("clusters", "memberships"):
        with rasterio.open(tmp_path / f"out/{name}.tif") as image:
            assert (image.crs, image.transform) == (PLACE["crs"], PLACE["transform"])


def test_pixels_are_left_out_by_any_band_or_mask(tmp_path: Path) -> None:
    gaps = DRAWS.random((6, HEIGHT, WIDTH)) < 0.03
    bands = halves(6).astype("float32")
    bands[0, gaps[0]], bands[1, gaps[1]], bands[2, gaps[2]] = -9999.9, np.nan, 255
    write(tmp_path / "B1.tif", bands[:2], nodata=-9999.9)
    alpha = np.concatenate([bands[2:5], 255 * ~gaps[3:4]]).astype("uint8")
    write(tmp_path / "B2.tif", alpha, photometric="RGB", alpha="yes")
    write(tmp_path / "B3.tif", bands[5:])
    with rasterio.open(tmp_path / "B3.tif", "r+") as image:
        image.write_mask(~gaps[4])
        image.build_overviews([2])
    Image.fromarray(~gaps[5]).save(tmp_path / "mask.png")
    Image.fromarray(IS_RIGHT).save(tmp_path / "known.tif")

    run(tmp_path, "fit B*.tif -k 2 -m 2 --na 255 --mask mask.png --label known.tif --output out")

    assert_tiffs_are_of(tmp_path / "out", bands, ~gaps.any(axis=0))
    assert summary(tmp_path / "out")["agreement"]["adjustedRand"] == 1


def test_photos_give_their_stored_values(tmp_path: Path) -> None:
    colours = Image.fromarray(np.moveaxis(halves(3), 0, 2))
    opacity = np.where(DRAWS.random((HEIGHT, WIDTH)) < 0.1, 0, 7).astype("uint8")
    grey, deep = halves()[0], halves()[0].astype("uint16") * 250
    # This profile says that red and green are swapped, which must not be acted on.
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"?XYZ").replace(b"gXYZ", b"rXYZ").replace(b"?XYZ", b"gXYZ")
    colours.save(tmp_path / "B1.jpg", icc_profile=swapped, subsampling=0)
    colours.quantize(16).save(tmp_path / "B2.png", transparency=3, bits=4)
    Image.fromarray(np.dstack([grey, opacity])).save(tmp_path / "B3.png")
    Image.fromarray(deep).save(tmp_path / "B4.png")
    Image.fromarray(grey).save(tmp_path / "B5.jpg", progressive=True)

    run(tmp_path, "fit B* -k 2 -m 2 --scale standard --output out")

    palette = np.array(Image.open(tmp_path / "B2.png").convert("RGBA"))
    jpegs = [np.array(Image.open(tmp_path / name)) for name in ("B1.jpg", "B5.jpg")]
    bands = np.moveaxis(np.dstack([jpegs[0], palette[..., :3], grey, deep, jpegs[1]]), 2, 0)
    assert_tiffs_are_of(tmp_path / "out", bands, (opacity > 0) & (palette[..., 3] > 0))


def with_neighbours(values: Any, weight: float) -> Any:
    """(x + a n) / (1 + a), for one band of any dimension that is NaN where it is left out."""
    windows = sliding_window_view(np.pad(values, 1, constant_values=np.nan), (3,) * values.ndim)
    others = np.delete(windows.reshape(*values.shape, -1), 3**values.ndim // 2, axis=-1)
    counts = (~np.isnan(others)).sum(axis=-1)
    means = np.where(counts > 0, np.nansum(others, axis=-1) / np.maximum(counts, 1), values)
    return (values + weight * means) / (1 + weight)


def test_volumes_with_neighbours_lie_over_their_input(tmp_path: Path) -> None:
    shape = (12, 9, 7)
    values = DRAWS.normal(size=(*shape, 3)) + 6 * (np.arange(shape[2]) > 2)[:, None]
    is_kept = DRAWS.random(shape) < 0.6
    scaled = nib.Nifti1Image(100 + values[..., :2], AFFINE, nib.Nifti1Header(endianness=">"))
    scaled.set_data_dtype("int16")
    scaled.to_filename(tmp_path / "T1.nii.gz")
    nib.Nifti1Image(values[..., 2].astype("float32"), AFFINE).to_filename(tmp_path / "T2.nii")
    mask = nib.Nifti1Image(is_kept.astype("uint8"), None)
    mask.set_qform(AFFINE, code=1)
    mask.to_filename(tmp_path / "mask.nii")

    run(tmp_path, "fit T* -k 2 -m 2 --mask mask.nii --spatial 2 --output out")
    run(tmp_path, "predict T* --model out --mask mask.nii --cost --output scored")
    assert "neighbours" in run(tmp_path, "export out --to python --output scorer.py", 2)

    stored = [nib.load(tmp_path / name).get_fdata() for name in ("T1.nii.gz", "T2.nii")]
    bands = np.where(is_kept, [stored[0][..., 0], stored[0][..., 1], stored[1]], np.nan)
    rows = np.column_stack([with_neighbours(band, 2)[is_kept] for band in bands])
    for out in (tmp_path / "out", tmp_path / "scored"):
        images = [nib.load(out / f"{name}.nii.gz") for name in ("clusters", "memberships")]
        clusters, memberships = (image.get_fdata() for image in images)
        assert_is_fuzzy_c_means(tmp_path / "out", rows, clusters[is_kept], memberships[is_kept])
        assert not memberships[~is_kept].any()
        assert all((image.affine == AFFINE).all() for image in images)
    costs = ((rows[:, None] - summary(tmp_path / "out")["prototypes"]) ** 2).sum(axis=2).min(axis=1)
    others = nib.load(tmp_path / "scored/other-results.nii.gz").get_fdata()
    np.testing.assert_allclose(others[is_kept][:, 0], costs, rtol=1e-6)
    assert Image.open(tmp_path / "out/clusters.png").size == (12 + 12 + 9, 9)
    assert (tmp_path / "out/report.html").read_text().count("data:image/png;base64,") == 3


def test_neighbours_count_across_the_parts_that_spark_reads(tmp_path: Path) -> None:
    band = np.kron(halves()[0], np.ones((10, 10))) + DRAWS.normal(0, 30, (10 * HEIGHT, 10 * WIDTH))
    band[DRAWS.random(band.shape) < 0.2] = np.nan
    write(tmp_path / "in.tif", band[None], compress="deflate", **TILES)

    run(tmp_path, "fit in.tif -k 2 -m 2 --spatial 1 --master local[2] --output out")

    assert summary(tmp_path / "out")["run"]["partitions"] > 2
    assert_tiffs_are_of(tmp_path / "out", with_neighbours(band, 1)[None], ~np.isnan(band))


def test_a_table_of_results_names_the_pixels(tmp_path: Path) -> None:
    Image.fromarray(np.array([[0, 1, 2], [9, 0, 8]], "uint8")).save(tmp_path / "in.png")

    run(tmp_path, "fit in.png -k 2 --na 0 --output-format csv --output out")

    rows = csv.DictReader((tmp_path / "out/memberships.csv").read_text().splitlines())
    assert [row["pixel"] + row["cluster"] for row in rows] == ["10", "20", "31", "51"]


@pytest.fixture(scope="module")
def faulty(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("faulty")
    write(folder / "a.tif", halves(), compress="lzw")
    moved = rasterio.Affine(30, 0, 500_030, 0, -30, 4_100_000)
    write(folder / "a-moved.tif", halves(), transform=moved)
    write(folder / "zone.tif", halves(), crs="EPSG:32634")
    write(folder / "small.tif", halves()[:, 1:])
    write(folder / "zstd.tif", halves(), compress="zstd")
    write(folder / "zeros.tif", 0 * halves())
    picture = Image.fromarray(halves()[0])
    picture.save(folder / "pages.tif", save_all=True, append_images=[picture])
    picture.save(folder / "a.png")
    picture.save(folder / "a.jpg")
    nib.Nifti1Image(halves(), AFFINE).to_filename(folder / "a.nii.gz")
    for name in ("a.tif", "a.png", "a.jpg", "a.nii.gz"):
        whole = (folder / name).read_bytes()
        (folder / f"cut-{name}").write_bytes(whole[: len(whole) // 2])
    png = (folder / "a.png").read_bytes()
    header = b"IHDR" + struct.pack(">II", 900_000, 900_000) + png[24:29]
    huge = png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]
    (folder / "huge.png").write_bytes(huge)
    return folder


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("a.tif --mask small.tif", "it has 90 x 69 pixels, and not 90 x 70 pixels. Resample"),
        ("a*.tif", "its pixels lie elsewhere"),
        ("a.tif --label zone.tif", "EPSG:32634, and not EPSG:32633"),
        ("a.tif --mask zeros.tif", "Every pixel of a.tif is left out"),
        ("zstd.tif", "the compression ZSTD, which softcluster does not read. Convert it with"),
        ("pages.tif", "several pages"),
        ("huge.png", "The limit is 1 GiB"),
        *((f"cut-a.{kind}", "is cut short") for kind in ("tif", "png", "jpg", "nii.gz")),
    ],
)
def test_refusals(faulty: Path, words: str, message: str) -> None:
    assert message in run(faulty, f"fit {words} -k 2 --output out", status=3)
    assert not (faulty / "out").exists()
