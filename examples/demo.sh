#!/bin/sh
# What `make demo` runs, from the top of the project, with .venv/bin on the PATH.
set -eu

step() {
    printf '\n$ %s\n' "$*"
    "$@"
}

mkdir -p out
step python -m examples.synthetic_session -o out/session.ttl
step horarium solve out/session.ttl --time 10 -o out/result.rdf -o out/timetable.csv
step horarium query out/result.rdf --saved student-timetable --param student=S000001
step horarium query out/result.rdf --saved room-utilisation
step horarium negotiate out/session.ttl examples/wishes.csv --time 3 -o out/negotiated.csv
step horarium solve examples/faculty --time 3 -o out/week.rdf
step horarium query out/week.rdf --saved group-timetable --param group=CS1A

cat <<'NEXT'

The timetable is in out/timetable.csv, and with its problem in out/result.rdf. Try next:

  . .venv/bin/activate
  horarium serve out/result.rdf                # see and edit it in the browser
  horarium check out/result.rdf                # what each cost comes from
  horarium query --list                        # the saved questions
  horarium query out/result.rdf --saved department-timetable --param department=PHYS
  horarium query out/result.rdf --saved free-rooms --param date=2027-05-14 --param time=15:00
  horarium negotiate out/session.ttl examples/wishes.csv --protocol market --department MATH --time 5
  horarium publish out/week.rdf -o out/week    # the faculty's week grids and calendars
  horarium blocks examples/electives           # subjects in the fewest blocks
  horarium solve examples/small.ttl --time 1   # a problem short enough to read and edit
  horarium ontology -o out/horarium.owl        # the ontology, for Protege
NEXT
