"""Parses the next chunks of a long file on other threads, while the caller stores this one."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

_Chunk = TypeVar("_Chunk")
_Parsed = TypeVar("_Parsed")

_THREADS = 2
_MOST_WAITING = 4  # chunks; bounds memory


def parsed_ahead(
    parse: Callable[[_Chunk], _Parsed], chunks: Iterable[_Chunk]
) -> Iterator[tuple[_Chunk, _Parsed]]:
    """Each chunk with its result, in order. `parse` must change nothing that is shared."""
    chunks = iter(chunks)
    for chunk in islice(chunks, 1):  # a short file starts no thread
        yield chunk, parse(chunk)
    waiting: deque[tuple[_Chunk, Future[_Parsed]]] = deque()
    with ThreadPoolExecutor(_THREADS, "parser") as pool:
        for chunk in chunks:
            waiting.append((chunk, pool.submit(parse, chunk)))
            if len(waiting) == _MOST_WAITING:
                oldest, parsing = waiting.popleft()
                yield oldest, parsing.result()
        for chunk, parsing in waiting:
            yield chunk, parsing.result()
