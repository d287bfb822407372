package dev.heddle.frontend.c;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.frontend.c.parse.Construct;
import dev.heddle.frontend.c.preprocess.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements, full expressions, calls and loops on the lines of one C file, with their columns. */
public final class Outline {
    /** These tokens evaluate nothing. */
    private static final Set<String> FRAMEWORK = Set.of("(", ")", "{", "}", ";", "if", "else", "do", "switch");

    private static final Set<String> LOOPS = Set.of("while", "for", "do");
    private static final Set<String> SELECTIONS = Set.of("if", "switch");
    private static final Set<String> LONG_JUMPS = Set.of("longjmp", "_longjmp", "siglongjmp");

    private final String file;
    private final List<Token> tokens;
    private final Set<String> defined;
    private final SetMultimap<Integer, Piece> pieces = LinkedHashMultimap.create();
    private final ListMultimap<Integer, Call> calls = ArrayListMultimap.create();
    private final Map<Integer, Piece> lastOfFunction = new HashMap<>();
    private final List<Loop> loops = new ArrayList<>();

    /** A character of the file. Both numbers count from 1, and a tab is one column. */
    public record Place(int line, int column) {}

    /** A statement or declaration, whose own work lies on the lines from its start up to {@code lastLine}. */
    public record Entry(Place start, int lastLine) {
        public boolean covers(int line) {
            return start.line <= line && line <= lastLine;
        }
    }

    /** {@code end} is the closing parenthesis, which has no place if a macro supplies it. */
    public record Call(
            String callee, Set<String> words, @Nullable Place end) {}

    /** Lines that can repeat. {@code body} starts each round, and is null if it has no place or a jump makes the loop. */
    public record Loop(
            int firstLine, int lastLine, @Nullable Place body) {}

    /** A statement, declaration or full expression, without the others in it. */
    public final class Piece {
        private final Construct construct;
        private final @Nullable Piece parent;
        private final List<String> words = new ArrayList<>();
        private final Set<String> callees = new HashSet<>();
        private int lastLine;

        private Piece(Construct construct, @Nullable Piece parent) {
            this.construct = construct;
            this.parent = parent;
            lastLine = lineOf(construct.to() - 1);
        }

        public Optional<Place> start() {
            return Optional.ofNullable(placeOf(construct.from()));
        }

        /** Whether it is a declaration, whose initializers are pieces of their own. */
        public boolean isDeclaration() {
            return construct.kind() == Construct.Kind.DECLARATION;
        }

        /** The texts of its tokens after macro expansion, without parentheses. */
        public List<String> words() {
            return words;
        }

        /** The functions that it calls and that the program does not define. */
        public Set<String> libraryCalls() {
            return callees.stream().filter(callee -> !defines(callee)).collect(Collectors.toSet());
        }

        /** What a run enters anew before each evaluation of this piece. The head of a loop has no such thing. */
        public Optional<Entry> entry() {
            if (construct.kind() == Construct.Kind.EXPRESSION) {
                return Optional.ofNullable(parent).flatMap(Piece::entry);
            }
            boolean repeats = startsWith(LOOPS) || (isDeclaration() && parent != null && parent.startsWith(LOOPS));
            return start().filter(unused -> !repeats && !isBlock()).map(start -> new Entry(start, lastLine));
        }

        private boolean startsWith(Set<String> keywords) {
            return keywords.contains(tokens.get(construct.from()).text());
        }

        /** One that no macro supplies. */
        private boolean isBlock() {
            return construct.kind() != Construct.Kind.EXPRESSION
                    && tokens.get(construct.from()).is("{")
                    && tokens.get(construct.to() - 1).column() > 0;
        }
    }

    Outline(String file, Construct.OfUnit unit) {
        this.file = file;
        tokens = unit.tokens();
        defined = unit.constructs().stream()
                .filter(construct -> construct.kind() == Construct.Kind.FUNCTION_BODY)
                .map(Construct::name)
                .collect(Collectors.toSet());
        Deque<Construct> toCome = unit.constructs().stream()
                .sorted(Comparator.comparingInt(Construct::from)
                        .thenComparingInt(construct -> -construct.to())
                        .thenComparing(Construct::kind))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Deque<Piece> open = new ArrayDeque<>();
        for (int index = 0; index < tokens.size(); index++) {
            while (!open.isEmpty() && open.peek().construct.to() <= index) {
                open.pop();
            }
            while (!toCome.isEmpty() && toCome.peek().from() == index) {
                begin(toCome.poll(), open);
            }
            if (!open.isEmpty()) {
                add(index, open);
            }
        }
    }

    /** What can be evaluated on a line. */
    public Set<Piece> piecesOn(int line) {
        return pieces.get(line);
    }

    /** The statement that every run evaluates last before the closing brace of a function on this line, if there is one. */
    public Optional<Piece> lastBeforeEndOn(int line) {
        return Optional.ofNullable(lastOfFunction.get(line));
    }

    /** The calls that begin on a line. */
    public List<Call> callsOn(int line) {
        return calls.get(line);
    }

    public boolean defines(String function) {
        return defined.contains(function);
    }

    public List<Loop> loopsAround(int line) {
        return loops.stream()
                .filter(loop -> loop.firstLine <= line && line <= loop.lastLine)
                .toList();
    }

    private void begin(Construct construct, Deque<Piece> open) {
        Piece parent = open.peek();
        if (construct.kind() == Construct.Kind.CALL) {
            addCall(construct, parent);
            return;
        }
        Piece piece = new Piece(construct, parent);
        if (construct.kind() == Construct.Kind.STATEMENT && parent != null && isInFile(construct.from())) {
            if (parent.startsWith(LOOPS) && parent.start().isPresent()) {
                loops.add(new Loop(
                        lineOf(parent.construct.from()), lineOf(parent.construct.to() - 1), placeOf(construct.from())));
            }
            if (piece.startsWith(LOOPS) && piece.start().isEmpty()) {
                loops.add(new Loop(lineOf(construct.from()), piece.lastLine, null));
            }
        } else if (construct.kind() == Construct.Kind.EXPRESSION && parent != null && parent.startsWith(SELECTIONS)) {
            parent.lastLine = piece.lastLine;
        }
        if (parent != null && parent.construct.kind() == Construct.Kind.FUNCTION_BODY && isOnlyWayOut(piece, parent)) {
            lastOfFunction.put(parent.lastLine, piece);
        }
        // What a macro supplies belongs to the statement that uses the macro.
        if (piece.start().isPresent() || parent == null || parent.isBlock()) {
            open.push(piece);
        }
    }

    private boolean isOnlyWayOut(Piece statement, Piece body) {
        return statement.construct.to() == body.construct.to() - 1
                && statement.entry().isPresent()
                && !statement.startsWith(SELECTIONS)
                && tokens.subList(body.construct.from(), statement.construct.from()).stream()
                        .noneMatch(token -> token.is("return"));
    }

    private void addCall(Construct call, @Nullable Piece parent) {
        if (LONG_JUMPS.contains(call.name())) {
            loops.add(new Loop(1, Integer.MAX_VALUE, null));
        }
        if (parent != null && isInFile(call.from())) {
            parent.callees.add(call.name());
            Set<String> words = tokens.subList(call.from(), call.to()).stream()
                    .map(Token::text)
                    .collect(Collectors.toSet());
            calls.put(lineOf(call.from()), new Call(call.name(), words, placeOf(call.to() - 1)));
        }
    }

    private void add(int index, Deque<Piece> open) {
        String text = tokens.get(index).text();
        if (!isInFile(index) || FRAMEWORK.contains(text)) {
            return;
        }
        open.getFirst().words.add(text);
        pieces.put(lineOf(index), open.getFirst());
        if (text.equals("goto")) {
            Construct function = open.getLast().construct;
            loops.add(new Loop(lineOf(function.from()), lineOf(function.to() - 1), null));
        }
    }

    private boolean isInFile(int token) {
        return tokens.get(token).position().file().equals(file);
    }

    private int lineOf(int token) {
        return tokens.get(token).position().line();
    }

    private @Nullable Place placeOf(int token) {
        int column = tokens.get(token).column();
        return column > 0 && isInFile(token) ? new Place(lineOf(token), column) : null;
    }
}
