"""Tests of the set-up scripts, of tools/lint and of perf/. DOMP_PROGRAM names the built program."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("DOMP_PROGRAM", str(ROOT / "build" / "domp"))


class ScriptTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name: str, text: str) -> Path:
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        file.chmod(0o755)
        return file

    def copy(self, name: str) -> Path:
        return self.write(name, (ROOT / name).read_text(encoding="utf-8"))

    def run_command(self, *command: str | Path, path: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, capture_output=True, text=True, cwd=self.folder, input="the input\n",
                              env={**os.environ, "PATH": path or os.environ["PATH"]})


class SetUp(ScriptTest):
    """Runs a copy of tools/run on a pretended machine, whose commands only print what they were given."""

    def run_on(self, commands: dict[str, str]) -> subprocess.CompletedProcess[str]:
        self.copy("tools/setup.sh")
        self.write("build/domp", '#!/bin/sh\necho "domp $*"; cat')
        for name, body in {"cmake": "cat", **commands}.items():
            self.write(f"bin/{name}", f'#!/bin/sh\necho "{name} $*" >&2\n{body}')
        for name in ("bash", "cat", "dirname", "env", "getconf"):
            (self.folder / "bin" / name).symlink_to(str(shutil.which(name)))
        return self.run_command(self.copy("tools/run"), "solve", "-", path=str(self.folder / "bin"))

    def debian(self, user: int) -> dict[str, str]:
        return {"apt-get": "", "id": f"echo {user}",
                "dpkg-query": '[ "$3" != libtbb-dev ] && echo installed'}

    def test_root_installs_what_is_missing_and_the_streams_are_the_programs(self) -> None:
        done = self.run_on(self.debian(0))
        self.assertRegex(done.stderr, r"(?m)^apt-get install .*--no-install-recommends libtbb-dev$")
        self.assertIn("--target domp_cli", done.stderr)
        self.assertEqual(done.stdout, "domp solve -\nthe input\n")

    def test_others_go_through_sudo(self) -> None:
        self.assertRegex(self.run_on({**self.debian(1000), "sudo": ""}).stderr, r"sudo .*apt-get install")

    def test_without_sudo_it_names_the_command(self) -> None:
        self.assertIn("As root, run: apt-get install libtbb-dev", self.run_on(self.debian(1000)).stderr)

    def test_without_apt_a_failure_lists_the_requirements(self) -> None:
        done = self.run_on({"cmake": "exit 1"})
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("oneTBB", done.stderr)


class Layers(ScriptTest):
    def test_reports_each_include_against_the_layers_and_no_other(self) -> None:
        faults = {"src/lp/a.cpp": '"bnc/tree.hpp"', "src/bnc/a.cpp": '"domp/instance.hpp"',
                  "src/heuristics/a.cpp": '"domp/counts/model.hpp"', "src/domp/a.cpp": "<ClpSimplex.hpp>",
                  "src/domp/b.cpp": '"../io/text.hpp"', "include/domp/a.hpp": "<tbb/task_arena.h>",
                  "src/domp/paths/a.cpp": '"domp/counts/model.hpp"', "src/domp/c.cpp": '"domp/common/a.hpp"',
                  "src/domp/common/a.cpp": '"domp/sites/model.hpp"'}
        sound = {"src/lp/b.cpp": "<ClpSimplex.hpp>", "src/io/a.cpp": '"domp/instance.hpp"',
                 "src/solver/a.cpp": '"domp/counts/model.hpp"', "include/domp/b.hpp": "<string_view>",
                 "src/domp/paths/b.cpp": '"domp/common/a.hpp"', "src/domp/paths/c.cpp": '"domp/paths/a.hpp"',
                 "src/heuristics/b.cpp": '"domp/common/a.hpp"'}
        faults["src/io/b.cpp"] = sound["src/solver/platform.cpp"] = "<sys/prctl.h>"
        for name, header in {**faults, **sound}.items():
            self.write(name, f"#include {header}\n")
        done = self.run_command(sys.executable, self.copy("tools/lint"), "--only", "layers")
        self.assertEqual(done.returncode, 1)
        self.assertEqual({line.split(":")[0] for line in done.stdout.splitlines()}, {*faults, "lint"})


class Perf(ScriptTest):
    def perf(self, script: str, *words: str, claimed_offset: int = 0) -> subprocess.CompletedProcess[str]:
        """Runs the script on a suite of one case, whose reference is off by `claimed_offset`."""
        self.run_command(PROGRAM, "generate", "-n", "8", "--output", "g.domp")
        optimum = json.loads(self.run_command(PROGRAM, "solve", "g.domp", "--json", "-").stdout)["objective"]
        claimed = optimum + claimed_offset
        self.write("reference.csv", "suite,file,args,lower,upper,limit_seconds,source\n"
                                    f"tiny,g.domp,,{claimed},{claimed},60,domp\n")
        return self.run_command(sys.executable, "-B", ROOT / "perf" / script, *words, "--binary", PROGRAM)

    def test_each_script_prints_its_table(self) -> None:
        suite = [".", "tiny", "--match", "g"]
        for expected, words in {"No published proof": ["suites.py", *suite],
                                "`--restarts off` | 1 of 1": ["ablation.py", *suite],
                                "Geometric mean of 1": ["threads.py", *suite, "--least", "0"],
                                "| tiny | 1 | 1 | 0.000%": ["heuristic.py", *suite],
                                "| pairs | 500 | 10 | median": ["country.py", "--sizes", "500",
                                                                "--sources", "pairs"],
                                "| 8 | 1 | center | optimal": ["scale.py", "--sizes", "8"]}.items():
            with self.subTest(words[0]):
                done = self.perf(*words)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn(expected, done.stdout)

    @unittest.skipUnless(shutil.which("cbc"), "needs cbc")
    def test_cbc_agrees_in_the_peer_comparison(self) -> None:
        done = self.perf("peer.py", ".", "tiny", "--match", "g")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stderr, r"optimal .* by cbc")

    def test_the_papers_study_makes_each_run_once(self) -> None:
        self.run_command(PROGRAM, "generate", "-n", "20", "-p", "10", "--output", "domp20p10v1.domp")
        done = self.perf("paper_study.py", ".", "--sizes", "20")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"\| soc \| 20 \| 1 \| [0-9.]+ / 22.7 \| 0 / 0 \|")
        self.assertEqual(done.stdout.count("| rowgen | 20 |"), 4)
        self.assertEqual(len((self.folder / "paper-study.csv").read_text().splitlines()), 11)

    def test_an_answer_that_contradicts_the_reference_is_no_proof(self) -> None:
        for offset in (-1, 1):
            done = self.perf("suites.py", ".", claimed_offset=offset)
            self.assertEqual(done.returncode, 1)
            self.assertIn("| tiny | 0 of 1 | 60.0 |", done.stdout)


if __name__ == "__main__":
    unittest.main()
