"""Runs the manual's commands, and follows its links. docs/dev/development.md has the rules."""
import os
import re
import subprocess
import unittest
from pathlib import Path

from scripts_test import PROGRAM, ROOT, ScriptTest

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md")), ROOT / "examples/README.md",
         ROOT / "perf/README.md"]
BLOCK = re.compile(r"(?ms)^```(\w*)\n(.*?)^```$")
CALL = re.compile(r"(for .*; do )?(domp|build/domp|tools/run) ")
PLACEHOLDER = re.compile(r"\b(FILE|DATA|URL|IDS)\b")


def commands_of(page):
    """Each command, with the lines that its output must have."""
    text = page.read_text(encoding="utf-8")
    blocks = [*BLOCK.findall(text), ("", "")]
    if page.parent.name == "examples":
        blocks.insert(0, ("sh", "\n".join(re.findall(r"`(domp [^`]*)`", text))))
    for (kind, body), (next_kind, shown) in zip(blocks, blocks[1:]):
        lines = [line for line in body.replace("\\\n", " ").splitlines()
                 if kind == "sh" and CALL.match(line) and not PLACEHOLDER.search(line)]
        for number, line in enumerate(lines, 1):
            yield line, shown.splitlines() if next_kind == "text" and number == len(lines) else []


def needs_users_file(command, folder):
    file = re.match(r"\S+ (?:solve|evaluate|sweep|export) ([\w.]+) ", command)
    return file and not (folder / file[1]).exists()


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(ScriptTest):
    def test_each_command_works_and_prints_what_is_shown(self):
        count = 0
        for page in PAGES:
            folder = self.folder / str(page.relative_to(ROOT))
            links = {"examples": ROOT / "examples", "build/domp": PROGRAM, "tools/run": PROGRAM}
            for name, target in links.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).symlink_to(Path(target).resolve())
            for command, shown in commands_of(page):
                if not shown and needs_users_file(command, folder):
                    continue
                count += 1
                with self.subTest(page=page.name, command=command):
                    self.check(command, shown, folder)
        self.assertGreater(count, 25)

    def check(self, command, shown, folder):
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              env={**os.environ, "PATH": f"{folder}/build:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, 0, done.stdout)
        output = re.sub(" +", " ", done.stdout)
        for line in shown:
            parts = re.sub(" +", " ", line).split("...")
            self.assertRegex(output, f"(?m)^{'.*'.join(map(re.escape, parts))}$")

    def test_each_link_leads_somewhere(self):
        for page in PAGES:
            text = BLOCK.sub("", page.read_text(encoding="utf-8"))
            for link in re.findall(r'(?:\]\(|<img src=")(?!https?:)([^)" ]+)', text):
                with self.subTest(page=page.name, link=link):
                    path, _, anchor = link.partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(target))


if __name__ == "__main__":
    unittest.main()
