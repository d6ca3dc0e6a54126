"""An invented bank: the statements that it writes, and what it does with our orders."""

from decimal import Decimal

from django.conf import settings
from django.utils import timezone

from policies.billing.bank_files.statement import read_statement
from policies.billing.payouts.exporting import payouts_export
from policies.billing.statements.importing import statement_import

OURS = settings.BANK_ACCOUNT["account"]
STRANGER = "40817810000000000777"


def receipt(amount, purpose, *, day="25.04.2025", number=1, **keys):
    return {
        "Номер": number,
        "Дата": day,
        "Сумма": amount,
        "ДатаПоступило": day,
        "ПлательщикСчет": STRANGER,
        "Плательщик": "Плательщиков Пётр",
        "ПолучательСчет": OURS,
        "НазначениеПлатежа": purpose,
        **keys,
    }


def debit(amount, purpose, *, to, day, number=1):
    keys = {"ПлательщикСчет": OURS, "ПолучательСчет": to, "ДатаПоступило": "", "ДатаСписано": day}
    return receipt(amount, purpose, day=day, number=number, **keys)


def statement_text(*documents, period=("01.04.2025", "27.04.2025"), made="28.04.2025", account=OURS):
    def total(side):
        return sum(Decimal(one["Сумма"]) for one in documents if one[side] == account)

    days = [f"ДатаНачала={period[0]}", f"ДатаКонца={period[1]}", f"РасчСчет={account}"]
    lines = ["1CClientBankExchange", "ВерсияФормата=1.03", "Кодировка=Windows", f"ДатаСоздания={made}", *days]
    totals = [f"ВсегоПоступило={total('ПолучательСчет')}", f"ВсегоСписано={total('ПлательщикСчет')}"]
    lines += ["СекцияРасчСчет", *days, *totals, "КонецРасчСчет"]
    for document in documents:
        keys = (f"{key}={value}" for key, value in document.items())
        lines += ["СекцияДокумент=Платежное поручение", *keys, "КонецДокумента"]
    return "\r\n".join([*lines, "КонецФайла", ""])


def statement(*documents, **header):
    return statement_text(*documents, **header).encode("cp1251")


def executed(order_file, day):
    """The debits with which the bank carries out a file of orders."""
    return [
        debit(one.amount, one.purpose, to=one.payee.accounts[0], day=day, number=one.number)
        | {"Дата": f"{one.written_on:%d.%m.%Y}"}
        for one in read_statement(bytes(order_file)).documents
    ]


def bounced(debited, day):
    purpose = f"Возврат п/п № {debited['Номер']}: счёт закрыт. {debited['НазначениеПлатежа']}"
    return receipt(debited["Сумма"], purpose, day=day, number=900)


def take_in(*documents, **header):
    return statement_import(
        statement(*documents, **header), name="kl_to_1c.txt", actor=None, now=timezone.now()
    )


def export(staff, *payouts):
    return payouts_export(payout_ids=[one.pk for one in payouts], actor=staff.user, now=timezone.now())
