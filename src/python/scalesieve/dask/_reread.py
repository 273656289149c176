"""Reads an array a second time, so that it need not wait in memory while it is measured.

Dask keeps a chunk until every task that needs it has run, and no block can be filtered before the
last one is measured. So a measurement gets its own copy of the tasks that make the array.
`dask.graph_manipulation.clone` has that job, but Dask 2025.1's cannot copy a rechunking.

Dask then measures first, as that is the longest path. Making the filter's reading depend on the
measurement would be worse: with no roots to steer by, Dask reads all of one image before the next.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

from dask._task_spec import Alias, DataNode, Task, TaskRef, convert_legacy_graph
from dask.array.core import Array
from dask.base import tokenize
from dask.core import flatten
from dask.highlevelgraph import HighLevelGraph
from dask.typing import Key
from dask.utils import key_split

from ._blocks import scalesieve_filter


def _is_repeated(key: Key, task: Any) -> bool:
    """Not data, nor a model, which is costly, nor a cluster's shuffle, which delivers only once."""
    if task is None or isinstance(task, DataNode) or scalesieve_filter.__name__ in key_split(key):
        return False
    return not any(key_split(needed) == "shuffle-barrier" for needed in task.dependencies)


def _repeat(task: Any, needed: Sequence[Key], *values: object) -> object:
    return task(dict(zip(needed, values, strict=True)))


def reread(array: Array, purpose: str) -> Array:
    """The same array from tasks of its own, which only readings for the same purpose share."""
    outputs = list(flatten(array.__dask_keys__()))
    tasks = convert_legacy_graph(dict(array.dask.cull(set(outputs))))
    repeated: set[Key] = set()
    shared: set[Key] = set()
    pending = list(outputs)
    while pending:
        key = pending.pop()
        if not _is_repeated(key, tasks.get(key)):
            shared.add(key)
        elif key not in repeated:
            repeated.add(key)
            pending.extend(tasks[key].dependencies)
    if not repeated:
        return array
    token = tokenize(purpose)

    def renamed(key: Any) -> Any:
        return (f"{key[0]}-{token}", *key[1:]) if isinstance(key, tuple) else f"{key}-{token}"

    layer: dict[Key, Any] = {renamed(key): Alias(renamed(key), key) for key in outputs}
    for key in repeated:
        needed = sorted(tasks[key].dependencies, key=str)
        layer[renamed(key)] = Task(
            renamed(key),
            partial(_repeat, tasks[key], needed),
            *(TaskRef(renamed(each) if each in repeated else each) for each in needed),
            _data_producer=tasks[key].data_producer,
        )
    # Only the layers that are named as dependencies keep their keys when Dask fuses layers.
    layers = array.dask.layers
    owners = {name for name in layers if not shared.isdisjoint(layers[name].get_output_keys())}
    below = array.dask.cull_layers(owners)
    name = renamed(array.name)
    graph = HighLevelGraph({**below.layers, name: layer}, {**below.dependencies, name: owners})
    return Array(graph, name, array.chunks, meta=array)
