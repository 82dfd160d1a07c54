"""Running other solvers, each in a child process with caps on its time and memory."""

import resource
import select
import statistics
import subprocess
import sys
import time
from pathlib import Path

from measuring import Timing, enough

from comincut.graphs.graph import Graph

HERE = Path(__file__).parent
PEERS = ("Nagamochi-Ibaraki", "Hao-Orlin", "VieCut")
_LOADING_SECONDS = 600
_LEAST_SECONDS = 0.5


class Peers:
    """Needs g++, Debian's liblemon-dev, and the extra `bench`."""

    def __init__(self, folder: Path, memory: int) -> None:
        self._edges, self._memory = folder / "edges", memory
        lemon = folder / "lemon_cut"
        flags = ["-O3", "-march=native", "-DNDEBUG", "-std=c++17", "-w"]
        subprocess.run(["g++", *flags, HERE / "lemon_cut.cpp", "-llemon", "-o", lemon], check=True)
        commands = [lemon, "ni"], [lemon, "ho"], [sys.executable, HERE / "viecut_cut.py"]
        self._commands = dict(zip(PEERS, commands, strict=True))

    def time(self, graph: Graph, seconds: float) -> dict[str, Timing]:
        """Each peer's median. One run may take so many `seconds`, or twice the best so far."""
        graph.edges.tofile(self._edges)
        timings = {}
        for name, command in self._commands.items():
            timings[name] = self._run([*command, self._edges, str(graph.n)], seconds)
            if timings[name].value is not None:
                seconds = min(seconds, max(_LEAST_SECONDS, 2 * timings[name].seconds))
        return timings

    def time_checkout(self, checkout: Path, graph: Graph, seconds: float) -> Timing:
        """The same for another version of comincut, on the graph that was timed last."""
        scratch = f"COMINCUT_WORKDIR={self._edges.parent}"  # killed, it may leave a file behind
        command = ["env", f"PYTHONPATH={checkout}", scratch, sys.executable]
        return self._run([*command, HERE / "comincut_cut.py", self._edges, str(graph.n)], seconds)

    def _run(self, command: list[Path | str], seconds: float) -> Timing:
        def cap_memory() -> None:
            resource.setrlimit(resource.RLIMIT_DATA, (self._memory, self._memory))

        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, bufsize=0, preexec_fn=cap_memory, **pipes) as child:
            try:
                return self._collect(child, seconds)
            finally:
                child.kill()

    def _collect(self, child: subprocess.Popen[bytes], seconds: float) -> Timing:
        def answer(wait: float) -> list[bytes]:
            ready = select.select([child.stdout], [], [], wait)[0]
            return ready[0].readline().split() if ready else []

        if answer(_LOADING_SECONDS) != [b"loaded"]:
            raise SystemExit(f"{child.args} could not load the graph")
        times, value, start = list[float](), None, time.perf_counter()
        while not enough(times) and (words := answer(seconds)):
            value = int(words[0])
            times.append(float(words[1]))
        if times:
            return Timing(value, statistics.median(times))
        taken = time.perf_counter() - start
        if taken >= seconds:
            return Timing(None, seconds, "timed out")
        return Timing(None, taken, "stopped unfinished")
