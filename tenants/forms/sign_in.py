from django import forms
from django.contrib.auth.forms import SetPasswordForm

from tenants.models import SignInPolicy, User

LONGEST_PASSWORD = 1000


class SignInForm(forms.Form):
    username = forms.EmailField(
        label="Email", max_length=254, widget=forms.EmailInput({"autofocus": True, "autocomplete": "username"})
    )
    password = forms.CharField(
        max_length=LONGEST_PASSWORD, strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=50,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "one-time-code", "spellcheck": "false"}),
    )


class EmailForm(forms.Form):
    email = forms.EmailField(max_length=254, widget=forms.EmailInput({"autofocus": True, "autocomplete": "username"}))


class PasswordCheckForm(forms.Form):
    password = forms.CharField(
        label="Your password",
        max_length=LONGEST_PASSWORD,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )


class TwoFactorSetUpForm(PasswordCheckForm):
    code = forms.CharField(
        label="Code from the app",
        max_length=50,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )


def _new_password(usual: forms.Field) -> forms.CharField:
    """Django's own takes any length, and so a password with which nobody could sign in."""
    return forms.CharField(
        label=usual.label, max_length=LONGEST_PASSWORD, strip=False, widget=usual.widget, help_text=usual.help_text
    )


# Users write only the column that they change. The whole row would undo a demotion made during their request.
class ChoosePasswordForm(SetPasswordForm):
    new_password1 = _new_password(SetPasswordForm.base_fields["new_password1"])
    new_password2 = _new_password(SetPasswordForm.base_fields["new_password2"])

    def save(self, commit: bool = True) -> User:
        user = super().save(commit=False)
        user.email_problem = ""
        user.save(update_fields=["password", "email_problem"])
        return user


class NewPasswordForm(PasswordCheckForm, ChoosePasswordForm):
    field_order = ["password"]


class ProfileForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["name"]

    def save(self, commit: bool = True) -> User:
        self.instance.save(update_fields=["name"])
        return self.instance


class SignInPolicyForm(forms.ModelForm):
    class Meta:
        model = SignInPolicy
        fields = ["two_factor"]
        widgets = {"two_factor": forms.RadioSelect}
