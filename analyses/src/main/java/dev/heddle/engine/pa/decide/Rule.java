package dev.heddle.engine.pa.decide;

import java.util.Map;

/** What a pushdown system can do with the symbol on top of its stack. */
public sealed interface Rule {
    /** Replaces the symbol; {@code origin} is a number by which the system's builder knows the rule. */
    record Move(RuleLabel action, int to, int origin) implements Rule {}

    /** Calls a procedure; {@code returns} has the symbol to go on with for each of its exits. */
    record Push(int entry, Map<Integer, Integer> returns, int origin) implements Rule {}

    /** Returns. The exit is the control state in which the caller finds itself. */
    record Pop(int exit) implements Rule {}
}
