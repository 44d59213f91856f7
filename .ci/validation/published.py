"""Runs the shared runner `documents` for several languages, and prints each line after its language.

usage: published.py TOOLS DTD_PROGRAM FOLDER LANGUAGE...

Most of the runner's time goes into asking expat and xmllint about the same changed copies for each
language, and into compiling the same XSD for each document of a family. Here it gets each of those
answers once. Nothing that `dtd` or Jing says is remembered.
"""

import contextlib
import io
import pickle
import runpy
import sys
from collections.abc import Callable
from pathlib import Path

sys.dont_write_bytecode = True
TOOLS, PROGRAM, FOLDER, *LANGUAGES = sys.argv[1:]
sys.path.insert(0, TOOLS)
import records  # noqa: E402
import trees  # noqa: E402


def remembering(function: Callable, key_of: Callable) -> Callable:
    """`function`, called once for each key. A call whose key is `None` is always made."""
    answers: dict[object, bytes] = {}

    def call(*arguments, **named):
        if (key := key_of(*arguments)) is None:
            return function(*arguments, **named)
        if key not in answers:
            answers[key] = pickle.dumps(function(*arguments, **named))
        return pickle.loads(answers[key])

    return call


def document_key(path: Path, catalog: Path) -> object:
    return path.name, path.read_bytes(), catalog


def compiling_key(*command: object) -> object:
    if "--schema" not in command:
        return None
    folder = Path(command[command.index("--schema") + 1]).parent
    return tuple((path.name, path.read_bytes()) for path in sorted(folder.iterdir()))


trees.read = remembering(trees.read, document_key)
records.valid_to_xmllint = remembering(records.valid_to_xmllint, document_key)
records.run = remembering(records.run, compiling_key)
for language in LANGUAGES:
    sys.argv[1:] = [PROGRAM, language, FOLDER]
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        runpy.run_path(f"{TOOLS}/documents")
    for line in printed.getvalue().splitlines():
        print(f"{language}: {line}", flush=True)
