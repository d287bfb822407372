/**
 * What calls, returns, starts and the ends of threads mean, for every analysis that inlines them. The answers are
 * expressions of the model, which each analysis turns into its own terms.
 */
package dev.heddle.facts.calls;
