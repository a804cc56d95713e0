"""The psolearn command."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

FIRST_LESSON = "00-start-here.ipynb"
OWN_FOLDER = "psolearn-course"

_PACKAGE = Path(__file__).parent
_INSTALLED = (_PACKAGE / "notebooks").is_dir()
COURSE = _PACKAGE / "notebooks" if _INSTALLED else _PACKAGE.parent / "notebooks"


def copy_course(folder: Path) -> None:
    """Write the lessons that `folder` lacks. A file that is there may hold a learner's work."""
    written, kept = 0, []
    folder.mkdir(parents=True, exist_ok=True)
    for source in sorted([*COURSE.glob("*.ipynb"), *COURSE.glob("images/*")]):
        name = source.relative_to(COURSE)
        target = folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            file = target.open("xb")
        except FileExistsError:
            kept.append(name)
            continue
        try:
            with file:
                file.write(source.read_bytes())
        except BaseException:
            target.unlink()  # half a lesson would be kept for ever
            raise
        written += 1
    print(f"Wrote {written} files to {folder.resolve()}")
    if kept:
        print(f"Kept {len(kept)} that were already there: {', '.join(map(str, kept))}")


def _chooses_folder(flags: Sequence[str]) -> bool:
    return any(flag.startswith(("--notebook-dir", "--ServerApp.root_dir")) for flag in flags)


def lab_arguments(folder: Path, flags: Sequence[str]) -> list[str]:
    """Jupyter's token and its loopback address stay as they are; the caller's flags win."""
    given = {flag.split("=")[0] for flag in flags}
    arguments = []
    if not _chooses_folder(flags):
        arguments.append(f"--ServerApp.root_dir={folder.resolve()}")
        if "--LabApp.default_url" not in given:
            arguments.append(f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        arguments.append("--allow-root")  # in a container, root is often the only user
    return [*arguments, *flags]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="psolearn",
        usage="psolearn [JupyterLab's flags]\n       psolearn {copy,export} DIR",
        description="Open the course in JupyterLab. Flags such as --no-browser and --port 9000 "
        "go to JupyterLab.",
    )
    commands = parser.add_subparsers(dest="command", prog="psolearn", required=True)
    for name, purpose in {
        "copy": "write the lessons to a folder, overwriting nothing",
        "export": "write the lessons as HTML pages, for reading with no kernel",
    }.items():
        commands.add_parser(name, help=purpose).add_argument("folder", metavar="DIR", type=Path)
    return parser


@contextmanager
def _writing(folder: Path) -> Iterator[Path]:
    try:
        yield folder.expanduser()
    except OSError as error:
        sys.exit(f"psolearn: cannot write to {folder}: {error.strerror}. Choose another folder.")


def main(argv: Sequence[str] | None = None) -> None:
    words = list(sys.argv[1:] if argv is None else argv)
    if words and (not words[0].startswith("-") or words[0] in ("-h", "--help")):
        asked = _parser().parse_args(words)
        with _writing(asked.folder) as folder:
            if asked.command == "copy":
                copy_course(folder)
            else:
                from ._export import export

                export(COURSE, folder)
        return

    from jupyterlab.labapp import LabApp

    folder = COURSE
    if _INSTALLED and not _chooses_folder(words):
        with _writing(Path(OWN_FOLDER)) as folder:
            copy_course(folder)
    LabApp.launch_instance(lab_arguments(folder, words))
