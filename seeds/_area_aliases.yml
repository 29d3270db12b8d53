seeds:
  - name: area_aliases
    description: >
      Other ways in which files name an area, compared without case, spaces or punctuation. A
      `name` is the area itself. A `part` lies within it and is never added to it. The `hub` rows of
      the OASIS renewables report are summed to give the area.
