package dev.heddle.facts.threads;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Evaluator;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.facts.pointers.Value;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.ScalarType;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where all threads of a counted loop have been joined again, in a procedure that runs once and keeps their
 * handles to itself. It follows the procedure's paths with known loop counters and one token for each thread.
 */
final class JoinLoops {
    /** Bounds the summed size of the states, which is quadratic in the number of threads. */
    private static final int WORK_LIMIT = 200_000;

    private final PointsTo pointsTo;
    private final Context context;
    private final BitSet uncounted = new BitSet();
    private final Map<Target, Boolean> ownCells = new HashMap<>();

    /**
     * What one path knows before a statement.
     *
     * @param tokens the thread that each of some registers names
     * @param cells the thread that each of some memory cells names
     * @param running the start statement of each thread that is not joined
     */
    private record Path(
            int index,
            Map<Integer, Long> numbers,
            Map<Integer, Integer> tokens,
            Map<Target, Integer> cells,
            Map<Integer, Integer> running,
            int made) {
        Path copy(int next, int madeNow) {
            return new Path(
                    next,
                    new HashMap<>(numbers),
                    new HashMap<>(tokens),
                    new HashMap<>(cells),
                    new HashMap<>(running),
                    madeNow);
        }
    }

    private JoinLoops(PointsTo pointsTo, Context context) {
        this.pointsTo = pointsTo;
        this.context = context;
    }

    /** For some points, the ids of threads that are started in a loop of the same context and are sure not to run. */
    static Map<Point, Set<Integer>> idleThreads(PointsTo pointsTo) {
        Map<Point, Set<Integer>> idle = new HashMap<>();
        for (Context context : pointsTo.contexts()) {
            List<Point> starts = context.points()
                    .filter(point -> point.instruction() instanceof Start
                            && context.flow().inLoop(point.index()))
                    .toList();
            if (!context.repeated
                    && !starts.isEmpty()
                    && context.points().anyMatch(point -> point.instruction() instanceof Join)) {
                new JoinLoops(pointsTo, context).runningStarts().forEach((index, running) -> {
                    Set<Integer> ids = starts.stream()
                            .filter(start -> !running.contains(start.index()))
                            .flatMap(Point::ownThreads)
                            .map(AbstractThread::id)
                            .collect(Collectors.toSet());
                    idle.put(new Point(context, index), ids);
                });
            }
        }
        return idle;
    }

    /** For each statement, the starts whose threads may be running; nothing if there are too many paths. */
    private Map<Integer, Set<Integer>> runningStarts() {
        markUncountedLoops();
        Map<Integer, Set<Integer>> running = new HashMap<>();
        Set<Path> seen = new HashSet<>();
        Deque<Path> open = new ArrayDeque<>(List.of(new Path(0, Map.of(), Map.of(), Map.of(), Map.of(), 0)));
        for (int work = 0; !open.isEmpty(); ) {
            Path path = open.pop();
            work += 10 + path.cells().size() + path.running().size();
            if (work > WORK_LIMIT) {
                return Map.of();
            }
            if (seen.add(path)) {
                running.computeIfAbsent(path.index(), unused -> new HashSet<>())
                        .addAll(path.running().values());
                successors(path).forEach(next -> open.push(after(path, next)));
            }
        }
        return running;
    }

    /** Counting the rounds of a loop that neither starts nor joins would only use up the work. */
    private void markUncountedLoops() {
        context.points()
                .forEach(point -> point.instruction().successors(point.index()).stream()
                        .filter(head -> head <= point.index())
                        .filter(head -> IntStream.rangeClosed(head, point.index())
                                .mapToObj(context.procedure()::instruction)
                                .noneMatch(instruction -> instruction instanceof Start || instruction instanceof Join))
                        .forEach(head -> uncounted.set(head, point.index() + 1)));
    }

    private List<Integer> successors(Path path) {
        Point point = new Point(context, path.index());
        Long decided = point.instruction() instanceof Branch branch
                ? pointsTo.evaluator(point, path.numbers())
                        .value(branch.condition())
                        .constant()
                : null;
        return decided == null
                ? pointsTo.successors(point)
                : List.of(point.instruction().successors(path.index()).get(decided != 0 ? 0 : 1));
    }

    private Path after(Path path, int next) {
        Point point = new Point(context, path.index());
        Instruction instruction = point.instruction();
        Evaluator evaluator = pointsTo.evaluator(point, path.numbers());
        Path after = path.copy(next, path.made() + (instruction instanceof NewThread ? 1 : 0));
        Long number = null;
        Integer token = null;
        if (instruction instanceof Assign assign) {
            number = uncounted.get(path.index())
                    ? null
                    : evaluator.value(assign.value()).constant();
            token = tokenOf(path, assign.value());
        } else if (instruction instanceof NewThread) {
            token = path.made();
        } else if (instruction instanceof Start start) {
            // No join can name a thread without a token.
            after.running()
                    .put(Objects.requireNonNullElse(tokenOf(path, start.handle()), -1 - path.index()), path.index());
        } else if (instruction instanceof Join join) {
            after.running().remove(tokenOf(path, join.handle()));
        } else if (instruction instanceof Load load) {
            token = isWord(load.type())
                    ? after.cells().get(evaluator.accessed(load.address()).onlyPlace())
                    : null;
        } else if (instruction instanceof MemoryAccess write) {
            store(
                    after,
                    write,
                    evaluator.accessed(write.address()),
                    write instanceof Store store ? tokenOf(path, store.value()) : null);
        }
        Expr.Register target = instruction.target();
        if (target != null) {
            put(
                    after.numbers(),
                    target.index(),
                    number == null ? null : target.type().wrap(number));
            put(after.tokens(), target.index(), token);
        }
        after.numbers().keySet().removeIf(register -> !context.flow().isLive(next, register));
        after.tokens().keySet().removeIf(register -> !context.flow().isLive(next, register));
        return after;
    }

    private void store(Path path, MemoryAccess write, Value address, @Nullable Integer token) {
        path.cells().keySet().removeIf(cell -> mayTouch(cell, address, write));
        Target cell = address.onlyPlace();
        if (token != null && cell != null && ownCells.computeIfAbsent(cell, this::isWrittenOnlyHere)) {
            path.cells().put(cell, token);
        }
    }

    private boolean isWrittenOnlyHere(Target cell) {
        return pointsTo.writersOf(cell, pointsTo.wordBytes()).stream()
                .allMatch(writer -> writer.context().equals(context));
    }

    private boolean mayTouch(Target cell, Value address, MemoryAccess access) {
        Offsets offsets = address.targets().get(cell.object());
        return offsets != null && offsets.overlaps(access.type().bytes(), cell.offsets(), pointsTo.wordBytes());
    }

    private @Nullable Integer tokenOf(Path path, Expr expr) {
        if (expr instanceof Expr.Convert convert && isWord(convert.type())) {
            return tokenOf(path, convert.operand());
        }
        return expr instanceof Expr.Register register && isWord(register.type())
                ? path.tokens().get(register.index())
                : null;
    }

    private boolean isWord(ScalarType type) {
        return type.bytes() == pointsTo.wordBytes();
    }

    private static <V> void put(Map<Integer, V> map, int key, @Nullable V value) {
        map.compute(key, (unused, old) -> value);
    }
}
