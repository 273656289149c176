"""What is done to one block, given what has been measured on the whole array."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._arrays import float_type
from .._layers import convert
from .._options import IMAGE_OPTIONS
from .._run import run_model
from . import _domain
from ._blocks import Block
from ._summary import Summary

_IMAGES = ("image", *IMAGE_OPTIONS)


def _source_of_toe(name: str) -> str:
    return "guide_toe" if name == "guide" else "image_toe"


@dataclass(frozen=True)
class BlockFilter:
    """Its methods take blocks by name, with their channels last.

    Those are `image`, and perhaps `guide` and `initial`; and as summaries, perhaps `image_toe` and
    `guide_toe` (of the samples), `levels` (of the guide as the model sees it) and `base_mean`.
    """

    model: str
    #: Every option of the model but the images, and `threads`.
    options: dict[str, Any]

    @property
    def alpha(self) -> str:
        return str(self.options["alpha"])

    @property
    def compresses(self) -> bool:
        return bool(self.options.get("compression", 1) != 1)

    def visible_pixels(self, name: str, **blocks: Block) -> Block:
        """What the library measures of one of the images."""
        pixels = self._colours(name, blocks)
        if self.alpha != "none":
            pixels = pixels[blocks["image"][..., -1] > 0]
        toe = blocks.get(_source_of_toe(name))
        return pixels if toe is None else _domain.to_log(pixels, toe)

    def run_plain(self, dtype: Any, **blocks: Block) -> Block:
        """The library's own result."""
        return self._run(self.model, self.options, blocks, dtype)

    def base(self, **blocks: Block) -> Block:
        """The base layer that `enhance` compresses, in the model's domain."""
        return self._base(self._enter(blocks), blocks)

    def result(self, dtype: Any, **blocks: Block) -> Block:
        if not self.compresses and not self.options.get("log"):
            return self.run_plain(dtype, **blocks)
        images = self._enter(blocks)
        if self.compresses:
            gains = self.options["amount"], self.options["compression"]
            base = self._base(images, blocks)
            result = _domain.enhance(images["image"], base, blocks["base_mean"], *gains)
        else:
            result = self._run(self.model, self._inner_options(blocks), blocks | images, None)
        if "image_toe" in blocks:
            result = _domain.from_log(result, blocks["image_toe"])
        if self.alpha != "none":
            result = _domain.restore_hidden(result, blocks["image"], self.alpha)
        return convert(result, channel_axis=-1, dtype=dtype, threads=1)

    def _colours(self, name: str, blocks: dict[str, Block]) -> Block:
        colours = blocks[name]
        if name == "image" and self.alpha != "none":
            colours = colours[..., :-1]
        if name in ("image", "initial"):
            colours = _domain.straighten(colours, blocks["image"], self.alpha)
        return colours

    def _enter(self, blocks: dict[str, Block]) -> dict[str, Block]:
        scale = {name: self.options[name] for name in ("sigma", "spacing", "threads")}
        images = {name: self._colours(name, blocks) for name in _IMAGES if name in blocks}
        for name in images:
            if self.alpha != "none":
                images[name] = _domain.fill_hidden(images[name], blocks["image"], **scale)
            if self.options["log"]:
                images[name] = _domain.to_log(images[name], blocks[_source_of_toe(name)])
        return images

    def _inner_options(self, blocks: dict[str, Block]) -> dict[str, Any]:
        options = self.options | {"log": False, "alpha": "none"}
        if options["precision"] == "automatic":
            options["precision"] = float_type(blocks["image"].dtype)
        return options

    def _base(self, images: dict[str, Block], blocks: dict[str, Block]) -> Block:
        options = self._inner_options(blocks)
        del options["amount"], options["compression"]
        return self._run(options.pop("filter"), options, blocks | images, np.float64)

    @staticmethod
    def _run(model: str, options: dict[str, Any], blocks: dict[str, Block], dtype: Any) -> Block:
        options = options | {name: blocks[name] for name in _IMAGES if name in blocks}
        if "levels" in blocks:
            whole = Summary.of(blocks["levels"]).statistics()
            options["range"] = options["range"] or whole.range()
            if "contrast" in options:
                options["contrast"] = options["contrast"] or whole.contrast(options["range"])
        return run_model(model, options.pop("image"), channel_axis=-1, dtype=dtype, **options)
