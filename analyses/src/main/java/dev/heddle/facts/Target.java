package dev.heddle.facts;

/** Where in one abstract object an access or a lock can lie. */
public record Target(AbstractObject object, Offsets offsets) {}
