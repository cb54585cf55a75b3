"""What an importer asks when a file has two readings that would bill differently."""

from collections.abc import Sequence
from dataclasses import dataclass

from billing_portal.errors import Refusal


@dataclass(frozen=True)
class Question:
    key: str  # the option that answers it; with hyphens, it is also the command's flag
    text: str  # names the lines and the cause
    choices: tuple[tuple[str, str], ...] = ()  # (answer, label); empty when the answer is free text

    @property
    def flag(self) -> str:
        return "--" + self.key.replace("_", "-")

    def for_command_line(self) -> str:
        answers = " or ".join(f'"{answer}"' if " " in answer else answer for answer, _ in self.choices)
        return f"{self.text} Answer with {self.flag} {answers}".rstrip() + "."


class NeedsAnswers(Refusal):
    def __init__(self, questions: Sequence[Question]) -> None:
        super().__init__("\n".join(question.for_command_line() for question in questions))
        self.questions = tuple(questions)
