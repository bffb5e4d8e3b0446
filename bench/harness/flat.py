"""How the time and memory of compiling grow with a source that is long and nests nothing."""

import statistics
import sys

from flat_sources import SOURCES, Source
from measure import SWIPL, Bench, Run, expect, table

SIZES = [2_000, 20_000]
SHOWN = 5


def flat(bench: Bench) -> None:
    runs = {
        f"{language}: {name}": [build(bench, language, source, size) for size in SIZES]
        for language, sources in SOURCES.items()
        for name, source in sources.items()
    }

    def growth(name: str) -> float:
        return runs[name][1].seconds / runs[name][0].seconds

    steepest = sorted(runs, key=growth, reverse=True)[:SHOWN]
    slowest = sorted(runs, key=lambda name: runs[name][1].seconds, reverse=True)[:SHOWN]
    figures = {
        name: [small.seconds, large.seconds, growth(name), small.megabytes, large.megabytes]
        for name, (small, large) in runs.items()
    }
    chosen = {name: figures[name] for name in steepest + slowest}
    chosen[f"*median of all {len(runs)}*"] = [statistics.median(column) for column in zip(*figures.values())]
    formats = ["{:.2f}", "{:.2f}", "{:.0f}×", "{:.0f}", "{:.0f}"]
    rows = [[name, *map(str.format, formats, row)] for name, row in chosen.items()]
    table(f"Sources of {SIZES[0]:,} items", ["source", "s", "s at 10×", "growth", "MB", "MB at 10×"], rows)


def build(bench: Bench, language: str, source: Source, size: int) -> Run:
    """Only the libraries are in the cache. The program must then print its size."""
    file, program = bench.scratch / f"Flat.{language}", bench.scratch / "flat.pl"
    for count in [2, size]:
        file.write_text(source(count) + "\n")
        run = bench.once([bench.korma, "build", file, "-o", program])
        if run.status != 0:
            sys.exit(f"korma build ended with status {run.status} on {source(2)!r}, at the size {count}")
    expect(bench.once([SWIPL, program]), str(size), repr(source(2)))
    return run
