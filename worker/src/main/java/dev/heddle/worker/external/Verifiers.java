package dev.heddle.worker.external;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The external verifiers that one worker declares.
 *
 * @param byEngine by their names as engines, such as {@code external:cbmc}
 */
public record Verifiers(Map<String, Verifier> byEngine) {
    public static final Verifiers NONE = new Verifiers(Map.of());

    public Verifiers {
        byEngine = Collections.unmodifiableMap(new TreeMap<>(byEngine));
    }

    public List<Declared> declared() {
        return byEngine.entrySet().stream()
                .map(entry -> new Declared(entry.getKey(), entry.getValue().title()))
                .toList();
    }

    public List<String> engines() {
        return List.copyOf(byEngine.keySet());
    }
}
