"""Files that people wrote: PL/0 programs from a folder, and this system's C headers and JSON."""

import random
from collections.abc import Iterable
from pathlib import Path

HEADERS = Path("/usr/include")
JSON_FOLDER = Path("/usr/lib/python3/dist-packages/botocore/data")
"""Of Debian's `python3-botocore`: some 1,500 files, from a few bytes to megabytes."""
PROGRAM_SUFFIXES = {".pl0", ".pl", ".pas", ".txt", ".in"}
LARGE = 64 << 10


def is_usable(path: Path) -> bool:
    """The Rust scanners take UTF-8, and the re2c scanner takes a zero byte for the end."""
    try:
        text = path.read_bytes().decode("utf-8")
    except (OSError, UnicodeDecodeError):
        return False
    return text != "" and "\0" not in text and "\n" not in str(path)


def sample(paths: Iterable[Path], total_bytes: int) -> list[Path]:
    """A seeded choice of usable files, until they have `total_bytes` together."""
    shuffled, chosen = sorted(paths), []
    random.Random(1).shuffle(shuffled)
    for path in filter(is_usable, shuffled):
        chosen.append(path)
        total_bytes -= path.stat().st_size
        if total_bytes <= 0:
            break
    return chosen


def under(folder: Path, suffixes: set[str]) -> list[Path]:
    found = [path for path in folder.resolve().rglob("*") if path.suffix.lower() in suffixes and path.is_file()]
    if not found:
        raise SystemExit(f"{folder} has no file that ends in {' or '.join(sorted(suffixes))}")
    return found


def small_and_large(folder: Path, suffix: str, total_bytes: int) -> tuple[list[Path], list[Path]]:
    """Apart, since a few large files would hide what the small ones cost."""
    paths = under(folder, {suffix})
    large = {path for path in paths if path.stat().st_size > LARGE}
    return sample(set(paths) - large, total_bytes), sample(large, total_bytes)
