"""Makes equal parts of a value one object, so that it is quicker to read from the cache."""

from typing import Any

from drivespec.records import is_frozen


def with_parts_shared(value: Any) -> Any:
    """An equal value. Only what cannot change is merged, and only if its parts are the same down to their types."""
    done: dict[int, Any] = {}
    first: dict[object, Any] = {}

    def shared(part: Any) -> Any:
        kind = type(part)
        if kind is str or kind is float:
            # By its text, since 0.0 equals -0.0.
            return first.setdefault((kind, str(part)), part)
        if kind is dict:
            made: Any = {shared(key): shared(item) for key, item in part.items()}
        elif isinstance(part, tuple) or is_frozen(kind):
            fields = part if isinstance(part, tuple) else [getattr(part, name) for name in kind.__match_args__]
            parts = [field and (done.get(id(field)) or shared(field)) for field in fields]
            key = kind, *map(id, parts)
            made = first.get(key) or first.setdefault(key, tuple(parts) if kind is tuple else kind(*parts))
        else:
            made = part
        done[id(part)] = made
        return made

    return shared(value)
