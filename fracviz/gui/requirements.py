"""What to do when the window cannot open. This module must load where Qt does not."""

import os
import sys

_WITHOUT_A_WINDOW = (
    "`fracviz solve`, `fracviz export` and the other commands work without one; see `fracviz --help`."
)
_DEBIAN = (
    "libegl1 libgl1 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 "
    "libxcb-keysyms1 libxcb-shape0"
)
_FEDORA = "mesa-libEGL mesa-libGL fontconfig libxkbcommon-x11 xcb-util-cursor xcb-util-wm xcb-util-keysyms"


def lacks_display() -> bool:
    needs_server = sys.platform not in ("win32", "darwin")
    return needs_server and not any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    )


def no_display() -> str:
    return f"fracviz: there is no display for a window. Start it from a desktop, or through `ssh -X`.\n{_WITHOUT_A_WINDOW}"


def cannot_start(complaint: str) -> str:
    """`complaint` is what Qt or the loader said."""
    if "could not connect to display" in complaint:
        return f"fracviz: the display {os.environ.get('DISPLAY', '')} does not answer. Check DISPLAY.\n{_WITHOUT_A_WINDOW}"
    remedy = (
        f"A system library is probably missing. Install Qt's:\n  Debian, Ubuntu: sudo apt install {_DEBIAN}\n"
        f"  Fedora: sudo dnf install {_FEDORA}"
        if sys.platform.startswith("linux")
        else "Reinstall it: pip install --force-reinstall PySide6-Essentials"
    )
    return f"fracviz: Qt cannot open a window ({complaint.splitlines()[0]}).\n{remedy}\n{_WITHOUT_A_WINDOW}"
