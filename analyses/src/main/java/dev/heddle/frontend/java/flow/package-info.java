/** Finds what a Java program's references can point to, and with that its calls, threads and uses of the library. */
package dev.heddle.frontend.java.flow;
