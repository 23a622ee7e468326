"""Trading one soft criterion against another: towards a target, or as a set to choose from."""
