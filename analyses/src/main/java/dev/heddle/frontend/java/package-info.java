/** Java source files, class files and jars to a program's skeleton. */
package dev.heddle.frontend.java;
