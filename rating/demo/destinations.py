"""Real dialling codes, with invented prices."""

from decimal import Decimal
from typing import NamedTuple


class Destination(NamedTuple):
    prefix: str
    name: str
    country: str
    digits: int  # in a whole international number
    buy_price: Decimal  # euros a minute
    popularity: int  # among calls abroad


_TABLE = """
1|United States|US|11|0.0062|9
1416|Canada, Toronto|CA|11|0.0055|2
1212|United States, New York|US|11|0.0058|6
1312|United States, Chicago|US|11|0.0058|3
20|Egypt|EG|12|0.0910|1
212|Morocco|MA|12|0.1150|1
2126|Morocco, mobile|MA|12|0.3100|1
234|Nigeria|NG|13|0.0980|1
27|South Africa|ZA|11|0.0760|1
3120|Netherlands, Amsterdam|NL|11|0.0071|5
3110|Netherlands, Rotterdam|NL|11|0.0071|2
316|Netherlands, mobile|NL|11|0.0240|4
322|Belgium, Brussels|BE|10|0.0160|2
3247|Belgium, mobile|BE|11|0.0350|2
331|France, Paris|FR|11|0.0065|5
336|France, mobile|FR|11|0.0230|5
3491|Spain, Madrid|ES|11|0.0052|3
3493|Spain, Barcelona|ES|11|0.0052|2
346|Spain, mobile|ES|11|0.0190|4
35121|Portugal, Lisbon|PT|12|0.0068|2
3531|Ireland, Dublin|IE|11|0.0060|3
35387|Ireland, mobile|IE|12|0.0215|3
3902|Italy, Milan|IT|12|0.0074|3
3933|Italy, mobile|IT|12|0.0280|2
4144|Switzerland, Zurich|CH|11|0.0170|2
4179|Switzerland, mobile|CH|11|0.1350|2
431|Austria, Vienna|AT|10|0.0110|2
4420|United Kingdom, London|GB|12|0.0044|9
44161|United Kingdom, Manchester|GB|12|0.0046|3
4477|United Kingdom, mobile|GB|12|0.0185|8
4822|Poland, Warsaw|PL|11|0.0120|2
4930|Germany, Berlin|DE|12|0.0063|5
4989|Germany, Munich|DE|12|0.0063|4
49170|Germany, mobile|DE|12|0.0260|6
5255|Mexico, Mexico City|MX|12|0.0085|1
5511|Brazil, São Paulo|BR|12|0.0090|1
612|Australia, Sydney|AU|11|0.0130|1
813|Japan, Tokyo|JP|11|0.0230|1
8621|China, Shanghai|CN|12|0.0480|2
9053|Türkiye, mobile|TR|12|0.1380|1
9198|India, mobile|IN|12|0.0175|3
9715|United Arab Emirates, mobile|AE|12|0.1560|1
"""

DESTINATIONS = [
    Destination(prefix, name, country, int(digits), Decimal(price), int(popularity))
    for prefix, name, country, digits, price, popularity in (line.split("|") for line in _TABLE.strip().splitlines())
]

# Sold below cost, so that the margin report has something to warn of.
LOSS_MAKER = "4179"
# In no deck, so that the inbox has something to mend.
UNPRICED = Destination("88216", "Satellite", "", 13, Decimal(0), 0)
