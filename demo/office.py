"""What the cast's staff find on their desks besides applications: templates, questions and unmatched money."""

from datetime import date, datetime

from django.conf import settings

from demo import cast
from demo.stories import moment_of
from policies.billing.statements.importing import statement_import
from policies.care.questions import question_answer, question_ask
from policies.contracts.models import Contract
from policies.desk.models import ReplyTemplate
from policies.desk.replies import reply_template_save
from portal.accounts.models import Person, User
from portal.basics.dates import moscow_date

_ANSWERER = "support"


def templates_seed(member: cast.Member, *, author: User, now: datetime) -> None:
    for one in member.reply_templates:
        if not ReplyTemplate.objects.filter(purpose=one.purpose, title=one.title).exists():
            reply_template_save(ReplyTemplate(), **one.model_dump(), actor=author, now=now)


def questions_seed(member: cast.Member, *, holder: Person, contract: Contract, today: date) -> None:
    for one in member.questions:
        now = moment_of(one.on, today)
        question = question_ask(person=holder, contract=contract, text=one.text, now=now)
        if one.answer:
            actor = User.objects.get(username=_ANSWERER)
            question_answer(question_id=question.pk, text=one.answer, actor=actor, now=now.replace(hour=15))


def receipts_seed(member: cast.Member, *, importer: User, now: datetime) -> None:
    """As a bank's statement. An insurer's own brand may name no account."""
    if not (member.receipts and settings.OUR_ACCOUNTS):
        return
    ours = next(iter(settings.OUR_ACCOUNTS))
    days = [moment_of(one.on, moscow_date(now)) for one in member.receipts]
    period = [f"ДатаНачала={min(days):%d.%m.%Y}", f"ДатаКонца={max(days):%d.%m.%Y}", f"РасчСчет={ours}"]
    lines = ["1CClientBankExchange", "ВерсияФормата=1.03", "Кодировка=Windows", *period]
    for number, (one, day) in enumerate(zip(member.receipts, days, strict=True), 101):
        lines += [
            "СекцияДокумент=Платежное поручение",
            f"Номер={number}",
            f"Дата={day:%d.%m.%Y}",
            f"Сумма={one.amount}",
            f"ДатаПоступило={day:%d.%m.%Y}",
            f"Плательщик={one.payer}",
            f"ПлательщикСчет={cast.BANK['account']}",
            f"ПолучательСчет={ours}",
            f"НазначениеПлатежа={one.purpose}",
            "КонецДокумента",
        ]
    content = "\r\n".join([*lines, "КонецФайла", ""]).encode("cp1251")
    statement_import(content, name="kl_to_1c.txt", actor=importer, now=now)
