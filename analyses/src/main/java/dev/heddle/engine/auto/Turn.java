package dev.heddle.engine.auto;

/** So many seconds of counted work for one method. */
record Turn(Method method, double seconds) {
    Turn times(double factor) {
        return new Turn(method, factor * seconds);
    }
}
