"""Why there is no result, or why one is in doubt."""


class Error(Exception):
    """A refused model or a failed analysis. Its text gives the cause and the cure."""


class ModelError(Error, ValueError):
    """The model is at fault."""

    def __init__(self, field: str, message: str, line: int | None = None) -> None:
        super().__init__(field, message, line)
        self.field = field
        """The path of the field, such as ``loads[0].at``; empty for the model as a whole."""
        self.message = message
        """The cause and the cure."""
        self.line = line
        """The line in the model's file, where known."""

    def __str__(self) -> str:
        parts = (f"line {self.line}" if self.line else "", self.field, self.message)
        return ": ".join(part for part in parts if part)


class AnalysisError(Error, RuntimeError):
    """The model is sound, but no trustworthy result could be found."""


class ModelWarning(UserWarning):
    """There is a result, but it stretches the theory or has missed its tolerance."""
