from django.apps import AppConfig


class ChangesConfig(AppConfig):
    name = "policies.changes"
    verbose_name = "Изменения договоров"

    def ready(self) -> None:
        from policies.applications.exits.alternatives import register_alternatives
        from policies.applications.kinds import register_kind
        from policies.changes import addenda, alternatives, prepayment
        from policies.changes.kinds import (
            addendum,
            assignment,
            consent,
            documents,
            income,
            money,
            options,
            paying,
            people,
            personal,
            terms,
        )
        from policies.changes.parties import watch_parties
        from policies.contracts.index import register_watcher
        from portal.core.jobs import Job, register_job

        # In the order in which the holder's page lists them.
        for kind in (
            personal.PersonalData(),
            personal.DataConfirmation(),
            personal.RiskChange(),
            people.Beneficiaries(),
            people.NewInsured(),
            assignment.Assignment(),
            consent.InsuredsConsent(),
            terms.PremiumChange(),
            terms.SumChange(),
            terms.FrequencyChange(),
            terms.TermChange(),
            terms.RisksChange(),
            paying.PaidUp(),
            paying.Holiday(),
            paying.Reinstating(),
            paying.IndexationRefusal(),
            options.IndexationSwitch(),
            options.ProfitSwitch(),
            terms.OtherChange(),
            paying.ToppingUp(),
            money.Borrowing(),
            money.Repaying(),
            money.PremiumReturn(),
            income.LockingIn(),
            income.Switching(),
            income.PayoutForm(),
            documents.Duplicate(),
            documents.AccountStatement(),
            documents.Calculation(),
            addendum.AddendumSigning(),
        ):
            register_kind(kind)
        register_alternatives(alternatives.open_today)
        register_watcher(watch_parties)
        register_watcher(prepayment.watch_prepayment)
        register_watcher(personal.watch_confirmation)
        register_job(
            Job("unsigned addenda", addenda.expire_unsigned, order=30, waiting_since=addenda.oldest_due)
        )
