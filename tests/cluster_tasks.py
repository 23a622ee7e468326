"""Tasks for other processes, which have to import them."""

import os
import time

from horarium.cluster import stop_if_abandoned
from horarium.errors import InputError, remark


def squared_where(number):
    return number**2, os.getpid()


def complain(row):
    remark(f"Row {row} is odd.")
    raise InputError("no seats", path="rooms.csv", line=row, fix="Give some.")


def fatal(*_):
    os._exit(1)


def endless(is_endless):
    while is_endless:
        stop_if_abandoned()
        time.sleep(0.01)
