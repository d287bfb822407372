/** The portfolio: the only engine that uses other engines. */
package dev.heddle.engine.auto;
