"""Talking to a real server below the level of requests, and loading it."""

import http.client
import json
import os
import socket
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import requests

import families
from harness import free_port, running
from support.api import ROOT, program


def family_body(family, size):
    rng = np.random.default_rng(1)
    return json.dumps({"edges": families.shuffled(family(size, rng), rng)[0].tolist()}, separators=(",", ":")).encode()


def connect(server, headers="", start=b"", path="/planarity"):
    client = socket.create_connection(("127.0.0.1", server.port), timeout=30)
    client.sendall(f"POST {path} HTTP/1.1\r\nHost: test\r\n{headers}\r\n\r\n".encode() + start)
    return client


def reply_on(client):
    with client, http.client.HTTPResponse(client) as reply:
        reply.begin()
        return reply.status, json.loads(reply.read())


def wait_until(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Load:
    """Clients that go round `calls`, pairs of path and body, for a bounded time or until the block ends.

    `counts` has "right" for the bytes that an idle server gives, "wrong" for any other whole 200,
    "cut" for an answer that the client saw break off, and each other status.
    """

    def __init__(self, url, calls, clients, seconds=60):
        self.url = url
        self.calls = [(path, body, requests.post(url + path, data=body).content) for path, body in calls]
        self.outcomes = []
        self.until = time.monotonic() + seconds
        self.pool = ThreadPoolExecutor(clients)
        self.futures = [self.pool.submit(self._client, index) for index in range(clients)]

    @property
    def counts(self):
        return Counter(self.outcomes)

    def let_pass(self, count):
        goal = self.counts["right"] + count
        wait_until(lambda: self.counts["right"] >= goal, 60)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.until = 0
        self.pool.shutdown()
        for future in self.futures:
            future.result()

    def _client(self, turn):
        with requests.Session() as session:
            while time.monotonic() < self.until:
                turn += 1
                path, body, expected = self.calls[turn % len(self.calls)]
                try:
                    reply = session.post(self.url + path, data=body, timeout=60)
                except requests.RequestException:
                    self.outcomes.append("cut")
                    continue
                if reply.status_code == 200:
                    self.outcomes.append("right" if reply.content == expected else "wrong")
                else:
                    self.outcomes.append(reply.status_code)
                    time.sleep(0.01)


def nginx_before(one, other, folder, prefix=""):
    """The shipped configuration. Only its addresses and paths are changed."""
    port = free_port()
    text = (ROOT / "deploy/nginx.conf").read_text().replace("/tmp/", f"{folder}/")
    for name, server in (("planarium-1", one), ("planarium-2", other)):
        text = text.replace(f"{name}:8000", f"127.0.0.1:{server.port}")
    if prefix:
        text = text.replace("location / {", f"location {prefix}/ {{").replace("://planarium;", "://planarium/;")
    (folder / "nginx.conf").write_text(text.replace("listen 8080", f"listen 127.0.0.1:{port}"))
    directives = "daemon off; user root;" if os.geteuid() == 0 else "daemon off;"
    return running([program("nginx"), "-e", "stderr", "-c", str(folder / "nginx.conf"), "-g", directives], port)
