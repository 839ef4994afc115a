"""From study files to runs, tables, verdicts and the report. The workflow calls `steps`."""
