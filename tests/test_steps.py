"""Each job's own process."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from prefmoead.pipeline.jobs import WriteReadings
from prefmoead.pipeline.steps import JobFailed, perform


@pytest.mark.slow
def test_jobs_that_end_together_each_keep_their_own_outcome(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("results").mkdir()

    def succeeds(k):
        summaries = [] if k % 10 else [Path("absent.json")]
        job = WriteReadings(summaries=summaries, claims_file=Path(f"{k}.csv"), verdicts_file=Path(f"{k}-values.csv"))
        try:
            perform(job, Path(f"{k}.log"))
        except JobFailed:
            return False
        return True

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(succeeds, range(80))) == [bool(k % 10) for k in range(80)]
    assert "Cause: FileNotFoundError" in Path("0.log").read_text()
