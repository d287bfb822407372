/** SV-COMP's task and property files. */
package dev.heddle.frontend.task;
