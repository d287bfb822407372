/** The objects of a machine, in cells whose changes can be taken back, and the memory models that answer accesses. */
package dev.heddle.engine.auto.memory;
