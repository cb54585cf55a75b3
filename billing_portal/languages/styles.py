"""How each language writes numbers and days."""

from dataclasses import dataclass, field
from datetime import date

_NO_BREAK = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Style:
    """Its patterns are for `written`."""

    months: str
    short_months: str
    weekdays: str
    short_weekdays: str
    day: str
    long_day: str
    long_day_of_year: str
    long_day_of_month: str
    short_day_of_year: str
    month: str = "{month} {year}"
    first_of_month: str = "1"
    separators: dict[int, str] = field(default_factory=dict)
    before_percent: str = _NO_BREAK

    def number(self, english: str) -> str:
        """From "1,204.50"."""
        return english.translate(self.separators) if self.separators else english

    def written(self, pattern: str, day: date) -> str:
        return pattern.format(
            day=day.day,
            nth=day.day if day.day > 1 else self.first_of_month,
            mm=day.month,
            month=self.months.split()[day.month - 1],
            mon=self.short_months.split()[day.month - 1],
            year=day.year,
        )


STYLES = {
    "en": Style(
        months="January February March April May June July August September October November December",
        short_months="Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
        weekdays="Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
        short_weekdays="Mon Tue Wed Thu Fri Sat Sun",
        day="{day} {mon} {year}",
        long_day="{day} {month} {year}",
        long_day_of_year="{day} {month}",
        long_day_of_month="{day}",
        short_day_of_year="{day} {mon}",
        before_percent="",
    ),
    "de": Style(
        months="Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        short_months="Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez.",
        weekdays="Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
        short_weekdays="Mo Di Mi Do Fr Sa So",
        day="{day:02}.{mm:02}.{year}",
        long_day="{day}. {month} {year}",
        long_day_of_year="{day}. {month}",
        long_day_of_month="{day}.",
        short_day_of_year="{day}. {mon}",
        separators={ord(","): ".", ord("."): ","},
    ),
    "fr": Style(
        months="janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        short_months="janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        weekdays="lundi mardi mercredi jeudi vendredi samedi dimanche",
        short_weekdays="lun. mar. mer. jeu. ven. sam. dim.",
        day="{day:02}/{mm:02}/{year}",
        long_day="{nth} {month} {year}",
        long_day_of_year="{nth} {month}",
        long_day_of_month="{nth}",
        short_day_of_year="{day} {mon}",
        first_of_month="1er",
        separators={ord(","): _NO_BREAK, ord("."): ","},
    ),
    "es": Style(
        months="enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        short_months="ene feb mar abr may jun jul ago sept oct nov dic",
        weekdays="lunes martes miércoles jueves viernes sábado domingo",
        short_weekdays="lun mar mié jue vie sáb dom",
        day="{day:02}/{mm:02}/{year}",
        long_day="{day} de {month} de {year}",
        long_day_of_year="{day} de {month}",
        long_day_of_month="{day}",
        short_day_of_year="{day} {mon}",
        month="{month} de {year}",
        separators={ord(","): ".", ord("."): ","},
    ),
}
