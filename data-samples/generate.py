"""Writes the generated samples beside this file. The seed is fixed, so they come out the same."""

import csv
import math
import struct
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

Row = dict[str, str | float]


def intervals(random: Random) -> Iterator[Row]:
    """The daily range of the weather at a station."""
    for climate, warmth, humidity, swing in [
        ("coast", 16, 75, 3),
        ("desert", 28, 25, 9),
        ("mountain", 4, 55, 6),
    ]:
        for _ in range(20):
            row: Row = {}
            for name, centre in [("temperature", warmth), ("humidity", humidity)]:
                middle, radius = random.gauss(centre, 3), swing * random.uniform(0.7, 1.3)
                row |= {f"{name}_min": middle - radius, f"{name}_max": middle + radius}
            yield row | {"class": climate}


def fuzzy_numbers(random: Random) -> Iterator[Row]:
    """Vague ratings: quality as a trapezoid, and price as a triangle."""
    for kind, quality, price in [("budget", 3, 3), ("bargain", 7, 3), ("luxury", 7, 7)]:
        for _ in range(20):
            middle, core = random.gauss(quality, 0.5), random.uniform(0.1, 0.5)
            yield {
                "quality_inf0": middle - core - random.uniform(0.2, 1),
                "quality_inf1": middle - core,
                "quality_sup1": middle + core,
                "quality_sup0": middle + core + random.uniform(0.2, 1),
                "price_center": random.gauss(price, 0.5),
                "price_left": random.uniform(0.2, 1),
                "price_right": random.uniform(0.2, 1),
                "class": kind,
            }


HABITS = {
    "transport": ["bicycle", "car", "train"],
    "home": ["shared", "house", "flat"],
    "shopping": ["market", "mall", "online"],
    "holiday": ["camping", "beach", "city"],
    "news": ["social", "television", "paper"],
}
HOUSEHOLDS = ["student", "family", "commuter"]


def habits(random: Random, group: int, names: list[str]) -> Row:
    """Each answer is the group's usual one, except that one in four is drawn at random."""
    return {
        name: random.choice(HABITS[name]) if random.random() < 0.25 else HABITS[name][group]
        for name in names
    }


def categorical(random: Random) -> Iterator[Row]:
    for group, household in enumerate(HOUSEHOLDS):
        for _ in range(30):
            yield habits(random, group, list(HABITS)) | {"class": household}


def mixed(random: Random) -> Iterator[Row]:
    for group, (age, income) in enumerate([(23, 15_000), (42, 48_000), (33, 70_000)]):
        for _ in range(30):
            yield {
                "age": round(random.gauss(age, 3)),
                "income": round(random.gauss(income, 5_000)),
                **habits(random, group, ["transport", "home"]),
                "class": HOUSEHOLDS[group],
            }


def curves(random: Random) -> Iterator[Row]:
    """A day's load with one peak, read more often by day than by night."""
    for shape, peak in [("morning", 8), ("noon", 13), ("evening", 19)]:
        for _ in range(20):
            height, top = random.gauss(10, 1), random.gauss(peak, 0.5)
            row: Row = {}
            for hour in [0, 2, 4, *range(6, 23), 24]:
                load = 2 + height * math.exp(-(((hour - top) / 3) ** 2)) + random.gauss(0, 0.3)
                row[f"load_{hour}"] = "" if random.random() < 0.02 else load
            yield row | {"class": shape}


def dissimilarities(random: Random) -> Iterator[Row]:
    """City-block distances between points in three groups."""
    points = [
        (town, random.gauss(x, 1), random.gauss(y, 1))
        for town, x, y in [("west", 0, 0), ("east", 8, 0), ("north", 4, 7)]
        for _ in range(10)
    ]
    for town, x, y in points:
        row: Row = {f"r{at}": abs(x - u) + abs(y - v) for at, (_, u, v) in enumerate(points, 1)}
        yield row | {"class": town}


def half_moons(random: Random) -> Iterator[Row]:
    for moon, side, x, y in [("upper", 1, 0, 0), ("lower", -1, 1, 0.5)]:
        for step in range(100):
            angle = math.pi * step / 99
            yield {
                "x": random.gauss(x + side * math.cos(angle), 0.05),
                "y": random.gauss(y + side * math.sin(angle), 0.05),
                "class": moon,
            }


def two_mode(random: Random) -> Iterator[Row]:
    """Marks, with one mean for each kind of pupil and kind of subject."""
    subjects = [["algebra", "geometry", "physics"], ["history", "literature", "french"]]
    for pupil, means in [("sciences", (8, 4)), ("letters", (4, 8)), ("both", (8, 8))]:
        for _ in range(20):
            row: Row = {
                subject: random.gauss(means[kind], 0.6)
                for kind, names in enumerate(subjects)
                for subject in names
            }
            yield row | {"class": pupil}


def counts(random: Random) -> Iterator[Row]:
    """Texts of 40 words, where a word of the text's topic is six times as likely as another."""
    topics = {
        "sport": ["goal", "team", "match"],
        "cooking": ["oven", "flour", "salt"],
        "finance": ["bank", "loan", "rate"],
    }
    words = [word for own in topics.values() for word in own]
    for topic, own in topics.items():
        for _ in range(20):
            text = random.choices(words, [6 if word in own else 1 for word in words], k=40)
            row: Row = {word: text.count(word) for word in words}
            yield row | {"class": topic}


def profiles(random: Random) -> Iterator[Row]:
    """The expression of genes at eight times. Each has a level and a swing of its own."""
    shapes: dict[str, Callable[[int], float]] = {
        "rising": lambda step: step / 7,
        "falling": lambda step: 1 - step / 7,
        "pulse": lambda step: math.exp(-((step - 3.5) ** 2) / 3),
    }
    for name, shape in shapes.items():
        for _ in range(40):
            level, swing = random.uniform(2, 12), random.uniform(1, 4)
            row: Row = {
                f"hour_{3 * step}": level + swing * (shape(step) + random.gauss(0, 0.15))
                for step in range(8)
            }
            yield row | {"class": name}


def customers(random: Random) -> Iterator[Row]:
    """Three kinds of shopper. The region has nothing to do with the kind."""
    for kind, size, visits, basket, days, online in [
        ("regular", 150, 40, 25, 7, 0.2),
        ("bulk", 90, 10, 120, 25, 0.8),
        ("lapsed", 60, 4, 30, 150, 0.4),
    ]:
        for _ in range(size):
            yield {
                "visits": max(1, round(visits * random.lognormvariate(0, 0.35))),
                "basket": basket * random.lognormvariate(0, 0.35),
                "days_away": round(days * random.lognormvariate(0, 0.35)),
                "channel": "online" if random.random() < online else "shop",
                "region": random.choice(["north", "south", "west"]),
                "class": kind,
            }


def customers_later(random: Random) -> Iterator[Row]:
    """The same customers, after every tenth of the regular ones has stopped coming."""
    for at, row in enumerate(list(customers(random))):
        if row["class"] == "regular" and at % 10 == 0:
            yield row | {
                "visits": random.randint(5, 20),
                "days_away": random.randint(60, 180),
                "class": "lapsed",
            }
        else:
            yield row


def embeddings(random: Random) -> Iterator[Row]:
    """Vectors of any length that point towards one topic, or for one in ten towards two."""
    names = ["billing", "delivery", "returns", "login"]
    topics = {name: [random.gauss(0, 1) for _ in range(32)] for name in names}
    for at in range(200):
        own = sorted(random.sample(names, 2)) if at % 10 == 9 else [random.choice(names)]
        length = random.lognormvariate(0, 0.7)
        cells = [
            length * (sum(topics[name][axis] for name in own) / len(own) + random.gauss(0, 0.7))
            for axis in range(32)
        ]
        yield {
            "embedding": "[" + ", ".join(f"{cell:.2f}" for cell in cells) + "]",
            "class": "+".join(own),
        }


def write(sample: Callable[[Random], Iterator[Row]]) -> None:
    rows = list(sample(Random(1)))
    path = Path(__file__).with_name(sample.__name__.replace("_", "-") + ".csv")
    with path.open("w", encoding="utf-8", newline="") as file:
        lines = csv.writer(file, lineterminator="\n")
        lines.writerow(["name", *rows[0]])
        for number, row in enumerate(rows, 1):
            cells = [f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row.values()]
            lines.writerow([f"r{number}", *cells])


def land_cover(x: int, y: int) -> int:
    """A river through a checkerboard of two crops, with a wood in one corner."""
    if abs(y - 60 - 25 * math.sin(x / 22)) < 7:
        return 0
    return 1 if math.hypot(x - 150, y - 115) < 38 else 2 + (x // 32 + y // 30) % 2


def write_png(name: str, pixel: Callable[[int, int], list[float]]) -> None:
    """A picture of 180 x 120 pixels, in grey or in colour."""
    rows = [[pixel(x, y) for x in range(180)] for y in range(120)]
    lines = [[0, *(max(0, min(255, round(band))) for one in row for band in one)] for row in rows]
    header = struct.pack(">IIBBxxx", 180, 120, 8, 2 if len(rows[0][0]) == 3 else 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(b"".join(map(bytes, lines))), b"IEND"]
    framed = (struct.pack(f">I{len(c)}sI", len(c) - 4, c, zlib.crc32(c)) for c in chunks)
    Path(__file__).with_name(name).write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(framed))


def write_fields() -> None:
    random = Random(1)
    colours = [(60, 100, 160), (45, 95, 55), (120, 160, 70), (190, 170, 100)]
    write_png("fields.png", lambda x, y: [random.gauss(c, 28) for c in colours[land_cover(x, y)]])
    write_png("fields-known.png", lambda x, y: [60 * land_cover(x, y)])


if __name__ == "__main__":
    for each in [
        intervals,
        fuzzy_numbers,
        categorical,
        mixed,
        curves,
        dissimilarities,
        half_moons,
        two_mode,
        counts,
        profiles,
        customers,
        customers_later,
        embeddings,
    ]:
        write(each)
    write_fields()
