/** Exhaustive search of a program's states on the interpreter: the oracle for all other engines. */
package dev.heddle.engine.explicit;
