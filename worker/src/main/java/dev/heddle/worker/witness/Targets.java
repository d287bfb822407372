package dev.heddle.worker.witness;

import dev.heddle.frontend.c.Outline;
import dev.heddle.model.Failure;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds the statement or full expression that violates a property. A trace has lines only, so of several on a line those are ruled
 * out whose tokens cannot have that effect, and exactly one must be candidates.
 */
final class Targets {
    private static final Set<String> DEREFERENCES = Set.of("*", "[", "->");
    private static final Set<String> WRITES =
            Set.of("=", "++", "--", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^=");
    private static final Set<String> ARITHMETIC =
            Set.of("+", "-", "*", "/", "%", "<<", "++", "--", "+=", "-=", "*=", "/=", "%=", "<<=");
    private static final Set<String> ASSERTIONS =
            Set.of("assert", "__VERIFIER_assert", "__assert", "__assert_fail", "__assert_func", "__assert_rtn");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_$]+");

    private Targets() {}

    static Outline.Place of(Violation violation, Trace.Step step, Event event, Outline outline) {
        Set<Outline.Piece> onLine = outline.piecesOn(step.line());
        List<Outline.Piece> candidates = onLine.stream()
                .filter(piece -> onLine.size() == 1 || mayCause(piece, violation, event))
                .toList();
        if (candidates.size() > 1) {
            throw new NoWitnessException(
                    step.position()
                            + ": several statements or expressions on this line can be the violation, and the trace does not say which");
        }
        return candidates.stream()
                .findFirst()
                // The variables of a function end at its closing brace.
                .or(() -> outline.lastBeforeEndOn(step.line()).filter(unused -> onLine.isEmpty()))
                .flatMap(Outline.Piece::start)
                .orElseThrow(() -> new NoWitnessException(
                        step.position() + ": the violation is at no statement that is written on this line"));
    }

    private static boolean mayCause(Outline.Piece piece, Violation violation, Event event) {
        List<String> words = piece.words();
        boolean callsLibrary = piece.libraryCalls().stream().anyMatch(Targets::mayTouchMemory);
        if (piece.isDeclaration() && !words.contains("[")) {
            // Its stars are those of its type, and its initializers are pieces of their own.
            return event instanceof Event.Access access && access.writes() && names(words, access);
        } else if (event instanceof Event.Access access) {
            boolean assigns = words.size() > 1 && words.get(1).equals("=");
            boolean reaches = has(words, DEREFERENCES)
                    || names(assigns && !access.writes() ? words.subList(2, words.size()) : words, access);
            return callsLibrary || (reaches && (!access.writes() || has(words, WRITES)));
        } else if (violation instanceof Violation.Fault fault) {
            return callsLibrary
                    || fault.kind() == Failure.LEAK
                    || (fault.kind() == Failure.OVERFLOW && has(words, ARITHMETIC))
                    || (fault.kind() == Failure.DEREFERENCE && has(words, DEREFERENCES));
        }
        return (event instanceof Event.Fail fail && fail.function() != null)
                ? words.contains(fail.function())
                : has(words, ASSERTIONS);
    }

    private static boolean names(List<String> words, Event.Access access) {
        return WORD.matcher(access.object()).results().map(MatchResult::group).anyMatch(words::contains);
    }

    private static boolean mayTouchMemory(String function) {
        return function.startsWith("__VERIFIER_") ? function.endsWith("_memory") : !function.equals("abort");
    }

    private static boolean has(List<String> words, Set<String> any) {
        return !Collections.disjoint(words, any);
    }
}
