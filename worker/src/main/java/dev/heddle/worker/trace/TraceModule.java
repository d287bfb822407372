package dev.heddle.worker.trace;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.List;
import java.util.Locale;

/** The JSON of traces: an event and a violation have their record's name as their {@code type}. */
public final class TraceModule extends SimpleModule {
    private static final long serialVersionUID = 1;

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    private interface Typed {}

    @JsonDeserialize(converter = LegacyTraces.class)
    private interface Upgraded {}

    interface CompactStep {
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Event> events();

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Trace.Call> calls();
    }

    public TraceModule() {
        setMixInAnnotation(Trace.class, Upgraded.class);
        setMixInAnnotation(Trace.Step.class, CompactStep.class);
        for (Class<?> family : List.of(Event.class, Violation.class)) {
            setMixInAnnotation(family, Typed.class);
            register(family);
        }
    }

    private void register(Class<?> type) {
        if (type.isRecord()) {
            registerSubtypes(new NamedType(type, type.getSimpleName().toLowerCase(Locale.ROOT)));
            return;
        }
        for (Class<?> permitted : type.getPermittedSubclasses()) {
            register(permitted);
        }
    }
}
