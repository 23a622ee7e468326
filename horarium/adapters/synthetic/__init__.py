"""Made-up problems that are installed with the package, for the workbench to start from."""
