"""The admin site: Django's sign-in and guards around the desk's own pages."""

from django.contrib.admin import AdminSite
from django.contrib.admin.forms import AdminAuthenticationForm
from django.urls import URLPattern, URLResolver, include, path
from django.utils.translation import gettext_lazy as _


class SignInForm(AdminAuthenticationForm):
    error_messages = {
        **AdminAuthenticationForm.error_messages,
        "invalid_login": _("The login or the password is wrong. Check the keyboard layout and Caps Lock."),
    }


class DeskSite(AdminSite):
    login_form = SignInForm
    login_template = "admin/sign_in.html"
    logout_template = "admin/signed_out.html"

    def get_urls(self) -> list[URLResolver | URLPattern]:
        return [
            path("login/", self.login, name="login"),
            path("logout/", self.admin_view(self.logout), name="logout"),
            path("", include("portal.desk.urls")),
        ]
