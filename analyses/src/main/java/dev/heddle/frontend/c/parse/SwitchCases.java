package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Stmt;
import dev.heddle.model.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The labels of one switch statement. */
final class SwitchCases {
    private final Node value;
    private final ScalarType type;
    private final List<Stmt.Case> cases = new ArrayList<>();
    /** The ends of the ranges by their starts, both in signed order. */
    private final NavigableMap<Long, Long> taken = new TreeMap<>();

    private Stmt.@Nullable Target otherwise;

    SwitchCases(Node value) {
        this.value = value;
        this.type = value.type().scalar();
    }

    /** Reads {@code case ...:} or {@code default:}. */
    void read(Parser parser, Stmt.Target target) {
        Token keyword = parser.cursor.take();
        if (keyword.is("default")) {
            if (otherwise != null) {
                throw keyword.error("the switch has two defaults");
            }
            otherwise = target;
        } else {
            long low = type.wrap(parser.expressions.constant().value());
            long high = parser.cursor.accept("...")
                    ? type.wrap(parser.expressions.constant().value())
                    : low;
            if (ordered(low) <= ordered(high)) {
                Map.Entry<Long, Long> nearest = taken.floorEntry(ordered(high));
                if (nearest != null && nearest.getValue() >= ordered(low)) {
                    throw keyword.error("the switch has two cases for one value");
                }
                taken.put(ordered(low), ordered(high));
                cases.add(new Stmt.Case(low, high, target));
            }
        }
        parser.cursor.expect(":");
    }

    Stmt dispatch(Stmt.Target exit) {
        return new Stmt.Dispatch(value, cases, otherwise == null ? exit : otherwise);
    }

    private long ordered(long bits) {
        return type.isSigned() ? bits : bits ^ Long.MIN_VALUE;
    }
}
