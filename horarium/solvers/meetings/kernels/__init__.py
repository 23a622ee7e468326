"""The compiled part of the search for problems with sections."""
