"""Everything that a user can say about a plan. Each field is a keyword of `plan` and a flag of the command."""

from dataclasses import KW_ONLY
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, FiniteFloat

from ..parts.settings import NonNegative, Positive, settings
from .tables.times import DateOrder
from .tables.units import FlowUnit, LevelUnit, StorageUnit, TimeUnit

Method = Literal["exact", "pwa", "pmoead"]
ColumnName = Annotated[str, BeforeValidator(str)]  # a header, or a number from 1
Moment = Annotated[str, BeforeValidator(str)]  # a date with or without a time, or an elapsed time


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


@settings
class Request:
    """Levels are in the storage table's unit and flows in the inflow table's. The manual describes each field."""

    inflow: Path
    storage: Path
    _: KW_ONLY
    initial_level: FiniteFloat
    min_level: FiniteFloat
    max_level: FiniteFloat
    max_release: Positive
    initial_release: NonNegative | None = None
    min_release: NonNegative = 0
    max_change: Positive | None = None
    decision_step: Positive | None = None
    outlet: Path | None = None
    spillway: Path | None = None
    target_level: FiniteFloat | None = None
    tolerance: Positive | None = None

    method: Method = "exact"
    points: Annotated[int, Field(ge=2, le=500)] | None = None
    evaluations: Annotated[int, Field(ge=1000, le=10**7)] = 50_000
    seed: Annotated[int, Field(ge=0)] = 1

    start: Moment | None = None
    end: Moment | None = None
    timezone: Annotated[str, BeforeValidator(str)] | None = None
    level_unit: LevelUnit | None = None
    flow_unit: FlowUnit | None = None
    storage_unit: StorageUnit | None = None
    time_unit: TimeUnit | None = None
    step: Positive | None = None
    date_order: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    allow_gaps: bool = False
    time_column: ColumnName | None = None
    inflow_column: ColumnName | None = None
    level_column: ColumnName | None = None
    storage_column: ColumnName | None = None
    outlet_level_column: ColumnName | None = None
    outlet_column: ColumnName | None = None
    spillway_level_column: ColumnName | None = None
    spillway_column: ColumnName | None = None
    inflow_sheet: str | None = None
    storage_sheet: str | None = None
    outlet_sheet: str | None = None
    spillway_sheet: str | None = None

    def __post_init__(self) -> None:
        if self.min_level >= self.max_level:
            raise ValueError(f"--min-level {self.min_level:.10g} must be below --max-level {self.max_level:.10g}")
        if self.min_release > self.max_release:
            raise ValueError(f"--min-release {self.min_release:.10g} is above --max-release {self.max_release:.10g}")
        if (self.target_level is None) != (self.tolerance is None):
            raise ValueError("--target-level and --tolerance go together")
        if self.method == "pwa" and self.target_level is None:
            raise ValueError("--method pwa steers toward a final level; give --target-level and --tolerance")
        if self.step is not None and self.time_column is not None:
            raise ValueError("give --step or --time-column, not both")

    @property
    def decimal_mark(self) -> str | None:
        return {"point": ".", "comma": ",", None: None}[self.decimal]
