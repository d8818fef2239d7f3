"""Options, progress, threads and Ctrl-C."""
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import domp


def test_options_reach_the_search(costs):
    result = domp.solve(costs, 2, method="counts", restarts=False, seed=np.uint64(2**63 + 1), node_limit=1e6,
                        grasp_alpha=np.float32(0.5), relax=False, gap=None, start=[0, 1])
    wanted = {"restarts": "off", "seed": 2**63 + 1, "node-limit": 10**6, "grasp-alpha": 0.5,
              "start": ["0", "1"]}
    assert result.method == "counts" and wanted.items() <= result.settings.items()
    assert domp.solve(costs, 2, method="rowgen", relax=True).status == "relaxed"


def test_a_search_is_saved_and_resumed(costs, tmp_path):
    files = {"checkpoint": tmp_path / "c", "resume": tmp_path / "c"}
    first = domp.solve(costs, 2, node_limit=0, checkpoint_interval=60, **files)
    assert domp.solve(costs, 2, node_limit=0, heuristic="none", **files).objective == first.objective
    assert domp.solve(costs, 2, **files).objective == domp.solve(costs, 2).objective
    with pytest.raises(ValueError, match="another problem"):
        domp.solve(costs, 3, **files)


def test_warnings_point_at_the_caller(costs):
    with pytest.warns(domp.DompWarning, match="ignores violation") as caught:
        result = domp.solve(costs, 2, method="counts", violation=1.5)
    assert [(str(one.message), one.filename) for one in caught] == [(result.warnings[0], __file__)]


def test_the_log_is_silent_unless_asked_for(costs, capfd):
    domp.solve(costs, 2)
    assert capfd.readouterr() == ("", "")
    domp.solve(domp.Points(costs[:, :2]), 2, quiet=False)
    log = capfd.readouterr().err
    assert log.startswith("data: ") and "Incumbent" in log


def test_progress_comes_in_order_on_the_callers_thread(costs):
    seen = []
    result = domp.solve(costs, 2, progress=lambda now: seen.append((threading.current_thread(), now)))
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    found = [now for _, now in seen if now.objective is not None]
    assert [now.objective for now in found] == sorted((now.objective for now in found), reverse=True)
    assert (found[-1].objective, found[-1].open_sites) == (result.objective, result.open_sites)


def test_progress_can_stop_the_search(hard):
    """The callback could not run during the search if that held the GIL."""
    result = domp.solve(**hard, progress=lambda now: now.objective is not None)
    assert result.status == "interrupted" and len(result.open_sites) == hard["p"]


def test_an_exception_from_progress_ends_the_search(hard):
    with pytest.raises(ZeroDivisionError):
        domp.solve(**hard, progress=lambda now: 1 / 0)
    assert domp.solve([[1]], 1).objective == 1


def test_ctrl_c_raises_with_the_best_result(hard):
    searching = threading.Event()

    def press():
        searching.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    # A shell starts a background job with SIGINT ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        domp.solve(**hard, progress=lambda now: now.open_sites and searching.set())
    signal.signal(signal.SIGINT, before)
    result = caught.value.result
    assert result.status == "interrupted"
    assert result.objective == domp.evaluate(hard["data"], result.open_sites, hard["lambda_"]).objective


def test_limits_are_statuses(hard):
    assert domp.solve(**{**hard, "time_limit": 0}).status == "time_limit"
    result = domp.solve(domp.Points(np.zeros((2000, 2))), 1, memory_limit=1)
    assert (result.status, result.clients, result.objective) == ("memory_limit", [], None)


def test_solves_run_side_by_side(costs, optimum):
    with ThreadPoolExecutor(3) as pool:
        results = pool.map(lambda p: domp.solve(costs, p, threads=1).objective, range(1, 7))
    assert list(results) == [optimum(costs, p) for p in range(1, 7)]
