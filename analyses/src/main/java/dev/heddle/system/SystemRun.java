package dev.heddle.system;

import dev.heddle.facts.Obstacle;
import dev.heddle.model.Position;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import dev.heddle.trace.Move;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows edges from the initial state, and collects the moves that make the interpreter do the same. */
public final class SystemRun {
    private final TransitionSystem system;
    private final Map<Variable, BigInteger> values = new HashMap<>();
    private final int[] locations;
    private final int[] numbers;
    private final List<Move> moves = new ArrayList<>();
    private final List<Integer> waiters = new ArrayList<>();
    private int created = 1;
    private int movesToFailure;
    private @Nullable Obstacle stop;
    private @Nullable Obstacle approximation;

    public SystemRun(TransitionSystem system) {
        this.system = system;
        locations = new int[system.threads().size()];
        numbers = new int[locations.length];
        system.variables().forEach(variable -> values.put(variable, system.initial(variable)));
    }

    /** Takes an edge if it is enabled, and says whether it was. An input without a value gets the one nearest to 0. */
    public boolean take(Edge edge, Map<Variable, BigInteger> inputs) {
        Substitution before = evaluation(inputs);
        if (locations[edge.thread()] != edge.source()
                || !before.apply(edge.guard()).isTrue()) {
            return false;
        }
        perform(edge.thread(), edge.events(), before);
        edge.updates()
                .forEach((variable, value) ->
                        values.put(variable, before.apply(value).number()));
        locations[edge.thread()] = edge.target();
        return true;
    }

    public int location(int thread) {
        return locations[thread];
    }

    public Map<Variable, BigInteger> values() {
        return new TreeMap<>(values);
    }

    public List<Move> moves() {
        return List.copyOf(moves);
    }

    /** The number that the interpreter gives to a thread that has been created. */
    public int numberOf(int thread) {
        return numbers[thread];
    }

    /** The run up to its first failure, if it has one. */
    public Optional<Witness> failure() {
        return movesToFailure == 0
                ? Optional.empty()
                : Optional.of(new Witness.OfFailure(moves().subList(0, movesToFailure)));
    }

    /** Ends the run in a race whose condition now holds for these inputs. */
    public Witness endIn(RaceCondition race, Map<Variable, BigInteger> inputs) {
        Substitution now = evaluation(inputs);
        perform(
                race.waiting().thread(),
                ahead(race.waiting()).subList(0, race.waiting().event()),
                now);
        perform(
                race.moving().thread(),
                ahead(race.moving()).subList(0, race.moving().event() + 1),
                now);
        return new Witness.OfRace(moves(), numbers[race.waiting().thread()]);
    }

    /** Why the latest thread to reach a stop location did. */
    public Optional<Obstacle> stop() {
        return Optional.ofNullable(stop);
    }

    /** The first step that the program may be unable to make. If there is one, a replay can fail without any bug. */
    public Optional<Obstacle> approximation() {
        return Optional.ofNullable(approximation);
    }

    private List<Event> ahead(RaceCondition.Side side) {
        return system.thread(side.thread()).location(side.location()).ahead();
    }

    private Substitution evaluation(Map<Variable, BigInteger> inputs) {
        Map<Variable, BigInteger> all = new HashMap<>(inputs);
        all.putAll(values);
        return Substitution.evaluating(all);
    }

    private void perform(int thread, List<Event> events, Substitution state) {
        for (Event event : events) {
            if (state.apply(event.when()).isTrue()) {
                perform(
                        thread,
                        event.action().map(state),
                        system.program().statement(event.site()).position());
            }
        }
    }

    private void perform(int thread, Action action, Position position) {
        if (action.isMove()) {
            moves.add(new Move(numbers[thread], inputOf(action)));
            waiters.clear();
        }
        if (action instanceof Action.Creates creation) {
            numbers[creation.thread()] = created++;
        } else if (action instanceof Action.Waits waiter) {
            waiters.add(numbers[waiter.thread()]);
        } else if (action instanceof Action.Fails && movesToFailure == 0) {
            movesToFailure = moves.size();
        } else if (action instanceof Action.Stops stopped) {
            stop = new Obstacle(stopped.cause(), position, stopped.isUndefined());
        } else if (action instanceof Action.Approximates inexact && approximation == null) {
            approximation = new Obstacle(inexact.cause(), position);
        }
    }

    private long inputOf(Action action) {
        if (action instanceof Action.Plain plain) {
            return plain.input().number().longValue();
        } else if (action instanceof Action.Signals signal) {
            int woken = numbers[signal.thread().number().intValue()];
            return waiters.stream().filter(waiter -> waiter < woken).count();
        }
        return action instanceof Action.Touches touch ? touch.input().number().longValue() : 0;
    }
}
