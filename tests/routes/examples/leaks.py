from tests.routes.example import Example

EXAMPLES = {
    "POST leaks:api-repair": Example({"talk_seconds": 30}),
    "POST leaks:api-undo": Example(after="POST leaks:api-repair"),
    "POST leaks:api-reopen": Example(after="POST leaks:api-accept"),
}
