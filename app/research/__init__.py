"""The researcher's work: many recordings to one table, and exports that can be shared.

jobs        which recordings to analyse, and how
query       jobs from the archive
running     jobs to rows, on this computer
cluster     jobs to rows, on a Dask cluster
rows        one recording's numbers, or why it has none
variables   a measure as a column
cohort      rows as one table
dictionary  what each column means
selection   the rows that a statistic rests on
published   published means by age
export      recordings as folders of tidy files
parts       the files of an export
_study      a study as one file, with `_copies` of its recordings
_groups     a cohort split by a column
_given      the user's options, checked
"""
