package dev.heddle.worker.trace;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.StdConverter;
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

    @JsonSerialize(converter = Writer.class)
    @JsonDeserialize(converter = Reader.class)
    private interface Converted {}

    static final class Writer extends StdConverter<Trace, TraceJson> {
        @Override
        public TraceJson convert(Trace trace) {
            return TraceJson.of(trace);
        }
    }

    static final class Reader extends StdConverter<TraceJson, Trace> {
        @Override
        public Trace convert(TraceJson json) {
            return json.typed();
        }
    }

    public TraceModule() {
        setMixInAnnotation(Trace.class, Converted.class);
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
