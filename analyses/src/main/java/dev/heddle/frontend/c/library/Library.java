package dev.heddle.frontend.c.library;

import dev.heddle.model.Expr;
import org.jspecify.annotations.Nullable;

/** Finds the model of a library function. Each family gives the call's result, or null if the name is not its own. */
public final class Library {
    private static final String BUILTIN = "__builtin_";
    private static final String ISO_C99 = "__isoc99_";
    private static final String POSIX_THREADS = "pthread_";

    private Library() {}

    /** The name under which a function is modelled. */
    public static String modelName(String function) {
        if (function.startsWith(BUILTIN)) {
            return function.substring(BUILTIN.length());
        }
        return function.startsWith(ISO_C99) ? function.substring(ISO_C99.length()) : function;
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
        return switch (modelName(function)) {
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

    /** Emits the call's model, and gives its result. */
    public static Expr expand(LibraryCall call) {
        Expr result = model(call);
        return result != null ? result : call.unsupported("a call of the undefined function " + call.name());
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
        result = result != null ? result : Allocator.model(call);
        result = result != null ? result : Stdio.model(call);
        result = result != null ? result : Strings.model(call);
        result = result != null ? result : Numbers.model(call);
        result = result != null ? result : Parsing.model(call);
        result = result != null ? result : Maths.model(call);
        result = result != null ? result : Clocks.model(call);
        result = result != null ? result : RandomNumbers.model(call);
        return result != null ? result : SystemCalls.model(call);
    }
}
