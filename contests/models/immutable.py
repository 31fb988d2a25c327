"""Rows that are written once."""

from typing import Any, NoReturn

from django.db import models


class Immutable(models.Model):
    """Guards against a slip in our own code. Restoring a backup and erasing private data go round it on purpose."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A stored {type(self).__name__} never changes")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError(f"A stored {type(self).__name__} is never deleted")
