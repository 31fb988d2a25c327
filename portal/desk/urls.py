"""The desk's routes, under /admin/. Each view of a contest carries its own guard from `access`."""

from django.contrib import admin
from django.urls import include, path

from portal.desk import accounts, overview
from portal.desk.intake import entries, loading, logs, people
from portal.desk.mailbox import letter, letters, outgoing, settings
from portal.desk.results import documents, drafts, ranks
from portal.desk.review import decisions, lines, protests, runs, ticked
from portal.desk.review.queue import views as queue
from portal.desk.setup import countries, panel, series
from portal.desk.setup.rules import founding
from portal.desk.setup.rules import views as rules
from portal.privacy import desk as privacy
from portal.typed import judges as typed

contest_pages = [
    path("", overview.desk, name="desk"),
    path("logs/", logs.logs, name="desk_logs"),
    path("logs/upload/", loading.upload, name="desk_upload"),
    path("logs/upload/<int:pk>/", loading.batch, name="desk_batch"),
    path("logs/upload/<int:pk>/progress/", loading.progress, name="desk_batch_progress"),
    path("logs/type/", typed.type_log, name="desk_type_log"),
    path("logs/applications/", logs.applications, name="desk_applications"),
    path("logs/applications/<int:pk>/remove/", logs.drop_application, name="desk_drop_application"),
    path("logs/files/<int:pk>/", entries.original, name="desk_file"),
    path("logs/of/<str:call>/", entries.entry, name="desk_entry"),
    path("logs/of/<str:call>/<int:number>/", entries.version, name="desk_version"),
    path("logs/of/<str:call>/<int:number>/move/", entries.move, name="desk_move"),
    path("logs/of/<str:call>/people/", people.people, name="desk_people"),
    path("logs/of/<str:call>/link/", entries.link, name="desk_link"),
    path("logs/of/<str:call>/link/send/", entries.send_link_again, name="desk_send_link"),
    path("mailbox/", letters.letters, name="desk_mailbox"),
    path("mailbox/outgoing/", outgoing.outgoing, name="desk_outgoing"),
    path("mailbox/settings/", settings.edit, name="desk_mailbox_settings"),
    path("mailbox/check/", settings.check_now, name="desk_mailbox_check"),
    path("mailbox/letters/<int:pk>/", letter.letter, name="desk_letter"),
    path("mailbox/letters/<int:pk>/original/", letter.original, name="desk_letter_original"),
    path("mailbox/letters/<int:pk>/files/<int:number>/", letter.attachment, name="desk_letter_file"),
    path("runs/", runs.runs, name="desk_runs"),
    path("runs/start/", runs.start, name="desk_start_run"),
    path("runs/<int:number>/", runs.run, name="desk_run"),
    path("runs/<int:number>/changes/<str:call>/", runs.run_entry, name="desk_run_entry"),
    path("runs/<int:number>/progress/", runs.progress, name="desk_progress"),
    path("runs/<int:number>/retry/", runs.retry, name="desk_retry_run"),
    path("runs/<int:number>/standings/", runs.standings, name="desk_standings"),
    path("runs/<int:number>/drafts/", drafts.drafts, name="desk_drafts"),
    path("runs/<int:number>/ubn/<str:call>/", runs.ubn, name="desk_ubn"),
    path("runs/<int:number>/publish/<slug:kind>/", runs.publishing, name="desk_publish"),
    path("review/", queue.queue, name="desk_pointers"),
    path("review/lines/", lines.lines, name="desk_lines"),
    path("decisions/", decisions.decisions, name="desk_decisions"),
    path("decisions/new/<slug:kind>/", decisions.decide, name="desk_decide"),
    path("decisions/lines/", ticked.decide_lines, name="desk_decide_lines"),
    path("decisions/<int:pk>/revoke/", decisions.revoke, name="desk_revoke"),
    path("protests/", protests.protests, name="desk_protests"),
    path("protests/new/", protests.record, name="desk_record_protest"),
    path("protests/<int:pk>/", protests.protest, name="desk_protest"),
    path("ranks/", ranks.ranks, name="desk_ranks"),
    path("ranks/<int:pk>/remove/", ranks.drop_norm, name="desk_drop_norm"),
    path("rules/", rules.rules, name="desk_rules"),
    path("rules/file/", rules.file, name="desk_rules_file"),
    path("rules/delete/", founding.delete, name="desk_rules_delete"),
    path("rules/contacts/", rules.contacts, name="desk_contacts"),
    path("rules/versions/<int:number>/", rules.version, name="desk_rules_version"),
    path("rules/edit/<slug:name>/", rules.section, name="desk_rules_section"),
    path("panel/", panel.panel, name="desk_panel"),
    path("panel/new/", panel.member, name="desk_add_member"),
    path("panel/<int:pk>/", panel.member, name="desk_member"),
    path("panel/<int:pk>/<slug:step>/", panel.member_step, name="desk_member_step"),
    path("trail/", overview.trail, name="desk_trail"),
    *documents.urlpatterns,
    *series.urlpatterns,
    *privacy.contest_pages,
]

signed_in = admin.site.admin_view
urlpatterns = [
    path("", signed_in(overview.index), name="index"),
    path("account/", signed_in(accounts.account), name="account"),
    path("account/password/", signed_in(accounts.password), name="password_change"),
    path("new-contest/", signed_in(founding.new_contest), name="new_contest"),
    path("countries/", signed_in(countries.country_file), name="country_file"),
    *privacy.site_pages,
    path("contests/<slug:slug>/", include(contest_pages)),
]
