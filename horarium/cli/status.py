"""The exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    DONE = 0
    BROKEN_RULES = 1
    BAD_INPUT = 2
    BUG = 70
    # What a shell reports for a program that SIGINT or SIGPIPE has ended.
    INTERRUPTED = 130
    BROKEN_PIPE = 141

    @classmethod
    def of(cls, all_is_well: bool) -> "Status":
        return cls.DONE if all_is_well else cls.BROKEN_RULES
