"""Some regulations have the entrant write the group beside the call in the letter's subject."""

from judging.log import Log
from judging.rules import Rules
from judging.rules.groups import named_group
from judging.sport.spelling import squeezed, words


def group_in_subject(rules: Rules, log: Log, subject: str) -> str:
    """Blank if the log names its own group, or the subject is not about this call."""
    if log.category.check_log or named_group(rules.groups, log.category.texts):
        return ""
    before, call, after = f" {' '.join(words(subject))} ".partition(f" {' '.join(words(log.call))} ")
    for text in (after, before) if call else ():
        group = named_group(rules.groups, [text])
        # A single letter with more words after it is more likely the start of a sentence.
        if group and (len(group.name) > 1 or squeezed(text).removeprefix(squeezed("группа")) == squeezed(group.name)):
            return group.name
    return ""
