"""Exact Grothendieck local residues, with SymPy expressions in and out."""

from ._library import Settings, version
from .algebra import Pairing, Primary, groebner, pairing, primdec
from .errors import (
    ArgumentError,
    CancelledError,
    InternalError,
    LimitError,
    LocresError,
    ReadError,
    UndefinedError,
    UnlistedWarning,
)
from .maps import Component, ResidueMap, residue_map
from .residues import iterated, jk, residue

__version__ = version()
__all__ = [
    "ArgumentError",
    "CancelledError",
    "Component",
    "InternalError",
    "LimitError",
    "LocresError",
    "Pairing",
    "Primary",
    "ReadError",
    "ResidueMap",
    "Settings",
    "UndefinedError",
    "UnlistedWarning",
    "groebner",
    "iterated",
    "jk",
    "pairing",
    "primdec",
    "residue",
    "residue_map",
]
