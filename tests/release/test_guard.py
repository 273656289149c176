"""The guard itself must fail when it should. Run it as a script."""

import contextlib
import hashlib
import io
import sys
import tempfile
import unittest
from pathlib import Path

import guard


class GuardTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.release = Path(folder.name) / "1.0"
        self.release.mkdir()
        self.results = self.release / "results.txt"
        self.results.write_text("mean | 0.5 2\nholds | yes\nnumber of results of demo | 1\n")
        self.corrections = guard.beside(self.release, "-corrections.txt")
        self.corrections.write_text("# A comment\n")

    def passes(self, output, status=0):
        program = [sys.executable, "-Sc", f"print(end={output!r}); raise SystemExit({status})"]
        with contextlib.redirect_stdout(io.StringIO()):
            return guard.main(["run", str(self.release), "demo", *program]) == 0

    def test_results_are_held_to_their_bound(self):
        self.assertTrue(self.passes("mean | 0.01 | 0.509 2"))
        self.assertTrue(self.passes("holds | 0 | yes"))
        for values in ("0.511 2", "nan 2", "0.5", "0.5 2 3"):
            self.assertFalse(self.passes(f"mean | 0.01 | {values}"), values)
        self.assertFalse(self.passes("holds | 0 | no"))
        self.assertFalse(self.passes("unknown | 0 | yes"))

    def test_a_program_must_run_to_its_end(self):
        self.assertFalse(self.passes(""))
        self.assertFalse(self.passes("holds | 0 | yes", status=1))

    def test_a_correction_replaces_a_result(self):
        self.corrections.write_text("Reason: it was\nwrong.\nmean | 0.7 2\n")
        self.assertTrue(self.passes("mean | 0.01 | 0.7 2"))
        self.assertFalse(self.passes("mean | 0.01 | 0.5 2"))

    def test_a_correction_needs_a_reason_and_a_result(self):
        for text in ("mean | 0.7 2\n", "Reason: apart\n\nmean | 0.7 2\n", "Reason: x\nother | 1\n"):
            self.corrections.write_text(text)
            self.assertRaises(ValueError, self.passes, "mean | 0.01 | 0.7 2")

    def test_a_frozen_folder_stays_as_it_is(self):
        checksum = hashlib.sha256(self.results.read_bytes()).hexdigest()
        guard.beside(self.release, ".sha256").write_text(f"{checksum}  1.0/results.txt\n")
        self.assertEqual(guard.edits(self.release), [])
        self.assertRaises(ValueError, guard.add_results, self.release, [])
        self.results.write_text("mean | 0.7 2\n")
        self.assertEqual(len(guard.edits(self.release)), 1)
        self.results.rename(self.release / "other.txt")
        self.assertEqual(len(guard.edits(self.release)), 2)


if __name__ == "__main__":
    unittest.main()
