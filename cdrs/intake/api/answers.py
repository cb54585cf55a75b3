"""Answers to what an uploaded file leaves open."""

from collections.abc import Collection
from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from billing_portal.api.fields import DictField
from billing_portal.api.reading import read_body


class AnswersSerializer(serializers.Serializer[Any]):
    answers = DictField(
        child=serializers.CharField(max_length=2000),
        allow_empty=False,
        help_text='By each question\'s key: {"columns": "start=Date,destination=To,duration=Secs"}.',
    )


def keys_asked(asked: dict[str, Any]) -> list[str]:
    return [question["key"] for question in asked["questions"]]


def read_answers(request: Request, keys: Collection[str]) -> dict[str, str]:
    answers: dict[str, str] = read_body(AnswersSerializer, request)["answers"]
    if answers.keys() - set(keys):
        raise serializers.ValidationError({"answers": f"Answer only what is asked: {', '.join(keys)}."})
    return answers
