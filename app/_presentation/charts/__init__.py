"""Charts that look alike on screen and on paper.

`chart` says what one shows, and `painting` draws it. `gallery` picks a case's charts from `timing`,
`shapes` and `reflection`. `strip`, `trend`, `wrist` and `force_fit` make the others.
"""
