"""What every table of a rules file has in common."""

from typing import Annotated, Any, Literal, NamedTuple, NoReturn, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

from judging.sport.spelling import latin

Per = Literal["tour", "band", "mode"]
Code = Annotated[str, Field(min_length=1, max_length=20), AfterValidator(lambda text: latin(text.strip()))]
Name = Annotated[str, Field(min_length=1, max_length=30, pattern=r"^\w[\w .+-]*$")]
Count = Annotated[int, Field(ge=1, le=1_000_000, strict=True)]
Amount = Annotated[int, Field(ge=0, le=1_000_000, strict=True)]
Days = Annotated[int, Field(ge=0, le=3650, strict=True)]
Path = tuple[str | int, ...]
# Titles go into mail headers and the database, where control characters have no place.
_ONE_LINE = r"^[^\x00-\x1f\x7f]*$"
# A word processor's line breaks come along, unseen, with a pasted title, and no font draws them.
_UNBROKEN = AfterValidator(lambda text: " ".join(text.splitlines()))


class Mistake(NamedTuple):
    path: Path
    code: str
    values: dict[str, str | int]
    choices: tuple[str, ...] = ()
    """What is allowed in place of `values["value"]`."""


def mistake(code: str, key: str, **values: str | int) -> NoReturn:
    """Refuse `key` of the table that is being validated. `code` is a phrase in `judging.words`."""
    raise PydanticCustomError("mistake", "{code}", {"code": code, "key": key, **values})


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Text(Table):
    """Written as one string, or as `{ ru = "...", en = "..." }`."""

    ru: Annotated[str, Field(min_length=1, max_length=300, pattern=_ONE_LINE), _UNBROKEN]
    en: Annotated[str, Field(max_length=300, pattern=_ONE_LINE), _UNBROKEN] = ""

    @model_validator(mode="before")
    @classmethod
    def _from_string(cls, value: Any) -> Any:
        return {"ru": value} if isinstance(value, str) else value

    def in_language(self, language: str) -> str:
        return self.en if self.en and language.startswith("en") else self.ru


class Rule(Table):
    """A table that names its source: the regulation's clause, and which of its keys the regulation leaves open."""

    clause: Annotated[str, Field(max_length=40, pattern=_ONE_LINE)] = ""
    assumed: bool | tuple[str, ...] = False
    changed: bool | tuple[str, ...] = False
    """What the judges changed after publishing results, so that the clause no longer vouches for it."""

    @model_validator(mode="after")
    def _marked_keys_exist(self) -> Self:
        keys = [key for key in type(self).model_fields if key not in Rule.model_fields]
        for mark, named in (("assumed", self.assumed), ("changed", self.changed)):
            for key in () if isinstance(named, bool) else named:
                if key not in keys:
                    mistake("rules_not_among", mark, value=key, allowed=", ".join(keys))
        return self

    def is_changed(self, key: str) -> bool:
        return key in self.changed if isinstance(self.changed, tuple) else self.changed

    def is_assumed(self, key: str) -> bool:
        """Whether the key is marked as the judges' own, or the whole table is left to its defaults."""
        if isinstance(self.assumed, tuple):
            return key in self.assumed
        return self.assumed or not self.model_fields_set
