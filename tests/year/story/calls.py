"""Customers call, and the switch's files come late, cut and twice."""

from datetime import UTC, datetime, time, timedelta
from functools import partial
from zoneinfo import ZoneInfo

from tests.year.model.arithmetic import month_of
from tests.year.switch import ZONE, continues_call, master_csv


class CallScenes:
    def send_calls(self):
        """The calls since the last file. Some come days late, after their month is billed, and some come twice."""
        since, self.calls_until = self.calls_until, datetime.combine(self.today, time(11), UTC)
        played = [
            self.switch.play(name, number, moment)
            for moment, name, number in sorted(self._moments(since, self.calls_until))
        ]
        if self.today.day == 1:
            held = set(self.dice.sample(range(len(played)), len(played) // 4))
            that_day = self.diary[self._visit(1)]
            place = self.dice.choice((0, len(that_day)))  # before that day's re-rating, or after it
            that_day.insert(place, partial(self._send, [played[index] for index in sorted(held)]))
            played = [each for index, each in enumerate(played) if index not in held]
        self._send(played)
        if self.dice.random() < 0.3:
            self.do("import_calls", [], [self.dice.choice(self.files)])

    def _moments(self, since, until):
        """Each has a half hour to itself, and some lie on either side of their customer's turn of the month."""
        slots = int((until - since).total_seconds()) // 1800
        for name, (number, joined_on) in self.numbers.items():
            client = self.model.clients[name]
            midnight = datetime.combine(month_of(self.today), time(), ZoneInfo(client.account.customer.zone))
            moments = {since + timedelta(minutes=30 * slot) for slot in self.dice.sample(range(slots), 9)}
            moments |= {midnight.astimezone(UTC) - timedelta(minutes=minutes) for minutes in (0, 30)}
            for moment in sorted(moments):
                is_served = joined_on < client.account.day_of(moment) <= client.last_day
                is_repeated_hour = moment.month == 10 and moment.astimezone(ZoneInfo(ZONE)).hour in (0, 1)
                if since <= moment < until and is_served and not is_repeated_hour:
                    yield moment + timedelta(seconds=self.dice.randrange(5, 600)), name, number

    def _send(self, played):
        """In mid-month, as two files that overlap, of which the first ends in the middle of a call."""
        calls, rows = ([each for scenario in played for each in scenario[part]] for part in (0, 1))
        files = [master_csv(rows)]
        if halves := [index for index, row in enumerate(rows) if continues_call(row) and self.today.day > 10]:
            cut = self.dice.choice(halves)
            files = [master_csv(rows[:cut]), master_csv(rows[max(0, cut - 3) :])]
        self.files += files
        self.do("import_calls", calls, files)
