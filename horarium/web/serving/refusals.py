"""Whatever goes wrong is answered with JSON that has a `message`."""

import json
from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from horarium.errors import HorariumError
from horarium.web.errors import RefusalError

_MOST_FAULTS, _MOST_LETTERS = 3, 4000


def refusal(status: int, message: str, headers: Mapping[str, str] | None = None, **more: object) -> Response:
    if len(message) > _MOST_LETTERS:  # It quotes a long value. The cause and the fix are at its ends.
        message = f"{message[: _MOST_LETTERS // 2]} … {message[-_MOST_LETTERS // 2 :]}"
    # In ASCII, because a message may quote half of a surrogate pair, which UTF-8 cannot hold.
    return Response(json.dumps({"message": message, **more}), status, headers, "application/json")


def explain_errors(app: FastAPI) -> None:
    @app.exception_handler(HorariumError)
    async def refused(_: Request, error: HorariumError) -> Response:
        return refusal(error.status if isinstance(error, RefusalError) else 400, str(error))

    @app.exception_handler(HTTPException)
    async def not_routed(_: Request, error: HTTPException) -> Response:
        return refusal(error.status_code, error.detail, error.headers)

    @app.exception_handler(RequestValidationError)
    async def malformed(_: Request, error: RequestValidationError) -> Response:
        """It names the fields and leaves out their values, which may be private."""
        faults = (
            f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors()[:_MOST_FAULTS]
        )
        return refusal(422, f"The request is not valid. {'; '.join(faults)}.")
