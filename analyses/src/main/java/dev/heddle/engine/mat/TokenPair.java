package dev.heddle.engine.mat;

/** A token-passing pair: the token can go from the end of one thread's step to the beginning of another's. */
record TokenPair(int fromThread, int fromStep, int toThread, int toStep) {
    Step from(Steps steps) {
        return steps.of(fromThread).get(fromStep);
    }

    Step to(Steps steps) {
        return steps.of(toThread).get(toStep);
    }
}
