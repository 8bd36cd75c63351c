#!/usr/bin/env python3
"""Times `platen interpret` on long records: benchmarks/lab_records.py [ROWS...]"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

PLATEN = Path(__file__).resolve().parent.parent / "build" / "bin" / "platen"
HEADER = ["Time (s)", "Axial strain (%)", "Radial strain (%)", "Deviator (kPa)",
          "Cell pressure (kPa)"]
CYCLES = 10


def readings(count: int) -> Iterator[list[str]]:
    """A noisy elastic specimen under a rising load with cycles."""
    noise = random.Random(1)
    for row in range(count):
        progress = row / count
        deviator = 300 * progress + 30 * math.sin(2 * math.pi * CYCLES * progress)
        yield [str(row), f"{deviator / 500 + noise.gauss(0, 2e-4):.5f}",
               f"{-0.3 * deviator / 500 + noise.gauss(0, 2e-4):.5f}",
               f"{deviator + noise.gauss(0, 0.1):.2f}", f"{noise.gauss(100, 0.1):.2f}"]


def write_text(path: Path, count: int) -> None:
    with path.open("w") as file:
        file.write(",".join(HEADER) + "\n")
        file.writelines(",".join(row) + "\n" for row in readings(count))


def write_workbook(path: Path, count: int) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml",
                         '<workbook><sheets><sheet name="a" r:id="a"/></sheets></workbook>')
        archive.writestr("xl/_rels/workbook.xml.rels",
                         '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>')
        with archive.open("xl/a.xml", "w") as sheet:
            names = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in HEADER)
            sheet.write(f"<worksheet><sheetData><row>{names}</row>".encode())
            for number, row in enumerate(readings(count), 2):
                cells = "".join(f'<c r="{column}{number}"><v>{cell}</v></c>'
                                for column, cell in zip("ABCDE", row))
                sheet.write(f'<row r="{number}">{cells}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")


def measure(path: Path, count: int) -> None:
    start = time.perf_counter()
    result = path.with_suffix(".json")
    with result.open("w") as output:
        process = subprocess.Popen([PLATEN, "interpret", path, "--diameter", "38 mm", "--height",
                                    "76 mm", "--platens", "rough", "--json"], stdout=output)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"platen failed on {path.name}")
    cycles = json.loads(result.read_text())["tests"][0]["cycles"]
    if len(cycles) != CYCLES:
        sys.exit(f"found {len(cycles)} cycles in {path.name}; expected {CYCLES}")
    print(f"| {path.suffix[1:]} | {count:,} | {seconds:.1f} | "
          f"{usage.ru_utime + usage.ru_stime:.1f} | {usage.ru_maxrss / 1024:.0f} |", flush=True)


def main() -> None:
    counts = [int(word) for word in sys.argv[1:]] or [250_000, 1_000_000, 2_000_000]
    print("| File | Rows | Wall (s) | CPU (s) | Memory (MB) |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for count in counts:
            write_text(Path(folder) / "record.csv", count)
            measure(Path(folder) / "record.csv", count)
        count = min(max(counts), 1_000_000)  # A sheet holds no more.
        write_workbook(Path(folder) / "record.xlsx", count)
        measure(Path(folder) / "record.xlsx", count)


if __name__ == "__main__":
    main()
