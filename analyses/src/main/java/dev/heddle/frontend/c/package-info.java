/**
 * C to the program model. Each subpackage uses only those before it: {@code preprocess}, {@code tree}, {@code parse},
 * {@code code}, {@code library}, {@code lower}. Only {@link dev.heddle.frontend.c.CFrontEnd} is meant for other code.
 */
package dev.heddle.frontend.c;
