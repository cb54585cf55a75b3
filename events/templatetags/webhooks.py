from django import template

from events.wording import problem_text

register = template.Library()
register.filter(problem_text)
