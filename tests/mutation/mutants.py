"""The mutants of a module: one small change each, made by mutmut's operators."""

import re
import textwrap
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

import libcst as cst
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators

_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}
_KEYWORD = re.compile(r'"[a-zA-Z_]+"')
_WORDING = re.compile(r"\w*clause|label|text|title|CONTRACT")
_TOKEN = re.compile(r"\w+|[<>=!+*/-]=|\s+|.")
_CONTEXT = 24


@dataclass(frozen=True)
class Mutant:
    path: Path
    function: str
    # Reads `… before ⟦old → new⟧ after …`, and stays the same when lines move.
    change: str
    lines: range
    source: str

    @property
    def name(self):
        return f"{self.function}: {self.change}"


def mutants_of(path):
    source = path.read_text(encoding="utf-8")
    wrapper = MetadataWrapper(cst.parse_module(source), unsafe_skip_copy=True)
    positions = wrapper.resolve(WhitespaceInclusivePositionProvider)
    lines = source.splitlines(keepends=True)
    seen = Counter()
    for function, body in _functions(wrapper.module):
        for node in _nodes(body):
            for changed in _changes(node):
                start, end = positions[node].start, positions[node].end
                before = "".join(lines[: start.line - 1]) + lines[start.line - 1][: start.column]
                after = "".join(lines[end.line - 1 :])[end.column :]
                old, new = (
                    source[len(before) : len(source) - len(after)],
                    wrapper.module.code_for_node(changed),
                )
                if isinstance(node, cst.Match):
                    new = textwrap.indent(new, re.search(r"^( *)match", old, re.MULTILINE)[1])
                change = _described(before.rpartition("\n")[2], old, new, after.partition("\n")[0])
                seen[function, change] += 1
                change += f" #{seen[function, change]}" if seen[function, change] > 1 else ""
                yield Mutant(path, function, change, range(start.line, end.line + 1), before + new + after)


def _functions(parent, prefix=""):
    for node in parent.body:
        if isinstance(node, cst.FunctionDef):
            yield prefix + node.name.value, node.body
        elif isinstance(node, cst.ClassDef):
            yield from _functions(node.body, f"{prefix}{node.name.value}.")


def _nodes(node):
    if isinstance(node, cst.BaseParenthesizableWhitespace | cst.TrailingWhitespace | cst.EmptyLine):
        return
    is_strict = isinstance(node, cst.Arg) and _last_name(node.keyword) == "strict"
    if not (isinstance(node, cst.Annotation) or is_strict or _is_wording(node)):
        yield node
        for child in node.children:
            yield from _nodes(child)


def _is_wording(node):
    """Text for people, the clauses that it cites, and the notes that show a line and count nothing."""
    match node:
        case cst.IfExp(body=body, orelse=orelse):
            return _is_wording(body) and _is_wording(orelse)
        case cst.If(body=cst.IndentedBlock(body=lines), orelse=orelse):
            return all(map(_is_wording, lines)) and (orelse is None or _is_wording(orelse))
        case cst.SimpleStatementLine(body=[cst.Expr(value=cst.Call(func=called))]):
            return _last_name(called) == "note"
        case cst.Assign(targets=[only], value=value):
            return _is_wording(only.target) or _is_wording(value)
        case cst.Arg(keyword=cst.Name(value=name)):
            return _WORDING.fullmatch(name)
        case cst.BaseString():
            return not _KEYWORD.fullmatch(getattr(node, "value", ""))
    return _WORDING.fullmatch(_last_name(node))


def _last_name(node):
    node = node.attr if isinstance(node, cst.Attribute) else node
    return node.value if isinstance(node, cst.Name) else ""


def _changes(node):
    for node_type, kind, operator in mutation_operators:
        if isinstance(node, node_type) and kind not in ("string.lower", "string.upper", "argument.removal"):
            yield from operator(node)
    if isinstance(node, cst.Call):
        name = node.func.value if isinstance(node.func, cst.Name) else None
        if name in _OPPOSITES:
            yield node.with_changes(func=cst.Name(_OPPOSITES[name]))
        # Most arguments that mutmut would remove or set to None only raise TypeError. These need not.
        for argument in node.args:
            is_optional = (
                argument.keyword and argument.keyword.value != "strict" and not _is_wording(argument)
            )
            if is_optional or (name in ("min", "max") and len(node.args) > 2):
                yield node.with_changes(args=[one for one in node.args if one is not argument])


def _described(before, old, new, after):
    old, new = (_TOKEN.findall(" ".join((before + text + after).split())) for text in (old, new))
    edits = [
        one for one in SequenceMatcher(None, old, new, autojunk=False).get_opcodes() if one[0] != "equal"
    ]
    first, last = edits[0], edits[-1]
    removed, added = ("".join(part).strip() for part in (old[first[1] : last[2]], new[first[3] : last[4]]))
    head, tail = "".join(old[: first[1]])[-_CONTEXT:], "".join(old[last[2] :])[:_CONTEXT]
    return f"{head}⟦{_shortened(removed)} → {_shortened(added)}⟧{tail}".strip()


def _shortened(text):
    return text if len(text) <= 2 * _CONTEXT else f"{text[:_CONTEXT]}…{text[-_CONTEXT:]}"
