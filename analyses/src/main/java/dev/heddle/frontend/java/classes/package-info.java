/** Reads and compiles classes, and answers questions about their hierarchy and their methods' code. None is ever run. */
package dev.heddle.frontend.java.classes;
