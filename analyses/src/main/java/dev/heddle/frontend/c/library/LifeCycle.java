package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.frontend.c.code.Primitives;
import dev.heddle.frontend.c.tree.Primitive;
import dev.heddle.model.Expr;
import dev.heddle.model.Undefined;
import org.jspecify.annotations.Nullable;

/**
 * The life of an object that threads synchronize on. Initializing and destroying it write one of its words, and each
 * use reads that word atomically before it takes effect. So they race with a use that nothing orders, but not with
 * the end of one, such as the unlock that lets another thread go on to destroy the mutex.
 */
enum LifeCycle {
    MUTEX("mutex", 0, Primitive.LOCK, "pthread_mutex", "mtx"),
    SPIN_LOCK("spin lock", 0, Primitive.LOCK, "pthread_spin", ""),
    READ_WRITE_LOCK("read-write lock", 0, Primitive.LOCK, "pthread_rwlock", ""),
    CONDITION("condition variable", 0, Primitive.CONDITION, "pthread_cond", "cnd"),
    SEMAPHORE("semaphore", Integer.BYTES, null, "sem", "");

    private static final int DESTROYED = -1;

    private final String noun;
    private final int offset;
    private final @Nullable Primitive primitive;
    private final String family;
    private final String isoFamily;

    LifeCycle(String noun, int offset, @Nullable Primitive primitive, String family, String isoFamily) {
        this.noun = noun;
        this.offset = offset;
        this.primitive = primitive;
        this.family = family;
        this.isoFamily = isoFamily;
    }

    Expr initialize(LibraryCall call) {
        return change(call, alive(), "initialized");
    }

    Expr destroy(LibraryCall call) {
        expectAlive(call, call.loadState(0, offset));
        return change(call, DESTROYED, "destroyed");
    }

    void use(LibraryCall call, int argument) {
        call.expectRoom(argument);
        boolean mayBeDead = alive() != 0 || !isInGlobal(call.pointer(argument)) || isCalled(call, "_destroy");
        if (mayBeDead) {
            expectAlive(call, call.loadState(argument, offset));
        } else if (call.checksMemory()
                || isCalled(call, "_init")
                || call.code().features().has(Features.Feature.OVERWRITES_PRIMITIVES)) {
            call.loadState(argument, offset);
        }
    }

    private boolean isCalled(LibraryCall call, String suffix) {
        return call.programMentions(family + suffix)
                || (!isoFamily.isEmpty() && call.programMentions(isoFamily + suffix));
    }

    /** On x86, a spin lock that holds 0 is taken. All others start their life as zeros. */
    private int alive() {
        return this == SPIN_LOCK ? 1 : 0;
    }

    private void expectAlive(LibraryCall call, Expr state) {
        call.code()
                .check(
                        Exprs.equal(state, alive()),
                        Undefined.DEAD_OBJECT.as("a use of a " + noun + " that is destroyed or not initialized"));
    }

    private Expr change(LibraryCall call, int state, String action) {
        call.expectRoom(0);
        call.writeWord(0, offset, Exprs.integer(state));
        if (primitive != null) {
            Primitives.expectIdle(call.code(), primitive, call.pointer(0), action);
        }
        return LibraryCall.ZERO;
    }

    static boolean isInGlobal(Expr address) {
        return address instanceof Expr.Offset part ? isInGlobal(part.base()) : address instanceof Expr.GlobalAddress;
    }
}
