"""The printed report of a visit or of one recording, and the record of a calibration.

printing      `write_report`, and pages to a PDF or a printer
pages         one recording laid out on one or two pages
_visit_pages  a visit: the first page, the `_wrist` page, the `_comparison` and the technical pages
_issuing      the copy that the archive keeps of each report
certificate   a calibration as one page
_picture      a recording as one picture, for a notebook
paper         `Block`, which a page is, and the size of the paper
"""
