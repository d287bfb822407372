package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes clauses in CHC-COMP's fragment of SMT-LIB: atoms have only variables as arguments, and there is one query.
 */
public final class ChcFormat {
    private static final String REFUTED = "refuted";

    private final List<String> variables = new ArrayList<>();
    private final List<String> bindings = new ArrayList<>();
    private final Map<Expression, String> written = new HashMap<>();

    private ChcFormat() {}

    public static String of(List<Clause> clauses) {
        StringBuilder text = new StringBuilder("(set-logic HORN)\n");
        for (Relation relation : Clause.relationsOf(clauses)) {
            String sorts =
                    String.join(" ", Collections.nCopies(relation.parameters().size(), "Int"));
            text.append("; %s%n(declare-fun %s (%s) Bool)%n"
                    .formatted(relation.parameters(), quoted(relation.name()), sorts));
        }
        text.append("(declare-fun " + REFUTED + " () Bool)\n");
        clauses.forEach(
                clause -> text.append("; ").append(clause.label()).append('\n').append(new ChcFormat().write(clause)));
        return text.append(
                        "(assert (forall ((unused Int)) (=> (and " + REFUTED + " true) false)))\n(check-sat)\n(exit)\n")
                .toString();
    }

    private String write(Clause clause) {
        clause.variables().forEach(variable -> variables.add(quoted(variable.name())));
        List<String> constraints = new ArrayList<>(List.of(term(clause.constraint())));
        List<String> body = new ArrayList<>();
        clause.body().forEach(atom -> body.add(atom(atom, constraints)));
        String head = clause.head() == null ? REFUTED : atom(clause.head(), constraints);
        body.add(String.join("", bindings) + "(and true " + String.join(" ", constraints) + ")"
                + ")".repeat(bindings.size()));
        String bound = variables.isEmpty()
                ? "(unused Int)"
                : variables.stream().map(name -> "(" + name + " Int)").collect(Collectors.joining(" "));
        String tail = body.size() == 1 ? body.get(0) : "(and " + String.join(" ", body) + ")";
        return "(assert (forall (" + bound + ")\n  (=> " + tail + "\n      " + head + ")))\n";
    }

    private String atom(Atom atom, List<String> constraints) {
        Set<String> arguments = new LinkedHashSet<>();
        for (Expression argument : atom.arguments()) {
            if (argument.kind() != Expression.Kind.VARIABLE || !arguments.add(term(argument))) {
                String name = "argument!" + variables.size();
                variables.add(name);
                arguments.add(name);
                constraints.add("(= " + name + " " + term(argument) + ")");
            }
        }
        String name = quoted(atom.relation().name());
        return arguments.isEmpty() ? name : "(" + name + " " + String.join(" ", arguments) + ")";
    }

    /** Long parts get a name, so that those that are shared are written once. */
    private String term(Expression node) {
        String text = written.get(node);
        if (text == null) {
            text = application(node, node.operands().stream().map(this::term).toList());
            if (text.length() > 120 && !node.operands().isEmpty()) {
                String name = "part!" + bindings.size();
                bindings.add("(let ((" + name + " " + text + ")) ");
                text = name;
            }
            written.put(node, text);
        }
        return text;
    }

    private static String application(Expression node, List<String> operands) {
        String joined = String.join(" ", operands);
        String number = number(node.number());
        return switch (node.kind()) {
            case CONSTANT -> number;
            case VARIABLE -> quoted(node.variable().name());
            case SUM ->
                IntStream.range(0, operands.size())
                        .mapToObj(index -> node.coefficients().get(index).equals(BigInteger.ONE)
                                ? operands.get(index)
                                : "(* " + number(node.coefficients().get(index)) + " " + operands.get(index) + ")")
                        .collect(Collectors.joining(" ", "(+ ", " " + number + ")"));
            case QUOTIENT -> "(div " + joined + " " + number + ")";
            case REMAINDER -> "(mod " + joined + " " + number + ")";
            case IF -> "(ite " + joined + ")";
            case EQUAL -> "(= " + joined + " " + number + ")";
            case AT_MOST -> "(<= " + joined + " " + number + ")";
            case NOT -> "(not " + joined + ")";
            case AND -> operands.isEmpty() ? "true" : "(and " + joined + ")";
            case OR -> operands.isEmpty() ? "false" : "(or " + joined + ")";
        };
    }

    private static String number(BigInteger value) {
        return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
    }

    /** The dollar keeps a variable called {@code mod} or {@code and} apart from SMT-LIB's own names. */
    private static String quoted(String name) {
        return "|$" + name + "|";
    }
}
