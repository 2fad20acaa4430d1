"""Whatever stops a query, it gives a clear error and no partial result, and the knowledge base still works."""

import os
import signal
import sys
import threading

import duckdb
import pexpect
import pytest

import fdatalog
from support import degrees, python

ENDLESS = "small(1). n(0). n(Y) :- n(X), Y is X + 1."
ONE_LONG_STATEMENT = "small(1). k(#range(1, 4000)). n(N) :- k(N), k(A), k(B), (N * A * B) mod 1000003 =:= 1000004 - A."


@pytest.mark.parametrize("text", [ENDLESS, ONE_LONG_STATEMENT], ids=["rounds", "statement"])
def test_timeout_and_ctrl_c_cancel_the_work(loads, text):
    kb = loads(text)
    seconds = 0.3 if kb._backend == "duckdb" else 3
    with pytest.raises(fdatalog.LimitError, match="ran out of time"):
        kb.query("n(X)", timeout=seconds)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(seconds, os.kill, [os.getpid(), signal.SIGINT]).start()
            kb.query("n(X)")
    finally:
        signal.signal(signal.SIGINT, handler)
    assert degrees(kb.query("small(X)")) == {1: 1}
    for thread in (thread for thread in threading.enumerate() if thread.name == "fdatalog-sql"):
        thread.join(1)
        assert not thread.is_alive()


@pytest.mark.parametrize("has_begun", [False, True])
@pytest.mark.parametrize("nth", [0, 1, 2], ids=["loading", "deriving", "dropping"])
def test_ctrl_c_as_a_thread_starts_leaves_nothing_running_and_nothing_stale(monkeypatch, nth, has_begun):
    kb = fdatalog.loads("k(1). m(X) :- k(X). n(0). n(Y) :- n(X), Y is X + 1.", backend="duckdb")
    start, threads = threading.Thread.start, []

    def interrupted(thread):
        threads.append(thread)
        if len(threads) != nth + 1:
            return start(thread)
        if has_begun:
            start(thread)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(threading.Thread, "start", interrupted)
        kb.query("n(X)" if nth < 2 else "m(X), m(Y)")
    kb.add_facts("k", [(2,)])
    assert degrees(kb.query("m(X)")) == {1: 1, 2: 1}
    if not has_begun:
        start(threads[nth])  # the system may run it late
    threads[nth].join(30)
    assert not threads[nth].is_alive()


def test_a_slow_view_counts_as_the_querys_time():
    db = duckdb.connect().execute("CREATE VIEW v AS SELECT 1 AS x, 0.5 AS d")
    kb = fdatalog.loads("", backend=db)
    kb.add_table("p", "v", degree="d")
    db.execute("CREATE OR REPLACE VIEW v AS SELECT n AS x, (n % 7) / 7 AS d FROM range(100000000000) t(n)")
    with pytest.raises(fdatalog.LimitError, match="ran out of time"):
        kb.query("p(X)", timeout=0.2)


def test_a_recursion_ends_though_duckdb_loses_the_interrupt(monkeypatch):
    monkeypatch.setattr("fdatalog.backends.sql.engines.duck.Duck._interrupt", lambda _: None)
    with pytest.raises(fdatalog.LimitError, match="ran out of time"):
        fdatalog.loads(ENDLESS, backend="duckdb").query("n(X)", timeout=0.2)


@pytest.mark.slow
def test_a_recursion_that_outgrows_memory_spills_or_says_that_the_disk_is_full(tmp_path):
    db = duckdb.connect(config={"memory_limit": "120MB", "threads": 1, "temp_directory": str(tmp_path)})
    db.execute("CREATE VIEW e AS SELECT n // 1500 AS x, n + 1 AS y FROM range(3000000) t(n)")
    kb = fdatalog.loads(":- input(e/2). p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z). small(1).", backend=db)
    kb.add_table("e", "e")
    assert degrees(kb.query("N = #count{ Y : p(0, Y) }")) == {3_000_000: 1}
    db.execute("SET max_temp_directory_size = '1MB'")
    with pytest.raises(fdatalog.EngineError, match="no room left on the disk"):
        kb.query("N = #count{ Y : p(0, Y) }")
    assert kb.degree("small(1)") == 1


def test_a_full_disk_leaves_the_old_file(tmp_path):
    (tmp_path / "out.parquet").write_text("old")
    code = """
import resource, fdatalog
kb = fdatalog.loads("n(#range(1, 300000)).", backend="duckdb")
resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))
try:
    kb.write("n(X)", "out.parquet")
except fdatalog.EngineError as error:
    print("File too large" in str(error), kb.degree("n(7)"))
"""
    assert python(code, cwd=tmp_path) == "True 1.0"
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.parquet", "old")]


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["n(Y) :- n(X), Y is X + 1.", "n(Y) :- n(X), @somewhat(n(X)), Y is X + 1."])
def test_a_terminal_shows_the_rounds(rule, write):
    arguments = ["-m", "fdatalog", "query", write("n.fdl", f"n(0). {rule}"), "n(X)", "--backend", "duckdb"]
    child = pexpect.spawn(sys.executable, arguments, env={**os.environ, "TERM": "xterm"}, timeout=60, encoding="utf-8")
    child.expect(r"n/1, round [0-9,]{2,}: 1 row raised")
    child.sendintr()
    child.expect(pexpect.EOF)
    assert child.wait() == 130


TWO_EXECUTORS = """
import os, signal, subprocess, sys, pyspark, fdatalog
from fdatalog.backends.protocol import watcher

os.environ |= {"SPARK_HOME": pyspark.__path__[0], "SPARK_SCALA_VERSION": "2.13", "PYSPARK_PYTHON": sys.executable}
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
settings = {"driver.host": "127.0.0.1", "ui.enabled": "false", "log.level": "OFF", "sql.shuffle.partitions": "4"}
settings |= {"sql.adaptive.enabled": "false", "cores.max": "2", "scheduler.minRegisteredResourcesRatio": "1"}
settings |= {f"{who}.extraJavaOptions": "-XX:TieredStopAtLevel=1" for who in ("driver", "executor")}
builder = pyspark.sql.SparkSession.builder.master("local-cluster[2,1,1024]")
spark = builder.config(map={f"spark.{key}": value for key, value in settings.items()}).getOrCreate()

def executors():
    java = spark._jvm.ProcessHandle.current().pid()
    listed = subprocess.run(["ps", "-ww", "-o", "pid=,args=", "--ppid", str(java)], capture_output=True, text=True)
    return [int(line.split()[0]) for line in listed.stdout.splitlines() if "CoarseGrainedExecutorBackend" in line]

def lose_one(news):
    if "round 2:" in news:
        os.kill(executors()[0], signal.SIGKILL)

kb = fdatalog.loads(":- input(e/2). p(X, Y) :- e(X, Y). p(X, Z) :- @prod(p(X, Y), e(Y, Z)).", backend=spark)
kb.add_facts("e", [(n // 3, n + 1, 0.5) for n in range(120)], degree=2)
right = [(n + 1, 0.5 ** (1 + (n >= 3) + (n >= 12) + (n >= 39))) for n in range(120)]

def outcome(disturb):
    watcher.set(disturb)
    try:
        return "right" if kb.query("p(0, Y)").to_rows() == right else "wrong"
    except fdatalog.EngineError as error:
        return "lost" if "lost an executor" in str(error) else str(error)

print(outcome(None), len(executors()), outcome(lose_one), outcome(None))
spark.sparkContext.setCheckpointDir(os.getcwd())
print(outcome(lose_one), [name for _, folders, _ in os.walk(".") for name in folders if "rdd-" in name])
spark.stop()
"""


@pytest.mark.spark
def test_two_executors_and_the_loss_of_one(tmp_path):
    assert python(TWO_EXECUTORS, 600, cwd=tmp_path).split() in (
        ["right", "2", second, "right", "right", "[]"] for second in ("lost", "right")
    )
