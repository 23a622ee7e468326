// The latest time that each task took, for the browser's performance tools and for benchmarks/workbench.py.

export function measure(name, start) {
  performance.clearMeasures(name);
  performance.measure(name, { start });
}

/** Called within a frame, it includes that frame's layout and painting. */
export function measureToScreen(name, start) {
  setTimeout(() => measure(name, start));
}
