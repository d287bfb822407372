/** Models of library functions, expanded at the call; one class a family. */
package dev.heddle.frontend.c.library;
