"""Runs domp-mpi on local ranks. They talk through shared memory, and to mpirun over the loopback."""
import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from scripts_test import PROGRAM, ScriptTest

MPI_PROGRAM = str(Path(PROGRAM).with_name("domp-mpi"))
OPEN_MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
}
# About a second of nodes, and a search that outlasts any test.
SHORT = ["short.domp", "--method", "sites", "--enumeration", "off", "--heuristic", "none"]
ENDLESS = ["endless.domp", "--method", "sites", "--checkpoint", "c", "--resume", "c"]


class Mpi(ScriptTest):
    def setUp(self):
        super().setUp()
        for name, size, p in ("short", 28, 7), ("endless", 60, 20):
            subprocess.run([PROGRAM, "generate", "-n", str(size), "-p", str(p), "--output", f"{name}.domp"],
                           cwd=self.folder, check=True)

    def start(self, ranks, *words, wrapper=()):
        command = [os.environ["DOMP_MPIEXEC"], "-n", str(ranks), *wrapper, MPI_PROGRAM, "solve", *words,
                   "--json", "r.json"]
        job = subprocess.Popen(command, cwd=self.folder, env={**os.environ, **OPEN_MPI}, text=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.addCleanup(job.communicate)
        self.addCleanup(job.terminate)
        return job

    def finish(self, ranks, *words, code=0):
        job = self.start(ranks, *words)
        output = job.communicate(timeout=200)[0]
        self.assertEqual(job.returncode, code, output)
        return output

    def result(self):
        return json.loads((self.folder / "r.json").read_text())

    def saved(self, keyword):
        path = self.folder / "c"
        lines = path.read_text().splitlines() if path.exists() else []
        return [line.split()[1:] for line in lines if line.startswith(keyword + " ")]

    def start_endless(self, *words):
        """Returns once the ranks have shared some nodes, with their process ids."""
        note_id = ["sh", "-c", 'echo $$ >"id$OMPI_COMM_WORLD_RANK"; exec "$0" "$@"']
        job = self.start(3, *ENDLESS, "--checkpoint-interval", "0.2", *words, wrapper=note_id)
        while job.poll() is None and sum(int(spent[1]) for spent in self.saved("spent")) < 3000:
            time.sleep(0.02)
        return job, [int((self.folder / f"id{rank}").read_text()) for rank in range(3)]

    def test_the_ranks_share_a_proof_and_agree_with_one_process(self):
        alone = json.loads(subprocess.check_output([PROGRAM, "solve", "short.domp", "--quiet", "--json", "-"],
                                                   cwd=self.folder))
        best = ",".join(alone["open_sites"])
        for ranks in 1, 2, 5:
            output = self.finish(ranks, *SHORT, "--debug-solution", best, "--trace", "trace")
            self.assertEqual(output.count("Root bound"), 1)
            result = self.result()
            self.assertEqual((result["status"], result["objective"]), ("optimal", alone["objective"]))
            own_nodes = (self.folder / "trace").read_text().count('"event":"node"')
            self.assertEqual(own_nodes < result["statistics"]["nodes"], ranks > 1)

    def test_limits_hold(self):
        self.finish(3, *ENDLESS, "--time-limit", "0.5")
        self.assertEqual(self.result()["status"], "time_limit")
        self.finish(2, *ENDLESS, "--node-limit", "1000")
        self.assertEqual(self.result()["status"], "node_limit")

    def test_a_signal_to_any_rank_saves_the_search(self):
        job, ids = self.start_endless()
        os.kill(ids[2], signal.SIGTERM)
        job.communicate(timeout=200)
        self.assertEqual(self.result()["status"], "interrupted")
        self.assertEqual(int(self.saved("spent")[0][1]), self.result()["statistics"]["nodes"])

    def test_a_lost_rank_leaves_a_checkpoint_that_one_process_resumes(self):
        job, ids = self.start_endless()
        bound = float(self.saved("bound")[0][0])
        os.kill(ids[1], signal.SIGKILL)
        job.communicate(timeout=200)
        self.assertNotEqual(job.returncode, 0)
        self.assertGreater(len(self.saved("subproblem")), 1)
        subprocess.run([PROGRAM, "solve", *ENDLESS, "--node-limit", "100", "--json", "r.json"],
                       cwd=self.folder, check=True, capture_output=True)
        self.assertGreaterEqual(self.result()["bound"], bound)

    def test_bad_input_is_told_once(self):
        for words, cause in (["nowhere.domp"], "nowhere.domp"), (["-"], "cannot be standard input"):
            output = self.finish(3, *words, code=2)
            self.assertEqual(output.count("domp: error"), 1)
            self.assertIn(cause, output)


if __name__ == "__main__":
    unittest.main()
