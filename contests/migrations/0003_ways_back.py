import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models
from django.db.models import F, OuterRef, Subquery

CASCADE = django.db.models.deletion.CASCADE


def keep_printed_numbers(apps, schema_editor):
    """Letters, papers and the audit trail already name these rows by their old numbers."""
    entry = apps.get_model("contests", "Entry").objects.filter(pk=OuterRef("entry"))
    apps.get_model("contests", "Protest").objects.update(
        number=F("pk"), contest=Subquery(entry.values("contest")), call=Subquery(entry.values("call"))
    )
    apps.get_model("contests", "Decision").objects.update(number=F("pk"))
    apps.get_model("contests", "Publication").objects.update(protocol_number=F("number"))
    # PostgreSQL alters no table that has checks pending.
    schema_editor.connection.check_constraints(["contests_protest"])


def key():
    return "id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")


def contest(related_name, **options):
    return models.ForeignKey("contests.contest", CASCADE, related_name=related_name, **options)


class Migration(migrations.Migration):
    dependencies = [("contests", "0002_history"), migrations.swappable_dependency(settings.AUTH_USER_MODEL)]

    operations = [
        migrations.AddField("entry", "withdrawn", models.BooleanField(default=False)),
        migrations.AddField("submission", "after_results", models.BooleanField(default=False)),
        migrations.AddField("submission", "admission_reason", models.TextField(blank=True)),
        migrations.AddField("run", "packed_stakes", models.BinaryField(default=b"")),
        migrations.AddField("publication", "protocol_number", models.PositiveIntegerField(default=1)),
        migrations.AddField("decision", "number", models.PositiveIntegerField(default=0), preserve_default=False),
        migrations.AddField("protest", "number", models.PositiveIntegerField(default=0), preserve_default=False),
        migrations.AddField("protest", "call", models.CharField(max_length=20, default=""), preserve_default=False),
        migrations.AddField("protest", "contest", contest("protests", null=True)),
        migrations.RunPython(keep_printed_numbers, migrations.RunPython.noop),
        migrations.AlterField("protest", "contest", contest("protests")),
        migrations.AlterField(
            "protest", "entry", models.ForeignKey("contests.entry", CASCADE, null=True, related_name="protests")
        ),
        migrations.AlterField(
            "protest",
            "state",
            models.CharField(
                choices=[
                    ("open", "awaits an answer"),
                    ("upheld", "upheld"),
                    ("partly", "partly upheld"),
                    ("rejected", "rejected"),
                ],
                default="open",
                max_length=10,
            ),
        ),
        migrations.AddConstraint(
            "protest", models.UniqueConstraint(fields=("contest", "number"), name="protest_number")
        ),
        migrations.CreateModel(
            "RulesChange",
            [
                key(),
                ("reason", models.TextField()),
                ("version", models.OneToOneField("contests.rulesversion", CASCADE, related_name="change")),
            ],
        ),
        migrations.CreateModel(
            "ReviewMark",
            [
                key(),
                ("key", models.CharField(max_length=32)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        settings.AUTH_USER_MODEL, django.db.models.deletion.PROTECT, null=True, related_name="+"
                    ),
                ),
                ("contest", contest("review_marks")),
            ],
            options={"constraints": [models.UniqueConstraint(fields=("contest", "key"), name="one_mark_per_item")]},
        ),
    ]
