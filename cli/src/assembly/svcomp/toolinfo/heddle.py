"""The tool-info module with which BenchExec runs Heddle."""

import json

from benchexec import result
from benchexec.tools.template import BaseTool2, UnsupportedFeatureException

_BY_PROPERTY = {
    "assertion": result.RESULT_FALSE_REACH,
    "race": result.RESULT_FALSE_DATARACE,
    "deadlock": result.RESULT_FALSE_DEADLOCK,
    "termination": result.RESULT_FALSE_TERMINATION,
    "overflow": result.RESULT_FALSE_OVERFLOW,
}
_BY_FAULT = {
    "dereference": result.RESULT_FALSE_DEREF,
    "free": result.RESULT_FALSE_FREE,
    "leak": result.RESULT_FALSE_MEMTRACK,
}

# The limit on memory is for the runner alone, and the command's own JVM needs the rest.
_RUNNER_SHARE = 0.8


class Tool(BaseTool2):
    """Heddle, a verifier for concurrent C and Java programs."""

    REQUIRED_PATHS = ["heddle", "lib"]

    def name(self):
        return "Heddle"

    def executable(self, tool_locator):
        return tool_locator.find_executable("heddle")

    def version(self, executable):
        return self._version_from_tool(executable, line_prefix="heddle ")

    def environment(self, executable):
        # Each run has a new home folder, and would make the class-data archive again.
        return {"newEnv": {"HEDDLE_SHARE_CLASSES": "no"}}

    def cmdline(self, executable, options, task, rlimits):
        if not task.property_file:
            raise UnsupportedFeatureException("Heddle needs a property file")
        memory = rlimits.memory and f"{int(rlimits.memory * _RUNNER_SHARE) >> 20}M"
        defaults = {
            "--property": task.property_file,
            "--data-model": (task.options or {}).get("data_model"),
            # SV-COMP's rules take every memory order as seq_cst.
            "--memory-model": "sc",
            "--timeout": rlimits.cputime and f"{rlimits.cputime}s",
            "--memory": memory,
        }
        given = {option.partition("=")[0] for option in options}
        command = [executable, "verify", "--json", *options]
        for flag, value in defaults.items():
            if value and flag not in given:
                command += [flag, value]
        if "--first-race" not in given:
            command.append("--first-race")
        return [*command, "--", *task.input_files]

    def determine_result(self, run):
        report = _report_in(run.output.text)
        if report is None or "verdict" not in report:
            return result.RESULT_ERROR
        if report["verdict"] == "holds":
            return result.RESULT_TRUE_PROP
        if report["verdict"] == "unknown":
            return {"timeout": result.RESULT_TIMEOUT, "crash": result.RESULT_ERROR}.get(
                report["reason"], result.RESULT_UNKNOWN
            )
        violated = next(each for each in report["properties"] if each.get("verdict") == "violated")
        if violated["property"] == "memory":
            return _BY_FAULT.get(violated["trace"]["fault"]["kind"], result.RESULT_FALSE_PROP)
        return _BY_PROPERTY.get(violated["property"], result.RESULT_FALSE_PROP)


def _report_in(output):
    """BenchExec mixes the notes on standard error with the JSON object."""
    start = ("\n" + output).find("\n{")
    try:
        return json.JSONDecoder().raw_decode(output, start)[0] if start >= 0 else None
    except json.JSONDecodeError:
        return None
