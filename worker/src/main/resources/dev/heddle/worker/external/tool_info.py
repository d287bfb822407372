"""Answers one question to a tool-info module of BenchExec.

Usage: tool_info.py MODULE QUESTION ANSWER_FILE, with the question's details as JSON on standard input.
ToolInfoBridge has the fields of each question and answer.

BenchExec keeps one object of a module, and some modules note in it what they have learned, such as the tool's version. So
each answer has that object's state, and the next question brings it back.
"""

import base64
import importlib
import json
import os
import pickle
import sys

# Shells report a signal as an exit code above this one.
SIGNALLED = 128


def describe(tool, api, search):
    directory = search.get("toolDirectory")
    if directory:
        os.chdir(directory)
        locator = api.BaseTool2.ToolLocator(tool_directory=directory)
    else:
        locator = api.BaseTool2.ToolLocator(use_path=True, use_current=True)
    executable = os.path.abspath(tool.executable(locator))
    folder = tool.working_directory(executable)
    return {
        "executable": executable,
        "version": " ".join((tool.version(executable) or "").split()),
        "workingDirectory": None if folder == os.curdir else os.path.abspath(folder),
        "programFiles": program_files(tool, executable) if directory else [],
    }


def program_files(tool, executable):
    """BenchExec starts a tool in the tool's folder. These are the entries of that folder which the module names."""
    tops = {os.path.relpath(path).split(os.sep)[0] for path in tool.program_files(executable)}
    names = os.listdir() if os.curdir in tops else tops - {os.pardir}
    return sorted(os.path.abspath(name) for name in names if os.path.exists(name))


def environment(tool, task):
    """The start of a command that gives the verifier the folder and the variables that its module asks for."""
    wanted = tool.environment(task["executable"])
    words = ["-C", task["workingDirectory"]] if task.get("workingDirectory") else []
    if wanted.get("keepEnv") is not None:
        for name in os.environ.keys() - {"TMPDIR", *wanted["keepEnv"]}:
            words += ["-u", name]
    words += [f"{name}={value}" for name, value in wanted.get("newEnv", {}).items()]
    words += [f"{name}={os.environ.get(name, '')}{value}" for name, value in wanted.get("additionalEnv", {}).items()]
    return ["env", *words] if words else []


def command(tool, api, task):
    about = {"property_file": task.get("propertyFile"), "options": task["options"] or None}
    if "identifier" in task:
        inputs = api.BaseTool2.Task.without_files(task["identifier"], **about)
    else:
        inputs = api.BaseTool2.Task.with_files(task["files"], **about)
    seconds = task["cpuSeconds"]
    limits = api.BaseTool2.ResourceLimits(cputime=seconds, cputime_hard=seconds, memory=task["memoryBytes"])
    try:
        words = [str(word) for word in tool.cmdline(task["executable"], list(task["arguments"]), inputs, limits)]
    except api.UnsupportedFeatureException as refusal:
        return {"unsupported": str(refusal)}
    # The module's own words can name variables. A submitter must not read the worker's environment that way.
    submitted = [*task["arguments"], *task["options"].values(), task.get("identifier", "")]
    risky = [text for text in submitted if "$" in text or "~" in text]
    words = [
        word if any(text in word for text in risky) else os.path.expanduser(os.path.expandvars(word)) for word in words
    ]
    return {"words": environment(tool, task) + words}


def status(tool, api, run):
    from benchexec import result
    from benchexec.util import ProcessExitCode

    code = run["exitCode"]
    if SIGNALLED < code <= SIGNALLED + 64:
        ending = ProcessExitCode.create(signal=code - SIGNALLED)
    else:
        ending = ProcessExitCode.create(value=code)
    with open(run["outputFile"], errors="ignore") as lines:
        output = api.BaseTool2.RunOutput(lines.readlines())
    verdict = tool.determine_result(api.BaseTool2.Run(run["command"], ending, output, None))
    # As BenchExec does, say how the tool ended if its module has no word for that.
    if verdict in result.RESULT_LIST_OTHER and ending.signal:
        verdict = f"KILLED BY SIGNAL {ending.signal}"
    elif verdict in result.RESULT_LIST_OTHER and ending.value and verdict != result.RESULT_UNKNOWN:
        verdict = f"{result.RESULT_ERROR} ({ending.value})"
    values = {column: tool.get_value_from_output(output, column) for column in run["columns"]}
    return {
        "status": " ".join(str(verdict or "unknown").split())[:200],
        "columns": {column: str(value) for column, value in values.items() if value is not None},
    }


def saved(tool):
    """Nothing if the object cannot be saved; the next question then gets a new one."""
    try:
        return base64.b64encode(pickle.dumps(tool)).decode()
    except (pickle.PicklingError, TypeError, AttributeError):
        return None


def main(module, question, answer_file):
    from benchexec import tooladapter
    from benchexec.tools import template

    name = module if "." in module else "benchexec.tools." + module
    details = json.load(sys.stdin.buffer)
    state = details.get("state")
    own = pickle.loads(base64.b64decode(state)) if state else importlib.import_module(name).Tool()
    ask = {"tool": describe, "command": command, "status": status}[question]
    answer = ask(tooladapter.adapt_to_current_version(own), template, details)
    if question != "status":
        answer["state"] = saved(own)
    with open(answer_file, "w", encoding="utf-8") as out:
        json.dump(answer, out)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except Exception as failure:
        sys.exit(f"{type(failure).__name__}: {failure}")
