"""Small invented files in the formats of the outside services."""

import io
import json
from datetime import date

from django.core.management import call_command

day = date.fromisoformat


def _bank_xml(body):
    return f'<?xml version="1.0" encoding="windows-1251"?>{body}'.encode("cp1251")


def daily_rates(on, **rates):
    """Each rate is a nominal and a value."""
    rows = "".join(
        f'<Valute ID="R0"><CharCode>{code}</CharCode><Nominal>{nominal}</Nominal><Name>Валюта</Name>'
        f"<Value>{value}</Value></Valute>"
        for code, (nominal, value) in rates.items()
    )
    return _bank_xml(f'<ValCurs Date="{on}" name="Foreign Currency Market">{rows}</ValCurs>')


def dynamic_rates(*records, bank_id="R01235"):
    rows = "".join(
        f'<Record Date="{on}" Id="{bank_id}"><Nominal>{nominal}</Nominal><Value>{value}</Value></Record>'
        for on, nominal, value in records
    )
    return _bank_xml(
        f'<ValCurs ID="{bank_id}" DateRange1="01.01.2020" DateRange2="01.01.2040">{rows}</ValCurs>'
    )


BANK_ERROR = _bank_xml("<ValCurs>\n  Error in parameters\n</ValCurs>")


def key_rate_reply(*rows):
    records = "".join(f"<KR><DT>{on}T00:00:00+03:00</DT><Rate>{rate}</Rate></KR>" for on, rate in rows)
    return (
        '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>'
        '<KeyRateXMLResponse xmlns="http://web.cbr.ru/"><KeyRateXMLResult>'
        f'<KeyRate xmlns="">{records}</KeyRate></KeyRateXMLResult></KeyRateXMLResponse></soap:Body></soap:Envelope>'
    ).encode()


def history_page(*rows, total=None):
    """Each row is a date and a last trade's price; the official close is 1 higher."""
    data = [["DEMO", close and close + 1, on, close] for on, close in rows]
    reply = {"history": {"columns": ["SECID", "LEGALCLOSEPRICE", "TRADEDATE", "CLOSE"], "data": data}}
    if total is not None:
        reply["history.cursor"] = {"columns": ["INDEX", "TOTAL", "PAGESIZE"], "data": [[0, total, 2]]}
    return json.dumps(reply).encode()


def calendar_file(year, *more):
    """The Labour Code's holidays with no transfers, and `more` as the attributes of further days."""
    holidays = [
        *(f"01.0{number}" for number in range(1, 9)),
        "02.23",
        "03.08",
        "05.01",
        "05.09",
        "06.12",
        "11.04",
    ]
    days = "".join(f"<day {one}/>" for one in (*(f'd="{one}" t="1" h="1"' for one in holidays), *more))
    return f'<calendar year="{year}" country="ru"><days>{days}</days></calendar>'.encode()


def imported(folder, command, content, *options):
    """Run an import command on this content, and return its JSON."""
    path, output = folder / "upload", io.StringIO()
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    call_command(command, str(path), *options, "--json", stdout=output)
    return json.loads(output.getvalue())
