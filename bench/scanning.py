"""Scanning alone: every scanner on every input, checked to agree, and timed inside its own process."""
import statistics
import subprocess

import inputs
import peers
from languages import BACKING_UP, C, JSON, PL0

CASES = {"typical": PL0, "dense": PL0, "commented": PL0, "json": JSON, "c": C, "backing up": BACKING_UP, "huge comment": PL0}
PEERS = [*peers.C_PEERS, "logos"]
OURS = ["pl0c", "avx2", "portable", "plain", "emitted"]


def spread(ratios: list[float]) -> str:
    return f"{statistics.median(ratios):.2f} ({min(ratios):.2f}–{max(ratios):.2f})"


def measure(kind: str, size: int, rounds: int) -> tuple[dict[str, list[float]], float]:
    """MB/s of each scanner in each round, and the bytes a token. Raises if two scanners disagree."""
    file = inputs.file(peers.GENERATED, kind, size)
    speeds: dict[str, list[float]] = {scanner: [] for scanner in [*PEERS, *OURS, "copy"]}
    tokens = {}
    for _ in range(rounds):
        for scanner, own in speeds.items():
            time, count, digest = subprocess.run(peers.command(scanner, CASES[kind], file), check=True, capture_output=True).stdout.split()
            own.append(file.stat().st_size * 1000 / int(time))
            tokens[scanner] = (int(count), digest)
    del tokens["copy"]
    if len(set(tokens.values())) != 1 or tokens["pl0c"][0] == 0:
        raise SystemExit(f"the scanners disagree on {kind}: {tokens}")
    return speeds, file.stat().st_size / tokens["pl0c"][0]


def check() -> None:
    for kind in CASES:
        measure(kind, 200_000, 1)
    print(f"{len(PEERS + OURS)} scanners agree on {len(CASES)} inputs")


def report(size: int, rounds: int) -> None:
    results = {kind: measure(kind, size, rounds) for kind in CASES}
    header = "| " + " | ".join(CASES) + " |\n" + "| --- " * (len(CASES) + 1) + "|"
    row = lambda title, cell: print(f"| {title} | " + " | ".join(cell(*results[kind]) for kind in CASES) + " |")
    print("| MB/s " + header)
    row("bytes a token", lambda _, density: f"{density:.1f}" if density < 1000 else "-")
    for scanner in [*PEERS, *OURS, "copy"]:
        row(scanner, lambda speeds, _: f"{statistics.median(speeds[scanner]):,.0f}")
    print("\n| times as fast " + header)
    for ours, theirs, title in [("pl0c", PEERS, "fastest peer"), ("avx2", PEERS, "fastest peer"), ("emitted", PEERS, "fastest peer"), ("portable", ["flex -Cf"], "flex -Cf"), ("pl0c", ["flex"], "flex")]:
        row(f"{ours} / {title}", lambda speeds, _: spread([speed / max(speeds[peer][turn] for peer in theirs) for turn, speed in enumerate(speeds[ours])]))
    print(flush=True)
