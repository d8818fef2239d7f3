"""Tests of perf/fetch.py, on repositories that they make themselves. Nothing here uses the network."""
import hashlib
import subprocess
import sys
import unittest

from scripts_test import PROGRAM, ROOT, ScriptTest

sys.path.insert(0, str(ROOT / "perf"))
import fetch  # noqa: E402

# By our name: the path in the repository, the text there, and the text that we want.
FILES = {
    "plain/a.csv": ("deep/down/a.csv", "x,y\r\n0,0\r\n3,4\r\n", "x,y\r\n0,0\r\n3,4\r\n"),
    "sized/b.csv": ("b.txt", "2  1\n  0  7\n  5  0\n", "0,7\n5,0\n"),
    "opm/c.csv": ("c.txt", "type=table\nclients = {c0}\ntable = {\n{1.0,2.0,\n3.0},\n{4.0,5.0,6.0}\n}\n",
                  "1,4\n2,5\n3,6\n"),
    "cut/d.csv": ("d.csv", 'student,school,time,message\n1,A,9,"Walk, then bus"\n',
                  "student,school,time\n1,A,9\n"),
}
WEIGHTS = {"weights/rising-2.txt": "1\n2\n"}


class Fetch(ScriptTest):
    def git(self, *words):
        command = ["git", "-C", "mirror/owner/name", "-c", "user.name=test", "-c", "user.email=", *words]
        return subprocess.check_output(command, cwd=self.folder, stderr=subprocess.STDOUT, text=True).strip()

    def commit(self):
        self.git("add", ".")
        self.git("commit", "--message=Data")
        return self.git("rev-parse", "--short", "HEAD")

    def setUp(self):
        super().setUp()
        for path, text, _ in FILES.values():
            self.write(f"mirror/owner/name/{path}", text)
        self.write("mirror/owner/name/a.csv", "another file of the same name")
        self.git("init")
        self.git("config", "uploadpack.allowFilter", "true")
        self.pinned = self.commit()
        self.write("mirror/owner/name/b.txt", "2 1 0 8 5 0")
        self.later = self.commit()

        for script in ("fetch.py", "harness.py", "suites.py"):
            self.copy(f"perf/{script}")
        self.wanted = {**{name: text for name, (_, _, text) in FILES.items()}, **WEIGHTS}
        self.write("perf/checksums.csv", "file,digest\n" + "".join(
            f"{name},{hashlib.sha256(' '.join(text.split()).encode()).hexdigest()[:16]}\n"
            for name, text in self.wanted.items()))
        self.write("perf/cases.csv", "suite,file,args,lower,upper,limit_seconds,source\n"
                   "one,plain/a.csv,-p 1 --lambda @DATA/weights/rising-2.txt,,10,60,domp\n"
                   + "".join(f"more,{name},,,,60,\n" for name in FILES))

    def fetch(self, commit, *suites):
        self.write("perf/sources.csv", "files,repository,commit,path,conversion\n" + "".join(
            f"{files},owner/name,{commit},{rest}\n" for files, rest in [
                ("sized/(.*).csv", r"\1.txt,sized matrix"), ("opm/(.*).csv", r"\1.txt,opm table"),
                ("cut/(.*)", r"\1,journeys"), (".*/(.*)", r"\1,")]))
        return self.run_command(sys.executable, "-B", "perf/fetch.py", "data", *suites,
                                "--mirror", (self.folder / "mirror").as_uri())

    def fetched(self):
        data = self.folder / "data"
        return {str(file.relative_to(data)): file.read_bytes().decode() for file in data.glob("*/*")}

    def test_it_takes_the_pinned_commit_and_converts_the_files_once(self):
        done = self.fetch(self.pinned)
        self.assertEqual((done.returncode, self.fetched()), (0, self.wanted), done.stderr)
        again = self.fetch(self.pinned)
        self.assertEqual((again.returncode, again.stderr), (0, ""))

    def test_a_suite_runs_on_what_was_fetched_for_it(self):
        self.fetch(self.pinned, "one")
        self.assertEqual(set(self.fetched()), {"plain/a.csv", *WEIGHTS})
        suites = [sys.executable, "-B", "perf/suites.py", "--binary", PROGRAM, "data"]
        self.assertIn("| plain/a.csv -p 1 --lambda @DATA/weights/rising-2.txt | 10 |",
                      self.run_command(*suites, "one").stdout)
        self.assertIn("`perf/fetch.py data more` fetches it", self.run_command(*suites, "more").stderr)

    def test_a_changed_file_is_refused_and_the_others_are_kept(self):
        done = self.fetch(self.later)
        self.assertEqual((done.returncode, set(self.wanted) - set(self.fetched())), (1, {"sized/b.csv"}))
        self.assertIn("b.txt is not the file that was measured", done.stderr)

    def test_a_commit_that_has_gone_is_told(self):
        done = self.fetch("0123abc")
        self.assertEqual(done.returncode, 1)
        self.assertIn("cannot fetch owner/name at 0123abc", done.stderr)


class Tables(unittest.TestCase):
    def test_every_file_of_a_case_has_a_checksum_and_a_way_to_get_it(self):
        names, digests = fetch.files_of([]), fetch.Folder(ROOT).digests
        self.assertEqual(set(names), set(digests))
        weights = {name for name in names if name.startswith("weights/")}
        for name in weights:
            self.assertEqual(fetch.digest(fetch.weights_text(name[8:-4])), digests[name], name)
        sources = fetch.by_source(set(names) - weights)
        self.assertEqual(sum(map(len, sources.values())), len(names) - len(weights))
        for repository, _ in sources:
            self.assertIn(repository, (ROOT / "perf" / "README.md").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
