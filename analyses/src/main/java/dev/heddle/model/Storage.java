package dev.heddle.model;

/** Where an allocated object lives. */
public enum Storage {
    STACK,
    HEAP
}
