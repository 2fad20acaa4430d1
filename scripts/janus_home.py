"""Lets a bare `import janus_swi` work in .venv when an older swipl is first on PATH.

janus would take that swipl's home and abort the process. fdatalog guards its own import; setup.sh installs this
hook so that code which imports janus itself is guarded too.
"""

import os
import sys


class _Finder:
    def find_spec(self, name, path=None, target=None):
        if name != "janus_swi":
            return None
        from importlib.machinery import PathFinder

        spec = PathFinder.find_spec(name, path)
        if spec is not None:
            spec.loader.exec_module = _with_home(spec.loader.exec_module)
        return spec


def _with_home(execute):
    def run(module):
        home = os.path.realpath(os.path.join(sys.prefix, "bin", "swipl"))
        while not os.path.exists(os.path.join(home, "boot.prc")) and home != os.path.dirname(home):
            home = os.path.dirname(home)
        if "SWI_HOME_DIR" in os.environ or home == os.path.dirname(home):
            return execute(module)
        os.environ["SWI_HOME_DIR"] = home
        try:
            return execute(module)
        finally:
            del os.environ["SWI_HOME_DIR"]  # left set, it would kill any other swipl that this process starts

    return run


sys.meta_path.insert(0, _Finder())
