package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.frontend.Compilation;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import dev.heddle.worker.trace.TraceModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The one JSON dialect of pipes, cluster, store and API: lower-case enum names, no nulls, no unknown fields. */
public final class Json {
    private static final int MAX_NESTING = 100;

    /** A longer text is measured before it is kept, since it may not fit into memory. */
    private static final int SMALL_BYTES = 1 << 20;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .addModule(new TraceModule())
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .withConfigOverride(
                    List.class, list -> list.setSetterInfo(JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL)))
            .withConfigOverride(Scenario.class, type -> type.setIncludeAsProperty(UsualValues.LEFT_OUT))
            .withConfigOverride(Compilation.class, type -> type.setIncludeAsProperty(UsualValues.LEFT_OUT))
            .withConfigOverride(ToolInput.class, type -> type.setIncludeAsProperty(UsualValues.LEFT_OUT))
            .build();

    private Json() {}

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new IllegalStateException(unwritable);
        }
    }

    /** The SHA-256 of a value's JSON. */
    public static String digest(Object value) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            MAPPER.writeValue(new DigestOutputStream(OutputStream.nullOutputStream(), digest), value);
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException | GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** A value's JSON, or nothing if it has more than {@code limit} bytes. */
    public static Optional<byte[]> bytesWithin(Object value, int limit) {
        class Bounded extends ByteArrayOutputStream {
            long size;

            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                size += length;
                if (size <= SMALL_BYTES) {
                    super.write(bytes, offset, length);
                }
            }
        }
        try (Bounded output = new Bounded()) {
            MAPPER.writeValue(output, value);
            if (output.size > limit) {
                return Optional.empty();
            }
            return Optional.of(output.size <= SMALL_BYTES ? output.toByteArray() : bytes(value));
        } catch (IOException unwritable) {
            throw new IllegalStateException(unwritable);
        }
    }

    /** One line of JSON. */
    public static String text(Object value) {
        return new String(bytes(value), StandardCharsets.UTF_8);
    }

    /** Throws {@link IllegalArgumentException}, with the place and the cause, if the JSON does not fit the type. */
    public static <T> T read(byte[] json, Class<T> type) {
        try {
            T value = MAPPER.readValue(json, type);
            if (value == null) {
                throw new IllegalArgumentException("expected an object, not null");
            }
            return value;
        } catch (IOException invalid) {
            throw new IllegalArgumentException(explain(invalid), invalid);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        return read(json.getBytes(StandardCharsets.UTF_8), type);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The fields of a record. */
    public static ObjectNode fields(Record value) {
        return MAPPER.valueToTree(value);
    }

    private static String explain(IOException invalid) {
        if (invalid instanceof JsonMappingException misfit && !(invalid.getCause() instanceof IOException)) {
            String path = misfit.getPath().stream()
                    .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                    .collect(Collectors.joining());
            return (path.isEmpty() ? "" : path.substring(1) + ": ") + cause(misfit);
        }
        if (invalid instanceof JsonProcessingException syntax && syntax.getLocation() != null) {
            return "invalid JSON at line " + syntax.getLocation().getLineNr() + ": "
                    + syntax.getOriginalMessage().replaceAll(" ?\\([^(]*\\[Source:.*", "");
        }
        return "invalid JSON: " + invalid.getMessage();
    }

    private static String cause(JsonMappingException misfit) {
        if (misfit instanceof UnrecognizedPropertyException unknown) {
            return "unknown field; the fields here are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", "));
        }
        if (misfit.getCause() instanceof IllegalArgumentException refused) {
            return String.valueOf(refused.getMessage());
        }
        if (misfit instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return "expected " + shape(mismatch.getTargetType());
        }
        return "this value is not valid here";
    }

    private static String shape(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
        }
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "string" -> "a string";
            case "int", "integer", "long" -> "a whole number";
            case "boolean" -> "true or false";
            case "byte[]" -> "base64 text";
            default -> Collection.class.isAssignableFrom(type) ? "a list" : "an object";
        };
    }
}
