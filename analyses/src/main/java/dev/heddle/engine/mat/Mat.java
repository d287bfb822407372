package dev.heddle.engine.mat;

/** Two transactions, each from its first to its last step, of which only the last steps depend on each other. */
record Mat(int lowerFirst, int lowerLast, int higherFirst, int higherLast) {}
