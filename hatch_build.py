"""Compiles the library of `coordcheck/compiled` into the wheel."""

import runpy
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileLibrary(BuildHookInterface):
    def _builder(self) -> dict[str, Any]:
        return runpy.run_path(str(Path(self.root, "coordcheck", "compiled", "build.py")))

    def dependencies(self) -> list[str]:
        """A machine with no C compiler that works gets Zig's, as a package, for this build alone."""
        builder = self._builder()
        try:
            builder["build"]()
        except builder["BuildError"]:
            return ["ziglang>=0.13"]
        return []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = self._builder()["build"]()
        if version == "editable":
            return
        build_data["artifacts"].append(f"/{library.relative_to(Path(self.root).resolve()).as_posix()}")
        # The library is for one platform, but for any version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
