from rest_framework.request import Request

from policies.api.frame.operations import Operation
from policies.api.frame.problems import invalid
from policies.api.holder.access.attempts import (
    EntryView,
    MyAttempt,
    MyAttemptCode,
    MyNextStep,
    MyToken,
    token_of,
)
from policies.api.holder.base import cleaned
from policies.api.holder.shapes import Given, Typed
from policies.applications.kinds import all_kinds
from policies.applications.services.guests import Knock, guest_admit, guest_code_send, guest_knock
from policies.applications.views.guests import GuestForm
from policies.rules.values import Day
from portal.accounts.forms import CodeForm
from portal.accounts.sign_in import session_start, sms_device_of
from portal.accounts.views.stages import stage_keep


class MyGuestEntry(Given):
    name: Typed
    born: Day
    phone: Typed
    kind: Typed | None = None
    """The public kind of application that they came to file. Without it, only an earlier guest is let in."""


class Start(EntryView):
    @Operation(
        "start_guest_entry",
        "Start to enter with no account",
        body=MyGuestEntry,
        answer=MyAttempt,
        atomic=False,
        secret=True,
    )
    def post(self, request: Request, body: MyGuestEntry) -> MyAttempt:
        """Sends a code to the phone given. A guest's token opens only their own applications."""
        public = [kind.name for kind in all_kinds() if kind.public_intro]
        if body.kind and body.kind not in public:
            raise invalid([("kind", f"допустимые значения: {', '.join(public)}")])
        knock = guest_knock(**cleaned(GuestForm, body), client=self.client, now=self.now)
        stage_keep(self.plain, "guest", {"knock": vars(knock), "kind": body.kind})
        return self.attempt()


class Sms(EntryView):
    @Operation("send_guest_sms", "Send the guest's code again", body=MyNextStep, atomic=False)
    def post(self, request: Request, body: MyNextStep) -> None:
        guest_code_send(Knock(**self.stage(body, "guest")["knock"]), client=self.client, now=self.now)


class Code(EntryView):
    @Operation(
        "confirm_guest_entry",
        "Give the guest's code, get a token",
        body=MyAttemptCode,
        answer=MyToken,
        atomic=False,
        secret=True,
    )
    def post(self, request: Request, body: MyAttemptCode) -> MyToken:
        stage, typed = self.stage(body, "guest"), cleaned(CodeForm, body)["code"]
        user = guest_admit(Knock(**stage["knock"]), typed=typed, may_be_new=bool(stage["kind"]), now=self.now)
        del self.plain.session["guest"]
        session_start(self.plain, user=user, device=sms_device_of(user), now=self.now)
        return token_of(self, user)
