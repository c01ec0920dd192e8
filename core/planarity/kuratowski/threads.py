"""Threads: paths whose inner vertices have degree two, stored one after another in a single array."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import tick


@final
class Threads:
    """Thread k is `vertices[start[k]:start[k+1]]`. There is room for `most` vertices in all."""

    def __init__(self, most: i64) -> None:
        self.vertices: Final = filled(most, 0)
        self.start: Final = Stack()
        self.start.push(0)
        self.count: i64 = 0
        self.size: i64 = 0

    # build: inline
    def begin(self, thread: i64) -> i64:
        """Return the index in `vertices` at which a thread starts."""
        return self.start.items[thread]

    # build: inline
    def end(self, thread: i64) -> i64:
        """Return the index just past a thread's last vertex."""
        return self.start.items[thread + 1]

    # build: inline
    def first(self, thread: i64) -> i64:
        """Return the first vertex of a thread."""
        return self.vertices[self.begin(thread)]

    # build: inline
    def last(self, thread: i64) -> i64:
        """Return the last vertex of a thread."""
        return self.vertices[self.end(thread) - 1]

    # build: inline
    def append(self, vertex: i64) -> None:
        """Add a vertex to the thread that is being built."""
        put(self.vertices, self.size, vertex)
        self.size += 1

    def close(self) -> None:
        """End the thread that is being built."""
        self.start.push(self.size)
        self.count += 1

    def path_from(self, thread: i64, vertex: i64) -> vec[i32]:
        """Return the vertices of a thread, starting at the given one of its two ends."""
        begin, end = self.begin(thread), self.end(thread)
        path = self.vertices[begin:end]
        if path[0] != vertex:
            for index in range(end - begin):
                path[index] = i32(self.vertices[end - 1 - index])
        return path


def degrees_and_neighbors(size: i64, ends: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """Return each vertex's degree, and the exclusive or of its neighbours.

    For a vertex of degree two, that turns either neighbour into the other.
    """
    degree, both = filled(size, 0), filled(size, 0)
    for at in range(len(ends)):
        bump(degree, ends[at])
        put(both, ends[at], both[ends[at]] ^ ends[at ^ 1])
    return degree, both


def threads_of(size: i64, ends: vec[i32]) -> Threads:
    """Return the paths that join two different vertices of degree three or more, through those of degree two."""
    degree, both = degrees_and_neighbors(size, ends)
    threads = Threads(len(ends))
    for at in range(len(ends)):
        fork = previous = ends[at]
        vertex = ends[at ^ 1]
        if degree[fork] < 3 or degree[vertex] == NONE or (at & 1 and degree[vertex] > 2):  # walked from its other end
            continue
        threads.append(fork)
        threads.append(vertex)
        while degree[vertex] == 2:
            tick(threads.size)
            degree[vertex] = NONE
            previous, vertex = vertex, both[vertex] ^ previous
            threads.append(vertex)
        if vertex == fork:
            threads.size = threads.begin(threads.count)
        else:
            threads.close()
    return threads
