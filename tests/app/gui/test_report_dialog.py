import re

from PySide6.QtPrintSupport import QPrinter

from app.gui import report_dialog
from app.gui.report_dialog import ReportDialog, show_visit_report
from app.gui.visit_report_dialog import ClinicDialog, VisitReportDialog
from app.report.printing import write_pdf
from tests.app.pdfs import texts
from tests.app.visits import PERSON


def test_the_report_is_previewed_saved_and_printed(desk, plain_file, tmp_path, monkeypatch):
    desk.open(plain_file)
    desk.click(desk.beats().peak_s[5])
    dialog = desk.dialog("report", ReportDialog)
    assert not dialog.grab().isNull()
    monkeypatch.setattr(report_dialog, "ask_save", lambda *_: tmp_path / "saved.pdf")
    desk.press(dialog.save_button)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    dialog.print_to(printer)
    for name in ("saved.pdf", "printed.pdf"):
        pages = texts(tmp_path / name)
        assert len(pages) == len(dialog.pages)
        assert "The operator changed" in pages[0]

    monkeypatch.setattr(report_dialog, "ask_save", lambda *_: tmp_path / "gone" / "saved.pdf")
    desk.press(dialog.save_button)
    assert "Cannot write" in dialog.banner.text()


def test_a_report_can_be_asked_for_by_folder(desk, tmp_path):
    dialog = show_visit_report(desk.workspace, desk.window, desk.visit("radial"))
    assert not dialog.print_button.isEnabled()
    desk.settle()
    assert dialog.case.patient.name == PERSON.name
    assert dialog.print_button.isEnabled()
    dialog.reject()
    broken = show_visit_report(desk.workspace, desk.window, tmp_path / "nothing")
    desk.settle()
    assert "nothing" in broken.banner.text()
    assert not broken.save_button.isEnabled()


def test_the_conclusion_and_the_heading_are_kept_and_printed(desk, tmp_path, monkeypatch):
    monkeypatch.setattr(report_dialog, "ask_save", lambda *_: tmp_path / "saved.pdf")
    folder = desk.open(desk.visit("radial"))
    dialog = desk.dialog("report", VisitReportDialog)
    desk.press(dialog.clinic_button)
    heading = dialog.findChild(ClinicDialog)
    heading.name.setText("Example Clinic")
    desk.press(heading.submit_button)
    dialog.technical.setChecked(True)
    dialog.conclusion.setPlainText("As expected.")
    dialog.save_button.click()  # before the pause after which typing is saved
    first, _ = texts(tmp_path / "saved.pdf")
    assert "Example Clinic" in first and "As expected." in first
    dialog.conclusion.appendPlainText("Repeat in a year.")
    dialog.reject()
    again = show_visit_report(desk.workspace, desk.window, folder)
    desk.settle()
    assert again.conclusion.toPlainText() == "As expected.\nRepeat in a year."
    assert again.issued.count() == 1


def test_two_readings_of_one_visit_are_compared_on_paper(desk, tmp_path):
    before, after = (desk.visit("pwv", pwv_m_s=speed) for speed in (8.0, 10.0))
    dialog = show_visit_report(desk.workspace, desk.window, after, before)
    desk.settle()
    write_pdf(tmp_path / "compared.pdf", dialog.pages)
    (page,) = texts(tmp_path / "compared.pdf")
    assert re.search(r"\+(1\.9|2\.0|2\.1)\s+m/s", page)


def test_a_page_that_just_fits_keeps_its_width(desk):
    dialog = show_visit_report(desk.workspace, desk.window, desk.visit("radial"))
    desk.settle()
    (sheet,) = dialog.findChildren(report_dialog._Sheet)
    widths = set()
    for height in (500, 2000):  # in between, a scroll bar that came and went crashed Qt
        dialog.resize(800, height)
        dialog.grab()
        widths.add(sheet.width())
    assert len(widths) == 1
