"""Refusals that have an HTTP status of their own. Any other HorariumError is bad input."""

from horarium.errors import HorariumError

BUG = "This is a bug in Horarium. The server's terminal has the details."


class RefusalError(HorariumError):
    status = 400


class ForbiddenError(RefusalError):
    status = 403


class NotFoundError(RefusalError):
    status = 404


class ConflictError(RefusalError):
    """The request was made for a state that has passed."""

    status = 409
