package dev.heddle.engine.pa.decide;

/** One action of a schedule; {@code advances} says whether the automaton leaves a phase on it. */
public record Turn(int thread, RuleLabel action, boolean advances) {}
