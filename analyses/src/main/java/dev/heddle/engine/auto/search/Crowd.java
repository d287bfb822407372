package dev.heddle.engine.auto.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The running threads, grouped by the statement that each stands before, so that many alike cost no more than one. */
final class Crowd {
    private final List<Group> occupied = new ArrayList<>();
    private @Nullable Group[] byOp = new Group[256];
    /** Where each thread is in its group. */
    private int[] places = new int[16];

    private int size;

    /** The threads before one statement. */
    static final class Group {
        final Op op;
        int[] threads = new int[2];
        int size;
        private int place;

        private Group(Op op) {
            this.op = op;
        }
    }

    int size() {
        return size;
    }

    /** The groups that have a thread. The list changes as threads move. */
    List<Group> groups() {
        return occupied;
    }

    void add(int thread, Op op) {
        Group group = group(op);
        if (group.size == 0) {
            group.place = occupied.size();
            occupied.add(group);
        } else if (group.size == group.threads.length) {
            group.threads = Arrays.copyOf(group.threads, 2 * group.size);
        }
        if (thread >= places.length) {
            places = Arrays.copyOf(places, 2 * thread);
        }
        places[thread] = group.size;
        group.threads[group.size++] = thread;
        size++;
    }

    void remove(int thread, Op op) {
        Group group = group(op);
        int last = group.threads[--group.size];
        group.threads[places[thread]] = last;
        places[last] = places[thread];
        size--;
        if (group.size == 0) {
            Group moved = occupied.remove(occupied.size() - 1);
            if (group.place < occupied.size()) {
                occupied.set(group.place, moved);
                moved.place = group.place;
            }
        }
    }

    private Group group(Op op) {
        if (op.id >= byOp.length) {
            byOp = Arrays.copyOf(byOp, 2 * op.id);
        }
        Group group = byOp[op.id];
        if (group == null) {
            group = new Group(op);
            byOp[op.id] = group;
        }
        return group;
    }
}
