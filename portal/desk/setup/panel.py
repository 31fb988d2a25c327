"""The panel's page: names, roles, judging categories and invitation links."""

from django import forms
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from contests.models import Contest, PanelMember
from contests.setup.panel import invite_member, remove_member, save_member, take_seat, withdraw_access
from contests.setup.roles import is_judge
from portal.desk.access import chief_only, judge_of, judges_only
from portal.desk.pages import attempt, go_to, posted, show

STEPS = {
    "invite": (invite_member, _("The link is ready. Copy it and send it to the judge.")),
    "withdraw": (withdraw_access, _("Access is withdrawn. The name stays in the protocol.")),
    "claim": (take_seat, _("This seat on the panel is now yours.")),
    "remove": (remove_member, _("The member is taken off the panel.")),
}


class MemberForm(forms.ModelForm[PanelMember]):
    class Meta:
        model = PanelMember
        fields = PanelMember.PARTICULARS
        help_texts = {
            "post": _("If it differs from the role, such as “senior technical judge”."),
            "category": _("As it should stand in the protocol, such as ССВК or СС1К."),
        }


@judges_only
def panel(request: HttpRequest, contest: Contest) -> HttpResponse:
    in_order = PanelMember.in_order(contest.panel.select_related("user"))
    seated = any(member.user == request.user for member in in_order)
    context = {"members": in_order, "seated": seated, "form": MemberForm(), "site_url": settings.SITE_URL}
    return show(request, contest, "panel", **context)


@chief_only
def member(request: HttpRequest, contest: Contest, pk: int | None = None) -> HttpResponse:
    seat = PanelMember(contest=contest) if pk is None else get_object_or_404(contest.panel, pk=pk)
    form = MemberForm(posted(request), instance=seat)
    if form.is_valid() and attempt(request, lambda: save_member(seat, judge_of(request)), _("Saved."), form):
        return go_to(contest, "desk_panel")
    return show(request, contest, "member", form=form, member=seat)


@chief_only
@require_POST
def member_step(request: HttpRequest, contest: Contest, pk: int, step: str) -> HttpResponse:
    seat, judge = get_object_or_404(contest.panel, pk=pk), judge_of(request)
    if step not in STEPS:
        raise Http404
    take, done = STEPS[step]
    attempt(request, lambda: take(seat, judge), done)
    return go_to(contest, "desk_panel") if is_judge(judge, contest) else redirect("admin:index")
