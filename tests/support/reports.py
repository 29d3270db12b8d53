"""Edits to a copy of a release, for tests of the report."""

REAL = "update release set is_synthetic = false;"


def undetermined(baa, *, failed, undetermined, likely, caveat=None):
    """Gives the area's upward flexibility test these counts in every period, and no others."""
    return f"""
        update rpt_failures set failed_intervals = 0, likely_failed_intervals = 0, caveat = null,
            invalid_intervals = 0
        where baa = '{baa}';
        update rpt_failures set failed_intervals = {failed}, likely_failed_intervals = {likely},
            undetermined_intervals = {undetermined}, is_complete = false,
            evaluated_intervals = evaluated_intervals - {undetermined},
            caveat = {f"'{caveat}'" if caveat else "null"}
        where baa = '{baa}' and test = 'flexibility' and direction = 'up';"""


def text_of(highlights):
    return " ".join(" ".join(f"{one.lead} {one.detail} {one.caveat}" for one in highlights).split())
