"""Builds the Python package's extension with the project's own CMake files. pyproject.toml has the rest."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        module = Path(self.get_ext_fullpath(extension.name)).resolve()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        # Each install may come from another environment, so nothing that CMake found earlier is kept.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        try:
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DCMAKE_BUILD_TYPE=Release",
                            "-DDOMP_BUILD_PYTHON=ON", "-DDOMP_BUILD_TESTS=OFF", "-DDOMP_INSTALL=OFF",
                            "-DDOMP_UNITY_BUILD=ON", "-DDOMP_WARNINGS_AS_ERRORS=OFF",
                            f"-DPython_EXECUTABLE={sys.executable}",
                            f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"], check=True)
        except (OSError, subprocess.CalledProcessError):
            sys.exit("domp needs CMake, a C++20 compiler and some libraries; docs/guide/python.md lists them")
        subprocess.run(["cmake", "--build", folder, "--target", "domp_python", "-j", jobs], check=True)
        module.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python" / module.name), str(module))


# CMake's own build takes the folder "build".
setup(version=re.findall(r"project\(domp VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0],
      ext_modules=[Extension("domp._core", [])], cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
