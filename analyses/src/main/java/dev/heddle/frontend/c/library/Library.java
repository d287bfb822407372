package dev.heddle.frontend.c.library;

import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the model of a library function. Each family gives the call's result, or null if the name is not its own. */
public final class Library {
    private static final List<String> PREFIXES = List.of("__builtin_", "__isoc99_", "__isoc23_");
    private static final String POSIX_THREADS = "pthread_";

    private Library() {}

    /** The name under which a function is modelled. */
    public static String modelName(String function) {
        return FunctionTable.synonymOf(withoutPrefix(function));
    }

    private static String withoutPrefix(String function) {
        for (String prefix : PREFIXES) {
            if (function.startsWith(prefix)) {
                return function.substring(prefix.length());
            }
        }
        return function;
    }

    /** Whether the program calls something that depends on which thread calls it. */
    public static boolean tellsThreadsApart(Environment program) {
        return Stream.of(
                                "pthread_self",
                                "thrd_current",
                                "pthread_getspecific",
                                "tss_get",
                                "pthread_mutexattr_settype",
                                "mtx_init")
                        .anyMatch(program::mentions)
                || program.initializesMember(Mutexes.KIND);
    }

    /** Whether the model counts even if the program defines the function. */
    public static boolean overridesDefinition(String function) {
        return function.startsWith(Verifier.NONDET)
                || function.equals("__VERIFIER_assume")
                || function.equals("__VERIFIER_atomic_begin")
                || function.equals("__VERIFIER_atomic_end");
    }

    public static boolean isErrorFunction(String function) {
        return function.equals("reach_error") || function.equals("__VERIFIER_error");
    }

    /** Whether the model only reads or writes a scalar through this argument, so that it can be a register. */
    public static boolean borrows(String function, int argument) {
        return switch (withoutPrefix(function)) {
            case "pthread_create", "thrd_create", "pthread_key_create", "tss_create", "time", "posix_memalign" ->
                argument == 0;
            case "pthread_join",
                    "thrd_join",
                    "sem_getvalue",
                    "strtol",
                    "strtoul",
                    "strtoll",
                    "strtoull",
                    "__atomic_compare_exchange_n",
                    "__atomic_load",
                    "__atomic_store" -> argument == 1;
            case "__atomic_exchange", "__atomic_compare_exchange" -> argument == 1 || argument == 2;
            case "scanf" -> argument >= 1;
            case "fscanf", "sscanf" -> argument >= 2;
            default -> false;
        };
    }

    /** Emits a call of {@code malloc} that clears its block. */
    public static Expr allocateZeroed(LibraryCall call) {
        return Allocator.allocate(call, call.size(0), true);
    }

    /** Emits the call's model, and gives its result. */
    public static Expr expand(LibraryCall written) {
        LibraryCall call = FunctionTable.resolved(written.as(withoutPrefix(written.name())));
        Endings.failIfAsked(call);
        ThreadHandles.checkIfUsedBy(call);
        Optional<FunctionTable.Row> row = FunctionTable.row(call.name());
        row.ifPresent(found -> Cancellation.before(call, found));
        row.filter(found -> found.has(FunctionTable.Trait.BLOCKS))
                .ifPresent(found -> call.code().assume(Assumption.BLOCKING_CALLS_RETURN));
        int first = call.code().emitted().size();
        Expr result = model(call);
        if (result == null) {
            result = row.map(found -> DescribedCall.model(call, found)).orElse(null);
        }
        if (result == null) {
            return Externals.call(call);
        }

        noteContained(call, first);
        return row.isPresent() ? Signals.after(call, row.get(), result) : result;
    }

    /**
     * What a model leaves out is a case of a known function, and a model that can start a thread says so by an instruction. The code that
     * follows is kept if some path gets through the model.
     */
    private static void noteContained(LibraryCall call, int first) {
        List<Statement> emitted = call.code().emitted();
        for (int index = first; call.code().isReachable() && index < emitted.size(); index++) {
            if (emitted.get(index).instruction() instanceof Instruction.Unsupported stop) {
                call.environment().noteContained(stop.cause());
            }
        }
    }

    /** The families by the stem of their functions' names. It is a switch so that only those in use get loaded. */
    private static @Nullable Expr model(LibraryCall call) {
        String name = call.name();
        return switch (stem(name)) {
            case "pthread_attr_", "pthread_mutexattr_", "pthread_condattr_" -> AttributeObjects.model(call);
            case "pthread_rwlockattr_", "pthread_barrierattr_" -> AttributeObjects.model(call);
            case "pthread_mutex_", "pthread_spin_" -> Mutexes.model(call);
            case "pthread_rwlock_" -> ReadWriteLocks.model(call);
            case "pthread_cond_" -> ConditionVariables.model(call);
            case "pthread_barrier_" -> Barriers.model(call);
            case "pthread_key_", "pthread_getspecific", "pthread_setspecific", "tss_" -> Keys.model(call);
            case "sem_" -> Semaphores.model(call);
            case "thrd_", "mtx_", "cnd_", "call_" -> IsoThreads.model(call);
            case "__atomic_", "__sync_" -> Atomics.model(call);
            case "__heddle_" -> call.code().isPinned() ? Intrinsics.model(call) : null;
            case "__c11_" -> name.equals("__c11_atomic_init") ? Atomics.model(call) : null;
            default -> name.startsWith(POSIX_THREADS) ? Threads.model(call) : withoutStem(call);
        };
    }

    /** The name up to the underscore after its first word, not counting {@code pthread}; or all of it. */
    private static String stem(String name) {
        int end = name.indexOf('_', name.startsWith(POSIX_THREADS) ? POSIX_THREADS.length() : "__".length());
        return end < 0 ? name : name.substring(0, end + 1);
    }

    private static @Nullable Expr withoutStem(LibraryCall call) {
        Expr result = Verifier.model(call);
        result = result != null ? result : Endings.model(call);
        result = result != null ? result : call.jumps().model(call);
        result = result != null ? result : Allocator.model(call);
        result = result != null ? result : Stdio.model(call);
        result = result != null ? result : Strings.model(call);
        result = result != null ? result : Numbers.model(call);
        result = result != null ? result : Parsing.model(call);
        result = result != null ? result : Maths.model(call);
        result = result != null ? result : Clocks.model(call);
        result = result != null ? result : RandomNumbers.model(call);
        result = result != null ? result : EnvironmentVariables.model(call);
        return result != null ? result : SystemCalls.model(call);
    }
}
