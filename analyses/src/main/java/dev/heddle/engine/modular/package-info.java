/** Thread-modular proofs for any number of threads. They are a part of {@code auto}, and find no violations. */
package dev.heddle.engine.modular;
