"""The functions that write chosen nodes' HTML."""

import inspect
from collections.abc import Callable, Mapping
from types import FunctionType
from typing import TypeAlias

from ._names import Kind
from ._native import Node

Hook: TypeAlias = Callable[[Node, str], str | None] | Callable[[Node, str, str], str | None]
"""Gets a node and the HTML of its children, and returns HTML, or `None` to keep the default.

If it requires a third argument, that is the default HTML of the whole node. Unless the page is
sanitised, what it returns is not checked: pass the author's text through `escape_html`, and trust
no `destination`.
"""

Hooks: TypeAlias = Mapping[Kind, Hook]


def takes_default(hook: Callable[..., object]) -> bool:
    """Whether `hook` requires more than two arguments."""
    # For a plain function, a signature would cost more than converting a short text.
    if isinstance(hook, FunctionType) and not vars(hook):
        return hook.__code__.co_argcount - len(hook.__defaults__ or ()) > 2
    try:
        inspect.signature(hook).bind(None, None)
    except TypeError:
        return True
    except ValueError:
        pass  # A built-in function may have no signature.
    return False
