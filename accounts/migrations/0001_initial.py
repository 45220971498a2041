import django.contrib.auth.validators
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                (
                    "username",
                    models.CharField(
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="username",
                    ),
                ),
                (
                    "full_name",
                    models.CharField(blank=True, max_length=200, verbose_name="full name"),
                ),
                (
                    "email",
                    models.EmailField(blank=True, max_length=254, verbose_name="e-mail address"),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("reader", "Reader"),
                            ("archivist", "Archivist"),
                            ("administrator", "Administrator"),
                        ],
                        default="reader",
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="can sign in")),
                ("session_generation", models.PositiveIntegerField(default=0, editable=False)),
            ],
            options={
                "verbose_name": "user",
                "verbose_name_plural": "users",
                "ordering": ["username"],
            },
        ),
        migrations.CreateModel(
            name="Identity",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("issuer", models.CharField(max_length=500)),
                ("subject", models.CharField(max_length=255)),
            ],
        ),
        migrations.CreateModel(
            name="RecoveryCode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="SecurityEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "happened",
                    models.CharField(
                        choices=[
                            ("signed-in", "Signed in"),
                            ("signed-out", "Signed out"),
                            ("sign-in-failed", "Failed to sign in"),
                            ("locked-out", "Locked out"),
                            ("code-refused", "Wrong second-step code"),
                            ("reset-asked", "Password reset asked for"),
                            ("link-made", "Password link made"),
                            ("password-changed", "Password changed"),
                            ("second-factor-added", "Two-step sign-in turned on"),
                            ("second-factor-removed", "Two-step sign-in turned off"),
                            ("recovery-codes-made", "New recovery codes"),
                            ("identity-linked", "Provider’s account linked"),
                            ("identity-unlinked", "Provider’s account unlinked"),
                            ("user-created", "User created"),
                            ("user-changed", "Username or e-mail changed"),
                            ("permissions-changed", "Permissions changed"),
                            ("user-deleted", "User deleted"),
                            ("policy-changed", "Two-step requirement changed"),
                            ("token-made", "Token made"),
                            ("token-revoked", "Token revoked"),
                            ("exported", "Export made"),
                            ("transfer-sent", "Transfer sent"),
                            ("backup-made", "Backup made"),
                            ("backup-downloaded", "Backup downloaded"),
                            ("backup-restored", "Backup restored"),
                        ],
                        max_length=30,
                    ),
                ),
                ("actor", models.CharField(blank=True, max_length=150)),
                ("account", models.CharField(blank=True, max_length=150)),
                ("detail", models.CharField(blank=True, max_length=500)),
                (
                    "channel",
                    models.CharField(
                        choices=[("page", "Browser"), ("api", "API"), ("command", "On the server")],
                        max_length=10,
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=100)),
                ("times", models.PositiveIntegerField(default=1)),
            ],
            options={
                "verbose_name": "security log",
                "verbose_name_plural": "security log",
            },
        ),
        migrations.CreateModel(
            name="SignInPolicy",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "second_factor",
                    models.CharField(
                        choices=[
                            ("nobody", "Nobody: each user chooses"),
                            ("administrators", "Administrators"),
                            ("everybody", "Everybody"),
                        ],
                        default="nobody",
                        max_length=20,
                    ),
                ),
            ],
        ),
    ]
