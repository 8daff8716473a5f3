"""The error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used: where it is, what is wrong with it and what to do about it."""

    def __init__(self, cause: str, remedy: str = "", file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, remedy, file, line)
        self.cause, self.remedy, self.file, self.line = cause, remedy, file, line

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"line {self.line}" if self.line else None) if part)
        text = f"{place}: {self.cause}" if place else self.cause
        return f"{text.rstrip('.')}. {self.remedy}" if self.remedy else text
