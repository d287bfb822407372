package dev.heddle.worker.trace;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.model.Position;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A trace as JSON has it: with its {@link Wording} beside its events and calls. */
record TraceJson(
        String violation,
        List<String> threads,
        List<Step> steps,
        @Nullable Integer loopStart,
        @Nullable Violation fault) {
    record Step(
            int thread,
            String file,
            int line,
            String source,
            List<String> values,
            List<String> stack,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Event> events,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Trace.Call> calls,
            @Nullable LeftOut gap,
            @Nullable Position origin) {
        private static Step of(Trace.Step step, List<String> values) {
            List<Trace.Step> gap = step.gap();
            return new Step(
                    step.thread(),
                    step.file(),
                    step.line(),
                    step.source(),
                    values,
                    Wording.stack(step),
                    step.events(),
                    step.calls(),
                    gap == null ? null : LeftOut.of(gap),
                    step.origin());
        }

        private static Step of(Trace.Step step) {
            return of(step, step.events().stream().map(Wording::of).toList());
        }

        private Trace.Step typed() {
            return new Trace.Step(
                    thread, file, line, source, events, calls, gap == null ? null : gap.run(Step::typed), origin);
        }
    }

    /** A gap, with each distinct step once, and the order in which they were made as indices into those. */
    record LeftOut(List<Step> steps, List<Integer> order) {
        private static LeftOut of(List<Trace.Step> run) {
            Map<Trace.Step, Integer> distinct = new LinkedHashMap<>();
            List<Integer> order = new ArrayList<>();
            run.forEach(step -> order.add(distinct.computeIfAbsent(step, unseen -> distinct.size())));
            return new LeftOut(distinct.keySet().stream().map(Step::of).toList(), order);
        }

        List<Trace.Step> run(Function<Step, Trace.Step> typing) {
            List<Trace.Step> typed = steps.stream().map(typing).toList();
            return order.stream().map(typed::get).toList();
        }
    }

    static TraceJson of(Trace trace) {
        List<Step> steps = IntStream.range(0, trace.steps().size())
                .mapToObj(index -> Step.of(trace.steps().get(index), Wording.values(trace, index)))
                .toList();
        Integer loopStart = trace.fault() instanceof Violation.Lasso lasso ? lasso.start() : null;
        return new TraceJson(trace.violation(), trace.threads(), steps, loopStart, trace.fault());
    }

    Trace typed() {
        return fault == null && !steps.isEmpty()
                ? LegacyTraces.upgrade(this)
                : new Trace(violation, threads, steps.stream().map(Step::typed).toList(), fault);
    }
}
