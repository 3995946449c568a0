"""A SQLite index of the patients, for searching. Nothing is kept only here."""

import re
import sqlite3
import unicodedata
from collections.abc import Iterable
from datetime import date
from pathlib import Path

import msgspec

from app.archive.patient import Entry, Patient

_SCHEMA = """CREATE TABLE IF NOT EXISTS patients_v1 (
    code TEXT PRIMARY KEY, patient BLOB, stamp INTEGER, last_visit TEXT,
    haystack TEXT, name_key TEXT, record_key TEXT)"""


class PatientIndex:
    """Raises sqlite3.DatabaseError if the file is damaged."""

    def __init__(self, path: Path) -> None:
        self._db = sqlite3.connect(path, check_same_thread=False)
        try:
            self._db.execute("PRAGMA synchronous = OFF")  # it can always be rebuilt
            if self._db.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("the index is damaged")
            self._db.execute(_SCHEMA)
        except sqlite3.DatabaseError:
            self._db.close()
            raise

    def stamps(self) -> dict[str, int]:
        return dict(self._db.execute("SELECT code, stamp FROM patients_v1"))

    def update(self, entries: Iterable[Entry], *, gone: Iterable[str] = ()) -> None:
        with self._db:
            self._db.executemany("DELETE FROM patients_v1 WHERE code = ?", ((c,) for c in gone))
            self._db.executemany(
                "INSERT OR REPLACE INTO patients_v1 VALUES (?, ?, ?, ?, ?, ?, ?)",
                map(_row, entries),
            )

    def search(self, text: str, limit: int) -> list[Entry]:
        """Patients who match every word, those most recently changed first."""
        words = _normalized(text).replace(",", " ").split()[:20]
        return self._select(" AND ".join(["instr(haystack, ?)"] * len(words)) or "1", words, limit)

    def possible_duplicates(self, patient: Patient) -> list[Entry]:
        """Other patients with the same record number, or the same name in any word order."""
        return self._select(
            "code != ? AND (name_key = ? OR (record_key = ? AND record_key != ''))",
            [patient.code, _name_key(patient.name), _normalized(patient.record_number.strip())],
            limit=50,
        )

    def close(self) -> None:
        self._db.close()

    def _select(self, condition: str, values: list[str], limit: int) -> list[Entry]:
        rows = self._db.execute(
            f"SELECT patient, last_visit, stamp FROM patients_v1 WHERE {condition} "
            "ORDER BY stamp DESC LIMIT ?",
            [*values, limit],
        )
        return [
            Entry(
                msgspec.json.decode(patient, type=Patient),
                date.fromisoformat(last_visit) if last_visit else None,
                stamp,
            )
            for patient, last_visit, stamp in rows
        ]


def _row(entry: Entry) -> tuple[object, ...]:
    patient = entry.patient
    unspaced = "".join(patient.name.split())  # 王 小明 is also found as 王小明
    searched = [patient.name, unspaced, patient.code, patient.record_number, patient.birth_date]
    return (
        patient.code,
        msgspec.json.encode(patient),
        entry.stamp,
        entry.last_visit.isoformat() if entry.last_visit else None,
        _normalized(" ".join(str(part) for part in searched if part)),
        _name_key(patient.name),
        _normalized(patient.record_number.strip()),
    )


def _name_key(name: str) -> str:
    words = re.findall(r"[a-z0-9]+|\w", _normalized(name))  # each Chinese character is a word
    return " ".join(sorted(words)) or name


def _normalized(text: str) -> str:
    """Text as it is searched: without case, accents, apostrophes or full-width forms."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(c for c in letters if not unicodedata.combining(c) and c not in "'’")
