-- The phrases that a `caveat` column can hold, in plain words.
select
    caveat,
    meaning,
    flag
from {{ ref('caveats') }}
