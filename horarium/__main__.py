"""`python -m horarium` is the `horarium` command."""

from horarium.cli.main import main

raise SystemExit(main())
