"""A line to the test's mail server that fails after so many bytes of the server's answers."""

import select
import socket
import threading
from contextlib import contextmanager, suppress


@contextmanager
def failing_relay(port, after, hang=False):
    """Yields the port to connect to, for one connection."""
    finished = threading.Event()

    def carry(listener):
        left = after
        with suppress(OSError), listener.accept()[0] as client, socket.create_connection(("127.0.0.1", port)) as server:
            while left > 0:
                for source in select.select([client, server], [], [])[0]:
                    if not (data := source.recv(4096)):
                        return
                    if source is client:
                        server.sendall(data)
                    else:
                        client.sendall(data[:left])
                        left -= len(data)
            if hang:
                finished.wait()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=carry, args=[listener], daemon=True).start()
        try:
            yield listener.getsockname()[1]
        finally:
            finished.set()
