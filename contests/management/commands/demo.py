"""`demo`: load the simulated contests."""

from typing import Any

from django.core.management.base import BaseCommand

from contests.site.demo import load_demo


class Command(BaseCommand):
    help = "Load simulated contests at different stages, and two series. What is already there is left alone."

    def handle(self, *args: str, **options: Any) -> None:
        for contest in load_demo():
            self.stdout.write(f"Simulated contest {contest.slug}: {contest.stage.value}")
