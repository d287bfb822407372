package dev.heddle.frontend.c.library;

import dev.heddle.model.Expr;
import org.jspecify.annotations.Nullable;

/** Finds the model of a library function. Each family gives the call's result, or null if the name is not its own. */
public final class Library {
    private static final String BUILTIN = "__builtin_";
    private static final String ISO_C99 = "__isoc99_";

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

    /** Goes by the name's start where it can, so that only the families in use get loaded. */
    private static @Nullable Expr model(LibraryCall call) {
        String name = call.name();
        if (name.startsWith("pthread_") && name.contains("attr_")) {
            return AttributeObjects.model(call);
        } else if (name.startsWith("pthread_mutex") || name.startsWith("pthread_spin_")) {
            return Mutexes.model(call);
        } else if (name.startsWith("pthread_rwlock")) {
            return ReadWriteLocks.model(call);
        } else if (name.startsWith("pthread_cond")) {
            return ConditionVariables.model(call);
        } else if (name.startsWith("pthread_barrier")) {
            return Barriers.model(call);
        } else if (name.equals("pthread_once") || name.equals("call_once")) {
            return Once.run(call);
        } else if (name.startsWith("pthread_key_") || name.endsWith("etspecific") || name.startsWith("tss_")) {
            return Keys.model(call);
        } else if (name.startsWith("pthread_")) {
            return Threads.model(call);
        } else if (name.startsWith("sem_")) {
            return Semaphores.model(call);
        } else if (name.startsWith("thrd_") || name.startsWith("mtx_") || name.startsWith("cnd_")) {
            return IsoThreads.model(call);
        } else if (name.startsWith("__atomic_") || name.equals("__c11_atomic_init") || name.startsWith("__sync_")) {
            return Atomics.model(call);
        }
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
