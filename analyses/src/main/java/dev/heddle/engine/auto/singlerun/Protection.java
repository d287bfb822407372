package dev.heddle.engine.auto.singlerun;

import java.util.ArrayList;
import java.util.List;

/** The locks that a thread holds, each once for each hold, and whether it is in an atomic section. */
record Protection(List<Hold> holds, boolean inSection) {
    static final Protection NONE = new Protection(List.of(), false);

    record Hold(long lock, boolean shared) {}

    Protection acquiring(Hold hold) {
        List<Hold> more = new ArrayList<>(holds);
        more.add(hold);
        return new Protection(more, inSection);
    }

    Protection releasing(long lock) {
        List<Hold> fewer = new ArrayList<>(holds);
        if (!fewer.remove(new Hold(lock, false))) {
            fewer.remove(new Hold(lock, true));
        }
        return new Protection(fewer, inSection);
    }

    boolean excludes(Protection other) {
        for (Hold hold : holds) {
            for (Hold theirs : other.holds) {
                if (hold.lock == theirs.lock && !(hold.shared && theirs.shared)) {
                    return true;
                }
            }
        }
        return false;
    }
}
