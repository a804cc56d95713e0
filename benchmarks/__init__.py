"""The measurements in docs/benchmarks.md, which says how to run them."""
