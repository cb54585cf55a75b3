"""Why a delivery failed, for a customer. It is stored in English, and what the system itself said stays so."""

from billing_portal.languages import translatable
from billing_portal.languages.stored import recognised

PROBLEMS = (
    translatable("It answered with status 410, which asks for no more."),
    translatable("It answered with status {figure}."),
    translatable("It answered with status {figure}. Redirects are not followed."),
    translatable("A name that ends in .invalid is only an example, so nothing was sent."),
    translatable("{name} is not a public address. Give one that can be reached from the internet."),
    translatable("It accepted nothing for {figure} days."),
    translatable("It did not answer within {figure} seconds."),
    translatable("It did not answer in HTTP ({name})."),
    translatable("It did not agree on a secure connection. Check that this port speaks HTTPS."),
    translatable("It refused the connection."),
    translatable("Its certificate was not accepted: {name}."),
    translatable("Its signing secret can no longer be read. Rotate the secret."),
    translatable("The name {name} was not found. Check its spelling."),
)


def problem_text(problem: str) -> str:
    return recognised(problem, PROBLEMS) or problem
