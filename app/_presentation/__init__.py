"""What the window and the report both show, so that screen and paper say the same.

language       `tr`, and the language in use
style          colours and typefaces
strokes        lines, words and axis ticks
charts         what each chart shows, and how one is painted
headlines      a case's large numbers
tables         all of a case's numbers
facts          who was examined, how and with what
visit_results  a visit's results, as a referring doctor reads them
wrist          the wrist examination in words and tables
"""
