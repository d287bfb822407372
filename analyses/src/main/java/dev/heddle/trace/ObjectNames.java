package dev.heddle.trace;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.ObjectType;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import dev.heddle.model.Storage;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names of one run's addresses. Heap blocks are numbered for each type, as in {@code account#2.balance}. */
final class ObjectNames {
    private record Named(String name, long size, @Nullable ObjectType type) {}

    private final Program program;
    private final ObjectLayout layout;
    private final NavigableMap<Long, Named> byBase = new TreeMap<>();
    private final Map<String, Integer> blocks = new HashMap<>();

    ObjectNames(Program program, ObjectLayout layout) {
        this.program = program;
        this.layout = layout;
        addGlobals(0);
    }

    void addGlobals(int thread) {
        for (int index = 0; index < program.globals().size(); index++) {
            Global global = program.globals().get(index);
            if (thread == 0 || global.threadLocal()) {
                byBase.put(layout.global(index, thread).base(), new Named(global.name(), global.size(), global.type()));
            }
        }
    }

    void add(Statement statement, Instruction.Allocate allocate, long base, long size) {
        ObjectType type = statement.allocated();
        String name = allocate.storage() == Storage.HEAP && type != null
                ? type.noun() + "#" + blocks.merge(type.noun(), 1, Integer::sum)
                : statement.subject();
        byBase.put(base, new Named(name, size, type));
        byBase.put(base + allocate.header(), new Named(name, size - allocate.header(), type));
    }

    /** The bytes by their object and its member, or else as the statement that uses them calls them. */
    String of(long address, long bytes, Statement user) {
        return path(address, bytes)
                .orElseGet(() -> user.subject().isEmpty() ? pointer(address).replaceFirst("^&", "") : user.subject());
    }

    String pointer(long address) {
        Map.Entry<Long, Named> object = byBase.floorEntry(address);
        if (object != null && address - object.getKey() <= object.getValue().size()) {
            long offset = address - object.getKey();
            return "&"
                    + path(address, 0)
                            .orElse(object.getValue().name() + (offset == 0 ? "" : " + " + offset + " bytes"));
        }
        OptionalInt procedure = AddressSpace.procedureAt(address, program);
        if (procedure.isPresent()) {
            return program.procedure(procedure.getAsInt()).name();
        }
        return address == 0 ? "NULL" : Long.toUnsignedString(address);
    }

    private Optional<String> path(long address, long bytes) {
        Map.Entry<Long, Named> entry = byBase.floorEntry(address);
        Named object = entry == null ? null : entry.getValue();
        return entry == null || object == null || object.type() == null || address - entry.getKey() >= object.size()
                ? Optional.empty()
                : object.type()
                        .path(object.size(), address - entry.getKey(), bytes)
                        .map(path -> object.name() + path);
    }
}
