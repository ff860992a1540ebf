"""Puts the binary into the wheel.

It is built for this machine, unless GOOS and GOARCH name another. DOCCLUSTER_PREBUILT may name a folder that already
has the binary and its notices.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The binary is static, so one serves every Linux. Go sets the oldest macOS.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_13_0_x86_64",
    "darwin/arm64": "macosx_13_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


class BinaryHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # The package then runs from the checkout, where "make build" puts the binary.
            self.build(Path(self.root, "bin"))
            return
        self.scratch = tempfile.mkdtemp()
        folder = Path(os.environ.get("DOCCLUSTER_PREBUILT") or self.build(Path(self.scratch)))
        for path in [*folder.glob("doccluster*"), *folder.glob("NOTICES")]:
            build_data["force_include"][str(path)] = f"doccluster/bin/{path.name}"

        target = "/".join(self.go("env", "GOOS", "GOARCH").split())
        build_data["pure_python"] = False
        if target in PLATFORM_TAGS:
            build_data["tag"] = f"py3-none-{PLATFORM_TAGS[target]}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            shutil.rmtree(self.scratch)

    def build(self, folder: Path) -> Path:
        flags = f"-s -w -X main.version={self.metadata.version}"
        self.go(
            "build", "-trimpath", "-buildvcs=false", "-ldflags", flags, "-o", f"{folder}{os.sep}", "./cmd/doccluster"
        )
        return folder

    def go(self, *args: str) -> str:
        environment = {**os.environ, "CGO_ENABLED": "0"}
        environment.pop("GOROOT", None)  # It would be that of another toolchain.
        return subprocess.check_output(["go", *args], cwd=self.root, env=environment, text=True)
