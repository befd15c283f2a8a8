"""What a saved design's fields may hold, declared without importing pydantic."""

import math
from typing import Annotated, Any


class _NullIsNan:
    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_wrap_validator_function(
            lambda value, validate: math.nan if value is None or value != value else validate(value), handler(source)
        )


class NotEmpty:
    """Marks a list."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return handler(source) | {"min_length": 1}


Figured = Annotated[float, _NullIsNan()]  # one that the inputs may leave open: NaN in Python, and null in JSON
