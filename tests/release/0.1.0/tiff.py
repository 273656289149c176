"""Just enough TIFF to give the command any scene, and to read its answer without its help."""

import struct
from array import array
from pathlib import Path

from support import Scene

WIDTH, HEIGHT, BITS, COMPRESSION, PHOTOMETRIC, DESCRIPTION = 256, 257, 258, 259, 262, 270
OFFSETS, CHANNELS, ROWS, BYTES, EXTRA_SAMPLES, SAMPLE_FORMAT = 273, 277, 278, 279, 338, 339
TEXT, SHORT, LONG = 2, 3, 4
UNSIGNED, SIGNED, FLOAT = 1, 2, 3


def write(path, scene, description="", alpha=0):
    """`alpha` says what a fourth channel is: 0 nothing, 1 premultiplied, 2 straight."""
    size = len(scene.samples) * scene.samples.itemsize // scene.depth
    text = description.encode() + b"\0"
    data = scene.samples.tobytes() + text
    data += b"\0" * (len(data) % 2)
    content = b"II*\0" + struct.pack("<I", 8 + len(data)) + data
    for page in range(scene.depth):
        shorts = {
            WIDTH: scene.width,
            HEIGHT: scene.height,
            BITS: 8 * scene.samples.itemsize,
            PHOTOMETRIC: 2 if scene.channels >= 3 else 1,
            CHANNELS: scene.channels,
            ROWS: scene.height,
            SAMPLE_FORMAT: FLOAT if scene.samples.typecode in "fd" else UNSIGNED,
        } | ({EXTRA_SAMPLES: alpha} if scene.channels == 4 else {})
        entries = [(tag, SHORT, 1, value) for tag, value in shorts.items()]
        entries += [(OFFSETS, LONG, 1, 8 + page * size), (BYTES, LONG, 1, size)]
        if description and page == 0:
            entries.append((DESCRIPTION, TEXT, len(text), 8 + scene.depth * size))
        content += struct.pack("<H", len(entries))
        content += b"".join(struct.pack("<HHII", *entry) for entry in sorted(entries))
        content += struct.pack("<I", len(content) + 4 if page + 1 < scene.depth else 0)
    Path(path).write_bytes(content)
    return path


def pages(path):
    """The integer tags of each page of a little-endian file."""
    content = Path(path).read_bytes()
    offset = struct.unpack_from("<I", content, 4)[0]
    while offset:
        count = struct.unpack_from("<H", content, offset)[0]
        tags = {}
        for entry in range(offset + 2, offset + 2 + 12 * count, 12):
            tag, kind, length, pointer = struct.unpack_from("<HHII", content, entry)
            if kind in (SHORT, LONG):
                layout = struct.Struct(f"<{length}{'H' if kind == SHORT else 'I'}")
                tags[tag] = layout.unpack_from(content, pointer if layout.size > 4 else entry + 8)
        yield tags
        offset = struct.unpack_from("<I", content, offset + 2 + 12 * count)[0]


def sample_type(tags):
    kind = {UNSIGNED: "uint", SIGNED: "int", FLOAT: "float"}[tags.get(SAMPLE_FORMAT, [UNSIGNED])[0]]
    return f"{kind}{tags[BITS][0]}"


def read(path):
    """Uncompressed, interleaved strips."""
    content, all_pages = Path(path).read_bytes(), list(pages(path))
    strips = [strip for tags in all_pages for strip in zip(tags[OFFSETS], tags[BYTES], strict=True)]
    data = b"".join(content[start : start + size] for start, size in strips)
    first = all_pages[0]
    name = sample_type(first)
    if name == "float16":
        samples = array("f", struct.unpack(f"<{len(data) // 2}e", data))
    else:
        integers = {"int8": "b", "int16": "h", "int32": "i"}
        integers |= {f"u{name}": code.upper() for name, code in integers.items()}
        samples = array((integers | {"float32": "f", "float64": "d"})[name], data)
    return Scene(first[WIDTH][0], first[HEIGHT][0], first[CHANNELS][0], len(all_pages), samples)
