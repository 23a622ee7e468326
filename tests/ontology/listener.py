"""A loopback server of the test's own, to show that nothing calls it."""

import socket
import threading
from contextlib import contextmanager


@contextmanager
def never_called():
    """Yields a URL, and fails afterwards if anything connected to it."""
    peers = []
    with socket.create_server(("127.0.0.1", 0)) as server:

        def answer():
            while True:
                connection, peer = server.accept()
                peers.append(peer)
                with connection:
                    if connection.recv(4) == b"stop":
                        return

        thread = threading.Thread(target=answer, daemon=True)
        thread.start()
        yield f"http://127.0.0.1:{server.getsockname()[1]}/thing"
        # Our own call ends the thread, and proves that the listener would have heard another.
        with socket.create_connection(server.getsockname()) as own:
            own.sendall(b"stop")
            thread.join()
    assert len(peers) == 1
