"""The hardware and the versions that a figure was measured with."""

import os
import platform
import re
import resource
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).parents[2]

_PACKAGES = {"numba": "Numba", "numpy": "NumPy", "ortools": "OR-Tools"}


def description() -> str:
    processor = _stated("/proc/cpuinfo", "model name") or platform.processor() or platform.machine()
    versions = ", ".join(f"{title} {version(name)}" for name, title in _PACKAGES.items())
    return (
        f"{processor}, {cores()} cores, {total_megabytes() / 1024:.0f} GB, {platform.system()}. "
        f"Horarium {version('horarium')}{_commit()}, Python {platform.python_version()}, {versions}."
    )


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def total_megabytes() -> float:
    return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**20


def peak_megabytes() -> float:
    """Of this process alone. On Linux, `ru_maxrss` starts at the figure of the process that began it."""
    if stated := _stated("/proc/self/status", "VmHWM"):
        return int(stated.split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 1024)


def _stated(path: str, name: str) -> str:
    with suppress(OSError):
        if line := re.search(rf"^{name}\s*:\s*(.+)$", Path(path).read_text("utf-8"), re.MULTILINE):
            return line[1]
    return ""


def _commit() -> str:
    with suppress(OSError, subprocess.CalledProcessError):
        command = ["git", "rev-parse", "--short", "HEAD"]
        return (
            f" ({subprocess.check_output(command, cwd=ROOT, stderr=subprocess.DEVNULL, text=True).strip()})"
        )
    return ""
