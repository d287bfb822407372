/** Source text to tokens: the lexer, directives, macros and the bundled headers. */
package dev.heddle.frontend.c.preprocess;
