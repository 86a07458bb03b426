"""The C library, and one context in it. cffi releases the GIL during each call."""

from __future__ import annotations

import re
import sys
import time
from collections.abc import Callable
from importlib import resources
from types import TracebackType
from typing import Any, Literal, TypedDict

import cffi

from . import errors

Handle = Any
Progress = Callable[[str, int, int], object]


class Settings(TypedDict, total=False):
    """The keywords that every function takes."""

    timeout: float
    max_memory: int
    threads: int
    certify: bool
    method: Literal["auto", "dmodule", "duality", "paper"]
    progress: Progress | bool


def _declarations(header: str) -> str:
    """locres.h without what needs a preprocessor."""
    header = re.sub(r"#ifdef __cplusplus.*?#endif", "", header, flags=re.DOTALL)
    header = re.sub(r"(?m)^#.*$|LOCRES_(API|CALL)\b", "", header)
    return "typedef void *mpq_ptr; typedef const void *mpq_srcptr;" + header


_files = resources.files(__package__)
ffi: Any = cffi.FFI()
ffi.cdef(_declarations((_files / "locres.h").read_text(encoding="utf-8")))
lib: Any = ffi.dlopen(str(_files / "liblocres.so"))

_EXCEPTIONS: dict[int, type[Exception]] = {
    lib.LOCRES_SYNTAX: errors.ReadError,
    lib.LOCRES_ARGUMENT: errors.ArgumentError,
    lib.LOCRES_UNDEFINED: errors.UndefinedError,
    lib.LOCRES_LIMIT: errors.LimitError,
    lib.LOCRES_CANCELLED: errors.CancelledError,
    lib.LOCRES_MEMORY: MemoryError,
}
_METHODS = ["auto", "dmodule", "duality", "paper"]
_QUIET_SECONDS = 2


def version() -> str:
    return decode(lib.locres_version())


def decode(characters: Handle) -> str:
    return str(ffi.string(characters), "utf-8", "replace")


class _Watcher:
    """Runs Python now and then during a call, which is also what lets Ctrl-C through."""

    def __init__(self, progress: Progress | bool | None) -> None:
        self.progress = progress
        self.start = time.monotonic()
        self.shown = False
        self.raised: BaseException | None = None

    def report(self, stage: str, done: int, total: int) -> bool:
        if callable(self.progress):
            return bool(self.progress(stage, done, total))
        elapsed = time.monotonic() - self.start
        if elapsed > _QUIET_SECONDS and self.is_wanted():
            count = f": {done} of {total}" if total else ""
            print(f"\r[{elapsed:.0f} s] {stage}{count}".ljust(60), end="", file=sys.stderr)
            self.shown = True
        return False

    def is_wanted(self) -> bool:
        if self.progress is None:
            return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        return bool(self.progress)

    def finish(self) -> None:
        if self.shown:
            print("\r".ljust(61), end="\r", file=sys.stderr)
        raised, self.raised, self.shown = self.raised, None, False
        if raised:
            raise raised


def _report(data: Handle, stage: Handle, done: int, total: int) -> int:
    return int(ffi.from_handle(data).report(decode(stage), done, total))


def _keep_exception(_: object, raised: BaseException, trace: TracebackType | None) -> None:
    """An exception cannot pass through C, so it cancels the call and is raised after that."""
    if trace:
        ffi.from_handle(trace.tb_frame.f_locals["data"]).raised = raised


_callback = ffi.callback("locres_progress_fn", _report, error=1, onerror=_keep_exception)


class Context:
    """Calls with one set of settings, on one thread."""

    def __init__(self, settings: Settings) -> None:
        unknown = settings.keys() - Settings.__optional_keys__
        if unknown:
            raise TypeError(f"unexpected keyword {min(unknown)!r}")
        out = ffi.new("locres_ctx **")
        if lib.locres_ctx_new(out):
            raise MemoryError
        self._ctx = ffi.gc(out[0], lib.locres_ctx_free)
        self._watcher = _Watcher(settings.get("progress"))
        self._data = ffi.new_handle(self._watcher)
        self.respell: Callable[[str], str] = str
        lib.locres_ctx_set_progress(self._ctx, _callback, self._data)
        self._configure(settings)

    def _configure(self, settings: Settings) -> None:
        ctx, method, timeout = self._ctx, settings.get("method", "auto"), settings.get("timeout")
        if method not in _METHODS:
            raise errors.ArgumentError(f"the method is one of {', '.join(_METHODS)}")
        lib.locres_ctx_set_method(ctx, _METHODS.index(method))
        lib.locres_ctx_set_guarantee(ctx, int(settings.get("certify", False)))
        lib.locres_ctx_set_threads(ctx, settings.get("threads", 1))
        lib.locres_ctx_set_time_limit(ctx, int(timeout * 1000) + 1 if timeout else 0)
        lib.locres_ctx_set_memory_limit(ctx, settings.get("max_memory", 0))
        lib.locres_ctx_set_factored(ctx, 1)
        lib.locres_ctx_set_values_only(ctx, 1)

    def make(self, kind: str, function: str, *arguments: object) -> Handle:
        """The locres_KIND that locres_FUNCTION makes. It is freed with its last reference."""
        out = ffi.new(f"locres_{kind} **")
        inputs = (ffi.NULL if argument is None else argument for argument in arguments)
        status = getattr(lib, f"locres_{function}")(self._ctx, out, *inputs)
        handle = ffi.gc(out[0], getattr(lib, f"locres_{kind}_free"))
        self._watcher.finish()
        if status:
            message = self.respell(decode(lib.locres_ctx_message(self._ctx)))
            raise _EXCEPTIONS.get(status, errors.InternalError)(message)
        return handle

    def read(self, kind: str, text: str, before: list[Handle], after: list[int]) -> Handle:
        """By locres_KIND_read, with its arguments before and after the source."""
        data = text.encode()
        characters = ffi.from_buffer(data)
        source = ffi.new("locres_source *", {"bytes": characters, "size": len(data)})
        return self.make(kind, f"{kind}_read", *before, source, *after)

    def text(self, function: str, *arguments: object) -> str:
        text = self.make("text", function, *arguments)
        return decode(lib.locres_text_string(text))

    def items(self, exprs: Handle) -> list[str]:
        count = lib.locres_exprs_count(exprs)
        return [self.text("exprs_write_item", exprs, i, lib.LOCRES_TEXT) for i in range(count)]

    def notes(self) -> list[str]:
        return decode(lib.locres_ctx_notes(self._ctx)).splitlines()
