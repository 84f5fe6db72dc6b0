"""Scanning alone: every scanner on every set of files, checked to agree, and timed inside its own process."""
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

import inputs
import peers
import real_files
from languages import BACKING_UP, C, JSON, PL0, Language

GENERATED_KINDS = {"typical": PL0, "dense": PL0, "commented": PL0, "json": JSON, "c": C, "backing up": BACKING_UP, "huge comment": PL0}
PEERS = [*peers.C_PEERS, "logos"]
OURS = ["emitted", "library", "avx2", "portable", *peers.EMITTED_C]
IN_C = "pl0c flex"
RE2C = ["re2c", "re2c -g"]
RATIOS = [("emitted", PEERS), ("library", PEERS), ("avx2", PEERS), ("portable", RE2C), *((name, RE2C) for name in [*peers.EMITTED_C, IN_C])]


@dataclass(frozen=True)
class Case:
    title: str
    language: Language
    files: list[Path]


def spread(ratios: list[float]) -> str:
    return f"{statistics.median(ratios):.2f} ({min(ratios):.2f}–{max(ratios):.2f})"


def cases(programs: Path, json_folder: Path, size: int) -> list[Case]:
    real = [Case("PL/0 programs", PL0, real_files.sample(real_files.under(programs, real_files.PROGRAM_SUFFIXES), size))]
    for title, language, folder, suffix in [("C headers", C, real_files.HEADERS, ".h"), ("JSON files", JSON, json_folder, ".json")]:
        small, large = real_files.small_and_large(folder, suffix, size)
        real += [Case(title, language, small), Case(f"{title} over 64 KiB", language, large)]
    generated = [Case(f"generated: {kind}", language, [inputs.file(peers.GENERATED, kind, size)]) for kind, language in GENERATED_KINDS.items()]
    return [case for case in real + generated if case.files]


def scan(scanner: str, case: Case) -> tuple[int, list[bytes]]:
    """The nanoseconds for all files, and a digest of the tokens of each."""
    listing = peers.GENERATED / "files"
    listing.write_text("".join(f"{file}\n" for file in case.files))
    time, *digests = subprocess.run(peers.command(scanner, case.language, listing), check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return int(time), digests


def agreed(case: Case) -> Case:
    """Without the few real files that a peer reads otherwise: for lack of Unicode, or because logos does not back up.

    Ours must match the plain loop on every file, and so must flex and re2c on every one in ASCII.
    """
    expected = scan("plain", case)[1]
    for scanner in OURS:
        if scan(scanner, case)[1] != expected:
            raise SystemExit(f"{scanner} departs from the plain loop on {case.title}")
    if scan(IN_C, case)[1] != scan("flex", case)[1]:
        raise SystemExit(f"{IN_C} departs from flex on {case.title}")
    by_file = zip(case.files, expected, *(scan(peer, case)[1] for peer in PEERS))
    files = []
    for file, *digests in by_file:
        if len(set(digests)) == 1:
            files.append(file)
        elif file.parent == peers.GENERATED or (file.read_bytes().isascii() and len(set(digests[:-1])) > 1):
            raise SystemExit(f"the scanners disagree on {file}: {dict(zip(['plain', *PEERS], digests))}")
    return Case(case.title, case.language, files)


def check(all_cases: list[Case]) -> None:
    print(f"{len(PEERS + OURS) + 2} scanners agree on {sum(len(agreed(case).files) for case in all_cases)} files")


def report(all_cases: list[Case], rounds: int) -> None:
    print("| input | files | median bytes | fastest peer, MB/s | emitted Rust | library | AVX2 | portable | C `spans` | C `next` | `pl0c flex` |")
    print("| --- " * 11 + "|")
    for whole in all_cases:
        case = agreed(whole)
        sizes = [file.stat().st_size for file in case.files]
        times = [{scanner: scan(scanner, case)[0] for scanner in [*PEERS, *OURS, IN_C]} for _ in range(rounds)]
        speeds = {peer: statistics.median(1000 * sum(sizes) / turn[peer] for turn in times) for peer in PEERS}
        fastest = max(PEERS, key=speeds.__getitem__)
        count = f"{len(sizes):,}" + (f" of {len(whole.files):,}" if len(sizes) < len(whole.files) else "")
        ratios = [spread([min(turn[peer] for peer in theirs) / turn[ours] for turn in times]) for ours, theirs in RATIOS]
        print(f"| {case.title} | {count} | {statistics.median_low(sizes):,} | {fastest}, {speeds[fastest]:,.0f} | {' | '.join(ratios)} |", flush=True)
    print()
