"""Writes a tree of nodes as binary glTF."""

import json
import struct
from collections.abc import Callable, Sequence
from pathlib import Path

from shapes import Node, Triangles

Json = dict[str, object]
FLOAT = 5126
UNSIGNED_SHORT = 5123
HEADER_BYTES = 12
KEYS = 48
MATERIALS: dict[str, Json] = {
    "matte": {"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.85}},
    "gloss": {"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.35}},
    "metal": {"pbrMetallicRoughness": {"metallicFactor": 0.7, "roughnessFactor": 0.4}},
    "glow": {"extensions": {"KHR_materials_unlit": {}}},
}


class Writer:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.binary = bytearray()
        self.lists: dict[str, list[Json]] = {
            name: [] for name in ("nodes", "meshes", "accessors", "bufferViews", "skins", "lights")
        }
        self.indices: dict[int, int] = {}
        self.samplers: list[Json] = []
        self.channels: list[Json] = []

    def append(self, name: str, entry: Json) -> int:
        self.lists[name].append(entry)
        return len(self.lists[name]) - 1

    def accessor(self, rows: Sequence[Sequence[float]], component: int = FLOAT, extra: Json | None = None) -> int:
        flat = [value if component == FLOAT else round(value) for row in rows for value in row]
        data = struct.pack(f"<{len(flat)}{'f' if component == FLOAT else 'H'}", *flat)
        view = self.append("bufferViews", {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data + bytes(-len(data) % 4)
        kind = {1: "SCALAR", 16: "MAT4"}.get(len(rows[0]), f"VEC{len(rows[0])}")
        return self.append(
            "accessors",
            {"bufferView": view, "componentType": component, "count": len(rows), "type": kind, **(extra or {})},
        )

    def bounded(self, rows: Sequence[Sequence[float]]) -> int:
        columns = [struct.unpack(f"{len(column)}f", struct.pack(f"{len(column)}f", *column)) for column in zip(*rows)]
        return self.accessor(
            rows, extra={"min": [min(column) for column in columns], "max": [max(column) for column in columns]}
        )

    def primitive(self, material: str, mesh: Triangles) -> Json:
        colors = [[min(1, max(0, value)) * 65535 for value in (*color, 1)] for color in mesh.colors]
        attributes = {
            "POSITION": self.bounded(mesh.positions),
            "NORMAL": self.accessor([normal if any(normal) else (0, 1, 0) for normal in mesh.normals]),
            "COLOR_0": self.accessor(colors, UNSIGNED_SHORT, {"normalized": True}),
        }
        if mesh.weights:
            padded = [[*weights, *[(0, 0.0)] * (4 - len(weights))] for weights in mesh.weights]
            attributes["JOINTS_0"] = self.accessor(
                [[joint if weight else 0 for joint, weight in weights] for weights in padded], UNSIGNED_SHORT
            )
            attributes["WEIGHTS_0"] = self.accessor([[weight for _, weight in weights] for weights in padded])
        return {
            "attributes": attributes,
            "indices": self.accessor([[index] for index in mesh.indices], UNSIGNED_SHORT),
            "material": list(MATERIALS).index(material),
        }

    def node(self, node: Node) -> int:
        entry: Json = {"translation": node.travel(0) if node.travel else node.position}
        index = self.append("nodes", entry)
        self.indices[id(node)] = index
        if node.name:
            entry["name"] = node.name
        if node.light:
            light = self.append("lights", {"type": "point", **dict(zip(("color", "intensity", "range"), node.light))})
            entry["extensions"] = {"KHR_lights_punctual": {"light": light}}
        if node.spin:
            entry["rotation"] = node.spin(0)
        if node.by_material:
            primitives = [self.primitive(material, mesh) for material, mesh in node.by_material.items()]
            entry["mesh"] = self.append("meshes", {"primitives": primitives})
        if node.children:
            entry["children"] = [self.node(child) for child in node.children]
        if node.joints:
            entry["skin"] = self.skin(node)
        if node.spin:
            self.animate(index, "rotation", node.spin)
        if node.travel:
            self.animate(index, "translation", node.travel)
        return index

    def skin(self, node: Node) -> int:
        """Joints are bound unrotated, so each inverse bind matrix is a translation."""
        matrices = [[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1] for _, (x, y, z) in node.joints]
        joints = [self.indices[id(joint)] for joint, _ in node.joints]
        return self.append("skins", {"joints": joints, "inverseBindMatrices": self.accessor(matrices)})

    def animate(self, node_index: int, path: str, motion: Callable[[float], Sequence[float]]) -> None:
        """Samples a motion at evenly spaced keyframes."""
        times = self.bounded([[self.seconds * key / KEYS] for key in range(KEYS + 1)])
        values = self.accessor([motion(key / KEYS) for key in range(KEYS + 1)])
        self.channels.append({"sampler": len(self.samplers), "target": {"node": node_index, "path": path}})
        self.samplers.append({"input": times, "output": values})


def write(path: Path, root: Node, seconds: float) -> None:
    writer = Writer(seconds)
    writer.node(root)
    lights = writer.lists.pop("lights")
    document: Json = {
        "asset": {"version": "2.0", "generator": "Oriel's scripts/models"},
        "extensionsUsed": ["KHR_materials_unlit", *(["KHR_lights_punctual"] if lights else [])],
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "materials": [dict(material, name=name) for name, material in MATERIALS.items()],
        "buffers": [{"byteLength": len(writer.binary)}],
        **{name: entries for name, entries in writer.lists.items() if entries},
    }
    if lights:
        document["extensions"] = {"KHR_lights_punctual": {"lights": lights}}
    if writer.channels:
        document["animations"] = [{"name": "Idle", "samplers": writer.samplers, "channels": writer.channels}]
    text = json.dumps(document, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    json_chunk = struct.pack("<I4s", len(text), b"JSON") + text
    binary_chunk = struct.pack("<I4s", len(writer.binary), b"BIN\0") + writer.binary
    header = struct.pack("<4sII", b"glTF", 2, HEADER_BYTES + len(json_chunk) + len(binary_chunk))
    path.write_bytes(header + json_chunk + binary_chunk)
