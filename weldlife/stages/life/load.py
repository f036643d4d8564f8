"""The `load` of a life entry: a constant amplitude, blocks or a measured history."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Floats, Value
from life.counting import Residue, count_history, count_worse_face, misses_cycles
from life.loading import Block, Cycle, Spectrum, block_spectrum, check_cycle
from weldlife.files.sheets import Dimension, Quantity, SheetSource

MEMBRANE = Quantity(
    "stress",
    Dimension.STRESS,
    ("membrane", "membrane stress", "nominal stress", "sigma", "sigma_m", "σ", "s", "응력"),
    default_unit="MPa",
)
BENDING = Quantity("bending", Dimension.STRESS, ("bending stress", "sigma_b"), default_unit="MPa")
TIME = Quantity("time")


class HistoryFile(SheetSource):
    """A column of membrane `stress`, of `bending` stress, or both, in the order of time."""

    scale: float = Field(1.0, description="A factor on every value, as for a normalised sequence")
    offset: float = Field(0.0, description="Static membrane stress added after scaling, MPa")

    @model_validator(mode="after")
    def _known_columns(self) -> Self:
        self.check_names(MEMBRANE, BENDING)
        return self

    def stresses(self) -> tuple[Floats, Floats, tuple[str, ...]]:
        """Membrane stress, bending stress and the reader's warnings."""
        sheet = self.read()
        if not sheet.has(BENDING):
            sheet = sheet.in_order(MEMBRANE)
        none = np.zeros(len(sheet))
        bending = sheet.numbers(BENDING) if sheet.has(BENDING) else none
        only_bending = sheet.has(BENDING) and not sheet.has(MEMBRANE)
        membrane = none if only_bending else sheet.numbers(MEMBRANE)
        warnings = sheet.warnings
        if unused := [
            n
            for n in sheet.remaining(MEMBRANE, BENDING, TIME, numeric=True)
            if sheet.headers[n - 1]
        ]:
            names = ", ".join(repr(sheet.headers[n - 1]) for n in unused[:5])
            warnings += (f"{sheet.name}: {names} was read as neither stress nor bending",)
        return self.scale * membrane + self.offset, self.scale * bending, warnings


class Load(Value):
    """Nominal stress that repeats until failure. Load interaction is not modelled."""

    stress_range: float = Field(
        0.0, ge=0, description=Cycle.model_fields["stress_range"].description
    )
    bending_range: float = Field(0.0, description=Cycle.model_fields["bending_range"].description)
    ratio: float = Field(0.0, description=Cycle.model_fields["ratio"].description)
    blocks: tuple[Block, ...] | None = Field(
        None, min_length=1, max_length=10_000, description="Blocks of equal cycles, in order"
    )
    history: HistoryFile | tuple[float, ...] | None = Field(
        None, description="A file of stresses against time, or a list of membrane stresses in MPa"
    )
    residue: Residue = Field(
        "closed",
        description="How a history's unpaired ranges count: closed joins its end to its start, "
        "as repeating it does; half_cycles counts each as a half",
    )

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        constant = bool(self.stress_range or self.bending_range)
        if [constant, self.blocks is not None, self.history is not None].count(True) != 1:
            raise ValueError(
                "needs one of: a stress_range or bending_range above zero, blocks, or a history"
            )
        if constant:
            check_cycle(self.stress_range, self.bending_range, self.ratio)
        elif self.ratio:
            raise ValueError("ratio is for a constant amplitude; give each block its own")
        if self.history == ():
            raise ValueError("history is empty")
        return self

    def _cycle(self) -> Cycle:
        keys = self.model_dump(include=set(Cycle.model_fields))
        return Cycle(**keys)

    def read(self, either_face: bool = False) -> tuple[Spectrum, list[str]]:
        """The spectrum, and any doubts about it. A history's file is read and counted here.

        `either_face` is for a crack that reaches both faces of the plate.
        """
        warnings: list[str] = []
        if self.blocks:
            spectrum = block_spectrum(self.blocks)
        elif isinstance(self.history, HistoryFile):
            membrane, bending, of_reader = self.history.stresses()
            count = count_worse_face if either_face else count_history
            spectrum = count(membrane, bending, self.residue)
            warnings += of_reader
            if not either_face and misses_cycles(spectrum, membrane, bending, self.residue):
                warnings.append(
                    "the history is counted on membrane plus bending stress, and some of its "
                    "cycles cancel there. They still load a deep crack and the other face, so the "
                    "life may be too long; assess the membrane stress alone and that face too"
                )
        elif self.history:
            spectrum = count_history(np.array(self.history), residue=self.residue)
        else:
            spectrum = self._cycle().spectrum()

        largest = max(spectrum.ranges.max(), np.ptp(spectrum.membrane, axis=1).max())
        if spectrum.cycles == 0:
            warnings.append("the history is flat, so it has no cycles; check its column")
        elif not 2 < largest < 3000:
            remedy = "give the history its scale or units" if self.history else "give it in MPa"
            warnings.append(f"the largest stress range is {largest:g} MPa; if it is not, {remedy}")
        if self.history and 0 < spectrum.cycles <= 1:
            warnings.append(f"the history holds only {spectrum.cycles:g} cycle")
        return spectrum, warnings
