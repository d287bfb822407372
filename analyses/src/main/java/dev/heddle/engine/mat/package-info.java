/**
 * Bounded model checking by token passing, after Ganai and Kundu, "Reduction of Verification Conditions for Concurrent
 * System using Mutually Atomic Transactions", and that paper's two baselines.
 */
package dev.heddle.engine.mat;
