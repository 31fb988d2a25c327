"""The set-up behind ./run: system libraries, the virtual environment and its packages. Standard library only."""

import ctypes.util
import fcntl
import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"

PDF_LIBRARIES = ("pango-1.0", "pangoft2-1.0", "harfbuzz-subset")
PDF_INSTALLERS = {
    "apt-get": "apt-get update -qq && apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "dnf install -y pango harfbuzz",
    "pacman": "pacman -S --noconfirm --needed pango",
    "apk": "apk add pango harfbuzz-subset",
    "brew": "brew install pango",
}


def install_system_packages(command: str, purpose: str) -> bool:
    """Run the installer if that needs no password, and otherwise tell the user what to type."""
    prefix = [] if os.geteuid() == 0 or command.startswith("brew") else ["sudo", "-n"]
    if not prefix or shutil.which("sudo"):
        print(f"Installing {purpose}...", flush=True)
        quiet = ["env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", command]
        if subprocess.run([*prefix, *quiet], stdin=subprocess.DEVNULL).returncode == 0:
            return True
    typed = f"sudo sh -c '{command}'" if prefix else command
    print(f"\nCould not install {purpose}. Please run:\n\n    {typed}\n", flush=True)
    return False


def ensure_pdf_libraries() -> None:
    """Only PDFs need them, so the set-up goes on when they cannot be installed."""
    if all(ctypes.util.find_library(name) for name in PDF_LIBRARIES):
        return
    for manager, command in PDF_INSTALLERS.items():
        if shutil.which(manager):
            install_system_packages(command, "the libraries that draw PDFs")
            return
    print("PDFs need Pango and HarfBuzz. Install them with your system's package manager.")


def ensure_environment() -> None:
    if PYTHON.exists() and (VENV / "bin" / "pip").exists():
        return
    if not importlib.util.find_spec("ensurepip"):  # Debian and Ubuntu ship it apart
        command = f"apt-get update -qq && apt-get install -y -qq python3.{sys.version_info.minor}-venv"
        if not install_system_packages(command, "Python's venv module"):
            sys.exit(1)
    print("Creating the virtual environment in .venv...", flush=True)
    subprocess.run([sys.executable, "-m", "venv", "--clear", VENV], check=True)


def ensure_packages(level: str) -> None:
    """The stamp holds what was installed, so an edit elsewhere in pyproject.toml costs no call to pip."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + project["optional-dependencies"].get(level, [])
    constraints = ROOT / "constraints.txt"
    record = "\n".join([*wanted, constraints.read_text(encoding="utf-8")])
    stamp = VENV / f"ready-{level}"
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != record:
        ensure_pdf_libraries()
        print("Installing Python packages (a minute or two, once)...", flush=True)
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        install = subprocess.run([*pip, "--constraint", str(constraints), *wanted], capture_output=True, text=True)
        if install.returncode:  # pip's warnings matter only when it fails
            print(install.stdout, install.stderr, flush=True)
        install.check_returncode()
        for site_packages in VENV.glob("lib/python*/site-packages"):
            (site_packages / "radiozachet.pth").write_text(os.path.relpath(ROOT, site_packages), encoding="utf-8")
    # As pip does for an installed package: where Python may not cache bytecode, every command would compile it anew.
    subprocess.run([PYTHON, "-m", "compileall", "-qq", *(ROOT / name for name in ("judging", "contests", "portal"))])
    stamp.write_text(record, encoding="utf-8")


def main(level: str) -> None:
    with Path(__file__).open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # several ./run may start at once
        try:
            ensure_environment()
            ensure_packages(level)
        except subprocess.CalledProcessError:
            sys.exit("The set-up failed; the cause is above. Put it right and start ./run again.")


if __name__ == "__main__":
    main(sys.argv[1])
