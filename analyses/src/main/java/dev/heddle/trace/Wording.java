package dev.heddle.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the events, calls and violation of a trace into words. */
final class Wording {
    private Wording() {}

    static String of(Trace.Call call) {
        return call.function() + " (" + call.file() + ":" + call.line() + ")";
    }

    /** An access that matches an atomicity pattern has its number, from 1, and any other event 0. */
    static String of(Event event, int number) {
        return number == 0 ? of(event) : of(event) + " [" + number + "]";
    }

    static String of(Event event) {
        if (event instanceof Event.Read read) {
            return "reads " + read.object() + part(" = ", read.value());
        } else if (event instanceof Event.Write write) {
            return "writes " + write.object() + part(" = ", write.value());
        } else if (event instanceof Event.Update update) {
            String verb = update.value() == null ? "updates " : "changes ";
            return verb + update.object() + part(" from ", update.old()) + part(" to ", update.value());
        } else if (event instanceof Event.Free free) {
            return "frees " + free.object();
        } else if (event instanceof Event.Pending pending) {
            return (pending.writes() ? "can write " : "can read ") + pending.object() + " at the same time";
        } else if (event instanceof Event.Assign assign) {
            return assign.variable() + " = " + assign.value();
        } else if (event instanceof Event.Input input) {
            return input.source() + " is " + (input.value() == null ? "not computed" : input.value());
        } else if (event instanceof Event.Call call) {
            return "calls " + call.function();
        } else if (event instanceof Event.Lock lock) {
            return switch (lock.hold()) {
                case EXCLUSIVE -> "locks " + lock.object();
                case SHARED -> "read-locks " + lock.object();
                case NONE -> "fails to lock " + lock.object();
                case UNSURE -> "locks " + lock.object() + ", which need not be another thread's lock";
            };
        } else if (event instanceof Event.Unlock unlock) {
            return "unlocks " + unlock.object();
        } else if (event instanceof Event.Wait wait) {
            return "waits on " + wait.object();
        } else if (event instanceof Event.Wake wake) {
            return "wakes from " + wake.object();
        } else if (event instanceof Event.Signal signal) {
            return (signal.all() ? "broadcasts " : "signals ") + signal.object();
        } else if (event instanceof Event.Start start) {
            return "starts " + start.name();
        } else if (event instanceof Event.Join join) {
            return "joins " + join.name();
        } else if (event instanceof Event.Unit unit) {
            return (unit.begins() ? "begins " : "ends ") + unit.name();
        } else if (event instanceof Event.Doubt doubt) {
            return doubt.construct();
        } else if (event instanceof Event.Fail fail) {
            return fail.message();
        } else if (event instanceof Event.Blocked blocked) {
            return waiting(blocked) + " for ever";
        }
        return event instanceof Event.Repeat
                ? "goes round again"
                : "(steps left out here: " + ((Event.Omitted) event).steps() + ")";
    }

    static String of(Violation violation, List<String> threads, List<Trace.Step> steps) {
        if (violation instanceof Violation.Atomicity match) {
            String where = " on " + String.join(" and ", match.objects());
            return match.unit() == null
                    ? "a schedule matches " + match.pattern() + where
                    : match.unit() + " is not atomic" + where + ", by pattern " + match.pattern();
        }
        List<String> parts = violation.at().stream()
                .map(at -> clause(steps.get(at.step()), at.event(), threads))
                .toList();
        if (violation instanceof Violation.Lasso lasso) {
            List<String> passed = lasso.passedOver().stream().map(threads::get).toList();
            return "a run never ends: " + String.join(" and ", parts) + " can loop for ever"
                    + (passed.isEmpty() ? "" : ", if the scheduler passes over " + String.join(" and ", passed));
        } else if (violation instanceof Violation.Race) {
            return "data race: " + String.join(" while ", parts);
        }
        return (violation instanceof Violation.Deadlock ? "deadlock: " : "") + String.join("; ", parts);
    }

    private static String clause(Trace.Step step, int index, List<String> threads) {
        Event event = step.events().get(index);
        String thread = threads.get(step.thread());
        String place = " at " + step.file() + ":" + step.line();
        if (event instanceof Event.Access access) {
            return thread + (access.writes() ? " writes " : " reads ") + access.object() + place;
        } else if (event instanceof Event.Blocked blocked) {
            return thread + " " + waiting(blocked) + place;
        }
        return event instanceof Event.Fail ? of(event) + place + " in " + thread : thread + place;
    }

    private static String waiting(Event.Blocked blocked) {
        return switch (blocked.on()) {
            case LOCK -> "waits to lock " + blocked.object();
            case THREAD -> "waits to join " + blocked.object();
            case CONDITION -> "waits on " + blocked.object();
        };
    }

    private static String part(String lead, @Nullable String value) {
        return value == null ? "" : lead + value;
    }
}
